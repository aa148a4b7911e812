//! Speed and direction, friction, gravity and following a path.
//!
//! Angles are in degrees, anticlockwise from the right, on a screen whose y grows downward.

use serde::{Deserialize, Serialize};

use crate::game::{NONE, Polyline};
use crate::geometry::{Point, Rotation, Vector};

/// The direction of gravity, until a game says otherwise.
const DOWN: f32 = 270.0;

/// One velocity, kept in two forms, and the forces on it. Setting either form updates the other.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Motion {
    pub hspeed: f32,
    pub vspeed: f32,
    pub speed: f32,
    pub direction: f32,
    pub friction: f32,
    pub gravity: f32,
    pub gravity_direction: f32,
}

impl Default for Motion {
    fn default() -> Self {
        Motion {
            hspeed: 0.0,
            vspeed: 0.0,
            speed: 0.0,
            direction: 0.0,
            friction: 0.0,
            gravity: 0.0,
            gravity_direction: DOWN,
        }
    }
}

/// The native runner cuts sines and angles to six decimals, which makes the cosine of 90° exactly
/// 0. Here and below, adding 0 turns -0 into 0.
fn six_decimals(number: f64) -> f64 {
    (number * 1e6).trunc() / 1e6 + 0.0
}

/// A result that is very close to a whole number becomes that number.
pub(crate) fn snapped(number: f64) -> f64 {
    const TOLERANCE: f64 = 1e-4;
    let whole = number.round();
    if (number - whole).abs() < TOLERANCE {
        whole + 0.0
    } else {
        number
    }
}

/// The step of a given length in a given direction.
fn step(length: f32, direction: f32) -> Vector<f32> {
    let Rotation { sine, cosine } = Rotation::by_degrees(direction.into());
    let unit = Point::new(cosine, -sine).map(six_decimals);
    unit.map(|part| f64::from(length) * part).to_f32()
}

impl Motion {
    /// Sets `speed` and `direction`, and works out `hspeed` and `vspeed`.
    pub fn set_polar(&mut self, speed: f32, direction: f32) {
        self.speed = speed;
        // For a tiny negative angle, `rem_euclid` rounds up to 360 itself.
        self.direction = direction.rem_euclid(360.0) % 360.0;

        let velocity = step(speed, self.direction).to_f64().map(snapped).to_f32();
        self.hspeed = velocity.x;
        self.vspeed = velocity.y;
    }

    /// Sets `hspeed` and `vspeed`, and works out `speed` and `direction`. An instance that stops
    /// keeps its direction.
    pub fn set_velocity(&mut self, hspeed: f32, vspeed: f32) {
        self.hspeed = hspeed;
        self.vspeed = vspeed;

        if hspeed != 0.0 || vspeed != 0.0 {
            let clockwise = six_decimals(f64::from(vspeed).atan2(hspeed.into()).to_degrees());
            let direction = if clockwise > 0.0 {
                360.0 - clockwise
            } else {
                -clockwise
            };
            self.direction = snapped(f64::from(direction as f32)) as f32 % 360.0;
        }
        let speed = (hspeed * hspeed + vspeed * vspeed).sqrt();
        self.speed = snapped(speed.into()) as f32;
    }

    /// Adds another velocity to this one.
    pub fn add(&mut self, speed: f32, direction: f32) {
        let added = step(speed, direction);
        self.set_velocity(self.hspeed + added.x, self.vspeed + added.y);
    }

    /// Applies friction, which never reverses an instance, and then gravity.
    #[inline]
    pub fn apply_forces(&mut self) {
        if self.friction != 0.0 {
            let slowed = if self.speed == 0.0 {
                0.0
            } else {
                (self.speed.abs() - self.friction).max(0.0)
            };
            self.set_polar(slowed.copysign(self.speed) + 0.0, self.direction);
        }
        if self.gravity != 0.0 {
            self.add(self.gravity, self.gravity_direction);
        }
    }
}

/// The `path_action_*` constants of GML. Any other number stops the instance.
mod end_action {
    pub const RESTART: i32 = 1;
    pub const CONTINUE: i32 = 2;
    pub const REVERSE: i32 = 3;
}

/// How far an instance is along its path: GML's `path_*` variables.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct PathState {
    pub index: i32,
    /// From 0 at the start to 1 at the end.
    pub position: f32,
    pub previous: f32,
    pub speed: f32,
    pub scale: f32,
    pub orientation: f32,
    pub end_action: i32,
    /// Where in the room the path's first point lies.
    pub anchor: Vector<f32>,
}

impl Default for PathState {
    fn default() -> Self {
        PathState {
            index: NONE,
            position: 0.0,
            previous: 0.0,
            speed: 0.0,
            scale: 1.0,
            orientation: 0.0,
            end_action: 0,
            anchor: Vector::default(),
        }
    }
}

impl PathState {
    /// How far from the anchor the path is at `position`, once turned and scaled.
    fn offset(&self, line: &Polyline, position: f32) -> Point {
        let from_start = line.at(position.into()).position() - line.at(0.0).position();
        let turned = Rotation::by_degrees(self.orientation.into()).apply(from_start);
        turned.map(|part| part * f64::from(self.scale))
    }

    /// The point of the room that the instance has reached.
    pub fn point(&self, line: &Polyline) -> Point {
        self.anchor.to_f64() + self.offset(line, self.position)
    }

    /// Goes one step further, and returns whether that reached an end.
    pub fn advance(&mut self, line: &Polyline) -> bool {
        let percentage = line.at(self.position.into()).speed;
        let pace = percentage / (100.0 * f64::from(self.scale));
        let progress = f64::from(self.speed) * pace / line.length();
        self.position = (f64::from(self.position) + progress) as f32;

        let has_ended = self.speed != 0.0 && (self.position >= 1.0 || self.position <= 0.0);
        if has_ended {
            self.take_end_action(line);
        }
        has_ended
    }

    fn take_end_action(&mut self, line: &Polyline) {
        let is_backwards = self.position < 0.0 || self.speed < 0.0;
        let laps = if is_backwards { -1.0 } else { 1.0 };

        match self.end_action {
            end_action::RESTART => self.position -= laps,
            end_action::CONTINUE => {
                let lap = self.offset(line, 1.0).to_f32();
                self.anchor = self.anchor + lap.map(|part| laps * part);
                self.position -= laps;
            }
            end_action::REVERSE => {
                self.position = 1.0 + laps - self.position;
                self.speed = -laps * self.speed.abs();
            }
            _ => {
                self.position = laps.max(0.0);
                self.index = NONE;
            }
        }
    }
}
