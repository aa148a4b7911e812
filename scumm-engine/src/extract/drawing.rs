//! Pixels on their way to a PNG file.

use png::{ColorType, Encoder};

use super::Made;
use crate::container::{Block, Container, Kind};
use crate::screen::palette::{self, ENTRIES, Rgb};

/// The colour of each entry.
pub(super) type Colors = [Rgb; ENTRIES];

const OPAQUE: u8 = 255;

/// Palette entries row by row, with `None` for a hole.
pub(super) struct Drawing {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) pixels: Vec<Option<u8>>,
}

impl Drawing {
    pub(super) fn blank(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            pixels: vec![None; width * height],
        }
    }

    /// An indexed file, which keeps apart two entries of one colour. Holes take an entry that the
    /// drawing does not use; if it uses them all, the file is RGBA.
    pub(super) fn to_png(&self, colors: &Colors) -> Made {
        let mut is_used = [false; ENTRIES];
        for &entry in self.pixels.iter().flatten() {
            is_used[usize::from(entry)] = true;
        }
        let has_holes = self.pixels.contains(&None);
        let spare = is_used.iter().rposition(|is_used| !is_used);

        let mut file = Vec::new();
        let mut encoder = Encoder::new(&mut file, self.width as u32, self.height as u32);
        let samples: Vec<u8> = if has_holes && spare.is_none() {
            encoder.set_color(ColorType::Rgba);
            let rgba = |entry: u8| {
                let [red, green, blue] = colors[usize::from(entry)];
                [red, green, blue, OPAQUE]
            };
            let pixels = self.pixels.iter();
            pixels
                .flat_map(|pixel| pixel.map_or([0; 4], rgba))
                .collect()
        } else {
            let hole = spare.unwrap_or(0);
            encoder.set_color(ColorType::Indexed);
            encoder.set_palette(colors.as_flattened());
            if has_holes {
                let mut alphas = vec![OPAQUE; ENTRIES];
                alphas[hole] = 0;
                encoder.set_trns(alphas);
            }
            let pixels = self.pixels.iter();
            pixels.map(|pixel| pixel.unwrap_or(hole as u8)).collect()
        };

        write(encoder, &samples)?;
        Ok(file)
    }
}

/// A file that has no palette.
pub(super) fn plain_png(width: usize, height: usize, kind: ColorType, samples: &[u8]) -> Made {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(kind);
    write(encoder, samples)?;
    Ok(file)
}

fn write(encoder: Encoder<&mut Vec<u8>>, samples: &[u8]) -> Result<(), String> {
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(samples)?;
        writer.finish()
    });
    written.map_err(|error| error.to_string())
}

/// A stored palette, with black for any entries that it is too short for.
pub(super) fn filled_out(stored: &[Rgb]) -> Colors {
    std::array::from_fn(|entry| stored.get(entry).copied().unwrap_or_default())
}

/// The colours for a costume or a font, which has only the numbers of some entries. They are those
/// on the screen after a walk through every room, since a room may leave an entry as it was. The
/// walk ends in the room that it is stored with, if that has colours for it.
pub(super) fn colors_beside(game: &Container, kind: Kind, number: u16, entries: &[u8]) -> Colors {
    let entry = game.index().directory(kind).get(usize::from(number));
    let home = entry.and_then(|entry| game.room(entry.room));
    let last = home.map(|home| palette_for(game, home, entries));

    let mut screen = palette::Palette::default();
    for colors in first_palettes(game).chain(last) {
        screen.load(colors);
    }
    screen.colors
}

/// The palette to show some entries in. It is the room's own, unless that is only a store for things
/// that are seen elsewhere: then it is the one that gives them the most colours.
pub(super) fn palette_for<'a>(game: &'a Container, room: Block<'a>, entries: &[u8]) -> &'a [Rgb] {
    let own = palette::stored(room, 0).unwrap_or_default();
    if !palette::is_blank_for(own, entries) {
        return own;
    }
    // Of several that are as good, this takes the last.
    let all = first_palettes(game).chain([own]);
    all.max_by_key(|colors| palette::variety(colors, entries))
        .unwrap_or(own)
}

fn first_palettes(game: &Container) -> impl Iterator<Item = &[Rgb]> {
    game.rooms()
        .filter_map(|(_, room)| palette::stored(room, 0))
}
