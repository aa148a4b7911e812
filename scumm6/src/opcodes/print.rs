//! The rows for talk and text. Six opcodes share one set of sub-opcodes, and differ in where the text
//! goes. What v5 says in one instruction takes several here, so the settings last between them.

use scumm_engine::geometry::Point;
use scumm_engine::talk::NARRATOR;
use scumm_engine::talk::PrintOption::{At, Center, Clip, Color, Left, Mumble, Overhead};
use scumm_engine::talk::PrintSlot::{Debug, System, Talk, Text};

use super::{Argument, Body, Pop, Row, Shape};

pub(super) const GROUPS: &[&[Row]] = &[
    settings!(0xB4 "printLine" "the narrator's talk" Talk, Some(NARRATOR)),
    settings!(0xB5 "printText" "text that stays on the screen" Text, None),
    settings!(0xB6 "printDebug" "the debug log" Debug, None),
    settings!(0xB7 "printSystem" "a message from the system" System, None),
    settings!(0xB8 "printActor" "an actor's talk" Talk, None),
    BEGINNINGS,
    EGO,
];

/// The sub-opcodes that do not depend on who speaks.
macro_rules! settings {
    ($opcode:literal $family:literal $what:literal $slot:ident, $speaker:expr) => {
        rows! { |vm, inline|
            #[doc = "Places "] #[doc = $what] #[doc = " on the screen."]
            [$opcode 0x41] $family ".at" (x, y) => vm.speaking($speaker).print_option($slot, At(Point::new(x, y)));
            #[doc = "Sets the colour of "] #[doc = $what] #[doc = "."]
            [$opcode 0x42] $family ".color" (color) => vm.speaking($speaker).print_option($slot, Color(color));
            #[doc = "Sets the right edge of "] #[doc = $what] #[doc = "."]
            [$opcode 0x43] $family ".clip" (right) => vm.speaking($speaker).print_option($slot, Clip(right));
            #[doc = "Centres "] #[doc = $what] #[doc = " on its place."]
            [$opcode 0x45] $family ".center" () => vm.speaking($speaker).print_option($slot, Center);
            #[doc = "Starts each line of "] #[doc = $what] #[doc = " at its place."]
            [$opcode 0x47] $family ".left" () => vm.speaking($speaker).print_option($slot, Left);
            #[doc = "Puts "] #[doc = $what] #[doc = " over the speaker's head."]
            [$opcode 0x48] $family ".overhead" () => vm.speaking($speaker).print_option($slot, Overhead);
            #[doc = "Keeps the speaker's mouth still for "] #[doc = $what] #[doc = "."]
            [$opcode 0x4A] $family ".mumble" () => vm.speaking($speaker).print_option($slot, Mumble);
            #[doc = "Sends the message as "] #[doc = $what] #[doc = "."]
            [$opcode 0x4B] $family ".text" <Text> () => vm.speaking($speaker).print_text($slot, inline.text())?;
            #[doc = "Makes the settings so far the defaults for "] #[doc = $what] #[doc = "."]
            [$opcode 0xFF] $family ".end" () => vm.speaking($speaker).print_end($slot);
        }
    };
}
use settings;

const BEGINNINGS: &[Row] = rows! { |vm, inline|
    /// Goes back to the default settings for talk, with the narrator speaking.
    [0xB4 0xFE] "printLine.begin" () => vm.speaking(Some(NARRATOR)).print_begin(Talk);
    /// Goes back to the default settings for text that stays on the screen.
    [0xB5 0xFE] "printText.begin" () => vm.engine.print_begin(Text);
    /// Goes back to the default settings for the debug log.
    [0xB6 0xFE] "printDebug.begin" () => vm.engine.print_begin(Debug);
    /// Goes back to the default settings for a message from the system.
    [0xB7 0xFE] "printSystem.begin" () => vm.engine.print_begin(System);
    /// Goes back to the default settings for talk, with an actor speaking.
    [0xB8 0xFE] "printActor.begin" (actor) => vm.speaking(Some(actor)).print_begin(Talk);
    /// Goes back to the default settings for talk, with the player's actor speaking.
    [0xB9 0xFE] "printEgo.begin" () => vm.speaking(Some(vm.ego())).print_begin(Talk);
    /// Has an actor say the message, with the default settings.
    [0xBA] "talkActor" <Text> (actor) => vm.talk(actor, inline.text())?;
    /// Has the player's actor say the message, with the default settings.
    [0xBB] "talkEgo" <Text> () => vm.talk(vm.ego(), inline.text())?;
    /// Ends the line of talk that is showing.
    [0xD1] "stopTalking" () => vm.engine.stop_talk();
};

// `printEgo` pushes the ego and then acts as `printActor`. Only `begin` expects that, so the others
// mistake it for an argument or leave it behind. Compilers go on with `printActor` instead.
const EGO: &[Row] = rows! { |vm, inline|
    /// Places talk, with the ego's number as its y.
    [0xB9 0x41] "printEgo.at" (x) => vm.engine.print_option(Talk, At(Point::new(x, vm.ego())));
    /// Sets the colour of talk to the ego's number.
    [0xB9 0x42] "printEgo.color" () => vm.engine.print_option(Talk, Color(vm.ego()));
    /// Sets the right edge of talk to the ego's number.
    [0xB9 0x43] "printEgo.clip" () => vm.engine.print_option(Talk, Clip(vm.ego()));
    /// As `printActor.center`, and leaves the ego on the stack.
    [0xB9 0x45] "printEgo.center" () -> ego => { vm.engine.print_option(Talk, Center); vm.ego() };
    /// As `printActor.left`, and leaves the ego on the stack.
    [0xB9 0x47] "printEgo.left" () -> ego => { vm.engine.print_option(Talk, Left); vm.ego() };
    /// As `printActor.overhead`, and leaves the ego on the stack.
    [0xB9 0x48] "printEgo.overhead" () -> ego => { vm.engine.print_option(Talk, Overhead); vm.ego() };
    /// As `printActor.mumble`, and leaves the ego on the stack.
    [0xB9 0x4A] "printEgo.mumble" () -> ego => { vm.engine.print_option(Talk, Mumble); vm.ego() };
    /// As `printActor.text`, and leaves the ego on the stack.
    [0xB9 0x4B] "printEgo.text" <Text> () -> ego => { vm.engine.print_text(Talk, inline.text())?; vm.ego() };
    /// As `printActor.end`, and leaves the ego on the stack.
    [0xB9 0xFF] "printEgo.end" () -> ego => { vm.engine.print_end(Talk); vm.ego() };
};
