//! Which way an actor faces. A turn takes a frame for each quarter.

use super::{ActorId, moving};
use crate::Engine;
use crate::boxes::flag;
use crate::geometry::direction::{self, EAST, NORTH, SOUTH, WEST};
use crate::objects::Class;

/// What an actor's box leaves of the way that it wants to face.
enum Facing {
    /// The box dictates it, with no turning through the quarters between.
    Dictated(i32),
    Free(i32),
}

impl Engine {
    /// Starts an actor turning, which ends any walk. -1 is no direction.
    pub fn turn_to(&mut self, id: ActorId, degrees: i32) {
        let actor = &mut self.actors[id];
        if degrees != -1 && !actor.ignores_turns {
            (actor.target_facing, actor.moving) = (degrees, moving::TURNING);
        }
    }

    /// Turns an actor east or west, towards another actor or an object.
    pub fn face_towards(&mut self, id: ActorId, other: i32) {
        if let Some(there) = self.position_of(other).filter(|_| self.is_here(id)) {
            self.turn_to(
                id,
                if there.x > self.actors[id].position.x {
                    EAST
                } else {
                    WEST
                },
            );
        }
    }

    /// Drops any turn under way, and faces an actor in a direction.
    pub fn face_at_once(&mut self, id: ActorId, degrees: i32) {
        self.actors[id].moving &= !moving::TURNING;
        self.set_facing(id, degrees);
    }

    pub(crate) fn set_facing(&mut self, id: ActorId, degrees: i32) {
        if self.actors[id].facing != degrees {
            self.actors[id].facing = direction::snap(degrees);
            if self.actors[id].costume != 0 && self.is_here(id) {
                self.turn_costume(id);
            }
        }
    }

    /// The way that an actor will face after one more frame of turning.
    pub(super) fn next_facing(&self, id: ActorId, walking: bool) -> i32 {
        let actor = &self.actors[id];
        if actor.ignores_turns {
            return actor.facing;
        }
        let wanted = match self.facing_in_box(id, walking) {
            Facing::Dictated(degrees) => return degrees,
            Facing::Free(degrees) => direction::snap(degrees),
        };
        let from = direction::quarter(actor.facing);
        let step = match direction::quarter(wanted) - from {
            3 => -1,
            -3 => 1,
            quarters => quarters.signum(),
        };
        (from + step).rem_euclid(4) * 90
    }

    fn facing_in_box(&self, id: ActorId, walking: bool) -> Facing {
        let actor = &self.actors[id];
        if actor.ignores_boxes {
            return Facing::Free(actor.target_facing);
        }
        let flags = self.room.boxes.flags(actor.walk_box);
        let flip_x = flags & flag::FLIP_X != 0 || self.objects.is(id.object(), Class::FLIP_X);
        let flip_y = flags & flag::FLIP_Y != 0 || self.objects.is(id.object(), Class::FLIP_Y);
        let mut degrees = self
            .room
            .boxes
            .impose_facing(actor.walk_box, actor.target_facing);
        if flip_x {
            degrees = 360i32.wrapping_sub(degrees);
        }
        if flip_y {
            degrees = 180i32.wrapping_sub(degrees);
        }
        let velocity = actor.walk.velocity;
        let eastward = if walking {
            (velocity.x > 0) != flip_x
        } else {
            degrees == EAST
        };
        let southward = if walking {
            (velocity.y > 0) != flip_y
        } else {
            degrees != NORTH
        };
        Facing::Dictated(match flags & flag::FACING {
            1 if eastward => EAST,
            2 if southward => SOUTH,
            1 | 3 => WEST,
            2 | 5 => NORTH,
            4 => EAST,
            6 => SOUTH,
            _ => return Facing::Free(degrees),
        })
    }
}
