//! The commonest expressions, in forms that are worked out with no decision at all.

use scumm_engine::variables::{VarIndex, Variables};

use super::tree::Tree;
use crate::execute::apply;
use crate::instruction::operator::*;

/// A variable plus a constant. A constant alone uses the cell that is always zero, so reading an
/// operand never has to ask which kind it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub cell: VarIndex,
    pub plus: i32,
}

impl Term {
    #[inline(always)]
    pub fn value(self, vars: &Variables) -> i32 {
        vars[self.cell].wrapping_add(self.plus)
    }

    pub const ZERO: Term = Term {
        cell: VarIndex::ZERO,
        plus: 0,
    };

    pub fn of(tree: &Tree, vars: &Variables) -> Option<Term> {
        match Sum::of(tree, vars)? {
            Sum {
                parts: [(cell, 1) | (cell @ VarIndex::ZERO, _), (_, 0)],
                plus,
                mask: ALL_BITS,
            } => Some(Term { cell, plus }),
            _ => None,
        }
    }
}

const ALL_BITS: i32 = -1;
const NO_PART: (VarIndex, i32) = (VarIndex::ZERO, 0);

/// `(a * m + b * n + plus) & mask`. Arithmetic wraps, so any mix of adding, subtracting and
/// multiplying by constants over two variables comes to exactly this.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sum {
    parts: [(VarIndex, i32); 2],
    plus: i32,
    mask: i32,
}

impl Sum {
    #[inline(always)]
    pub fn value(&self, vars: &Variables) -> i32 {
        let [a, b] = self
            .parts
            .map(|(cell, times)| vars[cell].wrapping_mul(times));
        a.wrapping_add(b).wrapping_add(self.plus) & self.mask
    }

    pub fn of(tree: &Tree, vars: &Variables) -> Option<Sum> {
        match tree {
            Tree::Constant(value) => Some(Sum::constant(*value)),
            Tree::Variable(var) => Some(Sum {
                parts: [(vars.index_of(*var)?, 1), NO_PART],
                ..Sum::constant(0)
            }),
            Tree::Element(..) | Tree::Top => None,
            Tree::Binary(operator, pair) => Sum::join(
                *operator,
                Sum::of(&pair[0], vars)?,
                Sum::of(&pair[1], vars)?,
            ),
        }
    }

    fn constant(plus: i32) -> Sum {
        Sum {
            parts: [NO_PART; 2],
            plus,
            mask: ALL_BITS,
        }
    }

    fn as_constant(self) -> Option<i32> {
        matches!(self.parts, [(_, 0), (_, 0)]).then_some(self.plus & self.mask)
    }

    fn join(operator: u8, a: Sum, b: Sum) -> Option<Sum> {
        match (operator, a.as_constant(), b.as_constant()) {
            (_, Some(a), Some(b)) => apply(operator, a, b).map(Sum::constant),
            (BIT_AND, _, Some(mask)) => Some(Sum {
                mask: a.mask & mask,
                ..a
            }),
            _ if a.mask & b.mask != ALL_BITS => None,
            (ADD, ..) => a.added(b),
            (SUBTRACT, ..) => a.added(b.scaled(-1)),
            (MULTIPLY, _, Some(factor)) => Some(a.scaled(factor)),
            (MULTIPLY, Some(factor), _) => Some(b.scaled(factor)),
            _ => None,
        }
    }

    fn scaled(self, factor: i32) -> Sum {
        let parts = self
            .parts
            .map(|(cell, times)| (cell, times.wrapping_mul(factor)));
        Sum {
            parts,
            ..Sum::constant(self.plus.wrapping_mul(factor))
        }
    }

    /// `None` if that takes more than two variables.
    fn added(self, other: Sum) -> Option<Sum> {
        let mut used = self
            .parts
            .into_iter()
            .chain(other.parts)
            .filter(|&(_, times)| times != 0);
        let parts = [(); 2].map(|()| used.next().unwrap_or(NO_PART));
        used.next().is_none().then_some(Sum {
            parts,
            ..Sum::constant(self.plus.wrapping_add(other.plus))
        })
    }
}

impl From<Term> for Sum {
    fn from(Term { cell, plus }: Term) -> Sum {
        Sum {
            parts: [(cell, 1), NO_PART],
            ..Sum::constant(plus)
        }
    }
}
