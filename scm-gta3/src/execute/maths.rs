//! Random numbers, geometry and CLEO's shared variables.

use vm_core::{Fault, Flow, Step, fault};

use crate::Game;
use crate::limits::SHARED_VARIABLES;
use crate::machine::Scm;
use crate::operand::Statement;
use crate::operation::{cell, float};

pub(super) const METRES_IN_A_FOOT: f64 = 0.3048;
const FULL_TURN: f64 = 360.0;

/// Stores a function of the first operands in the last. It works in 64 bits and rounds once, so that every
/// host gives the same 32.
pub(super) fn function<const N: usize>(
    vm: &mut Scm,
    statement: &Statement,
    of: fn([f64; N]) -> f64,
) -> Step {
    let arguments = vm.ints(statement)?.map(|cell| f64::from(float(cell)));
    vm.result(statement, cell(of(arguments) as f32))
}

pub(super) fn limit_angle(degrees: f64) -> f64 {
    if degrees > 0.0 && degrees % FULL_TURN == 0.0 {
        FULL_TURN
    } else {
        degrees.rem_euclid(FULL_TURN)
    }
}

/// A heading of 0 is north, along y.
pub(super) fn heading([x, y]: [f64; 2]) -> f64 {
    (y.atan2(x).to_degrees() - 90.0).rem_euclid(FULL_TURN)
}

pub(super) fn angle_between([x1, y1, x2, y2]: [f64; 4]) -> f64 {
    (x1 * y2 - y1 * x2)
        .abs()
        .atan2(x1 * x2 + y1 * y2)
        .to_degrees()
}

/// A number from 0 up to 1, with 24 random bits: a counter, scrambled.
fn fraction(vm: &mut Scm) -> f64 {
    vm.state.random = vm.state.random.wrapping_add(0x9E37_79B9);
    let mut bits = vm.state.random;
    for (shift, multiplier) in [(16, 0x85EB_CA6B), (13, 0xC2B2_AE35), (16, 1)] {
        bits = (bits ^ (bits >> shift)).wrapping_mul(multiplier);
    }
    f64::from(bits >> 8) / f64::from(1 << 24)
}

pub(super) fn random_int(vm: &mut Scm, statement: &Statement) -> Step {
    let [low, high] = match statement.operands.len() {
        1 => [
            0,
            if vm.game == Game::SanAndreas {
                1 << 15
            } else {
                1 << 16
            },
        ],
        _ => vm.ints(statement)?,
    };
    let step = ((f64::from(high) - f64::from(low)) * fraction(vm)) as i64;
    vm.result(statement, (i64::from(low) + step) as i32)
}

pub(super) fn random_float(vm: &mut Scm, statement: &Statement) -> Step {
    let [low, high] = if statement.operands.len() == 1 {
        [0.0, 1.0]
    } else {
        vm.ints(statement)?.map(float)
    };
    let value = low + (high - low) * fraction(vm) as f32;
    vm.result(statement, cell(value))
}

fn shared_index(vm: &mut Scm, statement: &Statement) -> Result<i32, Fault> {
    match vm.int(statement, 0)? {
        index if (index as usize) < SHARED_VARIABLES => Ok(index),
        index => Err(fault!(
            "there is no shared variable {index}: CLEO has {SHARED_VARIABLES}"
        )),
    }
}

pub(super) fn set_shared(vm: &mut Scm, statement: &Statement) -> Step {
    let (index, value) = (shared_index(vm, statement)?, vm.int(statement, 1)?);
    vm.state.shared.insert(index, value);
    Ok(Flow::Next)
}

pub(super) fn get_shared(vm: &mut Scm, statement: &Statement) -> Step {
    let index = shared_index(vm, statement)?;
    vm.result(statement, vm.state.shared.get(&index).copied().unwrap_or(0))
}
