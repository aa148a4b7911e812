//! Sound: music, effects and speech.
//!
//! There are two halves. [`Sound`] is part of the machine, and holds what scripts can find out: what
//! is playing, and how far it has got. It makes no sound, so it is small, quick, and the same whether
//! or not anyone listens. While someone does, it sends timed *cues* to a [`Speaker`], which stands
//! outside the machine and makes the samples.
//!
//! ```text
//!            the machine                               the speaker
//! scripts ─▶ Sound ─▶ iMUSE ─▶ (silence)    ┌─▶ iMUSE ─▶ band ─▶ AdLib ─▶ OPL2 ─┐
//!              └─────────── cues ───────────┴─▶ samples, speech, CD tracks ─────┴─▶ mixer
//! ```
//!
//! Read `resources::sound` for what a sound is, `imuse` for the music system, and `speaker` for the rest.

mod cd;
mod cue;
mod imuse;
mod speaker;
mod speech;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::limits::{LONGEST_WAIT_SECONDS, SOUND_QUEUE};
use crate::release::Release;
use crate::resources::Resources;
pub(crate) use crate::resources::sound::voc::Clip;
use crate::resources::sound::{Content, SECOND};
use cue::{Cue, Noise, Wire};
use imuse::{Command, Context, HUNDREDTH_MICROS, Imuse, Silence, Tick};
pub(crate) use speaker::Speaker;
pub(crate) use speaker::solo;
use speech::Voice;
pub(crate) use speech::VoiceEvent;

const NOMINAL_JIFFY: u64 = SECOND / 60;
/// The machine's iMUSE is called a hundred times a second, as ScummVM's is with no sound card.
const TICK: Tick = Tick {
    micros: HUNDREDTH_MICROS,
    ends_hundredth: true,
};
const TICK_NANOS: u64 = TICK.micros as u64 * 1000;

/// Why a sound that a script asked for is not heard.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Skipped {
    DamagedSound,
    MissingTrack,
}

/// A sampled sound or a CD track that has been started. In a save it is a pair.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(from = "(u16, u64)", into = "(u16, u64)")]
struct Recording {
    id: u16,
    ends: u64,
}

impl From<(u16, u64)> for Recording {
    fn from((id, ends): (u16, u64)) -> Self {
        Recording { id, ends }
    }
}

impl From<Recording> for (u16, u64) {
    fn from(recording: Recording) -> Self {
        (recording.id, recording.ends)
    }
}

/// What is playing, and what is about to.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sound {
    /// Nanoseconds since the run began.
    now: u64,
    /// Sounds, commands and clips wait here for the end of the frame.
    starts: Vec<u16>,
    commands: Vec<Command>,
    next_voice: Option<Voice>,
    #[serde(default)]
    next_noise: Option<Noise>,
    /// The sound that a costume cued last, until scripts are told.
    cued: Option<u16>,

    imuse: Imuse,
    recordings: Vec<Recording>,
    /// The CD track that was started last, and when.
    track: Option<(u16, u64)>,
    /// What the CD's timer reads while there is no such track.
    #[serde(default)]
    stopped_timer: i32,
    /// The line being spoken, and when it began.
    voice: Option<(Voice, u64)>,
    mouth_open: bool,
    /// The last effect from the speech file, and when it began.
    #[serde(default)]
    noise: Option<(Noise, u64)>,

    /// What has been left out, until the engine has counted it.
    #[serde(skip)]
    skipped: Vec<Skipped>,
    #[serde(skip)]
    wire: Wire,
}

impl Sound {
    pub(crate) fn new(is_enabled: bool) -> Self {
        Sound {
            imuse: Imuse::new(!is_enabled),
            ..Sound::default()
        }
    }

    /// Whether sounds start belongs to the run, not to the save that it has loaded.
    pub(crate) fn keep_setting_of(&mut self, run: &Sound) {
        self.imuse.muted = run.imuse.muted;
    }

    /// After a load, works out from the game's files whatever the save does not say.
    pub(crate) fn fit_to(&mut self, data: &Resources) {
        self.imuse.fit_to(data);

        let spoken = self.voice.as_mut().map(|(voice, _)| voice);
        for voice in spoken.into_iter().chain(&mut self.next_voice) {
            voice.find_clip(data.container.speech().unwrap_or_default());
        }
    }

    fn is_enabled(&self) -> bool {
        !self.imuse.muted
    }

    fn send(&mut self, cue: Cue) {
        self.wire.send(self.now, cue);
    }

    /// Does something with iMUSE, whose notes go nowhere.
    fn with_imuse<T>(
        &mut self,
        data: &Resources,
        action: impl FnOnce(&mut Imuse, &mut Context) -> T,
    ) -> T {
        let mut silence = Silence::default();
        let result = action(&mut self.imuse, &mut Context::new(data, &mut silence));
        for _ in 0..silence.damaged {
            self.skipped.push(Skipped::DamagedSound);
        }
        result
    }

    /// One of the sounds that have been left out, until there are no more.
    pub(crate) fn take_skipped(&mut self) -> Option<Skipped> {
        self.skipped.pop()
    }

    /// 1 if a sound is playing or queued, 2 if it waits for a marker, and otherwise 0.
    pub fn status(&self, sound: i32) -> i32 {
        let Ok(id @ 1..) = u16::try_from(sound) else {
            return 0;
        };
        // The drive answers for its own track, even if that has been queued again.
        if self.is_current_track(id) {
            return self.is_playing_recording(id).into();
        }

        let queues_it = |command: &Command| command.queues_start_of(id);
        let is_queued = self.starts.contains(&id) || self.commands.iter().any(queues_it);
        if is_queued || self.is_playing_recording(id) {
            1
        } else if self.is_enabled() {
            self.imuse.status(sound)
        } else {
            0
        }
    }

