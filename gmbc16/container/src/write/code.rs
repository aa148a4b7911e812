//! Writes the CODE, VARI, FUNC and STRG chunks, threading the chains of references.

use std::collections::BTreeMap;

use gmbc16_runner::game::{Game, scope};

use super::output::Output;
use crate::format::{REFERENCE_MASK, WORD, chain, entry, texture};

/// Some files pad each chunk, so that it ends on a multiple of this.
pub(super) const PADDING: usize = 16;

/// What an instruction refers to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Row {
    /// A row of the VARI chunk.
    Variable(usize),
    /// A row of the FUNC chunk.
    Function(usize),
}

/// An instruction that names a variable or a function. The assembler notes these, so that nothing
/// here has to decode bytecode.
#[derive(Debug, Clone, Copy)]
pub struct Reference {
    /// The position of its code entry.
    pub code: usize,
    /// Its offset in that entry.
    pub offset: usize,
    /// What it names.
    pub row: Row,
}

/// What differs between files for no reason that the code shows.
#[derive(Default)]
pub(super) struct Layout {
    /// Whether each chunk ends on a multiple of [`PADDING`].
    pub padded: bool,
    /// Where the strings end, modulo the alignment of textures.
    pub strings_end: usize,
    /// The counts are at least these.
    pub counts: VariableCounts,
}

/// The three counts that open the VARI chunk.
#[derive(Default)]
pub(super) struct VariableCounts {
    pub globals: i32,
    pub of_instances: i32,
    /// The most locals that any entry has.
    pub locals: i32,
}

/// The file offsets of the instructions that use each row, in order.
type Uses = BTreeMap<Row, Vec<usize>>;

pub(super) fn write(out: &mut Output, game: &Game, references: &[Reference], layout: &Layout) {
    let alignment = if layout.padded { PADDING } else { 1 };

    let mut starts = Vec::new();
    out.chunk("CODE", |out| {
        starts = entries(out, game);
        out.align(alignment);
    });

    let uses = uses(references, &starts);
    out.chunk("VARI", |out| {
        variables(out, game, &uses, &layout.counts);
        out.align(alignment);
    });
    out.chunk("FUNC", |out| {
        functions(out, game, &uses);
        local_tables(out, game);
        out.align(alignment);
    });

    out.chunk("STRG", |out| {
        out.string_table();
        while out.here() % texture::ALIGNMENT != layout.strings_end {
            out.raw(b"\0");
        }
    });
}

/// Writes the list, then all the bytecode, then the records. Returns where each entry's bytecode
/// is.
fn entries(out: &mut Output, game: &Game) -> Vec<usize> {
    let count = game.code.len();
    out.count(count);
    let bytecode: usize = game.code.iter().map(|code| code.bytes.len()).sum();
    let first_record = out.here() + count * WORD + bytecode;
    for index in 0..count {
        out.count(first_record + index * entry::BYTES);
    }

    let mut starts = Vec::new();
    for code in &game.code {
        starts.push(out.here());
        out.raw(&code.bytes);
    }

    for (code, &start) in game.code.iter().zip(&starts) {
        out.string(&code.name);
        out.count(code.bytes.len());
        out.shorts(&[code.local_count, code.argument_count]);
        out.int(start as i32 - out.here() as i32);
        out.zeros(1); // Where in that bytecode the entry starts.
    }
    starts
}

fn uses(references: &[Reference], starts: &[usize]) -> Uses {
    let mut uses = Uses::new();
    for reference in references {
        let offset = starts[reference.code] + reference.offset;
        uses.entry(reference.row).or_default().push(offset);
    }
    for offsets in uses.values_mut() {
        offsets.sort_unstable();
    }
    uses
}

fn variables(out: &mut Output, game: &Game, uses: &Uses, at_least: &VariableCounts) {
    let not_local = game
        .variables
        .iter()
        .filter(|row| row.scope != scope::LOCAL);
    let ids = not_local
        .map(|row| row.id.saturating_add(1))
        .max()
        .unwrap_or(0);
    let most_locals = game.code.iter().map(|code| code.local_count).max();
    out.int(at_least.globals.max(ids));
    out.int(at_least.of_instances.max(ids));
    out.int(at_least.locals.max(most_locals.unwrap_or(0).into()));

    for (index, row) in game.variables.iter().enumerate() {
        out.string(&row.name);
        out.int(row.scope);
        out.int(row.id);
        chain(out, &row.name, uses.get(&Row::Variable(index)));
    }
}

fn functions(out: &mut Output, game: &Game, uses: &Uses) {
    out.count(game.functions.len());
    for (index, name) in game.functions.iter().enumerate() {
        out.string(name);
        chain(out, name, uses.get(&Row::Function(index)));
    }
}

fn local_tables(out: &mut Output, game: &Game) {
    let with_table = game.code.iter().filter(|code| code.locals.is_some());
    out.count(with_table.count());

    for code in &game.code {
        let Some(locals) = &code.locals else { continue };
        out.count(locals.len());
        out.string(&code.name);
        for (slot, name) in locals {
            out.word(*slot);
            out.string(name);
        }
    }
}

/// Writes a row's count and first use, and links each use to the next. The last link has nowhere
/// to lead, and holds the index of the name's string.
fn chain(out: &mut Output, name: &str, uses: Option<&Vec<usize>>) {
    let uses = uses.map(Vec::as_slice).unwrap_or_default();
    out.count(uses.len());
    out.int(uses.first().map_or(-1, |&first| first as i32));

    let last_link = out.intern(name);
    for (index, &instruction) in uses.iter().enumerate() {
        let link = match uses.get(index + 1) {
            Some(next) => next - instruction,
            None => last_link,
        };
        let reference = instruction + chain::REFERENCE;
        let access = out.word_at(reference) & !REFERENCE_MASK;
        out.patch(reference, access | (link as u32 & REFERENCE_MASK));
    }
}
