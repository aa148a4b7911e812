//! The front-end, which is all that a host sees. It recognises a file and compiles, assembles or
//! loads it, and the result can be listed, written out or started.

mod facts;
mod program;

use scm_gta3_format::commands::Table;
use scm_gta3_format::container::archive;
use scm_gta3_format::limits::FILE_BYTES;
use scm_gta3_format::{CLEO_EXTENSIONS, Executable, Game, container};
use vm_core::describe::Describe;
use vm_core::source::{Diagnostic, Error, Source};
use vm_core::{Confidence, Dialect, Frontend, Opcode, Program};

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

/// The same with plug-ins' commands, or other changes to the language.
#[derive(Default)]
struct DialectLoader {
    dialect: Dialect,
}

impl Frontend for Loader {
    fn name(&self) -> &'static str {
        Scm::NAME
    }

    fn detect(&self, source: &Source) -> Confidence {
        DialectLoader::default().detect(source)
    }

    fn load(&self, source: &Source, game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        DialectLoader::default().load(source, game)
    }

    fn wrap(&self, code: &[u8], game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        DialectLoader::default().wrap(code, game)
    }

    fn opcodes(&self, game: Option<&str>) -> Vec<Opcode> {
        DialectLoader::default().opcodes(game)
    }

    fn for_dialect(&self, dialect: &Dialect) -> Result<Box<dyn Frontend>, Error> {
        // `opcodes` cannot fail, so a file that cannot be read is reported here.
        Table::check_plug_ins(&dialect.commands)?;

        // C's `-D DEBUG=1` would define a name that no `#ifdef DEBUG` sees.
        for define in &dialect.defines {
            if let Some((name, _value)) = define.split_once('=') {
                let why = format!("a name has no value in GTA3script; write `-D {name}`");
                return Err(Diagnostic::new(&format!("-D {define}"), why).into());
            }
        }

        let dialect = dialect.clone();
        Ok(Box::new(DialectLoader { dialect }))
    }
}

impl Frontend for DialectLoader {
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
        let plug_ins = &self.dialect.commands;
        let executable = if extension == "asm" || source.declared_machine().is_some() {
            let linked = text::assemble(&source.text(&path)?, game, plug_ins)?;
            Executable::from_linked(&name, linked)?
        } else if extension == "sc" {
            let linked = scm_gta3_compiler::compile(source, &path, game, &self.dialect)?;
            Executable::from_linked(&name, linked)?
        } else {
            let file = source.read_within(&path, FILE_BYTES)?;
            let mut executable = Executable::from_file(&name, &extension, file, game, plug_ins)?;
            add_archive_beside(&mut executable, source, &path)?;
            executable
        };
        Ok(Box::new(ScmProgram::new(
            executable,
            &self.dialect.commands,
        )))
    }

    fn wrap(&self, code: &[u8], game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let executable =
            Executable::from_code("--hex", code, parse_game(game)?, &self.dialect.commands)?;
        Ok(Box::new(ScmProgram::new(
            executable,
            &self.dialect.commands,
        )))
    }

    fn opcodes(&self, game: Option<&str>) -> Vec<Opcode> {
        let game = parse_game(game).ok().flatten().unwrap_or(Game::SanAndreas);
        let table = Table::with_plug_ins(game, &self.dialect.commands);
        manual::entries(table.unwrap_or(Table::of(game)))
    }
}

/// A `main.scm` loads without its `script.img` too, and its streamed scripts are then the world's.
fn add_archive_beside(
    executable: &mut Executable,
    source: &Source,
    main_path: &str,
) -> Result<(), Diagnostic> {
    let folder = main_path.rsplit_once('/').map_or("", |(folder, _)| folder);
    if executable.lacks_archive()
        && let Some(path) = source.find(&format!("{folder}/{}", archive::FILE_NAME))
    {
        let file = source.read_within(&path, FILE_BYTES)?;
        executable.add_archive(&source.display(&path), file)?;
    }
    Ok(())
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
    let has_extension =
        |path: &String, extensions: &[&str]| extensions.contains(&extension(path).as_str());
    let usual = ["sc", "scm", "cs"];
    if candidates.iter().any(|path| has_extension(path, &usual)) {
        candidates.retain(|path| has_extension(path, &usual));
    } else {
        candidates.retain(|path| has_extension(path, &CLEO_EXTENSIONS));
    }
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
