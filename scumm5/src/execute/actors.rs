//! The handlers that move actors, and those that ask about them.

use scumm_engine::actors::ActorId;
use scumm_engine::geometry::{Point, direction};
use scumm_engine::objects::ObjectId;
use vm_core::{Flow, Step};

use super::jump_unless;
use crate::instruction::Operands;
use crate::machine::Scumm5;

/// A walk that ends facing however the actor arrives.
const ANY_FACING: i32 = -1;
/// The distance between two actors that means "as far as their widths need".
const NATURAL_DISTANCE: i32 = 0xFF;
/// Where an actor goes when it is put at an object that is not there.
const NO_OBJECT: Point = Point::new(240, 120);

pub fn put_actor(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let room = vm.engine.actors[actor].room;
    vm.engine.put_actor(actor, Point::new(x, y), room);
    Ok(Flow::Next)
}

pub fn put_actor_in_room(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let room = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    match room as u8 {
        0 => vm.engine.put_actor(actor, Point::default(), 0),
        room => vm.engine.set_actor_room(actor, room),
    }
    Ok(Flow::Next)
}

pub fn put_actor_at_object(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let object = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let room = vm.engine.actors[actor].room;
    let at = match standing_place(vm, object.into()) {
        Some((at, _)) => at,
        None => NO_OBJECT,
    };
    vm.engine.put_actor(actor, at, room);
    Ok(Flow::Next)
}

pub fn walk_actor_to(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    vm.engine.walk_to(actor, Point::new(x, y), ANY_FACING);
    Ok(Flow::Next)
}

/// Shipped games name actors that do not exist here, so that does nothing.
pub fn walk_actor_to_actor(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let other = vm.load(operands.next())?;
    let distance = vm.load(operands.next())?;

    let actors = &vm.engine.actors;
    if let Some(actor) = actors.id(actor)
        && let Some(other) = actors.id(other)
    {
        let gap = match distance {
            NATURAL_DISTANCE => actors[actor].scaled_width() + actors[other].scaled_width() / 2,
            _ => distance,
        };
        vm.engine.walk_to_actor(actor, other, gap);
    }
    Ok(Flow::Next)
}

pub fn walk_actor_to_object(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let object = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    if let Some((at, facing)) = standing_place(vm, object.into()) {
        vm.engine.walk_to(actor, at, facing);
    }
    Ok(Flow::Next)
}

pub fn face_actor(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let object = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    vm.engine.face_towards(actor, object);
    Ok(Flow::Next)
}

/// Shipped games animate actors that do not exist, so that does nothing.
pub fn animate_actor(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let animation = vm.load(operands.next())?;

    if let Some(actor) = vm.engine.actors.id(actor) {
        vm.engine.animate_actor(actor, animation);
    }
    Ok(Flow::Next)
}

pub fn is_actor_in_box(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;
    let walk_box = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let feet = vm.engine.actors[actor].position;
    let is_inside = vm.engine.room.boxes.contains(walk_box, feet);
    Ok(jump_unless(is_inside, operands.target()))
}

pub fn actor_from_pos(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    let actor = vm.engine.actor_at(Point::new(x, y));
    vm.store(operands.result(), actor.map_or(0, ActorId::number))?;
    Ok(Flow::Next)
}

/// Shipped games ask this of actors that do not exist, so those are in room 0.
pub fn get_actor_room(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let room = match vm.engine.actors.id(actor) {
        Some(actor) => vm.engine.actors[actor].room,
        None => 0,
    };
    vm.store(operands.result(), room.into())?;
    Ok(Flow::Next)
}

pub fn get_actor_x(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let position = vm.engine.reported_position(actor);
    vm.store(operands.result(), position.x)?;
    Ok(Flow::Next)
}

pub fn get_actor_y(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let position = vm.engine.reported_position(actor);
    vm.store(operands.result(), position.y)?;
    Ok(Flow::Next)
}

pub fn get_actor_facing(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let degrees = vm.engine.actors[actor].facing;
    vm.store(operands.result(), direction::to_code(degrees))?;
    Ok(Flow::Next)
}

pub fn get_actor_elevation(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let elevation = vm.engine.actors[actor].elevation;
    vm.store(operands.result(), elevation)?;
    Ok(Flow::Next)
}

pub fn get_actor_moving(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let moving = vm.engine.actors[actor].moving;
    vm.store(operands.result(), moving.into())?;
    Ok(Flow::Next)
}

pub fn get_actor_costume(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let costume = vm.engine.actors[actor].costume;
    vm.store(operands.result(), costume.into())?;
    Ok(Flow::Next)
}

pub fn get_actor_scale(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let scale = vm.engine.actors[actor].scale_x;
    vm.store(operands.result(), scale.into())?;
    Ok(Flow::Next)
}

pub fn get_actor_width(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let width = vm.engine.actors[actor].width;
    vm.store(operands.result(), width)?;
    Ok(Flow::Next)
}

pub fn get_actor_walk_box(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let walk_box = vm.engine.actors[actor].walk_box;
    vm.store(operands.result(), walk_box.into())?;
    Ok(Flow::Next)
}

pub fn get_anim_counter(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    let counter = vm.engine.actors[actor].puppet.counter;
    vm.store(operands.result(), counter.into())?;
    Ok(Flow::Next)
}

pub fn get_dist(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let from = vm.load(operands.next())?;
    let to = vm.load(operands.next())?;

    let distance = vm.engine.distance_between(from, to);
    vm.store(operands.result(), distance)?;
    Ok(Flow::Next)
}

pub fn get_closest_obj_actor(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let object = vm.load(operands.next())?;

    let closest = vm.engine.closest_to(object);
    vm.store(operands.result(), closest)?;
    Ok(Flow::Next)
}

/// Where one stands to use an object, and the way to face, if the object is within reach.
fn standing_place(vm: &Scumm5, object: ObjectId) -> Option<(Point, i32)> {
    vm.engine.whereabouts(object)?;
    vm.engine.standing_place(object)
}
