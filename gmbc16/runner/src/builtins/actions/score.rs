//! The actions that set the score, the lives and the health, which belong to the whole game.

use super::relative::Amount;
use crate::builtins::{Builtin, function};
use crate::runner::Runner;
use crate::world::World;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("action_set_score", action_set_score),
        function("action_set_life", action_set_life),
        function("action_set_health", action_set_health),
    ]
}

/// Sets the score.
fn action_set_score(world: &mut World, score: Amount) {
    world.score = score.applied_to(world.score);
}

/// Sets the number of lives. If they run out, the No More Lives events follow.
fn action_set_life(runner: &mut Runner, lives: Amount) {
    runner.set_lives(lives.applied_to(runner.world.lives));
}

/// Sets the health. If it runs out, the No More Health events follow.
fn action_set_health(runner: &mut Runner, health: Amount) {
    runner.set_health(health.applied_to(runner.world.health));
}
