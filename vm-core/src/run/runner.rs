//! A machine, the loop's registers and a dispatch strategy, put together.

use serde::{Deserialize, Serialize};

use super::observer::{Unwatched, Watched};
use super::{Core, Observer, Pause, Phase, Watch, run_loop, snapshot};
use crate::dispatch::{Blocks, Boxed, Closures, DecodeEachStep, Enumerated, Fused, Strategy};
use crate::limits::STEPS_PER_FRAME;
use crate::{Dispatch, Inspect, fault};

/// How to run a program: `Options::default().with_seed(7)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The seed of the machine's own random generator. `None` is the machine's default.
    pub seed: Option<u32>,
    /// Whether sounds start and take time.
    pub sound: bool,
    /// Whether to halt on anything that is otherwise counted and absorbed.
    pub strict: bool,
    /// The instructions that one frame may run, or 0 for no limit.
    pub max_steps: u64,
    /// How handlers are reached. A WebAssembly build has only [`Dispatch::Decode`].
    pub dispatch: Dispatch,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: None,
            sound: true,
            strict: false,
            max_steps: STEPS_PER_FRAME,
            dispatch: Dispatch::default(),
        }
    }
}

impl Options {
    /// The same with this [`seed`](Self::seed).
    pub fn with_seed(self, seed: impl Into<Option<u32>>) -> Self {
        Self {
            seed: seed.into(),
            ..self
        }
    }

    /// The same with this [`sound`](Self::sound).
    pub fn with_sound(self, sound: bool) -> Self {
        Self { sound, ..self }
    }

    /// The same with this [`strict`](Self::strict).
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// The same with this [`max_steps`](Self::max_steps).
    pub fn with_max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// The same with this [`dispatch`](Self::dispatch).
    pub fn with_dispatch(self, dispatch: Dispatch) -> Self {
        Self { dispatch, ..self }
    }
}

/// How far a run has come.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Progress {
    pub(crate) core: Core,
    pub(crate) phase: Phase,
    pub(crate) frame: u32,
    pub(crate) instructions: u64,
    pub(super) events: u64,
    steps_this_frame: u64,
}

/// All that a run's future depends on. Cloning it is a checkpoint.
#[derive(Clone)]
pub(crate) struct State<M> {
    pub(crate) machine: M,
    pub(crate) progress: Progress,
}

/// Runs a machine. Its methods are those of [`Session`](crate::Session).
pub struct Runner<M: Inspect> {
    pub(crate) state: State<M>,
    pub(crate) options: Options,
    driver: Box<dyn Driver<M>>,
}

impl<M: Inspect> Runner<M> {
    /// A runner that is about to begin the machine's frame 0.
    pub fn new(mut machine: M, options: &Options) -> Self {
        machine.outbox().strict = options.strict;
        let state = State {
            machine,
            progress: Progress::default(),
        };
        Self {
            state,
            options: options.clone(),
            driver: driver(options.dispatch),
        }
    }

    /// The machine itself.
    pub fn machine(&self) -> &M {
        &self.state.machine
    }

    /// Goes on from another state of the same program.
    pub(crate) fn replace_state(&mut self, state: State<M>) {
        self.state = state;
        self.state.machine.outbox().strict = self.options.strict;
        self.forget_decoded();
    }

    /// For when code may have changed behind the strategy's back.
    pub(crate) fn forget_decoded(&mut self) {
        self.driver = driver(self.options.dispatch);
    }

    pub(super) fn drive(&mut self, steps: u64, observer: Option<&mut dyn Observer>) -> Pause {
        self.driver
            .drive(&mut self.state, steps, self.options.max_steps, observer)
    }
}

/// The loop, compiled once for each strategy. It is chosen once a frame, not once an instruction.
trait Driver<M> {
    fn drive(
        &mut self,
        state: &mut State<M>,
        steps: u64,
        guard: u64,
        observer: Option<&mut dyn Observer>,
    ) -> Pause;
}

fn driver<M: Inspect>(dispatch: Dispatch) -> Box<dyn Driver<M>> {
    if cfg!(target_family = "wasm") {
        // A page must download its code, and the other four would be a large part of it.
        return Box::new(DecodeEachStep);
    }
    match dispatch {
        Dispatch::Decode => Box::new(DecodeEachStep),
        Dispatch::Dyn => Box::new(Blocks::<M, Boxed>::new()),
        Dispatch::Closure => Box::new(Blocks::<M, Closures>::new()),
        Dispatch::Enum => Box::new(Blocks::<M, Enumerated>::new()),
        Dispatch::Fused => Box::new(Blocks::<M, Fused>::new()),
    }
}

impl<M: Inspect, S: Strategy<M>> Driver<M> for S {
    fn drive(
        &mut self,
        state: &mut State<M>,
        steps: u64,
        guard: u64,
        observer: Option<&mut dyn Observer>,
    ) -> Pause {
        match observer {
            None => state.advance(steps, guard, self, &mut Unwatched),
            Some(observer) => state.advance(steps, guard, self, &mut Watched(observer)),
        }
        state.progress.pause()
    }
}

impl<M: Inspect> State<M> {
    /// Gives the loop its fuel, and keeps the accounts that it is too busy to keep.
    fn advance(
        &mut self,
        steps: u64,
        guard: u64,
        strategy: &mut impl Strategy<M>,
        watch: &mut impl Watch<M>,
    ) {
        let Self { machine, progress } = self;
        match progress.phase {
            Phase::Finished | Phase::Halted(_) => return,
            Phase::BetweenFrames => {
                machine.outbox().open_next_frame();
                (progress.frame, progress.steps_this_frame) = (machine.outbox().frame(), 0);
            }
            Phase::Schedule | Phase::Running => {}
        }
        let allowed = if guard == 0 {
            u64::MAX
        } else {
            guard.saturating_sub(progress.steps_this_frame)
        };
        let fuel = steps.min(allowed);
        progress.core.fuel = fuel;
        let mut next = run_loop(
            machine,
            &mut progress.core,
            progress.phase == Phase::Running,
            strategy,
            watch,
        );

        let spent = fuel - progress.core.fuel;
        progress.instructions = progress.instructions.saturating_add(spent);
        progress.events = machine.outbox().reported;
        progress.steps_this_frame = progress.steps_this_frame.saturating_add(spent);
        if next == Ok(Phase::Running) && spent == allowed {
            next = Err(fault!(
                "runaway loop: {guard} instructions in one frame; --max-steps sets the limit"
            ));
        }
        progress.phase = next.unwrap_or_else(|fault| {
            Phase::Halted(snapshot::halt(machine, &progress.core, &fault).into())
        });
        if progress.phase != Phase::Running {
            watch.frame_ended(machine);
        }
    }
}

impl Progress {
    pub(crate) fn pause(&self) -> Pause {
        match self.phase {
            Phase::Schedule | Phase::Running => Pause::InFrame,
            Phase::BetweenFrames => Pause::BetweenFrames,
            Phase::Finished => Pause::Finished,
            Phase::Halted(_) => Pause::Halted,
        }
    }
}
