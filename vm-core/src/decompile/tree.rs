//! Nested statements: what [`structure`](super::structure) gives, and each language prints.
//!
//! Each kind says which layout of jumps it stands for. A compiler that lays it out in the same way
//! gets the same bytes back.

use crate::lift::{Call, Condition, Expression, Statement, Step, Vocabulary};

/// A statement, which may hold others.
#[derive(Clone, Debug, PartialEq)]
pub enum Node<V: Vocabulary> {
    /// A step as it was lifted. That is never a jump or a branch. It is a switch, an open or a close
    /// only if that did not fit inside the statement around it.
    Plain(Step<V>),
    /// An offset that an entry or some remaining jump leads to.
    Label(u32),
    /// A jump.
    Jump(Exit),
    /// A single branch that leaves its block unless the condition holds. It is not the same as
    /// an `if` around a jump, which is a branch and a jump.
    JumpUnless(Condition<V>, Exit),
    /// `if`, with any number of `else if`, and perhaps an `else`.
    ///
    /// ```text
    ///       unless condition goto next
    ///       body
    ///       goto end                      only if a clause or an `else` follows
    /// next: the next clause, or the `else`
    /// end:
    /// ```
    If {
        /// The `if`, and each `else if`.
        clauses: Vec<Clause<V>>,
        /// The `else`. An empty one is not the same as none, for it costs a jump.
        otherwise: Option<Vec<Self>>,
    },
    /// A loop, and its body.
    Loop(Loop<V>, Vec<Self>),
    /// `switch`, whose arms run on into one another as in C.
    Switch(Expression<V>, Vec<Arm<V>>),
    /// A block that the machine has instructions for, and its body.
    Block(Call<V>, Vec<Self>),
}

/// Where a jump leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Out of the innermost loop or switch.
    Break,
    /// To the next round of the innermost loop.
    Continue,
    /// To the label at this offset. If no step begins there, the tree has no such label.
    Goto(u32),
}

/// A condition, and what runs if it holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause<V: Vocabulary> {
    /// The condition.
    pub condition: Condition<V>,
    /// What runs.
    pub body: Vec<Node<V>>,
}

/// How a loop decides to go round again. In each layout, `continue` leads to `again`.
#[derive(Clone, Debug, PartialEq)]
pub enum Loop<V: Vocabulary> {
    /// `again: body; goto again`
    Endless,
    /// `again: unless condition goto end; body; goto again; end:`
    While(Condition<V>),
    /// `top: body; again: unless condition goto top`
    Until(Condition<V>),
    /// `start; top: unless condition goto end; body; again: step; goto top; end:`
    For {
        /// The assignment before the loop, if it is to the variable that the step changes.
        start: Option<Box<Step<V>>>,
        /// What must hold for another round.
        condition: Condition<V>,
        /// What ends each round.
        step: Box<Step<V>>,
    },
}

/// One stretch of a switch's body.
#[derive(Clone, Debug, PartialEq)]
pub struct Arm<V: Vocabulary> {
    /// The cases that lead to it, with `None` for the default.
    pub values: Vec<Option<Expression<V>>>,
    /// What runs.
    pub body: Vec<Node<V>>,
}

impl<V: Vocabulary> Node<V> {
    /// The rows of statements that lie directly inside it.
    pub fn bodies(&self) -> Vec<&Vec<Self>> {
        match self {
            Self::If { clauses, otherwise } => {
                let bodies = clauses.iter().map(|clause| &clause.body);
                bodies.chain(otherwise).collect()
            }
            Self::Loop(_, body) | Self::Block(_, body) => vec![body],
            Self::Switch(_, arms) => arms.iter().map(|arm| &arm.body).collect(),
            Self::Plain(_) | Self::Label(_) | Self::Jump(_) | Self::JumpUnless(..) => Vec::new(),
        }
    }

    /// The same, to be changed.
    pub fn bodies_mut(&mut self) -> Vec<&mut Vec<Self>> {
        match self {
            Self::If { clauses, otherwise } => {
                let bodies = clauses.iter_mut().map(|clause| &mut clause.body);
                bodies.chain(otherwise).collect()
            }
            Self::Loop(_, body) | Self::Block(_, body) => vec![body],
            Self::Switch(_, arms) => arms.iter_mut().map(|arm| &mut arm.body).collect(),
            Self::Plain(_) | Self::Label(_) | Self::Jump(_) | Self::JumpUnless(..) => Vec::new(),
        }
    }

    /// Calls `visit` with each of these nodes and all that they hold, in the order of the code.
    pub fn walk<'a>(nodes: &'a [Self], visit: &mut impl FnMut(&'a Self)) {
        for node in nodes {
            visit(node);
            for body in node.bodies() {
                Self::walk(body, visit);
            }
        }
    }

    /// The labels that it names itself.
    pub(super) fn labels_named(&self) -> Vec<u32> {
        match self {
            Self::Jump(Exit::Goto(target)) | Self::JumpUnless(_, Exit::Goto(target)) => {
                vec![*target]
            }
            Self::Plain(step) => step.statement.targets(),
            _ => Vec::new(),
        }
    }
}

/// How many jumps no statement accounts for. Those in opaque steps count as assembly instead.
pub fn count_gotos<V: Vocabulary>(nodes: &[Node<V>]) -> usize {
    let mut count = 0;
    Node::walk(nodes, &mut |node| match node {
        Node::Plain(step) if matches!(step.statement, Statement::Opaque { .. }) => {}
        other => count += other.labels_named().len(),
    });
    count
}
