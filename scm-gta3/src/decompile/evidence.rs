//! Type inference. A cell has no type, but nearly every command says how it reads each operand:
//! ADD_VAL_TO_FLOAT_VAR is evidence of a float. The few that take any type, such as
//! START_NEW_SCRIPT, say instead that two variables have the same type. Those *links* are followed
//! last, from what is known to what is not.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use scm_gta3_compiler::Options;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::names::{Contents, NamedVariable};
use scm_gta3_format::operand::{Location, Operand, Variable};
use scm_gta3_format::{Executable, Game};
use vm_core::Position;

use super::sections::{self, Section};
use crate::lift::{Located, Survey, Type};

/// One way in which the code uses some cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Usage {
    pub location: Location,
    pub value_type: Type,
    /// How many elements there are, if it is as an array.
    pub elements: Option<u8>,
}

/// What is known of the globals, or of one scope's locals.
#[derive(Default)]
pub(super) struct Evidence {
    /// How often each usage is met. One that only a source declared has 0.
    pub counts: BTreeMap<Usage, usize>,
    /// The first type that each variable or element was seen to have.
    pub types: HashMap<Location, Type>,
    /// The variables that pick an element. The language wants those to be no elements themselves.
    pub indices: HashSet<Location>,
    /// What a variable is for, as the first command that hints at it says.
    pub hints: HashMap<Location, &'static str>,
    /// The enumeration of the first parameter with one that each variable fills.
    pub enumerations: HashMap<Location, &'static str>,
    /// What a source called each variable.
    pub names: HashMap<Location, String>,
    /// How many cells the scope must declare. The Stories games' CALL says so.
    pub cells_declared: usize,
}

impl Evidence {
    fn note(&mut self, game: Game, usage: Usage, times: usize) {
        if !self.counts.contains_key(&usage) {
            for element in 0..usize::from(usage.elements.unwrap_or(1)) {
                if let Some(location) = usage.location.plus(element * usage.value_type.cells(game))
                {
                    self.types.entry(location).or_insert(usage.value_type);
                }
            }
        }
        *self.counts.entry(usage).or_default() += times;
    }

    /// How an operand uses a variable. One that nothing gives a type is an integer.
    pub fn usage(&self, game: Game, variable: Variable, kind: Kind) -> Usage {
        let known = self.types.get(&variable.base).copied();
        let known = known.filter(|known| known.cells(game) == 1);
        Usage {
            location: variable.base,
            value_type: Type::of(game, variable, kind)
                .or(known)
                .unwrap_or(Type::Int),
            elements: variable.index.map(|index| index.count),
        }
    }
}

/// A variable, and the index of its [`Evidence`]: its section's, or for a global the last.
type Key = (usize, Location);

struct Gatherer<'a> {
    survey: &'a Survey<'a>,
    sections: &'a [Section],
    game: Game,
    options: Options,
    evidence: Vec<Evidence>,
    /// The variables that are used where any type will do.
    untyped: BTreeSet<(Key, Option<u8>)>,
    /// The variables that must have the same type as each.
    links: BTreeMap<Key, Vec<Key>>,
    /// The first CLEO_RETURN of each section that has one.
    returns: HashMap<usize, &'a Located>,
}

/// The evidence on the globals, and on each section's locals.
pub(super) fn gather(
    executable: &Executable,
    survey: &Survey,
    sections: &[Section],
    options: Options,
) -> (Evidence, Vec<Evidence>) {
    let mut gatherer = Gatherer {
        survey,
        sections,
        game: survey.image.game,
        options,
        evidence: Vec::new(),
        untyped: BTreeSet::new(),
        links: BTreeMap::new(),
        returns: HashMap::new(),
    };
    gatherer
        .evidence
        .resize_with(sections.len() + 1, Evidence::default);

    for instruction in &survey.instructions {
        gatherer.instruction(instruction);
    }
    for instruction in &survey.instructions {
        gatherer.passed_values(instruction);
    }
    gatherer.declarations(executable);
    gatherer.follow_links();

    let globals = gatherer.evidence.pop().unwrap_or_default();
    (globals, gatherer.evidence)
}

/// If an instruction copies values into the first locals at a label: which operand is the label, and
/// the index of the first value and of the one after the last.
pub(super) fn passing(instruction: &Located) -> Option<(usize, std::ops::Range<usize>)> {
    let all = instruction.operands().len();
    match instruction.name() {
        "START_NEW_SCRIPT" => Some((0, 1..all)),
        "CALL" | "CALLNOT" if instruction.command().kind_of(3) == Kind::Label => Some((3, 4..all)),
        "CLEO_CALL" => {
            let inputs = usize::try_from(instruction.int(1)?).ok()?;
            Some((0, 2..all.min(2 + inputs)))
        }
        _ => None,
    }
}

impl<'a> Gatherer<'a> {
    fn key(&self, at: Position, location: Location) -> Key {
        match location {
            Location::Global(_) => (self.sections.len(), location),
            Location::Local(_) => (sections::index_at(self.sections, at), location),
        }
    }

    fn note(&mut self, (owner, location): Key, value_type: Type, elements: Option<u8>) {
        let usage = Usage {
            location,
            value_type,
            elements,
        };
        self.evidence[owner].note(self.game, usage, 1);
    }

