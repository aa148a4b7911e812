//! Saves: a machine's state as bytes that every later release can read.
//!
//! A machine implements [`Save`], and says only *what* its state is. This module writes it in
//! format 2, which is CBOR with every field under its name. So state can grow: give a new field
//! `#[serde(default)]`, and saves that lack it still load. A renamed field keeps its old name as
//! a `#[serde(alias = "…")]`.

pub(crate) mod fit;
pub(crate) mod format1;
pub(crate) mod layout;
pub(crate) mod schema;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::layout::Layout;
use crate::{Machine, Position};

/// The format version that this build writes. It reads every earlier one too.
pub const FORMAT_VERSION: u32 = 2;

/// What a machine adds so that its runs can be saved and loaded.
/// [`Runner::with_saves`](crate::Runner::with_saves) puts it to use.
pub trait Save: Machine {
    /// All that the run's future depends on, but for the loaded program. Equal states must give
    /// equal bytes, so keep maps in a `BTreeMap` and not in a `HashMap`.
    type State: Serialize + DeserializeOwned;

    /// The state, as it stands.
    fn save(&self) -> Self::State;

    /// Goes on from a state. It comes from a file, so refuse any that could not be run safely.
    fn restore(&mut self, state: Self::State) -> Result<(), SaveError>;

    /// Every place from which a script may go on, between two frames. A save notes what the code is
    /// like at each, for [`transplant`](Self::transplant).
    fn resumptions(&self) -> Vec<Resumption> {
        Vec::new()
    }

    /// Goes on from a state that another build of the program saved between two frames. Find each
    /// script in this build, and have `check` pass every one of the state's
    /// [`resumptions`](Self::resumptions). By default every such state is refused.
    fn transplant(
        &mut self,
        _state: Self::State,
        _check: &dyn Fn(Resumption) -> Result<(), SaveError>,
    ) -> Result<(), SaveError> {
        Err(SaveError::no_transplant())
    }

    /// The layout of the saves that this machine wrote in format 1, if it wrote any: see
    /// [`from_format_1`].
    const FORMAT_1: &'static [&'static str] = &[];
}

/// A place from which a saved script may go on.
#[derive(Clone, Copy, Debug)]
pub struct Resumption {
    pub(crate) at: Position,
    pub(crate) start: u32,
}

impl Resumption {
    /// A position in a script whose first instruction is at the offset `start`.
    pub fn new(at: Position, start: u32) -> Self {
        Self { at, start }
    }
}

/// Which program a save belongs to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    title: String,
    checksum: u32,
}

impl Identity {
    /// The identity of a program made of these bytes. The title is only for messages.
    pub fn new<'a>(title: &str, parts: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let mut hasher = crc32fast::Hasher::new();
        for part in parts {
            hasher.update(part);
        }
        Self {
            title: title.to_owned(),
            checksum: hasher.finalize(),
        }
    }

    /// What the program is called.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The checksum of its bytes.
    pub fn checksum(&self) -> u32 {
        self.checksum
    }
}

/// Why a save was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// The file is something else.
    #[error("this is not a vmzoo save")]
    NotASave,
    /// The file was cut short or changed.
    #[error("this save is damaged: {0}")]
    Damaged(String),
    /// A later release wrote it.
    #[error("this save has format version {0}, newer than this vmzoo reads ({FORMAT_VERSION})")]
    Newer(u32),
    /// It is another program's.
    #[error("this save belongs to another game: {saved}, not {running}")]
    OtherGame {
        /// The program that was saved.
        saved: String,
        /// The program that is running.
        running: String,
    },
    /// The file may be whole, but the machine has no means to read it.
    #[error("this save cannot be loaded: {0}")]
    Unsupported(String),
    /// It is another build's, and cannot go on in this one.
    #[error("this save cannot go on in an edited program: {0}")]
    Unfit(String),
}

impl SaveError {
    pub(crate) fn no_transplant() -> Self {
        SaveError::Unfit("this machine has no `Save::transplant`".into())
    }

