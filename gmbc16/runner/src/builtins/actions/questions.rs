//! The actions that ask a question. The compiler turns each into the condition of an `if`.

use super::relative::Place;
use crate::builtins::collisions::{is_free, place_meeting};
use crate::builtins::motion::obstacles;
use crate::builtins::parameters::Target;
use crate::builtins::rooms::{room_next, room_previous};
use crate::builtins::{Builtin, function};
use crate::game::NONE;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::Random;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("action_if", action_if),
        function("action_if_variable", action_if_variable),
        function("action_if_score", action_if_score),
        function("action_if_life", action_if_life),
        function("action_if_health", action_if_health),
        function("action_if_number", action_if_number),
        function("action_if_dice", action_if_dice),
        function("action_if_empty", action_if_empty),
        function("action_if_collision", action_if_collision),
        function("action_if_object", action_if_object),
        function("action_if_next_room", action_if_next_room),
        function("action_if_previous_room", action_if_previous_room),
    ]
}

/// The choices of comparison in the editor. Any other is "equal to".
const LESS: i32 = 1;
const GREATER: i32 = 2;
const AT_MOST: i32 = 3;
const AT_LEAST: i32 = 4;

/// Whether an expression is true.
fn action_if(condition: bool) -> bool {
    condition
}

/// Compares a variable with a value. Between a number and a string, no comparison holds.
fn action_if_variable(runner: &Runner, variable: Value, value: Value, comparison: i32) -> bool {
    let Some(order) = runner.order(variable, value) else {
        return false;
    };
    match comparison {
        LESS => order.is_lt(),
        GREATER => order.is_gt(),
        AT_MOST => order.is_le(),
        AT_LEAST => order.is_ge(),
        _ => order.is_eq(),
    }
}

/// Compares the score with a value.
fn action_if_score(runner: &Runner, value: Value, comparison: i32) -> bool {
    action_if_variable(runner, runner.world.score.into(), value, comparison)
}

/// Compares the number of lives with a value.
fn action_if_life(runner: &Runner, value: Value, comparison: i32) -> bool {
    action_if_variable(runner, runner.world.lives.into(), value, comparison)
}

/// Compares the health with a value.
fn action_if_health(runner: &Runner, value: Value, comparison: i32) -> bool {
    action_if_variable(runner, runner.world.health.into(), value, comparison)
}

/// Compares the number of an object's instances with a value.
fn action_if_number(
    runner: &Runner,
    Target(target): Target,
    value: Value,
    comparison: i32,
) -> bool {
    let count = runner.world.instances.count(target);
    action_if_variable(runner, count.into(), value, comparison)
}

/// Throws a die with so many sides, and says whether it shows a one.
fn action_if_dice(generator: &mut Random, sides: f64) -> bool {
    generator.fraction() * sides < 1.0
}

/// Whether the instance would touch nothing solid at a position, or with `check_all` nothing.
fn action_if_empty(runner: &mut Runner, Place(position): Place, check_all: bool) -> bool {
    is_free(runner, position, obstacles(check_all))
}

/// The opposite of [`action_if_empty`].
fn action_if_collision(runner: &mut Runner, place: Place, check_all: bool) -> bool {
    !action_if_empty(runner, place, check_all)
}

/// Whether the instance would touch `target` at a position.
fn action_if_object(runner: &mut Runner, target: Target, Place(position): Place) -> bool {
    place_meeting(runner, position, target)
}

/// Whether there is a room after the current one.
fn action_if_next_room(runner: &Runner) -> bool {
    room_next(&runner.game, runner.world.room.index) != NONE
}

/// Whether there is a room before the current one.
fn action_if_previous_room(runner: &Runner) -> bool {
    room_previous(&runner.game, runner.world.room.index) != NONE
}
