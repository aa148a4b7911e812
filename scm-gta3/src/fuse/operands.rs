//! Operands that need no more decisions: each is read with one load, and no test of its kind.

use scm_gta3_format::operand::CELL;

use crate::arithmetic::{Arithmetic, Relation};
use crate::variables::{self, Memory, Slot};

/// A global or a local, counted in cells from the start of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CellIndex(u32);

pub(super) const ZERO: CellIndex = CellIndex(variables::ZERO.0 / CELL as u32);

impl CellIndex {
    /// `None` for a global that straddles two cells.
    pub fn at(slot: Slot) -> Option<CellIndex> {
        slot.0
            .is_multiple_of(CELL as u32)
            .then_some(CellIndex(slot.0 / CELL as u32))
    }
}

/// A variable plus a number. A literal is the cell that is always zero, plus itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub cell: CellIndex,
    pub plus: i32,
}

impl From<CellIndex> for Source {
    #[inline(always)]
    fn from(cell: CellIndex) -> Source {
        Source { cell, plus: 0 }
    }
}

/// An element of an array that lies wholly among the plain variables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Element {
    pub first: CellIndex,
    pub index: CellIndex,
    pub count: u32,
}

impl Element {
    /// Whether a store into a cell could change what this reads.
    pub fn involves(self, cell: CellIndex) -> bool {
        cell == self.index || (self.first.0..self.first.0 + self.count).contains(&cell.0)
    }

    #[inline(always)]
    pub fn at(self, index: i32) -> Option<CellIndex> {
        ((index as u32) < self.count).then(|| CellIndex(self.first.0 + index as u32))
    }
}

/// `a * j + b * k + plus`. Arithmetic that wraps obeys the usual laws, so a run of commands folds
/// into one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sum {
    /// A term that is not needed is [`ZERO`].
    pub terms: [(CellIndex, i32); 2],
    pub plus: i32,
}

impl From<Source> for Sum {
    fn from(source: Source) -> Sum {
        Sum {
            terms: [(source.cell, 1), (ZERO, 1)],
            plus: source.plus,
        }
    }
}

impl Sum {
    pub fn times(self, factor: i32) -> Sum {
        let scale = |(cell, times): (CellIndex, i32)| {
            (
                cell,
                if cell == ZERO {
                    1
                } else {
                    times.wrapping_mul(factor)
                },
            )
        };
        Sum {
            terms: self.terms.map(scale),
            plus: self.plus.wrapping_mul(factor),
        }
    }

    /// `None` if it would take a third variable.
    pub fn and(mut self, other: Sum) -> Option<Sum> {
        for (cell, times) in other.terms.into_iter().filter(|&(cell, _)| cell != ZERO) {
            match self
                .terms
                .iter_mut()
                .find(|term| term.0 == cell || term.0 == ZERO)?
            {
                term if term.0 == cell => term.1 = term.1.wrapping_add(times),
                unused => *unused = (cell, times),
            }
        }
        Some(Sum {
            plus: self.plus.wrapping_add(other.plus),
            ..self
        })
    }

    /// The same value as one variable plus a number, if it is that simple.
    pub fn as_source(self) -> Option<Source> {
        matches!(self.terms, [(_, 1), (ZERO, _)]).then_some(Source {
            cell: self.terms[0].0,
            plus: self.plus,
        })
    }

    pub fn as_literal(self) -> Option<i32> {
        self.as_source()
            .filter(|source| source.cell == ZERO)
            .map(|source| source.plus)
    }
}

/// Any comparison of a variable with an integer, as the outcomes for which it holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Test {
    pub left: CellIndex,
    pub right: Source,
    /// A bit each for less, equal and greater.
    pub outcomes: u8,
}

impl Test {
    /// `is_mirrored` says that the operands are given in the opposite order to the command's.
    pub fn new(
        relation: Relation,
        negated: bool,
        is_mirrored: bool,
        left: CellIndex,
        right: Source,
    ) -> Option<Test> {
        let (equal, greater) = (0b010, if is_mirrored { 0b001 } else { 0b100 });
        let outcomes = match relation {
            Relation::Equal => equal,
            Relation::Greater => greater,
            Relation::AtLeast => equal | greater,
            _ => return None,
        };
        Some(Test {
            left,
            right,
            outcomes: if negated { outcomes ^ 0b111 } else { outcomes },
        })
    }
}

/// Memory as whole cells.
pub(super) struct CellMemory<'a>(&'a mut [[u8; CELL]]);

impl<'a> CellMemory<'a> {
    #[inline(always)]
    pub fn of(memory: &'a mut Memory) -> Self {
        CellMemory(memory.cells())
    }

    #[inline(always)]
    pub fn get(&self, cell: CellIndex) -> i32 {
        i32::from_le_bytes(self.0[cell.0 as usize])
    }

    #[inline(always)]
    pub fn set(&mut self, cell: CellIndex, value: i32) {
        self.0[cell.0 as usize] = value.to_le_bytes();
    }

    #[inline(always)]
    pub fn value(&self, source: Source) -> i32 {
        self.get(source.cell).wrapping_add(source.plus)
    }

    #[inline(always)]
    pub fn copy(&mut self, target: CellIndex, source: Source) {
        self.set(target, self.value(source));
    }

    #[inline(always)]
    pub fn calculate(
        &mut self,
        arithmetic: Arithmetic,
        target: CellIndex,
        a: Source,
        b: Source,
    ) -> Option<()> {
        arithmetic
            .apply(self.value(a), self.value(b))
            .map(|result| self.set(target, result))
    }

    #[inline(always)]
    pub fn element(&self, element: Element) -> Option<CellIndex> {
        element.at(self.get(element.index))
    }

    #[inline(always)]
    pub fn sum(&self, sum: &Sum) -> i32 {
        let term = |(cell, times): (CellIndex, i32)| self.get(cell).wrapping_mul(times);
        term(sum.terms[0]).wrapping_add(term(sum.terms[1]).wrapping_add(sum.plus))
    }

    #[inline(always)]
    pub fn passes(&self, test: Test) -> bool {
        let (left, right) = (self.get(test.left), self.value(test.right));
        test.outcomes >> (u8::from(left >= right) + u8::from(left > right)) & 1 != 0
    }
}
