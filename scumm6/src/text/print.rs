//! From an instruction to its line of assembly.

use scumm_engine::source::{Listed, message};

use crate::decode::{Encoded, SPELLING};
use crate::opcodes::{Field, LIST_MARK};

/// An instruction as the assembler reads it.
pub(crate) fn text(encoded: Encoded) -> String {
    let mnemonic = encoded.row.mnemonic;
    let operands = operands(encoded);

    if operands.is_empty() {
        mnemonic.to_owned()
    } else {
        format!("{mnemonic} {}", operands.join(", "))
    }
}

/// A sentence on what an instruction does, then what it pops and pushes, in the order in which
/// that happens.
pub(crate) fn meaning(encoded: Encoded) -> String {
    let row = encoded.row;

    let mut pops = Vec::new();
    for &name in row.popped.iter().rev() {
        match name.strip_suffix(LIST_MARK) {
            Some(list) => pops.push(format!("a count and that many values ({list})")),
            None => pops.push(name.to_owned()),
        }
    }

    let pops = or_nothing(pops.join(", then "));
    let pushes = or_nothing(row.pushed.join(", then "));
    format!("{} Pops {pops}; pushes {pushes}.", row.meaning)
}

fn or_nothing(names: String) -> String {
    if names.is_empty() {
        "nothing".to_owned()
    } else {
        names
    }
}

/// An instruction for a listing.
pub(crate) fn listed(encoded: Encoded) -> Listed {
    Listed {
        text: text(encoded),
        targets: Vec::from_iter(target(encoded)),
        note: String::new(),
    }
}

/// The offset that an instruction may jump to.
pub(crate) fn target(encoded: Encoded) -> Option<u32> {
    let jumps = encoded.row.fields.contains(&Field::Target);
    jumps.then_some(encoded.operand as u32)
}

/// The text of each operand in the code.
fn operands(encoded: Encoded) -> Vec<String> {
    let mut operands = Vec::new();
    for field in encoded.row.fields {
        let operand = match field {
            Field::Byte | Field::Word => encoded.operand.to_string(),
            Field::ByteVariable | Field::WordVariable => SPELLING.variable(encoded.operand as u16),
            Field::Target => SPELLING.label(encoded.operand as u32),
            Field::Message => message::quote(encoded.message, SPELLING),
        };
        operands.push(operand);
    }
    operands
}
