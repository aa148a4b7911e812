//! One sound by itself, with no game running.

use std::sync::Arc;

use vm_core::audio::Sample;

use super::{Speaker, TICK_NANOS};
use crate::resources::Resources;
use crate::resources::sound::Content;
use crate::resources::sound::message::Place;
use crate::sound::cue::Cue;
use crate::sound::imuse::Imuse;
use crate::sound::{Clip, SECOND};

/// A loop that goes round more often than this is taken to be meant for ever.
const MOST_REPEATS: u16 = 16;
/// An endless piece is played for at least this long, so that a short one is heard to repeat.
const SHORTEST_ENDLESS: u64 = 4 * SECOND;
/// The longest that the last notes are given to die away.
const LONGEST_TAIL: u64 = 2 * SECOND;

/// Why there is nothing to hear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unheard {
    #[error("it is damaged")]
    Damaged,
    #[error("it has nothing that an AdLib can play")]
    NoRendition,
    #[error("its CD track is missing, or cannot be played")]
    NoTrack,
}

/// A sound resource, cut off after some seconds. A piece that never ends is played once through.
pub(crate) fn sound(
    data: &Arc<Resources>,
    id: u16,
    longest_seconds: u32,
) -> Result<Vec<Sample>, Unheard> {
    let found = data.sound(id).ok_or(Unheard::NoRendition)?;
    let mut longest = u64::from(longest_seconds) * SECOND;
    match &found.content {
        Content::Piece { heard: Some(_), .. } | Content::Samples(_) => {}
        Content::Track(excerpt) if excerpt.track.is_none() => return Err(Unheard::NoTrack),
        Content::Track(excerpt) => longest = longest.min(excerpt.nanos_once()),
        _ if found.is_damaged => return Err(Unheard::Damaged),
        _ => return Err(Unheard::NoRendition),
    }

    // It may use instruments that another piece defines.
    let mut speaker = Speaker::silent(data, 0);
    speaker.take_up_music(&Imuse::after_every_piece(data));
    speaker.obey(Cue::Start(id));
    Ok(speaker.play_out(longest))
}

/// Every line and effect in the speech file.
pub(crate) fn speech_clips(data: &Resources) -> Vec<Clip> {
    Clip::all_in(data.container.speech().unwrap_or_default())
}

/// One of those, cut off after some seconds.
pub(crate) fn speech(
    data: &Arc<Resources>,
    clip: Clip,
    longest_seconds: u32,
) -> Result<Vec<Sample>, Unheard> {
    let mut speaker = Speaker::silent(data, 0);
    speaker.obey(Cue::Speak(clip));
    if speaker.mixer.is_silent() {
        return Err(Unheard::Damaged);
    }
    Ok(speaker.play_out(u64::from(longest_seconds) * SECOND))
}

impl Speaker {
    /// Plays until all is quiet.
    fn play_out(&mut self, longest: u64) -> Vec<Sample> {
        let mut samples = Vec::new();
        let mut tracks_entered = Vec::new();
        while self.now < longest && !(self.imuse.is_idle() && self.mixer.is_silent()) {
            let before = self.whereabouts();
            self.play_until(longest.min(self.now + TICK_NANOS), &mut samples);

            if let (Some((from, repeats)), Some((to, _))) = (before, self.whereabouts())
                && !(1..=MOST_REPEATS).contains(&repeats)
                && goes_round(from, to, &mut tracks_entered)
                && self.now >= SHORTEST_ENDLESS
            {
                self.obey(Cue::StopAll);
            }
        }

        let end = longest.min(self.now + LONGEST_TAIL);
        while self.now < end && !self.band.is_silent() {
            self.play_until(end.min(self.now + TICK_NANOS), &mut samples);
        }
        samples
    }

    /// Where the piece is, and how many more times its loop goes round.
    fn whereabouts(&self) -> Option<(Place, u16)> {
        let player = self.imuse.playing().next()?;
        Some((player.place(), player.looping.count))
    }
}

/// Whether a move is a jump back in its track, or to a track that has been jumped to before.
fn goes_round(from: Place, to: Place, tracks_entered: &mut Vec<u16>) -> bool {
    if to.track == from.track {
        return to.tick < from.tick;
    }
    let is_again = tracks_entered.contains(&to.track);
    tracks_entered.push(to.track);
    is_again
}
