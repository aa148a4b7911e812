//! Jumps, subroutines, functions and SWITCH tables.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Flow, Position, Step, fault};

use crate::condition::Condition;
use crate::container::{Form, MAIN};
use crate::instruction::Target;
use crate::limits::{FUNCTION_DEPTH, PENDING_FUNCTIONS};
use crate::machine::Scm;
use crate::operand::{CELL, Statement, Variable};
use crate::schedule::Caller;

/// A pending CALL of the Stories games, or CLEO_CALL.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Function {
    /// The caller's locals that the function cannot see.
    hidden: Vec<u8>,
    /// The caller's variables that take the results.
    pub outputs: Vec<Variable>,
    /// Stories: the results are the locals after this many inputs.
    inputs: u8,
    inverts_flag: bool,
    /// San Andreas: the call is a test, and this is the caller's list of tests, which its flag will join.
    condition: Option<Condition>,
    /// CLEO: a function has a GOSUB stack of its own, and this is its caller's, with the call on top.
    pub returns: Vec<Caller>,
}

/// A SWITCH whose table goes on in the next command.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Switching {
    value: i32,
    cases_left: i32,
    label: i32,
}

impl Scm {
    #[inline(always)]
    pub(crate) fn jump(&mut self, target: Target) -> Step {
        match target {
            Target::Near(offset) => Ok(Flow::jump(offset)),
            Target::Far(label) => self
                .value(label)
                .and_then(|label| self.jump_to_label(label)),
        }
    }

    #[inline(never)]
    fn jump_to_label(&mut self, label: i32) -> Step {
        self.resolve(label).map(|at| self.go(at))
    }

    pub(super) fn resolve(&self, label: i32) -> Result<Position, Fault> {
        let (image, from) = (&self.program.image, self.state.registers.at.code);
        image.resolve(from, label).ok_or_else(|| match (&image.form, label < 0) {
            (Form::Cleo, false) => {
                fault!("jump outside the image: {label} is in the game's main block, not in this CLEO script")
            }
            (Form::Whole(_), true) if from == MAIN => {
                fault!("jump outside the image: {label} is a mission's label, but this is the main block")
            }
            (_, true) => fault!("jump outside the image: {label} is past the end of this script"),
            (_, false) => fault!(
                "jump outside the image: {label} is past the main block's {} bytes",
                image.blocks[0].end
            ),
        })
    }

    /// Going to another block is the scheduler's business, though the same script keeps the turn.
    #[inline(always)]
    fn go(&mut self, at: Position) -> Flow {
        if at.code == self.state.registers.at.code {
            return Flow::jump(at.offset);
        }
        self.state.registers.at = at;
        Flow::Switch
    }

    /// A GOSUB saves only where to go on. Locals and the compare flag are shared with the subroutine.
    #[inline(always)]
    pub(crate) fn gosub(&mut self, target: Target) -> Step {
        self.push_caller(false)?;
        self.jump(target)
    }

