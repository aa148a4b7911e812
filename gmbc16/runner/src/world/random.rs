//! GameMaker's random numbers: the WELL512a generator, seeded and scaled as the native runner does.

use serde::{Deserialize, Serialize};

const WORDS: usize = 16;

/// The state of the generator.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Random {
    pub(crate) seed: u32,
    /// A ring of words, and the position in it of the newest.
    words: [u32; WORDS],
    index: usize,
    /// How many numbers have been drawn since it was seeded.
    pub draws: u64,
}

impl Random {
    /// The words are filled by a linear congruential generator, with the constants of Microsoft's
    /// `rand`.
    pub fn new(seed: u32) -> Random {
        let mut words = [0; WORDS];
        let mut state = seed;
        for word in &mut words {
            state = state.wrapping_mul(214_013).wrapping_add(2_531_011) >> 16;
            *word = state;
        }
        Random {
            seed,
            words,
            index: 0,
            draws: 0,
        }
    }

    /// 32 random bits. The distances, the shifts and the mask are those that define WELL512a.
    pub(crate) fn draw(&mut self) -> u32 {
        let newest = self.index % WORDS;
        let oldest = (newest + WORDS - 1) % WORDS;
        let word = |ahead: usize| self.words[(newest + ahead) % WORDS];

        let first = word(0) ^ (word(0) << 16) ^ word(13) ^ (word(13) << 15);
        let second = word(9) ^ (word(9) >> 11);
        let mixed = first ^ second;
        let tempered = mixed ^ ((mixed << 5) & 0xDA44_2D24);
        let last = word(WORDS - 1);
        let result = last ^ (last << 2) ^ first ^ (first << 18) ^ tempered ^ (second << 28);

        self.words[newest] = mixed;
        self.words[oldest] = result;
        self.index = oldest;
        self.draws = self.draws.wrapping_add(1);
        result
    }

    /// From 0 to 1.
    pub(crate) fn fraction(&mut self) -> f64 {
        f64::from(self.draw() & 0x7FFF_FFFF) / f64::from(i32::MAX)
    }

    /// A whole number from `a` to `b`, both included, out of 63 random bits.
    pub(crate) fn between(&mut self, a: i64, b: i64) -> i64 {
        let low = u64::from(self.draw());
        let high = u64::from(self.draw());
        let bits = (high << 32 | low) & i64::MAX.cast_unsigned();

        let choices = a.abs_diff(b).saturating_add(1);
        a.min(b).wrapping_add_unsigned(bits % choices)
    }

    /// One of `count` positions.
    pub fn pick(&mut self, count: usize) -> usize {
        self.draw() as usize % count.max(1)
    }

    /// The Fisher–Yates shuffle.
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.pick(last + 1));
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn seed_0_gives_the_draws_of_the_native_algorithm() {
        let mut random = super::Random::new(0);
        assert_eq!(random.words[..3], [38, 162, 567]);
        for expected in [3473694700, 3873705934, 1301109006, 3997463045] {
            assert_eq!(random.draw(), expected);
        }
    }
}
