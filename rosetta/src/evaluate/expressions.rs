//! Evaluates expressions and tests. Each step first works out the plain answer, and then asks the
//! rules whether a quirk that would give another is to be followed.

use super::{Evaluator, Outcome, Quirk, Value, give_up};
use crate::tree::{Connective, Expr, Operator, Place, Relation, Test};

fn low_16_bits(value: Value) -> Value {
    Value::from(value as i16)
}

impl Evaluator<'_> {
    /// The value of an expression.
    pub(super) fn value(&mut self, expression: &Expr, locals: &[Value]) -> Outcome<Value> {
        match expression {
            Expr::Number(number) => Ok(Value::from(*number)),
            Expr::Read(Place::Global(global)) => Ok(self.globals[*global][0]),
            Expr::Read(Place::Local(local) | Place::Temporary(local)) => Ok(locals[*local]),
            Expr::Read(Place::Element(array, index)) => self.nested(|evaluator| {
                let index = evaluator.value(index, locals)?;
                let index = evaluator.check_index(*array, index)?;
                Ok(evaluator.globals[*array][index])
            }),
            Expr::Binary(operator, left, right) => self.nested(|evaluator| {
                let left = evaluator.value(left, locals)?;
                let right = evaluator.value(right, locals)?;
                evaluator.compute(*operator, left, right)
            }),
            Expr::Call(call) => self.nested(|evaluator| evaluator.call(call, locals)),
            Expr::Truth(test) => Ok(Value::from(self.holds(test, locals)?)),
        }
    }

    /// Whether a test holds.
    pub(super) fn holds(&mut self, test: &Test, locals: &[Value]) -> Outcome<bool> {
        self.nested(|evaluator| match test {
            Test::Compare(relation, left, right) => {
                evaluator.compare(*relation, left, right, locals)
            }
            Test::Not(test) => Ok(!evaluator.holds(test, locals)?),
            Test::Join(connective, left, right) => evaluator.join(*connective, left, right, locals),
        })
    }

    fn join(
        &mut self,
        connective: Connective,
        left: &Test,
        right: &Test,
        locals: &[Value],
    ) -> Outcome<bool> {
        let left_holds = self.holds(left, locals)?;
        if left_holds != connective.settled_by() {
            return self.holds(right, locals);
        }

        let detail = || format!("the left side is {left_holds}, and the right side runs anyway");
        if self.rules.apply(Quirk::BothSides, self.offset, detail) {
            self.holds(right, locals)?;
        }
        Ok(left_holds)
    }

    fn compare(
        &mut self,
        relation: Relation,
        left: &Expr,
        right: &Expr,
        locals: &[Value],
    ) -> Outcome<bool> {
        let tests_zero = relation.tests_zero(right);
        let left = self.value(left, locals)?;
        let right = self.value(right, locals)?;
        let plain = relation.holds(left, right);

        // v5 has opcodes of their own for zero, and those see all 32 bits.
        let short_left = low_16_bits(left);
        let short_right = low_16_bits(right);
        if tests_zero || relation.holds(short_left, short_right) == plain {
            return Ok(plain);
        }

        let sign = relation.sign();
        let detail =
            || format!("{left} {sign} {right} is tested as {short_left} {sign} {short_right}");
        if self
            .rules
            .apply(Quirk::ShortComparisons, self.offset, detail)
        {
            return Ok(!plain);
        }
        Ok(plain)
    }

    fn compute(&mut self, operator: Operator, left: Value, right: Value) -> Outcome<Value> {
        let Some(exact) = operator.apply(left, right) else {
            if right == 0 {
                return self.halt("division by zero".into());
            }
            let line = self.line();
            return give_up(format!("a number on line {line} needs more than 128 bits"));
        };
        if i32::try_from(exact).is_ok() {
            return Ok(exact);
        }

        let wrapped = Value::from(exact as i32);
        let rounded = exact as f64 as Value;
        let sign = operator.sign();
        for (quirk, result) in [(Quirk::Wraps, wrapped), (Quirk::Rounds, rounded)] {
            let detail = || format!("{left} {sign} {right} gives {result}, not {exact}");
            if result != exact && self.rules.apply(quirk, self.offset, detail) {
                return Ok(result);
            }
        }
        Ok(exact)
    }

    /// A value as an array's element will hold it.
    pub(super) fn narrow_element(&mut self, value: Value) -> Value {
        let short = low_16_bits(value);
        let detail = || format!("{value} is stored as {short}");
        if short != value && self.rules.apply(Quirk::ShortElements, self.offset, detail) {
            return short;
        }
        value
    }

    /// Halts unless an array has an element with this index.
    pub(super) fn check_index(&self, array: usize, index: Value) -> Outcome<usize> {
        let last = self.globals[array].len() - 1;
        if let Ok(index) = usize::try_from(index)
            && index <= last
        {
            return Ok(index);
        }

        let name = &self.module.globals[array].name.text;
        self.halt(format!(
            "`{name}` has elements 0 to {last}, and no element {index}"
        ))
    }
}
