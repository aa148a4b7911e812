//! A stored image as a whole. The engine only ever unpacks the strips that are in view, but tools
//! that show or repaint an image want all of it.

use super::STRIP_WIDTH;
use super::image::{self, Image};
use super::sprite::{self, Sprite};
use crate::container::Block;
use crate::limits::{IMAGE_SIZE, PICTURE_PIXELS};
use crate::resources::ImageHeader;

const COLUMNS: usize = STRIP_WIDTH as usize;

/// An `IMnn` block, with what its room and its header say about it.
#[derive(Clone, Copy)]
pub(crate) struct StoredImage<'a> {
    pub(crate) block: Block<'a>,
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The palette entry that stands for a hole.
    pub(crate) clear: u8,
}

impl<'a> StoredImage<'a> {
    /// The background in a `ROOM` block.
    pub(crate) fn of_room(room: Block<'a>) -> Result<Self, String> {
        let (width, height) = crate::room::stored_size(room);
        let block = room.child(b"RMIM").and_then(|image| image.child(b"IM00"));
        let block = block.ok_or("the room has no whole RMIM block with an IM00 in it")?;
        Self::new(room, block, width.into(), height.into())
    }

    /// One state in an `OBIM` block of a room, if the object has an image for it.
    pub(crate) fn of_object(
        room: Block<'a>,
        images: Block<'a>,
        state: u8,
    ) -> Option<Result<Self, String>> {
        let block = image::state_block(images, state)?;
        if let Some(Sprite { width, height, .. }) = Sprite::new(block) {
            return Some(Ok(Self {
                block,
                width,
                height,
                clear: sprite::CLEAR,
            }));
        }

        let header = ImageHeader::of(images)?;
        let (width, height) = (header.width() as usize, header.height() as usize);
        Some(Self::new(room, block, width, height))
    }

    fn new(room: Block<'_>, block: Block<'a>, width: usize, height: usize) -> Result<Self, String> {
        if height > IMAGE_SIZE || width * height > PICTURE_PIXELS {
            return Err(format!("it claims to be {width}×{height} pixels"));
        }
        Ok(Self {
            block,
            // The engine draws whole strips only.
            width: width / COLUMNS * COLUMNS,
            height,
            clear: super::scenery::clear_color(room),
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// Its palette entries row by row, with `None` for a hole.
    pub(crate) fn pixels(&self) -> Result<Vec<Option<u8>>, String> {
        let unless_clear = |color: u8| (color != self.clear).then_some(color);
        if let Some(sprite) = Sprite::new(self.block) {
            return Ok(sprite.rows().flatten().map(unless_clear).collect());
        }

        let image = Image::new(self.block).ok_or("it has no whole SMAP or BOMP block")?;
        let mut pixels = vec![None; self.width * self.height];
        for strip in 0..self.width / COLUMNS {
            let unpacked = image.unpack(strip, self.height);
            let (codec, rows) = unpacked.map_err(|damage| damage.to_string())?;
            for (y, row) in rows.into_iter().enumerate() {
                let row = row.map(|color| match codec.transparent {
                    true => unless_clear(color),
                    false => Some(color),
                });
                pixels[y * self.width + strip * COLUMNS..][..COLUMNS].copy_from_slice(&row);
            }
        }
        Ok(pixels)
    }

    /// Whether a strip adds its z-planes to the room's, where another would replace them.
    pub(crate) fn adds_to_z_planes(&self, strip: usize) -> bool {
        let unpacked = Image::new(self.block).and_then(|image| image.unpack(strip, 0).ok());
        unpacked.is_some_and(|(codec, _)| codec.adds_to_z_planes())
    }

    /// The pixels that a z-plane covers, row by row, if it has that plane. They count from 1.
    pub(crate) fn z_plane(&self, plane: usize) -> Option<Vec<bool>> {
        let image = Image::new(self.block)?;
        let mut covered = vec![false; self.width * self.height];
        for strip in 0..self.width / COLUMNS {
            for (y, bits) in image.stencil(plane, strip)?.take(self.height).enumerate() {
                for column in 0..COLUMNS {
                    covered[y * self.width + strip * COLUMNS + column] = (bits << column) >= 0x80;
                }
            }
        }
        Some(covered)
    }
}
