//! The commands that move through time.
//!
//! Each function here gives `Ok` if it went as far as it was asked to, and otherwise `Err` with
//! what stopped it. So `?` carries a breakpoint out of any depth of loops.

use super::{Command, Interrupt, Recorder, StopReason};
use crate::describe::Describe;
use crate::limits::EVENTS_PER_COMMAND;
use crate::{Pause, Session};

/// How many single steps pass between two calls of the host's interrupt.
const STEPS_PER_POLL: u32 = 1024;

/// Whether a move went all the way, or what stopped it.
pub(super) type Moved<T = ()> = Result<T, StopReason>;

/// Asks the host now and then whether to pause.
pub(super) struct Poller<'a> {
    interrupt: Interrupt<'a>,
    steps_since_poll: u32,
}

impl<'a> Poller<'a> {
    pub fn new(interrupt: Interrupt<'a>) -> Self {
        Self {
            interrupt,
            steps_since_poll: 0,
        }
    }

    /// Called after a tick of at most `steps` instructions. A longer tick always asks.
    pub fn after(&mut self, steps: u64) -> Moved {
        self.steps_since_poll += 1;
        if steps <= 1 && self.steps_since_poll < STEPS_PER_POLL {
            return Ok(());
        }
        self.steps_since_poll = 0;
        if (self.interrupt)() {
            Err(StopReason::Interrupted)
        } else {
            Ok(())
        }
    }
}

/// What may stop one command short.
struct Limits<'a> {
    poller: Poller<'a>,
    /// The last frame that may run.
    last_frame: u32,
    obeys_breakpoints: bool,
}

impl<M: Describe> Recorder<M> {
    /// Carries out a command, and says why it ended.
    pub(super) fn travel(&mut self, command: Command, interrupt: Interrupt) -> StopReason {
        let limits = &mut Limits {
            poller: Poller::new(interrupt),
            last_frame: match command {
                // These say themselves how many frames they want.
                Command::Frames(_) | Command::Goto(_) => u32::MAX,
                _ => self.runner().frame().saturating_add(self.frame_limit),
            },
            obeys_breakpoints: !matches!(command, Command::Goto(_)),
        };
        let moved = match command {
            Command::Step(count) => self.step(count, limits),
            Command::Next(count) => self.next(count, limits),
            Command::Finish => self.finish(limits),
            Command::Frames(count) => self.frames(count, limits),
            Command::Continue => self.step(u64::MAX, limits),
            Command::Back(count) => self.back(count),
            Command::ReverseContinue => self.reverse_continue(&mut limits.poller),
            Command::Goto(frame) => self.goto(frame, limits),
            Command::StepLine(count) => self.lines(count, Self::step, limits),
            Command::NextLine(count) => self.lines(count, Self::next, limits),
            Command::BackLine(count) => self.back_lines(count, &mut limits.poller),
        };

        let Some(halt) = self.runner().halt().cloned() else {
            return moved.err().unwrap_or(StopReason::Done);
        };
        // The last instruction that ran is the one at fault. Stand before it, where all is well.
        let steps = self.runner().instructions();
        if steps > self.history.first_step() {
            self.history.back_to_step(steps - 1);
        }
        StopReason::Halted(halt.into())
    }

    /// One tick forward: at most `steps` instructions, and no further than the end of a frame.
    fn tick(&mut self, mut steps: u64, limits: &mut Limits) -> Moved {
        let runner = self.runner();
        if runner.pause() == Pause::BetweenFrames && runner.frame() >= limits.last_frame {
            return Err(StopReason::FrameLimit(self.frame_limit));
        }

        if limits.obeys_breakpoints && self.has_breakpoints() {
            // Go one instruction at a time. A frame is opened by a tick of its own, so that a
            // breakpoint on its first instruction is seen too.
            steps = if runner.position().is_some() {
                steps.min(1)
            } else {
                0
            };
            let watched = self.watched_values(self.machine());
            self.advance(steps);

            if let Some(number) = self.changed_watch(self.machine(), &watched) {
                return Err(StopReason::Watch(number));
            }
            if let Some(number) = self
                .runner()
                .position()
                .and_then(|at| self.breakpoint_at(at))
            {
                return Err(StopReason::Breakpoint(number));
            }
        } else {
            self.advance(steps);
        }

        if self.history.has_ended() {
            return Err(StopReason::Finished);
        }
        limits.poller.after(steps)
    }

