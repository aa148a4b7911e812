//! Who runs next. The engine decides, and v5 adds only that a script may have been left in the
//! middle of an expression.

use vm_core::{Fault, Flow, Turn};

use crate::machine::Scumm5;

/// The body of [`Machine::schedule`](vm_core::Machine::schedule).
#[inline(always)]
pub(crate) fn next_turn(vm: &mut Scumm5) -> Result<Turn, Fault> {
    loop {
        let turn = vm.engine.schedule(&mut vm.suspended)?;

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
