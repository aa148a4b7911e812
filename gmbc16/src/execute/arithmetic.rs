//! Conversions, operators and comparisons.
//!
//! Each has a quick form on plain reals, which fused instructions share, and a general form for
//! strings, large integers and errors.

use std::cmp::Ordering;

use crate::error::{Result, fail};
use crate::instruction::{Operator, Relation, Type, opcode_row};
use crate::machine::Gmbc16;
use crate::value::{Heap, Kind, Value, is_true, parse_real};

/// Numbers this close are equal, until the game calls `math_set_epsilon`.
pub(crate) const DEFAULT_EPSILON: f64 = 1e-5;

/// A real without its fraction, unless it is huge or a NaN.
#[inline(always)]
pub(crate) fn truncated(number: f64) -> Option<i64> {
    const LARGEST: f64 = (1_u64 << 51) as f64;
    // Adding this leaves a whole number in the low bits of the double. It is quicker than a cast,
    // which has to saturate.
    const SHIFT: f64 = 3.0 * LARGEST;
    let shifted = number + SHIFT;
    if number.abs() < LARGEST {
        let is_whole = shifted - SHIFT == number;
        Some(if is_whole {
            shifted.to_bits().wrapping_sub(SHIFT.to_bits()) as i64
        } else {
            cast(number)
        })
    } else {
        None
    }
}

#[cold]
fn cast(number: f64) -> i64 {
    number as i64
}

impl Operator {
    /// The result for two reals, or a NaN if the general form must decide.
    #[inline(always)]
    pub fn on_reals(self, a: f64, b: f64) -> f64 {
        match self {
            Operator::Add => a + b,
            Operator::Sub => a - b,
            Operator::Mul => a * b,
            Operator::Div if b == 0.0 => f64::NAN,
            Operator::Div => a / b,
            Operator::Mod if truncated(b).is_none_or(|whole| whole as f64 != b) => a % b,
            _ => truncated(b).map_or(f64::NAN, |b| self.on_whole(a, b)),
        }
    }

    /// The same for `div`, `mod` and the operators on bits, once `b` is a whole number.
    #[inline(always)]
    pub fn on_whole(self, a: f64, b: i64) -> f64 {
        match (self, truncated(a)) {
            // Whole numbers are the usual case, and far quicker than the general remainder.
            (Operator::Mod, Some(whole @ 1..)) if b > 0 && whole as f64 == a => (whole % b) as f64,
            (Operator::Mod, _) => a % b as f64,
            (_, whole) => match whole.and_then(|a| self.on_integers(a, b)) {
                Some(result) if self != Operator::Shl || result.unsigned_abs() < 1 << 53 => {
                    result as f64
                }
                _ => f64::NAN,
            },
        }
    }

    /// `None` for a division by zero.
    #[inline(always)]
    fn on_integers(self, a: i64, b: i64) -> Option<i64> {
        Some(match self {
            Operator::Div | Operator::Rem | Operator::Mod if b == 0 => return None,
            Operator::Div | Operator::Rem => a.wrapping_div(b),
            Operator::Mod => a.wrapping_rem(b),
            Operator::Add => a.wrapping_add(b),
            Operator::Sub => a.wrapping_sub(b),
            Operator::Mul => a.wrapping_mul(b),
            Operator::And => a & b,
            Operator::Or => a | b,
            Operator::Xor => a ^ b,
            Operator::Shl => a.wrapping_shl(b as u32),
            Operator::Shr => a.wrapping_shr(b as u32),
        })
    }
}

// ANCHOR: epsilon
/// A relation as three bits: whether it holds for less, for equal and for greater.
#[derive(Clone, Copy)]
pub(crate) struct Orders(u8);

impl Orders {
    /// Whether it holds between two numbers that are `difference` apart, which is not a NaN.
    #[inline(always)]
    pub fn include(self, difference: f64, epsilon: f64) -> bool {
        let order = u8::from(difference >= -epsilon) + u8::from(difference > epsilon);
        self.0 >> order & 1 == 1
    }

    pub fn opposite(self) -> Orders {
        Orders(!self.0)
    }
}

impl Relation {
    #[inline]
    pub fn orders(self) -> Orders {
        Orders(match self {
            Relation::Less => 0b001,
            Relation::AtMost => 0b011,
            Relation::Equal => 0b010,
            Relation::Unequal => 0b101,
            Relation::AtLeast => 0b110,
            Relation::Greater => 0b100,
        })
    }
}
// ANCHOR_END: epsilon

impl Gmbc16 {
    /// A value where a number is needed. A string will do if it starts with one.
    #[inline]
    pub(crate) fn number(&self, value: Value) -> Result<f64> {
        match self
            .heap
            .real(value)
            .or_else(|| parse_real(self.heap.text(value)?))
        {
            Some(number) => Ok(number),
            None if value == Value::UNKNOWN => Ok(0.0),
            None => fail!("a number is needed, but this is {}", value.described()),
        }
    }

    #[inline]
    pub(crate) fn pop_int(&mut self) -> Result<i32> {
        let value = self.stack.pop()?;
        Ok(self.number(value)? as i32)
    }

    #[inline]
    pub(crate) fn truth(&self, value: Value) -> Result<bool> {
        match value.kind() {
            Kind::Real(number) => Ok(is_true(number)),
            Kind::Array(_) => fail!("an array is neither true nor false"),
            _ => Ok(self.number(value).is_ok_and(is_true)),
        }
    }

