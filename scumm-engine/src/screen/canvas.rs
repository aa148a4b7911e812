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
use super::{HEIGHT, Rect, STRIP_WIDTH, STRIPS, WIDTH};

/// Where the speech layer has this value, the band under it shows.
const NO_SPEECH: u8 = 0xFD;
/// The rows between which the room lies until a script says otherwise.
const FIRST_ROOM_TOP: i32 = 16;
const FIRST_ROOM_BOTTOM: i32 = 144;

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Bands {
    room: Band,
    text: Band,
    verbs: Band,
}

impl Bands {
    /// Blank bands, with the room between two rows.
    fn around_room(top: i32, bottom: i32) -> Self {
        Bands {
            room: Band::new(top, bottom),
            text: Band::new(0, top),
            verbs: Band::new(bottom, HEIGHT),
        }
    }

    fn get(&self, id: BandId) -> &Band {
        match id {
            BandId::Room => &self.room,
            BandId::Text => &self.text,
            BandId::Verbs => &self.verbs,
        }
    }

    fn get_mut(&mut self, id: BandId) -> &mut Band {
        match id {
            BandId::Room => &mut self.room,
            BandId::Text => &mut self.text,
            BandId::Verbs => &mut self.verbs,
        }
    }
}

/// Every layer of the picture.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Canvas {
    bands: Bands,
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
    /// Who has drawn on each strip of the room.
    pub(crate) usage: Usage,
    /// The strip of the room that is at the left edge of the screen.
    first_strip: i16,
}

/// The room's band, as an actor needs it.
pub(crate) struct Stage<'a> {
    pixels: &'a mut Plane,
    z_planes: &'a Plane,
    height: usize,
    /// For each colour, the one that it becomes under a shadow.
    pub(crate) shadows: &'a [u8; 256],
}

impl Stage<'_> {
    /// Each pixel from a point down to the bottom of the band, with the z-planes that cover it.
    pub(crate) fn column(&mut self, x: i32, y: i32) -> impl Iterator<Item = (&mut u8, u8)> {
        let (strip, column, rows) = match split(x) {
            Some((strip, column)) => (strip, column, (y as usize).min(self.height)..self.height),
            // Off the side of the screen there are no rows.
            None => (0, 0, 0..0),
        };
        let pixels = &mut self.pixels.strip_mut(strip)[rows.clone()];
        let z_planes = &self.z_planes.strip(strip)[rows];

        let both = pixels.iter_mut().zip(z_planes);
        both.map(move |(pixels, z_planes)| (&mut pixels[column], z_planes[column]))
    }
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            bands: Bands::around_room(FIRST_ROOM_TOP, FIRST_ROOM_BOTTOM),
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

impl Canvas {
    /// Puts the room between two rows, and blanks every band.
    pub(crate) fn divide(&mut self, top: i32, bottom: i32) {
        self.bands = Bands::around_room(top, bottom);
        self.scenery = Plane::default();
    }

    pub(crate) fn band(&self, id: BandId) -> &Band {
        self.bands.get(id)
    }

    pub(crate) fn band_mut(&mut self, id: BandId) -> &mut Band {
        self.bands.get_mut(id)
    }

    pub(crate) fn room(&self) -> &Band {
        &self.bands.room
    }

    pub(crate) fn room_mut(&mut self) -> &mut Band {
        &mut self.bands.room
    }

    /// The band that holds a row of the screen.
    pub(crate) fn band_at(&self, y: i32) -> Option<BandId> {
        BandId::ALL.into_iter().find(|&id| self.band(id).holds(y))
    }

    pub(crate) fn stage<'a>(&'a mut self, shadows: &'a [u8; 256]) -> Stage<'a> {
        let height = self.room().height() as usize;
        Stage {
            pixels: &mut self.bands.room.pixels,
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
                .add_all(first + rect.left / STRIP_WIDTH..=last, user);
        }
    }

    /// Puts the scenery back over a rectangle of the room's band; in the dark, black.
    pub(crate) fn uncover(&mut self, rect: Rect, lit: bool) {
        let room = &mut self.bands.room;
        let rect = rect.clipped(room.bounds());
        if lit {
            room.pixels.copy_from(&self.scenery, rect);
        } else {
            room.pixels.fill(rect, 0);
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
        if rect.is_empty() || rect.left > WIDTH {
            return;
        }
        let Some(id) = self.band_at(rect.top) else {
            return;
        };

        let band = self.band(id);
        let rect = rect.moved_up(band.top()).clipped(band.bounds());
        self.touch_wiped(id, rect);
        if id == BandId::Room && scenery_visible {
            self.restore(rect);
        } else {
            self.band_mut(id).pixels.fill(rect, color);
        }
    }

    /// Takes all talk off the screen. Outside the room, that blanks the whole band.
    pub(crate) fn wipe_speech(&mut self, scenery_visible: bool) {
        let Some(id) = self.speech_band.take() else {
            return;
        };
        if self.band(id).height() == 0 {
            return;
        }

        self.touch_wiped(id, self.band(id).bounds());
        if id == BandId::Room {
            self.speech = Plane::filled(NO_SPEECH);
        }
        if id != BandId::Room || !scenery_visible {
            self.band_mut(id).pixels = Plane::default();
        }
    }

    /// Notes a wipe. In the room, the actors that it disturbed must be drawn again.
    fn touch_wiped(&mut self, id: BandId, rect: Rect) {
        if id == BandId::Room {
            self.claim(rect, Users::WIPED);
        } else {
            self.band_mut(id).touch(rect);
        }
    }

    /// Shows what has changed in a band.
    pub(crate) fn show_changes(&mut self, id: BandId) {
        for strip in 0..STRIPS {
            if let Some(rows) = self.band_mut(id).take_changes(strip) {
                self.show_strip(id, strip, rows.top, rows.bottom);
            }
        }
    }

    /// Shows all of the room's band.
    pub(crate) fn show_room(&mut self) {
        self.room_mut().forget_changes();
        for strip in 0..STRIPS {
            self.show_strip(BandId::Room, strip, 0, HEIGHT);
        }
    }

    /// Shows some rows of one strip of a band, with any talk that lies over them.
    pub(crate) fn show_strip(&mut self, id: BandId, strip: usize, top: i32, bottom: i32) {
        let band = self.bands.get(id);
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
