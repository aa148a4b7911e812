//! A game as it lies on disk: an index file, and a data file of nested blocks.
//!
//! ```text
//! GAME.000   RNAM MAXS DROO DSCR DSOU DCOS DCHR DOBJ [AARY]
//! GAME.001   LECF ┬ LOFF                           where each room starts
//!                 └ LFLF ┬ ROOM ─ RMHD … OBCD … EXCD ENCD LSCR …
//!                        └ SCRP, SOUN, COST, CHAR  found through the index
//! ```

mod block;
mod detect;
mod index;
mod scripts;
mod write;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use block::{Block, Blocks};
pub use block::{HEADER, block, mask};
pub(crate) use detect::{FileNames, locate};
pub use index::{ArrayEntry, Index, Kind, Limits};
pub(crate) use index::{Entry, OWNED_BY_ROOM, ObjectEntry};
pub use scripts::Script;
pub(crate) use scripts::{ANY_VERB, ScriptName, verb_code_start};
pub use write::{Bundle, write};

/// The bytes of a row of `LOFF`: a room's number, and the position of its `ROOM` block.
const ROOM_ROW: usize = 5;

/// The generations of SCUMM that we run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Version {
    /// Monkey Island 2 and Fate of Atlantis.
    V5,
    /// Day of the Tentacle and Sam & Max.
    V6,
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::V5 => "v5",
            Self::V6 => "v6",
        })
    }
}

/// Why a game cannot be opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}: {problem}")]
pub(crate) struct Error {
    /// The file at fault.
    pub(crate) file: String,
    /// What is wrong with it.
    pub(crate) problem: Problem,
}

impl Error {
    fn new(file: &str, problem: Problem) -> Self {
        Self {
            file: file.to_owned(),
            problem,
        }
    }
}

/// What is wrong with one of a game's files.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Problem {
    /// It belongs to something that we know and do not run.
    #[error("this is {0}; vmzoo runs SCUMM v5 and v6")]
    Unsupported(&'static str),
    /// Its name promised a SCUMM file of this role.
    #[error("this is not a SCUMM v5 or v6 {0} file")]
    NotScumm(&'static str),
    /// The game's other file is not there.
    #[error("the game also needs {0}, which is not in the same folder")]
    Missing(String),
    /// Its data goes on in another file.
    #[error(
        "the game goes on in {0}, as on the Amiga; vmzoo runs the DOS games, which have one data \
         file"
    )]
    Split(String),
    /// Its folder holds another game too.
    #[error("the folder also holds {0}; name the file of the game that you mean")]
    Ambiguous(String),
    /// It ends too soon.
    #[error("the file is truncated: it ends at byte {offset}, short of {what}")]
    Truncated {
        /// Its length.
        offset: usize,
        /// What is missing.
        what: String,
    },
    /// It contradicts itself.
    #[error("the file is damaged at byte {offset}: {what}")]
    Damaged {
        /// Where.
        offset: usize,
        /// How.
        what: String,
    },
}

impl Problem {
    fn damaged(offset: usize, what: impl Into<String>) -> Self {
        Self::Damaged {
            offset,
            what: what.into(),
        }
    }

    /// Explains why a file's row of blocks stopped before the file did.
    fn unless_ended(blocks: &Blocks) -> Result<(), Self> {
        let start = blocks.offset();
        let rest = blocks.rest();
        if rest.is_empty() {
            return Ok(());
        }

        let what = match block::read_header(rest) {
            None => "a whole block header".to_owned(),
            Some((tag, size)) if size < HEADER => {
                return Err(Self::damaged(
                    start,
                    format!("a {tag} block of {size} bytes"),
                ));
            }
            Some((tag, size)) => {
                format!(
                    "the end of its {tag} block at byte {}",
                    start.saturating_add(size)
                )
            }
        };
        Err(Self::Truncated {
            offset: start + rest.len(),
            what,
        })
    }
}

/// A game's files, unmasked and checked.
#[derive(Clone, Debug)]
pub struct Container {
    names: FileNames,
    index: Index,
    data: Vec<u8>,
    speech: Option<Vec<u8>>,
    /// The tracks of its CD, by number.
    tracks: BTreeMap<u8, TrackFile>,
    /// The rooms, in file order.
    rooms: Vec<StoredRoom>,
    /// The position of every resource that is really there.
    resources: BTreeMap<(Kind, u16), usize>,
    /// Whether it only wraps some bare bytecode.
    bare: bool,
}

/// A file beside the game that stands in for a track of its CD.
#[derive(Clone, Debug)]
pub(crate) struct TrackFile {
    pub(crate) bytes: Arc<[u8]>,
}

/// A room's number, and the position of its `ROOM` block.
#[derive(Clone, Copy, Debug)]
struct StoredRoom {
    number: u8,
    position: usize,
}

