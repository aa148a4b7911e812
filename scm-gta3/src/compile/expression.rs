//! Operators. Each stands for an alternator, which picks a command by the types of its operands.

use super::Compiler;
use super::arguments::Term;
use super::lexer::{Token, TokenKind};
use super::problem::Problem;
use crate::Game;
use crate::commands::{Command, Kind, Parameter};
use crate::link::Argument;

pub(super) const SET: &str = "SET";
pub(super) const ADD: &str = "ADD_THING_TO_THING";
pub(super) const EQUAL: &str = "IS_THING_EQUAL_TO_THING";
pub(super) const AT_LEAST: &str = "IS_THING_GREATER_OR_EQUAL_TO_THING";
const SUBTRACT: &str = "SUB_THING_FROM_THING";
const GREATER: &str = "IS_THING_GREATER_THAN_THING";

/// The alternator of an arithmetic operator, with or without its `=`.
fn arithmetic(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "+" | "+=" | "++" => ADD,
        "-" | "-=" | "--" => SUBTRACT,
        "*" | "*=" => "MULT_THING_BY_THING",
        "/" | "/=" => "DIV_THING_BY_THING",
        "+@" | "+=@" => "ADD_THING_TO_THING_TIMED",
        "-@" | "-=@" => "SUB_THING_FROM_THING_TIMED",
        _ => return None,
    })
}

pub(super) fn is_expression(tokens: &[Token]) -> bool {
    tokens
        .iter()
        .take(2)
        .any(|token| token.kind == TokenKind::Operator)
}

