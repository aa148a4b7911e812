//! The compression of one strip of a room or an object. Its first byte names the codec.
//!
//! All but the raw codecs exploit the same thing: artists drew with runs and ramps of neighbouring
//! palette entries, so the next pixel is mostly the same colour or one close by. The tens of the
//! number choose the scheme, and its units say how many bits spell out a new colour.

use super::STRIP_WIDTH;
use super::plane::Row;

const COLUMNS: usize = STRIP_WIDTH as usize;

/// How a strip is compressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Codec {
    scheme: Scheme,
    /// How many bits spell out a new colour.
    color_bits: u8,
    /// Whether the room's transparent colour leaves what is under it.
    pub(crate) transparent: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scheme {
    /// A byte for each pixel.
    Raw,
    /// Runs and dithers of 16 colours, column by column.
    Runs,
    /// Steps of one, column by column.
    StepsDown,
    /// Steps of one, row by row.
    StepsAcross,
    /// Small leaps and runs, row by row.
    Leaps,
}

impl Codec {
    /// The codec that a strip's first byte names.
    pub(crate) fn numbered(number: u8) -> Option<Self> {
        let (scheme, transparent) = match number {
            1 => (Scheme::Raw, false),
            10 => (Scheme::Runs, false),
            14..=18 => (Scheme::StepsDown, false),
            24..=28 => (Scheme::StepsAcross, false),
            34..=38 => (Scheme::StepsDown, true),
            44..=48 => (Scheme::StepsAcross, true),
            64..=68 | 104..=108 => (Scheme::Leaps, false),
            84..=88 | 124..=128 => (Scheme::Leaps, true),
            149 => (Scheme::Raw, true),
            _ => return None,
        };
        Some(Self {
            scheme,
            color_bits: number % 10,
            transparent,
        })
    }

    /// Whether an object's strip adds its z-planes to the room's, instead of replacing them.
    pub(crate) fn adds_to_z_planes(self) -> bool {
        self.transparent && self.scheme != Scheme::Raw
    }

    /// Fills `rows` from the bytes after the codec's number. Missing bytes count as zeros.
    pub(crate) fn decode(self, data: &[u8], rows: &mut [Row]) {
        let bits = Bits {
            data,
            held: 0,
            count: 0,
        };
        match self.scheme {
            Scheme::Raw => across(rows, data.iter().copied().chain(std::iter::repeat(0))),
            Scheme::Runs => runs(bits, rows),
            Scheme::StepsDown => down(rows, steps(bits, self.color_bits)),
            Scheme::StepsAcross => across(rows, steps(bits, self.color_bits)),
            Scheme::Leaps => across(rows, leaps(bits, self.color_bits)),
        }
    }
}

/// Fills a strip row by row.
fn across(rows: &mut [Row], colors: impl Iterator<Item = u8>) {
    for (pixel, color) in rows.as_flattened_mut().iter_mut().zip(colors) {
        *pixel = color;
    }
}

/// Fills a strip column by column.
fn down(rows: &mut [Row], mut colors: impl Iterator<Item = u8>) {
    for column in 0..COLUMNS {
        for (row, color) in rows.iter_mut().zip(&mut colors) {
            row[column] = color;
        }
    }
}

/// After each pixel: `0` keeps the colour, `10` spells out a new one, `110` steps to the next
/// palette entry, and `111` turns round and steps.
fn steps(mut bits: Bits, color_bits: u8) -> impl Iterator<Item = u8> {
    let mut step = -1i8;
    std::iter::successors(Some(bits.take(8)), move |&color| {
        if !bits.flag() {
            return Some(color);
        }
        if !bits.flag() {
            step = -1;
            return Some(bits.take(color_bits));
        }
        if bits.flag() {
            step = -step;
        }
        Some(color.wrapping_add_signed(step))
    })
}

/// After each pixel: `0` keeps the colour, `10` spells out a new one, and `11` with three bits
/// leaps by -4 to 3. A leap of nothing would be a waste, so it announces a run, counted in a byte.
fn leaps(mut bits: Bits, color_bits: u8) -> impl Iterator<Item = u8> {
    let mut repeats = 0u8;
    std::iter::successors(Some(bits.take(8)), move |&color| {
        if repeats > 0 {
            repeats -= 1;
            return Some(color);
        }
        if !bits.flag() {
            return Some(color);
        }
        if !bits.flag() {
            return Some(bits.take(color_bits));
        }
        let leap = bits.take(3) as i8 - 4;
        if leap == 0 {
            repeats = bits.take(8).wrapping_sub(1);
        }
        Some(color.wrapping_add_signed(leap))
    })
}

