//! From assembled scripts and other blocks to a game's files.

use std::collections::BTreeMap;

use vm_core::source::SourceMap;
use vm_core::{CodeId, Position};

use super::Dialect;
use super::code::Code;
use crate::author::{self, Art, Author};
use crate::container::{
    self, ANY_VERB, Bundle, Container, FileNames, Index, Kind, ScriptName, Version, block,
    verb_code_start,
};

/// The rows of one object's verb table.
pub(super) const VERB_ROWS: usize = 255;
/// The font that the engine loads as it boots.
const BOOT_FONT: u16 = 1;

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
    /// The opcode that ends a script.
    stop: u8,
}

/// A room, and all that is stored with it.
pub(super) struct Room {
    pub(crate) number: u8,
    /// Whether it is copied from a game, and so gets nothing added or moved.
    is_copied: bool,
    /// What goes into the `ROOM` block.
    inside: Vec<Piece>,
    /// What follows it.
    beside: Vec<Piece>,
}

/// Something that takes a place in the data file.
pub(super) enum Piece {
    Script(Box<Unit>),
    /// Whole blocks, and the resource that they are, if they are one.
    Bytes(Option<(Kind, u16)>, Vec<u8>),
}

/// One script.
pub(super) struct Unit {
    pub(crate) name: ScriptName,
    /// The constant that gave its number, if one did.
    pub(crate) title: Option<String>,
    pub(crate) code: Code,
    pub(crate) object: Object,
    /// The names of its locals. An object may have a set for each verb.
    pub(crate) locals: Vec<LocalNames>,
}

/// Names for `l0`, `l1` and so on, which hold from an offset in the code up to the next such set.
#[derive(Clone)]
pub(super) struct LocalNames {
    pub(crate) from: usize,
    pub(crate) names: Vec<String>,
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

impl Piece {
    /// A script whose code is ready.
    pub(crate) fn script(name: ScriptName, code: &[u8]) -> Self {
        let mut unit = Unit::new(name);
        unit.code = Code::of(code);
        Piece::Script(Box::new(unit))
    }

    fn script_name(&self) -> Option<ScriptName> {
        match self {
            Piece::Script(unit) => Some(unit.name),
            Piece::Bytes(..) => None,
        }
    }

    /// The entry that the index has for it, if it has one.
    fn resource(&self) -> Option<(Kind, u16)> {
        match self {
            Piece::Bytes(resource, _) => *resource,
            Piece::Script(unit) => match unit.name {
                ScriptName::Global(number) => Some((Kind::Script, number)),
                _ => None,
            },
        }
    }

    fn blocks(&self, art: &Art) -> Result<Vec<u8>, String> {
        match self {
            Piece::Bytes(_, bytes) => Ok(bytes.clone()),
            Piece::Script(unit) => unit.block(art),
        }
    }
}

impl Room {
    pub(crate) fn new(number: u8, is_copied: bool) -> Self {
        Self {
            number,
            is_copied,
            inside: vec![],
            beside: vec![],
        }
    }

    /// Gives a room that was written by hand the blocks that the engine expects, in the usual
    /// order.
    fn complete(&mut self, stop: u8) {
        let names: Vec<ScriptName> = self.inside.iter().filter_map(Piece::script_name).collect();
        for needed in [
            ScriptName::Exit(self.number),
            ScriptName::Entry(self.number),
        ] {
            if !names.contains(&needed) {
                self.inside.push(Piece::script(needed, &[stop]));
            }
        }

        let locals = names
            .iter()
            .filter(|name| matches!(name, ScriptName::Local(..)));
        let count = block(b"NLSC", &(locals.count() as u16).to_le_bytes());
        self.inside.push(Piece::Bytes(None, count));

        self.inside.sort_by_key(|piece| match piece.script_name() {
            Some(ScriptName::Verbs(..)) => 0,
            Some(ScriptName::Exit(_)) => 1,
            Some(ScriptName::Entry(_)) => 2,
            None => 3,
            Some(_) => 4,
        });
    }

