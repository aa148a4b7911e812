//! Dark rooms, and the flashlight that follows the player through them.

use serde::{Deserialize, Serialize};

use super::{Canvas, HEIGHT, Rect, STRIP_WIDTH, Users, WIDTH};
use crate::geometry::Point;
use crate::release::Release;
use crate::variables::Variables;

/// The bits of the lights global.
const ROOM_LIT: i32 = 2;
const FLASHLIGHT: i32 = 4;
const ACTORS_IN_COLOR: i32 = 8;

/// How many pixels each row loses at a corner of the beam, from the edge inwards.
const CORNER: [i32; 8] = [8, 6, 4, 3, 2, 2, 1, 1];
/// The flashlight's width and height until a script sets them.
const FIRST_SIZE: u8 = 7;

/// How the room is lit.
#[derive(Clone, Copy)]
pub(crate) struct Lights(i32);

impl Lights {
    /// What the lights global says. In a release without one, the lights are always on.
    pub(crate) fn read(vars: &Variables, release: &Release) -> Self {
        match release.lights {
            Some(global) => Lights(vars[global]),
            None => Lights(ROOM_LIT | ACTORS_IN_COLOR),
        }
    }

    pub(crate) fn room_is_lit(self) -> bool {
        self.0 & ROOM_LIT != 0
    }

    pub(crate) fn actors_are_in_color(self) -> bool {
        self.0 & ACTORS_IN_COLOR != 0
    }

    /// A flashlight shows only in the dark.
    pub(crate) fn flashlight_shines(self) -> bool {
        self.0 & FLASHLIGHT != 0 && !self.room_is_lit()
    }
}

/// A patch of a dark room in which the scenery shows.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Flashlight {
    /// Its size, in squares of 8 pixels.
    pub(crate) width: u8,
    pub(crate) height: u8,
    beam: Option<Beam>,
}

/// Where the flashlight last shone.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Beam {
    rect: Rect,
    /// The room's strip that was then at the left of the screen.
    first_strip: i16,
}

impl Default for Flashlight {
    fn default() -> Self {
        Self {
            width: FIRST_SIZE,
            height: FIRST_SIZE,
            beam: None,
        }
    }
}

impl Flashlight {
    /// Notes that the room has been painted over its beam.
    pub(super) fn forget(&mut self) {
        self.beam = None;
    }

    /// Makes the place where it last shone dark again.
    pub(crate) fn wipe(&mut self, canvas: &mut Canvas) {
        let Some(beam) = self.beam.take() else {
            return;
        };
        let mut rect = beam.rect.clipped(canvas.room().bounds());
        canvas.claim(rect, Users::BACKGROUND);

        let scrolled = (canvas.first_strip() - i32::from(beam.first_strip)) * STRIP_WIDTH;
        rect.left -= scrolled;
        rect.right -= scrolled;
        canvas.uncover(rect, false);
    }

    /// Lights the scenery around a point of the room.
    pub(crate) fn shine(&mut self, center: Point, canvas: &mut Canvas) {
        let rect = self.rect_around(center, canvas);
        if rect.is_empty() {
            return;
        }

        for strip in rect.left / STRIP_WIDTH..rect.right.min(WIDTH) / STRIP_WIDTH {
            canvas
                .usage
                .add(canvas.first_strip() + strip, Users::BACKGROUND);
            canvas.room_mut().touch_strip(strip as usize, 0, HEIGHT);
        }
        canvas.uncover(rect, true);

        for (row, lost) in (0..).zip(CORNER) {
            for y in [rect.top + row, rect.bottom - 1 - row] {
                canvas.uncover(Rect::sized(rect.left, y, lost, 1), false);
                canvas.uncover(Rect::sized(rect.right - lost, y, lost, 1), false);
            }
        }
        self.beam = Some(Beam {
            rect,
            first_strip: canvas.first_strip() as i16,
        });
    }

    /// Its rectangle around a point of the room, pushed onto the screen.
    fn rect_around(&self, center: Point, canvas: &Canvas) -> Rect {
        let width = i32::from(self.width) * STRIP_WIDTH;
        let height = i32::from(self.height) * STRIP_WIDTH;
        let room_left = canvas.first_strip() * STRIP_WIDTH;

        let left = center.x.saturating_sub(room_left + width / 2);
        let top = center.y.saturating_sub(height / 2);
        let left = left.min(WIDTH - width).max(0);
        let top = top.min(canvas.room().height() - height).max(0);
        Rect::sized(left, top, width, height)
    }
}