impl Compiler<'_> {
    /// An expression as a statement. `a = b` assigns, and any other comparison sets the compare flag.
    pub(super) fn expression(&mut self, tokens: &[Token]) -> Result<(), Problem> {
        let is_step = |token: &Token| matches!(token.word(), "++" | "--");
        match tokens {
            [step, a] | [a, step] if is_step(step) => {
                let alternator = if step.word() == "++" { ADD } else { SUBTRACT };
                self.alternate(alternator, step, false, &[a, &step.like(1)])
            }
            [_, operator, _] if matches!(operator.word(), "<" | ">" | "<=" | ">=") => {
                self.comparison(tokens, false)
            }
            [a, operator, b] => {
                let alternator = match operator.word() {
                    "=" => Some(SET),
                    "=#" => Some("CSET"),
                    compound => arithmetic(compound).filter(|_| compound.contains('=')),
                };
                let misplaced =
                    || operator.problem(format!("`{}` does not make a statement", operator.text));
                self.alternate(alternator.ok_or_else(misplaced)?, operator, false, &[a, b])
            }
            [a, equals, abs, b] if equals.word() == "=" && abs.word() == "ABS" => {
                if !self.term(a).is_same_variable(&self.term(b)) {
                    self.alternate(SET, equals, false, &[a, b])?;
                }
                self.alternate("ABS", abs, false, &[a])
            }
            [a, equals, b, operator, c] if equals.word() == "=" => {
                self.three_address([a, b, c], equals, operator)
            }
            _ => Err(malformed(tokens)),
        }
    }

    /// `a = b + c` is `a = b`, then `a += c`: every command has two operands.
    fn three_address(
        &mut self,
        [a, b, c]: [&Token; 3],
        equals: &Token,
        operator: &Token,
    ) -> Result<(), Problem> {
        let is_binary = matches!(operator.word(), "+" | "-" | "*" | "/" | "+@" | "-@");
        let alternator = arithmetic(operator.word()).filter(|_| is_binary);
        let alternator =
            alternator.ok_or_else(|| operator.problem("expected one of + - * / +@ -@"))?;
        let target = self.term(a);
        let operand = if target.is_same_variable(&self.term(b)) {
            c
        } else if !target.is_same_variable(&self.term(c)) {
            self.alternate(SET, equals, false, &[a, b])?;
            c
        } else if matches!(operator.word(), "+" | "*") {
            b
        } else {
            let message = format!(
                "copying {} into {} would destroy this operand",
                b.text, a.text
            );
            return Err(c
                .problem(message)
                .with_help(Some("work it out in another variable".into())));
        };
        self.alternate(alternator, operator, false, &[a, operand])
    }

    /// An expression as a test. There is no "less than" command, so the operands change places.
    pub(super) fn comparison(&mut self, tokens: &[Token], negated: bool) -> Result<(), Problem> {
        let [a, operator, b] = tokens else {
            return Err(malformed_test(tokens));
        };
        let (alternator, operands) = match operator.word() {
            "=" => (EQUAL, [a, b]),
            ">" => (GREATER, [a, b]),
            "<" => (GREATER, [b, a]),
            ">=" => (AT_LEAST, [a, b]),
            "<=" => (AT_LEAST, [b, a]),
            "!=" | "<>" => {
                return Err(operator.problem("there is no such operator; write `NOT a = b`"));
            }
            _ => return Err(operator.problem("expected one of = < > <= >=")),
        };
        self.alternate(alternator, operator, negated, &operands)
    }

    // ANCHOR: alternate
    /// Emits the first of an alternator's commands whose parameters fit.
    pub(super) fn alternate(
        &mut self,
        name: &str,
        at: &Token,
        negated: bool,
        operands: &[&Token],
    ) -> Result<(), Problem> {
        let terms: Vec<Term> = operands.iter().map(|token| self.term(token)).collect();
        let mut commands = self.table.alternatives(name).into_iter().flatten();
        let found = commands.find_map(|command| Some((command, self.fit_all(&terms, command)?)));
        let Some((command, arguments)) = found.or_else(|| self.local_equals_global(name, &terms))
        else {
            return Err(self.no_alternative(name, at, &terms));
        };
        let placed: Vec<_> = arguments
            .into_iter()
            .zip(operands.iter().map(|token| token.span))
            .collect();
        self.emit(command, negated, at, &placed)
    }
    // ANCHOR_END: alternate

    fn fit_all(&self, terms: &[Term], command: &Command) -> Option<Vec<Argument>> {
        let pairs = terms.iter().zip(&command.parameters);
        let arguments = pairs.map(|(term, parameter)| self.fit(term, parameter, command));
        (terms.len() == command.parameters.len()).then(|| arguments.collect())?
    }

    /// Before San Andreas no command tests `local = global`. The machine goes by tags, so the one for two
    /// globals serves.
    fn local_equals_global(
        &self,
        name: &str,
        terms: &[Term],
    ) -> Option<(&'static Command, Vec<Argument>)> {
        let (EQUAL, [a, b]) = (name, terms) else {
            return None;
        };
        self.table.alternatives(name)?.find_map(|command| {
            let [first, second] = &command.parameters[..] else {
                return None;
            };
            let any_variable = Parameter {
                accepts: crate::commands::Accepts::Variable,
                ..*first
            };
            let arguments = vec![
                self.fit(a, &any_variable, command)?,
                self.fit(b, second, command)?,
            ];
            second.needs_variable().then_some((command, arguments))
        })
    }

    fn no_alternative(&self, name: &str, at: &Token, terms: &[Term]) -> Problem {
        let first = self
            .table
            .alternatives(name)
            .and_then(|mut commands| commands.next());
        if let Some(wanted) = first
            .map(|command| command.parameters.len())
            .filter(|&wanted| wanted != terms.len())
        {
            return at.problem(format!(
                "{name} takes {wanted} operands, but has {} here",
                terms.len()
            ));
        }
        let is_text =
            |term: &Term| matches!(term.variable, Some(Ok((_, of))) if of.kind().is_text());
        let expected = Parameter::of(if terms.iter().any(is_text) {
            Kind::Text
        } else {
            Kind::Any
        });
        if let Some(problem) = terms
            .iter()
            .find_map(|term| self.check_meaning(term, &expected).err())
        {
            return problem;
        }
        let found = terms
            .iter()
            .map(|term| self.describe(term))
            .collect::<Vec<_>>()
            .join(" and ");
        let advice = match name {
            _ if found.contains("constant") && self.game == Game::Gta3 => {
                Some("named constants in expressions need Vice City or later; pass --game vc")
            }
            _ if !found.contains("variable") => Some("one side must be a variable"),
            "CSET" => Some("`=#` converts between an INT variable and a FLOAT variable"),
            _ if name.ends_with("TIMED") => Some("timed arithmetic is for floats"),
            _ if found.to_lowercase().contains("int") && found.to_lowercase().contains("float") => {
                Some(
                    "nothing converts by itself: write 1.0 for a float, or convert a variable with `=#`",
                )
            }
            _ => None,
        };
        at.problem(format!("no form of `{}` takes {found}", at.text))
            .with_help(advice.map(String::from))
    }
}

fn malformed(tokens: &[Token]) -> Problem {
    match tokens {
        [_, _, _, last] if last.word().starts_with('-') && last.kind == TokenKind::Word => {
            let help = format!("to subtract, write `- {}`", &last.text[1..]);
            last.problem("a `-` directly before a digit belongs to the number")
                .with_help(Some(help))
        }
        [_, _, _, _, _, extra, ..] => extra.problem("a line may have only one arithmetic operator"),
        _ => tokens[0]
            .problem("expected an assignment such as `a = b`, `a += b`, `a = b * c` or `++a`"),
    }
}

fn malformed_test(tokens: &[Token]) -> Problem {
    match tokens.get(3).map(|extra| (extra, extra.word())) {
        Some((joiner, "AND" | "OR")) => {
            joiner.problem(format!("{} starts a line of its own", joiner.text))
        }
        Some((then, "THEN")) => then.problem("there is no THEN: the body starts on the next line"),
        _ => {
            tokens[0].problem("a test compares two values, as in `x >= 10`, and does no arithmetic")
        }
    }
}
