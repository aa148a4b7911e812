//! v5's instructions for structured statements.
//!
//! An instruction's operands can only be numbers and variables, so whatever else is written there
//! must first be worked out into a variable. The real compiler used `result` for that, and so does
//! this one, as long as one variable is enough. Beyond that it borrows the script's last locals.
//!
//! This file has statements and tests, `values.rs` has expressions and `calls.rs` has commands.
//! Each builds the [`Instruction`]s that the decoder would, and `encode.rs` turns those into bytes.

mod calls;
mod encode;
mod values;

use scumm_engine::source::compile::{
    self, Action, Compiled, Expression, Form, Generator, Output, Subject, Target,
};
use scumm_engine::variables::system;
use vm_core::lift::Binary;

use crate::instruction::*;
use crate::text::signs::COMPARISONS;

/// The word of `result`, which is global 0.
pub(crate) const RESULT: u16 = system::RESULT.0 as u16;

/// Chooses v5's instructions.
pub(crate) struct V5Generator;

/// Compiles one statement, or one test.
struct Coder<'o, 'c> {
    out: &'o mut Output<'c>,
    /// Whether the next operand that must be worked out can be kept in `result`.
    is_result_free: bool,
}

impl Generator for V5Generator {
    fn action(&self, action: &Action, out: &mut Output) -> Compiled {
        let mut coder = Coder::new(out);
        match action {
            Action::Assign(places, value) => coder.assign(places, value),
            Action::Update(place, operator, value) => coder.update(place, *operator, value),
            Action::Increment(place, by) => {
                let (to, by) = (coder.place(place)?, (*by).into());
                coder.emit(Increment { to, by });
                Ok(())
            }
            Action::Call(call) => coder.command(call),
        }
    }

    fn jump(&self, target: Target, out: &mut Output) {
        Coder::new(out).emit(Jump { target: 0 });
        out.aim(target);
    }

    /// Every test jumps when it fails. To jump when it passes, it jumps over a `jump`.
    fn branch(
        &self,
        test: &Expression,
        mut when: bool,
        target: Target,
        out: &mut Output,
    ) -> Compiled {
        match known_truth(test) {
            Some(holds) if holds == when => return out.jump(target),
            Some(_) => return Ok(()),
            None => {}
        }

        let (test, mut is_negated) = without_nots(test);
        // A command that is a test has no opcode for its opposite.
        if calls::is_test(test) && is_negated {
            (when, is_negated) = (!when, false);
        }
        Coder::new(out).test(test, is_negated)?;

        if when {
            let failed = out.target();
            out.aim(failed);
            out.jump(target)?;
            out.bind(failed);
        } else {
            out.aim(target);
        }
        Ok(())
    }

    fn subject(&self, subject: &Expression, out: &mut Output) -> Compiled<Subject> {
        if let Form::Place(place) = &subject.form
            && values::count_computed(subject) == 0
        {
            return Ok(Subject::In(place.clone()));
        }

        let result = compile::Place {
            word: RESULT,
            size: None,
            indices: Vec::new(),
            span: subject.span,
        };
        Coder::new(out).store(plain(RESULT), subject)?;
        Ok(Subject::In(result))
    }

    /// A case is `subject == a || subject == b`.
    fn case(
        &self,
        subject: &Subject,
        values: &[Expression],
        next: Target,
        out: &mut Output,
    ) -> Compiled {
        let Subject::In(place) = subject else {
            unreachable!("v5 keeps every subject in a variable");
        };

        let mut tests = Vec::new();
        for value in values {
            if place.word == RESULT && values::count_computed(value) > 0 {
                let problem = "working this out might change `result`, which holds the switch's \
                               subject; keep one of the two in a variable";
                return Err(out.error(value.span, problem));
            }
            let (left, right) = (Expression::load(place).into(), value.clone().into());
            tests.push(Expression::new(
                Form::Compare(left, Binary::Equal, right),
                value.span,
            ));
        }
        out.branch(&Expression::new(Form::Any(tests), place.span), false, next)
    }
}

impl<'o, 'c> Coder<'o, 'c> {
    fn new(out: &'o mut Output<'c>) -> Self {
        Self {
            out,
            is_result_free: false,
        }
    }

