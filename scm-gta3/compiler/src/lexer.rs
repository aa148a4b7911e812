//! The lexer splits GTA3script into lines of tokens.
//!
//! Short words lie inside their tokens, and short lines hold their tokens. So each pass reads a
//! program straight through memory, and one too large for the cache costs no more for each line.

use compact_str::{CompactString, ToCompactString};
use smallvec::SmallVec;
use vm_core::limits::ERRORS;

use crate::error::{CompileError, Span};
use crate::limits::SOURCE_TOKENS;
use crate::preprocessor::Preprocessor;

/// The operators of several characters, longest first. `==`, `!=` and `<>` are read only so that
/// they can be refused with a clear message.
const LONG_OPERATORS: [&str; 17] = [
    "+=@", "-=@", "+@", "-@", "+=", "-=", "*=", "/=", "=#", ">=", "<=", "++", "--", "->", "==",
    "!=", "<>",
];

/// What a word processor or a web page puts in place of `"` and `'`.
const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '‚'];

/// The keywords that a test may follow on its line.
pub(crate) const BEFORE_A_TEST: [&str; 7] =
    ["IF", "IFNOT", "WHILE", "WHILENOT", "AND", "OR", "NOT"];

/// The sorts of token. Keywords, names and numbers are told apart later, by where they stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// A keyword, a name or a number, in capitals.
    Word,
    Operator,
    /// The inside of a pair of double quotes, as it was written.
    Quoted,
    /// The same between single quotes, which is how disassemblers write a text label.
    QuotedKey,
    /// All that follows `ASM` on its line, as it was written.
    Assembly,
}

/// A piece of a line, and where it was found.
#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub text: CompactString,
    pub span: Span,
}

impl Token {
    pub fn is_quoted(&self) -> bool {
        !matches!(self.kind, TokenKind::Word | TokenKind::Operator)
    }

    /// The text of a keyword, name or operator. Quoted text is never mistaken for one.
    pub fn word(&self) -> &str {
        if self.is_quoted() { "\"" } else { &self.text }
    }

    /// A word that the compiler supplies itself. Any error in it is reported at this token.
    pub fn synthetic(&self, text: impl ToCompactString) -> Token {
        Token {
            kind: TokenKind::Word,
            text: text.to_compact_string(),
            span: self.span,
        }
    }

    /// An error that points at this token.
    pub fn error(&self, message: impl Into<String>) -> CompileError {
        CompileError::new(self.span, message)
    }
}

/// The tokens of one line.
pub(crate) type Tokens = SmallVec<[Token; 3]>;

/// One statement, or one label. There is at least one token.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub tokens: Tokens,
}

impl Line {
    pub fn first(&self) -> &Token {
        &self.tokens[0]
    }

    /// The tokens after the first.
    pub fn rest(&self) -> &[Token] {
        &self.tokens[1..]
    }

    /// The first word, unless the line is an expression, since a variable may be called `default`.
    pub fn keyword(&self) -> &str {
        match self.rest() {
            // In `OR ++i` the operator belongs to what follows it.
            [step, _, ..] if matches!(step.word(), "++" | "--") => self.first().word(),
            [second, ..] if second.kind == TokenKind::Operator => "",
            _ => self.first().word(),
        }
    }

    /// The name of the label that this line defines.
    pub fn label(&self) -> Option<&str> {
        self.first().word().strip_suffix(':')
    }
}

/// Splits one file. `budget` is how many more tokens and lines the whole program may have.
pub(crate) fn lex(
    file: u16,
    text: &str,
    defines: &[String],
    budget: &mut usize,
    errors: &mut Vec<CompileError>,
) -> Vec<Line> {
    let mut lexer = Lexer {
        file,
        text,
        offset: 0,
        lines: Vec::new(),
        tokens: Tokens::new(),
        preprocessor: Preprocessor::new(defines),
        budget,
        errors,
    };

    while lexer.offset < text.len() && lexer.errors.len() < ERRORS && *lexer.budget > 0 {
        if let Err(error) = lexer.step()
            && lexer.preprocessor.is_on()
        {
            lexer.errors.push(error);
        }
        if *lexer.budget == 0 {
            let message =
                format!("a program may have {SOURCE_TOKENS} words, operators and lines together");
            let span = lexer.span_from(lexer.offset);
            lexer.errors.push(CompileError::new(span, message));
        }
    }

    lexer.end_line();
    if lexer.offset == text.len() {
        lexer.errors.extend(lexer.preprocessor.unclosed());
    }
    lexer.lines
}

