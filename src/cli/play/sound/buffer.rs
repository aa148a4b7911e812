//! The samples on their way from a game to a device.
//!
//! The two keep different clocks. A game hands over a frame's sound at once, by the computer's
//! clock, and a device takes it a little at a time, by its own crystal. Left alone, the *backlog*
//! (what is still waiting when the next frame's sound comes) would run dry, or grow until the sound
//! was seconds late. So the buffer watches it, and plays a shade faster or slower to keep it small.

use std::collections::VecDeque;

use vm_core::audio::{RATE, Sample};

const fn millis(count: usize) -> usize {
    count * RATE as usize / 1000
}

/// The backlog that is aimed for. It covers a frame that comes a little late.
const CUSHION: usize = millis(40);
/// The backlog is judged by the least that it has been over this much sound.
const PERIOD: usize = millis(2000);
/// Between these, samples are played exactly as they come.
const LOW: usize = millis(15);
const HIGH: usize = millis(70);
/// Outside them the pace changes by this much: a twentieth of a semitone, and far more than any two
/// clocks differ by.
const NUDGE: f64 = 0.003;
/// A backlog that stays above this would take too long to play off, and is skipped.
const LATE: usize = millis(130);
/// One above this is skipped at once, as when the device has stalled.
const MOST: usize = millis(400);
/// What is left of a jump in the wave after each sample. It is gone in about 10 ms.
const SMOOTHING: f32 = 0.98;

pub struct Buffer {
    queue: VecDeque<Sample>,
    /// How far playing has come from the first sample towards the second.
    fraction: f64,
    pace: f64,
    gain: f32,
    is_paused: bool,
    /// The least backlog of this period, and how much sound the period has had.
    least_backlog: usize,
    pushed: usize,
    smoother: Smoother,
}

impl Buffer {
    pub fn new() -> Self {
        Self {
            queue: VecDeque::new(),
            fraction: 0.0,
            pace: 1.0,
            gain: 1.0,
            is_paused: false,
            least_backlog: usize::MAX,
            pushed: 0,
            smoother: Smoother::default(),
        }
    }

    /// Adds a frame's sound.
    pub fn push(&mut self, samples: &[Sample]) {
        if samples.is_empty() {
            return;
        }
        if self.queue.is_empty() {
            self.queue.resize(CUSHION, Sample::default());
        } else if self.queue.len() > MOST {
            self.skip(self.queue.len() - CUSHION);
        }

        self.least_backlog = self.least_backlog.min(self.queue.len());
        self.pushed += samples.len();
        if self.pushed >= PERIOD {
            self.judge_backlog();
        }

        self.queue.extend(samples);
    }

    fn judge_backlog(&mut self) {
        self.pace = 1.0;
        match self.least_backlog {
            ..LOW => self.pace -= NUDGE,
            LOW..HIGH => {}
            HIGH..LATE => self.pace += NUDGE,
            late => self.skip(late - CUSHION),
        }
        self.least_backlog = usize::MAX;
        self.pushed = 0;
    }

    fn skip(&mut self, count: usize) {
        self.queue.drain(..count);
        self.least_backlog = self.least_backlog.min(self.queue.len());
        self.smoother.expect_jump();
    }

    /// Forgets what has not been played.
    pub fn clear(&mut self) {
        self.queue.clear();
    }

    /// Holds what has not been played, or lets it go on.
    pub fn set_paused(&mut self, is_paused: bool) {
        self.is_paused = is_paused;
    }

    /// Sets what every sample is multiplied by, from now and not from the end of the backlog.
    pub fn set_gain(&mut self, gain: f32) {
        self.gain = gain;
        self.smoother.expect_jump();
    }

    /// How many samples are waiting to be played.
    pub fn waiting(&self) -> usize {
        if self.is_paused { 0 } else { self.queue.len() }
    }

