//! What a dialect is given to assemble one line: ways to read operands, and to emit bytes.

use std::ops::RangeInclusive;

use vm_core::source::{Diagnostic, Scanner, Span};

use super::code::Code;
use super::message::{Argument, ESCAPES};
use super::symbols::{Symbol, Symbols, in_range, is_name};
use crate::message::{self, ESCAPE, code};

/// One line of assembly, and the script that it adds to.
pub struct Statement<'a, 's> {
    /// The unread part of the line.
    pub line: Scanner<'a>,
    pub(super) symbols: &'s Symbols,
    pub(super) code: &'s mut Code,
}

impl<'a> Statement<'a, '_> {
    /// The script's bytes so far, to add to or to patch.
    pub fn bytes(&mut self) -> &mut Vec<u8> {
        &mut self.code.bytes
    }

    /// Emits a little-endian word.
    pub fn emit_word(&mut self, word: u16) {
        self.code.bytes.extend(word.to_le_bytes());
    }

    /// Reads a name that may have dots in it.
    pub fn mnemonic(&mut self) -> Result<(&'a str, Span), Diagnostic> {
        // A copy of the line checks that a word comes next, and leaves it there.
        let mut ahead = self.line;
        ahead.word("an instruction")?;
        Ok(self.line.take_while(|c| is_name(c) || c == '.'))
    }

    /// Whether a variable's name comes next.
    pub fn at_variable(&self) -> bool {
        matches!(self.symbols.peek(&self.line), Some(Symbol::Variable(_)))
    }

    /// Reads a variable's name, and gives its word of bytecode.
    pub fn variable(&mut self) -> Result<u16, Diagnostic> {
        self.symbols.variable(&mut self.line)
    }

    /// Reads numbers and constants joined by `+` and `-`. `what` is for errors: "the actor".
    pub fn number(&mut self, what: &str, range: RangeInclusive<i32>) -> Result<i32, Diagnostic> {
        self.symbols.number(&mut self.line, what, range)
    }

    /// Reads one number or constant, and leaves any operator after it.
    pub fn term(&mut self, what: &str, range: RangeInclusive<i32>) -> Result<i32, Diagnostic> {
        let start = self.line.here();
        let value = self.symbols.term(&mut self.line, what)?;
        in_range(&self.line, start, value, what, range)
    }

    /// The values of the signed word that comes next. In hex it may be written as its bits, up to
    /// `0xFFFF`.
    pub fn word_range(&self) -> RangeInclusive<i32> {
        let is_hex = self.line.rest().trim_start().starts_with("0x");
        let most = if is_hex {
            u16::MAX.into()
        } else {
            i16::MAX.into()
        };
        i16::MIN.into()..=most
    }

    /// Reads a label, and emits a word that will hold the distance from its own end to that label.
    pub fn target(&mut self) -> Result<(), Diagnostic> {
        let (label, span) = self.line.word("a label")?;
        let target = self.code.label(label, self.line.file(), span);
        self.code.aim(target);
        Ok(())
    }

    /// Reads a quoted message, and emits it with its closing zero.
    pub fn message(&mut self) -> Result<(), Diagnostic> {
        self.terminated(
            message::length,
            "a zero ends this text too soon, or it ends inside an escape",
        )
    }

    /// Reads quoted text in which the engine sees no escapes, and emits it with its closing zero.
    pub fn plain(&mut self) -> Result<(), Diagnostic> {
        self.terminated(
            |bytes| bytes.iter().position(|&byte| byte == 0),
            "a zero ends this text too soon",
        )
    }

    /// Reads and emits quoted text. `length` is how the engine will find its end.
    fn terminated(
        &mut self,
        length: fn(&[u8]) -> Option<usize>,
        problem: &str,
    ) -> Result<(), Diagnostic> {
        let start = self.line.here();
        let mut bytes = quoted(&mut self.line, self.symbols)?;
        bytes.push(0);
        if length(&bytes) != Some(bytes.len() - 1) {
            return Err(self.line.error(self.line.since(start), problem));
        }
        self.code.bytes.extend(bytes);
        Ok(())
    }
}

/// The bytes of a string in quotes.
pub(super) fn quoted(line: &mut Scanner, symbols: &Symbols) -> Result<Vec<u8>, Diagnostic> {
    // A copy of the line checks that the quotes are closed.
    let mut ahead = *line;
    ahead.quoted("text in quotes")?;
    line.expect("\"")?;

    let mut bytes = vec![];
    loop {
        let start = line.since(0).end;
        match line.next_char() {
            None | Some('"') => return Ok(bytes),
            Some('\\') => backslash(line, start, &mut bytes)?,
            Some('{') => named_escape(line, symbols, &mut bytes)?,
            Some(character) => {
                let Some(byte) = message::byte_for(character) else {
                    let problem =
                        format!("`{character}` is not in code page 437; write a byte as \\xNN");
                    return Err(line.error(line.since(start), problem));
                };
                bytes.push(byte);
            }
        }
    }
}

/// Reads what follows a backslash that was at `start`.
fn backslash(line: &mut Scanner, start: usize, bytes: &mut Vec<u8>) -> Result<(), Diagnostic> {
    match line.next_char() {
        Some('n') => bytes.extend([ESCAPE, code::NEWLINE]),
        Some(character @ ('"' | '\\' | '{' | '}')) => bytes.push(character as u8),
        Some('x') => {
            let high = hex_digit(line);
            let low = hex_digit(line);
            let (Some(high), Some(low)) = (high, low) else {
                return Err(line.error(line.since(start), "expected two hex digits after \\x"));
            };
            bytes.push((high * 16 + low) as u8);
        }
        _ => {
            let problem = r#"the escapes are \n, \", \\, \{ and \xNN"#;
            return Err(line.error(line.since(start), problem));
        }
    }
    Ok(())
}

fn hex_digit(line: &mut Scanner) -> Option<u32> {
    line.next_char()?.to_digit(16)
}

/// Reads what follows an opening brace, as in `{int g100}`.
fn named_escape(
    line: &mut Scanner,
    symbols: &Symbols,
    bytes: &mut Vec<u8>,
) -> Result<(), Diagnostic> {
    let (name, span) = line.word("an escape's name, such as `wait` (a plain brace is `\\{`)")?;
    let Some(escape) = ESCAPES.into_iter().find(|known| known.name == name) else {
        let error = line.error(span, format!("there is no escape `{name}`"));
        return Err(error.suggest(name, ESCAPES.map(|known| known.name)));
    };
    bytes.extend([ESCAPE, escape.code]);

    if escape.argument != Argument::None {
        let at_variable = matches!(symbols.peek(line), Some(Symbol::Variable(_)));
        let word = if at_variable && escape.argument.is_variable(symbols.spelling) {
            symbols.variable(line)?
        } else {
            let what = format!("the number after `{name}`");
            symbols.number(line, &what, 0..=u16::MAX.into())? as u16
        };
        bytes.extend(word.to_le_bytes());
    }
    line.expect("}")
}
