//! The handlers of `resourceRoutines`. Most of it is advice on what to keep in a few hundred
//! kilobytes. Here the whole game is always in memory, so the advice goes unheeded.

use vm_core::{Flow, Step};

use crate::instruction::Operands;
use crate::machine::Scumm5;

/// Reads the number of the resource that the advice is about, and does no more.
pub fn ignore_advice(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    vm.load(operands.next())?;
    Ok(Flow::Next)
}

pub fn clear_heap(_: &mut Scumm5, _: &mut Operands) -> Step {
    Ok(Flow::Next)
}

pub fn load_charset(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let charset = vm.load(operands.next())?;

    vm.engine.load_charset(charset as u8);
    Ok(Flow::Next)
}

pub fn load_object(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let room = vm.load(operands.next())?;
    let object = vm.load(operands.next())?;

    vm.engine.load_floating_object(object.into(), room as u8)?;
    Ok(Flow::Next)
}
