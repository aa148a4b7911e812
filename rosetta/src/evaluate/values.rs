//! Expressions and tests.

use super::{Evaluator, Outcome, Quirk, Value, give_up};
use crate::tree::{Expr, Operator, Place, Relation, Test};

fn low_16_bits(value: Value) -> Value {
    (value as i16).into()
}

impl Evaluator<'_> {
    pub(super) fn value(&mut self, value: &Expr, locals: &[Value]) -> Outcome<Value> {
        match value {
            Expr::Number(number) => Ok((*number).into()),
            Expr::Read(Place::Global(global)) => Ok(self.globals[*global][0]),
            Expr::Read(Place::Local(local) | Place::Temporary(local)) => Ok(locals[*local]),
            Expr::Read(Place::Element(array, index)) => self.deeper(|it| {
                let index = it
                    .value(index, locals)
                    .and_then(|index| it.index(*array, index))?;
                Ok(it.globals[*array][index])
            }),
            Expr::Binary(operator, a, b) => self.deeper(|it| {
                let (a, b) = (it.value(a, locals)?, it.value(b, locals)?);
                it.compute(*operator, a, b)
            }),
            Expr::Call(call) => self.deeper(|it| it.call(call, locals)),
            Expr::Truth(test) => self.holds(test, locals).map(Value::from),
        }
    }

    pub(super) fn holds(&mut self, test: &Test, locals: &[Value]) -> Outcome<bool> {
        self.deeper(|it| match test {
            Test::Compare(relation, left, right) => {
                let (a, b) = (it.value(left, locals)?, it.value(right, locals)?);
                // v5 has opcodes of their own for zero, and those see all 32 bits.
                Ok(if relation.tests_zero(right) {
                    relation.holds(a, b)
                } else {
                    it.compare(*relation, a, b)
                })
            }
            Test::Not(test) => Ok(!it.holds(test, locals)?),
            Test::Join(junction, left, right) => {
                if it.holds(left, locals)? != junction.settled_by() {
                    return it.holds(right, locals);
                }
                let detail = || {
                    format!(
                        "the left side is {}, and the right side runs anyway",
                        junction.settled_by()
                    )
                };
                if it.rules.bend(Quirk::BothSides, it.offset, detail) {
                    it.holds(right, locals)?;
                }
                Ok(junction.settled_by())
            }
        })
    }

    fn compute(&mut self, operator: Operator, a: Value, b: Value) -> Outcome<Value> {
        let exact = match operator.apply(a, b) {
            Some(exact) => exact,
            None if b == 0 => return self.halt("division by zero".into()),
            None => {
                return give_up(format!(
                    "a number on line {} needs more than 128 bits",
                    self.line()
                ));
            }
        };
        if i32::try_from(exact).is_ok() {
            return Ok(exact);
        }
        for (quirk, bent) in [
            (Quirk::Wraps, (exact as i32).into()),
            (Quirk::Rounds, exact as f64 as Value),
        ] {
            let detail = || format!("{a} {} {b} gives {bent}, not {exact}", operator.sign());
            if bent != exact && self.rules.bend(quirk, self.offset, detail) {
                return Ok(bent);
            }
        }
        Ok(exact)
    }

    fn compare(&mut self, relation: Relation, a: Value, b: Value) -> bool {
        let (plain, sign, short) = (
            relation.holds(a, b),
            relation.sign(),
            [a, b].map(low_16_bits),
        );
        let detail = || {
            format!(
                "{a} {sign} {b} is tested as {} {sign} {}",
                short[0], short[1]
            )
        };
        let differs = relation.holds(short[0], short[1]) != plain;
        plain
            != (differs
                && self
                    .rules
                    .bend(Quirk::ShortComparisons, self.offset, detail))
    }

    pub(super) fn as_element(&mut self, value: Value) -> Value {
        let short = low_16_bits(value);
        let detail = || format!("{value} is stored as {short}");
        if short != value && self.rules.bend(Quirk::ShortElements, self.offset, detail) {
            short
        } else {
            value
        }
    }

    pub(super) fn index(&self, array: usize, index: Value) -> Outcome<usize> {
        let (name, length) = (
            &self.module.globals[array].name.text,
            self.globals[array].len(),
        );
        match usize::try_from(index) {
            Ok(index) if index < length => Ok(index),
            _ => self.halt(format!(
                "`{name}` has elements 0 to {}, and no element {index}",
                length - 1
            )),
        }
    }
}
