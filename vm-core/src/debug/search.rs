//! The commands that search the past, by replaying it a stretch at a time from the latest.

use super::history::History;
use super::motion::{Moved, Poller};
use super::{Change, Interrupt, LastWrite, Recorder, StopReason, Write};
use crate::describe::Describe;
use crate::{Pause, Position, Session, decode_at};

/// An instruction of the past.
#[derive(Clone, Copy)]
struct Moment {
    /// How many instructions had run before it.
    step: u64,
    frame: u32,
    at: Position,
}

impl<M: Describe> Recorder<M> {
    /// What `test` gives for the last instruction for which it gives anything. It is called before
    /// each one, with a replay that it must step over that instruction.
    ///
    /// A replay only runs forwards, so the last match of a stretch is known only at its end. But
    /// once a stretch has a match, no earlier stretch need be run.
    fn last_where<T>(
        &self,
        poller: &mut Poller,
        test: impl Fn(&mut Replay<M>, Moment) -> Option<T>,
    ) -> Moved<Option<T>> {
        let present_frame = self.runner().frame();
        for (history, end) in self.history.stretches() {
            let mut replay = Replay {
                history,
                present_frame,
            };
            replay.skip_idle_frames();

            let mut found = None;
            while let Some(moment) = replay.moment()
                && moment.step < end
            {
                found = test(&mut replay, moment).or(found);
                poller.after(1)?;
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    pub(super) fn reverse_continue(&mut self, poller: &mut Poller) -> Moved {
        let would_stop = |replay: &mut Replay<M>, moment: Moment| {
            let watched = self.watched_values(replay.machine());
            replay.step();
            let reason = match self.changed_watch(replay.machine(), &watched) {
                Some(number) => StopReason::Watch(number),
                None => StopReason::Breakpoint(self.breakpoint_at(moment.at)?),
            };
            Some((moment.step, reason))
        };

        if self.has_breakpoints()
            && let Some((step, reason)) = self.last_where(poller, would_stop)?
        {
            self.history.back_to_step(step);
            return Err(reason);
        }
        self.back(u64::MAX)
    }

    pub(super) fn back_lines(&mut self, count: u64, poller: &mut Poller) -> Moved {
        for _ in 0..count {
            let now = self.runner().instructions();
            let start_of_line = |replay: &mut Replay<M>, moment: Moment| {
                replay.step();
                let next = replay.moment().filter(|next| next.step < now)?;
                let begins_line = self.listing.begins_line(moment.at, next.at);
                begins_line.then_some(next.step)
            };

            match self.last_where(poller, start_of_line)? {
                Some(step) => self.history.back_to_step(step),
                None if now > self.history.first_step() => {
                    self.history.back_to_step(self.history.first_step());
                }
                None => return Err(StopReason::Start),
            }
        }
        Ok(())
    }

    /// A store counts even if it left the value as it was. So does a change that no instruction
    /// asked for, which is the engine's.
    pub(super) fn search_for_write(
        &self,
        name: &str,
        address: &M::Address,
        interrupt: Interrupt,
    ) -> LastWrite {
        let wrote = |replay: &mut Replay<M>, Moment { step, frame, at }| {
            let machine = replay.machine();
            let is_store = match decode_at(machine, at) {
                Ok(decoded) => machine.stores(&decoded.instruction).contains(address),
                Err(_) => false,
            };

            let old = machine.show(address).ok();
            let fingerprint = machine.fingerprint(address).ok();
            replay.step();
            if !is_store && fingerprint == replay.machine().fingerprint(address).ok() {
                return None;
            }

            let new = replay.machine().show(address).ok();
            let name = name.to_owned();
            let change = Change { name, old, new };
            Some(Write {
                at,
                step,
                frame,
                is_store,
                change,
            })
        };

        match self.last_where(&mut Poller::new(interrupt), wrote) {
            Ok(Some(write)) => LastWrite::Found(write),
            Ok(None) => LastWrite::Never,
            Err(_) => LastWrite::Interrupted,
        }
    }
}

/// One stretch of the past, being run again.
struct Replay<M: Describe> {
    history: History<M>,
    /// A replay never goes beyond this.
    present_frame: u32,
}

impl<M: Describe> Replay<M> {
    fn machine(&self) -> &M {
        self.history.runner.machine()
    }

    /// The instruction that is about to run.
    fn moment(&self) -> Option<Moment> {
        let runner = &self.history.runner;
        Some(Moment {
            step: runner.instructions(),
            frame: runner.frame(),
            at: runner.position()?,
        })
    }

    fn step(&mut self) {
        self.history.tick(1);
        self.skip_idle_frames();
    }

    /// Passes over frames in which nothing runs.
    fn skip_idle_frames(&mut self) {
        while self.history.runner.pause() == Pause::BetweenFrames
            && self.history.runner.frame() < self.present_frame
        {
            self.history.tick(0);
        }
    }
}
