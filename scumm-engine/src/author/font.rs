//! A font, from a sheet of cells that starts at the space character.

use super::image::{Bitmap, Image};
use super::{Args, Palette, Result};

/// The greatest font number.
pub(super) const LAST: i32 = 14;
const CHARACTERS: usize = 256;
const FIRST_CHARACTER: usize = b' ' as usize;
/// White pixels take the colour that a script gives the text.
const INK: [u8; 3] = [0xFF; 3];
/// The pixel value of ink. Lower is transparent, and higher are the font's own colours.
const INK_VALUE: u8 = 1;
const MAX_VALUE: usize = 15;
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
    if columns * rows > CHARACTERS - FIRST_CHARACTER {
        let (name, most) = (&image.name, CHARACTERS - FIRST_CHARACTER);
        return Err(format!(
            "{name} has {} cells; a font has at most {most}",
            columns * rows
        ));
    }
    let (sheet, mut colours) = pixel_values(image, palette)?;
    let depth = [1, 2]
        .into_iter()
        .find(|depth| colours.len() < 1 << depth)
        .unwrap_or(4);

    let mut glyphs = vec![Vec::new(); CHARACTERS];
    for (cell, bytes) in glyphs[FIRST_CHARACTER..]
        .iter_mut()
        .take(columns * rows)
        .enumerate()
    {
        let cell = sheet.crop(
            cell % columns * width,
            cell / columns * height,
            width,
            height,
        );
        *bytes = cell
            .trim()
            .map(|(_, top, shape)| glyph(&shape, gap, top, depth))
            .unwrap_or_default();
    }
    glyphs[FIRST_CHARACTER] = vec![space, 0, 0, 0];

    let mut table = vec![depth as u8, height as u8];
    table.extend((CHARACTERS as u16).to_le_bytes());
    let mut offset = table.len() + 4 * CHARACTERS;
    for glyph in &glyphs {
        table.extend(if glyph.is_empty() { 0 } else { offset as u32 }.to_le_bytes());
        offset += glyph.len();
    }
    colours.resize(MAX_VALUE, 0);
    let rest = [SIGNATURE.to_vec(), colours, table, glyphs.concat()].concat();
    Ok([
        ((4 + rest.len() - UNCOUNTED) as u32).to_le_bytes().to_vec(),
        rest,
    ]
    .concat())
}

/// The sheet in the font's own pixel values, and the palette index of each value from 1 up.
fn pixel_values(mut image: Image, palette: &Palette) -> Result<(Bitmap, Vec<u8>)> {
    if image.grid.pixels.iter().all(Option::is_some) {
        return Err(format!("{} needs a transparent background", image.name));
    }
    // Ink need not be in the palette, so it is lifted out before the other colours are looked up.
    let pixels = image.grid.pixels.iter_mut();
    let ink: Vec<bool> = pixels
        .map(|pixel| pixel.take_if(|pixel| pixel.colour == INK).is_some())
        .collect();
    let mut sheet = palette.index(&image)?;
    let mut colours = Vec::new();
    for (at, pixel) in sheet.pixels.iter_mut().enumerate() {
        if ink[at] {
            *pixel = Some(INK_VALUE);
        } else if let Some(colour) = *pixel {
            let own = super::palette::local_index(&mut colours, colour);
            if colours.len() == MAX_VALUE {
                return Err(format!(
                    "{}: a font has at most {} colours and white",
                    image.place(at),
                    MAX_VALUE - 1
                ));
            }
            *pixel = Some(INK_VALUE + 1 + own);
        }
    }
    colours.insert(0, 0);
    Ok((sheet, colours))
}

/// A glyph is drawn `gap` pixels after the pen, which then moves to its right edge.
fn glyph(shape: &Bitmap, gap: i8, top: usize, depth: usize) -> Vec<u8> {
    let mut bytes = vec![shape.width as u8, shape.height as u8, gap as u8, top as u8];
    for pixels in shape.pixels.chunks(8 / depth) {
        let place =
            |(at, pixel): (usize, &Option<u8>)| pixel.unwrap_or(0) << (8 - depth * (at + 1));
        bytes.push(pixels.iter().enumerate().map(place).sum());
    }
    bytes
}
