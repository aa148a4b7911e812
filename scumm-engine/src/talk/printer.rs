//! Text that is written at once and stays: a script's captions, and the words of verbs.

use super::layout::Ruler;
use super::pen::{Layer, Pen};
use super::token::{self, Token};
use super::{Style, TEXT_INK, Talk};
use crate::draw_errors::DrawErrors;
use crate::font::Font;
use crate::geometry::Point;
use crate::message::{self, PADDING};
use crate::resources::Resources;
use crate::screen::{Canvas, Rect};

/// What it takes to put text on the screen.
pub(crate) struct Printer<'a> {
    pub(crate) talk: &'a mut Talk,
    pub(crate) canvas: &'a mut Canvas,
    pub(crate) errors: DrawErrors<'a>,
}

impl Printer<'_> {
    /// A pen at the place that a style gives. Without its font, it writes nothing and takes no
    /// room.
    pub(super) fn pen<'data>(
        &mut self,
        style: Style,
        layer: Layer,
        data: &'data Resources,
    ) -> Pen<'data> {
        let charset = style.charset;
        let font = Font::find(data, charset.into());
        if font.is_none() {
            self.errors.report(
                "missing font",
                format_args!("charset {charset} is absent or damaged"),
            );
        }

        let at = Point::new(style.at.x, style.at.y);
        Pen {
            font: font.unwrap_or(Font::BLANK),
            charset,
            inks: self.talk.use_inks(charset, style.color),
            layer,
            x: at.x,
            y: at.y,
            clip: style.clip.into(),
            starts_line: true,
            is_dry: false,
            bounds: None,
        }
    }

    /// Draws a character. One that the font lacks leaves no mark, so that is reported.
    pub(super) fn write(&mut self, pen: &mut Pen, character: u8) {
        if character != PADDING
            && pen.font.lacks(character)
            && let Some(letter) = message::printable_character(character)
        {
            let kind = format!("`{letter}` missing from font {}", pen.charset);
            self.errors.warn(&kind);
        }
        pen.write(character, self.canvas);
    }

    /// Writes a verb's message, if it could be read, and gives what it covers.
    pub(crate) fn write_verb(
        &mut self,
        style: Style,
        tokens: Option<&[Token]>,
        data: &Resources,
    ) -> Rect {
        if let Some(tokens) = tokens {
            let pen = self.pen(style, Layer::Band, data);
            self.write_lines(pen, style, tokens, false, data);
        }
        let covered = self.talk.covered;
        self.talk.covered.left = covered.right;
        covered
    }

    /// Writes through the text slot, which is left at the end of the words.
    pub(crate) fn write_text(&mut self, tokens: &[Token], data: &Resources) {
        let style = self.talk.styles.text;
        let marks_scenery = data.release.text_marks_scenery && !style.mumbled;
        let layer = if marks_scenery {
            Layer::Scenery
        } else {
            Layer::Band
        };

        let pen = self.pen(style, layer, data);
        self.write_lines(pen, style, tokens, true, data);
        self.talk.styles.text.at.x = self.talk.covered.right;
    }

    fn write_lines(
        &mut self,
        mut pen: Pen,
        style: Style,
        tokens: &[Token],
        measures_to_verb_break: bool,
        data: &Resources,
    ) {
        let ruler = Ruler {
            font: pen.font,
            data,
        };
        let centered_width = |line| {
            if style.centered {
                ruler.width(line, measures_to_verb_break)
            } else {
                0
            }
        };

        let left = pen.x;
        let mut tokens = trimmed(tokens);
        pen.x -= centered_width(tokens) / 2;
        if tokens.is_empty() {
            tokens = &[Token::SPACE];
        }

        while let Some(&token) = tokens.split_off_first() {
            match token {
                Token::Char(character) => self.write(&mut pen, character),
                Token::NewLine | Token::VerbNewLine => {
                    // Only the first line is truly centred: the engine forgets to halve the others.
                    pen.x = left - centered_width(tokens);
                    pen.y += pen.font.height;
                }
                Token::Color(color) => pen.inks[TEXT_INK] = token::chosen_color(color, style.color),
                _ => {}
            }
        }
        self.note_covered(&pen);
    }

    /// Remembers what a pen has drawn over, if it has drawn at all.
    pub(super) fn note_covered(&mut self, pen: &Pen) {
        if let Some(bounds) = pen.bounds {
            self.talk.covered = bounds;
        }
    }
}

/// Drops the spaces at the end. The engine looks for them only up to the first zero byte, which
/// every operand in practice has.
fn trimmed(mut tokens: &[Token]) -> &[Token] {
    if tokens.iter().any(|token| token.has_operand()) {
        return tokens;
    }
    while let [rest @ .., Token::SPACE] = tokens {
        tokens = rest;
    }
    tokens
}
