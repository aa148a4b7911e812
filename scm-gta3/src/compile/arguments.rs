//! Works out what a word means in a given parameter: a number, a constant, a variable, text or a label.

use super::Compiler;
use super::lexer::{self, Number, Token, TokenKind};
use super::problem::Problem;
use super::symbols::{Declared, Type, subscript};
use crate::commands::{Accepts, Command, Constants, Kind, Parameter};
use crate::link::Argument;
use crate::operand::{Index, Operand, TextForm, Variable};

/// An argument, with the meanings that do not depend on its parameter.
pub(super) struct Term<'t> {
    pub token: &'t Token,
    number: Option<Result<Number, String>>,
    pub variable: Option<Result<(Variable, Type), Problem>>,
    /// A `$` says that a word is a variable where it could be text.
    has_dollar: bool,
}

impl Term<'_> {
    pub fn is_same_variable(&self, other: &Term) -> bool {
        matches!((&self.variable, &other.variable), (Some(Ok(a)), Some(Ok(b))) if a == b)
    }

    pub fn int(&self) -> Option<i32> {
        match self.number {
            Some(Ok(Number::Int(value))) => Some(value),
            _ => None,
        }
    }
}

impl Compiler<'_> {
    pub(super) fn term<'t>(&self, token: &'t Token) -> Term<'t> {
        let word = token.word();
        let (has_dollar, name) = word
            .strip_prefix('$')
            .map_or((false, word), |name| (true, name));
        let number = lexer::number(word).or_else(|| self.named_number(word).map(Ok));
        Term {
            token,
            number,
            variable: self.variable(token, name),
            has_dollar,
        }
    }

    fn named_number(&self, name: &str) -> Option<Number> {
        let built_in = || Constants::of(self.game).everywhere(name).map(Number::Int);
        self.symbols.constants.get(name).copied().or_else(built_in)
    }

    fn declared(&self, name: &str) -> Option<Declared> {
        let local = self
            .scope
            .and_then(|scope| self.symbols.scopes[scope].locals.get(name));
        local.or_else(|| self.symbols.globals.get(name)).copied()
    }

    fn variable(&self, token: &Token, word: &str) -> Option<Result<(Variable, Type), Problem>> {
        let (name, index) = subscript(word);
        let declared = self.declared(name)?;
        let plain = Variable {
            base: declared.address,
            shape: declared.of.shape(self.game),
            index: None,
        };
        let variable = match (index, declared.elements) {
            (None, _) => Ok(plain),
            (Some(_), None) => Err(token.problem(format!("{name} is not an array"))),
            (Some(index), Some(count)) => self.element(token, plain, declared.of, count, index),
        };
        Some(variable.map(|variable| (variable, declared.of)))
    }

    /// A literal index costs nothing at run time: the element is addressed as a plain variable.
    fn element(
        &self,
        token: &Token,
        array: Variable,
        of: Type,
        count: u8,
        index: &str,
    ) -> Result<Variable, Problem> {
        if let Some(Declared {
            address,
            of: index_type,
            elements,
        }) = self.declared(index)
        {
            return match (index_type, elements) {
                (Type::Int, None) => Ok(Variable {
                    index: Some(Index {
                        variable: address,
                        count,
                        element: of as u8,
                    }),
                    ..array
                }),
                _ => Err(token.problem(format!(
                    "{index} cannot be an index: it is not a plain INT variable"
                ))),
            };
        }
        let constant = || Constants::of(self.game).anywhere(index).map(Number::Int);
        match lexer::number(index)
            .and_then(Result::ok)
            .or(self.named_number(index))
            .or_else(constant)
        {
            Some(Number::Int(at)) if (0..i32::from(count)).contains(&at) => {
                let base = array
                    .base
                    .plus(at as usize * of.cells(self.game))
                    .unwrap_or(array.base);
                Ok(Variable { base, ..array })
            }
            Some(Number::Int(at)) => Err(token.problem(format!(
                "index {at} is out of range: this array's run from 0 to {}",
                count - 1
            ))),
            Some(Number::Float(_)) => Err(token.problem("an index cannot be a float")),
            None => Err(self.unknown_variable(token, index)),
        }
    }

    /// The term as an operand for this parameter, if it can be one.
    pub(super) fn fit(
        &self,
        term: &Term,
        parameter: &Parameter,
        command: &Command,
    ) -> Option<Argument> {
        if parameter.kind == Kind::Label {
            return self.label_named(term.token.word()).map(Argument::Label);
        }
        let as_variable = || fit_variable(term, parameter, command).map(Operand::Variable);
        let operand = if parameter.needs_variable() || term.has_dollar {
            as_variable()
        } else if parameter.kind.is_text() {
            self.fit_text(term, parameter.kind, command)
        } else {
            let is_quoted = parameter.kind == Kind::Any && term.token.kind == TokenKind::Quoted;
            let as_text = || {
                self.fit_text(term, Kind::Text, command)
                    .filter(|_| is_quoted)
            };
            self.fit_number(term, parameter)
                .or_else(as_variable)
                .or_else(as_text)
        };
        operand.map(Argument::Value)
    }

    fn fit_number(&self, term: &Term, parameter: &Parameter) -> Option<Operand> {
        let (constants, name) = (Constants::of(self.game), term.token.word());
        let named = || match (parameter.kind, parameter.enumeration) {
            (Kind::Constant | Kind::Any, _) if term.variable.is_none() => constants.anywhere(name),
            (_, "MODEL") => constants.within("DEFAULTMODEL", name),
            (_, enumeration) => constants.within(enumeration, name),
        };
        let number = term
            .number
            .as_ref()
            .and_then(|number| number.as_ref().ok().copied());
        match (number.or_else(|| named().map(Number::Int))?, parameter.kind) {
            (Number::Int(value), Kind::Int | Kind::Constant | Kind::Byte | Kind::Any) => {
                Some(Operand::int(self.game, value))
            }
            (Number::Float(value), Kind::Float | Kind::Any) => {
                Some(Operand::float(self.game, value))
            }
            _ => None,
        }
    }

    /// Text is stored in capitals, except that CLEO's commands keep quoted text as it was written.
    fn fit_text(&self, term: &Term, kind: Kind, command: &Command) -> Option<Operand> {
        let token = term.token;
        let is_number = matches!(lexer::number(token.word()), Some(Ok(_)));
        let text = if command.is_cleo {
            token.text.clone()
        } else {
            token.text.to_ascii_uppercase()
        };
        let text: Box<[u8]> = text
            .chars()
            .map(|c| u8::try_from(c).ok())
            .collect::<Option<_>>()?;
        let fits =
            token.kind != TokenKind::Operator && !is_number && text.len() <= longest(kind, command);
        fits.then(|| Operand::Text {
            text,
            form: TextForm::usual(self.game, kind),
        })
    }

    /// As [`Self::fit`], where there is no other command to try. A name that means nothing else may be a model.
    pub(super) fn argument(
        &mut self,
        term: &Term,
        parameter: &Parameter,
        command: &Command,
    ) -> Result<Argument, Problem> {
        if let Some(argument) = self.fit(term, parameter, command) {
            return Ok(argument);
        }
        let token = term.token;
        let is_free = term.number.is_none() && term.variable.is_none() && !term.has_dollar;
        if is_free && token.kind == TokenKind::Word && parameter.enumeration == "MODEL" {
            return self
                .model(token)
                .map(|model| Argument::Value(Operand::int(self.game, model)));
        }
        self.check_meaning(term, parameter)?;
        if parameter.kind.is_text() && !parameter.needs_variable() && is_free {
            let room = longest(parameter.kind, command);
            return Err(token.problem(format!(
                "this text does not fit: {room} characters of Latin-1 at most"
            )));
        }
        let found = self.describe(term);
        let problem = token.problem(format!(
            "{} needs <{parameter}> here, but this is {found}",
            command.name
        ));
        let wants_point = parameter.kind == Kind::Float && term.int().is_some();
        Err(problem.with_help(wants_point.then(|| format!("write {}.0", term.int().unwrap_or(0)))))
    }

    /// Fails if the term is malformed, or is a name that means nothing.
    pub(super) fn check_meaning(&self, term: &Term, parameter: &Parameter) -> Result<(), Problem> {
        let (token, constants) = (term.token, Constants::of(self.game));
        let is_text = parameter.kind.is_text() && !parameter.needs_variable() && !term.has_dollar;
        match (&term.number, &term.variable) {
            _ if parameter.kind == Kind::Label => Err(self.unknown_label(token)),
            (_, Some(Err(problem))) => Err(problem.clone()),
            _ if is_text => Ok(()),
            (Some(Err(cause)), _) => Err(token.problem(cause)),
            (None, None)
                if token.kind == TokenKind::Word && constants.anywhere(token.word()).is_none() =>
            {
                Err(self.unknown_variable(token, subscript(token.word().trim_start_matches('$')).0))
            }
            _ => Ok(()),
        }
    }

    /// What a term is, for a message.
    pub(super) fn describe(&self, term: &Term) -> String {
        match (&term.number, &term.variable) {
            (Some(Ok(Number::Int(_))), _) => "an integer".into(),
            (Some(Ok(Number::Float(_))), _) => "a float".into(),
            (_, Some(Ok((variable, of)))) => {
                format!(
                    "a {} {of} variable",
                    if variable.base.is_global() {
                        "global"
                    } else {
                        "local"
                    }
                )
            }
            _ if term.token.kind == TokenKind::Operator => "an operator".into(),
            _ if Constants::of(self.game)
                .anywhere(term.token.word())
                .is_some() =>
            {
                "a named constant".into()
            }
            _ => format!("text of {} characters", term.token.text.len()),
        }
    }
}

/// The longest literal that a parameter holds, leaving room for its closing zero.
fn longest(kind: Kind, command: &Command) -> usize {
    let fills_text16 = command
        .parameters
        .first()
        .is_some_and(|first| first.kind == Kind::Text16);
    match kind {
        Kind::Text8 => 7,
        Kind::Buffer => 127,
        _ if fills_text16 => 15,
        _ => 254,
    }
}

fn fit_variable(term: &Term, parameter: &Parameter, command: &Command) -> Option<Variable> {
    let &(variable, of) = term.variable.as_ref()?.as_ref().ok()?;
    let is_in_place = match parameter.accepts {
        Accepts::Literal => false,
        Accepts::Global => variable.base.is_global(),
        Accepts::Local => !variable.base.is_global(),
        Accepts::Anything | Accepts::Variable => true,
    };
    let is_of_type = match (parameter.kind, of) {
        (Kind::Any, _) | (Kind::Text, Type::Text8 | Type::Text16) => true,
        // CLEO takes an integer as a pointer to text.
        (Kind::Text, Type::Int) => command.is_cleo,
        (kind, of) => kind == of.kind(),
    };
    (is_in_place && is_of_type).then_some(variable)
}
