//! The parser: from tokens to a tree, by recursive descent. This file has what all its rules share.
//! The rules are in `statements`, `declarations`, `expressions` and `operands`.

mod declarations;
mod expressions;
mod operands;
mod statements;

use std::collections::HashSet;
use std::fmt::Display;
use std::rc::Rc;

use vm_core::limits::ERRORS;
use vm_core::source::{Diagnostic, Span, TextFile};

use super::Checked;
use super::lexer::{Kind, Token};
use super::project::{Members, Project};
use super::syntax::Statement;
use crate::limits::GML_DEPTH;

/// All that the parser makes of one code entry.
pub(super) struct Body {
    pub statements: Vec<Statement>,
    pub locals: Vec<Rc<str>>,
    pub warnings: Vec<Diagnostic>,
}

pub(super) struct Parser<'a> {
    project: &'a Project<'a>,
    file: &'a TextFile,
    /// The tokens that are left. The last is [`Kind::End`], which is never taken.
    tokens: &'a [Token],
    /// Where the token before them is.
    previous: Span,
    /// How many rules that can contain themselves are under way.
    depth: usize,
    /// A local is known from its `var` to the end of the entry, whatever block that is in.
    locals: Vec<Rc<str>>,
    is_local: HashSet<Rc<str>>,
    /// The enum that is being declared, whose members may use the ones before them.
    open_enum: Option<(Rc<str>, Members)>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub fn new(project: &'a Project<'a>, file: &'a TextFile, tokens: &'a [Token]) -> Self {
        Parser {
            project,
            file,
            tokens,
            previous: Span::default(),
            depth: 0,
            locals: Vec::new(),
            is_local: HashSet::new(),
            open_enum: None,
            warnings: Vec::new(),
        }
    }

    /// Reads a whole code entry.
    pub fn body(mut self) -> Checked<Body> {
        let mut statements = Vec::new();
        while self.peek().kind != Kind::End {
            statements.push(self.statement()?);
        }
        Ok(Body {
            statements,
            locals: self.locals,
            warnings: self.warnings,
        })
    }

    fn peek(&self) -> &'a Token {
        &self.tokens[0]
    }

    /// The next token if it is a symbol or a keyword, and otherwise nothing.
    fn symbol(&self) -> &'static str {
        match self.peek().kind {
            Kind::Symbol(symbol) => symbol,
            _ => "",
        }
    }

    fn advance(&mut self) -> &'a Token {
        let token = self.peek();
        if token.kind != Kind::End {
            self.previous = token.span;
            self.tokens = &self.tokens[1..];
        }
        token
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.symbol() == symbol;
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, symbol: &str) -> Checked<()> {
        if self.eat(symbol) {
            return Ok(());
        }
        Err(self.expected(format_args!("`{symbol}`")))
    }

    fn name(&mut self, what: &str) -> Checked<Rc<str>> {
        let Kind::Name(name) = &self.peek().kind else {
            return Err(self.expected(what));
        };
        self.advance();
        Ok(name.clone())
    }

    /// The error for a next token that is not what the rule needs.
    fn expected(&self, what: impl Display) -> Diagnostic {
        let Token { kind, span } = self.peek();
        let found = match kind {
            Kind::End => "the end of the code".into(),
            Kind::Text(_) => "a string".into(),
            Kind::Assembly(_) => "assembly".into(),
            _ => format!("`{}`", &self.file.text()[span.start..span.end]),
        };
        let message = format!("expected {what}, but found {found}");
        self.file.error(*span, message)
    }

    /// From the start of `first` to the end of the token that was taken last.
    fn since(&self, first: Span) -> Span {
        Span {
            start: first.start,
            end: self.previous.end.max(first.start),
        }
    }

    fn warn(&mut self, span: Span, message: String) {
        if self.warnings.len() < ERRORS {
            self.warnings.push(self.file.error(span, message));
        }
    }

    /// Goes one level down the tree. The parser and the generator both recurse, so without a limit
    /// a line of brackets could use up the stack.
    fn descend(&mut self) -> Checked<()> {
        self.depth += 1;
        if self.depth > GML_DEPTH {
            let message = format!("statements and expressions may nest {GML_DEPTH} deep");
            return Err(self.file.error(self.peek().span, message));
        }
        Ok(())
    }
}
