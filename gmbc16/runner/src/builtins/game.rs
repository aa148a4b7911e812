//! The game as a whole: ending it, and its clock.

use super::{Builtin, function};
use crate::queue::Request;
use crate::runner::Runner;
use crate::world::World;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("game_end action_end_game", game_end),
        function("game_restart action_restart_game", game_restart),
        function("game_get_speed", game_get_speed),
        function("game_set_speed", game_set_speed),
        function("get_timer", get_timer),
    ]
}

/// GML's `gamespeed_microseconds`. Any other unit is steps per second.
const MICROSECONDS_PER_STEP: i32 = 1;

/// Converts steps per second to a unit. The same sum converts back.
fn convert(speed: f64, unit: i32) -> f64 {
    if unit == MICROSECONDS_PER_STEP {
        1e6 / speed
    } else {
        speed
    }
}

/// Ends the game once this step is over.
fn game_end(runner: &mut Runner) {
    runner.queue.request(Request::End);
}

/// Starts the game again once this step is over.
fn game_restart(runner: &mut Runner) {
    runner.queue.request(Request::Restart);
}

/// How fast the game is meant to run.
fn game_get_speed(world: &World, unit: i32) -> f64 {
    convert(world.steps_per_second(), unit)
}

/// Sets how fast the game is meant to run. It overrules the speed of the current room.
fn game_set_speed(world: &mut World, speed: f64, unit: i32) {
    world.game_speed = convert(speed, unit);
    world.room.speed = 0;
}

/// The microseconds since the game started, if every step had taken just as long as it should.
fn get_timer(world: &World) -> f64 {
    world.microseconds.floor()
}
