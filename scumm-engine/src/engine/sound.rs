//! What scripts can do with sound, and what it tells them and the speaker in return.

use vm_core::Fault;
use vm_core::audio::{self, Sample};

use super::Engine;
use crate::sound::{Clip, Skipped, Sound, Speaker, VoiceEvent};
use crate::variables::system::{self, Global};

/// The sound command that has the queues run at once.
const FLUSH: i32 = -1;
const UNKNOWN_COMMAND: &str = "unknown iMUSE command";
/// Where Sam & Max names the channel for its next effect. One value asks only to read it ahead.
const NOISE_CHANNEL: Global = Global(9);
const READ_AHEAD: i32 = 2;

/// A machine that is built on the engine.
pub trait HasEngine {
    /// Its engine.
    fn engine_mut(&mut self) -> &mut Engine;
}

/// Makes a speaker for a machine, as [`Runner::with_speaker`](vm_core::Runner::with_speaker) asks.
pub fn attach_speaker<M: HasEngine>(machine: &mut M) -> Box<dyn audio::Speaker<M>> {
    let engine = machine.engine_mut();
    Box::new(Speaker::listening_to(&mut engine.sound, &engine.data))
}

impl<M: HasEngine> audio::Speaker<M> for Speaker {
    fn render(&mut self, machine: &mut M, out: &mut Vec<Sample>) {
        self.follow(&mut machine.engine_mut().sound, out);
    }

    fn detach(&mut self, machine: &mut M) {
        self.stop_listening_to(&mut machine.engine_mut().sound);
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
        self.count_skipped_sounds();
    }

    /// Queues a line from the speech file.
    pub(super) fn start_speech(&mut self, clip: Clip) {
        self.sound.start_speech(&self.data, clip);
        self.count_skipped_sounds();
    }

    /// Queues an effect from the speech file.
    pub(super) fn start_noise(&mut self, clip: Clip) {
        let has_channels = self.release().later_imuse;
        let channel = if has_channels {
            self.vars[NOISE_CHANNEL]
        } else {
            0
        };
        if channel != READ_AHEAD {
            self.sound.start_noise(&self.data, clip, channel as u8);
            self.count_skipped_sounds();
        }
    }

    /// Play goes on without a sound that cannot be played, even in a strict run.
    pub(super) fn count_skipped_sounds(&mut self) {
        while let Some(skipped) = self.sound.take_skipped() {
            self.outbox.count(match skipped {
                Skipped::DamagedSound => "damaged sound",
                Skipped::MissingTrack => "missing CD track",
            });
        }
    }

    /// Queues an iMUSE command. The command -1 runs the queues now, so that a script can read the
    /// answer.
    pub fn sound_command(&mut self, words: &[i32]) -> Result<(), Fault> {
        let Some(&code) = words.first() else {
            return Ok(());
        };
        if code == FLUSH {
            self.run_sound_queue();
            return Ok(());
        }

        self.sound.check_room_for_command()?;
        if !Sound::knows_command(code) {
            return self.outbox.unmodelled(UNKNOWN_COMMAND);
        }
        self.sound.queue_command(words);
        Ok(())
    }

    /// Obeys an iMUSE command at once, ahead of all that is queued.
    pub fn sound_command_now(&mut self, words: &[i32]) -> Result<(), Fault> {
        if !words
            .first()
            .is_some_and(|&code| Sound::knows_command(code))
        {
            return self.outbox.unmodelled(UNKNOWN_COMMAND);
        }
        self.vars[system::SOUND_RESULT] = self.sound.obey(words, &self.data).into();
        self.count_skipped_sounds();
        Ok(())
    }

    /// Starts the sounds and obeys the commands that have been queued.
    pub(super) fn run_sound_queue(&mut self) {
        self.note_last_sound();
        self.follow_voice();
        if let Some(answer) = self.sound.run_queue(&self.data) {
            self.vars[system::SOUND_RESULT] = answer.into();
        }
        self.count_skipped_sounds();
    }

    fn note_last_sound(&mut self) {
        if let Some(id) = self.sound.take_last_cued() {
            self.vars[system::LAST_SOUND] = id.into();
        }
    }

    /// Moves the speaker's mouth with the voice, and ends the talk once it has been both heard and
    /// read.
    fn follow_voice(&mut self) {
        self.sound.start_queued_clips();
        if self.vars[system::TALK_ACTOR] == 0 {
            return;
        }
        match self.sound.follow_voice(self.data.release) {
            Some(VoiceEvent::MouthMoved { open }) => self.sync_lips(open),
            Some(VoiceEvent::Finished) => {
                self.sync_lips(false);
                if self.talk.speech.page_is_read() {
                    self.stop_talk();
                }
            }
            None => {}
        }
    }

    fn sync_lips(&mut self, open: bool) {
        if let Some(actor) = self.talker_with_mouth() {
            self.actor(actor).move_mouth(open);
        }
    }
}