    /// Goes forward in the history, and keeps what the program did for the host.
    fn advance(&mut self, steps: u64) {
        self.events.extend(self.history.tick(steps));

        // A long move may print more than memory holds. The latest lines are the ones that matter.
        let excess = self.events.len().saturating_sub(EVENTS_PER_COMMAND);
        self.events.drain(..excess);
        self.events_dropped += excess as u64;
    }

    /// Runs `count` instructions, then on to just before the next.
    fn step(&mut self, count: u64, limits: &mut Limits) -> Moved {
        let target = self.runner().instructions().saturating_add(count);
        while self.runner().instructions() < target || self.runner().position().is_none() {
            self.tick(target - self.runner().instructions(), limits)?;
        }
        Ok(())
    }

    fn call_depth(&self) -> usize {
        self.machine().caller_count()
    }

    /// Only the instructions that run at this depth of calls, or a shallower one, are counted.
    fn next(&mut self, count: u64, limits: &mut Limits) -> Moved {
        for _ in 0..count {
            let depth = self.call_depth();
            self.step(1, limits)?;
            while self.call_depth() > depth {
                self.step(1, limits)?;
            }
        }
        Ok(())
    }

    /// Makes a move of one instruction again and again, until `count` lines of source have begun.
    fn lines(
        &mut self,
        count: u64,
        make_move: fn(&mut Self, u64, &mut Limits) -> Moved,
        limits: &mut Limits,
    ) -> Moved {
        let mut begun = 0;
        while begun < count {
            // Between two frames, the next line is the first of the next frame.
            let Some(from) = self.runner().position() else {
                self.step(0, limits)?;
                begun += 1;
                continue;
            };

            make_move(self, 1, limits)?;
            let to = self.runner().position();
            if to.is_none_or(|to| self.listing.begins_line(from, to)) {
                begun += 1;
            }
        }
        Ok(())
    }

    fn finish(&mut self, limits: &mut Limits) -> Moved {
        let depth = self.call_depth();
        let frame = self.runner().frame();
        let thread = self.running_thread();
        loop {
            self.step(1, limits)?;
            let has_returned = self.call_depth() < depth;
            let has_yielded = self.runner().frame() != frame
                || self.call_depth() == depth && self.running_thread() != thread;
            if has_returned || has_yielded {
                return Ok(());
            }
        }
    }

    /// Its id and its name, since a slot that is freed may be taken by another script at once.
    fn running_thread(&self) -> Option<(u32, String)> {
        let running = self.machine().running_thread()?;
        Some((running.id, running.name))
    }

    fn frames(&mut self, count: u32, limits: &mut Limits) -> Moved {
        let mut ended = 0;
        while ended < count {
            self.tick(u64::MAX, limits)?;
            if self.runner().pause() == Pause::BetweenFrames {
                ended += 1;
            }
        }
        Ok(())
    }

    pub(super) fn back(&mut self, count: u64) -> Moved {
        let now = self.runner().instructions();
        let recorded = now - self.history.first_step();
        if count > 0 && recorded > 0 {
            self.history.back_to_step(now - count.min(recorded));
        }
        if count > recorded {
            Err(StopReason::Start)
        } else {
            Ok(())
        }
    }

    fn goto(&mut self, frame: u32, limits: &mut Limits) -> Moved {
        let is_replay = frame <= self.runner().frame();
        if is_replay {
            self.history.back_before_frame(frame);
        }

        let events_before = self.events.len();
        while self.runner().frame() < frame {
            // A frame is opened without running any of it, in case it is the one.
            let is_between_frames = self.runner().pause() == Pause::BetweenFrames;
            let moved = self.tick(if is_between_frames { 0 } else { u64::MAX }, limits);
            if is_replay {
                self.events.truncate(events_before);
            }
            moved?;
        }
        Ok(())
    }
}
