//! Cross-references: who reads or writes a variable, starts a script, or calls a function or a
//! command. An instruction names all that it uses, so this looks at each one's operands.

use std::collections::BTreeSet;
use std::ops::Range;

use scm_gta3_format::container::{Block, mission_block};
use scm_gta3_format::names::split_subscript;
use scm_gta3_format::operand::{CELL, Location, Operand, until_zero};
use scm_gta3_format::{Executable, Game};
use vm_core::Position;
use vm_core::lift::{Use, UseKind};
use vm_core::source::Diagnostic;

use crate::decompile::Plan;
use crate::describe::plain_location;
use crate::lift::{self, Located, Role, Survey};
use crate::text::Disassembler;

/// Some variables' cells. Globals are counted in bytes, and locals in cells.
struct Cells {
    is_global: bool,
    numbers: Range<usize>,
    /// The code in which they have the name, if they are a scope's locals.
    scope: Option<Range<Position>>,
}

impl Cells {
    fn new(first: Location, count: usize) -> Cells {
        let is_global = first.is_global();
        let start = usize::from(first.number());
        let size = if is_global { count * CELL } else { count };
        Cells {
            is_global,
            numbers: start..start + size,
            scope: None,
        }
    }

    /// Whether they include any of the cells that an instruction at `at` uses.
    fn meet(&self, used: &Cells, at: Position) -> bool {
        let overlap =
            self.numbers.start < used.numbers.end && used.numbers.start < self.numbers.end;
        let is_in_scope = self.scope.as_ref().is_none_or(|scope| scope.contains(&at));
        self.is_global == used.is_global && overlap && is_in_scope
    }
}

/// All that a name means. It may be both a script's and a variable's.
#[derive(Default)]
struct Meanings {
    variables: Vec<Cells>,
    places: BTreeSet<Position>,
    /// The ids of commands.
    commands: Vec<u16>,
}

/// Every use of whatever has this name, in the order of the code.
pub(crate) fn uses(executable: &Executable, name: &str) -> Result<Vec<Use>, Diagnostic> {
    let survey = Survey::of(&executable.image);
    let plan = Plan::new(executable, &survey);
    let places = named_places(executable, &survey, &plan);

    let commands = executable.image.commands;
    let capitals = name.to_ascii_uppercase();
    let named = commands
        .by_plain_name(&capitals)
        .chain(commands.alternatives(&capitals));
    let is_wanted =
        |(known, _): &&(String, Position)| known.eq_ignore_ascii_case(name.trim_start_matches('@'));
    let meanings = Meanings {
        variables: variables_called(name, executable.image.game, &plan),
        places: places.iter().filter(is_wanted).map(|&(_, at)| at).collect(),
        commands: named.map(|command| command.id).collect(),
    };

    if meanings.variables.is_empty() && meanings.places.is_empty() && meanings.commands.is_empty() {
        let cause = format!(
            "there is no variable, script, label or command `{name}` (a global is &8, and a local 0@)"
        );
        let variables = plan.variables().map(|variable| variable.name);
        let labels = places.iter().map(|(known, _)| known.as_str());
        let known = variables
            .chain(labels)
            .chain(commands.commands().map(|command| command.name));
        return Err(Diagnostic::new("xref", cause).suggest(name, known));
    }

    let disassembler = Disassembler::new(executable);
    let mut uses = Vec::new();
    for instruction in &survey.instructions {
        for kind in meanings.uses_by(&survey, instruction) {
            uses.push(Use {
                script: executable.block_name(instruction.at.code),
                offset: instruction.at.offset,
                kind,
                text: disassembler.text(instruction.at.code, &instruction.statement),
            });
        }
    }
    Ok(uses)
}

/// The debugger's names, and those of the source or of the decompiler.
fn variables_called(written: &str, game: Game, plan: &Plan) -> Vec<Cells> {
    // The debugger's `2:3@` picks a running script, and here none is running.
    let name = match written.split_once(':') {
        Some((id, name)) if id.parse::<u32>().is_ok() => name,
        _ => written,
    };
    if let Some(location) = plain_location(game, name) {
        return vec![Cells::new(location, 1)];
    }

    let (name, subscript) = split_subscript(name.trim_start_matches('$'));
    let mut found = Vec::new();
    for variable in plan
        .variables()
        .filter(|variable| variable.name.eq_ignore_ascii_case(name))
    {
        let cells = match subscript.map(str::parse::<usize>) {
            None => Some(Cells::new(variable.location, variable.cells)),
            Some(Ok(cell)) if cell < variable.cells => variable
                .location
                .plus(cell)
                .map(|first| Cells::new(first, 1)),
            Some(_) => None,
        };
        let scope = variable.scope;
        found.extend(cells.map(|cells| Cells { scope, ..cells }));
    }
    found
}

