//! The front-end. Files, directives and listings are the engine's; v6 adds its instructions.

use std::collections::BTreeMap;
use std::sync::Arc;

use scumm_engine::container::{Container, Script, Version};
use scumm_engine::resources::Resources;
use scumm_engine::source::{self, Dialect, Listed, Spelling, Statement};
use scumm_engine::variables::system;
use vm_core::source::{Diagnostic, Span};
use vm_core::{Cursor, Fault, Opcode, Options, Runner, Session};

use crate::{Scumm6, decode, text};

pub(crate) const SPELLING: Spelling = Spelling { version: Version::V6, globals: system::ONLY_V6 };

/// Finds, loads, lists and builds SCUMM v6 games.
#[allow(non_upper_case_globals, reason = "it is used like the other machines' unit structs")]
pub const Loader: source::Loader<V6> = source::Loader::NEW;

/// The text form of SCUMM v6.
pub struct V6;

impl Dialect for V6 {
    const NAME: &'static str = "scumm6";
    const SPELLING: Spelling = SPELLING;
    const STOP: u8 = 0x65;

    fn assemble(mnemonic: &str, span: Span, statement: &mut Statement) -> Result<(), Diagnostic> {
        text::assemble(mnemonic, span, statement)
    }

    fn disassemble(cursor: &mut Cursor) -> Result<Listed, Fault> {
        decode::decode(cursor).map(text::listed)
    }

    fn fold(script: &Script) -> BTreeMap<u32, String> {
        text::fold(script)
    }

    fn opcodes() -> Vec<Opcode> {
        text::opcodes()
    }

    fn start(game: &Arc<Container>, options: &Options) -> Box<dyn Session> {
        Box::new(Runner::new(Scumm6::new(Arc::new(Resources::new(game.clone())), options), options))
    }
}
