//! Questions about the shape of a lifted tree, which several steps of the decompiler ask.

use vm_core::lift::Binary;

use crate::instruction::Type;
use crate::lift::{Condition, Constant, Expression, Gml, Literal, Operation, Place, Statement};

pub(super) type Node = vm_core::decompile::Node<Gml>;
pub(super) type Loop = vm_core::decompile::Loop<Gml>;

pub(super) fn literal(value: &Expression) -> Option<&Literal> {
    match value {
        Expression::Constant(Constant { value, .. }) => Some(value),
        _ => None,
    }
}

pub(super) fn whole_number(value: &Expression) -> Option<i32> {
    match literal(value)? {
        Literal::Int(number) => Some(*number),
        _ => None,
    }
}

/// If a choice is really `&&` or `||`: which of them, and the operands.
///
/// GameMaker makes a value of every condition. `a && b && c` is lifted as `a && b ? c : false`, and
/// `a || b || c` as `!a && !b ? c : true`.
pub(super) fn short_circuit(value: &Expression) -> Option<(Binary, Vec<&Expression>)> {
    let Expression::Choose {
        condition,
        then,
        otherwise,
    } = value
    else {
        return None;
    };
    let &Literal::Truth(stops_at) = literal(otherwise)? else {
        return None;
    };

    let tests = match &**condition {
        Condition::All(tests) => &tests[..],
        single => std::slice::from_ref(single),
    };
    let mut operands = Vec::new();
    for test in tests {
        match (test, stops_at) {
            (Condition::True(operand), false) | (Condition::False(operand), true) => {
                operands.push(operand);
            }
            _ => return None,
        }
    }
    operands.push(match &**then {
        Expression::Call(call) if call.operation == Operation::Convert(Type::Bool) => {
            call.arguments.first()?
        }
        already_a_bool => already_a_bool,
    });
    Some((if stops_at { Binary::Or } else { Binary::And }, operands))
}

/// The values that a condition tests.
pub(super) fn tested_values(condition: &Condition) -> Vec<&Expression> {
    match condition {
        Condition::True(value) | Condition::False(value) => vec![value],
        Condition::All(parts) | Condition::Any(parts) => {
            parts.iter().flat_map(tested_values).collect()
        }
    }
}

/// The trees directly inside a tree, as source shows them.
pub(super) fn operands(value: &Expression) -> Vec<&Expression> {
    if let Some((_, operands)) = short_circuit(value) {
        return operands;
    }
    match value {
        Expression::Constant(_) => Vec::new(),
        Expression::Load(place) | Expression::Increment { place, .. } => {
            place.selectors.iter().collect()
        }
        Expression::Unary(_, operand) => vec![operand],
        Expression::Binary(_, left, right) => vec![left, right],
        Expression::Call(call) => call.arguments.iter().collect(),
        Expression::Choose {
            condition,
            then,
            otherwise,
        } => [tested_values(condition), vec![then, otherwise]].concat(),
    }
}

/// The place that a statement assigns to, if any, and its trees.
pub(super) fn parts(statement: &Statement) -> (Option<&Place>, Vec<&Expression>) {
    match statement {
        Statement::Set(place, value) | Statement::Update(place, _, value) => {
            (Some(place), place.selectors.iter().chain([value]).collect())
        }
        Statement::Do(value) | Statement::Return(Some(value)) => (None, vec![value]),
        Statement::Branch { unless, .. } => (None, tested_values(unless)),
        Statement::Switch { subject, cases, .. } => {
            let values = cases.iter().filter_map(|case| case.value.as_ref());
            (None, [subject].into_iter().chain(values).collect())
        }
        Statement::Open { call, .. } => (None, call.arguments.iter().collect()),
        _ => (None, Vec::new()),
    }
}

/// Some trees, and all the trees inside them.
pub(super) fn with_all_inside(mut trees: Vec<&Expression>) -> Vec<&Expression> {
    let mut next = 0;
    while let Some(&tree) = trees.get(next) {
        trees.extend(operands(tree));
        next += 1;
    }
    trees
}

/// The place that a tree reads, if it is a variable.
pub(super) fn place_of(value: &Expression) -> Option<&Place> {
    match value {
        Expression::Load(place) | Expression::Increment { place, .. } => Some(place),
        _ => None,
    }
}

/// The offset of one of a tree's instructions.
pub(super) fn first_offset(value: &Expression) -> Option<u32> {
    match value {
        Expression::Constant(constant) => Some(constant.at),
        Expression::Load(place) | Expression::Increment { place, .. } => Some(place.at),
        Expression::Call(call) => Some(call.at),
        _ => first_offset(operands(value).first()?),
    }
}
