//! The rows for the cursor, fonts and verbs.

use scumm_engine::geometry::Point;
use scumm_engine::input::Switch;
use scumm_engine::objects::ObjectId;
use scumm_engine::verbs::{Shelving, VerbChange, VerbMode};

use super::{Argument, Body, Pop, Row, Shape};
use crate::stack::List;

pub(super) const GROUPS: &[&[Row]] = &[CURSOR, VERBS];

const CURSOR: &[Row] = rows! { |vm, inline|
    /// Shows the cursor.
    [0x6B 0x90] "cursor.on" () => vm.cursor(|engine| engine.switch_cursor(Switch::On));
    /// Hides the cursor.
    [0x6B 0x91] "cursor.off" () => vm.cursor(|engine| engine.switch_cursor(Switch::Off));
    /// Lets clicks and keys reach the scripts.
    [0x6B 0x92] "cursor.inputOn" () => vm.cursor(|engine| engine.switch_user_input(Switch::On));
    /// Keeps clicks and keys from the scripts.
    [0x6B 0x93] "cursor.inputOff" () => vm.cursor(|engine| engine.switch_user_input(Switch::Off));
    /// Undoes one `cursor.softOff`.
    [0x6B 0x94] "cursor.softOn" () => vm.cursor(|engine| engine.switch_cursor(Switch::SoftOn));
    /// Hides the cursor, in a way that nests.
    [0x6B 0x95] "cursor.softOff" () => vm.cursor(|engine| engine.switch_cursor(Switch::SoftOff));
    /// Undoes one `cursor.inputSoftOff`.
    [0x6B 0x96] "cursor.inputSoftOn" () => vm.cursor(|engine| engine.switch_user_input(Switch::SoftOn));
    /// Keeps clicks and keys from the scripts, in a way that nests.
    [0x6B 0x97] "cursor.inputSoftOff" () => vm.cursor(|engine| engine.switch_user_input(Switch::SoftOff));
    /// Makes an object's image the cursor.
    [0x6B 0x99] "cursor.image" (object: ObjectId, room: u8) => vm.cursor(|engine| engine.set_cursor_image(object, room))?;
    /// Sets the pixel with which the cursor points.
    [0x6B 0x9A] "cursor.hotspot" (x, y) => vm.cursor(|engine| engine.set_cursor_hotspot(Point::new(x, y)));
    /// Makes one colour of the cursor transparent.
    [0x6B 0xD6] "cursor.transparent" (color: u8) => vm.cursor(|engine| engine.clear_cursor_color(color));
    /// Chooses the font for talk, text and new verbs.
    [0x6B 0x9C] "cursor.charset" (charset: u8) => vm.cursor(|engine| engine.set_charset(charset));
    /// Sets the palette entries of the font's inks.
    [0x6B 0x9D] "cursor.charsetColors" (colors: List<16>) => vm.cursor(|engine| engine.set_charset_colors(&colors));
};

const VERBS: &[Row] = rows! { |vm, inline|
    /// Chooses the verb that the rest of this family acts on, in every script.
    [0x9E 0xC4] "verb.select" (verb) => (vm.selected.verb, vm.selected.verb_slot) = (verb, vm.engine.verbs.slot(verb));
    /// Makes the selected verb afresh, hidden.
    [0x9E 0x84] "verb.new" () => vm.selected.verb_slot = vm.engine.new_verb(vm.selected.verb)?;
    /// Deletes the selected verb.
    [0x9E 0x83] "verb.delete" () => vm.change_verb(VerbChange::Delete);
    /// Gives the selected verb a text.
    [0x9E 0x7D] "verb.name" <Text> () => vm.change_verb(VerbChange::Text(inline.text()));
    /// Gives the selected verb the text that an array holds now. Array 0 is no text.
    [0x9E 0x89] "verb.nameFrom" (array) => vm.change_verb(VerbChange::TextFrom(array));
    /// Gives the selected verb the image of an object of this room.
    [0x9E 0x7C] "verb.image" (object: ObjectId) => vm.change_verb(VerbChange::Image(object));
    /// Gives the selected verb the image of an object of any room.
    [0x9E 0x8B] "verb.imageFrom" (object: ObjectId, room: u8) => vm.change_verb(VerbChange::ImageFrom(object, room));
    /// Places the selected verb on the screen.
    [0x9E 0x80] "verb.at" (x, y) => vm.change_verb(VerbChange::At(Point::new(x, y)));
    /// Centres the selected verb's text on its place.
    [0x9E 0x88] "verb.center" () => vm.change_verb(VerbChange::Center);
    /// Shows the selected verb.
    [0x9E 0x81] "verb.on" () => vm.change_verb(VerbChange::Mode(VerbMode::On));
    /// Hides the selected verb.
    [0x9E 0x82] "verb.off" () => vm.change_verb(VerbChange::Mode(VerbMode::Off));
    /// Shows the selected verb dimmed, so that it cannot be chosen.
    [0x9E 0x86] "verb.dim" () => vm.change_verb(VerbChange::Mode(VerbMode::Dim));
    /// Sets the selected verb's colour.
    [0x9E 0x7E] "verb.color" (color: u8) => vm.change_verb(VerbChange::Color(color));
    /// Sets the selected verb's colour under the mouse.
    [0x9E 0x7F] "verb.hoverColor" (color: u8) => vm.change_verb(VerbChange::HoverColor(color));
    /// Sets the selected verb's colour when dimmed.
    [0x9E 0x85] "verb.dimColor" (color: u8) => vm.change_verb(VerbChange::DimColor(color));
    /// Sets the colour left when the selected verb is erased.
    [0x9E 0x8C] "verb.backColor" (color: u8) => vm.change_verb(VerbChange::BackColor(color));
    /// Sets the key that chooses the selected verb.
    [0x9E 0x87] "verb.key" (key: u8) => vm.change_verb(VerbChange::Key(key));
    /// Draws or erases the selected verb as it now is.
    [0x9E 0xFF] "verb.draw" () => vm.engine.refresh_verb(vm.selected.verb_slot);

    /// Hides a range of verbs on a shelf.
    [0xA5 0x8D] "verbs.save" (first, last, shelf) => vm.engine.shelve_verbs(Shelving::Save, first, last, shelf);
    /// Brings a range of verbs back from a shelf.
    [0xA5 0x8E] "verbs.restore" (first, last, shelf) => vm.engine.shelve_verbs(Shelving::Restore, first, last, shelf);
    /// Deletes a range of verbs from a shelf.
    [0xA5 0x8F] "verbs.delete" (first, last, shelf) => vm.engine.shelve_verbs(Shelving::Delete, first, last, shelf);
    /// Finds the verb under a point of the screen, or 0.
    [0x94] "getVerbFromXY" (x, y) -> verb =>
        vm.engine.verb_at(Point::new(x, y)).map_or(0, |slot| vm.engine.verbs[slot].id);
};
