//! The names that a source gives to numbers and variables.

use std::cell::Cell;
use std::ops::RangeInclusive;

use vm_core::source::{Diagnostic, Labels, Scanner, Span};

use super::Spelling;
use super::spelling::local_word;
use crate::limits::LOCALS;
use crate::message;
use crate::variables::Var;

/// What a name stands for.
#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Constant(i32),
    /// A variable's word of bytecode.
    Variable(u16),
}

/// The directives that define a name for the whole source.
#[derive(Clone, Copy)]
pub(super) enum Definition {
    /// `.const NAME = NUMBER`
    Constant,
    /// `.var NAME = VARIABLE`
    Variable,
}

/// The symbol table. Locals hide the source's other names, and those hide the engine's.
pub(super) struct Symbols {
    pub(crate) spelling: Spelling,
    pub(crate) shared: Labels<Symbol>,
    locals: Labels<Symbol>,
    next_local: usize,
    /// A bit for each local that the open script has named, so that the compiler borrows none of them.
    named_locals: Cell<u32>,
}

impl Symbols {
    pub(crate) fn new(spelling: Spelling) -> Self {
        Self {
            spelling,
            shared: Labels::new("name"),
            locals: Labels::new("local"),
            next_local: 0,
            named_locals: Cell::new(0),
        }
    }

    fn find(&self, name: &str) -> Option<Symbol> {
        let own = self.locals.get(name).or_else(|| self.shared.get(name));
        own.copied()
            .or_else(|| self.spelling.word(name).map(Symbol::Variable))
    }

    /// The symbol that comes next, if one does. The line stays where it is.
    pub(crate) fn peek(&self, line: &Scanner) -> Option<Symbol> {
        let mut ahead = *line;
        let (name, _) = ahead.take_while(is_name);
        self.find(name)
    }

    /// Reads a name, which must be defined.
    fn take(&self, line: &mut Scanner, what: &str) -> Result<(Symbol, Span), Diagnostic> {
        let (name, span) = line.word(what)?;
        if let Some(symbol) = self.find(name) {
            return Ok((symbol, span));
        }

        if matches!(name, "true" | "false") {
            let problem = format!("there is no `{name}`; write 1 for true and 0 for false");
            return Err(line.error(span, problem));
        }

        let mut known: Vec<&str> = self.spelling.names().collect();
        for (defined, _) in self.locals.iter().chain(self.shared.iter()) {
            known.push(defined);
        }
        let error = line.error(span, format!("there is no variable or constant `{name}`"));
        Err(error.suggest(name, known))
    }

    /// Reads a variable's name, and gives its word of bytecode.
    pub(crate) fn variable(&self, line: &mut Scanner) -> Result<u16, Diagnostic> {
        match self.take(line, "a variable")? {
            (Symbol::Variable(word), _) => {
                self.note_use(word);
                Ok(word)
            }
            (Symbol::Constant(_), span) => {
                Err(line.error(span, "expected a variable, found a constant"))
            }
        }
    }

    fn note_use(&self, word: u16) {
        if let Var::Local(number) = Var::from_word(word)
            && usize::from(number) < LOCALS
        {
            self.named_locals.set(self.named_locals.get() | 1 << number);
        }
    }

    /// Whether the open script has named a local.
    pub(crate) fn has_named_local(&self, number: usize) -> bool {
        self.named_locals.get() & 1 << number != 0
    }

    /// A number, a character in single quotes, or a constant.
    pub(crate) fn term(&self, line: &mut Scanner, what: &str) -> Result<i64, Diagnostic> {
        let sign = if line.eat("-") { -1 } else { 1 };
        let value = match line.peek() {
            Some('\'') => character(line)?,
            Some('0'..='9') => line.integer::<u32>(what)?.into(),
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

    /// Reads the rest of a definition, after its directive.
    pub(crate) fn define(
        &mut self,
        line: &mut Scanner,
        kind: Definition,
    ) -> Result<(), Diagnostic> {
        let (name, span) = new_name(line)?;
        line.expect("=")?;
        let symbol = match kind {
            Definition::Constant => {
                Symbol::Constant(self.number(line, "a constant", i32::MIN..=i32::MAX)?)
            }
            Definition::Variable => Symbol::Variable(self.variable(line)?),
        };
        self.shared.define(name, symbol, line.file(), span)?;
        line.finish()
    }

    /// Names the next local, and gives that name and the local's number.
    pub(crate) fn define_local<'a>(
        &mut self,
        line: &mut Scanner<'a>,
    ) -> Result<(&'a str, usize), Diagnostic> {
        let (name, span) = new_name(line)?;
        let number = self.next_local;
        if number == 0 {
            self.locals = Labels::new("local");
        }
        if number == LOCALS {
            return Err(line.error(span, format!("a script has only {LOCALS} locals")));
        }

        self.next_local += 1;
        let symbol = Symbol::Variable(local_word(number));
        self.locals.define(name, symbol, line.file(), span)?;
        Ok((name, number))
    }

    /// Each verb of an object has arguments of its own, so its `.local` starts again from `l0`.
    pub(crate) fn restart_locals(&mut self) {
        self.next_local = 0;
    }

    /// Ends the scope of a script's locals.
    pub(crate) fn forget_locals(&mut self) {
        self.locals = Labels::new("local");
        self.next_local = 0;
        self.named_locals.set(0);
    }
}

/// Whether a character can be part of a name.
pub(super) fn is_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Checks a number that was read from `start` on.
pub(super) fn in_range(
    line: &Scanner,
    start: usize,
    value: i64,
    what: &str,
    range: RangeInclusive<i32>,
) -> Result<i32, Diagnostic> {
    if let Ok(value) = i32::try_from(value)
        && range.contains(&value)
    {
        return Ok(value);
    }
    let (least, most) = range.into_inner();
    let problem = format!("{what} must be from {least} to {most}, not {value}");
    Err(line.error(line.since(start), problem))
}

/// Reads a name that is being defined, which must not look like `g100`.
fn new_name<'a>(line: &mut Scanner<'a>) -> Result<(&'a str, Span), Diagnostic> {
    let (name, span) = line.word("a name")?;
    let digits = name.strip_prefix(['g', 'l', 'b']);
    if digits.is_some_and(|digits| digits.parse::<u16>().is_ok()) {
        let problem = format!("`{name}` already names a variable; choose another name");
        return Err(line.error(span, problem));
    }
    Ok((name, span))
}

/// Reads a character in single quotes.
fn character(line: &mut Scanner) -> Result<i64, Diagnostic> {
    let start = line.here();
    line.expect("'")?;
    let byte = line.next_char().and_then(message::byte_for);
    let is_closed = line.next_char() == Some('\'');

    match byte {
        Some(byte) if is_closed => Ok(byte.into()),
        _ => {
            let problem = "expected one character of code page 437 between single quotes";
            Err(line.error(line.since(start), problem))
        }
    }
}
