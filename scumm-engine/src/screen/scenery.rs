//! The *scenery* is the room's background and the objects on it: what stays still while actors
//! pass. This file keeps the books of what in it has to be painted again.

use serde::{Deserialize, Serialize};

use super::image::Z_PLANES;
use super::plane::Plane;
use super::usage::Usage;
use super::{STRIPS, Screen, Users, palette};
use crate::container::Block;
use crate::draw_errors::DrawErrors;
use crate::limits::QUEUED_OBJECTS;
use crate::objects::RoomObject;

/// The bit of z-plane 0, which only an object that hides every actor sets.
const FRONT_PLANE: u8 = 1;
/// The transparent colour of a room that names none.
const DEFAULT_CLEAR: u8 = 255;

/// What has to be drawn again, and what the room says about how.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Scenery {
    /// The whole view is to be drawn afresh, actors too.
    pub(crate) all_stale: bool,
    /// Some strips are, as [`Users::BACKGROUND`] marks them.
    pub(super) strips_stale: bool,
    /// The slots of objects to draw over whatever is there.
    pub(super) queue: Vec<u16>,
    /// How many z-planes the room has.
    pub(crate) z_planes: u8,
    /// The colour that a transparent strip leaves undrawn.
    pub(crate) clear_color: u8,
}

impl Scenery {
    /// Whether any of the background waits to be painted.
    pub(crate) fn is_stale(&self) -> bool {
        self.all_stale || self.strips_stale
    }

    /// Has the object in a slot of the room drawn when this frame is.
    pub(crate) fn queue_object(&mut self, slot: usize, mut errors: DrawErrors) {
        if self.queue.len() < QUEUED_OBJECTS {
            self.queue.push(slot as u16);
        } else {
            errors.report(
                "too many objects to draw",
                format_args!("more than {QUEUED_OBJECTS} in one frame"),
            );
        }
    }

    /// Forgets the objects that wait to be drawn.
    pub(crate) fn clear_queue(&mut self) {
        self.queue.clear();
    }

    /// Mending any strip draws every object, so none need wait its turn.
    pub(crate) fn clear_queue_if_mending(&mut self) {
        if self.strips_stale {
            self.clear_queue();
        }
    }
}

impl Screen {
    /// Forgets what belonged to the room that is being left.
    pub(crate) fn leave_room(&mut self) {
        self.palette_mut().stop_cycles();
        self.palette_mut().clear_shadows();
        self.blasts.clear();
        self.scenery.clear_queue();
        self.scenery.all_stale = true;
    }

    /// Gets ready to draw the room in a `ROOM` block.
    pub(crate) fn enter_room(&mut self, room: Block<'_>) {
        self.scenery.z_planes = z_plane_count(room);
        self.scenery.clear_color = clear_color(room);
        self.canvas.z_planes = Plane::default();
        self.canvas.usage = Usage::default();

        self.room_palette = 0;
        if let Some(colors) = palette::stored(room, 0) {
            self.palette_mut().load(colors);
        }
        if let Some(cycles) = room.child(b"CYCL") {
            self.palette_mut().load_cycles(cycles.body());
        }
    }

    /// Has the strips under an object painted afresh.
    pub(crate) fn mark_stale(&mut self, object: &RoomObject) {
        for strip in object.strips_within(self.strips_in_view()) {
            self.canvas.usage.add(strip, Users::BACKGROUND);
        }
        self.scenery.strips_stale = true;
    }

    /// Takes away the stencil of objects that hide every actor.
    pub(crate) fn clear_front_stencil(&mut self) {
        for strip in 0..STRIPS {
            for planes in self.canvas.z_planes.strip_mut(strip).as_flattened_mut() {
                *planes &= !FRONT_PLANE;
            }
        }
    }
}

/// How many z-planes a `ROOM` block has.
pub(crate) fn z_plane_count(room: Block<'_>) -> u8 {
    let header = room.child(b"RMIM").and_then(|image| image.child(b"RMIH"));
    let count = header.and_then(|header| header.word(0)).unwrap_or(0);
    count.min(Z_PLANES as u16) as u8
}

pub(super) fn clear_color(room: Block<'_>) -> u8 {
    let stored = room.child(b"TRNS").and_then(|block| block.body().first());
    stored.copied().unwrap_or(DEFAULT_CLEAR)
}
