//! What a machine shows to people: names, listings, threads, variables, the screen. None of it
//! affects a run.

use serde::Serialize;
use serde_json::{Map, Value};

use crate::save::{Identity, SaveError};
use crate::{CodeId, Cursor, Fault, Field, Picture, Position, Predecode, decode_at};

/// What the tracer, the debugger and saves need of a machine.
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

    /// The pictures that the last frame showed before its own, as in a fade between rooms, each with
    /// the seconds that it stays.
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

/// A script slot, an SCM thread or a running event.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Thread {
    /// Its number, which stays the same while it lives.
    pub id: u32,
    /// What it is running.
    pub name: String,
    /// Whether it may run.
    pub state: ThreadState,
    /// Where it goes on. The running thread's is only right between two instructions, and a host
    /// uses [`Session::position`](crate::Session::position) for it instead.
    pub at: Option<Position>,
    /// Anything else worth a few words: "12 jiffies left".
    pub note: String,
}

/// Whether a thread may run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ThreadState {
    /// It has the turn.
    Running,
    /// It runs when its turn comes.
    Ready,
    /// It waits for a thread that it started.
    Pended,
    /// It waits for time to pass.
    Sleeping,
    /// It waits to be thawed.
    Frozen,
}

impl ThreadState {
    /// The state as a word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Running => "running",
            Self::Ready => "ready",
            Self::Pended => "pended",
            Self::Sleeping => "sleeping",
            Self::Frozen => "frozen",
        }
    }
}

/// One instruction, as a trace shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disassembly {
    /// Its opcode.
    pub opcode: u32,
    /// Its assembly, or why it does not decode.
    pub text: String,
    /// The offset of the next instruction, if this one decodes.
    pub next: Option<u32>,
}

impl Disassembly {
    /// The first word of the text.
    pub fn mnemonic(&self) -> &str {
        let mut words = self.text.split_whitespace();
        words
            .find(|word| !word.eq_ignore_ascii_case("not") || self.text.trim().len() == word.len())
            .unwrap_or("")
    }
}

/// One instruction, taken apart by its decoder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Its assembly.
    pub text: String,
    /// What it does.
    pub meaning: String,
    /// Its bytes, in order.
    pub fields: Vec<Field>,
}

/// The part of [`Inspect`] that needs no types of the machine's own, for observers and hosts.
pub trait View {
    /// [`Inspect::NAME`].
    fn machine_name(&self) -> &'static str;
    /// [`Machine::code`](crate::Machine::code).
    fn bytes(&self, code: CodeId) -> &[u8];
    /// [`Inspect::script_name`].
    fn script(&self, at: Position) -> String;
    /// The instruction at a position.
    fn disassemble(&self, at: Position) -> Disassembly;
    /// The instruction at a position, field by field.
    fn explain(&self, at: Position) -> Result<Explanation, Fault>;
    /// Decodes the instruction at a position, and gives only the offset that follows it.
    fn offset_after(&self, at: Position) -> Option<u32>;
    /// [`Inspect::table`].
    fn rows(&self, name: &str) -> Vec<Vec<String>>;
    /// [`Inspect::threads`].
    fn thread_list(&self) -> Vec<Thread>;
    /// [`Inspect::callers`].
    fn call_stack(&self) -> Vec<Position>;
    /// [`Inspect::stack`].
    fn operand_stack(&self) -> Vec<String>;
    /// The value of a variable, by its name.
    fn variable(&self, name: &str) -> Result<String, Fault>;
    /// [`Inspect::summary`].
    fn json(&self) -> Map<String, Value>;
    /// [`Inspect::screen`].
    fn picture(&self, cursor: bool) -> Option<Picture>;
    /// [`Inspect::identity`].
    fn program(&self) -> Identity;
    /// [`Inspect::screens_between`].
    fn interludes(&self) -> Vec<(Picture, f64)>;
    /// [`Inspect::frame_seconds`].
    fn pace(&self) -> f64;

    /// A position as its script's name and its offset.
    fn place(&self, at: Position) -> String {
        format!("{} {:04x}", self.script(at), at.offset)
    }
}

impl<M: Inspect> View for M {
    fn machine_name(&self) -> &'static str {
        M::NAME
    }

    fn bytes(&self, code: CodeId) -> &[u8] {
        self.code(code)
    }

    fn script(&self, at: Position) -> String {
        self.script_name(at)
    }

    fn disassemble(&self, at: Position) -> Disassembly {
        let (text, next) = match decode_at(self, at) {
            Ok(decoded) => (self.text(at, &decoded.instruction), Some(decoded.next)),
            Err(fault) => (format!("({fault})"), None),
        };
        Disassembly {
            opcode: self.opcode(at),
            text,
            next,
        }
    }

    fn explain(&self, at: Position) -> Result<Explanation, Fault> {
        let mut fields = Vec::new();
        let instruction = self.decode(
            at.code,
            &mut Cursor::recording(self.code(at.code), at.offset, &mut fields),
        )?;
        fields.retain(|field| !field.bytes.is_empty());
        Ok(Explanation {
            text: self.text(at, &instruction),
            meaning: self.meaning(at, &instruction),
            fields,
        })
    }

    fn offset_after(&self, at: Position) -> Option<u32> {
        std::hint::black_box(decode_at(self, at))
            .ok()
            .map(|decoded| decoded.next)
    }

    fn rows(&self, name: &str) -> Vec<Vec<String>> {
        self.table(name)
    }

    fn thread_list(&self) -> Vec<Thread> {
        self.threads()
    }

    fn call_stack(&self) -> Vec<Position> {
        self.callers()
    }

    fn operand_stack(&self) -> Vec<String> {
        self.stack()
    }

    fn variable(&self, name: &str) -> Result<String, Fault> {
        Ok(self.read(&self.address(name)?)?.to_string())
    }

    fn json(&self) -> Map<String, Value> {
        self.summary()
    }

    fn picture(&self, cursor: bool) -> Option<Picture> {
        self.screen(cursor)
    }

    fn program(&self) -> Identity {
        self.identity()
    }

    fn interludes(&self) -> Vec<(Picture, f64)> {
        self.screens_between()
    }

    fn pace(&self) -> f64 {
        self.frame_seconds()
    }
}
