//! Finds the layouts of statements in a row of steps, from the outside in.
//!
//! It works like a recursive-descent parser whose tokens are steps. [`Nester::block`] is given a
//! range of them, and asks at the first which statement begins there. That statement's bodies are
//! shorter ranges, and each is a block again. A layout counts only if it ends within the range,
//! which is what makes the statements nest.

use std::collections::BTreeMap;
use std::ops::Range;

use super::jumps::Jumps;
use super::{Arm, Clause, Exit, Grammar, Node};
use crate::lift::{Code, Condition, Statement, Vocabulary};
use crate::limits::NESTING;

/// What lies around a block. The places are indices of steps.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub break_to: Option<usize>,
    pub continue_to: Option<usize>,
    pub depth: usize,
}

impl Context {
    /// The context of a body that leaves `break` and `continue` as they are.
    pub fn inner(self) -> Self {
        let depth = self.depth + 1;
        Self { depth, ..self }
    }
}

/// A statement that has been found, and the index of the step after it.
pub(super) type Found<V> = Option<(Node<V>, usize)>;

/// The search through one script.
pub(super) struct Nester<'a, V: Vocabulary> {
    pub code: &'a Code<V>,
    pub grammar: &'a Grammar<V>,
    pub jumps: Jumps,
    /// Whether each step's label has been put in the tree.
    is_labelled: Vec<bool>,
}

impl<'a, V: Vocabulary> Nester<'a, V> {
    pub fn new(code: &'a Code<V>, grammar: &'a Grammar<V>) -> Self {
        Self {
            code,
            grammar,
            jumps: Jumps::of(code),
            is_labelled: vec![false; code.steps.len() + 1],
        }
    }

    pub fn whole_script(mut self) -> Vec<Node<V>> {
        self.body(0..self.code.steps.len(), Context::default())
    }

    /// The statements in a range of steps.
    pub fn block(&mut self, range: Range<usize>, context: Context) -> Vec<Node<V>> {
        let mut nodes = Vec::new();
        // ANCHOR: block
        let mut at = range.start;
        while at < range.end {
            self.label(at, &mut nodes);
            if let Some((node, after)) = self.compound(at..range.end, context) {
                nodes.push(node);
                at = after;
            } else {
                nodes.extend(self.simple(at, context));
                at += 1;
            }
        }
        // ANCHOR_END: block
        nodes
    }

    /// A block that is closed by a step of the statement around it, such as a loop's jump back.
    /// That step has no node of its own, so its label goes at the end of the block.
    pub fn body(&mut self, range: Range<usize>, context: Context) -> Vec<Node<V>> {
        let mut nodes = self.block(range.clone(), context);
        self.label(range.end, &mut nodes);
        nodes
    }

    /// Gives a step a label if anything leads to it. Most will turn out not to need theirs.
    fn label(&mut self, at: usize, nodes: &mut Vec<Node<V>>) {
        if self.jumps.arrivals(at) > 0 && !self.is_labelled[at] {
            self.is_labelled[at] = true;
            nodes.push(Node::Label(self.code.offset_of(at)));
        }
    }

    /// The statement with a body that begins at the start of `room`, if one does and fits in it.
    fn compound(&mut self, room: Range<usize>, context: Context) -> Found<V> {
        if context.depth >= NESTING {
            return None;
        }
        if let Some(found) = self.any_loop(room.clone(), context) {
            return Some(found);
        }
        match self.code.steps[room.start].statement {
            Statement::Branch { .. } => self.conditional(room, context),
            Statement::Switch { .. } => self.switch(room, context),
            Statement::Open { .. } => self.own_block(room, context),
            _ => None,
        }
    }

    /// A step that begins no larger statement.
    fn simple(&self, at: usize, context: Context) -> Option<Node<V>> {
        let step = &self.code.steps[at];
        match &step.statement {
            Statement::Nothing => None,
            Statement::Jump(target) => Some(Node::Jump(self.exit(*target, context))),
            Statement::Branch { unless, target } => {
                let exit = self.exit(*target, context);
                Some(Node::JumpUnless(unless.clone(), exit))
            }
            _ => Some(Node::Plain(step.clone())),
        }
    }

    fn exit(&self, target: u32, context: Context) -> Exit {
        match self.code.step_at(target) {
            Some(step) if context.break_to == Some(step) => Exit::Break,
            Some(step) if context.continue_to == Some(step) => Exit::Continue,
            _ => Exit::Goto(target),
        }
    }

