//! The disassembler: whole code entries, and whole games, as text.

use std::collections::HashMap;
use std::fmt::{Display, Formatter, Result};

use gmbc16_runner::game::{Code, Game};

use super::declarations::Declarations;
use super::exact::{Assembly, Rows};
use super::words::{name_text, string_literal};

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
        }
        Ok(())
    }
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
