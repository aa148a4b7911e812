//! Keeps the lifted form honest about code that no compiler would write.
//!
//! A statement may stand for its instructions only if they run as one piece. That is not so if
//! another statement runs in the middle of them, or if a jump lands among them. Such a statement is
//! made opaque, which is always true to the bytes.

use super::{Code, Statement, Step, Vocabulary};

/// Makes [`Code`] of a lifter's steps, which may overlap and be out of order.
pub(super) fn seal<V: Vocabulary>(steps: Vec<Step<V>>, entries: Vec<u32>) -> Code<V> {
    let steps = merge_overlaps(steps);
    let mut code = Code { steps, entries };

    let mut landings = code.entries.clone();
    for step in &code.steps {
        landings.extend(step.statement.targets());
    }
    for offset in landings {
        if let Some(index) = code.step_holding(offset)
            && code.offset_of(index) != offset
            && !matches!(code.steps[index].statement, Statement::Opaque { .. })
        {
            code.steps[index].make_opaque();
        }
    }
    code
}

/// Puts the steps in order, with one opaque step in place of any that share bytes.
fn merge_overlaps<V: Vocabulary>(mut steps: Vec<Step<V>>) -> Vec<Step<V>> {
    steps.sort_by_key(|step| step.span.start);

    let mut merged: Vec<Step<V>> = Vec::with_capacity(steps.len());
    for step in steps {
        match merged.last_mut() {
            Some(last) if step.span.start < last.span.end => absorb(last, &step),
            _ => merged.push(step),
        }
    }
    merged
}

fn absorb<V: Vocabulary>(whole: &mut Step<V>, part: &Step<V>) {
    whole.span.end = whole.span.end.max(part.span.end);
    if !matches!(whole.statement, Statement::Opaque { .. }) {
        whole.make_opaque();
    }
    if let Statement::Opaque { targets } = &mut whole.statement {
        targets.extend(part.statement.targets());
    }
}
