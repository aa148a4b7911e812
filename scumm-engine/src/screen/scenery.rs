//! The room's background and the objects on it: what stays still while actors pass.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::image::{self, Image, Rows, Z_PLANES};
use super::plane::{Plane, Row};
use super::{Canvas, Damaged, Rect, STRIP_WIDTH, STRIPS, Users, WIDTH};
use crate::Engine;
use crate::container::Block;
use crate::limits::QUEUED_OBJECTS;
use crate::objects::{Class, ObjectId, Origin};

/// The transparent colour of a room that names none.
const DEFAULT_CLEAR: u8 = 255;

/// What has to be drawn again, and what the room says about how.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Scenery {
    /// The whole view is to be drawn afresh, actors too.
    pub(crate) all_stale: bool,
    /// Some strips are, as [`Users::BACKGROUND`] marks them.
    strips_stale: bool,
    /// The slots of objects to draw over whatever is there.
    queue: Vec<u16>,
    /// How many z-planes the room has.
    pub(crate) z_planes: u8,
    /// The colour that a transparent strip leaves undrawn.
    pub(crate) clear_color: u8,
}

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

impl Engine {
    /// The current room's `ROOM` block.
    pub(super) fn room_block(&self) -> Option<Block<'_>> {
        self.data.container.room(self.room.resource)
    }

    /// Forgets what belonged to the room that is being left.
    pub(crate) fn clear_room_picture(&mut self) {
        self.reset_room_colors();
        self.screen.scenery.queue.clear();
        self.screen.blasts.clear();
        self.screen.scenery.all_stale = true;
    }

    /// Gets ready to draw a room that has just been loaded.
    pub(crate) fn enter_room_picture(&mut self) {
        let room = self.room_block();
        let z_planes = room
            .and_then(|room| room.child(b"RMIM")?.child(b"RMIH")?.word(0))
            .unwrap_or(0);
        let clear_color = room.and_then(|room| room.child(b"TRNS")?.body().first().copied());
        self.screen.scenery.z_planes = z_planes.min(Z_PLANES as u16) as u8;
        self.screen.scenery.clear_color = clear_color.unwrap_or(DEFAULT_CLEAR);
        self.screen.canvas.z_planes = Plane::default();
        self.screen.canvas.usage = Default::default();
        self.load_room_colors();
    }

    /// Moves the view so that it begins at a strip of the room.
    pub(crate) fn scroll_to(&mut self, first_strip: i32) {
        self.screen.canvas.scroll_to(first_strip.max(0) as i16);
    }

    /// Has the whole view drawn afresh.
    pub fn redraw_everything(&mut self) {
        self.screen.scenery.all_stale = true;
    }

    /// Has the strips under an object drawn afresh.
    pub(crate) fn mark_object_dirty(&mut self, id: ObjectId) {
        let Some(object) = self
            .room
            .objects
            .iter()
            .skip(1)
            .find(|object| object.id == id)
        else {
            return;
        };
        let left = object.position.x / STRIP_WIDTH;
        for strip in overlap(
            left..left.saturating_add(object.width / STRIP_WIDTH),
            self.strips_in_view(),
        ) {
            self.screen.canvas.usage.add(strip, Users::BACKGROUND);
        }
        self.screen.scenery.strips_stale = true;
    }

    /// Has the object in a slot of the room drawn when this frame is.
    pub(crate) fn queue_object_draw(&mut self, slot: usize) {
        if self.screen.scenery.queue.len() < QUEUED_OBJECTS {
            self.screen.scenery.queue.push(slot as u16);
        } else {
            self.cannot_draw(
                "too many objects to draw",
                format_args!("more than {QUEUED_OBJECTS} in one frame"),
            );
        }
    }

    /// Forgets the objects that wait to be drawn.
    pub(crate) fn clear_draw_queue(&mut self) {
        self.screen.scenery.queue.clear();
    }

    /// Mending any strip draws every object, so none need wait its turn.
    pub(crate) fn drop_draw_queue_if_redrawing(&mut self) {
        if self.screen.scenery.strips_stale {
            self.clear_draw_queue();
        }
    }

    /// Draws the object in a slot of the room at once.
    pub fn draw_object_now(&mut self, slot: usize) {
        self.paint_object(slot, self.strips_in_view());
    }

    /// Takes away the stencil of objects that hide every actor.
    pub fn clear_front_stencil(&mut self) {
        for strip in 0..STRIPS {
            self.screen
                .canvas
                .z_planes
                .strip_mut(strip)
                .as_flattened_mut()
                .iter_mut()
                .for_each(|bits| *bits &= !1);
        }
    }

    pub(crate) fn strips_in_view(&self) -> Range<i32> {
        let first = self.screen.canvas.first_strip();
        first..first + STRIPS as i32
    }

    /// Brings the scenery up to date.
    pub(super) fn mend_scenery(&mut self) {
        let Scenery {
            all_stale,
            strips_stale,
            ..
        } = self.screen.scenery;
        if all_stale || strips_stale || self.camera.x != self.camera.last_x {
            self.repaint_room();
        }
        for slot in std::mem::take(&mut self.screen.scenery.queue) {
            self.draw_object_now(slot.into());
        }
    }

    /// Paints the background where it is stale, and then the objects over it.
    pub(super) fn repaint_room(&mut self) {
        let scrolled = self.camera.x.wrapping_sub(self.camera.last_x);
        if scrolled != 0 && self.screen.has_talk() {
            self.stop_talk();
        }
        let view = self.strips_in_view();
        let exposed = match scrolled {
            _ if self.screen.scenery.all_stale => view.clone(),
            0 => 0..0,
            STRIP_WIDTH => view.end - 1..view.end,
            _ if scrolled == -STRIP_WIDTH => view.start..view.start + 1,
            _ => view.clone(),
        };
        if exposed == view {
            self.screen.flashlight.forget();
        }
        let strips_stale = std::mem::take(&mut self.screen.scenery.strips_stale);
        for strip in view.clone() {
            if exposed.contains(&strip)
                || strips_stale && self.screen.canvas.usage.of(strip).has(Users::BACKGROUND)
            {
                self.paint_background(strip);
            }
        }
        self.paint_objects(if strips_stale { view } else { exposed });
    }

    fn paint_background(&mut self, strip: i32) {
        self.screen.canvas.usage.add(strip, Users::BACKGROUND);
        let data = self.data.clone();
        let room = data.container.room(self.room.resource);
        let image = room.and_then(|room| Image::new(room.child(b"RMIM")?.child(b"IM00")?));
        if let Some(image) = image.filter(|_| strip < self.room.width / STRIP_WIDTH) {
            let rows = Rows {
                top: 0,
                height: self.screen.room_height() as usize,
            };
            self.paint(
                &Patch {
                    image,
                    left: 0,
                    rows,
                    stencil: Stencil::Replace,
                },
                strip..strip + 1,
            );
        }
    }

    fn paint_objects(&mut self, strips: Range<i32>) {
        let count = self.room.objects.len();
        for index in 1..count {
            let slot = if self.traits().later_objects_in_front {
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
        let Some(object) = self
            .room
            .objects
            .get_mut(slot)
            .filter(|object| object.id != ObjectId::NONE)
        else {
            return;
        };
        // Scripts see this too: an object that has been drawn is a whole number of squares tall.
        object.height &= 0xFFF8;
        let (id, origin, left) = (object.id, object.origin, object.position.x / STRIP_WIDTH);
        let rows = Rows {
            top: object.position.y,
            height: object.height as usize,
        };
        let strips = overlap(
            left..left.saturating_add(object.width / STRIP_WIDTH),
            strips,
        );
        if strips.is_empty() {
            return;
        }
        let data = self.data.clone();
        let state = self.objects.state(id).unwrap_or(0);
        let Some(image) = object_image(&data, origin, state).and_then(Image::new) else {
            return;
        };
        strips
            .clone()
            .for_each(|strip| self.screen.canvas.usage.add(strip, Users::BACKGROUND));
        let hides_all =
            self.traits().objects_can_hide_all && self.objects.is(id, Class::IGNORE_BOXES);
        let stencil = if hides_all {
            Stencil::OverlayAll
        } else {
            Stencil::Overlay
        };
        self.paint(
            &Patch {
                image,
                left,
                rows,
                stencil,
            },
            strips,
        );
    }

    /// Paints some strips of the room, which must be in view, from an image.
    fn paint(&mut self, patch: &Patch, strips: Range<i32>) {
        let lit = self.is_lit();
        for strip in strips.start..strips.end.min(self.room.width.max(WIDTH) / STRIP_WIDTH) {
            if let Err(damage) =
                patch.paint(strip, &mut self.screen.canvas, &self.screen.scenery, lit)
            {
                return self.cannot_draw("damaged image", damage);
            }
        }
    }
}

impl Patch<'_> {
    fn paint(
        &self,
        strip: i32,
        canvas: &mut Canvas,
        room: &Scenery,
        lit: bool,
    ) -> Result<(), Damaged> {
        let (own, on_screen) = (
            (strip - self.left) as usize,
            (strip - canvas.first_strip()) as usize,
        );
        let can_add = self.image.draw(
            own,
            self.rows,
            room.clear_color,
            canvas.scenery.strip_mut(on_screen),
        )?;
        let covered = Rect::sized(0, self.rows.top, 0, self.rows.height as i32);
        canvas.uncover_strip(on_screen, covered.top, covered.bottom, lit);

        let adds = can_add && self.stencil != Stencil::Replace;
        let mut apply = |plane: u8, bits: u8| {
            let Some(stencil) = self.image.stencil(plane.into(), own) else {
                return;
            };
            for (row, covered) in self
                .rows
                .pair(canvas.z_planes.strip_mut(on_screen), stencil)
            {
                stencil_row(row, covered, bits, adds);
            }
        };
        if self.stencil == Stencil::OverlayAll {
            apply(1, u8::MAX);
        } else {
            (1..=room.z_planes.min(Z_PLANES as u8)).for_each(|plane| apply(plane, 1 << plane));
        }
        Ok(())
    }
}

/// Sets `bits` in the pixels that `covered` names. Unless it `adds`, it clears them in the others.
fn stencil_row(row: &mut Row, covered: u8, bits: u8, adds: bool) {
    let kept = if adds { u8::MAX } else { !bits };
    for (column, pixel) in row.iter_mut().enumerate() {
        *pixel = *pixel & kept
            | if covered << column & 0x80 != 0 {
                bits
            } else {
                0
            };
    }
}

/// The block that shows an object in a state.
pub(super) fn object_image(
    data: &crate::resources::Resources,
    origin: Origin,
    state: u8,
) -> Option<Block<'_>> {
    image::state_block(data.object_images(origin)?, state)
}

fn overlap(a: Range<i32>, b: Range<i32>) -> Range<i32> {
    a.start.max(b.start)..a.end.min(b.end)
}
