//! Whole code entries as text.

use std::collections::HashMap;
use std::fmt::{Display, Formatter, Result};

use super::declarations::Declarations;
use super::encode::encode;
use super::names::Names;
use super::print::{Printer, row_scope};
use super::words::{name_text, string_literal};
use crate::decode::walk;
use crate::instruction::{Access, Constant, Instruction, Pop, PushConstant, PushVariable};
use gmbc16_runner::game::{Code, Game, scope};

/// The file that holds an unpacked game's assets.
pub(crate) const RESOURCES: &str = "resources.bin";

pub(crate) enum Listing<'a> {
    /// One entry.
    Entry(&'a Game, &'a Code),
    /// Code and assets, which build into a game that runs the same. With the table of strings, its
    /// bytecode is the same too.
    Whole { game: &'a Game, with_strings: bool },
    /// The code, to go with [`RESOURCES`]. Together they build into the same bytes.
    OverBase(&'a Game),
}

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        writeln!(f, ".machine gmbc16")?;
        match *self {
            Listing::Entry(game, code) => entry(f, game, code, None),
            Listing::Whole { game, with_strings } => {
                write!(f, "{}", Declarations::new(game))?;
                game.code
                    .iter()
                    .try_for_each(|code| entry(f, game, code, None))?;
                if with_strings {
                    writeln!(f)?;
                    game.strings
                        .iter()
                        .try_for_each(|text| writeln!(f, ".string {}", string_literal(text)))?;
                }
                Ok(())
            }
            Listing::OverBase(game) => {
                writeln!(f, ".base \"{RESOURCES}\"")?;
                let names = Names::of(game);
                game.code
                    .iter()
                    .try_for_each(|code| entry(f, game, code, Some(&names)))
            }
        }
    }
}

/// With `base`, rows are spelled out wherever a name alone would lead to another.
fn entry(f: &mut Formatter, game: &Game, code: &Code, base: Option<&Names>) -> Result {
    let locals = header(f, game, code, base.is_some())?;
    let printer = Printer::with_labels(game, &code.bytes);
    for (range, instruction) in walk(&code.bytes) {
        if let Some(label) = printer.label(range.start) {
            writeln!(f, "{}:{label}", if range.start == 0 { "" } else { "\n" })?;
        }
        let bytes = &code.bytes[range.start as usize..range.end as usize];
        let Some(instruction) = instruction.filter(|instruction| has_its_row(game, instruction))
        else {
            bytes
                .as_chunks()
                .0
                .iter()
                .try_for_each(|&word| writeln!(f, ".word {:#010x}", u32::from_le_bytes(word)))?;
            continue;
        };
        write!(f, "{}", printer.instruction(&instruction, range.start))?;
        if let Some(row) = base.and_then(|names| unusual_row(game, names, &locals, &instruction)) {
            write!(f, "#{row}")?;
        }
        match stray_bits(instruction, range.start, bytes) {
            0 => writeln!(f)?,
            stray => writeln!(f, " ^{stray:#x}")?,
        }
    }
    writeln!(f, "{}:[end]", if code.bytes.is_empty() { "" } else { "\n" })
}

/// Writes the `.code` and `.localvar` lines, and returns the row that each local's name leads to.
fn header<'a>(
    f: &mut Formatter,
    game: &'a Game,
    code: &'a Code,
    with_rows: bool,
) -> std::result::Result<HashMap<&'a str, u32>, std::fmt::Error> {
    let table = code.locals.as_deref().unwrap_or_default();
    write!(f, "\n.code {}", name_text(&code.name))?;
    if table
        .iter()
        .map(|&(slot, _)| u64::from(slot) + 1)
        .max()
        .unwrap_or(1)
        != u64::from(code.local_count)
    {
        write!(f, " locals={}", code.local_count)?;
    }
    if code.argument_count != 0 {
        write!(f, " arguments={}", code.argument_count)?;
    }
    writeln!(
        f,
        "{}",
        if code.locals.is_none() {
            " untabled"
        } else {
            ""
        }
    )?;

    let mut used = HashMap::new();
    for variable in walk(&code.bytes).filter_map(|(_, instruction)| instruction?.variable()) {
        if let Some(row) = game
            .variables
            .get(variable.row as usize)
            .filter(|row| row.scope == scope::LOCAL)
        {
            used.entry(row.name.as_str()).or_insert(variable.row);
        }
    }
    let mut declared = HashMap::new();
    for (slot, name) in table {
        let row = used.get(name.as_str()).filter(|_| with_rows);
        writeln!(
            f,
            ".localvar {slot} {}{}",
            name_text(name),
            row.map_or(String::new(), |row| format!(" {row}"))
        )?;
        declared.extend(row.map(|&row| (name.as_str(), row)));
    }
    Ok(declared)
}

/// An instruction whose reference leads nowhere has no name to be written with.
fn has_its_row(game: &Game, instruction: &Instruction) -> bool {
    match *instruction {
        Instruction::Call(call) => (call.function as usize) < game.functions.len(),
        Instruction::PushConstant(PushConstant {
            constant: Constant::String(index),
            ..
        }) => (index as usize) < game.strings.len(),
        _ => instruction
            .variable()
            .is_none_or(|variable| (variable.row as usize) < game.variables.len()),
    }
}

/// The instruction's row, if its name would lead to another one.
fn unusual_row(
    game: &Game,
    names: &Names,
    locals: &HashMap<&str, u32>,
    instruction: &Instruction,
) -> Option<u32> {
    if let Instruction::Call(call) = instruction {
        return Some(call.function)
            .filter(|&row| names.known_function(&game.functions[row as usize]) != Some(row));
    }
    let variable = instruction.variable()?;
    let row = &game.variables[variable.row as usize];
    let usual = match row_scope(variable.target().unwrap_or(row.scope)) {
        scope::LOCAL => locals.get(row.name.as_str()).copied(),
        scope => names.known_variable(scope, &row.name),
    };
    Some(variable.row).filter(|&row| usual != Some(row))
}

/// The bits in which `bytes` differ from what the assembler makes of the instruction's text.
fn stray_bits(mut instruction: Instruction, offset: u32, bytes: &[u8]) -> u128 {
    match &mut instruction {
        Instruction::PushVariable(PushVariable { variable, .. })
        | Instruction::Pop(Pop { variable, .. })
            if matches!(variable.access, Access::Array | Access::StackTop) =>
        {
            variable.scope = 0;
        }
        Instruction::PushConstant(PushConstant {
            constant: Constant::Double(number),
            ..
        }) if number.is_nan() => {
            *number = f64::NAN;
        }
        Instruction::PushConstant(PushConstant {
            constant: Constant::Float(number),
            ..
        }) if number.is_nan() => {
            *number = f32::NAN;
        }
        _ => {}
    }
    encode(&instruction, offset)
        .iter()
        .zip(bytes)
        .rev()
        .fold(0, |bits, (a, b)| bits << 8 | u128::from(a ^ b))
}
