//! Reads the bytes of a literal, once its tag has said what it is. All five games store them alike.

use vm_core::{Cursor, Fault};

use crate::commands::Kind;
use crate::operand::{Operand, TextForm, quoted, until_zero, without_padding};

/// An integer of 1, 2 or 4 bytes.
pub(super) fn int(bytes: u8, kind: Kind, cursor: &mut Cursor) -> Result<Operand, Fault> {
    cursor.means(|| format!("{}-bit integer", bytes * 8));

    let name = if kind == Kind::Label {
        "label"
    } else {
        "value"
    };
    let value = match bytes {
        1 => cursor.i8(name)?.into(),
        2 => cursor.i16(name)?.into(),
        _ => cursor.i32(name)?,
    };
    cursor.means(|| explain_int(kind, value));

    Ok(Operand::Int { value, bytes })
}

fn explain_int(kind: Kind, value: i32) -> String {
    if kind != Kind::Label {
        value.to_string()
    } else if value < 0 {
        let distance = value.unsigned_abs();
        format!("{distance} bytes into this mission or CLEO script")
    } else {
        format!("offset {value} of the main block")
    }
}

/// The top bytes of a float. Those that are left out are zero.
pub(super) fn float(bytes: u8, cursor: &mut Cursor) -> Result<Operand, Fault> {
    let mut word = [0; size_of::<f32>()];
    let left_out = word.len() - usize::from(bytes);
    cursor.means(|| match left_out {
        0 => "float".into(),
        _ => format!("float, its top {} bits", bytes * 8),
    });

    word[left_out..].copy_from_slice(cursor.bytes(bytes.into(), "value")?);
    cursor.means(|| format!("{:?}", f32::from_le_bytes(word)));

    let bits = u32::from_le_bytes(word);
    Ok(Operand::Float { bits, bytes })
}

/// Text that zeros pad to a fixed size.
pub(super) fn padded_text(size: u8, cursor: &mut Cursor) -> Result<Operand, Fault> {
    let bytes = text_bytes(size.into(), cursor)?;
    Ok(Operand::Text {
        text: without_padding(bytes).into(),
        form: TextForm::Padded(size),
    })
}

/// So many bytes of text.
pub(super) fn text_bytes<'a>(length: usize, cursor: &mut Cursor<'a>) -> Result<&'a [u8], Fault> {
    let bytes = cursor.bytes(length, "text")?;
    cursor.means(|| quoted(until_zero(bytes)));
    Ok(bytes)
}
