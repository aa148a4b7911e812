//! The last step, which only makes the tree pleasanter to read.
//!
//! While the tree was being built, nobody could tell which labels would be needed, so every step
//! that is jumped to got one. Now that most jumps have become statements, most labels can go.

use std::collections::HashSet;

use super::{Loop, Node};
use crate::lift::{Statement, Vocabulary};

/// Drops the labels that nothing names, and moves each `for`'s first assignment into its heading.
pub(super) fn tidy<V: Vocabulary>(mut nodes: Vec<Node<V>>, entries: &[u32]) -> Vec<Node<V>> {
    let mut named: HashSet<u32> = entries.iter().copied().collect();
    Node::walk(&nodes, &mut |node| named.extend(node.labels_named()));

    tidy_block(&mut nodes, &named);
    nodes
}

fn tidy_block<V: Vocabulary>(nodes: &mut Vec<Node<V>>, named: &HashSet<u32>) {
    for mut node in std::mem::take(nodes) {
        if matches!(node, Node::Label(offset) if !named.contains(&offset)) {
            continue;
        }
        for body in node.bodies_mut() {
            tidy_block(body, named);
        }

        if let Node::Loop(Loop::For { start, step, .. }, _) = &mut node
            && let Some(Node::Plain(before)) = nodes.last()
            && let Statement::Set(place, _) = &before.statement
            && step.statement.assigned() == Some(&place.variable)
        {
            *start = Some(Box::new(before.clone()));
            nodes.pop();
        }
        nodes.push(node);
    }
}
