//! Cuts each file into *sections*, each of which becomes one `{ }` scope.
//!
//! Braces leave no trace in the code, so any cuts give the same bytes. Good ones give each script
//! and function its own locals, and no local two types.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use scm_gta3_format::link::Product;
use scm_gta3_format::operand::{Location, Operand};
use scm_gta3_format::{Executable, Game};
use vm_core::{CodeId, Position};

use super::files::{FileKind, Files, SourceFile};
use crate::lift::{Code, Located, Role, Statement, Survey, Type};

/// The code of one scope.
pub(super) struct Section {
    pub code: CodeId,
    pub span: Range<u32>,
    /// The index of its file.
    pub file: usize,
    /// The cells that the compiler gives to the locals that it declares.
    pub cells: Range<usize>,
    /// Whether it has a CLEO_RETURN.
    pub is_function: bool,
}

/// The index of the section that a position is in.
pub(super) fn index_at(sections: &[Section], at: Position) -> usize {
    let not_after = sections
        .partition_point(|section| (section.code, section.span.start) <= (at.code, at.offset));
    not_after.saturating_sub(1)
}

/// The offsets at which a block can be cut.
pub(super) struct Cuts {
    /// Those that no branch or switch reaches across, so that a cut spoils no statement.
    allowed: BTreeSet<u32>,
    /// Those that no jump reaches across or to, and that the code above does not run on into. Each
    /// begins a *routine*.
    routines: BTreeSet<u32>,
}

impl Cuts {
    pub fn of(code: &Code) -> Cuts {
        // Each reach adds one at its first step and takes one away after its last.
        let mut branches = vec![0_i32; code.steps.len() + 2];
        let mut jumps = branches.clone();
        for (index, step) in code.steps.iter().enumerate() {
            let targets = step.statement.targets();
            for target in targets
                .into_iter()
                .filter_map(|offset| code.step_holding(offset))
            {
                let (first, last) = (index.min(target), index.max(target));
                jumps[first + 1] += 1;
                jumps[last + 1] -= 1;
                if matches!(
                    step.statement,
                    Statement::Branch { .. } | Statement::Switch { .. }
                ) {
                    branches[first + 1] += 1;
                    branches[target.max(index + 1)] -= 1;
                }
            }
        }

        let mut cuts = Cuts {
            allowed: BTreeSet::new(),
            routines: BTreeSet::new(),
        };
        let (mut open_branches, mut open_jumps) = (0, 0);
        for (index, step) in code.steps.iter().enumerate().skip(1) {
            open_branches += branches[index];
            open_jumps += jumps[index];
            if open_branches == 0 {
                cuts.allowed.insert(step.span.start);
            }
            if open_jumps == 0 && !code.steps[index - 1].statement.falls_through() {
                cuts.routines.insert(step.span.start);
            }
        }
        cuts
    }

    pub fn allows(&self, offset: u32) -> bool {
        self.allowed.contains(&offset)
    }
}

/// Every section of a program, in the order of the code. Each file has at least one.
pub(super) fn find(
    executable: &Executable,
    survey: &Survey,
    files: &Files,
    cuts: &[Cuts],
) -> Vec<Section> {
    let game = survey.image.game;
    let declared = declared_edges(executable);

    let mut sections = Vec::new();
    for (index, file) in files.all.iter().enumerate() {
        let is_mission = matches!(file.kind, FileKind::Mission | FileKind::ExclusiveMission)
            || executable.product == Product::CleoMission;
        let starts = starts_in(survey, file, &cuts[file.code.0 as usize], &declared);

        for span in spans(&starts, file.span.end) {
            let mut code = survey.within(file.code, span.clone()).iter();
            let is_function = code.any(|found| found.name() == "CLEO_RETURN");
            let cells = if is_mission && !is_function && game == Game::SanAndreas {
                game.script_cells().into()..game.mission_cells().into()
            } else {
                0..game.locals().into()
            };
            sections.push(Section {
                code: file.code,
                span,
                file: index,
                cells,
                is_function,
            });
        }
    }
    sections
}

/// Where the braces were, if the program came from source.
fn declared_edges(executable: &Executable) -> BTreeSet<Position> {
    let scopes = executable.names.scopes.iter();
    scopes
        .flat_map(|scope| [*scope.extent.start(), *scope.extent.end()])
        .collect()
}

/// The stretches from each start to the next.
fn spans(starts: &[u32], end: u32) -> impl Iterator<Item = Range<u32>> {
    let ends = starts.iter().copied().skip(1).chain([end]);
    starts.iter().zip(ends).map(|(&start, end)| start..end)
}

