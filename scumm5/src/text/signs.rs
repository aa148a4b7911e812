//! How the text form writes comparisons and operators.

use vm_core::lift::Binary;

use crate::instruction::{Operator, Relation};

/// Every relation. A sign that begins with another comes before it, so the longest is tried first.
pub(super) const RELATIONS: [Relation; 6] = [
    Relation::Equal,
    Relation::NotEqual,
    Relation::LessEqual,
    Relation::GreaterEqual,
    Relation::Less,
    Relation::Greater,
];

/// The sign of a relation. `if` and `unless` put the variable first, and an opcode's name puts the
/// value first, so `isLess` is written `>`.
pub(super) fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "==",
        Relation::NotEqual => "!=",
        Relation::LessEqual => ">=",
        Relation::GreaterEqual => "<=",
        Relation::Less => ">",
        Relation::Greater => "<",
    }
}

/// Each relation, and the comparison that it is when the variable is written first.
pub(crate) const COMPARISONS: [(Relation, Binary); 6] = [
    (Relation::Equal, Binary::Equal),
    (Relation::NotEqual, Binary::NotEqual),
    (Relation::LessEqual, Binary::GreaterOrEqual),
    (Relation::GreaterEqual, Binary::LessOrEqual),
    (Relation::Less, Binary::Greater),
    (Relation::Greater, Binary::Less),
];

/// Each operator, and its name in trees.
pub(crate) const ARITHMETIC: [(Operator, Binary); 6] = [
    (Operator::Add, Binary::Add),
    (Operator::Subtract, Binary::Subtract),
    (Operator::Multiply, Binary::Multiply),
    (Operator::Divide, Binary::Divide),
    (Operator::And, Binary::BitAnd),
    (Operator::Or, Binary::BitOr),
];

/// The relation that holds whenever this one does not.
pub(super) fn opposite(relation: Relation) -> Relation {
    match relation {
        Relation::Equal => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        Relation::LessEqual => Relation::Greater,
        Relation::GreaterEqual => Relation::Less,
        Relation::Less => Relation::GreaterEqual,
        Relation::Greater => Relation::LessEqual,
    }
}

/// How tightly a part of a formula holds together, from the loosest up.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    Sum,
    Product,
    /// One value, which never needs brackets.
    Atom,
}

pub(super) fn precedence(operator: Operator) -> Precedence {
    match operator {
        Operator::Add | Operator::Subtract => Precedence::Sum,
        _ => Precedence::Product,
    }
}
