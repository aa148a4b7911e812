//! Instructions with their operands resolved, and common sequences joined.
//!
//! Mode bits and variable words are settled once, here. What is joined comes from the Fate of
//! Atlantis demo's walkthrough: of 206,508 instructions, a store followed by a test or a jump is the
//! commonest pair in which only the second can leave the straight line.

mod branch;
mod formula;
mod select;

use scumm_engine::scripts::Start;
use scumm_engine::variables::{Cell, Var};
use vm_core::{CodeId, Decoded, Flow, Predecode, Receiver, Step};

use self::branch::{Ordered, Within, Zero};
use self::formula::{Formula, Linear};
use crate::Scumm5;
use crate::execute::{Execute, jump_unless};
use crate::instruction::{Instruction, Operator, Place};

// ANCHOR: fused
/// One instruction with nothing left to look up, or a few as one.
#[repr(u8)]
pub enum Fused {
    Set(Set),
    Add(Binary),
    Multiply(Binary),
    Divide(Binary),
    And(Binary),
    Or(Binary),
    Formula(Place, Formula),
    Load { to: Cell, array: Place, index: Cell },
    Store { array: Place, index: Cell, value: Linear },
    Jump(u32),
    Within(Within),
    Ordered(Ordered),
    Zero(Zero),
    Bit { bit: u16, zero: bool, target: u32 },
    SetJump(Set, u32),
    SetWithin(Set, Within),
    SetOrdered(Set, Ordered),
    SetZero(Set, Zero),
    Start { script: Linear, start: Start, arguments: Box<[Linear]> },
    Stop,
    BreakHere,
    Plain(Instruction),
}
// ANCHOR_END: fused

/// `to = value`.
#[derive(Clone, Copy)]
pub struct Set {
    to: Cell,
    value: Linear,
}

/// `to = left ∘ right`, where the variant gives the operator.
#[derive(Clone, Copy)]
pub struct Binary {
    to: Cell,
    left: Linear,
    right: Linear,
}

/// The most arguments that [`Fused::Start`] passes.
const START_ARGUMENTS: usize = 8;

impl Set {
    #[inline(always)]
    fn run(&self, m: &mut Scumm5) {
        m.engine.vars[self.to] = self.value.of(&m.engine.vars);
    }
}

impl Binary {
    /// A division by zero is left to the plain instruction, which halts in the right state.
    #[inline(always)]
    fn run(&self, m: &mut Scumm5, operator: Operator) -> Flow {
        let vars = &mut m.engine.vars;
        let Some(value) = operator.checked(self.left.of(vars), self.right.of(vars)) else {
            return Flow::Decline;
        };
        vars[self.to] = value;
        Flow::Next
    }
}

impl Predecode for Scumm5 {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        instruction.unwrap(receiver)
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        select::select(&self.engine.vars, window)
    }

    // ANCHOR: execute_fused
    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        Ok(match fused {
            Fused::Set(set) => self.after(set, |_| Flow::Next),
            Fused::Add(binary) => binary.run(self, Operator::Add),
            Fused::Multiply(binary) => binary.run(self, Operator::Multiply),
            Fused::Divide(binary) => binary.run(self, Operator::Divide),
            Fused::And(binary) => binary.run(self, Operator::And),
            Fused::Or(binary) => binary.run(self, Operator::Or),
            Fused::Jump(target) => Flow::Jump(*target),
            Fused::Within(test) => test.run(self),
            Fused::Ordered(test) => test.run(self),
            Fused::Zero(test) => test.run(self),
            Fused::SetJump(set, target) => self.after(set, |_| Flow::Jump(*target)),
            Fused::SetWithin(set, test) => self.after(set, |m| test.run(m)),
            Fused::SetOrdered(set, test) => self.after(set, |m| test.run(m)),
            Fused::SetZero(set, test) => self.after(set, |m| test.run(m)),
            // ANCHOR_END: execute_fused
            Fused::Bit { bit, zero, target } => {
                jump_unless((self.engine.read(Var::Bit(*bit))? == 0) == *zero, *target)
            }
            Fused::Load { to, array, index } => {
                self.engine.vars[*to] = self.read_element(*array, self.engine.vars[*index])?;
                Flow::Next
            }
            Fused::Store { array, index, value } => {
                self.write_element(*array, self.engine.vars[*index], value.of(&self.engine.vars))?;
                Flow::Next
            }
            Fused::Formula(to, formula) => {
                let (to, value) = (self.resolve(*to)?, formula.evaluate(self)?);
                self.engine.write(to, value)?;
                Flow::Next
            }
            Fused::Start { script, start, arguments } => return self.start(*script, *start, arguments),
            Fused::Stop => return self.engine.end_script(),
            Fused::BreakHere => self.engine.break_here(),
            Fused::Plain(instruction) => return self.plain(instruction),
        })
    }
}

impl Scumm5 {
    #[inline(always)]
    fn after(&mut self, set: &Set, then: impl FnOnce(&Self) -> Flow) -> Flow {
        set.run(self);
        then(self)
    }

    #[inline]
    fn start(&mut self, script: Linear, start: Start, arguments: &[Linear]) -> Step {
        let mut values = [0; START_ARGUMENTS];
        values
            .iter_mut()
            .zip(arguments)
            .for_each(|(value, argument)| *value = argument.of(&self.engine.vars));
        self.engine.start_script(script.of(&self.engine.vars), start, &values)?;
        Ok(self.engine.flow())
    }

    /// Out of line, so that the hot arms keep their registers.
    #[inline(never)]
    fn plain(&mut self, instruction: &Instruction) -> Step {
        instruction.execute(self)
    }
}
