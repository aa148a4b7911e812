//! Measuring text. Games lay themselves out by it, so it uses the font's real glyphs.

use super::super::strings::hashes_to_newlines;
use super::super::{Args, Builtin, function, give};
use crate::game::{Font, asset};
use crate::runner::Runner;

pub(super) static TABLE: &[Builtin] = &[
    function("string_width", 1, |vm, a| {
        give(measure(vm, a, -1.0, -1.0)[0])
    }),
    function("string_height", 1, |vm, a| {
        give(measure(vm, a, -1.0, -1.0)[1])
    }),
    function("string_width_ext", 3, |vm, a| {
        give(measure(vm, a, a[1], a[2])[0])
    }),
    function("string_height_ext", 3, |vm, a| {
        give(measure(vm, a, a[1], a[2])[1])
    }),
];

/// The runner's own font is in no game's file, so text in it has no size.
fn measure(vm: &Runner, a: &Args, spacing: f64, widest: f64) -> [f64; 2] {
    let Some(font) = asset(&vm.game.fonts, vm.surroundings.font) else {
        return [0.0; 2];
    };
    let text = vm.text(a, 0).replace("\r\n", "\n");
    let text = if vm.game.header.is_studio_2() {
        text
    } else {
        hashes_to_newlines(&text, "\n")
    };
    let lines: Vec<f64> = text
        .split(['\n', '\r'])
        .flat_map(|line| wrapped(font, line, widest))
        .collect();
    let height = f64::from(
        font.glyphs
            .values()
            .map(|glyph| glyph.height)
            .max()
            .unwrap_or(0),
    );
    let spacing = if spacing < 0.0 { height } else { spacing };
    [
        lines.iter().copied().fold(0.0, f64::max),
        height + spacing * (lines.len() - 1) as f64,
    ]
}

/// The widths of the lines that one line breaks into, at its spaces.
fn wrapped(font: &Font, line: &str, widest: f64) -> Vec<f64> {
    if widest < 0.0 {
        return vec![width(font, line)];
    }
    let (mut widths, space) = (Vec::<f64>::new(), width(font, " "));
    for word in line.split(' ').map(|word| width(font, word)) {
        match widths.last_mut() {
            Some(last) if *last + space + word <= widest => *last += space + word,
            _ => widths.push(word),
        }
    }
    widths
}

fn width(font: &Font, line: &str) -> f64 {
    let preceding = [0].into_iter().chain(line.encode_utf16());
    let advance = |(character, before)| {
        let glyph = font.glyphs.get(&character)?;
        let kerning = glyph
            .kerning
            .iter()
            .find(|&&(other, _)| other == before)
            .map_or(0, |&(_, amount)| amount);
        Some(f64::from(glyph.advance) + f64::from(kerning))
    };
    line.encode_utf16()
        .zip(preceding)
        .filter_map(advance)
        .sum::<f64>()
        + 0.0
}
