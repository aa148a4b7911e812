//! Reads one line of assembly, a word or a number at a time.

use std::fmt::Display;

use super::{Diagnostic, Error, Span, TextFile};
use crate::limits::ERRORS;

/// A place in one line of a file. Each method passes over blanks first. Copy it to look ahead.
#[derive(Clone, Copy, Debug)]
pub struct Scanner<'a> {
    file: &'a TextFile,
    at: usize,
    end: usize,
    comment: char,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(file: &'a TextFile, at: usize, end: usize, comment: char) -> Self {
        Self {
            file,
            at,
            end,
            comment,
        }
    }

    /// The file that the line is in.
    pub fn file(&self) -> &'a TextFile {
        self.file
    }

    /// The line's number, from 1.
    pub fn line_number(&self) -> u32 {
        self.file.line_number(self.at)
    }

    /// The unread text, blanks and comment included.
    pub fn rest(&self) -> &'a str {
        &self.file.text()[self.at..self.end]
    }

    /// The offset in the file of the next thing to be read.
    pub fn here(&self) -> usize {
        self.end - self.rest().trim_start().len()
    }

    /// The span from an earlier [`here`](Self::here) to the last thing read.
    pub fn since(&self, start: usize) -> Span {
        Span {
            start,
            end: self.at.max(start),
        }
    }

    /// The next character, unless only a comment is left.
    pub fn peek(&self) -> Option<char> {
        self.rest()
            .trim_start()
            .chars()
            .next()
            .filter(|&c| c != self.comment)
    }

    /// Whether only blanks and a comment are left.
    pub fn at_end(&self) -> bool {
        self.peek().is_none()
    }

    /// Takes the very next character, even a blank or a comment's mark: for the inside of a string.
    pub fn next_char(&mut self) -> Option<char> {
        self.rest()
            .chars()
            .next()
            .inspect(|c| self.at += c.len_utf8())
    }

    /// Takes the characters that pass a test.
    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> (&'a str, Span) {
        self.at = self.here();
        let (start, rest) = (self.at, self.rest());
        let taken = &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        (taken, self.since(start))
    }

    /// Takes this punctuation if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().trim_start().starts_with(text);
        if found {
            self.at = self.here() + text.len();
        }
        found
    }

    /// Takes this punctuation, which must come next.
    pub fn expect(&mut self, text: &str) -> Result<(), Diagnostic> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.expected(format_args!("`{text}`")))
        }
    }

    /// Takes this whole word, in any letter case, if it comes next.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.take_while(is_word).0.eq_ignore_ascii_case(word);
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes a name: a letter or `_`, then letters, digits and `_`. `what` is for the error.
    pub fn word(&mut self, what: &str) -> Result<(&'a str, Span), Diagnostic> {
        match self.peek() {
            Some(c) if is_word(c) && !c.is_ascii_digit() => Ok(self.take_while(is_word)),
            _ => Err(self.expected(what)),
        }
    }

    /// Takes a decimal, `0x` or `0b` integer that fits in `T`.
    pub fn integer<T: TryFrom<i128>>(&mut self, what: &str) -> Result<T, Diagnostic> {
        let start = self.here();
        let mut ahead = *self;
        let sign = if ahead.eat("-") { -1 } else { 1 };
        let (word, _) = ahead.take_while(is_word);
        let word = word.replace('_', "").to_ascii_lowercase();
        let (digits, radix) = match word.split_at_checked(2) {
            Some(("0x", rest)) => (rest, 16),
            Some(("0b", rest)) => (rest, 2),
            _ => (word.as_str(), 10),
        };
        if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(self.expected(what));
        }

        *self = ahead;
        if let Ok(magnitude) = i128::from_str_radix(digits, radix)
            && let Ok(value) = T::try_from(sign * magnitude)
        {
            return Ok(value);
        }
        let span = self.since(start);
        let written = &self.file.text()[span.start..span.end];
        Err(self.error(span, format!("{written} is out of range for {what}")))
    }

    /// Takes a quoted string, and gives what lies between the quotes with its `\` escapes as
    /// written.
    pub fn quoted(&mut self, what: &str) -> Result<(&'a str, Span), Diagnostic> {
        let open = self.here();
        if !self.eat("\"") {
            return Err(self.expected(what));
        }
        while let Some(c) = self.next_char() {
            match c {
                '"' => {
                    let span = Span {
                        start: open + 1,
                        end: self.at - 1,
                    };
                    return Ok((&self.file.text()[span.start..span.end], span));
                }
                // The character after a backslash never ends the string.
                '\\' => {
                    self.next_char();
                }
                _ => {}
            }
        }
        Err(self.error(self.since(open), "this string has no closing quote"))
    }

    /// Checks that nothing is left.
    pub fn finish(&self) -> Result<(), Diagnostic> {
        if self.at_end() {
            Ok(())
        } else {
            Err(self.expected("the end of the line"))
        }
    }

    /// An error at a span of this file.
    pub fn error(&self, span: Span, message: impl Display) -> Diagnostic {
        self.file.error(span, message)
    }

    /// An error that says what should have come next, and what did.
    pub fn expected(&self, what: impl Display) -> Diagnostic {
        /// How many characters of what was found are quoted.
        const QUOTED: usize = 40;
        if self.at_end() {
            let message = format!("expected {what}, but the line ends");
            return self.error(self.since(self.at), message);
        }
        let mut ahead = *self;
        let (found, span) = ahead.take_while(|c| !c.is_whitespace());
        let found: String = found.chars().take(QUOTED).collect();
        self.error(span, format!("expected {what}, found `{found}`"))
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Parses each line, going on after an error so that several are reported in one run.
pub fn collect_lines<'a>(
    lines: impl Iterator<Item = Scanner<'a>>,
    mut parse: impl FnMut(&mut Scanner<'a>) -> Result<(), Diagnostic>,
) -> Result<(), Error> {
    Error::check(
        lines
            .filter_map(|mut line| parse(&mut line).err())
            .take(ERRORS)
            .collect(),
    )
}
