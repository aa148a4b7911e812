//! Text inside bytecode, and its readable form. `0xFF` opens an escape, most escapes carry a word,
//! and that word may hold a zero: so finding the end of a message means reading it.

use std::fmt::Write;

use vm_core::{Cursor, Fault};

use super::Spelling;
use crate::container::Version;

pub(crate) const ESCAPE: u8 = 0xFF;
pub(super) const NEWLINE: u8 = 1;

/// What follows an escape's code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Argument {
    None,
    Number,
    Variable,
    /// A string's number in v5, and a variable that holds one in v6.
    Array,
}

impl Argument {
    pub(crate) fn is_variable(self, spelling: Spelling) -> bool {
        self == Self::Variable || self == Self::Array && spelling.version == Version::V6
    }
}

pub(super) const ESCAPES: [(u8, &str, Argument); 13] = [
    (NEWLINE, "newline", Argument::None),
    (2, "keep", Argument::None),
    (3, "wait", Argument::None),
    (4, "int", Argument::Variable),
    (5, "verb", Argument::Variable),
    (6, "name", Argument::Variable),
    (7, "string", Argument::Array),
    (8, "verbNewline", Argument::None),
    (9, "animation", Argument::Number),
    (10, "sound", Argument::Number),
    (12, "color", Argument::Number),
    (13, "unused", Argument::Number),
    (14, "charset", Argument::Number),
];

fn escape(code: u8) -> Option<(&'static str, Argument)> {
    ESCAPES
        .into_iter()
        .find(|&(known, ..)| known == code)
        .map(|(_, name, argument)| (name, argument))
}

// ANCHOR: length
/// How many bytes come before a message's closing zero, if it has one.
pub(crate) fn length(bytes: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += match *bytes.get(at)? {
            0 => return Some(at),
            ESCAPE if matches!(escape(*bytes.get(at + 1)?), Some((_, Argument::None))) => 2,
            ESCAPE => 4,
            _ => 1,
        };
    }
}
// ANCHOR_END: length

/// Reads a message and its closing zero as two fields, and gives the first.
pub fn read<'a>(
    cursor: &mut Cursor<'a>,
    name: &'static str,
    spelling: Spelling,
) -> Result<&'a [u8], Fault> {
    let bytes = cursor.bytes(length(cursor.rest()).unwrap_or(usize::MAX), name)?;
    if !bytes.is_empty() {
        cursor.means(|| quote(bytes, spelling));
    }
    cursor.u8("end")?;
    Ok(bytes)
}

/// A message in quotes, with its escapes by name: `"You have {int g100} coins.{wait}"`.
pub fn quote(mut bytes: &[u8], spelling: Spelling) -> String {
    let mut text = String::from('"');
    while let [first, rest @ ..] = bytes {
        let named = rest
            .first()
            .and_then(|&code| escape(code))
            .filter(|_| *first == ESCAPE);
        bytes = match (named, rest) {
            (Some(_), [NEWLINE, rest @ ..]) => {
                text += "\\n";
                rest
            }
            (Some((name, Argument::None)), [_, rest @ ..]) => {
                let _ = write!(text, "{{{name}}}");
                rest
            }
            (Some((name, argument)), [_, low, high, rest @ ..]) => {
                let word = u16::from_le_bytes([*low, *high]);
                let name_of_variable =
                    Some(spelling.variable(word)).filter(|it| spelling.word(it) == Some(word));
                let shown = name_of_variable
                    .filter(|_| argument.is_variable(spelling))
                    .unwrap_or_else(|| word.to_string());
                let _ = write!(text, "{{{name} {shown}}}");
                rest
            }
            _ => {
                push_byte(&mut text, *first);
                rest
            }
        };
    }
    text + "\""
}

/// Bytes in quotes, with no escapes of the engine's among them.
pub fn quote_plain(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    bytes.iter().for_each(|&byte| push_byte(&mut text, byte));
    text + "\""
}

fn push_byte(text: &mut String, byte: u8) {
    let _ = match byte {
        b'"' | b'\\' | b'{' => write!(text, "\\{}", char::from(byte)),
        b' '..=b'~' => write!(text, "{}", char::from(byte)),
        _ => write!(text, "\\x{byte:02x}"),
    };
}

/// Characters 128 and up, as DOS draws them.
pub(crate) const CODE_PAGE_437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                                        └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■";

/// The byte for a character of the source.
pub(super) fn encode(c: char) -> Option<u8> {
    let high = || {
        (128..=255)
            .zip(CODE_PAGE_437.chars())
            .find(|&(_, known)| known == c)
            .map(|(byte, _)| byte)
    };
    u8::try_from(c).ok().filter(u8::is_ascii).or_else(high)
}
