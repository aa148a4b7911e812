//! From instructions back to the text that they came from, for the debugger.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::TextFile;
use crate::{CodeId, Position};

/// One line of one file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceLine {
    /// The file.
    pub file: TextFile,
    /// The line's number, from 1.
    pub number: u32,
}

/// What an assembler or compiler remembers of its source.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    /// Each piece of code's lines, in order of offset.
    lines: BTreeMap<CodeId, Vec<(u32, SourceLine)>>,
    labels: Vec<(String, Position)>,
    /// The machine's name for each global, by the source's.
    variables: BTreeMap<String, String>,
    locals: Vec<Local>,
}

#[derive(Clone, Debug)]
struct Local {
    name: String,
    machine_name: String,
    /// The instructions for which the name holds.
    scope: RangeInclusive<Position>,
}

impl SourceMap {
    /// Records the line of the instruction at `at`.
    pub fn add_line(&mut self, at: Position, file: &TextFile, number: u32) {
        let lines = self.lines.entry(at.code).or_default();
        // Code is mostly written in order, so the search starts from the end.
        let before = lines.iter().rposition(|(offset, _)| *offset <= at.offset);
        let place = before.map_or(0, |before| before + 1);
        let file = file.clone();
        lines.insert(place, (at.offset, SourceLine { file, number }));
    }

    /// Records a label, or a script's own name. Several scripts may use the same label.
    pub fn add_label(&mut self, name: &str, at: Position) {
        self.labels.push((name.to_owned(), at));
    }

    /// Records the source's name for a global, and the name that
    /// [`Describe::address`](crate::describe::Describe::address) knows it by.
    pub fn add_variable(&mut self, name: &str, machine_name: &str) {
        self.variables
            .insert(name.to_owned(), machine_name.to_owned());
    }

    /// The same for a local, whose name holds from one instruction to another.
    pub fn add_local(&mut self, name: &str, machine_name: &str, scope: RangeInclusive<Position>) {
        self.locals.push(Local {
            name: name.to_owned(),
            machine_name: machine_name.to_owned(),
            scope,
        });
    }

    /// Every local that has a name at `at`, and the machine's name for it.
    pub fn locals(&self, at: Position) -> impl Iterator<Item = (&str, &str)> {
        self.locals
            .iter()
            .filter(move |local| local.scope.contains(&at))
            .map(|local| (local.name.as_str(), local.machine_name.as_str()))
    }

    /// The line of the instruction at `at`.
    pub fn line(&self, at: Position) -> Option<&SourceLine> {
        let lines = self.lines.get(&at.code)?;
        let (offset, line) =
            lines[..lines.partition_point(|(offset, _)| *offset <= at.offset)].last()?;
        (*offset == at.offset).then_some(line)
    }

    /// Every instruction and its line, in the order of positions.
    pub fn lines(&self) -> impl Iterator<Item = (Position, &SourceLine)> {
        self.lines.iter().flat_map(|(&code, lines)| {
            lines
                .iter()
                .map(move |&(offset, ref line)| (Position { code, offset }, line))
        })
    }

    /// Every label and its place.
    pub fn labels(&self) -> impl Iterator<Item = (&str, Position)> {
        self.labels.iter().map(|(name, at)| (name.as_str(), *at))
    }

    /// Every named global, and the machine's name for it.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &str)> {
        self.variables
            .iter()
            .map(|(name, known)| (name.as_str(), known.as_str()))
    }
}
