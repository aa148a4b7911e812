//! A compiler for GTA3script, the language that the GTA games' missions were written in. It turns
//! source files into the bytes of a `main.scm` or a CLEO script, and never sees a running game.
//!
//! A statement is one line, and an expression has at most one operator. So there is no syntax tree:
//! the lexer makes lines of tokens, and two passes go over those lines. Read it in that order:
//!
//! 1. `lexer` splits a file into lines of tokens, and `sources` finds the files of a program.
//! 2. `symbols` is the first pass, which builds the symbol table.
//! 3. `resolve` works out what a word means, and whether it fits a command's parameter.
//! 4. `generate` is the second pass, which turns each line into commands for the linker.
//!
//! ```
//! use scm_gta3_format::Game;
//! use vm_core::source::{MemoryFiles, Source};
//!
//! let files = MemoryFiles::single("main.sc", "WAIT 100");
//! let source = Source::file(&files, "main.sc");
//! let linked = scm_gta3_compiler::compile(&source, "main.sc", Some(Game::ViceCity))?;
//!
//! // After the header come command 0001, the tag of an 8-bit integer, and 100.
//! assert!(linked.file.ends_with(&[0x01, 0x00, 0x04, 100]));
//! # Ok::<(), vm_core::source::Error>(())
//! ```

mod error;
mod generate;
mod lexer;
mod limits;
mod number;
mod resolve;
mod sources;
mod symbols;

use scm_gta3_format::Game;
use scm_gta3_format::link::Linked;
use vm_core::limits::ERRORS;
use vm_core::source::{Diagnostic, Error, Source, TextFile};

use crate::error::CompileError;
use crate::sources::Sources;
use crate::symbols::Symbols;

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
pub fn compile(source: &Source, path: &str, game: Option<Game>) -> Result<Linked, Error> {
    let main = source.text(path)?;
    let game = match game {
        Some(game) => Some(game),
        None => stated_game(&main)?,
    };

    let sources = Sources::gather(source, path, main);
    if sources.are_cut_short() {
        return Err(report(&sources.errors, &sources));
    }

    let candidates = match &game {
        Some(game) => std::slice::from_ref(game),
        None => &PREFERRED_GAMES,
    };
    let mut fewest_errors = Vec::new();
    for &candidate in candidates {
        let symbols = Symbols::collect(&sources, candidate);
        let errors = match generate::program(&sources, &symbols, candidate) {
            Ok(linked) => return Ok(linked),
            Err(errors) => errors,
        };
        if fewest_errors.is_empty() || errors.len() < fewest_errors.len() {
            fewest_errors = errors;
        }
    }
    Err(report(&fewest_errors, &sources))
}

/// The game that a comment such as `// game: vc` names.
fn stated_game(main: &TextFile) -> Result<Option<Game>, Diagnostic> {
    // A comment is what is looked for, so nothing may be skipped as one.
    const NO_COMMENTS: char = '\0';

    for mut line in main.lines(NO_COMMENTS) {
        if line.eat("//") && line.eat_word("game") && line.eat(":") {
            let (name, span) = line.take_while(char::is_alphanumeric);
            if line.at_end() {
                let game = name.parse().map_err(|cause| line.error(span, cause))?;
                return Ok(Some(game));
            }
        }
    }
    Ok(None)
}

/// Gives the first few errors their files, lines and columns.
fn report(errors: &[CompileError], sources: &Sources) -> Error {
    let mut diagnostics = Vec::new();
    for error in errors.iter().take(ERRORS) {
        diagnostics.push(error.diagnostic(&sources.texts));
    }
    Error::check(diagnostics).expect_err("a compilation fails only with an error")
}
