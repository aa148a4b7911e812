//! A debugger that also goes backwards.
//!
//! It has two layers. A [`Debugger`] takes typed [`Command`]s, and answers with typed [`Stop`]s and
//! a tree of [`Variable`]s. A [`Console`] is one client of that: it reads lines as gdb does and
//! writes text, for the terminal and the book's playground. Neither has a terminal in it.
//!
//! To read how it works, begin with `history.rs`, which is the whole trick of going backwards.

mod answers;
mod changes;
mod console;
mod history;
mod listing;
mod motion;
mod recorder;
mod search;
mod variables;

pub use self::answers::{
    Breakpoint, Change, LastWrite, Scope, Stop, StopReason, Trigger, Variable, Write,
};
pub use self::console::{Console, Reply, console};
pub use self::listing::{Listing, Location};
pub(crate) use self::recorder::Recorder;
use crate::{Event, Fault, Input, Position, Session};

/// Asked often during a long command, which pauses once it says true.
pub type Interrupt<'a> = &'a mut dyn FnMut() -> bool;

/// A move through time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// Runs this many instructions.
    Step(u64),
    /// The same, passing over calls and nested scripts.
    Next(u64),
    /// Runs until this call returns or this thread yields.
    Finish,
    /// Runs to the end of this many frames.
    Frames(u32),
    /// Runs to a breakpoint, a watch or the end.
    Continue,
    /// Undoes this many instructions.
    Back(u64),
    /// Goes back to a breakpoint, a watch or the start.
    ReverseContinue,
    /// Goes to the start of this frame, past or future. Breakpoints do not stop it.
    Goto(u32),
    /// Runs this many lines of source. An instruction that has no source counts as a line.
    StepLine(u64),
    /// The same, passing over calls and nested scripts.
    NextLine(u64),
    /// Goes back to where this line began, and so on for this many lines.
    BackLine(u64),
}

/// A run under the debugger. [`Session::debugger`] makes one.
///
/// A variable is named as the program's source names it, or as its machine does. Text from the
/// program is given as it is, so a host passes it through [`printable`](crate::printable).
pub trait Debugger: sealed::Sealed {
    /// Makes a move, and says why it stopped and what changed on the way.
    fn run(&mut self, command: Command, interrupt: Interrupt) -> Stop;

    /// What the program has done since the last call. Replays add nothing here.
    fn take_events(&mut self) -> Vec<Event>;

    /// The run as it stands: its position, its frame, and a view of the machine.
    fn session(&self) -> &dyn Session;

    /// The program's instructions, and where they came from.
    fn listing(&self) -> &Listing;

    /// The instructions that a location means. There are none if the program has no such place.
    fn locate(&self, location: &Location) -> Vec<Position> {
        self.listing().locate(location, self.session())
    }

    /// Stops before the instruction at any of these places.
    fn add_breakpoint(&mut self, places: &[Position]) -> Breakpoint;

    /// Stops after a variable changes.
    fn add_watch(&mut self, name: &str) -> Result<Breakpoint, Fault>;

    /// Removes a breakpoint or a watch.
    fn delete(&mut self, number: u32) -> Result<(), Fault>;

    /// The breakpoints and the watches.
    fn breakpoints(&self) -> Vec<Breakpoint>;

    /// The variables that the machine lists, by scope, with `depth` levels of arrays' elements.
    fn variables(&self, depth: usize) -> Vec<Scope>;

    /// One variable, with `depth` levels of its elements.
    fn variable(&self, name: &str, depth: usize) -> Result<Variable, Fault>;

    /// Changes a variable. Going back past this moment undoes that.
    fn set_variable(&mut self, name: &str, value: &str) -> Result<(), Fault>;

    /// Searches the past for the instruction that last wrote a variable.
    fn last_write(&self, name: &str, interrupt: Interrupt) -> Result<LastWrite, Fault>;

    /// Adds an action to the input, after the present frame.
    fn add_input(&mut self, input: Input) -> Result<(), Fault>;

    /// The names of the machine's own tables, which its view gives.
    fn tables(&self) -> &'static [&'static str];

    /// Sets how many frames one command may run before it pauses.
    fn limit_frames(&mut self, frames: u32);
}

/// Only this crate implements [`Debugger`], so that it can gain methods.
mod sealed {
    pub trait Sealed {}
}
