//! From a line of text to bytes.
//!
//! Besides the table's mnemonics there are four short forms, which choose between an opcode's byte and
//! word forms: `push`, `store`, `inc` and `dec`. `push` takes several values, and lists in brackets.

use std::collections::HashMap;
use std::sync::LazyLock;

use scumm_engine::source::Statement;
use vm_core::source::{Diagnostic, Span};

use crate::opcodes::{self, Row, Shape};

/// The byte forms of what the short forms stand for. Each word form is the next opcode.
const PUSH: u8 = 0x00;
const PUSH_VAR: u8 = 0x02;
const WRITE_VAR: u8 = 0x42;
const VAR_INC: u8 = 0x4E;
const VAR_DEC: u8 = 0x56;

const SHORT_FORMS: [&str; 4] = ["push", "store", "inc", "dec"];

static BY_MNEMONIC: LazyLock<HashMap<String, &Row>> = LazyLock::new(|| {
    opcodes::rows()
        .map(|row| (row.mnemonic.to_ascii_lowercase(), row))
        .collect()
});

pub(crate) fn assemble(
    mnemonic: &str,
    span: Span,
    statement: &mut Statement,
) -> Result<(), Diagnostic> {
    match mnemonic.to_ascii_lowercase().as_str() {
        "push" => separated(statement, push_item).map(drop),
        "store" => statement
            .variable()
            .map(|word| shortest(statement, WRITE_VAR, word)),
        "inc" => statement
            .variable()
            .map(|word| shortest(statement, VAR_INC, word)),
        "dec" => statement
            .variable()
            .map(|word| shortest(statement, VAR_DEC, word)),
        name => {
            let row = BY_MNEMONIC.get(name).ok_or_else(|| {
                let error = statement
                    .line
                    .error(span, format!("SCUMM v6 has no instruction `{mnemonic}`"));
                error.suggest(
                    mnemonic,
                    opcodes::rows().map(|row| row.mnemonic).chain(SHORT_FORMS),
                )
            })?;
            instruction(row, statement)
        }
    }
}

fn instruction(row: &Row, statement: &mut Statement) -> Result<(), Diagnostic> {
    statement.bytes().extend(row.code);
    match row.shape {
        Shape::Nothing if statement.line.at_end() || row.pops.is_empty() => Ok(()),
        Shape::Nothing => {
            let why = format!(
                "`{}` takes its operands from the stack: ( {} )",
                row.mnemonic,
                row.stack_effect()
            );
            Err(statement
                .line
                .expected(format!("the end of the line, since {why}")))
        }
        Shape::Byte => statement
            .number("the value", 0..=255)
            .map(|value| statement.bytes().push(value as u8)),
        Shape::Word => word(statement).map(|word| statement.emit_word(word)),
        Shape::ByteVar => byte_variable(row, statement),
        Shape::Var => statement.variable().map(|word| statement.emit_word(word)),
        Shape::Target => statement.target(),
        Shape::Text => statement.message(),
        Shape::VarText => {
            statement.variable().map(|word| statement.emit_word(word))?;
            statement.line.expect(",")?;
            statement.message()
        }
    }
}

fn word(statement: &mut Statement) -> Result<u16, Diagnostic> {
    statement
        .number("the value", statement.word_range())
        .map(|value| value as u16)
}

fn byte_variable(row: &Row, statement: &mut Statement) -> Result<(), Diagnostic> {
    let start = statement.line.here();
    let byte = u8::try_from(statement.variable()?).map_err(|_| {
        let message = format!(
            "`{}` reaches only g0 to g255; use its word form",
            row.mnemonic
        );
        statement.line.error(statement.line.since(start), message)
    })?;
    statement.bytes().push(byte);
    Ok(())
}

fn shortest(statement: &mut Statement, byte_form: u8, operand: u16) {
    match operand.to_le_bytes() {
        [low, 0] => statement.bytes().extend([byte_form, low]),
        [low, high] => statement.bytes().extend([byte_form + 1, low, high]),
    }
}

/// Reads items with commas between them, and says how many there were.
fn separated(
    statement: &mut Statement,
    item: fn(&mut Statement) -> Result<(), Diagnostic>,
) -> Result<u16, Diagnostic> {
    let mut count: u16 = 0;
    loop {
        item(statement)?;
        count = count.saturating_add(1);
        if !statement.line.eat(",") {
            return Ok(count);
        }
    }
}

/// A value, or a list: its values and then their count.
fn push_item(statement: &mut Statement) -> Result<(), Diagnostic> {
    if !statement.line.eat("[") {
        return push_value(statement);
    }
    let count = if statement.line.peek() == Some(']') {
        0
    } else {
        separated(statement, push_value)?
    };
    shortest(statement, PUSH, count);
    statement.line.expect("]")
}

fn push_value(statement: &mut Statement) -> Result<(), Diagnostic> {
    let (byte_form, operand) = if statement.at_variable() {
        (PUSH_VAR, statement.variable()?)
    } else {
        (PUSH, word(statement)?)
    };
    shortest(statement, byte_form, operand);
    Ok(())
}
