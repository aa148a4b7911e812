//! The handlers for music and sound effects.

use vm_core::{Flow, Step};

use crate::instruction::Call;
use crate::machine::Scumm6;

/// The most numbers in one command for iMUSE.
const COMMAND_LENGTH: usize = 16;

pub fn start_sound(vm: &mut Scumm6, _: &Call) -> Step {
    let sound = vm.stack.pop()?;

    vm.engine.start_sound(sound);
    Ok(Flow::Next)
}

pub fn stop_sound(vm: &mut Scumm6, _: &Call) -> Step {
    let sound = vm.stack.pop()?;

    vm.engine.stop_sound(sound);
    Ok(Flow::Next)
}

pub fn stop_music(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.sound.stop_all();
    Ok(Flow::Next)
}

pub fn is_sound_running(vm: &mut Scumm6, _: &Call) -> Step {
    let sound = vm.stack.pop()?;

    let status = vm.engine.sound.status(sound);
    vm.stack.push(status)?;
    Ok(Flow::Next)
}

pub fn sound_kludge(vm: &mut Scumm6, _: &Call) -> Step {
    let command = vm.stack.pop_list::<COMMAND_LENGTH>()?;

    vm.engine.sound_command(&command)?;
    Ok(Flow::Next)
}
