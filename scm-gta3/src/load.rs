//! The front-end: recognises a file, and compiles, assembles or loads it.

use std::collections::HashMap;
use std::rc::Rc;

use vm_core::source::{Diagnostic, Error, Source, SourceMap};
use vm_core::{
    CodeId, Confidence, Container, File, Frontend, Inspect, Line, ListingRequest, Opcode, Options,
    Position, Program, Runner, Session,
};

use crate::container::{self, Form, Image, MAIN, header};
use crate::limits::FILE_BYTES;
use crate::link::Built;
use crate::machine::Scm;
use crate::names::Names;
use crate::text::{self, Listing};
use crate::{Game, compile, meaning};

/// CLEO's scripts and missions, and scripts that ask it to behave as one of its versions.
const CLEO_EXTENSIONS: [&str; 5] = ["cs", "cm", "cs3", "cs4", "cs5"];

/// The SCM front-end. It takes GTA3script (`.sc`), assembly (`.asm`), a `main.scm` or a CLEO script.
#[derive(Clone, Copy, Debug, Default)]
pub struct Loader;

/// A program, and what its source said about it.
pub(crate) struct Loaded {
    pub image: Image,
    pub names: Names,
    map: Option<SourceMap>,
    labels: HashMap<Position, String>,
}

struct Handle(Rc<Loaded>);

fn extension(path: &str) -> String {
    path.rsplit_once('.')
        .map_or(String::new(), |(_, extension)| {
            extension.to_ascii_lowercase()
        })
}

/// The file that was named, or in a folder the main file, the source before the compiled one.
fn entry(source: &Source) -> Option<String> {
    let only = || {
        let mut files = source.candidates();
        files.retain(|path| matches!(extension(path).as_str(), "sc" | "scm" | "cs"));
        files.pop().filter(|_| files.is_empty())
    };
    source
        .entry()
        .or_else(|| source.find("main.sc"))
        .or_else(|| source.find("main.scm"))
        .or_else(only)
}

fn parse_game(game: Option<&str>) -> Result<Option<Game>, Diagnostic> {
    game.map(str::parse)
        .transpose()
        .map_err(|cause: String| Diagnostic::new("--game", cause))
}

impl Frontend for Loader {
    fn name(&self) -> &'static str {
        Scm::NAME
    }

    fn detect(&self, source: &Source) -> Confidence {
        let Some(path) = entry(source) else {
            return Confidence::No;
        };
        let has_header = header::origin(&source.head(&path, 16)).is_some();
        match (source.declared_machine(), extension(&path).as_str()) {
            (Some(machine), _) if machine == Scm::NAME => Confidence::Certain,
            (Some(_), _) => Confidence::No,
            (None, "sc") => Confidence::Certain,
            _ if has_header => Confidence::Certain,
            (None, extension) if extension == "scm" || CLEO_EXTENSIONS.contains(&extension) => {
                Confidence::Maybe
            }
            _ => Confidence::No,
        }
    }

    fn load(&self, source: &Source, game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let game = parse_game(game)?;
        let missing = || {
            Diagnostic::new(
                &source.name(),
                "this folder has no main.sc, main.scm or game.asm",
            )
        };
        let path = entry(source).ok_or_else(missing)?;
        let name = source.display(&path);
        let loaded = match extension(&path).as_str() {
            other if other == "asm" || source.declared_machine().is_some() => {
                Loaded::built(&name, text::assemble(&source.text(&path)?, game)?)
            }
            "sc" => Loaded::built(&name, compile::compile(source, &path, game)?),
            other => Loaded::compiled(&name, source.read_within(&path, FILE_BYTES)?, other, game),
        };
        Ok(Box::new(Handle(Rc::new(loaded?))))
    }

    fn wrap(&self, code: &[u8], game: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let (game, unknown) = (parse_game(game)?, Game::SanAndreas);
        let whole = header::origin(code)
            .and_then(|origin| Image::with_header(code.to_vec(), origin, unknown).ok());
        let image = whole.unwrap_or_else(|| Image::headerless(code.to_vec(), Form::Bare, unknown));
        Ok(Box::new(Handle(Rc::new(Loaded::detected(
            "--hex", image, game,
        )?))))
    }

    fn opcodes(&self, game: Option<&str>) -> Vec<Opcode> {
        meaning::opcodes(parse_game(game).ok().flatten().unwrap_or(Game::SanAndreas))
    }
}

impl Loaded {
    fn built(name: &str, built: Built) -> Result<Loaded, Diagnostic> {
        let origin = if built.game.is_stories() {
            header::STORIES_PREFIX
        } else {
            0
        };
        let image = match built.has_header {
            true => Image::with_header(built.file, origin, built.game)
                .map_err(|(_, why)| Diagnostic::new(name, why))?,
            false => Image::headerless(built.file, Form::Cleo, built.game),
        };
        let labels = built
            .map
            .labels()
            .map(|(name, at)| (at, name.to_string()))
            .collect();
        Ok(Loaded {
            image,
            names: built.names,
            map: Some(built.map),
            labels,
        })
    }

