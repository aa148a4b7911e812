//! v6's other kind of object image, the `BOMP` block: whole rows in runs, with no z-planes.
//! Cursors and blast objects use it.

use crate::container::Block;
use crate::limits::IMAGE_SIZE;

/// The colour that a sprite leaves undrawn.
pub(super) const CLEAR: u8 = 255;

/// The offsets of the fields in a `BOMP` block.
const WIDTH_FIELD: usize = 2;
const HEIGHT_FIELD: usize = 4;
const FIRST_ROW: usize = 10;

/// An image that is stored row by row.
pub(super) struct Sprite<'a> {
    pub(super) width: usize,
    pub(super) height: usize,
    data: &'a [u8],
}

impl<'a> Sprite<'a> {
    /// The sprite in one of an object's `IMnn` blocks.
    pub(super) fn new(image: Block<'a>) -> Option<Self> {
        let block = image.child(b"BOMP")?;
        let width = usize::from(block.word(WIDTH_FIELD)?);
        let height = usize::from(block.word(HEIGHT_FIELD)?);
        if width > IMAGE_SIZE || height > IMAGE_SIZE {
            return None;
        }
        Some(Self {
            width,
            height,
            data: block.body().get(FIRST_ROW..)?,
        })
    }

    /// Its rows from the top. Each is stored after its length in bytes.
    pub(super) fn rows(&self) -> impl Iterator<Item = Vec<u8>> + use<'a> {
        let Sprite {
            width,
            height,
            mut data,
        } = *self;
        (0..height).map(move |_| {
            let (&length, runs) = data.split_first_chunk().unwrap_or((&[0, 0], &[]));
            data = runs
                .get(u16::from_le_bytes(length).into()..)
                .unwrap_or_default();
            unpack(runs, width)
        })
    }
}

/// The lowest bit of a run's first byte says whether one colour repeats; the rest is its length.
fn unpack(mut runs: &[u8], width: usize) -> Vec<u8> {
    let mut row = Vec::with_capacity(width);
    while row.len() < width
        && let Some(&head) = runs.split_off_first()
    {
        let length = usize::from(head >> 1) + 1;
        if head & 1 == 1 {
            let color = runs.split_off_first().copied().unwrap_or(CLEAR);
            row.resize(row.len() + length, color);
        } else {
            let (colors, rest) = runs.split_at(length.min(runs.len()));
            row.extend(colors);
            runs = rest;
        }
    }
    row.resize(width, CLEAR);
    row
}

/// Which of `size` rows or columns are left at a scale out of 255.
pub(super) fn survivors(size: usize, scale: u8) -> Vec<usize> {
    if scale == u8::MAX {
        return (0..size).collect();
    }

    // Counting with the bits reversed spreads the dropped lines evenly. The count starts so that it
    // reaches zero at the middle, and runs backwards within each group of four.
    let kept = |line: usize| {
        let count = (line ^ 3).wrapping_sub(size / 2) as u8;
        count.reverse_bits().min(254) <= scale
    };

    // Lines are counted in whole eights, less one: a few past the end may lengthen the result.
    let counted = (0..size.next_multiple_of(8))
        .filter(|&line| line != size && kept(line))
        .count();
    let lines = (0..size).filter(|&line| kept(line));
    lines.take(counted).collect()
}
