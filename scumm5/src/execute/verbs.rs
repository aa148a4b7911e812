//! The handlers for verbs and sentences. `verbOps` names a verb, and each of its clauses changes
//! one of that verb's settings.

use scumm_engine::geometry::Point;
use scumm_engine::verbs::{Shelving, VerbChange, VerbMode, VerbSlot};
use vm_core::{Fault, Flow, Step};

use crate::instruction::Operands;
use crate::machine::Scumm5;
use crate::opcodes::{Action, STOP_SENTENCE};

/// The verb that the clauses of one `verbOps` act on.
pub(crate) struct SelectedVerb {
    /// The number that scripts know it by.
    id: i32,
    /// Its place in the engine's table, which `new` changes for the clauses after it.
    slot: VerbSlot,
}

pub fn verb_ops(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let verb = vm.load(operands.next())?;

    let mut selected = SelectedVerb {
        id: verb,
        slot: vm.engine.verbs.slot(verb),
    };
    for clause in operands.clauses() {
        if let Action::VerbClause(handler) = clause.row.action {
            handler(vm, &mut selected, &mut clause.operands())?;
        }
    }

    vm.engine.refresh_verb(selected.slot);
    Ok(Flow::Next)
}

pub fn do_sentence(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let verb = vm.load(operands.next())?;
    let first = vm.load(operands.next())?;
    let second = vm.load(operands.next())?;

    if verb == STOP_SENTENCE {
        vm.engine.stop_sentences()?;
    } else {
        vm.engine.push_sentence(verb, first, second)?;
    }
    Ok(Flow::Next)
}

pub fn image(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let object = vm.load(operands.next())?;

    let change = VerbChange::Image(object.into());
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn name(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let change = VerbChange::Text(operands.text());
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn color(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let color = vm.load(operands.next())?;

    let change = VerbChange::Color(color as u8);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn hi_color(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let color = vm.load(operands.next())?;

    let change = VerbChange::HoverColor(color as u8);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn at(vm: &mut Scumm5, verb: &mut SelectedVerb, operands: &mut Operands) -> Result<(), Fault> {
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    let change = VerbChange::At(Point::new(x, y));
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn on(vm: &mut Scumm5, verb: &mut SelectedVerb, _: &mut Operands) -> Result<(), Fault> {
    let change = VerbChange::Mode(VerbMode::On);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn off(vm: &mut Scumm5, verb: &mut SelectedVerb, _: &mut Operands) -> Result<(), Fault> {
    let change = VerbChange::Mode(VerbMode::Off);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn delete(vm: &mut Scumm5, verb: &mut SelectedVerb, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.change_verb(verb.slot, VerbChange::Delete);
    Ok(())
}

pub fn new(vm: &mut Scumm5, verb: &mut SelectedVerb, _: &mut Operands) -> Result<(), Fault> {
    verb.slot = vm.engine.new_verb(verb.id)?;
    Ok(())
}

pub fn dim_color(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let color = vm.load(operands.next())?;

    let change = VerbChange::DimColor(color as u8);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn dim(vm: &mut Scumm5, verb: &mut SelectedVerb, _: &mut Operands) -> Result<(), Fault> {
    let change = VerbChange::Mode(VerbMode::Dim);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn key(vm: &mut Scumm5, verb: &mut SelectedVerb, operands: &mut Operands) -> Result<(), Fault> {
    let key = vm.load(operands.next())?;

    let change = VerbChange::Key(key as u8);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn center(vm: &mut Scumm5, verb: &mut SelectedVerb, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.change_verb(verb.slot, VerbChange::Center);
    Ok(())
}

pub fn name_from_string(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let string = vm.load(operands.next())?;

    let change = VerbChange::TextFrom(string);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn image_from_room(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let object = vm.load(operands.next())?;
    let room = vm.load(operands.next())?;

    let change = VerbChange::ImageFrom(object.into(), room as u8);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn back_color(
    vm: &mut Scumm5,
    verb: &mut SelectedVerb,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let color = vm.load(operands.next())?;

    let change = VerbChange::BackColor(color as u8);
    vm.engine.change_verb(verb.slot, change);
    Ok(())
}

pub fn save_verbs(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let first = vm.load(operands.next())?;
    let last = vm.load(operands.next())?;
    let group = vm.load(operands.next())?;

    vm.engine.shelve_verbs(Shelving::Save, first, last, group);
    Ok(Flow::Next)
}

pub fn restore_verbs(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let first = vm.load(operands.next())?;
    let last = vm.load(operands.next())?;
    let group = vm.load(operands.next())?;

    vm.engine
        .shelve_verbs(Shelving::Restore, first, last, group);
    Ok(Flow::Next)
}

pub fn delete_verbs(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let first = vm.load(operands.next())?;
    let last = vm.load(operands.next())?;
    let group = vm.load(operands.next())?;

    vm.engine.shelve_verbs(Shelving::Delete, first, last, group);
    Ok(Flow::Next)
}
