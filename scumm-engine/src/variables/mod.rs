//! Globals, bit variables and the running script's locals.

pub mod system;

use std::fmt;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use crate::limits::LOCALS;
use system::Global;

// ANCHOR: var
/// Where a variable lives. Both versions write it as one word, whose top bits give the scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Var {
    /// A number that every script shares.
    Global(u16),
    /// A number that belongs to the running script.
    Local(u16),
    /// A single bit that every script shares.
    Bit(u16),
}

impl Var {
    /// The variable that a word of bytecode names.
    #[inline]
    pub const fn from_word(word: u16) -> Var {
        match word {
            0x8000.. => Var::Bit(word & 0x7FFF),
            0x4000.. => Var::Local(word & 0x0FFF),
            _ => Var::Global(word),
        }
    }
}
// ANCHOR_END: var

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Var::Global(number) => write!(f, "global {number}"),
            Var::Local(number) => write!(f, "local {number}"),
            Var::Bit(number) => write!(f, "bit {number}"),
        }
    }
}

/// The size of the array that holds the running locals and then the globals. It is a power of two, so
/// a mask does the work of a bounds check.
const CELLS: usize = 1024;
const FIRST_GLOBAL: usize = 32;
const NEAR_GLOBALS: usize = CELLS - FIRST_GLOBAL;

/// A global or local whose place has been worked out once: reading it is one load.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(u16);

impl Cell {
    /// A spare cell that always holds 0, so that a constant can be written as this cell plus a number.
    pub const ZERO: Cell = Cell(FIRST_GLOBAL as u16 - 1);

    /// The cell of `var` in a game that has `globals` globals. Bits, variables out of range and
    /// globals past the first 992 have none, and nor has the one global whose stores the engine checks.
    #[inline]
    pub(crate) fn of(var: Var, globals: usize) -> Option<Cell> {
        Cell::holding(var, globals).filter(|_| var != system::JIFFIES_PER_LETTER.var())
    }

    #[inline]
    fn holding(var: Var, globals: usize) -> Option<Cell> {
        match var {
            Var::Local(n) if usize::from(n) < LOCALS => Some(Cell(n)),
            Var::Global(n) if usize::from(n) < globals.min(NEAR_GLOBALS) => {
                Some(Cell(n + FIRST_GLOBAL as u16))
            }
            _ => None,
        }
    }
}

/// A script's locals.
pub(crate) type Locals = [i32; LOCALS];

/// Every variable that the running script can reach.
///
/// The scheduler copies a script's locals in when it starts to run, so that a local and a global are
/// reached in the same way.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Variables {
    #[serde(with = "crate::serde_array")]
    cells: [i32; CELLS],
    far_globals: Vec<i32>,
    bits: Vec<u8>,
    global_count: u16,
}

impl Variables {
    pub(crate) fn new(globals: u16, bits: u16) -> Self {
        Variables {
            cells: [0; CELLS],
            far_globals: vec![0; usize::from(globals).saturating_sub(NEAR_GLOBALS)],
            bits: vec![0; usize::from(bits).div_ceil(8)],
            global_count: globals,
        }
    }

    /// How many globals the game declares.
    pub(crate) fn global_count(&self) -> usize {
        self.global_count.into()
    }

    /// How many bit variables the game declares.
    pub(crate) fn bit_count(&self) -> usize {
        self.bits.len() * 8
    }

    /// The cell of `var`, if it has one.
    #[inline]
    pub fn cell(&self, var: Var) -> Option<Cell> {
        Cell::of(var, self.global_count())
    }

    /// The value of `var`, or `None` when it is out of range.
    #[inline]
    pub fn get(&self, var: Var) -> Option<i32> {
        match (Cell::holding(var, self.global_count()), var) {
            (Some(cell), _) => Some(self[cell]),
            (_, Var::Bit(n)) => self
                .bits
                .get(usize::from(n / 8))
                .map(|byte| i32::from(byte >> (n % 8) & 1)),
            (_, Var::Global(n)) => self
                .far_globals
                .get(usize::from(n).wrapping_sub(NEAR_GLOBALS))
                .copied(),
            (_, Var::Local(_)) => None,
        }
    }

    /// Stores `value`, or gives `None` when `var` is out of range. A bit stores whether it is not zero.
    #[inline]
    pub(crate) fn set(&mut self, var: Var, value: i32) -> Option<()> {
        match (Cell::holding(var, self.global_count()), var) {
            (Some(cell), _) => self[cell] = value,
            (_, Var::Bit(n)) => {
                let byte = self.bits.get_mut(usize::from(n / 8))?;
                *byte = *byte & !(1 << (n % 8)) | u8::from(value != 0) << (n % 8);
            }
            (_, Var::Global(n)) => {
                *self
                    .far_globals
                    .get_mut(usize::from(n).wrapping_sub(NEAR_GLOBALS))? = value
            }
            (_, Var::Local(_)) => return None,
        }
        Some(())
    }

    /// The number and value of every global that is not zero.
    pub(crate) fn globals(&self) -> impl Iterator<Item = (u16, i32)> + '_ {
        (0..self.global_count)
            .filter_map(|n| Some((n, self.get(Var::Global(n)).filter(|&value| value != 0)?)))
    }

    #[inline]
    pub(crate) fn store_locals(&self, locals: &mut Locals) {
        locals.copy_from_slice(&self.cells[..LOCALS]);
    }

    #[inline]
    pub(crate) fn load_locals(&mut self, locals: &Locals) {
        self.cells[..LOCALS].copy_from_slice(locals);
    }
}

impl Index<Cell> for Variables {
    type Output = i32;

    #[inline(always)]
    fn index(&self, cell: Cell) -> &i32 {
        &self.cells[usize::from(cell.0) % CELLS]
    }
}

impl IndexMut<Cell> for Variables {
    #[inline(always)]
    fn index_mut(&mut self, cell: Cell) -> &mut i32 {
        &mut self.cells[usize::from(cell.0) % CELLS]
    }
}

impl Index<Global> for Variables {
    type Output = i32;

    #[inline]
    fn index(&self, global: Global) -> &i32 {
        &self.cells[FIRST_GLOBAL + usize::from(global.0)]
    }
}

impl IndexMut<Global> for Variables {
    #[inline]
    fn index_mut(&mut self, global: Global) -> &mut i32 {
        &mut self.cells[FIRST_GLOBAL + usize::from(global.0)]
    }
}
