//! Arithmetic on numbers.

use super::parameters::OneOrMore;
use super::{Builtin, function};
use crate::error::{Result, fail};
use crate::runner::Runner;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("abs", abs),
        function("sign", sign),
        function("round", round),
        function("floor", floor),
        function("ceil", ceil),
        function("frac", frac),
        function("sqrt", sqrt),
        function("sqr", sqr),
        function("power", power),
        function("exp", exp),
        function("ln", ln),
        function("log2", log2),
        function("log10", log10),
        function("logn", logn),
        function("min", min),
        function("max", max),
        function("mean", mean),
        function("median", median),
        function("clamp", clamp),
        function("lerp", lerp),
        function("is_nan", is_nan),
        function("is_infinity", is_infinity),
        function("math_set_epsilon", math_set_epsilon),
        function("math_get_epsilon", math_get_epsilon),
    ]
}

/// The number without its sign.
fn abs(number: f64) -> f64 {
    number.abs()
}

/// -1 for a negative number, 1 for a positive one, and 0 for 0.
fn sign(number: f64) -> f64 {
    if number == 0.0 { 0.0 } else { number.signum() }
}

/// The nearest whole number. A half goes to the even one, so 2.5 gives 2 and 3.5 gives 4.
fn round(number: f64) -> f64 {
    number.round_ties_even()
}

/// Rounds down.
fn floor(number: f64) -> f64 {
    number.floor()
}

/// Rounds up.
fn ceil(number: f64) -> f64 {
    number.ceil()
}

/// What follows the decimal point, with the number's sign.
fn frac(number: f64) -> f64 {
    number.fract()
}

/// The square root. A negative number is an error, unless it is near enough to count as 0.
fn sqrt(runner: &Runner, number: f64) -> Result<f64> {
    if number < -runner.epsilon {
        fail!("{number} has no square root");
    }
    Ok(number.max(0.0).sqrt())
}

/// The number times itself.
fn sqr(number: f64) -> f64 {
    number * number
}

/// Raises a number to a power.
fn power(base: f64, exponent: f64) -> f64 {
    base.powf(exponent)
}

/// Raises e to a power.
fn exp(exponent: f64) -> f64 {
    exponent.exp()
}

/// The natural logarithm.
fn ln(number: f64) -> f64 {
    number.ln()
}

/// The logarithm to base 2.
fn log2(number: f64) -> f64 {
    number.log2()
}

/// The logarithm to base 10.
fn log10(number: f64) -> f64 {
    number.log10()
}

/// The logarithm to any base.
fn logn(base: f64, number: f64) -> f64 {
    number.log(base)
}

/// The smallest of the numbers.
fn min(numbers: OneOrMore<f64>) -> f64 {
    numbers.iter().copied().fold(f64::INFINITY, f64::min)
}

/// The largest of the numbers.
fn max(numbers: OneOrMore<f64>) -> f64 {
    numbers.iter().copied().fold(f64::NEG_INFINITY, f64::max)
}

/// The average of the numbers.
fn mean(numbers: OneOrMore<f64>) -> f64 {
    numbers.iter().sum::<f64>() / numbers.len() as f64
}

/// The middle one of the numbers, by size. Of two middle ones it is the larger.
fn median(numbers: OneOrMore<f64>) -> f64 {
    let mut sorted = numbers.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2]
}

/// Keeps a number within a range. If the ends are the wrong way round, `highest` wins.
fn clamp(number: f64, lowest: f64, highest: f64) -> f64 {
    number.max(lowest).min(highest)
}

/// The number that lies a share of the way from one number to another.
pub(super) fn lerp(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// Whether this is the number that stands for "not a number".
fn is_nan(number: f64) -> bool {
    number.is_nan()
}

/// Whether the number is infinite, with either sign.
fn is_infinity(number: f64) -> bool {
    number.is_infinite()
}

/// Sets how far apart two numbers may be and still be equal, from 0 to 1.
fn math_set_epsilon(runner: &mut Runner, epsilon: f64) {
    // `clamp` lets a NaN through, and `max` turns that into 0.
    runner.epsilon = epsilon.clamp(0.0, 1.0).max(0.0);
}

/// How far apart two numbers may be and still be equal.
fn math_get_epsilon(runner: &Runner) -> f64 {
    runner.epsilon
}
