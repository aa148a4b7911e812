//! The front-end. Files, directives and listings are the engine's; v5 adds its instructions.

use std::sync::Arc;

use scumm_engine::container::{Container, Version};
use scumm_engine::source::{self, Dialect, Listed, Spelling, Statement};
use scumm_engine::variables::system;
use vm_core::source::{Diagnostic, Span};
use vm_core::{Cursor, Fault, Opcode, Options, Runner, Session};

use crate::{Scumm5, decode, text};

pub(crate) const SPELLING: Spelling = Spelling { version: Version::V5, globals: system::ONLY_V5 };

/// Finds, loads, lists and builds SCUMM v5 games.
#[allow(non_upper_case_globals, reason = "it is used like the other machines' unit structs")]
pub const Loader: source::Loader<V5> = source::Loader::NEW;

/// The text form of SCUMM v5.
pub struct V5;

impl Dialect for V5 {
    const NAME: &'static str = "scumm5";
    const SPELLING: Spelling = SPELLING;
    const STOP: u8 = 0x00;

    fn assemble(mnemonic: &str, span: Span, statement: &mut Statement) -> Result<(), Diagnostic> {
        text::assemble(mnemonic, span, statement)
    }

    fn disassemble(cursor: &mut Cursor) -> Result<Listed, Fault> {
        decode::decode(cursor).map(|instruction| text::listed(&instruction))
    }

    fn opcodes() -> Vec<Opcode> {
        text::opcodes()
    }

    fn start(game: &Arc<Container>, options: &Options) -> Box<dyn Session> {
        Box::new(Runner::new(Scumm5::new(game.clone(), options), options))
    }
}
