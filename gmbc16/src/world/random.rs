//! GameMaker's random numbers: the WELL512a generator, seeded and scaled as the native runner does.

use serde::{Deserialize, Serialize};

const WORDS: usize = 16;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Random {
    pub seed: u32,
    words: [u32; WORDS],
    index: usize,
    pub draws: u64,
}

impl Random {
    pub fn new(seed: u32) -> Random {
        let mut state = seed;
        let words = std::array::from_fn(|_| {
            state = state.wrapping_mul(214_013).wrapping_add(2_531_011) >> 16;
            state
        });
        Random {
            seed,
            words,
            index: 0,
            draws: 0,
        }
    }

    pub fn draw(&mut self) -> u32 {
        let at = |ahead: usize| (self.index % WORDS + ahead) % WORDS;
        let (here, behind) = (at(0), at(WORDS - 1));
        let [u, w, z, o] = [here, at(13), at(9), behind].map(|index| self.words[index]);
        let p = u ^ (u << 16) ^ w ^ (w << 15);
        let q = z ^ (z >> 11);
        let r = p ^ q;
        let t = r ^ ((r << 5) & 0xDA44_2D24);
        self.words[here] = r;
        self.words[behind] = o ^ (o << 2) ^ p ^ (p << 18) ^ t ^ (q << 28);
        self.index = behind;
        self.draws = self.draws.wrapping_add(1);
        self.words[behind]
    }

    /// From 0 to 1.
    pub fn fraction(&mut self) -> f64 {
        f64::from(self.draw() & 0x7FFF_FFFF) / f64::from(i32::MAX)
    }

    /// A whole number from `a` to `b`, both included, out of 63 random bits.
    pub fn between(&mut self, a: i64, b: i64) -> i64 {
        let bits =
            (u64::from(self.draw()) | u64::from(self.draw()) << 32) & i64::MAX.cast_unsigned();
        a.min(b)
            .wrapping_add_unsigned(bits % a.abs_diff(b).saturating_add(1))
    }

    /// One of `count` positions.
    pub fn pick(&mut self, count: usize) -> usize {
        self.draw() as usize % count.max(1)
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len())
            .rev()
            .for_each(|last| items.swap(last, self.pick(last + 1)));
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn seed_0_gives_the_draws_of_the_native_algorithm() {
        let mut random = super::Random::new(0);
        assert_eq!(random.words[..3], [38, 162, 567]);
        assert_eq!(
            [(); 4].map(|()| random.draw()),
            [3473694700, 3873705934, 1301109006, 3997463045]
        );
    }
}
