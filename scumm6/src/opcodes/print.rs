//! The rows for talk and text. Six opcodes share one set of sub-opcodes, and differ in where the
//! text goes. What v5 says in one instruction takes several here, so the settings last between
//! them.

use super::row::Field::Message;
use super::row::Row;
use crate::execute::print;

pub(super) const GROUPS: &[&[Row]] = &[LINE, TEXT, DEBUG, SYSTEM, ACTOR, EGO, TALK];

/// `printLine` has the narrator speak.
const LINE: &[Row] = &[
    Row::sub(0xB4, 0xFE, "printLine.begin")
        .means("Goes back to the default settings for talk, with the narrator speaking.")
        .runs(print::begin),
    Row::sub(0xB4, 0x41, "printLine.at")
        .pops(&["x", "y"])
        .means("Places the narrator's talk on the screen.")
        .runs(print::at),
    Row::sub(0xB4, 0x42, "printLine.color")
        .pops(&["color"])
        .means("Sets the colour of the narrator's talk.")
        .runs(print::color),
    Row::sub(0xB4, 0x43, "printLine.clip")
        .pops(&["right"])
        .means("Sets the right edge of the narrator's talk.")
        .runs(print::clip),
    Row::sub(0xB4, 0x45, "printLine.center")
        .means("Centres the narrator's talk on its place.")
        .runs(print::center),
    Row::sub(0xB4, 0x47, "printLine.left")
        .means("Starts each line of the narrator's talk at its place.")
        .runs(print::left),
    Row::sub(0xB4, 0x48, "printLine.overhead")
        .means("Puts the narrator's talk over the speaker's head.")
        .runs(print::overhead),
    Row::sub(0xB4, 0x4A, "printLine.mumble")
        .means("Keeps the speaker's mouth still for the narrator's talk.")
        .runs(print::mumble),
    Row::sub(0xB4, 0x4B, "printLine.text")
        .operands(&[Message])
        .means("Sends the message as the narrator's talk.")
        .runs(print::text),
    Row::sub(0xB4, 0xFF, "printLine.end")
        .means("Makes the settings so far the defaults for the narrator's talk.")
        .runs(print::end),
];

/// `printText` writes on the screen.
const TEXT: &[Row] = &[
    Row::sub(0xB5, 0xFE, "printText.begin")
        .means("Goes back to the default settings for text that stays on the screen.")
        .runs(print::begin),
    Row::sub(0xB5, 0x41, "printText.at")
        .pops(&["x", "y"])
        .means("Places text that stays on the screen on the screen.")
        .runs(print::at),
    Row::sub(0xB5, 0x42, "printText.color")
        .pops(&["color"])
        .means("Sets the colour of text that stays on the screen.")
        .runs(print::color),
    Row::sub(0xB5, 0x43, "printText.clip")
        .pops(&["right"])
        .means("Sets the right edge of text that stays on the screen.")
        .runs(print::clip),
    Row::sub(0xB5, 0x45, "printText.center")
        .means("Centres text that stays on the screen on its place.")
        .runs(print::center),
    Row::sub(0xB5, 0x47, "printText.left")
        .means("Starts each line of text that stays on the screen at its place.")
        .runs(print::left),
    Row::sub(0xB5, 0x48, "printText.overhead")
        .means("Puts text that stays on the screen over the speaker's head.")
        .runs(print::overhead),
    Row::sub(0xB5, 0x4A, "printText.mumble")
        .means("Keeps the speaker's mouth still for text that stays on the screen.")
        .runs(print::mumble),
    Row::sub(0xB5, 0x4B, "printText.text")
        .operands(&[Message])
        .means("Sends the message as text that stays on the screen.")
        .runs(print::text),
    Row::sub(0xB5, 0xFF, "printText.end")
        .means("Makes the settings so far the defaults for text that stays on the screen.")
        .runs(print::end),
];

