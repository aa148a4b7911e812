//! The text form of v6's instructions: one on each line, named as in the opcode table.

pub(crate) mod names;
mod parse;
mod print;
pub(crate) mod table;

pub(crate) use self::parse::assemble;
pub(crate) use self::print::{listed, meaning, target, text};
pub(crate) use self::table::opcodes;
