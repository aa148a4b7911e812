//! The disassembler: whole code entries, and whole games, as text.

use std::collections::{BTreeSet, HashMap};
use std::fmt::{Display, Formatter, Result};

use gmbc16_runner::game::{Code, Game, scope};

use super::declarations::Declarations;
use super::encode::encode;
use super::print::{Printer, row_scope, word_directive};
use super::symbols::Symbols;
use super::words::{name_text, string_literal};
use crate::decode::{variables_in, walk};
use crate::gml::{Settings, names};
use crate::instruction::{Constant, Instruction, Pop, PushConstant, PushVariable};

/// The file that holds an unpacked game's assets.
pub(crate) const RESOURCES: &str = "resources.bin";

/// A text that is made by displaying it.
pub(crate) enum Listing<'a> {
    /// One entry.
    Entry(&'a Game, &'a Code),
    /// Code and assets, which build into a game that runs the same. With the table of strings, its
    /// bytecode is the same too.
    Whole { game: &'a Game, with_strings: bool },
    /// The code, to go with [`RESOURCES`]. Together they build into the same bytes.
    OverBase(&'a Game),
    /// The same, with each entry's code left to the file of GML that is named for it.
    OverGml {
        game: &'a Game,
        settings: Settings,
        files: &'a [String],
    },
    /// The assets, to stand before a `#define` for each entry.
    Preamble { game: &'a Game, settings: Settings },
    /// As little as one entry needs before its `#define`.
    PreambleFor {
        game: &'a Game,
        settings: Settings,
        code: &'a Code,
    },
}

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        writeln!(f, ".machine gmbc16")?;
        match *self {
            Listing::Entry(game, code) => entry(f, game, code, None)?,
            Listing::Whole { game, with_strings } => {
                write!(f, "{}", Declarations::new(game))?;
                for code in &game.code {
                    entry(f, game, code, None)?;
                }
                if with_strings {
                    strings(f, game)?;
                }
            }
            Listing::OverBase(game) => {
                writeln!(f, ".base \"{RESOURCES}\"")?;
                let symbols = Symbols::of(game);
                for code in &game.code {
                    entry(f, game, code, Some(&symbols))?;
                }
            }
            Listing::OverGml {
                game,
                settings,
                files,
            } => {
                write!(f, ".base \"{RESOURCES}\"\n{}", settings.directive())?;
                for (code, file) in game.code.iter().zip(files) {
                    writeln!(f, "\n.code {}", name_text(&code.name))?;
                    writeln!(f, ".gml {}", string_literal(file))?;
                }
            }
            Listing::Preamble { game, settings } => {
                write!(f, "{}{}", settings.directive(), Declarations::new(game))?;
                let own = game.own_functions();
                let is_foreign = |name: &&String| !own.contains_key(name.as_str());
                externs(f, game.functions.iter().filter(is_foreign))?;
            }
            Listing::PreambleFor {
                game,
                settings,
                code,
            } => {
                write!(f, "{}", settings.directive())?;
                if game.header.is_studio_2() {
                    writeln!(f, ".game {} studio2", name_text(&game.header.name))?;
                }
                externs(f, called_by(game, code))?;
            }
        }
        Ok(())
    }
}

/// Declares those of the functions that the compiler would not know.
fn externs<'a>(f: &mut Formatter, functions: impl IntoIterator<Item = &'a String>) -> Result {
    for name in functions {
        if !names::is_function(name) {
            writeln!(f, ".extern {}", name_text(name))?;
        }
    }
    Ok(())
}

fn called_by<'a>(game: &'a Game, code: &Code) -> BTreeSet<&'a String> {
    let mut called = BTreeSet::new();
    for (_, instruction) in walk(&code.bytes) {
        if let Some(Instruction::Call(call)) = instruction {
            called.extend(game.functions.get(call.function as usize));
        }
    }
    called
}

fn strings(f: &mut Formatter, game: &Game) -> Result {
    writeln!(f)?;
    for text in &game.strings {
        writeln!(f, ".string {}", string_literal(text))?;
    }
    Ok(())
}

/// With the symbols of a `base`, rows are spelled out wherever a name alone would lead to another.
fn entry(f: &mut Formatter, game: &Game, code: &Code, base: Option<&Symbols>) -> Result {
    let local_rows = match base {
        Some(_) => local_rows(game, code),
        None => HashMap::new(),
    };
    header(f, code, &local_rows)?;

    let printer = Printer::with_labels(game, &code.bytes);
    for (range, instruction) in walk(&code.bytes) {
        if let Some(label) = printer.label(range.start) {
            label_line(f, &label, range.start)?;
        }

        let bytes = &code.bytes[range.start as usize..range.end as usize];
        let Some(instruction) = instruction.filter(|instruction| has_its_row(game, instruction))
        else {
            let (words, _) = bytes.as_chunks();
            for &word in words {
                writeln!(f, "{}", word_directive(word))?;
            }
            continue;
        };

        write!(f, "{}", printer.instruction(&instruction, range.start))?;
        if let Some(symbols) = base
            && let Some(row) = unusual_row(game, symbols, &local_rows, &instruction)
        {
            write!(f, "#{row}")?;
        }
        match stray_bits(instruction, range.start, bytes) {
            0 => writeln!(f)?,
            stray => writeln!(f, " ^{stray:#x}")?,
        }
    }
    label_line(f, "[end]", code.bytes.len() as u32)
}

