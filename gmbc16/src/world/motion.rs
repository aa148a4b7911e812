//! Speed and direction, friction, gravity and following a path.
//!
//! Angles are in degrees, anticlockwise from the right, on a screen whose y grows downward.

use serde::{Deserialize, Serialize};

use super::Instance;
use crate::game::{NONE, Polyline};

/// One velocity, kept in two forms. Setting either form updates the other.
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
        let (hspeed, vspeed, speed, direction, friction, gravity) = Default::default();
        Motion {
            hspeed,
            vspeed,
            speed,
            direction,
            friction,
            gravity,
            gravity_direction: 270.0,
        }
    }
}

/// The runner cuts sines and angles to six decimals, which makes the cosine of 90° exactly 0.
fn six_decimals(number: f64) -> f64 {
    (number * 1e6).trunc() / 1e6 + 0.0
}

/// A result this close to a whole number becomes that number.
pub(crate) fn snapped(number: f64) -> f64 {
    let whole = number.round();
    if (number - whole).abs() < 1e-4 {
        whole + 0.0
    } else {
        number
    }
}

/// The step of a given length in a given direction.
fn vector(length: f32, direction: f32) -> [f32; 2] {
    let (sine, cosine) = f64::from(direction).to_radians().sin_cos();
    [cosine, -sine].map(|part| (f64::from(length) * six_decimals(part)) as f32)
}

impl Motion {
    pub fn set_polar(&mut self, speed: f32, direction: f32) {
        self.speed = speed;
        self.direction = direction.rem_euclid(360.0) % 360.0;
        [self.hspeed, self.vspeed] =
            vector(speed, self.direction).map(|part| snapped(part.into()) as f32);
    }

    pub fn set_velocity(&mut self, hspeed: f32, vspeed: f32) {
        (self.hspeed, self.vspeed) = (hspeed, vspeed);
        if hspeed != 0.0 || vspeed != 0.0 {
            let clockwise = six_decimals(f64::from(vspeed).atan2(hspeed.into()).to_degrees());
            let direction = if clockwise > 0.0 {
                360.0 - clockwise
            } else {
                -clockwise
            } as f32;
            self.direction = snapped(direction.into()) as f32 % 360.0;
        }
        self.speed = snapped((hspeed * hspeed + vspeed * vspeed).sqrt().into()) as f32;
    }

    pub fn add(&mut self, speed: f32, direction: f32) {
        let [x, y] = vector(speed, direction);
        self.set_velocity(self.hspeed + x, self.vspeed + y);
    }

    /// Friction first, which never reverses an instance, and then gravity.
    #[inline]
    pub fn apply_forces(&mut self) {
        if self.friction != 0.0 {
            let size = if self.speed == 0.0 {
                0.0
            } else {
                (self.speed.abs() - self.friction).max(0.0)
            };
            self.set_polar(size.copysign(self.speed) + 0.0, self.direction);
        }
        if self.gravity != 0.0 {
            self.add(self.gravity, self.gravity_direction);
        }
    }
}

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
    pub anchor: [f32; 2],
}

impl Default for PathState {
    fn default() -> Self {
        let (position, previous, speed, orientation, end_action, anchor) = Default::default();
        PathState {
            index: NONE,
            position,
            previous,
            speed,
            scale: 1.0,
            orientation,
            end_action,
            anchor,
        }
    }
}

/// The `path_action_*` constants, but for the one that stops.
const RESTART: i32 = 1;
const CONTINUE: i32 = 2;
const REVERSE: i32 = 3;

impl PathState {
    /// How far from the anchor the path is at `position`, once turned and scaled.
    fn offset(&self, line: &Polyline, position: f32) -> [f64; 2] {
        let (first, point) = (line.at(0.0), line.at(position.into()));
        let (x, y) = (point.x - first.x, point.y - first.y);
        let (sine, cosine) = f64::from(self.orientation).to_radians().sin_cos();
        [x * cosine + y * sine, y * cosine - x * sine].map(|part| part * f64::from(self.scale))
    }

    pub fn point(&self, line: &Polyline) -> [f64; 2] {
        let offset = self.offset(line, self.position);
        [0, 1].map(|axis| f64::from(self.anchor[axis]) + offset[axis])
    }

    fn pass_end(&mut self, line: &Polyline) {
        let laps = if self.position < 0.0 || self.speed < 0.0 {
            -1.0
        } else {
            1.0
        };
        match self.end_action {
            RESTART => self.position -= laps,
            CONTINUE => {
                let lap = self.offset(line, 1.0);
                self.anchor = [0, 1].map(|axis| self.anchor[axis] + laps * lap[axis] as f32);
                self.position -= laps;
            }
            REVERSE => {
                self.position = 1.0 + laps - self.position;
                self.speed = -laps * self.speed.abs();
            }
            _ => (self.position, self.index) = (laps.max(0.0), NONE),
        }
    }
}

impl Instance {
    /// Moves one step along its path, and returns whether it reached an end.
    pub fn follow(&mut self, line: &Polyline) -> bool {
        if line.length() <= 0.0 {
            return false;
        }
        let path = &mut self.path;
        let pace = line.at(path.position.into()).speed / (100.0 * f64::from(path.scale));
        path.position =
            (f64::from(path.position) + f64::from(path.speed) * pace / line.length()) as f32;
        let ended = path.speed != 0.0 && (path.position >= 1.0 || path.position <= 0.0);
        if ended {
            path.pass_end(line);
        }
        // The instance faces the way it went, but the path alone moves it.
        let (to, from) = (path.point(line), self.point());
        self.motion
            .set_velocity((to[0] - from[0]) as f32, (to[1] - from[1]) as f32);
        self.motion.set_velocity(0.0, 0.0);
        self.move_to(to);
        ended
    }
}
