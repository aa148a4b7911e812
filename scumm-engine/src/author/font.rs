//! A font, from a sheet of cells that starts at the space character.

use super::image::{Bitmap, Image, Trimmed};
use super::{Args, Palette, Result};

/// The greatest font number.
pub(super) const LAST: i32 = 14;
const CHARACTERS: usize = 256;
const FIRST_CHARACTER: usize = b' ' as usize;
/// White pixels take the colour that a script gives the text.
const INK: [u8; 3] = [0xFF; 3];
/// The pixel value of ink. Lower is transparent, and higher are the font's own colours.
const INK_VALUE: u8 = 1;
/// The greatest pixel value, and so how many colours a font lists.
const MAX_VALUE: usize = 15;
/// The version that every font gives after its size.
const SIGNATURE: [u8; 2] = [0x63, 0x03];
/// The size that a font states for itself falls short of its body's by this much.
const UNCOUNTED: usize = 15;

/// The body of `CHAR`.
pub(super) fn encode(args: &mut Args, palette: &Palette) -> Result<Vec<u8>> {
    let image = args.image()?;
    let width: usize = args.number("the width of a cell", 1..=127)?;
    let height: usize = args.number("the height of a cell", 1..=127)?;
    let space: u8 = args.number("the width of a space", 0..=127)?;
    let gap: i8 = args.number("the gap between letters", -8..=8)?;

    let (columns, rows) = image.count_cells(width, height)?;
    let cells = columns * rows;
    let most = CHARACTERS - FIRST_CHARACTER;
    if cells > most {
        return Err(format!(
            "{} has {cells} cells; a font has at most {most}",
            image.name
        ));
    }

    let (sheet, colors) = pixel_values(image, palette)?;
    // Value 0 is transparent, so a depth has room for one colour less than it has values.
    let depth = match colors.len() {
        0..=1 => 1,
        2..=3 => 2,
        _ => 4,
    };

    let mut glyphs = vec![Vec::new(); CHARACTERS];
    for index in 0..cells {
        let cell = sheet.crop(
            index % columns * width,
            index / columns * height,
            width,
            height,
        );
        if let Some(trimmed) = cell.trim() {
            glyphs[FIRST_CHARACTER + index] = glyph(&trimmed, gap, depth);
        }
    }
    glyphs[FIRST_CHARACTER] = vec![space, 0, 0, 0];
    Ok(body(colors, depth as u8, height as u8, &glyphs))
}

/// The body of a `CHAR` whose 256 characters have no pictures.
pub(crate) fn empty_font() -> Vec<u8> {
    let colors = (1..=MAX_VALUE as u8).collect();
    let depth = 1;
    let height = 8;
    body(colors, depth, height, &vec![Vec::new(); CHARACTERS])
}

/// Puts a header, and a table of their offsets, before the glyphs. An empty glyph has offset 0.
fn body(mut colors: Vec<u8>, depth: u8, height: u8, glyphs: &[Vec<u8>]) -> Vec<u8> {
    let mut table = vec![depth, height];
    table.extend((CHARACTERS as u16).to_le_bytes());
    let mut next = table.len() + size_of::<u32>() * CHARACTERS;
    for glyph in glyphs {
        let offset = if glyph.is_empty() { 0 } else { next as u32 };
        table.extend(offset.to_le_bytes());
        next += glyph.len();
    }

    colors.resize(MAX_VALUE, 0);
    let rest = [SIGNATURE.to_vec(), colors, table, glyphs.concat()].concat();
    let size = (size_of::<u32>() + rest.len() - UNCOUNTED) as u32;
    [size.to_le_bytes().to_vec(), rest].concat()
}

/// The sheet in the font's own pixel values, and the palette index of each value from 1 up.
fn pixel_values(mut image: Image, palette: &Palette) -> Result<(Bitmap, Vec<u8>)> {
    if image.grid.pixels.iter().all(Option::is_some) {
        return Err(format!("{} needs a transparent background", image.name));
    }
    // Ink need not be in the palette, so it is lifted out before the other colours are looked up.
    let pixels = image.grid.pixels.iter_mut();
    let ink: Vec<bool> = pixels
        .map(|pixel| pixel.take_if(|pixel| pixel.color == INK).is_some())
        .collect();

    let mut sheet = palette.index(&image)?;
    let mut colors = Vec::new();
    for (at, pixel) in sheet.pixels.iter_mut().enumerate() {
        if ink[at] {
            *pixel = Some(INK_VALUE);
        } else if let Some(color) = *pixel {
            let own = super::palette::local_index(&mut colors, color);
            if colors.len() == MAX_VALUE {
                return Err(format!(
                    "{}: a font has at most {} colours and white",
                    image.place(at),
                    MAX_VALUE - 1
                ));
            }
            *pixel = Some(INK_VALUE + 1 + own);
        }
    }
    // Scripts choose the first colour, which is the ink.
    colors.insert(0, 0);
    Ok((sheet, colors))
}

/// A glyph is drawn `gap` pixels after the pen, which then moves to its right edge.
fn glyph(Trimmed { top, shape, .. }: &Trimmed, gap: i8, depth: usize) -> Vec<u8> {
    let mut bytes = vec![shape.width as u8, shape.height as u8, gap as u8, *top as u8];
    for pixels in shape.pixels.chunks(8 / depth) {
        // The leftmost pixel goes in the highest bits.
        let mut byte = 0;
        for (index, pixel) in pixels.iter().enumerate() {
            byte |= pixel.unwrap_or(0) << (8 - depth * (index + 1));
        }
        bytes.push(byte);
    }
    bytes
}
