//! Paints the scenery: the room's background where it is stale, and then the objects over it.

use std::mem;
use std::ops::Range;

use super::image::{Damaged, Image, Rows, Z_PLANES, object_image};
use super::plane::Row;
use super::{Lights, STRIP_WIDTH, Screen, Users, WIDTH};
use crate::draw_errors::DrawErrors;
use crate::objects::{Class, Objects};
use crate::resources::Resources;
use crate::room::Room;

/// Cuts an object's height to 16 bits, and to a whole number of squares of 8 pixels.
const WHOLE_SQUARES: i32 = 0xFFF8;

/// What an image does to the z-planes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stencil {
    /// Each of its planes replaces the room's.
    Replace,
    /// The same, except that a transparent strip adds to the room's.
    Overlay,
    /// As `Overlay`, with its first plane going into all of the room's: it hides every actor.
    OverlayAll,
}

/// An image on its way into the scenery.
struct Patch<'a> {
    image: Image<'a>,
    /// The strip of the room at which it begins.
    left: i32,
    rows: Rows,
    stencil: Stencil,
}

/// What it takes to paint the scenery.
pub(crate) struct RoomPainter<'a> {
    pub(crate) screen: &'a mut Screen,
    /// Painting an object changes its height.
    pub(crate) room: &'a mut Room,
    pub(crate) objects: &'a Objects,
    pub(crate) data: &'a Resources,
    pub(crate) lights: Lights,
    pub(crate) errors: DrawErrors<'a>,
}

impl RoomPainter<'_> {
    /// Paints what is stale, and what has come into view now that the camera has `scrolled`.
    pub(crate) fn repaint(&mut self, scrolled: i32) {
        let view = self.screen.strips_in_view();
        let exposed = self.exposed_strips(scrolled);
        if exposed == view {
            self.screen.flashlight.forget();
        }

        let some_are_stale = mem::take(&mut self.screen.scenery.strips_stale);
        for strip in view.clone() {
            let is_marked = self.screen.canvas.usage.of(strip).has(Users::BACKGROUND);
            if exposed.contains(&strip) || (some_are_stale && is_marked) {
                self.paint_background(strip);
            }
        }
        self.paint_objects(if some_are_stale { view } else { exposed });
    }

    /// The strips in view that have nothing worth keeping. A scroll of one strip exposes only that.
    fn exposed_strips(&self, scrolled: i32) -> Range<i32> {
        let view = self.screen.strips_in_view();
        if self.screen.scenery.all_stale {
            view
        } else if scrolled == 0 {
            0..0
        } else if scrolled == STRIP_WIDTH {
            view.end - 1..view.end
        } else if scrolled == -STRIP_WIDTH {
            view.start..view.start + 1
        } else {
            view
        }
    }

    /// Paints the objects that scripts have asked for, over whatever is there.
    pub(crate) fn paint_queued_objects(&mut self) {
        for slot in mem::take(&mut self.screen.scenery.queue) {
            self.paint_whole_object(slot.into());
        }
    }

    /// Paints as much of the object in a slot as is in view.
    pub(crate) fn paint_whole_object(&mut self, slot: usize) {
        self.paint_object(slot, self.screen.strips_in_view());
    }

    fn paint_background(&mut self, strip: i32) {
        self.screen.canvas.usage.add(strip, Users::BACKGROUND);
        if strip >= self.room.width / STRIP_WIDTH {
            return;
        }
        let Some(image) = self.room.block(self.data).and_then(Image::of_room) else {
            return;
        };

        let rows = Rows {
            top: 0,
            height: self.screen.room_height() as usize,
        };
        let patch = Patch {
            image,
            left: 0,
            rows,
            stencil: Stencil::Replace,
        };
        self.paint(&patch, strip..strip + 1);
    }

    /// Paints every object that shows, from the back, within some strips.
    fn paint_objects(&mut self, strips: Range<i32>) {
        let count = self.room.objects.len();
        for index in 1..count {
            let slot = if self.data.release.later_objects_in_front {
                index
            } else {
                count - index
            };
            if self.room.objects[slot].state != 0 && self.room.parents_allow(slot) {
                self.paint_object(slot, strips.clone());
            }
        }
    }

    fn paint_object(&mut self, slot: usize, strips: Range<i32>) {
        let object = match self.room.objects.get_mut(slot) {
            Some(object) if !object.is_free() => object,
            _ => return,
        };
        // Scripts see this too: an object that has been drawn is a whole number of squares tall.
        object.height &= WHOLE_SQUARES;

        let strips = object.strips_within(strips);
        if strips.is_empty() {
            return;
        }
        let state = self.objects.state_or_zero(object.id);
        let Some(image) = object_image(self.data, object.origin, state).and_then(Image::new) else {
            return;
        };

        let hides_all = self.data.release.objects_can_hide_all
            && self.objects.is(object.id, Class::IGNORE_BOXES);
        let patch = Patch {
            image,
            left: object.first_strip(),
            rows: Rows {
                top: object.position.y,
                height: object.height as usize,
            },
            stencil: if hides_all {
                Stencil::OverlayAll
            } else {
                Stencil::Overlay
            },
        };
        for strip in strips.clone() {
            self.screen.canvas.usage.add(strip, Users::BACKGROUND);
        }
        self.paint(&patch, strips);
    }

    /// Paints some strips of the room, which must be in view, from an image.
    fn paint(&mut self, patch: &Patch, strips: Range<i32>) {
        let room_strips = self.room.width.max(WIDTH) / STRIP_WIDTH;
        for strip in strips.start..strips.end.min(room_strips) {
            if let Err(damage) = self.paint_strip(patch, strip) {
                self.errors.report("damaged image", damage);
                return;
            }
        }
    }

    /// Paints one strip into the scenery, copies it to the room's band, and applies its stencils.
    fn paint_strip(&mut self, patch: &Patch, strip: i32) -> Result<(), Damaged> {
        let Screen {
            canvas, scenery, ..
        } = &mut *self.screen;
        let in_image = (strip - patch.left) as usize;
        let on_screen = (strip - canvas.first_strip()) as usize;

        let pixels = canvas.scenery.strip_mut(on_screen);
        let can_add = patch
            .image
            .draw(in_image, patch.rows, scenery.clear_color, pixels)?;
        canvas.uncover_strip(
            on_screen,
            patch.rows.top,
            patch.rows.bottom(),
            self.lights.room_is_lit(),
        );

        let adds = can_add && patch.stencil != Stencil::Replace;
        let mut apply = |plane: u8, bits: u8| {
            if let Some(stencil) = patch.image.stencil(plane.into(), in_image) {
                let z_planes = canvas.z_planes.strip_mut(on_screen);
                for (row, covered) in patch.rows.pair(z_planes, stencil) {
                    stencil_row(row, covered, bits, adds);
                }
            }
        };
        if patch.stencil == Stencil::OverlayAll {
            apply(1, u8::MAX);
        } else {
            for plane in 1..=scenery.z_planes.min(Z_PLANES as u8) {
                apply(plane, 1 << plane);
            }
        }
        Ok(())
    }
}

/// Sets `bits` in the pixels that `covered` names, with the leftmost in its highest bit. Unless it
/// `adds`, it clears them in the others.
fn stencil_row(row: &mut Row, covered: u8, bits: u8, adds: bool) {
    let kept = if adds { u8::MAX } else { !bits };
    for (column, pixel) in row.iter_mut().enumerate() {
        let is_covered = covered & (0x80 >> column) != 0;
        let set = if is_covered { bits } else { 0 };
        *pixel = (*pixel & kept) | set;
    }
}
