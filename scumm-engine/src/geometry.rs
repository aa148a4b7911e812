//! Points, directions, and the sizes that everything on the screen is measured in.

use serde::{Deserialize, Serialize};

/// The screen's width in pixels.
pub(crate) const SCREEN_WIDTH: i32 = 320;
/// The screen's height in pixels.
pub(crate) const SCREEN_HEIGHT: i32 = 200;
/// Rooms are stored, scrolled and redrawn in columns of this many pixels.
pub const STRIP: i32 = 8;

/// The original gives up on squaring a distance this long, and answers [`SATURATED`].
const TOO_FAR_TO_SQUARE: i32 = 0x1000;
const SATURATED: i32 = 0xFF_FFFF;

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
        let across = (self.x - other.x).abs();
        let down = (self.y - other.y).abs();
        across.max(down)
    }

    /// The square of the straight distance, which saturates for points 4096 pixels apart.
    pub(crate) fn squared_distance(self, other: Point) -> i32 {
        if self.distance(other) >= TOO_FAR_TO_SQUARE {
            return SATURATED;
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
    /// What scripts pass when any direction will do.
    pub(crate) const ANY: i32 = -1;

    /// The degrees for the two-bit code that costumes, objects and v5 scripts use.
    pub(crate) fn from_code(code: i32) -> i32 {
        match code & 3 {
            0 => WEST,
            1 => EAST,
            2 => SOUTH,
            _ => NORTH,
        }
    }

    /// The two-bit code: 0 west, 1 east, 2 south, 3 north.
    pub fn to_code(degrees: i32) -> i32 {
        match cardinal(degrees) {
            WEST => 0,
            EAST => 1,
            SOUTH => 2,
            _ => 3,
        }
    }

    /// North, east, south or west: the side from which a costume is seen. East and west claim only
    /// 38 degrees each.
    pub(crate) fn cardinal(degrees: i32) -> i32 {
        match degrees {
            71..=109 => EAST,
            110..=251 => SOUTH,
            252..=289 => WEST,
            _ => NORTH,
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
