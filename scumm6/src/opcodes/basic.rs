//! The rows for the stack, variables, arithmetic and jumps. Loops spend their time on these, so
//! each decodes to an instruction with a type of its own.

use super::row::Field::{Byte, ByteVariable, Target, Word, WordVariable};
use super::row::{BasicOp, Row};

pub(super) const GROUPS: &[&[Row]] = &[VARIABLES, ELEMENTS, STACK, JUMPS, OPERATORS];

/// Constants and variables. Most have a form with a byte for an operand, and one with a word.
const VARIABLES: &[Row] = &[
    Row::new(0x00, "pushByte")
        .operands(&[Byte])
        .pushes(&["value"])
        .means("Pushes a number from 0 to 255.")
        .decodes_to(BasicOp::Push),
    Row::new(0x01, "pushWord")
        .operands(&[Word])
        .pushes(&["value"])
        .means("Pushes a number from -32768 to 32767.")
        .decodes_to(BasicOp::Push),
    Row::new(0x02, "pushByteVar")
        .operands(&[ByteVariable])
        .pushes(&["value"])
        .means("Reads one of the first 256 globals.")
        .decodes_to(BasicOp::Load),
    Row::new(0x03, "pushWordVar")
        .operands(&[WordVariable])
        .pushes(&["value"])
        .means("Reads a variable.")
        .decodes_to(BasicOp::Load),
    Row::new(0x42, "writeByteVar")
        .operands(&[ByteVariable])
        .pops(&["value"])
        .means("Stores into one of the first 256 globals.")
        .decodes_to(BasicOp::Store),
    Row::new(0x43, "writeWordVar")
        .operands(&[WordVariable])
        .pops(&["value"])
        .means("Stores into a variable.")
        .decodes_to(BasicOp::Store),
    Row::new(0x4E, "byteVarInc")
        .operands(&[ByteVariable])
        .means("Adds 1 to one of the first 256 globals.")
        .decodes_to(BasicOp::Increment),
    Row::new(0x4F, "wordVarInc")
        .operands(&[WordVariable])
        .means("Adds 1 to a variable.")
        .decodes_to(BasicOp::Increment),
    Row::new(0x56, "byteVarDec")
        .operands(&[ByteVariable])
        .means("Takes 1 from one of the first 256 globals.")
        .decodes_to(BasicOp::Decrement),
    Row::new(0x57, "wordVarDec")
        .operands(&[WordVariable])
        .means("Takes 1 from a variable.")
        .decodes_to(BasicOp::Decrement),
];

/// The elements of arrays.
const ELEMENTS: &[Row] = &[
    Row::new(0x06, "byteArrayRead")
        .operands(&[ByteVariable])
        .pops(&["index"])
        .pushes(&["value"])
        .means("Reads an element of the array whose number is in one of the first 256 globals.")
        .decodes_to(BasicOp::LoadElement),
    Row::new(0x07, "wordArrayRead")
        .operands(&[WordVariable])
        .pops(&["index"])
        .pushes(&["value"])
        .means("Reads an element of the array whose number is in the variable.")
        .decodes_to(BasicOp::LoadElement),
    Row::new(0x0A, "byteArrayIndexedRead")
        .operands(&[ByteVariable])
        .pops(&["row", "column"])
        .pushes(&["value"])
        .means(
            "Reads an element of the two-dimensional array whose number is in one of the first \
             256 globals.",
        )
        .decodes_to(BasicOp::LoadElementOfRow),
    Row::new(0x0B, "wordArrayIndexedRead")
        .operands(&[WordVariable])
        .pops(&["row", "column"])
        .pushes(&["value"])
        .means("Reads an element of the two-dimensional array whose number is in the variable.")
        .decodes_to(BasicOp::LoadElementOfRow),
    Row::new(0x46, "byteArrayWrite")
        .operands(&[ByteVariable])
        .pops(&["index", "value"])
        .means("Stores into the array whose number is in one of the first 256 globals.")
        .decodes_to(BasicOp::StoreElement),
    Row::new(0x47, "wordArrayWrite")
        .operands(&[WordVariable])
        .pops(&["index", "value"])
        .means("Stores into the array whose number is in the variable.")
        .decodes_to(BasicOp::StoreElement),
    Row::new(0x4A, "byteArrayIndexedWrite")
        .operands(&[ByteVariable])
        .pops(&["row", "column", "value"])
        .means(
            "Stores into the two-dimensional array whose number is in one of the first 256 \
             globals.",
        )
        .decodes_to(BasicOp::StoreElementOfRow),
    Row::new(0x4B, "wordArrayIndexedWrite")
        .operands(&[WordVariable])
        .pops(&["row", "column", "value"])
        .means("Stores into the two-dimensional array whose number is in the variable.")
        .decodes_to(BasicOp::StoreElementOfRow),
    Row::new(0x52, "byteArrayInc")
        .operands(&[ByteVariable])
        .pops(&["index"])
        .means("Adds 1 to an element of the array whose number is in one of the first 256 globals.")
        .decodes_to(BasicOp::IncrementElement),
    Row::new(0x53, "wordArrayInc")
        .operands(&[WordVariable])
        .pops(&["index"])
        .means("Adds 1 to an element of the array whose number is in the variable.")
        .decodes_to(BasicOp::IncrementElement),
    Row::new(0x5A, "byteArrayDec")
        .operands(&[ByteVariable])
        .pops(&["index"])
        .means(
            "Takes 1 from an element of the array whose number is in one of the first 256 \
             globals.",
        )
        .decodes_to(BasicOp::DecrementElement),
    Row::new(0x5B, "wordArrayDec")
        .operands(&[WordVariable])
        .pops(&["index"])
        .means("Takes 1 from an element of the array whose number is in the variable.")
        .decodes_to(BasicOp::DecrementElement),
];

