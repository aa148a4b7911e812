//! Who runs next. The engine decides, as in v5. The stack is no part of any script, so nothing of
//! it is put away or fetched when the turn passes.

use serde::{Deserialize, Serialize};
use vm_core::save::{self, SaveError};
use vm_core::{Fault, Turn};

use crate::arrays::Arrays;
use crate::machine::{Scumm6, Selected};
use crate::stack::Stack;

/// The body of [`Machine::schedule`](vm_core::Machine::schedule). A game may save or load itself
/// between two turns, so the engine is lent the rest of the machine's state.
#[inline]
pub(crate) fn next_turn(vm: &mut Scumm6) -> Result<Turn, Fault> {
    let mut lent = Lent {
        stack: &mut vm.stack,
        arrays: &mut vm.arrays,
        selected: &mut vm.selected,
    };
    vm.engine.schedule(&mut lent)
}

/// The part of the state that the engine does not know, as a save holds it.
#[derive(Serialize, Deserialize)]
pub(crate) struct OwnState {
    pub stack: Stack,
    pub arrays: Arrays,
    pub selected: Selected,
}

/// The machine's own state, lent to the engine while it schedules.
pub(crate) struct Lent<'a> {
    pub stack: &'a mut Stack,
    pub arrays: &'a mut Arrays,
    pub selected: &'a mut Selected,
}

impl Lent<'_> {
    /// Takes up a saved state. A refused one changes nothing.
    pub fn replace(&mut self, own: OwnState) -> Result<(), SaveError> {
        if !own.arrays.could_replace(self.arrays) {
            return Err(SaveError::Damaged("its arrays do not fit this game".into()));
        }

        *self.stack = own.stack;
        *self.arrays = own.arrays;
        *self.selected = own.selected;
        Ok(())
    }
}

impl scumm_engine::save::OwnState for Lent<'_> {
    fn encode(&self) -> Vec<u8> {
        save::to_bytes(&OwnState {
            stack: self.stack.clone(),
            arrays: self.arrays.clone(),
            selected: *self.selected,
        })
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        self.replace(save::from_bytes(bytes)?)
    }
}
