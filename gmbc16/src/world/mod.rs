//! What a game's code acts on: the room, its instances, the input devices and chance.
//!
//! Nothing here runs code. The scheduler decides when each part moves.

mod assets;
mod collision;
mod grid;
mod input;
mod instance;
mod instances;
mod motion;
mod random;
mod shape;
mod stage;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::game::Game;
pub(crate) use assets::Assets;
pub(crate) use collision::{Rank, Whom};
pub(crate) use input::{ANY_KEY, Change, Devices, NO_KEY, Stroke};
pub(crate) use instance::{Fields, Instance, Life, WHITE};
pub(crate) use instances::{Instances, Slot};
pub(crate) use motion::snapped;
pub(crate) use random::Random;
pub(crate) use shape::{Bounds, Region, Shape};
pub(crate) use stage::{Camera, Port, Stage};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct World {
    pub instances: Instances,
    /// The id that the newest instance got.
    pub last_id: i32,
    pub stage: Stage,
    /// Persistent rooms, as the player left them.
    pub kept_rooms: BTreeMap<i32, (Stage, Vec<Instance>)>,
    pub assets: Assets,
    pub devices: Devices,
    pub random: Random,
    pub score: f64,
    pub lives: f64,
    pub health: f64,
    /// Steps per second in Studio 2, whose rooms have no speed of their own.
    pub game_speed: f64,
    /// Time since the start. Each step adds its nominal length, so a run repeats exactly.
    pub microseconds: f64,
    /// The view whose Draw events are running.
    pub current_view: i32,
}

impl World {
    pub fn new(game: &Game, seed: u32) -> World {
        World {
            instances: Instances::new(game),
            last_id: game
                .header
                .instance_counter
                .max(crate::game::scope::FIRST_INSTANCE),
            stage: Stage::default(),
            kept_rooms: BTreeMap::new(),
            assets: Assets::default(),
            devices: Devices::default(),
            random: Random::new(seed),
            score: 0.0,
            lives: -1.0,
            health: 100.0,
            game_speed: game.header.frames_per_second.into(),
            microseconds: 0.0,
            current_view: 0,
        }
    }

    pub fn steps_per_second(&self) -> f64 {
        if self.stage.speed > 0 {
            self.stage.speed.into()
        } else {
            self.game_speed.max(1.0)
        }
    }

    pub fn new_id(&mut self) -> Result<i32> {
        let Some(id) = self.last_id.checked_add(1) else {
            fail!("the game has run out of instance ids")
        };
        self.last_id = id;
        Ok(id)
    }

    pub fn mouse(&self) -> [f64; 2] {
        self.stage.point_under(self.devices.mouse)
    }

    /// The variables of every instance, those in persistent rooms included.
    pub fn all_fields(&self) -> impl Iterator<Item = &Fields> {
        let kept = self
            .kept_rooms
            .values()
            .flat_map(|(_, instances)| instances);
        self.instances
            .all_fields()
            .chain(kept.map(|instance| &instance.fields))
    }
}