    /// Emits an instruction. One that jumps is left without its last word.
    fn emit(&mut self, instruction: impl Into<Instruction>) {
        self.out.instruction(&encode::encode(&instruction.into()));
    }

    /// Frees `result` for an instruction with these operands, if only one of them must be worked
    /// out and nothing else needs `result`.
    fn offer_result(&mut self, operands: &[&Expression]) {
        let computed: usize = operands.iter().copied().map(values::count_computed).sum();
        let is_named = operands.iter().any(|operand| operand.mentions(RESULT));
        self.is_result_free = computed == 1 && !is_named && !self.out.holds_scratch();
    }

    /// `a = b = value` is `b = value`, and then `a = b`.
    fn assign(&mut self, places: &[compile::Place], value: &Expression) -> Compiled {
        let mut latest = None;
        for place in places.iter().rev() {
            let to = self.place(place)?;
            if let Some(from) = latest {
                let value = Operand::Variable(from);
                self.emit(Move { to, value });
            } else {
                if let Form::Call(call) = &value.form
                    && !value.is_bracketed
                {
                    let written = Expression::load(place);
                    self.offer_result(&[call.all_arguments(), vec![&written]].concat());
                }
                self.store(to, value)?;
            }
            latest = Some(to);
        }
        Ok(())
    }

    fn update(&mut self, place: &compile::Place, operator: Binary, value: &Expression) -> Compiled {
        self.offer_result(&[&Expression::load(place), value]);
        let to = self.place(place)?;
        self.apply(to, operator, value)
    }

    /// Emits an instruction that jumps unless the test holds, less its target.
    fn test(&mut self, test: &Expression, is_negated: bool) -> Compiled {
        match &test.form {
            Form::Compare(left, comparison, right) => {
                let opposite = comparison.opposite().filter(|_| is_negated);
                self.compare(left, opposite.unwrap_or(*comparison), right)
            }
            Form::Call(call) if calls::is_test(test) => {
                self.offer_result(&call.all_arguments());
                let call = self.call(call, None)?;
                self.emit(Box::new(call));
                Ok(())
            }
            _ => {
                self.offer_result(&[test]);
                let variable = self.variable(test)?;
                self.emit(TestZero {
                    zero: is_negated,
                    variable,
                    target: 0,
                });
                Ok(())
            }
        }
    }

    /// A comparison's left side must be a variable, so `5 < x` is turned round into `x > 5`.
    fn compare(&mut self, left: &Expression, comparison: Binary, right: &Expression) -> Compiled {
        if left.constant().is_some() && right.constant().is_none() {
            return self.compare(right, mirrored(comparison), left);
        }

        self.offer_result(&[left, right]);
        let variable = self.variable(left)?;
        let value = self.word(right, "the value")?;
        let found = COMPARISONS.iter().find(|(_, known)| *known == comparison);
        let (relation, _) = *found.expect("v5 has every comparison");
        self.emit(Compare {
            relation,
            variable,
            value,
            target: 0,
        });
        Ok(())
    }
}

/// A variable with no index.
fn plain(word: u16) -> Place {
    let index = Index::None;
    Place { word, index }
}

/// What is left of a test without each `!` before it, and whether there was an odd number of them.
fn without_nots(mut test: &Expression) -> (&Expression, bool) {
    let mut is_negated = false;
    while let Form::Not(inner) = &test.form {
        (test, is_negated) = (inner, !is_negated);
    }
    (test, is_negated)
}

/// Whether a test holds, if it is a constant, as in `while (1)`.
fn known_truth(test: &Expression) -> Option<bool> {
    let (test, is_negated) = without_nots(test);
    Some((test.constant()? != 0) != is_negated)
}

/// The comparison that says the same with its sides swapped.
fn mirrored(comparison: Binary) -> Binary {
    match comparison {
        Binary::Less => Binary::Greater,
        Binary::LessOrEqual => Binary::GreaterOrEqual,
        Binary::Greater => Binary::Less,
        Binary::GreaterOrEqual => Binary::LessOrEqual,
        same => same,
    }
}
