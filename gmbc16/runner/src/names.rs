//! The names of variables, interned: each has a number, so that running code compares no strings.

use std::rc::Rc;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::game::Game;
use crate::limits;

/// Every variable's name, by its number.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Names {
    /// Those that the code spells out. They have the lowest numbers.
    #[serde(skip)]
    pub(crate) declared: Rc<IndexSet<String>>,
    /// Those that the game has put together as it runs, for `variable_global_set` and the like.
    dynamic: IndexSet<String>,
}

impl Names {
    /// The names in a game's VARI chunk. Rows that have the same name share a number.
    pub fn new(game: &Game) -> Names {
        let declared = game.variables.iter().map(|row| row.name.clone());
        Names {
            declared: Rc::new(declared.collect()),
            dynamic: IndexSet::new(),
        }
    }

    /// The names that the code spells out, in the order of their numbers.
    #[inline]
    pub fn declared(&self) -> &IndexSet<String> {
        &self.declared
    }

    /// The name that has this number.
    pub fn get(&self, number: u32) -> &str {
        let name = match (number as usize).checked_sub(self.declared.len()) {
            None => self.declared.get_index(number as usize),
            Some(index) => self.dynamic.get_index(index),
        };
        name.map_or("?", String::as_str)
    }

    /// The number of a name, if it has one.
    pub fn number(&self, name: &str) -> Option<u32> {
        let number = match self.declared.get_index_of(name) {
            Some(index) => index,
            None => self.declared.len() + self.dynamic.get_index_of(name)?,
        };
        Some(number as u32)
    }

    /// The number of a name, which is given one if need be.
    pub(crate) fn intern(&mut self, name: &str) -> Result<u32> {
        if let Some(number) = self.number(name) {
            return Ok(number);
        }
        if self.dynamic.len() >= limits::ADDED_ASSETS || name.len() > limits::NAME_BYTES {
            fail!(
                "a game may add {} names of {} bytes",
                limits::ADDED_ASSETS,
                limits::NAME_BYTES
            );
        }

        let number = self.declared.len() + self.dynamic.len();
        self.dynamic.insert(name.into());
        Ok(number as u32)
    }
}