/// Rearranging the stack.
const STACK: &[Row] = &[
    Row::new(0x0C, "dup")
        .pops(&["value"])
        .pushes(&["value", "value"])
        .means("Copies the top of the stack.")
        .decodes_to(BasicOp::Duplicate),
    Row::new(0x1A, "pop")
        .pops(&["value"])
        .means("Throws the top of the stack away.")
        .decodes_to(BasicOp::Discard),
    Row::new(0xA7, "pop2")
        .pops(&["value"])
        .means("Throws the top of the stack away, as `pop` does.")
        .decodes_to(BasicOp::Discard),
];

/// Jumps and branches.
const JUMPS: &[Row] = &[
    Row::new(0x5C, "if")
        .operands(&[Target])
        .pops(&["condition"])
        .means("Jumps if the condition is not zero.")
        .decodes_to(BasicOp::JumpIf),
    Row::new(0x5D, "ifNot")
        .operands(&[Target])
        .pops(&["condition"])
        .means("Jumps if the condition is zero.")
        .decodes_to(BasicOp::JumpUnless),
    Row::new(0x73, "jump")
        .operands(&[Target])
        .means("Jumps.")
        .decodes_to(BasicOp::Jump),
];

/// Arithmetic, comparisons and logic.
const OPERATORS: &[Row] = &[
    Row::new(0x0D, "not")
        .pops(&["value"])
        .pushes(&["result"])
        .means("Gives 1 for zero, and 0 for anything else.")
        .decodes_to(BasicOp::Not),
    Row::new(0x0E, "eq")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives 1 if a equals b, and otherwise 0.")
        .decodes_to(BasicOp::Equal),
    Row::new(0x0F, "neq")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives 1 if a differs from b, and otherwise 0.")
        .decodes_to(BasicOp::NotEqual),
    Row::new(0x10, "gt")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives 1 if a is greater than b, and otherwise 0.")
        .decodes_to(BasicOp::Greater),
    Row::new(0x11, "lt")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives 1 if a is less than b, and otherwise 0.")
        .decodes_to(BasicOp::Less),
    Row::new(0x12, "le")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives 1 if a is at most b, and otherwise 0.")
        .decodes_to(BasicOp::LessEqual),
    Row::new(0x13, "ge")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives 1 if a is at least b, and otherwise 0.")
        .decodes_to(BasicOp::GreaterEqual),
    Row::new(0x14, "add")
        .pops(&["a", "b"])
        .pushes(&["sum"])
        .means("Adds, in 32 bits.")
        .decodes_to(BasicOp::Add),
    Row::new(0x15, "sub")
        .pops(&["a", "b"])
        .pushes(&["difference"])
        .means("Takes b from a, in 32 bits.")
        .decodes_to(BasicOp::Subtract),
    Row::new(0x16, "mul")
        .pops(&["a", "b"])
        .pushes(&["product"])
        .means("Multiplies, in 32 bits.")
        .decodes_to(BasicOp::Multiply),
    Row::new(0x17, "div")
        .pops(&["a", "b"])
        .pushes(&["quotient"])
        .means("Divides a by b, rounding towards zero. Dividing by zero halts.")
        .decodes_to(BasicOp::Divide),
    Row::new(0x18, "land")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means(
            "Gives 1 if neither a nor b is zero, and otherwise 0. Both have already been worked \
             out.",
        )
        .decodes_to(BasicOp::LogicalAnd),
    Row::new(0x19, "lor")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives 1 if a or b is not zero, and otherwise 0. Both have already been worked out.")
        .decodes_to(BasicOp::LogicalOr),
    Row::new(0xD6, "band")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Keeps the bits that are set in both a and b.")
        .decodes_to(BasicOp::BitAnd),
    Row::new(0xD7, "bor")
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Keeps the bits that are set in either a or b.")
        .decodes_to(BasicOp::BitOr),
];
