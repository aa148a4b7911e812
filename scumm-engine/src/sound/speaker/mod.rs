//! The speaker, which turns the machine's cues into samples.
//!
//! It has an iMUSE of its own. A game holds each piece once for every sound card, and the one that
//! scripts are timed by is not always the AdLib's. So the speaker's iMUSE is given the same commands
//! at the same moments as the machine's, and plays the AdLib's rendition.
//!
//! From there a note goes to the `band`, which knows each part's instrument and volume, then to the
//! `adlib` driver, which finds it a voice and runs its `effect`s, and then to the `chip`. The `mixer`
//! adds everything that was recorded rather than composed.

mod adlib;
mod band;
mod bank;
mod chip;
mod effect;
mod mixer;
pub(crate) mod solo;

use std::sync::Arc;

use vm_core::audio::{RATE, Sample};

use super::cue::{Cue, TimedCue};
use super::imuse::{Context, HUNDREDTH_MICROS, Imuse, Tick};
use super::{SECOND, Sound};
use crate::limits::UNTAKEN_SOUND_SECONDS;
use crate::resources::Resources;
use crate::resources::sound::Content;
use band::Band;
use mixer::{Channel, Mixer};

/// The AdLib's timer calls iMUSE 250 times a second.
const TICK_MICROS: u32 = 4000;
const TICK_NANOS: u64 = TICK_MICROS as u64 * 1000;
const HUNDREDTH_NANOS: u64 = HUNDREDTH_MICROS as u64 * 1000;

pub(crate) struct Speaker {
    data: Arc<Resources>,
    /// How far it has played, on the machine's clock.
    now: u64,
    imuse: Imuse,
    band: Band,
    mixer: Mixer,
}

/// How many samples at some rate fit into some time.
fn samples_in(nanos: u64, rate: u32) -> u64 {
    (u128::from(nanos) * u128::from(rate) / u128::from(SECOND)) as u64
}

impl Speaker {
    fn silent(data: &Arc<Resources>, now: u64) -> Self {
        Speaker {
            data: Arc::clone(data),
            now,
            imuse: Imuse::new(false),
            band: Band::new(data),
            mixer: Mixer::new(data),
        }
    }

    /// A speaker that joins in with whatever is playing.
    pub(crate) fn listening_to(sound: &mut Sound, data: &Arc<Resources>) -> Self {
        sound.wire.plug_in();
        let mut speaker = Speaker::silent(data, sound.now);
        if !sound.is_enabled() {
            speaker.imuse.muted = true;
            return speaker;
        }

        speaker.take_up_music(&sound.imuse);

        let since = |began: u64| sound.now.saturating_sub(began);
        let mixer = &mut speaker.mixer;
        for recording in sound.recordings.iter().filter(|it| it.ends > sound.now) {
            let began = match (sound.track, data.sound(recording.id)) {
                (Some((id, began)), _) if id == recording.id => began,
                (_, Some(found)) => match &found.content {
                    Content::Samples(samples) => recording.ends.saturating_sub(samples.nanos()),
                    _ => continue,
                },
                _ => continue,
            };
            mixer.play_resource(recording.id, since(began));
        }
        if let Some((voice, began)) = &sound.voice
            && let Some(clip) = voice.clip
            && since(*began) < voice.nanos
        {
            mixer.play_clip(Channel::Speech, clip, since(*began));
        }
        if let Some((noise, began)) = sound.noise {
            mixer.play_clip(Channel::Noise(noise.channel), noise.clip, since(began));
        }
        speaker
    }

    pub(crate) fn stop_listening_to(&self, sound: &mut Sound) {
        sound.wire.unplug();
    }

    fn take_up_music(&mut self, machines: &Imuse) {
        self.imuse.stop_all(&mut self.band);
        self.imuse = machines.understudy(&mut Context::new(&self.data, &mut self.band));
    }

    /// Plays up to where the machine is.
    pub(crate) fn follow(&mut self, sound: &mut Sound, out: &mut Vec<Sample>) {
        let behind = sound.now.checked_sub(self.now);
        let is_near = behind.is_some_and(|nanos| nanos <= UNTAKEN_SOUND_SECONDS * SECOND);
        let Some(cues) = sound.wire.take().filter(|_| is_near) else {
            *self = Speaker::listening_to(sound, &self.data);
            return;
        };

        for TimedCue { nanos, cue } in cues {
            self.play_until(nanos, out);
            self.obey(cue);
        }
        self.play_until(sound.now, out);
    }

    fn obey(&mut self, cue: Cue) {
        let context = &mut Context::new(&self.data, &mut self.band);
        match cue {
            Cue::Start(id) => {
                self.imuse.start(id, context);
                self.mixer.play_resource(id, 0);
            }
            Cue::Stop(id) => {
                self.imuse.stop(id.into(), context);
                self.mixer.stop(Channel::Resource(id));
            }
            Cue::StopAll => {
                self.imuse.stop_all(&mut self.band);
                self.mixer.stop_all();
            }
            Cue::Command(command) => {
                self.imuse.obey(command, context);
            }
            // The two renditions reach a marker at slightly different times, so a script's command
            // can fall in between. Scripts believe the machine, so that is the one to go by.
            Cue::MarkersFired(count) => self.imuse.catch_up(count, context),
            Cue::BeforeClearing(machines) => {
                if self.imuse.markers_fired > machines.markers_fired {
                    self.take_up_music(&machines);
                }
            }
            Cue::Speak(clip) => self.mixer.play_clip(Channel::Speech, clip, 0),
            Cue::StopSpeech => self.mixer.stop(Channel::Speech),
            Cue::Noise(noise) => {
                let channel = Channel::Noise(noise.channel);
                self.mixer.play_clip(channel, noise.clip, 0);
            }
        }
    }

    /// Makes the samples up to a time, stopping for each tick of the AdLib's timer on the way.
    fn play_until(&mut self, nanos: u64, out: &mut Vec<Sample>) {
        while self.now < nanos {
            let next_tick = (self.now / TICK_NANOS + 1).saturating_mul(TICK_NANOS);
            let until = next_tick.min(nanos);
            for _ in samples_in(self.now, RATE)..samples_in(until, RATE) {
                out.push(self.mixer.mix(self.band.next_sample()));
            }

            self.now = until;
            if until == next_tick {
                self.tick();
            }
        }
    }

    fn tick(&mut self) {
        let tick = Tick {
            micros: TICK_MICROS,
            ends_hundredth: self.now % HUNDREDTH_NANOS < TICK_NANOS,
        };
        self.band.end_overhanging_notes(TICK_MICROS);
        let context = &mut Context::new(&self.data, &mut self.band);
        self.imuse.tick(tick, context);
        self.band.run_effects(TICK_MICROS);
    }
}
