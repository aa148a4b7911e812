//! The rows for verbs, which are the words and pictures that the player clicks, and for the
//! sentences that those clicks make.

use super::row::Field::Message;
use super::row::Row;
use crate::execute::verbs;

pub(super) const GROUPS: &[&[Row]] = &[VERB_OPS, VERBS, SENTENCES];

/// v5 has one instruction for all this, `verbOps`, with a clause for each setting.
const VERB_OPS: &[Row] = &[
    Row::sub(0x9E, 0xC4, "verb.select")
        .pops(&["verb"])
        .means("Chooses the verb that the rest of this family acts on, in every script.")
        .runs(verbs::select),
    Row::sub(0x9E, 0x84, "verb.new")
        .means("Makes the selected verb afresh, hidden.")
        .runs(verbs::new),
    Row::sub(0x9E, 0x83, "verb.delete")
        .means("Deletes the selected verb.")
        .runs(verbs::delete),
    Row::sub(0x9E, 0x7D, "verb.name")
        .operands(&[Message])
        .means("Gives the selected verb a text.")
        .runs(verbs::name),
    Row::sub(0x9E, 0x89, "verb.nameFrom")
        .pops(&["array"])
        .means("Gives the selected verb the text that an array holds now. Array 0 is no text.")
        .runs(verbs::name_from),
    Row::sub(0x9E, 0x7C, "verb.image")
        .pops(&["object"])
        .means("Gives the selected verb the image of an object of this room.")
        .runs(verbs::image),
    Row::sub(0x9E, 0x8B, "verb.imageFrom")
        .pops(&["object", "room"])
        .means("Gives the selected verb the image of an object of any room.")
        .runs(verbs::image_from),
    Row::sub(0x9E, 0x80, "verb.at")
        .pops(&["x", "y"])
        .means("Places the selected verb on the screen.")
        .runs(verbs::at),
    Row::sub(0x9E, 0x88, "verb.center")
        .means("Centres the selected verb's text on its place.")
        .runs(verbs::center),
    Row::sub(0x9E, 0x81, "verb.on")
        .means("Shows the selected verb.")
        .runs(verbs::on),
    Row::sub(0x9E, 0x82, "verb.off")
        .means("Hides the selected verb.")
        .runs(verbs::off),
    Row::sub(0x9E, 0x86, "verb.dim")
        .means("Shows the selected verb dimmed, so that it cannot be chosen.")
        .runs(verbs::dim),
    Row::sub(0x9E, 0x7E, "verb.color")
        .pops(&["color"])
        .means("Sets the selected verb's colour.")
        .runs(verbs::color),
    Row::sub(0x9E, 0x7F, "verb.hoverColor")
        .pops(&["color"])
        .means("Sets the selected verb's colour under the mouse.")
        .runs(verbs::hover_color),
    Row::sub(0x9E, 0x85, "verb.dimColor")
        .pops(&["color"])
        .means("Sets the selected verb's colour when dimmed.")
        .runs(verbs::dim_color),
    Row::sub(0x9E, 0x8C, "verb.backColor")
        .pops(&["color"])
        .means("Sets the colour left when the selected verb is erased.")
        .runs(verbs::back_color),
    Row::sub(0x9E, 0x87, "verb.key")
        .pops(&["key"])
        .means("Sets the key that chooses the selected verb.")
        .runs(verbs::key),
    Row::sub(0x9E, 0xFF, "verb.draw")
        .means("Draws or erases the selected verb as it now is.")
        .runs(verbs::draw),
];

/// Putting verbs aside, and finding them.
const VERBS: &[Row] = &[
    Row::sub(0xA5, 0x8D, "verbs.save")
        .pops(&["first", "last", "shelf"])
        .means("Hides a range of verbs on a shelf.")
        .runs(verbs::save_verbs),
    Row::sub(0xA5, 0x8E, "verbs.restore")
        .pops(&["first", "last", "shelf"])
        .means("Brings a range of verbs back from a shelf.")
        .runs(verbs::restore_verbs),
    Row::sub(0xA5, 0x8F, "verbs.delete")
        .pops(&["first", "last", "shelf"])
        .means("Deletes a range of verbs from a shelf.")
        .runs(verbs::delete_verbs),
    Row::new(0x94, "getVerbFromXY")
        .pops(&["x", "y"])
        .pushes(&["verb"])
        .means("Finds the verb under a point of the screen, or 0.")
        .runs(verbs::get_verb_from_xy),
];

/// A sentence is a verb and up to two objects: "use key with door".
const SENTENCES: &[Row] = &[
    Row::new(0x83, "doSentence")
        .pops(&["verb", "first", "preposition", "second"])
        .means(
            "Queues a verb and its two objects for the sentence script. The preposition is \
             ignored.",
        )
        .runs(verbs::do_sentence),
    Row::new(0xB3, "stopSentence")
        .means("Drops the queued sentences, and stops the sentence script.")
        .runs(verbs::stop_sentence),
];
