//! Name resolution: what does a word mean where it stands? One word can be a number, a variable,
//! text or a label, depending on the parameter that it fills. So a word first becomes a [`Term`],
//! which keeps its meanings open, and `fit` then tries the term against a parameter.

mod errors;
mod fit;
mod objections;

use std::collections::HashMap;

use scm_gta3_format::Game;
use scm_gta3_format::commands::{Command, Constants, Table};
use scm_gta3_format::link::Label;
use scm_gta3_format::operand::{Index, Variable};

use crate::error::CompileError;
use crate::lexer::Token;
use crate::number::Number;
use crate::options::Options;
use crate::sources::{MAIN_FILE, Sources, is_file_name};
use crate::symbols::{Scope, Symbols, Type, VariableId, VariableSymbol};

/// A variable as an operand, with the type that it was declared with.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct TypedVariable {
    pub variable: Variable,
    pub value_type: Type,
    /// The declaration that it is, or is an element of.
    pub id: VariableId,
}

/// An argument, with those of its meanings that do not depend on its parameter.
///
/// Each meaning is `None` if the word does not look like that at all. It is an error if the word
/// does but is wrong, as `12x` and `array[999]` are. Such a word may still be good as text.
pub(crate) struct Term<'t> {
    pub token: &'t Token,
    number: Option<Result<Number, String>>,
    variable: Option<Result<TypedVariable, CompileError>>,
    /// A `$` says that a word is a variable where it could be text.
    has_dollar: bool,
}

impl Term<'_> {
    /// Its value, if it is a literal number or a constant that counts as one.
    pub fn number(&self) -> Option<Number> {
        match self.number {
            Some(Ok(number)) => Some(number),
            _ => None,
        }
    }

    /// The same, if that value is an integer.
    pub fn int(&self) -> Option<i32> {
        match self.number() {
            Some(Number::Int(value)) => Some(value),
            _ => None,
        }
    }

    /// The variable or element that it is.
    pub fn variable(&self) -> Option<TypedVariable> {
        match self.variable {
            Some(Ok(variable)) => Some(variable),
            _ => None,
        }
    }

    /// Whether it has a variable's name, even if its subscript is wrong.
    pub fn names_a_variable(&self) -> bool {
        self.variable.is_some()
    }

    /// Whether it is neither a number nor a variable, and does not claim to be.
    pub fn is_undeclared(&self) -> bool {
        self.number.is_none() && self.variable.is_none() && !self.has_dollar
    }

    pub fn is_same_variable(&self, other: &Term) -> bool {
        self.variable().is_some() && self.variable() == other.variable()
    }
}

/// Everything that a name can refer to, as seen from the line being compiled.
pub(crate) struct Resolver<'a> {
    game: Game,
    commands: &'static Table,
    constants: &'static Constants,
    sources: &'a Sources<'a>,
    symbols: &'a Symbols,
    /// The start of each file of the main block. A file's name can stand for it, as a label's does.
    pub file_labels: HashMap<&'a str, Label>,
    /// The scope that the line is in.
    pub scope: Option<&'a Scope>,
    /// Some of these say how a literal is stored.
    pub options: Options,
}

impl<'a> Resolver<'a> {
    pub fn new(commands: &'static Table, sources: &'a Sources, symbols: &'a Symbols) -> Self {
        Resolver {
            game: commands.game(),
            commands,
            constants: commands.constants(),
            sources,
            symbols,
            file_labels: HashMap::new(),
            scope: None,
            options: Options::default(),
        }
    }

