//! What a run printed and how it ended, whether on a machine or in the evaluator.

use serde::Serialize;

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// Every script ended.
    Finished,
    /// It could not go on.
    Halted {
        /// The source line that it was on.
        line: u32,
        /// Why, in its own words.
        reason: String,
    },
    /// It was still going when it met a limit, so what it would print next is unknown.
    Running {
        /// Which limit.
        reason: String,
    },
}

/// The output of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Transcript {
    /// Its lines.
    #[serde(rename = "output")]
    pub lines: Vec<String>,
    /// What came after them.
    #[serde(flatten)]
    pub ending: Ending,
}

/// What a transcript has at one place. The ending counts as the entry after the last line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Entry<'a> {
    Line(&'a str),
    Finished,
    Halted,
}

impl Transcript {
    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let last = match self.ending {
            Ending::Finished => Some(Entry::Finished),
            Ending::Halted { .. } => Some(Entry::Halted),
            Ending::Running { .. } => None,
        };
        self.lines.iter().map(|line| Entry::Line(line)).chain(last)
    }

    /// How many entries the two have in common, from the start.
    pub(crate) fn shared(&self, other: &Self) -> usize {
        self.entries()
            .zip(other.entries())
            .take_while(|(own, theirs)| own == theirs)
            .count()
    }

    /// The index of the first line, or ending, at which the two are known to differ.
    pub(crate) fn parts_from(&self, other: &Self) -> Option<usize> {
        self.entries()
            .zip(other.entries())
            .position(|(own, theirs)| own != theirs)
    }

    /// The entry at an index, for a sentence: "prints `5`".
    pub(crate) fn deed(&self, index: usize) -> String {
        match (self.lines.get(index), &self.ending) {
            (Some(line), _) => format!("prints `{line}`"),
            (None, Ending::Finished) => "ends".into(),
            (None, Ending::Halted { line, reason }) => format!("halts on line {line} ({reason})"),
            (None, Ending::Running { reason }) => format!("is stopped ({reason})"),
        }
    }
}
