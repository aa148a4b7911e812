//! From bytes to instructions. Each starts with a 32-bit word: 16 bits of operand, a byte of two
//! types, and the opcode on top. Constants and references follow it in words of their own.

use vm_core::{Cursor, fault};

use crate::error::{Result, fail};
use crate::game::REFERENCE_MASK;
use crate::instruction::*;

/// Branches use the three low bytes for a signed distance of 23 bits, in words.
pub(crate) const DISTANCE_MASK: u32 = 0x7F_FFFF;
/// The three low bytes of a `popenv` that leaves at once.
pub(crate) const DROP: u32 = 0xF0_0000;
/// The operand of a `pop.e` that has an owner alone below its values; one more adds an index.
pub(crate) const SWAP_WITHOUT_INDEX: i16 = 5;
/// The only `break` that this version has.
pub(crate) const CHECK_INDEX: i16 = -1;

// ANCHOR: decode
#[inline]
pub(crate) fn decode(cursor: &mut Cursor) -> Result<Instruction> {
    // The word is little-endian, so its opcode comes last, and says how to read what comes first.
    let Some(&[_, _, types, opcode]) = cursor.rest().first_chunk() else {
        fail!("the code ends inside an instruction")
    };
    let first = Type::from_nibble(types & 0xF);
    Ok(match opcode {
        op::B | op::BT | op::BF | op::PUSHENV | op::POPENV => branch(cursor, opcode)?,
        op::PUSH..=op::PUSHBLTN if first == Some(Type::Variable) => PushVariable {
            opcode,
            variable: variable(cursor, 1)?.1,
        }
        .into(),
        op::PUSH..=op::PUSHBLTN => PushConstant {
            opcode,
            constant: constant(cursor, first)?,
        }
        .into(),
        op::PUSHI if first == Some(Type::Short) => PushConstant {
            opcode,
            constant: constant(cursor, first)?,
        }
        .into(),
        op::POP if first == Some(Type::Short) => swap(cursor)?,
        op::POP => {
            let ([order, value], variable) = variable(cursor, 2)?;
            Pop {
                order,
                value,
                variable,
            }
            .into()
        }
        op::CALL => call(cursor)?,
        op::CMP => compare(cursor)?,
        op::DUP => dup(cursor)?,
        op::BREAK => check_index(cursor)?,
        _ => without_operand(cursor, opcode)?,
    })
}
// ANCHOR_END: decode

/// The top half of the first word: `used` types, then the opcode.
#[inline]
fn types_and_opcode(cursor: &mut Cursor, used: usize) -> Result<[Type; 2]> {
    let byte = cursor.u8("types")?;
    let mut types = [Type::Double; 2];
    for (index, nibble) in [byte & 0xF, byte >> 4].into_iter().enumerate() {
        let mask = 0xF << (4 * index);
        if index < used {
            let kind =
                Type::from_nibble(nibble).ok_or_else(|| fault!("there is no type {nibble}"))?;
            cursor.bits(mask, || {
                format!("type {}: {} (.{})", index + 1, kind.name(), kind.letter())
            });
            types[index] = kind;
        } else {
            cursor.bits(mask, || "unused".into());
        }
    }
    opcode_byte(cursor)?;
    Ok(types)
}

#[inline]
fn opcode_byte(cursor: &mut Cursor) -> Result<()> {
    let opcode = cursor.u8("opcode")?;
    cursor.means(|| opcode_row(opcode).map_or("", |row| row.mnemonic).into());
    Ok(())
}

#[inline]
fn without_operand(cursor: &mut Cursor, opcode: u8) -> Result<Instruction> {
    cursor.u16("unused")?;
    if let Some(operator) = Operator::from_opcode(opcode) {
        let [right, left] = types_and_opcode(cursor, 2)?;
        return Ok(Binary {
            operator,
            right,
            left,
        }
        .into());
    }
    let with_one_type: fn(Type) -> Instruction = match opcode {
        op::CONV => {
            return types_and_opcode(cursor, 2).map(|[from, to]| Convert { from, to }.into());
        }
        op::NEG => |kind| Negate(kind).into(),
        op::NOT => |kind| Not(kind).into(),
        op::POPZ => |kind| Discard(kind).into(),
        op::RET => |kind| Return(kind).into(),
        op::EXIT => |kind| Exit(kind).into(),
        op::PUSHI => fail!("pushi takes only a 16-bit integer"),
        _ => fail!("unknown opcode {opcode:#04x}"),
    };
    Ok(with_one_type(types_and_opcode(cursor, 1)?[0]))
}

#[inline]
fn branch(cursor: &mut Cursor, opcode: u8) -> Result<Instruction> {
    let [low, middle, high] = cursor.array("distance")?;
    let bits = u32::from_le_bytes([low, middle, high, 0]);
    let words = (bits << 9).cast_signed() >> 9;
    let target = cursor.start().wrapping_add_signed(words * 4);
    let drops = opcode == op::POPENV && bits == DROP;
    if drops {
        cursor.means(|| "no jump: leave the with".into());
    } else {
        cursor.bits(DISTANCE_MASK.into(), || {
            format!("{words:+} words from this instruction")
        });
        cursor.bits(1 << 23, || "unused".into());
    }
    opcode_byte(cursor)?;
    Ok(match opcode {
        op::B => Jump(target).into(),
        op::PUSHENV => PushEnv(target).into(),
        op::POPENV => PopEnv((!drops).then_some(target)).into(),
        _ => Branch {
            when: opcode == op::BT,
            target,
        }
        .into(),
    })
}

