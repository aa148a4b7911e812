//! From a line of assembly to bytes.
//!
//! Besides the table's mnemonics there are four short forms, which choose between an opcode's byte
//! and word forms: `push`, `store`, `inc` and `dec`. `push` takes several values, and lists in
//! square brackets.

use scumm_engine::source::Statement;
use vm_core::source::{Diagnostic, Span};

use super::table;
use crate::opcodes::{self, Field, Row};

type Parsed<T = ()> = Result<T, Diagnostic>;

// The byte forms of what the short forms stand for. Each word form is the next opcode.
const PUSH_BYTE: u8 = 0x00;
const PUSH_BYTE_VAR: u8 = 0x02;
const WRITE_BYTE_VAR: u8 = 0x42;
const BYTE_VAR_INC: u8 = 0x4E;
const BYTE_VAR_DEC: u8 = 0x56;

const SHORT_FORMS: [&str; 4] = ["push", "store", "inc", "dec"];

/// Assembles the rest of a line.
pub(crate) fn assemble(mnemonic: &str, span: Span, statement: &mut Statement) -> Parsed {
    match mnemonic.to_ascii_lowercase().as_str() {
        "push" => push(statement),
        "store" => on_variable(statement, WRITE_BYTE_VAR),
        "inc" => on_variable(statement, BYTE_VAR_INC),
        "dec" => on_variable(statement, BYTE_VAR_DEC),
        _ => instruction(mnemonic, span, statement),
    }
}

/// An instruction that is named as in the table.
fn instruction(mnemonic: &str, span: Span, statement: &mut Statement) -> Parsed {
    let Some(row) = table::find(mnemonic) else {
        let message = format!("SCUMM v6 has no instruction `{mnemonic}`");
        let known = opcodes::rows().map(|row| row.mnemonic).chain(SHORT_FORMS);
        return Err(statement.line.error(span, message).suggest(mnemonic, known));
    };

    statement.bytes().extend(row.code());
    for (position, &field) in row.fields.iter().enumerate() {
        if position > 0 {
            statement.line.expect(",")?;
        }
        operand(row, field, statement)?;
    }

    // Someone who knows v5 is apt to write the operands after the mnemonic.
    if row.fields.is_empty() && !row.popped.is_empty() && !statement.line.at_end() {
        let effect = table::stack_effect(row);
        let expected = format!(
            "the end of the line, since `{}` takes its operands from the stack: ( {effect} )",
            row.mnemonic
        );
        return Err(statement.line.expected(expected));
    }
    Ok(())
}

/// One operand in the code.
fn operand(row: &Row, field: Field, statement: &mut Statement) -> Parsed {
    match field {
        Field::Byte => {
            let value = statement.number("the value", 0..=255)?;
            statement.bytes().push(value as u8);
        }
        Field::Word => {
            let value = word(statement)?;
            statement.emit_word(value);
        }
        Field::ByteVariable => {
            let number = byte_variable(row, statement)?;
            statement.bytes().push(number);
        }
        Field::WordVariable => {
            let variable = statement.variable()?;
            statement.emit_word(variable);
        }
        Field::Target => statement.target()?,
        Field::Message => statement.message()?,
    }
    Ok(())
}

fn word(statement: &mut Statement) -> Parsed<u16> {
    let value = statement.number("the value", statement.word_range())?;
    Ok(value as u16)
}

/// A variable that must be one of the first 256 globals.
fn byte_variable(row: &Row, statement: &mut Statement) -> Parsed<u8> {
    let start = statement.line.here();
    let variable = statement.variable()?;

    let Ok(number) = u8::try_from(variable) else {
        let mnemonic = row.mnemonic;
        let message = format!("`{mnemonic}` reaches only g0 to g255; use its word form");
        return Err(statement.line.error(statement.line.since(start), message));
    };
    Ok(number)
}

/// A short form whose operand is one variable.
fn on_variable(statement: &mut Statement, byte_form: u8) -> Parsed {
    let variable = statement.variable()?;
    emit_shortest(statement, byte_form, variable);
    Ok(())
}

/// Emits an opcode's byte form if the operand fits in a byte, and otherwise its word form.
fn emit_shortest(statement: &mut Statement, byte_form: u8, operand: u16) {
    if let Ok(byte) = u8::try_from(operand) {
        statement.bytes().extend([byte_form, byte]);
    } else {
        statement.bytes().push(byte_form + 1);
        statement.emit_word(operand);
    }
}

/// Values and lists, with commas between them.
fn push(statement: &mut Statement) -> Parsed {
    loop {
        if statement.line.eat("[") {
            push_list(statement)?;
        } else {
            push_value(statement)?;
        }

        if !statement.line.eat(",") {
            return Ok(());
        }
    }
}

/// The rest of a list. It pushes the values, and then their count.
fn push_list(statement: &mut Statement) -> Parsed {
    let mut count: u16 = 0;
    let mut has_more = statement.line.peek() != Some(']');
    while has_more {
        push_value(statement)?;
        count = count.saturating_add(1);
        has_more = statement.line.eat(",");
    }

    emit_shortest(statement, PUSH_BYTE, count);
    statement.line.expect("]")
}

fn push_value(statement: &mut Statement) -> Parsed {
    if statement.at_variable() {
        return on_variable(statement, PUSH_BYTE_VAR);
    }

    let value = word(statement)?;
    emit_shortest(statement, PUSH_BYTE, value);
    Ok(())
}
