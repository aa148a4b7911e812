//! From bytes to instructions. Each starts with a 32-bit word: 16 bits of operand, a byte of two
//! types, and the opcode on top. Constants and references follow it in words of their own.

use std::ops::Range;

use gmbc16_container::REFERENCE_MASK;
use gmbc16_runner::error::{Result, fail};
use gmbc16_runner::game::scope;
use vm_core::Cursor;

use crate::instruction::*;
use crate::opcodes::{self, Operation, Row};

/// The bytes in a word. Every instruction is one, two or three words long.
pub(crate) const WORD: u32 = 4;
/// Where the opcode lies in an instruction: it is the top byte of a little-endian word.
pub(crate) const OPCODE_OFFSET: usize = 3;
/// Where the kind of access lies in an instruction that names a variable: it tops the second word.
const ACCESS_OFFSET: usize = 7;
const ACCESS_MASK: u8 = 0xF8;
/// Branches use the three low bytes for a signed distance of this many bits, in words.
const DISTANCE_BITS: u32 = 23;
pub(crate) const DISTANCE_MASK: u32 = (1 << DISTANCE_BITS) - 1;
/// The three low bytes of a `popenv` that leaves at once.
pub(crate) const DROP: u32 = 0xF0_0000;
/// The operand of a `pop.e` that has an owner alone below its values.
pub(crate) const SWAP_WITHOUT_INDEX: i16 = 5;
/// The operand of a `pop.e` that has an owner and an index below its values.
pub(crate) const SWAP_WITH_INDEX: i16 = 6;
/// The only `break` that this version has.
pub(crate) const CHECK_INDEX: i16 = -1;

#[inline]
pub(crate) fn decode(cursor: &mut Cursor) -> Result<Instruction> {
    // The word is little-endian, so its opcode comes last, and says how to read what comes first.
    let Some(&[_, _, types, opcode]) = cursor.rest().first_chunk() else {
        fail!("the code ends inside an instruction")
    };
    let Some(row) = opcodes::by_code(opcode) else {
        cursor.u16("unused")?;
        fail!("unknown opcode {opcode:#04x}")
    };
    let first_type = Type::from_nibble(types & 0xF);

    match (row.operation, first_type) {
        (Operation::Push, Some(Type::Variable)) => push_variable(cursor, row),
        (Operation::Push | Operation::PushImmediate, Some(Type::Short)) => push_short(cursor, row),
        (Operation::Push, _) => push_constant(cursor, row),
        (Operation::Pop, Some(Type::Short)) => swap(cursor, row),
        (Operation::Pop, _) => pop(cursor, row),
        (Operation::Jump, _) => Ok(Jump(target(cursor, row)?).into()),
        (Operation::Branch { when }, _) => branch(cursor, row, when),
        (Operation::PushEnv, _) => Ok(PushEnv(target(cursor, row)?).into()),
        (Operation::PopEnv, _) => pop_env(cursor, row),
        (Operation::Call, _) => call(cursor, row),
        (Operation::Compare, _) => compare(cursor, row),
        (Operation::Dup, _) => dup(cursor, row),
        (Operation::CheckIndex, _) => check_index(cursor, row),
        _ => with_types_alone(cursor, row),
    }
}

/// The two nibbles of the type byte, the low one first. One that the opcode does not use is
/// `Double`, whose nibble is 0.
struct Types {
    first: Type,
    second: Type,
}

/// Reads the top half of the first word: the types, and then the opcode.
#[inline]
fn types_and_opcode(cursor: &mut Cursor, row: &Row) -> Result<Types> {
    let byte = cursor.u8("types")?;
    let first = type_nibble(cursor, row, byte, 0)?;
    let second = type_nibble(cursor, row, byte, 1)?;
    opcode(cursor, row)?;
    Ok(Types { first, second })
}

#[inline]
fn type_nibble(cursor: &mut Cursor, row: &Row, byte: u8, index: usize) -> Result<Type> {
    let shift = 4 * index;
    if index >= row.types {
        cursor.bits(0xF << shift, || "unused".into());
        return Ok(Type::Double);
    }

    let nibble = (byte >> shift) & 0xF;
    let Some(kind) = Type::from_nibble(nibble) else {
        fail!("there is no type {nibble}")
    };
    cursor.bits(0xF << shift, || {
        format!("type {}: {} (.{})", index + 1, kind.name(), kind.letter())
    });
    Ok(kind)
}

