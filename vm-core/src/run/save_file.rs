//! The save file around a machine's state.
//!
//! ```text
//! "VMZOOSAV" | version | header | the machine's state | CRC-32 of all that
//! ```
//!
//! The version and the checksum are 32 bits each, low byte first. In format 2 the header and the
//! state are a CBOR value each.

use serde::{Deserialize, Serialize};

use super::Progress;
use super::transplant::Landmark;
use crate::printable;
use crate::save::{self, FORMAT_VERSION, Identity, SaveError, format1};

const MAGIC: &[u8; 8] = b"VMZOOSAV";
const HEADER_FORMAT_1: &str = include_str!("format-1.txt");

/// Whose save this is, and how far the run had come.
#[derive(Serialize, Deserialize)]
pub(crate) struct Header {
    pub machine: String,
    pub program: Identity,
    pub progress: Progress,
    #[serde(default)]
    pub encoding: Encoding,
    /// What lets the save be loaded into an edited program.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub landmarks: Vec<Landmark>,
}

/// How the machine's state is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Encoding {
    /// Values without names: any state in format 1, and that of a machine with the older
    /// [`Inspect`](crate::Inspect) trait, which writes its own bytes.
    #[default]
    Positional,
    /// Each field under its name.
    Named,
}

/// A whole save file.
pub(crate) fn write(header: &Header, state: &[u8]) -> Vec<u8> {
    let mut file = MAGIC.to_vec();
    file.extend(FORMAT_VERSION.to_le_bytes());
    file.extend(save::to_bytes(header));
    file.extend(state);

    let checksum = crc32fast::hash(&file);
    file.extend(checksum.to_le_bytes());
    file
}

/// The header and the state of a save, if it is whole.
pub(crate) fn read(file: &[u8]) -> Result<(Header, &[u8]), SaveError> {
    let cut_short = || SaveError::Damaged("it is cut short".into());

    let rest = file.strip_prefix(MAGIC).ok_or(SaveError::NotASave)?;
    let (version, rest) = rest.split_first_chunk().ok_or_else(cut_short)?;
    let version = u32::from_le_bytes(*version);
    if version > FORMAT_VERSION {
        return Err(SaveError::Newer(version));
    }

    let (mut body, checksum) = rest.split_last_chunk().ok_or_else(cut_short)?;
    let checked = &file[..file.len() - checksum.len()];
    if crc32fast::hash(checked) != u32::from_le_bytes(*checksum) {
        return Err(SaveError::Damaged("its checksum does not match".into()));
    }

    if version < 2 {
        return read_format_1(body);
    }
    let header = save::take(&mut body)?;
    Ok((header, body))
}

/// Format 1 has the header's values, and then the state as a byte string.
fn read_format_1(body: &[u8]) -> Result<(Header, &[u8]), SaveError> {
    let layout = save::parse_layout(&[HEADER_FORMAT_1])?;
    let (header, rest) = format1::convert(&layout, body)?;
    let state = postcard::from_bytes(rest).map_err(|_| SaveError::unreadable())?;
    Ok((save::from_bytes(&header)?, state))
}

impl Header {
    /// Refuses a save of any other machine or program.
    pub(crate) fn check_owner(&self, machine: &str, program: &Identity) -> Result<(), SaveError> {
        if self.machine == machine && self.program.checksum() == program.checksum() {
            return Ok(());
        }
        Err(SaveError::OtherGame {
            saved: owner(&self.machine, &self.program),
            running: owner(machine, program),
        })
    }
}

fn owner(machine: &str, program: &Identity) -> String {
    let name = format!(
        "{} ({machine}, {:08x})",
        program.title(),
        program.checksum()
    );
    printable(&name).into_owned()
}
