//! The first pass: variables, scopes, labels and constants, which may all be used above their declarations.

use std::collections::{HashMap, HashSet};
use std::fmt;

use compact_str::CompactString;

use super::lexer::{self, Line, Number, Token};
use super::problem::{Problem, Span};
use super::sources::{File, Sources};
use crate::Game;
use crate::commands::{Constants, Kind};
use crate::container::header::SEGMENT_OPENING;
use crate::limits::{ARRAY_ELEMENTS, GLOBALS_END};
use crate::link::Label;
use crate::operand::{Address, CELL, Shape};

/// The type of a variable. The order is that of an array operand's element types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    Float,
    Text8,
    Text16,
}

impl Type {
    /// In Vice City Stories a text variable is one cell, which points at a literal.
    pub fn shape(self, game: Game) -> Shape {
        match self {
            Type::Text8 if game != Game::ViceCityStories => Shape::Text8,
            Type::Text16 => Shape::Text16,
            _ => Shape::Number,
        }
    }

    pub fn cells(self, game: Game) -> usize {
        self.shape(game).bytes() / CELL
    }

    pub fn kind(self) -> Kind {
        [Kind::Int, Kind::Float, Kind::Text8, Kind::Text16][self as usize]
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["INT", "FLOAT", "TEXT_LABEL", "TEXT_LABEL16"][*self as usize])
    }
}

/// A declared variable or array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declared {
    pub address: Address,
    pub of: Type,
    pub elements: Option<u8>,
}

/// What lies between `{` and `}`.
#[derive(Default)]
pub(super) struct Scope {
    pub locals: HashMap<CompactString, Declared>,
    /// The type of each local or element, in order: what a script's arguments must match.
    pub types: Vec<Type>,
    pub next_cell: usize,
    /// How many values each of its CLEO_RETURNs gives back.
    pub returns: Option<usize>,
    limit: usize,
}

pub(super) struct Target {
    pub label: Label,
    /// The scope that a script started here runs in.
    pub scope: Option<usize>,
}

pub(super) struct Symbols {
    game: Game,
    pub globals: HashMap<CompactString, Declared>,
    pub globals_end: usize,
    /// The globals declared with SAVE_VAR.
    pub saved: Vec<u16>,
    /// In the order of their `{`.
    pub scopes: Vec<Scope>,
    /// Numbered from 0 in order of definition.
    pub labels: HashMap<CompactString, Target>,
    pub constants: HashMap<CompactString, Number>,
    pub mission_locals: usize,
    pub problems: Vec<Problem>,
    local_names: Vec<(CompactString, Span)>,
}

/// What a keyword such as `LVAR_FLOAT` declares: the part before `VAR_`, and the type.
pub(super) fn declaration(keyword: &str) -> Option<(&str, Type)> {
    let (prefix, name) = keyword
        .split_once("VAR_")
        .filter(|(prefix, _)| ["", "L", "SAVE_"].contains(prefix))?;
    let of = match name {
        "INT" => Type::Int,
        "FLOAT" => Type::Float,
        "TEXT_LABEL" => Type::Text8,
        "TEXT_LABEL16" => Type::Text16,
        _ => return None,
    };
    Some((prefix, of))
}

/// Splits `NAME[INDEX]`.
pub(super) fn subscript(word: &str) -> (&str, Option<&str>) {
    let parts = word.strip_suffix(']').and_then(|open| open.split_once('['));
    parts.map_or((word, None), |(name, index)| (name, Some(index)))
}

impl Symbols {
    pub fn collect(sources: &Sources, game: Game) -> Symbols {
        let mut symbols = Symbols {
            game,
            globals: HashMap::new(),
            globals_end: SEGMENT_OPENING,
            saved: Vec::new(),
            scopes: Vec::new(),
            labels: HashMap::new(),
            constants: HashMap::new(),
            mission_locals: 0,
            problems: Vec::new(),
            local_names: Vec::new(),
        };
        // Sizes of arrays may be constants declared further down.
        for line in sources
            .lines()
            .filter(|line| matches!(line.keyword(), "CONST_INT" | "CONST_FLOAT"))
        {
            let declared = symbols.constant(line);
            symbols.problems.extend(declared.err());
        }
        for file in &sources.files {
            symbols.survey(file, sources.is_cleo());
        }
        for (name, span) in std::mem::take(&mut symbols.local_names) {
            if symbols.globals.contains_key(&name) {
                symbols.problems.push(Problem::new(
                    span,
                    format!("local {name} has the same name as a global"),
                ));
            }
        }
        symbols
    }

