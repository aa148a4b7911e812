//! The handlers for talk and text, and one for each of their clauses. The engine keeps a slot of
//! settings for each place that text can go, and the speaker's number chooses the slot.

use scumm_engine::geometry::Point;
use scumm_engine::talk::{PrintOption, PrintSlot};
use scumm_engine::variables::system;
use vm_core::{Fault, Flow, Step};

use crate::instruction::Operands;
use crate::machine::Scumm5;
use crate::opcodes::Action;

pub fn print(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    speak(vm, actor, operands)
}

pub fn print_ego(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let ego = vm.engine.vars[system::EGO] & 0xFF;
    speak(vm, ego, operands)
}

pub fn at(vm: &mut Scumm5, slot: PrintSlot, operands: &mut Operands) -> Result<(), Fault> {
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    let position = Point::new(x, y);
    vm.engine.print_option(slot, PrintOption::At(position));
    Ok(())
}

pub fn color(vm: &mut Scumm5, slot: PrintSlot, operands: &mut Operands) -> Result<(), Fault> {
    let color = vm.load(operands.next())?;

    vm.engine.print_option(slot, PrintOption::Color(color));
    Ok(())
}

pub fn clipped(vm: &mut Scumm5, slot: PrintSlot, operands: &mut Operands) -> Result<(), Fault> {
    let right = vm.load(operands.next())?;

    vm.engine.print_option(slot, PrintOption::Clip(right));
    Ok(())
}

/// Left over from earlier versions. No v5 game has it, so it is only counted.
pub fn erase(vm: &mut Scumm5, _: PrintSlot, operands: &mut Operands) -> Result<(), Fault> {
    let _width = vm.load(operands.next())?;
    let _height = vm.load(operands.next())?;

    vm.engine.outbox.unmodelled("print.erase")
}

pub fn center(vm: &mut Scumm5, slot: PrintSlot, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.print_option(slot, PrintOption::Center);
    Ok(())
}

pub fn left(vm: &mut Scumm5, slot: PrintSlot, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.print_option(slot, PrintOption::Left);
    Ok(())
}

pub fn overhead(vm: &mut Scumm5, slot: PrintSlot, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.print_option(slot, PrintOption::Overhead);
    Ok(())
}

/// Left over from earlier versions. No v5 game has it, so it is only counted.
pub fn voice(vm: &mut Scumm5, _: PrintSlot, operands: &mut Operands) -> Result<(), Fault> {
    let _start = vm.load(operands.next())?;
    let _length = vm.load(operands.next())?;

    vm.engine.outbox.unmodelled("print.voice")
}

pub fn text(vm: &mut Scumm5, slot: PrintSlot, operands: &mut Operands) -> Result<(), Fault> {
    vm.engine.print_text(slot, operands.text())
}

/// Runs an instruction's clauses. With a text, the clauses before it hold for that text alone.
/// Without one, they become the slot's defaults.
fn speak(vm: &mut Scumm5, speaker: i32, operands: &Operands) -> Step {
    let slot = PrintSlot::for_speaker(speaker);
    vm.engine.set_speaker(speaker);
    vm.engine.print_begin(slot);

    for clause in operands.clauses() {
        if let Action::PrintClause(handler) = clause.row.action {
            handler(vm, slot, &mut clause.operands())?;
        }
        if clause.row.is_last_clause {
            return Ok(Flow::Next);
        }
    }

    vm.engine.print_end(slot);
    Ok(Flow::Next)
}
