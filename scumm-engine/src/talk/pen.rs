//! Draws characters one after another.

use super::Inks;
use crate::font::{Font, Glyph};
use crate::message::PADDING;
use crate::screen::{BandId, Canvas, Rect};

/// Where the letters go, which decides what takes them away again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layer {
    /// Over the room, until the talk ends.
    Speech,
    /// Among the actors, until something is drawn there.
    Band,
    /// Into the scenery too, so that they outlast an actor walking by.
    Scenery,
}

/// Where the next character goes, and what it is drawn with.
pub(super) struct Pen<'a> {
    pub(crate) font: Font<'a>,
    /// The font's number.
    pub(crate) charset: u8,
    pub(crate) inks: Inks,
    pub(crate) layer: Layer,
    pub(crate) x: i32,
    pub(crate) y: i32,
    /// The last column that it may draw in.
    pub(crate) clip: i32,
    /// Whether the next glyph starts a line, and so ignores its own offset.
    pub(crate) starts_line: bool,
    /// Whether it leaves no mark.
    pub(crate) is_dry: bool,
    /// What it has covered.
    pub(crate) bounds: Option<Rect>,
}

impl Pen<'_> {
    /// Draws a character, and moves past it. One that does not fit is left out whole.
    pub(crate) fn write(&mut self, character: u8, canvas: &mut Canvas) {
        if character == PADDING {
            return;
        }
        let band = canvas
            .band_at(self.y)
            .or(canvas.band_at(self.y + self.font.height));
        let (Some(id), Some(glyph)) = (band, self.font.glyph(character)) else {
            return;
        };

        let left = if self.starts_line {
            self.x
        } else {
            self.x + glyph.x_offset
        };
        let rect = Rect::sized(left, self.y + glyph.y_offset, glyph.width, glyph.height);
        self.x = rect.right;
        if rect.left < 0 || rect.right > self.clip + 1 {
            return;
        }

        self.starts_line = false;
        self.bounds = Some(rect.joined(self.bounds.unwrap_or(rect)));
        self.stamp(&glyph, rect, id, canvas);
    }

    /// Puts a glyph's pixels in a rectangle of the screen, which is in band `id`.
    fn stamp(&self, glyph: &Glyph, rect: Rect, id: BandId, canvas: &mut Canvas) {
        let in_band = rect.moved_up(canvas.band(id).top());
        canvas.band_mut(id).touch(in_band);
        if self.layer == Layer::Speech {
            canvas.speech_band = Some(id);
        }
        if self.is_dry {
            return;
        }

        let (plane, at) = match (id, self.layer) {
            (BandId::Room, Layer::Speech) => (&mut canvas.speech, rect),
            (BandId::Room, Layer::Scenery) => (&mut canvas.scenery, in_band),
            _ => (&mut canvas.band_mut(id).pixels, in_band),
        };
        for pixel in glyph.inked() {
            // A font of eight bits has more inks than the table, and those are palette entries.
            let color = self.inks.get(usize::from(pixel.ink)).unwrap_or(&pixel.ink);
            plane.set(at.left + pixel.x, at.top + pixel.y, *color);
        }

        if id == BandId::Room && self.layer == Layer::Scenery {
            canvas.uncover(in_band, true);
        }
    }
}
