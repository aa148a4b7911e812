//! The `fused` strategy's instructions. Nearly half of what a v6 game runs is pushes, so a fusion
//! here is a whole statement: its pushes and operators become an expression over resolved
//! variables, and the store, branch or call that ends it takes the result without the stack.

mod formula;
mod select;
mod sum;
mod test;
mod tree;

use scumm_engine::scripts;
use scumm_engine::variables::{VarIndex, Variables};
use vm_core::{CodeId, Decoded, Fault, Flow, Predecode, Receiver, Step};

use self::formula::Formula;
use self::sum::{Sum, Term};
use self::test::{Order, Test};
use self::tree::DEPTH;
use crate::instruction::{Execute, Instruction};
use crate::machine::Scumm6;

// ANCHOR: fused
/// A `u32` is where to jump to if the test holds.
#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Fused {
    /// `v = w + 1`, `v = 7`, `v++`.
    Copy(VarIndex, Term),
    /// `v = (w * 5 + x) & 255`.
    SetSum(VarIndex, Sum),
    /// Any other assignment.
    Set(VarIndex, Formula),
    /// `array[i] = ...`, for the array whose number is in a variable.
    SetElement(VarIndex, Term, Formula),
    /// `if (a < b)`, `if (a)`.
    If(Test, u32),
    /// `if (a < b && c == d)`: both tests hold, or with `false` not both.
    IfBoth([Test; 2], bool, u32),
    /// Any other condition.
    IfFormula(Formula, Order, Term, u32),
    /// A loop's step and its test.
    CopyIf(VarIndex, Term, Test, u32),
    /// A loop's step and its way back.
    SetJump(VarIndex, Sum, u32),
    /// The same, with the assignment that comes before them.
    SetCopyJump(VarIndex, Sum, VarIndex, Term, u32),
    /// A start whose list never touches the stack.
    Start(Start),
    /// Arguments, and the instruction that takes them.
    Call(Box<[Formula]>, Box<Instruction>),
    /// An assignment that uses up the top of the stack: what an earlier call left there.
    PopSet(VarIndex, Formula),
    /// A condition that does.
    PopIf(Formula, Order, Term, u32),
    Jump(u32),
    BreakHere,
    Stop,
}
// ANCHOR_END: fused

/// The most arguments of a fused start. A list of a fixed length is copied without a loop or a
/// call.
const ARGUMENTS: usize = 4;

#[derive(Debug)]
pub(crate) struct Start {
    /// A value that waits on the stack while the script runs.
    waiting: Option<Term>,
    script: Term,
    flags: scripts::Start,
    arguments: Box<[Sum]>,
}

impl Predecode for Scumm6 {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        instruction.hand_to(receiver)
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        select::select(window, &self.engine.vars)
    }

    /// Each arm makes its own `Step`, so that the compiler can send it straight to the right place
    /// in the run loop. One `Ok` around the match costs a second test for every instruction.
    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        // Near the top of the stack, the pushes that a fusion skips might have overflowed it.
        if !self.stack.has_room(DEPTH) {
            return decline();
        }
        let vars = &mut self.engine.vars;
        match fused {
            Fused::Copy(to, from) => set(vars, *to, from.value(vars)),
            Fused::SetSum(to, sum) => set(vars, *to, sum.value(vars)),
            Fused::If(test, target) => jump_if(test.holds(vars), *target),
            Fused::IfBoth([a, b], when, target) => {
                jump_if((a.holds(vars) & b.holds(vars)) == *when, *target)
            }
            Fused::CopyIf(to, from, test, target) => {
                vars[*to] = from.value(vars);
                jump_if(test.holds(vars), *target)
            }
            Fused::SetJump(to, sum, target) => {
                vars[*to] = sum.value(vars);
                Ok(Flow::jump(*target))
            }
            Fused::SetCopyJump(first, sum, second, from, target) => {
                vars[*first] = sum.value(vars);
                vars[*second] = from.value(vars);
                Ok(Flow::jump(*target))
            }
            Fused::Set(to, formula) | Fused::PopSet(to, formula) => {
                let Some(value) = formula.value(self) else {
                    return decline();
                };
                self.stack
                    .discard(matches!(fused, Fused::PopSet(..)).into());
                set(&mut self.engine.vars, *to, value)
            }
            Fused::IfFormula(formula, order, term, target) => {
                let Some(value) = formula.value(self) else {
                    return decline();
                };
                jump_if(order.holds(value, term.value(&self.engine.vars)), *target)
            }
            Fused::PopIf(formula, order, term, target) => {
                let Some(value) = formula.nested_value(self) else {
                    return decline();
                };
                self.stack.discard(1);
                jump_if(order.holds(value, term.value(&self.engine.vars)), *target)
            }
            Fused::SetElement(array, index, formula) => {
                let Some(value) = formula.value(self) else {
                    return decline();
                };
                let (array, index) = (self.engine.vars[*array], index.value(&self.engine.vars));
                match self
                    .arrays
                    .set(&mut self.engine.strings, array, 0, index, value)
                {
                    Some(()) => Ok(Flow::Next),
                    None => decline(),
                }
            }
            Fused::Jump(target) => Ok(Flow::jump(*target)),
            Fused::BreakHere => Ok(self.engine.break_here()),
            Fused::Stop => rebuilt(self.engine.end_script()),
            Fused::Start(start) => {
                self.fused_start(start)?;
                Ok(self.engine.flow())
            }
            Fused::Call(arguments, instruction) => rebuilt(self.fused_call(arguments, instruction)),
        }
    }
}

#[inline(always)]
fn set(vars: &mut Variables, to: VarIndex, value: i32) -> Step {
    vars[to] = value;
    Ok(Flow::Next)
}

#[inline(always)]
fn jump_if(holds: bool, target: u32) -> Step {
    if holds {
        Ok(Flow::jump(target))
    } else {
        Ok(Flow::Next)
    }
}

#[inline(always)]
fn decline() -> Step {
    Ok(Flow::Decline)
}

/// A `Step` that comes back from a call lies in memory. Passing it on as it is would put those of
/// every other arm there too.
#[inline(always)]
fn rebuilt(step: Step) -> Step {
    match step? {
        Flow::Next => Ok(Flow::Next),
        other => Ok(other),
    }
}

impl Scumm6 {
    #[inline(never)]
    fn fused_start(
        &mut self,
        Start {
            waiting,
            script,
            flags,
            arguments,
        }: &Start,
    ) -> Result<(), Fault> {
        let vars = &self.engine.vars;
        if let Some(term) = waiting {
            self.stack.push(term.value(vars))?;
        }
        // Locals start at 0, so padding the list changes nothing.
        let values: [_; ARGUMENTS] =
            std::array::from_fn(|n| arguments.get(n).map_or(0, |sum| sum.value(vars)));
        self.engine
            .start_script(script.value(vars), *flags, &values)
    }

    #[inline(never)]
    fn fused_call(&mut self, arguments: &[Formula], instruction: &Instruction) -> Step {
        for (pushed, argument) in arguments.iter().enumerate() {
            let Some(value) = argument.value(self) else {
                self.stack.discard(pushed);
                return Ok(Flow::Decline);
            };
            self.stack.push(value)?;
        }
        instruction.execute(self)
    }
}
