//! The opcode table. Decoding, printing, assembling, folding and `explain` all read it.
//!
//! A row reads like a function's signature. This one pops `y`, then `x`, and pushes `object`:
//!
//! ```text
//! Row::new(0xA0, "findObject")
//!     .pops(&["x", "y"])
//!     .pushes(&["object"])
//!     .means("Finds the touchable object under a point of the room, or 0.")
//!     .runs(objects::find_object),
//! ```
//!
//! The pops are written in the order in which a script pushes them, and a name that ends in `...`
//! is a list. Each file of rows has its handlers in the file of the same name in `execute`.

mod actor_ops;
mod actors;
mod arrays;
mod basic;
mod choice;
mod cursor;
mod objects;
mod print;
mod resources;
mod rooms;
mod row;
mod scripts;
mod sound;
mod system;
mod verbs;

use std::sync::LazyLock;

use vm_core::lift::Binary;

pub(crate) use self::row::{Action, BasicOp, Field, LIST_MARK, Row, is_list};
use crate::instruction::operator;

/// The opcodes that take two values, each with its name in trees.
pub(crate) const OPERATORS: [(u8, Binary); 14] = [
    (operator::EQUAL, Binary::Equal),
    (operator::NOT_EQUAL, Binary::NotEqual),
    (operator::GREATER, Binary::Greater),
    (operator::LESS, Binary::Less),
    (operator::LESS_EQUAL, Binary::LessOrEqual),
    (operator::GREATER_EQUAL, Binary::GreaterOrEqual),
    (operator::ADD, Binary::Add),
    (operator::SUBTRACT, Binary::Subtract),
    (operator::MULTIPLY, Binary::Multiply),
    (operator::DIVIDE, Binary::Divide),
    (operator::LOGICAL_AND, Binary::And),
    (operator::LOGICAL_OR, Binary::Or),
    (operator::BIT_AND, Binary::BitAnd),
    (operator::BIT_OR, Binary::BitOr),
];

/// The groups of rows, file by file.
const FILES: &[&[&[Row]]] = &[
    basic::GROUPS,
    arrays::GROUPS,
    choice::GROUPS,
    scripts::GROUPS,
    system::GROUPS,
    actors::GROUPS,
    actor_ops::GROUPS,
    objects::GROUPS,
    rooms::GROUPS,
    resources::GROUPS,
    sound::GROUPS,
    cursor::GROUPS,
    verbs::GROUPS,
    print::GROUPS,
];

/// For each value of an instruction's first byte, its rows in the order of their sub-opcodes.
static BY_OPCODE: LazyLock<[Vec<&Row>; 256]> = LazyLock::new(|| {
    let mut table = [const { Vec::new() }; 256];
    for &groups in FILES {
        for &group in groups {
            for row in group {
                table[usize::from(row.opcode)].push(row);
            }
        }
    }

    for family in &mut table {
        family.sort_by_key(|row| row.sub_opcode);
    }
    table
});

/// Every row, in the order of their bytes.
pub(crate) fn rows() -> impl Iterator<Item = &'static Row> {
    BY_OPCODE.iter().flatten().copied()
}

/// The rows of one opcode: none, one, or one for each sub-opcode.
#[inline]
pub(crate) fn rows_of(opcode: u8) -> &'static [&'static Row] {
    &BY_OPCODE[usize::from(opcode)]
}