#[inline]
fn constant(cursor: &mut Cursor, kind: Option<Type>) -> Result<Constant> {
    let short = cursor.i16(if kind == Some(Type::Short) {
        "value"
    } else {
        "unused"
    })?;
    if kind == Some(Type::Short) {
        cursor.means(|| short.to_string());
    }
    let constant = match types_and_opcode(cursor, 1)?[0] {
        Type::Double => Constant::Double(cursor.f64("value")?),
        Type::Float => Constant::Float(cursor.f32("value")?),
        Type::Int => Constant::Int(cursor.i32("value")?),
        Type::Long => Constant::Long(cursor.i64("value")?),
        Type::Bool => Constant::Bool(cursor.i32("value")?),
        Type::String => Constant::String(cursor.u32("string")?),
        Type::Short | Type::Variable => return Ok(Constant::Short(short)),
    };
    cursor.means(|| match constant {
        Constant::String(index) => format!("number {index} in the STRG chunk"),
        _ => crate::text::number_text(constant),
    });
    Ok(constant)
}

#[inline]
fn variable(cursor: &mut Cursor, types_used: usize) -> Result<([Type; 2], Variable)> {
    let top = cursor
        .rest()
        .get(7)
        .map_or(Access::Plain as u8, |byte| byte & 0xF8);
    let Some(access) = Access::ALL.into_iter().find(|&access| access as u8 == top) else {
        fail!("there is no kind of variable access {top:#04x}")
    };
    let mut variable = Variable {
        access,
        scope: cursor.i16("owner")?,
        row: 0,
    };
    cursor.means(|| {
        variable
            .target()
            .map_or("unused: it is on the stack".into(), owner)
    });
    let types = types_and_opcode(cursor, types_used)?;
    variable.row = reference(cursor, "variable")?;
    cursor.bits((!REFERENCE_MASK).into(), || access_meaning(access).into());
    Ok((types, variable))
}

fn access_meaning(access: Access) -> &'static str {
    match access {
        Access::Array => "array: the owner and an index are on the stack",
        Access::StackTop => "stack top: the owner is on the stack",
        Access::Plain => "plain: the owner is in the instruction",
        Access::RoomInstance => "room instance: the owner is in the instruction, less 100000",
    }
}

#[inline]
fn reference(cursor: &mut Cursor, name: &'static str) -> Result<u32> {
    let row = cursor.u32(name)? & REFERENCE_MASK;
    cursor.bits(REFERENCE_MASK.into(), || {
        format!("{name} {row} (in a file, the distance to its next use)")
    });
    Ok(row)
}

#[inline]
fn call(cursor: &mut Cursor) -> Result<Instruction> {
    let arguments = cursor.u16("arguments")?;
    cursor.means(|| arguments.to_string());
    types_and_opcode(cursor, 1)?;
    let function = reference(cursor, "function")?;
    cursor.bits((!REFERENCE_MASK).into(), || "unused".into());
    Ok(Call {
        function,
        arguments,
    }
    .into())
}

#[inline]
fn compare(cursor: &mut Cursor) -> Result<Instruction> {
    cursor.u8("unused")?;
    let number = cursor.u8("relation")?;
    let Some(&(relation, word, phrase)) = Relation::ALL.get(usize::from(number).wrapping_sub(1))
    else {
        fail!("there is no comparison {number}")
    };
    cursor.means(|| format!("{word}: a {phrase} b"));
    let [right, left] = types_and_opcode(cursor, 2)?;
    Ok(Compare {
        relation,
        right,
        left,
    }
    .into())
}

fn dup(cursor: &mut Cursor) -> Result<Instruction> {
    let extra = cursor.u8("count")?;
    cursor.means(|| format!("{extra} + 1 times the type's size"));
    cursor.u8("unused")?;
    Ok(Dup {
        unit: types_and_opcode(cursor, 1)?[0],
        extra,
    }
    .into())
}

fn swap(cursor: &mut Cursor) -> Result<Instruction> {
    let with_index = match cursor.i16("size")? {
        SWAP_WITHOUT_INDEX => false,
        size if size == SWAP_WITHOUT_INDEX + 1 => true,
        size => fail!("pop.e takes 5 or 6, not {size}"),
    };
    cursor.means(|| {
        if with_index {
            "a value, an owner and an index"
        } else {
            "a value and an owner"
        }
        .into()
    });
    Ok(Swap {
        value: types_and_opcode(cursor, 2)?[1],
        with_index,
    }
    .into())
}

fn check_index(cursor: &mut Cursor) -> Result<Instruction> {
    let code = cursor.i16("kind")?;
    if code != CHECK_INDEX {
        fail!("break {code} belongs to a later version of the bytecode");
    }
    cursor.means(|| "-1: check an array index".into());
    types_and_opcode(cursor, 1)?;
    Ok(CheckIndex.into())
}

/// An entry from start to end: each offset, with its instruction unless the word there is none.
pub(crate) fn walk(
    bytes: &[u8],
) -> impl Iterator<Item = (std::ops::Range<u32>, Option<Instruction>)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let (start, mut cursor) = (offset, Cursor::new(bytes, offset));
        if cursor.rest().is_empty() {
            return None;
        }
        let instruction = decode(&mut cursor).ok();
        offset = if instruction.is_some() {
            cursor.offset()
        } else {
            (start + 4).min(bytes.len() as u32)
        };
        Some((start..offset, instruction))
    })
}
