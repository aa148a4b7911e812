//! Motion planning, a step at a time. Each function moves the instance one step towards a goal if
//! it can, turns it that way, and says whether it has arrived.

use super::angles::angle_difference;
use super::collisions::is_free;
use super::geometry::{lengthdir, point_direction, point_distance};
use super::motion::obstacles;
use super::parameters::Target;
use super::{Builtin, function};
use crate::geometry::Point;
use crate::planning::PotentialSettings;
use crate::runner::Runner;
use crate::world::Filter;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("mp_linear_step", mp_linear_step),
        function("mp_linear_step_object", mp_linear_step_object),
        function("mp_potential_step", mp_potential_step),
        function("mp_potential_step_object", mp_potential_step_object),
        function("mp_potential_settings", mp_potential_settings),
    ]
}

/// Steps straight towards a goal, unless something solid, or with `check_all` anything, is there.
pub(super) fn mp_linear_step(
    runner: &mut Runner,
    goal: Point,
    length: f64,
    check_all: bool,
) -> bool {
    linear_step(runner, goal, length, obstacles(check_all))
}

/// Steps straight towards a goal, unless `target` is there.
fn mp_linear_step_object(
    runner: &mut Runner,
    goal: Point,
    length: f64,
    Target(target): Target,
) -> bool {
    linear_step(runner, goal, length, Filter::Target(target))
}

/// Steps towards a goal, and steers round what is solid, or with `check_all` round anything.
pub(super) fn mp_potential_step(
    runner: &mut Runner,
    goal: Point,
    length: f64,
    check_all: bool,
) -> bool {
    potential_step(runner, goal, length, obstacles(check_all))
}

/// Steps towards a goal, and steers round `target`.
fn mp_potential_step_object(
    runner: &mut Runner,
    goal: Point,
    length: f64,
    Target(target): Target,
) -> bool {
    potential_step(runner, goal, length, Filter::Target(target))
}

/// Sets how the `mp_potential_` functions steer.
fn mp_potential_settings(
    runner: &mut Runner,
    largest_turn: f64,
    turn_step: f64,
    look_ahead: f64,
    turns_on_the_spot: bool,
) {
    runner.potential_settings = PotentialSettings {
        largest_turn,
        turn_step,
        look_ahead,
        turns_on_the_spot,
    };
}

/// Moves to `next` and faces `heading`, if that place is free. Returns whether it was.
fn try_step(runner: &mut Runner, next: Point, heading: f64, obstacles: Filter) -> bool {
    if !is_free(runner, next, obstacles) {
        return false;
    }

    let this = runner.this_mut();
    this.move_to(next);
    this.motion.set_polar(this.motion.speed, heading as f32);
    true
}

fn linear_step(runner: &mut Runner, goal: Point, length: f64, obstacles: Filter) -> bool {
    let here = runner.this().point();
    if here == goal {
        return true;
    }

    let heading = point_direction(here, goal);
    if point_distance(here, goal) <= length {
        return try_step(runner, goal, heading, obstacles);
    }
    try_step(
        runner,
        here + lengthdir(length, heading),
        heading,
        obstacles,
    );
    false
}

/// Tries directions ever further from the goal's, to the right and then to the left, and takes the
/// first that the instance can turn to and that is free for some way ahead.
fn potential_step(runner: &mut Runner, goal: Point, length: f64, obstacles: Filter) -> bool {
    let here = runner.this().point();
    if point_distance(here, goal) <= length {
        return linear_step(runner, goal, length, obstacles);
    }

    let settings = runner.potential_settings;
    let motion = runner.this().motion;
    let straight = point_direction(here, goal);
    let turn_step = settings.turn_step.max(1.0);

    for turns in 0..(180.0 / turn_step).ceil() as i32 {
        for detour in [-turns, turns] {
            let heading = straight + f64::from(detour) * turn_step;
            let turn = angle_difference(heading, motion.direction.into());
            let next = here + lengthdir(length, heading);
            let ahead = here + lengthdir(length * settings.look_ahead, heading);

            if turn.abs() <= settings.largest_turn
                && is_free(runner, ahead, obstacles)
                && try_step(runner, next, heading, obstacles)
            {
                return false;
            }
        }
    }

    if settings.turns_on_the_spot {
        let direction = motion.direction + settings.largest_turn as f32;
        runner.this_mut().motion.set_polar(motion.speed, direction);
    }
    false
}
