//! A frame, from the timers to the sound queue.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Turn};

use crate::Engine;
use crate::save::OwnState;
use crate::schedule::Work;
use crate::scripts::{Slot, Start};
use crate::variables::system::{self, TIMER_1, TIMER_2, TIMER_3, TIMER_TOTAL};

const BOOT_SCRIPT: i32 = 1;
const FIRST_CHARSET: u8 = 1;
/// The most jiffies that one frame takes off a delay, however long it is.
const LONGEST_TICK: i32 = 15;

/// A part of a frame. Each part can start scripts, which run before the next.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Phase {
    /// All of frame 0: the boot script, as far as its first yield.
    Boot,
    Booted,
    Begin,
    SaveOrLoad,
    Scripts,
    Click,
    Sentence,
    Move,
    Draw,
    End,
}

impl Engine {
    // ANCHOR: frame
    pub(crate) fn run_phase(
        &mut self,
        phase: Phase,
        own: &mut dyn OwnState,
    ) -> Result<Option<Turn>, Fault> {
        use Phase::*;
        self.threads.current = None;
        match phase {
            Boot => self.boot()?,
            Booted => {
                return Ok(Some(if self.has_quit {
                    Turn::Finished
                } else {
                    Turn::EndOfFrame
                }));
            }
            Begin => {
                self.then(&[SaveOrLoad, Scripts, Move, Draw, End].map(Work::Frame))?;
                self.screen.open_frame();
                self.pass_frame();
                self.read_input();
                self.vars[system::CAMERA_X] = self.camera.x;
                self.vars[system::HAVE_MESSAGE] = self.talk.have_message();
                self.vars[system::MUSIC_TIMER] = self.sound.music_timer(self.traits().jiffy_nanos);
            }
            SaveOrLoad => self.serve_save_request(own)?,
            Scripts => {
                self.then(&[
                    Work::Turns(Slot::default()),
                    Work::Frame(Click),
                    Work::Frame(Sentence),
                ])?;
            }
            Click => self.run_input_script()?,
            Sentence => self.run_next_sentence()?,
            Move if self.has_quit => return Ok(Some(Turn::Finished)),
            // A load does not wait for the next frame: the loaded game's scripts have their turns now.
            Move if self.wants_to_load() => {
                self.then(&[SaveOrLoad, Scripts, Move].map(Work::Frame))?
            }
            Move if self.room.number == 0 => {}
            Move => {
                self.walk_actors();
                self.move_camera()?;
            }
            Draw => self.draw(),
            End => {
                self.check_drawing()?;
                self.run_sound_queue();
                self.camera.last_x = self.camera.x;
                return Ok(Some(if self.is_over() {
                    Turn::Finished
                } else {
                    Turn::EndOfFrame
                }));
            }
        }
        Ok(None)
    }
    // ANCHOR_END: frame

    pub(crate) fn boot(&mut self) -> Result<(), Fault> {
        self.load_charset(FIRST_CHARSET);
        self.redraw_everything();
        self.start_script(
            BOOT_SCRIPT,
            Start::default(),
            &[self.traits().boot_parameter],
        )
    }

    /// The length of the next frame in jiffies, which scripts choose.
    pub(crate) fn frame_jiffies(&self) -> i32 {
        self.vars[system::TIMER_NEXT].max(1)
    }

    /// Lets a frame's length go by.
    fn pass_frame(&mut self) {
        // ScummVM stirs its generator before each frame, and every later draw depends on that.
        self.random.up_to(2);
        let jiffies = self.frame_jiffies();
        self.pass_time(jiffies.saturating_mul(4));
        self.vars[system::TIMER] = jiffies;
        for timer in [TIMER_1, TIMER_2, TIMER_3, TIMER_TOTAL] {
            self.vars[timer] = self.vars[timer].wrapping_add(jiffies);
        }
        self.threads.begin_frame(jiffies.min(LONGEST_TICK));
        self.tick_talk(jiffies.min(LONGEST_TICK));
    }

    /// Lets time go by while no script runs: between frames, or during a transition.
    pub(crate) fn pass_time(&mut self, quarter_jiffies: i32) {
        self.input.note_wait();
        let nanos = u64::from(quarter_jiffies.max(0).unsigned_abs())
            * u64::from(self.traits().jiffy_nanos)
            / 4;
        self.sound.pass(nanos, &self.data);
    }

    fn draw(&mut self) {
        if self.room.number == 0 {
            self.show_talk();
            self.present();
            return;
        }
        self.update_object_states();
        self.show_talk();
        self.draw_frame();
        if self.traits().actor_sounds_end_the_frame {
            self.play_actor_sound();
        }
    }

    /// Whether nothing is left that could run or change: no room, no talk and no script, and none that a
    /// click or a sentence could start.
    fn is_over(&self) -> bool {
        let idle = self.room.number == 0
            && self.threads.live().next().is_none()
            && self.talk.have_message() == 0;
        idle && self.vars[system::INPUT_SCRIPT] == 0 && !self.sentences.has_one_ready()
    }
}
