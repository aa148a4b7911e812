//! Who runs next. The engine decides, and v5 adds only that a script may have been left in the
//! middle of an expression.

use serde::{Deserialize, Serialize};
use vm_core::save::{self, SaveError};
use vm_core::{Fault, Flow, Turn};

use crate::execute::Suspended;
use crate::machine::Scumm5;

/// The body of [`Machine::schedule`](vm_core::Machine::schedule). A game may save or load itself
/// between two turns, so the engine is lent the rest of the machine's state.
#[inline(always)]
pub(crate) fn next_turn(vm: &mut Scumm5) -> Result<Turn, Fault> {
    loop {
        let mut lent = Lent {
            suspended: &mut vm.suspended,
        };
        let turn = vm.engine.schedule(&mut lent)?;

        // The rest of the expression may start yet another script, which then runs first.
        if let Turn::Run(at) = turn
            && !vm.suspended.is_empty()
            && vm.resume_expression(at)? == Flow::Switch
        {
            continue;
        }
        return Ok(turn);
    }
}

/// The part of the state that the engine does not know, as a save holds it.
#[derive(Serialize, Deserialize)]
pub(crate) struct OwnState {
    pub suspended: Vec<Suspended>,
}

/// The machine's own state, lent to the engine while it schedules.
struct Lent<'a> {
    suspended: &'a mut Vec<Suspended>,
}

impl scumm_engine::save::OwnState for Lent<'_> {
    fn encode(&self) -> Vec<u8> {
        let suspended = self.suspended.clone();
        save::to_bytes(&OwnState { suspended })
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let own: OwnState = save::from_bytes(bytes)?;
        *self.suspended = own.suspended;
        Ok(())
    }
}
