//! Who runs next? The runner decides. GameMaker has no threads: the runner sends one event after
//! another to its instances, and each runs to its end.
//!
//! The one complication is that code can set off events itself. `instance_create` does not return
//! until the new instance's Create event has run. So the machine suspends the running call, lets
//! the runner have its way, and resumes the call when the runner says so.

use gmbc16_runner::error::Result;
use gmbc16_runner::events::{self, Next};
use gmbc16_runner::game::CodeId;
use vm_core::{Flow, Position, Turn};

use crate::machine::Gmbc16;

/// Goes on with the running code, or else with whatever the runner needs next.
#[inline]
pub(crate) fn next_turn(vm: &mut Gmbc16) -> Result<Turn> {
    if !vm.running
        && let Some(pause) = ask_runner(vm)?
    {
        return Ok(pause);
    }
    Ok(Turn::Run(Position {
        code: vm_core::CodeId(vm.call.code),
        offset: vm.pc,
    }))
}

/// Sets some code running, or else gives the reason why there is none.
fn ask_runner(vm: &mut Gmbc16) -> Result<Option<Turn>> {
    while !vm.running {
        match events::next(&mut vm.runner)? {
            Next::Start(code) => start(vm, code)?,
            Next::Resume => vm.running = vm.return_to_caller(),
            Next::EndOfFrame => return Ok(Some(Turn::EndOfFrame)),
            Next::Finished => return Ok(Some(Turn::Finished)),
        }
    }
    Ok(None)
}

/// Starts an event, as a call without arguments and without a caller to return to.
#[inline]
fn start(vm: &mut Gmbc16, code: CodeId) -> Result<()> {
    let layout = vm.links.layout(code);
    let bottom = vm.open_arguments(layout, 0)?;
    vm.enter(code, layout, bottom, 0);
    vm.runner.context.depth = vm.callers.len() as u32;
    vm.running = true;
    Ok(())
}

/// Sets the running code aside until the events that it has set off are over.
pub(crate) fn suspend(vm: &mut Gmbc16) -> Flow {
    vm.push_caller();
    events::suspend(&mut vm.runner);
    vm.running = false;
    Flow::Switch
}
