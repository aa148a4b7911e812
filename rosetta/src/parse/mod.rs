//! The front end. Declarations are read first, with their bodies skipped, so that a body may use a
//! name from anywhere in the file.

mod declarations;
mod expressions;
mod statements;
mod tokens;

use std::collections::BTreeMap;
use std::fmt::Display;

use vm_core::source::{Diagnostic, Error, Span, TextFile};

use self::statements::Body;
use self::tokens::{Class, KEYWORDS, Token};
use crate::limits::{NESTING, SOURCE_BYTES};
use crate::tree::{Module, Name, Step};

type Parsed<T = ()> = Result<T, Diagnostic>;

/// What a name stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Constant(i32),
    Global(usize),
    Routine(usize),
    Local(usize),
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    /// The index of the next token.
    at: usize,
    module: Module,
    /// The names that are in scope, and where each was declared.
    names: BTreeMap<&'a str, (Meaning, Span)>,
    /// The steps that give the globals their first values.
    opening: Vec<Step>,
    body: Body<'a>,
    nesting: usize,
    /// The operators that the current statement has had.
    operators: usize,
}

impl Module {
    /// Parses and checks a program. Each procedure and script may give one error.
    pub fn parse(file: &TextFile) -> Result<Self, Error> {
        if file.text().len() > SOURCE_BYTES {
            let limit = format!(
                "a Rosetta program may have at most {} MB",
                SOURCE_BYTES >> 20
            );
            return Err(Diagnostic::new(file.name(), limit).into());
        }
        let mut parser = Parser {
            tokens: tokens::tokens(file)?,
            at: 0,
            module: Module {
                file: file.clone(),
                globals: Vec::new(),
                routines: Vec::new(),
            },
            names: BTreeMap::new(),
            opening: Vec::new(),
            body: Body::default(),
            nesting: 0,
            operators: 0,
        };
        let bodies = parser.declarations()?;
        Error::check(
            bodies
                .into_iter()
                .filter_map(|(routine, at)| parser.routine(routine, at).err())
                .collect(),
        )?;
        parser.module.routines[0].steps.splice(..0, parser.opening);
        Ok(parser.module)
    }
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.at]
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.class != Class::FileEnd);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Parsed {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.expected(format_args!("`{text}`")))
        }
    }

    fn skip_blank_lines(&mut self) {
        while self.eat("\n") {}
    }

    fn at_statement_end(&self) -> bool {
        matches!(self.peek().text, "\n" | "}" | "")
    }

    fn end_statement(&mut self) -> Parsed {
        self.operators = 0;
        if self.at_statement_end() {
            Ok(())
        } else {
            Err(self.expected("the end of the line"))
        }
    }

    /// From the start of `first` to the end of the token that was taken last.
    fn since(&self, first: Span) -> Span {
        Span {
            start: first.start,
            end: self.tokens[self.at.saturating_sub(1)].span.end,
        }
    }

    fn error(&self, span: Span, message: impl Display) -> Diagnostic {
        self.module.file.error(span, message)
    }

    fn expected(&self, what: impl Display) -> Diagnostic {
        let Token { class, text, span } = self.peek();
        let line = |offset| self.module.file.line_number(offset);
        let before = self.tokens[self.at.saturating_sub(1)];
        // An unclosed bracket joins the next line to its own, where the mistake is.
        if before.class != Class::LineEnd && line(before.span.start) < line(span.start) {
            let end = Span {
                start: before.span.end,
                end: before.span.end,
            };
            return self.error(end, format!("expected {what}, found the end of the line"));
        }
        match class {
            Class::LineEnd => {
                self.error(span, format!("expected {what}, found the end of the line"))
            }
            Class::FileEnd => {
                self.error(span, format!("expected {what}, found the end of the file"))
            }
            _ => self.error(span, format!("expected {what}, found `{text}`")),
        }
    }

    fn name(&mut self, what: &str) -> Parsed<Token<'a>> {
        let token = self.peek();
        match token.class {
            Class::Name => Ok(self.take()),
            _ if KEYWORDS.contains(&token.text) => Err(self.error(
                token.span,
                format!("expected {what}, found the keyword `{}`", token.text),
            )),
            _ => Err(self.expected(what)),
        }
    }

    fn define(&mut self, name: Token<'a>, meaning: Meaning) -> Parsed<Name> {
        if let Some((_, earlier)) = self.names.get(name.text) {
            let line = self.module.file.line_number(earlier.start);
            return Err(self.error(
                name.span,
                format!("`{}` is already declared, on line {line}", name.text),
            ));
        }
        self.names.insert(name.text, (meaning, name.span));
        Ok(Name {
            text: name.text.into(),
            span: name.span,
        })
    }

    fn meaning(&self, name: Token) -> Parsed<Meaning> {
        self.names
            .get(name.text)
            .map(|&(meaning, _)| meaning)
            .ok_or_else(|| {
                let unknown = self.error(name.span, format!("`{}` is not declared", name.text));
                unknown.suggest(
                    name.text,
                    self.names
                        .keys()
                        .chain(KEYWORDS.iter().filter(|word| word.len() > 3)),
                )
            })
    }

    /// Parses something that may hold more of its own kind.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == NESTING {
            return Err(self.error(
                self.peek().span,
                format!("blocks and brackets may be at most {NESTING} deep"),
            ));
        }
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    /// Items with commas between them, up to and including `close`.
    fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(",") && self.peek().text != close {
                return Err(self.expected(format_args!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }
}
