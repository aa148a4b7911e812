//! The `fused` strategy's instructions. Nearly half of what a v6 game runs is pushes, so a fusion here
//! is a whole statement: its pushes and operators become an expression over resolved variables, and
//! the store, branch or call that ends it takes the result without the stack.

mod formula;
mod select;
mod sum;
mod test;
mod tree;

use scumm_engine::scripts;
use scumm_engine::variables::{Cell, Variables};
use vm_core::{CodeId, Decoded, Fault, Flow, Predecode, Receiver, Step};

use self::formula::Formula;
use self::sum::{Sum, Term};
use self::test::{Order, Test};
use self::tree::DEPTH;
use crate::Scumm6;
use crate::instruction::{Execute, Instruction};

// ANCHOR: fused
/// A `u32` is where to jump to if the test holds.
#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Fused {
    /// `v = w + 1`, `v = 7`, `v++`.
    Copy(Cell, Term),
    /// `v = (w * 5 + x) & 255`.
    SetSum(Cell, Sum),
    /// Any other assignment.
    Set(Cell, Formula),
    /// `array[i] = ...`, for the array whose number is in the cell.
    SetElement(Cell, Term, Formula),
    /// `if (a < b)`, `if (a)`.
    If(Test, u32),
    /// `if (a < b && c == d)`: both tests hold, or with `false` not both.
    IfBoth([Test; 2], bool, u32),
    /// Any other condition.
    IfFormula(Formula, Order, Term, u32),
    /// A loop's step and its test.
    CopyIf(Cell, Term, Test, u32),
    /// A loop's step and its way back.
    CopyJump(Cell, Term, u32),
    /// A start whose list never touches the stack.
    Start(Start),
    /// Arguments, and the instruction that takes them.
    Call(Box<[Formula]>, Box<Instruction>),
    /// An assignment that uses up the top of the stack: what an earlier call left there.
    PopSet(Cell, Formula),
    /// A condition that does.
    PopIf(Formula, Order, Term, u32),
    Jump(u32),
    BreakHere,
    Stop,
}
// ANCHOR_END: fused

/// The most arguments of a fused start. A list of a fixed length is copied without a loop or a call.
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

    // ANCHOR: execute_fused
    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        // Near the top of the stack, the pushes that a fusion skips might have overflowed it.
        if !self.stack.has_room(DEPTH) {
            return Ok(Flow::Decline);
        }
        let vars = &mut self.engine.vars;
        Ok(match fused {
            Fused::Copy(to, from) => set(vars, *to, from.value(vars)),
            Fused::SetSum(to, sum) => set(vars, *to, sum.value(vars)),
            Fused::If(test, target) => jump_if(test.holds(vars), *target),
            // ANCHOR_END: execute_fused
            Fused::IfBoth([a, b], when, target) => jump_if((a.holds(vars) & b.holds(vars)) == *when, *target),
            Fused::CopyIf(to, from, test, target) => {
                set(vars, *to, from.value(vars));
                jump_if(test.holds(vars), *target)
            }
            Fused::CopyJump(to, from, target) => {
                set(vars, *to, from.value(vars));
                Flow::Jump(*target)
            }
            Fused::Set(to, formula) => {
                self.with(formula, |vm, value| Some(set(&mut vm.engine.vars, *to, value)))
            }
            Fused::PopSet(to, formula) => self.with(formula, |vm, value| {
                vm.stack.discard(1);
                Some(set(&mut vm.engine.vars, *to, value))
            }),
            Fused::IfFormula(formula, order, term, target) => self.with(formula, |vm, value| {
                Some(jump_if(order.holds(value, term.value(&vm.engine.vars)), *target))
            }),
            Fused::PopIf(formula, order, term, target) => self.with(formula, |vm, value| {
                vm.stack.discard(1);
                Some(jump_if(order.holds(value, term.value(&vm.engine.vars)), *target))
            }),
            Fused::SetElement(array, index, formula) => self.with(formula, |vm, value| {
                let (array, index) = (vm.engine.vars[*array], index.value(&vm.engine.vars));
                vm.arrays.set(&mut vm.engine.strings, array, 0, index, value).map(|()| Flow::Next)
            }),
            Fused::Jump(target) => Flow::Jump(*target),
            Fused::BreakHere => self.engine.break_here(),
            // A `Step` that comes back from a call lies in memory. Taking it apart here keeps those of
            // all the arms above in registers.
            Fused::Stop => self.engine.end_script().map(|_| Flow::Switch)?,
            Fused::Start(start) => self.fused_start(start).map(|()| self.engine.flow())?,
            Fused::Call(arguments, instruction) => self.fused_call(arguments, instruction)?,
        })
    }
}

#[inline(always)]
fn set(vars: &mut Variables, to: Cell, value: i32) -> Flow {
    vars[to] = value;
    Flow::Next
}

#[inline(always)]
fn jump_if(holds: bool, target: u32) -> Flow {
    if holds { Flow::Jump(target) } else { Flow::Next }
}

impl Scumm6 {
    /// Acts on a formula's value, or declines.
    #[inline(always)]
    fn with(&mut self, formula: &Formula, act: impl FnOnce(&mut Self, i32) -> Option<Flow>) -> Flow {
        formula.value(self).and_then(|value| act(self, value)).unwrap_or(Flow::Decline)
    }

    #[inline(always)]
    fn fused_start(&mut self, Start { waiting, script, flags, arguments }: &Start) -> Result<(), Fault> {
        let vars = &self.engine.vars;
        if let Some(term) = waiting {
            self.stack.push(term.value(vars))?;
        }
        // Locals start at 0, so padding the list changes nothing.
        let values: [_; ARGUMENTS] =
            std::array::from_fn(|n| arguments.get(n).map_or(0, |sum| sum.value(vars)));
        self.engine.start_script(script.value(vars), *flags, &values)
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
