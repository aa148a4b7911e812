//! Text files as people save them. Every text input is decoded here.

use std::fmt::Display;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Diagnostic, Place, Scanner};
use crate::limits::TEXT_BYTES;

/// Some bytes of a [`TextFile`]'s text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The offset of the first.
    pub start: usize,
    /// The offset past the last.
    pub end: usize,
}

/// A named text whose lines end in `\n`. It is cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextFile(Arc<Contents>);

#[derive(Debug, PartialEq, Eq)]
struct Contents {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl TextFile {
    /// A file with this text. `name` is what errors call it.
    pub fn new(name: &str, text: &str) -> Self {
        // Some editors put a byte-order mark first, and those of DOS put a Ctrl-Z last.
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\x1a')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let line_starts = std::iter::once(0)
            .chain(text.match_indices('\n').map(|(at, _)| at + 1))
            .collect();
        Self(Arc::new(Contents {
            name: name.to_owned(),
            text,
            line_starts,
        }))
    }

    /// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        if bytes.len() > TEXT_BYTES {
            return Err(Diagnostic::new(
                name,
                format!("a text file may have at most {} MB", TEXT_BYTES >> 20),
            ));
        }
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if text.contains('\0') {
            return Err(Diagnostic::new(
                name,
                "this is not text: it has zero bytes in it",
            ));
        }
        Ok(Self::new(name, &text))
    }

    /// The file's name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The number of the line that holds an offset, from 1.
    pub fn line_number(&self, offset: usize) -> u32 {
        self.0.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The text of a line, by its number. Empty if there is no such line.
    pub fn line(&self, number: u32) -> &str {
        let start = self.0.line_starts.get((number as usize).wrapping_sub(1));
        start
            .and_then(|&start| self.text()[start..].split('\n').next())
            .unwrap_or("")
    }

    /// A scanner for each line that has more than blanks and a comment.
    pub fn lines(&self, comment: char) -> impl Iterator<Item = Scanner<'_>> {
        let lines = self.0.line_starts.iter().zip(self.text().split('\n'));
        let scanners =
            lines.map(move |(&start, line)| Scanner::new(self, start, start + line.len(), comment));
        scanners.filter(|line| !line.at_end())
    }

    /// An error at a place in this file.
    pub fn error(&self, span: Span, message: impl Display) -> Diagnostic {
        let line = self.line_number(span.start);
        let text = self.line(line);
        let line_start = self.0.line_starts[line as usize - 1];
        // A span counts bytes, and a column counts characters.
        let characters = |end: usize| {
            text.char_indices()
                .take_while(|(at, _)| line_start + at < end)
                .count()
        };
        let (first, past) = (characters(span.start), characters(span.end));
        let place = Place::Text {
            line,
            column: first as u32 + 1,
            width: past.saturating_sub(first) as u32,
            text: text.into(),
        };
        Diagnostic::new(self.name(), message).at(place)
    }
}

/// Source text is mostly ASCII, so UTF-16 shows as a zero in every other byte.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |first| {
        head.iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 4 > head.len() && even * 8 < odd => UTF_16LE,
        (even, odd) if even * 4 > head.len() && odd * 8 < even => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
