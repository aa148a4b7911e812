//! Works expressions out into variables, and makes operands of them.

use scumm_engine::source::compile::{self, Compiled, Expression, Form};
use vm_core::lift::Binary;

use super::{Coder, RESULT, calls, known_truth, plain};
use crate::instruction::{
    self, Index, LITERAL_INDEX, Move, Operand, Operator, Place, Term, Update,
};
use crate::limits::EXPRESSION_TERMS;
use crate::text::signs::ARITHMETIC;

/// How many parts of an operand must be worked out before its instruction. An index counts double,
/// since working it out might overwrite `result` while that holds another part.
pub(super) fn count_computed(operand: &Expression) -> usize {
    match &operand.form {
        Form::Text(_) => 0,
        Form::List(items) => items.iter().map(count_computed).sum(),
        Form::Place(place) if place.indices.iter().all(is_simple_index) => 0,
        Form::Place(_) => 2,
        _ => usize::from(literal(operand).is_none()),
    }
}

/// Whether an index fits in an instruction as it is.
fn is_simple_index(index: &Expression) -> bool {
    let is_variable = matches!(&index.form, Form::Place(place) if place.indices.is_empty());
    is_variable || index.constant().is_some()
}

/// The number that an operand is. Arithmetic on constants is done here, if its answer fits a word.
fn literal(operand: &Expression) -> Option<i32> {
    let is_lone = matches!(operand.form, Form::Number(_));
    let fits = |value: &i32| is_lone || i16::try_from(*value).is_ok();
    operand.constant().filter(fits)
}

/// The instruction's name for `+ - * / & |`.
fn operator_for(binary: Binary) -> Operator {
    let found = ARITHMETIC.iter().find(|(_, known)| *known == binary);
    match (found, binary) {
        (Some(&(operator, _)), _) => operator,
        // Each side of `and` and `or` has been made 0 or 1, so their bits will do.
        (None, Binary::And) => Operator::And,
        (None, _) => Operator::Or,
    }
}

/// Whether `expression` has a step for an operator.
fn is_in_formulas(operator: Binary) -> bool {
    use Binary::{Add, Divide, Multiply, Subtract};
    matches!(operator, Add | Subtract | Multiply | Divide)
}

impl Coder<'_, '_> {
    /// A variable as an instruction names it. An index that is too much for that is worked out first.
    pub(super) fn place(&mut self, place: &compile::Place) -> Compiled<Place> {
        let index = match &place.indices[..] {
            [] => Index::None,
            [index] => self.index(index)?,
            [_, second, ..] => {
                let problem = "v5 has no arrays of rows; write `table[row * WIDTH + column]`";
                return Err(self.out.error(second.span, problem));
            }
        };
        let word = place.word;
        Ok(Place { word, index })
    }

    fn index(&mut self, index: &Expression) -> Compiled<Index> {
        if let Some(value) = index.constant() {
            let range = 0..=LITERAL_INDEX.into();
            let value = self.out.in_range(value, range, "an index", index.span)?;
            return Ok(Index::Literal(value as u16));
        }
        match &index.form {
            Form::Place(place) if place.indices.is_empty() => Ok(Index::Variable(place.word)),
            _ => Ok(Index::Variable(self.in_scratch(index)?.word)),
        }
    }

    /// An operand whose literal form is a word. `what` is for errors: "the object".
    pub(super) fn word(&mut self, operand: &Expression, what: &str) -> Compiled<Operand> {
        let Some(value) = literal(operand) else {
            return self.variable(operand).map(Operand::Variable);
        };
        let value = self.out.word(value, what, operand.span)?;
        Ok(Operand::Literal(value.into()))
    }

    /// An operand whose literal form is a byte.
    pub(super) fn byte(&mut self, operand: &Expression, what: &str) -> Compiled<Operand> {
        let Some(value) = literal(operand) else {
            return self.variable(operand).map(Operand::Variable);
        };
        let value = self.out.in_range(value, 0..=255, what, operand.span)?;
        Ok(Operand::Literal(value))
    }

    /// A variable that holds an operand's value: the one that it names, or else one borrowed for it.
    pub(super) fn variable(&mut self, operand: &Expression) -> Compiled<Place> {
        if let Form::Place(place) = &operand.form {
            return self.place(place);
        }
        if !std::mem::take(&mut self.is_result_free) {
            return self.in_scratch(operand);
        }
        self.store(plain(RESULT), operand)?;
        Ok(plain(RESULT))
    }

    /// Works a value out into a borrowed local.
    fn in_scratch(&mut self, value: &Expression) -> Compiled<Place> {
        let scratch = plain(self.out.scratch(value.span)?);
        let store = |out: &mut compile::Output| Coder::new(out).store(scratch, value);
        self.out.with_scratch(store)?;
        Ok(scratch)
    }