/// A blank line sets each block off from the one before.
fn label_line(f: &mut Formatter, label: &str, offset: u32) -> Result {
    if offset > 0 {
        writeln!(f)?;
    }
    writeln!(f, ":{label}")
}

/// The row that the code first uses for each local that its table lists.
fn local_rows<'a>(game: &'a Game, code: &'a Code) -> HashMap<&'a str, u32> {
    let mut used = HashMap::new();
    for variable in variables_in(&code.bytes) {
        if let Some(row) = game.variables.get(variable.row as usize)
            && row.scope == scope::LOCAL
        {
            used.entry(row.name.as_str()).or_insert(variable.row);
        }
    }

    let mut listed = HashMap::new();
    for (_, name) in code.locals.iter().flatten() {
        if let Some(&row) = used.get(name.as_str()) {
            listed.insert(name.as_str(), row);
        }
    }
    listed
}

/// Writes the `.code` and `.localvar` lines.
fn header(f: &mut Formatter, code: &Code, local_rows: &HashMap<&str, u32>) -> Result {
    let table = code.locals.as_deref().unwrap_or_default();
    let highest_slot = table.iter().map(|&(slot, _)| slot).max().unwrap_or(0);

    write!(f, "\n.code {}", name_text(&code.name))?;
    if u64::from(code.local_count) != u64::from(highest_slot) + 1 {
        write!(f, " locals={}", code.local_count)?;
    }
    if code.argument_count != 0 {
        write!(f, " arguments={}", code.argument_count)?;
    }
    if code.locals.is_none() {
        write!(f, " untabled")?;
    }
    writeln!(f)?;

    for (slot, name) in table {
        write!(f, ".localvar {slot} {}", name_text(name))?;
        if let Some(row) = local_rows.get(name.as_str()) {
            write!(f, " {row}")?;
        }
        writeln!(f)?;
    }
    Ok(())
}

/// An instruction whose reference leads nowhere has no name to be written with.
fn has_its_row(game: &Game, instruction: &Instruction) -> bool {
    if let Some(variable) = instruction.variable() {
        return (variable.row as usize) < game.variables.len();
    }
    match *instruction {
        Instruction::Call(call) => (call.function as usize) < game.functions.len(),
        Instruction::PushConstant(PushConstant {
            constant: Constant::String(index),
            ..
        }) => (index as usize) < game.strings.len(),
        _ => true,
    }
}

/// The instruction's row, if its name would lead to another one.
fn unusual_row(
    game: &Game,
    symbols: &Symbols,
    local_rows: &HashMap<&str, u32>,
    instruction: &Instruction,
) -> Option<u32> {
    if let Instruction::Call(call) = instruction {
        let usual = symbols.known_function(&game.functions[call.function as usize]);
        return (usual != Some(call.function)).then_some(call.function);
    }

    let variable = instruction.variable()?;
    let row = &game.variables[variable.row as usize];
    let usual = match row_scope(variable.target().unwrap_or(row.scope)) {
        scope::LOCAL => local_rows.get(row.name.as_str()).copied(),
        scope => symbols.known_variable(scope, &row.name),
    };
    (usual != Some(variable.row)).then_some(variable.row)
}

/// The bits in which `bytes` differ from what the assembler makes of the instruction's text.
fn stray_bits(mut instruction: Instruction, offset: u32, bytes: &[u8]) -> u128 {
    // The text has no place for an unused owner, or for the payload of a NaN.
    match &mut instruction {
        Instruction::PushVariable(PushVariable { variable, .. })
        | Instruction::Pop(Pop { variable, .. })
            if variable.access.uses_stack() =>
        {
            variable.scope = 0
        }
        Instruction::PushConstant(push) => match &mut push.constant {
            Constant::Double(number) if number.is_nan() => *number = f64::NAN,
            Constant::Float(number) if number.is_nan() => *number = f32::NAN,
            _ => {}
        },
        _ => {}
    }

    let mut stray = [0; size_of::<u128>()];
    for (index, assembled) in encode(&instruction, offset).into_iter().enumerate() {
        stray[index] = assembled ^ bytes[index];
    }
    u128::from_le_bytes(stray)
}