/// A section begins with each script and function. Any other routine joins the section above it, if
/// the two agree about their locals.
fn starts_in(
    survey: &Survey,
    file: &SourceFile,
    cuts: &Cuts,
    declared: &BTreeSet<Position>,
) -> Vec<u32> {
    let code = file.code;
    let role_at = |offset| survey.targets.get(&Position { code, offset }).copied();
    let must_begin = |offset| {
        let is_entry = matches!(role_at(offset), Some(Role::Script | Role::Function));
        offset == file.span.start || is_entry || declared.contains(&Position { code, offset })
    };

    let mut routines = vec![file.span.start];
    for &offset in cuts.allowed.range(file.span.clone()) {
        if offset > file.span.start && (must_begin(offset) || cuts.routines.contains(&offset)) {
            routines.push(offset);
        }
    }

    let mut starts = Vec::new();
    let mut section = Footprint::default();
    for routine in spans(&routines, file.span.end) {
        for (start, part) in parts_of(survey, code, routine, cuts) {
            // A function that nobody calls has no label. Nor has the dead end of one that is called.
            let awaits_return = starts
                .last()
                .is_some_and(|&first| role_at(first) == Some(Role::Function))
                && section.results.is_none();
            let is_unused_function =
                part.results.is_some() && role_at(start).is_none() && !awaits_return;

            if must_begin(start) || is_unused_function || section.rules_out(&part) {
                starts.push(start);
                section = part;
            } else {
                section.absorb(part);
            }
        }
    }
    starts
}

/// A routine is one part, unless it gives a local two types. It may then have been several scopes in
/// a row, so each of its statements is a part, provided that none of those gives a local two types.
fn parts_of(
    survey: &Survey,
    code: CodeId,
    routine: Range<u32>,
    cuts: &Cuts,
) -> Vec<(u32, Footprint)> {
    let footprint = |span: Range<u32>| {
        (
            span.start,
            Footprint::of(survey.image.game, survey.within(code, span)),
        )
    };

    let (start, whole) = footprint(routine.clone());
    if whole.is_torn && whole.results.is_none() {
        let mut starts = vec![start];
        starts.extend(cuts.allowed.range(start + 1..routine.end));
        let parts: Vec<_> = spans(&starts, routine.end).map(footprint).collect();
        if parts.iter().all(|(_, part)| !part.is_torn) {
            return parts;
        }
    }
    vec![(start, whole)]
}

/// What some code needs of its scope.
#[derive(Default)]
struct Footprint {
    /// For each cell that it uses, the type of the variable there, and which of its cells this is.
    cells: HashMap<usize, (Type, usize)>,
    /// How many results its CLEO_RETURN gives.
    results: Option<usize>,
    /// Whether it uses cells that only a mission has, and so not a function.
    has_mission_locals: bool,
    /// Whether it uses some cell in two ways.
    is_torn: bool,
}

impl Footprint {
    fn of(game: Game, code: &[Located]) -> Footprint {
        let mut footprint = Footprint::default();
        for instruction in code {
            if instruction.name() == "CLEO_RETURN" {
                footprint
                    .results
                    .get_or_insert(instruction.operands().len());
            }
            for (index, operand) in instruction.operands().iter().enumerate() {
                if let Operand::Variable(variable) = *operand
                    && let Location::Local(first) = variable.base
                    && let Some(value_type) =
                        Type::of(game, variable, instruction.command().kind_of(index))
                {
                    footprint.has_mission_locals |= first >= game.script_cells();
                    let size = value_type.cells(game);
                    let elements = variable.index.map_or(1, |index| usize::from(index.count));
                    for cell in 0..size * elements {
                        footprint.claim(usize::from(first) + cell, (value_type, cell % size));
                    }
                }
            }
        }
        footprint
    }

    fn claim(&mut self, cell: usize, contents: (Type, usize)) {
        self.is_torn |= *self.cells.entry(cell).or_insert(contents) != contents;
    }

    /// Whether the other needs a scope of its own. A scope that is torn already has aliases, and came
    /// from a compiler without scopes, so it may as well have more.
    fn rules_out(&self, other: &Footprint) -> bool {
        let differs = |(cell, theirs)| self.cells.get(cell).is_some_and(|ours| ours != theirs);
        let both_results = self.results.zip(other.results);
        let returns_differ = both_results.is_some_and(|(ours, theirs)| ours != theirs);
        let leaves_function = self.results.is_some() && other.has_mission_locals;
        returns_differ || (!self.is_torn && (leaves_function || other.cells.iter().any(differs)))
    }

    fn absorb(&mut self, other: Footprint) {
        self.results = self.results.or(other.results);
        self.is_torn |= other.is_torn;
        for (cell, contents) in other.cells {
            self.claim(cell, contents);
        }
    }
}