    fn instruction(&mut self, instruction: &'a Located) {
        for (index, operand) in instruction.operands().iter().enumerate() {
            if let Operand::Variable(variable) = *operand {
                self.variable(instruction, index, variable);
                self.hint(instruction, index, variable);
            }
        }

        let section = sections::index_at(self.sections, instruction.at);
        if instruction.name() == "CLEO_RETURN" {
            self.returns.entry(section).or_insert(instruction);
        } else if instruction.command().kind_of(2) == Kind::Byte {
            self.evidence[section].cells_declared = instruction.int(2).unwrap_or(0) as usize;
        }
    }

    fn variable(&mut self, instruction: &Located, index: usize, variable: Variable) {
        let key = self.key(instruction.at, variable.base);
        let elements = variable.index.map(|index| index.count);
        match Type::of(self.game, variable, instruction.command().kind_of(index)) {
            Some(value_type) => self.note(key, value_type, elements),
            None => _ = self.untyped.insert((key, elements)),
        }

        if let Some(index) = variable.index {
            let (owner, location) = self.key(instruction.at, index.variable);
            self.note((owner, location), Type::Int, None);
            self.evidence[owner].indices.insert(location);
            self.evidence[owner]
                .hints
                .entry(location)
                .or_insert("index");
        }
    }

    /// A handle is named after its entity type, and any other output after its parameter.
    fn hint(&mut self, instruction: &Located, index: usize, variable: Variable) {
        let command = instruction.command();
        let Some(parameter) = command.parameter(index) else {
            return;
        };
        let (owner, location) = self.key(instruction.at, variable.base);
        let evidence = &mut self.evidence[owner];

        if !parameter.entity.is_empty() {
            evidence.hints.entry(location).or_insert(parameter.entity);
        } else if parameter.is_output
            && let Some(name) = command.parameter_name(index)
        {
            evidence.hints.entry(location).or_insert(name);
        }
        if !parameter.enumeration.is_empty() {
            evidence
                .enumerations
                .entry(location)
                .or_insert(parameter.enumeration);
        }
    }

    /// Links a call's inputs to the locals that receive them, and its outputs to the results.
    fn passed_values(&mut self, call: &Located) -> Option<()> {
        let (label, inputs) = passing(call)?;
        let target = self.survey.target(call, label)?;
        let callee = sections::index_at(self.sections, target);

        let cells = self.sections[callee].cells.clone();
        for (input, cell) in call.operands()[inputs.clone()].iter().zip(cells) {
            let receiver = (callee, Location::Local(cell as u16));
            self.untyped.insert((receiver, None));
            self.link(receiver, call.at, input);
        }

        let returned = *self.returns.get(&callee)?;
        for (output, result) in call.operands()[inputs.end..]
            .iter()
            .zip(&returned.operands()[1..])
        {
            if let Operand::Variable(output) = output {
                self.link(self.key(call.at, output.base), returned.at, result);
            }
        }
        Some(())
    }

    /// Notes that a variable has the type of an operand of the instruction at `at`.
    fn link(&mut self, key: Key, at: Position, operand: &Operand) {
        match operand {
            Operand::Variable(variable) => {
                let other = self.key(at, variable.base);
                self.links.entry(key).or_default().push(other);
                self.links.entry(other).or_default().push(key);
            }
            Operand::Int { value: 0, .. } if self.options.shortens_zero => {}
            Operand::Float { .. } => self.note(key, Type::Float, None),
            Operand::Text { .. } if self.game == Game::ViceCityStories => {
                self.note(key, Type::Text8, None)
            }
            Operand::Int { .. } | Operand::Text { .. } => self.note(key, Type::Int, None),
        }
    }

    /// What a source declared, if the program came from one.
    fn declarations(&mut self, executable: &Executable) {
        for global in &executable.names.globals {
            self.declaration(self.sections.len(), global);
        }
        for scope in &executable.names.scopes {
            if scope.extent.start() < scope.extent.end() {
                let section = sections::index_at(self.sections, *scope.extent.start());
                for local in &scope.locals {
                    self.declaration(section, local);
                }
            }
        }
    }

    fn declaration(&mut self, owner: usize, variable: &NamedVariable) {
        let value_type = match variable.contents {
            Contents::Integers => Type::Int,
            Contents::Floats => Type::Float,
            Contents::Texts { cells: 2 } => Type::Text8,
            Contents::Texts { .. } => Type::Text16,
        };
        let elements = u8::try_from(variable.cells / value_type.cells(self.game)).ok();
        let usage = Usage {
            location: variable.location,
            value_type,
            elements: elements.filter(|&count| count > 1 && self.game != Game::Gta3),
        };

        let evidence = &mut self.evidence[owner];
        evidence.note(self.game, usage, 0);
        evidence
            .names
            .entry(variable.location)
            .or_insert(variable.name.to_string());
    }

    /// Spreads the known types along the links, breadth first. What is left is an integer.
    fn follow_links(&mut self) {
        let links = std::mem::take(&mut self.links);
        let mut waiting: VecDeque<Key> = links.keys().copied().collect();
        while let Some((owner, location)) = waiting.pop_front() {
            let known = self.evidence[owner].types.get(&location).copied();
            let Some(value_type) = known.filter(|known| known.cells(self.game) == 1) else {
                continue;
            };
            for &(other, there) in &links[&(owner, location)] {
                if !self.evidence[other].types.contains_key(&there) {
                    self.note((other, there), value_type, None);
                    waiting.push_back((other, there));
                }
            }
        }

        for ((owner, location), elements) in std::mem::take(&mut self.untyped) {
            let usage =
                self.evidence[owner].usage(self.game, Variable::number(location), Kind::Any);
            self.note((owner, location), usage.value_type, elements);
        }
    }
}
