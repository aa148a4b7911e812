//! From a game to a source folder: a file of text for each room, and the other blocks as they are.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use vm_core::File;
use vm_core::source::Source;

use super::Dialect;
use super::link::object_block;
use super::listing::{body, heading, is_expressible, numbers};
use crate::container::{Block, Container, Entry, HEADER, Index, Kind, Script};

struct Unpacker<'a> {
    game: &'a Container,
    files: Vec<File>,
    /// The game's index, less each entry that building will fill in again.
    index: Index,
    resources: BTreeMap<usize, (Kind, u16, Block<'a>)>,
}

pub(super) fn unpack<D: Dialect>(game: &Container) -> Vec<File> {
    let listed = Kind::ALL[1..].iter().flat_map(|&kind| {
        game.resources(kind)
            .map(move |(number, block)| (block.position(), (kind, number, block)))
    });
    let mut unpacker = Unpacker {
        game,
        files: vec![],
        index: game.index().clone(),
        resources: listed.collect(),
    };
    let names = game.names();
    let mut text = format!(
        ".machine {}\n.files {}, {}\n",
        D::NAME,
        quote(&names.index),
        quote(&names.data)
    );
    text += ".index \"index.bin\"\n";
    if let (Some(name), Some(speech)) = (&names.speech, game.speech()) {
        let _ = writeln!(text, ".speech {}", unpacker.file(name.clone(), speech));
    }
    text += "\n";
    for (number, room) in game.rooms() {
        let listing = unpacker.room::<D>(number, room);
        let path = unpacker.file(format!("room-{number:03}.asm"), listing.as_bytes());
        let name = game
            .index()
            .room_name(number)
            .map_or(String::new(), |name| format!(" ; {name}"));
        let _ = writeln!(text, ".include {path}{name}");
    }
    unpacker.file("index.bin".into(), &unpacker.index.to_bytes());
    unpacker.file(Source::MANIFEST.into(), text.as_bytes());
    unpacker.files
}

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

    fn room<D: Dialect>(&mut self, number: u8, room: Block) -> String {
        let mut seen = BTreeSet::new();
        let scripts = room.children().filter_map(|block| {
            let script = Script::in_room(number, block)
                .filter(|it| is_expressible(it) && seen.insert(it.name))?;
            Some((
                block.range(),
                opening(&script, block)? + &body::<D>(&script, false),
            ))
        });
        let end = room.range().end;
        let (mut text, mut at) = (String::new(), room.position() + HEADER);
        for (index, (range, listing)) in scripts.chain([(end..end, String::new())]).enumerate() {
            let between = &self.game.data()[at..range.start];
            if index == 0 {
                let _ = writeln!(
                    text,
                    ".room {number}, {}",
                    self.file(format!("rooms/{number:03}.bin"), between)
                );
            } else if !between.is_empty() {
                let _ = writeln!(
                    text,
                    "\n.blocks {}",
                    self.file(format!("rooms/{number:03}-{index}.bin"), between)
                );
            }
            text += &listing;
            at = range.end;
        }
        let bundle = room
            .position()
            .checked_sub(HEADER)
            .and_then(|at| Block::at(self.game.data(), at));
        text + &self.resources::<D>(number, end, bundle.map_or(end, |bundle| bundle.range().end))
    }

    /// What lies between a `ROOM` block and the `end` of its `LFLF`.
    fn resources<D: Dialect>(&mut self, room: u8, mut at: usize, end: usize) -> String {
        let mut text = String::new();
        while at < end {
            let next = self
                .resources
                .range(at..end)
                .map(|(_, found)| *found)
                .find(|it| it.2.range().end <= end);
            let unlisted = &self.game.data()[at..next.map_or(end, |(.., block)| block.position())];
            if !unlisted.is_empty() {
                let path = self.file(format!("rooms/{room:03}-unlisted-{at}.bin"), unlisted);
                let _ = writeln!(text, "\n.resource unlisted, {path}");
            }
            let Some((kind, number, block)) = next else {
                break;
            };
            *self.index.entry_mut(kind, number) = Entry::default();
            let script = Script::global(number, block);
            if kind == Kind::Script && is_expressible(&script) {
                text += &(heading(&script, &[]) + &body::<D>(&script, false));
            } else {
                let path = self.file(format!("{}s/{number:03}.bin", kind.name()), block.bytes());
                let _ = writeln!(text, "\n.resource {}, {number}, {path}", kind.name());
            }
            at = block.range().end;
        }
        text
    }
}

/// The lines before a script's code, unless it is an object that they would not give back whole.
fn opening(script: &Script, block: Block) -> Option<String> {
    if block.tag() != b"OBCD" {
        return Some(heading(script, &[]));
    }
    let header = block.child(b"CDHD")?.body();
    let (_, name) = block.child(b"OBNA")?.body().split_last()?;
    let table_ends = script.bytes.get(HEADER + 3 * script.verbs.len()) == Some(&0);
    let whole = table_ends
        && header.len() > 2
        && object_block(header, &script.bytes[HEADER..], name) == block.bytes();
    whole.then(|| heading(script, name) + &numbers("header", &header[2..], false) + "\n")
}