    fn survey(&mut self, file: &File, is_cleo: bool) {
        let functions = file.role.is_mission().then(|| function_scopes(&file.lines));
        let mut open: Option<&Token> = None;
        for (number, line) in file.lines.iter().enumerate() {
            let done = match line.keyword() {
                "{" => {
                    self.open_scope(
                        functions
                            .as_ref()
                            .is_some_and(|functions| !functions.contains(&number)),
                    );
                    self.enter_scope_at(&file.lines[..number]);
                    let nested = open
                        .replace(line.first())
                        .map(|_| line.first().problem("scopes cannot be nested"));
                    nested.map_or(Ok(()), Err)
                }
                "}" => open
                    .take()
                    .map(drop)
                    .ok_or_else(|| line.first().problem("this `}` closes no scope")),
                _ => self.statement(line, open.is_some(), is_cleo),
            };
            self.problems.extend(done.err());
            if let Some(scope) = self
                .scopes
                .last()
                .filter(|_| open.is_some() && file.role.is_mission())
            {
                self.mission_locals = self
                    .mission_locals
                    .max(scope.next_cell)
                    .max(self.game.own_cells().into());
            }
        }
        self.problems
            .extend(open.map(|brace| brace.problem("this scope has no closing `}`")));
    }

    fn statement(&mut self, line: &Line, in_scope: bool, is_cleo: bool) -> Result<(), Problem> {
        if let Some(name) = line.label() {
            return self.label(line.first(), name, in_scope.then(|| self.scopes.len() - 1));
        }
        if let (Some(scope), "CLEO_RETURN", true) =
            (self.scopes.last_mut(), line.keyword(), in_scope)
        {
            let count = line.rest().len().saturating_sub(1);
            let earlier = *scope.returns.get_or_insert(count);
            if earlier != count {
                let message = format!(
                    "this gives {count} results, but the scope's first CLEO_RETURN gives {earlier}"
                );
                return Err(line.first().problem(message));
            }
        }
        let Some((prefix, of)) = declaration(line.keyword()) else {
            return Ok(());
        };
        let keyword = line.first();
        self.check_declaration(prefix, of, in_scope, is_cleo)
            .map_err(|cause| keyword.problem(cause))?;
        if line.rest().is_empty() {
            return Err(keyword.problem(format!("{} needs at least one name", keyword.text)));
        }
        for name in &lexer::arguments(line.rest()) {
            let declared = self.variable(name, prefix, of);
            self.problems.extend(declared.err());
        }
        Ok(())
    }

    fn check_declaration(
        &self,
        prefix: &str,
        of: Type,
        in_scope: bool,
        is_cleo: bool,
    ) -> Result<(), &str> {
        match (prefix, of) {
            ("L", _) if !in_scope => Err("locals must be declared inside a `{ }` scope"),
            ("" | "SAVE_", _) if is_cleo => {
                Err("a CLEO script has no room for globals; use locals")
            }
            ("SAVE_", _) if !self.game.is_stories() => {
                Err("SAVE_VAR needs a Stories game; pass --game lcs or vcs")
            }
            (_, Type::Text8) if !self.game.tags_text() => {
                Err("text variables need San Andreas or Vice City Stories; pass --game sa")
            }
            (_, Type::Text16) if self.game != Game::SanAndreas => {
                Err("16-byte text variables need San Andreas; pass --game sa")
            }
            _ => Ok(()),
        }
    }

    /// A San Andreas mission's locals start after the timers, in the block that missions share.
    fn open_scope(&mut self, in_mission: bool) {
        let game = self.game;
        let (first, limit) = match in_mission && game == Game::SanAndreas {
            true => (game.own_cells(), game.mission_cells()),
            false => (0, game.locals()),
        };
        let timer = |name: &str, cell| {
            (
                name.into(),
                Declared {
                    address: Address::Local(cell),
                    of: Type::Int,
                    elements: None,
                },
            )
        };
        let locals = HashMap::from([
            timer("TIMERA", game.locals()),
            timer("TIMERB", game.locals() + 1),
        ]);
        self.scopes.push(Scope {
            locals,
            next_cell: first.into(),
            limit: limit.into(),
            ..Scope::default()
        });
    }

    /// The labels just before a `{` start a script in its scope.
    fn enter_scope_at(&mut self, before: &[Line]) {
        for name in before.iter().rev().map_while(Line::label) {
            if let Some(target) = self.labels.get_mut(name) {
                target.scope = Some(self.scopes.len() - 1);
            }
        }
    }

    fn label(&mut self, token: &Token, name: &str, scope: Option<usize>) -> Result<(), Problem> {
        if name.is_empty() {
            return Err(token.problem("a label needs a name"));
        }
        if self.labels.contains_key(name) {
            return Err(token.problem(format!(
                "label {name} is defined twice; labels are shared by all files"
            )));
        }
        self.labels.insert(
            name.into(),
            Target {
                label: Label(self.labels.len()),
                scope,
            },
        );
        Ok(())
    }