/// The blocks, the labels as the listing, the source and the decompiler name them, and the scripts by
/// their SCRIPT_NAME.
fn named_places(executable: &Executable, survey: &Survey, plan: &Plan) -> Vec<(String, Position)> {
    let image = &executable.image;
    let mut places: Vec<_> = plan
        .named_places()
        .map(|(name, at)| (name.to_owned(), at))
        .collect();
    places.extend(survey.targets.keys().map(|&at| (image.label_name(at), at)));
    let from_source = executable.source_map.iter().flat_map(|map| map.labels());
    places.extend(from_source.map(|(name, at)| (name.to_owned(), at)));

    for code in image.block_ids() {
        let offset = survey.extent(code).start;
        let mut script = Position { code, offset };
        places.push((executable.block_name(code), script));
        if let Block::Mission(number) = image.kind_of(code) {
            places.push((format!("mission_{number}"), script));
        }

        for instruction in survey.onward(script) {
            if survey.targets.get(&instruction.at) == Some(&Role::Script) {
                script = instruction.at;
            }
            if let ("SCRIPT_NAME", [Operand::Text { text, .. }]) =
                (instruction.name(), instruction.operands())
            {
                places.push((
                    String::from_utf8_lossy(until_zero(text)).to_lowercase(),
                    script,
                ));
            }
        }
    }
    places
}

impl Meanings {
    /// What an instruction does with any of them, each kind once.
    fn uses_by(&self, survey: &Survey, instruction: &Located) -> BTreeSet<UseKind> {
        let mut kinds = BTreeSet::new();
        if self.commands.contains(&instruction.command().id) {
            kinds.insert(UseKind::Call);
        }
        if block_started_by(survey, instruction).is_some_and(|start| self.places.contains(&start)) {
            kinds.insert(UseKind::Start);
        }

        let is_meant = |used: Cells| {
            self.variables
                .iter()
                .any(|cells| cells.meet(&used, instruction.at))
        };
        for (index, operand) in instruction.operands().iter().enumerate() {
            if let Some(target) = survey.target(instruction, index)
                && self.places.contains(&target)
            {
                kinds.extend(use_of_label(Role::of(instruction, target)));
            }

            let Operand::Variable(variable) = operand else {
                continue;
            };
            if variable
                .index
                .is_some_and(|index| is_meant(Cells::new(index.variable, 1)))
            {
                kinds.insert(UseKind::Read);
            }
            // An index in a variable may pick any element.
            let elements = variable
                .index
                .map_or(1, |index| usize::from(index.count.max(1)));
            if is_meant(Cells::new(variable.base, elements * variable.shape.cells())) {
                kinds.extend(lift::accesses(survey, instruction, index));
            }
        }
        kinds
    }
}

/// A jump is no use of a name. Taking an address counts as reading.
fn use_of_label(role: Role) -> Option<UseKind> {
    match role {
        Role::Script => Some(UseKind::Start),
        Role::Function | Role::Subroutine => Some(UseKind::Call),
        Role::Data => Some(UseKind::Read),
        Role::Loop | Role::Jump => None,
    }
}

/// The start of the mission or the streamed script that an instruction starts by its number.
fn block_started_by(survey: &Survey, instruction: &Located) -> Option<Position> {
    let number = instruction.int(0)?;
    match instruction.name() {
        "LOAD_AND_LAUNCH_MISSION_INTERNAL" => {
            // An exclusive mission's number has its bits inverted.
            let number = number.max(!number) as u32;
            let offset = survey.image.missions().get(number as usize)?.start as u32;
            let code = mission_block(number);
            Some(Position { code, offset })
        }
        "START_NEW_STREAMED_SCRIPT"
        | "ALLOCATE_STREAMED_SCRIPT_TO_RANDOM_PED"
        | "ALLOCATE_STREAMED_SCRIPT_TO_OBJECT" => {
            survey.image.streamed_start(u32::try_from(number).ok()?)
        }
        _ => None,
    }
}
