//! The text form of v5's instructions: one on each line, named as in the opcode table.

mod parse;
mod print;
pub(crate) mod signs;
pub(crate) mod table;

pub(crate) use self::parse::assemble;
pub(crate) use self::print::{listed, meaning, targets, text};
pub(crate) use self::table::opcodes;
