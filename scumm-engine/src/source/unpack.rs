//! From a game to a source folder: a file of text for each room, and the other blocks as they are.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::ops::Range;

use vm_core::File;
use vm_core::source::Source;

use super::Dialect;
use super::lifted::Role;
use super::link::object_block;
use super::listing::{Wording, heading, is_expressible, list_directive};
use crate::container::{
    Block, Container, Entry, HEADER, Index, Kind, Script, ScriptName, verb_code_start,
};

/// A source folder while it is being written.
struct Unpacker<'a> {
    game: &'a Container,
    wording: &'a mut dyn Wording,
    files: Vec<File>,
    /// The game's index, less each entry that building will fill in again.
    index: Index,
    /// What the index lists, by its position in the data file.
    resources: BTreeMap<usize, Resource<'a>>,
}

#[derive(Clone, Copy)]
struct Resource<'a> {
    kind: Kind,
    number: u16,
    block: Block<'a>,
}

/// The files of a folder that builds into this game.
pub(super) fn unpack<D: Dialect>(game: &Container, wording: &mut dyn Wording) -> Vec<File> {
    let mut resources = BTreeMap::new();
    for kind in Kind::BESIDE_ROOMS {
        for (number, block) in game.resources(kind) {
            resources.insert(
                block.position(),
                Resource {
                    kind,
                    number,
                    block,
                },
            );
        }
    }
    let mut unpacker = Unpacker {
        game,
        wording,
        files: vec![],
        index: game.index().clone(),
        resources,
    };

    let names = game.names();
    let mut text = format!(".machine {}\n", D::NAME);
    let _ = writeln!(
        text,
        ".files {}, {}",
        quote(&names.index),
        quote(&names.data)
    );
    text += ".index \"index.bin\"\n";
    if let (Some(name), Some(speech)) = (&names.speech, game.speech()) {
        let _ = writeln!(text, ".speech {}", unpacker.file(name.clone(), speech));
    }
    let declarations = unpacker.wording.declarations();
    if !declarations.is_empty() {
        let path = unpacker.file("names.asm".into(), declarations.trim_start().as_bytes());
        let _ = writeln!(text, ".include {path}");
    }
    text += "\n";

    for (number, room) in game.rooms() {
        let listing = unpacker.room(number, room) + &unpacker.resources(number, room);
        let path = unpacker.file(format!("room-{number:03}.asm"), listing.as_bytes());
        let _ = match game.index().room_name(number) {
            Some(name) => writeln!(text, ".include {path} ; {name}"),
            None => writeln!(text, ".include {path}"),
        };
    }

    unpacker.file("index.bin".into(), &unpacker.index.to_bytes());
    unpacker.file(Source::MANIFEST.into(), text.as_bytes());
    unpacker.files
}

/// A file's name as a source writes it.
fn quote(path: &str) -> String {
    format!("\"{}\"", path.replace('\\', r"\\").replace('"', "\\\""))
}

impl Unpacker<'_> {
    /// Adds a file, and gives its name in quotes.
    fn file(&mut self, name: String, bytes: &[u8]) -> String {
        let quoted = quote(&name);
        self.files.push(File {
            name,
            bytes: bytes.to_vec(),
        });
        quoted
    }

    /// The text for a `ROOM` block: its scripts, and files for the blocks between them.
    fn room(&mut self, number: u8, room: Block) -> String {
        let mut text = String::new();
        let mut seen = BTreeSet::new();
        let mut scripts_done = 0;
        let mut at = room.position() + HEADER;

        for block in room.children() {
            if let Some(script) = Script::in_room(number, block)
                && is_expressible(&script)
                && seen.insert(script.name)
                && let Some(opening) = opening(&script, block, self.wording)
            {
                text += &self.other_blocks(number, scripts_done, at..block.position());
                text += &opening;
                text += &self.wording.body(&script);
                scripts_done += 1;
                at = block.range().end;
            }
        }
        text + &self.other_blocks(number, scripts_done, at..room.range().end)
    }

    /// The line that copies the bytes after so many of a room's scripts. Those before the first
    /// open the room.
    fn other_blocks(&mut self, room: u8, scripts_done: usize, range: Range<usize>) -> String {
        let bytes = &self.game.data()[range];
        if scripts_done == 0 {
            let path = self.file(format!("rooms/{room:03}.bin"), bytes);
            let room = self.wording.number(Role::Room, room.into(), None);
            format!(".room {room}, {path}\n")
        } else if bytes.is_empty() {
            String::new()
        } else {
            let path = self.file(format!("rooms/{room:03}-{scripts_done}.bin"), bytes);
            format!("\n.blocks {path}\n")
        }
    }

    /// The text for what lies between a `ROOM` block and the end of its `LFLF`.
    fn resources(&mut self, number: u8, room: Block) -> String {
        let data = self.game.data();
        let mut at = room.range().end;
        let bundle = room
            .position()
            .checked_sub(HEADER)
            .and_then(|start| Block::at(data, start));
        let end = bundle.map_or(at, |bundle| bundle.range().end);

        let mut text = String::new();
        while at < end {
            let mut within = self.resources.range(at..end).map(|(_, resource)| *resource);
            let next = within.find(|resource| resource.block.range().end <= end);

            let unlisted = &data[at..next.map_or(end, |next| next.block.position())];
            if !unlisted.is_empty() {
                let path = self.file(format!("rooms/{number:03}-unlisted-{at}.bin"), unlisted);
                let _ = writeln!(text, "\n.resource unlisted, {path}");
            }

            let Some(resource) = next else { break };
            text += &self.resource(resource);
            at = resource.block.range().end;
        }
        text
    }

    /// A global script as text, or the line that copies any other resource.
    fn resource(
        &mut self,
        Resource {
            kind,
            number,
            block,
        }: Resource,
    ) -> String {
        *self.index.entry_mut(kind, number) = Entry::default();

        let script = Script::global(number, block);
        if kind == Kind::Script && is_expressible(&script) {
            return heading(&script, &[], self.wording) + &self.wording.body(&script);
        }
        let kind = kind.name();
        let path = self.file(format!("{kind}s/{number:03}.bin"), block.bytes());
        format!("\n.resource {kind}, {number}, {path}\n")
    }
}

/// The name of each object, by the name of its code.
pub(super) fn object_names(game: &Container) -> BTreeMap<ScriptName, &[u8]> {
    let mut names = BTreeMap::new();
    for (number, room) in game.rooms() {
        for object in room.children_tagged(b"OBCD") {
            if let Some(script) = Script::in_room(number, object)
                && let Some(name) = object_name(object)
            {
                names.insert(script.name, name);
            }
        }
    }
    names
}

/// The name in an `OBCD` block, without its closing zero.
fn object_name(object: Block<'_>) -> Option<&[u8]> {
    let (_, name) = object.child(b"OBNA")?.body().split_last()?;
    Some(name)
}

/// The lines before a script's code, unless it is an object that they would not give back whole.
fn opening(script: &Script, block: Block, wording: &dyn Wording) -> Option<String> {
    if block.tag() != b"OBCD" {
        return Some(heading(script, &[], wording));
    }
    let header = block.child(b"CDHD")?.body();
    let after_number = header.get(size_of::<u16>()..)?;
    let name = object_name(block)?;

    let table_ends = script.bytes.get(verb_code_start(script.verbs.len()) - 1) == Some(&0);
    let rebuilt = object_block(header, &script.bytes[HEADER..], name);
    if !table_ends || after_number.is_empty() || rebuilt != block.bytes() {
        return None;
    }
    Some(heading(script, name, wording) + &list_directive("header", after_number) + "\n")
}
