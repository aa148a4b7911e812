//! From text to a [`Project`]. Names are collected first, so a line may use one that is defined
//! further down; then each line is a directive, or labels and an instruction.

mod directives;
mod includes;

use std::collections::BTreeSet;

use vm_core::source::{Diagnostic, Error, Scanner, Source, SourceLine, Span, collect_lines};

use self::includes::{Texts, is_directive};
use super::code::Code;
use super::link::{Piece, Project, Unit};
use super::symbols::{Definition, Symbol, Symbols, is_name};
use super::{Dialect, Statement};
use crate::container::{Kind, ScriptName};

/// The second pass over a source's lines.
struct Assembler<'a> {
    source: Source<'a>,
    machine: &'static str,
    symbols: Symbols,
    project: Project,
    /// The script that instructions go into.
    unit: Option<Unit>,
    /// The rooms' scripts and the resources that have been defined, to catch a second of any.
    scripts: BTreeSet<ScriptName>,
    resources: BTreeSet<(Kind, u16)>,
    /// How many bytes of other files have been taken in.
    copied: usize,
    /// Errors found on closing a script, which belong to earlier lines.
    late: Vec<Diagnostic>,
}

/// Assembles the file `entry`, and all that it includes.
pub(super) fn assemble<D: Dialect>(source: &Source, entry: &str) -> Result<Project, Error> {
    let texts = Texts::read(source, entry)?;
    let mut symbols = Symbols::new(D::SPELLING);
    collect_lines(texts.lines(), |line| match definition(line) {
        Some(kind) => symbols.define(line, kind),
        None => Ok(()),
    })?;

    let mut assembler = Assembler {
        source: *source,
        machine: D::NAME,
        symbols,
        project: Project::new::<D>(),
        unit: None,
        scripts: BTreeSet::new(),
        resources: BTreeSet::new(),
        copied: 0,
        late: vec![],
    };
    collect_lines(texts.lines(), |line| assembler.line::<D>(line))?;
    assembler.close();
    Error::check(assembler.late)?;

    for (name, symbol) in assembler.symbols.shared.iter() {
        if let Symbol::Variable(word) = symbol {
            assembler
                .project
                .map
                .add_variable(name, &D::SPELLING.variable(*word));
        }
    }
    Ok(assembler.project)
}

/// Takes `.const` or `.var`, if one comes next.
fn definition(line: &mut Scanner) -> Option<Definition> {
    if is_directive(line, "const") {
        Some(Definition::Constant)
    } else if is_directive(line, "var") {
        Some(Definition::Variable)
    } else {
        None
    }
}

/// Assembles the instruction that is the rest of a line.
pub(super) fn instruction<D: Dialect>(
    line: Scanner,
    symbols: &Symbols,
    code: &mut Code,
) -> Result<(), Diagnostic> {
    let mut statement = Statement {
        line,
        symbols,
        code,
    };
    let (mnemonic, span) = statement.mnemonic()?;
    D::assemble(mnemonic, span, &mut statement)?;
    statement.line.finish()
}

impl Assembler<'_> {
    fn line<D: Dialect>(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        while let Some((name, span)) = label(line) {
            let code = &mut open(&mut self.unit, line, span)?.code;
            code.labels
                .define(name, code.bytes.len(), line.file(), span)?;
        }
        if line.at_end() || definition(line).is_some() {
            return Ok(());
        }
        if line.eat(".") {
            let done = self.directive(line).and_then(|()| line.finish());
            if done.is_err() {
                // Otherwise a faulty `.script` would make an error of each line under it.
                self.unit
                    .get_or_insert_with(|| Unit::new(ScriptName::Global(0)));
            }
            return done;
        }

        let mut ahead = *line;
        let (_, span) = ahead.take_while(|c| !c.is_whitespace());
        let code = &mut open(&mut self.unit, line, span)?.code;
        let source_line = SourceLine {
            file: line.file().clone(),
            number: line.line_number(),
        };
        code.lines.push((code.bytes.len(), source_line));
        instruction::<D>(*line, &self.symbols, code)
    }

    /// Ends the open script, and files it with its room.
    fn close(&mut self) {
        let Some(mut unit) = self.unit.take() else {
            return;
        };
        if self.late.len() < vm_core::limits::ERRORS {
            self.late.extend(unit.code.resolve());
        }
        self.symbols.forget_locals();

        let is_global = matches!(unit.name, ScriptName::Global(_));
        let piece = Piece::Script(Box::new(unit));
        if is_global {
            self.project.add_beside_room(piece);
        } else {
            self.project.add_inside_room(piece);
        }
    }
}

/// Takes a name and a colon, if they come next.
fn label<'a>(line: &mut Scanner<'a>) -> Option<(&'a str, Span)> {
    let mut ahead = *line;
    let (name, span) = ahead.take_while(is_name);
    if name.is_empty() || !ahead.eat(":") {
        return None;
    }
    *line = ahead;
    Some((name, span))
}

/// The open script, for a line that needs one.
fn open<'u>(
    unit: &'u mut Option<Unit>,
    line: &Scanner,
    span: Span,
) -> Result<&'u mut Unit, Diagnostic> {
    unit.as_mut().ok_or_else(|| {
        line.error(
            span,
            "this is outside any script; open one first, as with `.script 1`",
        )
    })
}
