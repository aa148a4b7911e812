//! Who jumps where. A jump says where it goes, but the search for layouts mostly asks the reverse.

use std::ops::Range;

use crate::lift::{Code, Graph, Statement, Vocabulary};

/// For each step, and for the end of the code, the steps that lead there. All are indices of steps,
/// and each list is in order.
pub(super) struct Jumps {
    sources: Vec<Vec<usize>>,
    /// Those of the sources that close a natural loop. Such a jump is the loop's *latch*, and the
    /// step that it leads to is the loop's *header*.
    latches: Vec<Vec<usize>>,
    is_entry: Vec<bool>,
}

impl Jumps {
    pub fn of<V: Vocabulary>(code: &Code<V>) -> Self {
        let places = code.steps.len() + 1;
        let mut jumps = Self {
            sources: vec![Vec::new(); places],
            latches: vec![Vec::new(); places],
            is_entry: vec![false; places],
        };

        let graph = Graph::of(code);
        for (source, step) in code.steps.iter().enumerate() {
            let is_jump = matches!(
                step.statement,
                Statement::Jump(_) | Statement::Branch { .. }
            );
            for offset in step.statement.targets() {
                let Some(target) = code.step_at(offset) else {
                    continue;
                };
                jumps.sources[target].push(source);
                if is_jump && target <= source && graph.is_loop(target, source) {
                    jumps.latches[target].push(source);
                }
            }
        }

        for &offset in &code.entries {
            if let Some(entry) = code.step_at(offset) {
                jumps.is_entry[entry] = true;
            }
        }
        jumps
    }

    /// How many ways there are to a step, other than from the step above it.
    pub fn arrivals(&self, target: usize) -> usize {
        self.sources[target].len() + usize::from(self.is_entry[target])
    }

    /// Whether any of the steps in `from` jumps to `target`.
    pub fn any_from(&self, from: Range<usize>, target: usize) -> bool {
        !within(&self.sources[target], from).is_empty()
    }

    /// The latches of the loops that begin at `header` and end before `limit`.
    pub fn latches(&self, header: usize, limit: usize) -> &[usize] {
        within(&self.latches[header], header..limit)
    }
}

/// The part of a sorted list that lies in a range.
fn within(sorted: &[usize], range: Range<usize>) -> &[usize] {
    let first = sorted.partition_point(|&index| index < range.start);
    let after = sorted.partition_point(|&index| index < range.end);
    &sorted[first..after.max(first)]
}
