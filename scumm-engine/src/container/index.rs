//! The index file: how big the engine's tables are, where each resource lies, and how each object
//! starts out.

use super::block::{Block, Blocks, Tag, block};
use super::{Problem, Version};

/// The kinds of resource that the index has a directory for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    /// A room. Its entry only says which disk it is on; the data file says where.
    Room,
    /// A global script.
    Script,
    /// A piece of music or a sound effect.
    Sound,
    /// An actor's pictures and animations.
    Costume,
    /// A font.
    Charset,
}

impl Kind {
    /// Every kind, in the order of their directories.
    pub(crate) const ALL: [Kind; 5] = [
        Kind::Room,
        Kind::Script,
        Kind::Sound,
        Kind::Costume,
        Kind::Charset,
    ];

    /// The tag of such a resource's block.
    pub(crate) fn tag(self) -> &'static [u8; 4] {
        [b"ROOM", b"SCRP", b"SOUN", b"COST", b"CHAR"][self as usize]
    }

    /// Its name in messages and in the text form.
    pub(crate) fn name(self) -> &'static str {
        ["room", "script", "sound", "costume", "charset"][self as usize]
    }

    fn directory_tag(self) -> &'static [u8; 4] {
        [b"DROO", b"DSCR", b"DSOU", b"DCOS", b"DCHR"][self as usize]
    }
}

/// Where a resource lies. Room 0 marks an unused number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Entry {
    /// The room that it is stored with.
    pub(crate) room: u8,
    /// How far its block is from that room's `ROOM` block.
    pub(crate) offset: u32,
}

/// How an object starts out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ObjectEntry {
    /// The actor that carries it, or 15 for the room that it is in.
    pub(crate) owner: u8,
    /// Which of its images shows; 0 for none.
    pub(crate) state: u8,
    /// Class `n` is bit `n - 1`.
    pub(crate) classes: u32,
}

impl Default for ObjectEntry {
    fn default() -> Self {
        Self {
            owner: 15,
            state: 0,
            classes: 0,
        }
    }
}

/// An array that a v6 game has from the start (`AARY`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrayEntry {
    /// The global that holds its number.
    pub variable: u16,
    /// The two sizes, as stored: each is the greatest index.
    pub bounds: [u16; 2],
}

/// The sizes of the engine's tables (`MAXS`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Global variables.
    pub(crate) variables: usize,
    /// Bit variables.
    pub(crate) bit_variables: usize,
    /// Objects in one room.
    pub local_objects: usize,
    /// Strings (v5) or arrays (v6).
    pub arrays: usize,
    /// Verb slots.
    pub(crate) verbs: usize,
    /// Objects carried.
    pub(crate) inventory: usize,
}

const V5_MAXS: [u16; 9] = [800, 16, 2048, 200, 50, 2, 100, 50, 80];
const V6_MAXS: [u16; 15] = [
    800, 16, 2048, 200, 50, 0, 100, 50, 80, 2, 200, 2, 2, 2, 1000,
];

/// A parsed index file, which can be changed and written back.
#[derive(Clone, Debug)]
pub struct Index {
    /// The words of `MAXS`, whose count tells the version.
    maxs: Vec<u16>,
    directories: [Vec<Entry>; 5],
    /// Every object, by number.
    pub(crate) objects: Vec<ObjectEntry>,
    /// Each block's tag in file order, with the bytes that no field above accounts for.
    layout: Vec<(Tag, Vec<u8>)>,
}

impl Index {
    /// The index of a game with nothing in it yet.
    pub fn empty(version: Version) -> Self {
        let (maxs, arrays): (&[u16], _) = match version {
            Version::V5 => (&V5_MAXS, None),
            Version::V6 => (&V6_MAXS, Some((Tag(*b"AARY"), vec![0, 0]))),
        };
        let parsed = [b"MAXS"]
            .into_iter()
            .chain(Kind::ALL.map(Kind::directory_tag))
            .chain([b"DOBJ"]);
        let room_names = (Tag(*b"RNAM"), vec![0]);
        Self {
            maxs: maxs.to_vec(),
            directories: [100, 200, 2, 2, 2].map(|count| vec![Entry::default(); count]),
            objects: vec![ObjectEntry::default(); 1000],
            layout: [room_names]
                .into_iter()
                .chain(parsed.map(|tag| (Tag(*tag), vec![])))
                .chain(arrays)
                .collect(),
        }
    }

