//! Conditions: what a branch, or a row of branches, tests.
//!
//! A condition is no [`Expression`], because it never becomes a value. `a && b` in an `if` is two
//! jumps to the same place, and its `!` is only a choice between "jump if" and "jump unless". To get
//! the same bytes back, that must be kept apart from an instruction that computes a `!`.

use super::{Expression, Vocabulary};

/// Tests joined by `&&` and `||`, with each `!` pushed down on to a single test.
#[derive(Clone, Debug, PartialEq)]
pub enum Condition<V: Vocabulary> {
    /// Holds if the value is true.
    True(Expression<V>),
    /// Holds if the value is false.
    False(Expression<V>),
    /// Holds if all of these do. The first that fails settles it, and the rest are not tried.
    All(Vec<Self>),
    /// Holds if any of these does. The first that holds settles it.
    Any(Vec<Self>),
}

impl<V: Vocabulary> Condition<V> {
    /// The condition that holds exactly when this one does not, by De Morgan's laws.
    #[must_use]
    pub fn negated(self) -> Self {
        let negate_each = |parts: Vec<Self>| parts.into_iter().map(Self::negated).collect();
        match self {
            Self::True(value) => Self::False(value),
            Self::False(value) => Self::True(value),
            Self::All(parts) => Self::Any(negate_each(parts)),
            Self::Any(parts) => Self::All(negate_each(parts)),
        }
    }

    /// `self && next`, as one flat list however many there are.
    #[must_use]
    pub fn and(self, next: Self) -> Self {
        let parts_of = |condition| match condition {
            Self::All(parts) => parts,
            other => vec![other],
        };
        let mut parts = parts_of(self);
        parts.extend(parts_of(next));
        Self::All(parts)
    }

    /// `self || next`, likewise.
    #[must_use]
    pub fn or(self, next: Self) -> Self {
        let parts_of = |condition| match condition {
            Self::Any(parts) => parts,
            other => vec![other],
        };
        let mut parts = parts_of(self);
        parts.extend(parts_of(next));
        Self::Any(parts)
    }
}
