//! The layers that make up the screen, and the ways of wiping and showing them.
//!
//! ```text
//! scenery    the room and its objects          ─┐ copied back to wipe an actor
//! bands      text · scenery with actors · verbs ┘─┐
//! speech     talk, over the room                ──┴─ shown
//! ```

use serde::{Deserialize, Serialize};

use super::band::{Band, BandId};
use super::plane::{Plane, split};
use super::usage::{Usage, Users};
use super::{Rect, STRIP_WIDTH, STRIPS, WIDTH};

/// Where the speech layer has this value, the band under it shows.
const NO_SPEECH: u8 = 0xFD;
/// The rows between which the room lies until a script says otherwise.
const FIRST_LAYOUT: (i32, i32) = (16, 144);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Canvas {
    bands: [Band; 3],
    /// The room's band without its actors.
    pub(crate) scenery: Plane,
    /// For each pixel of the room's band, a bit for each z-plane that covers it.
    pub(crate) z_planes: Plane,
    /// Talk is kept apart from the room, so that actors can move under it.
    pub(crate) speech: Plane,
    /// The band that has talk on it.
    pub(crate) speech_band: Option<BandId>,
    /// What the player sees.
    pub(crate) shown: Plane,
    pub(crate) usage: Usage,
    /// The strip of the room that is at the left edge of the screen.
    first_strip: i16,
}

/// The room's band, as an actor needs it.
pub(crate) struct Stage<'a> {
    pixels: &'a mut Plane,
    z_planes: &'a Plane,
    height: usize,
    pub(crate) shadows: &'a [u8; 256],
}

impl Stage<'_> {
    /// Each pixel from a point down to the bottom of the band, with the z-planes that cover it.
    pub(crate) fn column(&mut self, x: i32, y: i32) -> impl Iterator<Item = (&mut u8, u8)> {
        let (strip, column) = split(x).unwrap_or_default();
        let rows = if split(x).is_some() {
            (y as usize).min(self.height)..self.height
        } else {
            0..0
        };
        let both = self.pixels.strip_mut(strip)[rows.clone()]
            .iter_mut()
            .zip(&self.z_planes.strip(strip)[rows]);
        both.map(move |(pixels, z_planes)| (&mut pixels[column], z_planes[column]))
    }
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            bands: bands(FIRST_LAYOUT),
            scenery: Plane::default(),
            z_planes: Plane::default(),
            speech: Plane::filled(NO_SPEECH),
            speech_band: None,
            shown: Plane::default(),
            usage: Usage::default(),
            first_strip: 0,
        }
    }
}

fn bands((top, bottom): (i32, i32)) -> [Band; 3] {
    [
        Band::new(top, bottom),
        Band::new(0, top),
        Band::new(bottom, i32::MAX),
    ]
}

impl Canvas {
    /// Puts the room between two rows, and blanks every band.
    pub(crate) fn divide(&mut self, top: i32, bottom: i32) {
        self.bands = bands((top, bottom));
        self.scenery = Plane::default();
    }

    pub(crate) fn band(&self, id: BandId) -> &Band {
        &self.bands[id as usize]
    }

    pub(crate) fn band_mut(&mut self, id: BandId) -> &mut Band {
        &mut self.bands[id as usize]
    }

    pub(crate) fn room(&self) -> &Band {
        self.band(BandId::Room)
    }

    pub(crate) fn room_mut(&mut self) -> &mut Band {
        self.band_mut(BandId::Room)
    }

    pub(crate) fn band_at(&self, y: i32) -> Option<BandId> {
        BandId::ALL.into_iter().find(|&id| self.band(id).holds(y))
    }

    pub(crate) fn stage<'a>(&'a mut self, shadows: &'a [u8; 256]) -> Stage<'a> {
        let height = self.room().height() as usize;
        Stage {
            pixels: &mut self.bands[BandId::Room as usize].pixels,
            z_planes: &self.z_planes,
            height,
            shadows,
        }
    }

    pub(crate) fn first_strip(&self) -> i32 {
        self.first_strip.into()
    }

    /// Moves the view. What stays in view is kept; the strips that come in must be drawn.
    pub(crate) fn scroll_to(&mut self, first_strip: i16) {
        let strips = i32::from(first_strip) - self.first_strip();
        if strips != 0 {
            self.first_strip = first_strip;
            self.room_mut().pixels.scroll(strips);
            self.scenery.scroll(strips);
            self.z_planes.scroll(strips);
        }
    }