    /// Every value knows its own kind, so only the type to convert to matters.
    #[inline]
    pub(crate) fn convert(&mut self, value: Value, to: Type) -> Result<Value> {
        Ok(match to {
            Type::Variable => value,
            Type::Bool => self.truth(value)?.into(),
            Type::Double => self.number(value)?.into(),
            Type::Float => (self.number(value)? as f32).into(),
            Type::Int | Type::Long | Type::Short => {
                let integer = self
                    .heap
                    .integer(value)
                    .map_or_else(|| self.number(value).map(|n| n as i64), Ok)?;
                self.integer_as(integer, to)
            }
            Type::String if value.is_string() => value,
            Type::String => self.heap.new_text(&self.heap.display(value))?,
        })
    }

    #[inline]
    fn integer_as(&mut self, integer: i64, kind: Type) -> Value {
        if kind.size() == 4 {
            (integer as i32).into()
        } else {
            self.heap.new_integer(integer)
        }
    }

    /// `a operator b`, as a result of type `kind`.
    #[inline]
    pub(crate) fn calculate(
        &mut self,
        operator: Operator,
        a: Value,
        b: Value,
        kind: Type,
    ) -> Result<Value> {
        if !kind.is_integer() {
            let result = operator.on_reals(a.or_nan(), b.or_nan());
            if !result.is_nan() {
                return Ok(result.into());
            }
        }
        self.calculate_generally(operator, a, b, kind)
    }

    fn calculate_generally(
        &mut self,
        operator: Operator,
        a: Value,
        b: Value,
        kind: Type,
    ) -> Result<Value> {
        let (Some(x), Some(y)) = (self.heap.real(a), self.heap.real(b)) else {
            return self.calculate_with_strings(operator, a, b, kind);
        };
        let is_long = |value: Value| matches!(value.kind(), Kind::Long(_));
        let stays_long = (is_long(a) || is_long(b)) && x.fract() == 0.0 && y.fract() == 0.0;
        if kind.is_integer() || operator.is_bitwise() || operator == Operator::Rem || stays_long {
            let [a, b] = [a, b].map(|value| self.heap.integer(value).unwrap_or(0));
            let Some(result) = operator.on_integers(a, b) else {
                return self.divided_by_zero(0.0);
            };
            return Ok(self.integer_as(result, kind));
        }
        match operator {
            Operator::Div if y == 0.0 && self.game.header.is_studio_2() => Ok((x / y).into()),
            Operator::Div if y == 0.0 => self.divided_by_zero(x / y),
            Operator::Mod if y == 0.0 => self.divided_by_zero(0.0),
            _ => Ok(operator.on_reals(x, y).into()),
        }
    }

    fn divided_by_zero(&mut self, result: f64) -> Result<Value> {
        self.excuse("division by zero", vm_core::fault!("division by zero"))
            .map(|_| result.into())
    }

    fn calculate_with_strings(
        &mut self,
        operator: Operator,
        a: Value,
        b: Value,
        kind: Type,
    ) -> Result<Value> {
        let heap = &mut self.heap;
        let text = match (
            operator,
            heap.text(a),
            heap.text(b),
            heap.real(a).or(heap.real(b)),
        ) {
            (Operator::Add, Some(a), Some(b), _) => [&**a, b].concat(),
            (Operator::Mul, Some(text), _, Some(count))
            | (Operator::Mul, _, Some(text), Some(count)) => {
                Heap::check_text_length(text.len().saturating_mul(count as usize))?;
                text.repeat(count as usize)
            }
            _ => {
                let name = opcode_row(operator as u8).map_or("", |row| row.mnemonic);
                let fault =
                    vm_core::fault!("cannot {name} {} and {}", a.described(), b.described());
                self.excuse("arithmetic on what is no number", fault)?;
                let [a, b] = [a, b].map(|value| self.number(value).unwrap_or(0.0).into());
                return self.calculate(operator, a, b, kind);
            }
        };
        heap.new_text(&text)
    }

    #[inline]
    pub(crate) fn compare(&self, relation: Relation, a: Value, b: Value) -> Result<bool> {
        let difference = a.or_nan() - b.or_nan();
        if !difference.is_nan() {
            return Ok(relation.orders().include(difference, self.epsilon));
        }
        match self.order(a, b) {
            Some(order) => Ok(relation.orders().include(f64::from(order as i8), 0.0)),
            None if relation == Relation::Equal || relation == Relation::Unequal => {
                Ok(relation == Relation::Unequal)
            }
            None if a.is_string() && b.is_number() || a.is_number() && b.is_string() => {
                fail!(
                    "cannot tell whether {} {} {}",
                    a.described(),
                    relation.phrase(),
                    b.described()
                )
            }
            None => Ok(false),
        }
    }

    /// Numbers within epsilon, strings by their bytes, and arrays only with themselves.
    pub(crate) fn order(&self, a: Value, b: Value) -> Option<Ordering> {
        match (a.kind(), b.kind()) {
            (Kind::Real(x), Kind::Real(y)) if (x - y).abs() <= self.epsilon => {
                Some(Ordering::Equal)
            }
            (Kind::Long(_), Kind::Long(_)) => {
                self.heap.integer(a).partial_cmp(&self.heap.integer(b))
            }
            _ if a.is_number() => self.heap.real(a)?.partial_cmp(&self.heap.real(b)?),
            (Kind::Undefined, Kind::Undefined) => Some(Ordering::Equal),
            _ if a == b => Some(Ordering::Equal),
            _ => Some(self.heap.text(a)?.cmp(self.heap.text(b)?)),
        }
    }

    pub(crate) fn equal(&self, a: Value, b: Value) -> bool {
        self.order(a, b) == Some(Ordering::Equal)
    }
}
