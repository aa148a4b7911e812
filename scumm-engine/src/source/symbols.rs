//! The names that a source gives to numbers and variables.

use std::ops::RangeInclusive;

use vm_core::source::{Diagnostic, Labels, Scanner, Span};

use super::Spelling;
use crate::limits::LOCALS;

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Constant(i32),
    /// A variable's word of bytecode.
    Variable(u16),
}

/// Locals hide the source's other names, and those hide the engine's.
pub(super) struct Symbols {
    pub(crate) spelling: Spelling,
    pub(crate) shared: Labels<Symbol>,
    locals: Labels<Symbol>,
    next_local: usize,
}

impl Symbols {
    pub(crate) fn new(spelling: Spelling) -> Self {
        Self {
            spelling,
            shared: Labels::new("name"),
            locals: Labels::new("local"),
            next_local: 0,
        }
    }

    fn find(&self, name: &str) -> Option<Symbol> {
        let own = self.locals.get(name).or_else(|| self.shared.get(name));
        own.copied()
            .or_else(|| self.spelling.word(name).map(Symbol::Variable))
    }

    /// The symbol that comes next, if one does. The line stays where it is.
    pub(crate) fn peek(&self, line: &Scanner) -> Option<Symbol> {
        self.find({ *line }.take_while(is_name).0)
    }

    fn take(&self, line: &mut Scanner, what: &str) -> Result<(Symbol, Span), Diagnostic> {
        let (name, span) = line.word(what)?;
        let unknown = || {
            let mut known: Vec<&str> = self.spelling.names().collect();
            known.extend(
                self.locals
                    .iter()
                    .chain(self.shared.iter())
                    .map(|(name, _)| name),
            );
            line.error(span, format!("there is no variable or constant `{name}`"))
                .suggest(name, known)
        };
        Ok((self.find(name).ok_or_else(unknown)?, span))
    }

    pub(crate) fn variable(&self, line: &mut Scanner) -> Result<u16, Diagnostic> {
        match self.take(line, "a variable")? {
            (Symbol::Variable(word), _) => Ok(word),
            (Symbol::Constant(_), span) => {
                Err(line.error(span, "expected a variable, found a constant"))
            }
        }
    }

    /// A number, a character in single quotes, or a constant.
    pub(crate) fn term(&self, line: &mut Scanner, what: &str) -> Result<i64, Diagnostic> {
        let sign = if line.eat("-") { -1 } else { 1 };
        let value = match line.peek() {
            Some('\'') => character(line)?,
            Some(c) if c.is_ascii_digit() => line.integer::<u32>(what)?.into(),
            _ => match self.take(line, what)? {
                (Symbol::Constant(value), _) => value.into(),
                (Symbol::Variable(_), span) => {
                    return Err(line.error(span, format!("{what} cannot be a variable")));
                }
            },
        };
        Ok(sign * value)
    }

    /// Terms added and subtracted, which must come to a number in `range`.
    pub(crate) fn number(
        &self,
        line: &mut Scanner,
        what: &str,
        range: RangeInclusive<i32>,
    ) -> Result<i32, Diagnostic> {
        let start = line.here();
        let mut sum = self.term(line, what)?;
        while line.eat("+") || line.peek() == Some('-') {
            sum = sum.saturating_add(self.term(line, what)?);
        }
        in_range(line, start, sum, what, range)
    }

    /// The rest of `.const NAME = NUMBER` or `.var NAME = VARIABLE`.
    pub(crate) fn define(&mut self, line: &mut Scanner, constant: bool) -> Result<(), Diagnostic> {
        let (name, span) = new_name(line)?;
        line.expect("=")?;
        let symbol = match constant {
            true => Symbol::Constant(self.number(line, "a constant", i32::MIN..=i32::MAX)?),
            false => Symbol::Variable(self.variable(line)?),
        };
        self.shared.define(name, symbol, line.file(), span)?;
        line.finish()
    }

    /// Names the next local.
    pub(crate) fn define_local(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        let (name, span) = new_name(line)?;
        if self.next_local == 0 {
            self.forget_locals();
        }
        let word = self
            .spelling
            .word(&format!("l{}", self.next_local))
            .filter(|_| self.next_local < LOCALS);
        let word =
            word.ok_or_else(|| line.error(span, format!("a script has only {LOCALS} locals")))?;
        self.next_local += 1;
        self.locals
            .define(name, Symbol::Variable(word), line.file(), span)
    }

    /// Each verb of an object has arguments of its own, so its `.local` starts again from `l0`.
    pub(crate) fn restart_locals(&mut self) {
        self.next_local = 0;
    }

    pub(crate) fn forget_locals(&mut self) {
        (self.locals, self.next_local) = (Labels::new("local"), 0);
    }
}

pub(super) fn is_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Checks a number that was read from `start` on.
pub(super) fn in_range(
    line: &Scanner,
    start: usize,
    value: i64,
    what: &str,
    range: RangeInclusive<i32>,
) -> Result<i32, Diagnostic> {
    i32::try_from(value)
        .ok()
        .filter(|value| range.contains(value))
        .ok_or_else(|| {
            line.error(
                line.since(start),
                format!(
                    "{what} must be from {} to {}, not {value}",
                    range.start(),
                    range.end()
                ),
            )
        })
}

fn new_name<'a>(line: &mut Scanner<'a>) -> Result<(&'a str, Span), Diagnostic> {
    let (name, span) = line.word("a name")?;
    match name
        .strip_prefix(['g', 'l', 'b'])
        .filter(|rest| rest.parse::<u16>().is_ok())
    {
        Some(_) => Err(line.error(
            span,
            format!("`{name}` already names a variable; choose another name"),
        )),
        None => Ok((name, span)),
    }
}

fn character(line: &mut Scanner) -> Result<i64, Diagnostic> {
    let start = line.here();
    line.expect("'")?;
    match (
        line.next_char().and_then(crate::message::byte_for),
        line.next_char(),
    ) {
        (Some(byte), Some('\'')) => Ok(byte.into()),
        _ => Err(line.error(
            line.since(start),
            "expected one character of code page 437 between single quotes",
        )),
    }
}
