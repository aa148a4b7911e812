//! Reads an operand of III, Vice City or San Andreas: a tag, and then what the tag announces.

use vm_core::{Cursor, Fault};

use super::{literal, unknown_tag};
use crate::Game;
use crate::commands::Kind;
use crate::operand::{
    Index, Location, Operand, SIXTEENTHS, Shape, TEXT8_BYTES, TEXT16_BYTES, TextForm, Variable,
};
use crate::tags::trilogy::{self as tag, VariableForm};

pub(super) fn operand(game: Game, kind: Kind, cursor: &mut Cursor) -> Result<Operand, Fault> {
    match cursor.u8("tag")? {
        tag::INT8 => literal::int(1, kind, cursor),
        tag::INT16 => literal::int(2, kind, cursor),
        tag::INT32 => literal::int(4, kind, cursor),
        tag::FLOAT if game == Game::Gta3 => sixteenths(cursor),
        tag::FLOAT => literal::float(4, cursor),
        tag::COUNTED_TEXT => counted_text(cursor),
        tag::TEXT8 if game == Game::SanAndreas => sized_text(TEXT8_BYTES, cursor),
        tag::TEXT16 if game == Game::SanAndreas => sized_text(TEXT16_BYTES, cursor),
        tag => variable(game, tag, cursor).map(Operand::Variable),
    }
}

/// GTA III's float literal is a 16-bit count of sixteenths.
fn sixteenths(cursor: &mut Cursor) -> Result<Operand, Fault> {
    cursor.means(|| "float, in sixteenths".into());
    let count = cursor.i16("value")?;
    let value = f32::from(count) / SIXTEENTHS;
    cursor.means(|| format!("{count} / 16 = {value:?}"));
    Ok(Operand::Float {
        bits: value.to_bits(),
        bytes: 2,
    })
}

fn counted_text(cursor: &mut Cursor) -> Result<Operand, Fault> {
    cursor.means(|| "text, after its length".into());
    let length = cursor.u8("length")?;
    Ok(Operand::Text {
        text: literal::text_bytes(length.into(), cursor)?.into(),
        form: TextForm::Counted,
    })
}

fn sized_text(size: u8, cursor: &mut Cursor) -> Result<Operand, Fault> {
    cursor.means(|| format!("{size}-byte text"));
    literal::padded_text(size, cursor)
}

/// Arrays and text variables came with San Andreas.
fn variable(game: Game, tag: u8, cursor: &mut Cursor) -> Result<Variable, Fault> {
    let form = match VariableForm::of(tag) {
        Some(form) if game == Game::SanAndreas || form == VariableForm::PLAIN => form,
        _ => return Err(unknown_tag(game, tag)),
    };
    let is_global = tag == form.global_tag();

    let name = if form.is_array { "array" } else { "variable" };
    cursor.means(|| match form.shape {
        Shape::Number => format!("{} {name}", scope(is_global)),
        Shape::Text8 => format!("{} 8-byte text {name}", scope(is_global)),
        Shape::Text16 => format!("{} 16-byte text {name}", scope(is_global)),
    });

    let mut variable = Variable {
        base: location(is_global, name, cursor)?,
        shape: form.shape,
        index: None,
    };
    if form.is_array {
        variable.index = Some(index(cursor)?);
    }
    Ok(variable)
}

/// After an array's start come its index variable, its size and a byte of flags.
fn index(cursor: &mut Cursor) -> Result<Index, Fault> {
    // Only the last of those four bytes says how to read the first two.
    let is_global = match cursor.rest() {
        [_, _, _, flags, ..] => flags & tag::GLOBAL_INDEX != 0,
        _ => false,
    };
    let variable = location(is_global, "index", cursor)?;

    let count = cursor.u8("elements")?;
    cursor.means(|| count.to_string());

    let element = cursor.u8("flags")? & Index::ELEMENT_BITS;
    cursor.bits(tag::GLOBAL_INDEX.into(), || {
        format!("the index is {}", scope(is_global))
    });
    cursor.bits(Index::ELEMENT_BITS.into(), || {
        format!("the elements are {}", element_type(element))
    });

    Ok(Index {
        variable,
        count,
        element,
    })
}

fn location(is_global: bool, name: &'static str, cursor: &mut Cursor) -> Result<Location, Fault> {
    let number = cursor.u16(name)?;
    if is_global {
        cursor.means(|| format!("byte {number} of the image"));
        Ok(Location::Global(number))
    } else {
        cursor.means(|| format!("local {number}"));
        Ok(Location::Local(number))
    }
}

fn scope(is_global: bool) -> &'static str {
    if is_global { "global" } else { "local" }
}

fn element_type(element: u8) -> &'static str {
    match element {
        0 => "integers",
        1 => "floats",
        2 => "8-byte texts",
        3 => "16-byte texts",
        _ => "of an unknown type",
    }
}
