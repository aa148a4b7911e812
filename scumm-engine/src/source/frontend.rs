//! From a source to a [`Program`], for both versions.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::marker::PhantomData;
use std::sync::Arc;

use vm_core::source::{Diagnostic, Error, MemoryFiles, Source, SourceMap};
use vm_core::{
    CodeId, Confidence, File, Line, ListingRequest, Options, Position, Program, Session,
};

use super::link::{Piece, Project};
use super::listing::Item;
use super::tracks::add_tracks;
use super::{Dialect, assemble, listing, unpack};
use crate::container::{
    self, Container, FileNames, Index, Kind, Script, ScriptName, Version, mask,
};

/// No index file is larger: its six tables have at most 65,535 rows of five bytes.
const INDEX_BYTES: usize = 4 << 20;

/// A game that has been loaded or assembled, and the dialect that runs and lists it.
struct Game<D> {
    container: Arc<Container>,
    /// Where its code came from, if it was assembled.
    map: Option<SourceMap>,
    warnings: Vec<String>,
    dialect: PhantomData<D>,
}

/// A game, with any CD tracks that lie beside its `source`.
fn program<D: Dialect>(
    mut container: Container,
    map: Option<SourceMap>,
    source: Option<&Source>,
) -> Box<dyn Program> {
    let warnings = source.map_or(Vec::new(), |source| add_tracks(&mut container, source));
    Box::new(Game::<D> {
        container: Arc::new(container),
        map,
        warnings,
        dialect: PhantomData,
    })
}

/// Finds a game's files in a source's folder.
fn locate(source: &Source) -> Result<Option<FileNames>, container::Error> {
    let mut names = Vec::new();
    for entry in source.list("") {
        if !entry.is_folder {
            names.push(entry.name);
        }
    }
    container::locate(&names, source.entry().as_deref())
}

