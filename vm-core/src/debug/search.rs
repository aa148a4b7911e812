//! The commands that search the past, by replaying it a stretch at a time from the latest.

use super::history::History;
use super::{Debugger, Errand};
use crate::describe::Describe;
use crate::{Fault, Pause, Position, Session, decode_at, printable};

/// An instruction of the past.
#[derive(Clone, Copy)]
struct Moment {
    /// How many instructions had run before it.
    step: u64,
    frame: u32,
    at: Position,
}

impl<M: Describe> Debugger<M> {
    /// The last instruction for which `test` gives something. It is called before each one, with a
    /// replay that it must step over that instruction.
    fn last_where<T>(
        &self,
        errand: &mut Errand,
        test: impl Fn(&mut Replay<M>, Position) -> Option<T>,
    ) -> Option<(Moment, T)> {
        let now = self.history.runner.frame();
        for (history, until) in self.history.stretches() {
            let mut replay = Replay { history, now };
            let mut found = None;
            replay.settle();
            while let Some(at) = replay
                .history
                .runner
                .position()
                .filter(|_| replay.history.runner.instructions() < until)
            {
                let moment = Moment {
                    step: replay.history.runner.instructions(),
                    frame: replay.history.runner.frame(),
                    at,
                };
                found = test(&mut replay, at).map(|it| (moment, it)).or(found);
                if errand.is_interrupted(1) {
                    return None;
                }
            }
            if found.is_some() {
                return found;
            }
        }
        None
    }

    pub(super) fn reverse_continue(&mut self, (): (), errand: &mut Errand) {
        let sprung = |replay: &mut Replay<M>, at| {
            let before = self.watched(replay.machine());
            replay.step();
            let changed = before
                .into_iter()
                .find(|(_, address, value)| replay.machine().show(address).ok() != *value);
            changed
                .map(|(number, ..)| ("watch", number))
                .or(self.breakpoint_at(at).map(|number| ("breakpoint", number)))
        };
        match if self.traps.is_empty() {
            None
        } else {
            self.last_where(errand, sprung)
        } {
            Some((moment, (kind, number))) => {
                errand.say(format!("{kind} {number}"));
                self.history.back_to_step(moment.step);
            }
            None if errand.reply.interrupted => {}
            None => self.back(u64::MAX, errand),
        }
    }

    /// A store counts even if it left the value as it was. So does a change that no instruction
    /// asked for, which is the engine's.
    pub(super) fn who(&mut self, name: &str, errand: &mut Errand) -> Result<(), Fault> {
        let address = self.address(name)?;
        let wrote = |replay: &mut Replay<M>, at| {
            let machine = replay.machine();
            let stores = decode_at(machine, at)
                .is_ok_and(|decoded| machine.stores(&decoded.instruction).contains(&address));
            let old = machine.show(&address).ok();
            replay.step();
            let new = replay.machine().show(&address).ok();
            (stores || old != new).then_some((stores, old, new))
        };
        let name = printable(name);
        match self.last_where(errand, wrote) {
            Some((Moment { step, frame, at }, (stores, old, new))) => {
                let how = if stores {
                    "was last written by"
                } else {
                    "was last changed by the engine, during or after"
                };
                let ago = self.history.runner.instructions() - step;
                errand.say(format!(
                    "{name} {how} step {step}, in frame {frame} (`back {ago}` goes there)"
                ));
                errand.say(self.show_instruction(at, "  "));
                errand.say(format!(
                    "   {name}: {} -> {}",
                    Self::show_value(old),
                    Self::show_value(new)
                ));
            }
            None if errand.reply.interrupted => {}
            None => errand.say(format!("no instruction has written {name}")),
        }
        Ok(())
    }
}

/// One stretch of the past, being run again.
struct Replay<M: Describe> {
    history: History<M>,
    /// The present frame, which a replay never goes beyond.
    now: u32,
}

impl<M: Describe> Replay<M> {
    fn machine(&self) -> &M {
        self.history.runner.machine()
    }

    fn step(&mut self) {
        self.history.tick(1);
        self.settle();
    }

    /// Passes over frames in which nothing runs.
    fn settle(&mut self) {
        while self.history.runner.pause() == Pause::BetweenFrames
            && self.history.runner.frame() < self.now
        {
            self.history.tick(0);
        }
    }
}
