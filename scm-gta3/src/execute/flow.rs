//! Jumps and subroutines. A GOSUB saves only where to go on: the subroutine shares its caller's
//! locals and compare flag, and that is how it gets arguments and gives results.

use scm_gta3_format::Game;
use scm_gta3_format::container::{Form, MAIN};
use scm_gta3_format::operand::Statement;
use vm_core::{Fault, Flow, Position, Step, fault};

use crate::instruction::{Target, operands};
use crate::machine::Scm;
use crate::schedule::ReturnAddress;

impl Scm {
    #[inline(always)]
    pub(crate) fn jump(&mut self, target: Target) -> Step {
        match target {
            Target::Near(offset) => Ok(Flow::jump(offset)),
            Target::Far(label) => {
                let label = self.load(label)?;
                self.jump_to_label(label)
            }
        }
    }

    #[inline(never)]
    pub(super) fn jump_to_label(&mut self, label: i32) -> Step {
        let target = self.label_target(label)?;
        Ok(self.go_to(target))
    }

    /// Where a label leads from the running script's block.
    pub(super) fn label_target(&self, label: i32) -> Result<Position, Fault> {
        let from = self.state.registers.pc.code;
        let target = self.program.image.target(from, label);
        target.ok_or_else(|| self.label_leads_nowhere(label))
    }

    #[cold]
    fn label_leads_nowhere(&self, label: i32) -> Fault {
        let image = &self.program.image;
        let is_in_main_block = self.state.registers.pc.code == MAIN;
        let why = match image.form {
            Form::Cleo if label >= 0 => "is in the game's main block, not in this CLEO script",
            Form::MainScm(_) if label < 0 && is_in_main_block => {
                "is a mission's label, but this is the main block"
            }
            _ if label < 0 => "is past the end of this script",
            _ => &format!("is past the main block's {} bytes", image.block(MAIN).end),
        };
        fault!("jump outside the image: {label} {why}")
    }

    /// Going to another block is the scheduler's business, though the same script keeps the turn.
    #[inline(always)]
    pub(super) fn go_to(&mut self, target: Position) -> Flow {
        if target.code == self.state.registers.pc.code {
            return Flow::jump(target.offset);
        }
        self.state.registers.pc = target;
        Flow::Switch
    }

    #[inline(always)]
    pub(crate) fn gosub(&mut self, target: Target) -> Step {
        let pc = self.state.registers.pc;
        self.push_return_address(ReturnAddress {
            pc,
            has_call_frame: false,
        })?;
        self.jump(target)
    }

    #[inline(always)]
    pub(super) fn push_return_address(&mut self, address: ReturnAddress) -> Result<(), Fault> {
        let gosub_stack = &mut self.state.registers.gosub_stack;
        if gosub_stack.len() >= self.game.gosub_depth() {
            return Err(gosub_overflow(self.game));
        }
        gosub_stack.push(address);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn return_to_caller(&mut self) -> Step {
        let Some(caller) = self.state.registers.gosub_stack.pop() else {
            return Err(Fault::new("RETURN with no GOSUB pending"));
        };
        if caller.has_call_frame {
            self.leave_stories_function()?;
        }
        Ok(self.go_to(caller.pc))
    }
}

#[cold]
fn gosub_overflow(game: Game) -> Fault {
    let depth = game.gosub_depth();
    fault!("GOSUB stack overflow: {game} keeps {depth} return addresses")
}

pub(crate) fn gosub_if_false(vm: &mut Scm, statement: &Statement) -> Step {
    let [label] = operands(statement);
    if vm.state.registers.condition.flag {
        return Ok(Flow::Next);
    }
    vm.gosub(Target::Far(label.rvalue()?))
}

pub(crate) fn return_if_true(vm: &mut Scm, _: &Statement) -> Step {
    if vm.state.registers.condition.flag {
        vm.return_to_caller()
    } else {
        Ok(Flow::Next)
    }
}

pub(crate) fn return_if_false(vm: &mut Scm, _: &Statement) -> Step {
    if vm.state.registers.condition.flag {
        Ok(Flow::Next)
    } else {
        vm.return_to_caller()
    }
}

pub(crate) fn return_true(vm: &mut Scm, statement: &Statement) -> Step {
    return_with(vm, statement, true)
}

pub(crate) fn return_false(vm: &mut Scm, statement: &Statement) -> Step {
    return_with(vm, statement, false)
}

/// Only in the Stories games do these two return. Before them they are tests with a fixed result.
fn return_with(vm: &mut Scm, statement: &Statement, result: bool) -> Step {
    vm.record_test(statement, result)?;
    if vm.game.is_stories() {
        vm.return_to_caller()
    } else {
        Ok(Flow::Next)
    }
}
