//! A running program of any machine, as a host sees it.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Observer, Phase, Runner, snapshot};
use crate::debug::{Console, Debugger};
use crate::save::SaveError;
use crate::{Event, Fault, Halt, Input, InputPlan, Inspect, Position, Program, View};

/// Where a run stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// In the middle of a frame, before an instruction.
    InFrame,
    /// A frame has ended. This is the time for input.
    BetweenFrames,
    /// The program has ended.
    Finished,
    /// The machine has halted; see [`Session::halt`].
    Halted,
}

/// A [`Runner`] with its machine's type forgotten, so that a host is written once for all of them.
pub trait Session {
    /// Runs to the end of the frame, but no more than `steps` instructions. Between two frames it
    /// opens the next.
    fn run(&mut self, steps: u64, observer: Option<&mut dyn Observer>) -> Pause;

    /// Halts a frame that is under way, for a reason of the host's.
    fn abort(&mut self, reason: &Fault);

    /// Where the run stands.
    fn pause(&self) -> Pause;

    /// The frame that is running, or that has just ended.
    fn frame(&self) -> u32;

    /// How many instructions have run.
    fn instructions(&self) -> u64;

    /// The next instruction, in the middle of a frame.
    fn position(&self) -> Option<Position>;

    /// The snapshot, once the machine has halted.
    fn halt(&self) -> Option<&Halt>;

    /// The machine, to look at.
    fn view(&self) -> &dyn View;

    /// Hands the machine an action. It refuses those that it does not know.
    fn input(&mut self, input: &Input) -> Result<(), Fault>;

    /// The events since the last call.
    fn take_events(&mut self) -> Vec<Event>;

    /// How many events there have been since the program began.
    fn event_count(&self) -> u64;

    /// How often each thing that is not modelled was asked for.
    fn unmodelled(&mut self) -> &BTreeMap<String, u64>;

    /// The whole state, as a save file.
    fn save(&self) -> Vec<u8>;

    /// Goes on from a save file. A refused save changes nothing.
    fn load(&mut self, save: &[u8]) -> Result<(), SaveError>;

    /// Hands the run to the debugger, which starts its history here.
    fn debug(self: Box<Self>, program: Rc<dyn Program>, plan: InputPlan) -> Box<dyn Console>;

    /// An independent copy of the run.
    fn fork(&self) -> Box<dyn Session>;

    /// Runs one whole frame. If a frame has just ended, the plan's actions after it come first; any
    /// that the machine refuses are passed over.
    fn run_frame(&mut self, plan: &InputPlan, observer: Option<&mut dyn Observer>) -> Pause {
        plan.act(self);
        self.run(u64::MAX, observer)
    }

    /// Whether there is more to run before frame `last` has ended.
    fn is_short_of(&self, last: u32) -> bool {
        self.pause() == Pause::InFrame
            || self.pause() == Pause::BetweenFrames && self.frame() < last
    }

    /// Runs until frame `last` has ended, or the program has.
    fn run_through(
        &mut self,
        last: u32,
        plan: &InputPlan,
        mut observer: Option<&mut dyn Observer>,
    ) -> Pause {
        while self.is_short_of(last) {
            self.run_frame(
                plan,
                observer
                    .as_mut()
                    .map(|observer| &mut **observer as &mut dyn Observer),
            );
        }
        self.pause()
    }
}

impl<M: Inspect> Session for Runner<M> {
    fn run(&mut self, steps: u64, observer: Option<&mut dyn Observer>) -> Pause {
        self.drive(steps, observer)
    }

    fn abort(&mut self, reason: &Fault) {
        if self.pause() == Pause::InFrame {
            let halt = snapshot::halt(&self.state.machine, &self.state.progress.core, reason);
            self.state.progress.phase = Phase::Halted(halt.into());
        }
    }

    fn pause(&self) -> Pause {
        self.state.progress.pause()
    }

    fn frame(&self) -> u32 {
        self.state.progress.frame
    }

    fn instructions(&self) -> u64 {
        self.state.progress.instructions
    }

    fn position(&self) -> Option<Position> {
        (self.state.progress.phase == Phase::Running).then_some(self.state.progress.core.at)
    }

    fn halt(&self) -> Option<&Halt> {
        match &self.state.progress.phase {
            Phase::Halted(halt) => Some(halt),
            _ => None,
        }
    }

    fn view(&self) -> &dyn View {
        &self.state.machine
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        if *input == Input::Shot {
            Ok(())
        } else {
            self.state.machine.input(input)
        }
    }

    fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.state.machine.outbox().events)
    }

    fn event_count(&self) -> u64 {
        self.state.progress.events
    }

    fn unmodelled(&mut self) -> &BTreeMap<String, u64> {
        &self.state.machine.outbox().unmodelled
    }

    fn save(&self) -> Vec<u8> {
        self.state.saved()
    }

    fn load(&mut self, save: &[u8]) -> Result<(), SaveError> {
        self.replace_state(self.state.loaded(save)?);
        Ok(())
    }

    fn debug(self: Box<Self>, program: Rc<dyn Program>, plan: InputPlan) -> Box<dyn Console> {
        Box::new(Debugger::new(*self, program, plan))
    }

    fn fork(&self) -> Box<dyn Session> {
        let mut copy = Runner::new(self.state.machine.clone(), &self.options);
        copy.state.progress = self.state.progress.clone();
        Box::new(copy)
    }
}
