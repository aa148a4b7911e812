//! A message, once its variables are filled in: characters, and the escapes that steer them.

use serde::{Deserialize, Serialize};

use super::font::Font;
use crate::source::message::{CODE_PAGE_437, ESCAPE};

/// Older games open an escape with this too.
const OLD_ESCAPE: u8 = 0xFE;
/// Pads a name, so that a longer one can be written over it. It takes no room.
pub(super) const PADDING: u8 = b'@';
/// Stands where a space was, once a line has been wrapped there.
pub(super) const WRAP: u8 = b'\r';
/// A colour escape with this operand goes back to the speaker's own colour.
pub(super) const OWN_COLOR: u16 = 0xFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Token {
    Char(u8),
    NewLine,
    /// Ends the message, and leaves it on the screen for the next to add to.
    Keep,
    /// Ends a page: the rest follows when this has been read.
    Wait,
    /// Breaks the line in a verb. Spoken, it only swallows the spaces after it.
    VerbNewLine,
    /// Starts one of the speaker's frames.
    Animate(u16),
    /// Plays the recording that lies at an offset in the speech file, after a header of this size.
    Speech {
        offset: u32,
        header: u32,
    },
    Color(u16),
    Font(u16),
    /// Has an operand, and no effect.
    Unused,
}

impl Token {
    pub(crate) fn has_operand(self) -> bool {
        !matches!(
            self,
            Self::Char(_) | Self::NewLine | Self::Keep | Self::Wait | Self::VerbNewLine
        )
    }
}

/// Splits a message into tokens. The error is an escape that does not exist.
pub(super) fn parse(mut bytes: &[u8]) -> Result<Vec<Token>, u8> {
    let mut next = || bytes.split_off_first().copied();
    let mut tokens = Vec::new();
    while let Some(byte) = next() {
        if !matches!(byte, ESCAPE | OLD_ESCAPE) {
            tokens.push(Token::Char(byte));
            continue;
        }
        let code = next().unwrap_or(0);
        let mut word = || u16::from_le_bytes([next().unwrap_or(0), next().unwrap_or(0)]);
        tokens.push(match code {
            1 => Token::NewLine,
            2 => Token::Keep,
            3 => Token::Wait,
            8 => Token::VerbNewLine,
            9 => Token::Animate(word()),
            10 => {
                // Two long operands are spread over four escapes, so that any reader can skip them.
                let [a, _, b, _, c, _, d] = std::array::from_fn(|_| u32::from(word()));
                Token::Speech {
                    offset: a | b << 16,
                    header: c | d << 16,
                }
            }
            12 => Token::Color(word()),
            13 => {
                word();
                Token::Unused
            }
            14 => Token::Font(word()),
            _ => return Err(code),
        });
    }
    Ok(tokens)
}

/// A message as one line of a transcript. Each game has its own code for a space that must not end a
/// line, and only its font tells which.
pub(super) fn transcribe(tokens: &[Token], font: Font) -> String {
    let mut text = String::new();
    for &token in tokens {
        match token {
            // The games' fonts draw a caret as an ellipsis.
            Token::Char(b'^') => text.push_str("..."),
            Token::Char(byte @ b' '..=b'~') => text.push(byte.into()),
            Token::Char(byte) if font.is_blank(byte) => text.push(' '),
            Token::Char(byte @ 128..) => {
                text.extend(CODE_PAGE_437.chars().nth(usize::from(byte - 128)))
            }
            Token::Char(b'\n' | WRAP) | Token::NewLine | Token::Wait if !text.ends_with(' ') => {
                text.push(' ')
            }
            _ => {}
        }
    }
    text.truncate(text.trim_end().len());
    text
}