    /// Works a value out into a variable. Brackets round a lone value ask for `expression`.
    pub(super) fn store(&mut self, to: Place, value: &Expression) -> Compiled {
        let is_bare = !value.is_bracketed;
        match &value.form {
            Form::Number(_) | Form::Place(_) if is_bare => {
                let value = self.word(value, "the value")?;
                self.emit(Move { to, value });
            }
            Form::Call(call) if is_bare && calls::has_result(call) => {
                let call = self.call(call, Some(to))?;
                self.emit(Box::new(call));
            }
            Form::Chain(first, rest) if !is_in_formulas(rest[0].0) => {
                self.accumulate(to, first, rest)?;
            }
            Form::Choose(parts) => {
                let [condition, then, otherwise] = &**parts;
                self.choose(to, condition, then, otherwise)?;
            }
            Form::Call(_) if calls::is_test(value) => self.truth(to, value)?,
            Form::Not(_) | Form::Flip(_) | Form::Compare(..) | Form::All(_) | Form::Any(_) => {
                self.truth(to, value)?;
            }
            Form::Number(_) | Form::Place(_) | Form::Call(_) | Form::Chain(..) => {
                self.formula(to, value)?;
            }
            Form::Text(_) => {
                let problem =
                    "expected a number; v5 keeps text with `string.load(NUMBER, \"text\")`";
                return Err(self.out.error(value.span, problem));
            }
            Form::List(_) => {
                return Err(self.out.error(value.span, "expected one value, not a list"));
            }
        }
        Ok(())
    }

    /// Combines a variable with a value.
    pub(super) fn apply(&mut self, to: Place, operator: Binary, value: &Expression) -> Compiled {
        let value = self.word(value, "the value")?;
        self.emit(Update {
            operator: operator_for(operator),
            to,
            value,
        });
        Ok(())
    }

    /// A formula has no `&`, `|`, `and` or `or`, so those are applied to a local one by one.
    fn accumulate(
        &mut self,
        to: Place,
        first: &Expression,
        rest: &[(Binary, Expression)],
    ) -> Compiled {
        let is_logical = matches!(rest[0].0, Binary::And | Binary::Or);
        let prepared = |operand: &Expression| {
            let not = |inner| Expression::new(Form::Not(Box::new(inner)), operand.span);
            // `!!x` is 1 for any `x` but 0.
            if is_logical {
                not(not(operand.clone()))
            } else {
                operand.clone()
            }
        };

        let total = self.in_scratch(&prepared(first))?;
        for (operator, operand) in rest {
            let operand = prepared(operand);
            self.out
                .with_scratch(|out| Coder::new(out).apply(total, *operator, &operand))?;
        }
        let value = Operand::Variable(total);
        self.emit(Move { to, value });
        Ok(())
    }

    /// Only a jump can test, so a test's value is a choice between 1 and 0.
    fn truth(&mut self, to: Place, test: &Expression) -> Compiled {
        let [yes, no] = [1, 0].map(|value| Expression::number(value, test.span));
        self.choose(to, test, &yes, &no)
    }

    fn choose(
        &mut self,
        to: Place,
        condition: &Expression,
        then: &Expression,
        otherwise: &Expression,
    ) -> Compiled {
        if let Some(holds) = known_truth(condition) {
            return self.store(to, if holds { then } else { otherwise });
        }

        let (second, end) = (self.out.target(), self.out.target());
        self.out.branch(condition, false, second)?;
        self.out
            .with_scratch(|out| Coder::new(out).store(to, then))?;
        self.out.jump(end)?;

        self.out.bind(second);
        self.out
            .with_scratch(|out| Coder::new(out).store(to, otherwise))?;
        self.out.bind(end);
        Ok(())
    }

    /// One `expression` instruction.
    fn formula(&mut self, to: Place, value: &Expression) -> Compiled {
        // Each call among its steps overwrites `result`, so nothing can wait there.
        self.is_result_free = false;

        let mut terms = Vec::new();
        self.postfix(value, &mut terms)?;
        if terms.len() > EXPRESSION_TERMS {
            let problem = format!("a formula may have at most {EXPRESSION_TERMS} steps; split it");
            return Err(self.out.error(value.span, problem));
        }

        self.emit(Box::new(instruction::Expression {
            to,
            start: 0,
            terms: terms.into(),
        }));
        Ok(())
    }

    /// Adds the steps that leave a value on the formula's stack: each operator after its two sides.
    fn postfix(&mut self, value: &Expression, terms: &mut Vec<Term>) -> Compiled {
        match &value.form {
            // ANCHOR: postfix
            Form::Chain(first, rest) if is_in_formulas(rest[0].0) => {
                self.postfix(first, terms)?;
                for (operator, operand) in rest {
                    self.postfix(operand, terms)?;
                    terms.push(Term::Apply(operator_for(*operator)));
                }
            }
            // ANCHOR_END: postfix
            Form::Call(call) if !calls::is_test(value) => {
                let call = self.call_for_value(call)?;
                terms.push(Term::Run(Box::new(Box::new(call).into())));
            }
            _ => terms.push(Term::Push(self.word(value, "a value")?)),
        }
        Ok(())
    }
}
