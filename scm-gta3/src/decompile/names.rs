//! Names: for labels, for numbers that have them, and the rules that any new name must keep.

use std::collections::{HashMap, HashSet};

use scm_gta3_format::Executable;
use scm_gta3_format::commands::{Constants, enumeration};
use scm_gta3_format::operand::{Operand, until_zero};
use vm_core::Position;

use crate::lift::{Located, Role, Survey};

/// Words that mean something where a name could stand.
const KEYWORDS: [&str; 12] = [
    "timera", "timerb", "abs", "and", "asm", "goto", "if", "ifnot", "not", "or", "while",
    "whilenot",
];
/// Windows keeps these for its devices, with any extension. It does so with COM1, LPT1 and the like.
const DEVICES: [&str; 4] = ["aux", "con", "nul", "prn"];
/// How far into a script its SCRIPT_NAME is looked for, in instructions.
const NAMED_WITHIN: usize = 16;

/// Gives out names that are valid, and unlike any that it has given before.
#[derive(Default)]
pub(super) struct Namer<'a> {
    taken: HashSet<String>,
    /// The last number that was put after each name that was wanted again.
    repeats: HashMap<String, usize>,
    /// The globals' names, which a local may not have.
    outer: Option<&'a HashSet<String>>,
    constants: Option<&'a Constants>,
}

impl<'a> Namer<'a> {
    pub fn for_variables(constants: &'a Constants) -> Self {
        Namer {
            taken: KEYWORDS.map(String::from).into(),
            constants: Some(constants),
            ..Namer::default()
        }
    }

    pub fn for_files() -> Self {
        let mut taken: HashSet<String> = DEVICES.map(String::from).into();
        taken.extend((0..10).flat_map(|port| [format!("com{port}"), format!("lpt{port}")]));
        Namer {
            taken,
            ..Namer::default()
        }
    }

    /// A namer for one scope's locals.
    pub fn within(&self) -> Namer<'_> {
        Namer {
            outer: Some(&self.taken),
            constants: self.constants,
            ..Namer::default()
        }
    }

    /// The name that is wanted, in lower case, or one as like it as may be.
    pub fn claim(&mut self, wanted: &str) -> String {
        let is_plain = |c: &char| c.is_ascii_alphanumeric() || *c == '_';
        let mut stem = String::from_iter(wanted.chars().filter(is_plain)).to_ascii_lowercase();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'n');
        }

        let mut name = stem.clone();
        while !self.is_free(&name) {
            let repeat = self.repeats.entry(stem.clone()).or_insert(1);
            *repeat += 1;
            name = format!("{stem}_{repeat}");
        }
        self.taken.insert(name.clone());
        name
    }

    fn is_free(&self, name: &str) -> bool {
        let is_constant =
            |constants: &Constants| constants.anywhere(&name.to_ascii_uppercase()).is_some();
        !self.taken.contains(name)
            && !self.outer.is_some_and(|outer| outer.contains(name))
            && !self.constants.is_some_and(is_constant)
    }
}

/// What the script that begins with these instructions calls itself.
pub(super) fn script_name(code: &[Located]) -> Option<String> {
    let mut opening = code.iter().take(NAMED_WITHIN);
    let naming = opening.find(|found| found.name() == "SCRIPT_NAME")?;
    match &naming.operands()[0] {
        Operand::Text { text, .. } => Some(String::from_utf8_lossy(until_zero(text)).into()),
        _ => None,
    }
}

/// A name for each place that a label leads to, but for those in the header or inside an instruction.
pub(super) fn labels(executable: &Executable, survey: &Survey) -> HashMap<Position, String> {
    let mut from_source = HashMap::new();
    for (name, at) in executable.source_map.iter().flat_map(|map| map.labels()) {
        from_source.entry(at).or_insert(name);
    }

    let mut namer = Namer::default();
    let mut labels = HashMap::new();
    for (&at, &role) in &survey.targets {
        let before = survey.within(at.code, 0..at.offset).last();
        let first_free = before.map_or(survey.extent(at.code).start, |before| before.end);
        if at.offset < first_free {
            continue;
        }

        let name = match from_source.get(&at) {
            Some(name) => namer.claim(name),
            None => namer.claim(&invented_label(survey, at, role)),
        };
        labels.insert(at, name);
    }
    labels
}

fn invented_label(survey: &Survey, at: Position, role: Role) -> String {
    let word = match role {
        Role::Script => "script",
        Role::Function => "function",
        Role::Subroutine => "sub",
        Role::Data => "data",
        Role::Loop => "loop",
        Role::Jump => "label",
    };

    // The next script's name is not this one's.
    let onward = survey.onward(at);
    let opening = &onward[..onward.len().min(NAMED_WITHIN)];
    let mut stretches = opening.split(|found| !found.command().falls_through(survey.image.game));
    match stretches.next().and_then(script_name) {
        Some(name) if role <= Role::Subroutine => name,
        _ => format!("{word}_{:04x}", at.offset),
    }
}

/// The game's constants, from value to name.
pub(super) struct Enumerations {
    names: HashMap<(&'static str, i32), &'static str>,
}

impl Enumerations {
    pub fn of(constants: &'static Constants) -> Enumerations {
        let mut members: Vec<_> = constants.members().collect();
        members.sort_by_key(|&(of, name, _)| (of != enumeration::DEFAULT_MODEL, name.len(), name));

        // Of several names for a value, the first is kept: a model's, or else the shortest.
        let mut names = HashMap::new();
        for (of, name, value) in members {
            let is_a_name = name.starts_with(|c: char| c.is_ascii_alphabetic());
            let meaning = constants.everywhere(name).or(constants.within(of, name));
            if !is_a_name || meaning != Some(value) {
                continue;
            }
            names.entry((of, value)).or_insert(name);
            if constants.anywhere(name) == Some(value) && constants.everywhere(name).is_none() {
                names.entry((enumeration::ANY, value)).or_insert(name);
            }
        }
        Enumerations { names }
    }

    /// The name of a value in an enumeration.
    pub fn name(&self, of: &'static str, value: i32) -> Option<&'static str> {
        let of = if of == enumeration::MODEL {
            enumeration::DEFAULT_MODEL
        } else {
            of
        };
        self.names.get(&(of, value)).copied()
    }
}
