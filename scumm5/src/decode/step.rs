//! The steps of an expression, which are a small instruction set of their own.

use crate::instruction::Operator;

/// The bits of a step's first byte that say which step it is.
pub const MASK: u8 = 0x1F;

/// Pushes the operand that follows.
pub const PUSH: u8 = 1;
pub const ADD: u8 = 2;
pub const SUBTRACT: u8 = 3;
pub const MULTIPLY: u8 = 4;
pub const DIVIDE: u8 = 5;
/// Runs the instruction that follows.
pub const RUN: u8 = 6;

/// A step that applies an operator.
pub(crate) struct OperatorStep {
    pub code: u8,
    pub operator: Operator,
    /// How a formula writes it.
    pub sign: &'static str,
}

pub(crate) const OPERATORS: &[OperatorStep] = &[
    OperatorStep {
        code: ADD,
        operator: Operator::Add,
        sign: "+",
    },
    OperatorStep {
        code: SUBTRACT,
        operator: Operator::Subtract,
        sign: "-",
    },
    OperatorStep {
        code: MULTIPLY,
        operator: Operator::Multiply,
        sign: "*",
    },
    OperatorStep {
        code: DIVIDE,
        operator: Operator::Divide,
        sign: "/",
    },
];
