//! Text that is written at once and stays: a script's captions, and the words of verbs.

use super::layout::Ruler;
use super::pen::Layer;
use super::token::{OWN_COLOR, Token};
use super::{PrintSlot, Style, font};
use crate::Engine;
use crate::screen::Rect;

const SPACE: Token = Token::Char(b' ');

impl Engine {
    /// Writes a verb's message, and returns what it covers.
    pub(crate) fn write_label(&mut self, style: Style, message: &[u8]) -> Rect {
        match self.read_message(message) {
            Ok(tokens) => self.write_tokens(style, &tokens, Layer::Band, false),
            Err(fault) => self.cannot_draw("unreadable verb", fault),
        }
        let covered = self.talk.covered;
        self.talk.covered.left = covered.right;
        covered
    }

    /// Writes through the text slot, which is left at the end of the words.
    pub(super) fn write_text(&mut self, tokens: &[Token]) {
        let style = self.talk.styles[PrintSlot::Text as usize];
        let layer = if self.traits().text_marks_scenery && !style.mumbled {
            Layer::Scenery
        } else {
            Layer::Band
        };
        self.write_tokens(style, tokens, layer, true);
        self.talk.styles[PrintSlot::Text as usize].at.x = self.talk.covered.right;
    }

    fn write_tokens(
        &mut self,
        style: Style,
        tokens: &[Token],
        layer: Layer,
        measures_to_verb_break: bool,
    ) {
        let data = self.data.clone();
        let mut pen = self.pen(&data, style, layer);
        let ruler = Ruler {
            font: pen.font,
            find: &|number| font(&data, number),
        };
        let indent = |rest| {
            if style.centered {
                ruler.width(rest, measures_to_verb_break)
            } else {
                0
            }
        };
        let (left, tokens) = (pen.x, trimmed(tokens));
        pen.x -= indent(tokens) / 2;
        let tokens = if tokens.is_empty() { &[SPACE] } else { tokens };
        for (index, &token) in tokens.iter().enumerate() {
            match token {
                Token::Char(character) => pen.write(character, &mut self.screen.canvas),
                // Only the first line is truly centred: the engine forgets to halve the others.
                Token::NewLine | Token::VerbNewLine => {
                    (pen.x, pen.y) = (left - indent(&tokens[index + 1..]), pen.y + pen.font.height)
                }
                Token::Color(OWN_COLOR) => pen.inks[1] = style.color,
                Token::Color(color) => pen.inks[1] = color as u8,
                _ => {}
            }
        }
        self.talk.covered = pen.bounds.unwrap_or(self.talk.covered);
    }
}

/// Drops the spaces at the end. The engine looks for them only up to the first zero byte, which
/// every operand in practice has.
fn trimmed(tokens: &[Token]) -> &[Token] {
    if tokens.iter().any(|token| token.has_operand()) {
        return tokens;
    }
    &tokens[..tokens
        .iter()
        .rposition(|&token| token != SPACE)
        .map_or(0, |last| last + 1)]
}
