//! Hands a call's arguments to a generator one by one, and says what is wrong with their number.

use vm_core::source::{Diagnostic, Span};

use super::Compiled;
use super::output::Output;
use super::syntax::{Call, Expression, Form, Place};

/// The arguments of a call that have not been taken.
pub struct Arguments<'a> {
    call: &'a Call,
    rest: &'a [Expression],
    /// The names of all that it takes, for errors.
    parameters: &'a [&'static str],
}

impl<'a> Arguments<'a> {
    /// The arguments of a call to a command that has these parameters.
    pub fn of(call: &'a Call, parameters: &'a [&'static str]) -> Self {
        Self {
            call,
            rest: &call.arguments,
            parameters,
        }
    }

    /// Takes the next one.
    pub fn one(&mut self, out: &Output) -> Compiled<&'a Expression> {
        let Some((first, rest)) = self.rest.split_first() else {
            return Err(self.miscount(self.call.span, "too few", out));
        };
        self.rest = rest;
        Ok(first)
    }

    /// Takes the next one, which must be a variable.
    pub fn place(&mut self, out: &Output) -> Compiled<&'a Place> {
        let argument = self.one(out)?;
        match &argument.form {
            Form::Place(place) => Ok(place),
            _ => Err(out.error(argument.span, "expected a variable")),
        }
    }

    /// Takes a list. The square brackets may be left out round one value, or round any number if
    /// the list `is_last` of the parameters.
    pub fn list(&mut self, is_last: bool, out: &Output) -> Compiled<&'a [Expression]> {
        if let Some((first, rest)) = self.rest.split_first()
            && let Form::List(items) = &first.form
        {
            self.rest = rest;
            return Ok(items);
        }
        if is_last {
            return Ok(std::mem::take(&mut self.rest));
        }
        self.one(out).map(std::slice::from_ref)
    }

    /// Checks that none is left.
    pub fn finish(self, out: &Output) -> Compiled {
        match self.rest.first() {
            Some(extra) => Err(self.miscount(extra.span, "too many", out)),
            None => Ok(()),
        }
    }

    fn miscount(&self, span: Span, how: &str, out: &Output) -> Diagnostic {
        let (name, parameters) = (&self.call.name, self.parameters.join(", "));
        out.error(span, format!("{how} arguments for `{name}({parameters})`"))
    }
}
