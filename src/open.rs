//! Finds the machine that a source is for.

use vm_core::source::{Diagnostic, Error, Source};
use vm_core::{Confidence, Frontend, Program};

use crate::foreign;

// ANCHOR: machines
/// The four machines.
pub const MACHINES: &[&dyn Frontend] =
    &[&scumm5::Loader, &scumm6::Loader, &gmbc16::Loader, &scm_gta3::Loader];
// ANCHOR_END: machines

/// A machine, by the name that `--machine` takes.
pub fn machine(name: &str) -> Option<&'static dyn Frontend> {
    MACHINES.iter().copied().find(|machine| machine.name() == name)
}

/// What the user has settled, where the content alone may not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choice {
    /// The machine's name.
    pub machine: Option<String>,
    /// For SCM: `gta3`, `vc`, `sa`, `lcs` or `vcs`.
    pub game: Option<String>,
}

/// Loads, assembles or compiles a source on the machine that it is for.
pub fn open(source: &Source, choice: &Choice) -> Result<Box<dyn Program>, Error> {
    pick(source, choice)?.load(source, choice.game.as_deref())
}

fn pick(source: &Source, choice: &Choice) -> Result<&'static dyn Frontend, Diagnostic> {
    let refuse = |why: String| Diagnostic::new(&source.name(), why);
    let names = || MACHINES.iter().map(|machine| machine.name());
    let named = |name: &str| {
        machine(name).ok_or_else(|| refuse(format!("there is no machine `{name}`")).suggest(name, names()))
    };

    if let Some(entry) = source.entry() {
        // Reading comes first, so that a file that cannot be read is not called unknown.
        if source.head(&entry, 1).is_empty() && source.read(&entry)?.is_empty() {
            return Err(refuse("the file is empty".into()));
        }
    }
    let declared = source.declared_machine().map(|name| named(&name)).transpose()?;
    let surest = || {
        MACHINES.iter().map(|&machine| (machine.detect(source), machine)).rev().max_by_key(|found| found.0)
    };
    let (confidence, found) = declared.map(|machine| (Confidence::Certain, machine)).or_else(surest).unzip();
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
        (None, None) if source.entry().is_none() => Err(refuse(
            "this folder holds no game: expected NAME.000 and NAME.001, data.win, main.scm or game.asm"
                .into(),
        )),
        (None, None) => Err(refuse(format!(
            "this is no program that vmzoo knows; assembly opens with `.machine NAME`, or pass --machine ({})",
            names().collect::<Vec<_>>().join(", ")
        ))),
    }
}
