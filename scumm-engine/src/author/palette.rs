//! The colours that pictures may use, and how a room stores them.

use std::collections::HashMap;

use super::Result;
use super::image::{Bitmap, Grid, Image, Pixel, Rgb};
use crate::container::{Version, block};

const COLOURS: usize = 256;
/// The entries that a room always sets.
const FIXED_ENTRIES: usize = 16;
/// Past those, an entry brighter than this in all three parts tells the engine to keep
/// the colour that the room before left there.
const BRIGHTEST: u8 = 251;

/// Up to 256 colours.
#[derive(Clone)]
pub(super) struct Palette {
    /// Where they came from, for messages.
    name: String,
    colours: Vec<Rgb>,
}

impl Default for Palette {
    /// The sixteen colours of the PC's text mode.
    fn default() -> Self {
        let level = |index: u8, bit: u8| (index >> bit & 1) * 0xAA + (index >> 3) * 0x55;
        let mut colours: Vec<Rgb> = (0..16)
            .map(|index| [2, 1, 0].map(|bit| level(index, bit)))
            .collect();
        colours[6][1] = 0x55; // Brown, where the pattern gives dark yellow.
        Self {
            name: "the default palette (`.palette` names another)".into(),
            colours,
        }
    }
}

impl Palette {
    /// The table of an indexed file, or another's colours in reading order.
    pub(crate) fn of(image: &Image) -> Result<Self> {
        let mut colours = image.table.clone().unwrap_or_default();
        for (at, pixel) in image.grid.pixels.iter().enumerate() {
            let Some(Pixel {
                colour,
                index: None,
            }) = pixel
            else {
                continue;
            };
            if !colours.contains(colour) {
                colours.push(*colour);
            }
            if colours.len() > COLOURS {
                return Err(format!(
                    "{}: a palette holds at most {COLOURS} colours",
                    image.place(at)
                ));
            }
        }
        colours.truncate(COLOURS);
        Ok(Self {
            name: image.name.clone(),
            colours,
        })
    }

    /// Finds each pixel's index by its colour, since editors reorder and drop a file's own table.
    pub(crate) fn index(&self, image: &Image) -> Result<Bitmap> {
        let first: HashMap<Rgb, u8> = self
            .colours
            .iter()
            .copied()
            .zip(0..=u8::MAX)
            .rev()
            .collect();
        let find = |at: usize, Pixel { colour, index }| {
            let kept = index.filter(|&index| self.colours.get(usize::from(index)) == Some(&colour));
            kept.or_else(|| first.get(&colour).copied())
                .ok_or_else(|| self.stranger(image, at, colour))
        };
        let pixels = image.grid.pixels.iter().enumerate();
        let pixels = pixels.map(|(at, pixel)| pixel.map(|pixel| find(at, pixel)).transpose());
        Ok(Grid {
            width: image.grid.width,
            height: image.grid.height,
            pixels: pixels.collect::<Result<_>>()?,
        })
    }

    fn stranger(&self, image: &Image, at: usize, colour: Rgb) -> String {
        let hex = |[red, green, blue]: Rgb| format!("#{red:02x}{green:02x}{blue:02x}");
        let distance = |other: &Rgb| {
            (0..3)
                .map(|i| u32::from(colour[i].abs_diff(other[i])).pow(2))
                .sum::<u32>()
        };
        let nearest = self
            .colours
            .iter()
            .enumerate()
            .min_by_key(|(_, other)| distance(other));
        let hint = nearest
            .map(|(index, &other)| format!("; the nearest is {}, number {index}", hex(other)));
        format!(
            "{}: the colour {} is not in {}{}",
            image.place(at),
            hex(colour),
            self.name,
            hint.unwrap_or_default()
        )
    }

    /// A v5 room has one palette; a v6 room has a table of them.
    pub(crate) fn encode(&self, version: Version) -> Vec<u8> {
        let mut colours = self.colours.clone();
        for colour in colours
            .iter_mut()
            .skip(FIXED_ENTRIES)
            .filter(|colour| colour.iter().all(|&part| part > BRIGHTEST))
        {
            colour[2] = BRIGHTEST;
        }
        let mut bytes = colours.concat();
        bytes.resize(3 * COLOURS, 0);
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

/// A colour's place in the short table of a costume or font, to which it is added if new.
pub(super) fn local_index(table: &mut Vec<u8>, colour: u8) -> u8 {
    let at = table
        .iter()
        .position(|&other| other == colour)
        .unwrap_or_else(|| {
            table.push(colour);
            table.len() - 1
        });
    at as u8
}
