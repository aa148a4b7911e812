//! The part of C's `printf` that CLEO's formatting commands need.

use vm_core::{Fault, fault};

use crate::arithmetic::float;
use crate::instruction::OperandRef;
use crate::limits::FORMATTED_TEXT;
use crate::machine::Scm;

/// How many digits C gives a float when the format does not say.
const FLOAT_PRECISION: usize = 6;

/// Fills in the format that one operand holds, with the operands from `first_value` on.
pub(super) fn format(
    vm: &mut Scm,
    format: OperandRef,
    first_value: OperandRef,
) -> Result<String, Fault> {
    let format = vm.text(format)?;
    let mut rest = format.as_str();
    let mut value = first_value;
    let mut text = String::new();

    while let Some((before, after)) = rest.split_once('%') {
        text += before;
        rest = after;

        let conversion = Conversion::parse(&mut rest)?;
        if conversion.letter == '%' {
            text.push('%');
        } else {
            let converted = conversion.convert(vm, value)?;
            text += &conversion.pad(&converted);
            value = value.next();
        }
    }

    text += rest;
    Ok(text.chars().take(FORMATTED_TEXT).collect())
}

/// One *conversion specification* of a format, such as `%-08.3f`.
pub(super) struct Conversion<'a> {
    /// Any of `-`, `+`, `0` and a blank.
    flags: &'a str,
    /// The fewest characters to write, or the most to scan. It is 0 if none is given.
    pub width: usize,
    precision: Option<usize>,
    pub letter: char,
}

impl<'a> Conversion<'a> {
    /// Takes what follows a `%` off the front of a format.
    pub fn parse(rest: &mut &'a str) -> Result<Conversion<'a>, Fault> {
        let flags = take_while(rest, |c| "-+0 ".contains(c));
        let width = take_number(rest);
        let has_precision = !take_while(rest, |c| c == '.').is_empty();
        let precision = has_precision.then(|| take_number(rest));
        // Every value has 32 bits, so a size such as the `l` of `%ld` changes nothing.
        take_while(rest, |c| c == 'l' || c == 'h');

        let Some(letter) = rest.chars().next() else {
            return Err(fault!("a format ends in the middle of a `%`"));
        };
        *rest = &rest[letter.len_utf8()..];
        Ok(Conversion {
            flags,
            width,
            precision,
            letter,
        })
    }

    pub fn unsupported(&self) -> Fault {
        fault!("the format `%{}` is not supported", self.letter)
    }

    /// An operand as text, before any padding.
    fn convert(&self, vm: &mut Scm, operand: OperandRef) -> Result<String, Fault> {
        if self.letter == 's' {
            let longest = self.precision.unwrap_or(usize::MAX);
            return Ok(vm.text(operand)?.chars().take(longest).collect());
        }

        let value = vm.int(operand)?;
        let sign = self.sign(value);
        let digits = self.precision.unwrap_or(1);
        let places = self.precision.unwrap_or(FLOAT_PRECISION);
        Ok(match self.letter {
            'd' | 'i' => format!("{sign}{:0digits$}", value.unsigned_abs()),
            'u' => format!("{:0digits$}", value as u32),
            'x' => format!("{value:0digits$x}"),
            'X' => format!("{value:0digits$X}"),
            'o' => format!("{value:0digits$o}"),
            'p' => format!("{value:08X}"),
            'c' => char::from(value as u8).into(),
            'f' => format!("{sign}{:.places$}", float(value).abs()),
            'g' => format!("{sign}{}", general(float(value).abs(), places.max(1))),
            _ => return Err(self.unsupported()),
        })
    }

    /// An integer and a float both keep their sign in the top bit, so this serves for either.
    fn sign(&self, value: i32) -> &'static str {
        if value < 0 {
            "-"
        } else if self.flags.contains('+') {
            "+"
        } else if self.flags.contains(' ') {
            " "
        } else {
            ""
        }
    }

    /// Widens text with blanks on either side, or with zeros after its sign.
    fn pad(&self, text: &str) -> String {
        let width = self.width;
        if self.flags.contains('-') {
            return format!("{text:<width$}");
        }

        let may_take_zeros = match self.letter {
            'f' | 'g' => true,
            's' => false,
            // An integer's precision has already said how many zeros it has.
            _ => self.precision.is_none(),
        };
        if !self.flags.contains('0') || !may_take_zeros {
            return format!("{text:>width$}");
        }

        let mut digits = text;
        let sign = take_while(&mut digits, |c| "-+ ".contains(c));
        let width = width.saturating_sub(sign.len());
        format!("{sign}{digits:0>width$}")
    }
}

/// Takes characters off the front of some text, for as long as they pass a test.
fn take_while<'a>(rest: &mut &'a str, test: fn(char) -> bool) -> &'a str {
    let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
    let (taken, after) = rest.split_at(length);
    *rest = after;
    taken
}

/// Takes a width or a precision. No digits mean 0.
fn take_number(rest: &mut &str) -> usize {
    let digits = take_while(rest, |c| c.is_ascii_digit());
    digits.parse().unwrap_or(0).min(FORMATTED_TEXT)
}

/// `%g`: so many significant digits, with an exponent only if the value is very large or small.
fn general(value: f32, digits: usize) -> String {
    /// C writes 0.0001 out, and gives anything smaller an exponent.
    const SMALLEST_PLAIN_EXPONENT: i32 = -4;

    let scientific = format!("{value:.*e}", digits - 1);
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        // It is infinite, or not a number.
        return scientific;
    };
    let exponent: i32 = exponent.parse().unwrap_or(0);

    if (SMALLEST_PLAIN_EXPONENT..digits as i32).contains(&exponent) {
        let places = (digits as i32 - 1 - exponent) as usize;
        without_trailing_zeros(&format!("{value:.places$}")).to_string()
    } else {
        format!("{}e{exponent:+03}", without_trailing_zeros(mantissa))
    }
}

/// Drops the zeros at the end of a fraction, and the point too if nothing is left after it.
fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}
