//! The lexer: cuts a text into tokens, and the tokens into one section for each code entry.

use std::ops::Range;
use std::rc::Rc;

use vm_core::source::{Diagnostic, Span, TextFile};

use super::Checked;
use super::names::{is_name_part, is_name_start, keyword};

/// Longer symbols come first, so that `<=` is not taken for `<` and `=`.
const SYMBOLS: [&str; 47] = [
    "[@", "[|", "[?", "[#", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "&&", "||",
    "^^", "<<", ">>", "<=", ">=", "==", "!=", "<>", ":=", "+", "-", "*", "/", "%", "&", "|", "^",
    "~", "!", "<", ">", "=", "?", ":", ";", ",", ".", "(", ")", "[", "]",
];

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Kind {
    Name(Rc<str>),
    /// Punctuation, an operator or a keyword. Of several spellings, it is the one from C.
    Symbol(&'static str),
    Number(f64),
    /// A whole number with too many digits for an `f64`.
    Long(i64),
    Text(Rc<str>),
    /// The lines of an `asm` block.
    Assembly(Span),
    /// The end of a section.
    End,
}

#[derive(Debug, Clone)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// One file's GML.
pub(crate) struct Module {
    pub file: TextFile,
    /// What comes before any `#define`, and then what follows each.
    pub sections: Vec<Section>,
    pub(super) macros: Vec<Section>,
}

/// The tokens of a code entry, or of a macro.
#[derive(Default)]
pub(crate) struct Section {
    pub name: String,
    /// Where the name is.
    pub span: Span,
    pub(super) tokens: Vec<Token>,
}

impl Section {
    pub fn is_empty(&self) -> bool {
        self.tokens.iter().all(|token| token.kind == Kind::End)
    }
}

/// The tokens of a part of a file. Studio 2 has escapes in its strings.
pub(crate) fn scan(file: &TextFile, part: Range<usize>, is_studio_2: bool) -> Checked<Module> {
    let mut lexer = Lexer {
        file,
        at: part.start,
        end: part.end,
        is_studio_2,
    };
    let mut module = Module {
        file: file.clone(),
        sections: Vec::new(),
        macros: Vec::new(),
    };

    let mut section = Section::default();
    loop {
        lexer.skip_blanks(true);
        if lexer.rest().is_empty() {
            break;
        } else if lexer.eat("#define") {
            let next = lexer.heading()?;
            module.sections.push(ended(section));
            section = next;
        } else if lexer.eat("#macro") {
            module.macros.push(lexer.macro_definition()?);
        } else {
            section.tokens.push(lexer.token()?);
        }
    }
    module.sections.push(ended(section));
    Ok(module)
}

/// Adds the last token, just past the one before it, which is where anything missing belongs.
fn ended(mut section: Section) -> Section {
    let last = section.tokens.last();
    let end = last.map_or(section.span.end, |token| token.span.end);
    section.tokens.push(Token {
        kind: Kind::End,
        span: Span { start: end, end },
    });
    section
}

pub(super) struct Lexer<'a> {
    file: &'a TextFile,
    pub at: usize,
    end: usize,
    pub is_studio_2: bool,
}

impl<'a> Lexer<'a> {
    pub fn rest(&self) -> &'a str {
        &self.file.text()[self.at..self.end]
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        if is_there {
            self.at += text.len();
        }
        is_there
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn since(&self, start: usize) -> Span {
        let end = self.at;
        Span { start, end }
    }

    /// An error in what has been read from `start` on.
    pub fn error(&self, start: usize, message: impl std::fmt::Display) -> Diagnostic {
        self.file.error(self.since(start), message)
    }

    /// Passes over spaces and comments, and over the ends of lines if `across_lines`.
    fn skip_blanks(&mut self, across_lines: bool) {
        loop {
            self.take_while(|c| c.is_whitespace() && (across_lines || c != '\n'));
            if self.eat("//") || self.eat("#region") || self.eat("#endregion") {
                self.take_while(|c| c != '\n');
            } else if self.eat("/*") {
                // GameMaker lets the end of the text close a comment.
                let rest = self.rest();
                self.at += rest.find("*/").map_or(rest.len(), |at| at + "*/".len());
            } else {
                return;
            }
        }
    }

