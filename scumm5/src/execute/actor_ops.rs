//! The handler of `actorOps`, and one for each of its clauses. The instruction names an actor, and
//! each clause changes one of that actor's settings.

use scumm_engine::actors::ActorId;
use scumm_engine::geometry::Point;
use vm_core::{Fault, Flow, Step};

use crate::instruction::Operands;
use crate::machine::Scumm5;
use crate::opcodes::Action;

pub fn actor_ops(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    for clause in operands.clauses() {
        if let Action::ActorClause(handler) = clause.row.action {
            handler(vm, actor, &mut clause.operands())?;
        }
    }
    Ok(Flow::Next)
}

pub fn dummy(vm: &mut Scumm5, _: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    vm.load(operands.next())?;
    Ok(())
}

pub fn costume(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let costume = vm.load(operands.next())?;

    vm.engine.set_costume(actor, costume);
    Ok(())
}

pub fn speed(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    vm.engine.set_walk_speed(actor, Point::new(x, y));
    Ok(())
}

pub fn sound(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let sound = vm.load(operands.next())?;

    vm.engine.actors[actor].sounds[0] = sound as u16;
    Ok(())
}

pub fn walk_animation(
    vm: &mut Scumm5,
    actor: ActorId,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let animation = vm.load(operands.next())?;

    vm.engine.actors[actor].puppet.walk_frame = animation as u8;
    Ok(())
}

pub fn talk_animation(
    vm: &mut Scumm5,
    actor: ActorId,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let start = vm.load(operands.next())?;
    let stop = vm.load(operands.next())?;

    let puppet = &mut vm.engine.actors[actor].puppet;
    puppet.talk_start_frame = start as u8;
    puppet.talk_stop_frame = stop as u8;
    Ok(())
}

pub fn stand_animation(
    vm: &mut Scumm5,
    actor: ActorId,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let animation = vm.load(operands.next())?;

    vm.engine.actors[actor].puppet.stand_frame = animation as u8;
    Ok(())
}

/// It reads the first two of its three operands, and uses none.
pub fn animation(vm: &mut Scumm5, _: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    vm.load(operands.next())?;
    vm.load(operands.next())?;
    Ok(())
}

pub fn init(vm: &mut Scumm5, actor: ActorId, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.reset_actor(actor);
    Ok(())
}

pub fn elevation(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let height = vm.load(operands.next())?;

    vm.engine.actors[actor].set_elevation(height);
    Ok(())
}

pub fn default_animations(vm: &mut Scumm5, actor: ActorId, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.actors[actor].puppet.reset_frames();
    Ok(())
}

pub fn palette(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let index = vm.load(operands.next())?;
    let color = vm.load(operands.next())?;

    let puppet = &mut vm.engine.actors[actor].puppet;
    puppet.set_color(index, color as u8)
}

pub fn talk_color(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let color = vm.load(operands.next())?;

    vm.engine.actors[actor].talk_color = color as u8;
    Ok(())
}

pub fn name(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    vm.engine.actors[actor].name = operands.text().to_vec();
    Ok(())
}

pub fn init_animation(
    vm: &mut Scumm5,
    actor: ActorId,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let animation = vm.load(operands.next())?;

    vm.engine.actors[actor].puppet.init_frame = animation as u8;
    Ok(())
}

pub fn width(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let width = vm.load(operands.next())?;

    vm.engine.actors[actor].width = width;
    Ok(())
}

pub fn scale(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    let actor = &mut vm.engine.actors[actor];
    actor.box_scale = x as u16;
    actor.set_scale(x, y);
    Ok(())
}

pub fn never_clip(vm: &mut Scumm5, actor: ActorId, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.actors[actor].force_clip = 0;
    Ok(())
}

pub fn always_clip(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let plane = vm.load(operands.next())?;

    vm.engine.actors[actor].force_clip = plane as u8;
    Ok(())
}

pub fn ignore_boxes(vm: &mut Scumm5, actor: ActorId, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.set_ignores_boxes(actor, true);
    Ok(())
}

pub fn follow_boxes(vm: &mut Scumm5, actor: ActorId, _: &mut Operands) -> Result<(), Fault> {
    vm.engine.set_ignores_boxes(actor, false);
    Ok(())
}

pub fn animation_speed(
    vm: &mut Scumm5,
    actor: ActorId,
    operands: &mut Operands,
) -> Result<(), Fault> {
    let frames = vm.load(operands.next())?;

    vm.engine.actors[actor].puppet.set_speed(frames as u8);
    Ok(())
}

pub fn shadow(vm: &mut Scumm5, actor: ActorId, operands: &mut Operands) -> Result<(), Fault> {
    let mode = vm.load(operands.next())?;

    vm.engine.actors[actor].puppet.shadow_mode = mode as u8;
    Ok(())
}