    fn constant(&mut self, line: &Line) -> Result<(), Problem> {
        let malformed = || {
            line.first().problem(format!(
                "{} takes a name and a number of that type",
                line.keyword()
            ))
        };
        let [name, value] = line.rest() else {
            return Err(malformed());
        };
        self.check_name(name, name.word())?;
        let value = match (line.keyword(), lexer::number(value.word())) {
            ("CONST_INT", Some(Ok(int @ Number::Int(_)))) => int,
            ("CONST_FLOAT", Some(Ok(float @ Number::Float(_)))) => float,
            _ => return Err(malformed()),
        };
        self.constants.insert(name.text.clone(), value);
        Ok(())
    }

    fn check_name(&self, token: &Token, name: &str) -> Result<(), Problem> {
        let constants = Constants::of(self.game);
        // Only TRUE and its like can be mistaken for a variable in GTA III, where `x = CONSTANT` has no command.
        let constant = if self.game == Game::Gta3 {
            constants.everywhere(name)
        } else {
            constants.anywhere(name)
        };
        let cause = if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            || name.contains(['[', ']'])
        {
            "is not a valid name"
        } else if matches!(name, "TIMERA" | "TIMERB") {
            "is a timer, which every scope already has"
        } else if constant.is_some() || self.constants.contains_key(name) {
            "is already the name of a constant"
        } else {
            return Ok(());
        };
        Err(token.problem(format!("{name} {cause}")))
    }

    fn variable(&mut self, token: &Token, prefix: &str, of: Type) -> Result<(), Problem> {
        let (name, size) = subscript(token.word());
        // A variable with a bad name is still known, so that each use is not another error.
        self.problems.extend(self.check_name(token, name).err());
        let elements = size
            .map(|size| self.array_size(size))
            .transpose()
            .map_err(|cause| token.problem(cause))?;
        let count = usize::from(elements.unwrap_or(1));
        let cells = count * of.cells(self.game);
        let (address, names, fits) = match self.scopes.last_mut().filter(|_| prefix == "L") {
            Some(scope) => {
                let address = Address::Local(scope.next_cell.min(scope.limit - 1) as u16);
                self.local_names.push((name.into(), token.span));
                scope.next_cell += cells;
                scope.types.extend(std::iter::repeat_n(of, count));
                let full = || {
                    format!(
                        "this scope is full: {}'s locals end at {}",
                        self.game,
                        scope.limit - 1
                    )
                };
                let fits = if scope.next_cell <= scope.limit {
                    Ok(())
                } else {
                    Err(full())
                };
                (address, &mut scope.locals, fits)
            }
            None => {
                let offset = self.globals_end.min(GLOBALS_END - CELL) as u16;
                self.globals_end += cells * CELL;
                self.saved.extend((prefix == "SAVE_").then_some(offset));
                let full = || {
                    format!(
                        "the globals are full: their offsets end at {}",
                        GLOBALS_END - CELL
                    )
                };
                let fits = if self.globals_end <= GLOBALS_END {
                    Ok(())
                } else {
                    Err(full())
                };
                (Address::Global(offset), &mut self.globals, fits)
            }
        };
        // So is one that does not fit.
        match names.insert(
            name.into(),
            Declared {
                address,
                of,
                elements,
            },
        ) {
            Some(_) => Err(token.problem(format!("{name} is declared twice"))),
            None => fits.map_err(|cause| token.problem(format!("no room for {name}, as {cause}"))),
        }
    }

    fn array_size(&self, size: &str) -> Result<u8, String> {
        match lexer::number(size)
            .and_then(Result::ok)
            .or(self.constants.get(size).copied())
        {
            _ if self.game == Game::Gta3 => {
                Err("arrays need Vice City or later; pass --game sa".into())
            }
            Some(Number::Int(size @ 1..)) if size <= ARRAY_ELEMENTS.into() => Ok(size as u8),
            _ => Err(format!(
                "an array's size is a number from 1 to {ARRAY_ELEMENTS}"
            )),
        }
    }
}

/// The lines that open the scope of a CLEO function, whose locals start at 0 even in a mission.
fn function_scopes(lines: &[Line]) -> HashSet<usize> {
    let mut opening = 0;
    let mut scopes = HashSet::new();
    for (number, line) in lines.iter().enumerate() {
        match line.keyword() {
            "{" => opening = number,
            "CLEO_RETURN" => drop(scopes.insert(opening)),
            _ => {}
        }
    }
    scopes
}
