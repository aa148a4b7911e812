//! The opcode table. Decoding, printing, assembling and `explain` all read it.
//!
//! A row gives an opcode with its mode bits clear, and the operands that follow it:
//!
//! ```text
//! Row::new(0x1E, "walkActorTo")
//!     .operands(&[Byte("actor"), Word("x"), Word("y")])
//!     .means("Sets the actor walking to a point.")
//!     .runs(actors::walk_actor_to),
//! ```
//!
//! Each [`Field::Byte`] or [`Field::Word`] takes the next mode bit, from `0x80` down, so this row
//! stands for eight byte values. Bits that a row leaves free select other rows. Each file of rows
//! has its handlers in the file of the same name in `execute`.

mod actor_ops;
mod actors;
mod basic;
mod cursor;
mod families;
mod objects;
mod print;
mod resources;
mod rooms;
mod row;
mod scripts;
mod sound;
mod strings;
mod system;
mod verbs;

pub(crate) use self::row::{
    Action, BYTE, BasicOp, END, FIRST_MODE_BIT, Field, LIST_ITEM, Row, STOP_SENTENCE, SubTable,
    WORD,
};

/// The rows of whole opcodes, in the order in which the book lists them.
const GROUPS: &[&[Row]] = &[
    basic::ROWS,
    scripts::ROWS,
    system::ROWS,
    families::ROWS,
    actor_ops::ROWS,
    actors::ROWS,
    objects::ROWS,
    rooms::ROWS,
    sound::ROWS,
    print::ROWS,
    verbs::ROWS,
];

/// The row for each value of an instruction's first byte. It is built while compiling, which fails
/// if two rows claim one byte.
static BY_OPCODE: [Option<&Row>; 256] = {
    let mut table = [None; 256];
    let mut groups = GROUPS;
    while let [group, rest @ ..] = groups {
        claim_opcodes(&mut table, group);
        groups = rest;
    }
    table
};

/// Enters each row under every byte that selects it.
const fn claim_opcodes(table: &mut [Option<&'static Row>; 256], mut rows: &'static [Row]) {
    while let [row, rest @ ..] = rows {
        let mut opcode = 0;
        while opcode < table.len() {
            if row.is_selected_by(opcode as u8) {
                assert!(table[opcode].is_none(), "two rows claim one opcode");
                table[opcode] = Some(row);
            }
            opcode += 1;
        }
        rows = rest;
    }
}

/// Every opcode's row.
pub(crate) fn rows() -> impl Iterator<Item = &'static Row> {
    GROUPS.iter().copied().flatten()
}

/// The row that an opcode byte selects.
pub(crate) fn row(opcode: u8) -> Option<&'static Row> {
    BY_OPCODE[usize::from(opcode)]
}

/// The row that decodes to a basic operation.
pub(crate) fn basic_row(op: BasicOp) -> &'static Row {
    let is_its_row = |row: &&Row| matches!(row.action, Action::Basic(own) if own == op);
    let row = basic::ROWS.iter().find(is_its_row);
    row.expect("every basic operation has a row")
}
