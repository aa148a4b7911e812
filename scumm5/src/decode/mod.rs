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

/// `nested` says that the instruction is a step of an expression.
fn decode_within(cursor: &mut Cursor, nested: bool) -> Result<Instruction, Fault> {
    let opcode = cursor.u8("opcode")?;
    let row = opcodes::row(opcode).ok_or_else(|| fault!("unknown opcode {opcode:#04x}"))?;
    let mut modes = Modes::of(cursor, opcode, row, !row.mode_bits());
    let Op::Basic(op) = row.op else {
        return Ok(Instruction::Call(Box::new(call::decode(
            cursor, row, modes,
        )?)));
    };
    match op {
        BasicOp::Move => {
            // The variable comes first, and takes no mode bit.
            let to = place(cursor, "variable")?;
            Ok(Move {
                to,
                value: modes.word(cursor, "value")?,
            }
            .into())
        }
        BasicOp::Add => update(cursor, modes, Operator::Add),
        BasicOp::Subtract => update(cursor, modes, Operator::Subtract),
        BasicOp::Multiply => update(cursor, modes, Operator::Multiply),
        BasicOp::Divide => update(cursor, modes, Operator::Divide),
        BasicOp::And => update(cursor, modes, Operator::And),
        BasicOp::Or => update(cursor, modes, Operator::Or),
        BasicOp::Increment => Ok(Count {
            to: place(cursor, "variable")?,
            by: 1,
        }
        .into()),
        BasicOp::Decrement => Ok(Count {
            to: place(cursor, "variable")?,
            by: -1,
        }
        .into()),
        BasicOp::Jump => Ok(Jump {
            target: target(cursor)?,
        }
        .into()),
        BasicOp::IsEqual => compare(cursor, modes, Relation::Equal),
        BasicOp::IsNotEqual => compare(cursor, modes, Relation::NotEqual),
        BasicOp::IsLess => compare(cursor, modes, Relation::Less),
        BasicOp::IsLessEqual => compare(cursor, modes, Relation::LessEqual),
        BasicOp::IsGreater => compare(cursor, modes, Relation::Greater),
        BasicOp::IsGreaterEqual => compare(cursor, modes, Relation::GreaterEqual),
        BasicOp::EqualZero => test_zero(cursor, true),
        BasicOp::NotEqualZero => test_zero(cursor, false),
        BasicOp::SetBytes => set_range(cursor, false),
        BasicOp::SetWords => set_range(cursor, true),
        BasicOp::Expression if nested => Err(fault!("an expression cannot hold another")),
        BasicOp::Expression => expression(cursor),
    }
}

fn update(cursor: &mut Cursor, mut modes: Modes, operator: Operator) -> Result<Instruction, Fault> {
    let to = place(cursor, "variable")?;
    Ok(Update {
        operator,
        to,
        value: modes.word(cursor, "value")?,
    }
    .into())
}

fn compare(
    cursor: &mut Cursor,
    mut modes: Modes,
    relation: Relation,
) -> Result<Instruction, Fault> {
    let (variable, value) = (place(cursor, "variable")?, modes.word(cursor, "value")?);
    Ok(Compare {
        relation,
        variable,
        value,
        target: target(cursor)?,
    }
    .into())
}

fn test_zero(cursor: &mut Cursor, zero: bool) -> Result<Instruction, Fault> {
    let variable = place(cursor, "variable")?;
    Ok(TestZero {
        zero,
        variable,
        target: target(cursor)?,
    }
    .into())
}

fn set_range(cursor: &mut Cursor, words: bool) -> Result<Instruction, Fault> {
    let first = place(cursor, "first variable")?;
    let count = cursor.u8("count")?;
    cursor.means(|| count.to_string());
    if count == 0 {
        // The original counts down before it tests, so 0 runs through all memory.
        return Err(fault!("setVarRange has a count of 0"));
    }
    let values =
        (0..count).map(|_| Ok(operands::literal(cursor, "value", 1 + usize::from(words))? as i16));
    Ok(Instruction::SetRange(SetRange {
        first,
        words,
        values: values.collect::<Result<_, Fault>>()?,
    }))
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

fn expression(cursor: &mut Cursor) -> Result<Instruction, Fault> {
    let to = place(cursor, "variable")?;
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
                let known = step::OPERATORS
                    .into_iter()
                    .find(|&(known, ..)| known == code);
                let (_, operator, sign) =
                    known.ok_or_else(|| fault!("unknown expression step {byte:#04x}"))?;
                cursor.means(|| format!("pop b, pop a, push a {sign} b"));
                Term::Apply(operator)
            }
        });
        if terms.len() > EXPRESSION_TERMS {
            return Err(fault!(
                "an expression has more than {EXPRESSION_TERMS} steps"
            ));
        }
    }
    cursor.means(|| "pop the result".into());
    Ok(Instruction::Expression(Box::new(Expression {
        to,
        start: cursor.start(),
        terms: terms.into(),
    })))
}
