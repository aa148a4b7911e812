//! An expression's steps are postfix. The text form writes them as an ordinary formula.

use scumm_engine::source::Statement;

use super::parse::{Parsed, instruction, place};
use super::print;
use crate::decode::step;
use crate::instruction::{Operator, Term};
use crate::limits::{BRACKETS, EXPRESSION_TERMS};
use crate::opcodes::{END, FIRST_MODE_BIT};

/// How tightly a part of a formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Whole,
}

fn binding(operator: Operator) -> Binding {
    if matches!(operator, Operator::Add | Operator::Subtract) {
        Binding::Sum
    } else {
        Binding::Product
    }
}

/// Steps that make no one formula show `?` for each missing value or operator.
/// That does not assemble, so a listing falls back to the bytes.
pub(super) fn print(terms: &[Term]) -> String {
    let mut stack: Vec<(String, Binding)> = vec![];
    for term in terms {
        let top = match term {
            Term::Push(operand) => (print::operand(*operand), Binding::Whole),
            Term::Run(nested) => (format!("{{{}}}", print::text(nested)), Binding::Whole),
            &Term::Apply(operator) => {
                let own = binding(operator);
                let mut pop = |needs_brackets: &dyn Fn(Binding) -> bool| match stack.pop() {
                    Some((text, inner)) if needs_brackets(inner) => format!("({text})"),
                    Some((text, _)) => text,
                    None => "?".to_owned(),
                };
                let (right, left) = (pop(&|inner| inner <= own), pop(&|inner| inner < own));
                let sign = step::OPERATORS
                    .iter()
                    .find(|known| known.1 == operator)
                    .map_or("", |known| known.2);
                (format!("{left} {sign} {right}"), own)
            }
        };
        stack.push(top);
    }
    stack
        .into_iter()
        .map(|(text, _)| text)
        .collect::<Vec<_>>()
        .join(" ? ")
}

pub(super) fn parse(statement: &mut Statement) -> Parsed {
    let mut parser = Parser {
        statement,
        terms: 0,
        brackets: 0,
    };
    parser.operators(Binding::Sum)?;
    parser.statement.bytes().push(END);
    Ok(())
}

struct Parser<'p, 'a, 's> {
    statement: &'p mut Statement<'a, 's>,
    terms: usize,
    brackets: usize,
}

impl Parser<'_, '_, '_> {
    /// Parts with operators of one strength between them, which apply from the left.
    fn operators(&mut self, level: Binding) -> Parsed {
        let part = |parser: &mut Self| {
            if level == Binding::Sum {
                parser.operators(Binding::Product)
            } else {
                parser.value()
            }
        };
        part(self)?;
        let own = || {
            step::OPERATORS
                .into_iter()
                .filter(move |&(_, operator, _)| binding(operator) == level)
        };
        while let Some((code, ..)) = own().find(|(.., sign)| self.statement.line.eat(sign)) {
            part(self)?;
            self.step(code)?;
        }
        Ok(())
    }

    fn value(&mut self) -> Parsed {
        if self.statement.line.eat("(") {
            self.brackets += 1;
            if self.brackets > BRACKETS {
                return Err(self
                    .statement
                    .line
                    .expected(format_args!("at most {BRACKETS} brackets in one another")));
            }
            self.operators(Binding::Sum)?;
            self.brackets -= 1;
            self.statement.line.expect(")")
        } else if self.statement.line.eat("{") {
            self.step(step::RUN)?;
            let (mnemonic, span) = self.statement.mnemonic()?;
            if mnemonic.eq_ignore_ascii_case("expression") {
                return Err(self
                    .statement
                    .line
                    .error(span, "an expression cannot hold another; use brackets"));
            }
            instruction(mnemonic, span, self.statement)?;
            self.statement.line.expect("}")
        } else if self.statement.at_variable() {
            self.step(step::PUSH | FIRST_MODE_BIT)?;
            place(self.statement)
        } else {
            self.step(step::PUSH)?;
            let value = self
                .statement
                .term("a value", self.statement.word_range())?;
            self.statement.emit_word(value as u16);
            Ok(())
        }
    }

    fn step(&mut self, code: u8) -> Parsed {
        self.terms += 1;
        if self.terms > EXPRESSION_TERMS {
            return Err(self.statement.line.expected(format_args!(
                "the formula to end within {EXPRESSION_TERMS} steps"
            )));
        }
        self.statement.bytes().push(code);
        Ok(())
    }
}