    /// Notes that `user` has changed a rectangle of the room's band.
    pub(crate) fn claim(&mut self, rect: Rect, user: Users) {
        if self.room_mut().touch(rect) {
            let first = self.first_strip();
            let last = rect.right.saturating_add(first * STRIP_WIDTH) / STRIP_WIDTH;
            self.usage
                .add_all(rect.left / STRIP_WIDTH + first..=last, user);
        }
    }

    /// Puts the scenery back over a rectangle of the room's band; in the dark, black.
    pub(crate) fn uncover(&mut self, rect: Rect, lit: bool) {
        let room = &mut self.bands[BandId::Room as usize];
        let rect = rect.clipped(room.bounds());
        if lit {
            room.pixels.copy_from(&self.scenery, rect)
        } else {
            room.pixels.fill(rect, 0)
        }
    }

    /// Does [`uncover`](Self::uncover) to some rows of one strip of the screen.
    pub(crate) fn uncover_strip(&mut self, strip: usize, top: i32, bottom: i32, lit: bool) {
        if top < bottom {
            let left = strip as i32 * STRIP_WIDTH;
            self.uncover(Rect::new(left, top, left + STRIP_WIDTH, bottom), lit);
            self.room_mut().touch_strip(strip, top, bottom);
        }
    }

    /// Puts the scenery back over a rectangle of the room's band, and takes talk off it too.
    pub(crate) fn restore(&mut self, rect: Rect) {
        self.uncover(rect, true);
        if self.speech_band.is_some() {
            self.speech.fill(rect, NO_SPEECH);
        }
    }

    /// Wipes a rectangle of the screen: to the scenery where there is any to see, else to `color`.
    pub(crate) fn wipe(&mut self, rect: Rect, color: u8, scenery_visible: bool) {
        let rect = Rect {
            top: rect.top.max(0),
            ..rect
        };
        let Some(id) = self
            .band_at(rect.top)
            .filter(|_| !rect.is_empty() && rect.left <= WIDTH)
        else {
            return;
        };
        let rect = rect
            .moved_up(self.band(id).top())
            .clipped(self.band(id).bounds());
        self.touch_wiped(id, rect);
        if id == BandId::Room && scenery_visible {
            self.restore(rect);
        } else {
            self.band_mut(id).pixels.fill(rect, color);
        }
    }

    /// Takes all talk off the screen. Outside the room, that blanks the whole band.
    pub(crate) fn wipe_speech(&mut self, scenery_visible: bool) {
        let Some(id) = self
            .speech_band
            .take()
            .filter(|&id| self.band(id).height() > 0)
        else {
            return;
        };
        self.touch_wiped(id, self.band(id).bounds());
        if id == BandId::Room {
            self.speech = Plane::filled(NO_SPEECH);
        }
        if id != BandId::Room || !scenery_visible {
            self.band_mut(id).pixels = Plane::default();
        }
    }

    fn touch_wiped(&mut self, id: BandId, rect: Rect) {
        if id == BandId::Room {
            self.claim(rect, Users::WIPED);
        } else {
            self.band_mut(id).touch(rect);
        }
    }

    /// Shows what has changed in a band.
    pub(crate) fn show_changes(&mut self, id: BandId) {
        for (strip, top, bottom) in self.band_mut(id).take_changes() {
            self.show_strip(id, strip, top, bottom);
        }
    }

    /// Shows all of the room's band.
    pub(crate) fn show_room(&mut self) {
        self.room_mut().forget_changes();
        (0..STRIPS).for_each(|strip| self.show_strip(BandId::Room, strip, 0, i32::MAX));
    }

    /// Shows some rows of one strip of a band, with any talk that lies over them.
    pub(crate) fn show_strip(&mut self, id: BandId, strip: usize, top: i32, bottom: i32) {
        let band = &self.bands[id as usize];
        let bottom = bottom.clamp(0, band.height()) as usize;
        let top = (top as usize).min(bottom);
        let on_screen = top + band.top() as usize..bottom + band.top() as usize;
        let under = band.pixels.strip(strip)[top..bottom].as_flattened();
        let over = self.speech.strip(strip)[on_screen.clone()].as_flattened();
        let shown = self.shown.strip_mut(strip)[on_screen].as_flattened_mut();
        for ((shown, &under), &over) in shown.iter_mut().zip(under).zip(over) {
            *shown = if over == NO_SPEECH { under } else { over };
        }
    }
}
