//! The handlers for music and sound effects.

use scumm_engine::variables::system;
use vm_core::{Flow, Step};

use crate::instruction::Operands;
use crate::machine::Scumm5;

pub fn start_sound(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let sound = vm.load(operands.next())?;

    vm.engine.vars[system::MUSIC_TIMER] = 0;
    vm.engine.start_sound(sound);
    Ok(Flow::Next)
}

pub fn stop_sound(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let sound = vm.load(operands.next())?;

    vm.engine.stop_sound(sound);
    Ok(Flow::Next)
}

pub fn start_music(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let sound = vm.load(operands.next())?;

    vm.engine.start_sound(sound);
    Ok(Flow::Next)
}

pub fn stop_music(vm: &mut Scumm5, _: &mut Operands) -> Step {
    vm.engine.sound.stop_all();
    Ok(Flow::Next)
}

pub fn is_sound_running(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let sound = vm.load(operands.next())?;

    let status = vm.engine.sound.status(sound);
    vm.store(operands.result(), status)?;
    Ok(Flow::Next)
}

pub fn sound_kludge(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let arguments = vm.load_list(operands.list())?;

    vm.engine.sound_command(&arguments)?;
    Ok(Flow::Next)
}
