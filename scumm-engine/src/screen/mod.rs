//! Everything that is seen: a 320×200 picture of palette entries, and the 256 colours behind them.
//!
//! The engine was made for machines that could not repaint the screen every frame, so it keeps its
//! pictures and mends them strip by strip. Games lean on that: what a script draws stays until
//! something passes over it. We keep the same books, and so get the same pixels.

mod band;
mod blast;
mod canvas;
mod codec;
pub(crate) mod cursor;
mod effect;
pub(crate) mod image;
mod light;
mod painter;
pub(crate) mod palette;
mod plane;
mod rect;
mod scenery;
mod sprite;
mod transition;
mod unpacked;
mod usage;

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::Picture;

use crate::geometry::Point;
pub(crate) use crate::geometry::{
    SCREEN_HEIGHT as HEIGHT, SCREEN_WIDTH as WIDTH, STRIP as STRIP_WIDTH,
};
use crate::ids::VerbSlot;
pub(crate) use band::BandId;
pub use blast::Blast;
use blast::QueuedBlast;
pub(crate) use canvas::{Canvas, Stage};
use cursor::Cursor;
use light::Flashlight;
pub(crate) use light::Lights;
pub(crate) use painter::RoomPainter;
use palette::Palette;
use plane::Plane;
pub(crate) use rect::{Rect, RowSpan};
use scenery::Scenery;
pub(crate) use scenery::z_plane_count;
pub(crate) use transition::Fader;
use transition::Transitions;
pub(crate) use unpacked::StoredImage;
pub(crate) use usage::Users;

/// Strips across the screen.
pub(crate) const STRIPS: usize = (WIDTH / STRIP_WIDTH) as usize;
/// How many rows a shaking screen is lifted, frame after frame.
const SHAKE: [usize; 8] = [0, 1, 2, 1, 0, 2, 3, 1];
/// The colour with which a script's box puts the scenery back.
const SCENERY_COLOR: i32 = -1;

/// The picture, and all that is remembered in order to draw the next.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Screen {
    pub(crate) canvas: Canvas,
    pub(crate) scenery: Scenery,
    palette: Arc<Palette>,
    /// The palette as of the last picture shown: a script's changes wait for the frame to end.
    shown_palette: Arc<Palette>,
    /// Which of the room's palettes is in use.
    pub(crate) room_palette: u8,
    pub(crate) transitions: Transitions,
    pub(crate) flashlight: Flashlight,
    pub(crate) cursor: Cursor,
    blasts: Vec<QueuedBlast>,
    /// The verb that is drawn in its colour for being under the mouse.
    pub(crate) hovered_verb: VerbSlot,
    shaking: bool,
}

impl Screen {
    /// The rows of the screen that the room takes.
    pub(crate) fn room_rows(&self) -> Range<i32> {
        let top = self.canvas.room().top();
        top..top + self.room_height()
    }

    /// How many rows of the room show.
    pub(crate) fn room_height(&self) -> i32 {
        self.canvas.room().height()
    }

    /// The x in the room of the screen's left edge.
    pub(crate) fn room_left(&self) -> i32 {
        self.canvas.first_strip() * STRIP_WIDTH
    }

    /// The strips of the room that are on the screen.
    pub(crate) fn strips_in_view(&self) -> Range<i32> {
        let first = self.canvas.first_strip();
        first..first + STRIPS as i32
    }

    /// Whether any talk has been drawn, and not yet wiped.
    pub(crate) fn has_talk(&self) -> bool {
        self.canvas.speech_band.is_some()
    }

    /// The palette entry at a point of the screen, under any talk.
    pub fn pixel(&self, at: Point) -> Option<u8> {
        let band = self.canvas.band(self.canvas.band_at(at.y)?);
        band.pixels.get(at.x, at.y - band.top())
    }

    /// The palette entry at a point of the room's band.
    pub fn room_pixel(&self, at: Point) -> Option<u8> {
        if at.y >= self.room_height() {
            return None;
        }
        self.canvas.room().pixels.get(at.x, at.y)
    }

    /// The room's band, for actors to be drawn on.
    pub(crate) fn stage(&mut self) -> Stage<'_> {
        self.canvas.stage(&self.palette.shadows)
    }

    pub(crate) fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The palette, to change. Copies of the machine share it until then.
    pub(crate) fn palette_mut(&mut self) -> &mut Palette {
        Arc::make_mut(&mut self.palette)
    }

    /// Lets the player see the palette as it now is.
    pub(crate) fn show_palette(&mut self) {
        self.shown_palette.clone_from(&self.palette);
    }

    /// Lets the player see whatever has been drawn since the last time.
    pub(crate) fn show_changes(&mut self, has_scrolled: bool) {
        self.canvas.show_changes(BandId::Verbs);
        self.canvas.show_changes(BandId::Text);
        if has_scrolled {
            self.canvas.show_room();
        } else {
            self.canvas.show_changes(BandId::Room);
        }
    }

    /// What the player sees, less the cursor and any shaking.
    pub(crate) fn picture(&self, in_grey: bool) -> Picture {
        picture_of(&self.canvas.shown, &self.shown_palette, in_grey)
    }

    /// Starts or stops the screen shaking.
    pub(crate) fn set_shake(&mut self, shaking: bool) {
        self.scenery.all_stale |= self.shaking != shaking;
        self.shaking = shaking;
    }

    /// Lifts the picture of a frame by a few rows, if the screen is shaking.
    pub(crate) fn shake(&self, picture: &mut Picture, frame: usize) {
        if self.shaking {
            let rows = SHAKE[frame % SHAKE.len()];
            picture.pixels.drain(..rows * WIDTH as usize);
            picture.pixels.resize((WIDTH * HEIGHT) as usize, 0);
        }
    }

    /// Fills the rectangle between two corners, both included, within the band that holds the
    /// first.
    pub(crate) fn draw_box(&mut self, from: Point, to: Point, color: i32) {
        let Some(id) = self.canvas.band_at(from.y) else {
            return;
        };
        let band = self.canvas.band_mut(id);
        let on_screen = Rect::sized(from.x, from.y, 1, 1).joined(Rect::sized(to.x, to.y, 1, 1));
        let rect = on_screen.moved_up(band.top()).clipped(band.bounds());
        if rect.is_empty() {
            return;
        }

        band.touch(rect);
        if color == SCENERY_COLOR && id == BandId::Room {
            self.canvas.restore(rect);
        } else {
            band.pixels.fill(rect, color as u8);
        }
    }
}

fn picture_of(plane: &Plane, palette: &Palette, in_grey: bool) -> Picture {
    Picture {
        width: WIDTH as u32,
        height: HEIGHT as u32,
        pixels: plane.to_rows(),
        palette: if in_grey {
            palette.colors.map(palette::grey)
        } else {
            palette.colors
        },
    }
}
