//! From bytes to an [`Instruction`]. An opcode's top bits say whether each operand is a literal or
//! a variable, so the length of an instruction depends on them.

mod call;
mod operands;

use vm_core::{Cursor, Fault, fault};

use self::operands::{Modes, place, target};
use crate::instruction::*;
use crate::limits::EXPRESSION_TERMS;
use crate::opcodes::{self, BasicOp, END, Op};

/// Decodes the instruction at the cursor.
#[inline]
pub fn decode(cursor: &mut Cursor) -> Result<Instruction, Fault> {
    decode_within(cursor, false)
}

// ANCHOR: decode
/// `nested` says that the instruction is a step of an expression.
fn decode_within(cursor: &mut Cursor, nested: bool) -> Result<Instruction, Fault> {
    let opcode = cursor.u8("opcode")?;
    let row = opcodes::row(opcode).ok_or_else(|| fault!("unknown opcode {opcode:#04x}"))?;
    let mut modes = Modes::of(cursor, opcode, row, !row.mode_bits());
    let Op::Basic(op) = row.op else {
        return Ok(Instruction::Call(Box::new(call::decode(cursor, row, modes)?)));
    };
    // The variable comes first, and takes no mode bit.
    let variable = match op {
        BasicOp::Jump => return Ok(Instruction::Jump(Jump { target: target(cursor)? })),
        _ => place(cursor, "variable")?,
    };
    let mut update = |operator, cursor: &mut Cursor| {
        Ok(Instruction::Update(Update { operator, to: variable, value: modes.word(cursor, "value")? }))
    };
    match op {
        BasicOp::Add => update(Operator::Add, cursor),
        BasicOp::Subtract => update(Operator::Subtract, cursor),
        BasicOp::Multiply => update(Operator::Multiply, cursor),
        BasicOp::Divide => update(Operator::Divide, cursor),
        BasicOp::And => update(Operator::And, cursor),
        BasicOp::Or => update(Operator::Or, cursor),
        BasicOp::Increment => Ok(Instruction::Count(Count { to: variable, by: 1 })),
        BasicOp::Decrement => Ok(Instruction::Count(Count { to: variable, by: -1 })),
        BasicOp::IsEqual => compare(cursor, modes, variable, Relation::Equal),
        BasicOp::IsNotEqual => compare(cursor, modes, variable, Relation::NotEqual),
        BasicOp::IsLess => compare(cursor, modes, variable, Relation::Less),
        BasicOp::IsLessEqual => compare(cursor, modes, variable, Relation::LessEqual),
        BasicOp::IsGreater => compare(cursor, modes, variable, Relation::Greater),
        BasicOp::IsGreaterEqual => compare(cursor, modes, variable, Relation::GreaterEqual),
        BasicOp::EqualZero => test_zero(cursor, variable, true),
        BasicOp::NotEqualZero => test_zero(cursor, variable, false),
        BasicOp::SetBytes => set_range(cursor, variable, false),
        BasicOp::SetWords => set_range(cursor, variable, true),
        BasicOp::Expression if nested => Err(fault!("an expression cannot hold another")),
        BasicOp::Expression => expression(cursor, variable),
        BasicOp::Move | BasicOp::Jump => {
            Ok(Instruction::Move(Move { to: variable, value: modes.word(cursor, "value")? }))
        }
    }
}
// ANCHOR_END: decode

fn compare(
    cursor: &mut Cursor,
    mut modes: Modes,
    variable: Place,
    relation: Relation,
) -> Result<Instruction, Fault> {
    let value = modes.word(cursor, "value")?;
    Ok(Instruction::Compare(Compare { relation, variable, value, target: target(cursor)? }))
}

fn test_zero(cursor: &mut Cursor, variable: Place, zero: bool) -> Result<Instruction, Fault> {
    Ok(Instruction::TestZero(TestZero { zero, variable, target: target(cursor)? }))
}

fn set_range(cursor: &mut Cursor, first: Place, words: bool) -> Result<Instruction, Fault> {
    let count = cursor.u8("count")?;
    cursor.means(|| count.to_string());
    if count == 0 {
        // The original counts down before it tests, so 0 runs through all memory.
        return Err(fault!("setVarRange has a count of 0"));
    }
    let values = (0..count).map(|_| Ok(operands::literal(cursor, "value", 1 + usize::from(words))? as i16));
    Ok(Instruction::SetRange(SetRange { first, words, values: values.collect::<Result<_, Fault>>()? }))
}

/// The steps of an expression, by their low five bits.
pub(crate) mod step {
    use crate::instruction::Operator;

    pub const MASK: u8 = 0x1F;
    pub const PUSH: u8 = 1;
    pub const RUN: u8 = 6;
    pub const OPERATORS: [(u8, Operator, &str); 4] = [
        (2, Operator::Add, "+"),
        (3, Operator::Subtract, "-"),
        (4, Operator::Multiply, "*"),
        (5, Operator::Divide, "/"),
    ];
}

// ANCHOR: expression
fn expression(cursor: &mut Cursor, to: Place) -> Result<Instruction, Fault> {
    let mut terms = Vec::new();
    loop {
        let byte = cursor.u8("step")?;
        terms.push(match byte & step::MASK {
            _ if byte == END => break,
            step::PUSH => {
                cursor.means(|| "push".into());
                cursor.bits(step::MASK.into(), || "push".into());
                Term::Push(Modes::new(cursor, byte).word(cursor, "value")?)
            }
            step::RUN => {
                cursor.means(|| "run an instruction, then push global 0".into());
                Term::Run(Box::new(decode_within(cursor, true)?))
            }
            code => {
                let known = step::OPERATORS.into_iter().find(|&(known, ..)| known == code);
                let (_, operator, sign) =
                    known.ok_or_else(|| fault!("unknown expression step {byte:#04x}"))?;
                cursor.means(|| format!("pop b, pop a, push a {sign} b"));
                Term::Apply(operator)
            }
        });
        if terms.len() > EXPRESSION_TERMS {
            return Err(fault!("an expression has more than {EXPRESSION_TERMS} steps"));
        }
    }
    cursor.means(|| "pop the result".into());
    Ok(Instruction::Expression(Box::new(Expression { to, start: cursor.start(), terms: terms.into() })))
}
// ANCHOR_END: expression
