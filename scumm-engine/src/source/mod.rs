//! What the text forms of v5 and v6 share: directives, names, labels, strings, listings, and the
//! way from a folder of text to a game's files and back.
//!
//! A version supplies a [`Dialect`], which knows one instruction at a time, and [`detect`],
//! [`load`] and [`wrap`] do the rest. The text has statements as well as instructions: [`compile`]
//! goes from those to bytes, and [`decompile`] goes back by way of the [`lifted`] form.

mod assemble;
mod code;
pub mod compile;
pub mod decompile;
mod frontend;
mod game;
pub mod lifted;
mod link;
mod listing;
pub mod message;
mod origin;
mod spelling;
mod statement;
mod symbols;
mod tracks;
mod unpack;
mod xref;

use std::collections::BTreeMap;
use std::sync::Arc;

use vm_core::source::{Diagnostic, Span};
use vm_core::{Cursor, Fault, Options, Session};

use self::compile::Generator;
use self::decompile::Raiser;
pub use self::frontend::{detect, load, wrap};
pub use self::listing::{Item, instructions};
pub use self::spelling::Spelling;
pub use self::statement::Statement;
use crate::container::{Container, Script};

/// One version's instructions, as text.
pub trait Dialect: 'static {
    /// The name that `.machine` and `--machine` take.
    const NAME: &'static str;
    /// Its version, and its names for variables.
    const SPELLING: Spelling;
    /// The opcode that ends a room's entry or exit code.
    const STOP: u8;
    /// Its instructions for structured statements. Without them, a source has only assembly.
    const GENERATOR: Option<&'static dyn Generator> = None;
    /// Its way back to those statements. Without one, a game cannot be decompiled.
    const RAISER: Option<&'static dyn Raiser> = None;

    /// Reads the operands that follow `mnemonic`, and emits the instruction.
    fn assemble(mnemonic: &str, span: Span, statement: &mut Statement) -> Result<(), Diagnostic>;

    /// Decodes one instruction, and writes it as [`assemble`](Self::assemble) reads it.
    fn disassemble(cursor: &mut Cursor) -> Result<Listed, Fault>;

    /// Comments for `disasm --fold`, by the offset of the instruction that each belongs to.
    fn fold(_script: &Script) -> BTreeMap<u32, String> {
        BTreeMap::new()
    }

    /// Boots a game.
    fn start(game: &Arc<Container>, options: &Options) -> Box<dyn Session>;
}

/// One instruction as text.
#[derive(Clone, Debug, Default)]
pub struct Listed {
    /// Its assembly, with each target written by [`Spelling::label`].
    pub text: String,
    /// The offsets that it may jump to.
    pub targets: Vec<u32>,
    /// A comment for listings, or nothing.
    pub note: String,
}
