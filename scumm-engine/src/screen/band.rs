//! The screen is three bands, one above the other: text, the room, and verbs. Each is drawn off
//! screen, and remembers for each strip which rows have changed since they were last shown.
//! ScummVM calls a band a *virtual screen*.

use serde::{Deserialize, Serialize};

use super::plane::Plane;
use super::{HEIGHT, Rect, RowSpan, STRIPS, WIDTH};

/// Which of the three bands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum BandId {
    Room,
    Text,
    Verbs,
}

impl BandId {
    pub(crate) const ALL: [Self; 3] = [Self::Room, Self::Text, Self::Verbs];
}

/// Some rows of the screen, from side to side.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Band {
    /// The row of the screen at which it begins.
    top: u8,
    height: u8,
    /// Its picture, with row 0 at its own top.
    pub(crate) pixels: Plane,
    /// What has changed in each strip.
    #[serde(with = "crate::serde_array")]
    changed: [DirtyRows; STRIPS],
}

/// The first changed row of a strip, and the one after the last.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct DirtyRows {
    top: u8,
    bottom: u8,
}

/// No rows. Taking in any span gives just that span.
const UNCHANGED: DirtyRows = DirtyRows {
    top: u8::MAX,
    bottom: 0,
};

impl Band {
    /// A black band between two rows of the screen.
    pub(crate) fn new(top: i32, bottom: i32) -> Self {
        let top = top.clamp(0, HEIGHT);
        let height = (bottom.clamp(top, HEIGHT) - top) as u8;
        Self {
            top: top as u8,
            height,
            pixels: Plane::default(),
            changed: [DirtyRows {
                top: 0,
                bottom: height,
            }; STRIPS],
        }
    }

    pub(crate) fn top(&self) -> i32 {
        i32::from(self.top).min(HEIGHT)
    }

    pub(crate) fn height(&self) -> i32 {
        i32::from(self.height).min(HEIGHT - self.top())
    }

    /// All of it, in its own coordinates.
    pub(crate) fn bounds(&self) -> Rect {
        Rect::new(0, 0, WIDTH, self.height())
    }

    /// Whether a row of the screen is one of its own.
    pub(crate) fn holds(&self, y: i32) -> bool {
        (self.top()..self.top() + self.height()).contains(&y)
    }

    /// Notes that some rows of a strip must be shown again.
    pub(crate) fn touch_strip(&mut self, strip: usize, top: i32, bottom: i32) {
        let height = self.height();
        let dirty = &mut self.changed[strip];
        dirty.top = dirty.top.min(top.clamp(0, height) as u8);
        dirty.bottom = dirty.bottom.max(bottom.clamp(0, height) as u8);
    }

    /// Notes that a rectangle must be shown again. Returns whether it is level with the band.
    pub(crate) fn touch(&mut self, rect: Rect) -> bool {
        let level = rect.left <= rect.right
            && rect.top <= rect.bottom.min(self.height())
            && rect.bottom >= 0;
        if level {
            for strip in rect.strips() {
                self.touch_strip(strip, rect.top, rect.bottom);
            }
        }
        level
    }

    /// Counts all of it as shown.
    pub(crate) fn forget_changes(&mut self) {
        self.changed = [UNCHANGED; STRIPS];
    }

    /// The changed rows of a strip, if it has any, which then count as shown.
    pub(crate) fn take_changes(&mut self, strip: usize) -> Option<RowSpan> {
        let DirtyRows { top, bottom } = std::mem::replace(&mut self.changed[strip], UNCHANGED);
        (top < bottom).then_some(RowSpan {
            top: top.into(),
            bottom: bottom.into(),
        })
    }
}
