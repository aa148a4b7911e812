//! Seeded choices. The generator is the engine's own, which can never change.

use std::ops::RangeInclusive;

use scumm_engine::random::Random;

pub struct Dice(Random);

impl Dice {
    pub fn new(seed: u32) -> Self {
        Self(Random::new(seed.wrapping_mul(0x9E37_79B9)))
    }

    pub fn roll(&mut self, range: RangeInclusive<i32>) -> i32 {
        range.start() + (self.0.up_to(u32::MAX) >> 8) as i32 % (range.end() - range.start() + 1)
    }

    pub fn byte(&mut self) -> u8 {
        self.roll(0..=255) as u8
    }

    pub fn bytes(&mut self, count: i32) -> Vec<u8> {
        (0..count).map(|_| self.byte()).collect()
    }

    pub fn one_in(&mut self, count: i32) -> bool {
        self.roll(1..=count) == 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(0..=choices.len() as i32 - 1) as usize]
    }
}
