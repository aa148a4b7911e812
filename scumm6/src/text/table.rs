//! The opcode table as people see it: by mnemonic, with an example of each row.

use std::collections::HashMap;
use std::sync::LazyLock;

use vm_core::Opcode;

use crate::opcodes::{self, Field, Row, is_list};

/// Every row, by its mnemonic in lower case.
static BY_MNEMONIC: LazyLock<HashMap<String, &Row>> = LazyLock::new(|| {
    let mut table = HashMap::new();
    for row in opcodes::rows() {
        table.insert(row.mnemonic.to_ascii_lowercase(), row);
    }
    table
});

/// A mnemonic's row, in any letter case.
pub(crate) fn find(mnemonic: &str) -> Option<&'static Row> {
    BY_MNEMONIC.get(&mnemonic.to_ascii_lowercase()).copied()
}

/// The instruction set, for `explain` and the book.
pub(crate) fn opcodes() -> Vec<Opcode> {
    opcodes::rows().map(opcode).collect()
}

fn opcode(row: &Row) -> Opcode {
    Opcode {
        code: vm_core::hex(&row.code(), ":"),
        mnemonic: row.mnemonic.to_owned(),
        operands: operands(row),
        meaning: row.meaning.to_owned(),
        example: example(row),
    }
}

/// What follows the mnemonic, and then the stack effect in brackets.
fn operands(row: &Row) -> String {
    let mut names = Vec::new();
    for field in row.fields {
        names.push(match field {
            Field::Byte => "byte",
            Field::Word => "word",
            Field::ByteVariable => "global",
            Field::WordVariable => "variable",
            Field::Target => "label",
            Field::Message => "\"text\"",
        });
    }

    let text = format!("{} ( {} )", names.join(", "), stack_effect(row));
    text.trim_start().to_owned()
}

/// What a row pops and pushes, as Forth writes it: `script arguments... count --`.
pub(super) fn stack_effect(row: &Row) -> String {
    let mut words = Vec::new();
    for &name in row.popped {
        words.push(name);
        if is_list(name) {
            words.push("count");
        }
    }

    words.push("--");
    words.extend(row.pushed);
    words.join(" ")
}

/// One whole instruction, on global 200 and with small literals.
fn example(row: &Row) -> Vec<u8> {
    let mut bytes = row.code();
    for field in row.fields {
        match field {
            Field::Byte => bytes.push(60),
            Field::Word => bytes.extend(300_i16.to_le_bytes()),
            Field::ByteVariable => bytes.push(200),
            Field::WordVariable => bytes.extend(200_u16.to_le_bytes()),
            Field::Target => bytes.extend(0_i16.to_le_bytes()),
            Field::Message => bytes.extend(b"Hi\0"),
        }
    }
    bytes
}
