//! The parser, which works by *recursive descent* and checks names as it goes. It reads the
//! declarations first and skips their bodies, so that a body may use a name from anywhere in the
//! file. Then it goes back for each body.

mod declarations;
mod expressions;
mod lexer;
mod statements;

use std::collections::BTreeMap;
use std::fmt::Display;

use vm_core::source::{Diagnostic, Error, Span, TextFile};

use self::lexer::{KEYWORDS, Token, TokenKind};
use self::statements::BodyState;
use crate::limits::{NESTING, SOURCE_BYTES};
use crate::tree::{MAIN, Module, Name, Statement};

/// What was parsed, or the first mistake in it.
type Parsed<T = ()> = Result<T, Diagnostic>;

/// What a name stands for: a value, or the number of a global, a routine or a local.
#[derive(Clone, Copy)]
enum Symbol {
    Constant(i32),
    Global(usize),
    Routine(usize),
    Local(usize),
}

/// An entry of the symbol table.
#[derive(Clone, Copy)]
struct Declaration {
    symbol: Symbol,
    span: Span,
}

/// A place among the tokens, and the program so far.
struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    /// The index of the next token.
    position: usize,
    module: Module,
    /// The names that are in scope. No name may hide another, so one table serves for all.
    symbols: BTreeMap<&'a str, Declaration>,
    /// The statements that give the globals their first values.
    initialisers: Vec<Statement>,
    body: BodyState<'a>,
    /// How many blocks and brackets are open.
    nesting: usize,
    /// How many operators the current statement has had.
    operator_count: usize,
}

impl Module {
    /// Parses and checks a program. Each procedure and script may give one error.
    pub fn parse(file: &TextFile) -> Result<Self, Error> {
        if file.text().len() > SOURCE_BYTES {
            let megabytes = SOURCE_BYTES >> 20;
            let message = format!("a Rosetta program may have at most {megabytes} MB");
            return Err(Diagnostic::new(file.name(), message).into());
        }

        let mut parser = Parser {
            tokens: lexer::lex(file)?,
            position: 0,
            module: Module {
                file: file.clone(),
                globals: Vec::new(),
                routines: Vec::new(),
            },
            symbols: BTreeMap::new(),
            initialisers: Vec::new(),
            body: BodyState::default(),
            nesting: 0,
            operator_count: 0,
        };

        let mut errors = Vec::new();
        for skipped in parser.declarations()? {
            if let Err(error) = parser.routine_body(skipped) {
                errors.push(error);
            }
        }
        Error::check(errors)?;

        // `main` opens by giving the globals their first values.
        let main = &mut parser.module.routines[MAIN];
        main.statements.splice(..0, parser.initialisers);
        Ok(parser.module)
    }
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.position]
    }

    /// The token that was taken last.
    fn previous(&self) -> Token<'a> {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// Takes the next token. The end of the file can be taken any number of times.
    fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        if token.kind != TokenKind::FileEnd {
            self.position += 1;
        }
        token
    }

    /// Takes the next token if it has this text, and says whether it did.
    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek().text == text;
        if is_there {
            self.position += 1;
        }
        is_there
    }

    /// Takes the next token, which must have this text.
    fn expect(&mut self, text: &str) -> Parsed {
        if !self.eat(text) {
            return Err(self.expected(format_args!("`{text}`")));
        }
        Ok(())
    }

    fn skip_blank_lines(&mut self) {
        while self.eat("\n") {}
    }

    fn at_statement_end(&self) -> bool {
        let next = self.peek();
        matches!(next.kind, TokenKind::LineEnd | TokenKind::FileEnd) || next.text == "}"
    }

    fn end_statement(&mut self) -> Parsed {
        self.operator_count = 0;
        if !self.at_statement_end() {
            return Err(self.expected("the end of the line"));
        }
        Ok(())
    }

    /// From the start of `first` to the end of the token that was taken last.
    fn since(&self, first: Span) -> Span {
        Span {
            start: first.start,
            end: self.previous().span.end,
        }
    }

    fn error(&self, span: Span, message: impl Display) -> Diagnostic {
        self.module.file.error(span, message)
    }

    /// An error that points at the next token.
    fn error_here(&self, message: impl Display) -> Diagnostic {
        self.error(self.peek().span, message)
    }

    /// The error for a next token that is not what the grammar wants.
    fn expected(&self, what: impl Display) -> Diagnostic {
        let previous = self.previous();
        let next = self.peek();

        // An unclosed bracket joins the next line to its own, where the mistake is.
        let line_of = |token: Token| self.module.file.line_number(token.span.start);
        if previous.kind != TokenKind::LineEnd && line_of(previous) < line_of(next) {
            let end = previous.span.end;
            let message = format!("expected {what}, found the end of the line");
            return self.error(Span { start: end, end }, message);
        }

        let found = match next.kind {
            TokenKind::LineEnd => "the end of the line".into(),
            TokenKind::FileEnd => "the end of the file".into(),
            _ => format!("`{}`", next.text),
        };
        self.error_here(format!("expected {what}, found {found}"))
    }

    /// Takes a name. `what` says what it is for, in case there is none.
    fn name(&mut self, what: &str) -> Parsed<Token<'a>> {
        let Token { kind, text, .. } = self.peek();
        if kind == TokenKind::Name {
            Ok(self.take())
        } else if KEYWORDS.contains(&text) {
            Err(self.error_here(format!("expected {what}, found the keyword `{text}`")))
        } else {
            Err(self.expected(what))
        }
    }

    /// Enters a name in the symbol table.
    fn declare(&mut self, name: Token<'a>, symbol: Symbol) -> Parsed<Name> {
        let Token { text, span, .. } = name;
        if let Some(earlier) = self.symbols.get(text) {
            let line = self.module.file.line_number(earlier.span.start);
            return Err(self.error(
                span,
                format!("`{text}` is already declared, on line {line}"),
            ));
        }

        self.symbols.insert(text, Declaration { symbol, span });
        Ok(Name {
            text: text.into(),
            span,
        })
    }

    fn look_up(&self, name: Token) -> Parsed<Symbol> {
        if let Some(declaration) = self.symbols.get(name.text) {
            return Ok(declaration.symbol);
        }

        // A short keyword is near to too many names to be worth suggesting.
        let long_keywords = KEYWORDS.iter().filter(|keyword| keyword.len() > 3);
        let error = self.error(name.span, format!("`{}` is not declared", name.text));
        Err(error.suggest(name.text, self.symbols.keys().chain(long_keywords)))
    }

    /// Parses something that may hold more of its own kind. The limit protects the host's stack.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == NESTING {
            let message = format!("blocks and brackets may be at most {NESTING} deep");
            return Err(self.error_here(message));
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
