//! The ways in which literal text is stored in code.

use crate::Game;
use crate::commands::Kind;

/// The size of a text label, which names a line of the game's dialogue or a script.
pub const TEXT8_BYTES: u8 = 8;
/// The size of San Andreas's longer text.
pub const TEXT16_BYTES: u8 = 16;
/// The size of the text that a [`Kind::Buffer`] parameter takes.
pub const BUFFER_BYTES: u8 = 128;

/// How the end of a text literal is marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextForm {
    /// It is padded with zeros to this many bytes.
    Padded(u8),
    /// A byte before it gives its length.
    Counted,
    /// A zero byte follows it.
    Terminated {
        /// Where the text starts. This is what a text variable of Vice City Stories holds.
        offset: u32,
    },
}

impl TextForm {
    /// The form in which a compiler stores text for a parameter.
    pub fn usual(game: Game, kind: Kind) -> TextForm {
        if kind == Kind::Buffer {
            TextForm::Padded(BUFFER_BYTES)
        } else if game == Game::ViceCityStories {
            TextForm::Terminated { offset: 0 }
        } else if kind == Kind::Text8 || game == Game::LibertyCityStories {
            TextForm::Padded(TEXT8_BYTES)
        } else {
            TextForm::Counted
        }
    }
}

/// Text up to its first zero byte, which is all that the game reads of it.
pub fn until_zero(bytes: &[u8]) -> &[u8] {
    match bytes.iter().position(|&byte| byte == 0) {
        Some(length) => &bytes[..length],
        None => bytes,
    }
}

/// Text without the zeros at its end. Some compilers leave junk after the first zero, and this
/// keeps it, so that the same file can be written again.
pub(crate) fn without_padding(bytes: &[u8]) -> &[u8] {
    match bytes.iter().rposition(|&byte| byte != 0) {
        Some(last) => &bytes[..=last],
        None => &[],
    }
}

/// Text in quotes, with every byte that is not plain ASCII as an escape.
pub fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        match byte {
            b'"' | b'\\' => text.extend(['\\', byte.into()]),
            b' '..=b'~' => text.push(byte.into()),
            _ => text += &format!("\\x{byte:02x}"),
        }
    }
    text + "\""
}
