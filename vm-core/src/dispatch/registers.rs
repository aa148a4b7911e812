//! What the run loop hands to a strategy: its registers, and whoever is watching.

use serde::{Deserialize, Serialize};

use super::Exit;
use super::ring::Ring;
use crate::{Fault, Machine, Position, fault};

/// The loop's own registers.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Core {
    /// The next instruction, while a thread is running.
    pub(crate) at: Position,
    /// How many more instructions may run before the loop must pause.
    #[serde(skip)]
    pub(crate) fuel: u64,
    pub(crate) ring: Ring,
}

impl Core {
    /// Accounts for a straight stretch of instructions.
    #[inline(always)]
    pub(crate) fn count(&mut self, start: Position, instructions: u8) {
        self.fuel -= u64::from(instructions);
        self.ring.push(start, instructions);
    }

    /// Whether there is a reason not to fetch another instruction.
    #[inline]
    pub(crate) fn boundary<M: Machine>(&mut self, machine: &mut M) -> Result<Option<Exit>, Fault> {
        let (offset, length) = (self.at.offset as usize, machine.code(self.at.code).len());
        if offset < length {
            Ok((self.fuel == 0).then_some(Exit::OutOfFuel))
        } else if offset == length {
            machine.end_of_code().map(|()| Some(Exit::Switch))
        } else {
            Err(fault!(
                "jump to offset {}, outside the code's {length} bytes",
                self.at.offset as i32
            ))
        }
    }
}

/// What the loop calls. By default each call is nothing, and is compiled away.
pub(crate) trait Watch<M> {
    /// Whether this loop is worth its own copy of every handler, which takes long to compile.
    const INLINES: bool = false;

    #[inline(always)]
    fn ran(&mut self, _machine: &mut M, _first: Position, _instructions: u8) {}

    #[inline(always)]
    fn turn(&mut self, _machine: &mut M) {}

    #[inline(always)]
    fn frame_ended(&mut self, _machine: &mut M) {}
}