    /// Its `ROOM` block, and the blocks that follow that.
    fn bundle(&self, art: &Art) -> Result<Bundle, String> {
        let mut inside = art.rooms.get(&self.number).cloned().unwrap_or_default();
        for piece in &self.inside {
            inside.extend(piece.blocks(art)?);
        }

        let mut blocks = vec![(None, block(b"ROOM", &inside))];
        for piece in &self.beside {
            blocks.push((piece.resource(), piece.blocks(art)?));
        }
        Ok(Bundle {
            room: self.number,
            blocks,
        })
    }
}

impl Unit {
    pub(crate) fn new(name: ScriptName) -> Self {
        Self {
            name,
            title: None,
            code: Code::of(&[]),
            object: Object::default(),
            locals: vec![],
        }
    }

    /// Notes the name of the next local. Local 0 begins a new set.
    pub(crate) fn name_local(&mut self, name: &str, number: usize) {
        match self.locals.last_mut() {
            Some(set) if number > 0 => set.names.push(name.to_owned()),
            _ => self.locals.push(LocalNames {
                from: self.code.bytes.len(),
                names: vec![name.to_owned()],
            }),
        }
    }

    /// The offset that users see for the code's first byte.
    fn start(&self) -> usize {
        if let ScriptName::Verbs(..) = self.name {
            verb_code_start(self.object.verbs.len())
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
                let Some(header) = self.object_header(number, art) else {
                    return Err(format!(
                        "object {number} is in a copied room, so it needs a `.header`"
                    ));
                };
                let Some(table) = self.verb_table() else {
                    return Err(format!("a verb of object {number} starts past byte 65535"));
                };
                object_block(&header, &[&table, code].concat(), &self.object.name)
            }
        })
    }

    /// The body of an object's `CDHD`: as the source wrote it out, or else as its art makes it.
    fn object_header(&self, number: u16, art: &Art) -> Option<Vec<u8>> {
        match &self.object.header {
            Some(rest) => Some([&number.to_le_bytes()[..], rest].concat()),
            None => Some(art.objects.get(&number)?.header.clone()),
        }
    }

    /// The rows that come before an object's code, unless an offset does not fit in one.
    fn verb_table(&self) -> Option<Vec<u8>> {
        let mut unlisted = self.object.verbs.clone();
        let mut rows = Vec::new();
        for &wanted in &self.object.order {
            if let Some(index) = unlisted.iter().position(|&(verb, _)| verb == wanted) {
                rows.push(unlisted.remove(index));
            }
        }
        // The engine takes the first row that fits, so the verb that fits all goes last.
        unlisted.sort_by_key(|&(verb, _)| verb == ANY_VERB);
        rows.extend(unlisted);

        let mut table = vec![];
        for (verb, at) in rows {
            let offset = u16::try_from(self.start() + at).ok()?;
            table.push(verb);
            table.extend(offset.to_le_bytes());
        }
        table.push(0);
        Some(table)
    }

    /// Tells the debugger where its lines and labels have gone.
    fn add_to_map(&self, code: CodeId, map: &mut SourceMap) {
        let position = |at: usize| Position {
            code,
            offset: (self.start() + at) as u32,
        };
        for (at, line) in &self.code.lines {
            map.add_line(position(*at), &line.file, line.number);
        }
        for (name, &at) in self.code.labels.iter() {
            map.add_label(name, position(at));
        }
        if let Some(title) = &self.title {
            map.add_label(title, position(0));
        }

        for (index, set) in self.locals.iter().enumerate() {
            let next = self.locals.get(index + 1);
            let end = next.map_or(self.code.bytes.len(), |next| next.from);
            if end == set.from {
                continue;
            }
            for (number, name) in set.names.iter().enumerate() {
                let scope = position(set.from)..=position(end - 1);
                map.add_local(name, &format!("l{number}"), scope);
            }
        }
    }
}

/// An `OBCD` block, from the bodies of its first two parts and the object's name.
pub(super) fn object_block(header: &[u8], verbs: &[u8], name: &[u8]) -> Vec<u8> {
    let mut body = block(b"CDHD", header);
    body.extend(block(b"VERB", verbs));
    body.extend(block(b"OBNA", &[name, &[0]].concat()));
    block(b"OBCD", &body)
}

