//! The four back ends. Each writes its machine's assembly, which the ordinary assembler then takes.

mod gmbc16;
mod operands;
mod output;
mod scm;
mod scumm;
mod scumm5;
mod scumm6;

use serde::Serialize;
use vm_core::Frontend;

pub(crate) use self::output::{AssemblyLine, LineKind, Output};
use crate::evaluate::Quirk;
use crate::tree::Module;

/// A machine to compile for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Target {
    /// SCUMM v5, which is the default.
    #[default]
    Scumm5,
    /// SCUMM v6.
    Scumm6,
    /// GameMaker bytecode 16.
    Gmbc16,
    /// GTA's SCM, as San Andreas runs it.
    Scm,
}

impl Target {
    /// All four.
    pub const ALL: [Self; 4] = [Self::Scumm5, Self::Scumm6, Self::Gmbc16, Self::Scm];

    /// The name that `--machine` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Scumm5 => "scumm5",
            Self::Scumm6 => "scumm6",
            Self::Gmbc16 => "gmbc16",
            Self::Scm => "scm",
        }
    }

    /// A machine, by that name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|target| target.name() == name)
    }

    /// Its assembler and loader.
    pub fn frontend(self) -> &'static dyn Frontend {
        match self {
            Self::Scumm5 => &::scumm5::Loader,
            Self::Scumm6 => &::scumm6::Loader,
            Self::Gmbc16 => &::gmbc16::Loader,
            Self::Scm => &scm_gta3::Loader,
        }
    }

    // ANCHOR: quirks
    /// Where it departs from the plain rules.
    pub fn quirks(self) -> &'static [Quirk] {
        use Quirk::*;
        match self {
            Self::Scumm5 => &[Wraps, ShortComparisons, StartsAtOnce, SlotOrder, Jiffies],
            Self::Scumm6 => &[
                Wraps,
                ShortElements,
                BothSides,
                StartsAtOnce,
                SlotOrder,
                Jiffies,
                ShortDelays,
            ],
            Self::Gmbc16 => &[Rounds, LastFirst, ObjectOrder],
            Self::Scm => &[Wraps, BothSides, NewestFirst, LongFrames],
        }
    }
    // ANCHOR_END: quirks

    /// How many bytes the opcode of each of its instructions takes.
    pub(crate) fn opcode_bytes(self) -> usize {
        if self == Self::Scm { 2 } else { 1 }
    }

    /// Runs its back end.
    pub(crate) fn translate(self, module: &Module) -> Output<'_> {
        match self {
            Self::Scumm5 => scumm5::translate(module),
            Self::Scumm6 => scumm6::translate(module),
            Self::Gmbc16 => gmbc16::translate(module),
            Self::Scm => scm::translate(module),
        }
    }
}
