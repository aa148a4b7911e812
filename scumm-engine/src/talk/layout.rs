//! Measures lines of text, and wraps them.

use super::font::Font;
use super::token::{PADDING, Token, WRAP};

/// An empty line is this wide.
const MARGIN: i32 = 1;

/// The font in use, and the means to follow an escape to another.
#[derive(Clone, Copy)]
pub(super) struct Ruler<'a> {
    pub(crate) font: Font<'a>,
    pub(crate) find: &'a dyn Fn(u16) -> Option<Font<'a>>,
}

impl Ruler<'_> {
    fn advance(&mut self, token: Token) -> i32 {
        match token {
            Token::Char(character) if character != PADDING => return self.font.advance(character),
            Token::Font(number) => self.font = (self.find)(number).unwrap_or(self.font),
            _ => {}
        }
        0
    }

    /// The width of the first line. Only a line that is printed in place ends at a verb's break.
    pub(crate) fn width(mut self, tokens: &[Token], ends_at_verb_break: bool) -> i32 {
        let mut tokens = tokens.iter().copied();
        let mut width = MARGIN;
        while let Some(token) = tokens.next() {
            match token {
                Token::Char(b'\n' | WRAP)
                | Token::NewLine
                | Token::Keep
                | Token::Wait
                | Token::Animate(_) => break,
                Token::VerbNewLine if ends_at_verb_break => break,
                Token::VerbNewLine => drop(tokens.find(|&token| token != Token::Char(b' '))),
                _ => width += self.advance(token),
            }
        }
        width
    }

    /// Breaks the first page at spaces, so that no line with a space in it is wider than `most`.
    pub(crate) fn wrap(mut self, tokens: &mut [Token], most: i32) {
        let (mut index, mut width, mut last_space) = (0, MARGIN, None);
        while let Some(&token) = tokens.get(index) {
            index += 1;
            match token {
                Token::Keep | Token::Wait | Token::Animate(_) => break,
                Token::NewLine => width = MARGIN,
                Token::VerbNewLine => {
                    let spaces = tokens[index..]
                        .iter_mut()
                        .take_while(|token| **token == Token::Char(b' '));
                    spaces.for_each(|space| *space = Token::Char(PADDING));
                }
                Token::Char(b' ') => last_space = Some(index - 1),
                _ => {}
            }
            width += self.advance(token);
            if let Some(space) =
                last_space.take_if(|_| width > most && matches!(token, Token::Char(_)))
            {
                tokens[space] = Token::Char(WRAP);
                (index, width) = (space + 1, MARGIN);
            }
        }
    }
}
