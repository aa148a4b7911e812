//! Reads bytecode in the many forms of hex that people paste.

use vm_core::source::{Diagnostic, Span, TextFile};

/// Reads `1A 32`, `1a32`, `0x1A, 0x32`, `\x1a\x32`, `$1A`, `1Ah` and `[1a, 32]`.
/// `name` is what errors call the text.
pub fn parse_hex(name: &str, text: &str) -> Result<Vec<u8>, Diagnostic> {
    let file = TextFile::new(name, text);
    let mut bytes = Vec::new();
    let mut start = 0;

    // A piece is a word and the separator after it.
    for piece in file.text().split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        let span = Span {
            start,
            end: start + word.len(),
        };
        start += piece.len();

        // Python's and Rust's byte strings open with a `b`, which is a hex digit too.
        let opens_byte_string = word.eq_ignore_ascii_case("b") && piece.ends_with(['"', '\'']);
        if word.is_empty() || opens_byte_string {
            continue;
        }
        match parse_word(word) {
            Ok(more) => bytes.extend(more),
            Err(why) => return Err(file.error(span, format!("`{word}` {why}"))),
        }
    }

    if bytes.is_empty() {
        return Err(Diagnostic::new(name, "there are no bytes here"));
    }
    Ok(bytes)
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;:-|\\[]{}()\"'".contains(character)
}

/// The bytes of one word, or what is wrong with it.
fn parse_word(word: &str) -> Result<Vec<u8>, &'static str> {
    let mut digits = Vec::new();
    for character in without_radix_mark(&word.to_ascii_lowercase()).chars() {
        let digit = character.to_digit(16).ok_or("is not hex")?;
        digits.push(digit as u8);
    }

    match digits.as_chunks() {
        ([], []) => Err("is not hex"),
        ([], [lone]) => Ok(vec![*lone]),
        (pairs, []) => Ok(pairs.iter().map(|[high, low]| high << 4 | low).collect()),
        _ => Err("has an odd number of hex digits"),
    }
}

fn without_radix_mark(word: &str) -> &str {
    for prefix in ["0x", "x", "$"] {
        if let Some(digits) = word.strip_prefix(prefix) {
            return digits;
        }
    }
    word.strip_suffix('h').unwrap_or(word)
}

#[cfg(test)]
mod tests {
    use super::parse_hex;

    #[test]
    fn hex_is_read_as_people_paste_it() {
        for text in [
            "1A 32 05",
            "1a3205",
            "0x1A, 0x32, 0x5",
            r"\x1a\x32\x05",
            r#"b"\x1a\x32\x05""#,
            "[1a, 32, 05]",
            "$1A $32 05h",
            "1a:32-05\r\n",
        ] {
            assert_eq!(parse_hex("hex", text), Ok(vec![0x1a, 0x32, 0x05]), "{text}");
        }
    }

    #[test]
    fn a_mistake_is_named_at_its_column() {
        assert_eq!(
            parse_hex("hex", "1a 3g").unwrap_err().to_string(),
            "hex:1:4: `3g` is not hex"
        );
        assert_eq!(
            parse_hex("hex", "1a3").unwrap_err().to_string(),
            "hex:1:1: `1a3` has an odd number of hex digits"
        );
    }
}