    /// The next sample for a device that plays `rate` of them in a second.
    pub fn next(&mut self, rate: u32) -> Sample {
        let Some(&first) = self.queue.front().filter(|_| !self.is_paused) else {
            return self.smoother.pass(None);
        };
        let second = self.queue.get(1).copied().unwrap_or(first);

        let is_exact = rate == RATE && self.pace == 1.0;
        let share = if is_exact { 0.0 } else { self.fraction as f32 };
        let mix = |side: usize| {
            let (from, to) = (f32::from(first[side]), f32::from(second[side]));
            (from + (to - from) * share) * self.gain
        };
        let level = [mix(0), mix(1)];

        self.fraction += self.pace * f64::from(RATE) / f64::from(rate);
        while self.fraction >= 1.0 {
            self.fraction -= 1.0;
            self.queue.pop_front();
        }
        self.smoother.pass(Some(level))
    }
}

/// Turns a jump in the wave, which would be heard as a click, into a short slope.
#[derive(Default)]
struct Smoother {
    last: [f32; 2],
    /// What is added to each side, and dies away.
    offset: [f32; 2],
    was_playing: bool,
    is_jump_next: bool,
}

impl Smoother {
    fn expect_jump(&mut self) {
        self.is_jump_next = true;
    }

    /// Takes the wave's next level, or none while nothing is playing.
    fn pass(&mut self, level: Option<[f32; 2]>) -> Sample {
        let has_jumped = self.is_jump_next || level.is_some() != self.was_playing;
        self.is_jump_next = false;
        self.was_playing = level.is_some();

        for (side, level) in level.unwrap_or_default().into_iter().enumerate() {
            let offset = &mut self.offset[side];
            if has_jumped {
                *offset = self.last[side] - level;
            }
            *offset = (*offset * SMOOTHING).trunc();
            self.last[side] = level + *offset;
        }
        self.last.map(|level| level.round() as i16)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: usize = millis(100);

    fn take(buffer: &mut Buffer, count: usize) -> Vec<i16> {
        (0..count).map(|_| buffer.next(RATE)[0]).collect()
    }

    /// The numbers from 1, as a wave in which every sample can be recognised.
    fn ramp(count: usize) -> Vec<Sample> {
        (1..=count as i16).map(|level| [level, -level]).collect()
    }

    #[test]
    fn samples_come_out_as_they_went_in_and_a_pause_loses_none() {
        let mut buffer = Buffer::new();
        buffer.push(&ramp(FRAME));
        assert_eq!(take(&mut buffer, CUSHION + 1000)[CUSHION..][..3], [1, 2, 3]);

        buffer.set_paused(true);
        let paused = take(&mut buffer, FRAME);
        assert!(
            (950..1000).contains(&paused[0]),
            "it fades, and does not click"
        );
        assert_eq!(paused[millis(15)..], vec![0; FRAME - millis(15)]);

        buffer.set_paused(false);
        assert_eq!(take(&mut buffer, 1000)[999], 2000);
        buffer.set_gain(0.5);
        assert_eq!(take(&mut buffer, 1000)[999], 1500);
    }

    /// Unchecked, two samples in a thousand would be 180 ms in the minute and a half that this lasts.
    #[test]
    fn a_device_whose_clock_is_off_neither_starves_nor_falls_behind() {
        for taken in [FRAME - 9, FRAME + 9] {
            let mut buffer = Buffer::new();
            for _ in 0..900 {
                buffer.push(&[[1000; 2]; FRAME]);
                // A device that is nine times as slow takes the same time in fewer steps.
                for _ in 0..taken / 9 {
                    buffer.next(RATE / 9);
                }
                assert!((1..millis(90)).contains(&buffer.waiting()), "{taken}");
            }
        }
    }

    #[test]
    fn after_the_device_stalls_the_sound_is_soon_on_time_again() {
        let mut buffer = Buffer::new();
        for _ in 0..50 {
            buffer.push(&[[1000; 2]; FRAME]);
            assert!(buffer.waiting() <= MOST + FRAME);
        }
        take(&mut buffer, FRAME);
        for _ in 0..40 {
            buffer.push(&[[1000; 2]; FRAME]);
            take(&mut buffer, FRAME);
        }
        assert!(buffer.waiting() < HIGH);
    }
}
