//! The lexer splits text into tokens: names, numbers, keywords and signs.

use vm_core::source::{Diagnostic, Span, TextFile};

pub(super) const KEYWORDS: [&str; 16] = [
    "const", "var", "proc", "script", "if", "else", "while", "break", "return", "print", "start",
    "wait", "ms", "and", "or", "not",
];

/// A sign comes before any shorter one that it starts with.
const SIGNS: [&str; 21] = [
    "==", "!=", "<=", ">=", "<", ">", "=", "+", "-", "*", "/", "%", "&", "|", "(", ")", "[", "]",
    "{", "}", ",",
];

/// What other languages write, and what to write here.
const FOREIGN_SIGNS: [(&str, &str); 13] = [
    ("&&", "write `and`"),
    ("||", "write `or`"),
    ("++", "write `x = x + 1`"),
    ("+=", "write `x = x + y`"),
    ("-=", "write `x = x - y`"),
    ("*=", "write `x = x * y`"),
    ("/=", "write `x = x / y`"),
    ("<<", "multiply by a power of two"),
    (">>", "divide by a power of two"),
    ("/*", "a comment starts with `//`"),
    ("#", "a comment starts with `//`"),
    (";", "a statement ends with its line"),
    ("'", "text goes in double quotes"),
];

/// The sorts of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Name,
    Number,
    /// Text, with its quotes.
    Text,
    /// A sign or a keyword. The parser goes by its text.
    Reserved,
    LineEnd,
    FileEnd,
}

/// A piece of the source.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

/// The tokens of a file. The last is `FileEnd`. Inside round and square brackets, lines run on.
pub(super) fn lex(file: &TextFile) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut lexer = Lexer { file, offset: 0 };
    let mut tokens = Vec::new();
    let mut open_brackets: usize = 0;

    while let Some(token) = lexer.next_token()? {
        match token.text {
            "(" | "[" => open_brackets += 1,
            ")" | "]" => open_brackets = open_brackets.saturating_sub(1),
            "\n" if open_brackets > 0 => continue,
            _ => {}
        }
        tokens.push(token);
    }

    // An error at the end of the file should point just after its last visible character.
    let end = file.text().trim_end().len();
    tokens.push(Token {
        kind: TokenKind::FileEnd,
        text: "",
        span: Span { start: end, end },
    });
    Ok(tokens)
}

/// A place in a file.
struct Lexer<'a> {
    file: &'a TextFile,
    offset: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.file.text()[self.offset..]
    }

    /// The span of the next bytes.
    fn span(&self, length: usize) -> Span {
        Span {
            start: self.offset,
            end: self.offset + length,
        }
    }

    /// Makes a token of the next bytes.
    fn take(&mut self, kind: TokenKind, length: usize) -> Token<'a> {
        let token = Token {
            kind,
            text: &self.rest()[..length],
            span: self.span(length),
        };
        self.offset += length;
        token
    }

    /// An error about the next bytes.
    fn error(&self, length: usize, message: &str) -> Diagnostic {
        self.file.error(self.span(length), message)
    }

    fn next_token(&mut self) -> Result<Option<Token<'a>>, Diagnostic> {
        self.skip_blanks_and_comment();
        let rest = self.rest();
        let Some(first) = rest.chars().next() else {
            return Ok(None);
        };

        if let Some((sign, advice)) = FOREIGN_SIGNS
            .iter()
            .find(|(sign, _)| rest.starts_with(sign))
        {
            return Err(self.error(sign.len(), &format!("Rosetta has no `{sign}`; {advice}")));
        }
        if let Some(sign) = SIGNS.into_iter().find(|sign| rest.starts_with(sign)) {
            return Ok(Some(self.take(TokenKind::Reserved, sign.len())));
        }

        let word = self.word();
        let token = match first {
            '\n' => self.take(TokenKind::LineEnd, 1),
            '"' => self.text()?,
            '0'..='9' => self.number(word)?,
            _ if KEYWORDS.contains(&word) => self.take(TokenKind::Reserved, word.len()),
            'a'..='z' | 'A'..='Z' => self.take(TokenKind::Name, word.len()),
            '_' => return Err(self.error(word.len(), "a name starts with a letter")),
            '!' => return Err(self.error(1, "Rosetta has no `!`; write `not`")),
            other => {
                let message = format!("`{}` has no meaning in Rosetta", other.escape_debug());
                return Err(self.error(other.len_utf8(), &message));
            }
        };
        Ok(Some(token))
    }

    fn skip_blanks_and_comment(&mut self) {
        while self.rest().starts_with([' ', '\t']) {
            self.offset += 1;
        }

        let rest = self.rest();
        if rest.starts_with("//") {
            self.offset += rest.find('\n').unwrap_or(rest.len());
        }
    }

    /// The letters, digits and underscores that come next, which may be none.
    fn word(&self) -> &'a str {
        let rest = self.rest();
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        &rest[..end.unwrap_or(rest.len())]
    }

    /// The parser checks the digits. In `500ms`, the `ms` is a token of its own.
    fn number(&mut self, word: &str) -> Result<Token<'a>, Diagnostic> {
        if self.rest()[word.len()..].starts_with('.') {
            return Err(self.error(word.len() + 1, "Rosetta has whole numbers only"));
        }
        let digits = word.strip_suffix("ms").unwrap_or(word);
        Ok(self.take(TokenKind::Number, digits.len()))
    }

    fn text(&mut self) -> Result<Token<'a>, Diagnostic> {
        let rest = self.rest();
        for (index, character) in rest.char_indices().skip(1) {
            let objection = match character {
                '"' if rest[1..index].trim().is_empty() => {
                    return Err(self.error(index + 1, "text needs more than blanks"));
                }
                '"' => return Ok(self.take(TokenKind::Text, index + 1)),
                '\n' => break,
                '\\' => "text has no escapes; each `print` is one line",
                ' '..='~' => continue,
                _ => "text is printable ASCII, which is all that the machines share",
            };
            self.offset += index;
            return Err(self.error(character.len_utf8(), objection));
        }
        Err(self.error(1, "this text has no closing quote"))
    }
}
