//! Splits GTA3script into lines of tokens.
//!
//! Short words lie inside their tokens, and short lines hold their tokens. So each pass reads a
//! program straight through memory, and one too large for the cache costs no more for each line.

use compact_str::{CompactString, ToCompactString};
use smallvec::SmallVec;
use vm_core::limits::ERRORS;

use super::problem::{Problem, Span};
use crate::limits::SOURCE_TOKENS;

/// The operators of several characters, longest first. `==`, `!=` and `<>` are read only to be refused.
const OPERATORS: [&str; 17] = [
    "+=@", "-=@", "+@", "-@", "+=", "-=", "*=", "/=", "=#", ">=", "<=", "++", "--", "->", "==",
    "!=", "<>",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// A name or a number, in capitals.
    Word,
    Operator,
    /// The inside of a pair of quotes, as it was written.
    Quoted,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub text: CompactString,
    pub span: Span,
}

impl Token {
    /// The text of a keyword, name or operator. Quoted text is never mistaken for one.
    pub fn word(&self) -> &str {
        if self.kind == TokenKind::Quoted {
            "\""
        } else {
            &self.text
        }
    }

    /// A word that the compiler supplies, blamed on this token's place.
    pub fn like(&self, text: impl ToCompactString) -> Token {
        Token {
            kind: TokenKind::Word,
            text: text.to_compact_string(),
            span: self.span,
        }
    }

    pub fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::new(self.span, message)
    }
}

pub(super) type Tokens = SmallVec<[Token; 3]>;

/// One statement, or one label. There is at least one token.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub tokens: Tokens,
}

impl Line {
    pub fn first(&self) -> &Token {
        &self.tokens[0]
    }

    /// The first word, unless the line is an expression: a variable may be called `default`.
    pub fn keyword(&self) -> &str {
        let is_expression = self
            .tokens
            .get(1)
            .is_some_and(|second| second.kind == TokenKind::Operator);
        if is_expression {
            ""
        } else {
            self.first().word()
        }
    }

    pub fn rest(&self) -> &[Token] {
        &self.tokens[1..]
    }

    /// The name of the label that this line defines.
    pub fn label(&self) -> Option<&str> {
        self.first().word().strip_suffix(':')
    }
}

/// `room` is how many more tokens and ends of lines the program may have.
pub(super) fn lex(
    file: u16,
    text: &str,
    room: &mut usize,
    problems: &mut Vec<Problem>,
) -> Vec<Line> {
    let mut lexer = Lexer {
        file,
        text,
        at: 0,
        lines: Vec::new(),
        tokens: Tokens::new(),
        room,
    };
    while lexer.at < text.len() && problems.len() < ERRORS && *lexer.room > 0 {
        if let Err(problem) = lexer.step() {
            problems.push(problem);
        }
        if *lexer.room == 0 {
            let message =
                format!("a program may have {SOURCE_TOKENS} words, operators and lines together");
            problems.push(Problem::new(lexer.span(lexer.at), message));
        }
    }
    lexer.end_line();
    lexer.lines
}

