//! The constants, variables and operations that SCM brings to the lifted form.

use std::fmt::{self, Display, Formatter};

use scm_gta3_format::Game;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::operand::{Location, Shape, Variable, quoted};
use vm_core::Position;
use vm_core::lift::Vocabulary;

/// SCM's vocabulary.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gta;

impl Vocabulary for Gta {
    type Constant = Literal;
    type Variable = Slot;
    type Operation = Operation;
}

/// A value that is written in the code.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Literal {
    Int(i32),
    /// A float, as its bits.
    Float(u32),
    Text(Box<[u8]>),
    Label(Position),
}

/// A variable or an array. Cells have no type, but each use of one has. That is what says whether
/// the arithmetic around it is on integers or on floats.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Slot {
    pub location: Location,
    pub value_type: Option<Type>,
}

/// What is neither an assignment, an operator nor a jump.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Operation {
    /// The command of this name. As a value it is the compare flag that the command leaves, and it
    /// may store into some of its arguments.
    Command(&'static str),
    /// Reads the compare flag, which some earlier statement has set.
    Flag,
}

/// How an instruction reads a variable's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Type {
    Int,
    Float,
    Text8,
    Text16,
}

impl Type {
    /// The type of a variable that fills a parameter of this kind, if anything says.
    pub fn of(game: Game, variable: Variable, kind: Kind) -> Option<Type> {
        match (variable.shape, kind) {
            (Shape::Text8, _) => Some(Type::Text8),
            (Shape::Text16, _) => Some(Type::Text16),
            (Shape::Number, Kind::Float) => Some(Type::Float),
            (Shape::Number, Kind::Any) => match variable.index {
                Some(index) if index.element == Type::Float as u8 => Some(Type::Float),
                Some(_) if game == Game::SanAndreas => Some(Type::Int),
                _ => None,
            },
            (Shape::Number, _) if kind.is_text() && game == Game::ViceCityStories => {
                Some(Type::Text8)
            }
            // That includes a pointer to text, which CLEO's commands take.
            (Shape::Number, _) => Some(Type::Int),
        }
    }

    /// How many cells a variable of this type takes. Vice City Stories' text is one pointer.
    pub fn cells(self, game: Game) -> usize {
        match self {
            Type::Text8 if game != Game::ViceCityStories => Shape::Text8.cells(),
            Type::Text16 => Shape::Text16.cells(),
            _ => 1,
        }
    }

    pub fn is_text(self) -> bool {
        matches!(self, Type::Text8 | Type::Text16)
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(bits) => write!(f, "{:?}", f32::from_bits(*bits)),
            Self::Text(text) => f.write_str(&quoted(text)),
            Self::Label(at) => write!(f, "@{:04x}", at.offset),
        }
    }
}

impl Display for Slot {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let prefix = match self.value_type {
            None | Some(Type::Int) => "",
            Some(Type::Float) => "f",
            Some(Type::Text8) => "s",
            Some(Type::Text16) => "v",
        };
        write!(f, "{prefix}{}", self.location)
    }
}

impl Display for Operation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Command(name) => f.write_str(name),
            Self::Flag => f.write_str("flag"),
        }
    }
}
