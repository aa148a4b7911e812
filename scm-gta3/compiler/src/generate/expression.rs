//! Compiles operators. Each stands for an *alternator*: a family of commands that differ only in
//! the types of their operands. Choosing among them is what other languages call overload
//! resolution.

use scm_gta3_format::commands::{Accepts, Command, Parameter};
use scm_gta3_format::link::Argument;

use super::{Compiled, Generator};
use crate::error::CompileError;
use crate::lexer::{Token, TokenKind};
use crate::resolve::Term;

pub(super) const SET: &str = "SET";
pub(super) const ADD: &str = "ADD_THING_TO_THING";
pub(super) const EQUAL: &str = "IS_THING_EQUAL_TO_THING";
pub(super) const AT_LEAST: &str = "IS_THING_GREATER_OR_EQUAL_TO_THING";
const GREATER: &str = "IS_THING_GREATER_THAN_THING";
const SUBTRACT: &str = "SUB_THING_FROM_THING";
const MULTIPLY: &str = "MULT_THING_BY_THING";
const DIVIDE: &str = "DIV_THING_BY_THING";
const ADD_TIMED: &str = "ADD_THING_TO_THING_TIMED";
const SUBTRACT_TIMED: &str = "SUB_THING_FROM_THING_TIMED";
const CONVERT: &str = "CSET";
const ABS: &str = "ABS";

/// The alternator for the operator in `a += b`.
fn assignment_alternator(operator: &str) -> Option<&'static str> {
    match operator {
        "=" => Some(SET),
        "=#" => Some(CONVERT),
        "+=" => Some(ADD),
        "-=" => Some(SUBTRACT),
        "*=" => Some(MULTIPLY),
        "/=" => Some(DIVIDE),
        "+=@" => Some(ADD_TIMED),
        "-=@" => Some(SUBTRACT_TIMED),
        _ => None,
    }
}

/// The alternator for the second operator in `a = b + c`.
fn binary_alternator(operator: &str) -> Option<&'static str> {
    match operator {
        "+" => Some(ADD),
        "-" => Some(SUBTRACT),
        "*" => Some(MULTIPLY),
        "/" => Some(DIVIDE),
        "+@" => Some(ADD_TIMED),
        "-@" => Some(SUBTRACT_TIMED),
        _ => None,
    }
}

/// An expression has an operator in its first or second place. A command has a name and a word.
pub(super) fn is_expression(tokens: &[Token]) -> bool {
    let mut first_two = tokens.iter().take(2);
    first_two.any(|token| token.kind == TokenKind::Operator)
}

/// The command that an alternator chose, and its arguments.
struct Choice {
    command: &'static Command,
    arguments: Vec<Argument>,
}

