//! A picture of a room or an object: an `SMAP` block of compressed strips, and a `ZP0n` block for
//! each z-plane, a one-bit stencil that marks what stands in front of actors.

use super::codec::Codec;
use super::plane::Row;
use super::{Damaged, HEIGHT};
use crate::container::{Block, HEADER};
use crate::limits::IMAGE_SIZE;

/// The most z-planes that an image can have.
pub(super) const Z_PLANES: usize = 7;

/// An `IM00` block, or one of an object's `IM01` and up.
#[derive(Clone, Copy)]
pub(super) struct Image<'a> {
    strips: Block<'a>,
    z_planes: [Option<Block<'a>>; Z_PLANES],
}

/// The block of an `OBIM` that shows its object in a state.
pub(super) fn state_block(object: Block<'_>, state: u8) -> Option<Block<'_>> {
    let digit = |value: u8| b"0123456789ABCDEF"[usize::from(value)];
    object.child(&[b'I', b'M', digit(state >> 4), digit(state & 15)])
}

impl<'a> Image<'a> {
    pub(crate) fn new(block: Block<'a>) -> Option<Self> {
        let z_planes =
            std::array::from_fn(|plane| block.child(&[b'Z', b'P', b'0', b'1' + plane as u8]));
        Some(Self {
            strips: block.child(b"SMAP")?,
            z_planes,
        })
    }

    /// Draws one strip, `height` rows tall, over as much of `rows` as it covers from row `top`.
    /// A transparent one leaves out the `clear` colour. Returns whether it adds to the z-planes.
    pub(crate) fn draw(
        &self,
        strip: usize,
        at: Rows,
        clear: u8,
        rows: &mut [Row],
    ) -> Result<bool, Damaged> {
        let damaged = |what| Damaged {
            position: self.strips.position(),
            what,
        };
        if at.height > IMAGE_SIZE {
            return Err(damaged(format!(
                "an image is more than {IMAGE_SIZE} rows tall"
            )));
        }
        let offset = self
            .strips
            .body()
            .as_chunks()
            .0
            .get(strip)
            .map(|&bytes| u32::from_le_bytes(bytes));
        let data =
            offset.and_then(|offset| self.strips.bytes().get(offset as usize..)?.split_first());
        let (&number, data) =
            data.ok_or_else(|| damaged(format!("an image has no strip {strip}")))?;
        let codec = Codec::numbered(number).ok_or_else(|| {
            damaged(format!(
                "strip {strip} of an image has the unknown codec {number}"
            ))
        })?;

        let mut decoded = vec![Row::default(); at.height];
        codec.decode(data, &mut decoded);
        for (row, new) in at.pair(rows, decoded) {
            if codec.transparent {
                row.iter_mut()
                    .zip(new)
                    .filter(|&(_, new)| new != clear)
                    .for_each(|(old, new)| *old = new);
            } else {
                *row = new;
            }
        }
        Ok(codec.adds_to_z_planes())
    }

    /// One strip of a z-plane, counted from 1: a byte for each row, the leftmost pixel in the
    /// highest bit. `None` if the image has no such plane, and so leaves it alone.
    pub(crate) fn stencil(
        &self,
        plane: usize,
        strip: usize,
    ) -> Option<impl Iterator<Item = u8> + use<'a>> {
        let block = (*self.z_planes.get(plane.checked_sub(1)?)?)?;
        let offset = block
            .word(2 * strip)
            .map(usize::from)
            .filter(|&offset| offset >= HEADER);
        Some(unpack(
            offset
                .and_then(|offset| block.bytes().get(offset..))
                .unwrap_or_default(),
        ))
    }
}

/// The rows that an image covers.
#[derive(Clone, Copy)]
pub(super) struct Rows {
    pub(crate) top: i32,
    pub(crate) height: usize,
}

impl Rows {
    /// Pairs each of an image's rows with the row of a strip that it lands on.
    pub(crate) fn pair<T>(
        self,
        strip: &mut [Row],
        image: impl IntoIterator<Item = T>,
    ) -> impl Iterator<Item = (&mut Row, T)> {
        let above = self.top.min(0).unsigned_abs() as usize;
        let image = image.into_iter().take(self.height).skip(above);
        strip
            .iter_mut()
            .skip(self.top.clamp(0, HEIGHT) as usize)
            .zip(image)
    }
}

/// A stencil is runs: a count with its top bit set repeats one byte, and without it copies some.
fn unpack(mut data: &[u8]) -> impl Iterator<Item = u8> {
    let (mut left, mut repeated) = (0u8, None);
    let mut next = move || data.split_off_first().copied().unwrap_or(0);
    std::iter::repeat_with(move || {
        if left == 0 {
            let count = next();
            (left, repeated) = (count & 0x7F, (count & 0x80 != 0).then(&mut next));
        }
        left = left.wrapping_sub(1);
        repeated.unwrap_or_else(&mut next)
    })
}
