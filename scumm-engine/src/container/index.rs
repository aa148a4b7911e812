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

    /// The kinds that are stored beside a room, and found through the index.
    pub(crate) const BESIDE_ROOMS: [Kind; 4] =
        [Kind::Script, Kind::Sound, Kind::Costume, Kind::Charset];

    /// The tag of such a resource's block.
    pub(crate) fn tag(self) -> &'static [u8; 4] {
        match self {
            Kind::Room => b"ROOM",
            Kind::Script => b"SCRP",
            Kind::Sound => b"SOUN",
            Kind::Costume => b"COST",
            Kind::Charset => b"CHAR",
        }
    }

    /// Its name in messages and in the text form.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Kind::Room => "room",
            Kind::Script => "script",
            Kind::Sound => "sound",
            Kind::Costume => "costume",
            Kind::Charset => "charset",
        }
    }

    /// The kind whose directory has this tag.
    fn with_directory(tag: Tag) -> Option<Kind> {
        Kind::ALL
            .into_iter()
            .find(|kind| tag == kind.directory_tag())
    }

    fn directory_tag(self) -> &'static [u8; 4] {
        match self {
            Kind::Room => b"DROO",
            Kind::Script => b"DSCR",
            Kind::Sound => b"DSOU",
            Kind::Costume => b"DCOS",
            Kind::Charset => b"DCHR",
        }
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

/// The owner of an object that lies in its room.
pub(crate) const OWNED_BY_ROOM: u8 = 15;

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
            owner: OWNED_BY_ROOM,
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

/// What `MAXS` holds in a game that has not asked for other sizes.
const V5_MAXS: [u16; 9] = [800, 16, 2048, 200, 50, 2, 100, 50, 80];
const V6_MAXS: [u16; 15] = [
    800, 16, 2048, 200, 50, 0, 100, 50, 80, 2, 200, 2, 2, 2, 1000,
];

/// Which word of `MAXS` is which.
mod maxs {
    pub(super) const VARIABLES: usize = 0;
    pub(super) const BIT_VARIABLES: usize = 2;
    pub(super) const LOCAL_OBJECTS: usize = 3;
    pub(super) const V6_ARRAYS: usize = 4;
    pub(super) const V5_CHARSETS: usize = 5;
    pub(super) const V6_VERBS: usize = 6;
    pub(super) const V6_FLOATING_OBJECTS: usize = 7;
    pub(super) const INVENTORY: usize = 8;
    /// From here v6 repeats the lengths of its directories.
    pub(super) const V6_COUNTS: usize = 9;
}

/// The sizes that v5 does not store.
const V5_STRINGS: usize = 50;
const V5_VERBS: usize = 100;

/// How many objects a game starts with room for.
const FIRST_OBJECTS: usize = 1000;
/// Real index files have at most a dozen blocks.
const MAX_INDEX_BLOCKS: usize = 64;
/// The bytes of a row of `AARY`: the variable, two bounds and a type.
const ARRAY_ROW: usize = 8;
/// The bytes of a row of `RNAM`: the room, and nine for its name.
const ROOM_NAME_ROW: usize = 10;

/// A parsed index file, which can be changed and written back.
#[derive(Clone, Debug)]
pub struct Index {
    /// The words of `MAXS`, whose count tells the version.
    maxs: Vec<u16>,
    /// A directory for each [`Kind`].
    directories: [Vec<Entry>; 5],
    /// Every object, by number.
    pub(crate) objects: Vec<ObjectEntry>,
    /// Its blocks, in file order.
    blocks: Vec<IndexBlock>,
}

#[derive(Clone, Debug)]
struct IndexBlock {
    tag: Tag,
    /// The bytes at the end of its body that no field of [`Index`] accounts for.
    unparsed: Vec<u8>,
}

impl Index {
    /// The index of a game with nothing in it yet.
    pub fn empty(version: Version) -> Self {
        let directory = |kind| match kind {
            Kind::Room => vec![Entry::default(); 100],
            Kind::Script => vec![Entry::default(); 200],
            _ => vec![Entry::default(); 2],
        };
        let mut index = Self {
            maxs: V5_MAXS.to_vec(),
            directories: Kind::ALL.map(directory),
            objects: vec![ObjectEntry::default(); FIRST_OBJECTS],
            blocks: vec![],
        };

        // The lists of names and of arrays each end with a zero.
        index.add_block(Tag(*b"RNAM"), &[0]);
        index.add_block(Tag(*b"MAXS"), &[]);
        for kind in Kind::ALL {
            index.add_block(Tag(*kind.directory_tag()), &[]);
        }
        index.add_block(Tag(*b"DOBJ"), &[]);
        if version == Version::V6 {
            index.maxs = V6_MAXS.to_vec();
            index.add_block(Tag(*b"AARY"), &[0, 0]);
        }
        index
    }

