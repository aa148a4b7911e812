//! Reads one line of assembly. The assembler is a loop around this, and the compiler uses it for
//! GTA3script's `ASM` lines.

mod header;
mod operands;

use vm_core::source::{Diagnostic, Scanner, Span, TextFile};

pub use self::header::{HEADER_DIRECTIVES, header_directive};
pub use self::operands::{data, string, usual_int};
use crate::commands::{Command, Kind, Table};
use crate::link::{Argument, Label};
use crate::operand::Location;

/// What starts a comment.
pub const COMMENT: char = ';';

/// The names that a line may use. `file` and `span` are where the name is written, for an error.
pub trait Namespace {
    /// The label that `@name` means.
    fn label(&self, name: &str, file: &TextFile, span: Span) -> Result<Label, Diagnostic>;
    /// The variable that `$name` means.
    fn variable(&self, name: &str, file: &TextFile, span: Span) -> Result<Location, Diagnostic>;
}

/// An instruction that is ready for the linker.
pub struct Assembled {
    /// Its command.
    pub command: &'static Command,
    /// Whether it has `NOT` before it.
    pub negated: bool,
    /// Its arguments, each with its place in the line.
    pub arguments: Vec<(Argument, Span)>,
}

/// Reads a command and its operands, to the end of the line.
pub fn instruction(
    table: &'static Table,
    names: &dyn Namespace,
    line: &mut Scanner,
) -> Result<Assembled, Diagnostic> {
    let negated = line.eat_word("not");
    let (name, span) = line.word("a command")?;
    let Some(command) = table.by_name(&name.to_ascii_uppercase()) else {
        let error = line.error(span, format!("{} has no command `{name}`", table.game()));
        return Err(error.suggest(name, table.commands().map(|command| command.name)));
    };

    let mut arguments = Vec::new();
    while !line.at_end() {
        let start = line.here();
        let argument = argument(table, command.kind_of(arguments.len()), names, line)?;
        arguments.push((argument, line.since(start)));
        line.eat(",");
    }
    if let Err(cause) = command.check_count(arguments.len()) {
        return Err(line.error(span, cause));
    }

    Ok(Assembled {
        command,
        negated,
        arguments,
    })
}

/// `@label`, or an operand.
fn argument(
    table: &Table,
    kind: Kind,
    names: &dyn Namespace,
    line: &mut Scanner,
) -> Result<Argument, Diagnostic> {
    if line.eat("@") {
        let (name, span) = line.word("a label")?;
        return Ok(Argument::Label(names.label(name, line.file(), span)?));
    }

    let operand = operands::operand(table.game(), kind, names, line)?;
    Ok(Argument::Value(operand))
}
