//! The text form: UndertaleModTool's assembly for code, and directives for everything around it.
//!
//! Going in, `assemble` reads lines, with `parse` for instructions and `directives` for assets, and
//! `encode` makes the bytes. Coming out, `listing` writes lines, with `print` for instructions and
//! `declarations` for assets. Nothing here sees a running game.
//!
//! GML comes in the same way: `sources` finds it, and `compiled` links what the compiler makes of it.

mod assemble;
mod compiled;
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
mod recompile;
mod sources;
mod symbols;
mod words;

pub(crate) use assemble::assemble;
pub(crate) use exact::{Assembly, Rows};
pub(crate) use implied::wrap;
pub(crate) use listing::{Listing, RESOURCES};
pub(crate) use print::{Printer, function_name, variable_name, word_directive};
pub(crate) use recompile::Recompiler;
pub(crate) use sources::{ASSETS_HEADING, is_gml};
pub(crate) use words::{name_text, string_literal};
