//! What names mean throughout a game. GML has no imports: an asset, a macro, an enum or a
//! `globalvar` can be used in any entry, even one that is compiled before the declaration.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use gmbc16_runner::game::{Game, scope};

use super::lexer::{Kind, Module, Section};
use super::macros::Macros;
use super::names::{self, Provided};
use super::parse::Parser;
use super::{Checked, Settings, constants};

/// The names that a game has apart from its GML.
pub(crate) struct GameNames {
    pub settings: Settings,
    pub is_studio_2: bool,
    assets: HashMap<String, i32>,
    /// Scripts, the functions of extensions, and whatever else its code calls already.
    functions: HashSet<String>,
    /// Whether each instance variable that it has already is built in. The game knows better than
    /// our list, since every release of GameMaker took more names for itself.
    is_built_in: HashMap<String, bool>,
}

impl GameNames {
    /// `externs` are more functions, which the game is said to have.
    pub fn of(game: &Game, settings: Settings, externs: &[String]) -> GameNames {
        let mut assets = HashMap::new();
        for (_, id, name) in game.asset_names() {
            assets.entry(name.to_owned()).or_insert(id);
        }

        let own = game.own_functions().into_keys().map(str::to_owned);
        let called = game.functions.iter().chain(externs);
        let foreign = called.filter(|name| !names::is_function(name)).cloned();

        let mut is_built_in = HashMap::new();
        for row in game.variables.iter().filter(|row| row.scope == scope::SELF) {
            let entry = is_built_in.entry(row.name.clone());
            entry.or_insert(row.id == scope::BUILTIN);
        }

        GameNames {
            settings,
            is_studio_2: game.header.is_studio_2(),
            assets,
            functions: own.chain(foreign).collect(),
            is_built_in,
        }
    }

    /// The number that the name of an asset or of a built-in constant stands for.
    pub(super) fn constant(&self, name: &str) -> Option<f64> {
        let asset = self.assets.get(name).map(|&id| id.into());
        asset.or_else(|| constants::value(name))
    }

    pub(super) fn provided(&self, name: &str) -> Option<Provided> {
        let listed = names::VARIABLES.get(name).copied();
        match self.is_built_in.get(name) {
            Some(true) => listed.or(Some(Provided::OfGame)),
            Some(false) => None,
            None => listed,
        }
    }

    /// Whether the game brings this function with it, and so hides any built-in of that name.
    pub(super) fn has_function(&self, name: &str) -> bool {
        self.functions.contains(name)
    }

    pub(super) fn function_names(&self) -> impl Iterator<Item = &str> {
        let built_in = names::FUNCTIONS.keys().copied();
        self.functions.iter().map(String::as_str).chain(built_in)
    }
}

/// The members of an enum, and their values.
pub(super) type Members = HashMap<Rc<str>, f64>;

/// A game's names, with all that its GML declares.
pub(crate) struct Project<'a> {
    pub(super) game: &'a GameNames,
    pub(super) macros: Macros<'a>,
    pub(super) enums: HashMap<Rc<str>, Members>,
    pub(super) globals: HashSet<Rc<str>>,
}

impl<'a> Project<'a> {
    /// Goes through all the GML for its declarations.
    pub fn survey(game: &'a GameNames, modules: &[&'a Module]) -> Checked<Project<'a>> {
        let mut project = Project {
            game,
            macros: Macros::default(),
            enums: HashMap::new(),
            globals: HashSet::new(),
        };
        for module in modules {
            project.macros.add(module)?;
        }
        for module in modules {
            for section in &module.sections {
                project.add_declarations(module, section)?;
            }
        }
        Ok(project)
    }

    fn add_declarations(&mut self, module: &Module, section: &Section) -> Checked<()> {
        let declares = |kind: &Kind| matches!(kind, Kind::Symbol("enum" | "globalvar"));
        if !section.tokens.iter().any(|token| declares(&token.kind)) {
            return Ok(());
        }

        let tokens = self.macros.expand(&module.file, &section.tokens)?;
        for (index, token) in tokens.iter().enumerate() {
            if !declares(&token.kind) {
                continue;
            }
            let mut parser = Parser::new(self, &module.file, &tokens[index + 1..]);
            if token.kind == Kind::Symbol("globalvar") {
                let names = parser.global_names()?;
                self.globals.extend(names);
                continue;
            }

            let (name, members) = parser.enumeration()?;
            if self.enums.insert(name.clone(), members).is_some() {
                let message = format!("there is already an enum `{name}`");
                return Err(module.file.error(tokens[index + 1].span, message));
            }
        }
        Ok(())
    }

    /// Every name that is not an ordinary variable's, as suggestions for a misspelt one.
    pub fn known_names(&self) -> impl Iterator<Item = &str> {
        let declared = self.enums.keys().chain(&self.globals).map(|name| &**name);
        let built_in = constants::all().chain(names::variables());
        let assets = self.game.assets.keys().map(String::as_str);
        let macros = self.macros.names().map(|name| -> &str { name });
        let own = assets.chain(declared).chain(macros);
        own.chain(built_in.map(|name| -> &str { name }))
    }
}
