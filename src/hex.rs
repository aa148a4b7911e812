//! Bytecode as people paste it, and what it means.

use vm_core::source::{Diagnostic, Error, Span, TextFile};
use vm_core::{Explanation, Frontend, Options};

/// Reads `1A 32`, `1a32`, `0x1A, 0x32`, `\x1a\x32`, `$1A`, `1Ah` and `[1a, 32]`.
/// `name` is what errors call the text.
pub fn parse_hex(name: &str, text: &str) -> Result<Vec<u8>, Diagnostic> {
    let file = TextFile::new(name, text);
    let text = file.text();
    let mut bytes = Vec::new();
    let mut start = 0;
    for piece in text.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        let span = Span {
            start,
            end: start + word.len(),
        };
        start += piece.len();

        let lower = word.to_ascii_lowercase();
        let bare = ["0x", "x", "$"]
            .iter()
            .find_map(|prefix| lower.strip_prefix(prefix))
            .or(lower.strip_suffix('h'));
        let digits: Option<Vec<u8>> = bare
            .unwrap_or(&lower)
            .chars()
            .map(|c| c.to_digit(16).map(|digit| digit as u8))
            .collect();
        match digits.as_deref() {
            Some([]) if word.is_empty() => {}
            // The `b` of Python's and Rust's byte strings.
            Some([0xb]) if piece.ends_with(['"', '\'']) => {}
            Some(&[digit]) => bytes.push(digit),
            Some(digits @ [_, ..]) if digits.len() % 2 == 0 => {
                bytes.extend(digits.chunks(2).map(|pair| pair[0] << 4 | pair[1]))
            }
            Some([_, ..]) => {
                return Err(file.error(span, format!("`{word}` has an odd number of hex digits")));
            }
            _ => return Err(file.error(span, format!("`{word}` is not hex"))),
        }
    }
    if bytes.is_empty() {
        Err(Diagnostic::new(name, "there are no bytes here"))
    } else {
        Ok(bytes)
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;:-|\\[]{}()\"'".contains(c)
}

/// Takes bare bytecode apart with a machine's own decoder, an instruction at a time. The list ends
/// with an error if some bytes do not decode.
pub fn explain(
    machine: &dyn Frontend,
    code: &[u8],
    game: Option<&str>,
) -> Vec<Result<Explanation, Error>> {
    let refuse = |offset: usize, why: &dyn std::fmt::Display| {
        Err(Diagnostic::at_byte("the bytes", offset, why).into())
    };
    let mut session = match machine.wrap(code, game) {
        Ok(program) => program.start(&Options::default()),
        Err(error) => return vec![Err(error)],
    };
    session.run(0, None);
    let Some(mut at) = session.position() else {
        return vec![refuse(0, &"they hold no instruction")];
    };
    let (mut explanations, mut used) = (Vec::new(), 0);
    while used < code.len() && explanations.last().is_none_or(Result::is_ok) {
        let explanation = session.view().explain(at);
        let length = explanation
            .iter()
            .flat_map(|it| &it.fields)
            .map(|field| field.bytes.len())
            .sum::<usize>();
        explanations.push(match explanation {
            // The wrapper may put an instruction of its own after the code.
            Ok(_) if used + length > code.len() => {
                refuse(used, &"the code ends inside an instruction")
            }
            Ok(explanation) => Ok(explanation),
            Err(fault) => refuse(used, &fault),
        });
        used += length;
        at.offset += length as u32;
    }
    explanations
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
