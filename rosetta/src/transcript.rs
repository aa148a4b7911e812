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
enum Entry<'a> {
    Line(&'a str),
    Finished,
    Halted,
}

impl Transcript {
    /// Its lines, and then its ending. A run that was still going has no last entry.
    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let last = match self.ending {
            Ending::Finished => Some(Entry::Finished),
            Ending::Halted { .. } => Some(Entry::Halted),
            Ending::Running { .. } => None,
        };
        self.lines.iter().map(|line| Entry::Line(line)).chain(last)
    }

    /// How many entries the two have in common, from the start.
    pub(crate) fn common_prefix(&self, other: &Self) -> usize {
        let pairs = self.entries().zip(other.entries());
        pairs.take_while(|(ours, theirs)| ours == theirs).count()
    }

    /// The index of the first line, or ending, at which the two are known to differ.
    pub(crate) fn first_difference(&self, other: &Self) -> Option<usize> {
        let mut pairs = self.entries().zip(other.entries());
        pairs.position(|(ours, theirs)| ours != theirs)
    }

    /// The entry at an index, as a phrase such as "prints `5`".
    pub(crate) fn describe_entry(&self, index: usize) -> String {
        match self.lines.get(index) {
            Some(line) => format!("prints `{line}`"),
            None => self.ending.describe(),
        }
    }
}

impl Ending {
    /// The ending as a phrase, such as "halts on line 3 (division by zero)".
    pub(crate) fn describe(&self) -> String {
        match self {
            Ending::Finished => "ends".into(),
            Ending::Halted { line, reason } => format!("halts on line {line} ({reason})"),
            Ending::Running { reason } => format!("is stopped ({reason})"),
        }
    }
}
