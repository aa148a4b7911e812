//! Who has drawn on each strip of the room.
//!
//! The engine repaints only what it must, and this table is how it knows. Scripts can see it: an
//! actor is under the mouse if it has drawn on that strip, whatever the pixels are.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// Strips further right than this, 1,608 pixels into a room, record no actors.
const LAST_ACTOR_STRIP: i32 = 200;
/// The widest room that is tracked, in strips.
const ROOM_STRIPS: usize = 410;
/// How many bits of a set are left for actors.
const ACTOR_BITS: usize = 62;

/// A set of reasons to repaint a strip: a bit for each actor, and two more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Users(u64);

impl Users {
    /// The background is stale, or has just been drawn.
    pub(crate) const BACKGROUND: Self = Self(1 << 63);
    /// Something was wiped off the strip, and actors with it.
    pub(crate) const WIPED: Self = Self(1 << 62);

    /// An actor has drawn on the strip.
    pub(crate) fn actor(number: usize) -> Self {
        Self(if number < ACTOR_BITS { 1 << number } else { 0 })
    }

    pub(crate) fn has(self, user: Self) -> bool {
        self.0 & user.0 != 0
    }

    /// With two users, neither can be repainted without the other.
    pub(crate) fn is_shared(self) -> bool {
        self.0.count_ones() > 1
    }

    pub(crate) fn add(&mut self, users: Self) {
        self.0 |= users.0;
    }
}

/// The users of each strip, as far to the right as any has one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Usage(Vec<Users>);

impl Usage {
    pub(crate) fn of(&self, strip: i32) -> Users {
        self.0.get(strip as usize).copied().unwrap_or_default()
    }

    pub(crate) fn add(&mut self, strip: i32, user: Users) {
        let strip = strip as usize;
        if strip < ROOM_STRIPS {
            self.0.resize(self.0.len().max(strip + 1), Users::default());
            self.0[strip].add(user);
        }
    }

    pub(crate) fn add_all(&mut self, strips: RangeInclusive<i32>, user: Users) {
        let first = (*strips.start()).max(0);
        let last = (*strips.end()).min(LAST_ACTOR_STRIP);
        for strip in first..=last {
            self.add(strip, user);
        }
    }

    pub(crate) fn remove(&mut self, strip: i32, user: Users) {
        if let Some(users) = self.0.get_mut(strip as usize) {
            users.0 &= !user.0;
        }
    }
}
