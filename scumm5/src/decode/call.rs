//! The long tail of opcodes, each decoded by walking the fields of its row.

use scumm_engine::limits::ARGUMENTS;
use scumm_engine::source::message;
use vm_core::{Cursor, Fault, fault};

use super::operands::{Modes, literal, place, target};
use crate::instruction::{Call, Operand};
use crate::limits::CLAUSES;
use crate::opcodes::{END, Field, Op, PrintSetting, Row, STOP_SENTENCE, SentenceOp, SubTable};

pub(super) fn decode(cursor: &mut Cursor, row: &'static Row, modes: Modes) -> Result<Call, Fault> {
    let mut call = Call::new(row, cursor.start());
    fields(cursor, &mut call, modes)?;
    Ok(call)
}

fn fields(cursor: &mut Cursor, call: &mut Call, mut modes: Modes) -> Result<(), Fault> {
    for &field in call.row.fields {
        match field {
            Field::Out(name) => call.result = Some(place(cursor, name)?),
            Field::In(name) => call.args.push(Operand::Variable(place(cursor, name)?)),
            Field::Byte(name) => call.args.push(modes.operand(cursor, name, 1)?),
            Field::Word(name) => call.args.push(modes.word(cursor, name)?),
            Field::Fixed(name, width) => call
                .args
                .push(Operand::Literal(literal(cursor, name, width)?)),
            Field::Target => call.target = target(cursor)?,
            Field::List(name) => call.list = list(cursor, name)?,
            Field::Message(name) => {
                call.text = message::read(cursor, name, crate::SPELLING)?.to_vec()
            }
            Field::Plain(name) => call.text = up_to_zero(cursor, name)?.to_vec(),
            Field::Bytes(name) => {
                call.list = up_to_zero(cursor, name)?
                    .iter()
                    .map(|&byte| Operand::Literal(byte.into()))
                    .collect();
            }
            Field::MoreModes(_) => {
                let byte = cursor.u8("more modes")?;
                modes = Modes::new(cursor, byte);
            }
            Field::Ignored(bits) => modes.ignore(cursor, bits),
            Field::Choice(table) => {
                (call.row, modes) = sub_opcode(cursor, call.row, table)?;
                return fields(cursor, call, modes);
            }
            Field::Clauses(table) => call.clauses = clauses(cursor, call.row, table)?,
            Field::Counted(_) | Field::Steps => {}
        }
        if call.op() == Op::Sentence(SentenceOp::Do)
            && call.args[..] == [Operand::Literal(STOP_SENTENCE)]
        {
            break;
        }
    }
    Ok(())
}

fn sub_opcode(
    cursor: &mut Cursor,
    parent: &Row,
    table: &SubTable,
) -> Result<(&'static Row, Modes), Fault> {
    let byte = cursor.u8("sub-opcode")?;
    let row = table
        .row(byte)
        .ok_or_else(|| fault!("unknown sub-opcode {byte:#04x} of {}", parent.mnemonic))?;
    Ok((row, Modes::of(cursor, byte, row, table.mask)))
}

fn clauses(cursor: &mut Cursor, parent: &Row, table: &SubTable) -> Result<Vec<Call>, Fault> {
    let mut clauses = Vec::new();
    while !ends(cursor)? {
        if clauses.len() == CLAUSES {
            return Err(fault!(
                "{} has more than {CLAUSES} clauses",
                parent.mnemonic
            ));
        }
        let (row, modes) = sub_opcode(cursor, parent, table)?;
        clauses.push(decode(cursor, row, modes)?);
        if row.op == Op::PrintSetting(PrintSetting::Text) {
            break;
        }
    }
    Ok(clauses)
}

fn list(cursor: &mut Cursor, name: &'static str) -> Result<Vec<Operand>, Fault> {
    let mut list = Vec::new();
    while !ends(cursor)? {
        if list.len() == ARGUMENTS {
            return Err(fault!("a list has more than {ARGUMENTS} values"));
        }
        let byte = cursor.u8("mode")?;
        cursor.means(|| "a value follows".into());
        list.push(Modes::new(cursor, byte).word(cursor, name)?);
    }
    Ok(list)
}

/// Takes the closing `0xFF`, if it comes next.
fn ends(cursor: &mut Cursor) -> Result<bool, Fault> {
    let ends = cursor.rest().first() == Some(&END);
    if ends {
        cursor.u8("end")?;
    }
    Ok(ends)
}

fn up_to_zero<'a>(cursor: &mut Cursor<'a>, name: &'static str) -> Result<&'a [u8], Fault> {
    let length = cursor.rest().iter().take_while(|&&byte| byte != 0).count();
    let bytes = cursor.bytes(length, name)?;
    cursor.u8("end")?;
    Ok(bytes)
}
