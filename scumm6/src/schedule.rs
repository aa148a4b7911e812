//! Who runs next. The engine decides, as in v5; here is how v6 starts, yields and waits.

use scumm_engine::limits::ARGUMENTS;
use scumm_engine::scripts;
use vm_core::{Fault, Flow, Step, Turn};

use crate::Scumm6;
use crate::instruction::{BreakHere, DelayFrames, Execute, Inline, Start, Stop};
use crate::state::Own;

const RESISTS_FREEZE: i32 = 1;
pub(crate) const RECURSIVE: i32 = 2;

#[inline(always)]
pub(crate) fn start_flags(flags: i32) -> scripts::Start {
    scripts::Start {
        resists_freeze: flags & RESISTS_FREEZE != 0,
        recursive: flags & RECURSIVE != 0,
    }
}

impl Execute for Start {
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let arguments = vm.stack.pop_list::<ARGUMENTS>()?;
        let script = vm.stack.pop()?;
        let flags = self.flags.map_or_else(|| vm.stack.pop(), Ok)?;
        vm.engine
            .start_script(script, start_flags(flags), &arguments)?;
        Ok(vm.engine.flow())
    }
}

impl Execute for Stop {
    #[inline]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        vm.engine.end_script()
    }
}

impl Execute for BreakHere {
    #[inline]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        Ok(vm.engine.break_here())
    }
}

impl Execute for DelayFrames {
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let left = vm.engine.frames_left();
        *left = if *left == 0 {
            vm.stack.pop()? as u16
        } else {
            *left - 1
        };
        // The instruction is one byte long, so it starts just behind the program counter.
        Ok(if *left == 0 {
            Flow::Next
        } else {
            vm.engine.break_and_retry(vm.engine.pc() - 1)
        })
    }
}

impl Scumm6 {
    /// The stack is not part of any script, so nothing of it is put away or fetched at a switch.
    #[inline]
    pub(crate) fn next_turn(&mut self) -> Result<Turn, Fault> {
        let Scumm6 {
            engine,
            stack,
            arrays,
            selected,
        } = self;
        engine.schedule(&mut Own {
            stack,
            arrays,
            selected,
        })
    }

    pub(crate) fn sleep(&mut self, count: i32, jiffies_each: i32) {
        self.engine.delay(count.wrapping_mul(jiffies_each));
    }

    /// A wait that has popped an argument cannot simply run again, so it names where to go back to.
    pub(crate) fn wait_if(&mut self, busy: bool, inline: &Inline) {
        if busy {
            self.engine.break_and_retry(inline.target());
        }
    }
}
