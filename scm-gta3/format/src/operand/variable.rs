//! How an operand names a variable. Variables print in the notation of Sanny Builder, the modders'
//! usual tool: `&8` is a global, `3@` is a local, and `&8(3@,10i)` is an element of an array.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The bytes in a *cell*, the unit in which variables are counted. A number takes one cell.
pub const CELL: usize = 4;

/// The letter for each [element type](Index::element): integer, float, and the two sizes of text.
pub const ELEMENT_LETTERS: [char; 4] = ['i', 'f', 's', 'v'];

/// Where an operand says that a variable, or the first element of an array, is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Location {
    /// At this byte offset in the main block.
    Global(u16),
    /// In this cell of whichever script is running.
    Local(u16),
}

impl Location {
    /// The location so many cells further on, if an operand can still name it.
    pub fn plus(self, cells: usize) -> Option<Location> {
        match self {
            Location::Global(offset) => {
                let offset = usize::from(offset) + cells * CELL;
                u16::try_from(offset).ok().map(Location::Global)
            }
            Location::Local(number) => {
                let number = usize::from(number) + cells;
                u16::try_from(number).ok().map(Location::Local)
            }
        }
    }

    /// Whether it is a global's.
    #[inline]
    pub fn is_global(self) -> bool {
        matches!(self, Location::Global(_))
    }

    /// The number that the operand holds: a global's offset, or a local's number.
    #[inline]
    pub fn number(self) -> u16 {
        match self {
            Location::Global(offset) => offset,
            Location::Local(number) => number,
        }
    }
}

/// What a variable operand's tag says that the variable holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    /// An integer or a float. The tag does not say which.
    Number,
    /// Text in two cells.
    Text8,
    /// Text in four cells.
    Text16,
}

impl Shape {
    /// How many cells a variable of this shape takes.
    #[inline]
    pub fn cells(self) -> usize {
        match self {
            Shape::Number => 1,
            Shape::Text8 => 2,
            Shape::Text16 => 4,
        }
    }
}

/// The part of an array operand that picks the element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Index {
    /// The variable that holds the index.
    pub variable: Location,
    /// How many elements the array was declared with.
    pub count: u8,
    /// The elements' type: 0 integer, 1 float, 2 and 3 text. Only tools read it.
    pub element: u8,
}

impl Index {
    /// The bits of an array operand's last byte that hold the elements' type.
    pub const ELEMENT_BITS: u8 = 0x7F;
}

/// A variable, or an element of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Variable {
    /// Where the variable or the array starts.
    pub base: Location,
    /// What the variable or each element holds.
    pub shape: Shape,
    /// What picks the element, if this is an array.
    pub index: Option<Index>,
}

impl Variable {
    /// A plain variable that holds a number.
    #[inline]
    pub fn number(base: Location) -> Variable {
        Variable {
            base,
            shape: Shape::Number,
            index: None,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Location::Global(offset) => write!(f, "&{offset}"),
            Location::Local(number) => write!(f, "{number}@"),
        }
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = match self.shape {
            Shape::Number => "",
            Shape::Text8 => "s",
            Shape::Text16 => "v",
        };
        write!(f, "{prefix}{}", self.base)?;

        let Some(index) = self.index else {
            return Ok(());
        };
        match ELEMENT_LETTERS.get(usize::from(index.element)) {
            Some(letter) => write!(f, "({},{}{letter})", index.variable, index.count),
            None => write!(f, "({},{},{})", index.variable, index.count, index.element),
        }
    }
}
