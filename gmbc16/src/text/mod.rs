//! The text form: UndertaleModTool's assembly for code, and directives for everything around it.

mod assemble;
mod declarations;
mod directives;
mod encode;
mod events;
mod implied;
mod listing;
mod names;
mod parse;
mod print;
mod words;

pub(crate) use assemble::assemble;
pub(crate) use implied::wrap;
pub(crate) use listing::{Listing, RESOURCES};
pub(crate) use print::{Printer, function_name, variable_name, word_directive};
pub(crate) use words::string_literal;
