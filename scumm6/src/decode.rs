//! From bytes to instructions. One byte finds the row, a second may choose within a family, and the
//! row says what little else follows. No bit of an opcode means anything on its own.

use std::sync::Arc;

use scumm_engine::source::message;
use scumm_engine::variables::Var;
use vm_core::{Cursor, Fault, fault};

use crate::instruction::{Call, Inline, Instruction};
use crate::load::SPELLING;
use crate::opcodes::{self, Body, Row, Shape};

/// An instruction as it is written: enough to print it, or to make the form that runs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoded<'a> {
    pub row: &'static Row,
    /// A number, a variable's word or a jump's absolute target. With none of those, the instruction's
    /// own offset, which is where a wait goes back to.
    pub operand: i32,
    pub text: &'a [u8],
}

// ANCHOR: decode
#[inline]
pub(crate) fn decode<'a>(cursor: &mut Cursor<'a>) -> Result<Encoded<'a>, Fault> {
    let row = row(cursor)?;
    let operand = match row.shape {
        Shape::Nothing | Shape::Text => cursor.start() as i32,
        Shape::Byte => number(cursor.u8("value")?.into(), cursor),
        Shape::Word => number(cursor.i16("value")?.into(), cursor),
        Shape::ByteVar => variable(cursor.u8("variable")?.into(), cursor),
        Shape::Var | Shape::VarText => scoped_variable(cursor)?,
        Shape::Target => target(cursor)?,
    };
    let text = if matches!(row.shape, Shape::Text | Shape::VarText) {
        message::read(cursor, "text", SPELLING)?
    } else {
        &[]
    };
    Ok(Encoded { row, operand, text })
}

#[inline]
fn row(cursor: &mut Cursor) -> Result<&'static Row, Fault> {
    let opcode = cursor.u8("opcode")?;
    let row = match opcodes::rows_of(opcode) {
        [] => return Err(fault!("{opcode:02x} is not an opcode of SCUMM v6")),
        [only] => only,
        family => {
            cursor.means(|| format!("one of the {} family", family_name(family[0])));
            let sub = cursor.u8("sub-opcode")?;
            let found = family.iter().find(|row| row.code == [opcode, sub]);
            found.ok_or_else(|| fault!("opcode {opcode:02x} has no sub-opcode {sub:02x}"))?
        }
    };
    cursor.means(|| row.mnemonic.into());
    Ok(row)
}
// ANCHOR_END: decode

fn family_name(row: &Row) -> &'static str {
    row.mnemonic
        .split_once('.')
        .map_or(row.mnemonic, |(family, _)| family)
}

#[inline]
fn number(value: i32, cursor: &mut Cursor) -> i32 {
    cursor.means(|| value.to_string());
    value
}

#[inline]
fn variable(word: u16, cursor: &mut Cursor) -> i32 {
    cursor.means(|| Var::from_word(word).to_string());
    word.into()
}

#[inline]
fn scoped_variable(cursor: &mut Cursor) -> Result<i32, Fault> {
    let word = cursor.u16("variable")?;
    let (scope, mask, number) = match Var::from_word(word) {
        Var::Bit(number) => ("a bit variable", 0x8000, number),
        Var::Local(number) => ("a local", 0xF000, number),
        Var::Global(number) => ("a global", 0xC000, number),
    };
    cursor.bits(mask, || scope.into());
    cursor.bits(mask ^ 0xFFFF, || format!("number {number}"));
    Ok(variable(word, cursor))
}

#[inline]
fn target(cursor: &mut Cursor) -> Result<i32, Fault> {
    let distance = cursor.i16("target")?;
    let target = (cursor.offset() as i32).wrapping_add(distance.into());
    cursor.means(|| format!("{distance:+} bytes from the end of the instruction"));
    Ok(target)
}

impl From<Encoded<'_>> for Instruction {
    #[inline]
    fn from(Encoded { row, operand, text }: Encoded) -> Self {
        match row.body {
            Body::Own(make) => make(operand),
            Body::Shared(_) => {
                let text = (!text.is_empty()).then(|| Arc::new(text.to_vec()));
                Call {
                    row,
                    inline: Inline { operand, text },
                }
                .into()
            }
        }
    }
}
