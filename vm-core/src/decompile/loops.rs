//! The layouts of loops.
//!
//! The graph has said which jumps close a loop. What is left is to choose among the ways to write
//! one. A header may have several latches, since `continue` jumps back too, and since two nested
//! loops may begin at the same step. The last latch belongs to the outermost loop.

use std::ops::Range;

use super::nest::{Context, Found, Nester};
use super::{Exit, Loop, Node};
use crate::lift::{Condition, Statement, Vocabulary};
use crate::limits::LATCHES_TRIED;

impl<V: Vocabulary> Nester<'_, V> {
    /// The outermost loop that begins at the start of `room` and fits in it.
    pub fn any_loop(&mut self, room: Range<usize>, context: Context) -> Found<V> {
        let header = room.start;
        let latch = self.best_latch(&room, context)?;
        let after = latch + 1;

        let node = if let Statement::Branch { unless, .. } = &self.code.steps[latch].statement {
            let body = self.body(header..latch, self.loop_context(latch, after, context));
            Node::Loop(Loop::Until(unless.clone()), body)
        } else if let Some(condition) = self.test_at_top(header, latch) {
            self.while_or_for(condition.clone(), header, latch, context)
        } else {
            let body = self.body(header..latch, self.loop_context(header, after, context));
            Node::Loop(Loop::Endless, body)
        };
        Some((node, after))
    }

    /// The context of a loop's body.
    pub fn loop_context(&self, again: usize, after: usize, context: Context) -> Context {
        let has_exits = self.grammar.has_loop_exits;
        Context {
            break_to: has_exits.then_some(after),
            continue_to: has_exits.then_some(again),
            ..context.inner()
        }
    }

    /// The last latch that makes a loop worth writing.
    ///
    /// A loop does away with the `goto` of each latch. But a branch that leaves the loop for
    /// somewhere beyond its end might have been an `if`, and becomes a `goto` instead. So the loop
    /// must save more than it costs.
    fn best_latch(&self, room: &Range<usize>, context: Context) -> Option<usize> {
        let header = room.start;
        let latches = self.jumps.latches(header, room.end);

        // At the very top of an endless loop, the latches can all be that loop's `continue`.
        let could_continue = context.continue_to == Some(header);

        for (earlier, &latch) in latches.iter().enumerate().rev().take(LATCHES_TRIED) {
            let is_branch = matches!(self.code.steps[latch].statement, Statement::Branch { .. });
            let is_worthwhile = if is_branch {
                let can_be_written = (self.grammar.can_test_last)(self.code, header..latch + 1);
                let is_continue =
                    could_continue && self.is_better_as_continue(header..latch, earlier, context);
                can_be_written && !is_continue && !self.has_more_escapes_than(0, latch, room)
            } else if self.test_at_top(header, latch).is_some() {
                true
            } else {
                let can_be_written = self.grammar.has_endless_loop && !could_continue;
                can_be_written && !self.has_more_escapes_than(earlier, latch, room)
            };
            if is_worthwhile && !self.jumps.cuts_switch(header, latch) {
                return Some(latch);
            }
        }
        None
    }

    /// Whether a branch back to the top of the loop around it should be that loop's `continue`. As
    /// the end of a loop of its own, it would hide the outer `break` and `continue` from its `body`.
    fn is_better_as_continue(&self, body: Range<usize>, earlier: usize, context: Context) -> bool {
        let jumps_to = |target| self.jumps.any_from(body.clone(), target);
        let has_own_break = jumps_to(body.end + 1);
        context.break_to.is_some_and(jumps_to) || (earlier > 0 && !has_own_break)
    }

    /// Whether more than `allowed` branches above the latch lead past the end of its loop, to
    /// somewhere that an `if` could have reached.
    fn has_more_escapes_than(&self, allowed: usize, latch: usize, room: &Range<usize>) -> bool {
        let escapes = |&step: &usize| {
            let branch = self.forward_branch(&(step..room.end));
            branch.is_some_and(|(_, target)| target > latch + 1)
        };
        (room.start..latch).filter(escapes).nth(allowed).is_some()
    }

    /// The condition of a `while`: a branch at the header that leads to just after the latch.
    fn test_at_top(&self, header: usize, latch: usize) -> Option<&Condition<V>> {
        let (condition, target) = self.forward_branch(&(header..latch + 1))?;
        (target == latch + 1).then_some(condition)
    }

    /// A `for` is a `while` with one more statement at the end of its body. The bytes differ only
    /// where there is a `continue`, which in a `for` leads to that statement. Without one, it is
    /// taken for a `for` if that statement changes something that the condition reads.
    fn while_or_for(
        &mut self,
        condition: Condition<V>,
        header: usize,
        latch: usize,
        context: Context,
    ) -> Node<V> {
        if !self.could_be_for(header, latch) {
            let inside = self.loop_context(header, latch + 1, context);
            let body = self.body(header + 1..latch, inside);
            return Node::Loop(Loop::While(condition), body);
        }

        let last = latch - 1;
        let inside = self.loop_context(last, latch + 1, context);
        let mut body = self.body(header + 1..last, inside);
        let step = self.code.steps[last].clone();

        let counter = step.statement.assigned();
        let counts = counter.is_some_and(|counter| condition.reads(counter));
        if (counts && !body.is_empty()) || has_continue(&body) {
            let head = Loop::For {
                start: None,
                condition,
                step: Box::new(step),
            };
            Node::Loop(head, body)
        } else {
            body.push(Node::Plain(step));
            Node::Loop(Loop::While(condition), body)
        }
    }

    /// Whether the step above the latch is a simple one that ends every round.
    fn could_be_for(&self, header: usize, latch: usize) -> bool {
        let is_simple = matches!(
            self.code.steps[latch - 1].statement,
            Statement::Set(..) | Statement::Update(..) | Statement::Do(_)
        );
        let can_be_skipped =
            self.jumps.arrivals(latch) > 0 || self.jumps.any_from(header..latch, header);
        self.grammar.has_for && is_simple && !can_be_skipped
    }
}

/// Whether a loop's body has a `continue` of its own. One in an inner loop belongs to that loop.
fn has_continue<V: Vocabulary>(body: &[Node<V>]) -> bool {
    body.iter().any(|node| match node {
        Node::Jump(exit) | Node::JumpUnless(_, exit) => *exit == Exit::Continue,
        Node::Loop(..) => false,
        other => other.bodies().into_iter().any(|inner| has_continue(inner)),
    })
}
