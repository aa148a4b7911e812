//! From a back end's assembly to a program whose errors, lines and names are the `.ros` file's.

use std::collections::BTreeMap;

use vm_core::source::{Diagnostic, Error, MemoryFiles, Place, Source, SourceMap, Span};
use vm_core::{Container, File, Line, ListingRequest, Options, Position, Program, Session};

use crate::backend::{Emitted, Output, Role};
use crate::{Module, Target};

/// A Rosetta program on one machine.
pub struct Compiled {
    program: Box<dyn Program>,
    assembly: String,
    map: SourceMap,
    /// The assembly's lines, and which of them each instruction is.
    pub(crate) emitted: Vec<Emitted>,
    pub(crate) origins: BTreeMap<Position, usize>,
    pub(crate) lowerings: Vec<(&'static str, Span)>,
}

impl Module {
    /// Compiles the program for a machine, or says which of the machine's limits it passes.
    pub fn compile(&self, target: Target) -> Result<Compiled, Error> {
        let mut out = target.translate(self);
        Error::check(std::mem::take(&mut out.refusals))?;
        let (assembly, name) = (out.text(), Source::MANIFEST);
        let loaded = target.frontend().load(
            &Source::file(&MemoryFiles::single(name, &*assembly), name),
            None,
        );
        let program = loaded.map_err(|error| in_source(&out, target, &error))?;
        let lines = program.source_map().into_iter().flat_map(SourceMap::lines);
        let origins: BTreeMap<_, _> = lines
            .map(|(at, line)| (at, line.number as usize - 1))
            .collect();
        let map = source_map(&out, &origins);
        Ok(Compiled {
            program,
            assembly,
            map,
            emitted: out.lines,
            origins,
            lowerings: out.lowerings,
        })
    }
}

/// Moves the assembler's first error to the source that its line came from.
fn in_source(out: &Output, target: Target, error: &Error) -> Diagnostic {
    let first = error.diagnostics().first();
    let message = format!(
        "on {}, {}",
        target.name(),
        first.map_or("", Diagnostic::message)
    );
    let emitted = match first.map(Diagnostic::place) {
        Some(&Place::Text { line, .. }) => out.lines.get(line as usize - 1),
        _ => None,
    };
    out.module.file.error(
        emitted.map_or(out.module.routines[0].name.span, |line| line.span),
        message,
    )
}

fn source_map(out: &Output, origins: &BTreeMap<Position, usize>) -> SourceMap {
    let (file, mut map, mut extents) = (&out.module.file, SourceMap::default(), BTreeMap::new());
    for (&at, &index) in origins {
        let line = &out.lines[index];
        debug_assert_eq!(line.role, Role::Instruction);
        map.add_line(at, file, file.line_number(line.span.start));
        // A routine's body is in one piece of code. A back end may add other pieces around it.
        if let Some(routine) = line.routine {
            extents
                .entry(routine)
                .and_modify(|(_, last)| *last = at)
                .or_insert((at, at));
        }
    }
    for (&routine, &(first, _)) in &extents {
        map.add_label(&out.module.routines[routine].name.text, first);
    }
    for alias in &out.aliases {
        match alias.routine.and_then(|routine| extents.get(&routine)) {
            Some(&(first, last)) => map.add_local(&alias.name, &alias.known, first..=last),
            None => map.add_variable(&alias.name, &alias.known),
        }
    }
    map
}

impl Compiled {
    /// The text that the back end wrote, which `vmzoo build` accepts as it is.
    pub fn assembly(&self) -> &str {
        &self.assembly
    }
}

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
        Some(&self.map)
    }
}