impl Project {
    pub(crate) fn new<D: Dialect>() -> Self {
        // ScummVM chooses its engine by a file's name.
        let stem = match D::SPELLING.version {
            Version::V5 => "monkey2",
            Version::V6 => "tentacle",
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

    /// Adds to the latest room's `ROOM` block.
    pub(crate) fn add_inside_room(&mut self, piece: Piece) {
        match self.rooms.last_mut() {
            Some(room) => room.inside.push(piece),
            None => self.early.push(piece),
        }
    }

    /// Adds to what follows the latest room's `ROOM` block.
    pub(crate) fn add_beside_room(&mut self, piece: Piece) {
        match self.rooms.last_mut() {
            Some(room) => room.beside.push(piece),
            None => self.early.push(piece),
        }
    }

    /// Writes the game's files and opens them, as any other game would be.
    pub(crate) fn link(mut self) -> Result<(Container, SourceMap), String> {
        if self.rooms.is_empty() {
            self.author.begin_room(1);
            self.rooms.push(Room::new(1, false));
        }
        self.rooms[0].beside.splice(0..0, self.early.drain(..));

        let mut art = std::mem::take(&mut self.author).finish(self.index.version())?;
        self.add_objects(&art);
        self.add_resources(&mut art)?;

        let mut bundles = Vec::new();
        for room in &mut self.rooms {
            if !room.is_copied {
                room.complete(self.stop);
            }
            bundles.push(room.bundle(&art)?);
        }
        let (index, data) = container::write(self.index, &bundles);
        let game = Container::new(self.names, index, data, self.speech);
        let game = game.map_err(|error| error.to_string())?;

        map_scripts(&self.rooms, &game, &mut self.map);
        Ok((game, self.map))
    }

    /// Enters the objects that the author drew in the index.
    fn add_objects(&mut self, art: &Art) {
        let count_before = self.index.objects.len();
        for (&number, object) in &art.objects {
            *self.index.object_mut(number) = object.entry;
        }
        if self.index.objects.len() != count_before {
            self.index.recount();
        }
    }

    /// Stores the author's costumes and fonts with the first room, and a font to boot with if the
    /// game has none.
    fn add_resources(&mut self, art: &mut Art) -> Result<(), String> {
        let boot_font = (Kind::Charset, BOOT_FONT);
        let is_drawn = art.resources.contains_key(&boot_font);
        let is_copied = self.rooms.iter().any(|room| room.is_copied);
        let needs_font = !is_drawn && !is_copied && !self.has_resource(boot_font);

        for (resource, body) in std::mem::take(&mut art.resources) {
            self.add_resource(resource, &body)?;
        }
        if needs_font {
            self.add_resource(boot_font, &author::empty_font())?;
        }
        Ok(())
    }

    fn add_resource(&mut self, resource: (Kind, u16), body: &[u8]) -> Result<(), String> {
        let (kind, number) = resource;
        if self.has_resource(resource) {
            return Err(format!("there are two of {} {number}", kind.name()));
        }
        let piece = Piece::Bytes(Some(resource), block(kind.tag(), body));
        self.rooms[0].beside.push(piece);
        Ok(())
    }

    fn has_resource(&self, resource: (Kind, u16)) -> bool {
        let mut pieces = self.rooms.iter().flat_map(|room| &room.beside);
        pieces.any(|piece| piece.resource() == Some(resource))
    }
}

/// Adds every assembled script to the map, under the id that it has in the finished game.
fn map_scripts(rooms: &[Room], game: &Container, map: &mut SourceMap) {
    let mut ids = BTreeMap::new();
    for (id, script) in (0..).zip(game.scripts()) {
        ids.insert(script.name, CodeId(id));
    }

    for room in rooms {
        for piece in room.inside.iter().chain(&room.beside) {
            if let Piece::Script(unit) = piece
                && let Some(&id) = ids.get(&unit.name)
            {
                unit.add_to_map(id, map);
            }
        }
    }
}
