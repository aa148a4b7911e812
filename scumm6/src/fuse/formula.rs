//! Expressions in forms that are quick to work out: no stack, and as few decisions as can be.

use scumm_engine::variables::{Cell, Var, Variables};

use super::tree::Tree;
use crate::Scumm6;
use crate::execute::apply;
use crate::instruction::operator::*;

// ANCHOR: term
/// A variable plus a constant. A constant alone uses the cell that is always zero, so reading an
/// operand never has to ask which kind it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub cell: Cell,
    pub plus: i32,
}

impl Term {
    #[inline(always)]
    pub fn value(self, vars: &Variables) -> i32 {
        vars[self.cell].wrapping_add(self.plus)
    }
    // ANCHOR_END: term

    pub fn of(tree: &Tree, vars: &Variables) -> Option<Term> {
        match Sum::of(tree, vars)? {
            Sum { parts: [(cell, 1) | (cell @ Cell::ZERO, _), (_, 0)], plus, mask: ALL_BITS } => {
                Some(Term { cell, plus })
            }
            _ => None,
        }
    }
}

const ALL_BITS: i32 = -1;
const NO_PART: (Cell, i32) = (Cell::ZERO, 0);

/// `(a * m + b * n + plus) & mask`. Arithmetic wraps, so any mix of adding, subtracting and multiplying
/// by constants over two variables comes to exactly this.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sum {
    parts: [(Cell, i32); 2],
    plus: i32,
    mask: i32,
}

impl Sum {
    #[inline(always)]
    pub fn value(&self, vars: &Variables) -> i32 {
        let [a, b] = self.parts.map(|(cell, times)| vars[cell].wrapping_mul(times));
        a.wrapping_add(b).wrapping_add(self.plus) & self.mask
    }

    pub fn of(tree: &Tree, vars: &Variables) -> Option<Sum> {
        match tree {
            Tree::Constant(value) => Some(Sum::constant(*value)),
            Tree::Variable(var) => Some(Sum { parts: [(vars.cell(*var)?, 1), NO_PART], ..Sum::constant(0) }),
            Tree::Element(..) => None,
            Tree::Binary(operator, pair) => {
                Sum::join(*operator, Sum::of(&pair[0], vars)?, Sum::of(&pair[1], vars)?)
            }
        }
    }

    fn constant(plus: i32) -> Sum {
        Sum { parts: [NO_PART; 2], plus, mask: ALL_BITS }
    }

    fn as_constant(self) -> Option<i32> {
        matches!(self.parts, [(_, 0), (_, 0)]).then_some(self.plus & self.mask)
    }

    fn join(operator: u8, a: Sum, b: Sum) -> Option<Sum> {
        match (operator, a.as_constant(), b.as_constant()) {
            (_, Some(a), Some(b)) => apply(operator, a, b).map(Sum::constant),
            (BIT_AND, _, Some(mask)) => Some(Sum { mask: a.mask & mask, ..a }),
            _ if a.mask & b.mask != ALL_BITS => None,
            (ADD, ..) => a.added(b),
            (SUBTRACT, ..) => a.added(b.scaled(-1)),
            (MULTIPLY, _, Some(factor)) => Some(a.scaled(factor)),
            (MULTIPLY, Some(factor), _) => Some(b.scaled(factor)),
            _ => None,
        }
    }

    fn scaled(self, factor: i32) -> Sum {
        let parts = self.parts.map(|(cell, times)| (cell, times.wrapping_mul(factor)));
        Sum { parts, ..Sum::constant(self.plus.wrapping_mul(factor)) }
    }

    /// `None` if that takes more than two variables.
    fn added(self, other: Sum) -> Option<Sum> {
        let mut used = self.parts.into_iter().chain(other.parts).filter(|&(_, times)| times != 0);
        let parts = [(); 2].map(|()| used.next().unwrap_or(NO_PART));
        used.next().is_none().then_some(Sum { parts, ..Sum::constant(self.plus.wrapping_add(other.plus)) })
    }
}

// ANCHOR: formula
/// Any expression: a first value, and steps that each change it. The value stays in a register, where
/// the stack machine would have pushed and popped it.
#[derive(Debug)]
pub(crate) struct Formula {
    first: Sum,
    steps: Box<[Step]>,
}

