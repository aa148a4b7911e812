//! The sound clock. Nothing is heard, but sounds start, last as long as their data says and end, so
//! scripts that wait on music or speech keep their pace.

mod imuse;
mod midi;
mod player;
mod recording;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::Engine;
use crate::limits::SOUND_QUEUE;
use crate::resources::Resources;
use crate::variables::system;
use imuse::{Command, Imuse};
use recording::{Recording, Voice};

/// How often the sound driver is called.
const TICK_MICROS: u32 = 10_000;
const TICK_NANOS: u64 = TICK_MICROS as u64 * 1000;
/// The most ticks that one wait is worth: a minute.
const LONGEST_WAIT: u64 = 6000;
const NOMINAL_JIFFY_NANOS: u64 = 1_000_000_000 / 60;
/// The sound command that has the queues run at once.
const FLUSH: i32 = -1;
const UNKNOWN_COMMAND: &str = "unknown iMUSE command";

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
    fn stop(&mut self, id: u16, data: &Resources) {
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
}

impl Engine {
    /// Queues a sound to start at the end of the frame.
    pub fn start_sound(&mut self, sound: i32) {
        self.sound.cue(sound as u16);
        self.note_last_sound();
    }

    /// Stops a sound, or keeps it from starting.
    pub fn stop_sound(&mut self, sound: i32) {
        self.sound.stop(sound as u16, &self.data);
    }

    /// Queues an iMUSE command. The command -1 runs the queues now, so that a script can read the answer.
    pub fn sound_command(&mut self, words: &[i32]) -> Result<(), Fault> {
        match words.first() {
            None => {}
            Some(&FLUSH) => self.run_sound_queue(),
            Some(_) if self.sound.commands.len() >= SOUND_QUEUE => {
                return Err(fault!(
                    "more than {SOUND_QUEUE} sound commands in one frame"
                ));
            }
            Some(code) if !Command::is_known(*code) => self.outbox.unmodelled(UNKNOWN_COMMAND)?,
            Some(_) => self.sound.commands.push(Command::new(words)),
        }
        Ok(())
    }

    /// Obeys an iMUSE command at once, ahead of all that is queued.
    pub fn sound_command_now(&mut self, words: &[i32]) -> Result<(), Fault> {
        if !words.first().is_some_and(|&code| Command::is_known(code)) {
            return self.outbox.unmodelled(UNKNOWN_COMMAND);
        }
        self.obey(Command::new(words));
        Ok(())
    }

    fn obey(&mut self, command: Command) {
        self.vars[system::SOUND_RESULT] =
            (self.sound.imuse.obey(command, &self.data) as i16).into();
    }

    fn note_last_sound(&mut self) {
        if let Some(id) = self.sound.cued.take() {
            self.vars[system::LAST_SOUND] = id.into();
        }
    }

    /// Plays the sound of the first actor whose costume has cued one, and forgets the other cues.
    pub(crate) fn play_actor_sound(&mut self) {
        let cued = self
            .actors
            .ids()
            .find(|&id| self.is_here(id) && self.actors[id].puppet.take_sound_cue());
        if let Some(first) = cued {
            self.start_sound(self.actors[first].sounds[0].into());
            self.actors
                .ids()
                .for_each(|id| self.actors[id].puppet.forget_sound_cue());
        }
    }

    /// Starts what has been queued, newest first, and then obeys the commands, oldest first.
    pub(crate) fn run_sound_queue(&mut self) {
        self.note_last_sound();
        self.follow_voice();
        while let Some(id) = self.sound.starts.pop() {
            if self.sound.is_enabled() {
                self.sound.play(id, &self.data);
            }
        }
        for command in std::mem::take(&mut self.sound.commands) {
            self.obey(command);
        }
    }

    /// Moves the speaker's mouth with the voice, and ends the talk once it has been both heard and read.
    fn follow_voice(&mut self) {
        let sound = &mut self.sound;
        if let Some(voice) = sound.next_voice.take() {
            (sound.voice, sound.mouth_open) = (Some((voice, sound.now)), true);
        }
        let Some((voice, began)) = sound
            .voice
            .as_ref()
            .filter(|_| self.vars[system::TALK_ACTOR] != 0)
        else {
            return;
        };
        let (elapsed, traits) = (sound.now.saturating_sub(*began), self.data.traits);
        let finished = elapsed >= voice.nanos;
        let open = !finished
            && voice.mouth_is_open(
                elapsed / u64::from(traits.jiffy_nanos) + u64::from(traits.lip_lead),
            );
        if std::mem::replace(&mut sound.mouth_open, open) != open || finished {
            self.sync_lips(open);
        }
        if finished && self.talk.page_is_read() {
            self.stop_talk();
        }
    }
}
