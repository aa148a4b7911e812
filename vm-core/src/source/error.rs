//! Errors in input that cannot be loaded. Each names the file, the place and the cause.

use std::fmt::{self, Display};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::escape::is_active;
use crate::limits::ERRORS;
use crate::printable;

/// How many characters of a line are shown under an error.
const SHOWN: usize = 400;

/// Where in a file something is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The file as a whole.
    Whole,
    /// An offset in a binary file.
    Byte(usize),
    /// Some characters of a line.
    Text {
        /// The line's number, from 1.
        line: u32,
        /// The first character's column, from 1.
        column: u32,
        /// How many characters.
        width: u32,
        /// The whole line.
        text: String,
    },
}

/// One error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    file: String,
    place: Place,
    message: String,
}

impl Diagnostic {
    /// An error in a file as a whole. The message says what was found, and what to do.
    pub fn new(file: &str, message: impl Display) -> Self {
        Self(Box::new(Details {
            file: file.to_owned(),
            place: Place::Whole,
            message: message.to_string(),
        }))
    }

    /// An error at an offset in a binary file.
    pub fn at_byte(file: &str, offset: usize, message: impl Display) -> Self {
        Self::new(file, message).at(Place::Byte(offset))
    }

    pub(super) fn at(mut self, place: Place) -> Self {
        self.0.place = place;
        self
    }

    /// Adds "did you mean", if one of the names is near the one that was written.
    #[must_use]
    pub fn suggest<S: AsRef<str>>(
        mut self,
        written: &str,
        names: impl IntoIterator<Item = S>,
    ) -> Self {
        if let Some(name) = nearest(written, names) {
            self.0.message += &format!("; did you mean `{}`?", name.as_ref());
        }
        self
    }

    /// The file's name.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The place in it.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// The cause.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The error, then its line with the place underlined.
    fn render(&self, renderer: &Renderer) -> String {
        let title = Level::ERROR.primary_title(self.to_string());
        let Place::Text {
            line,
            column,
            width,
            text,
        } = self.place()
        else {
            return renderer.render(&[annotate_snippets::Group::with_title(title)]);
        };
        // A very long line is shown only around the place.
        let skipped = (*column as usize).saturating_sub(SHOWN / 2);
        let tame = |c| {
            if c != '\t' && is_active(c) {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            }
        };
        let text: String = text.chars().skip(skipped).take(SHOWN).map(tame).collect();
        let byte = |column: u32| {
            text.char_indices()
                .nth(column as usize - 1 - skipped)
                .map_or(text.len(), |(at, _)| at)
        };
        let mark = AnnotationKind::Primary.span(byte(*column)..byte(column + width));
        renderer.render(&[title.element(
            Snippet::source(&text)
                .line_start(*line as usize)
                .annotation(mark),
        )])
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (file, message) = (printable(self.file()), printable(self.message()));
        match self.place() {
            Place::Whole => write!(f, "{file}: {message}"),
            Place::Byte(offset) => write!(f, "{file}: at byte {offset} ({offset:#x}): {message}"),
            Place::Text { line, column, .. } => write!(f, "{file}:{line}:{column}: {message}"),
        }
    }
}

impl std::error::Error for Diagnostic {}

/// One or more errors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Vec<Diagnostic>);

impl Error {
    /// `Ok` if the list is empty. Otherwise the first [`ERRORS`] of it.
    pub fn check(mut diagnostics: Vec<Diagnostic>) -> Result<(), Self> {
        diagnostics.truncate(ERRORS);
        if diagnostics.is_empty() {
            Ok(())
        } else {
            Err(Self(diagnostics))
        }
    }

    /// The errors, in order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }

    /// The errors with their source lines, for a terminal.
    pub fn render(&self, colour: bool) -> String {
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        self.0
            .iter()
            .map(|diagnostic| diagnostic.render(&renderer))
            .collect::<Vec<_>>()
            .join("\n")
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let lines: Vec<String> = self.0.iter().map(Diagnostic::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}

/// The name that a misspelt one most likely means, if any is near.
pub fn nearest<S: AsRef<str>>(written: &str, names: impl IntoIterator<Item = S>) -> Option<S> {
    // Comparing takes the product of the two lengths, and nobody misspells so long a name.
    const LONGEST: usize = 99;
    let written = written.to_lowercase();
    if written.len() > LONGEST {
        return None;
    }
    let most_edits = (written.len() / 3).clamp(1, 4);

    let mut best: Option<(usize, S)> = None;
    for name in names {
        if name.as_ref().len().abs_diff(written.len()) > most_edits {
            continue;
        }
        let edits = strsim::osa_distance(&written, &name.as_ref().to_lowercase());
        // Of two that are as near, the first in the alphabet wins, in whatever order they came.
        let is_better = best
            .as_ref()
            .is_none_or(|(fewest, other)| (edits, name.as_ref()) < (*fewest, other.as_ref()));
        if edits <= most_edits && is_better {
            best = Some((edits, name));
        }
    }
    best.map(|(_, name)| name)
}
