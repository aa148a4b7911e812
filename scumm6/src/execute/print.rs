//! The handlers for talk and text. The engine keeps a slot of settings for each place that text can
//! go. A script begins, changes some settings, and then either sends a message or makes the
//! settings the slot's defaults.

use scumm_engine::geometry::Point;
use scumm_engine::talk::PrintSlot::{self, Talk};
use scumm_engine::talk::{NARRATOR, PrintOption};
use scumm_engine::variables::system;
use vm_core::{Flow, Step};

use crate::instruction::Call;
use crate::machine::Scumm6;

const PRINT_LINE: u8 = 0xB4;
const PRINT_TEXT: u8 = 0xB5;
const PRINT_DEBUG: u8 = 0xB6;
const PRINT_SYSTEM: u8 = 0xB7;

/// The slot that an instruction's opcode stands for. Every instruction of `printLine` also makes
/// the narrator the speaker.
fn open_slot(vm: &mut Scumm6, call: &Call) -> PrintSlot {
    match call.row.opcode {
        PRINT_LINE => {
            vm.engine.set_speaker(NARRATOR);
            Talk
        }
        PRINT_TEXT => PrintSlot::Text,
        PRINT_DEBUG => PrintSlot::Debug,
        PRINT_SYSTEM => PrintSlot::System,
        _ => Talk,
    }
}

/// Makes an actor the speaker, and goes back to the default settings for talk.
fn begin_talk(vm: &mut Scumm6, actor: i32) {
    vm.engine.set_speaker(actor);
    vm.engine.print_begin(Talk);
}

pub fn begin(vm: &mut Scumm6, call: &Call) -> Step {
    let slot = open_slot(vm, call);
    vm.engine.print_begin(slot);
    Ok(Flow::Next)
}

pub fn at(vm: &mut Scumm6, call: &Call) -> Step {
    let y = vm.stack.pop()?;
    let x = vm.stack.pop()?;

    let position = Point::new(x, y);
    let slot = open_slot(vm, call);
    vm.engine.print_option(slot, PrintOption::At(position));
    Ok(Flow::Next)
}

pub fn color(vm: &mut Scumm6, call: &Call) -> Step {
    let color = vm.stack.pop()?;

    let slot = open_slot(vm, call);
    vm.engine.print_option(slot, PrintOption::Color(color));
    Ok(Flow::Next)
}

pub fn clip(vm: &mut Scumm6, call: &Call) -> Step {
    let right = vm.stack.pop()?;

    let slot = open_slot(vm, call);
    vm.engine.print_option(slot, PrintOption::Clip(right));
    Ok(Flow::Next)
}

pub fn center(vm: &mut Scumm6, call: &Call) -> Step {
    let slot = open_slot(vm, call);
    vm.engine.print_option(slot, PrintOption::Center);
    Ok(Flow::Next)
}

pub fn left(vm: &mut Scumm6, call: &Call) -> Step {
    let slot = open_slot(vm, call);
    vm.engine.print_option(slot, PrintOption::Left);
    Ok(Flow::Next)
}

pub fn overhead(vm: &mut Scumm6, call: &Call) -> Step {
    let slot = open_slot(vm, call);
    vm.engine.print_option(slot, PrintOption::Overhead);
    Ok(Flow::Next)
}

pub fn mumble(vm: &mut Scumm6, call: &Call) -> Step {
    let slot = open_slot(vm, call);
    vm.engine.print_option(slot, PrintOption::Mumble);
    Ok(Flow::Next)
}

pub fn text(vm: &mut Scumm6, call: &Call) -> Step {
    let slot = open_slot(vm, call);
    vm.engine.print_text(slot, call.message())?;
    Ok(Flow::Next)
}

pub fn end(vm: &mut Scumm6, call: &Call) -> Step {
    let slot = open_slot(vm, call);
    vm.engine.print_end(slot);
    Ok(Flow::Next)
}

pub fn actor_begin(vm: &mut Scumm6, _: &Call) -> Step {
    let actor = vm.stack.pop()?;

    begin_talk(vm, actor);
    Ok(Flow::Next)
}

pub fn ego_begin(vm: &mut Scumm6, _: &Call) -> Step {
    let ego = vm.engine.vars[system::EGO];
    begin_talk(vm, ego);
    Ok(Flow::Next)
}

pub fn ego_at(vm: &mut Scumm6, _: &Call) -> Step {
    let x = vm.stack.pop()?;

    let ego = vm.engine.vars[system::EGO];
    let option = PrintOption::At(Point::new(x, ego));
    vm.engine.print_option(Talk, option);
    Ok(Flow::Next)
}

pub fn ego_color(vm: &mut Scumm6, _: &Call) -> Step {
    let ego = vm.engine.vars[system::EGO];
    vm.engine.print_option(Talk, PrintOption::Color(ego));
    Ok(Flow::Next)
}

pub fn ego_clip(vm: &mut Scumm6, _: &Call) -> Step {
    let ego = vm.engine.vars[system::EGO];
    vm.engine.print_option(Talk, PrintOption::Clip(ego));
    Ok(Flow::Next)
}

pub fn ego_center(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.print_option(Talk, PrintOption::Center);

    let ego = vm.engine.vars[system::EGO];
    vm.stack.push(ego)?;
    Ok(Flow::Next)
}

pub fn ego_left(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.print_option(Talk, PrintOption::Left);

    let ego = vm.engine.vars[system::EGO];
    vm.stack.push(ego)?;
    Ok(Flow::Next)
}

pub fn ego_overhead(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.print_option(Talk, PrintOption::Overhead);

    let ego = vm.engine.vars[system::EGO];
    vm.stack.push(ego)?;
    Ok(Flow::Next)
}

pub fn ego_mumble(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.print_option(Talk, PrintOption::Mumble);

    let ego = vm.engine.vars[system::EGO];
    vm.stack.push(ego)?;
    Ok(Flow::Next)
}

pub fn ego_text(vm: &mut Scumm6, call: &Call) -> Step {
    vm.engine.print_text(Talk, call.message())?;

    let ego = vm.engine.vars[system::EGO];
    vm.stack.push(ego)?;
    Ok(Flow::Next)
}

pub fn ego_end(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.print_end(Talk);

    let ego = vm.engine.vars[system::EGO];
    vm.stack.push(ego)?;
    Ok(Flow::Next)
}

pub fn talk_actor(vm: &mut Scumm6, call: &Call) -> Step {
    let actor = vm.stack.pop()?;

    begin_talk(vm, actor);
    vm.engine.print_text(Talk, call.message())?;
    Ok(Flow::Next)
}

pub fn talk_ego(vm: &mut Scumm6, call: &Call) -> Step {
    let ego = vm.engine.vars[system::EGO];
    begin_talk(vm, ego);
    vm.engine.print_text(Talk, call.message())?;
    Ok(Flow::Next)
}

pub fn stop_talking(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.stop_talk();
    Ok(Flow::Next)
}
