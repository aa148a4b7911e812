//! Speech, as scripts know it: how long a line lasts, and when the speaker's mouth is open.

use serde::{Deserialize, Serialize};

use super::cue::{Cue, Noise};
use super::{Skipped, Sound};
use crate::release::Release;
use crate::resources::Resources;
use crate::resources::sound::voc::Clip;

/// A spoken line.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Voice {
    pub(super) nanos: u64,
    /// The jiffies at which the mouth shuts, opens, shuts and so on.
    lips: Vec<u16>,
    /// Where its samples are.
    #[serde(default)]
    pub(super) clip: Option<Clip>,
}

impl Voice {
    fn read(file: &[u8], clip: Clip) -> Option<Self> {
        Some(Voice {
            nanos: clip.samples(file).ok()?.nanos(),
            lips: clip.lips(file),
            clip: Some(clip),
        })
    }

    /// For a save that does not say which clip it is: finds the one with this length and these lips.
    pub(super) fn find_clip(&mut self, file: &[u8]) {
        if self.clip.is_some() || self.nanos == 0 {
            return;
        }
        let is_it = |&clip: &Clip| {
            let other = Voice::read(file, clip);
            other.is_some_and(|other| other.nanos == self.nanos && other.lips == self.lips)
        };
        self.clip = Clip::all_in(file).into_iter().find(is_it);
    }

    fn mouth_is_open(&self, jiffy: u64) -> bool {
        let changes = self.lips.iter();
        let past = changes.take_while(|&&change| u64::from(change) < jiffy);
        past.count() % 2 == 0
    }
}

/// What a voice asks of its speaker.
pub(crate) enum VoiceEvent {
    MouthMoved { open: bool },
    Finished,
}

impl Sound {
    fn speech_file<'a>(&self, data: &'a Resources) -> Option<&'a [u8]> {
        data.container.speech().filter(|_| self.is_enabled())
    }

    /// Queues a line. One that is damaged is over as soon as it starts.
    pub(crate) fn start_speech(&mut self, data: &Resources, clip: Clip) {
        self.next_voice = self.speech_file(data).map(|file| {
            Voice::read(file, clip).unwrap_or_else(|| {
                self.skipped.push(Skipped::DamagedSound);
                Voice::default()
            })
        });
    }

    /// Queues an effect from the speech file. No script can tell when it ends.
    pub(crate) fn start_noise(&mut self, data: &Resources, clip: Clip, channel: u8) {
        let Some(file) = self.speech_file(data) else {
            return;
        };
        match clip.samples(file) {
            Ok(_) => self.next_noise = Some(Noise { clip, channel }),
            Err(_) => self.skipped.push(Skipped::DamagedSound),
        }
    }

    pub(crate) fn stop_speech(&mut self) {
        if self.voice.take().is_some() {
            self.send(Cue::StopSpeech);
        }
    }

    /// Whether a voice has started and its talk has not yet been stopped.
    pub(crate) fn is_speaking(&self) -> bool {
        self.voice.is_some()
    }

    /// Whether the talk has a voice that is being heard, or is about to be.
    pub(crate) fn has_voice(&self) -> bool {
        let is_coming = self.next_voice.as_ref().is_some_and(|it| it.nanos > 0);
        is_coming || self.is_speaking()
    }

    /// Starts the effect and the line that have been queued, if there are any.
    pub(crate) fn start_queued_clips(&mut self) {
        if let Some(noise) = self.next_noise.take() {
            self.noise = Some((noise, self.now));
            self.send(Cue::Noise(noise));
        }
        if let Some(voice) = self.next_voice.take() {
            self.send(voice.clip.map_or(Cue::StopSpeech, Cue::Speak));
            self.voice = Some((voice, self.now));
            self.mouth_open = true;
        }
    }

    /// What has become of the line that is being spoken, since this was last asked.
    pub(crate) fn follow_voice(&mut self, release: &Release) -> Option<VoiceEvent> {
        let (voice, began) = self.voice.as_ref()?;
        let elapsed = self.now.saturating_sub(*began);
        if elapsed >= voice.nanos {
            self.mouth_open = false;
            return Some(VoiceEvent::Finished);
        }

        let jiffies = elapsed / u64::from(release.jiffy_nanos) + u64::from(release.lip_lead);
        let open = voice.mouth_is_open(jiffies);
        let was_open = std::mem::replace(&mut self.mouth_open, open);
        (open != was_open).then_some(VoiceEvent::MouthMoved { open })
    }
}
