//! What each instruction does. Those that run most are here; the rest are services, or requests to the world.

mod flow;
mod format;
mod maths;
mod scripts;
mod services;
mod text;
mod world;

use vm_core::{Flow, Step};

pub(crate) use self::flow::{Function, Switching};
pub(crate) use self::services::Service;
pub(crate) use self::world::World;
use crate::instruction::{
    AndOr, Assign, Branch, Calculate, Compare, Execute, Gosub, Goto, Other, Return, Wait,
};
use crate::machine::Scm;
use crate::operand::CELL;
use crate::operation::Operation;

// ANCHOR: assign
impl Execute for Assign {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        let (target, source) = (vm.locate(self.target, CELL)?, vm.value(self.source)?);
        let result = self
            .arithmetic
            .try_apply(vm.state.memory.get(target), source)?;
        Ok(vm.state.memory.store(target, &result.to_le_bytes()))
    }
}
// ANCHOR_END: assign

impl Execute for Calculate {
    fn execute(&self, vm: &mut Scm) -> Step {
        let (a, b) = (vm.value(self.sources[0])?, vm.value(self.sources[1])?);
        vm.store(self.target, self.arithmetic.try_apply(a, b)?)
    }
}

impl Execute for AndOr {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        let operand = vm.value(self.0)?;
        vm.state.registers.condition = vm.state.registers.condition.open(vm.game, operand)?;
        Ok(Flow::Next)
    }
}

impl Execute for Compare {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        let result = self
            .relation
            .holds(vm.value(self.left)?, vm.value(self.right)?);
        vm.state.registers.condition.record(result != self.negated);
        Ok(Flow::Next)
    }
}

impl Execute for Branch {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        if vm.state.registers.condition.flag == self.when {
            vm.jump(self.target)
        } else {
            Ok(Flow::Next)
        }
    }
}

impl Execute for Goto {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        vm.jump(self.0)
    }
}

impl Execute for Gosub {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        vm.gosub(self.0)
    }
}

impl Execute for Return {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        vm.return_to_caller()
    }
}

impl Execute for Wait {
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step {
        vm.value(self.0).map(|milliseconds| vm.wait(milliseconds))
    }
}

impl Execute for Other {
    /// These may store several results, so whether one of them reached code is asked once, afterwards.
    #[inline(never)]
    fn execute(&self, vm: &mut Scm) -> Step {
        let reach = vm.state.memory.reach();
        let flow = match self.0.command.operation {
            Operation::Service(service) => (service.run)(vm, &self.0)?,
            _ => world::ask(vm, &self.0)?,
        };
        Ok(if flow == Flow::Next && vm.state.memory.reach() != reach {
            Flow::Rewrote
        } else {
            flow
        })
    }
}
