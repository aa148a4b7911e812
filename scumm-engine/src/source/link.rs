//! From assembled scripts and other blocks to a game's files.

use std::collections::BTreeMap;

use vm_core::source::SourceMap;
use vm_core::{CodeId, Position};

use super::Dialect;
use super::code::Code;
use crate::author::{Art, Author};
use crate::container::{
    self, Bundle, Container, FileNames, HEADER, Index, Kind, ScriptName, Version, block,
};

/// The verb that answers for all that an object has no code for.
pub(super) const ANY_VERB: u8 = 0xFF;
/// The rows of one object's verb table.
pub(super) const VERB_ROWS: usize = 255;

/// Everything that a source says.
pub(super) struct Project {
    pub(crate) names: FileNames,
    pub(crate) speech: Option<Vec<u8>>,
    pub(crate) index: Index,
    pub(crate) rooms: Vec<Room>,
    pub(crate) author: Author,
    pub(crate) map: SourceMap,
    /// What came before the first room, and is stored with it.
    early: Vec<Piece>,
    stop: u8,
}

pub(super) struct Room {
    pub(crate) number: u8,
    /// The opening blocks of a room that is copied from a game, which gets nothing added or moved.
    pub(crate) copied: Option<Vec<u8>>,
    /// What goes into the `ROOM` block.
    inside: Vec<Piece>,
    /// What follows it.
    beside: Vec<Piece>,
}

pub(super) enum Piece {
    Script(Box<Unit>),
    /// Whole blocks, and the resource that they are, if they are one.
    Bytes(Option<(Kind, u16)>, Vec<u8>),
}

/// One script.
pub(super) struct Unit {
    pub(crate) name: ScriptName,
    pub(crate) title: Option<String>,
    pub(crate) code: Code,
    pub(crate) object: Object,
}

/// What an object has besides its code.
#[derive(Default)]
pub(super) struct Object {
    pub(crate) name: Vec<u8>,
    /// The body of `CDHD`, after the object's number.
    pub(crate) header: Option<Vec<u8>>,
    /// Each verb, and where in the code it starts.
    pub(crate) verbs: Vec<(u8, usize)>,
    /// The order of the verb table, where it is not that of the code.
    pub(crate) order: Vec<u8>,
}

impl Room {
    pub(crate) fn new(number: u8, copied: Option<Vec<u8>>) -> Self {
        Self {
            number,
            copied,
            inside: vec![],
            beside: vec![],
        }
    }

    /// Gives a room that was written by hand the blocks that the engine expects, in the usual order.
    fn complete(&mut self, stop: u8) {
        let name = |piece: &Piece| {
            if let Piece::Script(unit) = piece {
                Some(unit.name)
            } else {
                None
            }
        };
        for missing in [
            ScriptName::Exit(self.number),
            ScriptName::Entry(self.number),
        ] {
            if !self.inside.iter().any(|piece| name(piece) == Some(missing)) {
                self.inside.push(Piece::Script(Box::new(Unit {
                    code: Code::of(&[stop]),
                    ..Unit::new(missing)
                })));
            }
        }
        let locals = self
            .inside
            .iter()
            .filter(|piece| matches!(name(piece), Some(ScriptName::Local(..))))
            .count();
        self.inside.push(Piece::Bytes(
            None,
            block(b"NLSC", &(locals as u16).to_le_bytes()),
        ));
        self.inside.sort_by_key(|piece| match name(piece) {
            Some(ScriptName::Verbs(..)) => 0,
            Some(ScriptName::Exit(_)) => 1,
            Some(ScriptName::Entry(_)) => 2,
            None => 3,
            Some(_) => 4,
        });
    }
}

impl Unit {
    pub(crate) fn new(name: ScriptName) -> Self {
        Self {
            name,
            title: None,
            code: Code::of(&[]),
            object: Object::default(),
        }
    }

    /// The offset that users see for the code's first byte.
    fn start(&self) -> usize {
        if let ScriptName::Verbs(..) = self.name {
            HEADER + 3 * self.object.verbs.len() + 1
        } else {
            0
        }
    }

