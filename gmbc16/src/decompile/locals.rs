//! Decides where each `var` goes.
//!
//! A declaration leaves no instruction behind, and a local lasts to the end of its script wherever
//! it was declared. But people write as if it ended with its block, so that is the guess: a `var` on
//! each assignment that no `var` in a block around it has covered. Two things overrule it, and put a
//! bare `var x;` further up. One is a use that would then be left uncovered. The other is the table
//! of locals, which lists them in the order of their declarations.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::shapes::{Loop, Node, parts, place_of, tested_values, with_all_inside};
use crate::lift::{Expression, Place, Statement};

/// Where the `var`s of one entry go. A node is known by its number, in the order of the text.
#[derive(Default)]
pub(super) struct Declarations<'a> {
    /// The offsets of the stores that are written with `var`.
    stores: HashSet<u32>,
    /// The locals that are declared without a value, by the node that follows.
    bare: HashMap<usize, Vec<&'a str>>,
}

impl<'a> Declarations<'a> {
    /// `in_order` has all the entry's locals, used or not, in the order of their slots.
    pub fn plan(nodes: &'a [Node], in_order: &[&'a str]) -> Self {
        let mut survey = Survey::default();
        survey.block(nodes, None);

        // Going backwards, no local may be declared after the one with the next slot.
        let mut plan = Declarations::default();
        let mut latest = usize::MAX;
        for &name in in_order.iter().rev() {
            let uses = survey.uses.get(name).map_or(&[][..], Vec::as_slice);
            let stores = survey.declaring_stores(uses);
            match (uses.first(), stores) {
                (Some(first), Some(stores)) if first.node <= latest => {
                    plan.stores.extend(stores);
                    latest = first.node;
                }
                _ => {
                    latest = latest.min(survey.node_around(uses).unwrap_or(latest));
                    let node = if latest == usize::MAX { 0 } else { latest };
                    plan.bare.entry(node).or_default().push(name);
                }
            }
        }
        plan.bare.values_mut().for_each(|names| names.reverse());
        plan
    }

    pub fn is_at(&self, store: u32) -> bool {
        self.stores.contains(&store)
    }

    pub fn before(&self, node: usize) -> &[&'a str] {
        self.bare.get(&node).map_or(&[], Vec::as_slice)
    }
}

/// One place where a local is named.
struct Use {
    node: usize,
    block: usize,
    /// The offset of the store, if this is an assignment that could have a `var`.
    store: Option<u32>,
}

/// A row of statements, or a `for` with its heading.
struct Block {
    nodes: Range<usize>,
    /// The block that it lies in, and the node there that holds it.
    within: Option<(usize, usize)>,
}

/// Every use of every local.
#[derive(Default)]
struct Survey<'a> {
    uses: HashMap<&'a str, Vec<Use>>,
    blocks: Vec<Block>,
    /// How many nodes have been seen.
    nodes: usize,
}

impl<'a> Survey<'a> {
    /// The stores that would have a `var`, unless that leaves some use uncovered.
    fn declaring_stores(&self, uses: &[Use]) -> Option<Vec<u32>> {
        let mut covered = 0..0;
        let mut stores = Vec::new();
        for used in uses {
            if !covered.contains(&used.node) {
                stores.push(used.store?);
                covered = self.blocks[used.block].nodes.clone();
            }
        }
        Some(stores)
    }

    /// In the smallest block that has all these uses, the node that has the first.
    fn node_around(&self, uses: &[Use]) -> Option<usize> {
        let last = uses.iter().map(|used| used.node).max()?;
        let (mut block, mut node) = (uses[0].block, uses[0].node);
        while !self.blocks[block].nodes.contains(&last) {
            (block, node) = self.blocks[block].within?;
        }
        Some(node)
    }

    fn block(&mut self, nodes: &'a [Node], within: Option<(usize, usize)>) {
        let block = self.open(self.nodes, within);
        for node in nodes {
            self.nodes += 1;
            self.node(node, self.nodes - 1, block);
        }
        self.blocks[block].nodes.end = self.nodes;
    }

    fn open(&mut self, first: usize, within: Option<(usize, usize)>) -> usize {
        let nodes = first..first;
        self.blocks.push(Block { nodes, within });
        self.blocks.len() - 1
    }

    fn node(&mut self, node: &'a Node, number: usize, block: usize) {
        let here = (block, number);
        match node {
            Node::Plain(step) => self.statement(&step.statement, here),
            Node::Loop(
                Loop::For {
                    start,
                    condition,
                    step,
                },
                body,
            ) => {
                let heading = self.open(number, Some(here));
                if let Some(start) = start {
                    self.statement(&start.statement, (heading, number));
                }
                self.trees(tested_values(condition), here);
                let (place, trees) = parts(&step.statement);
                self.trees(trees, here);
                self.places(place, here);

                self.block(body, Some(here));
                self.blocks[heading].nodes.end = self.nodes;
                return;
            }
            Node::Loop(Loop::Until(condition), body) => {
                // The test is written after the body, and is in its scope if the body has any.
                let inside = self.blocks.len();
                self.block(body, Some(here));
                let at_end = if body.is_empty() {
                    here
                } else {
                    (inside, self.nodes - 1)
                };
                return self.trees(tested_values(condition), at_end);
            }
            Node::Loop(Loop::While(condition), _) => self.trees(tested_values(condition), here),
            Node::If { clauses, .. } => {
                for clause in clauses {
                    self.trees(tested_values(&clause.condition), here);
                }
            }
            Node::Switch(subject, arms) => {
                let values = arms.iter().flat_map(|arm| arm.values.iter().flatten());
                self.trees(values.chain([subject]).collect(), here);
            }
            Node::Block(call, _) => self.trees(call.arguments.iter().collect(), here),
            _ => {}
        }
        for body in node.bodies() {
            self.block(body, Some(here));
        }
    }

    fn statement(&mut self, statement: &'a Statement, here: (usize, usize)) {
        let (place, trees) = parts(statement);
        self.trees(trees, here);
        match statement {
            Statement::Set(place, _) if place.selectors.is_empty() => {
                self.note(place, here, Some(place.at));
            }
            _ => self.places(place, here),
        }
    }

    fn trees(&mut self, trees: Vec<&'a Expression>, here: (usize, usize)) {
        let all = with_all_inside(trees);
        self.places(all.into_iter().filter_map(place_of), here);
    }

    fn places(&mut self, places: impl IntoIterator<Item = &'a Place>, here: (usize, usize)) {
        for place in places {
            self.note(place, here, None);
        }
    }

    fn note(&mut self, place: &'a Place, (block, node): (usize, usize), store: Option<u32>) {
        if place.variable.is_local() {
            let uses = self.uses.entry(&place.variable.name).or_default();
            uses.push(Use { node, block, store });
        }
    }
}