    /// Reads an unmasked index file.
    pub(crate) fn parse(file: &[u8]) -> Result<Self, Problem> {
        let mut index = Self {
            maxs: vec![],
            directories: Default::default(),
            objects: vec![],
            layout: vec![],
        };
        let mut blocks = Blocks::of(file);
        for block in &mut blocks {
            let repeated = index.layout.iter().any(|(tag, _)| *tag == block.tag());
            if repeated || index.layout.len() == MAX_INDEX_BLOCKS {
                return Err(Problem::damaged(
                    block.position(),
                    format!("one {} block too many", block.tag()),
                ));
            }
            let used = index.read(block).ok_or_else(|| {
                Problem::damaged(
                    block.position(),
                    format!("{} is shorter than its count says", block.tag()),
                )
            })?;
            index
                .layout
                .push((block.tag(), block.body()[used..].to_vec()));
        }
        Problem::unless_ended(&blocks)?;
        if index
            .layout
            .iter()
            .any(|(tag, _)| *tag == b"DIRI" || *tag == b"DLFL")
        {
            return Err(Problem::Unsupported(super::detect::HUMONGOUS));
        }
        let needed = [b"MAXS", b"DROO", b"DSCR", b"DOBJ"];
        if let Some(tag) = needed
            .into_iter()
            .find(|tag| index.layout.iter().all(|(found, _)| found != tag))
        {
            return Err(Problem::Truncated {
                offset: file.len(),
                what: format!("its {} block", Tag(*tag)),
            });
        }
        if ![V5_MAXS.len(), V6_MAXS.len()].contains(&index.maxs.len()) {
            return Err(Problem::Unsupported(
                "a SCUMM game whose MAXS block is neither v5's nor v6's",
            ));
        }
        Ok(index)
    }

    /// Takes in one block, and says how much of its body that used.
    fn read(&mut self, block: Block) -> Option<usize> {
        if block.tag() == b"MAXS" {
            self.maxs = (0..).map_while(|at| block.word(2 * at)).collect();
            return Some(2 * self.maxs.len());
        }
        let kind = Kind::ALL
            .into_iter()
            .find(|kind| block.tag() == kind.directory_tag());
        if kind.is_none() && block.tag() != b"DOBJ" {
            return Some(0);
        }
        // Directories and DOBJ have one shape: a count, a column of bytes, a column of 32-bit words.
        let count = usize::from(block.word(0)?);
        let (bytes, words) = block.body().get(2..2 + 5 * count)?.split_at(count);
        let words = words
            .chunks_exact(4)
            .map(|word| u32::from_le_bytes([word[0], word[1], word[2], word[3]]));
        let rows = bytes.iter().copied().zip(words);
        match kind {
            Some(kind) => {
                self.directories[kind as usize] =
                    rows.map(|(room, offset)| Entry { room, offset }).collect()
            }
            None => {
                let object = |(byte, classes)| ObjectEntry {
                    owner: byte & 15,
                    state: byte >> 4,
                    classes,
                };
                self.objects = rows.map(object).collect();
            }
        }
        Some(2 + 5 * count)
    }

