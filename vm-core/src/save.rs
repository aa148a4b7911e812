//! The save file's envelope: a format version, the program's identity and a checksum around a
//! machine's state.

use serde::{Deserialize, Serialize};

use crate::printable;

const MAGIC: &[u8; 8] = b"VMZOOSAV";

/// The format version that this build writes.
pub const FORMAT_VERSION: u32 = 1;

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
        parts.into_iter().for_each(|part| hasher.update(part));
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
}

/// Serialises a machine's state.
pub fn encode(state: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(state).expect("a machine's state is plain data")
}

/// The reverse of [`encode`].
pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, SaveError> {
    postcard::from_bytes(bytes).map_err(unreadable)
}

fn unreadable(_: postcard::Error) -> SaveError {
    SaveError::Damaged("its contents cannot be read".into())
}

/// Magic, version, machine and identity, the body, and a CRC-32 of all that.
pub(crate) fn seal(machine: &str, identity: &Identity, body: &[u8]) -> Vec<u8> {
    let mut file = [
        MAGIC,
        &FORMAT_VERSION.to_le_bytes()[..],
        &encode(&(machine, identity)),
        body,
    ]
    .concat();
    file.extend(crc32fast::hash(&file).to_le_bytes());
    file
}

/// The body of a save, if it is whole and belongs to this program.
pub(crate) fn open<'a>(
    file: &'a [u8],
    machine: &str,
    identity: &Identity,
) -> Result<&'a [u8], SaveError> {
    let cut_short = || SaveError::Damaged("it is cut short".into());
    let (version, rest) = file
        .strip_prefix(MAGIC)
        .ok_or(SaveError::NotASave)?
        .split_first_chunk()
        .ok_or_else(cut_short)?;
    let version = u32::from_le_bytes(*version);
    if version > FORMAT_VERSION {
        return Err(SaveError::Newer(version));
    }
    let (rest, checksum) = rest.split_last_chunk().ok_or_else(cut_short)?;
    if crc32fast::hash(&file[..file.len() - 4]) != u32::from_le_bytes(*checksum) {
        return Err(SaveError::Damaged("its checksum does not match".into()));
    }
    let ((saved_machine, saved), body): ((&str, Identity), _) =
        postcard::take_from_bytes(rest).map_err(unreadable)?;
    if saved_machine != machine || saved.checksum != identity.checksum {
        let name = |machine, of: &Identity| {
            printable(&format!("{} ({machine}, {:08x})", of.title, of.checksum)).into()
        };
        return Err(SaveError::OtherGame {
            saved: name(saved_machine, &saved),
            running: name(machine, identity),
        });
    }
    Ok(body)
}