    fn add_block(&mut self, tag: Tag, unparsed: &[u8]) {
        self.blocks.push(IndexBlock {
            tag,
            unparsed: unparsed.to_vec(),
        });
    }

    fn block(&self, tag: &[u8; 4]) -> Option<&IndexBlock> {
        self.blocks.iter().find(|block| block.tag == tag)
    }

    /// Reads an unmasked index file.
    pub(crate) fn parse(file: &[u8]) -> Result<Self, Problem> {
        let mut index = Self {
            maxs: vec![],
            directories: Default::default(),
            objects: vec![],
            blocks: vec![],
        };

        let mut blocks = Blocks::of(file);
        for block in &mut blocks {
            let tag = block.tag();
            if index.block(&tag.0).is_some() || index.blocks.len() == MAX_INDEX_BLOCKS {
                return Err(Problem::damaged(
                    block.position(),
                    format!("one {tag} block too many"),
                ));
            }
            let Some(used) = index.read(block) else {
                let what = format!("{tag} is shorter than its count says");
                return Err(Problem::damaged(block.position(), what));
            };
            index.add_block(tag, &block.body()[used..]);
        }
        Problem::unless_ended(&blocks)?;

        index.check_blocks(file.len())?;
        Ok(index)
    }

    /// Checks that the blocks are those of a v5 or v6 game.
    fn check_blocks(&self, file_length: usize) -> Result<(), Problem> {
        if self.block(b"DIRI").is_some() || self.block(b"DLFL").is_some() {
            return Err(Problem::Unsupported(super::detect::HUMONGOUS));
        }
        for tag in [b"MAXS", b"DROO", b"DSCR", b"DOBJ"] {
            if self.block(tag).is_none() {
                let what = format!("its {} block", Tag(*tag));
                return Err(Problem::Truncated {
                    offset: file_length,
                    what,
                });
            }
        }
        if ![V5_MAXS.len(), V6_MAXS.len()].contains(&self.maxs.len()) {
            return Err(Problem::Unsupported(
                "a SCUMM game whose MAXS block is neither v5's nor v6's",
            ));
        }
        Ok(())
    }

    /// Takes in one block, and says how much of its body that used.
    fn read(&mut self, block: Block) -> Option<usize> {
        if block.tag() == b"MAXS" {
            self.maxs = (0..).map_while(|word| block.word(2 * word)).collect();
            Some(2 * self.maxs.len())
        } else if block.tag() == b"DOBJ" {
            let rows = read_rows(block)?;
            self.objects = rows.iter().map(Row::to_object).collect();
            Some(table_bytes(rows.len()))
        } else if let Some(kind) = Kind::with_directory(block.tag()) {
            let rows = read_rows(block)?;
            self.directories[kind as usize] = rows.iter().map(Row::to_entry).collect();
            Some(table_bytes(rows.len()))
        } else {
            Some(0)
        }
    }