    fn block(&self, art: &Art) -> Result<Vec<u8>, String> {
        let code = &self.code.bytes[..];
        Ok(match self.name {
            ScriptName::Global(_) => block(b"SCRP", code),
            ScriptName::Entry(_) => block(b"ENCD", code),
            ScriptName::Exit(_) => block(b"EXCD", code),
            ScriptName::Local(_, number) => block(b"LSCR", &[&[number], code].concat()),
            ScriptName::Verbs(_, number) => {
                let written = self
                    .object
                    .header
                    .as_ref()
                    .map(|rest| [&number.to_le_bytes()[..], rest].concat());
                let header = written.or_else(|| Some(art.objects.get(&number)?.0.clone()));
                let header = header.ok_or(format!(
                    "object {number} is in a copied room, so it needs a `.header`"
                ))?;
                let table = self
                    .verb_table()
                    .ok_or(format!("a verb of object {number} starts past byte 65535"))?;
                object_block(&header, &[&table, code].concat(), &self.object.name)
            }
        })
    }

    fn verb_table(&self) -> Option<Vec<u8>> {
        let mut unlisted = self.object.verbs.clone();
        let mut take =
            |verb| Some(unlisted.remove(unlisted.iter().position(|&(other, _)| other == verb)?));
        let mut verbs: Vec<_> = self
            .object
            .order
            .iter()
            .filter_map(|&verb| take(verb))
            .collect();
        // The engine takes the first row that fits, so the verb that fits all goes last.
        unlisted.sort_by_key(|&(verb, _)| verb == ANY_VERB);
        verbs.extend(unlisted);
        let mut table = vec![];
        for (verb, at) in verbs {
            table.push(verb);
            table.extend(u16::try_from(self.start() + at).ok()?.to_le_bytes());
        }
        table.push(0);
        Some(table)
    }

    fn add_to_map(&self, code: CodeId, map: &mut SourceMap) {
        let position = |at: usize| Position {
            code,
            offset: (self.start() + at) as u32,
        };
        self.code
            .lines
            .iter()
            .for_each(|(at, line)| map.add_line(position(*at), &line.file, line.number));
        self.code
            .labels
            .iter()
            .for_each(|(name, &at)| map.add_label(name, position(at)));
        self.title
            .iter()
            .for_each(|title| map.add_label(title, position(0)));
    }
}

/// An `OBCD` block, from the bodies of its first two parts and the object's name.
pub(super) fn object_block(header: &[u8], verbs: &[u8], name: &[u8]) -> Vec<u8> {
    block(
        b"OBCD",
        &[
            block(b"CDHD", header),
            block(b"VERB", verbs),
            block(b"OBNA", &[name, &[0]].concat()),
        ]
        .concat(),
    )
}

impl Project {
    pub(crate) fn new<D: Dialect>() -> Self {
        // ScummVM chooses its engine by a file's name.
        let stem = if D::SPELLING.version == Version::V5 {
            "monkey2"
        } else {
            "tentacle"
        };
        let mut index = Index::empty(D::SPELLING.version);
        index.recount();
        Self {
            names: FileNames {
                index: format!("{stem}.000"),
                data: format!("{stem}.001"),
                speech: None,
            },
            speech: None,
            index,
            rooms: vec![],
            author: Author::default(),
            map: SourceMap::default(),
            early: vec![],
            stop: D::STOP,
        }
    }

    /// Adds to the latest room: `beside` its `ROOM` block, or inside it.
    pub(crate) fn add(&mut self, piece: Piece, beside: bool) {
        match self.rooms.last_mut() {
            None => self.early.push(piece),
            Some(room) if beside => room.beside.push(piece),
            Some(room) => room.inside.push(piece),
        }
    }

