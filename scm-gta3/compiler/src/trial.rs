//! Compiling for a program that wrote the source, and not for a person. A decompiler wants to know
//! every line that is wrong, however many there are, and has no use for the messages.

use scm_gta3_format::commands::Table;
use scm_gta3_format::link::Linked;
use vm_core::source::{MemoryFiles, Source, TextFile};

use crate::error::CompileError;
use crate::generate;
use crate::options::Options;
use crate::sources::Sources;
use crate::symbols::Symbols;

/// What came of [`try_out`].
pub struct Trial {
    /// The program, or else the number of each line that has an error.
    pub result: Result<Linked, Vec<u32>>,
    /// Whether it needs the option `lenient`.
    pub has_objections: bool,
}

/// Compiles a program that is all in one text, for the game that has these commands.
pub fn try_out(text: &str, commands: &'static Table) -> Trial {
    let main = TextFile::new("main.sc", text);
    let options = Options::stated_in(&main);
    let no_files = MemoryFiles::default();
    let sources = Sources::gather(&Source::folder(&no_files), "main.sc", main.clone(), &[]);

    let symbols = Symbols::collect(&sources, commands);
    let attempt = generate::program(&sources, &symbols, commands, options, usize::MAX);

    let line_of = |error: &CompileError| main.line_number(error.span.start as usize);
    let lines_of = |errors: Vec<CompileError>| errors.iter().map(line_of).collect();
    Trial {
        result: attempt.result.map_err(lines_of),
        has_objections: !attempt.objections.is_empty() && !commands.game().is_stories(),
    }
}
