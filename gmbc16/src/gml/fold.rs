//! Constant folding. The parser builds its nodes with these functions, which give the result in
//! place of the node when the operands are constants.
//!
//! Only whole operations are folded, as in GameMaker. `1 + 2 + x` is `3 + x`, but `x + 1 + 2` means
//! `(x + 1) + 2`, in which no operator has two constants.

use gmbc16_runner::arithmetic::{Operator, Relation};

use super::Settings;
use super::syntax::Expression::{self, Long, Number, Text};
use super::syntax::{Infix, Prefix};
use crate::limits::FOLDED_TEXT_BYTES;

/// Whether a constant counts as true. Any other expression has no truth yet.
pub(super) fn truth(expression: &Expression) -> Option<bool> {
    match *expression {
        Number(number) => Some(number > 0.5),
        _ => None,
    }
}

fn from_bool(truth: bool) -> Expression {
    Number(u8::from(truth).into())
}

pub(super) fn prefix(operator: Prefix, operand: Expression) -> Expression {
    match (operator, operand) {
        (Prefix::Negate, Number(number)) => Number(-number),
        (Prefix::Negate, Long(integer)) => Long(integer.wrapping_neg()),
        (Prefix::Not, operand @ Number(_)) => from_bool(truth(&operand) == Some(false)),
        (Prefix::Complement, Number(number)) => from_integer(!(number as i64)),
        (Prefix::Complement, Long(integer)) => Long(!integer),
        (_, operand) => Expression::Prefix(operator, Box::new(operand)),
    }
}

pub(super) fn infix(left: Expression, operator: Infix, right: Expression) -> Expression {
    if let Some(constant) = constant_result(&left, operator, &right) {
        return constant;
    }
    match left {
        Expression::Chain(first, mut rest) => {
            rest.push((operator, right));
            Expression::Chain(first, rest)
        }
        _ => Expression::Chain(Box::new(left), vec![(operator, right)]),
    }
}

fn constant_result(left: &Expression, operator: Infix, right: &Expression) -> Option<Expression> {
    match (left, operator, right) {
        (&Number(a), Infix::Arithmetic(operator), &Number(b)) => arithmetic(a, operator, b),
        (&Number(a), Infix::Compare(relation), &Number(b)) => {
            Some(from_bool(holds(a, relation, b)))
        }
        (Number(_), Infix::Logical(operator), Number(_)) => {
            let (a, b) = (truth(left)?, truth(right)?);
            arithmetic(u8::from(a).into(), operator, u8::from(b).into())
        }
        (Text(a), Infix::Arithmetic(Operator::Add), Text(b)) => {
            let is_short = a.len() + b.len() <= FOLDED_TEXT_BYTES;
            is_short.then(|| Text(format!("{a}{b}").into()))
        }
        (Text(a), Infix::Compare(relation), Text(b)) => Some(from_bool(holds(a, relation, b))),
        _ => None,
    }
}

/// Whatever has no finite answer, such as a division by zero, is left for the machine to report.
fn arithmetic(a: f64, operator: Operator, b: f64) -> Option<Expression> {
    let real = |number: f64| number.is_finite().then_some(Number(number));
    let (whole_a, whole_b) = (a as i64, b as i64);
    let shift = u32::try_from(whole_b).ok();

    match operator {
        Operator::Add => real(a + b),
        Operator::Sub => real(a - b),
        Operator::Mul => real(a * b),
        Operator::Div => real(a / b),
        Operator::Mod => real(a % b),
        Operator::Rem => whole_a.checked_div(whole_b).map(from_integer),
        Operator::And => Some(from_integer(whole_a & whole_b)),
        Operator::Or => Some(from_integer(whole_a | whole_b)),
        Operator::Xor => Some(from_integer(whole_a ^ whole_b)),
        Operator::Shl => whole_a.checked_shl(shift?).map(from_integer),
        Operator::Shr => whole_a.checked_shr(shift?).map(from_integer),
    }
}

/// A whole number, as a real unless that would lose some of its digits.
fn from_integer(integer: i64) -> Expression {
    super::literals::exact_real(integer).map_or(Long(integer), Number)
}

fn holds<T: PartialOrd>(a: T, relation: Relation, b: T) -> bool {
    match relation {
        Relation::Less => a < b,
        Relation::AtMost => a <= b,
        Relation::Equal => a == b,
        Relation::Unequal => a != b,
        Relation::AtLeast => a >= b,
        Relation::Greater => a > b,
    }
}

/// `a && b && c`, which stops at false, or `a || b || c`, which stops at true.
pub(super) fn short_circuit(stops_at: bool, operands: Vec<Expression>) -> Expression {
    for operand in &operands {
        match truth(operand) {
            Some(truth) if truth == stops_at => return from_bool(stops_at),
            Some(_) => {}
            None => return Expression::ShortCircuit { stops_at, operands },
        }
    }
    from_bool(!stops_at)
}

/// The result of a call of a built-in function, if it is one of the few that the compiler runs.
pub(super) fn call(name: &str, arguments: &[Expression], settings: Settings) -> Option<Expression> {
    match (name, arguments) {
        ("ord", [Text(text)]) => Some(Number(u32::from(text.chars().next()?).into())),
        _ if !settings.fold_calls => None,
        ("chr", &[Number(code)]) if code >= 0.0 => {
            Some(Text(char::from_u32(code as u32)?.to_string().into()))
        }
        ("string", [Text(text)]) => Some(Text(text.clone())),
        ("real", &[Number(number)]) => Some(Number(number)),
        ("int64", &[Number(number)]) => Some(Long(number as i64)),
        ("int64", &[Long(integer)]) => Some(Long(integer)),
        _ => None,
    }
}