    /// The step at an offset, if it lies after the first of `room` and no later than its end.
    fn ahead(&self, offset: u32, room: &Range<usize>) -> Option<usize> {
        let step = self.code.step_at(offset)?;
        let is_within = room.start < step && step <= room.end;
        (is_within && !self.jumps.cuts_switch(room.start + 1, step)).then_some(step)
    }

    /// If `room` begins with a branch forward within it: the condition, and where that leads.
    pub fn forward_branch(&self, room: &Range<usize>) -> Option<(&'a Condition<V>, usize)> {
        match &self.code.steps.get(room.start)?.statement {
            Statement::Branch { unless, target } => Some((unless, self.ahead(*target, room)?)),
            _ => None,
        }
    }

    /// `if`, with its `else if` clauses and its `else`.
    fn conditional(&mut self, mut room: Range<usize>, context: Context) -> Found<V> {
        let mut clauses = Vec::new();
        loop {
            let (condition, next) = self.forward_branch(&room)?;
            let condition = condition.clone();

            let Some(end) = self.end_of_else(&room, next) else {
                let body = self.block(room.start + 1..next, context.inner());
                clauses.push(Clause { condition, body });
                let otherwise = None;
                return Some((Node::If { clauses, otherwise }, next));
            };

            let body = self.body(room.start + 1..next - 1, context.inner());
            clauses.push(Clause { condition, body });
            room = next..end;

            if !self.is_one_conditional(&room) {
                let otherwise = Some(self.block(room, context.inner()));
                return Some((Node::If { clauses, otherwise }, end));
            }
        }
    }

    /// `room` begins with a branch to `next`. If the step above `next` jumps over some more code,
    /// that code is an `else`, and this gives its end.
    fn end_of_else(&self, room: &Range<usize>, next: usize) -> Option<usize> {
        // ANCHOR: else
        let last = next - 1;
        let Statement::Jump(target) = self.code.steps[last].statement else {
            return None;
        };

        // If an inner `if` also ends at `next`, the jump is that one's `break` or `continue`.
        if self.jumps.any_from(room.start + 1..last, next) {
            return None;
        }
        self.ahead(target, &(last..room.end))
        // ANCHOR_END: else
    }

    /// Whether an `else` holds one `if` and nothing more, so that it can be written `else if`.
    fn is_one_conditional(&self, room: &Range<usize>) -> bool {
        let Some((_, next)) = self.forward_branch(room) else {
            return false;
        };
        let end = self.end_of_else(room, next).unwrap_or(next);

        // There is nowhere between `else` and `if` for a label to go.
        end == room.end && self.jumps.arrivals(room.start) == 1
    }

    /// `switch`. Each place that a case leads to begins an arm.
    fn switch(&mut self, room: Range<usize>, context: Context) -> Found<V> {
        let Statement::Switch {
            subject,
            cases,
            end,
        } = &self.code.steps[room.start].statement
        else {
            return None;
        };
        let end = self.ahead(*end, &room)?;

        let mut values_at: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        for case in cases {
            let start = self.ahead(case.target, &(room.start..end))?;
            values_at.entry(start).or_default().push(case.value.clone());
        }
        // Code above the first case can be reached only by a `goto`, but it must still be shown.
        if room.start + 1 < end {
            values_at.entry(room.start + 1).or_default();
        }

        let inside = Context {
            break_to: Some(end),
            ..context.inner()
        };
        let mut arms = Vec::new();
        while let Some((start, values)) = values_at.pop_first() {
            let next = values_at.keys().next().copied().unwrap_or(end);
            let body = self.block(start..next, inside);
            arms.push(Arm { values, body });
        }
        Some((Node::Switch(subject.clone(), arms), end))
    }

    /// A block that the machine has instructions for. If its last step is a close, it is a loop.
    fn own_block(&mut self, room: Range<usize>, context: Context) -> Found<V> {
        let Statement::Open { call, end } = &self.code.steps[room.start].statement else {
            return None;
        };
        let end = self.ahead(*end, &room)?;
        let last = end - 1;

        let body = if self.code.steps[last].statement == Statement::Close {
            let inside = self.loop_context(last, end, context);
            self.body(room.start + 1..last, inside)
        } else {
            self.block(room.start + 1..end, context.inner())
        };
        Some((Node::Block(call.clone(), body), end))
    }
}