    pub(crate) fn link(mut self) -> Result<(Container, SourceMap), String> {
        if self.rooms.is_empty() {
            self.author.begin_room(1);
            self.rooms.push(Room::new(1, None));
        }
        let mut art = std::mem::take(&mut self.author).finish(self.index.version())?;
        self.add_art(&mut art)?;
        let bundles: Result<Vec<_>, _> = self.rooms.iter().map(|room| bundle(room, &art)).collect();
        let (index, data) = container::write(self.index, &bundles?);
        let game = Container::new(self.names, index, data, self.speech)
            .map_err(|error| error.to_string())?;
        let ids: BTreeMap<ScriptName, u32> = game
            .scripts()
            .iter()
            .map(|script| script.name)
            .zip(0..)
            .collect();
        for piece in self
            .rooms
            .iter()
            .flat_map(|room| room.inside.iter().chain(&room.beside))
        {
            if let Piece::Script(unit) = piece
                && let Some(&id) = ids.get(&unit.name)
            {
                unit.add_to_map(CodeId(id), &mut self.map);
            }
        }
        Ok((game, self.map))
    }

    /// Adds what the author drew, and whatever else a game needs to boot.
    fn add_art(&mut self, art: &mut Art) -> Result<(), String> {
        let objects = self.index.objects.len();
        art.objects
            .iter()
            .for_each(|(&number, (_, entry))| *self.index.object_mut(number) = *entry);
        if self.index.objects.len() != objects {
            self.index.recount();
        }
        self.rooms[0].beside.splice(0..0, self.early.drain(..));
        let has = |rooms: &[Room], entry| {
            rooms
                .iter()
                .flat_map(|room| &room.beside)
                .any(|it| matches!(it, Piece::Bytes(Some(it), _) if *it == entry))
        };
        let first_font = (Kind::Charset, 1);
        let drawn = art
            .resources
            .iter()
            .any(|&(kind, number, _)| (kind, number) == first_font);
        if !drawn
            && !has(&self.rooms, first_font)
            && self.rooms.iter().all(|room| room.copied.is_none())
        {
            art.resources.push((Kind::Charset, 1, empty_font()));
        }
        for (kind, number, body) in art.resources.drain(..) {
            if has(&self.rooms, (kind, number)) {
                return Err(format!("there are two of {} {number}", kind.name()));
            }
            self.rooms[0]
                .beside
                .push(Piece::Bytes(Some((kind, number)), block(kind.tag(), &body)));
        }
        self.rooms
            .iter_mut()
            .filter(|room| room.copied.is_none())
            .for_each(|room| room.complete(self.stop));
        Ok(())
    }
}

fn bundle(room: &Room, art: &Art) -> Result<Bundle, String> {
    let block_of = |piece: &Piece| match piece {
        Piece::Bytes(entry, bytes) => Ok((*entry, bytes.clone())),
        Piece::Script(unit) => {
            let entry = if let ScriptName::Global(number) = unit.name {
                Some((Kind::Script, number))
            } else {
                None
            };
            unit.block(art).map(|bytes| (entry, bytes))
        }
    };
    let mut inside = room
        .copied
        .as_ref()
        .or(art.rooms.get(&room.number))
        .cloned()
        .unwrap_or_default();
    for piece in &room.inside {
        inside.extend(block_of(piece)?.1);
    }
    let first = Ok((None, block(b"ROOM", &inside)));
    let blocks = [first]
        .into_iter()
        .chain(room.beside.iter().map(block_of))
        .collect::<Result<_, _>>()?;
    Ok(Bundle {
        room: room.number,
        blocks,
    })
}

/// The engine loads font 1 as it boots. This one has 256 characters, none of them with a picture.
fn empty_font() -> Vec<u8> {
    let (format, colors, depth_and_height) = ([0x63, 0x03], 1..16, [1, 8]);
    let characters = 256u16.to_le_bytes().into_iter().chain([0; 4 * 256]);
    let font: Vec<u8> = format
        .into_iter()
        .chain(colors)
        .chain(depth_and_height)
        .chain(characters)
        .collect();
    [&(font.len() as u32 - 11).to_le_bytes()[..], &font].concat()
}
