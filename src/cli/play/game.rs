//! A game being played: its pace, its pauses and its quick save. Nothing here knows of a window.

use std::collections::VecDeque;
use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use vm_core::limits::SAVE_BYTES;
use vm_core::{Input, InputPlan, Pause, Picture, Session};

use super::hands::Hands;
use super::record::{Mark, Recorder};
use crate::cli::watchdog::Watchdog;
use crate::cli::{Failure, Outcome, program, write};

/// How many times faster fast-forward is.
const FAST_FORWARD: f64 = 10.0;
/// A game that has fallen this far behind the clock does not try to catch up.
const MOST_BEHIND: Duration = Duration::from_millis(100);
/// However long a script makes a frame, it is over in this many seconds.
const LONGEST_FRAME: f64 = 10.0;

pub struct Game<'a> {
    pub session: Box<dyn Session>,
    pub hands: Hands,
    pub paused: bool,
    pub fast: bool,
    /// Actions that are played besides the player's own.
    pub plan: InputPlan,
    pub watchdog: Watchdog,
    pub recorder: Option<Recorder>,
    pub quick_save: PathBuf,
    /// The quick save made during this recording, and how far the recording had got.
    recorded_save: Option<(Vec<u8>, Mark)>,
    /// What is left to show of a transition, the present picture first.
    interludes: VecDeque<(Picture, f64)>,
    /// When the picture that is up has had its time.
    due: Instant,
    transcript: &'a mut dyn Write,
}

impl<'a> Game<'a> {
    pub fn new(
        session: Box<dyn Session>,
        quick_save: PathBuf,
        transcript: &'a mut dyn Write,
    ) -> Self {
        Self {
            session,
            hands: Hands::default(),
            paused: false,
            fast: false,
            plan: InputPlan::default(),
            watchdog: Watchdog::new(None),
            recorder: None,
            quick_save,
            recorded_save: None,
            interludes: VecDeque::new(),
            due: Instant::now(),
            transcript,
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.session.pause(), Pause::Finished | Pause::Halted)
    }

    /// When there will next be something to do.
    pub fn due(&self) -> Option<Instant> {
        (!self.paused && !self.is_over()).then_some(self.due)
    }

    pub fn picture(&self) -> Option<Picture> {
        self.interludes
            .front()
            .map(|(picture, _)| picture.clone())
            .or_else(|| self.session.view().picture(true))
    }

    /// Moves the cursor at once. The next frame is told the mouse's place again, so this changes
    /// only what is seen.
    pub fn point_at(&mut self, (x, y): (i32, i32)) {
        self.hands.mouse = Some((x, y));
        self.session.input(&Input::Move(x, y)).ok();
    }

    /// Plays up to the present. Returns whether there is a new picture.
    pub fn catch_up(&mut self) -> Outcome<bool> {
        let now = Instant::now();
        if now.saturating_duration_since(self.due) > MOST_BEHIND {
            self.due = now;
        }
        let mut moved = false;
        while self.due().is_some_and(|due| due <= now) {
            if self.interludes.pop_front().is_none() {
                self.run_frame()?;
            }
            let seconds = self
                .interludes
                .front()
                .map_or_else(|| self.session.view().pace(), |&(_, seconds)| seconds);
            let speed = if self.fast { FAST_FORWARD } else { 1.0 };
            self.due += Duration::from_secs_f64(seconds.clamp(0.0, LONGEST_FRAME) / speed);
            moved = true;
        }
        Ok(moved)
    }

    fn run_frame(&mut self) -> Outcome {
        if self.session.pause() == Pause::BetweenFrames {
            self.hand_over_input()?;
        }
        self.watchdog.run_frame(&mut *self.session, None);
        self.interludes = self.session.view().interludes().into();
        for event in self.session.take_events() {
            writeln!(self.transcript, "{}", event.what)?;
        }
        Ok(self.transcript.flush()?)
    }

    fn hand_over_input(&mut self) -> Outcome {
        let frame = self.session.frame();
        for input in self.hands.next_frame().iter().chain(self.plan.after(frame)) {
            if self.session.input(input).is_ok()
                && let Some(recorder) = &mut self.recorder
            {
                recorder.add(frame, input)?;
            }
        }
        Ok(())
    }

    pub fn save(&mut self) -> Outcome {
        let save = self.session.save();
        write::atomically(&self.quick_save, &save)?;
        self.recorded_save = self
            .recorder
            .as_ref()
            .map(|recorder| (save, recorder.mark()));
        Ok(())
    }

    pub fn load(&mut self) -> Outcome {
        let refuse = |why: &dyn std::fmt::Display| Failure::at(&self.quick_save, why);
        let save = match (&mut self.recorder, &self.recorded_save) {
            (Some(recorder), Some((save, mark))) => {
                recorder.rewind(*mark).map(|()| save.clone())?
            }
            (Some(_), None) => {
                return Err(refuse(
                    &"a recording can only go back to a save made during it",
                ));
            }
            (None, _) if !self.quick_save.exists() => {
                return Err(refuse(&"there is no quick save yet; F5 makes one"));
            }
            (None, _) => program::read(&self.quick_save, SAVE_BYTES)?,
        };
        self.session
            .load(&save)
            .map_err(|refusal| refuse(&refusal))?;
        self.interludes.clear();
        self.due = Instant::now();
        Ok(())
    }
}
