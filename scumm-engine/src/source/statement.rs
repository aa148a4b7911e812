//! What a dialect is given to assemble one line: ways to read operands, and to emit bytes.

use std::ops::RangeInclusive;

use vm_core::source::{Diagnostic, Scanner, Span};

use super::code::Code;
use super::message::{self, Argument, ESCAPE, ESCAPES, NEWLINE};
use super::symbols::{Symbol, Symbols, in_range, is_name};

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
        { self.line }.word("an instruction")?;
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

    /// The values of the signed word that comes next. In hex it may be written as its bits, up to `0xFFFF`.
    pub fn word_range(&self) -> RangeInclusive<i32> {
        let hex = self.line.rest().trim_start().starts_with("0x");
        i16::MIN.into()..=if hex {
            u16::MAX.into()
        } else {
            i16::MAX.into()
        }
    }

    /// Reads a label, and emits a word that will hold the distance from its own end to that label.
    pub fn target(&mut self) -> Result<(), Diagnostic> {
        let (label, span) = self.line.word("a label")?;
        self.code.jump_to(label, self.line.file(), span);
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
    { *line }.quoted("text in quotes")?;
    line.expect("\"")?;
    let mut bytes = vec![];
    loop {
        let start = line.since(0).end;
        match line.next_char() {
            None | Some('"') => return Ok(bytes),
            Some('\\') => backslash(line, start, &mut bytes)?,
            Some('{') => named_escape(line, symbols, &mut bytes)?,
            Some(c) => bytes.push(message::encode(c).ok_or_else(|| {
                line.error(
                    line.since(start),
                    format!("`{c}` is not in code page 437; write a byte as \\xNN"),
                )
            })?),
        }
    }
}

fn backslash(line: &mut Scanner, start: usize, bytes: &mut Vec<u8>) -> Result<(), Diagnostic> {
    match line.next_char() {
        Some('n') => bytes.extend([ESCAPE, NEWLINE]),
        Some(c @ ('"' | '\\' | '{' | '}')) => bytes.push(c as u8),
        Some('x') => match [(); 2].map(|()| line.next_char().and_then(|c| c.to_digit(16))) {
            [Some(high), Some(low)] => bytes.push((high << 4 | low) as u8),
            _ => return Err(line.error(line.since(start), "expected two hex digits after \\x")),
        },
        _ => {
            return Err(line.error(
                line.since(start),
                r#"the escapes are \n, \", \\, \{ and \xNN"#,
            ));
        }
    }
    Ok(())
}

fn named_escape(
    line: &mut Scanner,
    symbols: &Symbols,
    bytes: &mut Vec<u8>,
) -> Result<(), Diagnostic> {
    let (name, span) = line.word("an escape's name, such as `wait` (a plain brace is `\\{`)")?;
    let Some((code, _, argument)) = ESCAPES.into_iter().find(|&(_, known, _)| known == name) else {
        let error = line.error(span, format!("there is no escape `{name}`"));
        return Err(error.suggest(name, ESCAPES.map(|(_, name, _)| name)));
    };
    bytes.extend([ESCAPE, code]);
    if argument != Argument::None {
        let word = match symbols.peek(line) {
            Some(Symbol::Variable(_)) if argument.is_variable(symbols.spelling) => {
                symbols.variable(line)?
            }
            _ => symbols.number(
                line,
                &format!("the number after `{name}`"),
                0..=u16::MAX.into(),
            )? as u16,
        };
        bytes.extend(word.to_le_bytes());
    }
    line.expect("}")
}
