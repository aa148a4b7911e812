//! The assembly form: one command a line, by its real name, with operands that keep their encoding.

mod assemble;
mod listing;
mod operands;
pub(crate) mod trace;

use std::fmt::{self, Write};

pub(crate) use self::assemble::assemble;
pub(crate) use self::listing::Listing;
use crate::Game;
use crate::commands::Kind;
use crate::operand::{Address, Operand, Shape, Statement, TextForm, Variable};

/// The letters for an array's element type. A text variable starts with its type's letter too.
const ELEMENTS: [char; 4] = ['i', 'f', 's', 'v'];

/// The name that a listing gives to a place. A mission's end is the next one's start, so the block is in it.
pub(crate) fn label_name(at: vm_core::Position) -> String {
    let block = at
        .code
        .0
        .checked_sub(1)
        .map_or("main".into(), |mission| format!("mission{mission}"));
    format!("{block}_{:04x}", at.offset)
}

/// One instruction. `label` gives the name for a label's value, where it has one.
pub(crate) fn statement(
    game: Game,
    statement: &Statement,
    label: impl Fn(i32) -> Option<String>,
) -> String {
    let mut text = format!(
        "{}{}",
        if statement.negated { "NOT " } else { "" },
        statement.command.name
    );
    for (index, value) in statement.operands.iter().enumerate() {
        let kind = statement
            .command
            .parameter(index)
            .map_or(Kind::Any, |parameter| parameter.kind);
        let name = match *value {
            Operand::Int { value, bytes: 4 } if kind == Kind::Label => label(value),
            _ => None,
        };
        write!(
            text,
            " {}",
            name.map_or_else(|| operand(game, kind, value), |name| format!("@{name}"))
        )
        .ok();
    }
    text
}

/// A literal has `:BYTES` after it only if it is not stored as a compiler would store it.
pub(crate) fn operand(game: Game, kind: Kind, operand: &Operand) -> String {
    let sized = |text: String, usual: Operand, bytes: u8| {
        if usual == *operand {
            text
        } else {
            format!("{text}:{bytes}")
        }
    };
    match *operand {
        Operand::Int { value, .. } if kind == Kind::Byte => value.to_string(),
        Operand::Int { value, bytes } => {
            sized(value.to_string(), usual_int(game, kind, value), bytes)
        }
        Operand::Float { bits, bytes } => {
            let value = f32::from_bits(bits);
            let text = if value.is_finite() {
                format!("{value:?}")
            } else {
                format!("float({bits:#x})")
            };
            sized(text, Operand::float(game, value), bytes)
        }
        Operand::Variable(variable) => variable.to_string(),
        Operand::Text { ref text, form } => match form {
            _ if form == TextForm::usual(game, kind) => quoted(text),
            TextForm::Terminated { .. } => quoted(text),
            TextForm::Padded(size) => format!("{}:{size}", quoted(text)),
            TextForm::Counted => format!("{}:counted", quoted(text)),
        },
    }
}

fn usual_int(game: Game, kind: Kind, value: i32) -> Operand {
    if kind == Kind::Label {
        Operand::label(value)
    } else {
        Operand::int(game, value)
    }
}

/// Text in quotes, with every byte that is not plain ASCII as an escape.
pub(crate) fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        match byte {
            b'"' | b'\\' => text.extend(['\\', byte.into()]),
            b' '..=b'~' => text.push(byte.into()),
            _ => text += &format!("\\x{byte:02x}"),
        }
    }
    text + "\""
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Address::Global(offset) => write!(f, "&{offset}"),
            Address::Local(cell) => write!(f, "{cell}@"),
        }
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.shape != Shape::Number {
            f.write_char(ELEMENTS[self.shape as usize + 1])?;
        }
        write!(f, "{}", self.base)?;
        let Some(index) = self.index else {
            return Ok(());
        };
        match ELEMENTS.get(usize::from(index.element)) {
            Some(letter) => write!(f, "({},{}{letter})", index.variable, index.count),
            None => write!(f, "({},{},{})", index.variable, index.count, index.element),
        }
    }
}
