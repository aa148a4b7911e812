//! The text form: UndertaleModTool's assembly for code, and directives for everything around it.
//!
//! Going in, `assemble` reads lines, with `parse` for instructions and `directives` for assets, and
//! `encode` makes the bytes. Coming out, `listing` writes lines, with `print` for instructions and
//! `declarations` for assets. Nothing here sees a running game.

mod assemble;
mod declarations;
mod directives;
mod encode;
mod entry;
mod events;
mod exact;
mod implied;
mod listing;
mod parse;
mod print;
mod symbols;
mod words;

pub(crate) use assemble::assemble;
pub(crate) use exact::{Assembly, Rows};
pub(crate) use implied::wrap;
pub(crate) use listing::{Listing, RESOURCES};
pub(crate) use print::{Printer, function_name, variable_name, word_directive};
pub(crate) use words::string_literal;
