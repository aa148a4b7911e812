//! The sound clock. Nothing is heard, but sounds start, last as long as their data says and end, so
//! scripts that wait on music or speech keep their pace.

mod imuse;
mod midi;
mod player;
mod recording;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::limits::SOUND_QUEUE;
use crate::release::Release;
use crate::resources::Resources;
use imuse::{Command, Imuse};
use recording::{Recording, Voice};

/// How often the sound driver is called.
const TICK_MICROS: u32 = 10_000;
const TICK_NANOS: u64 = TICK_MICROS as u64 * 1000;
/// The most ticks that one wait is worth: a minute.
const LONGEST_WAIT: u64 = 6000;
const NOMINAL_JIFFY_NANOS: u64 = 1_000_000_000 / 60;

/// What is playing, and what is about to.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sound {
    /// Nanoseconds since the run began.
    now: u64,
    /// Sounds and commands wait here for the end of the frame.
    starts: Vec<u16>,
    commands: Vec<Command>,
    next_voice: Option<Voice>,
    /// The sound that a costume cued last, until scripts are told.
    cued: Option<u16>,
    imuse: Imuse,
    /// Sampled sounds and CD tracks, with the time at which each ends.
    recordings: Vec<(u16, u64)>,
    /// The CD track that was started last, and when.
    track: Option<(u16, u64)>,
    /// The line being spoken, and when it began.
    voice: Option<(Voice, u64)>,
    mouth_open: bool,
}

impl Sound {
    pub(crate) fn new(enabled: bool) -> Self {
        let mut sound = Sound::default();
        sound.imuse.muted = !enabled;
        sound
    }

    /// Whether sounds start belongs to the run, not to the save that it has loaded.
    pub(crate) fn keep_setting_of(&mut self, run: &Sound) {
        self.imuse.muted = run.imuse.muted;
    }

    fn is_enabled(&self) -> bool {
        !self.imuse.muted
    }

    /// Whether a sound is playing or is queued: 0 no, 1 yes, 2 when a marker is reached.
    pub fn status(&self, sound: i32) -> i32 {
        let Ok(id @ 1..) = u16::try_from(sound) else {
            return 0;
        };
        let queued = self.starts.contains(&id)
            || self
                .commands
                .iter()
                .any(|command| command.queues_start_of(id));
        match queued || self.is_playing_recording(id) {
            true => 1,
            false if self.is_enabled() => self.imuse.status(sound),
            false => 0,
        }
    }

    fn is_playing_recording(&self, id: u16) -> bool {
        self.recordings
            .iter()
            .any(|&(playing, ends)| playing == id && self.now < ends)
    }

    /// Stops a sound, or keeps it from starting.
    pub(crate) fn stop(&mut self, id: u16, data: &Resources) {
        self.starts.retain(|&queued| queued != id);
        self.recordings.retain(|&(playing, _)| playing != id);
        self.track.take_if(|(playing, _)| *playing == id);
        self.imuse.stop(id.into(), data);
    }

    /// Stops all music, effects and speech.
    pub fn stop_all(&mut self) {
        self.starts.clear();
        self.recordings.clear();
        self.track = None;
        self.imuse.silence();
        if let Some((voice, _)) = &mut self.voice {
            voice.nanos = 0;
        }
    }

    /// Queues a sound for a costume.
    pub(crate) fn cue(&mut self, id: u16) {
        self.cued = Some(id);
        if self.starts.len() < SOUND_QUEUE {
            self.starts.push(id);
        }
    }

    /// Queues the line at `offset` in the speech file, whose lip timings take `header` bytes.
    pub(crate) fn start_speech(&mut self, data: &Resources, offset: u32, header: u32) {
        self.next_voice = data
            .container
            .speech()
            .filter(|_| self.is_enabled())
            .map(|file| Voice::read(file, offset, header));
    }

    pub(crate) fn stop_speech(&mut self) {
        self.voice = None;
    }

    /// Whether a voice has started and its talk has not yet been stopped.
    pub(crate) fn is_speaking(&self) -> bool {
        self.voice.is_some()
    }

    /// Whether the talk has a voice that is being heard, or is about to be.
    pub(crate) fn has_voice(&self) -> bool {
        let is_coming = self
            .next_voice
            .as_ref()
            .is_some_and(|voice| voice.nanos > 0);
        is_coming || self.is_speaking()
    }

    /// What scripts time themselves by: half beats of music, or jiffies of a CD track.
    pub(crate) fn music_timer(&self, jiffy_nanos: u32) -> i32 {
        match self.track {
            Some((_, began)) => (self.now.saturating_sub(began) / NOMINAL_JIFFY_NANOS) as i32,
            // Counted by the game's own timer, which runs a little slow.
            None => {
                (i64::from(self.imuse.half_beats()) * NOMINAL_JIFFY_NANOS as i64
                    / i64::from(jiffy_nanos)) as i32
            }
        }
    }

    pub(crate) fn pass(&mut self, nanos: u64, data: &Resources) {
        let then = self.now;
        self.now = then.saturating_add(nanos);
        for _ in 0..(self.now / TICK_NANOS - then / TICK_NANOS).min(LONGEST_WAIT) {
            if self.imuse.is_idle() {
                break;
            }
            self.imuse.tick(data);
        }
    }

    fn play(&mut self, id: u16, data: &Resources) {
        let Some(recording) = Recording::find(data, id) else {
            self.imuse.start(id, data);
            return;
        };
        // A track that is already playing carries on, and so does the timer that counts from its start.
        if recording.is_cd_track && self.is_playing_recording(id) {
            return;
        }
        if recording.is_cd_track
            && let Some((old, _)) = self.track.replace((id, self.now))
        {
            self.recordings.retain(|&(playing, _)| playing != old);
        }
        self.recordings
            .retain(|&(playing, ends)| playing != id && self.now < ends);
        self.recordings
            .push((id, self.now.saturating_add(recording.nanos)));
    }

    /// The sound that was cued last, if scripts have not yet been told of it.
    pub(crate) fn take_last_cued(&mut self) -> Option<u16> {
        self.cued.take()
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
        self.imuse.obey(Command::new(words), data) as i16
    }

    /// Starts what has been queued, newest first, and then obeys the commands, oldest first. It
    /// gives the answer to the last, if there was one.
    pub(crate) fn run_queue(&mut self, data: &Resources) -> Option<i16> {
        while let Some(id) = self.starts.pop() {
            if self.is_enabled() {
                self.play(id, data);
            }
        }

        let mut answer = None;
        for command in std::mem::take(&mut self.commands) {
            answer = Some(self.imuse.obey(command, data) as i16);
        }
        answer
    }

    /// Starts the line that has been queued, if there is one.
    pub(crate) fn start_queued_voice(&mut self) {
        if let Some(voice) = self.next_voice.take() {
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

/// What a voice asks of its speaker.
pub(crate) enum VoiceEvent {
    MouthMoved { open: bool },
    Finished,
}