    /// The unmasked file.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let blocks = self
            .layout
            .iter()
            .map(|(tag, surplus)| block(&tag.0, &[&self.body(*tag)[..], surplus].concat()));
        blocks.flatten().collect()
    }

    fn body(&self, tag: Tag) -> Vec<u8> {
        if let Some(kind) = Kind::ALL
            .into_iter()
            .find(|kind| tag == kind.directory_tag())
        {
            return columns(
                self.directory(kind)
                    .iter()
                    .map(|entry| (entry.room, entry.offset)),
            );
        }
        match &tag.0 {
            b"MAXS" => self
                .maxs
                .iter()
                .flat_map(|word| word.to_le_bytes())
                .collect(),
            b"DOBJ" => columns(
                self.objects
                    .iter()
                    .map(|it| (it.state << 4 | it.owner & 15, it.classes)),
            ),
            _ => vec![],
        }
    }

    /// Which engine the game is for.
    pub(crate) fn version(&self) -> Version {
        if self.maxs.len() == V5_MAXS.len() {
            Version::V5
        } else {
            Version::V6
        }
    }

    /// The sizes of the engine's tables. v5 stores only some of them.
    pub(crate) fn limits(&self) -> Limits {
        let word = |at: usize| usize::from(self.maxs[at]);
        let stored = self.version() == Version::V6;
        Limits {
            variables: word(0),
            bit_variables: word(2),
            local_objects: word(3),
            arrays: if stored { word(4) } else { 50 },
            verbs: if stored { word(6) } else { 100 },
            inventory: word(8),
        }
    }

    /// Sets the size of a table by its name in `.limit`, and says whether there is such a table.
    pub(crate) fn set_limit(&mut self, name: &str, size: u16) -> bool {
        let at = match (name, self.version()) {
            ("variables", _) => 0,
            ("bit_variables", _) => 2,
            ("local_objects", _) => 3,
            ("arrays", Version::V6) => 4,
            ("verbs", Version::V6) => 6,
            ("floating_objects", Version::V6) => 7,
            ("inventory", _) => 8,
            _ => return false,
        };
        self.maxs[at] = size;
        true
    }

    /// Copies the lengths of the directories into `MAXS`, where the engine expects them again.
    pub(crate) fn recount(&mut self) {
        let [rooms, scripts, sounds, costumes, charsets] =
            self.directories.each_ref().map(|it| it.len() as u16);
        match self.version() {
            Version::V5 => self.maxs[5] = charsets,
            Version::V6 => {
                let objects = self.objects.len() as u16;
                self.maxs[9..]
                    .copy_from_slice(&[rooms, scripts, sounds, charsets, costumes, objects]);
            }
        }
    }

    /// Where each resource of a kind lies, by number.
    pub(crate) fn directory(&self, kind: Kind) -> &[Entry] {
        &self.directories[kind as usize]
    }

    /// A resource's entry. The directory grows to hold it.
    pub(crate) fn entry_mut(&mut self, kind: Kind, number: u16) -> &mut Entry {
        let directory = &mut self.directories[kind as usize];
        directory.resize(
            directory.len().max(usize::from(number) + 1),
            Entry::default(),
        );
        &mut directory[usize::from(number)]
    }

    /// An object's entry. The table grows to hold it.
    pub(crate) fn object_mut(&mut self, number: u16) -> &mut ObjectEntry {
        self.objects.resize(
            self.objects.len().max(usize::from(number) + 1),
            ObjectEntry::default(),
        );
        &mut self.objects[usize::from(number)]
    }

    fn raw(&self, tag: &[u8; 4]) -> &[u8] {
        self.layout
            .iter()
            .find(|(found, _)| *found == tag)
            .map_or(&[], |(_, body)| body)
    }

    /// The arrays that exist before the boot script runs.
    pub fn arrays(&self) -> Vec<ArrayEntry> {
        let entries = self.raw(b"AARY").chunks_exact(8).map(|row| {
            let word = |at: usize| u16::from_le_bytes([row[2 * at], row[2 * at + 1]]);
            ArrayEntry {
                variable: word(0),
                bounds: [word(1), word(2)],
            }
        });
        entries.take_while(|entry| entry.variable != 0).collect()
    }

    /// The name that the game's authors gave a room, if they left it in.
    pub(crate) fn room_name(&self, room: u8) -> Option<String> {
        let row = self
            .raw(b"RNAM")
            .chunks_exact(10)
            .find(|row| row[0] == room)?;
        let name: Vec<u8> = row[1..]
            .iter()
            .map(|byte| !byte)
            .take_while(|&byte| byte != 0)
            .collect();
        Some(name.escape_ascii().to_string())
    }
}

/// Real index files have at most a dozen blocks.
const MAX_INDEX_BLOCKS: usize = 64;

fn columns(rows: impl ExactSizeIterator<Item = (u8, u32)> + Clone) -> Vec<u8> {
    let count = (rows.len() as u16).to_le_bytes();
    let bytes = rows.clone().map(|(byte, _)| byte);
    count
        .into_iter()
        .chain(bytes)
        .chain(rows.flat_map(|(_, word)| word.to_le_bytes()))
        .collect()
}
