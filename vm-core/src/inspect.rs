//! The older way to describe a machine, kept so that programs written against it go on working.
//! A reader can pass over this file: see [`Describe`] instead.

#![allow(
    deprecated,
    reason = "this file is what keeps the deprecated trait working"
)]

use serde_json::{Map, Value};

use crate::describe::Describe;
use crate::run::Saver;
use crate::run::save_file::Encoding;
use crate::save::{Identity, SaveError};
use crate::{Fault, Picture, Position, Predecode, Runner, Thread};

/// [`Describe`], [`Save`](crate::save::Save) and [`Predecode`] as one step that cannot be taken in
/// parts. Its saves have no names for their fields, and so cannot grow.
#[deprecated = "implement `describe::Describe`, and `save::Save` if the machine is to be saved"]
pub trait Inspect: Predecode {
    /// The name that `--machine` takes.
    const NAME: &'static str;
    /// The names of its [`table`](Self::table)s, which become the debugger's commands.
    const TABLES: &'static [&'static str] = &[];

    /// The name of the script that holds a position.
    fn script_name(&self, at: Position) -> String;

    /// The opcode at a position, whether or not it decodes.
    fn opcode(&self, at: Position) -> u32 {
        self.code(at.code)
            .get(at.offset as usize)
            .copied()
            .unwrap_or(0)
            .into()
    }

    /// An instruction as assembly, on one line. Its first word is its mnemonic.
    fn text(&self, at: Position, instruction: &Self::Instruction) -> String;

    /// A sentence on what an instruction does, with what it pops and pushes.
    fn meaning(&self, at: Position, instruction: &Self::Instruction) -> String;

    /// The threads, in the order in which they are scheduled.
    fn threads(&self) -> Vec<Thread>;

    /// Where each caller of the running code goes on, innermost first.
    fn callers(&self) -> Vec<Position>;

    /// The operand stack, bottom first. Empty on a machine without one.
    fn stack(&self) -> Vec<String> {
        Vec::new()
    }

    /// The variables worth listing: the running code's locals, then the globals that are set.
    fn variables(&self) -> Vec<Self::Address>;

    /// The variable that a name means to the running code.
    fn address(&self, name: &str) -> Result<Self::Address, Fault>;

    /// A name for a variable that [`address`](Self::address) accepts.
    fn address_name(&self, address: &Self::Address) -> String;

    /// A value for a variable, from what the user typed.
    fn parse_value(&self, address: &Self::Address, text: &str) -> Result<Self::Value, Fault>;

    /// The variables that an instruction would store into if it ran now.
    fn stores(&self, instruction: &Self::Instruction) -> Vec<Self::Address>;

    /// `globals`, and whatever else this machine adds to `run --json`.
    fn summary(&self) -> Map<String, Value>;

    /// One of the [`TABLES`](Self::TABLES), as rows of cells. The first row is the heading.
    fn table(&self, _name: &str) -> Vec<Vec<String>> {
        Vec::new()
    }

    /// The screen, on a machine that has one, with or without the mouse cursor.
    fn screen(&self, _cursor: bool) -> Option<Picture> {
        None
    }

    /// The pictures that the last frame showed before its own, as in a fade between rooms, each
    /// with the seconds that it stays.
    fn screens_between(&self) -> Vec<(Picture, f64)> {
        Vec::new()
    }

    /// How long the next frame lasts at the game's own pace, in seconds.
    fn frame_seconds(&self) -> f64;

    /// Which program this is.
    fn identity(&self) -> Identity;

    /// All state but the loaded program, through [`save::encode`](crate::save::encode). Equal
    /// states give equal bytes.
    fn save(&self) -> Vec<u8>;

    /// The reverse of [`save`](Self::save). It refuses a state that could not be run safely.
    fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError>;
}

#[diagnostic::do_not_recommend]
impl<M: Inspect> Describe for M {
    const NAME: &'static str = <M as Inspect>::NAME;
    const TABLES: &'static [&'static str] = <M as Inspect>::TABLES;

    fn complete(runner: Runner<M>) -> Runner<M> {
        let saver = Saver {
            encoding: Encoding::Positional,
            save: M::save,
            restore: |machine, encoding, bytes| match encoding {
                Encoding::Positional => machine.restore(bytes),
                Encoding::Named => Err(SaveError::Unsupported(
                    "it was written by a later version of this machine".into(),
                )),
            },
            resumptions: |_| Vec::new(),
            transplant: |_, _, _, _| Err(SaveError::no_transplant()),
        };
        runner
            .with_predecode()
            .with_saver(saver, |machine| machine.save().len())
    }

    fn text(&self, at: Position, instruction: &M::Instruction) -> String {
        Inspect::text(self, at, instruction)
    }

    fn variables(&self) -> Vec<M::Address> {
        Inspect::variables(self)
    }

    fn address_name(&self, address: &M::Address) -> String {
        Inspect::address_name(self, address)
    }

    fn script_name(&self, at: Position) -> String {
        Inspect::script_name(self, at)
    }

    fn opcode(&self, at: Position) -> u32 {
        Inspect::opcode(self, at)
    }

    fn meaning(&self, at: Position, instruction: &M::Instruction) -> String {
        Inspect::meaning(self, at, instruction)
    }

    fn address(&self, name: &str) -> Result<M::Address, Fault> {
        Inspect::address(self, name)
    }

    fn parse_value(&mut self, address: &M::Address, text: &str) -> Result<M::Value, Fault> {
        Inspect::parse_value(self, address, text)
    }

    fn stores(&self, instruction: &M::Instruction) -> Vec<M::Address> {
        Inspect::stores(self, instruction)
    }

    fn threads(&self) -> Vec<Thread> {
        Inspect::threads(self)
    }

    fn callers(&self) -> Vec<Position> {
        Inspect::callers(self)
    }

    fn stack(&self) -> Vec<String> {
        Inspect::stack(self)
    }

    fn summary(&self) -> Map<String, Value> {
        Inspect::summary(self)
    }

    fn table(&self, name: &str) -> Vec<Vec<String>> {
        Inspect::table(self, name)
    }

    fn screen(&self, cursor: bool) -> Option<Picture> {
        Inspect::screen(self, cursor)
    }

    fn screens_between(&self) -> Vec<(Picture, f64)> {
        Inspect::screens_between(self)
    }

    fn frame_seconds(&self) -> f64 {
        Inspect::frame_seconds(self)
    }

    fn identity(&self) -> Identity {
        Inspect::identity(self)
    }
}
