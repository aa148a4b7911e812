//! `ALIAS_FLOAT name place` gives a name and a type to cells without taking any. Other tools let a
//! script keep a float where it kept an integer, or reach the game's globals from a CLEO script.

use scm_gta3_format::names::split_subscript;
use scm_gta3_format::operand::Location;

use super::types::Type;
use super::{Symbols, VariableSymbol};
use crate::error::CompileError;
use crate::lexer::{Line, Token};

impl Symbols {
    /// The name belongs to the scope that the line is in, or else to the whole program.
    pub(super) fn declare_alias(
        &mut self,
        line: &Line,
        value_type: Type,
        scope: Option<usize>,
    ) -> Result<(), CompileError> {
        let [token, place] = line.rest() else {
            let keyword = line.first();
            return Err(keyword.error(format!("{} takes a name and a place", keyword.text)));
        };
        let (name, size) = split_subscript(token.word());
        self.check_name(token, name)?;

        let symbol = VariableSymbol {
            id: self.next_variable_id(),
            location: self.place(place, scope)?,
            value_type,
            elements: size.map(|size| self.array_size(token, size)).transpose()?,
            is_alias: true,
        };
        let namespace = match scope {
            Some(scope) => {
                self.local_names.push((name.into(), token.span));
                &mut self.scopes[scope].locals
            }
            None => &mut self.globals,
        };
        match namespace.insert(name.into(), symbol) {
            Some(_) => Err(token.error(format!("{name} is declared twice"))),
            None => Ok(()),
        }
    }

    /// `&8`, `3@`, or a variable or an element that has been declared above.
    fn place(&self, token: &Token, scope: Option<usize>) -> Result<Location, CompileError> {
        let word = token.word();
        let location = if let Some(offset) = word.strip_prefix('&') {
            offset.parse().ok().map(Location::Global)
        } else if let Some(number) = word.strip_suffix('@') {
            number.parse().ok().map(Location::Local)
        } else {
            self.declared_place(word, scope)
        };

        match location {
            Some(Location::Local(_)) if scope.is_none() => {
                Err(token.error("a local's alias must be inside a `{ }` scope"))
            }
            Some(location) => Ok(location),
            None => Err(token.error("a place is `&8`, `3@`, or a variable that is declared above")),
        }
    }

    fn declared_place(&self, word: &str, scope: Option<usize>) -> Option<Location> {
        let (name, subscript) = split_subscript(word);
        let local = scope.and_then(|scope| self.scopes[scope].locals.get(name));
        let symbol = local.or(self.globals.get(name))?;

        let index: u8 = subscript.unwrap_or("0").parse().ok()?;
        if index >= symbol.elements.unwrap_or(1) {
            return None;
        }
        let cells_before = usize::from(index) * symbol.value_type.cells(self.game);
        symbol.location.plus(cells_before)
    }
}
