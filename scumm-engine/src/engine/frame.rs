//! A frame, from the timers to the sound queue. Time is counted in *jiffies*, sixtieths of a
//! second.

use vm_core::{Fault, Turn};

use super::Engine;
use crate::save::OwnState;
use crate::scripts::{Slot, Start};
use crate::talk::Progress;
use crate::tasks::{Phase, Task};
use crate::variables::system::{self, TIMER_1, TIMER_2, TIMER_3, TIMER_TOTAL};

const BOOT_SCRIPT: i32 = 1;
const FIRST_CHARSET: u8 = 1;
/// The most jiffies that one frame takes off a delay, however long it is.
const LONGEST_TICK: i32 = 15;
/// Transitions are timed in quarters of a jiffy.
pub(super) const QUARTERS: u32 = 4;
const NANOS_IN_A_SECOND: f64 = 1e9;

impl Engine {
    /// Does one part of a frame, and gives a turn if that was the last.
    pub(super) fn run_phase(
        &mut self,
        phase: Phase,
        own: &mut dyn OwnState,
    ) -> Result<Option<Turn>, Fault> {
        use Phase::*;
        self.threads.current = None;
        match phase {
            Boot => self.boot()?,
            Booted | Move if self.quit_heard => return Ok(Some(Turn::Finished)),
            Booted => return Ok(Some(Turn::EndOfFrame)),
            Begin => {
                self.tasks
                    .then(&[SaveOrLoad, Scripts, Move, Draw, End].map(Task::Frame))?;
                self.begin_frame();
            }
            SaveOrLoad => self.serve_save_request(own)?,
            Scripts => {
                let turns = Task::Turns(Slot::default());
                self.tasks
                    .then(&[turns, Task::Frame(Click), Task::Frame(Sentence)])?;
            }
            Click => self.run_input_script()?,
            Sentence => self.run_next_sentence()?,
            // A load does not wait for the next frame: the loaded scripts have their turns now.
            // The click is spent, or one whose load fails would ask for it again without end.
            Move if self.game_saves.wants_to_load() => {
                self.input.action = None;
                self.tasks
                    .then(&[SaveOrLoad, Scripts, Move].map(Task::Frame))?;
            }
            Move if self.room.number == 0 => {}
            Move => {
                self.walk_actors();
                self.move_camera()?;
            }
            Draw => self.draw()?,
            End => return self.end_frame().map(Some),
        }
        Ok(None)
    }

    /// Starts the boot script.
    pub(super) fn boot(&mut self) -> Result<(), Fault> {
        self.load_charset(FIRST_CHARSET);
        self.redraw_everything();
        self.start_script(
            BOOT_SCRIPT,
            Start::default(),
            &[self.release().boot_parameter],
        )
    }

    /// Lets a frame's length go by, and tells the scripts how things stand.
    fn begin_frame(&mut self) {
        self.screen.transitions.begin_frame();
        // ScummVM stirs its generator before each frame, and every later draw depends on that.
        self.random.up_to(2);

        let jiffies = self.frame_jiffies();
        self.pass_time(jiffies.saturating_mul(QUARTERS as i32) as u32);
        self.vars[system::TIMER] = jiffies;
        for timer in [TIMER_1, TIMER_2, TIMER_3, TIMER_TOTAL] {
            self.vars[timer] = self.vars[timer].wrapping_add(jiffies);
        }
        self.threads.begin_frame(jiffies.min(LONGEST_TICK));
        self.talk.speech.pass(jiffies.min(LONGEST_TICK));

        self.read_input();
        self.vars[system::CAMERA_X] = self.camera.x;
        self.vars[system::HAVE_MESSAGE] = self.talk.speech.progress as i32;
        self.vars[system::MUSIC_TIMER] = self.sound.music_timer(self.release());
    }

    fn end_frame(&mut self) -> Result<Turn, Fault> {
        if let Some(fault) = self.draw_fault.take() {
            return Err(fault);
        }
        self.run_sound_queue();
        self.camera.settle();
        Ok(if self.quit_heard || self.is_over() {
            Turn::Finished
        } else {
            Turn::EndOfFrame
        })
    }

    /// The length of the next frame in jiffies, which scripts choose.
    fn frame_jiffies(&self) -> i32 {
        self.vars[system::TIMER_NEXT].max(1)
    }

    /// How long the next frame lasts at the game's own pace.
    pub fn frame_seconds(&self) -> f64 {
        f64::from(self.frame_jiffies()) * f64::from(self.release().jiffy_nanos) / NANOS_IN_A_SECOND
    }

    /// How long a quarter of a jiffy lasts.
    pub(super) fn quarter_seconds(&self) -> f64 {
        f64::from(self.release().jiffy_nanos) / (f64::from(QUARTERS) * NANOS_IN_A_SECOND)
    }

    /// Lets some quarters of a jiffy go by while no script runs: between frames, or during a
    /// transition.
    pub(super) fn pass_time(&mut self, quarters: u32) {
        self.input.note_wait();
        self.quit_heard = self.has_quit;
        let jiffy_nanos = u64::from(self.release().jiffy_nanos);
        let nanos = u64::from(quarters) * jiffy_nanos / u64::from(QUARTERS);
        self.sound.pass(nanos, &self.data);
        self.count_skipped_sounds();
    }

    /// Whether nothing is left that could run or change: no room, no talk and no script, and none
    /// that a click or a sentence could start.
    fn is_over(&self) -> bool {
        self.room.number == 0
            && self.threads.live().next().is_none()
            && self.talk.speech.progress == Progress::Silent
            && self.vars[system::INPUT_SCRIPT] == 0
            && !self.sentences.has_one_ready()
    }

    /// Asks for the game to end. As with a click, the engine hears of it only when it next waits,
    /// which unless there is a transition is between two frames. So the next frame's scripts still
    /// have their turns.
    pub fn quit(&mut self) {
        self.has_quit = true;
    }
}
