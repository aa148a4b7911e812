//! The rows for assignment, arithmetic and comparison. Hundreds of ids come down to these.

use crate::arithmetic::Arithmetic::*;
use crate::arithmetic::Relation::*;
use crate::opcodes::row::Operation::{Assign, Calculate, Compare};
use crate::opcodes::row::{Family, Row};

/// The commands that change their first operand. GTA3script writes most of them as operators.
pub(super) const TWO_ADDRESS: &[Row] = &[
    Row::alternator("SET", Family::Int)
        .operands(&["target", "source"])
        .means("Sets {target} to {source}.")
        .runs(Assign(Set)),
    Row::alternator("SET", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to {source}.")
        .runs(Assign(Set)),
    Row::alternator("CSET", Family::Int)
        .operands(&["target", "source"])
        .means("Sets {target} to the float {source}, cut toward zero.")
        .runs(Assign(ToInt)),
    Row::alternator("CSET", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to the integer {source}, as a float.")
        .runs(Assign(ToFloat)),
    Row::alternator("ADD_THING_TO_THING", Family::Int)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} + {source}, as integers.")
        .runs(Assign(Add)),
    Row::alternator("ADD_THING_TO_THING", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} + {source}, as floats.")
        .runs(Assign(AddFloat)),
    Row::alternator("SUB_THING_FROM_THING", Family::Int)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} - {source}, as integers.")
        .runs(Assign(Subtract)),
    Row::alternator("SUB_THING_FROM_THING", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} - {source}, as floats.")
        .runs(Assign(SubtractFloat)),
    Row::alternator("MULT_THING_BY_THING", Family::Int)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} * {source}, as integers.")
        .runs(Assign(Multiply)),
    Row::alternator("MULT_THING_BY_THING", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} * {source}, as floats.")
        .runs(Assign(MultiplyFloat)),
    Row::alternator("DIV_THING_BY_THING", Family::Int)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} / {source}, as integers, cut toward zero.")
        .runs(Assign(Divide)),
    Row::alternator("DIV_THING_BY_THING", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} / {source}, as floats.")
        .runs(Assign(DivideFloat)),
    Row::alternator("ADD_THING_TO_THING_TIMED", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} + the time step * {source}, as floats.")
        .runs(Assign(AddTimed)),
    Row::alternator("SUB_THING_FROM_THING_TIMED", Family::Float)
        .operands(&["target", "source"])
        .means("Sets {target} to {target} - the time step * {source}, as floats.")
        .runs(Assign(SubtractTimed)),
    Row::alternator("ABS", Family::Int)
        .operands(&["target"])
        .means("Sets {target} to the absolute value of {target}.")
        .runs(Assign(Abs)),
    Row::alternator("ABS", Family::Float)
        .operands(&["target"])
        .means("Sets {target} to the absolute value of {target}.")
        .runs(Assign(AbsFloat)),
    Row::alternator("SET_BIT", Family::Int)
        .operands(&["target", "bit"])
        .means("Sets {target} to {target} with bit {bit} set.")
        .runs(Assign(SetBit)),
    Row::alternator("CLEAR_BIT", Family::Int)
        .operands(&["target", "bit"])
        .means("Sets {target} to {target} with bit {bit} clear.")
        .runs(Assign(ClearBit)),
    Row::new("MOD_THING_BY_THING")
        .operands(&["target", "source"])
        .means("Sets {target} to {target} % {source}, as integers.")
        .runs(Assign(Remainder)),
    Row::new("BITWISE_AND_THING_WITH_THING")
        .operands(&["target", "source"])
        .means("Sets {target} to {target} and {source}, as bits.")
        .runs(Assign(And)),
    Row::new("BITWISE_OR_THING_WITH_THING")
        .operands(&["target", "source"])
        .means("Sets {target} to {target} or {source}, as bits.")
        .runs(Assign(Or)),
    Row::new("BITWISE_XOR_THING_WITH_THING")
        .operands(&["target", "source"])
        .means("Sets {target} to {target} xor {source}, as bits.")
        .runs(Assign(Xor)),
    Row::new("BITWISE_NOT")
        .operands(&["target"])
        .means("Sets {target} to {target} with every bit inverted.")
        .runs(Assign(Not)),
    Row::new("BITWISE_SHL_THING_BY_THING")
        .operands(&["target", "source"])
        .means("Sets {target} to {target} << {source}, as bits.")
        .runs(Assign(ShiftLeft)),
    Row::new("BITWISE_SHR_THING_BY_THING")
        .operands(&["target", "source"])
        .means("Sets {target} to {target} >> {source}, as bits.")
        .runs(Assign(ShiftRight)),
];

