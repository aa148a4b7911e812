//! The readable form of a message: its text in quotes, with its escapes by name.

use std::cell::RefCell;
use std::fmt::Write;

use vm_core::{Cursor, Fault};

use super::Spelling;
use crate::container::Version;
use crate::message::{self, ESCAPE, code};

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
        self == Self::Variable || (self == Self::Array && spelling.version == Version::V6)
    }
}

/// An escape as sources and listings write it, between braces.
#[derive(Clone, Copy)]
pub(super) struct Escape {
    pub(super) code: u8,
    pub(super) name: &'static str,
    pub(super) argument: Argument,
}

const fn escape(code: u8, name: &'static str, argument: Argument) -> Escape {
    Escape {
        code,
        name,
        argument,
    }
}

/// Every escape that has a name.
pub(super) const ESCAPES: [Escape; 13] = [
    escape(code::NEWLINE, "newline", Argument::None),
    escape(code::KEEP, "keep", Argument::None),
    escape(code::WAIT, "wait", Argument::None),
    escape(code::NUMBER, "int", Argument::Variable),
    escape(code::VERB, "verb", Argument::Variable),
    escape(code::NAME, "name", Argument::Variable),
    escape(code::STRING, "string", Argument::Array),
    escape(code::VERB_NEWLINE, "verbNewline", Argument::None),
    escape(code::ANIMATION, "animation", Argument::Number),
    escape(code::SOUND, "sound", Argument::Number),
    escape(code::COLOR, "color", Argument::Number),
    escape(code::UNUSED, "unused", Argument::Number),
    escape(code::CHARSET, "charset", Argument::Number),
];

/// Reads a message and its closing zero as two fields, and gives the first.
pub fn read<'a>(
    cursor: &mut Cursor<'a>,
    name: &'static str,
    spelling: Spelling,
) -> Result<&'a [u8], Fault> {
    // With no closing zero, asking for too much has the cursor report where the code ends.
    let length = message::length(cursor.rest()).unwrap_or(usize::MAX);
    let bytes = cursor.bytes(length, name)?;
    if !bytes.is_empty() {
        cursor.means(|| quote(bytes, spelling));
    }
    cursor.u8("end")?;
    Ok(bytes)
}

/// A message in quotes, with its escapes by name: `"You have {int g100} coins.{wait}"`.
pub fn quote(bytes: &[u8], spelling: Spelling) -> String {
    quote_naming(bytes, spelling, &|word| spelling.variable(word))
}

/// The word of each variable that a message's escapes name.
pub fn variables(bytes: &[u8], spelling: Spelling) -> Vec<u16> {
    let found = RefCell::new(Vec::new());
    quote_naming(bytes, spelling, &|word| {
        found.borrow_mut().push(word);
        String::new()
    });
    found.into_inner()
}

/// A message in quotes, with `name_of` to name each variable by its word.
pub(super) fn quote_naming(
    mut bytes: &[u8],
    spelling: Spelling,
    name_of: &dyn Fn(u16) -> String,
) -> String {
    let mut text = String::from('"');
    while let [first, rest @ ..] = bytes {
        if let Some((escape, after)) = spell_escape(bytes, spelling, name_of) {
            text += &escape;
            bytes = after;
        } else {
            push_byte(&mut text, *first);
            bytes = rest;
        }
    }
    text + "\""
}

/// If `bytes` begin with a whole escape that has a name: its spelling, and the bytes after it.
fn spell_escape<'a>(
    bytes: &'a [u8],
    spelling: Spelling,
    name_of: &dyn Fn(u16) -> String,
) -> Option<(String, &'a [u8])> {
    let [ESCAPE, code, rest @ ..] = bytes else {
        return None;
    };
    if *code == code::NEWLINE {
        return Some(("\\n".to_owned(), rest));
    }
    let Escape { name, argument, .. } = ESCAPES.into_iter().find(|known| known.code == *code)?;
    if argument == Argument::None {
        return Some((format!("{{{name}}}"), rest));
    }

    let (&word, rest) = rest.split_first_chunk()?;
    let word = u16::from_le_bytes(word);
    let variable = spelling.variable(word);
    // A word with stray bits has no name that would assemble to it again.
    if argument.is_variable(spelling) && spelling.word(&variable) == Some(word) {
        Some((format!("{{{name} {}}}", name_of(word)), rest))
    } else {
        Some((format!("{{{name} {word}}}"), rest))
    }
}

/// Bytes in quotes, with no escapes of the engine's among them.
pub fn quote_plain(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        push_byte(&mut text, byte);
    }
    text + "\""
}

/// Adds a byte that is not part of a named escape.
fn push_byte(text: &mut String, byte: u8) {
    let _ = match byte {
        b'"' | b'\\' | b'{' => write!(text, "\\{}", char::from(byte)),
        b' '..=b'~' => write!(text, "{}", char::from(byte)),
        _ => write!(text, "\\x{byte:02x}"),
    };
}
