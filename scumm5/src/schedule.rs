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
        let turn = vm.engine.schedule(&mut vm.own)?;

        // The rest of the expression may start yet another script, which then runs first.
        if let Turn::Run(at) = turn
            && !vm.own.suspended.is_empty()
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

/// The same in a running machine, which lends it to the engine while that schedules. It is not
/// `Serialize`, since the engine would then save it without its fields' names.
#[derive(Clone, Default)]
pub(crate) struct Own {
    /// Expressions that wait for scripts which they have started.
    pub suspended: Vec<Suspended>,
}

impl scumm_engine::save::OwnState for Own {
    fn encode(&self) -> Vec<u8> {
        let suspended = self.suspended.clone();
        save::to_bytes(&OwnState { suspended })
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let own: OwnState = save::from_bytes(bytes)?;
        self.suspended = own.suspended;
        Ok(())
    }
}
