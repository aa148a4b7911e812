//! The camera: which 320 pixels of a wide room are on the screen. It moves a strip in each frame.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::geometry::{SCREEN_WIDTH, STRIP};
use crate::ids::ActorId;
use crate::variables::{Variables, system};

/// The camera's x is the middle of the screen, so it stays this far from the room's ends.
pub(crate) const HALF_SCREEN: i32 = SCREEN_WIDTH / 2;
/// The strips of the screen within which a followed actor can walk without moving the camera.
const STILL_ZONE: RangeInclusive<i32> = 10..=30;
/// The same for a camera that jumps instead of scrolling.
const JUMP_STILL_ZONE: RangeInclusive<i32> = 5..=35;
/// How far past the actor such a camera lands.
const JUMP_LEAD: i32 = 80;

/// The camera.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Camera {
    /// The x of the room that is at the middle of the screen.
    pub(crate) x: i32,
    /// Its x when the last frame ended.
    last_x: i32,
    /// The room's strip at the left of the screen, as of the camera's last move.
    pub(crate) first_strip: i32,
    /// The x that it is scrolling towards.
    goal: i32,
    /// The actor that it followed last.
    pub(crate) subject: ActorId,
    /// Whether it still follows that actor.
    pub(crate) following: bool,
    /// Whether it is on its way to centre that actor.
    pub(crate) chasing: bool,
}

/// What scripts have told the camera through their globals.
#[derive(Clone, Copy)]
pub(crate) struct CameraSettings {
    least_x: i32,
    greatest_x: i32,
    /// Whether it goes to its goal in one frame.
    jumps: bool,
}

impl CameraSettings {
    pub(crate) fn read(vars: &Variables) -> Self {
        CameraSettings {
            least_x: (vars[system::CAMERA_MIN_X] as i16).into(),
            greatest_x: (vars[system::CAMERA_MAX_X] as i16).into(),
            jumps: vars[system::CAMERA_FAST] != 0,
        }
    }

    /// Pulls an x within the limits. Scripts can cross them, and then the greatest wins.
    fn limit(self, x: i32) -> i32 {
        x.max(self.least_x).min(self.greatest_x)
    }
}

impl Camera {
    /// Goes to the left end of a room that has just been entered.
    pub(crate) fn reset(&mut self) {
        self.following = false;
        self.jump_to(HALF_SCREEN);
    }

    /// Goes to an x at once, whatever the limits are.
    pub(crate) fn jump_to(&mut self, x: i32) {
        self.x = x;
        self.goal = x;
    }

    /// Sets the camera scrolling towards an x.
    pub fn pan_to(&mut self, x: i32) {
        self.goal = (x as i16).into();
        self.following = false;
        self.chasing = false;
    }

    /// Jumps to `x`, except that a following camera scrolls to an x that is already on the screen.
    pub(crate) fn aim_at(&mut self, x: i32, settings: CameraSettings) {
        if !self.following || (x - self.x).abs() > HALF_SCREEN {
            self.x = x;
        }
        self.x = settings.limit(self.x);
        self.goal = x;
    }

    /// Whether it has a strip or more to go.
    pub fn is_moving(&self) -> bool {
        self.x / STRIP != self.goal / STRIP
    }

    /// How many pixels it has moved to the right in this frame.
    pub(crate) fn scrolled(&self) -> i32 {
        self.x.wrapping_sub(self.last_x)
    }

    /// Counts the camera as not having moved: the screen shows what it sees.
    pub(crate) fn settle(&mut self) {
        self.last_x = self.x;
    }

    /// Whether an actor at this x of the room is near enough the middle for the camera to stay.
    pub(crate) fn is_in_still_zone(&self, x: i32) -> bool {
        STILL_ZONE.contains(&self.screen_strip(x))
    }

    /// The strip of the screen that shows an x of the room.
    fn screen_strip(&self, x: i32) -> i32 {
        x / STRIP - self.first_strip
    }

    /// Moves on by one frame, and says whether the game's scroll script is to hear of it.
    pub(crate) fn advance(
        &mut self,
        settings: CameraSettings,
        subject_x: i32,
        room_width: i32,
    ) -> bool {
        let before = self.x;
        self.x &= !(STRIP - 1);

        let within_limits = (settings.least_x..=settings.greatest_x).contains(&self.x);
        if within_limits {
            self.choose_goal(settings, subject_x);
            self.step_towards_goal(settings);
            if self.x / STRIP == subject_x / STRIP {
                self.chasing = false;
            }
        } else {
            self.step_towards_limits(settings);
        }

        if self.x < HALF_SCREEN {
            self.x = HALF_SCREEN;
        } else {
            self.x = self.x.min(room_width - HALF_SCREEN);
        }
        self.first_strip = self.x / STRIP - HALF_SCREEN / STRIP;
        within_limits && self.x != before
    }

    /// A following camera goes after an actor who has left the still zone.
    fn choose_goal(&mut self, settings: CameraSettings, subject_x: i32) {
        let strip = self.screen_strip(subject_x);
        if self.following && settings.jumps {
            if strip < *JUMP_STILL_ZONE.start() {
                self.goal = subject_x - JUMP_LEAD;
            } else if strip > *JUMP_STILL_ZONE.end() {
                self.goal = subject_x + JUMP_LEAD;
            }
        } else if self.following && !STILL_ZONE.contains(&strip) {
            self.chasing = true;
        }

        if self.chasing {
            self.goal = subject_x;
        }
        self.goal = settings.limit(self.goal);
    }

    fn step_towards_goal(&mut self, settings: CameraSettings) {
        if settings.jumps {
            self.x = self.goal;
        } else if self.goal - self.x >= STRIP {
            self.x += STRIP;
        } else if self.goal < self.x {
            self.x -= STRIP;
        }
    }

    fn step_towards_limits(&mut self, settings: CameraSettings) {
        let too_far_left = self.x < settings.least_x;
        self.x = match (too_far_left, settings.jumps) {
            (true, true) => settings.least_x,
            (true, false) => self.x + STRIP,
            (false, true) => settings.greatest_x,
            (false, false) => self.x - STRIP,
        };
    }
}