/// A place in a file, and what has been read before it.
struct Lexer<'a> {
    file: u16,
    text: &'a str,
    offset: usize,
    /// The lines that are complete.
    lines: Vec<Line>,
    /// The tokens of the line being read.
    tokens: Tokens,
    preprocessor: Preprocessor<'a>,
    budget: &'a mut usize,
    errors: &'a mut Vec<CompileError>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn span_from(&self, start: usize) -> Span {
        Span {
            file: self.file,
            start: start as u32,
            end: self.offset as u32,
        }
    }

    /// Reads one token, blank, comment or line break. Its first character or two say which.
    fn step(&mut self) -> Result<(), CompileError> {
        let rest = self.rest();
        let first = rest.chars().next().unwrap_or('\n');
        match first {
            '\n' => self.line_break(),
            _ if is_blank(first) => self.offset += first.len_utf8(),
            '/' if rest.starts_with("//") => self.offset += rest.find('\n').unwrap_or(rest.len()),
            '/' if rest.starts_with("/*") => self.block_comment()?,
            '*' if rest.starts_with("*/") && !rest.starts_with("*/*") => {
                return Err(self.stray_comment_end());
            }
            '"' | '\'' => self.quoted(first)?,
            _ if CURLY_QUOTES.contains(&first) => return Err(self.curly_quote(first)),
            // A minus directly before a digit belongs to the number.
            '-' if rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '.') => self.word(),
            _ if is_operator(first) || rest.starts_with("!=") => self.operator(),
            _ => self.word(),
        }
        Ok(())
    }

    fn line_break(&mut self) {
        self.end_line();
        self.offset += 1;
    }

    fn operator(&mut self) {
        let rest = self.rest();
        let long = LONG_OPERATORS
            .into_iter()
            .find(|&long| rest.starts_with(long));
        self.take(TokenKind::Operator, long.map_or(1, str::len));
    }

    /// A label is a line by itself, even if a statement follows it.
    fn word(&mut self) {
        let rest = self.rest();
        let mut after_first = rest.char_indices().skip(1);
        let end = after_first.find(|&(_, c)| is_blank(c) || is_operator(c) || c == '"');
        let length = end.map_or(rest.len(), |(offset, _)| offset);

        let is_label = self.tokens.is_empty() && rest[..length].ends_with(':');
        self.take(TokenKind::Word, length);
        if is_label {
            self.end_line();
        } else if self.is_after_asm() {
            self.assembly();
        }
    }

    /// `ASM` is a keyword only where a command could stand, since a variable may have that name.
    fn is_after_asm(&self) -> bool {
        let Some((last, earlier)) = self.tokens.split_last() else {
            return false;
        };
        let opens_a_test =
            |token: &Token| token.word() != "NOT" && BEFORE_A_TEST.contains(&token.word());
        let next = self.rest().trim_start_matches([' ', '\t']);
        last.word() == "ASM"
            && earlier.iter().all(opens_a_test)
            && next.starts_with(|c: char| c.is_ascii_alphabetic() || c == '.')
    }

    /// Takes the rest of the line, up to any `//` that is not in quotes. Assembly has escapes.
    fn assembly(&mut self) {
        let rest = self.rest().trim_start_matches([' ', '\t']);
        let start = self.text.len() - rest.len();
        let line = &rest[..rest.find('\n').unwrap_or(rest.len())];

        let (mut is_in_quotes, mut is_escaped) = (false, false);
        let comment = line.char_indices().find(|&(offset, c)| {
            is_in_quotes ^= c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            !is_in_quotes && line[offset..].starts_with("//")
        });
        let text = &line[..comment.map_or(line.len(), |(offset, _)| offset)];

        self.offset = start + text.len();
        self.push(TokenKind::Assembly, text.into(), start);
    }

    /// There are no escapes: a backslash is itself, as in `"cleo\new.ini"`.
    fn quoted(&mut self, quote: char) -> Result<(), CompileError> {
        let start = self.offset;
        self.offset += quote.len_utf8();

        let rest = self.rest();
        let text = &rest[..rest.find([quote, '\n']).unwrap_or(rest.len())];
        self.offset += text.len();

        let is_closed = self.rest().starts_with(quote);
        if is_closed {
            self.offset += quote.len_utf8();
        }
        let kind = match quote {
            '"' => TokenKind::Quoted,
            _ => TokenKind::QuotedKey,
        };
        self.push(kind, text.into(), start);

        if !is_closed {
            let error = CompileError::new(self.span_from(start), "this text has no closing quote");
            return Err(match text.chars().rfind(|c| CURLY_QUOTES.contains(c)) {
                Some(curly) => error.with_help(&format!("{curly} is a curly quote; write {quote}")),
                None => error,
            });
        }
        Ok(())
    }

    /// The rest of the line is skipped, since its closing quote will be curly too.
    fn curly_quote(&mut self, quote: char) -> CompileError {
        let start = self.offset;
        self.offset += quote.len_utf8();
        let message =
            format!("{quote} is a curly quote; text goes between plain ones, as in \"hi\"");
        let error = CompileError::new(self.span_from(start), message);

        self.offset += self.rest().find('\n').unwrap_or(self.rest().len());
        error
    }

    /// Block comments nest, and a line break inside one still ends the statement.
    fn block_comment(&mut self) -> Result<(), CompileError> {
        let start = self.offset;
        self.offset += "/*".len();
        let opening = self.span_from(start);

        let mut depth: usize = 1;
        while depth > 0 {
            match self.text.as_bytes()[self.offset..] {
                [] => return Err(CompileError::new(opening, "this comment is never closed")),
                [b'/', b'*', ..] => {
                    depth += 1;
                    self.offset += "/*".len();
                }
                [b'*', b'/', ..] => {
                    depth -= 1;
                    self.offset += "*/".len();
                }
                [b'\n', ..] => self.line_break(),
                _ => self.offset += 1,
            }
        }
        Ok(())
    }

    fn stray_comment_end(&mut self) -> CompileError {
        let start = self.offset;
        self.offset += "*/".len();
        CompileError::new(self.span_from(start), "this closes no comment")
    }

    /// Makes a token of the next bytes. The language ignores case, so it is put in capitals.
    fn take(&mut self, kind: TokenKind, length: usize) {
        let start = self.offset;
        let mut text = CompactString::new(&self.rest()[..length]);
        text.make_ascii_uppercase();

        self.offset += length;
        self.push(kind, text, start);
    }

    fn push(&mut self, kind: TokenKind, text: CompactString, start: usize) {
        // A line's first token pays for the line too.
        let cost = if self.tokens.is_empty() { 2 } else { 1 };
        *self.budget = self.budget.saturating_sub(cost);

        let span = self.span_from(start);
        self.tokens.push(Token { kind, text, span });
    }

    fn end_line(&mut self) {
        if self.tokens.is_empty() {
            return;
        }

        let tokens = std::mem::take(&mut self.tokens);
        let line = Line { tokens };
        if line.first().word().starts_with('#') {
            let words: Vec<&str> = line.tokens.iter().map(Token::word).collect();
            let obeyed = self.preprocessor.directive(line.first().span, &words);
            self.errors.extend(obeyed.err());
        } else if self.preprocessor.is_on() {
            self.lines.push(line);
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
pub(crate) fn join_arguments(tokens: &[Token]) -> Tokens {
    let mut joined = Tokens::with_capacity(tokens.len());
    for token in tokens {
        match joined.last_mut() {
            Some(last) if touches(last, token) => {
                last.kind = TokenKind::Word;
                last.text += &token.text;
                last.span.end = token.span.end;
            }
            _ => joined.push(token.clone()),
        }
    }
    joined
}

fn touches(left: &Token, right: &Token) -> bool {
    let is_either_quoted = left.is_quoted() || right.is_quoted();
    left.span.end == right.span.start && !is_either_quoted
}
