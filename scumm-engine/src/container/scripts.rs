//! The five places where a game keeps bytecode.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::block::{Block, HEADER};
use super::{Container, Kind};
use crate::limits::FIRST_LOCAL_SCRIPT;

/// The verb whose code answers for every verb that an object does not list.
pub(crate) const ANY_VERB: u8 = 0xFF;
/// The bytes of a row of an object's verb table: the verb, and the offset of its code.
const VERB_ROW: usize = 3;

/// Where the code begins in a `VERB` block: after its table of so many rows, and the zero that ends
/// that.
pub(crate) fn verb_code_start(rows: usize) -> usize {
    HEADER + VERB_ROW * rows + 1
}

/// Which script: it prints as `SCRP-12`, `LSCR-49-200`, `ENCD-49`, `EXCD-49` or `VERB-49-492`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum ScriptName {
    /// A global script, by number.
    Global(u16),
    /// A room, and the number of a script that lives only while that room is loaded.
    Local(u8, u8),
    /// What runs on entering a room.
    Entry(u8),
    /// What runs on leaving a room.
    Exit(u8),
    /// A room and an object in it: the code of all that object's verbs.
    Verbs(u8, u16),
}

impl ScriptName {
    /// The room that it belongs to, unless it is global.
    pub(crate) fn room(self) -> Option<u8> {
        match self {
            Self::Global(_) => None,
            Self::Local(room, _) | Self::Entry(room) | Self::Exit(room) | Self::Verbs(room, _) => {
                Some(room)
            }
        }
    }
}

impl fmt::Display for ScriptName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Global(number) => write!(f, "SCRP-{number}"),
            Self::Local(room, number) => write!(f, "LSCR-{room}-{number}"),
            Self::Entry(room) => write!(f, "ENCD-{room}"),
            Self::Exit(room) => write!(f, "EXCD-{room}"),
            Self::Verbs(room, object) => write!(f, "VERB-{room}-{object}"),
        }
    }
}

/// A script's bytecode, and where it lies.
#[derive(Clone, Debug)]
pub struct Script<'a> {
    /// Which script it is.
    pub(crate) name: ScriptName,
    /// The bytes that offsets count in, as descumm counts: for verbs, the whole `VERB` block.
    pub bytes: &'a [u8],
    /// Where `bytes` starts in the data file.
    pub(crate) position: usize,
    /// The offset of the first instruction: 0, or for verbs the end of their table.
    pub start: usize,
    /// Each verb's number and offset, in the table's order. Verb 255 answers for all others.
    pub(crate) verbs: Vec<(u8, u16)>,
}

impl<'a> Script<'a> {
    /// The script in a child of a `ROOM` block, if it holds one.
    pub(crate) fn in_room(room: u8, block: Block<'a>) -> Option<Self> {
        match &block.tag().0 {
            b"ENCD" => Some(Self::after(HEADER, block, ScriptName::Entry(room))),
            b"EXCD" => Some(Self::after(HEADER, block, ScriptName::Exit(room))),
            b"LSCR" => {
                let number = *block.body().first()?;
                Some(Self::after(
                    HEADER + 1,
                    block,
                    ScriptName::Local(room, number),
                ))
            }
            b"OBCD" => {
                let object = block.child(b"CDHD")?.word(0)?;
                Some(Self::of_verbs(
                    block.child(b"VERB")?,
                    ScriptName::Verbs(room, object),
                ))
            }
            _ => None,
        }
    }

    /// The script in a `SCRP` block.
    pub(crate) fn global(number: u16, block: Block<'a>) -> Self {
        Self::after(HEADER, block, ScriptName::Global(number))
    }

    /// The script that fills a block, but for the first `skip` bytes.
    fn after(skip: usize, block: Block<'a>, name: ScriptName) -> Self {
        Self {
            name,
            bytes: &block.bytes()[skip..],
            position: block.position() + skip,
            start: 0,
            verbs: vec![],
        }
    }

    fn of_verbs(block: Block<'a>, name: ScriptName) -> Self {
        let mut verbs = Vec::new();
        let (rows, _) = block.body().as_chunks::<VERB_ROW>();
        for &[verb, offset @ ..] in rows {
            if verb == 0 {
                break;
            }
            verbs.push((verb, u16::from_le_bytes(offset)));
        }

        let start = verb_code_start(verbs.len()).min(block.bytes().len());
        Self {
            start,
            verbs,
            ..Self::after(0, block, name)
        }
    }

    /// The offsets at which the engine may enter it, besides its start.
    pub fn entries(&self) -> Vec<u32> {
        self.verbs
            .iter()
            .map(|&(_, offset)| offset.into())
            .collect()
    }

    /// Where `bytes` lies in the data file.
    pub(crate) fn range(&self) -> Range<usize> {
        self.position..self.position + self.bytes.len()
    }
}

impl Container {
    /// Every script: the global ones by number, then each room's in file order.
    pub(crate) fn scripts(&self) -> Vec<Script<'_>> {
        let mut scripts = Vec::new();
        for (number, block) in self.resources(Kind::Script) {
            // Higher numbers mean the current room's scripts, whatever the index says.
            if i32::from(number) < FIRST_LOCAL_SCRIPT {
                scripts.push(Script::global(number, block));
            }
        }
        for (room, block) in self.rooms() {
            scripts.extend(
                block
                    .children()
                    .filter_map(|child| Script::in_room(room, child)),
            );
        }
        scripts
    }
}
