//! Draws verbs, and finds the one under the mouse. A verb is as large as it was last drawn, so a
//! click depends on the widths of a font's letters.

use serde::{Deserialize, Serialize};

use super::image::{self, Image, Rows};
use super::{BandId, Damaged, Rect, STRIP_WIDTH, STRIPS, WIDTH};
use crate::Engine;
use crate::geometry::Point;
use crate::objects::ObjectId;
use crate::talk::Style;
use crate::verbs::{VerbFace, VerbMode, VerbSlot};

/// Where an `IMHD` block has its width and height.
const SIZE_FIELDS: [usize; 2] = [12, 14];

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
    pub(crate) fn move_to(&mut self, origin: Point) {
        (self.reach.left, self.reach.top) = (origin.x, origin.y);
    }

    /// Centred text reaches as far to the left of its origin as to the right.
    fn holds(&self, at: Point, centered: bool) -> bool {
        let Rect {
            left,
            top,
            right,
            bottom,
        } = self.reach;
        let left = if centered {
            left.saturating_mul(2).saturating_sub(right)
        } else {
            left
        };
        (left..right).contains(&at.x) && (top..bottom).contains(&at.y)
    }
}

impl Engine {
    /// The verb that a click at a point of the screen would choose.
    pub fn verb_at(&self, at: Point) -> Option<VerbSlot> {
        self.verbs.slots().rev().find(|&slot| {
            let verb = &self.verbs[slot];
            verb.is_active() && verb.shown.holds(at, verb.centered)
        })
    }

    pub(super) fn follow_mouse_over_verbs(&mut self) {
        if self.input.cursor > 0 {
            self.hover_verb(self.verb_at(self.input.mouse).unwrap_or_default());
        }
    }

    /// Moves the highlight to a verb, or with slot 0 takes it away. Pictures are never highlighted.
    pub(crate) fn hover_verb(&mut self, slot: VerbSlot) {
        let before = self.screen.hovered_verb;
        if before == slot {
            return;
        }
        if !matches!(self.verbs[before].face, VerbFace::Image { .. }) {
            self.draw_verb(before, false);
            self.screen.hovered_verb = slot;
        }
        if !matches!(self.verbs[slot].face, VerbFace::Image { .. })
            && self.verbs[slot].hover_color != 0
        {
            self.draw_verb(slot, true);
            self.screen.hovered_verb = slot;
        }
    }

    /// Draws a verb as it now is, or wipes it if it does not show.
    pub(crate) fn draw_verb(&mut self, slot: VerbSlot, hovered: bool) {
        if slot == VerbSlot::default() {
            return;
        }
        let verb = &self.verbs[slot];
        match verb.face {
            _ if verb.id == 0 || verb.shelf != 0 || verb.mode == VerbMode::Off => {
                self.wipe_verb(slot)
            }
            VerbFace::Blank => self.wipe_verb(slot),
            VerbFace::Text(ref text) => self.draw_text_verb(slot, &text.clone(), hovered),
            VerbFace::Image { room, object } => match self.draw_image_verb(slot, room, object) {
                Some(Ok(())) => {}
                Some(Err(damage)) => self.cannot_draw("damaged image", damage),
                None => self.cannot_draw(
                    "missing image",
                    format_args!("a verb shows object {} of room {room}", object.0),
                ),
            },
        }
    }

    fn wipe_verb(&mut self, slot: VerbSlot) {
        if let Some(covered) = self.verbs[slot].shown.covered.take() {
            let scenery_visible = self.scenery_is_visible();
            self.screen
                .canvas
                .wipe(covered, self.verbs[slot].back_color, scenery_visible);
        }
    }

    fn draw_text_verb(&mut self, slot: VerbSlot, text: &[u8], hovered: bool) {
        self.wipe_verb(slot);
        let verb = &self.verbs[slot];
        let color = match verb.mode {
            VerbMode::Dim => verb.dim_color,
            _ if hovered && verb.hover_color != 0 => verb.hover_color,
            _ => verb.color,
        };
        let at = Point::new(verb.shown.reach.left, verb.shown.reach.top);
        let style = Style {
            at,
            color,
            charset: verb.charset,
            centered: verb.centered,
            ..Style::default()
        };
        let covered = self.write_label(style, text);
        let shown = &mut self.verbs[slot].shown;
        (shown.reach.right, shown.reach.bottom, shown.covered) =
            (covered.right, covered.bottom, Some(covered));
    }

    /// A picture starts on a strip, whatever the verb's x. Returns `None` if the game has no such picture.
    fn draw_image_verb(
        &mut self,
        slot: VerbSlot,
        room: u8,
        object: ObjectId,
    ) -> Option<Result<(), Damaged>> {
        let images = self
            .data
            .object_images(self.data.find_object(room, object).ok()?)?;
        let (image, header) = (
            Image::new(image::state_block(images, 1)?)?,
            images.child(b"IMHD")?,
        );
        let [width, height] =
            SIZE_FIELDS.map(|offset| i32::from(header.word(offset).unwrap_or(0) & !7));

        let (canvas, shown) = (&mut self.screen.canvas, &mut self.verbs[slot].shown);
        let Some(id) = canvas.band_at(shown.reach.top) else {
            return Some(Ok(()));
        };
        shown.reach = Rect::sized(shown.reach.left, shown.reach.top, width, height);
        shown.covered = Some(shown.reach);

        let left = shown.reach.left / STRIP_WIDTH
            - if id == BandId::Room {
                canvas.first_strip()
            } else {
                0
            };
        let band = canvas.band_mut(id);
        let rows = Rows {
            top: shown.reach.top - band.top(),
            height: height as usize,
        };
        Some(
            (left.max(0)..(left + width / STRIP_WIDTH).min(STRIPS as i32)).try_for_each(|strip| {
                band.touch_strip(strip as usize, rows.top, rows.top + height);
                let pixels = band.pixels.strip_mut(strip as usize);
                image
                    .draw(
                        (strip - left) as usize,
                        rows,
                        self.screen.scenery.clear_color,
                        pixels,
                    )
                    .map(drop)
            }),
        )
    }
}
