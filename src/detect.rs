//! Finds the machine that a source is for, or says why there is none.

use vm_core::source::{Diagnostic, Source};
use vm_core::{Confidence, Frontend};

use crate::registry::Registry;
use crate::{signatures, subfolders};

/// A machine that claims a source, and how sure it is.
struct Claim<'a> {
    machine: &'a dyn Frontend,
    confidence: Confidence,
}

/// The machine for a source. `wanted` is `--machine`, which settles all that the content does not.
pub(crate) fn machine_for<'a>(
    machines: Registry<'a>,
    source: &Source,
    wanted: Option<&str>,
) -> Result<&'a dyn Frontend, Diagnostic> {
    check_readable(source)?;

    let claim = match source.declared_machine() {
        Some(name) => Some(Claim {
            machine: named(machines, source, &name)?,
            confidence: Confidence::Certain,
        }),
        None => surest_claim(machines, source),
    };

    if let Some(claim) = &claim
        && claim.confidence == Confidence::Certain
    {
        let found = claim.machine.name();
        return match wanted {
            Some(wanted) if wanted != found => {
                let why = format!("this is a {found} program, but --machine says {wanted}");
                Err(Diagnostic::new(&source.name(), why))
            }
            _ => Ok(claim.machine),
        };
    }

    // A game's folder may well hold an archive or an installer beside the game.
    let is_claimed_folder = source.entry().is_none() && claim.is_some();
    if !is_claimed_folder && let Some(refusal) = signatures::identify(source) {
        return Err(refusal);
    }

    match (wanted, claim) {
        (Some(wanted), _) => named(machines, source, wanted),
        (None, Some(claim)) => Ok(claim.machine),
        (None, None) => Err(unclaimed(machines, source)),
    }
}

/// Reading comes before detection, so that a file that cannot be read is not called unknown.
fn check_readable(source: &Source) -> Result<(), Diagnostic> {
    let Some(entry) = source.entry() else {
        return Ok(());
    };

    // `head` hides a failure, and `read` reports it.
    if source.head(&entry, 1).is_empty() && source.read(&entry)?.is_empty() {
        return Err(Diagnostic::new(&source.name(), "the file is empty"));
    }
    if source.extension().as_deref() == Some("asm") {
        source.text(&entry)?;
    }
    Ok(())
}

fn named<'a>(
    machines: Registry<'a>,
    source: &Source,
    name: &str,
) -> Result<&'a dyn Frontend, Diagnostic> {
    machines.find(name).ok_or_else(|| {
        Diagnostic::new(&source.name(), format!("there is no machine `{name}`"))
            .suggest(name, machines.names())
    })
}

/// Asks every machine. Of two that are equally sure, the first wins.
fn surest_claim<'a>(machines: Registry<'a>, source: &Source) -> Option<Claim<'a>> {
    let mut surest = None;
    let mut to_beat = Confidence::No;
    for machine in machines.in_order_of_detection() {
        let confidence = machine.detect(source);
        if confidence > to_beat {
            to_beat = confidence;
            surest = Some(Claim {
                machine,
                confidence,
            });
        }
    }
    surest
}

/// The error for a source that no machine claims.
fn unclaimed(machines: Registry, source: &Source) -> Diagnostic {
    let why = if source.entry().is_some() {
        let names = machines.names().join(", ");
        format!(
            "this is no program that vmzoo knows; assembly opens with `.machine NAME`, \
             or pass --machine ({names})"
        )
    } else if let Some(path) = subfolders::find_game_file(source) {
        let path = source.display(&path);
        format!("this folder holds no game itself; did you mean `{path}`?")
    } else {
        "this folder holds no game: expected NAME.000 and NAME.001, data.win, main.scm or game.asm"
            .to_owned()
    };
    Diagnostic::new(&source.name(), why)
}