/// CLEO's commands that store their result in an operand of its own.
pub(super) const THREE_ADDRESS: &[Row] = &[
    Row::new("INT_ADD")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} + {right}, as integers.")
        .runs(Calculate(Add)),
    Row::new("INT_SUB")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} - {right}, as integers.")
        .runs(Calculate(Subtract)),
    Row::new("INT_MUL")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} * {right}, as integers.")
        .runs(Calculate(Multiply)),
    Row::new("INT_DIV")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} / {right}, as integers, cut toward zero.")
        .runs(Calculate(Divide)),
    Row::new("MOD")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} % {right}, as integers.")
        .runs(Calculate(Remainder)),
    Row::new("BIT_AND")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} and {right}, as bits.")
        .runs(Calculate(And)),
    Row::new("BIT_OR")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} or {right}, as bits.")
        .runs(Calculate(Or)),
    Row::new("BIT_XOR")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} xor {right}, as bits.")
        .runs(Calculate(Xor)),
    Row::new("BIT_NOT")
        .operands(&["value", "result"])
        .means("Sets {result} to {value} with every bit inverted.")
        .runs(Calculate(Not)),
    Row::new("BIT_SHL")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} << {right}, as bits.")
        .runs(Calculate(ShiftLeft)),
    Row::new("BIT_SHR")
        .operands(&["left", "right", "result"])
        .means("Sets {result} to {left} >> {right}, as bits.")
        .runs(Calculate(ShiftRight)),
];

/// The commands that compare two numbers.
pub(super) const COMPARISONS: &[Row] = &[
    Row::alternator("IS_THING_EQUAL_TO_THING", Family::Int)
        .operands(&["left", "right"])
        .means("Tests whether {left} = {right}, as integers, for the compare flag.")
        .runs(Compare(Equal)),
    Row::alternator("IS_THING_EQUAL_TO_THING", Family::Float)
        .operands(&["left", "right"])
        .means("Tests whether {left} = {right}, as floats, for the compare flag.")
        .runs(Compare(EqualFloat)),
    Row::alternator("IS_THING_GREATER_THAN_THING", Family::Int)
        .operands(&["left", "right"])
        .means("Tests whether {left} > {right}, as integers, for the compare flag.")
        .runs(Compare(Greater)),
    Row::alternator("IS_THING_GREATER_THAN_THING", Family::Float)
        .operands(&["left", "right"])
        .means("Tests whether {left} > {right}, as floats, for the compare flag.")
        .runs(Compare(GreaterFloat)),
    Row::alternator("IS_THING_GREATER_OR_EQUAL_TO_THING", Family::Int)
        .operands(&["left", "right"])
        .means("Tests whether {left} >= {right}, as integers, for the compare flag.")
        .runs(Compare(AtLeast)),
    Row::alternator("IS_THING_GREATER_OR_EQUAL_TO_THING", Family::Float)
        .operands(&["left", "right"])
        .means("Tests whether {left} >= {right}, as floats, for the compare flag.")
        .runs(Compare(AtLeastFloat)),
    Row::alternator("IS_BIT_SET", Family::Int)
        .operands(&["value", "bit"])
        .means("Tests whether {value} has bit {bit} set, for the compare flag.")
        .runs(Compare(BitSet)),
];
