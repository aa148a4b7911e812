//! Rectangles of pixels.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{STRIP_WIDTH, STRIPS};

/// Some rows, from `top` and stopping short of `bottom`.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct RowSpan {
    pub(crate) top: i32,
    pub(crate) bottom: i32,
}

/// A rectangle that holds its left and top edges, and stops short of its right and bottom ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Rect {
    /// The first column.
    pub(crate) left: i32,
    /// The first row.
    pub(crate) top: i32,
    /// The column after the last.
    pub(crate) right: i32,
    /// The row after the last.
    pub(crate) bottom: i32,
}

impl Rect {
    pub(crate) const fn new(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self {
            left,
            top,
            right,
            bottom,
        }
    }

    /// The rectangle with this top left corner and this size.
    pub(crate) fn sized(left: i32, top: i32, width: i32, height: i32) -> Self {
        Self::new(
            left,
            top,
            left.saturating_add(width),
            top.saturating_add(height),
        )
    }

    pub(crate) fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    /// The same rectangle as seen from a band that begins `rows` down the screen.
    pub(crate) fn moved_up(self, rows: i32) -> Self {
        Self {
            top: self.top.saturating_sub(rows),
            bottom: self.bottom.saturating_sub(rows),
            ..self
        }
    }

    /// The smallest rectangle that holds both.
    pub(crate) fn joined(self, other: Self) -> Self {
        Self::new(
            self.left.min(other.left),
            self.top.min(other.top),
            self.right.max(other.right),
            self.bottom.max(other.bottom),
        )
    }

    /// Pulls every edge inside `bounds`.
    pub(crate) fn clipped(self, bounds: Self) -> Self {
        let x = |x: i32| x.min(bounds.right).max(bounds.left);
        let y = |y: i32| y.min(bounds.bottom).max(bounds.top);
        Self::new(x(self.left), y(self.top), x(self.right), y(self.bottom))
    }

    /// The screen's strips that the engine counts as touched. It takes the right edge as part of
    /// the rectangle, and rounds towards zero, so this is often one more than the pixels need.
    pub(crate) fn strips(self) -> Range<usize> {
        let first = (self.left / STRIP_WIDTH).clamp(0, STRIPS as i32);
        let end = (self.right / STRIP_WIDTH + 1).clamp(first, STRIPS as i32);
        first as usize..end as usize
    }
}
