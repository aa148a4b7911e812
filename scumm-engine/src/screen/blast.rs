//! v6's blast objects: sprites laid over everything for a single frame, as Sam & Max's inventory is.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use super::scenery::object_image;
use super::sprite::{self, CLEAR, Sprite};
use super::{Rect, Users};
use crate::Engine;
use crate::geometry::Point;
use crate::limits::BLAST_OBJECTS;
use crate::objects::{ObjectId, Origin};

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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Queued {
    origin: Origin,
    rect: Rect,
    scale: (u8, u8),
    image: u8,
}

impl Engine {
    /// Has an object drawn over this frame.
    pub fn blast_object(
        &mut self,
        Blast {
            object,
            at,
            size,
            scale,
            image,
        }: Blast,
    ) -> Result<(), Fault> {
        let found = self.room.object(object);
        let found =
            found.ok_or_else(|| fault!("blast object {} is not in the room", object.number()))?;
        if self.screen.blasts.len() >= BLAST_OBJECTS {
            return Err(fault!(
                "more than {BLAST_OBJECTS} blast objects in one frame"
            ));
        }
        let or_own = |given, own| if given == 0 { own } else { given };
        let rect = Rect::sized(
            at.x,
            at.y,
            or_own(size.x, found.width),
            or_own(size.y, found.height),
        );
        self.screen.blasts.push(Queued {
            origin: found.origin,
            rect,
            scale,
            image,
        });
        Ok(())
    }

    pub(super) fn draw_blasts(&mut self) {
        for index in 0..self.screen.blasts.len() {
            if self.draw_blast(self.screen.blasts[index].clone()).is_none() {
                self.cannot_draw("missing image", "a blast object has no BOMP block");
            }
        }
    }

    fn draw_blast(
        &mut self,
        Queued {
            origin,
            rect,
            scale,
            image,
        }: Queued,
    ) -> Option<()> {
        let image = object_image(&self.data, origin, image)
            .or_else(|| object_image(&self.data, origin, 1))?;
        let sprite = Sprite::new(image)?;
        let rows: Vec<_> = sprite.rows().collect();
        let columns = sprite::survivors(sprite.width, scale.0);
        let band = self.screen.canvas.room_mut();
        for (y, row) in (rect.top..band.height()).zip(sprite::survivors(sprite.height, scale.1)) {
            let colors = columns.iter().map(|&column| rows[row][column]);
            for (x, color) in (rect.left..band.bounds().right)
                .zip(colors)
                .filter(|&(_, color)| color != CLEAR)
            {
                band.pixels.set(x, y, color);
            }
        }
        band.touch(Rect::sized(
            rect.left,
            rect.top,
            sprite.width as i32,
            sprite.height as i32,
        ));
        Some(())
    }

    /// Wipes them once they have been shown. The screen keeps them until the next frame's.
    pub(super) fn remove_blasts(&mut self) {
        let canvas = &mut self.screen.canvas;
        for Queued { rect, .. } in self.screen.blasts.drain(..) {
            let rect = rect.clipped(canvas.room().bounds());
            if !rect.is_empty() {
                rect.strips()
                    .for_each(|strip| canvas.uncover_strip(strip, rect.top, rect.bottom, true));
                canvas.claim(rect, Users::WIPED);
            }
        }
    }
}
