//! Five ways to get from a position to a handler. They share the handlers, so they give the same
//! trace; they differ only in speed.

mod blocks;
mod boxed;
mod closure;
mod decode;
mod enumerated;
mod fused;
mod registers;
mod ring;

use std::fmt::{self, Display};
use std::ops::Range;
use std::str::FromStr;

pub(crate) use self::registers::{Core, Watch};
pub(crate) use self::{blocks::Blocks, decode::DecodeEachStep};
pub(crate) use self::{boxed::Boxed, closure::Closures, enumerated::Enumerated, fused::Fused};
use crate::{CodeId, Decoded, Fault, Machine, Step};

/// What a machine adds so that its code can be decoded once and run many times.
pub trait Predecode: Machine {
    /// An instruction with its operands resolved, or several joined into one.
    type Fused: 'static;

    /// Takes an instruction out of its enum, and hands it to `receiver` with its own handler.
    fn unwrap<R: Receiver<Self>>(instruction: Self::Instruction, receiver: R) -> R::Output;

    /// Joins the first instructions of `window` (never empty), and says how many it took: at
    /// least one.
    /// Only the last of them may jump, switch or fault; for anything else, decline.
    fn fuse(&self, code: CodeId, window: &[Decoded<Self::Instruction>]) -> (Self::Fused, usize);

    /// Does exactly what the joined instructions would.
    fn execute_fused(&mut self, fused: &Self::Fused) -> Step;

    /// Whether these bytes stay as they are until an instruction says
    /// [`Flow::Rewrote`](crate::Flow::Rewrote). Bytes that may not are decoded at every step.
    fn is_fixed(&self, _code: CodeId, _bytes: Range<u32>) -> bool {
        true
    }
}

/// Takes one instruction as its own type, with the function that executes it.
pub trait Receiver<M> {
    /// What the receiver makes of it.
    type Output;

    /// `handler` is a function's name, so it takes no space and its call can be inlined.
    fn receive<T: 'static>(
        self,
        operands: T,
        handler: impl Fn(&T, &mut M) -> Step + 'static,
    ) -> Self::Output;
}

/// A way to run the current thread until it switches or its fuel is spent.
pub(crate) trait Strategy<M: Machine> {
    fn run(
        &mut self,
        machine: &mut M,
        core: &mut Core,
        watch: &mut impl Watch<M>,
    ) -> Result<Exit, Fault>;
}

/// Why a strategy came back to the run loop.
pub(crate) enum Exit {
    Switch,
    OutOfFuel,
}

// ANCHOR: prepare
/// What the four strategies that decode once differ in: the form that they keep, and how they call
/// it.
pub(crate) trait Prepare<M: Machine> {
    type Op;

    /// Turns the first instructions of `window` into one op, and says how many it took.
    fn prepare(machine: &M, code: CodeId, window: &[Decoded<M::Instruction>]) -> (Self::Op, usize);

    fn execute(op: &Self::Op, machine: &mut M) -> Step;
}
// ANCHOR_END: prepare

/// A dispatch strategy, by the name that `--dispatch` takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dispatch {
    /// Decodes the bytes at every step, as the original engines do.
    Decode,
    /// Decodes once, into boxed trait objects.
    Dyn,
    /// Decodes once, into closures that capture their operands.
    Closure,
    /// Decodes once, into a compact enum.
    Enum,
    /// As `Enum`, with operands resolved and common sequences joined.
    #[default]
    Fused,
}

impl Dispatch {
    /// Every strategy.
    pub const ALL: [Self; 5] = [
        Self::Decode,
        Self::Dyn,
        Self::Closure,
        Self::Enum,
        Self::Fused,
    ];

    /// The strategy's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Decode => "decode",
            Self::Dyn => "dyn",
            Self::Closure => "closure",
            Self::Enum => "enum",
            Self::Fused => "fused",
        }
    }
}

impl Display for Dispatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Dispatch {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL
            .into_iter()
            .find(|dispatch| dispatch.name() == name);
        found.ok_or_else(|| {
            format!(
                "the strategies are {}",
                Self::ALL.map(Self::name).join(", ")
            )
        })
    }
}
