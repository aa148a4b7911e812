//! An object as it lies in the current room.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, STRIP};
use crate::ids::ObjectId;
use crate::resources::{ObjectData, Origin};

/// One of the current room's objects. It starts as its room stores it, and scripts can move it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct RoomObject {
    /// Its number, or 0 in a free slot.
    pub id: ObjectId,
    /// Where its code and images are stored.
    pub(crate) origin: Origin,
    /// Its top left corner.
    pub position: Point,
    /// Its width in pixels.
    pub width: i32,
    /// Its height in pixels.
    pub height: i32,
    /// Its state as of the last frame. Drawing and clicks see this, not what scripts have set
    /// since.
    pub(crate) state: u8,
    /// The slot of the object that it is part of, or 0.
    pub(crate) parent: u8,
    /// The state that its parent must have for it to be there.
    pub(crate) parent_state: u8,
    /// Whether it was brought in from another room.
    pub(crate) floating: bool,
}

impl RoomObject {
    pub(crate) fn new(data: &ObjectData, origin: Origin, floating: bool) -> Self {
        RoomObject {
            id: data.id,
            origin,
            position: data.position,
            width: data.width,
            height: data.height,
            state: 0,
            parent: data.parent,
            parent_state: data.parent_state,
            floating,
        }
    }

    /// Whether its slot holds no object.
    pub(crate) fn is_free(&self) -> bool {
        self.id == ObjectId::NONE
    }

    /// Whether a point of the room is within its rectangle.
    pub(crate) fn contains(&self, at: Point) -> bool {
        let Point { x, y } = self.position;
        (x..x + self.width).contains(&at.x) && (y..y + self.height).contains(&at.y)
    }

    /// The strip of the room at which it begins.
    pub(crate) fn first_strip(&self) -> i32 {
        self.position.x / STRIP
    }

    /// Those of some strips of the room that it covers.
    pub(crate) fn strips_within(&self, strips: Range<i32>) -> Range<i32> {
        let first = self.first_strip();
        let end = first.saturating_add(self.width / STRIP);
        first.max(strips.start)..end.min(strips.end)
    }

    /// Whether it covers the very same rectangle as another.
    pub(crate) fn coincides_with(&self, other: &RoomObject) -> bool {
        self.position == other.position && self.width == other.width && self.height == other.height
    }
}
