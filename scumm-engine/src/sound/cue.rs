//! What the machine tells a speaker: not sound, but what is to be heard, and when.

use super::imuse::{Command, Imuse};
use crate::limits::CUES;
use crate::resources::sound::voc::Clip;

/// Something that starts, stops or changes what is heard.
#[derive(Debug)]
pub(super) enum Cue {
    /// A sound resource starts, of whichever kind.
    Start(u16),
    Stop(u16),
    StopAll,
    Command(Command),
    /// The machine's iMUSE has fired this many of the markers in its queue.
    MarkersFired(u32),
    /// The machine's iMUSE, just before a script clears its queue.
    BeforeClearing(Box<Imuse>),
    Speak(Clip),
    StopSpeech,
    /// An effect from the speech file starts.
    Noise(Noise),
}

/// An effect from the speech file. It ends any other on its channel.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct Noise {
    pub(super) clip: Clip,
    pub(super) channel: u8,
}

#[derive(Debug)]
pub(super) struct TimedCue {
    /// On the machine's clock.
    pub(super) nanos: u64,
    pub(super) cue: Cue,
}

/// The cues that a speaker has yet to take. While nobody listens, none is kept.
#[derive(Debug, Default)]
pub(super) struct Wire(Option<Vec<TimedCue>>);

/// A copy of the machine, such as a debugger's checkpoint, has nobody listening to it.
impl Clone for Wire {
    fn clone(&self) -> Self {
        Wire(None)
    }
}

impl Wire {
    pub(super) fn plug_in(&mut self) {
        self.0 = Some(Vec::new());
    }

    pub(super) fn unplug(&mut self) {
        self.0 = None;
    }

    pub(super) fn is_plugged_in(&self) -> bool {
        self.0.is_some()
    }

    /// A speaker that lets too many pile up is cut off.
    pub(super) fn send(&mut self, nanos: u64, cue: Cue) {
        match &mut self.0 {
            Some(cues) if cues.len() < CUES => cues.push(TimedCue { nanos, cue }),
            _ => self.unplug(),
        }
    }

    /// The cues since the last call, unless some have been lost.
    pub(super) fn take(&mut self) -> Option<Vec<TimedCue>> {
        self.0.as_mut().map(std::mem::take)
    }
}
