//! Chooses among statements that compile into the same bytes.
//!
//! The shared decompiler gives one right answer. Where GML has another that people would more likely
//! have written, this step changes to it. Each pair here is the same in bytes:
//!
//! ```text
//! if (c) {} else { a }     at the end of a loop's body    if (c) { continue; } a
//! if (c) { a } else { b; break; }     in the last case    if (c) { a; break; } b; break;
//! for (; c; step) { a }    with no `continue`             while (c) { a; step; }
//! while (c) { goto next; a; next: }                       for (; c; ) { continue; a }
//! ```

use vm_core::decompile::{Clause, Exit};

use super::shapes::{Loop, Node};
use crate::lift::{Gml, Statement, Step};

pub(super) fn reshape(nodes: &mut [Node]) {
    for node in nodes {
        match node {
            Node::Loop(head, body) => any_loop(head, body),
            Node::Block(_, body) => leave_early(body, Exit::Continue),
            Node::Switch(_, arms) => {
                // After the last case there may be more instructions, which serve a `continue`.
                let is_plain = !arms.iter().any(|arm| has_exit(&arm.body, Exit::Continue));
                if let Some(last) = arms.last_mut().filter(|_| is_plain) {
                    leave_early(&mut last.body, Exit::Break);
                }
            }
            _ => {}
        }
        for body in node.bodies_mut() {
            reshape(body);
        }
    }
}

fn any_loop(head: &mut Loop, body: &mut Vec<Node>) {
    if let Loop::While(condition) = head
        && let Some(&Node::Label(next)) = body.last()
        && has_exit(body, Exit::Goto(next))
        && !has_exit(body, Exit::Continue)
    {
        make_continue(body, next);
        let (span, statement) = (next..next, Statement::Nothing);
        *head = Loop::For {
            start: None,
            condition: condition.clone(),
            step: Box::new(Step { span, statement }),
        };
    }

    if let Loop::For {
        start: None,
        condition,
        step,
    } = head
        && !has_exit(body, Exit::Continue)
    {
        body.push(Node::Plain((**step).clone()));
        *head = Loop::While(condition.clone());
    }

    // In a `while`, `continue` leads to the top, and not to the end of the body.
    if !matches!(head, Loop::While(_)) {
        leave_early(body, Exit::Continue);
    }
}

/// At the end of a body, the jump over an `else` leads where `exit` does. If the `else` looks like
/// the rest of that body, it is made so.
fn leave_early(body: &mut Vec<Node>, exit: Exit) {
    while let Some(Node::If { clauses, otherwise }) = body.last_mut() {
        let guards = count_guards(clauses, otherwise.as_deref(), exit);
        if guards == 0 {
            return;
        }

        let later = clauses.split_off(guards);
        let (guards, clauses) = (std::mem::take(clauses), later);
        let otherwise = otherwise.take();
        body.pop();
        for mut guard in guards {
            guard.body.push(Node::Jump(exit));
            let (clauses, otherwise) = (vec![guard], None);
            body.push(Node::If { clauses, otherwise });
        }
        match clauses.is_empty() {
            true => body.extend(otherwise.unwrap_or_default()),
            false => body.push(Node::If { clauses, otherwise }),
        }
    }
}

/// How many of an `if`'s first clauses read better as ending in `exit`.
fn count_guards(clauses: &[Clause<Gml>], otherwise: Option<&[Node]>, exit: Exit) -> usize {
    let ends_in_exit = |body: &[Node]| body.last() == Some(&Node::Jump(exit));
    if otherwise.is_some_and(ends_in_exit) && !clauses.iter().any(|it| ends_in_exit(&it.body)) {
        return clauses.len();
    }

    // The last clause has no jump of its own, unless an `else` follows.
    let with_jumps = &clauses[..clauses.len() - usize::from(otherwise.is_none())];
    let empty = with_jumps
        .iter()
        .take_while(|clause| clause.body.is_empty());
    empty.count()
}

/// Whether a loop's body has this jump, outside any inner loop.
fn has_exit(body: &[Node], wanted: Exit) -> bool {
    body.iter().any(|node| match node {
        Node::Jump(exit) => *exit == wanted,
        Node::Loop(..) | Node::Block(..) => false,
        other => other.bodies().iter().any(|inner| has_exit(inner, wanted)),
    })
}

fn make_continue(body: &mut [Node], next: u32) {
    for node in body {
        match node {
            Node::Jump(exit) if *exit == Exit::Goto(next) => *exit = Exit::Continue,
            Node::Loop(..) | Node::Block(..) => {}
            other => {
                for inner in other.bodies_mut() {
                    make_continue(inner, next);
                }
            }
        }
    }
}