impl Generator<'_> {
    /// An expression as a statement. `a = b` assigns, and other comparisons set the compare flag.
    pub(super) fn expression(&mut self, tokens: &[Token]) -> Compiled {
        match tokens {
            [step, target] | [target, step] if matches!(step.word(), "++" | "--") => {
                let alternator = if step.word() == "++" { ADD } else { SUBTRACT };
                self.alternate(alternator, step, false, &[target, &step.synthetic(1)])
            }
            [_, operator, _] if matches!(operator.word(), "<" | ">" | "<=" | ">=") => {
                self.comparison(tokens, false)
            }
            [target, operator, source] => {
                let Some(alternator) = assignment_alternator(operator.word()) else {
                    let message = format!("`{}` does not make a statement", operator.text);
                    return Err(operator.error(message));
                };
                self.alternate(alternator, operator, false, &[target, source])?;
                if alternator == SET {
                    self.follow_handle(target, source);
                }
                Ok(())
            }
            [target, equals, abs, source] if equals.word() == "=" && abs.word() == ABS => {
                if !self.is_same_variable(target, source) {
                    self.alternate(SET, equals, false, &[target, source])?;
                }
                self.alternate(ABS, abs, false, &[target])
            }
            [target, equals, left, operator, right] if equals.word() == "=" => {
                self.binary(target, equals, left, operator, right)
            }
            _ => Err(malformed_statement(tokens)),
        }
    }

    /// If `a = b` copies a handle, `a` gets its entity type.
    fn follow_handle(&mut self, target: &Token, source: &Token) {
        if let Some(to) = self.resolver.term(target).variable()
            && let Some(from) = self.resolver.term(source).variable()
            && let Err(message) = self.entities.assign(to.id, from.id)
        {
            self.add_late_objection(source, message);
        }
    }

    /// `a = b + c` is `a = b` and then `a += c`, since the commands are two-address code.
    fn binary(
        &mut self,
        target: &Token,
        equals: &Token,
        left: &Token,
        operator: &Token,
        right: &Token,
    ) -> Compiled {
        let Some(alternator) = binary_alternator(operator.word()) else {
            return Err(operator.error("expected one of + - * / +@ -@"));
        };

        if self.is_same_variable(target, left) {
            return self.alternate(alternator, operator, false, &[target, right]);
        }
        if !self.is_same_variable(target, right) {
            self.alternate(SET, equals, false, &[target, left])?;
            return self.alternate(alternator, operator, false, &[target, right]);
        }

        // In `a = b + a` the copy would overwrite an operand, so the two must be able to swap.
        let is_commutative = alternator == ADD || alternator == MULTIPLY;
        if !is_commutative {
            let message = format!(
                "copying {} into {} would destroy this operand",
                left.text, target.text
            );
            return Err(right
                .error(message)
                .with_help("work it out in another variable"));
        }
        self.alternate(alternator, operator, false, &[target, left])
    }

    fn is_same_variable(&self, one: &Token, other: &Token) -> bool {
        self.resolver
            .term(one)
            .is_same_variable(&self.resolver.term(other))
    }

    /// An expression as a test. There is no "less than" command, so the operands change places.
    pub(super) fn comparison(&mut self, tokens: &[Token], negated: bool) -> Compiled {
        let [left, operator, right] = tokens else {
            return Err(malformed_test(tokens));
        };
        match operator.word() {
            "=" => self.alternate(EQUAL, operator, negated, &[left, right]),
            ">" => self.alternate(GREATER, operator, negated, &[left, right]),
            "<" => self.alternate(GREATER, operator, negated, &[right, left]),
            ">=" => self.alternate(AT_LEAST, operator, negated, &[left, right]),
            "<=" => self.alternate(AT_LEAST, operator, negated, &[right, left]),
            "!=" | "<>" => Err(operator.error("there is no such operator; write `NOT a = b`")),
            "==" => Err(operator.error("there is no such operator; write `=`, which compares too")),
            _ => Err(operator.error("expected one of = < > <= >=")),
        }
    }

    /// Emits whichever of an alternator's commands takes these operands.
    pub(super) fn alternate(
        &mut self,
        alternator: &str,
        at: &Token,
        negated: bool,
        operands: &[&Token],
    ) -> Compiled {
        let mut terms = Vec::new();
        for token in operands {
            terms.push(self.resolver.term(token));
        }
        let Some(choice) = self.choose(alternator, &terms) else {
            return Err(self.resolver.no_alternative(alternator, at, &terms));
        };

        for (term, parameter) in terms.iter().zip(&choice.command.parameters) {
            self.inspect(term, parameter, choice.command);
        }

        let spans = operands.iter().map(|token| token.span);
        let arguments: Vec<_> = choice.arguments.into_iter().zip(spans).collect();
        self.emit(choice.command, negated, at, &arguments)
    }

    /// The first of an alternator's commands whose parameters the operands fit.
    fn choose(&self, alternator: &str, terms: &[Term]) -> Option<Choice> {
        // ANCHOR: choose
        for command in self.commands.alternatives(alternator) {
            if let Some(arguments) = self.resolver.fit_all(terms, command) {
                return Some(Choice { command, arguments });
            }
        }
        // ANCHOR_END: choose

        match terms {
            [left, right] if alternator == EQUAL => self.local_equals_global(left, right),
            _ => None,
        }
    }

    /// Before San Andreas no command tests `local = global`. The machine goes by each operand's
    /// tag, so the command for two globals serves.
    fn local_equals_global(&self, left: &Term, right: &Term) -> Option<Choice> {
        for command in self.commands.alternatives(EQUAL) {
            let [first, second] = &command.parameters[..] else {
                continue;
            };
            let any_variable = Parameter {
                accepts: Accepts::Variable,
                ..*first
            };

            if second.needs_variable()
                && let Some(left) = self.resolver.fit(left, &any_variable, command)
                && let Some(right) = self.resolver.fit(right, second, command)
            {
                let arguments = vec![left, right];
                return Some(Choice { command, arguments });
            }
        }
        None
    }
}

/// The error for a statement with an operator that has none of the language's few forms.
fn malformed_statement(tokens: &[Token]) -> CompileError {
    match tokens {
        [_, _, _, last] if last.kind == TokenKind::Word && last.word().starts_with('-') => {
            let error = last.error("a `-` directly before a digit belongs to the number");
            error.with_help(&format!("to subtract, write `- {}`", &last.text[1..]))
        }
        [_, _, _, _, _, extra, ..] => extra.error("a line may have only one arithmetic operator"),
        _ => tokens[0]
            .error("expected an assignment such as `a = b`, `a += b`, `a = b * c` or `++a`"),
    }
}

/// The error for a comparison that is not three tokens long.
fn malformed_test(tokens: &[Token]) -> CompileError {
    // Neither sign is an operator here, so it may be stuck to a word, as in `1&&a`.
    for token in tokens {
        for (sign, word) in [("&&", "AND"), ("||", "OR")] {
            if token.word().contains(sign) {
                let advice = format!("put the next test on its own line, after `{word}`");
                return token.error(format!("there is no `{sign}`; {advice}"));
            }
        }
    }

    match tokens {
        [_, _, _, extra, ..] if matches!(extra.word(), "AND" | "OR") => {
            extra.error(format!("{} starts a line of its own", extra.text))
        }
        [_, _, _, extra, ..] if extra.word() == "THEN" => {
            extra.error("there is no THEN: the body starts on the next line")
        }
        _ => tokens[0].error("a test compares two values, as in `x >= 10`, and does no arithmetic"),
    }
}