    /// The command that a word names.
    pub fn command(&self, name: &Token) -> Result<&'static Command, CompileError> {
        self.commands
            .by_name(name.word())
            .ok_or_else(|| self.unknown_command(name))
    }

    /// A label of the source, or the start of a file.
    pub fn label(&self, name: &str) -> Option<Label> {
        if !is_file_name(name) {
            return Some(self.symbols.labels.get(name)?.label);
        }

        match self.file_labels.get(name) {
            Some(&label) => Some(label),
            None if self.sources.errors.is_empty() => None,
            // A file that is missing has been reported already, so any label will do for it.
            None => self.file_labels.get(MAIN_FILE).copied(),
        }
    }

    /// The index of the scope that a script or a function runs in if it starts at a label.
    pub fn scope_at(&self, label: &Token) -> Result<Option<usize>, CompileError> {
        match self.symbols.labels.get(label.word()) {
            Some(symbol) => Ok(symbol.scope),
            None => Err(self.unknown_label(label)),
        }
    }

    /// Looks a word up as a number and as a variable.
    pub fn term<'t>(&self, token: &'t Token) -> Term<'t> {
        let word = token.word();
        let number = match Number::parse(word) {
            Some(literal) => Some(literal),
            None => self.constant(word).map(Ok),
        };
        let variable = self.variable(token, word.strip_prefix('$').unwrap_or(word));

        Term {
            token,
            number,
            variable,
            has_dollar: word.starts_with('$'),
        }
    }

    /// A constant that is a number wherever it stands: the program's own, or one such as `TRUE`.
    fn constant(&self, name: &str) -> Option<Number> {
        match self.symbols.constants.get(name) {
            Some(&number) => Some(number),
            None => self.constants.everywhere(name).map(Number::Int),
        }
    }

    /// Whether a word is one of the game's own constants.
    pub fn is_built_in(&self, token: &Token) -> bool {
        self.constants.anywhere(token.word()).is_some()
    }

    /// The declaration of a local of this scope, or of a global.
    pub fn symbol(&self, name: &str) -> Option<VariableSymbol> {
        if let Some(scope) = self.scope
            && let Some(&local) = scope.locals.get(name)
        {
            return Some(local);
        }
        self.symbols.globals.get(name).copied()
    }

    fn variable(&self, token: &Token, word: &str) -> Option<Result<TypedVariable, CompileError>> {
        let (name, subscript) = split_subscript(word);
        let symbol = self.symbol(name)?;

        let variable = match (subscript, symbol.elements) {
            (None, _) => Ok(self.whole(symbol)),
            (Some(_), None) => Err(token.error(format!("{name} is not an array"))),
            (Some(subscript), Some(count)) => self.element(token, symbol, count, subscript),
        };
        Some(variable.map(|variable| TypedVariable {
            variable,
            value_type: symbol.value_type,
            id: symbol.id,
        }))
    }

    /// A variable with no subscript. An array without one means its first element.
    fn whole(&self, symbol: VariableSymbol) -> Variable {
        Variable {
            base: symbol.location,
            shape: symbol.value_type.shape(self.game),
            index: None,
        }
    }

    /// One of an array's `count` elements.
    fn element(
        &self,
        token: &Token,
        array: VariableSymbol,
        count: u8,
        subscript: &str,
    ) -> Result<Variable, CompileError> {
        let mut element = self.whole(array);
        if subscript.contains('[') {
            return Err(token.error("an index cannot be an element; copy it to a variable"));
        }

        if let Some(index) = self.symbol(subscript) {
            if index.value_type != Type::Int || index.elements.is_some() {
                let message =
                    format!("{subscript} cannot be an index: it is not a plain INT variable");
                return Err(token.error(message));
            }
            element.index = Some(Index {
                variable: index.location,
                count,
                element: array.value_type as u8,
            });
            return Ok(element);
        }

        // A literal index costs nothing at run time: the element is addressed as a plain variable.
        let index = self.literal_index(token, subscript)?;
        if !(0..i32::from(count)).contains(&index) {
            let last = count - 1;
            let message =
                format!("index {index} is out of range: this array's run from 0 to {last}");
            return Err(token.error(message));
        }
        let cells_before = index as usize * array.value_type.cells(self.game);
        element.base = array.location.plus(cells_before).unwrap_or(array.location);
        Ok(element)
    }

    fn literal_index(&self, token: &Token, subscript: &str) -> Result<i32, CompileError> {
        match Number::valid(subscript).or(self.constant(subscript)) {
            Some(Number::Int(index)) => Ok(index),
            Some(Number::Float(_)) => Err(token.error("an index cannot be a float")),
            // This error may never be shown, so the search for a similar name waits until it is.
            None => self
                .constants
                .anywhere(subscript)
                .ok_or_else(|| token.error("an index is an integer or an INT variable")),
        }
    }
}

/// Splits `name[subscript]`. As in gta3sc, what follows the `]` is ignored.
fn split_subscript(word: &str) -> (&str, Option<&str>) {
    if let Some((opened, _ignored)) = word.split_once(']')
        && let Some((name, subscript)) = opened.split_once('[')
    {
        return (name, Some(subscript));
    }
    (word, None)
}
