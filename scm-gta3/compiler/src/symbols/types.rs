//! The four types of GTA3script, and the keywords that declare variables of them. Types exist only
//! in the compiler: at run time a cell is 32 bits, and each command says how to read them.

use std::fmt;

use scm_gta3_format::Game;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::names::Contents;
use scm_gta3_format::operand::Shape;

/// The type of a variable. Its number is the one that an array operand gives for its elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int = 0,
    Float = 1,
    Text8 = 2,
    Text16 = 3,
}

impl Type {
    /// In Vice City Stories a text variable is one cell, which points at a literal.
    pub fn shape(self, game: Game) -> Shape {
        match self {
            Type::Int | Type::Float => Shape::Number,
            Type::Text8 if game == Game::ViceCityStories => Shape::Number,
            Type::Text8 => Shape::Text8,
            Type::Text16 => Shape::Text16,
        }
    }

    /// How many cells a variable of this type takes.
    pub fn cells(self, game: Game) -> usize {
        self.shape(game).cells()
    }

    /// How the debugger is to read a variable of this type.
    pub fn contents(self, game: Game) -> Contents {
        match self.shape(game) {
            Shape::Number if self == Type::Float => Contents::Floats,
            Shape::Number => Contents::Integers,
            text => Contents::Texts {
                cells: text.cells(),
            },
        }
    }

    /// The kind of parameter that takes this type.
    pub fn kind(self) -> Kind {
        match self {
            Type::Int => Kind::Int,
            Type::Float => Kind::Float,
            Type::Text8 => Kind::Text8,
            Type::Text16 => Kind::Text16,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Type::Int => "INT",
            Type::Float => "FLOAT",
            Type::Text8 => "TEXT_LABEL",
            Type::Text16 => "TEXT_LABEL16",
        })
    }
}

/// Where a declared variable is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    Global,
    /// A global that the Stories games keep in a saved game.
    SavedGlobal,
    Local,
    /// Wherever its declaration says.
    Alias,
}

/// What a keyword such as `LVAR_FLOAT` declares.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declaration {
    pub storage: Storage,
    pub value_type: Type,
}

impl Declaration {
    pub fn parse(keyword: &str) -> Option<Declaration> {
        let (storage, type_name) = match keyword.split_once("VAR_") {
            Some(("", type_name)) => (Storage::Global, type_name),
            Some(("SAVE_", type_name)) => (Storage::SavedGlobal, type_name),
            Some(("L", type_name)) => (Storage::Local, type_name),
            _ => (Storage::Alias, keyword.strip_prefix("ALIAS_")?),
        };
        let value_type = match type_name {
            "INT" => Type::Int,
            "FLOAT" => Type::Float,
            "TEXT_LABEL" => Type::Text8,
            "TEXT_LABEL16" => Type::Text16,
            _ => return None,
        };
        Some(Declaration {
            storage,
            value_type,
        })
    }
}