    fn compiled(
        name: &str,
        file: Vec<u8>,
        extension: &str,
        game: Option<Game>,
    ) -> Result<Loaded, Diagnostic> {
        let unknown = Game::SanAndreas;
        if file.is_empty() {
            return Err(Diagnostic::new(name, "the file is empty"));
        }
        if let Some(origin) = header::origin(&file) {
            match Image::with_header(file.clone(), origin, unknown) {
                Ok(image) => return Loaded::detected(name, image, game),
                // A CLEO script may open with a jump into the main block.
                Err(_) if CLEO_EXTENSIONS.contains(&extension) => {}
                Err((at, why)) => return Err(Diagnostic::at_byte(name, at, why)),
            }
        }
        let is_named = CLEO_EXTENSIONS.contains(&extension) || container::has_trailer(&file);
        let loaded = Loaded::detected(name, Image::headerless(file, Form::Cleo, unknown), game);
        // Whatever else is offered must at least read as code: a `.cs` file may be C#, and a `.scm` file Scheme.
        match loaded
            .as_ref()
            .map(|loaded| text::trace::follow(&loaded.image))
        {
            Ok(reached)
                if reached.is_sound()
                    || is_named && !loaded.as_ref().is_ok_and(Loaded::is_text) =>
            {
                loaded
            }
            Err(_) if is_named => loaded,
            _ => Err(Diagnostic::at_byte(
                name,
                0,
                "this is no SCM file, which opens with 02 00 01, nor a CLEO script",
            )),
        }
    }

    fn is_text(&self) -> bool {
        self.image
            .file
            .iter()
            .all(|&byte| byte >= b' ' || byte.is_ascii_whitespace())
    }

    fn detected(name: &str, mut image: Image, game: Option<Game>) -> Result<Loaded, Diagnostic> {
        container::detect_game(&mut image, game).map_err(|why| Diagnostic::new(name, why))?;
        Ok(Loaded {
            image,
            names: Names::default(),
            map: None,
            labels: HashMap::new(),
        })
    }

    pub fn block_name(&self, code: CodeId) -> String {
        let Some(mission) = code.0.checked_sub(1) else {
            return "main".into();
        };
        self.names
            .missions
            .get(mission as usize)
            .cloned()
            .unwrap_or_else(|| format!("mission_{mission}"))
    }

    /// The source's name for a place, or else the one that a listing gives it.
    pub fn label_name(&self, at: Position) -> String {
        self.labels
            .get(&at)
            .cloned()
            .unwrap_or_else(|| text::label_name(at))
    }
}

impl Program for Handle {
    fn machine(&self) -> &'static str {
        Scm::NAME
    }

    fn start(&self, options: &Options) -> Box<dyn Session> {
        Box::new(Runner::new(Scm::new(self.0.clone(), options), options))
    }

    fn facts(&self) -> Vec<(String, String)> {
        crate::facts::facts(&self.0)
    }

    fn lines(&self) -> Vec<Line> {
        Listing::new(&self.0).lines()
    }

    fn listing(&self, request: &ListingRequest) -> Result<String, Error> {
        let listing = Listing::new(&self.0);
        let Some(wanted) = &request.script else {
            return Ok(listing.text());
        };
        let blocks = (0..self.0.image.blocks.len() as u32).map(CodeId);
        let is_wanted = |&code: &CodeId| {
            self.0.block_name(code).eq_ignore_ascii_case(wanted)
                || code != MAIN && wanted.parse() == Ok(code.0 - 1)
        };
        let missing = || {
            Diagnostic::new(
                "--script",
                format!(
                    "there is no script `{wanted}`: give `main`, or a mission's name or number"
                ),
            )
        };
        let names = blocks.clone().map(|code| self.0.block_name(code));
        let code = blocks
            .clone()
            .find(is_wanted)
            .ok_or_else(|| missing().suggest(wanted, names))?;
        Ok(listing.block(code))
    }

    fn unpack(&self) -> Result<Vec<File>, Error> {
        Ok(vec![File {
            name: Source::MANIFEST.into(),
            bytes: Listing::new(&self.0).text().into_bytes(),
        }])
    }

    fn container(&self) -> Container {
        let name = if self.0.image.found().is_some() {
            "main.scm"
        } else {
            "script.cs"
        };
        Container::File(File {
            name: name.into(),
            bytes: self.0.image.file.clone(),
        })
    }

    fn source_map(&self) -> Option<&SourceMap> {
        self.0.map.as_ref()
    }
}