/// What a run of 16-colour pixels is filled with.
#[derive(Clone, Copy)]
enum Fill {
    /// Two colours in turn, which may be the same one.
    Dither([u8; 2]),
    /// A copy of the column to the left.
    Copy,
}

/// A run's first byte has its kind in the top bits: `10` copies, `11` dithers the two colours in
/// the next byte, and otherwise the low four bits are its one colour. The rest is its length.
fn read_run(bits: &mut Bits) -> (Fill, u8) {
    let head = bits.take(8);
    let (fill, length) = match head >> 6 {
        0b10 => (Fill::Copy, head & 0x3F),
        0b11 => {
            let pair = bits.take(8);
            (Fill::Dither([pair >> 4, pair & 0x0F]), head & 0x3F)
        }
        _ => (Fill::Dither([head & 0x0F; 2]), head >> 4),
    };
    // A length of zero means that the next byte has it.
    (fill, if length == 0 { bits.take(8) } else { length })
}

/// Fills a strip with runs, column by column.
fn runs(mut bits: Bits, rows: &mut [Row]) {
    let height = rows.len();
    let pixels = COLUMNS * height;
    let mut done = 0;
    while done < pixels && !bits.data.is_empty() {
        let (fill, length) = read_run(&mut bits);
        for index in 0..usize::from(length).min(pixels - done) {
            let row = &mut rows[done % height];
            let x = done / height;
            row[x] = match fill {
                Fill::Dither(colors) => colors[index % 2],
                Fill::Copy => row[x.saturating_sub(1)],
            };
            done += 1;
        }
    }
}

/// Reads bits, the lowest of each byte first.
struct Bits<'a> {
    data: &'a [u8],
    /// Bits that have been fetched and not yet taken, and how many there are.
    held: u16,
    count: u8,
}

impl Bits<'_> {
    /// The next bits, at most eight.
    fn take(&mut self, wanted: u8) -> u8 {
        if self.count < wanted {
            let byte = self.data.split_off_first().copied().unwrap_or(0);
            self.held |= u16::from(byte) << self.count;
            self.count += 8;
        }

        let value = self.held & ((1 << wanted) - 1);
        self.held >>= wanted;
        self.count -= wanted;
        value as u8
    }

    fn flag(&mut self) -> bool {
        self.take(1) == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Decodes a first colour and then bits, written in the order in which they are read.
    fn decode<const ROWS: usize>(number: u8, first: u8, bits: &str) -> [Row; ROWS] {
        let bits: Vec<u8> = bits
            .bytes()
            .filter(|&bit| bit != b' ')
            .map(|bit| bit - b'0')
            .collect();
        let packed = bits
            .chunks(8)
            .map(|byte| byte.iter().rev().fold(0, |sum, bit| sum << 1 | bit));
        let data: Vec<u8> = std::iter::once(first).chain(packed).collect();
        let mut rows = [[0; 8]; ROWS];
        Codec::numbered(number).unwrap().decode(&data, &mut rows);
        rows
    }

    #[test]
    fn steps_start_downwards_and_a_new_colour_resets_them() {
        let bits = "110 111 110 0 10 1010 110 111";
        assert_eq!(decode(24, 9, bits), [[9, 8, 9, 10, 10, 5, 4, 5]]);
        assert_eq!(
            decode(14, 9, bits),
            [[9, 9, 10, 4, 5, 5, 5, 5], [8, 10, 5, 5, 5, 5, 5, 5]]
        );
    }

    #[test]
    fn a_leap_of_nothing_is_a_run() {
        assert_eq!(
            decode(65, 20, "11 000 11 111 11 001 11000000 10 10001 0"),
            [[20, 16, 19, 19, 19, 19, 17, 17]]
        );
    }

    #[test]
    fn sixteen_colour_runs_dither_and_copy_the_column_before() {
        let mut rows = [[0; 8]; 2];
        Codec::numbered(10)
            .unwrap()
            .decode(&[0xC2, 0x12, 0x84, 0x07, 10], &mut rows);
        assert_eq!(rows, [[1, 1, 1, 7, 7, 7, 7, 7], [2, 2, 2, 7, 7, 7, 7, 7]]);
    }
}
