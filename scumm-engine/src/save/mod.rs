//! What saves are made of, besides the engine's parts themselves.
//!
//! There are two kinds. The *host's* save is a file of the whole machine. The *game's* save is an
//! instruction: a game saves itself before a close-up or a side game, and loads to come back. That
//! one is kept inside the engine, and so a host's save can have a game's save nested in it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use vm_core::save::{self, SaveError};
use vm_core::{Fault, fault};

use crate::limits::STRINGS;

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

/// What a script has asked for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    Save,
    Load,
}

/// The game's own save: the engine and the machine's own state, each as bytes.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    #[serde(with = "serde_bytes")]
    pub(crate) engine: Vec<u8>,
    #[serde(with = "serde_bytes")]
    pub(crate) machine: Vec<u8>,
}

/// What the original engine would have written to disk for its scripts. It is part of the state, so
/// a run never depends on a file that it wrote, and the game's own load leaves it as it is.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct GameSaves {
    /// The save or load that is to happen once the scripts have had their turns.
    pub(crate) request: Option<Request>,
    /// The game as it last saved itself.
    pub(crate) snapshot: Option<Arc<Snapshot>>,
    /// Strings that outlive a load or a restart, such as Indy's best score, by file name.
    files: BTreeMap<Vec<u8>, Vec<u8>>,
}

impl GameSaves {
    pub(crate) fn wants_to_load(&self) -> bool {
        self.request == Some(Request::Load)
    }

    pub(crate) fn write_file(&mut self, name: &[u8], text: &[u8]) -> Result<(), Fault> {
        if self.files.len() >= STRINGS {
            return Err(fault!("more than {STRINGS} strings have been put aside"));
        }
        self.files.insert(name.to_vec(), text.to_vec());
        Ok(())
    }

    pub(crate) fn read_file(&self, name: &[u8]) -> Option<&[u8]> {
        self.files.get(name).map(Vec::as_slice)
    }
}
