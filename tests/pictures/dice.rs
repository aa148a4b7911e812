//! Seeded choices. The generator is the engine's own, which can never change.

use std::ops::RangeInclusive;

use scumm_engine::random::Random;

/// Spreads small seeds apart, so that neighbouring ones give unrelated games.
const GOLDEN_RATIO: u32 = 0x9E37_79B9;

/// A source of choices. Every choice moves all the later ones, and with them the kept checksums.
pub struct Dice(Random);

impl Dice {
    pub fn new(seed: u32) -> Self {
        Self(Random::new(seed.wrapping_mul(GOLDEN_RATIO)))
    }

    /// A number in a range.
    pub fn roll(&mut self, range: RangeInclusive<i32>) -> i32 {
        let high_bits = (self.0.up_to(u32::MAX) >> 8) as i32;
        let count = range.end() - range.start() + 1;
        range.start() + high_bits % count
    }

    pub fn byte(&mut self) -> u8 {
        self.roll(0..=255) as u8
    }

    pub fn bytes(&mut self, count: i32) -> Vec<u8> {
        (0..count).map(|_| self.byte()).collect()
    }

    /// True once in `count` times.
    pub fn one_in(&mut self, count: i32) -> bool {
        self.roll(1..=count) == 1
    }

    /// One of the choices. To make one likelier, list it twice.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(0..=choices.len() as i32 - 1) as usize]
    }
}
