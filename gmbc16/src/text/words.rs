//! The smallest pieces of the text form, each read and written: names, strings and numbers.

use std::borrow::Cow;
use std::str::FromStr;

use vm_core::source::{Diagnostic, Scanner, Span};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// The compiler's own names have `$` and `@` in them.
fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '$' | '@')
}

/// A name, in quotes if it needs them.
pub(super) fn name_text(name: &str) -> Cow<'_, str> {
    let is_plain =
        name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(is_name_part);
    if is_plain {
        name.into()
    } else {
        string_literal(name).into()
    }
}

pub(crate) fn string_literal(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", vm_core::printable(&escaped))
}

pub(super) fn starts_number(line: &Scanner) -> bool {
    line.peek().is_some_and(|c| c.is_ascii_digit() || c == '-')
}

pub(super) fn name(line: &mut Scanner, what: &str) -> Parsed<(String, Span)> {
    let start = line.here();
    let name = match line.peek() {
        Some('"') => string(line, what)?,
        Some(c) if is_name_part(c) && !c.is_ascii_digit() => line.take_while(is_name_part).0.into(),
        _ => return Err(line.expected(what)),
    };
    Ok((name, line.since(start)))
}

pub(super) fn string(line: &mut Scanner, what: &str) -> Parsed<String> {
    let (written, span) = line.quoted(what)?;
    let (mut text, mut rest) = (String::new(), written);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let Some((character, after)) = unescape(escape) else {
            let start = span.end - escape.len() - 1;
            let message = r#"the escapes are \\, \", \n, \r, \t and \u{HEX}"#;
            return Err(line.error(
                Span {
                    start,
                    end: start + 1,
                },
                message,
            ));
        };
        text.extend(plain.chars().chain([character]));
        rest = after;
    }
    Ok(text + rest)
}

/// The character that the text after a backslash stands for, and what follows it.
fn unescape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("u{") {
        let (digits, rest) = rest.split_once('}')?;
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    let (letter, rest) = text.split_at_checked(1)?;
    let escapes = [
        ("\\", '\\'),
        ("\"", '"'),
        ("n", '\n'),
        ("r", '\r'),
        ("t", '\t'),
    ];
    escapes
        .into_iter()
        .find(|&(written, _)| written == letter)
        .map(|(_, character)| (character, rest))
}

/// A number with a fraction or an exponent, or `inf` or `NaN`.
pub(super) fn real<T: FromStr>(line: &mut Scanner, what: &str) -> Parsed<T> {
    let mut ahead = *line;
    let number = ahead
        .take_while(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
        .0
        .parse();
    let number = number.map_err(|_| line.expected(what))?;
    *line = ahead;
    Ok(number)
}

/// `N` things, with commas or blanks between them.
pub(super) fn several<T: Default + Copy, const N: usize>(
    line: &mut Scanner,
    mut read: impl FnMut(&mut Scanner) -> Parsed<T>,
) -> Parsed<[T; N]> {
    let mut items = [T::default(); N];
    for (index, item) in items.iter_mut().enumerate() {
        if index > 0 {
            line.eat(",");
        }
        *item = read(line)?;
    }
    Ok(items)
}

pub(super) fn ints<const N: usize>(line: &mut Scanner, what: &str) -> Parsed<[i32; N]> {
    several(line, |line| line.integer(what))
}

/// The options that end a directive, each `name=value` or a bare flag. `read` takes the value.
pub(super) fn options<'a>(
    line: &mut Scanner<'a>,
    known: &[&str],
    mut read: impl FnMut(&str, &mut Scanner<'a>) -> Parsed<()>,
) -> Parsed<()> {
    while !line.at_end() {
        let (option, span) = line.word("an option")?;
        match known
            .iter()
            .find(|known| known.trim_end_matches('=') == option)
        {
            Some(known) if known.ends_with('=') => line.expect("=")?,
            Some(_) => {}
            None => {
                let message = format!(
                    "there is no option `{option}` here; there are {}",
                    known.join(" ")
                );
                return Err(line.error(span, message));
            }
        }
        read(option, line)?;
    }
    Ok(())
}
