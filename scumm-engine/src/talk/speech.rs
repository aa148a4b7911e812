//! The message that is being said: how far it has got, how long its page stays, and where it goes.

use serde::{Deserialize, Serialize};

use super::Token;
use crate::actors::{Actor, FULL_SIZE};
use crate::geometry::{Point, SCREEN_HEIGHT, SCREEN_WIDTH};

/// Talk over an actor's head keeps its middle this far from the sides of the screen.
const SIDE_MARGIN: i32 = 80;
/// It keeps its top this far from the bottom.
const BOTTOM_MARGIN: i32 = 40;

/// How far a message has got. Scripts see these numbers in a global.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Progress {
    #[default]
    Silent = 0,
    LastPage = 1,
    MoreToCome = 0xFF,
}

/// The message that is being said.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Speech {
    pub(crate) progress: Progress,
    /// What has not been shown yet.
    pub(super) rest: Vec<Token>,
    /// Jiffies until the page that is up has been read.
    pub(super) delay: i32,
    /// The speaker's colour.
    pub(super) color: u8,
    /// Where the next letter goes.
    pub(crate) next: Point,
    /// Whether the next message adds to this one.
    pub(crate) kept: bool,
    /// Whether the speaker's mouth has been started, and so must be stopped.
    pub(crate) mouth_moving: bool,
}

impl Speech {
    /// Takes up a message. Its first page is due at once.
    pub(crate) fn begin(&mut self, message: Vec<Token>, color: u8) {
        self.progress = Progress::MoreToCome;
        self.rest = message;
        self.delay = 0;
        self.color = color;
    }

    pub(crate) fn stop(&mut self) {
        self.progress = Progress::Silent;
        self.delay = 0;
        self.kept = false;
    }

    /// Gives the player some more time with the page.
    pub(crate) fn pass(&mut self, jiffies: i32) {
        self.delay = self.delay.saturating_sub(jiffies).max(0);
    }

    /// Counts the page as read.
    pub(crate) fn skip_page(&mut self) {
        self.delay = 0;
    }

    /// Whether the page that is up has had its time.
    pub(crate) fn page_is_read(&self) -> bool {
        self.delay == 0
    }
}

/// Where on the screen talk goes that is over an actor's head.
///
/// A release may have a global for the `height`: a row of the screen, or if it is negative a
/// distance above the feet. Otherwise each actor has its own place.
pub(crate) fn over_head(actor: &Actor, height: Option<i32>, room_left: i32) -> Point {
    let Point { mut x, mut y } = actor.drawn_position();
    match height {
        Some(row @ 0..) => y = row,
        Some(above) => y = y.wrapping_add(half_scaled(above, actor.scale_y)),
        None => {
            x = x.wrapping_add(half_scaled(actor.talk_offset.x, actor.scale_x));
            y = y.wrapping_add(half_scaled(actor.talk_offset.y, actor.scale_y));
            y = y.min(SCREEN_HEIGHT - BOTTOM_MARGIN);
        }
    }

    let x = x
        .wrapping_sub(room_left)
        .clamp(SIDE_MARGIN, SCREEN_WIDTH - SIDE_MARGIN);
    Point::new(x, y.max(1))
}

/// Talk comes only half as close to a shrinking actor as its head does.
fn half_scaled(offset: i32, scale: u8) -> i32 {
    let scaled = offset.wrapping_mul(scale.into()) / i32::from(FULL_SIZE);
    scaled.wrapping_add(offset.wrapping_sub(scaled) / 2)
}
