//! `decode`: fetch, decode and execute at every step, as the original engines do.

use super::{Exit, Strategy};
use crate::run::{Core, Watch};
use crate::{Fault, Flow, Machine, decode_at};

pub(crate) struct DecodeEachStep;

// ANCHOR: strategy
impl<M: Machine> Strategy<M> for DecodeEachStep {
    fn run(&mut self, machine: &mut M, core: &mut Core, watch: &mut impl Watch<M>) -> Result<Exit, Fault> {
        loop {
            if let Some(exit) = core.boundary(machine)? {
                return Ok(exit);
            }
            if step(machine, core, watch)? == Flow::Switch {
                return Ok(Exit::Switch);
            }
        }
    }
}

/// Runs the one instruction at the core's position.
#[inline(never)]
pub(super) fn step<M: Machine>(
    machine: &mut M,
    core: &mut Core,
    watch: &mut impl Watch<M>,
) -> Result<Flow, Fault> {
    let at = core.at;
    core.count(at, 1);
    let flow = decode_at(machine, at).and_then(|decoded| {
        core.at.offset = decoded.next;
        machine.set_pc(decoded.next);
        machine.execute(&decoded.instruction)
    });
    watch.ran(machine, at, 1);
    if let Ok(Flow::Jump(target)) = flow {
        core.at.offset = target;
    }
    flow
}
// ANCHOR_END: strategy
