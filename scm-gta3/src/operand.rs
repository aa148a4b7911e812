//! Operands as they are stored, with enough of their encoding to write the same bytes again.

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::Game;
use crate::commands::{Command, Kind};

/// Bytes in a variable.
pub(crate) const CELL: usize = 4;
/// The bit of a command word that inverts a test.
pub(crate) const NOT_BIT: u16 = 0x8000;
/// GTA III's float literals count in sixteenths.
pub(crate) const SIXTEENTHS: f32 = 16.0;

// ANCHOR: address
/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Address {
    /// A byte offset into the script's own image, code and all.
    Global(u16),
    /// A cell of the running script. The two timers are locals too.
    Local(u16),
}
// ANCHOR_END: address

impl Address {
    /// The address so many cells further on, if an operand can still name it.
    pub(crate) fn plus(self, cells: usize) -> Option<Address> {
        let add = |at: u16, step: usize| u16::try_from(usize::from(at) + step).ok();
        match self {
            Address::Global(at) => add(at, cells * CELL).map(Address::Global),
            Address::Local(at) => add(at, cells).map(Address::Local),
        }
    }

    pub(crate) fn is_global(self) -> bool {
        matches!(self, Address::Global(_))
    }

    /// The number that the operand holds.
    pub(crate) fn number(self) -> u16 {
        let (Address::Global(number) | Address::Local(number)) = self;
        number
    }
}

/// What a variable operand's tag says that the variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Shape {
    Number,
    Text8,
    Text16,
}

impl Shape {
    pub const ALL: [Shape; 3] = [Shape::Number, Shape::Text8, Shape::Text16];

    pub fn bytes(self) -> usize {
        CELL << self as usize
    }

    /// San Andreas's tag for a variable of this shape.
    pub fn tag(self, is_global: bool, is_array: bool) -> u8 {
        let (plain, array) = [(0x02, 0x07), (0x0A, 0x0C), (0x10, 0x12)][self as usize];
        u8::from(!is_global) + if is_array { array } else { plain }
    }
}

/// The part of an array operand that picks the element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Index {
    pub variable: Address,
    pub count: u8,
    /// 0 integer, 1 float, 2 and 3 text. Only tools read it.
    pub element: u8,
}

/// A variable, or an element of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Variable {
    pub base: Address,
    pub shape: Shape,
    pub index: Option<Index>,
}

impl Variable {
    pub fn number(base: Address) -> Variable {
        Variable {
            base,
            shape: Shape::Number,
            index: None,
        }
    }
}

/// How a text literal is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextForm {
    /// Padded with zeros to 8, 16 or 128 bytes.
    Padded(u8),
    /// After a byte that gives its length.
    Counted,
    /// Up to a zero byte. Vice City Stories' text variables hold the offset of such a literal.
    Terminated { offset: u32 },
}

impl TextForm {
    /// The form in which a compiler stores text for a parameter.
    pub fn usual(game: Game, kind: Kind) -> TextForm {
        match kind {
            Kind::Buffer => TextForm::Padded(128),
            _ if game == Game::ViceCityStories => TextForm::Terminated { offset: 0 },
            Kind::Text8 => TextForm::Padded(8),
            _ if game.is_stories() => TextForm::Padded(8),
            _ => TextForm::Counted,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Operand {
    /// An integer or a label, and the bytes that it takes after its tag.
    Int {
        value: i32,
        bytes: u8,
    },
    /// The bits of a float, and the bytes that it takes after its tag.
    Float {
        bits: u32,
        bytes: u8,
    },
    Variable(Variable),
    Text {
        text: Box<[u8]>,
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
        Operand::Int { value, bytes: 4 }
    }

    /// A float in the game's usual encoding. The Stories games leave out low bytes that are zero.
    pub fn float(game: Game, value: f32) -> Operand {
        let bits = value.to_bits();
        let bytes = match game {
            Game::Gta3 => 2,
            Game::ViceCity | Game::SanAndreas => 4,
            _ => 4 - (bits.trailing_zeros() / 8) as u8,
        };
        Operand::Float { bits, bytes }
    }

    pub fn as_int(&self) -> Option<i32> {
        match *self {
            Operand::Int { value, .. } => Some(value),
            _ => None,
        }
    }
}

/// Text up to its first zero byte.
pub(crate) fn until_zero(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes
        .iter()
        .position(|&byte| byte == 0)
        .unwrap_or(bytes.len())]
}

/// A command with its operands: what the decoder reads and the encoder writes.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub command: &'static Command,
    pub negated: bool,
    pub operands: SmallVec<[Operand; 3]>,
}

impl Statement {
    /// The values of the operands that are labels.
    pub fn labels(&self) -> impl Iterator<Item = i32> {
        let parameters = self.command.parameters.iter();
        let labels = parameters
            .zip(&self.operands)
            .filter(|(parameter, _)| parameter.kind == Kind::Label);
        labels.filter_map(|(_, operand)| operand.as_int())
    }
}

/// The tags of III, Vice City and San Andreas, apart from those of variables (see [`Shape::tag`]).
pub(crate) mod tag {
    pub const END: u8 = 0x00;
    pub const INT32: u8 = 0x01;
    pub const INT8: u8 = 0x04;
    pub const INT16: u8 = 0x05;
    pub const FLOAT: u8 = 0x06;
    pub const TEXT8: u8 = 0x09;
    pub const COUNTED: u8 = 0x0E;
    pub const TEXT16: u8 = 0x0F;
    /// In an array's last byte: the index is a global.
    pub const GLOBAL_INDEX: u8 = 0x80;
}

/// The tags of the Stories games, where a variable's number is part of its tag.
pub(crate) mod stories_tag {
    use crate::Game;

    pub const INT_ZERO: u8 = 0x01;
    pub const FLOAT_ZERO: u8 = 0x02;
    /// The next two tags keep two and three of a float's top bytes.
    pub const FLOAT_TOP_BYTE: u8 = 0x03;
    pub const INT32: u8 = 0x06;
    pub const INT8: u8 = 0x07;
    pub const INT16: u8 = 0x08;
    pub const FLOAT: u8 = 0x09;
    pub const TERMINATED: u8 = 0x0A;
    pub const GLOBAL_ARRAYS: u8 = 0xE6;

    /// Where each range of variable tags starts.
    pub struct Ranges {
        pub timers: u8,
        pub locals: u8,
        pub local_arrays: u8,
        pub globals: u8,
    }

    /// Vice City Stories' tag for text pushes the ranges up by one.
    pub fn ranges(game: Game) -> Ranges {
        let timers = TERMINATED + u8::from(game == Game::ViceCityStories);
        Ranges {
            timers,
            locals: timers + 2,
            local_arrays: timers + 98,
            globals: timers + 194,
        }
    }
}
