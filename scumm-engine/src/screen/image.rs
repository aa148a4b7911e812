//! A picture of a room or an object: an `SMAP` block of compressed strips, and a `ZP0n` block for
//! each z-plane, a one-bit stencil that marks what stands in front of actors.

use super::HEIGHT;
use super::codec::Codec;
use super::plane::Row;
use crate::container::{Block, HEADER};
use crate::limits::IMAGE_SIZE;
use crate::resources::{Origin, Resources};

/// The most z-planes that an image can have.
pub(crate) const Z_PLANES: usize = 7;
/// The most states that an object can have an image for.
pub(crate) const STATES: u8 = 15;
/// The bit of a stencil's count that says one byte repeats.
const REPEATS: u8 = 0x80;

/// Something wrong with a picture in the game's data.
#[derive(Debug, thiserror::Error)]
#[error("{what}, at byte {position} of the data file")]
pub(crate) struct Damaged {
    position: usize,
    what: String,
}

/// An `IM00` block, or one of an object's `IM01` and up.
#[derive(Clone, Copy)]
pub(crate) struct Image<'a> {
    strips: Block<'a>,
    z_planes: [Option<Block<'a>>; Z_PLANES],
}

/// The block of an `OBIM` that shows its object in a state.
pub(crate) fn state_block(images: Block<'_>, state: u8) -> Option<Block<'_>> {
    let digit = |value: u8| b"0123456789ABCDEF"[usize::from(value)];
    images.child(&[b'I', b'M', digit(state / 16), digit(state % 16)])
}

/// The block that shows one of the game's objects in a state.
pub(super) fn object_image(data: &Resources, origin: Origin, state: u8) -> Option<Block<'_>> {
    state_block(data.object_images(origin)?, state)
}

impl<'a> Image<'a> {
    pub(crate) fn new(block: Block<'a>) -> Option<Self> {
        let z_plane = |index: usize| block.child(&[b'Z', b'P', b'0', b'1' + index as u8]);
        Some(Self {
            strips: block.child(b"SMAP")?,
            z_planes: std::array::from_fn(z_plane),
        })
    }

    /// The background in a `ROOM` block.
    pub(super) fn of_room(room: Block<'a>) -> Option<Self> {
        Image::new(room.child(b"RMIM")?.child(b"IM00")?)
    }

    /// Draws one of its strips onto the rows of `target` that it covers. A transparent strip leaves
    /// out the `clear` colour. Returns whether the strip adds to the z-planes.
    pub(crate) fn draw(
        &self,
        strip: usize,
        rows: Rows,
        clear: u8,
        target: &mut [Row],
    ) -> Result<bool, Damaged> {
        let (codec, decoded) = self.unpack(strip, rows.height)?;
        for (row, new) in rows.pair(target, decoded) {
            if codec.transparent {
                overlay(row, new, clear);
            } else {
                *row = new;
            }
        }
        Ok(codec.adds_to_z_planes())
    }

    /// The rows of one of its strips, and the codec that they were stored with.
    pub(super) fn unpack(&self, strip: usize, height: usize) -> Result<(Codec, Vec<Row>), Damaged> {
        if height > IMAGE_SIZE {
            return Err(self.damaged(format!("an image is more than {IMAGE_SIZE} rows tall")));
        }
        let Some([number, data @ ..]) = self.strip_bytes(strip) else {
            return Err(self.damaged(format!("an image has no strip {strip}")));
        };
        let Some(codec) = Codec::numbered(*number) else {
            let what = format!("strip {strip} of an image has the unknown codec {number}");
            return Err(self.damaged(what));
        };

        let mut decoded = vec![Row::default(); height];
        codec.decode(data, &mut decoded);
        Ok((codec, decoded))
    }

    /// The bytes from a strip's start on. The block begins with the offset of each strip.
    fn strip_bytes(&self, strip: usize) -> Option<&'a [u8]> {
        let (offsets, _) = self.strips.body().as_chunks();
        let offset = u32::from_le_bytes(*offsets.get(strip)?);
        self.strips.bytes().get(offset as usize..)
    }

    fn damaged(&self, what: String) -> Damaged {
        Damaged {
            position: self.strips.position(),
            what,
        }
    }

    /// One strip of a z-plane, counted from 1: a byte for each row, the leftmost pixel in the
    /// highest bit. `None` if the image has no such plane, and so leaves it alone.
    pub(super) fn stencil(&self, plane: usize, strip: usize) -> Option<StencilRows<'a>> {
        let block = (*self.z_planes.get(plane.checked_sub(1)?)?)?;
        // A strip with no data has the offset 0, and covers nothing.
        let data = match block.word(2 * strip).map(usize::from) {
            Some(offset) if offset >= HEADER => block.bytes().get(offset..).unwrap_or_default(),
            _ => &[],
        };
        Some(StencilRows {
            data,
            left: 0,
            repeated: None,
        })
    }
}

/// Copies every pixel of `new` that is not the `clear` colour.
fn overlay(row: &mut Row, new: Row, clear: u8) {
    for (pixel, color) in row.iter_mut().zip(new) {
        if color != clear {
            *pixel = color;
        }
    }
}

/// The rows that an image covers. It may begin above the screen.
#[derive(Clone, Copy)]
pub(crate) struct Rows {
    pub(crate) top: i32,
    pub(crate) height: usize,
}

impl Rows {
    /// The row after the last.
    pub(crate) fn bottom(self) -> i32 {
        self.top.saturating_add(self.height as i32)
    }

    /// Pairs each of an image's rows with the row of a strip that it lands on.
    pub(super) fn pair<T>(
        self,
        strip: &mut [Row],
        image: impl IntoIterator<Item = T>,
    ) -> impl Iterator<Item = (&mut Row, T)> {
        let above_screen = self.top.min(0).unsigned_abs() as usize;
        let image_rows = image.into_iter().take(self.height).skip(above_screen);
        let strip_rows = strip.iter_mut().skip(self.top.clamp(0, HEIGHT) as usize);
        strip_rows.zip(image_rows)
    }
}

/// Unpacks a strip of a stencil, which is stored in runs: a count with its top bit set repeats one
/// byte, and without it copies some. Past the end of the data it gives zeros for ever.
pub(super) struct StencilRows<'a> {
    data: &'a [u8],
    /// How many rows of the current run are left.
    left: u8,
    /// The byte that the run repeats, unless it copies.
    repeated: Option<u8>,
}

impl StencilRows<'_> {
    fn byte(&mut self) -> u8 {
        self.data.split_off_first().copied().unwrap_or(0)
    }
}

impl Iterator for StencilRows<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        if self.left == 0 {
            let count = self.byte();
            self.left = count & !REPEATS;
            self.repeated = (count & REPEATS != 0).then(|| self.byte());
        }
        // A count of 0 is 256.
        self.left = self.left.wrapping_sub(1);
        Some(self.repeated.unwrap_or_else(|| self.byte()))
    }
}
