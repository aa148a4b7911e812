//! From bytes to instructions. A command word says what follows, and a tag before each operand says
//! how it is stored.

mod stories;
mod tagged;

use smallvec::SmallVec;
use vm_core::{Cursor, Fault, fault};

use crate::Game;
use crate::commands::{Command, Kind, Table};
use crate::limits::OPERANDS;
use crate::operand::{NOT_BIT, Operand, Statement, TextForm, tag, until_zero};

// ANCHOR: decode
/// Reads one instruction. It carries no length, so only the command's row says where it ends.
pub(crate) fn statement(game: Game, cursor: &mut Cursor) -> Result<Statement, Fault> {
    let word = cursor.u16("command")?;
    let (id, negated) = (word & !NOT_BIT, word & NOT_BIT != 0);
    let command = Table::of(game)
        .by_id(id)
        .ok_or_else(|| fault!("unknown command {id:04X} in {game}"))?;
    cursor.bits(NOT_BIT.into(), || {
        if negated {
            "NOT: the test is inverted"
        } else {
            "no NOT"
        }
        .into()
    });
    cursor.bits((!NOT_BIT).into(), || format!("{id:04X}, {}", command.name));

    let mut operands = SmallVec::new();
    for parameter in &command.parameters[..command.required()] {
        operands.push(operand(game, parameter.kind, cursor)?);
    }
    while command.list().is_some() && !list_ends(command, &operands, cursor)? {
        operands.push(operand(game, Kind::Any, cursor)?);
    }
    Ok(Statement {
        command,
        negated,
        operands,
    })
}
// ANCHOR_END: decode

fn list_ends(command: &Command, operands: &[Operand], cursor: &mut Cursor) -> Result<bool, Fault> {
    let ends = match command.counts_its_list() {
        true => {
            let counted: i32 = operands[..2].iter().filter_map(Operand::as_int).sum();
            operands.len() == command.required() + counted as usize
        }
        false => cursor.rest().first() == Some(&tag::END) && cursor.u8("end of list").is_ok(),
    };
    match ends || operands.len() < OPERANDS {
        true => Ok(ends),
        false => Err(fault!("{} has more than {OPERANDS} operands", command.name)),
    }
}

fn operand(game: Game, kind: Kind, cursor: &mut Cursor) -> Result<Operand, Fault> {
    let first = cursor.rest().first().copied().unwrap_or(0);
    match kind {
        Kind::Byte => Ok(Operand::Int {
            value: cursor.u8("count")?.into(),
            bytes: 1,
        }),
        Kind::Buffer => padded_text(128, cursor),
        _ if is_untagged_text(game, kind, first) => padded_text(8, cursor),
        _ if game.is_stories() => stories::operand(game, kind, cursor),
        _ => tagged::operand(game, kind, cursor),
    }
}

/// Before San Andreas a text label is eight bare bytes. CLEO tells its own tagged text by the first byte.
pub(crate) fn is_untagged_text(game: Game, kind: Kind, first: u8) -> bool {
    match (game, kind) {
        (Game::LibertyCityStories, Kind::Text8) => true,
        (Game::Gta3 | Game::ViceCity, Kind::Text8) => first != tag::COUNTED,
        (Game::Gta3 | Game::ViceCity, Kind::Text | Kind::Any) => first.is_ascii_graphic(),
        _ => false,
    }
}

/// What follows the closing zero is kept, since some compilers leave junk there.
fn padded_text(size: u8, cursor: &mut Cursor) -> Result<Operand, Fault> {
    let bytes = text_bytes(size.into(), cursor)?;
    let length = bytes
        .iter()
        .rposition(|&byte| byte != 0)
        .map_or(0, |last| last + 1);
    Ok(Operand::Text {
        text: bytes[..length].into(),
        form: TextForm::Padded(size),
    })
}

fn text_bytes<'a>(length: usize, cursor: &mut Cursor<'a>) -> Result<&'a [u8], Fault> {
    let bytes = cursor.bytes(length, "text")?;
    cursor.means(|| crate::text::quoted(until_zero(bytes)));
    Ok(bytes)
}

/// An integer of 1, 2 or 4 bytes, after its tag.
fn int(bytes: u8, kind: Kind, cursor: &mut Cursor) -> Result<Operand, Fault> {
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
    cursor.means(|| match kind {
        Kind::Label if value < 0 => {
            format!(
                "{} bytes into this mission or CLEO script",
                value.unsigned_abs()
            )
        }
        Kind::Label => format!("offset {value} of the main block"),
        _ => value.to_string(),
    });
    Ok(Operand::Int { value, bytes })
}

/// The top bytes of a float, after its tag. Those left out are zero.
fn float(bytes: u8, cursor: &mut Cursor) -> Result<Operand, Fault> {
    cursor.means(|| {
        if bytes == 4 {
            "float".into()
        } else {
            format!("float, its top {} bits", bytes * 8)
        }
    });
    let mut word = [0; 4];
    word[usize::from(4 - bytes)..].copy_from_slice(cursor.bytes(bytes.into(), "value")?);
    cursor.means(|| format!("{:?}", f32::from_le_bytes(word)));
    Ok(Operand::Float {
        bits: u32::from_le_bytes(word),
        bytes,
    })
}

#[cold]
fn unknown_tag(game: Game, tag: u8) -> Fault {
    fault!("{tag:02X} is not an operand's tag in {game}")
}
