//! Dark rooms, and the flashlight that follows the player through them.

use serde::{Deserialize, Serialize};

use super::{Rect, STRIP_WIDTH, Users, WIDTH};
use crate::Engine;

/// The bits of the lights global.
const ROOM_LIT: i32 = 2;
const FLASHLIGHT: i32 = 4;
const ACTORS_IN_COLOR: i32 = 8;

/// How many pixels each row loses at a corner of the beam, from the edge inwards.
const CORNER: [i32; 8] = [8, 6, 4, 3, 2, 2, 1, 1];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Flashlight {
    /// Its width and height, in squares of 8 pixels.
    size: (u8, u8),
    /// Where it last shone, and the room's strip that was then at the left of the screen.
    beam: Option<(Rect, i16)>,
}

impl Default for Flashlight {
    fn default() -> Self {
        Self {
            size: (7, 7),
            beam: None,
        }
    }
}

impl Flashlight {
    /// The room has been painted over it.
    pub(crate) fn forget(&mut self) {
        self.beam = None;
    }
}

impl Engine {
    fn lights(&self) -> i32 {
        self.traits()
            .lights
            .map_or(ROOM_LIT | ACTORS_IN_COLOR, |lights| self.vars[lights])
    }

    pub(crate) fn is_lit(&self) -> bool {
        self.lights() & ROOM_LIT != 0
    }

    /// Whether wiping something away uncovers scenery, and not a blank.
    pub(crate) fn scenery_is_visible(&self) -> bool {
        self.room.number != 0 && self.is_lit()
    }

    pub(crate) fn actors_are_in_color(&self) -> bool {
        self.lights() & ACTORS_IN_COLOR != 0
    }

    /// Sets the lights global, and has the room drawn by it.
    pub fn set_lights(&mut self, bits: i32) {
        if let Some(lights) = self.traits().lights {
            self.vars[lights] = bits;
        }
        self.redraw_everything();
    }

    /// Sets the flashlight's size, in squares of 8 pixels.
    pub fn set_flashlight(&mut self, width: u8, height: u8) {
        self.screen.flashlight.size = (width, height);
        self.redraw_everything();
    }

    pub(super) fn move_flashlight(&mut self) {
        if self.lights() & (ROOM_LIT | FLASHLIGHT) != FLASHLIGHT {
            return;
        }
        let canvas = &mut self.screen.canvas;
        if let Some((beam, first_strip)) = self.screen.flashlight.beam.take() {
            let beam = beam.clipped(canvas.room().bounds());
            let scrolled = (canvas.first_strip() - i32::from(first_strip)) * STRIP_WIDTH;
            canvas.claim(beam, Users::BACKGROUND);
            canvas.uncover(
                Rect {
                    left: beam.left - scrolled,
                    right: beam.right - scrolled,
                    ..beam
                },
                false,
            );
        }
        if let Some(beam) = self.beam() {
            self.shine(beam);
        }
        self.find_stale_actors();
    }

    /// A rectangle around the player's feet, pushed onto the screen.
    fn beam(&self) -> Option<Rect> {
        let (width, height) = self.screen.flashlight.size;
        let (width, height) = (
            i32::from(width) * STRIP_WIDTH,
            i32::from(height) * STRIP_WIDTH,
        );
        let feet = self.actors[self.ego().ok()?].position;
        let left = feet
            .x
            .saturating_sub(self.screen.room_left() + width / 2)
            .min(WIDTH - width)
            .max(0);
        let top = feet
            .y
            .saturating_sub(height / 2)
            .min(self.screen.room_height() - height)
            .max(0);
        Some(Rect::sized(left, top, width, height)).filter(|beam| !beam.is_empty())
    }

    fn shine(&mut self, beam: Rect) {
        let canvas = &mut self.screen.canvas;
        for strip in beam.left / STRIP_WIDTH..beam.right.min(WIDTH) / STRIP_WIDTH {
            canvas
                .usage
                .add(canvas.first_strip() + strip, Users::BACKGROUND);
            canvas.room_mut().touch_strip(strip as usize, 0, i32::MAX);
        }
        canvas.uncover(beam, true);
        for (row, lost) in (0..).zip(CORNER) {
            for y in [beam.top + row, beam.bottom - 1 - row] {
                canvas.uncover(Rect::sized(beam.left, y, lost, 1), false);
                canvas.uncover(Rect::sized(beam.right - lost, y, lost, 1), false);
            }
        }
        self.screen.flashlight.beam = Some((beam, canvas.first_strip() as i16));
    }
}
