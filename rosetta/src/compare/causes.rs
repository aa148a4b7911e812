//! Why a machine printed what it did, by experiment.
//!
//! The evaluator runs with all of the machine's quirks, and is trusted only as far as it prints what
//! the machine printed. Then the quirks are taken away one at a time: one is a cause if the match is
//! lost without it. Last, it is followed only its first few times, to find the time that matters.

use serde::Serialize;

use crate::evaluate::Rules;
use crate::limits::OUTPUT_LINES;
use crate::{Ending, Module, Quirk, Target, Transcript};

/// One reason why a machine's output is not the reference evaluator's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Cause {
    /// The first line of output that it changes, from 1. The ending counts as a last line.
    pub output_line: usize,
    /// The source line on which it happens, if that is known.
    pub line: Option<u32>,
    /// What happens there.
    pub finding: String,
    /// The rule that is at work, unless the cause is a halt or is unknown.
    pub quirk: Option<Quirk>,
    /// What the machine does, and what it would do otherwise.
    pub effect: String,
}

pub(super) fn find(
    module: &Module,
    target: Target,
    actual: &Transcript,
    reference: &Transcript,
) -> Vec<Cause> {
    if actual.ending == Ending::Finished && actual == reference {
        return Vec::new();
    }
    let (model, rules) = module.trial(Rules::new(target.quirks(), None), OUTPUT_LINES);
    let matched = model.shared(actual);
    let mut needed: Vec<_> = target
        .quirks()
        .iter()
        .copied()
        .filter(|&quirk| rules.uses(quirk) > 0)
        .collect();
    for quirk in needed.clone() {
        if module
            .trial(Rules::new(&without(&needed, quirk), None), matched)
            .0
            .shared(actual)
            >= matched
        {
            needed = without(&needed, quirk);
        }
    }
    let mut causes: Vec<_> = needed
        .iter()
        .map(|&quirk| blame(module, &needed, quirk, actual))
        .collect();
    causes.sort_by_key(|cause| (cause.output_line, cause.line));
    if let Some(mut last) = remainder(&model, actual, matched) {
        if matches!(model.ending, Ending::Halted { .. }) && model.lines.len() == matched {
            last.effect.extend(
                target
                    .quirks()
                    .iter()
                    .filter_map(|&quirk| leads_to(module, target, quirk, &model)),
            );
        }
        causes.push(last);
    }
    causes
}

fn without(quirks: &[Quirk], quirk: Quirk) -> Vec<Quirk> {
    quirks
        .iter()
        .copied()
        .filter(|&other| other != quirk)
        .collect()
}

/// Finds the first use of a quirk that changes the output.
fn blame(module: &Module, quirks: &[Quirk], quirk: Quirk, actual: &Transcript) -> Cause {
    let otherwise = module.evaluate_with(&without(quirks, quirk));
    let index = otherwise.shared(actual);
    let trial = |uses| module.trial(Rules::new(quirks, Some((quirk, uses))), index + 1);
    let matters = |uses| {
        let (transcript, rules) = trial(uses);
        transcript.shared(&otherwise) == index || rules.uses(quirk) < uses
    };
    let (mut harmless, mut enough) = (0, 1);
    while !matters(enough) {
        (harmless, enough) = (enough, enough * 2);
    }
    while harmless + 1 < enough {
        let middle = harmless.midpoint(enough);
        *if matters(middle) {
            &mut enough
        } else {
            &mut harmless
        } = middle;
    }
    let witness = trial(enough).1.witness;
    Cause {
        output_line: index + 1,
        line: witness
            .as_ref()
            .map(|witness| module.file.line_number(witness.offset)),
        finding: witness.map_or_else(
            || "a rule of the machine's applies".into(),
            |witness| witness.detail,
        ),
        quirk: Some(quirk),
        effect: format!(
            "It {}; without that rule the program {}.",
            actual.deed(index),
            otherwise.deed(index)
        ),
    }
}

/// A sentence, if the evaluator comes to the halt that `model` ends in only because of this quirk.
fn leads_to(module: &Module, target: Target, quirk: Quirk, model: &Transcript) -> Option<String> {
    let otherwise = module.evaluate_with(&without(target.quirks(), quirk));
    (otherwise.ending != model.ending)
        .then(|| format!(" It gets there by this rule: {}", quirk.rule()))
}

/// What is left when the evaluator, with every quirk, has matched `matched` entries and no more.
fn remainder(model: &Transcript, actual: &Transcript, matched: usize) -> Option<Cause> {
    let index = matched.min(actual.lines.len());
    let cause = |line, finding, effect| {
        Some(Cause {
            output_line: index + 1,
            line,
            finding,
            quirk: None,
            effect,
        })
    };
    let (model_ends, actual_ends) = (model.lines.len() == index, actual.lines.len() == index);
    match (&model.ending, &actual.ending) {
        (Ending::Halted { line, .. }, Ending::Halted { line: own, .. })
            if line == own && model_ends && actual_ends =>
        {
            None
        }
        (Ending::Halted { line, reason }, _) if model_ends => {
            let effect = format!(
                "The evaluator halts there. The machine {}.",
                actual.deed(index)
            );
            cause(Some(*line), reason.clone(), effect)
        }
        (_, Ending::Halted { line, reason }) if actual_ends => cause(
            Some(*line),
            reason.clone(),
            format!(
                "The machine halts there. The evaluator {}.",
                model.deed(index)
            ),
        ),
        (_, Ending::Running { .. }) if actual_ends => None,
        (Ending::Running { reason }, _) if model_ends => cause(
            None,
            format!("the evaluator has stopped, because {reason}"),
            "What follows is unexplained.".into(),
        ),
        _ if matched > index => None,
        _ => {
            let effect = format!(
                "It {}; by its known rules the program {}.",
                actual.deed(index),
                model.deed(index)
            );
            cause(None, "no known rule accounts for this".into(), effect)
        }
    }
}