/// `printDebug` writes to the log.
const DEBUG: &[Row] = &[
    Row::sub(0xB6, 0xFE, "printDebug.begin")
        .means("Goes back to the default settings for the debug log.")
        .runs(print::begin),
    Row::sub(0xB6, 0x41, "printDebug.at")
        .pops(&["x", "y"])
        .means("Places the debug log on the screen.")
        .runs(print::at),
    Row::sub(0xB6, 0x42, "printDebug.color")
        .pops(&["color"])
        .means("Sets the colour of the debug log.")
        .runs(print::color),
    Row::sub(0xB6, 0x43, "printDebug.clip")
        .pops(&["right"])
        .means("Sets the right edge of the debug log.")
        .runs(print::clip),
    Row::sub(0xB6, 0x45, "printDebug.center")
        .means("Centres the debug log on its place.")
        .runs(print::center),
    Row::sub(0xB6, 0x47, "printDebug.left")
        .means("Starts each line of the debug log at its place.")
        .runs(print::left),
    Row::sub(0xB6, 0x48, "printDebug.overhead")
        .means("Puts the debug log over the speaker's head.")
        .runs(print::overhead),
    Row::sub(0xB6, 0x4A, "printDebug.mumble")
        .means("Keeps the speaker's mouth still for the debug log.")
        .runs(print::mumble),
    Row::sub(0xB6, 0x4B, "printDebug.text")
        .operands(&[Message])
        .means("Sends the message as the debug log.")
        .runs(print::text),
    Row::sub(0xB6, 0xFF, "printDebug.end")
        .means("Makes the settings so far the defaults for the debug log.")
        .runs(print::end),
];

/// `printSystem` shows a message that is no part of the story.
const SYSTEM: &[Row] = &[
    Row::sub(0xB7, 0xFE, "printSystem.begin")
        .means("Goes back to the default settings for a message from the system.")
        .runs(print::begin),
    Row::sub(0xB7, 0x41, "printSystem.at")
        .pops(&["x", "y"])
        .means("Places a message from the system on the screen.")
        .runs(print::at),
    Row::sub(0xB7, 0x42, "printSystem.color")
        .pops(&["color"])
        .means("Sets the colour of a message from the system.")
        .runs(print::color),
    Row::sub(0xB7, 0x43, "printSystem.clip")
        .pops(&["right"])
        .means("Sets the right edge of a message from the system.")
        .runs(print::clip),
    Row::sub(0xB7, 0x45, "printSystem.center")
        .means("Centres a message from the system on its place.")
        .runs(print::center),
    Row::sub(0xB7, 0x47, "printSystem.left")
        .means("Starts each line of a message from the system at its place.")
        .runs(print::left),
    Row::sub(0xB7, 0x48, "printSystem.overhead")
        .means("Puts a message from the system over the speaker's head.")
        .runs(print::overhead),
    Row::sub(0xB7, 0x4A, "printSystem.mumble")
        .means("Keeps the speaker's mouth still for a message from the system.")
        .runs(print::mumble),
    Row::sub(0xB7, 0x4B, "printSystem.text")
        .operands(&[Message])
        .means("Sends the message as a message from the system.")
        .runs(print::text),
    Row::sub(0xB7, 0xFF, "printSystem.end")
        .means("Makes the settings so far the defaults for a message from the system.")
        .runs(print::end),
];

