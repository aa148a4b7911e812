//! Writes the CODE, VARI, FUNC and STRG chunks, threading the chains of references.

use std::collections::BTreeMap;

use super::TEXTURE_ALIGNMENT;
use super::output::Output;
use crate::REFERENCE_MASK;
use crate::read::CODE_RECORD;
use gmbc16_runner::game::{Game, scope};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Row {
    Variable(usize),
    Function(usize),
}

/// An instruction that names a variable or a function.
#[derive(Debug, Clone, Copy)]
pub struct Reference {
    pub code: usize,
    pub offset: usize,
    pub row: Row,
}

/// What differs between files for no reason that the code shows.
#[derive(Default)]
pub(super) struct Layout {
    /// Whether each chunk ends on a multiple of 16 bytes.
    pub padded: bool,
    /// Where the strings end, modulo the alignment of textures.
    pub strings_end: usize,
    /// The three counts that open the VARI chunk are at least these.
    pub variable_counts: [i32; 3],
}

/// The file offsets of the instructions that use each row, in order.
type Uses = BTreeMap<Row, Vec<usize>>;

pub(super) fn write(out: &mut Output, game: &Game, references: &[Reference], layout: &Layout) {
    let alignment = if layout.padded { 16 } else { 1 };
    let mut uses = Uses::new();
    out.chunk("CODE", |out| {
        let starts = entries(out, game);
        for reference in references {
            uses.entry(reference.row)
                .or_default()
                .push(starts[reference.code] + reference.offset);
        }
        uses.values_mut().for_each(|places| places.sort_unstable());
        out.align(alignment);
    });
    out.chunk("VARI", |out| {
        variables(out, game, &uses, layout.variable_counts);
        out.align(alignment);
    });
    out.chunk("FUNC", |out| {
        functions(out, game, &uses);
        out.align(alignment);
    });
    out.chunk("STRG", |out| {
        out.string_table();
        while out.here() % TEXTURE_ALIGNMENT != layout.strings_end {
            out.raw(&[0]);
        }
    });
}

/// The list, then all the bytecode, then the records. Returns where each entry's bytecode is.
fn entries(out: &mut Output, game: &Game) -> Vec<usize> {
    let count = game.code.len();
    out.count(count);
    let records =
        out.here() + 4 * count + game.code.iter().map(|code| code.bytes.len()).sum::<usize>();
    (0..count).for_each(|index| out.count(records + index * CODE_RECORD));
    let mut starts = Vec::new();
    for code in &game.code {
        starts.push(out.here());
        out.raw(&code.bytes);
    }
    for (code, &start) in game.code.iter().zip(&starts) {
        out.string(&code.name);
        out.count(code.bytes.len());
        out.shorts(&[code.local_count, code.argument_count]);
        out.ints(&[start as i32 - out.here() as i32, 0]);
    }
    starts
}

fn variables(out: &mut Output, game: &Game, uses: &Uses, at_least: [i32; 3]) {
    let ids = game
        .variables
        .iter()
        .filter(|row| row.scope != scope::LOCAL)
        .map(|row| row.id);
    let id_count = ids.max().map_or(0, |id| id.saturating_add(1));
    let most_locals = game
        .code
        .iter()
        .map(|code| code.local_count.into())
        .max()
        .unwrap_or(0);
    out.ints(&[
        at_least[0].max(id_count),
        at_least[1].max(id_count),
        at_least[2].max(most_locals),
    ]);
    for (index, row) in game.variables.iter().enumerate() {
        out.string(&row.name);
        out.ints(&[row.scope, row.id]);
        chain(out, &row.name, uses.get(&Row::Variable(index)));
    }
}

fn functions(out: &mut Output, game: &Game, uses: &Uses) {
    out.count(game.functions.len());
    for (index, name) in game.functions.iter().enumerate() {
        out.string(name);
        chain(out, name, uses.get(&Row::Function(index)));
    }
    let tables = || {
        game.code
            .iter()
            .filter_map(|code| Some((&code.name, code.locals.as_ref()?)))
    };
    out.count(tables().count());
    for (entry, locals) in tables() {
        out.count(locals.len());
        out.string(entry);
        for (slot, name) in locals {
            out.int(slot.cast_signed());
            out.string(name);
        }
    }
}

/// Writes a row's count and first use, and links each use to the next. The last link has nowhere
/// to lead, and holds the index of the name's string.
fn chain(out: &mut Output, name: &str, places: Option<&Vec<usize>>) {
    let places = places.map_or(&[][..], Vec::as_slice);
    out.count(places.len());
    out.int(places.first().map_or(-1, |&first| first as i32));
    let last_link = out.intern(name);
    for (index, &place) in places.iter().enumerate() {
        let link = places.get(index + 1).map_or(last_link, |next| next - place) as u32;
        let access = u32::from(out.bytes[place + 7]) << 24 & !REFERENCE_MASK;
        out.patch(place + 4, access | link & REFERENCE_MASK);
    }
}
