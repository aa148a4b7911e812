//! The assembly form. It has one command on each line, under its real name, and its operands keep
//! their encoding, so that a listing assembles back into the very same bytes.

mod assemble;
mod directives;
mod disassemble;
mod print;

pub(crate) use self::assemble::assemble;
pub(crate) use self::directives::{header_directives, trailer_directives};
pub(crate) use self::disassemble::Disassembler;
pub(crate) use self::print::{operand, statement};
