//! An instruction as it is stored: a command and its operands. Each operand keeps enough of its
//! encoding for the same bytes to be written again.

mod text;
mod variable;

use smallvec::SmallVec;

pub(crate) use self::text::without_padding;
pub use self::text::{BUFFER_BYTES, TEXT8_BYTES, TEXT16_BYTES, TextForm, quoted, until_zero};
pub use self::variable::{CELL, ELEMENT_LETTERS, Index, Location, Shape, Variable};
use crate::Game;
use crate::commands::{Command, Kind};

/// The bit of a command word that inverts a test.
pub const NOT_BIT: u16 = 0x8000;
/// How many bytes a label takes after its tag.
pub const LABEL_BYTES: u8 = 4;
/// GTA III's float literals count in sixteenths.
pub(crate) const SIXTEENTHS: f32 = 16.0;

/// A command with its operands: what the decoder reads and the linker writes.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The command's row in its game's table.
    pub command: &'static Command,
    /// Whether the command word has the NOT bit.
    pub negated: bool,
    /// One operand for each required parameter, and then those of any list.
    pub operands: SmallVec<[Operand; 3]>,
}

impl Statement {
    /// The values of the operands that are labels.
    pub fn labels(&self) -> impl Iterator<Item = i32> {
        let pairs = self.command.parameters.iter().zip(&self.operands);
        pairs
            .filter(|(parameter, _)| parameter.kind == Kind::Label)
            .filter_map(|(_, operand)| operand.as_int())
    }
}

/// A literal or a variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    /// An integer or a label.
    Int {
        /// The integer, widened to 32 bits.
        value: i32,
        /// How many bytes it takes after its tag.
        bytes: u8,
    },
    /// A float.
    Float {
        /// Its 32 bits, which keep even a NaN exactly.
        bits: u32,
        /// How many bytes it takes after its tag.
        bytes: u8,
    },
    /// A variable, or an element of an array.
    Variable(Variable),
    /// Literal text.
    Text {
        /// Its bytes, without any padding.
        text: Box<[u8]>,
        /// How its end is marked.
        form: TextForm,
    },
}

impl Operand {
    /// An integer in the narrowest encoding that holds it.
    pub fn int(game: Game, value: i32) -> Operand {
        let bytes = match value {
            0 if game.is_stories() => 0,
            -0x80..0x80 => 1,
            -0x8000..0x8000 => 2,
            _ => 4,
        };
        Operand::Int { value, bytes }
    }

    /// A label is never narrowed, so an instruction's size is known before its target is.
    pub fn label(value: i32) -> Operand {
        Operand::Int {
            value,
            bytes: LABEL_BYTES,
        }
    }

    /// A float in the game's usual encoding. The Stories games leave out low bytes that are zero.
    pub fn float(game: Game, value: f32) -> Operand {
        let bits = value.to_bits();
        let bytes = match game {
            Game::Gta3 => 2,
            Game::ViceCity | Game::SanAndreas => 4,
            Game::LibertyCityStories | Game::ViceCityStories => significant_bytes(bits),
        };
        Operand::Float { bits, bytes }
    }

    /// The value of an integer literal or a label.
    pub fn as_int(&self) -> Option<i32> {
        match *self {
            Operand::Int { value, .. } => Some(value),
            _ => None,
        }
    }
}

/// How many of a float's four bytes are left once the low ones that are zero are dropped.
pub(crate) fn significant_bytes(bits: u32) -> u8 {
    let zero_bytes = bits.trailing_zeros() / u8::BITS;
    4 - zero_bytes as u8
}
