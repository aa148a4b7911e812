//! Finds the machine that a source is for.

use rosetta::{Module, Target};
use vm_core::source::{Diagnostic, Error, Scanner, Source, TextFile};
use vm_core::{Confidence, Frontend, Program};

use crate::{below, foreign};

// ANCHOR: machines
/// The four machines.
pub const MACHINES: &[&dyn Frontend] = &[
    &scumm5::Loader,
    &scumm6::Loader,
    &gmbc16::Loader,
    &scm_gta3::Loader,
];
// ANCHOR_END: machines

/// A machine, by the name that `--machine` takes.
pub fn machine(name: &str) -> Option<&'static dyn Frontend> {
    MACHINES
        .iter()
        .copied()
        .find(|machine| machine.name() == name)
}

/// What the user has settled, where the content alone may not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The machine's name.
    pub machine: Option<String>,
    /// For SCM: `gta3`, `vc`, `sa`, `lcs` or `vcs`.
    pub game: Option<String>,
}

impl Choice {
    /// A choice of this [`machine`](Self::machine) and [`game`](Self::game).
    pub fn new(machine: Option<&str>, game: Option<&str>) -> Self {
        Self {
            machine: machine.map(Into::into),
            game: game.map(Into::into),
        }
    }
}

/// Loads, assembles or compiles a source on the machine that it is for. A Rosetta program is for
/// any, and goes to SCUMM v5 unless the choice says otherwise.
pub fn open(source: &Source, choice: &Choice) -> Result<Box<dyn Program>, Error> {
    match rosetta_entry(source) {
        Some(entry) => Ok(Box::new(
            Module::parse(&source.text(&entry)?)?.compile(target(source, choice)?)?,
        )),
        None => pick(source, choice)?.load(source, choice.game.as_deref()),
    }
}

/// The file that holds a Rosetta program, if the source is one by its name or by its `script main`.
pub fn rosetta_entry(source: &Source) -> Option<String> {
    const SNIFFED: usize = 1 << 16;
    let has_main = |entry: &str| {
        let opens_main = |mut line: Scanner| {
            line.eat_word("script")
                && line.eat_word("main")
                && line.peek().is_none_or(|next| next == '{')
        };
        TextFile::decode(entry, &source.head(entry, SNIFFED))
            .is_ok_and(|head| head.lines('/').any(opens_main))
    };
    source
        .entry()
        .filter(|entry| match source.extension().as_deref() {
            None | Some("txt") => has_main(entry),
            extension => extension == Some("ros"),
        })
}

fn target(source: &Source, choice: &Choice) -> Result<Target, Diagnostic> {
    let refuse = |why: String| Diagnostic::new(&source.name(), why);
    match (choice.machine.as_deref(), choice.game.as_deref()) {
        (None | Some("scm"), Some("sa")) => Ok(Target::Scm),
        (None | Some("scm"), Some(game)) => Err(refuse(format!(
            "Rosetta's SCM is San Andreas's, for its array operands and debug lines; leave out --game {game}"
        ))),
        (None, None) => Ok(Target::default()),
        (Some(name), _) => Target::named(name).ok_or_else(|| {
            refuse(format!("there is no machine `{name}`"))
                .suggest(name, Target::ALL.map(Target::name))
        }),
    }
}

fn pick(source: &Source, choice: &Choice) -> Result<&'static dyn Frontend, Diagnostic> {
    let refuse = |why: String| Diagnostic::new(&source.name(), why);
    let names = || MACHINES.iter().map(|machine| machine.name());
    let named = |name: &str| {
        machine(name)
            .ok_or_else(|| refuse(format!("there is no machine `{name}`")).suggest(name, names()))
    };

    if let Some(entry) = source.entry() {
        // Reading comes first, so that a file that cannot be read is not called unknown.
        if source.head(&entry, 1).is_empty() && source.read(&entry)?.is_empty() {
            return Err(refuse("the file is empty".into()));
        }
        if source.extension().as_deref() == Some("asm") {
            source.text(&entry)?;
        }
    }
    let declared = source
        .declared_machine()
        .map(|name| named(&name))
        .transpose()?;
    let surest = || {
        MACHINES
            .iter()
            .map(|&machine| (machine.detect(source), machine))
            .rev()
            .max_by_key(|found| found.0)
    };
    let (confidence, found) = declared
        .map(|machine| (Confidence::Certain, machine))
        .or_else(surest)
        .unzip();
    if confidence != Some(Confidence::Certain)
        && let Some(refusal) = foreign::identify(source)
            .filter(|_| source.entry().is_some() || confidence == Some(Confidence::No))
    {
        return Err(refusal);
    }
    match (choice.machine.as_deref(), found.filter(|_| confidence != Some(Confidence::No))) {
        (Some(wanted), Some(found)) if confidence == Some(Confidence::Certain) && found.name() != wanted => {
            Err(refuse(format!("this is a {} program, but --machine says {wanted}", found.name())))
        }
        (Some(wanted), _) => named(wanted),
        (None, Some(found)) => Ok(found),
        (None, None) if source.entry().is_none() => Err(refuse(match below::game_file(source) {
            Some(path) => {
                format!("this folder holds no game itself; did you mean `{}`?", source.display(&path))
            }
            None => {
                "this folder holds no game: expected NAME.000 and NAME.001, data.win, main.scm or game.asm"
                    .into()
            }
        })),
        (None, None) => Err(refuse(format!(
            "this is no program that vmzoo knows; assembly opens with `.machine NAME`, or pass --machine ({})",
            names().collect::<Vec<_>>().join(", ")
        ))),
    }
}
