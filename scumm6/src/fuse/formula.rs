//! Any expression, worked out without the stack.

use scumm_engine::variables::{Var, VarIndex, Variables};

use super::sum::{Sum, Term};
use super::tree::Tree;
use crate::execute::apply;
use crate::instruction::operator::*;
use crate::machine::Scumm6;

/// Any expression: a first value, and steps that each change it. The value stays in a register,
/// where the stack machine would have pushed and popped it.
#[derive(Debug)]
pub(crate) struct Formula {
    first: Sum,
    /// A first [`Step::Index`], which is too common to be worth a trip round the loop.
    array: Option<VarIndex>,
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
    Index(VarIndex),
    /// The value is the column, in a row that is worked out first.
    IndexInRow(Var, Box<Formula>),
    /// The value is replaced by a variable that has no cell.
    Read(Var),
    /// The value is replaced by the top of the stack.
    Top,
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
        if let Some(array) = self.array {
            value = vm.arrays.get(&vm.engine.strings, vars[array], 0, value)?;
        }
        for step in &self.steps {
            value = match step {
                Step::Add(term) => apply(ADD, value, term.value(vars))?,
                Step::Multiply(term) => apply(MULTIPLY, value, term.value(vars))?,
                Step::Divide(term) => apply(DIVIDE, value, term.value(vars))?,
                Step::Remainder(term) => value.checked_rem(term.value(vars))?,
                Step::BitAnd(term) => apply(BIT_AND, value, term.value(vars))?,
                Step::Index(array) => vm.arrays.get(&vm.engine.strings, vars[*array], 0, value)?,
                Step::IndexInRow(array, row) => vm.arrays.get(
                    &vm.engine.strings,
                    vars.get(*array)?,
                    row.nested_value(vm)?,
                    value,
                )?,
                Step::Read(var) => vars.get(*var)?,
                Step::Top => *vm.stack.values().last()?,
                Step::WithTerm(operator, term) => apply(*operator, value, term.value(vars))?,
                Step::WithFormula(operator, right) => {
                    apply(*operator, value, right.nested_value(vm)?)?
                }
            };
        }
        Some(value)
    }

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
        let array = if let Some(&Step::Index(array)) = steps.last() {
            steps.pop().and(Some(array))
        } else {
            None
        };
        Formula {
            first,
            array,
            steps: steps.into_iter().rev().collect(),
        }
    }
}

/// The step that finishes `tree`, and the tree that it starts from.
fn last_step<'a>(tree: &'a Tree, vars: &Variables) -> (Step, &'a Tree) {
    match tree {
        Tree::Constant(value) => (
            Step::Add(Term {
                cell: VarIndex::ZERO,
                plus: *value,
            }),
            &Tree::Constant(0),
        ),
        Tree::Variable(var) => (Step::Read(*var), &Tree::Constant(0)),
        Tree::Top => (Step::Top, &Tree::Constant(0)),
        Tree::Element(array, place) => match (vars.index_of(*array), &**place) {
            (Some(cell), [Tree::Constant(0), column]) => (Step::Index(cell), column),
            (_, [row, column]) => (
                Step::IndexInRow(*array, Formula::of(row, vars).into()),
                column,
            ),
        },
        Tree::Binary(operator, pair) => operator_step(*operator, pair, vars),
    }
}

fn operator_step<'a>(
    operator: u8,
    [left, right]: &'a [Tree; 2],
    vars: &Variables,
) -> (Step, &'a Tree) {
    if let Some(divisor) =
        remainder_divisor(operator, left, right).and_then(|tree| Term::of(tree, vars))
    {
        return (Step::Remainder(divisor), left);
    }
    let commutes = matches!(
        operator,
        ADD | MULTIPLY | BIT_AND | BIT_OR | EQUAL | NOT_EQUAL | LOGICAL_AND | LOGICAL_OR
    );
    let (term, rest) = match (Term::of(right, vars), Term::of(left, vars)) {
        (Some(term), _) => (term, left),
        (None, Some(term)) if commutes => (term, right),
        _ => {
            return (
                Step::WithFormula(operator, Formula::of(right, vars).into()),
                left,
            );
        }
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
    let (SUBTRACT, Tree::Binary(MULTIPLY, product)) = (operator, right) else {
        return None;
    };
    let [Tree::Binary(DIVIDE, quotient), b] = &**product else {
        return None;
    };
    (quotient[0] == *a && quotient[1] == *b).then_some(b)
}
