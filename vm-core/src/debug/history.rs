//! Time travel. A machine is a value and its input is a plan, so any past state is a checkpoint
//! and a replay away.

use crate::describe::Describe;
use crate::run::State;
use crate::{Event, InputPlan, Pause, Runner, Session};

/// How many checkpoints are kept. The recent past keeps more of them than the distant past.
const CHECKPOINTS: usize = 64;
/// A large state has fewer, so that they take about this many bytes. Three are always kept.
const CHECKPOINT_BYTES: usize = 256 << 20;
/// The work between two checkpoints, in instructions.
const INTERVAL: u64 = 200_000;
/// The most instructions in one tick, after which the host may interrupt.
const TICK: u64 = 8192;
/// A frame's own work (moving, drawing), as instructions.
const FRAME_COST: u64 = 4_000;

struct Checkpoint<M> {
    state: State<M>,
    /// The user changed this state, so it cannot be had by replaying an earlier one.
    edited: bool,
}

/// A run and its past.
pub(super) struct History<M: Describe> {
    pub(super) runner: Runner<M>,
    pub(super) plan: InputPlan,
    checkpoints: Vec<Checkpoint<M>>,
}

fn work<M>(state: &State<M>) -> u64 {
    state
        .progress
        .instructions
        .saturating_add(u64::from(state.progress.frame) * FRAME_COST)
}

impl<M: Describe> History<M> {
    pub(super) fn new(runner: Runner<M>, plan: InputPlan) -> Self {
        let checkpoints = vec![Checkpoint {
            state: runner.state.clone(),
            edited: true,
        }];
        Self {
            runner,
            plan,
            checkpoints,
        }
    }

    /// The step at which the history begins.
    pub(super) fn first_step(&self) -> u64 {
        self.checkpoints[0].state.progress.instructions
    }

    pub(super) fn has_ended(&self) -> bool {
        matches!(self.runner.pause(), Pause::Finished | Pause::Halted)
    }

    /// Runs at most `steps` instructions, and no further than the end of a frame.
    pub(super) fn tick(&mut self, steps: u64) -> Vec<Event> {
        self.plan.act(&mut self.runner);
        self.runner.run(steps.min(TICK), None);
        let events = self.runner.take_events();
        let last = self
            .checkpoints
            .last()
            .map_or(0, |checkpoint| work(&checkpoint.state));
        if work(&self.runner.state) - last >= INTERVAL && !self.has_ended() {
            self.keep(false);
        }
        events
    }

    /// Changes the present. Going back past this moment undoes the change.
    pub(super) fn edit<T>(&mut self, change: impl FnOnce(&mut M) -> T) -> T {
        self.runner.forget_decoded();
        let result = change(&mut self.runner.state.machine);
        self.keep(true);
        result
    }

    fn keep(&mut self, edited: bool) {
        self.checkpoints.push(Checkpoint {
            state: self.runner.state.clone(),
            edited,
        });
        let room = (CHECKPOINT_BYTES / self.runner.state_size().max(1)).clamp(3, CHECKPOINTS);
        while self.checkpoints.len() > room {
            let at = |index: usize| work(&self.checkpoints[index].state) as f64;
            let last = self.checkpoints.len() - 1;
            let gap_for_its_age =
                |&index: &usize| (at(index + 1) - at(index - 1)) / (at(last) - at(index) + 1.0);
            let spare = (1..last).filter(|&index| !self.checkpoints[index].edited);
            let Some(index) =
                spare.min_by(|a, b| gap_for_its_age(a).total_cmp(&gap_for_its_age(b)))
            else {
                break;
            };
            self.checkpoints.remove(index);
        }
    }

    // ANCHOR: seek
    /// Goes back to the last checkpoint that passes a test, or else to the first.
    fn rewind(&mut self, early_enough: impl Fn(&State<M>) -> bool) {
        let index = self
            .checkpoints
            .iter()
            .rposition(|checkpoint| early_enough(&checkpoint.state));
        self.checkpoints.truncate(index.unwrap_or(0) + 1);
        self.runner
            .replace_state(self.checkpoints[index.unwrap_or(0)].state.clone());
    }

    /// Goes back to where `step` instructions had run, and the next was about to.
    pub(super) fn back_to_step(&mut self, step: u64) {
        self.rewind(|state| state.progress.instructions <= step);
        while !self.has_ended()
            && (self.runner.instructions() < step || self.runner.position().is_none())
        {
            self.tick(step.saturating_sub(self.runner.instructions()));
        }
    }
    // ANCHOR_END: seek

    /// Goes back to a checkpoint from before a frame began.
    pub(super) fn back_before_frame(&mut self, frame: u32) {
        self.rewind(|state| state.progress.frame < frame);
    }

    /// The past as separate replays, latest first, each with the step at which it ends.
    pub(super) fn stretches(&self) -> impl Iterator<Item = (Self, u64)> {
        let mut end = self.runner.instructions();
        self.checkpoints.iter().rev().map(move |checkpoint| {
            let runner = self.runner.copy_at(checkpoint.state.clone());
            let until = std::mem::replace(&mut end, runner.instructions());
            (Self::new(runner, self.plan.clone()), until)
        })
    }
}
