//! Strings. Positions count characters, from 1.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};

use super::{Args, Builtin, function, give, pure};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::{Heap, Value};

pub(super) static TABLE: &[Builtin] = &[
    function("string", 1, |vm, a| {
        if a.value(0).is_string() {
            give(a.value(0))
        } else {
            vm.give_text(vm.text(a, 0))
        }
    }),
    pure("real", 1, |a| a[0]),
    function("string_format", 3, |vm, a| {
        const WIDEST: usize = 1024;
        let (whole, decimals) = (a.size(1).min(WIDEST), a.size(2).min(WIDEST));
        let width = whole + if decimals > 0 { decimals + 1 } else { 0 };
        vm.give_text(format!("{:width$.decimals$}", a[0]))
    }),
    function("chr ansi_char", 1, |vm, a| {
        vm.give_text(String::from_iter(
            char::from_u32(a[0] as u32).filter(|&c| c != '\0'),
        ))
    }),
    function("ord", 1, |vm, a| {
        give(vm.text(a, 0).chars().next().map_or(0, |c| c as i32))
    }),
    function("string_length", 1, |vm, a| {
        give(vm.text(a, 0).chars().count())
    }),
    function("string_byte_length", 1, |vm, a| give(vm.text(a, 0).len())),
    function("string_byte_at", 2, |vm, a| {
        give(
            vm.text(a, 0)
                .as_bytes()
                .get(a.size(1).saturating_sub(1))
                .map_or(0, |&byte| i32::from(byte)),
        )
    }),
    function("string_ord_at", 2, |vm, a| {
        give(
            part(&vm.text(a, 0), a.size(1), 1)[1]
                .chars()
                .next()
                .map_or(-1, |c| c as i32),
        )
    }),
    function("string_char_at", 2, |vm, a| {
        vm.give_text(part(&vm.text(a, 0), a.size(1), 1)[1])
    }),
    function("string_copy", 3, |vm, a| {
        vm.give_text(part(&vm.text(a, 0), a.size(1), a.size(2))[1])
    }),
    function("string_delete", 3, |vm, a| {
        let text = vm.text(a, 0);
        let [before, _, after] = part(&text, a.size(1), if a[1] < 1.0 { 0 } else { a.size(2) });
        vm.give_text([before, after].concat())
    }),
    function("string_insert", 3, |vm, a| {
        let text = vm.text(a, 1);
        let [before, _, after] = part(&text, a.size(2), 0);
        vm.give_text([before, &vm.text(a, 0), after].concat())
    }),
    function("string_pos", 2, |vm, a| {
        let (wanted, text) = (vm.text(a, 0), vm.text(a, 1));
        give(
            text.find(&*wanted)
                .filter(|_| !wanted.is_empty())
                .map_or(0, |start| text[..start].chars().count() + 1),
        )
    }),
    function("string_count", 2, |vm, a| {
        give(occurrences(
            vm.text(a, 1).as_bytes(),
            vm.text(a, 0).as_bytes(),
        ))
    }),
    function("string_replace", 3, |vm, a| replace(vm, a, 1)),
    function("string_replace_all", 3, |vm, a| replace(vm, a, usize::MAX)),
    function("string_repeat", 2, |vm, a| {
        let text = vm.text(a, 0);
        Heap::check_text_length(text.len().saturating_mul(a.size(1)))?;
        vm.give_text(text.repeat(a.size(1)))
    }),
    function("string_upper", 1, |vm, a| {
        vm.give_text(vm.text(a, 0).to_ascii_uppercase())
    }),
    function("string_lower", 1, |vm, a| {
        vm.give_text(vm.text(a, 0).to_ascii_lowercase())
    }),
    function("string_letters", 1, |vm, a| {
        only(vm, a, char::is_ascii_alphabetic)
    }),
    function("string_digits", 1, |vm, a| {
        only(vm, a, char::is_ascii_digit)
    }),
    function("string_lettersdigits", 1, |vm, a| {
        only(vm, a, char::is_ascii_alphanumeric)
    }),
    function("string_hash_to_newline", 1, |vm, a| {
        vm.give_text(hashes_to_newlines(&vm.text(a, 0), "\r\n"))
    }),
    function("base64_encode", 1, |vm, a| {
        vm.give_text(STANDARD.encode(&*vm.text(a, 0)))
    }),
    function("base64_decode", 1, |vm, a| {
        let bytes = STANDARD_NO_PAD
            .decode(vm.text(a, 0).trim().trim_end_matches('='))
            .unwrap_or_default();
        vm.give_text(String::from_utf8_lossy(&bytes))
    }),
    function("filename_name", 1, |vm, a| {
        vm.give_text(file_parts(&vm.text(a, 0))[1..].concat())
    }),
    function("filename_path", 1, |vm, a| {
        vm.give_text(file_parts(&vm.text(a, 0))[0])
    }),
    function("filename_dir", 1, |vm, a| {
        vm.give_text(file_parts(&vm.text(a, 0))[0].trim_end_matches(['/', '\\']))
    }),
    function("filename_ext", 1, |vm, a| {
        vm.give_text(file_parts(&vm.text(a, 0))[2])
    }),
    function("filename_change_ext", 2, |vm, a| {
        vm.give_text(file_parts(&vm.text(a, 0))[..2].concat() + &vm.text(a, 1))
    }),
];

