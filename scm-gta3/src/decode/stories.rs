//! Operands of the Stories games, where the commonest values need nothing after their tag.

use vm_core::{Cursor, Fault, fault};

use super::{float, int, text_bytes, unknown_tag};
use crate::Game;
use crate::commands::Kind;
use crate::operand::{Address, CELL, Index, Operand, TextForm, Variable, stories_tag as tag};

pub(super) fn operand(game: Game, kind: Kind, cursor: &mut Cursor) -> Result<Operand, Fault> {
    let tag = cursor.u8("tag")?;
    match tag {
        tag::INT_ZERO => {
            cursor.means(|| "the integer 0".into());
            Ok(Operand::Int { value: 0, bytes: 0 })
        }
        tag::FLOAT_ZERO => {
            cursor.means(|| "the float 0.0".into());
            Ok(Operand::Float { bits: 0, bytes: 0 })
        }
        tag::FLOAT_TOP_BYTE..tag::INT32 => float(tag - tag::FLOAT_ZERO, cursor),
        tag::INT32 => int(4, kind, cursor),
        tag::INT8 => int(1, kind, cursor),
        tag::INT16 => int(2, kind, cursor),
        tag::FLOAT => float(4, cursor),
        tag::TERMINATED if game == Game::ViceCityStories => terminated_text(cursor),
        tag::TERMINATED.. => variable(game, tag, cursor).map(Operand::Variable),
        _ => Err(unknown_tag(game, tag)),
    }
}

fn terminated_text(cursor: &mut Cursor) -> Result<Operand, Fault> {
    cursor.means(|| "text, up to a zero".into());
    let (offset, length) = (
        cursor.offset(),
        cursor.rest().iter().take(256).position(|&byte| byte == 0),
    );
    let length = length.ok_or_else(|| fault!("a text operand has no closing zero"))?;
    Ok(Operand::Text {
        text: text_bytes(length + 1, cursor)?[..length].into(),
        form: TextForm::Terminated { offset },
    })
}

fn variable(game: Game, tag: u8, cursor: &mut Cursor) -> Result<Variable, Fault> {
    let ranges = tag::ranges(game);
    let (base, is_array) = match tag {
        _ if tag < ranges.locals => (
            local(game.locals() + u16::from(tag - ranges.timers), cursor),
            false,
        ),
        _ if tag < ranges.local_arrays => (local((tag - ranges.locals).into(), cursor), false),
        _ if tag < ranges.globals => (local((tag - ranges.local_arrays).into(), cursor), true),
        ..tag::GLOBAL_ARRAYS => (global(tag - ranges.globals, cursor)?, false),
        _ if tag - tag::GLOBAL_ARRAYS < tag::GLOBAL_ARRAYS - ranges.globals => {
            (global(tag - tag::GLOBAL_ARRAYS, cursor)?, true)
        }
        _ => return Err(unknown_tag(game, tag)),
    };
    if !is_array {
        return Ok(Variable::number(base));
    }
    let variable = local(cursor.u8("index")?.into(), cursor);
    let index = Index {
        variable,
        count: cursor.u8("elements")?,
        element: 0,
    };
    Ok(Variable {
        index: Some(index),
        ..Variable::number(base)
    })
}

fn local(cell: u16, cursor: &mut Cursor) -> Address {
    cursor.means(|| format!("local {cell}"));
    Address::Local(cell)
}

/// The tag picks a page of 256 globals, and the next byte one of them.
fn global(page: u8, cursor: &mut Cursor) -> Result<Address, Fault> {
    cursor.means(|| format!("a global in page {page}"));
    let offset = u16::from_le_bytes([cursor.u8("variable")?, page]) * CELL as u16;
    cursor.means(|| format!("byte {offset} of the image"));
    Ok(Address::Global(offset))
}
