//! The control-flow graph: which statements may run after which.
//!
//! Its nodes are *basic blocks*, which are rows of statements that are entered only at the top and
//! left only at the bottom. One block *dominates* another if every path to the other passes through
//! it. A jump back to a block that dominates the jump closes a *natural loop*, which is a loop with
//! one way in, as every `while` has.

use std::ops::Range;

use petgraph::algo::dominators::{self, Dominators};
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Code, Vocabulary};

/// A script's basic blocks, which are numbered in the order of their code, and the ways between.
pub struct Graph {
    /// The indices of each block's steps. The last block is empty, and stands for the script's end.
    blocks: Vec<Range<usize>>,
    /// The blocks that may run straight after each one.
    successors: Vec<Vec<usize>>,
    dominators: Dominators<NodeIndex>,
}

impl Graph {
    /// The graph of a script.
    pub fn of<V: Vocabulary>(code: &Code<V>) -> Self {
        let blocks = basic_blocks(code);
        let block_at = |offset| Some(block_holding(&blocks, code.step_holding(offset)?));

        let mut successors = vec![Vec::new(); blocks.len()];
        for (number, block) in blocks.iter().enumerate() {
            let Some(last) = code.steps[block.clone()].last() else {
                continue;
            };
            if last.statement.falls_through() {
                successors[number].push(number + 1);
            }
            let targets = last.statement.targets();
            successors[number].extend(targets.into_iter().filter_map(block_at));
        }

        let mut entries = vec![0];
        entries.extend(code.entries.iter().copied().filter_map(block_at));
        Self {
            dominators: find_dominators(&successors, &entries),
            blocks,
            successors,
        }
    }

    /// The indices of each block's steps. The last block is empty, and stands for the script's end.
    pub fn blocks(&self) -> &[Range<usize>] {
        &self.blocks
    }

    /// The blocks that may run straight after this one.
    pub fn successors(&self, block: usize) -> &[usize] {
        &self.successors[block]
    }

    /// Whether a jump from step `latch` back to step `header` closes a natural loop.
    pub fn is_loop(&self, header: usize, latch: usize) -> bool {
        let header = block_holding(&self.blocks, header);
        let latch = block_holding(&self.blocks, latch);

        // The nearest dominator comes first. One that lies above the header is outside the loop's
        // text, so there is no need to look further.
        let dominators = self.dominators.dominators(NodeIndex::new(latch));
        let mut numbers = dominators.into_iter().flatten().map(NodeIndex::index);
        numbers.find(|&block| block <= header) == Some(header)
    }
}

/// Cuts the code before each *leader*: a step that is jumped to, or that follows a jump.
fn basic_blocks<V: Vocabulary>(code: &Code<V>) -> Vec<Range<usize>> {
    let end = code.steps.len();
    let step_holding = |&offset: &u32| code.step_holding(offset);

    let mut leaders = vec![0, end];
    leaders.extend(code.entries.iter().filter_map(step_holding));
    // ANCHOR: leaders
    for (index, step) in code.steps.iter().enumerate() {
        let targets = step.statement.targets();
        if !targets.is_empty() || !step.statement.falls_through() {
            leaders.push(index + 1);
        }
        leaders.extend(targets.iter().filter_map(step_holding));
    }
    // ANCHOR_END: leaders
    leaders.sort_unstable();
    leaders.dedup();

    let mut blocks: Vec<_> = leaders.windows(2).map(|pair| pair[0]..pair[1]).collect();
    blocks.push(end..end);
    blocks
}

fn block_holding(blocks: &[Range<usize>], step: usize) -> usize {
    blocks.partition_point(|block| block.start <= step) - 1
}

/// Dominators are reckoned from one root, so an extra node is made that leads to every entry.
///
/// Compilers keep code that can never run, such as a loop after a `return`. No path leads there, so
/// nothing would dominate it. It is given a way in from the block above it, as it has in the source.
fn find_dominators(successors: &[Vec<usize>], entries: &[usize]) -> Dominators<NodeIndex> {
    let root = successors.len();
    let mut edges: Vec<_> = entries.iter().map(|&entry| (root, entry)).collect();
    for (block, nexts) in successors.iter().enumerate() {
        edges.extend(nexts.iter().map(|&next| (block, next)));
    }

    let mut is_reached = vec![false; successors.len()];
    mark_reached(entries, successors, &mut is_reached);
    for block in 1..successors.len() {
        if !is_reached[block] {
            edges.push((block - 1, block));
            mark_reached(&[block], successors, &mut is_reached);
        }
    }

    let as_nodes = |(from, to)| (NodeIndex::new(from), NodeIndex::new(to));
    let graph = DiGraph::<(), ()>::from_edges(edges.into_iter().map(as_nodes));
    dominators::simple_fast(&graph, NodeIndex::new(root))
}

/// Marks every block that can be reached from those in `starts`.
fn mark_reached(starts: &[usize], successors: &[Vec<usize>], is_reached: &mut [bool]) {
    let mut waiting = starts.to_vec();
    while let Some(block) = waiting.pop() {
        if !is_reached[block] {
            is_reached[block] = true;
            waiting.extend(&successors[block]);
        }
    }
}
