//! Who runs next. The engine decides, as in v5. The stack is no part of any script, so nothing of
//! it is put away or fetched when the turn passes.

use vm_core::{Fault, Turn};

use crate::machine::Scumm6;
use crate::save::Own;

/// The body of [`Machine::schedule`](vm_core::Machine::schedule). A game may save or load itself
/// between two turns, so the engine is lent the rest of the machine's state.
#[inline]
pub(crate) fn next_turn(vm: &mut Scumm6) -> Result<Turn, Fault> {
    let mut own = Own {
        stack: &mut vm.stack,
        arrays: &mut vm.arrays,
        selected: &mut vm.selected,
    };
    vm.engine.schedule(&mut own)
}
