//! Chooses the fused form of the instructions at the head of a window.

use scumm_engine::scripts::Start;
use scumm_engine::variables::{Var, VarIndex, Variables};
use vm_core::Decoded;

use super::branch::{Ordered, Within, Zero};
use super::formula::{Formula, Tree};
use super::{Binary, Fused, START_ARGUMENTS, Set, StartScript};
use crate::instruction::{Call, Compare, Index, Instruction, Operand, Operator, Place, TestZero};

/// The most instructions that build up one value.
const RUN: usize = 8;

pub(super) fn select(vars: &Variables, window: &[Decoded<Instruction>]) -> (Fused, usize) {
    let first = &window[0].instruction;
    let Some((fused, taken)) = store(vars, window).or_else(|| Some((control(vars, first)?, 1)))
    else {
        return (Fused::Plain(first.clone()), 1);
    };
    let next = window
        .get(taken)
        .and_then(|next| control(vars, &next.instruction));
    match (fused, next) {
        (Fused::Set(set), Some(Fused::Jump(target))) => (Fused::SetJump(set, target), taken + 1),
        (Fused::Set(set), Some(Fused::Within(test))) => (Fused::SetWithin(set, test), taken + 1),
        (Fused::Set(set), Some(Fused::Ordered(test))) => (Fused::SetOrdered(set, test), taken + 1),
        (Fused::Set(set), Some(Fused::Zero(test))) => (Fused::SetZero(set, test), taken + 1),
        (Fused::Set(set), Some(Fused::Start(start))) => (Fused::SetStart(set, start), taken + 1),
        (Fused::Set(set), Some(Fused::Stop)) => (Fused::SetStop(set), taken + 1),
        (Fused::Set(set), Some(Fused::BreakHere)) => (Fused::SetBreakHere(set), taken + 1),
        (fused, _) => (fused, taken),
    }
}

fn cell(vars: &Variables, place: Place) -> Option<VarIndex> {
    vars.index_of(place.fixed()?)
}

/// An instruction that sets one variable: which, how its old value is used, and the other value.
fn assignment(
    vars: &Variables,
    instruction: &Instruction,
) -> Option<(Place, Option<Operator>, Tree)> {
    let value = |operand| Tree::operand(vars, operand);
    match instruction {
        Instruction::Move(set) => Some((set.to, None, value(set.value)?)),
        Instruction::Update(update) => {
            Some((update.to, Some(update.operator), value(update.value)?))
        }
        Instruction::Increment(increment) => {
            let by = value(Operand::Literal(increment.by))?;
            Some((increment.to, Some(Operator::Add), by))
        }
        Instruction::Expression(expression) => {
            let tree = Tree::expression(vars, &expression.terms)?;
            Some((expression.to, None, tree))
        }
        _ => None,
    }
}

/// An assignment, with the updates of the same variable that fold into it.
fn store(vars: &Variables, window: &[Decoded<Instruction>]) -> Option<(Fused, usize)> {
    let (place, operator, mut value) = assignment(vars, &window[0].instruction)?;
    if let Some(operator) = operator {
        // The plain instruction reads its operand first, which shows if both are out of range.
        if value.linear().is_none() && cell(vars, place).is_none() {
            return None;
        }
        value = Tree::apply(
            operator,
            Tree::operand(vars, Operand::Variable(place))?,
            value,
        );
    }
    let Some(to) = cell(vars, place) else {
        return Some((scattered(vars, place, &value), 1));
    };
    let mut best = (
        simple(to, &value).unwrap_or_else(|| general(vars, to, place, &value)),
        1,
    );
    for next in window.iter().take(RUN).skip(1) {
        let Some((same, Some(operator), Tree::Linear(right))) = assignment(vars, &next.instruction)
        else {
            break;
        };
        value = Tree::apply(operator, value, Tree::Linear(right));
        match simple(to, &value) {
            Some(fused) if same == place && !right.reads(to) => best = (fused, best.1 + 1),
            _ => break,
        }
    }
    Some(best)
}

