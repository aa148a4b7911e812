//! The plainest sequencer: a list of events, each with the time to wait before it.

use std::collections::BTreeSet;

// ANCHOR: player
/// One instruction of a piece of music.
#[derive(Clone, Copy)]
pub enum Event {
    /// Press this key.
    On(u8),
    /// Let it go.
    Off(u8),
}

/// A piece, and how far it has got.
#[derive(Default)]
pub struct Player {
    track: Vec<(u32, Event)>,
    next: usize,
    waited: u32,
    held: BTreeSet<u8>,
}
// ANCHOR_END: player

impl Player {
    /// Plays one tick.
    // ANCHOR: tick
    pub fn tick(&mut self) {
        while let Some(&(wait, event)) = self.track.get(self.next)
            && wait == self.waited
        {
            self.next += 1;
            self.waited = 0;
            match event {
                Event::On(key) => self.held.insert(key),
                Event::Off(key) => self.held.remove(&key),
            };
        }
        self.waited += 1;
    }
    // ANCHOR_END: tick
}

#[cfg(test)]
mod tests {
    use super::Event::{Off, On};
    use super::*;

    #[test]
    fn events_with_no_wait_between_them_share_a_tick() {
        let mut player = Player {
            track: vec![(0, On(69)), (0, On(74)), (2, Off(69)), (1, Off(74))],
            ..Player::default()
        };
        for expected in [&[69, 74][..], &[69, 74], &[74], &[], &[]] {
            player.tick();
            assert!(player.held.iter().eq(expected));
        }
    }
}
