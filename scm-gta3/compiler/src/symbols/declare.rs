//! Checks each declaration of a label, a constant or a variable, and enters it in the symbol table.
//!
//! A variable whose name is bad, or for which there is no room, is entered all the same. Otherwise
//! each use of it would be reported as another error.

use scm_gta3_format::Game;
use scm_gta3_format::limits::{ARRAY_ELEMENTS, GLOBALS_END};
use scm_gta3_format::link::Label;
use scm_gta3_format::names::split_subscript;
use scm_gta3_format::operand::{CELL, Location};

use super::types::{Declaration, Storage, Type};
use super::{LabelSymbol, Symbols, TIMERS, VariableSymbol};
use crate::error::CompileError;
use crate::lexer::{self, Line, Token};
use crate::number::Number;

/// The place that a new variable was given.
struct Allocation {
    location: Location,
    /// Why the variable does not fit there, if it does not.
    overflow: Option<String>,
}

impl Symbols {
    pub(super) fn declare_label(
        &mut self,
        token: &Token,
        name: &str,
        scope: Option<usize>,
    ) -> Result<(), CompileError> {
        if name.is_empty() {
            return Err(token.error("a label needs a name"));
        }
        if self.labels.contains_key(name) {
            let message = format!("label {name} is defined twice; labels are shared by all files");
            return Err(token.error(message));
        }

        let label = Label(self.labels.len());
        self.labels
            .insert(name.into(), LabelSymbol { label, scope });
        Ok(())
    }

    /// `CONST_INT name value`, or the same with `CONST_FLOAT`.
    pub(super) fn declare_constant(&mut self, line: &Line) -> Result<(), CompileError> {
        let keyword = line.keyword();
        let malformed = || {
            let message = format!("{keyword} takes a name and a number of that type");
            line.first().error(message)
        };
        let [name, value] = line.rest() else {
            return Err(malformed());
        };
        self.check_name(name, name.word())?;

        let value = match (keyword, Number::valid(value.word())) {
            ("CONST_INT", Some(int @ Number::Int(_))) => int,
            ("CONST_FLOAT", Some(float @ Number::Float(_))) => float,
            _ => return Err(malformed()),
        };
        self.constants.insert(name.text.clone(), value);
        Ok(())
    }

    /// A line such as `VAR_INT a b c[10]`. `scope` is the index of the scope that it is in.
    pub(super) fn declare_variables(
        &mut self,
        line: &Line,
        declaration: Declaration,
        scope: Option<usize>,
    ) -> Result<(), CompileError> {
        let keyword = line.first();
        if let Some(obstacle) = self.obstacle_to(declaration, scope) {
            return Err(keyword.error(obstacle));
        }
        if declaration.storage == Storage::Alias {
            return self.declare_alias(line, declaration.value_type, scope);
        }
        if line.rest().is_empty() {
            return Err(keyword.error(format!("{} needs at least one name", keyword.text)));
        }

        for name in &lexer::join_arguments(line.rest()) {
            if let Err(error) = self.declare_variable(name, declaration, scope) {
                self.errors.push(error);
            }
        }
        Ok(())
    }