    // ANCHOR: next_token
    fn token(&mut self) -> Checked<Token> {
        let start = self.at;
        let kind = if let Some(text) = self.string()? {
            Kind::Text(text.into())
        } else if let Some(number) = self.number()? {
            number
        } else if self.rest().starts_with(is_name_start) {
            self.word()?
        } else {
            self.symbol()?
        };
        let span = self.since(start);
        Ok(Token { kind, span })
    }
    // ANCHOR_END: next_token

    fn word(&mut self) -> Checked<Kind> {
        let start = self.at;
        let word = self.take_while(is_name_part);
        if word == "asm" && self.opens_block() {
            return self.assembly(start);
        }
        Ok(keyword(word).map_or_else(|| Kind::Name(word.into()), Kind::Symbol))
    }

    fn symbol(&mut self) -> Checked<Kind> {
        let start = self.at;
        let mut symbols = ["{", "}"].into_iter().chain(SYMBOLS);
        match symbols.find(|symbol| self.eat(symbol)) {
            Some("<>") => Ok(Kind::Symbol("!=")),
            Some(":=") => Ok(Kind::Symbol("=")),
            Some(symbol) => Ok(Kind::Symbol(symbol)),
            None => {
                let found = self.rest().chars().next().unwrap_or_default();
                self.at += found.len_utf8();
                let hint = match found {
                    '“' | '”' | '‘' | '’' => "; a string needs straight quotes",
                    '#' => "; the directives are `#define` and `#macro`",
                    _ => "",
                };
                Err(self.error(start, format!("`{found}` means nothing in GML{hint}")))
            }
        }
    }

    /// Whether an `asm` starts a statement that is followed by `{`. Elsewhere it is a plain name.
    fn opens_block(&self) -> bool {
        let before = &self.file.text()[..self.at - "asm".len()];
        let before = before.trim_end_matches([' ', '\t']);
        let starts_statement = before.is_empty() || before.ends_with(['\n', ';', '{', ':', ')']);
        starts_statement && self.rest().trim_start_matches([' ', '\t']).starts_with('{')
    }

    /// Passes over the lines of an `asm` block, which are the assembler's to read.
    fn assembly(&mut self, start: usize) -> Checked<Kind> {
        self.take_while(|c| c != '{');
        self.eat("{");
        let opening = self.since(start);
        self.skip_blanks(false);
        if !self.rest().starts_with('\n') {
            return Err(self.error(start, "the assembly starts on the line after `asm {`"));
        }

        let first = self.at;
        while self.eat("\n") {
            let lines = self.since(first);
            self.take_while(|c| c.is_whitespace() && c != '\n');
            if self.eat("}") {
                return Ok(Kind::Assembly(lines));
            }
            self.take_while(|c| c != '\n');
        }
        let message = "this block never ends; its `}` has to start a line";
        Err(self.file.error(opening, message))
    }

    /// Reads the name after `#define`, which is in quotes if it is not a plain one.
    fn heading(&mut self) -> Checked<Section> {
        self.skip_blanks(false);
        let start = self.at;
        let name = if self.eat("\"") {
            self.escaped(start, '"')?
        } else {
            let is_part = |c| is_name_part(c) || c == '$' || c == '@';
            self.take_while(is_part).into()
        };

        if self.at == start {
            return Err(self.error(start, "a name has to follow, on the same line"));
        }
        Ok(Section {
            name,
            span: self.since(start),
            tokens: Vec::new(),
        })
    }

    /// Reads a macro's name, and the rest of its line. A backslash joins the next line to it.
    fn macro_definition(&mut self) -> Checked<Section> {
        let mut definition = self.heading()?;
        loop {
            self.skip_blanks(false);
            if self.eat("\\") {
                self.skip_blanks(false);
                self.eat("\n");
            } else if self.rest().is_empty() || self.eat("\n") {
                return Ok(definition);
            } else {
                let token = self.token()?;
                if matches!(token.kind, Kind::Assembly(_)) {
                    return Err(self.file.error(token.span, "a macro cannot hold assembly"));
                }
                definition.tokens.push(token);
            }
        }
    }
}
