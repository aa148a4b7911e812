//! The part of the lexer that reads numbers and strings.

use super::Checked;
use super::lexer::{Kind, Lexer};
use super::names::is_name_start;

impl Lexer<'_> {
    /// Reads a number, if one starts here.
    pub(super) fn number(&mut self) -> Checked<Option<Kind>> {
        let start = self.at;
        if self.eat("$") || self.eat("0x") {
            let digits = self.take_while(|c| c.is_ascii_hexdigit());
            return match u64::from_str_radix(digits, 16) {
                Ok(bits) => Ok(Some(whole(bits.cast_signed()))),
                Err(_) => Err(self.error(start, "this needs from 1 to 16 hexadecimal digits")),
            };
        }

        let is_digit = |c: char| c.is_ascii_digit();
        let rest = self.rest();
        if !rest.strip_prefix('.').unwrap_or(rest).starts_with(is_digit) {
            return Ok(None);
        }

        self.take_while(is_digit);
        // In `100001.x` the dot belongs to the variable.
        let after_dot = self.rest().strip_prefix('.');
        if after_dot.is_some_and(|after| !after.starts_with(is_name_start)) {
            self.eat(".");
            self.take_while(is_digit);
        }
        for mark in ["e", "e-", "e+"] {
            let after_mark = self.rest().strip_prefix(mark);
            if after_mark.is_some_and(|after| after.starts_with(is_digit)) {
                self.eat(mark);
                self.take_while(is_digit);
                break;
            }
        }

        let digits = &rest[..self.at - start];
        match (digits.parse(), digits.parse::<f64>()) {
            (Ok(integer), _) => Ok(Some(whole(integer))),
            (_, Ok(real)) if real.is_finite() => Ok(Some(Kind::Number(real))),
            _ => Err(self.error(start, "this number is too large")),
        }
    }

    /// Reads a string, if one starts here.
    pub(super) fn string(&mut self) -> Checked<Option<String>> {
        let start = self.at;
        let text = if self.eat("e\"") || (self.is_studio_2 && self.eat("\"")) {
            self.escaped(start, '"')?
        } else if self.eat("\"") || self.eat("@\"") {
            self.verbatim(start, '"')?
        } else if self.eat("'") || self.eat("@'") {
            self.verbatim(start, '\'')?
        } else {
            return Ok(None);
        };
        Ok(Some(text))
    }

    /// Reads the rest of a string in which every character stands for itself, as in Studio 1.
    fn verbatim(&mut self, start: usize, quote: char) -> Checked<String> {
        let text = self.take_while(|c| c != quote);
        if self.rest().is_empty() {
            return Err(self.error(start, format!("this string has no closing {quote}")));
        }
        self.at += quote.len_utf8();
        Ok(text.into())
    }

    /// Reads the rest of a string with escapes, as in Studio 2.
    pub(super) fn escaped(&mut self, start: usize, quote: char) -> Checked<String> {
        let mut text = String::new();
        loop {
            text += self.take_while(|c| c != quote && c != '\\' && c != '\n');
            if self.eat("\\") {
                text.extend(self.escape()?);
            } else if self.rest().starts_with(quote) {
                self.at += quote.len_utf8();
                return Ok(text);
            } else {
                let message = "this string does not end on its line; write \\n for a line break";
                return Err(self.error(start, message));
            }
        }
    }

    /// Reads what follows a backslash. Before the end of a line, it stands for nothing.
    fn escape(&mut self) -> Checked<Option<char>> {
        let Some(letter) = self.rest().chars().next() else {
            return Ok(None);
        };
        let start = self.at - 1;
        self.at += letter.len_utf8();

        Ok(Some(match letter {
            '\n' => return Ok(None),
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'a' => '\x07',
            'b' => '\x08',
            'v' => '\x0b',
            'f' => '\x0c',
            'x' => self.character_code(start, 2)?,
            'u' if self.eat("{") => {
                let character = self.character_code(start, 6)?;
                self.eat("}");
                character
            }
            'u' => self.character_code(start, 4)?,
            other => other,
        }))
    }

    fn character_code(&mut self, start: usize, most_digits: usize) -> Checked<char> {
        let rest = self.rest();
        let digits = rest.bytes().take(most_digits);
        let length = digits.take_while(u8::is_ascii_hexdigit).count();
        self.at += length;

        let code = u32::from_str_radix(&rest[..length], 16).ok();
        code.and_then(char::from_u32)
            .ok_or_else(|| self.error(start, "this is not the hexadecimal code of a character"))
    }
}

fn whole(integer: i64) -> Kind {
    exact_real(integer).map_or(Kind::Long(integer), Kind::Number)
}

/// A whole number as a real, unless that would lose some of its digits.
pub(super) fn exact_real(integer: i64) -> Option<f64> {
    let real = integer as f64;
    (real as i128 == i128::from(integer)).then_some(real)
}