/// Reads and checks a game's files.
fn open<D: Dialect>(source: &Source) -> Result<Container, Diagnostic> {
    let refuse =
        |error: container::Error| Diagnostic::new(&source.display(&error.file), error.problem);
    let Some(names) = locate(source).map_err(refuse)? else {
        let problem = "this is not a SCUMM game, which has a .000 and a .001 file, or its source";
        return Err(Diagnostic::new(&source.name(), problem));
    };

    let index = source.read(&names.index)?;
    let data = source.read(&names.data)?;
    let speech = match &names.speech {
        Some(name) => Some(source.read(name)?),
        None => None,
    };
    let game = Container::new(names, index, data, speech).map_err(refuse)?;

    let version = game.version();
    if version != D::SPELLING.version {
        let problem = format!(
            "this is a SCUMM {version} game, which {} does not run",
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
    match source.entry() {
        Some(entry) if is_text => {
            let project = assemble::assemble::<D>(source, &entry)?;
            let refuse = |problem| Diagnostic::new(&source.display(&entry), problem);
            let (container, map) = project.link().map_err(refuse)?;
            Ok(program::<D>(container, Some(map), Some(source)))
        }
        _ => Ok(program::<D>(open::<D>(source)?, None, Some(source))),
    }
}

/// A game whose boot script is this code.
pub fn wrap<D: Dialect>(code: &[u8]) -> Result<Box<dyn Program>, Error> {
    let mut project = Project::new::<D>();
    project.add_beside_room(Piece::script(ScriptName::Global(1), code));

    let (container, _) = project
        .link()
        .map_err(|problem| Diagnostic::new("--hex", problem))?;
    Ok(program::<D>(container.into_bare(), None, None))
}

impl<D: Dialect> Game<D> {
    /// The scripts to list, in the order of their ids.
    fn scripts(&self) -> Vec<Script<'_>> {
        let mut scripts = self.container.scripts();
        // The room that bare code is wrapped in is not the user's.
        if self.container.is_bare() {
            scripts.truncate(1);
        }
        scripts
    }

    fn error(&self, message: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::new(&self.container.names().data, message)
    }

    /// The name of each object, by the name of its code.
    fn object_names(&self) -> BTreeMap<ScriptName, &[u8]> {
        let mut names = BTreeMap::new();
        for (number, room) in self.container.rooms() {
            for object in room.children_tagged(b"OBCD") {
                if let Some(script) = Script::in_room(number, object)
                    && let Some(name) = unpack::object_name(object)
                {
                    names.insert(script.name, name);
                }
            }
        }
        names
    }
}

/// How many scripts there are, and of what kinds.
fn count_scripts(scripts: &[Script]) -> String {
    let count = |is_kind: fn(ScriptName) -> bool| {
        scripts.iter().filter(|script| is_kind(script.name)).count()
    };
    let global = count(|name| matches!(name, ScriptName::Global(_)));
    let local = count(|name| matches!(name, ScriptName::Local(..)));
    let rooms = count(|name| matches!(name, ScriptName::Entry(_) | ScriptName::Exit(_)));
    let objects = count(|name| matches!(name, ScriptName::Verbs(..)));

    let all = scripts.len();
    format!("{all} ({global} global, {local} local, {rooms} entry and exit, {objects} of objects)")
}

/// The line for an instruction of a script, or for some of its bytes that are not one.
fn line(script: &Script, code: CodeId, item: Item) -> Line {
    let bytes = script.bytes[item.range.clone()].to_vec();
    Line {
        script: script.name.to_string(),
        at: Position {
            code,
            offset: item.range.start as u32,
        },
        data: item.instruction.is_none(),
        text: match item.instruction {
            Some(listed) => listed.text,
            None => listing::byte_directive(&bytes),
        },
        bytes,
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
        let game = &*self.container;
        let names = game.names();
        let mut files = vec![names.index.as_str(), names.data.as_str()];
        files.extend(names.speech.as_deref());

        let scripts = game.scripts();
        let bytes: usize = scripts
            .iter()
            .map(|script| script.bytes.len() - script.start)
            .sum();
        let limits = game.index().limits();
        let variables = format!("{} global, {} bits", limits.variables, limits.bit_variables);
        let count = |kind| game.resources(kind).count().to_string();

        let rows = [
            ("format", format!("SCUMM {}", game.version())),
            ("files", files.join(", ")),
            ("rooms", count(Kind::Room)),
            ("scripts", count_scripts(&scripts)),
            ("bytecode", format!("{bytes} bytes")),
            ("costumes", count(Kind::Costume)),
            ("sounds", count(Kind::Sound)),
            ("charsets", count(Kind::Charset)),
            ("variables", variables),
        ];
        rows.map(|(label, value)| (label.to_owned(), value)).into()
    }

    fn lines(&self) -> Vec<Line> {
        let mut lines = vec![];
        for (id, script) in (0..).zip(self.scripts()) {
            for item in listing::sweep::<D>(&script) {
                lines.push(line(&script, CodeId(id), item));
            }
        }
        lines
    }

    fn listing(&self, request: &ListingRequest) -> Result<String, Error> {
        let mut scripts = self.scripts();
        if let Some(wanted) = &request.script {
            scripts.retain(|script| answers_to(script.name, wanted));
            if scripts.is_empty() {
                let names = self
                    .scripts()
                    .into_iter()
                    .map(|script| script.name.to_string());
                let error = self.error(format!("there is no script `{wanted}`"));
                return Err(error.suggest(wanted, names).into());
            }
        }

        let object_names = self.object_names();
        let mut text = format!(".machine {}\n", D::NAME);
        let mut current_room = None;
        for script in scripts {
            if let Some(room) = script.name.room()
                && current_room != Some(room)
            {
                current_room = Some(room);
                let _ = writeln!(text, "\n.room {room}");
            }
            let name = object_names.get(&script.name).copied().unwrap_or_default();
            text += &listing::heading(&script, name);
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
        let message = format!("the text form cannot give this game back byte for byte: {problem}");
        Err(self.error(message).into())
    }

    fn container(&self) -> vm_core::Container {
        let game = &*self.container;
        let names = game.names();
        let file = |name: &str, bytes| File {
            name: name.to_owned(),
            bytes,
        };

        let mut files = vec![
            file(&names.index, mask(game.index().to_bytes())),
            file(&names.data, mask(game.data().to_vec())),
        ];
        if let (Some(name), Some(speech)) = (&names.speech, game.speech()) {
            files.push(file(name, speech.to_vec()));
        }
        vm_core::Container::Folder(files)
    }

    fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    fn source_map(&self) -> Option<&SourceMap> {
        self.map.as_ref()
    }
}
