//! From a source to a [`Program`], for both versions.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::marker::PhantomData;
use std::sync::Arc;

use vm_core::source::{Diagnostic, Error, MemoryFiles, Source, SourceMap};
use vm_core::{
    CodeId, Confidence, File, Line, ListingRequest, Options, Position, Program, Session,
};

use super::code::Code;
use super::link::{Piece, Project, Unit};
use super::{Dialect, assemble, listing, unpack};
use crate::container::{
    self, Container, FileNames, Index, Kind, Script, ScriptName, Version, mask,
};

/// No index file is larger: its six tables have at most 65,535 rows of five bytes.
const INDEX_BYTES: usize = 4 << 20;

struct Game<D> {
    container: Arc<Container>,
    map: Option<SourceMap>,
    dialect: PhantomData<D>,
}

fn program<D: Dialect>(container: Container, map: Option<SourceMap>) -> Box<dyn Program> {
    Box::new(Game::<D> {
        container: Arc::new(container),
        map,
        dialect: PhantomData,
    })
}

fn locate(source: &Source) -> Result<Option<FileNames>, container::Error> {
    let names: Vec<String> = source
        .list("")
        .into_iter()
        .filter(|it| !it.is_folder)
        .map(|it| it.name)
        .collect();
    container::locate(&names, source.entry().as_deref())
}

fn open<D: Dialect>(source: &Source) -> Result<Container, Diagnostic> {
    let refuse =
        |error: container::Error| Diagnostic::new(&source.display(&error.file), error.problem);
    let names = locate(source).map_err(refuse)?.ok_or_else(|| {
        Diagnostic::new(
            &source.name(),
            "this is not a SCUMM game, which has a .000 and a .001 file, or its source",
        )
    })?;
    let (index, data) = (source.read(&names.index)?, source.read(&names.data)?);
    let speech = names
        .speech
        .as_ref()
        .map(|name| source.read(name))
        .transpose()?;
    let game = Container::new(names, index, data, speech).map_err(refuse)?;
    if game.version() != D::SPELLING.version {
        let problem = format!(
            "this is a SCUMM {} game, which {} does not run",
            game.version(),
            D::NAME
        );
        return Err(Diagnostic::new(
            &source.display(&game.names().index),
            problem,
        ));
    }
    Ok(game)
}

/// Whether a source is this dialect's.
pub fn detect<D: Dialect>(source: &Source) -> Confidence {
    if let Some(machine) = source.declared_machine() {
        return if machine == D::NAME {
            Confidence::Certain
        } else {
            Confidence::No
        };
    }
    let index = match locate(source) {
        Ok(None) => return Confidence::No,
        Ok(Some(names)) => Index::parse(&mask(source.head(&names.index, INDEX_BYTES))).ok(),
        Err(_) => None,
    };
    match index.map(|index| index.version()) {
        Some(version) if version == D::SPELLING.version => Confidence::Certain,
        // Someone has to say what is wrong with it.
        None if D::SPELLING.version == Version::V5 => Confidence::Maybe,
        _ => Confidence::No,
    }
}

/// Loads a game, or assembles one.
pub fn load<D: Dialect>(source: &Source) -> Result<Box<dyn Program>, Error> {
    let is_text =
        source.extension().as_deref() == Some("asm") || source.declared_machine().is_some();
    let Some(entry) = source.entry().filter(|_| is_text) else {
        return Ok(program::<D>(open::<D>(source)?, None));
    };
    let linked = assemble::assemble::<D>(source, &entry)?.link();
    let (container, map) =
        linked.map_err(|problem| Diagnostic::new(&source.display(&entry), problem))?;
    Ok(program::<D>(container, Some(map)))
}

/// A game whose boot script is this code.
pub fn wrap<D: Dialect>(code: &[u8]) -> Result<Box<dyn Program>, Error> {
    let mut project = Project::new::<D>();
    project.add(
        Piece::Script(Box::new(Unit {
            code: Code::of(code),
            ..Unit::new(ScriptName::Global(1))
        })),
        true,
    );
    let (container, _) = project
        .link()
        .map_err(|problem| Diagnostic::new("--hex", problem))?;
    Ok(program::<D>(container.into_bare(), None))
}

impl<D: Dialect> Game<D> {
    /// The scripts to list, with their ids. The room that bare code is wrapped in is not the user's.
    fn scripts(&self) -> impl Iterator<Item = (u32, Script<'_>)> {
        (0..)
            .zip(self.container.scripts())
            .take(if self.container.is_bare() {
                1
            } else {
                usize::MAX
            })
    }

    fn error(&self, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(&self.container.names().data, message)
    }

    fn object_names(&self) -> BTreeMap<ScriptName, &[u8]> {
        let objects = self
            .container
            .rooms()
            .flat_map(|(room, block)| block.children_tagged(b"OBCD").map(move |it| (room, it)));
        let named = objects.filter_map(|(room, block)| {
            Some((
                Script::in_room(room, block)?.name,
                block.child(b"OBNA")?.body().split_last()?.1,
            ))
        });
        named.collect()
    }
}

