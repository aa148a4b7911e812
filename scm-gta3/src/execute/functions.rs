//! Functions, which unlike subroutines have locals of their own: CALL in the Stories games, and
//! CLEO_CALL in the others.
//!
//! Both work as a *register window* does. The caller's first locals are put away in a call frame,
//! and the rest slide down, so that the function's own start at 0. CLEO puts all of them away.

use scm_gta3_format::operand::{CELL, Statement};
use vm_core::{Fault, Machine, Step, fault};

use crate::instruction::{OperandRef, operands, start_of_list};
use crate::limits::{FUNCTION_DEPTH, PENDING_FUNCTIONS};
use crate::machine::Scm;
use crate::schedule::{CallFrame, ReturnAddress};
use crate::variables::{Address, Owner, Value};

pub(crate) fn call(vm: &mut Scm, statement: &Statement) -> Step {
    call_stories_function(vm, statement, false)
}

pub(crate) fn call_not(vm: &mut Scm, statement: &Statement) -> Step {
    call_stories_function(vm, statement, true)
}

fn call_stories_function(vm: &mut Scm, statement: &Statement, inverts_flag: bool) -> Step {
    // The decoder has used the two counts to find the end of the list.
    let [input_count, _output_count, first_local, label] = operands(statement);
    let input_count = vm.int(input_count)? as usize;
    let first_local = vm.int(first_local)? as usize;
    let label = vm.int(label)?;
    let target = vm.label_target(label)?;

    let values = start_of_list(statement).onward();
    let (inputs, outputs) = values.split_at(input_count);
    let mut call_frame = vm.enter_function(statement, inputs, outputs, first_local)?;
    call_frame.inverts_flag = inverts_flag;

    let pc = vm.state.registers.pc;
    vm.push_return_address(ReturnAddress {
        pc,
        has_call_frame: true,
    })?;
    vm.script().call_frames.push(call_frame);
    Ok(vm.go_to(target))
}

pub(crate) fn cleo_call(vm: &mut Scm, statement: &Statement) -> Step {
    let [label, input_count] = operands(statement);
    let label = vm.int(label)?;
    let input_count = vm.int(input_count)?;

    let values = start_of_list(statement).onward();
    let Some((inputs, outputs)) = values.split_at_checked(input_count as usize) else {
        let given = values.len();
        return Err(fault!(
            "CLEO_CALL says that it has {input_count} inputs, but has {given} arguments"
        ));
    };
    check_cleo_depth(vm)?;
    let target = vm.label_target(label)?;

    let all_locals = vm.game.locals().into();
    let mut call_frame = vm.enter_function(statement, inputs, outputs, all_locals)?;

    // The function starts with an empty GOSUB stack, and if the call is a test, with no open list.
    let registers = &mut vm.state.registers;
    registers.gosub_stack.push(ReturnAddress {
        pc: registers.pc,
        has_call_frame: false,
    });
    call_frame.saved_gosub_stack = std::mem::take(&mut registers.gosub_stack);
    if statement.command.is_test {
        call_frame.saved_condition = Some(std::mem::take(&mut registers.condition));
        call_frame.inverts_flag = statement.negated;
    }

    vm.script().call_frames.push(call_frame);
    Ok(vm.go_to(target))
}

/// The more scripts there are, the fewer calls each may have, so that memory stays bounded.
fn check_cleo_depth(vm: &mut Scm) -> Result<(), Fault> {
    let scripts = vm.state.scripts.list.len().max(1);
    let depth = FUNCTION_DEPTH.min(PENDING_FUNCTIONS / scripts);
    if vm.script().call_frames.len() >= depth {
        return Err(fault!("CLEO_CALL overflow: {depth} calls are pending"));
    }
    Ok(())
}

/// The results are read before the caller's locals come back, and stored after.
pub(crate) fn cleo_return(vm: &mut Scm, statement: &Statement) -> Step {
    let results = vm.values(&start_of_list(statement).onward())?;
    let Some(call_frame) = vm.script().call_frames.pop() else {
        return Err(fault!("CLEO_RETURN with no CLEO_CALL pending"));
    };

    vm.leave_function(&call_frame, &results)?;
    vm.state.registers.gosub_stack = call_frame.saved_gosub_stack;
    vm.return_to_caller()
}

impl Scm {
    /// The bytes of the running script's locals, without its timers, which no call moves.
    fn window(&mut self) -> &mut [u8] {
        let length = usize::from(self.game.locals()) * CELL;
        &mut self.state.memory.locals()[..length]
    }

    /// Slides the locals down, so that the caller's `first_local` becomes the function's local 0,
    /// and passes the inputs there. The call frame that it gives can undo this.
    fn enter_function(
        &mut self,
        call: &Statement,
        inputs: &[OperandRef],
        outputs: &[OperandRef],
        first_local: usize,
    ) -> Result<CallFrame, Fault> {
        let arguments = self.values(inputs)?;
        let mut call_frame = CallFrame {
            input_count: inputs.len() as u8,
            ..CallFrame::default()
        };
        for output in outputs {
            call_frame.outputs.push(output.variable()?);
        }

        if first_local.max(inputs.len()) > self.game.locals().into() {
            let name = call.command.name;
            return Err(fault!("{name} needs more locals than a script has"));
        }

        let hidden_bytes = first_local * CELL;
        let window = self.window();
        call_frame.saved_locals = window[..hidden_bytes].to_vec();
        window[..hidden_bytes].fill(0);
        window.rotate_left(hidden_bytes);

        for (number, argument) in (0..).zip(arguments) {
            self.write(&running_local(number), argument)?;
        }
        Ok(call_frame)
    }

    /// What RETURN does after a CALL. The results are in the function's locals, after its inputs.
    #[inline(never)]
    pub(super) fn leave_stories_function(&mut self) -> Result<(), Fault> {
        let Some(call_frame) = self.script().call_frames.pop() else {
            return Err(fault!("RETURN with no CALL pending"));
        };

        let after_inputs = u16::from(call_frame.input_count)..self.game.locals();
        let mut results = Vec::new();
        for number in after_inputs.take(call_frame.outputs.len()) {
            results.push(self.read(&running_local(number))?);
        }
        self.leave_function(&call_frame, &results)
    }

    /// Gives the caller back its compare flag and its locals, and stores the results.
    fn leave_function(&mut self, call_frame: &CallFrame, results: &[Value]) -> Result<(), Fault> {
        let condition = &mut self.state.registers.condition;
        condition.flag ^= call_frame.inverts_flag;
        if let Some(saved_condition) = call_frame.saved_condition {
            let result = condition.flag;
            *condition = saved_condition;
            condition.record(result);
        }

        // Only a damaged save could hold more than fits.
        let window = self.window();
        let hidden_bytes = call_frame.saved_locals.len().min(window.len());
        window.rotate_right(hidden_bytes);
        window[..hidden_bytes].copy_from_slice(&call_frame.saved_locals[..hidden_bytes]);

        for (&output, &result) in call_frame.outputs.iter().zip(results) {
            // One instruction cannot both jump and have decoded code thrown away.
            let address = self.resolve(output)?;
            if !self.is_data(address) {
                return Err(fault!(
                    "a function's result cannot be stored over code, as {output} is"
                ));
            }
            self.write(&address, result)?;
        }
        Ok(())
    }
}

fn running_local(number: u16) -> Address {
    Address::Local {
        owner: Owner::Running,
        number,
    }
}
