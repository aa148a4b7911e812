//! The commands that move through time.

use super::{Debugger, Errand};
use crate::describe::Describe;
use crate::limits::EVENTS_PER_FRAME;
use crate::{Pause, Session, ThreadState, printable};

/// How many single steps pass between two calls of the host's interrupt.
const PATIENCE: u32 = 1024;

impl Errand<'_> {
    /// Whether to pause, after a tick of at most `steps` instructions.
    pub(super) fn is_interrupted(&mut self, steps: u64) -> bool {
        self.ticks += if steps > 1 { PATIENCE } else { 1 };
        if self.ticks >= PATIENCE && !self.reply.interrupted {
            self.ticks = 0;
            if (self.interrupt)() || self.reply.events.len() > EVENTS_PER_FRAME {
                self.reply.interrupted = true;
                self.say("paused");
            }
        }
        self.reply.interrupted
    }
}

impl<M: Describe> Debugger<M> {
    /// Makes a move, then reports what changed and where it stopped.
    pub(super) fn travel<T>(
        &mut self,
        errand: &mut Errand,
        argument: T,
        movement: fn(&mut Self, T, &mut Errand),
    ) {
        let (before, from, step) = (
            self.machine().clone(),
            self.position(),
            self.history.runner.instructions(),
        );
        movement(self, argument, errand);
        if let Some(halt) = self.history.runner.halt() {
            errand.say(format!("halted: {}", printable(&halt.reason)));
            // The last instruction that ran is the one at fault. Stand before it, where all is well.
            let last = self.history.runner.instructions();
            if last > self.history.first_step() {
                self.history.back_to_step(last - 1);
            }
        }
        let ran_one = from.filter(|_| self.history.runner.instructions() == step + 1);
        errand.reply.text += &self.changes(&before, ran_one);
        errand.say(self.stop());
    }

    /// One tick forward. False if a trap, an interrupt, a limit or the program's end stops the move.
    fn tick(&mut self, steps: u64, use_traps: bool, errand: &mut Errand) -> bool {
        let runner = &self.history.runner;
        if runner.pause() == Pause::BetweenFrames && runner.frame() >= errand.last_frame {
            errand.say(format!(
                "paused after {} frames; go on to run more",
                self.frame_limit
            ));
            errand.reply.interrupted = true;
            return false;
        }
        if !use_traps || self.traps.is_empty() {
            errand.reply.events.extend(self.history.tick(steps));
            return !self.history.has_ended() && !errand.is_interrupted(steps);
        }

        // With traps set, go one instruction at a time, and stop at the first of each frame too.
        let watched = self.watched(self.machine());
        let steps = steps.min(self.position().is_some().into());
        errand.reply.events.extend(self.history.tick(steps));
        let changed = watched
            .iter()
            .find(|(_, address, value)| self.machine().show(address).ok() != *value);
        if let Some((number, address, _)) = changed {
            errand.say(format!(
                "watch {number}: {} changed",
                printable(&self.name(address))
            ));
        } else if let Some(number) = self.position().and_then(|at| self.breakpoint_at(at)) {
            errand.say(format!("breakpoint {number}"));
        } else {
            return !self.history.has_ended() && !errand.is_interrupted(steps);
        }
        false
    }

    /// Runs `count` instructions, then on to just before the next. False if it was stopped.
    fn advance(&mut self, count: u64, errand: &mut Errand) -> bool {
        let target = self.history.runner.instructions().saturating_add(count);
        while self.history.runner.instructions() < target || self.position().is_none() {
            if !self.tick(target - self.history.runner.instructions(), true, errand) {
                return false;
            }
        }
        true
    }

    pub(super) fn step(&mut self, count: u64, errand: &mut Errand) {
        self.advance(count, errand);
    }

    fn depth(&self) -> usize {
        self.machine().callers().len()
    }

    pub(super) fn next(&mut self, count: u64, errand: &mut Errand) {
        let (mut depth, mut left) = (self.depth(), count);
        while left > 0 && self.advance(1, errand) {
            if self.depth() <= depth {
                (depth, left) = (self.depth(), left - 1);
            }
        }
    }

    pub(super) fn finish(&mut self, (): (), errand: &mut Errand) {
        let turn = |this: &Self| {
            let running = this
                .machine()
                .threads()
                .into_iter()
                .find(|thread| thread.state == ThreadState::Running);
            running.map(|thread| (thread.id, thread.name))
        };
        let (depth, frame, thread) = (self.depth(), self.history.runner.frame(), turn(self));
        while self.advance(1, errand) && self.history.runner.frame() == frame {
            if self.depth() < depth || self.depth() == depth && turn(self) != thread {
                break;
            }
        }
    }

    pub(super) fn frames(&mut self, count: u32, errand: &mut Errand) {
        errand.last_frame = u32::MAX;
        let mut left = count;
        while left > 0 && self.tick(u64::MAX, true, errand) {
            left -= u32::from(self.history.runner.pause() == Pause::BetweenFrames);
        }
    }

    pub(super) fn back(&mut self, count: u64, errand: &mut Errand) {
        let (now, first) = (
            self.history.runner.instructions(),
            self.history.first_step(),
        );
        if count > now - first {
            errand.say("this is the start");
        }
        if count > 0 && now > first {
            self.history
                .back_to_step(now.saturating_sub(count).max(first));
        }
    }

    /// Breakpoints do not stop this move.
    pub(super) fn goto(&mut self, frame: u32, errand: &mut Errand) {
        errand.last_frame = u32::MAX;
        let is_replay = frame <= self.history.runner.frame();
        if is_replay {
            self.history.back_before_frame(frame);
        }
        while self.history.runner.frame() < frame {
            // A frame is opened without running any of it, in case it is the one.
            let steps = if self.history.runner.pause() == Pause::BetweenFrames {
                0
            } else {
                u64::MAX
            };
            if !self.tick(steps, false, errand) {
                break;
            }
        }
        if is_replay {
            errand.reply.events.clear();
        }
    }
}
