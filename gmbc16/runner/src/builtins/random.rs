//! Random numbers. Each function draws from the generator as often as the native runner's does.

use super::parameters::OneOrMore;
use super::{Builtin, function, stand_in};
use crate::value::Value;
use crate::world::Random;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("random", random),
        function("random_range", random_range),
        function("irandom", irandom),
        function("irandom_range", irandom_range),
        function("choose", choose),
        function("random_set_seed", random_set_seed),
        function("random_get_seed", random_get_seed),
        stand_in("randomise randomize", randomise),
    ]
}

/// Any number from 0 to `limit`.
fn random(generator: &mut Random, limit: f64) -> f64 {
    generator.fraction() * limit
}

/// Any number between two others. If they are equal, nothing is drawn.
fn random_range(generator: &mut Random, from: f64, to: f64) -> f64 {
    if from == to {
        return from;
    }
    from.min(to) + generator.fraction() * (to - from).abs()
}

/// A whole number from 0 to `limit`, both included.
fn irandom(generator: &mut Random, limit: i64) -> f64 {
    generator.between(0, limit) as f64
}

/// A whole number between two others, both included.
fn irandom_range(generator: &mut Random, from: i64, to: i64) -> f64 {
    generator.between(from, to) as f64
}

/// Any one of the arguments.
fn choose(generator: &mut Random, values: OneOrMore<Value>) -> Value {
    values[generator.pick(values.len())]
}

/// Starts the generator again. The same seed always gives the same numbers.
fn random_set_seed(generator: &mut Random, seed: i64) {
    *generator = Random::new(seed as u32);
}

/// The seed that the generator last started from.
fn random_get_seed(generator: &Random) -> u32 {
    generator.seed
}

/// Should take a seed from the clock, and give it. A run must repeat exactly, so the seed stays.
fn randomise(generator: &Random) -> u32 {
    generator.seed
}
