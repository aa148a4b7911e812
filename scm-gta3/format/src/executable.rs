//! A program that is ready to run or to list, whether it came from a source or from a file.

use std::collections::HashMap;

use vm_core::source::{Diagnostic, SourceMap};
use vm_core::{CodeId, Position};

use crate::Game;
use crate::container::{self, Damage, Form, Image, STORIES_PREFIX, mission_number};
use crate::detect::detect_game;
use crate::link::Linked;
use crate::names::{self, Names};
use crate::traverse::Traversal;

/// The extensions of CLEO's scripts and missions, and of scripts for one version of it.
pub const CLEO_EXTENSIONS: [&str; 5] = ["cs", "cm", "cs3", "cs4", "cs5"];

/// The game that an image is given until its own has been detected.
const UNDETECTED: Game = Game::SanAndreas;

/// An image, with whatever debug information its source gave.
///
/// Each way to make one takes the file's `name`, which is only for errors.
pub struct Executable {
    /// The file.
    pub image: Image,
    /// The source's names for variables and missions.
    pub names: Names,
    /// The line that each instruction came from, if there was a source.
    pub source_map: Option<SourceMap>,
    /// The source's names for places in the code.
    labels: HashMap<Position, String>,
}

impl Executable {
    /// Takes what the compiler or the assembler made.
    pub fn from_linked(name: &str, linked: Linked) -> Result<Executable, Diagnostic> {
        let game = linked.game;
        let image = if linked.has_header {
            let origin = if game.is_stories() { STORIES_PREFIX } else { 0 };
            Image::with_header(linked.file, origin, game)
                .map_err(|damage| Diagnostic::new(name, damage.cause))?
        } else {
            Image::headerless(linked.file, Form::Cleo, game)
        };

        let mut labels = HashMap::new();
        for (label, at) in linked.source_map.labels() {
            labels.insert(at, label.to_string());
        }

        Ok(Executable {
            image,
            names: linked.names,
            source_map: Some(linked.source_map),
            labels,
        })
    }

    /// Reads a `main.scm` or a CLEO script. With no game given, the bytes decide which it is for.
    pub fn from_file(
        name: &str,
        extension: &str,
        file: Vec<u8>,
        game: Option<Game>,
    ) -> Result<Executable, Diagnostic> {
        if file.is_empty() {
            return Err(Diagnostic::new(name, "the file is empty"));
        }

        let has_cleo_extension = CLEO_EXTENSIONS.contains(&extension);
        if let Some(origin) = container::origin(&file) {
            match Image::with_header(file.clone(), origin, UNDETECTED) {
                Ok(image) => return Executable::from_image(name, image, game),
                // A CLEO script may open with a jump into the main block.
                Err(_) if has_cleo_extension => {}
                Err(Damage { offset, cause }) => {
                    return Err(Diagnostic::at_byte(name, offset, cause));
                }
            }
        }

        // Anything else must look the part, since a `.cs` file may be C#, and a `.scm` file Scheme.
        let claims_to_be_cleo = has_cleo_extension || container::has_trailer(&file);
        let is_text = file
            .iter()
            .all(|&byte| byte >= b' ' || byte.is_ascii_whitespace());
        let image = Image::headerless(file, Form::Cleo, UNDETECTED);
        match Executable::from_image(name, image, game) {
            Ok(script) if claims_to_be_cleo && !is_text => Ok(script),
            Ok(script) if Traversal::reachable(&script.image).is_well_formed() => Ok(script),
            Err(error) if claims_to_be_cleo => Err(error),
            _ => {
                let cause = "this is no SCM file, which opens with 02 00 01, nor a CLEO script";
                Err(Diagnostic::at_byte(name, 0, cause))
            }
        }
    }

    /// Takes any bytes: a whole `main.scm` if they are one, or else bare instructions.
    pub fn from_code(
        name: &str,
        code: &[u8],
        game: Option<Game>,
    ) -> Result<Executable, Diagnostic> {
        if let Some(origin) = container::origin(code)
            && let Ok(image) = Image::with_header(code.to_vec(), origin, UNDETECTED)
        {
            return Executable::from_image(name, image, game);
        }

        let image = Image::headerless(code.to_vec(), Form::Bare, UNDETECTED);
        Executable::from_image(name, image, game)
    }

    fn from_image(
        name: &str,
        mut image: Image,
        game: Option<Game>,
    ) -> Result<Executable, Diagnostic> {
        detect_game(&mut image, game).map_err(|cause| Diagnostic::new(name, cause))?;
        Ok(Executable {
            image,
            names: Names::default(),
            source_map: None,
            labels: HashMap::new(),
        })
    }

    /// `main`, or a mission's name.
    pub fn block_name(&self, code: CodeId) -> String {
        let Some(mission) = mission_number(code) else {
            return "main".into();
        };
        match self.names.missions.get(mission as usize) {
            Some(name) => name.clone(),
            None => format!("mission_{mission}"),
        }
    }

    /// The source's name for a place, or else the one that a listing gives it.
    pub fn label_name(&self, at: Position) -> String {
        match self.labels.get(&at) {
            Some(name) => name.clone(),
            None => names::label_name(at),
        }
    }
}