    fn is_playing_recording(&self, id: u16) -> bool {
        let is_it = |recording: &Recording| recording.id == id && self.now < recording.ends;
        self.recordings.iter().any(is_it)
    }

    fn start_recording(&mut self, id: u16, nanos: u64) {
        let now = self.now;
        self.recordings.retain(|it| it.id != id && now < it.ends);
        self.recordings.push(Recording {
            id,
            ends: now.saturating_add(nanos),
        });
        self.send(Cue::Start(id));
    }

    fn stop_recording(&mut self, id: u16) {
        self.recordings.retain(|recording| recording.id != id);
    }

    /// Stops a sound, or keeps it from starting.
    pub(crate) fn stop(&mut self, id: u16, data: &Resources) {
        self.starts.retain(|&queued| queued != id);
        self.stop_recording(id);
        if self.is_current_track(id) {
            self.stop_track();
        }
        self.with_imuse(data, |imuse, context| imuse.stop(id.into(), context));
        self.send(Cue::Stop(id));
    }

    /// Stops all music, effects and speech.
    pub fn stop_all(&mut self) {
        self.starts.clear();
        self.recordings.clear();
        self.stop_track();
        self.imuse.stop_all(&mut Silence::default());
        self.noise = None;
        if let Some((voice, _)) = &mut self.voice {
            voice.nanos = 0;
        }
        self.send(Cue::StopAll);
    }

    /// Queues a sound, for a script or a costume.
    pub(crate) fn cue(&mut self, id: u16) {
        self.cued = Some(id);
        if self.starts.len() < SOUND_QUEUE {
            self.starts.push(id);
        }
    }

    /// The sound that was cued last, if scripts have not yet been told of it.
    pub(crate) fn take_last_cued(&mut self) -> Option<u16> {
        self.cued.take()
    }

    /// What scripts time themselves by: jiffies of a CD track, or else half beats of music.
    pub(crate) fn music_timer(&self, release: &Release) -> i32 {
        if release.music_is_on_cd {
            return self.track_timer();
        }
        // They are counted by the game's own timer, which runs a little slow.
        let half_beats = i64::from(self.imuse.half_beats());
        (half_beats * NOMINAL_JIFFY as i64 / i64::from(release.jiffy_nanos)) as i32
    }

    /// Lets time go by.
    pub(crate) fn pass(&mut self, nanos: u64, data: &Resources) {
        let then = self.now;
        self.now = then.saturating_add(nanos);

        let played_until = self
            .now
            .min(then.saturating_add(LONGEST_WAIT_SECONDS * SECOND));
        for tick in then / TICK_NANOS..played_until / TICK_NANOS {
            if self.imuse.is_idle() {
                break;
            }
            let fired_before = self.imuse.markers_fired;
            self.with_imuse(data, |imuse, context| imuse.tick(TICK, context));

            let fired = self.imuse.markers_fired;
            if fired > fired_before {
                let nanos = (tick + 1) * TICK_NANOS;
                self.wire.send(nanos, Cue::MarkersFired(fired));
            }
        }
    }

    fn play(&mut self, id: u16, data: &Resources) {
        match data.sound(id).map(|sound| &sound.content) {
            Some(Content::Track(excerpt)) => self.play_track(id, excerpt),
            _ if !self.is_enabled() => {}
            Some(Content::Samples(samples)) => self.start_recording(id, samples.nanos()),
            _ => {
                self.with_imuse(data, |imuse, context| imuse.start(id, context));
                self.send(Cue::Start(id));
            }
        }
    }

    /// Whether iMUSE has a command with this code.
    pub(crate) fn knows_command(code: i32) -> bool {
        Command::is_known(code)
    }

    /// Fails if no more commands can be queued in this frame.
    pub(crate) fn check_room_for_command(&self) -> Result<(), Fault> {
        if self.commands.len() >= SOUND_QUEUE {
            return Err(fault!(
                "more than {SOUND_QUEUE} sound commands in one frame"
            ));
        }
        Ok(())
    }

    pub(crate) fn queue_command(&mut self, words: &[i32]) {
        self.commands.push(Command::new(words));
    }

    /// Obeys a command at once, and gives its answer.
    pub(crate) fn obey(&mut self, words: &[i32], data: &Resources) -> i16 {
        self.obey_command(Command::new(words), data)
    }

    fn obey_command(&mut self, command: Command, data: &Resources) -> i16 {
        if command.clears_queue() && self.wire.is_plugged_in() {
            self.send(Cue::BeforeClearing(Box::new(self.imuse.clone())));
        }
        self.send(Cue::Command(command));
        self.with_imuse(data, |imuse, context| imuse.obey(command, context)) as i16
    }

    /// Starts what has been queued, newest first, and then obeys the commands, oldest first. It
    /// gives the answer to the last, if there was one.
    pub(crate) fn run_queue(&mut self, data: &Resources) -> Option<i16> {
        while let Some(id) = self.starts.pop() {
            self.play(id, data);
        }

        let mut answer = None;
        for command in std::mem::take(&mut self.commands) {
            answer = Some(self.obey_command(command, data));
        }
        answer
    }
}