/// What comes before `count` characters from `position`, those characters, and the rest.
fn part(text: &str, position: usize, count: usize) -> [&str; 3] {
    let offset = |text: &str, characters| {
        text.char_indices()
            .nth(characters)
            .map_or(text.len(), |(offset, _)| offset)
    };
    let (before, rest) = text.split_at(offset(text, position.saturating_sub(1)));
    let (middle, after) = rest.split_at(offset(rest, count));
    [before, middle, after]
}

/// Matches may overlap. This is Knuth, Morris and Pratt's search, which never goes back in the text.
fn occurrences(text: &[u8], wanted: &[u8]) -> usize {
    // `fallback[n]` is how much of a match of `n` bytes is also the start of a later one.
    let extend = |fallback: &[u32], mut matched: usize, byte: &u8| {
        while matched > 0 && wanted.get(matched) != Some(byte) {
            matched = fallback[matched] as usize;
        }
        matched + usize::from(wanted.get(matched) == Some(byte))
    };
    let mut fallback = vec![0; 2];
    for (index, byte) in wanted.iter().enumerate().skip(1) {
        fallback.push(extend(&fallback, fallback[index] as usize, byte) as u32);
    }
    let mut matched = 0;
    let ends_a_match = |byte: &&u8| {
        matched = extend(&fallback, matched, byte);
        matched > 0 && matched == wanted.len()
    };
    text.iter().filter(ends_a_match).count()
}

fn replace(vm: &mut Runner, a: &Args, most: usize) -> Result<Value> {
    let [text, old, new] = [0, 1, 2].map(|index| vm.text(a, index));
    let count = if old.is_empty() {
        0
    } else {
        text.matches(&*old).take(most).count()
    };
    Heap::check_text_length(count.saturating_mul(new.len()))?;
    vm.give_text(text.replacen(&*old, &new, count))
}

fn only(vm: &mut Runner, a: &Args, keep: fn(&char) -> bool) -> Result<Value> {
    vm.give_text(vm.text(a, 0).chars().filter(keep).collect::<String>())
}

/// In Studio 1, `#` breaks a line and `\#` is the sign itself.
pub(super) fn hashes_to_newlines(text: &str, newline: &str) -> String {
    text.split("\\#")
        .map(|piece| piece.replace('#', newline))
        .collect::<Vec<_>>()
        .join("#")
}

/// The folder with its last slash, the name, and the extension with its dot.
fn file_parts(path: &str) -> [&str; 3] {
    let (folder, name) = path.split_at(path.rfind(['/', '\\']).map_or(0, |slash| slash + 1));
    let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    [folder, stem, extension]
}
