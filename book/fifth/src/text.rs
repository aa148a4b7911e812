//! The two parts of step 5 that may be left out: an assembler, and an opcode table for `explain`.

// ANCHOR: assemble
use vm_core::Opcode;
use vm_core::flat::Symbols;
use vm_core::source::{Diagnostic, Scanner};

use crate::describe::{OperandKind, cell_named, row};
use crate::machine::OPERATIONS;

/// Assembles one instruction: the reverse of `Describe::text`.
pub fn assemble(line: &mut Scanner, symbols: &Symbols) -> Result<Vec<u8>, Diagnostic> {
    let (word, span) = line.word("an instruction")?;
    let mnemonics = OPERATIONS.map(|operation| row(operation).mnemonic);
    let Some(opcode) = mnemonics.iter().position(|mnemonic| *mnemonic == word) else {
        let error = line.error(span, format!("there is no instruction `{word}`"));
        return Err(error.suggest(word, mnemonics));
    };

    let operand = match row(OPERATIONS[opcode]).operand {
        OperandKind::Number => line.integer("a number from 0 to 255")?,
        OperandKind::Cell => {
            let (name, span) = line.word("a cell")?;
            cell_named(name).ok_or_else(|| line.error(span, "the cells are c0 to c255"))?
        }
        OperandKind::Target => symbols.target(line)?,
        OperandKind::Unused => 0,
    };
    Ok(vec![opcode as u8, operand])
}
// ANCHOR_END: assemble

// ANCHOR: opcodes
/// The instruction set, as `explain` lists it.
pub fn opcodes() -> Vec<Opcode> {
    let mut opcodes = Vec::new();
    for (opcode, operation) in (0..).zip(OPERATIONS) {
        let row = row(operation);
        let operands = match row.operand {
            OperandKind::Number => "number",
            OperandKind::Cell => "cell",
            OperandKind::Target => "target",
            OperandKind::Unused => "",
        };

        opcodes.push(Opcode {
            code: format!("{opcode:02x}"),
            mnemonic: row.mnemonic.into(),
            operands: operands.into(),
            meaning: row.meaning.into(),
            example: vec![opcode, 0],
        });
    }
    opcodes
}
// ANCHOR_END: opcodes
