//! The trace ring: the last instructions that ran, kept for a halt's snapshot.

use serde::{Deserialize, Serialize};

use crate::machine::straight_line;
use crate::{Machine, Position};

const LENGTH: usize = 16;

/// Holds straight stretches of code instead of single instructions, so that it costs one store a
/// jump. The instructions are found again by decoding.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Ring {
    stretches: [(Position, u8); LENGTH],
    next: u8,
}

impl Ring {
    #[inline(always)]
    pub(crate) fn push(&mut self, start: Position, instructions: u8) {
        self.stretches[self.next as usize % LENGTH] = (start, instructions);
        self.next = self.next.wrapping_add(1);
    }

    /// The last instructions, oldest first. They are the same under every strategy.
    pub(crate) fn tail<M: Machine>(&self, machine: &M) -> Vec<Position> {
        let stretches = (1..LENGTH).map(|age| self.stretches[(self.next as usize + age) % LENGTH]);
        let mut tail: Vec<_> = stretches
            .flat_map(|(start, count)| straight_line(machine, start, count.into()))
            .collect();
        tail.split_off(tail.len().saturating_sub(LENGTH / 2))
    }

    /// The same tail in a form that does not depend on the strategy.
    pub(crate) fn canonical<M: Machine>(&self, machine: &M) -> Self {
        let mut ring = Self::default();
        self.tail(machine)
            .into_iter()
            .for_each(|at| ring.push(at, 1));
        ring
    }
}
