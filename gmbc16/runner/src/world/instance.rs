//! One instance: the variables that every instance has, and those that its code gave it.

use serde::{Deserialize, Serialize};

use super::motion::{Motion, PathState};
use crate::game::{NONE, Polyline, Properties};
use crate::geometry::{Point, Vector};
use crate::value::VariableMap;

const ALARMS: usize = 12;
/// `c_white`, the tint that changes nothing.
pub(crate) const WHITE: i32 = 0xFF_FFFF;

/// Whether an instance takes part in the game.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Status {
    Active,
    /// Out of every event and search until it is activated again.
    Deactivated,
    /// Code that is running as it may still go on until the step ends.
    Destroyed,
}

/// One thing in the room. Positions and speeds are single precision, as in the native runner, so
/// 0.4 does not read back as 0.4.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Instance {
    /// The number that GML knows it by.
    pub id: i32,
    /// What it is an instance of.
    pub object: i32,
    pub(crate) status: Status,
    /// Its Destroy event has begun, so destroying it again does nothing.
    pub(crate) is_being_destroyed: bool,
    pub(crate) properties: Properties,
    pub(crate) layer: i32,
    pub(crate) position: Vector<f32>,
    /// Where it was as this step began.
    pub(crate) previous: Vector<f32>,
    /// Where it was made.
    pub(crate) start: Vector<f32>,
    pub(crate) motion: Motion,
    pub(crate) image: Image,
    /// The steps until each alarm rings, or -1 for one that is off.
    pub alarms: [i32; ALARMS],
    pub(crate) path: PathState,
    pub(crate) timeline: TimelineState,
    /// A bit for each view and one for the room, set while it is known to be outside that.
    pub(crate) outside: u16,
    pub(crate) under_mouse: UnderMouse,
    /// The variables that its code has set.
    pub variables: VariableMap,
}

/// How an instance's sprite is shown: GML's `image_*` variables.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Image {
    pub index: f32,
    pub speed: f32,
    pub scale: Vector<f32>,
    pub angle: f32,
    pub alpha: f32,
    pub blend: i32,
}

/// How far an instance is through its timeline: GML's `timeline_*` variables.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct TimelineState {
    pub index: i32,
    pub position: f32,
    pub speed: f32,
    pub running: bool,
    pub looping: bool,
}

/// Whether the mouse was over an instance when each of two events last asked.
#[derive(Debug, Default, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct UnderMouse {
    pub for_leave: bool,
    pub for_enter: bool,
}

impl Instance {
    pub(crate) fn new(
        id: i32,
        object: i32,
        properties: Properties,
        position: Vector<f32>,
    ) -> Instance {
        Instance {
            id,
            object,
            status: Status::Active,
            is_being_destroyed: false,
            properties,
            layer: NONE,
            position,
            previous: position,
            start: position,
            motion: Motion::default(),
            image: Image {
                index: 0.0,
                speed: 1.0,
                scale: Vector::new(1.0, 1.0),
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
            under_mouse: UnderMouse::default(),
            variables: VariableMap::default(),
        }
    }

    /// Whether it is neither deactivated nor destroyed.
    #[inline]
    pub fn is_active(&self) -> bool {
        self.status == Status::Active
    }

    /// The sprite that gives it its shape.
    pub(super) fn collision_sprite(&self) -> i32 {
        if self.properties.mask >= 0 {
            self.properties.mask
        } else {
            self.properties.sprite
        }
    }

    pub(crate) fn point(&self) -> Point {
        self.position.to_f64()
    }

    pub(crate) fn move_to(&mut self, point: Point) {
        self.position = point.to_f32();
    }

    /// Moves by one step's worth of its speed.
    pub(crate) fn advance(&mut self) {
        self.position.x += self.motion.hspeed;
        self.position.y += self.motion.vspeed;
    }

    /// Takes back this step's movement, as a collision with something solid does.
    pub(crate) fn step_back(&mut self) {
        self.position = self.previous;
        self.path.position = self.path.previous;
    }

    /// Moves one step along its path, and returns whether it reached an end.
    pub(crate) fn follow(&mut self, line: &Polyline) -> bool {
        if line.length() <= 0.0 {
            return false;
        }
        let has_ended = self.path.advance(line);

        // The instance faces the way it went, but the path alone moves it.
        let destination = self.path.point(line);
        let step = (destination - self.point()).to_f32();
        self.motion.set_velocity(step.x, step.y);
        self.motion.set_velocity(0.0, 0.0);
        self.move_to(destination);
        has_ended
    }

    /// Counts an alarm down, and returns whether it rings. It does so as it reaches 0, so one that
    /// is set to 0 never does.
    pub(crate) fn tick_alarm(&mut self, number: usize) -> bool {
        let Some(steps @ 0..) = self.alarms.get_mut(number) else {
            return false;
        };
        let rings = *steps == 1;
        *steps = if rings { -1 } else { *steps - 1 };
        rings
    }
}