impl Container {
    /// Opens a game from the bytes of its files, masked as they are on disk.
    pub(crate) fn new(
        names: FileNames,
        index: Vec<u8>,
        data: Vec<u8>,
        speech: Option<Vec<u8>>,
    ) -> Result<Self, Error> {
        let in_index = |problem| Error::new(&names.index, problem);
        let index = mask(index);
        detect::check_opening(&index, &[b"RNAM", b"MAXS"], "index").map_err(in_index)?;
        let index = Index::parse(&index).map_err(in_index)?;

        let data = mask(data);
        let rooms = find_rooms(&data).map_err(|problem| Error::new(&names.data, problem))?;
        let resources = find_resources(&index, &data, &rooms);
        Ok(Self {
            names,
            index,
            data,
            speech,
            tracks: BTreeMap::new(),
            rooms,
            resources,
            bare: false,
        })
    }

    /// Marks the game as only wrapping some bare bytecode.
    pub(crate) fn into_bare(self) -> Self {
        Self { bare: true, ..self }
    }

    /// Whether the game only wraps some bare bytecode, which may end without a `stop`.
    pub(crate) fn is_bare(&self) -> bool {
        self.bare
    }

    /// Which engine the game is for.
    pub(crate) fn version(&self) -> Version {
        self.index.version()
    }

    /// The names of its files.
    pub(crate) fn names(&self) -> &FileNames {
        &self.names
    }

    /// Its index.
    pub fn index(&self) -> &Index {
        &self.index
    }

    /// The unmasked data file, in which every [`Block::position`] counts.
    pub(crate) fn data(&self) -> &[u8] {
        &self.data
    }

    /// The speech file, which is not masked.
    pub(crate) fn speech(&self) -> Option<&[u8]> {
        self.speech.as_deref()
    }

    pub(crate) fn add_track(&mut self, number: u8, file: TrackFile) {
        self.tracks.insert(number, file);
    }

    pub(crate) fn track(&self, number: u8) -> Option<&TrackFile> {
        self.tracks.get(&number)
    }

    /// A room's `ROOM` block.
    pub(crate) fn room(&self, number: u8) -> Option<Block<'_>> {
        self.resource(Kind::Room, number.into())
    }

    /// Every room's number and `ROOM` block, in file order.
    pub(crate) fn rooms(&self) -> impl Iterator<Item = (u8, Block<'_>)> {
        self.rooms
            .iter()
            .filter_map(|room| Some((room.number, Block::at(&self.data, room.position)?)))
    }

    /// A resource's block, if the data file really has it.
    pub(crate) fn resource(&self, kind: Kind, number: u16) -> Option<Block<'_>> {
        Block::at(&self.data, *self.resources.get(&(kind, number))?)
    }

    /// Every resource of a kind, by number.
    pub(crate) fn resources(&self, kind: Kind) -> impl Iterator<Item = (u16, Block<'_>)> {
        let found = self.resources.range((kind, 0)..=(kind, u16::MAX));
        found.filter_map(|(&(_, number), &position)| {
            Some((number, Block::at(&self.data, position)?))
        })
    }
}

/// Reads `LOFF`, and checks that each room is where it says.
fn find_rooms(data: &[u8]) -> Result<Vec<StoredRoom>, Problem> {
    detect::check_opening(data, &[b"LECF"], "data")?;
    let Some(file) = Block::at(data, 0) else {
        Problem::unless_ended(&Blocks::of(data))?;
        return Err(Problem::Truncated {
            offset: 0,
            what: "its first block".to_owned(),
        });
    };
    let Some(table) = room_table(file) else {
        return Err(Problem::damaged(
            HEADER,
            "no whole LOFF block lists the rooms",
        ));
    };

    let mut rooms: Vec<StoredRoom> = vec![];
    for &[number, position @ ..] in table {
        let position = u32::from_le_bytes(position) as usize;
        if Block::at(data, position).is_none_or(|block| block.tag() != b"ROOM") {
            return Err(Problem::damaged(
                position,
                format!("room {number} has no whole ROOM block"),
            ));
        }
        if rooms
            .iter()
            .any(|other| other.number == number || other.position == position)
        {
            return Err(Problem::damaged(
                HEADER,
                format!("room {number} is listed twice"),
            ));
        }
        rooms.push(StoredRoom { number, position });
    }
    rooms.sort_by_key(|room| room.position);
    Ok(rooms)
}

/// The rows of `LOFF`, if there are as many as it says.
fn room_table(file: Block<'_>) -> Option<&[[u8; ROOM_ROW]]> {
    let (&count, rest) = file.child(b"LOFF")?.body().split_first()?;
    let (rows, _) = rest.as_chunks();
    rows.get(..count.into())
}

/// A demo keeps the whole game's index, so many entries point at nothing: those are left out.
fn find_resources(
    index: &Index,
    data: &[u8],
    rooms: &[StoredRoom],
) -> BTreeMap<(Kind, u16), usize> {
    let mut found = BTreeMap::new();
    for room in rooms {
        found.insert((Kind::Room, room.number.into()), room.position);
    }

    for kind in Kind::BESIDE_ROOMS {
        for (number, entry) in (0..=u16::MAX).zip(index.directory(kind)) {
            if let Some(&room) = found.get(&(Kind::Room, entry.room.into()))
                && let Some(position) = room.checked_add(entry.offset as usize)
                && Block::at(data, position).is_some_and(|block| block.tag() == kind.tag())
            {
                found.insert((kind, number), position);
            }
        }
    }
    found
}
