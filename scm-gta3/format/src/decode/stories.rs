//! Reads an operand of the Stories games, where the commonest values need nothing after their tag.

use vm_core::{Cursor, Fault, fault};

use super::{literal, unknown_tag};
use crate::Game;
use crate::commands::Kind;
use crate::operand::{CELL, Index, Location, Operand, Shape, TextForm, Variable};
use crate::tags::stories::{self as tag, Ranges};

/// The most bytes that text may take, with its closing zero.
const TERMINATED_TEXT_BYTES: usize = 256;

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
        tag::FLOAT_TOP_BYTE..tag::INT32 => literal::float(tag - tag::FLOAT_ZERO, cursor),
        tag::INT32 => literal::int(4, kind, cursor),
        tag::INT8 => literal::int(1, kind, cursor),
        tag::INT16 => literal::int(2, kind, cursor),
        tag::FLOAT => literal::float(4, cursor),
        tag::TERMINATED_TEXT if game == Game::ViceCityStories => terminated_text(cursor),
        tag::TERMINATED_TEXT.. => variable(game, tag, cursor).map(Operand::Variable),
        _ => Err(unknown_tag(game, tag)),
    }
}

fn terminated_text(cursor: &mut Cursor) -> Result<Operand, Fault> {
    cursor.means(|| "text, up to a zero".into());
    let offset = cursor.offset();
    let mut ahead = cursor.rest().iter().take(TERMINATED_TEXT_BYTES);
    let Some(length) = ahead.position(|&byte| byte == 0) else {
        return Err(fault!("a text operand has no closing zero"));
    };

    let with_zero = literal::text_bytes(length + 1, cursor)?;
    Ok(Operand::Text {
        text: with_zero[..length].into(),
        form: TextForm::Terminated { offset },
    })
}

/// The range that a tag is in says what kind of variable it is, and its place there says which.
fn variable(game: Game, tag: u8, cursor: &mut Cursor) -> Result<Variable, Fault> {
    let ranges = Ranges::of(game);
    if tag < ranges.locals {
        let timer = game.locals() + u16::from(tag - ranges.timers);
        Ok(Variable::number(local(timer, cursor)))
    } else if tag < ranges.local_arrays {
        let base = local(u16::from(tag - ranges.locals), cursor);
        Ok(Variable::number(base))
    } else if tag < ranges.globals {
        let base = local(u16::from(tag - ranges.local_arrays), cursor);
        element(base, cursor)
    } else if tag < ranges.global_arrays {
        let base = global(tag - ranges.globals, cursor)?;
        Ok(Variable::number(base))
    } else if tag - ranges.global_arrays < ranges.pages() {
        let base = global(tag - ranges.global_arrays, cursor)?;
        element(base, cursor)
    } else {
        Err(unknown_tag(game, tag))
    }
}

/// An array's start is followed by the local that holds the index, and by the array's size.
fn element(base: Location, cursor: &mut Cursor) -> Result<Variable, Fault> {
    let variable = local(cursor.u8("index")?.into(), cursor);
    let count = cursor.u8("elements")?;
    let index = Index {
        variable,
        count,
        element: 0,
    };
    Ok(Variable {
        base,
        shape: Shape::Number,
        index: Some(index),
    })
}

fn local(number: u16, cursor: &mut Cursor) -> Location {
    cursor.means(|| format!("local {number}"));
    Location::Local(number)
}

/// The tag picks a page of 256 globals, and the next byte picks one of them.
fn global(page: u8, cursor: &mut Cursor) -> Result<Location, Fault> {
    cursor.means(|| format!("a global in page {page}"));
    let within_page = cursor.u8("variable")?;
    let offset = u16::from_le_bytes([within_page, page]) * CELL as u16;
    cursor.means(|| format!("byte {offset} of the image"));
    Ok(Location::Global(offset))
}
