//! Strings. A position counts characters, from 1, and anything less than 1 means the first.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};

use super::parameters::Text;
use super::{Builtin, function};
use crate::error::Result;
use crate::value::{Heap, Value};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("string", string),
        function("real", real),
        function("string_format", string_format),
        function("chr ansi_char", chr),
        function("ord", ord),
        function("string_length", string_length),
        function("string_byte_length", string_byte_length),
        function("string_byte_at", string_byte_at),
        function("string_ord_at", string_ord_at),
        function("string_char_at", string_char_at),
        function("string_copy", string_copy),
        function("string_delete", string_delete),
        function("string_insert", string_insert),
        function("string_pos", string_pos),
        function("string_count", string_count),
        function("string_replace", string_replace),
        function("string_replace_all", string_replace_all),
        function("string_repeat", string_repeat),
        function("string_upper", string_upper),
        function("string_lower", string_lower),
        function("string_letters", string_letters),
        function("string_digits", string_digits),
        function("string_lettersdigits", string_lettersdigits),
        function("string_hash_to_newline", string_hash_to_newline),
        function("base64_encode", base64_encode),
        function("base64_decode", base64_decode),
    ]
}

/// A string, cut in three around some of its characters.
struct Cut<'a> {
    before: &'a str,
    middle: &'a str,
    after: &'a str,
}

/// Cuts around the `count` characters from `position` on, or as many of them as there are.
fn cut(text: &str, position: usize, count: usize) -> Cut<'_> {
    let (before, rest) = split_after(text, position.saturating_sub(1));
    let (middle, after) = split_after(rest, count);
    Cut {
        before,
        middle,
        after,
    }
}

fn split_after(text: &str, characters: usize) -> (&str, &str) {
    match text.char_indices().nth(characters) {
        Some((offset, _)) => text.split_at(offset),
        None => (text, ""),
    }
}

/// Any value as a string. A number gets two decimals, unless it is whole.
fn string(heap: &mut Heap, value: Value) -> Result<Value> {
    if value.is_string() {
        return Ok(value);
    }
    heap.new_text(&heap.quoted(value))
}

/// The number that a string starts with, or 0. Every parameter that is a number is read so.
fn real(number: f64) -> f64 {
    number
}

/// Writes a number with so many decimals, and with spaces before it to make up `whole_digits`.
fn string_format(number: f64, whole_digits: usize, decimals: usize) -> String {
    const MOST_DIGITS: usize = 1024;
    let decimals = decimals.min(MOST_DIGITS);

    let mut width = whole_digits.min(MOST_DIGITS);
    if decimals > 0 {
        width += ".".len() + decimals;
    }
    format!("{number:width$.decimals$}")
}

/// The character with a Unicode number. It is empty for 0, and for a number that is no character.
fn chr(code: u32) -> String {
    match char::from_u32(code) {
        None | Some('\0') => String::new(),
        Some(character) => character.into(),
    }
}

/// The Unicode number of the first character, or 0 if there is none.
fn ord(text: Text) -> u32 {
    text.chars().next().map_or(0, u32::from)
}

/// How many characters a string has.
fn string_length(text: Text) -> usize {
    text.chars().count()
}

/// How many bytes a string takes in UTF-8.
fn string_byte_length(text: Text) -> usize {
    text.len()
}

/// One byte of a string in UTF-8, or 0 past its end. Here the position counts bytes.
fn string_byte_at(text: Text, position: usize) -> i32 {
    let byte = text.as_bytes().get(position.saturating_sub(1));
    byte.map_or(0, |&byte| byte.into())
}

/// The Unicode number of the character at a position, or -1 past the end.
fn string_ord_at(text: Text, position: usize) -> i32 {
    let character = text.chars().nth(position.saturating_sub(1));
    character.map_or(-1, |character| character as i32)
}

/// The character at a position, or an empty string past the end.
fn string_char_at(heap: &mut Heap, text: Text, position: usize) -> Result<Value> {
    heap.new_text(cut(&text, position, 1).middle)
}

/// The `count` characters from a position on.
fn string_copy(heap: &mut Heap, text: Text, position: usize, count: usize) -> Result<Value> {
    heap.new_text(cut(&text, position, count).middle)
}

/// The string without the `count` characters from a position on. Before 1 nothing is deleted.
fn string_delete(text: Text, position: f64, count: usize) -> String {
    if position < 1.0 {
        return text.to_string();
    }
    let Cut { before, after, .. } = cut(&text, position as usize, count);
    [before, after].concat()
}