    #[inline(always)]
    fn push_caller(&mut self, is_function: bool) -> Result<(), Fault> {
        let (registers, depth) = (&mut self.state.registers, self.game.gosub_depth());
        if registers.returns.len() >= depth {
            return Err(overflow(self.game));
        }
        registers.returns.push(Caller {
            at: registers.at,
            is_function,
        });
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn return_to_caller(&mut self) -> Step {
        let caller = self
            .state
            .registers
            .returns
            .pop()
            .ok_or_else(|| Fault::new("RETURN with no GOSUB pending"))?;
        if caller.is_function {
            self.leave_stories_function()?;
        }
        Ok(self.go(caller.at))
    }

    /// The locals without the timers.
    fn frame(&mut self) -> &mut [u8] {
        &mut self.state.memory.locals()[..usize::from(self.game.locals()) * CELL]
    }

    #[inline(never)]
    fn leave_stories_function(&mut self) -> Result<(), Fault> {
        let function = self
            .script()
            .functions
            .pop()
            .ok_or_else(|| fault!("RETURN with no CALL pending"))?;
        let cells = self
            .frame()
            .as_chunks()
            .0
            .iter()
            .map(|&cell| i32::from_le_bytes(cell));
        let results: Vec<_> = cells
            .skip(function.inputs.into())
            .take(function.outputs.len())
            .collect();
        self.leave(&function, &results)
    }

    /// Moves the locals down, so that the function's first is the caller's `hidden`th, and passes the inputs.
    fn enter(
        &mut self,
        call: &Statement,
        first: usize,
        inputs: usize,
        hidden: usize,
    ) -> Result<Function, Fault> {
        let values = self.values(call, first..first + inputs)?;
        let outputs = (first + inputs..call.operands.len()).map(|index| call.variable(index));
        let outputs = outputs.collect::<Result<Vec<_>, _>>()?;
        let frame = self.frame();
        if hidden.max(inputs) * CELL > frame.len() {
            return Err(fault!(
                "{} needs more locals than a script has",
                call.command.name
            ));
        }
        let kept = frame[..hidden * CELL].to_vec();
        frame[..kept.len()].fill(0);
        frame.rotate_left(kept.len());
        frame
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(values)
            .for_each(|(cell, value)| *cell = value.to_le_bytes());
        Ok(Function {
            hidden: kept,
            outputs,
            inputs: inputs as u8,
            inverts_flag: false,
            condition: None,
            returns: Vec::new(),
        })
    }

    fn leave(&mut self, function: &Function, results: &[i32]) -> Result<(), Fault> {
        let condition = &mut self.state.registers.condition;
        condition.flag ^= function.inverts_flag;
        if let Some(callers) = function.condition {
            let result = std::mem::replace(condition, callers).flag;
            condition.record(result);
        }
        let frame = self.frame();
        let hidden = function
            .hidden
            .get(..frame.len())
            .unwrap_or(&function.hidden);
        frame.rotate_right(hidden.len());
        frame[..hidden.len()].copy_from_slice(hidden);
        for (&output, &result) in function.outputs.iter().zip(results) {
            // One instruction cannot both jump and have decoded code thrown away.
            let slot = self.locate(output, CELL)?;
            if !self.state.memory.is_plain(slot, CELL) {
                return Err(fault!(
                    "a function's result cannot be stored over code, as {output} is"
                ));
            }
            self.state.memory.set(slot, result);
        }
        Ok(())
    }
}

#[cold]
fn overflow(game: crate::Game) -> Fault {
    fault!(
        "GOSUB stack overflow: {game} keeps {} return addresses",
        game.gosub_depth()
    )
}

pub(super) fn stories_call(vm: &mut Scm, call: &Statement) -> Step {
    let [inputs, _, hidden, label] = vm.ints(call)?;
    let target = vm.resolve(label)?;
    let function = vm.enter(call, 4, inputs as usize, hidden as usize)?;
    vm.push_caller(true)?;
    vm.script().functions.push(Function {
        inverts_flag: call.command.name == "CALLNOT",
        ..function
    });
    Ok(vm.go(target))
}

pub(super) fn cleo_call(vm: &mut Scm, call: &Statement) -> Step {
    let [label, inputs] = vm.ints(call)?;
    if !(0..=call.operands.len() as i32 - 2).contains(&inputs) {
        return Err(fault!(
            "CLEO_CALL says that it has {inputs} inputs, but has {} arguments",
            call.operands.len() - 2
        ));
    }
    let depth = FUNCTION_DEPTH.min(PENDING_FUNCTIONS / vm.state.scripts.list.len().max(1));
    if vm.script().functions.len() >= depth {
        return Err(fault!("CLEO_CALL overflow: {depth} calls are pending"));
    }
    let target = vm.resolve(label)?;
    let function = vm.enter(call, 2, inputs as usize, vm.game.locals().into())?;
    let mut returns = std::mem::take(&mut vm.state.registers.returns);
    returns.push(Caller {
        at: vm.state.registers.at,
        is_function: false,
    });
    let condition = call
        .command
        .is_test
        .then(|| std::mem::take(&mut vm.state.registers.condition));
    let inverts_flag = call.command.is_test && call.negated;
    vm.script().functions.push(Function {
        returns,
        condition,
        inverts_flag,
        ..function
    });
    Ok(vm.go(target))
}

pub(super) fn cleo_return(vm: &mut Scm, statement: &Statement) -> Step {
    let results = vm.values(statement, 1..statement.operands.len())?;
    let mut function = vm
        .script()
        .functions
        .pop()
        .ok_or_else(|| fault!("CLEO_RETURN with no CLEO_CALL pending"))?;
    vm.leave(&function, &results)?;
    std::mem::swap(&mut vm.state.registers.returns, &mut function.returns);
    vm.return_to_caller()
}

pub(super) fn gosub_if_false(vm: &mut Scm, statement: &Statement) -> Step {
    if vm.state.registers.condition.flag {
        Ok(Flow::Next)
    } else {
        vm.gosub(Target::Far(statement.value(0)?))
    }
}

pub(super) fn return_if(vm: &mut Scm, flag: bool) -> Step {
    if vm.state.registers.condition.flag == flag {
        vm.return_to_caller()
    } else {
        Ok(Flow::Next)
    }
}

/// Only in the Stories games do RETURN_TRUE and RETURN_FALSE return. Before them they are constant tests.
pub(super) fn return_with(vm: &mut Scm, statement: &Statement, result: bool) -> Step {
    vm.test(statement, result)?;
    if vm.game.is_stories() {
        vm.return_to_caller()
    } else {
        Ok(Flow::Next)
    }
}

pub(super) fn switch_start(vm: &mut Scm, table: &Statement) -> Step {
    let [value, cases_left, _, label] = vm.ints(table)?;
    search(
        vm,
        Switching {
            value,
            cases_left,
            label,
        },
        table,
        4,
    )
}

pub(super) fn switch_continued(vm: &mut Scm, table: &Statement) -> Step {
    let switching = vm
        .script()
        .switching
        .take()
        .ok_or_else(|| fault!("SWITCH_CONTINUED with no SWITCH_START"))?;
    search(vm, switching, table, 0)
}

/// The count says where the padding starts, since -1 may be a real case.
fn search(vm: &mut Scm, mut switching: Switching, table: &Statement, first: usize) -> Step {
    for case in (first..table.operands.len())
        .step_by(2)
        .take(switching.cases_left.max(0) as usize)
    {
        if vm.int(table, case)? == switching.value {
            switching.label = vm.int(table, case + 1)?;
        }
        switching.cases_left -= 1;
    }
    if switching.cases_left <= 0 {
        return vm.jump_to_label(switching.label);
    }
    vm.script().switching = Some(switching);
    Ok(Flow::Next)
}
