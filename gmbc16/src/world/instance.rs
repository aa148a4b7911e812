//! One instance: the variables that every instance has, and those that its code gave it.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use super::motion::{Motion, PathState};
use crate::game::{NONE, Traits};
use crate::value::Value;

pub(crate) const ALARMS: usize = 12;
pub(crate) const WHITE: i32 = 0xFF_FFFF;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Life {
    Active,
    /// Out of every event and search until it is activated again.
    Deactivated,
    /// Destroyed. Code that is running as it may go on until the step ends.
    Gone,
}

/// Positions and speeds are single precision, as in the native runner: 0.4 does not read back as 0.4.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub id: i32,
    pub object: i32,
    pub life: Life,
    /// Its Destroy event has begun, so destroying it again does nothing.
    pub doomed: bool,
    pub traits: Traits,
    pub layer: i32,
    pub position: [f32; 2],
    pub previous: [f32; 2],
    pub start: [f32; 2],
    pub motion: Motion,
    pub image: Image,
    pub alarms: [i32; ALARMS],
    pub path: PathState,
    pub timeline: TimelineState,
    /// A bit for each view and one for the room, set while it is known to be outside that.
    pub outside: u16,
    /// Whether the mouse was over it, when its Mouse Leave and its Mouse Enter event last asked.
    pub under_mouse: [bool; 2],
    pub fields: Fields,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Image {
    pub index: f32,
    pub speed: f32,
    pub scale: [f32; 2],
    pub angle: f32,
    pub alpha: f32,
    pub blend: i32,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct TimelineState {
    pub index: i32,
    pub position: f32,
    pub speed: f32,
    pub running: bool,
    pub looping: bool,
}

impl Instance {
    pub fn new(id: i32, object: i32, traits: Traits, position: [f32; 2]) -> Instance {
        Instance {
            id,
            object,
            life: Life::Active,
            doomed: false,
            traits,
            layer: NONE,
            position,
            previous: position,
            start: position,
            motion: Motion::default(),
            image: Image {
                index: 0.0,
                speed: 1.0,
                scale: [1.0; 2],
                angle: 0.0,
                alpha: 1.0,
                blend: WHITE,
            },
            alarms: [-1; ALARMS],
            path: PathState::default(),
            timeline: TimelineState {
                index: NONE,
                position: 0.0,
                speed: 1.0,
                running: false,
                looping: false,
            },
            outside: 0,
            under_mouse: [false; 2],
            fields: Fields::default(),
        }
    }

    #[inline]
    pub fn is_active(&self) -> bool {
        self.life == Life::Active
    }

    pub fn point(&self) -> [f64; 2] {
        self.position.map(f64::from)
    }

    pub fn move_to(&mut self, point: [f64; 2]) {
        self.position = point.map(|coordinate| coordinate as f32);
    }

    pub fn advance(&mut self) {
        self.position[0] += self.motion.hspeed;
        self.position[1] += self.motion.vspeed;
    }

    /// Takes back this step's movement, as a collision with something solid does.
    pub fn step_back(&mut self) {
        self.position = self.previous;
        self.path.position = self.path.previous;
    }
}

/// Variables by the number of their name. An instance has few of the game's many names, so a
/// sorted list is smaller than a table and quicker than hashing.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Fields(Vec<(u32, Value)>);

impl Fields {
    #[inline]
    fn find(&self, name: u32) -> Result<usize, usize> {
        self.0.binary_search_by_key(&name, |&(name, _)| name)
    }

    #[inline]
    pub fn get(&self, name: u32) -> Value {
        self.find(name)
            .map_or(Value::UNSET, |index| self.0[index].1)
    }

    /// Where a variable is, if it has been set. `hint` is tried first, and corrected.
    #[inline(always)]
    pub fn position(&self, name: u32, hint: &Cell<u32>) -> Option<usize> {
        let guess = hint.get() as usize;
        if self.0.get(guess).is_some_and(|field| field.0 == name) {
            Some(guess)
        } else {
            self.search(name, hint)
        }
    }

    #[cold]
    fn search(&self, name: u32, hint: &Cell<u32>) -> Option<usize> {
        self.find(name)
            .ok()
            .inspect(|&position| hint.set(position as u32))
    }

    #[inline(always)]
    pub fn at(&self, position: usize) -> Value {
        self.0[position].1
    }

    #[inline(always)]
    pub fn at_mut(&mut self, position: usize) -> &mut Value {
        &mut self.0[position].1
    }

    /// Returns the bytes that the instance grew by.
    #[inline]
    pub fn set(&mut self, name: u32, value: Value) -> usize {
        match self.find(name) {
            Ok(index) => self.0[index].1 = value,
            Err(index) => {
                self.0.insert(index, (name, value));
                return size_of::<(u32, Value)>();
            }
        }
        0
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, Value)> {
        self.0.iter().copied()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}
