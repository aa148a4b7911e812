//! The front-end, which is all that a host sees. It recognises a file and compiles, assembles or
//! loads it, and the result can be listed, written out or started.

mod facts;
mod program;

use scm_gta3_format::limits::FILE_BYTES;
use scm_gta3_format::{CLEO_EXTENSIONS, Executable, Game, container};
use vm_core::describe::Describe;
use vm_core::source::{Diagnostic, Error, Source};
use vm_core::{Confidence, Frontend, Opcode, Program};

use self::program::ScmProgram;
use crate::describe::manual;
use crate::machine::Scm;
use crate::text;

/// How many of a file's first bytes are enough to recognise a header by.
const HEAD_BYTES: usize = 16;

/// The SCM front-end. It takes GTA3script (`.sc`), assembly (`.asm`), a `main.scm` or a CLEO
/// script.
#[derive(Clone, Copy, Debug, Default)]
pub struct Loader;

impl Frontend for Loader {
    fn name(&self) -> &'static str {
        Scm::NAME
    }

    fn detect(&self, source: &Source) -> Confidence {
        let Some(path) = main_file(source) else {
            return Confidence::No;
        };
        match source.declared_machine() {
            Some(machine) if machine == Scm::NAME => return Confidence::Certain,
            Some(_) => return Confidence::No,
            None => {}
        }

        let extension = extension(&path);
        let has_header = container::origin(&source.head(&path, HEAD_BYTES)).is_some();
        if extension == "sc" || has_header {
            Confidence::Certain
        } else if extension == "scm" || CLEO_EXTENSIONS.contains(&extension.as_str()) {
            Confidence::Maybe
        } else {
            Confidence::No
        }
    }

    fn load(&self, source: &Source, game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let game = parse_game(game)?;
        let Some(path) = main_file(source) else {
            let cause = "this folder has no main.sc, main.scm or game.asm";
            return Err(Diagnostic::new(&source.name(), cause).into());
        };

        let name = source.display(&path);
        let extension = extension(&path);
        let executable = if extension == "asm" || source.declared_machine().is_some() {
            let linked = text::assemble(&source.text(&path)?, game)?;
            Executable::from_linked(&name, linked)?
        } else if extension == "sc" {
            let linked = scm_gta3_compiler::compile(source, &path, game)?;
            Executable::from_linked(&name, linked)?
        } else {
            let file = source.read_within(&path, FILE_BYTES)?;
            Executable::from_file(&name, &extension, file, game)?
        };
        Ok(Box::new(ScmProgram::new(executable)))
    }

    fn wrap(&self, code: &[u8], game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let executable = Executable::from_code("--hex", code, parse_game(game)?)?;
        Ok(Box::new(ScmProgram::new(executable)))
    }

    fn opcodes(&self, game: Option<&str>) -> Vec<Opcode> {
        match parse_game(game) {
            Ok(Some(game)) => manual::entries(game),
            Ok(None) | Err(_) => manual::entries(Game::SanAndreas),
        }
    }
}

/// The file that was named. In a folder it is the main file, the source before the compiled one,
/// or failing that the only file that could be ours.
fn main_file(source: &Source) -> Option<String> {
    if let Some(named) = source.entry() {
        return Some(named);
    }
    for name in ["main.sc", "main.scm"] {
        if let Some(path) = source.find(name) {
            return Some(path);
        }
    }

    let mut candidates = source.candidates();
    candidates.retain(|path| matches!(extension(path).as_str(), "sc" | "scm" | "cs"));
    if candidates.len() == 1 {
        candidates.pop()
    } else {
        None
    }
}

/// What follows the last dot of a path, in lower case.
fn extension(path: &str) -> String {
    match path.rsplit_once('.') {
        Some((_, extension)) => extension.to_ascii_lowercase(),
        None => String::new(),
    }
}

fn parse_game(name: Option<&str>) -> Result<Option<Game>, Diagnostic> {
    match name.map(str::parse::<Game>) {
        None => Ok(None),
        Some(Ok(game)) => Ok(Some(game)),
        Some(Err(cause)) => Err(Diagnostic::new("--game", cause)),
    }
}