/// The forms that cannot fault.
fn simple(to: VarIndex, value: &Tree) -> Option<Fused> {
    if let Some(value) = value.linear() {
        return Some(Fused::Set(Set { to, value }));
    }
    let (operator, left, right) = value.pair()?;
    let binary = Binary { to, left, right };
    match operator {
        Operator::Add => Some(Fused::Add(binary)),
        Operator::Multiply => Some(Fused::Multiply(binary)),
        Operator::Divide => Some(Fused::Divide(binary)),
        Operator::And => Some(Fused::And(binary)),
        Operator::Or => Some(Fused::Or(binary)),
        Operator::Subtract => None,
    }
}

/// The cell that holds a place's index, if one does.
fn index(vars: &Variables, place: Place) -> Option<VarIndex> {
    if let Index::Variable(word) = place.index {
        vars.index_of(Var::from_word(word))
    } else {
        None
    }
}

/// The place and the index's cell, if a value is just one element.
fn element(vars: &Variables, value: &Tree) -> Option<(Place, VarIndex)> {
    if let Tree::Element(array, _) = *value {
        Some((array, index(vars, array)?))
    } else {
        None
    }
}

fn general(vars: &Variables, to: VarIndex, place: Place, value: &Tree) -> Fused {
    match element(vars, value) {
        Some((array, index)) => Fused::Load { to, array, index },
        None => Fused::Formula(place, Formula::new(value)),
    }
}

/// An assignment to a variable that has no cell of its own.
fn scattered(vars: &Variables, to: Place, value: &Tree) -> Fused {
    match (index(vars, to), value.linear(), element(vars, value)) {
        (Some(index), Some(value), _) => Fused::Store {
            array: to,
            index,
            value,
        },
        (Some(to_index), _, Some((from, from_index))) => Fused::Copy {
            to,
            to_index,
            from,
            from_index,
        },
        _ => Fused::Formula(to, Formula::new(value)),
    }
}

fn control(vars: &Variables, instruction: &Instruction) -> Option<Fused> {
    match *instruction {
        Instruction::Jump(jump) => Some(Fused::Jump(jump.target)),
        Instruction::Compare(Compare {
            relation,
            variable: left,
            value,
            target,
        }) if left.fixed().is_none() => {
            let value = Tree::operand(vars, value)?.linear()?;
            Some(Fused::Compare {
                left,
                index: index(vars, left)?,
                relation,
                value,
                target,
            })
        }
        Instruction::Compare(Compare {
            relation,
            variable,
            value,
            target,
        }) => match (cell(vars, variable)?, value) {
            (variable, Operand::Literal(value)) => {
                Within::new(relation, value as i16, variable, target).map(Fused::Within)
            }
            (variable, Operand::Variable(value)) => Some(Fused::Ordered(Ordered::new(
                relation,
                cell(vars, value)?,
                variable,
                target,
            ))),
        },
        Instruction::TestZero(TestZero {
            zero,
            variable,
            target,
        }) => match variable.fixed()? {
            Var::Bit(bit) => Some(Fused::Bit { bit, zero, target }),
            variable => Some(Fused::Zero(Zero {
                variable: vars.index_of(variable)?,
                zero,
                target,
            })),
        },
        Instruction::Call(ref call) => script(vars, call),
        _ => None,
    }
}

fn script(vars: &Variables, call: &Call) -> Option<Fused> {
    let (resists_freeze, recursive) = match call.row.mnemonic {
        "stop" | "stopObjectCode" => return Some(Fused::Stop),
        "breakHere" => return Some(Fused::BreakHere),
        "startScript" => (false, false),
        "startScript.resistant" => (true, false),
        "startScript.recursive" => (false, true),
        "startScript.recursive.resistant" => (true, true),
        _ => return None,
    };
    let linear = |&operand: &Operand| Tree::operand(vars, operand)?.linear();
    let arguments = call.list.iter().map(linear).collect::<Option<Box<[_]>>>()?;
    let (script, start) = (
        linear(call.values.first()?)?,
        Start {
            resists_freeze,
            recursive,
        },
    );
    (arguments.len() <= START_ARGUMENTS).then(|| {
        Fused::Start(Box::new(StartScript {
            script,
            start,
            arguments,
        }))
    })
}