#[inline]
fn opcode(cursor: &mut Cursor, row: &Row) -> Result<()> {
    cursor.u8("opcode")?;
    cursor.means(|| row.mnemonic.into());
    Ok(())
}

#[inline]
fn with_types_alone(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    cursor.u16("unused")?;
    if row.operation == Operation::PushImmediate {
        fail!("pushi takes only a 16-bit integer");
    }

    let Types { first, second } = types_and_opcode(cursor, row)?;
    Ok(match row.operation {
        Operation::Binary(operator) => Binary {
            operator,
            right: first,
            left: second,
        }
        .into(),
        Operation::Convert => Convert {
            from: first,
            to: second,
        }
        .into(),
        Operation::Negate => Negate(first).into(),
        Operation::Not => Not(first).into(),
        Operation::Discard => Discard(first).into(),
        Operation::Return => Return(first).into(),
        _ => Exit(first).into(),
    })
}

/// Reads a jump's one word, and gives the offset that it leads to.
#[inline]
fn target(cursor: &mut Cursor, row: &Row) -> Result<u32> {
    let [low, middle, high] = cursor.array("distance")?;
    let bits = u32::from_le_bytes([low, middle, high, 0]);
    // Shifting the distance to the top of the word and back copies its sign into the rest.
    let spare_bits = u32::BITS - DISTANCE_BITS;
    let words = (bits << spare_bits).cast_signed() >> spare_bits;
    cursor.bits(DISTANCE_MASK.into(), || {
        format!("{words:+} words from this instruction")
    });
    cursor.bits(1 << DISTANCE_BITS, || "unused".into());

    opcode(cursor, row)?;
    Ok(cursor
        .start()
        .wrapping_add_signed(words * WORD.cast_signed()))
}

#[inline]
fn branch(cursor: &mut Cursor, row: &Row, when: bool) -> Result<Instruction> {
    let target = target(cursor, row)?;
    Ok(Branch { when, target }.into())
}

fn pop_env(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let drop = &DROP.to_le_bytes()[..OPCODE_OFFSET];
    if !cursor.rest().starts_with(drop) {
        return Ok(PopEnv(Some(target(cursor, row)?)).into());
    }

    cursor.array::<OPCODE_OFFSET>("distance")?;
    cursor.means(|| "no jump: leave the with".into());
    opcode(cursor, row)?;
    Ok(PopEnv(None).into())
}

/// A 16-bit integer fits in the first word.
#[inline]
fn push_short(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let number = cursor.i16("value")?;
    cursor.means(|| number.to_string());
    types_and_opcode(cursor, row)?;
    Ok(PushConstant {
        opcode: row.code,
        constant: Constant::Short(number),
    }
    .into())
}

/// Any other constant follows the first word.
#[inline]
fn push_constant(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    cursor.i16("unused")?;
    let constant = match types_and_opcode(cursor, row)?.first {
        Type::Double => Constant::Double(cursor.f64("value")?),
        Type::Float => Constant::Float(cursor.f32("value")?),
        Type::Long => Constant::Long(cursor.i64("value")?),
        Type::Bool => Constant::Bool(cursor.i32("value")?),
        Type::String => Constant::String(cursor.u32("string")?),
        _ => Constant::Int(cursor.i32("value")?),
    };
    cursor.means(|| match constant {
        Constant::String(index) => format!("number {index} in the STRG chunk"),
        number => number.to_string(),
    });
    Ok(PushConstant {
        opcode: row.code,
        constant,
    }
    .into())
}

#[inline]
fn push_variable(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let (_, variable) = variable(cursor, row)?;
    Ok(PushVariable {
        opcode: row.code,
        variable,
    }
    .into())
}

#[inline]
fn pop(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let (types, variable) = variable(cursor, row)?;
    Ok(Pop {
        order: types.first,
        value: types.second,
        variable,
    }
    .into())
}

/// Reads both words of an instruction that names a variable.
#[inline]
fn variable(cursor: &mut Cursor, row: &Row) -> Result<(Types, Variable)> {
    // The access says what the first field means, so it is looked at ahead of its turn.
    let access = match cursor.rest().get(ACCESS_OFFSET) {
        Some(byte) => access(byte & ACCESS_MASK)?,
        None => Access::Plain,
    };

    let mut variable = Variable {
        access,
        scope: cursor.i16("owner")?,
        row: 0,
    };
    cursor.means(|| match variable.target() {
        Some(target) => scope::describe(target),
        None => "unused: it is on the stack".into(),
    });
    let types = types_and_opcode(cursor, row)?;

    variable.row = reference(cursor, "variable")?;
    cursor.bits((!REFERENCE_MASK).into(), || access_meaning(access).into());
    Ok((types, variable))
}