    pub(crate) fn unreadable() -> Self {
        SaveError::Damaged("its contents cannot be read".into())
    }
}

/// A value in format 2. A machine needs this only for a save that it keeps inside its own state.
pub fn to_bytes(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).expect("a machine's state is plain data");
    bytes
}

/// The reverse of [`to_bytes`].
pub fn from_bytes<T: DeserializeOwned>(mut bytes: &[u8]) -> Result<T, SaveError> {
    take(&mut bytes)
}

/// Reads the value at the start of `bytes`, and leaves them at what follows it.
pub(crate) fn take<T: DeserializeOwned>(bytes: &mut &[u8]) -> Result<T, SaveError> {
    ciborium::from_reader(bytes).map_err(|error| match error {
        // Such as "missing field `pc`", which tells whoever added that field what is wrong.
        ciborium::de::Error::Semantic(_, reason) => {
            let reason: String = reason.chars().take(200).collect();
            let reason = crate::printable(&reason);
            SaveError::Damaged(format!("its contents cannot be read: {reason}"))
        }
        _ => SaveError::unreadable(),
    })
}

/// Reads a value that was written in format 1, which has values and no names.
///
/// The texts of `layout` are joined, and supply the names. They list the bytes in the order in
/// which they were written, so a line never moves and its type never changes. Its *name* is
/// today's, and follows the code:
///
/// | line | meaning |
/// |---|---|
/// | `root SHAPE` | the type of the whole value |
/// | `struct NAME`, `enum NAME` | opens a definition, whose members are indented below it |
/// | `name: SHAPE` | a field, or a variant with contents; an empty variant is a name alone |
/// | `outer.name: SHAPE` | a field that has moved into the struct `outer` |
/// | `..: NAME` | a struct whose fields have moved up into this one |
/// | `_: SHAPE` | a field that is gone |
///
/// A shape is a Rust scalar, `String`, `Option<T>`, `Vec<T>`, `Map<K, V>`, a tuple, an array or a
/// definition's name. A newtype is written as what it wraps. `Nested<T>` is a byte string that held
/// a `T` in format 1, and is a plain `T` today; `Encoded<T>` is still a byte string, in format 2.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Point { x: u8, y: u8 }
/// #[derive(serde::Deserialize)]
/// struct Camera { position: Point, #[serde(default)] zoom: u8 }
///
/// // Format 1 held an x, a y, and a flag that nothing needs.
/// let layout = "root Camera\nstruct Camera\n  position.x: u8\n  position.y: u8\n  _: bool";
/// let camera: Camera = vm_core::save::from_format_1(&[layout], &[3, 4, 1])?;
/// assert_eq!((camera.position.x, camera.position.y, camera.zoom), (3, 4, 0));
/// # Ok::<(), vm_core::save::SaveError>(())
/// ```
pub fn from_format_1<T: DeserializeOwned>(layout: &[&str], bytes: &[u8]) -> Result<T, SaveError> {
    let (converted, _) = format1::convert(&parse_layout(layout)?, bytes)?;
    from_bytes(&converted)
}

pub(crate) fn parse_layout(texts: &[&str]) -> Result<Layout, SaveError> {
    if texts.is_empty() {
        let reason = "it is in format 1, for which this machine has no layout";
        return Err(SaveError::Unsupported(reason.into()));
    }
    Layout::parse(texts).map_err(|mistake| SaveError::Unsupported(mistake.to_string()))
}

/// A value in format 1, which cannot grow.
#[deprecated = "implement `Save`, or use `to_bytes`"]
pub fn encode(state: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(state).expect("a machine's state is plain data")
}

/// The reverse of [`encode`], for a type that has not changed since.
#[deprecated = "implement `Save`, or use `from_bytes` and `from_format_1`"]
pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, SaveError> {
    postcard::from_bytes(bytes).map_err(|_| SaveError::unreadable())
}