#[derive(Debug)]
enum Step {
    Add(Term),
    Multiply(Term),
    Divide(Term),
    /// `a - a / b * b`: the machine has no opcode for it.
    Remainder(Term),
    BitAnd(Term),
    /// The value is the column in row 0 of the array whose number is in this cell.
    Index(Cell),
    /// The value is the column, in a row that is worked out first.
    IndexInRow(Var, Box<Formula>),
    /// The value is replaced by a variable that has no cell.
    Read(Var),
    /// Any operator, with a term on its right.
    WithTerm(u8, Term),
    /// Any operator, with a whole formula on its right.
    WithFormula(u8, Box<Formula>),
}

impl Formula {
    /// `None` where the plain instructions would halt, or count a mistake.
    #[inline(always)]
    pub fn value(&self, vm: &Scumm6) -> Option<i32> {
        let vars = &vm.engine.vars;
        let mut value = self.first.value(vars);
        for step in &self.steps {
            value = match step {
                Step::Add(term) => apply(ADD, value, term.value(vars))?,
                Step::Multiply(term) => apply(MULTIPLY, value, term.value(vars))?,
                Step::Divide(term) => apply(DIVIDE, value, term.value(vars))?,
                Step::Remainder(term) => value.checked_rem(term.value(vars))?,
                Step::BitAnd(term) => apply(BIT_AND, value, term.value(vars))?,
                Step::Index(array) => vm.arrays.get(&vm.engine.strings, vars[*array], 0, value)?,
                Step::IndexInRow(array, row) => {
                    vm.arrays.get(&vm.engine.strings, vars.get(*array)?, row.nested_value(vm)?, value)?
                }
                Step::Read(var) => vars.get(*var)?,
                Step::WithTerm(operator, term) => apply(*operator, value, term.value(vars))?,
                Step::WithFormula(operator, right) => apply(*operator, value, right.nested_value(vm)?)?,
            };
        }
        Some(value)
    }
    // ANCHOR_END: formula

    #[inline(never)]
    pub fn nested_value(&self, vm: &Scumm6) -> Option<i32> {
        self.value(vm)
    }

    pub fn of(tree: &Tree, vars: &Variables) -> Formula {
        let mut steps = Vec::new();
        let mut inner = tree;
        // The outermost operator is the last step, so the steps are found backwards.
        let first = loop {
            if let Some(sum) = Sum::of(inner, vars) {
                break sum;
            }
            let (step, rest) = last_step(inner, vars);
            steps.push(step);
            inner = rest;
        };
        Formula { first, steps: steps.into_iter().rev().collect() }
    }
}

/// The step that finishes `tree`, and the tree that it starts from.
fn last_step<'a>(tree: &'a Tree, vars: &Variables) -> (Step, &'a Tree) {
    match tree {
        Tree::Constant(value) => (Step::Add(Term { cell: Cell::ZERO, plus: *value }), &Tree::Constant(0)),
        Tree::Variable(var) => (Step::Read(*var), &Tree::Constant(0)),
        Tree::Element(array, place) => match (vars.cell(*array), &**place) {
            (Some(cell), [Tree::Constant(0), column]) => (Step::Index(cell), column),
            (_, [row, column]) => (Step::IndexInRow(*array, Formula::of(row, vars).into()), column),
        },
        Tree::Binary(operator, pair) => operator_step(*operator, pair, vars),
    }
}

fn operator_step<'a>(operator: u8, [left, right]: &'a [Tree; 2], vars: &Variables) -> (Step, &'a Tree) {
    if let Some(divisor) = remainder_divisor(operator, left, right).and_then(|tree| Term::of(tree, vars)) {
        return (Step::Remainder(divisor), left);
    }
    let commutes = matches!(operator, ADD | MULTIPLY | BIT_AND | BIT_OR | EQUAL | UNEQUAL | BOTH | EITHER);
    let (term, rest) = match (Term::of(right, vars), Term::of(left, vars)) {
        (Some(term), _) => (term, left),
        (None, Some(term)) if commutes => (term, right),
        _ => return (Step::WithFormula(operator, Formula::of(right, vars).into()), left),
    };
    let step = match operator {
        ADD => Step::Add(term),
        MULTIPLY => Step::Multiply(term),
        DIVIDE => Step::Divide(term),
        BIT_AND => Step::BitAnd(term),
        _ => Step::WithTerm(operator, term),
    };
    (step, rest)
}

/// The `b` of `a - a / b * b`.
fn remainder_divisor<'a>(operator: u8, a: &Tree, right: &'a Tree) -> Option<&'a Tree> {
    let (SUBTRACT, Tree::Binary(MULTIPLY, product)) = (operator, right) else { return None };
    let [Tree::Binary(DIVIDE, quotient), b] = &**product else { return None };
    (quotient[0] == *a && quotient[1] == *b).then_some(b)
}
