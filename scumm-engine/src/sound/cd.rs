//! The CD drive, as scripts know it. It plays one track at a time, and has a timer that counts
//! jiffies from that track's start: Monkey Island's titles and credits are paced by it.

use super::cue::Cue;
use super::{Skipped, Sound, TICK_NANOS};
use crate::resources::sound::track::Excerpt;

/// The timer's own clock ticks four times in a jiffy, and it counts the first of each four.
const QUARTER_NANOS: u64 = 4_166_000;
/// Where the timer stands in a run without sound: past any time that a script could wait for, since
/// scripts compare in 16 bits.
const LONG_OVER: i32 = i16::MAX as i32;

/// How long scripts take a track of some length to play for. ScummVM's mixer takes a hundredth of a
/// second at a time, and finds that the track has run out only when it next comes back for more.
fn time_in_mixer(nanos: u64) -> u64 {
    if nanos == 0 {
        return 0;
    }
    let taken = nanos.div_ceil(TICK_NANOS).saturating_mul(TICK_NANOS);
    taken.saturating_add(TICK_NANOS / 2)
}

impl Sound {
    /// Whether this sound was the last that the drive was given, and has not been stopped.
    pub(super) fn is_current_track(&self, id: u16) -> bool {
        self.track.is_some_and(|(current, _)| current == id)
    }

    pub(super) fn play_track(&mut self, id: u16, excerpt: &Excerpt) {
        // A track that is already playing carries on, and so does the timer.
        if self.is_current_track(id) && self.is_playing_recording(id) {
            return;
        }
        if let Some((old, _)) = self.track {
            self.stop_recording(old);
            self.send(Cue::Stop(old));
        }

        if !self.is_enabled() {
            self.stopped_timer = LONG_OVER;
            return;
        }
        // With no file the track is over at once, but the timer runs all the same.
        if excerpt.track.is_none() {
            self.skipped.push(Skipped::MissingTrack);
        }
        self.track = Some((id, self.now));
        self.start_recording(id, time_in_mixer(excerpt.nanos()));
    }

    /// Stopping a track stops the timer where it is. A track's end does not.
    pub(super) fn stop_track(&mut self) {
        self.stopped_timer = self.track_timer();
        self.track = None;
    }

    pub(super) fn track_timer(&self) -> i32 {
        let Some((_, began)) = self.track else {
            return self.stopped_timer;
        };
        let quarters = self.now.saturating_sub(began) / QUARTER_NANOS;
        quarters.div_ceil(4) as i32
    }
}
