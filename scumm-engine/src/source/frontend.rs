//! From a source to a [`Program`], for both versions.

use vm_core::source::{Diagnostic, Error, Source};
use vm_core::{Confidence, Program};

use super::game::program;
use super::link::{Piece, Project};
use super::origin::Origin;
use super::{Dialect, assemble};
use crate::container::{self, Container, FileNames, Index, ScriptName, Version, mask};

/// No index file is larger: its six tables have at most 65,535 rows of five bytes.
const INDEX_BYTES: usize = 4 << 20;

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
            let (project, origin) = assemble::assemble::<D>(source, &entry)?;
            let refuse = |problem| Diagnostic::new(&source.display(&entry), problem);
            let (container, map) = project.link().map_err(refuse)?;
            Ok(program::<D>(container, Some(map), origin, Some(source)))
        }
        _ => Ok(program::<D>(
            open::<D>(source)?,
            None,
            Origin::default(),
            Some(source),
        )),
    }
}

/// A game whose boot script is this code.
pub fn wrap<D: Dialect>(code: &[u8]) -> Result<Box<dyn Program>, Error> {
    let mut project = Project::new::<D>();
    project.add_beside_room(Piece::script(ScriptName::Global(1), code));

    let (container, _) = project
        .link()
        .map_err(|problem| Diagnostic::new("--hex", problem))?;
    Ok(program::<D>(
        container.into_bare(),
        None,
        Origin::default(),
        None,
    ))
}
