//! The rows for variables, arithmetic and jumps. Loops spend their time on these, so each decodes
//! to an instruction with a type of its own.

use super::row::Field::{Counted, In, Out, Steps, Target, Word};
use super::row::{BasicOp, Row};

/// Every comparison jumps when it fails, since it was compiled from an `if` whose body it skips.
pub(super) const ROWS: &[Row] = &[
    Row::new(0x1A, "move")
        .operands(&[Out("variable"), Word("value")])
        .means("Sets the variable to the value.")
        .decodes_to(BasicOp::Move),
    Row::new(0x5A, "add")
        .operands(&[Out("variable"), Word("value")])
        .means("Adds the value to the variable.")
        .decodes_to(BasicOp::Add),
    Row::new(0x3A, "subtract")
        .operands(&[Out("variable"), Word("value")])
        .means("Subtracts the value from the variable.")
        .decodes_to(BasicOp::Subtract),
    Row::new(0x1B, "multiply")
        .operands(&[Out("variable"), Word("value")])
        .means("Multiplies the variable by the value.")
        .decodes_to(BasicOp::Multiply),
    Row::new(0x5B, "divide")
        .operands(&[Out("variable"), Word("value")])
        .means("Divides the variable by the value, rounding toward zero.")
        .decodes_to(BasicOp::Divide),
    Row::new(0x17, "and")
        .operands(&[Out("variable"), Word("value")])
        .means("Keeps the variable's bits that the value has too.")
        .decodes_to(BasicOp::And),
    Row::new(0x57, "or")
        .operands(&[Out("variable"), Word("value")])
        .means("Sets the value's bits in the variable.")
        .decodes_to(BasicOp::Or),
    Row::new(0x46, "increment")
        .operands(&[Out("variable")])
        .means("Adds one to the variable.")
        .decodes_to(BasicOp::Increment),
    Row::new(0xC6, "decrement")
        .operands(&[Out("variable")])
        .means("Subtracts one from the variable.")
        .decodes_to(BasicOp::Decrement),
    Row::new(0x26, "setVarRange")
        .operands(&[Out("first"), Counted(1)])
        .means("Fills a run of variables with unsigned bytes.")
        .decodes_to(BasicOp::SetBytes),
    Row::new(0xA6, "setVarRange.words")
        .operands(&[Out("first"), Counted(2)])
        .means("Fills a run of variables with signed words.")
        .decodes_to(BasicOp::SetWords),
    Row::new(0xAC, "expression")
        .operands(&[Out("variable"), Steps])
        .means("Works out a formula on a stack of its own, and sets the variable to the result.")
        .decodes_to(BasicOp::Expression),
    Row::new(0x18, "jump")
        .operands(&[Target])
        .means("Goes to the target.")
        .decodes_to(BasicOp::Jump),
    Row::new(0x48, "isEqual")
        .operands(&[In("variable"), Word("value"), Target])
        .means("Jumps unless the value equals the variable, both cut to 16 bits.")
        .decodes_to(BasicOp::IsEqual),
    Row::new(0x08, "isNotEqual")
        .operands(&[In("variable"), Word("value"), Target])
        .means("Jumps unless the value differs from the variable, both cut to 16 bits.")
        .decodes_to(BasicOp::IsNotEqual),
    Row::new(0x44, "isLess")
        .operands(&[In("variable"), Word("value"), Target])
        .means("Jumps unless the value is less than the variable, both cut to 16 bits.")
        .decodes_to(BasicOp::IsLess),
    Row::new(0x38, "isLessEqual")
        .operands(&[In("variable"), Word("value"), Target])
        .means("Jumps unless the value is at most the variable, both cut to 16 bits.")
        .decodes_to(BasicOp::IsLessEqual),
    Row::new(0x78, "isGreater")
        .operands(&[In("variable"), Word("value"), Target])
        .means("Jumps unless the value is greater than the variable, both cut to 16 bits.")
        .decodes_to(BasicOp::IsGreater),
    Row::new(0x04, "isGreaterEqual")
        .operands(&[In("variable"), Word("value"), Target])
        .means("Jumps unless the value is at least the variable, both cut to 16 bits.")
        .decodes_to(BasicOp::IsGreaterEqual),
    Row::new(0x28, "equalZero")
        .operands(&[In("variable"), Target])
        .means("Jumps unless the variable is zero.")
        .decodes_to(BasicOp::EqualZero),
    Row::new(0xA8, "notEqualZero")
        .operands(&[In("variable"), Target])
        .means("Jumps unless the variable is other than zero.")
        .decodes_to(BasicOp::NotEqualZero),
];
