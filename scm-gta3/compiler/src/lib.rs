//! A compiler for GTA3script, the language that the GTA games' missions were written in. It turns
//! source files into the bytes of a `main.scm` or a CLEO script, and never sees a running game.
//!
//! A statement is one line, and an expression has at most one operator. So there is no syntax tree:
//! the lexer makes lines of tokens, and two passes go over those lines. Read it in that order:
//!
//! 1. `lexer` splits a file into lines of tokens, `preprocessor` drops those that `#ifdef` turns
//!    off, and `sources` finds the files of a program.
//! 2. `symbols` is the first pass, which builds the symbol table.
//! 3. `resolve` works out what a word means, and whether it fits a command's parameter.
//! 4. `generate` is the second pass, which turns each line into commands for the linker.
//!
//! `options` reads the comments that stand for flags, and `trial` is the way in for the decompiler.
//!
//! A mistake is an *error* if the line means nothing. If it has one clear meaning but breaks a rule
//! of the language, it is an *objection*, which a lenient compilation overlooks.
//!
//! ```
//! use scm_gta3_format::Game;
//! use vm_core::Dialect;
//! use vm_core::source::{MemoryFiles, Source};
//!
//! let files = MemoryFiles::single("main.sc", "WAIT 100");
//! let source = Source::file(&files, "main.sc");
//! let game = Some(Game::ViceCity);
//! let linked = scm_gta3_compiler::compile(&source, "main.sc", game, &Dialect::default())?;
//!
//! // After the header come command 0001, the tag of an 8-bit integer, and 100.
//! assert!(linked.output.file.ends_with(&[0x01, 0x00, 0x04, 100]));
//! # Ok::<(), vm_core::source::Error>(())
//! ```

mod error;
mod generate;
mod lexer;
mod limits;
mod number;
mod options;
mod preprocessor;
mod resolve;
mod sources;
mod symbols;
mod trial;

use scm_gta3_format::Game;
use scm_gta3_format::commands::Table;
use scm_gta3_format::link::Linked;
use vm_core::Dialect;
use vm_core::limits::ERRORS;
use vm_core::source::{Error, Source};

use crate::error::CompileError;
pub use crate::limits::SWITCH_CASES;
pub use crate::options::Options;
use crate::sources::Sources;
use crate::symbols::Symbols;
pub use crate::trial::{Trial, try_out};

/// With nothing to name the game, the program is for the first of these in which it compiles.
const PREFERRED_GAMES: [Game; 5] = [
    Game::SanAndreas,
    Game::ViceCity,
    Game::Gta3,
    Game::LibertyCityStories,
    Game::ViceCityStories,
];

/// Compiles the main file at `path`, and the files that it mentions.
///
/// With no `game`, a comment such as `// game: vc` decides. Failing that each game is tried, and
/// if none will do, the errors are those of the game that had fewest.
pub fn compile(
    source: &Source,
    path: &str,
    game: Option<Game>,
    dialect: &Dialect,
) -> Result<Linked, Error> {
    let main = source.text(path)?;
    let game = match game {
        Some(game) => Some(game),
        None => options::stated_game(&main)?,
    };
    let options = Options::stated_in(&main);
    let mut plug_ins = dialect.commands.clone();
    plug_ins.extend(options::stated_plug_ins(source, path, &main)?);

    let sources = Sources::gather(source, path, main, &dialect.defines);
    if sources.are_unreadable() {
        return Err(report(sources.errors.clone(), &sources));
    }

    let candidates = match &game {
        Some(game) => std::slice::from_ref(game),
        None => &PREFERRED_GAMES,
    };
    let mut fewest_errors = usize::MAX;
    let mut mistakes = Vec::new();
    for &candidate in candidates {
        let commands = Table::with_plug_ins(candidate, &plug_ins)?;
        let symbols = Symbols::collect(&sources, commands);
        let mut attempt = generate::program(&sources, &symbols, commands, options, ERRORS);

        // The rules are gta3sc's, and it knows nothing of the Stories games.
        if dialect.is_lenient || options.is_lenient || candidate.is_stories() {
            attempt.objections.clear();
        }

        // Only errors rule a game out. An objection must not turn the program into another game's.
        match attempt.result {
            Ok(mut linked) if attempt.objections.is_empty() => {
                linked.is_game_assumed = game.is_none();
                return Ok(linked);
            }
            Ok(_) => return Err(report(attempt.objections, &sources)),
            Err(errors) if errors.len() < fewest_errors => {
                fewest_errors = errors.len();
                mistakes = [errors, attempt.objections].concat();
            }
            Err(_) => {}
        }
    }
    Err(report(mistakes, &sources))
}

/// Gives the first few errors their files, lines and columns.
fn report(errors: Vec<CompileError>, sources: &Sources) -> Error {
    let errors = error::in_source_order(errors);
    let mut diagnostics = Vec::new();
    for error in errors.iter().take(ERRORS) {
        diagnostics.push(error.diagnostic(&sources.texts));
    }
    Error::check(diagnostics).expect_err("a compilation fails only with an error")
}
