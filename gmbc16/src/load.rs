//! The front-end: recognises a file, and assembles or loads it.

use std::rc::Rc;

use vm_core::save::Identity;
use vm_core::source::{Diagnostic, Error, Source, SourceMap};
use vm_core::{
    CodeId, Confidence, Container, File, Frontend, Inspect, Line, ListingRequest, Opcode, Options,
    Position, Program, Runner, Session,
};

use crate::container::read::{BYTECODE_VERSION, is_data_file};
use crate::container::{read, write};
use crate::decode::walk;
use crate::game::Game;
use crate::link::{Callee, Links};
use crate::machine::Gmbc16;
use crate::text::{Listing, Printer, RESOURCES};
use crate::{instruction, text};

/// What the data file is called on Windows, Linux, Apple's systems and Android.
const DATA_FILES: [&str; 4] = ["data.win", "game.unx", "game.ios", "game.droid"];

/// Loads a `data.win` of bytecode version 16, or assembles one from text.
#[derive(Debug, Clone, Copy, Default)]
pub struct Loader;

/// The data file among what the user named, with a usual name before any other.
fn data_file(source: &Source) -> Option<String> {
    let mut found = source.candidates();
    // On Linux and Android the game keeps it in a folder of assets.
    if source.entry().is_none() {
        found.extend(
            DATA_FILES
                .iter()
                .filter_map(|name| source.find(&format!("assets/{name}"))),
        );
    }
    found.retain(|path| is_data_file(&source.head(path, 12)));
    found.into_iter().min_by_key(|path| !has_usual_name(path))
}

fn has_usual_name(path: &str) -> bool {
    DATA_FILES.iter().any(|name| {
        path.rsplit('/')
            .next()
            .is_some_and(|own| own.eq_ignore_ascii_case(name))
    })
}

impl Frontend for Loader {
    fn name(&self) -> &'static str {
        Gmbc16::NAME
    }

    fn detect(&self, source: &Source) -> Confidence {
        if source.declared_machine().as_deref() == Some(Gmbc16::NAME) || data_file(source).is_some()
        {
            Confidence::Certain
        } else if source.candidates().iter().any(|path| has_usual_name(path)) {
            Confidence::Maybe
        } else {
            Confidence::No
        }
    }

    fn load(&self, source: &Source, _: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let by_name = || {
            source
                .candidates()
                .into_iter()
                .find(|path| has_usual_name(path))
        };
        if let Some(path) = data_file(source).or_else(by_name) {
            return Loaded::boxed(&source.display(&path), source.read(&path)?, None);
        }
        let missing =
            || Diagnostic::new(&source.name(), "there is no data.win here, and no game.asm");
        let file = source.text(&source.entry().ok_or_else(missing)?)?;
        let (bytes, map) = text::assemble(source, &file)?;
        Loaded::boxed(file.name(), bytes, Some(map))
    }

    fn wrap(&self, code: &[u8], _: Option<&str>) -> Result<Box<dyn Program>, Error> {
        Loaded::boxed("the hex", text::wrap(code)?, None)
    }

    fn opcodes(&self, _: Option<&str>) -> Vec<Opcode> {
        instruction::opcodes()
    }
}

struct Loaded {
    name: String,
    file: Vec<u8>,
    game: Rc<Game>,
    links: Rc<Links>,
    identity: Identity,
    map: Option<SourceMap>,
}

impl Loaded {
    /// Text too comes through here, so what runs is always what a real file holds.
    fn boxed(name: &str, file: Vec<u8>, map: Option<SourceMap>) -> Result<Box<dyn Program>, Error> {
        let game = read::game(&file).map_err(|error| error.in_file(name))?;
        let (links, identity) = (
            Links::new(&game),
            Identity::new(&game.header.name, [&file[..]]),
        );
        Ok(Box::new(Loaded {
            name: name.into(),
            file,
            game: game.into(),
            links: links.into(),
            identity,
            map,
        }))
    }

    /// The functions that the game calls and that do nothing here, or only stand in.
    fn unmodelled_functions(&self) -> usize {
        let is_unmodelled = |row| match self.links.function(row) {
            Ok(Callee::Builtin(_, builtin)) => builtin.is_stand_in,
            callee => matches!(callee, Ok(Callee::Foreign(_))),
        };
        (0..self.game.functions.len() as u32)
            .filter(|&row| is_unmodelled(row))
            .count()
    }
}

