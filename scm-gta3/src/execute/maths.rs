//! The handlers for random numbers and geometry. Functions of floats are worked out in 64 bits and
//! rounded once, so that every host gives the same 32.

use scm_gta3_format::Game;
use scm_gta3_format::operand::Statement;
use vm_core::{Fault, Step};

use crate::instruction::{OperandRef, operands};
use crate::machine::Scm;

const METRES_IN_A_FOOT: f64 = 0.3048;
const FULL_TURN: f64 = 360.0;
const RIGHT_ANGLE: f64 = 90.0;

impl Scm {
    /// A float operand, widened to 64 bits.
    fn double(&mut self, operand: OperandRef) -> Result<f64, Fault> {
        Ok(self.float(operand)?.into())
    }

    /// Stores a result, rounded to 32 bits.
    fn store_double(&mut self, operand: OperandRef, value: f64) -> Step {
        self.store_float(operand, value as f32)
    }

    /// A number from 0 up to 1, with 24 random bits. It is a counter, scrambled by the last step of
    /// the MurmurHash3 hash, and not the games' own sequence.
    fn random_fraction(&mut self) -> f64 {
        const STEP: u32 = 0x9E37_79B9;
        const RANDOM_BITS: u32 = 24;
        self.state.random_counter = self.state.random_counter.wrapping_add(STEP);

        let mut bits = self.state.random_counter;
        bits = (bits ^ (bits >> 16)).wrapping_mul(0x85EB_CA6B);
        bits = (bits ^ (bits >> 13)).wrapping_mul(0xC2B2_AE35);
        bits ^= bits >> 16;

        f64::from(bits >> (u32::BITS - RANDOM_BITS)) / f64::from(1 << RANDOM_BITS)
    }

    /// An integer from `low` up to `high`, which it never reaches.
    fn random_int_between(&mut self, low: i32, high: i32) -> i32 {
        let width = f64::from(high) - f64::from(low);
        let above_low = (width * self.random_fraction()) as i64;
        (i64::from(low) + above_low) as i32
    }
}

/// San Andreas gives 15 random bits, and the other games 16.
pub(crate) fn random_int(vm: &mut Scm, statement: &Statement) -> Step {
    let [result] = operands(statement);
    let bits = if vm.game == Game::SanAndreas { 15 } else { 16 };
    let value = vm.random_int_between(0, 1 << bits);
    vm.store_int(result, value)
}

pub(crate) fn random_int_in_range(vm: &mut Scm, statement: &Statement) -> Step {
    let [low, high, result] = operands(statement);
    let low = vm.int(low)?;
    let high = vm.int(high)?;
    let value = vm.random_int_between(low, high);
    vm.store_int(result, value)
}

pub(crate) fn random_float(vm: &mut Scm, statement: &Statement) -> Step {
    let [result] = operands(statement);
    let value = vm.random_fraction();
    vm.store_double(result, value)
}

pub(crate) fn random_float_in_range(vm: &mut Scm, statement: &Statement) -> Step {
    let [low, high, result] = operands(statement);
    let low = vm.float(low)?;
    let high = vm.float(high)?;
    let fraction = vm.random_fraction() as f32;
    vm.store_float(result, low + (high - low) * fraction)
}

pub(crate) fn sqrt(vm: &mut Scm, statement: &Statement) -> Step {
    let [number, result] = operands(statement);
    let number = vm.double(number)?;
    vm.store_double(result, number.sqrt())
}

pub(crate) fn sin(vm: &mut Scm, statement: &Statement) -> Step {
    let [degrees, result] = operands(statement);
    let radians = vm.double(degrees)?.to_radians();
    vm.store_double(result, radians.sin())
}

pub(crate) fn cos(vm: &mut Scm, statement: &Statement) -> Step {
    let [degrees, result] = operands(statement);
    let radians = vm.double(degrees)?.to_radians();
    vm.store_double(result, radians.cos())
}

pub(crate) fn pow(vm: &mut Scm, statement: &Statement) -> Step {
    let [base, exponent, result] = operands(statement);
    let base = vm.double(base)?;
    let exponent = vm.double(exponent)?;
    vm.store_double(result, base.powf(exponent))
}

pub(crate) fn log(vm: &mut Scm, statement: &Statement) -> Step {
    let [number, base, result] = operands(statement);
    let number = vm.double(number)?;
    let base = vm.double(base)?;
    vm.store_double(result, number.log(base))
}

/// A whole number of turns forward comes to 360, and not to 0.
pub(crate) fn limit_angle(vm: &mut Scm, statement: &Statement) -> Step {
    let [degrees, result] = operands(statement);
    let degrees = vm.double(degrees)?;
    if degrees > 0.0 && degrees % FULL_TURN == 0.0 {
        return vm.store_double(result, FULL_TURN);
    }
    vm.store_double(result, degrees.rem_euclid(FULL_TURN))
}

pub(crate) fn distance_2d(vm: &mut Scm, statement: &Statement) -> Step {
    let [x1, y1, x2, y2, result] = operands(statement);
    let from = Vector::load(vm, x1, y1)?;
    let to = Vector::load(vm, x2, y2)?;
    vm.store_double(result, from.distance_to(to))
}

pub(crate) fn distance_3d(vm: &mut Scm, statement: &Statement) -> Step {
    let [x1, y1, z1, x2, y2, z2, result] = operands(statement);
    let from = Vector::load(vm, x1, y1)?;
    let from_height = vm.double(z1)?;
    let to = Vector::load(vm, x2, y2)?;
    let to_height = vm.double(z2)?;

    let distance = from.distance_to(to).hypot(to_height - from_height);
    vm.store_double(result, distance)
}

/// A heading of 0 is north, along y, and so a right angle on from where mathematics starts.
pub(crate) fn heading_from_vector(vm: &mut Scm, statement: &Statement) -> Step {
    let [x, y, result] = operands(statement);
    let vector = Vector::load(vm, x, y)?;
    let from_east = vector.y.atan2(vector.x).to_degrees();
    vm.store_double(result, (from_east - RIGHT_ANGLE).rem_euclid(FULL_TURN))
}

pub(crate) fn angle_between_vectors(vm: &mut Scm, statement: &Statement) -> Step {
    let [x1, y1, x2, y2, result] = operands(statement);
    let first = Vector::load(vm, x1, y1)?;
    let second = Vector::load(vm, x2, y2)?;

    let cross_product = first.x * second.y - first.y * second.x;
    let dot_product = first.x * second.x + first.y * second.y;
    vm.store_double(result, cross_product.abs().atan2(dot_product).to_degrees())
}

pub(crate) fn metres_to_feet(vm: &mut Scm, statement: &Statement) -> Step {
    let [metres, result] = operands(statement);
    let feet = vm.double(metres)? / METRES_IN_A_FOOT;
    vm.store_double(result, feet)
}

pub(crate) fn metres_to_whole_feet(vm: &mut Scm, statement: &Statement) -> Step {
    let [metres, result] = operands(statement);
    let feet = f64::from(vm.int(metres)?) / METRES_IN_A_FOOT;
    vm.store_int(result, feet as i32)
}

/// A point or a direction on the map.
#[derive(Clone, Copy)]
struct Vector {
    x: f64,
    y: f64,
}

impl Vector {
    /// Reads a vector from two operands.
    fn load(vm: &mut Scm, x: OperandRef, y: OperandRef) -> Result<Vector, Fault> {
        let x = vm.double(x)?;
        let y = vm.double(y)?;
        Ok(Vector { x, y })
    }

    fn distance_to(self, other: Vector) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }
}
