//! The part of C's `scanf` that CLEO's SCAN_STRING needs.

use vm_core::Fault;

use super::printf::Conversion;
use crate::arithmetic::bits;
use crate::instruction::OperandRef;
use crate::machine::Scm;
use crate::variables::Value;

/// Stores a value from the text for each `%` of the format, until something fails to match. It
/// gives the number of values that it stored.
pub(super) fn scan(
    vm: &mut Scm,
    mut text: &str,
    mut format: &str,
    results: &[OperandRef],
) -> Result<usize, Fault> {
    let mut found = 0;
    for &result in results {
        let Some((literal, after_percent)) = format.split_once('%') else {
            break;
        };
        format = after_percent;
        let Some(after_literal) = skip_literal(text, literal) else {
            break;
        };
        text = after_literal;

        let conversion = Conversion::parse(&mut format)?;
        let Some(length) = scan_one(vm, text, &conversion, result)? else {
            break;
        };
        text = &text[length..];
        found += 1;
    }
    Ok(found)
}

/// The text after some words that it must start with. Blanks around them do not count.
fn skip_literal<'a>(mut text: &'a str, literal: &str) -> Option<&'a str> {
    for word in literal.split_whitespace() {
        text = text.trim_start().strip_prefix(word)?;
    }
    Some(text.trim_start())
}

/// Stores the longest start of the text that converts, and gives its length in bytes.
fn scan_one(
    vm: &mut Scm,
    text: &str,
    conversion: &Conversion,
    result: OperandRef,
) -> Result<Option<usize>, Fault> {
    if !"diuxXfgs".contains(conversion.letter) {
        return Err(conversion.unsupported());
    }

    let mut word = text.split_whitespace().next().unwrap_or("");
    if conversion.width > 0
        && let Some((cut, _)) = word.char_indices().nth(conversion.width)
    {
        word = &word[..cut];
    }

    if conversion.letter == 's' && !word.is_empty() {
        vm.store_text(result, word)?;
        return Ok(Some(word.len()));
    }
    for length in (1..=word.len()).rev() {
        if let Some(start) = word.get(..length)
            && let Some(value) = parse_number(start, conversion.letter)
        {
            vm.store_int(result, value)?;
            return Ok(Some(length));
        }
    }
    Ok(None)
}

/// The value of some text, if all of it is the kind of number that a conversion's letter asks for.
fn parse_number(text: &str, letter: char) -> Option<Value> {
    match letter {
        'x' | 'X' => {
            let digits = text.strip_prefix("0x").unwrap_or(text);
            Some(u32::from_str_radix(digits, 16).ok()? as Value)
        }
        'f' | 'g' => Some(bits(text.parse().ok()?)),
        _ => Some(text.parse::<i64>().ok()? as Value),
    }
}
