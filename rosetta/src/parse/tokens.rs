//! From text to words, numbers and signs.

use vm_core::source::{Diagnostic, Span, TextFile};

pub(super) const KEYWORDS: [&str; 16] = [
    "const", "var", "proc", "script", "if", "else", "while", "break", "return", "print", "start",
    "wait", "ms", "and", "or", "not",
];

const SIGNS: [&str; 21] = [
    "==", "!=", "<=", ">=", "<", ">", "=", "+", "-", "*", "/", "%", "&", "|", "(", ")", "[", "]",
    "{", "}", ",",
];

/// What other languages write, and what to write here.
const FOREIGN: [(&str, &str); 13] = [
    ("&&", "write `and`"),
    ("||", "write `or`"),
    ("++", "write `x = x + 1`"),
    ("+=", "write `x = x + y`"),
    ("-=", "write `x = x - y`"),
    ("*=", "write `x = x * y`"),
    ("/=", "write `x = x / y`"),
    ("<<", "multiply by a power of two"),
    (">>", "divide by a power of two"),
    ("/*", "a comment starts with `//`"),
    ("#", "a comment starts with `//`"),
    (";", "a statement ends with its line"),
    ("'", "text goes in double quotes"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Name,
    Number,
    Text,
    /// A sign or a keyword.
    Fixed,
    LineEnd,
    FileEnd,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub span: Span,
}

/// The tokens of a file. The last is `FileEnd`. Inside round and square brackets, lines run on.
pub(super) fn tokens(file: &TextFile) -> Result<Vec<Token<'_>>, Diagnostic> {
    let (mut tokens, mut start, mut brackets) = (Vec::new(), 0, 0_usize);
    while let rest @ [_, ..] = &file.text().as_bytes()[start..] {
        let (class, length) = match rest {
            [b'/', b'/', ..] => (None, rest.iter().take_while(|&&byte| byte != b'\n').count()),
            [b' ' | b'\t', ..] => (None, 1),
            [b'\n', ..] => ((brackets == 0).then_some(Class::LineEnd), 1),
            _ => visible(file, start).map(|(class, length)| (Some(class), length))?,
        };
        let (text, span) = (
            &file.text()[start..start + length],
            Span {
                start,
                end: start + length,
            },
        );
        match text {
            "(" | "[" => brackets += 1,
            ")" | "]" => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        tokens.extend(class.map(|class| Token { class, text, span }));
        start = span.end;
    }
    let end = file.text().trim_end().len();
    tokens.push(Token {
        class: Class::FileEnd,
        text: "",
        span: Span { start: end, end },
    });
    Ok(tokens)
}

/// The class and length of the token at `start`.
fn visible(file: &TextFile, start: usize) -> Result<(Class, usize), Diagnostic> {
    let rest = &file.text()[start..];
    let error = |length, message: String| {
        Err(file.error(
            Span {
                start,
                end: start + length,
            },
            message,
        ))
    };
    let word = rest
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .next()
        .unwrap_or("");
    if let Some((sign, advice)) = FOREIGN.iter().find(|(sign, _)| rest.starts_with(sign)) {
        return error(sign.len(), format!("Rosetta has no `{sign}`; {advice}"));
    }
    if let Some(sign) = SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
        return Ok((Class::Fixed, sign.len()));
    }
    match rest.chars().next().unwrap_or(' ') {
        '"' => text(file, start).map(|length| (Class::Text, length)),
        '0'..='9' if rest[word.len()..].starts_with('.') => {
            error(word.len() + 1, "Rosetta has whole numbers only".into())
        }
        '0'..='9' if word.ends_with("ms") => Ok((Class::Number, word.len() - 2)),
        '0'..='9' => Ok((Class::Number, word.len())),
        _ if KEYWORDS.contains(&word) => Ok((Class::Fixed, word.len())),
        'a'..='z' | 'A'..='Z' => Ok((Class::Name, word.len())),
        '_' => error(word.len(), "a name starts with a letter".into()),
        '!' => error(1, "Rosetta has no `!`; write `not`".into()),
        other => error(
            other.len_utf8(),
            format!("`{}` has no meaning in Rosetta", other.escape_debug()),
        ),
    }
}

/// The length of the quoted text at `start`.
fn text(file: &TextFile, start: usize) -> Result<usize, Diagnostic> {
    let inside = &file.text()[start + 1..];
    let error = |at, length, message| {
        Err(file.error(
            Span {
                start: at,
                end: at + length,
            },
            message,
        ))
    };
    match inside
        .char_indices()
        .find(|&(_, c)| matches!(c, '"' | '\\') || !matches!(c, ' '..='~'))
    {
        Some((length, '"')) if inside[..length].trim().is_empty() => {
            error(start, length + 2, "text needs more than blanks")
        }
        Some((length, '"')) => Ok(length + 2),
        None | Some((_, '\n')) => error(start, 1, "this text has no closing quote"),
        Some((at, '\\')) => error(
            start + 1 + at,
            1,
            "text has no escapes; each `print` is one line",
        ),
        Some((at, c)) => error(
            start + 1 + at,
            c.len_utf8(),
            "text is printable ASCII, which is all that the machines share",
        ),
    }
}
