//! v6's blast objects: sprites laid over everything for a single frame, as Sam & Max's inventory
//! is.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use super::band::Band;
use super::image::object_image;
use super::sprite::{self, CLEAR, Sprite};
use super::{Rect, Screen, Users, WIDTH};
use crate::draw_errors::DrawErrors;
use crate::geometry::Point;
use crate::limits::BLAST_OBJECTS;
use crate::objects::ObjectId;
use crate::resources::{Origin, Resources};
use crate::room::Room;

/// A script's request to draw an object for this frame.
#[derive(Clone, Copy, Debug)]
pub struct Blast {
    /// The object, which must be in the room.
    pub object: ObjectId,
    /// Its top left corner, in the room's part of the screen.
    pub at: Point,
    /// How much to wipe afterwards. A zero stands for the object's own width or height.
    pub size: Point,
    /// Its scale across and down, out of 255.
    pub scale: (u8, u8),
    /// Which of its images to draw, from 1.
    pub image: u8,
}

/// A blast object that waits for the frame to be shown.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct QueuedBlast {
    origin: Origin,
    /// Its top left corner, and how much to wipe afterwards.
    rect: Rect,
    scale_x: u8,
    scale_y: u8,
    image: u8,
}

impl QueuedBlast {
    /// The image that was asked for, or else the object's first.
    fn sprite<'a>(&self, data: &'a Resources) -> Option<Sprite<'a>> {
        let wanted = object_image(data, self.origin, self.image);
        Sprite::new(wanted.or_else(|| object_image(data, self.origin, 1))?)
    }

    fn draw(&self, sprite: &Sprite, band: &mut Band) {
        let Rect { left, top, .. } = self.rect;
        let pixels: Vec<Vec<u8>> = sprite.rows().collect();
        let rows = sprite::survivors(sprite.height, self.scale_y);
        let columns = sprite::survivors(sprite.width, self.scale_x);

        for (y, &row) in (top..band.height()).zip(&rows) {
            for (x, &column) in (left..WIDTH).zip(&columns) {
                let color = pixels[row][column];
                if color != CLEAR {
                    band.pixels.set(x, y, color);
                }
            }
        }
        band.touch(Rect::sized(
            left,
            top,
            sprite.width as i32,
            sprite.height as i32,
        ));
    }
}

impl Screen {
    /// Has one of the room's objects drawn over this frame.
    pub(crate) fn queue_blast(&mut self, blast: Blast, room: &Room) -> Result<(), Fault> {
        let Some(object) = room.object(blast.object) else {
            return Err(fault!(
                "blast object {} is not in the room",
                blast.object.number()
            ));
        };
        if self.blasts.len() >= BLAST_OBJECTS {
            return Err(fault!(
                "more than {BLAST_OBJECTS} blast objects in one frame"
            ));
        }

        let width = if blast.size.x == 0 {
            object.width
        } else {
            blast.size.x
        };
        let height = if blast.size.y == 0 {
            object.height
        } else {
            blast.size.y
        };
        let (scale_x, scale_y) = blast.scale;
        self.blasts.push(QueuedBlast {
            origin: object.origin,
            rect: Rect::sized(blast.at.x, blast.at.y, width, height),
            scale_x,
            scale_y,
            image: blast.image,
        });
        Ok(())
    }

    /// Draws the blast objects, just before the frame is shown.
    pub(crate) fn draw_blasts(&mut self, data: &Resources, mut errors: DrawErrors) {
        for blast in &self.blasts {
            match blast.sprite(data) {
                Some(sprite) => blast.draw(&sprite, self.canvas.room_mut()),
                None => errors.report("missing image", "a blast object has no BOMP block"),
            }
        }
    }

    /// Wipes them once they have been shown. The player sees them until the next frame is.
    pub(crate) fn remove_blasts(&mut self) {
        for blast in self.blasts.drain(..) {
            let rect = blast.rect.clipped(self.canvas.room().bounds());
            if rect.is_empty() {
                continue;
            }
            for strip in rect.strips() {
                self.canvas
                    .uncover_strip(strip, rect.top, rect.bottom, true);
            }
            self.canvas.claim(rect, Users::WIPED);
        }
    }
}
