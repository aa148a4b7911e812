//! The assembler's symbol table: what the names of assets, strings, functions and variables mean.

use std::collections::HashMap;

use gmbc16_runner::game::{AssetKind, Game, VariableRow, scope};
use vm_core::source::Scanner;

use super::words::{Name, Parsed, name, starts_number};

/// Each map leads from a name to a position in one of the game's tables. Where two rows have one
/// name, it means the first.
#[derive(Default)]
pub(super) struct Symbols {
    /// Assets of different kinds may share a name.
    assets: HashMap<String, Vec<(AssetKind, i32)>>,
    strings: HashMap<String, u32>,
    functions: HashMap<String, u32>,
    /// By scope and name. Locals belong to their code entry, and are not here.
    variables: HashMap<(i32, String), u32>,
    next_variable_id: i32,
}

impl Symbols {
    /// The names that a game has already.
    pub fn of(game: &Game) -> Symbols {
        let mut symbols = Symbols::default();
        for (kind, id, name) in game.asset_names() {
            symbols.add_asset(name, kind, id);
        }
        for (index, text) in (0..).zip(&game.strings) {
            symbols.strings.entry(text.to_string()).or_insert(index);
        }
        for (row, name) in (0..).zip(&game.functions) {
            symbols.functions.entry(name.clone()).or_insert(row);
        }

        for (row, variable) in (0..).zip(&game.variables) {
            if variable.scope != scope::LOCAL {
                let key = (variable.scope, variable.name.clone());
                symbols.variables.entry(key).or_insert(row);
                let next_id = variable.id.saturating_add(1);
                symbols.next_variable_id = symbols.next_variable_id.max(next_id);
            }
        }
        symbols
    }

    pub fn add_asset(&mut self, name: &str, kind: AssetKind, id: i32) {
        self.assets.entry(name.into()).or_default().push((kind, id));
    }

    /// The id of the asset of this kind and name.
    pub fn asset(&self, name: &str, wanted: AssetKind) -> Option<i32> {
        let namesakes = self.assets.get(name)?;
        let &(_, id) = namesakes.iter().find(|&&(kind, _)| kind == wanted)?;
        Some(id)
    }

    /// Reads an asset's name or its number.
    pub fn read_asset(&self, line: &mut Scanner, kind: AssetKind) -> Parsed<i32> {
        let what = format!("{kind:?}").to_lowercase();
        if starts_number(line) {
            return line.integer(&what);
        }

        let Name { text, span } = name(line, &format!("the name of the {what}"))?;
        self.asset(&text, kind).ok_or_else(|| {
            let unknown = line.error(span, format!("there is no {what} `{text}`"));
            unknown.suggest(&text, self.sorted_assets())
        })
    }

    /// Reads a number, or a name for one.
    pub fn read_integer<T: TryFrom<i128>>(&self, line: &mut Scanner, what: &str) -> Parsed<T> {
        if starts_number(line) {
            return line.integer(what);
        }

        let Name { text, span } = name(line, what)?;
        if let Some(number) = self.constant(&text)
            && let Ok(number) = T::try_from(number.into())
        {
            return Ok(number);
        }

        let mut known = self.sorted_assets();
        known.extend(scope::NAMES.map(|(word, _)| word));
        let unknown = line.error(span, format!("`{text}` is neither an asset nor a scope"));
        Err(unknown.suggest(&text, known))
    }

    /// The number that a name stands for: `true`, `false`, a scope, or an asset of any kind.
    fn constant(&self, name: &str) -> Option<i32> {
        if let Ok(truth) = name.parse::<bool>() {
            return Some(truth.into());
        }
        if let Some(scope) = scope::by_name(name) {
            return Some(scope);
        }
        let &(_, id) = self.assets.get(name)?.first()?;
        Some(id)
    }

    fn sorted_assets(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.assets.keys().map(String::as_str).collect();
        names.sort_unstable();
        names
    }

    /// Adds a string to the game, even if it has an equal one.
    pub fn add_string(&mut self, game: &mut Game, text: &str) -> u32 {
        let index = game.strings.len() as u32;
        game.strings.push(text.into());
        self.strings.entry(text.into()).or_insert(index);
        index
    }

    /// The index of a string, which is added if need be.
    pub fn string(&mut self, game: &mut Game, text: &str) -> u32 {
        match self.strings.get(text) {
            Some(&index) => index,
            None => self.add_string(game, text),
        }
    }

    pub fn known_function(&self, name: &str) -> Option<u32> {
        self.functions.get(name).copied()
    }

    /// The row of a function, which is added if need be.
    pub fn function(&mut self, game: &mut Game, name: &str) -> u32 {
        *self.functions.entry(name.into()).or_insert_with(|| {
            game.functions.push(name.into());
            game.functions.len() as u32 - 1
        })
    }

    pub fn known_variable(&self, scope: i32, name: &str) -> Option<u32> {
        self.variables.get(&(scope, name.into())).copied()
    }

    /// The row of a global or an instance variable, which is added if need be.
    pub fn variable(&mut self, game: &mut Game, scope: i32, name: &str, is_builtin: bool) -> u32 {
        if let Some(row) = self.known_variable(scope, name) {
            return row;
        }

        let mut id = scope::BUILTIN;
        if !is_builtin {
            id = self.next_variable_id;
            self.next_variable_id = id.saturating_add(1);
        }
        let row = add_variable(game, name, scope, id);
        self.variables.insert((scope, name.into()), row);
        row
    }
}

/// Adds a row to the VARI chunk, and returns its position.
pub(super) fn add_variable(game: &mut Game, name: &str, scope: i32, id: i32) -> u32 {
    game.variables.push(VariableRow {
        name: name.into(),
        scope,
        id,
    });
    game.variables.len() as u32 - 1
}
