//! Writes a few words over the window's top left corner.

use font8x8::legacy::{BASIC_LEGACY, LATIN_LEGACY};

/// A letter is a byte for each of eight rows, with its leftmost dot in the lowest bit.
pub const LETTER_DOTS: usize = 8;
/// The dots of black around each line.
const MARGIN: usize = 2;
/// The window's pixels to one side of a dot.
const DOT_PIXELS: usize = 2;

const WHITE: u32 = 0x00ff_ffff;
const BLACK: u32 = 0;

/// Draws each line of ASCII text in white on black. What does not fit is cut off.
pub fn draw(lines: &[String], window: &mut [u32], window_width: usize) {
    let line_height = (LETTER_DOTS + 2 * MARGIN) * DOT_PIXELS;
    let mut rows = window.chunks_mut(window_width);

    for line in lines {
        let line_width = (line.len() * LETTER_DOTS + 2 * MARGIN) * DOT_PIXELS;
        for (y, row) in rows.by_ref().take(line_height).enumerate() {
            for (x, pixel) in row.iter_mut().take(line_width).enumerate() {
                let is_lit = dot(line, x / DOT_PIXELS, y / DOT_PIXELS) == Some(true);
                *pixel = if is_lit { WHITE } else { BLACK };
            }
        }
    }
}

/// Whether a dot of a line is lit. There is no answer in the margin.
fn dot(line: &str, x: usize, y: usize) -> Option<bool> {
    let x = x.checked_sub(MARGIN)?;
    let y = y.checked_sub(MARGIN)?;

    let character = *line.as_bytes().get(x / LETTER_DOTS)?;
    let row = *glyph(character.into()).get(y)?;
    Some(row >> (x % LETTER_DOTS) & 1 == 1)
}

/// The dots of a letter of Latin-1, or else of a question mark.
pub fn glyph(letter: char) -> [u8; LETTER_DOTS] {
    match letter {
        ' '..='~' => BASIC_LEGACY[letter as usize],
        '\u{a0}'..='ÿ' => LATIN_LEGACY[letter as usize - 0xa0],
        _ => glyph('?'),
    }
}
