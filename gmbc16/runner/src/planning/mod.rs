//! What motion planning keeps between calls. The `mp_*` functions themselves are in `builtins`.

mod grid;

use serde::{Deserialize, Serialize};

pub(crate) use grid::MpGrid;

/// How `mp_potential_step` looks for a way round an obstacle.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct PotentialSettings {
    /// How many degrees an instance can turn in one step.
    pub largest_turn: f64,
    /// How many degrees apart the directions that it tries are.
    pub turn_step: f64,
    /// How many steps ahead a direction must be free.
    pub look_ahead: f64,
    /// Whether it turns where it stands, when no direction is free.
    pub turns_on_the_spot: bool,
}

impl Default for PotentialSettings {
    fn default() -> PotentialSettings {
        PotentialSettings {
            largest_turn: 30.0,
            turn_step: 10.0,
            look_ahead: 3.0,
            turns_on_the_spot: true,
        }
    }
}
