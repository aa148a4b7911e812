//! A script's listing, from which the printer takes the parts that stay as assembly.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::container::Script;
use crate::source::listing::{self, Item, Marks};
use crate::source::symbols::Symbols;
use crate::source::{Dialect, Listed};

/// A script's instructions, and the places where its jumps and verbs lead.
pub(super) struct Assembly<'a> {
    script: &'a Script<'a>,
    items: Vec<Item<Listed>>,
    marks: Marks,
    symbols: Symbols,
    /// Writes an item so that it assembles into its own bytes, and gives a comment for it.
    write: fn(&Script, &Item<Listed>, &Marks, &Symbols) -> (String, String),
}

/// One line of assembly.
pub(super) struct Line {
    pub offset: u32,
    pub text: String,
}

impl<'a> Assembly<'a> {
    pub fn of<D: Dialect>(script: &'a Script<'a>) -> Self {
        let items = listing::sweep::<D>(script);
        Self {
            script,
            marks: Marks::new(script, &items),
            items,
            symbols: Symbols::new(D::SPELLING),
            write: listing::exact_line::<D>,
        }
    }

    /// Whether a line starts at an offset, or the last one ends there.
    pub fn can_label(&self, offset: u32) -> bool {
        self.marks.starts.contains(&offset)
    }

    /// Whether any instruction jumps to an offset.
    pub fn is_target(&self, offset: u32) -> bool {
        self.marks.labels.contains(&offset)
    }

    /// The verbs whose code begins at each offset, for those that lead into the code.
    pub fn verbs(&self) -> BTreeMap<u32, Vec<u8>> {
        let all = self.marks.verbs.iter();
        let by_offset = all.map(|(&offset, verbs)| (offset as u32, verbs.clone()));
        by_offset
            .filter(|(offset, _)| self.can_label(*offset))
            .collect()
    }

    /// The same, as a sorted list of offsets and verbs.
    pub fn verb_starts(&self) -> Vec<(usize, u8)> {
        let mut starts = Vec::new();
        for (offset, verbs) in self.verbs() {
            starts.extend(verbs.into_iter().map(|verb| (offset as usize, verb)));
        }
        starts.sort_unstable();
        starts
    }

    /// The order of the verb table, if it needs saying.
    pub fn verb_order(&self) -> Option<Vec<u8>> {
        listing::verb_order(self.script, &self.marks.verbs)
    }

    /// The offset that the source's offsets count from.
    pub fn start(&self) -> u32 {
        self.script.start as u32
    }

    /// The offset just after the code.
    pub fn end(&self) -> u32 {
        self.script.bytes.len() as u32
    }

    fn items_in(&self, span: &Range<u32>) -> &[Item<Listed>] {
        let index_of = |offset: u32| {
            let is_before = |item: &Item<Listed>| item.range.start < offset as usize;
            self.items.partition_point(is_before)
        };
        &self.items[index_of(span.start)..index_of(span.end)]
    }

    /// Everywhere that the instructions in a span jump to.
    pub fn targets_in(&self, span: &Range<u32>) -> BTreeSet<u32> {
        let instructions = self
            .items_in(span)
            .iter()
            .flat_map(|item| &item.instruction);
        instructions
            .flat_map(|listed| &listed.targets)
            .copied()
            .collect()
    }

    /// The lines for a span.
    pub fn lines_in(&self, span: &Range<u32>) -> Vec<Line> {
        let mut lines = Vec::new();
        for item in self.items_in(span) {
            let (mut text, note) = (self.write)(self.script, item, &self.marks, &self.symbols);
            if !note.is_empty() {
                text = format!("{text} ; {note}");
            }
            let offset = item.range.start as u32;
            lines.push(Line { offset, text });
        }
        lines
    }
}