/// `printActor` has an actor speak.
const ACTOR: &[Row] = &[
    Row::sub(0xB8, 0xFE, "printActor.begin")
        .pops(&["actor"])
        .means("Goes back to the default settings for talk, with an actor speaking.")
        .runs(print::actor_begin),
    Row::sub(0xB8, 0x41, "printActor.at")
        .pops(&["x", "y"])
        .means("Places an actor's talk on the screen.")
        .runs(print::at),
    Row::sub(0xB8, 0x42, "printActor.color")
        .pops(&["color"])
        .means("Sets the colour of an actor's talk.")
        .runs(print::color),
    Row::sub(0xB8, 0x43, "printActor.clip")
        .pops(&["right"])
        .means("Sets the right edge of an actor's talk.")
        .runs(print::clip),
    Row::sub(0xB8, 0x45, "printActor.center")
        .means("Centres an actor's talk on its place.")
        .runs(print::center),
    Row::sub(0xB8, 0x47, "printActor.left")
        .means("Starts each line of an actor's talk at its place.")
        .runs(print::left),
    Row::sub(0xB8, 0x48, "printActor.overhead")
        .means("Puts an actor's talk over the speaker's head.")
        .runs(print::overhead),
    Row::sub(0xB8, 0x4A, "printActor.mumble")
        .means("Keeps the speaker's mouth still for an actor's talk.")
        .runs(print::mumble),
    Row::sub(0xB8, 0x4B, "printActor.text")
        .operands(&[Message])
        .means("Sends the message as an actor's talk.")
        .runs(print::text),
    Row::sub(0xB8, 0xFF, "printActor.end")
        .means("Makes the settings so far the defaults for an actor's talk.")
        .runs(print::end),
];

/// `printEgo` pushes the ego, which is the player's actor, and then acts as `printActor`. Only
/// `begin` expects that, so the others mistake it for an argument or leave it behind. Compilers go
/// on with `printActor` instead.
const EGO: &[Row] = &[
    Row::sub(0xB9, 0xFE, "printEgo.begin")
        .means("Goes back to the default settings for talk, with the player's actor speaking.")
        .runs(print::ego_begin),
    Row::sub(0xB9, 0x41, "printEgo.at")
        .pops(&["x"])
        .means("Places talk, with the ego's number as its y.")
        .runs(print::ego_at),
    Row::sub(0xB9, 0x42, "printEgo.color")
        .means("Sets the colour of talk to the ego's number.")
        .runs(print::ego_color),
    Row::sub(0xB9, 0x43, "printEgo.clip")
        .means("Sets the right edge of talk to the ego's number.")
        .runs(print::ego_clip),
    Row::sub(0xB9, 0x45, "printEgo.center")
        .pushes(&["ego"])
        .means("As `printActor.center`, and leaves the ego on the stack.")
        .runs(print::ego_center),
    Row::sub(0xB9, 0x47, "printEgo.left")
        .pushes(&["ego"])
        .means("As `printActor.left`, and leaves the ego on the stack.")
        .runs(print::ego_left),
    Row::sub(0xB9, 0x48, "printEgo.overhead")
        .pushes(&["ego"])
        .means("As `printActor.overhead`, and leaves the ego on the stack.")
        .runs(print::ego_overhead),
    Row::sub(0xB9, 0x4A, "printEgo.mumble")
        .pushes(&["ego"])
        .means("As `printActor.mumble`, and leaves the ego on the stack.")
        .runs(print::ego_mumble),
    Row::sub(0xB9, 0x4B, "printEgo.text")
        .operands(&[Message])
        .pushes(&["ego"])
        .means("As `printActor.text`, and leaves the ego on the stack.")
        .runs(print::ego_text),
    Row::sub(0xB9, 0xFF, "printEgo.end")
        .pushes(&["ego"])
        .means("As `printActor.end`, and leaves the ego on the stack.")
        .runs(print::ego_end),
];

/// A whole line of talk in one instruction, and the end of one.
const TALK: &[Row] = &[
    Row::new(0xBA, "talkActor")
        .operands(&[Message])
        .pops(&["actor"])
        .means("Has an actor say the message, with the default settings.")
        .runs(print::talk_actor),
    Row::new(0xBB, "talkEgo")
        .operands(&[Message])
        .means("Has the player's actor say the message, with the default settings.")
        .runs(print::talk_ego),
    Row::new(0xD1, "stopTalking")
        .means("Ends the line of talk that is showing.")
        .runs(print::stop_talking),
];
