//! What the names in a source stand for: assets, strings, functions and variables.

use std::collections::HashMap;

use vm_core::source::Scanner;

use super::words::{Parsed, name, starts_number};
use gmbc16_runner::game::{AssetKind, Code, Game, VariableRow, scope};

#[derive(Default)]
pub(super) struct Names {
    assets: HashMap<String, Vec<(AssetKind, i32)>>,
    strings: HashMap<String, u32>,
    functions: HashMap<String, u32>,
    variables: HashMap<(i32, String), u32>,
    next_variable_id: i32,
}

impl Names {
    /// The names that a game has already. Where two rows have one name, it means the first.
    pub fn of(game: &Game) -> Names {
        let mut names = Names::default();
        game.asset_names()
            .for_each(|(kind, id, name)| names.add_asset(name, kind, id));
        names.strings = game
            .strings
            .iter()
            .map(|text| text.to_string())
            .zip(0..game.strings.len() as u32)
            .rev()
            .collect();
        names.functions = game
            .functions
            .iter()
            .cloned()
            .zip(0..game.functions.len() as u32)
            .rev()
            .collect();
        for (row, variable) in (0..)
            .zip(&game.variables)
            .filter(|(_, variable)| variable.scope != scope::LOCAL)
        {
            names
                .variables
                .entry((variable.scope, variable.name.clone()))
                .or_insert(row);
            names.next_variable_id = names.next_variable_id.max(variable.id.saturating_add(1));
        }
        names
    }

    pub fn add_asset(&mut self, name: &str, kind: AssetKind, id: i32) {
        self.assets.entry(name.into()).or_default().push((kind, id));
    }

    pub fn asset(&self, name: &str, kind: Option<AssetKind>) -> Option<i32> {
        let mut named = self.assets.get(name)?.iter();
        named
            .find(|(its_kind, _)| kind.is_none_or(|kind| kind == *its_kind))
            .map(|&(_, id)| id)
    }

    /// An asset's name or its number.
    pub fn read_asset(&self, line: &mut Scanner, kind: AssetKind) -> Parsed<i32> {
        let what = format!("{kind:?}").to_lowercase();
        if starts_number(line) {
            return line.integer(&what);
        }
        let (written, span) = name(line, &format!("the name of the {what}"))?;
        let unknown = || line.error(span, format!("there is no {what} `{written}`"));
        self.asset(&written, Some(kind))
            .ok_or_else(|| unknown().suggest(&written, self.sorted_assets()))
    }

    /// A number, or a name for one: any asset, a scope, `true` or `false`.
    pub fn read_integer<T: TryFrom<i128>>(&self, line: &mut Scanner, what: &str) -> Parsed<T> {
        if starts_number(line) {
            return line.integer(what);
        }
        let (written, span) = name(line, what)?;
        let keyword = scope::NAMES
            .into_iter()
            .chain([("false", 0), ("true", 1)])
            .find(|&(word, _)| word == written);
        let number = keyword
            .map(|(_, number)| number)
            .or_else(|| self.asset(&written, None));
        number
            .and_then(|number| T::try_from(number.into()).ok())
            .ok_or_else(|| {
                let known = self
                    .sorted_assets()
                    .into_iter()
                    .chain(scope::NAMES.map(|(word, _)| word));
                line.error(span, format!("`{written}` is neither an asset nor a scope"))
                    .suggest(&written, known)
            })
    }

    fn sorted_assets(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.assets.keys().map(String::as_str).collect();
        names.sort_unstable();
        names
    }

    pub fn add_string(&mut self, game: &mut Game, text: &str) -> u32 {
        game.strings.push(text.into());
        *self
            .strings
            .entry(text.into())
            .or_insert(game.strings.len() as u32 - 1)
    }

    pub fn string(&mut self, game: &mut Game, text: &str) -> u32 {
        self.strings
            .get(text)
            .copied()
            .unwrap_or_else(|| self.add_string(game, text))
    }

    pub fn known_function(&self, name: &str) -> Option<u32> {
        self.functions.get(name).copied()
    }

    pub fn function(&mut self, game: &mut Game, name: &str) -> u32 {
        *self.functions.entry(name.into()).or_insert_with(|| {
            game.functions.push(name.into());
            game.functions.len() as u32 - 1
        })
    }

    pub fn known_variable(&self, scope: i32, name: &str) -> Option<u32> {
        self.variables.get(&(scope, name.into())).copied()
    }

    /// The row of a global or an instance variable.
    pub fn variable(&mut self, game: &mut Game, scope: i32, name: &str, is_builtin: bool) -> u32 {
        *self
            .variables
            .entry((scope, name.into()))
            .or_insert_with(|| {
                let id = if is_builtin {
                    scope::BUILTIN
                } else {
                    self.next_variable_id
                };
                self.next_variable_id = self.next_variable_id.saturating_add((!is_builtin).into());
                add_row(
                    game,
                    VariableRow {
                        name: name.into(),
                        scope,
                        id,
                    },
                )
            })
    }
}

fn add_row(game: &mut Game, row: VariableRow) -> u32 {
    game.variables.push(row);
    game.variables.len() as u32 - 1
}

/// The locals of the entry that is being assembled. Each has a row of its own.
pub(super) struct Locals {
    table: Vec<(u32, String)>,
    /// Each name's slot, and its row once it has one.
    known: HashMap<String, (u32, Option<u32>)>,
    slots: u32,
}

impl Default for Locals {
    /// The compiler keeps slot 0 for a variable that nothing uses.
    fn default() -> Locals {
        Locals {
            table: vec![(0, "arguments".into())],
            known: HashMap::new(),
            slots: 1,
        }
    }
}

impl Locals {
    pub fn declare(&mut self, slot: u32, name: &str, row: Option<u32>) {
        match &mut self.table[..] {
            [only] if slot == 0 && self.known.is_empty() => only.1 = name.into(),
            _ => self.table.push((slot, name.into())),
        }
        self.known.entry(name.into()).or_insert((slot, row));
        self.slots = self.slots.max(slot + 1);
    }

    /// A local that was not declared takes the next slot.
    pub fn row(&mut self, game: &mut Game, name: &str) -> u32 {
        if !self.known.contains_key(name) {
            self.declare(self.slots, name, None);
        }
        let (slot, row) = self.known.entry(name.into()).or_default();
        *row.get_or_insert_with(|| {
            add_row(
                game,
                VariableRow {
                    name: name.into(),
                    scope: scope::LOCAL,
                    id: *slot as i32,
                },
            )
        })
    }

    /// Returns whether there are few enough.
    pub fn finish(self, code: &mut Code, count: Option<u16>, has_table: bool) -> bool {
        let Ok(slots) = u16::try_from(self.slots) else {
            return false;
        };
        code.local_count = count.unwrap_or(slots);
        code.locals = has_table.then_some(self.table);
        true
    }
}
