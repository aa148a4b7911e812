//! Draws and wipes one verb. A verb is as large as it was last drawn, so a click depends on the
//! widths of a font's letters.

use serde::{Deserialize, Serialize};

use super::{Verb, VerbMode};
use crate::draw_errors::DrawErrors;
use crate::geometry::{Point, STRIP};
use crate::ids::ObjectId;
use crate::resources::{ImageHeader, Resources};
use crate::screen::image::{self, Damaged, Image, Rows};
use crate::screen::{BandId, Canvas, Rect, STRIPS, Screen, WIDTH};

/// Where a verb is on the screen.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct VerbBox {
    /// From its origin to the far corner of what was last drawn.
    reach: Rect,
    /// What must be wiped before it is drawn again.
    covered: Option<Rect>,
}

impl Default for VerbBox {
    fn default() -> Self {
        Self {
            reach: Rect::new(0, 0, WIDTH - 1, 0),
            covered: None,
        }
    }
}

impl VerbBox {
    pub(super) fn move_to(&mut self, origin: Point) {
        self.reach.left = origin.x;
        self.reach.top = origin.y;
    }

    /// Centred text reaches as far to the left of its origin as to the right.
    pub(super) fn holds(&self, at: Point, centered: bool) -> bool {
        let Rect {
            mut left,
            top,
            right,
            bottom,
        } = self.reach;
        if centered {
            left = left.saturating_mul(2).saturating_sub(right);
        }
        (left..right).contains(&at.x) && (top..bottom).contains(&at.y)
    }
}

impl Verb {
    /// Takes it off the screen.
    pub(crate) fn wipe(&mut self, canvas: &mut Canvas, scenery_visible: bool) {
        if let Some(covered) = self.shown.covered.take() {
            canvas.wipe(covered, self.back_color, scenery_visible);
        }
    }

    /// Where its text begins, or is centred.
    pub(crate) fn text_position(&self) -> Point {
        Point::new(self.shown.reach.left, self.shown.reach.top)
    }

    pub(crate) fn text_color(&self, hovered: bool) -> u8 {
        if self.mode == VerbMode::Dim {
            self.dim_color
        } else if hovered && self.hover_color != 0 {
            self.hover_color
        } else {
            self.color
        }
    }

    /// Notes what its text has been drawn over.
    pub(crate) fn note_text_drawn(&mut self, covered: Rect) {
        self.shown.reach.right = covered.right;
        self.shown.reach.bottom = covered.bottom;
        self.shown.covered = Some(covered);
    }

    /// Draws it as the first image of one of a room's objects.
    pub(crate) fn draw_image(
        &mut self,
        room: u8,
        object: ObjectId,
        data: &Resources,
        screen: &mut Screen,
        mut errors: DrawErrors,
    ) {
        let Some((image, header)) = first_image(data, room, object) else {
            errors.report(
                "missing image",
                format_args!("a verb shows object {} of room {room}", object.0),
            );
            return;
        };
        if let Err(damage) = self.paint(image, header, screen) {
            errors.report("damaged image", damage);
        }
    }

    /// A picture starts on a strip, whatever the verb's x, and is a whole number of squares.
    fn paint(
        &mut self,
        image: Image,
        header: ImageHeader,
        screen: &mut Screen,
    ) -> Result<(), Damaged> {
        let Rect { left, top, .. } = self.shown.reach;
        let Some(id) = screen.canvas.band_at(top) else {
            return Ok(());
        };
        let strips = header.width() / STRIP;
        let height = header.height() / STRIP * STRIP;
        self.shown.reach = Rect::sized(left, top, strips * STRIP, height);
        self.shown.covered = Some(self.shown.reach);

        // Over the room, its x is one of the room's, and not of the screen's.
        let mut first = left / STRIP;
        if id == BandId::Room {
            first -= screen.canvas.first_strip();
        }

        let band = screen.canvas.band_mut(id);
        let rows = Rows {
            top: top - band.top(),
            height: height as usize,
        };
        for strip in first.max(0)..(first + strips).min(STRIPS as i32) {
            band.touch_strip(strip as usize, rows.top, rows.bottom());
            let pixels = band.pixels.strip_mut(strip as usize);
            image.draw(
                (strip - first) as usize,
                rows,
                screen.scenery.clear_color,
                pixels,
            )?;
        }
        Ok(())
    }
}

fn first_image(
    data: &Resources,
    room: u8,
    object: ObjectId,
) -> Option<(Image<'_>, ImageHeader<'_>)> {
    let origin = data.find_object(room, object).ok()?;
    let images = data.object_images(origin)?;
    let image = Image::new(image::state_block(images, 1)?)?;
    Some((image, ImageHeader::of(images)?))
}
