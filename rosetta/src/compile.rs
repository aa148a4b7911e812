//! Has a back end's assembly assembled, and makes the result look as if it came straight from the
//! `.ros` file: its errors, lines and names are all the source's.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use vm_core::source::{Diagnostic, Error, MemoryFiles, Place, Source, SourceMap, Span};
use vm_core::{Container, File, Line, ListingRequest, Options, Position, Program, Session};

use crate::backend::{AssemblyLine, LineKind, Output, Target};
use crate::tree::{MAIN, Module};

/// A Rosetta program on one machine.
pub struct Compiled {
    program: Box<dyn Program>,
    assembly: String,
    source_map: SourceMap,
    pub(crate) assembly_lines: Vec<AssemblyLine>,
    /// For each instruction, the index of its line of assembly.
    pub(crate) origins: BTreeMap<Position, usize>,
    /// What the machine lacks, with each place in the source that pays for it.
    pub(crate) lowerings: Vec<(&'static str, Span)>,
}

impl Module {
    /// Compiles the program for a machine, or says which of the machine's limits it passes.
    pub fn compile(&self, target: Target) -> Result<Compiled, Error> {
        let mut out = target.translate(self);
        Error::check(std::mem::take(&mut out.refusals))?;

        let assembly = out.text();
        let files = MemoryFiles::single(Source::MANIFEST, assembly.as_str());
        let source = Source::file(&files, Source::MANIFEST);
        let program = match target.frontend().load(&source, None) {
            Ok(program) => program,
            Err(error) => return Err(blame_source(&out, target, &error).into()),
        };

        let mut origins = BTreeMap::new();
        if let Some(assembly_map) = program.source_map() {
            for (at, line) in assembly_map.lines() {
                origins.insert(at, line.number as usize - 1);
            }
        }

        Ok(Compiled {
            program,
            assembly,
            source_map: source_map(&out, &origins),
            assembly_lines: out.lines,
            origins,
            lowerings: out.lowerings,
        })
    }
}

/// Moves the assembler's first error to the source that its line came from.
fn blame_source(out: &Output, target: Target, error: &Error) -> Diagnostic {
    let first = error.diagnostics().first();
    let mut span = out.module.routines[MAIN].name.span;
    if let Some(&Place::Text { line, .. }) = first.map(Diagnostic::place)
        && let Some(assembly_line) = out.lines.get(line as usize - 1)
    {
        span = assembly_line.span;
    }

    let cause = first.map_or("", Diagnostic::message);
    out.module
        .file
        .error(span, format!("on {}, {cause}", target.name()))
}

/// Gives each instruction its line in the source, and each routine and variable its name there.
fn source_map(out: &Output, origins: &BTreeMap<Position, usize>) -> SourceMap {
    let file = &out.module.file;
    let mut source_map = SourceMap::default();

    // A routine's body is in one piece of code. A back end may add other pieces around it.
    let mut extents: BTreeMap<usize, RangeInclusive<Position>> = BTreeMap::new();
    for (&at, &index) in origins {
        let line = &out.lines[index];
        debug_assert_eq!(line.kind, LineKind::Instruction);
        source_map.add_line(at, file, file.line_number(line.span.start));

        if let Some(routine) = line.routine {
            let extent = extents.entry(routine).or_insert(at..=at);
            *extent = *extent.start()..=at;
        }
    }

    for (&routine, extent) in &extents {
        source_map.add_label(&out.module.routines[routine].name.text, *extent.start());
    }
    for alias in &out.aliases {
        match alias.routine.and_then(|routine| extents.get(&routine)) {
            Some(extent) => {
                source_map.add_local(&alias.source_name, &alias.machine_name, extent.clone())
            }
            None => source_map.add_variable(&alias.source_name, &alias.machine_name),
        }
    }
    source_map
}

impl Compiled {
    /// The text that the back end wrote, which `vmzoo build` accepts as it is.
    pub fn assembly(&self) -> &str {
        &self.assembly
    }
}

/// Everything but the source map is the assembled program's own.
impl Program for Compiled {
    fn machine(&self) -> &'static str {
        self.program.machine()
    }

    fn start(&self, options: &Options) -> Box<dyn Session> {
        self.program.start(options)
    }

    fn facts(&self) -> Vec<(String, String)> {
        self.program.facts()
    }

    fn lines(&self) -> Vec<Line> {
        self.program.lines()
    }

    fn listing(&self, request: &ListingRequest) -> Result<String, Error> {
        self.program.listing(request)
    }

    fn unpack(&self) -> Result<Vec<File>, Error> {
        self.program.unpack()
    }

    fn container(&self) -> Container {
        self.program.container()
    }

    fn source_map(&self) -> Option<&SourceMap> {
        Some(&self.source_map)
    }
}
