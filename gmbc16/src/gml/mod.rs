//! A compiler for GML, which emits the instructions that GameMaker's own compiler does.
//!
//! | step | file | from | to |
//! |---|---|---|---|
//! | 1 | `lexer` | text | tokens |
//! | 2 | `macros`, `project` | all the game's tokens | what each name means throughout the game |
//! | 3 | `parse`, `fold` | one entry's tokens | a tree (`syntax`), with its constants worked out |
//! | 4 | `generate` | the tree | instructions, which still have names and labels for operands |
//!
//! Nothing here knows a row of a table or an offset. The assembler fills those in, as a linker does
//! for an object file: see `text::compiled`.

pub(crate) mod constants;
mod fold;
mod generate;
mod lexer;
mod literals;
mod macros;
pub(crate) mod names;
mod parse;
mod project;
mod settings;
mod syntax;

use std::rc::Rc;

use vm_core::source::Diagnostic;

pub(crate) use generate::{Item, Named};
pub(crate) use lexer::{Module, Section, scan};
pub(crate) use project::{GameNames, Project};
pub(crate) use settings::Settings;

/// A value, or the first mistake that kept it from being made.
type Checked<T> = Result<T, Diagnostic>;

/// One code entry, compiled but not linked.
pub(crate) struct Compiled {
    /// The code, each piece with the number of its line.
    pub items: Vec<(Item, u32)>,
    /// The locals, in the order of their `var`s.
    pub locals: Vec<Rc<str>>,
    pub warnings: Vec<Diagnostic>,
}

/// Compiles one section of a module of the project.
pub(crate) fn compile(project: &Project, module: &Module, section: &Section) -> Checked<Compiled> {
    let tokens = project.macros.expand(&module.file, &section.tokens)?;
    let body = parse::Parser::new(project, &module.file, &tokens).body()?;
    let items = generate::generate(project.game.settings, &module.file, &body.statements)?;
    Ok(Compiled {
        items,
        locals: body.locals,
        warnings: body.warnings,
    })
}
