//! Comparisons as data, so that one handler serves all six, and either sense of a branch.

use scumm_engine::variables::Variables;

use super::sum::Term;
use super::tree::Tree;
use crate::instruction::operator::*;

/// The outcomes for which a comparison holds: bit 0 for less, bit 1 for equal and bit 2 for
/// greater.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Order(u8);

impl Order {
    #[inline(always)]
    pub fn holds(self, a: i32, b: i32) -> bool {
        u32::from(self.0) >> (u32::from(a >= b) + u32::from(a > b)) & 1 != 0
    }

    pub fn of(operator: u8) -> Option<Order> {
        Some(Order(match operator {
            LESS => 0b001,
            EQUAL => 0b010,
            LESS_EQUAL => 0b011,
            GREATER => 0b100,
            NOT_EQUAL => 0b101,
            GREATER_EQUAL => 0b110,
            _ => return None,
        }))
    }

    /// The order that holds when this one's truth is `truth`.
    pub fn is(self, truth: bool) -> Order {
        if truth { self } else { Order(self.0 ^ 0b111) }
    }

    /// A condition as something compared with a term. Any value is true if it differs from zero.
    pub fn split<'a>(condition: &'a Tree, vars: &Variables) -> (&'a Tree, Order, Term) {
        let comparison = || match condition {
            Tree::Binary(operator, pair) => {
                Some((&pair[0], Order::of(*operator)?, Term::of(&pair[1], vars)?))
            }
            _ => None,
        };
        comparison().unwrap_or((condition, Order(0b101), Term::ZERO))
    }
}

/// A comparison of two terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Test(Term, Order, Term);

impl Test {
    #[inline(always)]
    pub fn holds(&self, vars: &Variables) -> bool {
        self.1.holds(self.0.value(vars), self.2.value(vars))
    }

    /// The test that holds when the condition's truth is `truth`.
    pub fn of(condition: &Tree, truth: bool, vars: &Variables) -> Option<Test> {
        let (left, order, right) = Order::split(condition, vars);
        Some(Test(Term::of(left, vars)?, order.is(truth), right))
    }
}
