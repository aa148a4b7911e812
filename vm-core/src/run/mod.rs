//! The one run loop. No handler calls it, so a machine can pause between any two instructions.

mod driver;
mod observer;
mod options;
mod plan;
mod runner;
pub(crate) mod save_file;
mod saving;
mod session;
mod snapshot;
mod state;
mod transplant;

use serde::{Deserialize, Serialize};

pub use self::observer::Observer;
pub use self::options::Options;
pub use self::plan::InputPlan;
pub use self::runner::Runner;
pub(crate) use self::saving::Saver;
pub use self::session::{Pause, Session};
pub(crate) use self::state::{Progress, State};
use crate::dispatch::{Core, Exit, Strategy, Watch};
use crate::{Fault, Halt, Machine, Turn};

/// What the loop does next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Phase {
    #[default]
    Schedule,
    Running,
    BetweenFrames,
    Finished,
    Halted(Box<Halt>),
}

// The loop needs every register that it can get, so it is not merged with the accounts around it.
#[inline(never)]
// ANCHOR: run_loop
/// Runs until the frame ends, the program ends or the fuel is spent, and says what comes next.
fn run_loop<M: Machine>(
    machine: &mut M,
    core: &mut Core,
    mut running: bool,
    strategy: &mut impl Strategy<M>,
    watch: &mut impl Watch<M>,
) -> Result<Phase, Fault> {
    loop {
        if !running {
            match machine.schedule()? {
                Turn::Run(position) => core.at = position,
                Turn::EndOfFrame => return Ok(Phase::BetweenFrames),
                Turn::Finished => return Ok(Phase::Finished),
            }
            watch.turn(machine);
        }
        match strategy.run(machine, core, watch)? {
            Exit::Switch => running = false,
            Exit::OutOfFuel => return Ok(Phase::Running),
        }
    }
}
// ANCHOR_END: run_loop