#[inline]
fn access(bits: u8) -> Result<Access> {
    match Access::ALL.into_iter().find(|&access| access as u8 == bits) {
        Some(access) => Ok(access),
        None => fail!("there is no kind of variable access {bits:#04x}"),
    }
}

fn access_meaning(access: Access) -> &'static str {
    match access {
        Access::Array => "array: the owner and an index are on the stack",
        Access::StackTop => "stack top: the owner is on the stack",
        Access::Plain => "plain: the owner is in the instruction",
        Access::RoomInstance => "room instance: the owner is in the instruction, less 100000",
    }
}

/// Reads a word that holds a row of the VARI or the FUNC chunk.
#[inline]
fn reference(cursor: &mut Cursor, name: &'static str) -> Result<u32> {
    let row = cursor.u32(name)? & REFERENCE_MASK;
    cursor.bits(REFERENCE_MASK.into(), || {
        format!("{name} {row} (in a file, the distance to its next use)")
    });
    Ok(row)
}

#[inline]
fn call(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let arguments = cursor.u16("arguments")?;
    cursor.means(|| arguments.to_string());
    types_and_opcode(cursor, row)?;

    let function = reference(cursor, "function")?;
    cursor.bits((!REFERENCE_MASK).into(), || "unused".into());
    Ok(Call {
        function,
        arguments,
    }
    .into())
}

#[inline]
fn compare(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    cursor.u8("unused")?;
    let number = cursor.u8("relation")?;
    let has_the_number = |&relation: &_| relation_number(relation) == number;
    let Some(relation) = RELATIONS.into_iter().find(has_the_number) else {
        fail!("there is no comparison {number}")
    };
    cursor.means(|| format!("{}: a {} b", relation_word(relation), relation.phrase()));

    let types = types_and_opcode(cursor, row)?;
    Ok(Compare {
        relation,
        right: types.first,
        left: types.second,
    }
    .into())
}

fn dup(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let extra = cursor.u8("count")?;
    cursor.means(|| format!("{extra} + 1 times the type's size"));
    cursor.u8("unused")?;

    let unit = types_and_opcode(cursor, row)?.first;
    Ok(Dup { unit, extra }.into())
}

fn swap(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let (with_index, meaning) = match cursor.i16("size")? {
        SWAP_WITHOUT_INDEX => (false, "a value and an owner"),
        SWAP_WITH_INDEX => (true, "a value, an owner and an index"),
        size => fail!("pop.e takes 5 or 6, not {size}"),
    };
    cursor.means(|| meaning.into());

    let value = types_and_opcode(cursor, row)?.second;
    Ok(Swap { value, with_index }.into())
}

fn check_index(cursor: &mut Cursor, row: &Row) -> Result<Instruction> {
    let code = cursor.i16("kind")?;
    if code != CHECK_INDEX {
        fail!("break {code} belongs to a later version of the bytecode");
    }
    cursor.means(|| "-1: check an array index".into());

    types_and_opcode(cursor, row)?;
    Ok(CheckIndex.into())
}

/// Goes through a code entry from start to end. It gives the offsets that each instruction takes
/// up, with the instruction, or with `None` for a word that starts none.
pub(crate) fn walk(bytes: &[u8]) -> impl Iterator<Item = (Range<u32>, Option<Instruction>)> {
    walk_from(bytes, 0)
}

/// The same, from an offset on.
pub(crate) fn walk_from(
    bytes: &[u8],
    mut offset: u32,
) -> impl Iterator<Item = (Range<u32>, Option<Instruction>)> {
    std::iter::from_fn(move || {
        let start = offset;
        let mut cursor = Cursor::new(bytes, start);
        if cursor.rest().is_empty() {
            return None;
        }

        let instruction = decode(&mut cursor).ok();
        offset = match instruction {
            Some(_) => cursor.offset(),
            None => (start + WORD).min(bytes.len() as u32),
        };
        Some((start..offset, instruction))
    })
}

/// Every variable that a code entry reads or writes, as often as it does.
pub(crate) fn variables_in(bytes: &[u8]) -> impl Iterator<Item = Variable> {
    walk(bytes).filter_map(|(_, instruction)| instruction?.variable())
}
