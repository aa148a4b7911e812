//! The colours that pictures may use, and how a room stores them.

use std::collections::HashMap;

use super::Result;
use super::image::{Bitmap, Image, Pixel, Rgb};
use crate::container::{Version, block};

const COLORS: usize = 256;
/// The entries that a room always sets.
const FIXED_ENTRIES: usize = 16;
/// Past those, an entry brighter than this in all three parts tells the engine to keep
/// the colour that the room before left there.
const BRIGHTEST: u8 = 251;
/// The one colour of the PC's sixteen that breaks their pattern, which would make it dark yellow.
const BROWN: usize = 6;

/// Up to 256 colours.
#[derive(Clone)]
pub(super) struct Palette {
    /// Where they came from, for messages.
    name: String,
    colors: Vec<Rgb>,
}

impl Default for Palette {
    /// The sixteen colours of the PC's text mode.
    fn default() -> Self {
        // Bits 2, 1 and 0 of a colour's number are red, green and blue, and bit 3 brightens all.
        let level = |index: u8, bit: u8| ((index >> bit) & 1) * 0xAA + (index >> 3) * 0x55;
        let mut colors: Vec<Rgb> = (0..16)
            .map(|index| [2, 1, 0].map(|bit| level(index, bit)))
            .collect();
        colors[BROWN] = [0xAA, 0x55, 0];
        Self {
            name: "the default palette (`.palette` names another)".into(),
            colors,
        }
    }
}

impl Palette {
    /// The table of an indexed file, or another's colours in reading order.
    pub(crate) fn of(image: &Image) -> Result<Self> {
        let mut colors = image.table.clone().unwrap_or_default();
        for (at, pixel) in image.grid.pixels.iter().enumerate() {
            let Some(Pixel { color, index: None }) = pixel else {
                continue;
            };
            if !colors.contains(color) {
                colors.push(*color);
            }
            if colors.len() > COLORS {
                return Err(format!(
                    "{}: a palette holds at most {COLORS} colours",
                    image.place(at)
                ));
            }
        }
        colors.truncate(COLORS);
        Ok(Self {
            name: image.name.clone(),
            colors,
        })
    }

    /// Finds each pixel's index by its colour, since editors reorder and drop a file's own table.
    pub(crate) fn index(&self, image: &Image) -> Result<Bitmap> {
        let mut first_index: HashMap<Rgb, u8> = HashMap::new();
        for (index, &color) in (0..=u8::MAX).zip(&self.colors) {
            first_index.entry(color).or_insert(index);
        }
        let find = |pixel: Pixel| match pixel.index {
            // A file that agrees with the palette keeps its choice among equal colours.
            Some(own) if self.colors.get(usize::from(own)) == Some(&pixel.color) => Some(own),
            _ => first_index.get(&pixel.color).copied(),
        };

        let mut bitmap: Bitmap = image.grid.map(|_| None);
        for (at, &pixel) in image.grid.pixels.iter().enumerate() {
            let Some(pixel) = pixel else { continue };
            let index = find(pixel).ok_or_else(|| self.not_found(image, at, pixel.color))?;
            bitmap.pixels[at] = Some(index);
        }
        Ok(bitmap)
    }

    /// What to say of a pixel whose colour is not in the palette.
    fn not_found(&self, image: &Image, at: usize, color: Rgb) -> String {
        let mut message = format!(
            "{}: the colour {} is not in {}",
            image.place(at),
            hex(color),
            self.name
        );

        let entries = self.colors.iter().copied().enumerate();
        if let Some((index, nearest)) = entries.min_by_key(|&(_, other)| distance(color, other)) {
            message += &format!("; the nearest is {}, number {index}", hex(nearest));
        }
        message
    }

    /// A v5 room has one palette; a v6 room has a table of them.
    pub(crate) fn encode(&self, version: Version) -> Vec<u8> {
        let mut colors = self.colors.clone();
        for [red, green, blue] in colors.iter_mut().skip(FIXED_ENTRIES) {
            if *red > BRIGHTEST && *green > BRIGHTEST && *blue > BRIGHTEST {
                *blue = BRIGHTEST;
            }
        }

        let mut bytes = colors.concat();
        bytes.resize(3 * COLORS, 0);
        match version {
            Version::V5 => block(b"CLUT", &bytes),
            Version::V6 => {
                let just_past_the_offsets = 12u32.to_le_bytes();
                let table = [
                    block(b"OFFS", &just_past_the_offsets),
                    block(b"APAL", &bytes),
                ]
                .concat();
                block(b"PALS", &block(b"WRAP", &table))
            }
        }
    }
}

/// A colour as an editor writes it.
pub(super) fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// How unlike two colours are.
pub(super) fn distance(one: Rgb, other: Rgb) -> u32 {
    let channels = one.into_iter().zip(other);
    channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
}

/// A colour's place in the short table of a costume or font, to which it is added if new.
pub(super) fn local_index(table: &mut Vec<u8>, color: u8) -> u8 {
    if let Some(place) = table.iter().position(|&other| other == color) {
        return place as u8;
    }
    table.push(color);
    (table.len() - 1) as u8
}
