//! Lines of source that remember which bytes they stand for. That is how a label finds its line,
//! and how the proof finds the instruction behind a line that does not compile.

use std::collections::HashMap;

use vm_core::Position;

/// One level of nesting.
const INDENT: &str = "    ";

/// One line of source.
struct Line {
    depth: usize,
    text: String,
    /// The place that a label above this line would name.
    start: Option<Position>,
    /// The instruction that must give way if the line is wrong.
    culprit: Option<Position>,
}

/// The lines of one file, without their labels.
#[derive(Default)]
pub(super) struct Page {
    lines: Vec<Line>,
    /// How far the next line is indented.
    pub depth: usize,
    /// The `start` of the next line.
    next_start: Option<Position>,
}

/// A page as text.
#[derive(Default)]
pub(super) struct Printed {
    pub text: String,
    /// The culprit of each line.
    pub culprits: Vec<Option<Position>>,
}

impl Page {
    /// Says that the next line is where a label for this place belongs.
    pub fn start(&mut self, at: Position) {
        self.next_start = Some(at);
    }

    /// Adds a line for which no instruction is to blame.
    pub fn add(&mut self, text: impl Into<String>) {
        self.push(text.into(), None);
    }

    /// Adds a line that stands for an instruction.
    pub fn add_for(&mut self, culprit: Position, text: impl Into<String>) {
        self.push(text.into(), Some(culprit));
    }

    /// Adds a line whose text is not known yet, and gives its index for [`fill`](Self::fill).
    pub fn reserve(&mut self, culprit: Position) -> usize {
        self.add_for(culprit, "?");
        self.lines.len() - 1
    }

    pub fn fill(&mut self, index: usize, text: String) {
        self.lines[index].text = text;
    }

    /// Leaves a blank line, unless one would part nothing.
    pub fn space(&mut self) {
        if self
            .lines
            .last()
            .is_some_and(|last| !matches!(last.text.as_str(), "" | "{"))
        {
            self.add("");
        }
    }

    fn push(&mut self, text: String, culprit: Option<Position>) {
        self.lines.push(Line {
            depth: self.depth,
            text,
            start: self.next_start.take(),
            culprit,
        });
    }

    /// The text, with each of these labels above the first line that starts at its place.
    pub fn print(mut self, labels: &mut HashMap<Position, &str>) -> Printed {
        let mut printed = Printed::default();
        for line in &self.lines {
            printed.label(line.start, line.depth, labels);
            printed.line(line.depth, &line.text, line.culprit);
        }
        printed.label(self.next_start.take(), 0, labels);
        printed
    }
}

impl Printed {
    /// A label stands out to the left. One that is not inside a statement begins a paragraph.
    fn label(&mut self, at: Option<Position>, depth: usize, labels: &mut HashMap<Position, &str>) {
        let Some(name) = at.and_then(|at| labels.remove(&at)) else {
            return;
        };
        let is_spaced = ["\n\n", "{\n", "_START\n"]
            .iter()
            .any(|end| self.text.ends_with(end));
        if depth <= 1 && !is_spaced && !self.text.is_empty() {
            self.line(0, "", None);
        }
        self.line(depth.saturating_sub(1), &format!("{name}:"), None);
    }

    fn line(&mut self, depth: usize, text: &str, culprit: Option<Position>) {
        if !text.is_empty() {
            self.text.extend(std::iter::repeat_n(INDENT, depth));
        }
        self.text.push_str(text);
        self.text.push('\n');
        self.culprits.push(culprit);
    }
}
