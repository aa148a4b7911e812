//! Which way an actor faces. A turn takes a frame for each quarter.

use super::{Actor, ActorContext, moving};
use crate::boxes::{facing, flag};
use crate::geometry::direction::{self, EAST, NORTH, SOUTH, WEST};
use crate::objects::Class;

/// The degrees of a quarter turn.
const QUARTER: i32 = 90;

/// What an actor's box leaves of the way that it wants to face.
enum Facing {
    /// The box dictates it, with no turning through the quarters between.
    Dictated(i32),
    /// The actor turns to it in its own time.
    Free(i32),
}

impl Actor {
    /// Starts it turning, which ends any walk.
    pub(crate) fn turn_to(&mut self, degrees: i32) {
        if degrees != direction::ANY && !self.ignores_turns {
            self.target_facing = degrees;
            self.moving = moving::TURNING;
        }
    }

    /// Starts it turning east or west, towards an x of the room.
    pub(crate) fn turn_towards(&mut self, x: i32) {
        self.turn_to(if x > self.position.x { EAST } else { WEST });
    }
}

impl ActorContext<'_> {
    /// Drops any turn under way, and faces it in a direction.
    pub(crate) fn face_at_once(&mut self, degrees: i32) {
        self.actor.moving &= !moving::TURNING;
        self.set_facing(degrees);
    }

    /// Faces it in a direction, and shows its costume from that side.
    pub(crate) fn set_facing(&mut self, degrees: i32) {
        if self.actor.facing == degrees {
            return;
        }
        self.actor.facing = direction::snap(degrees);
        if let Some(costume) = self.costume_if_here() {
            self.actor.puppet.turn(&costume, self.actor.facing);
        }
    }

    /// One frame of a turn on the spot.
    pub(super) fn keep_turning(&mut self) {
        let degrees = self.next_facing(false);
        if degrees == self.actor.facing {
            self.actor.moving = 0;
        } else {
            self.set_facing(degrees);
        }
    }

    /// The way that it will face after one more frame of turning.
    pub(super) fn next_facing(&self, walking: bool) -> i32 {
        if self.actor.ignores_turns {
            return self.actor.facing;
        }
        let wanted = match self.facing_in_box(walking) {
            Facing::Dictated(degrees) => return degrees,
            Facing::Free(degrees) => direction::snap(degrees),
        };

        let from = direction::cardinal(self.actor.facing);
        // Three quarters one way are one quarter the other.
        let step = match (direction::cardinal(wanted) - from) / QUARTER {
            3 => -1,
            -3 => 1,
            quarters => quarters.signum(),
        };
        (from + step * QUARTER).rem_euclid(360)
    }

    fn facing_in_box(&self, walking: bool) -> Facing {
        let actor = &*self.actor;
        if actor.ignores_boxes {
            return Facing::Free(actor.target_facing);
        }

        let flags = self.room.boxes.flags(actor.walk_box);
        let flip_x = flags & flag::FLIP_X != 0 || self.is_of_class(Class::FLIP_X);
        let flip_y = flags & flag::FLIP_Y != 0 || self.is_of_class(Class::FLIP_Y);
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
        match flags & flag::FACING {
            facing::EAST_OR_WEST => Facing::Dictated(if eastward { EAST } else { WEST }),
            facing::NORTH_OR_SOUTH => Facing::Dictated(if southward { SOUTH } else { NORTH }),
            facing::WEST => Facing::Dictated(WEST),
            facing::EAST => Facing::Dictated(EAST),
            facing::NORTH => Facing::Dictated(NORTH),
            facing::SOUTH => Facing::Dictated(SOUTH),
            _ => Facing::Free(degrees),
        }
    }
}
