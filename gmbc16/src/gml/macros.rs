//! Macros: names that stand for tokens, in all of a game's code.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashMap;

use vm_core::source::{Span, TextFile};

use super::Checked;
use super::lexer::{Kind, Module, Token};
use crate::limits::{MACRO_DEPTH, MACRO_TOKENS};

#[derive(Default)]
pub(super) struct Macros<'a> {
    bodies: HashMap<&'a str, &'a [Token]>,
    /// The tokens that have come out of macros. Each of thirty macros can double the one before.
    expanded: Cell<usize>,
}

impl<'a> Macros<'a> {
    /// Adds the macros that a module defines.
    pub fn add(&mut self, module: &'a Module) -> Checked<()> {
        for definition in &module.macros {
            let name = &definition.name;
            if self.bodies.insert(name, &definition.tokens).is_some() {
                let message = format!("there is already a macro `{name}`");
                return Err(module.file.error(definition.span, message));
            }
        }
        Ok(())
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.bodies.keys().copied()
    }

    /// The tokens, with each macro's name replaced by its body.
    pub fn expand<'t>(&self, file: &TextFile, tokens: &'t [Token]) -> Checked<Cow<'t, [Token]>> {
        if self.bodies.is_empty() {
            return Ok(tokens.into());
        }

        let mut out = Vec::with_capacity(tokens.len());
        for token in tokens {
            self.replace(&token.kind, token.span, 0, &mut out)
                .map_err(|message| file.error(token.span, message))?;
        }
        Ok(out.into())
    }

    /// What comes out of a macro takes the place of its use, where any error is then shown.
    fn replace(
        &self,
        kind: &Kind,
        span: Span,
        depth: usize,
        out: &mut Vec<Token>,
    ) -> Result<(), String> {
        let body = match kind {
            Kind::Name(name) => self.bodies.get(&**name),
            _ => None,
        };
        let Some(&body) = body else {
            let kind = kind.clone();
            out.push(Token { kind, span });
            return Ok(());
        };

        if depth == MACRO_DEPTH {
            return Err(format!(
                "this macro uses itself, or goes through more than {MACRO_DEPTH} others"
            ));
        }
        self.expanded.set(self.expanded.get() + body.len());
        if self.expanded.get() > MACRO_TOKENS {
            return Err(format!(
                "a game's macros may stand for {MACRO_TOKENS} tokens in all"
            ));
        }
        for token in body {
            self.replace(&token.kind, span, depth + 1, out)?;
        }
        Ok(())
    }
}
