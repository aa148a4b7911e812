//! Chooses the fusion for the instructions at the start of a window.

use scumm_engine::variables::{VarIndex, Variables};
use vm_core::Decoded;

use super::formula::Formula;
use super::sum::{Sum, Term};
use super::test::{Order, Test};
use super::tree::{Tree, leading_trees};
use super::{ARGUMENTS, Fused, Start};
use crate::execute::scripts::start_flags;
use crate::instruction::operator::{LOGICAL_AND, LOGICAL_OR};
use crate::instruction::{Branch, Instruction};

type Window<'a> = &'a [Decoded<Instruction>];

/// One statement, or up to three where they close a loop; and how many instructions that is.
pub(super) fn select(window: Window, vars: &Variables) -> (Fused, usize) {
    let (first, taken) = statement(window, vars);
    let (to, sum) = match first {
        Fused::Copy(to, from) => (to, from.into()),
        Fused::SetSum(to, sum) => (to, sum),
        _ => return (first, taken),
    };
    let after = |taken: usize| {
        let (fused, more) = statement(
            Some(&window[taken..]).filter(|rest| !rest.is_empty())?,
            vars,
        );
        Some((fused, taken + more))
    };
    match (&first, after(taken)) {
        (&Fused::Copy(_, from), Some((Fused::If(test, target), all))) => {
            (Fused::CopyIf(to, from, test, target), all)
        }
        (_, Some((Fused::Jump(target), all))) => (Fused::SetJump(to, sum, target), all),
        (_, Some((Fused::Copy(second, from), both))) => match after(both) {
            Some((Fused::Jump(target), all)) => {
                (Fused::SetCopyJump(to, sum, second, from, target), all)
            }
            _ => (first, taken),
        },
        _ => (first, taken),
    }
}

/// The values that the window begins by working out, joined to the instruction that comes next.
fn statement(window: Window, vars: &Variables) -> (Fused, usize) {
    let (trees, taken) = leading_trees(window, Vec::new());
    let last = &window[taken].instruction;
    let general = || {
        Fused::Call(
            trees.iter().map(|tree| Formula::of(tree, vars)).collect(),
            last.clone().into(),
        )
    };
    match special(&trees, last, vars) {
        Some(fused) => (fused, taken + 1),
        None => from_the_top(window, vars).unwrap_or_else(|| (general(), taken + 1)),
    }
}

fn special(trees: &[Tree], last: &Instruction, vars: &Variables) -> Option<Fused> {
    Some(match (trees, last) {
        ([value], Instruction::Store(store)) => assignment(vars.index_of(store.var)?, value, vars),
        ([condition], Instruction::Branch(branch)) => conditional(condition, *branch, vars),
        ([], Instruction::Increment(increment)) => {
            let cell = vars.index_of(increment.var)?;
            Fused::Copy(
                cell,
                Term {
                    cell,
                    plus: increment.by,
                },
            )
        }
        ([index, value], Instruction::StoreElement(store)) if !store.has_row => Fused::SetElement(
            vars.index_of(store.array)?,
            Term::of(index, vars)?,
            Formula::of(value, vars),
        ),
        (_, Instruction::Start(start)) => Fused::Start(start_of(trees, start.flags, vars)?),
        ([], Instruction::Jump(jump)) => Fused::Jump(jump.target),
        ([], Instruction::BreakHere(_)) => Fused::BreakHere,
        ([], Instruction::Stop(_)) => Fused::Stop,
        _ => return None,
    })
}

/// A statement that begins with one value already on the stack.
fn from_the_top(window: Window, vars: &Variables) -> Option<(Fused, usize)> {
    let (trees, taken) = leading_trees(window, vec![Tree::Top]);
    let compared = |condition, branch: &Branch, make: fn(_, _, _, _) -> Fused| {
        let (left, order, right) = Order::split(condition, vars);
        make(
            Formula::of(left, vars),
            order.is(branch.when),
            right,
            branch.target,
        )
    };
    let fused = match (&trees[..], &window[taken].instruction) {
        ([value], Instruction::Store(store)) => {
            Fused::PopSet(vars.index_of(store.var)?, Formula::of(value, vars))
        }
        ([condition], Instruction::Branch(branch)) => compared(condition, branch, Fused::PopIf),
        // A case of a switch, which tests a copy and leaves the value for the next.
        ([Tree::Top, condition], Instruction::Branch(branch)) => {
            compared(condition, branch, Fused::IfFormula)
        }
        _ => return None,
    };
    Some((fused, taken + 1))
}

fn assignment(to: VarIndex, value: &Tree, vars: &Variables) -> Fused {
    match (Term::of(value, vars), Sum::of(value, vars)) {
        (Some(term), _) => Fused::Copy(to, term),
        (_, Some(sum)) => Fused::SetSum(to, sum),
        _ => Fused::Set(to, Formula::of(value, vars)),
    }
}

fn conditional(condition: &Tree, Branch { when, target }: Branch, vars: &Variables) -> Fused {
    if let Some(test) = Test::of(condition, when, vars) {
        return Fused::If(test, target);
    }
    if let Tree::Binary(operator @ (LOGICAL_AND | LOGICAL_OR), pair) = condition {
        // Either holds unless both fail.
        let both = *operator == LOGICAL_AND;
        if let [Some(a), Some(b)] = pair.each_ref().map(|side| Test::of(side, both, vars)) {
            return Fused::IfBoth([a, b], when == both, target);
        }
    }
    let (left, order, right) = Order::split(condition, vars);
    Fused::IfFormula(Formula::of(left, vars), order.is(when), right, target)
}

fn start_of(trees: &[Tree], flags: Option<i32>, vars: &Variables) -> Option<Start> {
    let [rest @ .., Tree::Constant(count)] = trees else {
        return None;
    };
    let count = usize::try_from(*count)
        .ok()
        .filter(|&count| count <= ARGUMENTS)?;
    let (rest, arguments) = rest.split_at(rest.len().checked_sub(count)?);
    let (script, rest) = rest.split_last()?;
    let (flags, rest) = match (flags, rest) {
        (None, [rest @ .., Tree::Constant(flags)]) => (*flags, rest),
        _ => (flags?, rest),
    };
    let waiting = match rest {
        [] => None,
        [value] => Some(Term::of(value, vars)?),
        _ => return None,
    };
    let arguments = arguments
        .iter()
        .map(|argument| Sum::of(argument, vars))
        .collect::<Option<_>>()?;
    Some(Start {
        waiting,
        script: Term::of(script, vars)?,
        flags: start_flags(flags),
        arguments,
    })
}
