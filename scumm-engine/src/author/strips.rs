//! Compresses a picture and its z-planes, in strips of eight pixels that can be drawn alone.

use super::Result;
use super::image::{Bitmap, Grid, STRIP};
use crate::container::{HEADER, block};

/// The codec that walks a strip in rows, with 8-bit colours.
const ROWS: u8 = 28;
/// The same, but the room's transparent colour is not drawn.
const ROWS_TRANSPARENT: u8 = 48;
/// In a z-plane's count: one byte follows, to be repeated.
const REPEAT: u8 = 0x80;
const LONGEST_RUN: usize = 0x7F;

/// A picture with the masks that actors go behind.
pub(super) struct Layers {
    pub(crate) bitmap: Bitmap,
    pub(crate) planes: Vec<Grid<bool>>,
}

impl Layers {
    /// The block `IMnn`: number 0 is a room's picture, and the others an object's states.
    pub(crate) fn encode(&self, number: usize, transparent: u8) -> Result<Vec<u8>> {
        let mut body = picture(&self.bitmap, transparent, |_| false);
        for (number, mask) in (1..).zip(&self.planes) {
            body.extend(plane_block(number, mask)?);
        }
        Ok(block(&numbered(b"IM", number), &body))
    }
}

/// A tag such as `IM01`.
fn numbered(&[first, second]: &[u8; 2], number: usize) -> [u8; 4] {
    [first, second, b'0', b"0123456789ABCDEF"[number % 16]]
}

/// Puts a table of offsets, which count from the block's header, before the strips.
fn with_offsets(strips: &[Vec<u8>], offset_size: usize) -> Vec<u8> {
    let mut offset = HEADER + offset_size * strips.len();
    let mut body = Vec::new();
    for strip in strips {
        body.extend(&(offset as u32).to_le_bytes()[..offset_size]);
        offset += strip.len();
    }
    body.extend(strips.concat());
    body
}

/// The block `SMAP`. A strip is transparent if it has holes, or if the caller wants it so.
pub(super) fn picture(
    bitmap: &Bitmap,
    transparent: u8,
    wants_transparent: impl Fn(usize) -> bool,
) -> Vec<u8> {
    let mut strips = Vec::new();
    for left in (0..bitmap.width).step_by(STRIP) {
        let strip = bitmap.crop(left, 0, STRIP, bitmap.height);
        let codec = if strip.pixels.contains(&None) || wants_transparent(left / STRIP) {
            ROWS_TRANSPARENT
        } else {
            ROWS
        };
        let filled = strip.map(|pixel| pixel.unwrap_or(transparent));
        strips.push(compress(codec, &filled.pixels));
    }
    block(b"SMAP", &with_offsets(&strips, size_of::<u32>()))
}

/// After the first pixel, each is a few bits: the same colour, a step along the palette, a step
/// back, or a new colour. That is why palettes of the time are laid out in ramps.
fn compress(codec: u8, pixels: &[u8]) -> Vec<u8> {
    let mut bits = Bits {
        bytes: vec![codec, pixels[0]],
        used: 0,
    };
    let mut step = -1;
    for (&before, &pixel) in pixels.iter().zip(&pixels[1..]) {
        match i16::from(pixel) - i16::from(before) {
            0 => bits.push(0b0, 1),
            change if change == step => bits.push(0b011, 3),
            change if change == -step => {
                bits.push(0b111, 3);
                step = change;
            }
            _ => {
                bits.push(0b01, 2);
                bits.push(pixel, 8);
                step = -1;
            }
        }
    }
    bits.push(0, 8); // Decoders fetch a byte ahead.
    bits.bytes
}

/// Bits, lowest first.
struct Bits {
    bytes: Vec<u8>,
    /// How many of the last byte's are taken; 0 if all.
    used: u8,
}

impl Bits {
    fn push(&mut self, value: u8, count: u8) {
        for bit in 0..count {
            if self.used == 0 {
                self.bytes.push(0);
            }
            let last = self.bytes.len() - 1;
            self.bytes[last] |= ((value >> bit) & 1) << self.used;
            self.used = (self.used + 1) % 8;
        }
    }
}

/// The block `ZP0n`. A row of a strip is a byte, with its leftmost pixel in the top bit.
pub(super) fn plane_block(number: usize, mask: &Grid<bool>) -> Result<Vec<u8>> {
    let mut strips = Vec::new();
    for left in (0..mask.width).step_by(STRIP) {
        let mut rows = vec![0; mask.height];
        for (y, row) in rows.iter_mut().enumerate() {
            for x in left..left + STRIP {
                *row = (*row << 1) | u8::from(mask.at(x, y));
            }
        }
        strips.push(runs(&rows));
    }

    let body = with_offsets(&strips, size_of::<u16>());
    if HEADER + body.len() > usize::from(u16::MAX) {
        return Err("a z-plane is too detailed: it must compress to 64 KB".into());
    }
    Ok(block(&numbered(b"ZP", number), &body))
}

/// Bytes that repeat get a count, and those between them are copied.
fn runs(mut rest: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    while let Some(&first) = rest.first() {
        let reach = &rest[..rest.len().min(LONGEST_RUN)];
        let mut count = reach.iter().take_while(|&&byte| byte == first).count();
        if count > 1 {
            out.extend([REPEAT | count as u8, first]);
        } else {
            count = reach
                .windows(2)
                .position(|pair| pair[0] == pair[1])
                .unwrap_or(reach.len());
            out.push(count as u8);
            out.extend(&reach[..count]);
        }
        rest = &rest[count..];
    }
    out
}
