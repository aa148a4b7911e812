//! The screen is three bands, one above the other: text, the room, and verbs. Each is drawn off
//! screen, and remembers for each strip which rows have changed since they were last shown.

use serde::{Deserialize, Serialize};

use super::plane::Plane;
use super::{HEIGHT, Rect, STRIPS, WIDTH};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum BandId {
    Room,
    Text,
    Verbs,
}

impl BandId {
    pub(crate) const ALL: [Self; 3] = [Self::Room, Self::Text, Self::Verbs];
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Band {
    top: u8,
    height: u8,
    /// Its picture, with row 0 at its own top.
    pub(crate) pixels: Plane,
    /// For each strip, the first changed row and the one after the last.
    #[serde(with = "crate::serde_array")]
    changed: [(u8, u8); STRIPS],
}

const UNCHANGED: (u8, u8) = (u8::MAX, 0);

impl Band {
    /// A black band between two rows of the screen.
    pub(crate) fn new(top: i32, bottom: i32) -> Self {
        let top = top.clamp(0, HEIGHT);
        let height = (bottom.clamp(top, HEIGHT) - top) as u8;
        Self {
            top: top as u8,
            height,
            pixels: Plane::default(),
            changed: [(0, height); STRIPS],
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

    pub(crate) fn holds(&self, y: i32) -> bool {
        (self.top()..self.top() + self.height()).contains(&y)
    }

    /// Notes that some rows of a strip must be shown again.
    pub(crate) fn touch_strip(&mut self, strip: usize, top: i32, bottom: i32) {
        let height = self.height();
        let (first, end) = &mut self.changed[strip];
        *first = (*first).min(top.clamp(0, height) as u8);
        *end = (*end).max(bottom.clamp(0, height) as u8);
    }

    /// Notes that a rectangle must be shown again. Returns whether it is level with the band.
    pub(crate) fn touch(&mut self, rect: Rect) -> bool {
        let level = rect.left <= rect.right
            && rect.top <= rect.bottom.min(self.height())
            && rect.bottom >= 0;
        if level {
            rect.strips()
                .for_each(|strip| self.touch_strip(strip, rect.top, rect.bottom));
        }
        level
    }

    pub(crate) fn forget_changes(&mut self) {
        self.changed = [UNCHANGED; STRIPS];
    }

    /// The changed rows of each strip, which then count as shown.
    pub(crate) fn take_changes(&mut self) -> impl Iterator<Item = (usize, i32, i32)> + use<> {
        let changed = std::mem::replace(&mut self.changed, [UNCHANGED; STRIPS])
            .into_iter()
            .enumerate();
        changed
            .filter(|(_, (top, end))| top < end)
            .map(|(strip, (top, end))| (strip, top.into(), end.into()))
    }
}