impl Program for Loaded {
    fn machine(&self) -> &'static str {
        Gmbc16::NAME
    }

    fn start(&self, options: &Options) -> Box<dyn Session> {
        let vm = Gmbc16::new(
            self.game.clone(),
            self.links.clone(),
            self.identity.clone(),
            options.seed.unwrap_or(0),
        );
        Box::new(Runner::new(vm, options))
    }

    fn facts(&self) -> Vec<(String, String)> {
        let game = &*self.game;
        let first_room = game
            .header
            .room_order
            .first()
            .and_then(|&id| crate::game::asset(&game.rooms, id));
        let texts = [
            ("name", game.header.name.clone()),
            ("bytecode version", BYTECODE_VERSION.to_string()),
            (
                "IDE version",
                game.header
                    .ide_version
                    .map(|part| part.to_string())
                    .join("."),
            ),
            (
                "first room",
                first_room.map_or(String::new(), |room| room.name.clone()),
            ),
        ];
        let counts = [
            ("code entries", game.code.len()),
            (
                "instructions",
                game.code.iter().map(|code| walk(&code.bytes).count()).sum(),
            ),
            ("scripts", game.scripts.len()),
            ("objects", game.objects.len()),
            ("rooms", game.rooms.len()),
            ("sprites", game.sprites.len()),
            ("strings", game.strings.len()),
            ("variables", game.variables.len()),
            ("functions", game.functions.len()),
            ("functions not modelled", self.unmodelled_functions()),
        ];
        let counts = counts.map(|(label, count)| (label, count.to_string()));
        texts
            .into_iter()
            .chain(counts)
            .map(|(label, text)| (label.into(), text))
            .collect()
    }

    fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        for (id, code) in (0..).zip(&self.game.code) {
            let printer = Printer::with_labels(&self.game, &code.bytes);
            lines.extend(walk(&code.bytes).map(|(range, instruction)| {
                // The file's own bytes, with their chain links.
                let bytes = self.file[code.file_offset..][range.start as usize..range.end as usize]
                    .to_vec();
                let word = bytes
                    .first_chunk()
                    .map_or(0, |&word| u32::from_le_bytes(word));
                let text = instruction.map_or(format!(".word {word:#010x}"), |it| {
                    printer.instruction(&it, range.start)
                });
                let at = Position {
                    code: CodeId(id),
                    offset: range.start,
                };
                Line {
                    script: code.name.clone(),
                    at,
                    bytes,
                    text,
                    data: instruction.is_none(),
                }
            }));
        }
        lines
    }

    fn listing(&self, request: &ListingRequest) -> Result<String, Error> {
        let game = &*self.game;
        let Some(wanted) = &request.script else {
            return Ok(Listing::Whole {
                game,
                with_strings: self.map.is_none(),
            }
            .to_string());
        };
        let is_wanted =
            |name: &str| name == wanted || name.strip_prefix("gml_Script_") == Some(wanted);
        let by_number = || game.code.get(wanted.parse::<usize>().ok()?);
        let code = game
            .code
            .iter()
            .find(|code| is_wanted(&code.name))
            .or_else(by_number)
            .ok_or_else(|| {
                let unknown =
                    Diagnostic::new(&self.name, format!("there is no code entry `{wanted}`"));
                unknown.suggest(wanted, game.code.iter().map(|code| &code.name))
            })?;
        Ok(Listing::Entry(game, code).to_string())
    }

    fn unpack(&self) -> Result<Vec<File>, Error> {
        Ok(vec![
            File {
                name: Source::MANIFEST.into(),
                bytes: Listing::OverBase(&self.game).to_string().into(),
            },
            File {
                name: RESOURCES.into(),
                bytes: write::without_bytecode(&self.file, &self.game),
            },
        ])
    }

    fn container(&self) -> Container {
        Container::File(File {
            name: DATA_FILES[0].into(),
            bytes: self.file.clone(),
        })
    }

    fn source_map(&self) -> Option<&SourceMap> {
        self.map.as_ref()
    }
}
