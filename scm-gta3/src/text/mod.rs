//! The assembly form. It has one command on each line, under its real name, and its operands keep
//! their encoding, so that a listing assembles back into the very same bytes.

mod assemble;
mod disassemble;
mod parse;
mod print;

pub(crate) use self::assemble::assemble;
pub(crate) use self::disassemble::Disassembler;
pub(crate) use self::print::{operand, statement};
