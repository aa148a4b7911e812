//! CLEO's printf and scanf.

use vm_core::{Fault, Step, fault};

use crate::limits::FORMATTED_TEXT;
use crate::machine::Scm;
use crate::operand::Statement;
use crate::operation::{cell, float};

/// One `%-08.3f`.
struct Conversion<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    letter: char,
}

/// Reads what follows a `%`.
fn conversion<'a>(rest: &mut &'a str) -> Result<Conversion<'a>, Fault> {
    let mut take = |test: fn(char) -> bool| {
        let taken;
        (taken, *rest) = rest.split_at(rest.find(|c| !test(c)).unwrap_or(rest.len()));
        taken
    };
    let number = |digits: &str| digits.parse().unwrap_or(0).min(FORMATTED_TEXT);
    let (flags, width) = (
        take(|c| "-+0 ".contains(c)),
        number(take(|c| c.is_ascii_digit())),
    );
    let precision = (!take(|c| c == '.').is_empty()).then(|| number(take(|c| c.is_ascii_digit())));
    take(|c| c == 'l' || c == 'h');
    let mut characters = rest.chars();
    let letter = characters
        .next()
        .ok_or_else(|| fault!("a format ends in the middle of a `%`"))?;
    *rest = characters.as_str();
    Ok(Conversion {
        flags,
        width,
        precision,
        letter,
    })
}

impl Conversion<'_> {
    fn render(&self, vm: &mut Scm, statement: &Statement, index: usize) -> Result<String, Fault> {
        if self.letter == 's' {
            return Ok(vm
                .text(statement, index)?
                .chars()
                .take(self.precision.unwrap_or(usize::MAX))
                .collect());
        }
        let value = vm.int(statement, index)?;
        let sign = match ["+", " "]
            .into_iter()
            .find(|flag| self.flags.contains(flag))
        {
            _ if value < 0 => "-",
            flag => flag.unwrap_or(""),
        };
        let (digits, places) = (self.precision.unwrap_or(1), self.precision.unwrap_or(6));
        Ok(match self.letter {
            'd' | 'i' => format!("{sign}{:0digits$}", value.unsigned_abs()),
            'u' => format!("{:0digits$}", value as u32),
            'x' => format!("{value:0digits$x}"),
            'X' => format!("{value:0digits$X}"),
            'o' => format!("{value:0digits$o}"),
            'p' => format!("{value:08X}"),
            'c' => char::from(value as u8).into(),
            'f' => format!("{sign}{:.places$}", float(value).abs()),
            'g' => format!("{sign}{}", significant(float(value).abs(), places.max(1))),
            _ => return Err(self.unsupported()),
        })
    }

    fn unsupported(&self) -> Fault {
        fault!("the format `%{}` is not supported", self.letter)
    }

    fn pad(&self, text: &str) -> String {
        let (width, digits) = (self.width, text.trim_start_matches(['-', '+', ' ']));
        // An integer's precision has already said how many zeros it has.
        let takes_zeros =
            "fg".contains(self.letter) || self.letter != 's' && self.precision.is_none();
        let sign = &text[..text.len() - digits.len()];
        match (
            self.flags.contains('-'),
            self.flags.contains('0') && takes_zeros,
        ) {
            (true, _) => format!("{text:<width$}"),
            (false, true) => format!("{sign}{digits:0>0$}", width.saturating_sub(sign.len())),
            (false, false) => format!("{text:>width$}"),
        }
    }
}

/// `%g`: so many digits, less any zeros after the point, with an exponent only if it is large or small.
fn significant(value: f32, digits: usize) -> String {
    let trimmed = |text: &str| {
        if text.contains('.') {
            text.trim_end_matches('0').trim_end_matches('.')
        } else {
            text
        }
        .to_string()
    };
    let scientific = format!("{value:.*e}", digits - 1);
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return scientific;
    };
    match exponent.parse().unwrap_or(0) {
        exponent @ -4.. if exponent < digits as i32 => trimmed(&format!(
            "{value:.*}",
            (digits as i32 - 1 - exponent) as usize
        )),
        exponent => format!("{}e{exponent:+03}", trimmed(mantissa)),
    }
}

/// Fills the format in one operand with the operands from `first` on.
pub(super) fn format(
    vm: &mut Scm,
    statement: &Statement,
    template: usize,
    first: usize,
) -> Result<String, Fault> {
    let template = vm.text(statement, template)?;
    let (mut rest, mut text, mut next) = (template.as_str(), String::new(), first);
    while let Some((before, after)) = rest.split_once('%') {
        (text, rest) = (text + before, after);
        let conversion = conversion(&mut rest)?;
        if conversion.letter == '%' {
            text.push('%');
        } else {
            text += &conversion.pad(&conversion.render(vm, statement, next)?);
            next += 1;
        }
    }
    Ok(text
        .chars()
        .chain(rest.chars())
        .take(FORMATTED_TEXT)
        .collect())
}

/// SCAN_STRING: stores each value that matches and their count, and is true if all did.
pub(super) fn scan(vm: &mut Scm, statement: &Statement) -> Step {
    let (input, template) = (vm.text(statement, 0)?, vm.text(statement, 1)?);
    let (mut input, mut rest, first) = (
        input.as_str(),
        template.as_str(),
        statement.command.required(),
    );
    let mut next = first;
    while let Some((before, after)) = rest
        .split_once('%')
        .filter(|_| next < statement.operands.len())
    {
        rest = after;
        let matched = before
            .split_whitespace()
            .try_fold(input, |input, word| input.trim_start().strip_prefix(word));
        let Some(matched) = matched else { break };
        let conversion = conversion(&mut rest)?;
        let Some(after) = scan_one(vm, statement, next, &conversion, matched.trim_start())? else {
            break;
        };
        (input, next) = (after, next + 1);
    }
    vm.store(statement.variable(first - 1)?, (next - first) as i32)?;
    vm.test(statement, next == statement.operands.len())
}

/// Stores the longest start of the input that converts, and gives the rest.
fn scan_one<'a>(
    vm: &mut Scm,
    statement: &Statement,
    index: usize,
    conversion: &Conversion,
    input: &'a str,
) -> Result<Option<&'a str>, Fault> {
    let (letter, word) = (
        conversion.letter,
        input.split_whitespace().next().unwrap_or(""),
    );
    if !"diuxXfgs".contains(letter) {
        return Err(conversion.unsupported());
    }
    let cut = word
        .char_indices()
        .nth(conversion.width)
        .filter(|_| conversion.width > 0);
    let word = cut.map_or(word, |(at, _)| &word[..at]);
    let number = |text: &str| match letter {
        'x' | 'X' => u32::from_str_radix(text.strip_prefix("0x").unwrap_or(text), 16)
            .ok()
            .map(|bits| bits as i32),
        'f' | 'g' => text.parse().ok().map(cell),
        _ => text.parse().ok().map(|wide: i64| wide as i32),
    };
    if letter == 's' && !word.is_empty() {
        return vm
            .store_text(statement, index, word)
            .map(|_| Some(&input[word.len()..]));
    }
    let found = (1..=word.len())
        .rev()
        .find_map(|length| Some((length, number(word.get(..length)?)?)));
    let Some((length, value)) = found else {
        return Ok(None);
    };
    vm.store(statement.variable(index)?, value)
        .map(|_| Some(&input[length..]))
}
