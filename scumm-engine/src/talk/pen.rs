//! Draws characters one after another.

use super::font::{Font, Glyph};
use super::token::PADDING;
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

pub(super) struct Pen<'a> {
    pub(crate) font: Font<'a>,
    /// The palette entry of each ink. Ink 1 is the text's colour; the others are its outline.
    pub(crate) inks: [u8; 16],
    pub(crate) layer: Layer,
    pub(crate) x: i32,
    pub(crate) y: i32,
    /// The last column that it may draw in.
    pub(crate) clip: i32,
    /// Whether the next glyph starts a line, and so ignores its own offset.
    pub(crate) flush: bool,
    /// What it has covered.
    pub(crate) bounds: Option<Rect>,
}

impl Pen<'_> {
    pub(crate) fn write(&mut self, character: u8, canvas: &mut Canvas) {
        let Some(id) = canvas
            .band_at(self.y)
            .or(canvas.band_at(self.y + self.font.height))
        else {
            return;
        };
        let Some(glyph) = self.font.glyph(character).filter(|_| character != PADDING) else {
            return;
        };
        let left = self.x + if self.flush { 0 } else { glyph.x_offset };
        let rect = Rect::sized(left, self.y + glyph.y_offset, glyph.width, glyph.height);
        self.x = rect.right;
        if rect.left < 0 || rect.right > self.clip + 1 {
            return;
        }
        self.flush = false;
        self.bounds = Some(self.bounds.map_or(rect, |bounds| bounds.joined(rect)));
        self.stamp(&glyph, rect, id, canvas);
    }

    fn stamp(&self, glyph: &Glyph, rect: Rect, id: BandId, canvas: &mut Canvas) {
        let in_band = rect.moved_up(canvas.band(id).top());
        canvas.band_mut(id).touch(in_band);
        if self.layer == Layer::Speech {
            canvas.speech_band = Some(id);
        }
        let (plane, at) = match (id, self.layer) {
            (BandId::Room, Layer::Speech) => (&mut canvas.speech, rect),
            (BandId::Room, Layer::Scenery) => (&mut canvas.scenery, in_band),
            _ => (&mut canvas.band_mut(id).pixels, in_band),
        };
        for (x, y, ink) in glyph.inked() {
            plane.set(
                at.left + x,
                at.top + y,
                self.inks.get(usize::from(ink)).copied().unwrap_or(ink),
            );
        }
        if (id, self.layer) == (BandId::Room, Layer::Scenery) {
            canvas.uncover(in_band, true);
        }
    }
}
