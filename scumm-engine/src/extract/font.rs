//! Lays a font out as a table of its 256 characters, 16 to a row.

use super::drawing::{self, Colors, Drawing};
use super::{Output, Stop};
use crate::container::Kind;
use crate::font::{Font, Glyph};
use crate::resources::Resources;
use crate::screen::palette::Rgb;

const COLUMNS: usize = 16;
/// The ink whose colour a script chooses. It is shown as white, which is how `.font` takes it.
const TEXT_INK: usize = 1;
const WHITE: Rgb = [255; 3];

pub(super) fn extract(data: &Resources, number: u16, output: &mut Output) -> Result<(), Stop> {
    let Some(font) = Font::find(data, number) else {
        return output.skip(&format!("font {number}"), "its header is damaged");
    };
    let numbered = |character: u8| Some((usize::from(character), font.glyph(character)?));
    let glyphs: Vec<(usize, Glyph)> = (0..=u8::MAX).filter_map(numbered).collect();
    if glyphs.is_empty() {
        return Ok(());
    }

    let table = table(&font, &glyphs);
    output.spend(table.pixels.len())?;
    let colors = inks(
        &font,
        &drawing::colors_beside(&data.container, Kind::Charset, number, &[]),
    );
    output.file(format!("fonts/{number:03}.png"), table.to_png(&colors))
}

/// Each glyph stands at the left of its cell, as high as it does in a line of text.
fn table(font: &Font, glyphs: &[(usize, Glyph)]) -> Drawing {
    let mut widest = 0;
    let mut top = 0;
    let mut bottom = font.height;
    for (_, glyph) in glyphs {
        widest = widest.max(glyph.width);
        top = top.min(glyph.y_offset);
        bottom = bottom.max(glyph.y_offset + glyph.height);
    }

    // A spare column and row keep neighbours apart.
    let cell_width = widest as usize + 1;
    let cell_height = (bottom - top) as usize + 1;
    let mut table = Drawing::blank(COLUMNS * cell_width, COLUMNS * cell_height);
    for (character, glyph) in glyphs {
        for pixel in glyph.inked() {
            let x = character % COLUMNS * cell_width + pixel.x as usize;
            let y = character / COLUMNS * cell_height + (glyph.y_offset - top + pixel.y) as usize;
            table.pixels[y * table.width + x] = Some(pixel.ink);
        }
    }
    table
}

/// The colour of each ink.
fn inks(font: &Font, screen: &Colors) -> Colors {
    let mut inks = drawing::filled_out(&[]);
    for (ink, &entry) in inks[TEXT_INK..].iter_mut().zip(font.colors) {
        *ink = screen[usize::from(entry)];
    }
    inks[TEXT_INK] = WHITE;
    inks
}
