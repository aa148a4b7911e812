//! What saves are made of, besides the engine's parts themselves.
//!
//! There are two kinds. The *host's* save is a file of the whole machine. The *game's* save is an
//! instruction: a game saves itself before a close-up or a side game, and loads to come back. That
//! one is kept on a `disk` inside the engine, and so a host's save can have a game's saves nested
//! in it.

mod disk;

use serde::Serialize;
use serde::de::DeserializeOwned;
use vm_core::save::{self, SaveError};

pub(crate) use self::disk::{GameSaves, Request, Snapshot, slot_file, string_file};

/// The engine's part of a machine's [`FORMAT_1`](save::Save::FORMAT_1) layout. It defines `Engine`.
///
/// The machine's own text has the `root` line, and defines `OwnState`: what its
/// [`OwnState::encode`] wrote in format 1. Loading turns those bytes into format 2.
pub const FORMAT_1: &str = concat!(
    include_str!("format-1.txt"),
    "
struct Snapshot
    engine: Encoded<Engine>
    machine: Encoded<OwnState>
"
);

/// The layout of an engine by itself. With no machine to ask, the machine's bytes stay as they are.
const ENGINE_ALONE: [&str; 2] = [
    include_str!("format-1.txt"),
    "
root Engine

struct Snapshot
    engine: Encoded<Engine>
    machine: Bytes
",
];

/// An engine in format 1 begins with the length of its array of variables, 1024. In format 2 it
/// begins with the header of a map, which never looks like this.
const FORMAT_1_START: [u8; 2] = [0x80, 0x08];

/// Reads an engine that was saved by itself, in either format.
pub(crate) fn read_engine<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, SaveError> {
    if bytes.starts_with(&FORMAT_1_START) {
        save::from_format_1(&ENGINE_ALONE, bytes)
    } else {
        save::from_bytes(bytes)
    }
}

/// State that a machine keeps outside the engine, which the game's own save must include.
///
/// Any serialisable value is one, written in format 1, which has no names and so cannot gain a
/// field. For state that can, implement this with [`save::to_bytes`] and [`save::from_bytes`].
pub trait OwnState {
    /// The state as bytes.
    fn encode(&self) -> Vec<u8>;
    /// Replaces the state with one that was encoded.
    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError>;
}

#[expect(
    deprecated,
    reason = "only format 1 can read what these types have already written"
)]
impl<T: Serialize + DeserializeOwned> OwnState for T {
    fn encode(&self) -> Vec<u8> {
        save::encode(self)
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        *self = save::decode(bytes)?;
        Ok(())
    }
}
