//! Operands that need no more decisions: each is read with one load and no test of its kind.

use crate::operand::CELL;
use crate::operation::Relation;
use crate::variables::{Memory, Slot, ZERO};

// ANCHOR: source
/// A variable plus a number. A literal is the cell that is always zero, plus itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub slot: Slot,
    pub plus: i32,
}

impl Source {
    #[inline(always)]
    pub fn get(self, memory: &Memory) -> i32 {
        memory.get(self.slot).wrapping_add(self.plus)
    }

    #[inline(always)]
    pub fn copy_to(self, target: Slot, memory: &mut Memory) {
        memory.set(target, self.get(memory));
    }
}
// ANCHOR_END: source

impl From<Slot> for Source {
    #[inline(always)]
    fn from(slot: Slot) -> Source {
        Source { slot, plus: 0 }
    }
}

/// An element of an array that lies wholly among the plain variables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Element {
    pub first: Slot,
    pub index: Slot,
    pub count: u32,
}

impl Element {
    /// Whether a store into a slot could change what this reads.
    pub fn involves(self, slot: Slot) -> bool {
        slot == self.index || (self.first.0..self.first.0 + self.count * CELL as u32).contains(&slot.0)
    }

    #[inline(always)]
    pub fn slot(self, memory: &Memory) -> Option<Slot> {
        let index = memory.get(self.index) as u32;
        (index < self.count).then(|| Slot(self.first.0 + index * CELL as u32))
    }
}

/// `a * j + b * k + plus`. Arithmetic that wraps obeys the usual laws, so a run of commands folds into one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sum {
    /// A term that is not needed is [`ZERO`].
    pub terms: [(Slot, i32); 2],
    pub plus: i32,
}

impl From<Source> for Sum {
    fn from(source: Source) -> Sum {
        Sum { terms: [(source.slot, 1), (ZERO, 1)], plus: source.plus }
    }
}

impl Sum {
    #[inline(always)]
    pub fn get(&self, memory: &Memory) -> i32 {
        let term = |(slot, times): (Slot, i32)| memory.get(slot).wrapping_mul(times);
        term(self.terms[0]).wrapping_add(term(self.terms[1]).wrapping_add(self.plus))
    }

    pub fn times(self, factor: i32) -> Sum {
        let scale =
            |(slot, times): (Slot, i32)| (slot, if slot == ZERO { 1 } else { times.wrapping_mul(factor) });
        Sum { terms: self.terms.map(scale), plus: self.plus.wrapping_mul(factor) }
    }

    /// `None` if it would take a third variable.
    pub fn and(mut self, other: Sum) -> Option<Sum> {
        for (slot, times) in other.terms.into_iter().filter(|&(slot, _)| slot != ZERO) {
            match self.terms.iter_mut().find(|term| term.0 == slot || term.0 == ZERO)? {
                term if term.0 == slot => term.1 = term.1.wrapping_add(times),
                unused => *unused = (slot, times),
            }
        }
        Some(Sum { plus: self.plus.wrapping_add(other.plus), ..self })
    }

    /// The same value as one variable plus a number, if it is that simple.
    pub fn as_source(self) -> Option<Source> {
        matches!(self.terms, [(_, 1), (ZERO, _)]).then_some(Source { slot: self.terms[0].0, plus: self.plus })
    }

    pub fn as_literal(self) -> Option<i32> {
        self.as_source().filter(|source| source.slot == ZERO).map(|source| source.plus)
    }
}

/// Any comparison of two integers, as the outcomes for which it holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Test {
    pub left: Source,
    pub right: Source,
    /// A bit each for less, equal and greater.
    outcomes: u8,
}

impl Test {
    pub fn new(relation: Relation, negated: bool, left: Source, right: Source) -> Option<Test> {
        let outcomes = match relation {
            Relation::Equal => 0b010,
            Relation::Greater => 0b100,
            Relation::AtLeast => 0b110,
            _ => return None,
        };
        Some(Test { left, right, outcomes: if negated { outcomes ^ 0b111 } else { outcomes } })
    }

    /// The same test with its operands changing places.
    pub fn mirrored(self) -> Test {
        Test { left: self.right, right: self.left, outcomes: self.outcomes.reverse_bits() >> 5 }
    }

    #[inline(always)]
    pub fn holds(&self, left: i32, memory: &Memory) -> bool {
        let right = self.right.get(memory);
        self.outcomes >> (u8::from(left >= right) + u8::from(left > right)) & 1 != 0
    }
}
