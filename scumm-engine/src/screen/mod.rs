//! Everything that is seen: a 320×200 picture of palette entries, and the 256 colours behind them.
//!
//! The engine was made for machines that could not repaint the screen every frame, so it keeps its
//! pictures and mends them strip by strip. Games lean on that: what a script draws stays until
//! something passes over it. We keep the same books, and so get the same pixels.

mod band;
mod blast;
mod canvas;
mod codec;
mod colors;
mod cursor;
mod effect;
mod image;
mod light;
mod palette;
mod plane;
mod rect;
mod scenery;
mod sprite;
mod transition;
mod usage;
mod verb;

use std::fmt::Display;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Picture};

use crate::Engine;
use crate::geometry::Point;
pub(crate) use crate::geometry::{
    SCREEN_HEIGHT as HEIGHT, SCREEN_WIDTH as WIDTH, STRIP as STRIP_WIDTH,
};
pub(crate) use band::BandId;
pub use blast::Blast;
pub(crate) use canvas::{Canvas, Stage};
use palette::Palette;
pub(crate) use rect::Rect;
pub(crate) use usage::Users;
pub(crate) use verb::VerbBox;

/// Strips across the screen.
pub(crate) const STRIPS: usize = (WIDTH / STRIP_WIDTH) as usize;
/// How many rows a shaking screen is lifted, frame after frame.
const SHAKE: [usize; 8] = [0, 1, 2, 1, 0, 2, 3, 1];

/// The picture, and all that is remembered in order to draw the next.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Screen {
    pub(crate) canvas: Canvas,
    pub(crate) scenery: scenery::Scenery,
    palette: Arc<Palette>,
    /// The palette as of the last picture shown: a script's changes wait for the frame to end.
    shown_palette: Arc<Palette>,
    /// Which of the room's palettes is in use.
    room_palette: u8,
    transitions: transition::Transitions,
    flashlight: light::Flashlight,
    cursor: cursor::Cursor,
    blasts: Vec<blast::Queued>,
    hovered_verb: crate::verbs::VerbSlot,
    shaking: bool,
    /// What a strict run halts on at the end of the frame.
    #[serde(skip)]
    fault: Option<Fault>,
}

/// Something wrong with a picture in the game's data.
struct Damaged {
    position: usize,
    what: String,
}

impl Display for Damaged {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{}, at byte {} of the data file",
            self.what, self.position
        )
    }
}

impl Screen {
    /// The rows of the screen that the room takes.
    pub(crate) fn room_rows(&self) -> std::ops::Range<i32> {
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
        self.canvas
            .room()
            .pixels
            .get(at.x, at.y)
            .filter(|_| at.y < self.room_height())
    }

    /// The room's band, for actors to be drawn on.
    pub(crate) fn stage(&mut self) -> Stage<'_> {
        self.canvas.stage(&self.palette.shadows)
    }
}

impl Engine {
    // ANCHOR: draw_frame
    /// Draws and shows a frame of a room.
    pub(crate) fn draw_frame(&mut self) {
        self.mend_scenery();
        self.wipe_actors();
        self.move_flashlight();
        self.draw_actors();
        self.screen.scenery.all_stale = false;
        self.advance_palette();
        self.fade_in_if_due();
        self.follow_mouse_over_verbs();
        self.show_palette();
        self.present();
    }
    // ANCHOR_END: draw_frame

    /// Shows whatever has been drawn since the last time.
    pub(crate) fn present(&mut self) {
        self.draw_blasts();
        let canvas = &mut self.screen.canvas;
        canvas.show_changes(BandId::Verbs);
        canvas.show_changes(BandId::Text);
        if self.camera.x == self.camera.last_x {
            canvas.show_changes(BandId::Room);
        } else {
            canvas.show_room();
        }
        self.remove_blasts();
    }

    /// The screen. `as_played` adds what only a player sees: the cursor, and any shaking.
    pub fn picture(&self, as_played: bool) -> Picture {
        let mut picture = self.picture_of(&self.screen.canvas.shown, &self.screen.shown_palette);
        let frame = self.outbox.frame() as usize;
        if as_played && self.screen.shaking {
            picture
                .pixels
                .drain(..SHAKE[frame % SHAKE.len()] * WIDTH as usize);
            picture.pixels.resize((WIDTH * HEIGHT) as usize, 0);
        }
        if as_played && self.input.cursor > 0 {
            self.screen
                .cursor
                .draw(&mut picture, self.input.mouse, frame);
        }
        picture
    }

    fn picture_of(&self, plane: &plane::Plane, palette: &Palette) -> Picture {
        let in_grey = self
            .traits()
            .grey_switch
            .and_then(|switch| self.vars.get(switch))
            .is_some_and(|on| on != 0);
        let palette = if in_grey {
            palette.colors.map(palette::grey)
        } else {
            palette.colors
        };
        Picture {
            width: WIDTH as u32,
            height: HEIGHT as u32,
            pixels: plane.to_rows(),
            palette,
        }
    }

    /// Puts the room between two rows of the screen, with text above it and verbs below. All are blank.
    pub fn divide_screen(&mut self, top: i32, bottom: i32) {
        self.screen.canvas.divide(top, bottom);
    }

    /// Starts or stops the screen shaking.
    pub fn set_shake(&mut self, shaking: bool) {
        self.screen.scenery.all_stale |= self.screen.shaking != shaking;
        self.screen.shaking = shaking;
    }

    /// Fills the rectangle between two corners, both included, within the band that holds the first.
    /// The colour -1 puts the scenery back instead.
    pub fn draw_box(&mut self, from: Point, to: Point, color: i32) {
        let canvas = &mut self.screen.canvas;
        let Some(id) = canvas.band_at(from.y) else {
            return;
        };
        let rect = Rect::sized(from.x, from.y, 1, 1).joined(Rect::sized(to.x, to.y, 1, 1));
        let band = canvas.band_mut(id);
        let rect = rect.moved_up(band.top()).clipped(band.bounds());
        if rect.is_empty() {
            return;
        }
        band.touch(rect);
        if color == -1 && id == BandId::Room {
            canvas.restore(rect);
        } else {
            band.pixels.fill(rect, color as u8);
        }
    }

    /// Counts something that cannot be drawn. Play goes on without it, unless the run is strict.
    pub(crate) fn cannot_draw(&mut self, kind: &str, detail: impl Display) {
        if let Err(fault) = self.outbox.absorb(kind, detail) {
            self.screen.fault.get_or_insert(fault);
        }
    }

    /// Fails if a strict run has met something that cannot be drawn.
    pub(crate) fn check_drawing(&mut self) -> Result<(), Fault> {
        self.screen.fault.take().map_or(Ok(()), Err)
    }
}
