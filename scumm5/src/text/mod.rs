//! The text form of v5's instructions.

mod formula;
mod parse;
mod print;
mod table;

pub(crate) use self::parse::assemble;
pub(crate) use self::print::{listed, meaning, text};
pub(crate) use self::table::opcodes;
use crate::instruction::Relation;

/// How `if` and `unless` write each relation, and its opposite. They put the variable first and an
/// opcode's name puts the value first, so `isLess` is `>`.
const SIGNS: [(&str, Relation, Relation); 6] = [
    ("==", Relation::Equal, Relation::NotEqual),
    ("!=", Relation::NotEqual, Relation::Equal),
    (">=", Relation::LessEqual, Relation::Greater),
    ("<=", Relation::GreaterEqual, Relation::Less),
    (">", Relation::Less, Relation::GreaterEqual),
    ("<", Relation::Greater, Relation::LessEqual),
];