struct Lexer<'a> {
    file: u16,
    text: &'a str,
    at: usize,
    lines: Vec<Line>,
    tokens: Tokens,
    room: &'a mut usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span(&self, start: usize) -> Span {
        Span {
            file: self.file,
            start: start as u32,
            end: self.at as u32,
        }
    }

    fn step(&mut self) -> Result<(), Problem> {
        let rest = self.rest();
        let first = rest.chars().next().unwrap_or('\n');
        match first {
            '\n' => {
                self.end_line();
                self.at += 1;
            }
            _ if is_blank(first) => self.at += first.len_utf8(),
            '/' if rest.starts_with("//") => self.at += rest.find('\n').unwrap_or(rest.len()),
            '/' if rest.starts_with("/*") => self.block_comment()?,
            '"' | '\'' => self.quoted(first)?,
            // A minus directly before a digit belongs to the number.
            '-' if rest[1..].starts_with(|next: char| next.is_ascii_digit() || next == '.') => {
                self.word()
            }
            _ if is_operator(first) || rest.starts_with("!=") => {
                let operator = OPERATORS
                    .iter()
                    .find(|operator| rest.starts_with(**operator));
                self.push(
                    TokenKind::Operator,
                    operator.map_or(1, |operator| operator.len()),
                );
            }
            _ => self.word(),
        }
        Ok(())
    }

    fn push(&mut self, kind: TokenKind, length: usize) {
        let (start, mut text) = (self.at, CompactString::new(&self.rest()[..length]));
        text.make_ascii_uppercase();
        self.at += length;
        self.add(kind, text, start);
    }

    fn add(&mut self, kind: TokenKind, text: CompactString, start: usize) {
        *self.room = self
            .room
            .saturating_sub(1 + usize::from(self.tokens.is_empty()));
        self.tokens.push(Token {
            kind,
            text,
            span: self.span(start),
        });
    }

    fn word(&mut self) {
        let ends = |&(at, c): &(usize, char)| at > 0 && (is_blank(c) || is_operator(c) || c == '"');
        let length = self
            .rest()
            .char_indices()
            .find(ends)
            .map_or(self.rest().len(), |(at, _)| at);
        let is_label = self.tokens.is_empty() && self.rest()[..length].ends_with(':');
        self.push(TokenKind::Word, length);
        if is_label {
            self.end_line();
        }
    }

    /// There are no escapes: a backslash is itself, as in `"cleo\new.ini"`.
    fn quoted(&mut self, quote: char) -> Result<(), Problem> {
        let (start, inside) = (self.at, &self.rest()[1..]);
        let (text, after) = inside.split_at(inside.find([quote, '\n']).unwrap_or(inside.len()));
        let is_closed = after.starts_with(quote);
        self.at += 1 + text.len() + usize::from(is_closed);
        self.add(TokenKind::Quoted, text.into(), start);
        if is_closed {
            Ok(())
        } else {
            Err(Problem::new(
                self.span(start),
                "this text has no closing quote",
            ))
        }
    }

    /// Block comments nest, and a line break inside one still ends the statement.
    fn block_comment(&mut self) -> Result<(), Problem> {
        let (start, bytes, mut depth) = (self.at, self.text.as_bytes(), 0usize);
        while self.at < bytes.len() {
            match bytes[self.at..] {
                [b'/', b'*', ..] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'*', b'/', ..] => (depth, self.at) = (depth - 1, self.at + 2),
                [b'\n', ..] => {
                    self.end_line();
                    self.at += 1;
                }
                _ => self.at += 1,
            }
            if depth == 0 {
                return Ok(());
            }
        }
        Err(Problem::new(
            Span {
                end: start as u32 + 2,
                ..self.span(start)
            },
            "this comment is never closed",
        ))
    }

    fn end_line(&mut self) {
        if !self.tokens.is_empty() {
            self.lines.push(Line {
                tokens: std::mem::take(&mut self.tokens),
            });
        }
    }
}

/// Commas and round brackets only help the reader.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | '(' | ')')
}

fn is_operator(c: char) -> bool {
    matches!(c, '+' | '-' | '*' | '/' | '=' | '<' | '>')
}

/// Joins tokens that touch. Only blanks part a command's arguments, so `hit-man.sc` is one.
pub(super) fn arguments(tokens: &[Token]) -> Tokens {
    let mut joined = Tokens::with_capacity(tokens.len());
    for token in tokens {
        match joined.last_mut() {
            Some(last)
                if last.span.end == token.span.start
                    && ![last.kind, token.kind].contains(&TokenKind::Quoted) =>
            {
                last.text += &token.text;
                (last.kind, last.span.end) = (TokenKind::Word, token.span.end);
            }
            _ => joined.push(token.clone()),
        }
    }
    joined
}

/// A literal number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Number {
    Int(i32),
    Float(f32),
}

/// Reads a word as a number, if it starts as one does.
pub(super) fn number(word: &str) -> Option<Result<Number, String>> {
    let (sign, digits) = word
        .strip_prefix('-')
        .map_or((1, word), |digits| (-1, digits));
    if !digits
        .trim_start_matches('.')
        .starts_with(|c: char| c.is_ascii_digit())
    {
        return None;
    }
    let number = if let Some(hex) = digits.strip_prefix("0X") {
        u32::from_str_radix(hex, 16)
            .ok()
            .map(|bits| Number::Int((bits as i32).wrapping_mul(sign)))
    } else if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let too_big =
            || format!("{word} does not fit in 32 bits: integers span -2147483648 to 2147483647");
        return Some(word.parse().map(Number::Int).map_err(|_| too_big()));
    } else if digits
        .bytes()
        .all(|byte| byte.is_ascii_digit() || b".F".contains(&byte))
    {
        // Everything from an F or a second point on is dropped.
        let before_suffix = word.split('F').next().unwrap_or(word);
        let end = before_suffix
            .match_indices('.')
            .nth(1)
            .map_or(before_suffix.len(), |(at, _)| at);
        before_suffix[..end]
            .parse()
            .ok()
            .filter(|value: &f32| value.is_finite())
            .map(Number::Float)
    } else {
        None
    };
    Some(number.ok_or_else(|| format!("{word} is not a valid number")))
}
