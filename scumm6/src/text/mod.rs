//! The text form: an instruction a line, named as in the opcode table.

mod fold;
mod parse;

use scumm_engine::source::{Listed, message};
use vm_core::Opcode;

pub(crate) use self::{fold::fold, parse::assemble};
use crate::decode::Encoded;
use crate::load::SPELLING;
use crate::opcodes::{self, Row, Shape};

/// An instruction as the assembler reads it.
pub(crate) fn text(encoded: Encoded) -> String {
    format!("{} {}", encoded.row.mnemonic, operands(encoded).join(", "))
        .trim_end()
        .to_owned()
}

fn operands(Encoded { row, operand, text }: Encoded) -> Vec<String> {
    let variable = || SPELLING.variable(operand as u16);
    match row.shape {
        Shape::Nothing => vec![],
        Shape::Byte | Shape::Word => vec![operand.to_string()],
        Shape::ByteVar | Shape::Var => vec![variable()],
        Shape::Target => vec![SPELLING.label(operand as u32)],
        Shape::Text => vec![message::quote(text, SPELLING)],
        Shape::VarText => vec![variable(), message::quote(text, SPELLING)],
    }
}

pub(crate) fn listed(encoded: Encoded) -> Listed {
    Listed {
        text: text(encoded),
        targets: Vec::from_iter(target(encoded)),
        note: String::new(),
    }
}

fn target(encoded: Encoded) -> Option<u32> {
    (encoded.row.shape == Shape::Target).then_some(encoded.operand as u32)
}

/// The instruction set, for `explain` and the book.
pub(crate) fn opcodes() -> Vec<Opcode> {
    opcodes::rows().map(opcode).collect()
}

fn opcode(row: &Row) -> Opcode {
    let (operands, example): (_, &[u8]) = match row.shape {
        Shape::Nothing => ("", &[]),
        Shape::Byte => ("byte ", &[60]),
        Shape::Word => ("word ", &[0x2C, 0x01]),
        Shape::ByteVar => ("global ", &[200]),
        Shape::Var => ("variable ", &[200, 0]),
        Shape::Target => ("label ", &[0, 0]),
        Shape::Text => ("\"text\" ", b"Hi\0"),
        Shape::VarText => ("variable, \"text\" ", b"\xC8\0Hi\0"),
    };
    Opcode {
        code: vm_core::hex(row.code, ":"),
        mnemonic: row.mnemonic.to_owned(),
        operands: format!("{operands}( {} )", row.stack_effect()),
        meaning: row.meaning.to_owned(),
        example: [row.code, example].concat(),
    }
}
