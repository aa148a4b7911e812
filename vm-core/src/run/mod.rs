//! The one run loop. No handler calls it, so a machine can pause between any two instructions.

mod driver;
mod observer;
mod options;
mod ring;
mod runner;
mod saving;
mod session;
mod snapshot;
mod state;

use serde::{Deserialize, Serialize};

pub use self::observer::Observer;
pub(crate) use self::observer::Watch;
pub use self::options::Options;
use self::ring::Ring;
pub use self::runner::Runner;
pub(crate) use self::saving::Saver;
pub use self::session::{Pause, Session};
pub(crate) use self::state::{Progress, State};
use crate::dispatch::{Exit, Strategy};
use crate::{Fault, Halt, Machine, Position, Turn, fault};

/// The loop's own registers.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Core {
    /// The next instruction, while a thread is running.
    pub(crate) at: Position,
    /// How many more instructions may run before the loop must pause.
    #[serde(skip)]
    pub(crate) fuel: u64,
    pub(crate) ring: Ring,
}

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

impl Core {
    /// Accounts for a straight stretch of instructions.
    #[inline(always)]
    pub(crate) fn count(&mut self, start: Position, instructions: u8) {
        self.fuel -= u64::from(instructions);
        self.ring.push(start, instructions);
    }

    /// Whether there is a reason not to fetch another instruction.
    #[inline]
    pub(crate) fn boundary<M: Machine>(&mut self, machine: &mut M) -> Result<Option<Exit>, Fault> {
        let (offset, length) = (self.at.offset as usize, machine.code(self.at.code).len());
        if offset < length {
            Ok((self.fuel == 0).then_some(Exit::OutOfFuel))
        } else if offset == length {
            machine.end_of_code().map(|()| Some(Exit::Switch))
        } else {
            Err(fault!(
                "jump to offset {}, outside the code's {length} bytes",
                self.at.offset as i32
            ))
        }
    }
}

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