    /// The unmasked file.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut file = Vec::new();
        for IndexBlock { tag, unparsed } in &self.blocks {
            let mut body = self.parsed_part(*tag);
            body.extend(unparsed);
            file.extend(block(&tag.0, &body));
        }
        file
    }

    /// The reverse of [`Index::read`].
    fn parsed_part(&self, tag: Tag) -> Vec<u8> {
        if tag == b"MAXS" {
            self.maxs
                .iter()
                .flat_map(|word| word.to_le_bytes())
                .collect()
        } else if tag == b"DOBJ" {
            write_rows(self.objects.iter().map(Row::of_object).collect())
        } else if let Some(kind) = Kind::with_directory(tag) {
            write_rows(self.directory(kind).iter().map(Row::of_entry).collect())
        } else {
            vec![]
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
        let size = |word: usize| usize::from(self.maxs[word]);
        let is_v6 = self.version() == Version::V6;
        Limits {
            variables: size(maxs::VARIABLES),
            bit_variables: size(maxs::BIT_VARIABLES),
            local_objects: size(maxs::LOCAL_OBJECTS),
            arrays: if is_v6 {
                size(maxs::V6_ARRAYS)
            } else {
                V5_STRINGS
            },
            verbs: if is_v6 {
                size(maxs::V6_VERBS)
            } else {
                V5_VERBS
            },
            inventory: size(maxs::INVENTORY),
        }
    }

    /// Sets the size of a table by its name in `.limit`, and says whether there is such a table.
    pub(crate) fn set_limit(&mut self, name: &str, size: u16) -> bool {
        let word = match (name, self.version()) {
            ("variables", _) => maxs::VARIABLES,
            ("bit_variables", _) => maxs::BIT_VARIABLES,
            ("local_objects", _) => maxs::LOCAL_OBJECTS,
            ("arrays", Version::V6) => maxs::V6_ARRAYS,
            ("verbs", Version::V6) => maxs::V6_VERBS,
            ("floating_objects", Version::V6) => maxs::V6_FLOATING_OBJECTS,
            ("inventory", _) => maxs::INVENTORY,
            _ => return false,
        };
        self.maxs[word] = size;
        true
    }

    /// Copies the lengths of the directories into `MAXS`, where the engine expects them again.
    pub(crate) fn recount(&mut self) {
        let [rooms, scripts, sounds, costumes, charsets] =
            Kind::ALL.map(|kind| self.directory(kind).len() as u16);
        let objects = self.objects.len() as u16;
        match self.version() {
            Version::V5 => self.maxs[maxs::V5_CHARSETS] = charsets,
            Version::V6 => {
                let counts = [rooms, scripts, sounds, charsets, costumes, objects];
                self.maxs[maxs::V6_COUNTS..].copy_from_slice(&counts);
            }
        }
    }

    /// Where each resource of a kind lies, by number.
    pub(crate) fn directory(&self, kind: Kind) -> &[Entry] {
        &self.directories[kind as usize]
    }

    /// A resource's entry. The directory grows to hold it.
    pub(crate) fn entry_mut(&mut self, kind: Kind, number: u16) -> &mut Entry {
        grow_to(&mut self.directories[kind as usize], number)
    }

    /// An object's entry. The table grows to hold it.
    pub(crate) fn object_mut(&mut self, number: u16) -> &mut ObjectEntry {
        grow_to(&mut self.objects, number)
    }

    /// The rows of a block that is kept as it was read.
    fn unparsed_rows<const N: usize>(&self, tag: &[u8; 4]) -> &[[u8; N]] {
        let Some(block) = self.block(tag) else {
            return &[];
        };
        let (rows, _) = block.unparsed.as_chunks();
        rows
    }

    /// The arrays that exist before the boot script runs.
    pub fn arrays(&self) -> Vec<ArrayEntry> {
        let mut arrays = Vec::new();
        for row in self.unparsed_rows::<ARRAY_ROW>(b"AARY") {
            let word = |index: usize| u16::from_le_bytes([row[2 * index], row[2 * index + 1]]);
            let [variable, first_bound, second_bound] = std::array::from_fn(word);
            if variable == 0 {
                break;
            }
            arrays.push(ArrayEntry {
                variable,
                bounds: [first_bound, second_bound],
            });
        }
        arrays
    }

    /// The name that the game's authors gave a room, if they left it in.
    pub(crate) fn room_name(&self, room: u8) -> Option<String> {
        for [number, inverted @ ..] in self.unparsed_rows::<ROOM_NAME_ROW>(b"RNAM") {
            if *number == room {
                let letters = inverted.iter().map(|byte| !byte);
                let name: Vec<u8> = letters.take_while(|&byte| byte != 0).collect();
                return Some(name.escape_ascii().to_string());
            }
        }
        None
    }
}

/// An entry of a table, which is lengthened if it has none of that number.
fn grow_to<T: Clone + Default>(table: &mut Vec<T>, number: u16) -> &mut T {
    let index = usize::from(number);
    if table.len() <= index {
        table.resize(index + 1, T::default());
    }
    &mut table[index]
}

/// Directories and `DOBJ` have one shape: a count, a column of bytes, and a column of 32-bit words.
struct Row {
    byte: u8,
    word: u32,
}

impl Row {
    fn of_entry(entry: &Entry) -> Row {
        Row {
            byte: entry.room,
            word: entry.offset,
        }
    }

    fn to_entry(&self) -> Entry {
        Entry {
            room: self.byte,
            offset: self.word,
        }
    }

    /// An object's state and owner have four bits each.
    fn of_object(object: &ObjectEntry) -> Row {
        Row {
            byte: (object.state << 4) | (object.owner & 0x0F),
            word: object.classes,
        }
    }

    fn to_object(&self) -> ObjectEntry {
        ObjectEntry {
            owner: self.byte & 0x0F,
            state: self.byte >> 4,
            classes: self.word,
        }
    }
}

/// The bytes of a table of so many rows.
fn table_bytes(rows: usize) -> usize {
    size_of::<u16>() + rows * (size_of::<u8>() + size_of::<u32>())
}

fn read_rows(block: Block) -> Option<Vec<Row>> {
    let count = usize::from(block.word(0)?);
    let columns = block.body().get(size_of::<u16>()..table_bytes(count))?;
    let (bytes, words) = columns.split_at(count);
    let (words, _) = words.as_chunks();

    let row = |(&byte, &word)| Row {
        byte,
        word: u32::from_le_bytes(word),
    };
    Some(bytes.iter().zip(words).map(row).collect())
}

fn write_rows(rows: Vec<Row>) -> Vec<u8> {
    let mut body = (rows.len() as u16).to_le_bytes().to_vec();
    body.extend(rows.iter().map(|row| row.byte));
    body.extend(rows.iter().flat_map(|row| row.word.to_le_bytes()));
    body
}
