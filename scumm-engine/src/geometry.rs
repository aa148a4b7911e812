//! Points and directions.

use serde::{Deserialize, Serialize};

/// The screen's width in pixels.
pub(crate) const SCREEN_WIDTH: i32 = 320;
/// The screen's height in pixels.
pub(crate) const SCREEN_HEIGHT: i32 = 200;
/// Rooms are stored, scrolled and redrawn in columns of this many pixels.
pub const STRIP: i32 = 8;

/// A place in a room or on the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Point {
    /// Pixels from the left.
    pub x: i32,
    /// Pixels from the top.
    pub y: i32,
}

impl Point {
    /// A point whose coordinates are cut to 16 bits, as the engine stores them.
    pub const fn new(x: i32, y: i32) -> Self {
        Point {
            x: x as i16 as i32,
            y: y as i16 as i32,
        }
    }

    /// The distance that scripts measure: the greater of the two differences.
    pub fn distance(self, other: Point) -> i32 {
        (self.x - other.x).abs().max((self.y - other.y).abs())
    }

    /// The square of the straight distance, which saturates for points 4096 pixels apart.
    pub(crate) fn squared_distance(self, other: Point) -> i32 {
        if self.distance(other) >= 0x1000 {
            return 0xFF_FFFF;
        }
        (self.x - other.x).pow(2) + (self.y - other.y).pow(2)
    }

    /// The point with its axes exchanged, so that one routine serves upright and level edges.
    pub(crate) fn transposed(self) -> Point {
        Point {
            x: self.y,
            y: self.x,
        }
    }
}

/// Directions are degrees clockwise from north, which is away from the player.
pub mod direction {
    /// Away from the player.
    pub(crate) const NORTH: i32 = 0;
    /// To the right.
    pub(crate) const EAST: i32 = 90;
    /// Towards the player.
    pub const SOUTH: i32 = 180;
    /// To the left.
    pub(crate) const WEST: i32 = 270;

    /// The degrees for the two-bit code that costumes, objects and v5 scripts use.
    pub(crate) fn from_code(code: i32) -> i32 {
        [WEST, EAST, SOUTH, NORTH][(code & 3) as usize]
    }

    /// The two-bit code: 0 west, 1 east, 2 south, 3 north. Sideways claims only 38 degrees.
    pub fn to_code(degrees: i32) -> i32 {
        [3, 1, 2, 0][quarter(degrees) as usize]
    }

    /// Quarter turns clockwise from north.
    pub(crate) fn quarter(degrees: i32) -> i32 {
        match degrees {
            71..=109 => 1,
            110..=251 => 2,
            252..=289 => 3,
            _ => 0,
        }
    }

    /// The nearest of the eight compass points.
    pub(crate) fn snap(degrees: i32) -> i32 {
        match degrees.wrapping_add(360) % 360 {
            22..=72 => 45,
            73..=107 => 90,
            108..=157 => 135,
            158..=202 => 180,
            203..=252 => 225,
            253..=287 => 270,
            288..=337 => 315,
            _ => 0,
        }
    }
}