/// Puts one string into another, so that it starts at a position.
fn string_insert(inserted: Text, text: Text, position: usize) -> String {
    let Cut { before, after, .. } = cut(&text, position, 0);
    [before, &inserted, after].concat()
}

/// Where one string first occurs in another, or 0 if it does not or is empty.
fn string_pos(wanted: Text, text: Text) -> usize {
    match text.find(&*wanted) {
        Some(offset) if !wanted.is_empty() => text[..offset].chars().count() + 1,
        _ => 0,
    }
}

/// How often one string occurs in another. Matches may overlap: `aa` is twice in `aaa`.
///
/// This is Knuth, Morris and Pratt's search. It never goes back in the text, so two long strings
/// cannot make it slow.
fn string_count(wanted: Text, text: Text) -> usize {
    let wanted = wanted.as_bytes();
    if wanted.is_empty() {
        return 0;
    }

    // `fallback[n]` is how much of a match of `n` bytes is also the start of a later match.
    let mut fallback: Vec<u32> = vec![0, 0];
    let extend_match = |fallback: &[u32], mut matched: usize, byte: u8| {
        while matched > 0 && wanted.get(matched) != Some(&byte) {
            matched = fallback[matched] as usize;
        }
        if wanted[matched] == byte {
            matched + 1
        } else {
            0
        }
    };
    for (index, &byte) in wanted.iter().enumerate().skip(1) {
        let matched = extend_match(&fallback, fallback[index] as usize, byte);
        fallback.push(matched as u32);
    }

    let mut count = 0;
    let mut matched = 0;
    for byte in text.bytes() {
        matched = extend_match(&fallback, matched, byte);
        if matched == wanted.len() {
            count += 1;
        }
    }
    count
}

/// Replaces the first `old` in a string by `new`.
fn string_replace(text: Text, old: Text, new: Text) -> Result<String> {
    replace(&text, &old, &new, 1)
}

/// Replaces every `old` in a string by `new`.
fn string_replace_all(text: Text, old: Text, new: Text) -> Result<String> {
    replace(&text, &old, &new, usize::MAX)
}

fn replace(text: &str, old: &str, new: &str, most: usize) -> Result<String> {
    if old.is_empty() {
        return Ok(text.into());
    }

    let count = text.matches(old).take(most).count();
    Heap::check_text_length(count.saturating_mul(new.len()))?;
    Ok(text.replacen(old, new, count))
}

/// A string, so many times over.
fn string_repeat(text: Text, times: usize) -> Result<String> {
    Heap::check_text_length(text.len().saturating_mul(times))?;
    Ok(text.repeat(times))
}

/// The string with a to z in capitals. Other letters stay as they are.
fn string_upper(text: Text) -> String {
    text.to_ascii_uppercase()
}

/// The string with A to Z in small letters. Other letters stay as they are.
fn string_lower(text: Text) -> String {
    text.to_ascii_lowercase()
}

/// Only the letters from A to Z, in either case.
fn string_letters(text: Text) -> String {
    text.chars().filter(char::is_ascii_alphabetic).collect()
}

/// Only the digits.
fn string_digits(text: Text) -> String {
    text.chars().filter(char::is_ascii_digit).collect()
}

/// Only the letters from A to Z, and the digits.
fn string_lettersdigits(text: Text) -> String {
    text.chars().filter(char::is_ascii_alphanumeric).collect()
}

/// Turns Studio 1's line breaks into real ones. Studio 2 adds this call to a game that it imports.
fn string_hash_to_newline(text: Text) -> String {
    hashes_to_newlines(&text, "\r\n")
}

/// In Studio 1, `#` breaks a line and `\#` is the sign itself.
pub(super) fn hashes_to_newlines(text: &str, newline: &str) -> String {
    let pieces: Vec<_> = text
        .split("\\#")
        .map(|piece| piece.replace('#', newline))
        .collect();
    pieces.join("#")
}

/// A string's bytes in Base64.
fn base64_encode(text: Text) -> String {
    STANDARD.encode(&*text)
}

/// The string that some Base64 stands for, with or without padding. It is empty for anything else.
fn base64_decode(encoded: Text) -> String {
    let unpadded = encoded.trim().trim_end_matches('=');
    let bytes = STANDARD_NO_PAD.decode(unpadded).unwrap_or_default();
    String::from_utf8_lossy(&bytes).into_owned()
}