/// Whether the user's word for a script means this one.
fn answers_to(name: ScriptName, wanted: &str) -> bool {
    let number = match name {
        ScriptName::Global(number) => Some(number),
        ScriptName::Local(_, number) => Some(number.into()),
        _ => None,
    };
    name.to_string().eq_ignore_ascii_case(wanted)
        || number.is_some_and(|number| wanted.parse() == Ok(number))
}

impl<D: Dialect> Program for Game<D> {
    fn machine(&self) -> &'static str {
        D::NAME
    }

    fn start(&self, options: &Options) -> Box<dyn Session> {
        D::start(&self.container, options)
    }

    fn facts(&self) -> Vec<(String, String)> {
        let (game, scripts) = (&*self.container, self.container.scripts());
        let (names, limits) = (game.names(), game.index().limits());
        let files: Vec<&str> = [&names.index, &names.data]
            .into_iter()
            .chain(&names.speech)
            .map(String::as_str)
            .collect();
        let count = |test: fn(ScriptName) -> bool| {
            scripts.iter().filter(|script| test(script.name)).count()
        };
        let global = count(|name| matches!(name, ScriptName::Global(_)));
        let local = count(|name| matches!(name, ScriptName::Local(..)));
        let objects = count(|name| matches!(name, ScriptName::Verbs(..)));
        let rooms = scripts.len() - global - local - objects;
        let bytes: usize = scripts
            .iter()
            .map(|script| script.bytes.len() - script.start)
            .sum();
        let resources = |kind| game.resources(kind).count().to_string();
        let rows = [
            ("format", format!("SCUMM {}", game.version())),
            ("files", files.join(", ")),
            ("rooms", resources(Kind::Room)),
            (
                "scripts",
                format!(
                    "{} ({global} global, {local} local, {rooms} entry and exit, {objects} of objects)",
                    scripts.len()
                ),
            ),
            ("bytecode", format!("{bytes} bytes")),
            ("costumes", resources(Kind::Costume)),
            ("sounds", resources(Kind::Sound)),
            ("charsets", resources(Kind::Charset)),
            (
                "variables",
                format!("{} global, {} bits", limits.variables, limits.bit_variables),
            ),
        ];
        rows.map(|(label, value)| (label.to_owned(), value)).into()
    }

    fn lines(&self) -> Vec<Line> {
        let mut lines = vec![];
        for (id, script) in self.scripts() {
            lines.extend(listing::sweep::<D>(&script).into_iter().map(|item| {
                let bytes = script.bytes[item.range.clone()].to_vec();
                Line {
                    script: script.name.to_string(),
                    at: Position {
                        code: CodeId(id),
                        offset: item.range.start as u32,
                    },
                    data: item.instruction.is_none(),
                    text: item
                        .instruction
                        .map_or_else(|| listing::numbers("byte", &bytes, true), |it| it.text),
                    bytes,
                }
            }));
        }
        lines
    }

    fn listing(&self, request: &ListingRequest) -> Result<String, Error> {
        let wanted = |script: &Script| {
            request
                .script
                .as_ref()
                .is_none_or(|it| answers_to(script.name, it))
        };
        let scripts: Vec<Script> = self
            .scripts()
            .map(|(_, script)| script)
            .filter(wanted)
            .collect();
        if let (Some(wanted), []) = (&request.script, &scripts[..]) {
            let names = self.scripts().map(|(_, script)| script.name.to_string());
            return Err(self
                .error(format!("there is no script `{wanted}`"))
                .suggest(wanted, names)
                .into());
        }
        let (mut text, mut current_room) = (format!(".machine {}\n", D::NAME), None);
        let names = self.object_names();
        for script in scripts {
            if let Some(room) = script
                .name
                .room()
                .filter(|&room| current_room.replace(room) != Some(room))
            {
                let _ = writeln!(text, "\n.room {room}");
            }
            text += &listing::heading(
                &script,
                names.get(&script.name).copied().unwrap_or_default(),
            );
            text += &listing::body::<D>(&script, request.fold);
        }
        Ok(text)
    }

    /// The folder is built again before it is handed over, so one that would lose bytes never is.
    fn unpack(&self) -> Result<Vec<File>, Error> {
        let files = unpack::unpack::<D>(&self.container);
        let folder: MemoryFiles = files.iter().cloned().collect();
        let problem = match load::<D>(&Source::folder(&folder)) {
            Ok(rebuilt) if rebuilt.container() == self.container() => return Ok(files),
            Ok(_) => "its rooms and its index are not laid out in the usual way".to_owned(),
            Err(error) => error.to_string(),
        };
        Err(self
            .error(format!(
                "the text form cannot give this game back byte for byte: {problem}"
            ))
            .into())
    }

    fn container(&self) -> vm_core::Container {
        let (game, names) = (&*self.container, self.container.names());
        let masked = [
            (&names.index, mask(game.index().to_bytes())),
            (&names.data, mask(game.data().to_vec())),
        ];
        let speech = names.speech.as_ref().zip(game.speech().map(<[u8]>::to_vec));
        let files = masked.into_iter().chain(speech).map(|(name, bytes)| File {
            name: name.clone(),
            bytes,
        });
        vm_core::Container::Folder(files.collect())
    }

    fn source_map(&self) -> Option<&SourceMap> {
        self.map.as_ref()
    }
}
