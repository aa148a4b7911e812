//! Numbers and strings as GML writes them.

use std::f64::consts::PI;
use std::fmt::Write;

/// A real that takes more characters than this was most likely worked out by the compiler.
const LONGEST_TYPED: usize = 12;
/// The greatest divisor that is tried for it.
const DIVISORS: u32 = 360;
/// A number that takes more characters than this is written with an exponent.
const LONGEST_PLAIN: usize = 40;

/// The shortest text that gives exactly this number, and whether that text is a division.
///
/// The compiler works out `1 / 3` itself, so all that is left of it is 0.3333333333333333.
pub(super) fn real(number: f64) -> (String, bool) {
    let plain = number.to_string();
    if plain.len() <= LONGEST_TYPED {
        return (plain, false);
    }
    if number == PI {
        return ("pi".into(), false);
    }
    match as_product(number) {
        Some(product) => (product, true),
        None if plain.len() > LONGEST_PLAIN => (format!("{number:e}"), false),
        None => (plain, false),
    }
}

fn as_product(number: f64) -> Option<String> {
    let limit = f64::from(DIVISORS);
    for by in (2..=DIVISORS).map(f64::from) {
        let above = (number * by).round();
        if above / by == number && above.abs() <= limit * limit {
            return Some(format!("{above} / {by}"));
        } else if PI / by == number {
            return Some(format!("pi / {by}"));
        } else if PI * by == number {
            return Some(format!("{by} * pi"));
        } else if by / PI == number {
            return Some(format!("{by} / pi"));
        }
    }
    None
}

/// A 64-bit integer. One that would fit in fewer bits was an enum's member, whose name is lost.
pub(super) fn long(number: i64) -> String {
    match i32::try_from(number) {
        Ok(_) => format!("int64({number})"),
        Err(_) => number.to_string(),
    }
}

/// A string in quotes. Studio 1 has no escapes, but either quote will do.
pub(super) fn string(text: &str, is_studio_2: bool) -> String {
    if is_studio_2 {
        return with_escapes(text);
    }
    match text {
        _ if text.chars().any(is_hidden) => format!("e{}", with_escapes(text)),
        _ if !text.contains('"') => format!("\"{text}\""),
        _ if !text.contains('\'') => format!("'{text}'"),
        _ => format!("e{}", with_escapes(text)),
    }
}

fn with_escapes(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\t' => quoted.push_str("\\t"),
            _ if is_hidden(character) => drop(write!(quoted, "\\u{:04x}", u32::from(character))),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// Whether a terminal would act on a character, in place of showing it.
fn is_hidden(character: char) -> bool {
    let mut bytes = [0; 4];
    let text = &*character.encode_utf8(&mut bytes);
    character.is_control() || vm_core::printable(text) != text
}
