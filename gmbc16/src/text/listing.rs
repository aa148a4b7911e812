//! The disassembler: whole code entries, and whole games, as text.

use std::collections::{BTreeSet, HashMap};
use std::fmt::{Display, Formatter, Result};

use gmbc16_runner::game::{Code, Game};

use super::declarations::Declarations;
use super::exact::{Assembly, Rows};
use super::words::{name_text, string_literal};
use crate::decode::walk;
use crate::gml::{Settings, names};
use crate::instruction::Instruction;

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
                let rows = Rows::of(game);
                for code in &game.code {
                    entry(f, game, code, Some(&rows))?;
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

fn entry(f: &mut Formatter, game: &Game, code: &Code, base: Option<&Rows>) -> Result {
    let assembly = Assembly::new(game, code, base);
    header(f, code, &assembly.local_rows)?;

    let end = code.bytes.len() as u32;
    for (offset, text) in assembly.lines(0..end) {
        if let Some(label) = assembly.label(offset) {
            label_line(f, &label, offset)?;
        }
        writeln!(f, "{text}")?;
    }
    label_line(f, "[end]", end)
}

/// A blank line sets each block off from the one before.
fn label_line(f: &mut Formatter, label: &str, offset: u32) -> Result {
    if offset > 0 {
        writeln!(f)?;
    }
    writeln!(f, ":{label}")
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
