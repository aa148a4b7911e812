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
    /// The innermost switch that each step lies inside, after the switch's own step.
    switches: Vec<Option<usize>>,
}

impl Jumps {
    pub fn of<V: Vocabulary>(code: &Code<V>) -> Self {
        let places = code.steps.len() + 1;
        let mut jumps = Self {
            sources: vec![Vec::new(); places],
            latches: vec![Vec::new(); places],
            is_entry: vec![false; places],
            switches: enclosing_switches(code),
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

    /// Whether a body that ran from `first` up to `end` would hold the start of a switch but not its
    /// end. A jump can be written as a `goto` instead, but half a switch cannot be written at all.
    pub fn cuts_switch(&self, first: usize, end: usize) -> bool {
        self.switches[end].is_some_and(|switch| switch >= first)
    }

    /// The latches of the loops that begin at `header` and end before `limit`.
    pub fn latches(&self, header: usize, limit: usize) -> &[usize] {
        within(&self.latches[header], header..limit)
    }
}

fn enclosing_switches<V: Vocabulary>(code: &Code<V>) -> Vec<Option<usize>> {
    let mut innermost = Vec::new();
    let mut open: Vec<(usize, u32)> = Vec::new();
    for (index, step) in code.steps.iter().enumerate() {
        while open.pop_if(|(_, end)| *end <= step.span.start).is_some() {}
        innermost.push(open.last().map(|&(switch, _)| switch));
        if let Statement::Switch { end, .. } = step.statement {
            open.push((index, end));
        }
    }
    innermost.push(None);
    innermost
}

/// The part of a sorted list that lies in a range.
fn within(sorted: &[usize], range: Range<usize>) -> &[usize] {
    let first = sorted.partition_point(|&index| index < range.start);
    let after = sorted.partition_point(|&index| index < range.end);
    &sorted[first..after.max(first)]
}
