//! Operands of III, Vice City and San Andreas: a tag, then a payload.

use vm_core::{Cursor, Fault};

use super::{float, int, padded_text, text_bytes, unknown_tag};
use crate::Game;
use crate::commands::Kind;
use crate::operand::{Address, Index, Operand, SIXTEENTHS, Shape, TextForm, Variable, tag};

pub(super) fn operand(game: Game, kind: Kind, cursor: &mut Cursor) -> Result<Operand, Fault> {
    match cursor.u8("tag")? {
        tag::INT8 => int(1, kind, cursor),
        tag::INT16 => int(2, kind, cursor),
        tag::INT32 => int(4, kind, cursor),
        tag::FLOAT if game == Game::Gta3 => sixteenths(cursor),
        tag::FLOAT => float(4, cursor),
        tag::COUNTED => counted_text(cursor),
        tag @ (tag::TEXT8 | tag::TEXT16) if game == Game::SanAndreas => {
            let size = if tag == tag::TEXT8 { 8 } else { 16 };
            cursor.means(|| format!("{size}-byte text"));
            padded_text(size, cursor)
        }
        tag => variable(game, tag, cursor).map(Operand::Variable),
    }
}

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
        text: text_bytes(length.into(), cursor)?.into(),
        form: TextForm::Counted,
    })
}

/// Tags of variables come in pairs: the global, then the local.
fn variable(game: Game, tag: u8, cursor: &mut Cursor) -> Result<Variable, Fault> {
    let forms = if game == Game::SanAndreas { 6 } else { 1 };
    let mut forms = Shape::ALL
        .into_iter()
        .flat_map(|shape| [(shape, false), (shape, true)])
        .take(forms);
    let form = forms.find(|&(shape, is_array)| tag.wrapping_sub(shape.tag(true, is_array)) < 2);
    let (shape, is_array) = form.ok_or_else(|| unknown_tag(game, tag))?;
    let is_global = tag == shape.tag(true, is_array);
    cursor.means(|| {
        let holds = ["", " 8-byte text", " 16-byte text"][shape as usize];
        format!(
            "{}{holds} {}",
            space(is_global),
            if is_array { "array" } else { "variable" }
        )
    });
    let base = address(
        is_global,
        if is_array { "array" } else { "variable" },
        cursor,
    )?;
    Ok(Variable {
        base,
        shape,
        index: if is_array { Some(index(cursor)?) } else { None },
    })
}

fn index(cursor: &mut Cursor) -> Result<Index, Fault> {
    // Only the operand's last byte says how to read its index.
    let is_global = cursor
        .rest()
        .get(3)
        .is_some_and(|flags| flags & tag::GLOBAL_INDEX != 0);
    let variable = address(is_global, "index", cursor)?;
    let count = cursor.u8("elements")?;
    cursor.means(|| count.to_string());
    let element = cursor.u8("flags")? & !tag::GLOBAL_INDEX;
    cursor.bits(tag::GLOBAL_INDEX.into(), || {
        format!("the index is {}", space(is_global))
    });
    cursor.bits((!tag::GLOBAL_INDEX).into(), || {
        let types = ["integers", "floats", "8-byte texts", "16-byte texts"];
        format!(
            "the elements are {}",
            types
                .get(usize::from(element))
                .unwrap_or(&"of an unknown type")
        )
    });
    Ok(Index {
        variable,
        count,
        element,
    })
}

fn address(is_global: bool, name: &'static str, cursor: &mut Cursor) -> Result<Address, Fault> {
    let number = cursor.u16(name)?;
    cursor.means(|| {
        if is_global {
            format!("byte {number} of the image")
        } else {
            format!("local {number}")
        }
    });
    Ok(if is_global {
        Address::Global(number)
    } else {
        Address::Local(number)
    })
}

fn space(is_global: bool) -> &'static str {
    if is_global { "global" } else { "local" }
}
