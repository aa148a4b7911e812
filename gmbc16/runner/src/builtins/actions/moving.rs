//! The actions that move the instance.

use super::relative::{Amount, Place};
use crate::builtins::motion::{bounce, move_contact, move_towards_point, obstacles};
use crate::builtins::parameters::Text;
use crate::builtins::planning::{mp_linear_step, mp_potential_step};
use crate::builtins::{Builtin, function};
use crate::geometry::Size;
use crate::runner::Runner;
use crate::world::Instance;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("action_move", action_move),
        function("action_set_motion", action_set_motion),
        function("action_move_point", action_move_point),
        function("action_set_hspeed", action_set_hspeed),
        function("action_set_vspeed", action_set_vspeed),
        function("action_reverse_xdir", action_reverse_xdir),
        function("action_reverse_ydir", action_reverse_ydir),
        function("action_set_gravity", action_set_gravity),
        function("action_set_friction", action_set_friction),
        function("action_move_to", action_move_to),
        function("action_move_start", action_move_start),
        function("action_wrap", action_wrap),
        function("action_move_contact", action_move_contact),
        function("action_bounce", action_bounce),
        function("action_linear_step", action_linear_step),
        function("action_potential_step", action_potential_step),
        function("action_path_position", action_path_position),
        function("action_path_speed", action_path_speed),
    ]
}

/// Sets the instance moving along one of the arrows that are chosen, at random.
///
/// The editor shows nine buttons, like a numeric keypad. `buttons` has a 1 for each that is chosen,
/// from the bottom left. The middle one stops the instance.
fn action_move(runner: &mut Runner, buttons: Text, speed: Amount) {
    const STOP: f32 = -1.0;
    const DIRECTIONS: [f32; 9] = [225.0, 270.0, 315.0, 180.0, STOP, 0.0, 135.0, 90.0, 45.0];

    let mut chosen = Vec::new();
    for (digit, direction) in buttons.bytes().zip(DIRECTIONS) {
        if digit == b'1' {
            chosen.push(direction);
        }
    }
    let direction = match chosen[..] {
        [] => return,
        [only] => only,
        _ => chosen[runner.world.random.pick(chosen.len())],
    };

    let motion = &mut runner.this_mut().motion;
    if direction == STOP {
        motion.set_polar(0.0, motion.direction);
    } else {
        motion.set_polar(speed.applied_to_f32(motion.speed), direction);
    }
}

/// Sets the instance's direction and speed. If it is relative, it adds to the motion as a push.
fn action_set_motion(this: &mut Instance, direction: f32, speed: Amount) {
    if speed.is_relative {
        this.motion.add(speed.given as f32, direction);
    } else {
        this.motion.set_polar(speed.given as f32, direction);
    }
}

/// Sets the instance moving towards a point.
fn action_move_point(this: &mut Instance, Place(goal): Place, speed: f32) {
    move_towards_point(this, goal, speed);
}

/// Sets how fast the instance moves to the right.
fn action_set_hspeed(this: &mut Instance, hspeed: Amount) {
    let hspeed = hspeed.applied_to_f32(this.motion.hspeed);
    this.motion.set_velocity(hspeed, this.motion.vspeed);
}

/// Sets how fast the instance moves down.
fn action_set_vspeed(this: &mut Instance, vspeed: Amount) {
    let vspeed = vspeed.applied_to_f32(this.motion.vspeed);
    this.motion.set_velocity(this.motion.hspeed, vspeed);
}

/// Reverses the instance's motion from side to side.
fn action_reverse_xdir(this: &mut Instance) {
    let motion = &mut this.motion;
    motion.set_velocity(-motion.hspeed, motion.vspeed);
}

/// Reverses the instance's motion up and down.
fn action_reverse_ydir(this: &mut Instance) {
    let motion = &mut this.motion;
    motion.set_velocity(motion.hspeed, -motion.vspeed);
}

/// Sets the direction in which the instance is pulled, and the speed that it gains in each step.
fn action_set_gravity(this: &mut Instance, direction: Amount, gravity: Amount) {
    this.motion.gravity_direction = direction.applied_to_f32(this.motion.gravity_direction);
    this.motion.gravity = gravity.applied_to_f32(this.motion.gravity);
}

/// Sets the speed that the instance loses in each step.
fn action_set_friction(this: &mut Instance, friction: Amount) {
    this.motion.friction = friction.applied_to_f32(this.motion.friction);
}

/// Puts the instance at a point.
fn action_move_to(this: &mut Instance, Place(position): Place) {
    this.move_to(position);
}

/// Puts the instance back where it was made.
fn action_move_start(this: &mut Instance) {
    this.position = this.start;
}

/// Brings an instance that is on its way out of the room round to just beyond the other side.
fn action_wrap(runner: &mut Runner, axes: i32) {
    const ONLY_HORIZONTALLY: i32 = 0;
    const ONLY_VERTICALLY: i32 = 1;

    let room = runner.world.room.size;
    let sprite = runner
        .world
        .assets
        .sprite(&runner.game, runner.this().properties.sprite);
    let sprite = sprite.map_or(Size::default(), |sprite| sprite.size);

    let this = runner.this_mut();
    if axes != ONLY_VERTICALLY {
        let width = sprite.width as f32 * this.image.scale.x.abs();
        this.position.x = wrapped(this.position.x, this.motion.hspeed, room.width, width);
    }
    if axes != ONLY_HORIZONTALLY {
        let height = sprite.height as f32 * this.image.scale.y.abs();
        this.position.y = wrapped(this.position.y, this.motion.vspeed, room.height, height);
    }
}

/// [`action_wrap`] along one axis.
fn wrapped(coordinate: f32, speed: f32, room_length: i32, own_length: f32) -> f32 {
    let room_length = room_length as f32;
    let is_leaving =
        (speed < 0.0 && coordinate < 0.0) || (speed > 0.0 && coordinate >= room_length);
    if is_leaving {
        coordinate - (room_length + own_length).copysign(speed)
    } else {
        coordinate
    }
}

/// Moves the instance in a direction until it is up against something.
fn action_move_contact(runner: &mut Runner, direction: f64, most_distance: f64, check_all: bool) {
    move_contact(runner, direction, most_distance, obstacles(check_all));
}

/// Bounces the instance off what is in its way.
fn action_bounce(runner: &mut Runner, precisely: bool, check_all: bool) {
    bounce(runner, precisely, obstacles(check_all));
}

/// Steps straight towards a point, and says whether the instance is there.
fn action_linear_step(
    runner: &mut Runner,
    Place(goal): Place,
    length: f64,
    check_all: bool,
) -> bool {
    mp_linear_step(runner, goal, length, check_all)
}

/// Steps towards a point and round any obstacles, and says whether the instance is there.
fn action_potential_step(
    runner: &mut Runner,
    Place(goal): Place,
    length: f64,
    check_all: bool,
) -> bool {
    mp_potential_step(runner, goal, length, check_all)
}

/// Sets how far along its path the instance is, from 0 to 1.
fn action_path_position(this: &mut Instance, position: Amount) {
    this.path.position = position.applied_to_f32(this.path.position);
}

/// Sets how fast the instance follows its path.
fn action_path_speed(this: &mut Instance, speed: Amount) {
    this.path.speed = speed.applied_to_f32(this.path.speed);
}
