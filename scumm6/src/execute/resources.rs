//! The handlers of the `resource` family. Most of it is advice on what to keep in 640 KB. Here the
//! whole game is always in memory, so the advice goes unheeded.

use vm_core::{Flow, Step};

use crate::instruction::Call;
use crate::machine::Scumm6;

/// Pops the number of the resource that the advice is about, and does no more.
pub fn ignore_advice(vm: &mut Scumm6, _: &Call) -> Step {
    vm.stack.pop()?;
    Ok(Flow::Next)
}

pub fn clear_heap(_: &mut Scumm6, _: &Call) -> Step {
    Ok(Flow::Next)
}

pub fn load_charset(vm: &mut Scumm6, _: &Call) -> Step {
    let charset = vm.stack.pop()? as u8;

    vm.engine.load_charset(charset);
    Ok(Flow::Next)
}

pub fn load_object(vm: &mut Scumm6, _: &Call) -> Step {
    let room = vm.stack.pop()? as u8;
    let object = vm.pop_object()?;

    vm.engine.load_floating_object(object, room)?;
    Ok(Flow::Next)
}
