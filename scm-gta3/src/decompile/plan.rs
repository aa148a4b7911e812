//! All that is decided about a program before a line of it is printed.

use std::collections::HashMap;
use std::ops::Range;

use scm_gta3_compiler::Options;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::operand::{Location, Operand};
use scm_gta3_format::{Executable, Game};
use vm_core::Position;

use super::evidence;
use super::files::Files;
use super::names::{self, Enumerations, Namer};
use super::sections::{self, Cuts, Section};
use super::variables::Variables;
use crate::lift::{self, Code, Statement, Survey};

/// A program's files, scopes, variables and names.
pub(crate) struct Plan<'a> {
    pub(super) executable: &'a Executable,
    pub(super) survey: &'a Survey<'a>,
    pub(super) game: Game,
    /// Each block, lifted.
    pub(super) blocks: Vec<Code>,
    pub(super) options: Options,
    pub(super) files: Files,
    /// The scopes, in the order of their code.
    pub(super) sections: Vec<Section>,
    pub(super) globals: Variables,
    /// The locals of each section.
    pub(super) locals: Vec<Variables>,
    /// The section whose locals make San Andreas's count of a mission's locals.
    pub(super) roomiest_mission: Option<usize>,
    /// The name of each place that a label leads to, if a label can stand there.
    pub(super) labels: HashMap<Position, String>,
    pub(super) enumerations: Enumerations,
}

/// A variable as the decompiler declares it.
pub(crate) struct Declared<'a> {
    pub name: &'a str,
    pub location: Location,
    pub cells: usize,
    /// The code of its scope, if it is a local.
    pub scope: Option<Range<Position>>,
}

impl<'a> Plan<'a> {
    pub fn new(executable: &'a Executable, survey: &'a Survey) -> Self {
        let image = survey.image;
        let blocks: Vec<Code> = image
            .block_ids()
            .map(|code| lift::block(survey, code))
            .collect();
        let options = Options {
            omits_single_andor: mostly_omits_andor(survey, &blocks),
            shortens_zero: mostly_shortens_zero(survey),
            is_lenient: false,
        };

        let cuts: Vec<Cuts> = blocks.iter().map(Cuts::of).collect();
        let files = Files::of(executable, survey, &cuts[0]);
        let sections = sections::find(executable, survey, &files, &cuts);
        let (global_evidence, local_evidence) =
            evidence::gather(executable, survey, &sections, options);

        let mut namer = Namer::for_variables(image.commands.constants());
        let globals = Variables::globals(image, global_evidence, &mut namer);
        let mut locals = Vec::new();
        for (section, evidence) in sections.iter().zip(local_evidence) {
            locals.push(Variables::locals(
                image.game,
                section,
                evidence,
                &mut namer.within(),
            ));
        }

        let has_count = image
            .header()
            .is_some_and(|parsed| parsed.header.mission_locals > 0);
        let in_missions =
            (0..sections.len()).filter(|&index| has_count && sections[index].cells.start > 0);
        let roomiest_mission = in_missions.max_by_key(|&index| locals[index].end());

        Plan {
            roomiest_mission,
            executable,
            survey,
            game: image.game,
            blocks,
            options,
            files,
            sections,
            globals,
            locals,
            labels: names::labels(executable, survey),
            enumerations: Enumerations::of(image.commands.constants()),
        }
    }

    /// Every global and local.
    pub fn variables(&self) -> impl Iterator<Item = Declared<'_>> {
        let scopes = self.sections.iter().map(|section| {
            let at = |offset| Position {
                code: section.code,
                offset,
            };
            Some(at(section.span.start)..at(section.span.end))
        });
        let all = self
            .locals
            .iter()
            .zip(scopes)
            .chain([(&self.globals, None)]);
        all.flat_map(|(variables, scope)| {
            variables.declarations().map(move |declaration| Declared {
                name: &declaration.name,
                location: declaration.usage.location,
                cells: variables.size(declaration.usage),
                scope: scope.clone(),
            })
        })
    }

    /// Every label, and the start of every file, with its name.
    pub fn named_places(&self) -> impl Iterator<Item = (&str, Position)> {
        let labels = self.labels.iter().map(|(&at, name)| (name.as_str(), at));
        labels.chain(self.files.all[1..].iter().map(|file| {
            let (code, offset) = (file.code, file.span.start);
            (file.stem.as_str(), Position { code, offset })
        }))
    }

    /// The globals, or the locals of the scope that a position is in.
    pub(super) fn variables_at(&self, at: Position, location: Location) -> &Variables {
        match location {
            Location::Global(_) => &self.globals,
            Location::Local(_) => &self.locals[sections::index_at(&self.sections, at)],
        }
    }

    /// Whether the compiler will leave ANDOR out before a single test.
    pub(super) fn omits_single_andor(&self) -> bool {
        self.options.omits_single_andor || self.game.is_stories()
    }
}

/// Whether most single tests have no ANDOR. The one that ends a REPEAT never has, so it is left out.
fn mostly_omits_andor(survey: &Survey, blocks: &[Code]) -> bool {
    let (mut with, mut without) = (0, 0);
    for (code, block) in survey.image.block_ids().zip(blocks) {
        for step in &block.steps {
            if !matches!(step.statement, Statement::Branch { .. }) {
                continue;
            }
            match survey.within(code, step.span.clone()) {
                [andor, _test, _jump] if andor.name() == "ANDOR" => with += 1,
                [_test, _jump] => without += 1,
                _ => {}
            }
        }
    }
    without > with && !survey.image.game.is_stories()
}

/// Whether 0.0 is more often stored as an integer than as a float.
fn mostly_shortens_zero(survey: &Survey) -> bool {
    let (mut short, mut long) = (0, 0);
    for instruction in &survey.instructions {
        for (index, operand) in instruction.operands().iter().enumerate() {
            match (operand, instruction.command().kind_of(index)) {
                (Operand::Int { value: 0, .. }, Kind::Float) => short += 1,
                (Operand::Float { bits: 0, .. }, _) => long += 1,
                _ => {}
            }
        }
    }
    short > long
}