    /// Why this game or this place does not allow a declaration, if it does not.
    fn obstacle_to(&self, declaration: Declaration, scope: Option<usize>) -> Option<&'static str> {
        let Declaration {
            storage,
            value_type,
        } = declaration;
        if storage == Storage::Local && scope.is_none() {
            Some("locals must be declared inside a `{ }` scope")
        } else if matches!(storage, Storage::Global | Storage::SavedGlobal) && self.is_cleo {
            Some("a CLEO script has no room for globals; use locals")
        } else if storage == Storage::SavedGlobal && !self.game.is_stories() {
            Some("SAVE_VAR needs a Stories game; pass --game lcs or vcs")
        } else if value_type == Type::Text8 && !self.game.tags_text() {
            Some("text variables need San Andreas or Vice City Stories; pass --game sa")
        } else if value_type == Type::Text16 && self.game != Game::SanAndreas {
            Some("16-byte text variables need San Andreas; pass --game sa")
        } else {
            None
        }
    }

    fn declare_variable(
        &mut self,
        token: &Token,
        declaration: Declaration,
        scope: Option<usize>,
    ) -> Result<(), CompileError> {
        let Declaration {
            storage,
            value_type,
        } = declaration;
        let (name, size) = split_subscript(token.word());
        if let Err(error) = self.check_name(token, name) {
            self.errors.push(error);
        }
        let elements = match size {
            Some(size) => Some(self.array_size(token, size)?),
            None => None,
        };
        self.check_later_features(token, elements.is_some());

        let count = usize::from(elements.unwrap_or(1));
        let home = scope.filter(|_| storage == Storage::Local);
        let allocation = match home {
            Some(scope) => self.allocate_local(scope, value_type, count),
            None => self.allocate_global(declaration, count),
        };
        let symbol = VariableSymbol {
            id: self.next_variable_id(),
            location: allocation.location,
            value_type,
            elements,
            is_alias: false,
        };

        let namespace = match home {
            Some(scope) => {
                self.local_names.push((name.into(), token.span));
                let scope = &mut self.scopes[scope];
                scope.receivers.extend(std::iter::repeat_n(symbol, count));
                &mut scope.locals
            }
            None => &mut self.globals,
        };
        if namespace.insert(name.into(), symbol).is_some() {
            return Err(token.error(format!("{name} is declared twice")));
        }
        match allocation.overflow {
            Some(cause) => Err(token.error(format!("no room for {name}, as {cause}"))),
            None => Ok(()),
        }
    }

    /// These came into the language with San Andreas, though an earlier game can run their code.
    fn check_later_features(&mut self, variable: &Token, is_array: bool) {
        let feature = match self.game {
            Game::ViceCity if is_array => "an array",
            Game::Gta3 | Game::ViceCity if variable.text.starts_with('_') => "a `_` before a name",
            _ => return,
        };
        let error = variable.error(format!("{feature} needs San Andreas or later"));
        self.objections.push(error.into_objection());
    }

    /// Takes the next cells of a scope, for `count` values.
    fn allocate_local(&mut self, scope: usize, value_type: Type, count: usize) -> Allocation {
        let game = self.game;
        let scope = &mut self.scopes[scope];
        let last_cell = scope.end_cell - 1;
        let number = scope.next_cell.min(last_cell) as u16;

        scope.next_cell += count * value_type.cells(game);

        let is_full = scope.next_cell > scope.end_cell;
        Allocation {
            location: Location::Local(number),
            overflow: is_full
                .then(|| format!("this scope is full: {game}'s locals end at {last_cell}")),
        }
    }

    /// Takes the next bytes of the globals, for `count` values.
    fn allocate_global(&mut self, declaration: Declaration, count: usize) -> Allocation {
        let last_offset = GLOBALS_END - CELL;
        let offset = self.globals_end.min(last_offset) as u16;

        self.globals_end += count * declaration.value_type.cells(self.game) * CELL;
        if declaration.storage == Storage::SavedGlobal {
            self.saved.push(offset);
        }

        let is_full = self.globals_end > GLOBALS_END;
        Allocation {
            location: Location::Global(offset),
            overflow: is_full
                .then(|| format!("the globals are full: their offsets end at {last_offset}")),
        }
    }

    pub(super) fn array_size(&self, token: &Token, size: &str) -> Result<u8, CompileError> {
        if self.game == Game::Gta3 {
            return Err(token.error("arrays need San Andreas or later; pass --game sa"));
        }

        match Number::valid(size).or(self.constants.get(size).copied()) {
            Some(Number::Int(size)) if (1..=ARRAY_ELEMENTS.into()).contains(&size) => {
                Ok(size as u8)
            }
            _ => {
                let message = format!("an array's size is a number from 1 to {ARRAY_ELEMENTS}");
                Err(token.error(message))
            }
        }
    }

    /// Checks that a name may be given to a variable or a constant.
    pub(super) fn check_name(&self, token: &Token, name: &str) -> Result<(), CompileError> {
        let starts_well = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
        if !starts_well || name.contains(['[', ']']) {
            return Err(token.error(format!("{name} is not a valid name")));
        }
        if TIMERS.contains(&name) {
            return Err(token.error(format!("{name} is a timer, which every scope already has")));
        }

        // GTA III has no command for `x = CONSTANT`, so only TRUE and its like can clash there.
        let built_in = match self.game {
            Game::Gta3 => self.built_in.everywhere(name),
            _ => self.built_in.anywhere(name),
        };
        if built_in.is_some() || self.constants.contains_key(name) {
            return Err(token.error(format!("{name} is already the name of a constant")));
        }
        Ok(())
    }
}
