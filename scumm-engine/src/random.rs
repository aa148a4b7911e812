//! The random generator. It is ScummVM's, draw for draw, so that traces can be compared.

use serde::{Deserialize, Serialize};

/// What the output stage multiplies by.
const MULTIPLIER: u32 = 0xDEAD_BF03;

/// A 32-bit xorshift generator with a multiplying output stage.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Random {
    state: u32,
}

impl Random {
    /// A generator that starts from `seed`. Xorshift never leaves zero, so seed 0 is seed 1.
    pub fn new(seed: u32) -> Self {
        Random { state: seed.max(1) }
    }

    /// A number from 0 to `max`, both included.
    pub fn up_to(&mut self, max: u32) -> u32 {
        self.state ^= self.state >> 13;
        self.state ^= self.state << 21;
        self.state ^= self.state >> 11;
        let mixed = self.state.wrapping_mul(MULTIPLIER);

        match max.checked_add(1) {
            Some(count) => mixed % count,
            None => mixed,
        }
    }
}
