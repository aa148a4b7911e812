//! Instructions with their operands resolved, and common sequences joined.
//!
//! Mode bits and variable words are settled once, here. What is joined comes from the Fate of
//! Atlantis demo's walkthrough: of 206,508 instructions, a store followed by one that may leave the
//! straight line is the commonest pair that can be joined.

mod branch;
mod formula;
mod select;

use scumm_engine::scripts::Start;
use scumm_engine::variables::{Var, VarIndex};
use vm_core::{CodeId, Decoded, Fault, Flow, Predecode, Receiver, Step};

use self::branch::{Ordered, Within, Zero};
use self::formula::{Formula, Linear};
use crate::execute::jump_unless;
use crate::instruction::{Execute, Instruction, Operator, Place, Relation};
use crate::machine::Scumm5;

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
    Load {
        to: VarIndex,
        array: Place,
        index: VarIndex,
    },
    Store {
        array: Place,
        index: VarIndex,
        value: Linear,
    },
    Copy {
        to: Place,
        to_index: VarIndex,
        from: Place,
        from_index: VarIndex,
    },
    Jump(u32),
    Within(Within),
    Ordered(Ordered),
    Zero(Zero),
    Compare {
        left: Place,
        index: VarIndex,
        relation: Relation,
        value: Linear,
        target: u32,
    },
    Bit {
        bit: u16,
        zero: bool,
        target: u32,
    },
    SetJump(Set, u32),
    SetWithin(Set, Within),
    SetOrdered(Set, Ordered),
    SetZero(Set, Zero),
    SetStart(Set, Box<StartScript>),
    SetStop(Set),
    SetBreakHere(Set),
    Start(Box<StartScript>),
    Stop,
    BreakHere,
    Plain(Instruction),
}

/// `to = value`.
#[derive(Clone, Copy)]
pub struct Set {
    to: VarIndex,
    value: Linear,
}

/// `to = left ∘ right`, where the variant gives the operator.
#[derive(Clone, Copy)]
pub struct Binary {
    to: VarIndex,
    left: Linear,
    right: Linear,
}

/// `startScript`.
pub struct StartScript {
    script: Linear,
    start: Start,
    arguments: Box<[Linear]>,
}

/// The most arguments that a [`StartScript`] passes.
const START_ARGUMENTS: usize = 4;

impl StartScript {
    /// Out of line, like the other big bodies, so that the hot arms keep their registers.
    #[inline(never)]
    fn run(&self, vm: &mut Scumm5) -> Step {
        let vars = &vm.engine.vars;
        let values: [i32; START_ARGUMENTS] = std::array::from_fn(|at| {
            self.arguments
                .get(at)
                .map_or(0, |argument| argument.of(vars))
        });
        vm.engine
            .start_script(self.script.of(vars), self.start, &values)?;
        Ok(vm.engine.flow())
    }
}

impl Set {
    #[inline(always)]
    fn run(&self, vm: &mut Scumm5) {
        vm.engine.vars[self.to] = self.value.of(&vm.engine.vars);
    }
}

impl Binary {
    /// A division by zero is left to the plain instruction, which halts in the right state.
    #[inline(always)]
    fn run(&self, vm: &mut Scumm5, operator: Operator) -> Flow {
        let vars = &mut vm.engine.vars;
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
        instruction.hand_to(receiver)
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        select::select(&self.engine.vars, window)
    }

    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        Ok(match fused {
            Fused::Set(set) => self.after(set, |_| Flow::Next),
            Fused::Add(binary) => binary.run(self, Operator::Add),
            Fused::Multiply(binary) => binary.run(self, Operator::Multiply),
            Fused::Divide(binary) => binary.run(self, Operator::Divide),
            Fused::And(binary) => binary.run(self, Operator::And),
            Fused::Or(binary) => binary.run(self, Operator::Or),
            Fused::Jump(target) => Flow::jump(*target),
            Fused::Within(test) => test.run(self),
            Fused::Ordered(test) => test.run(self),
            Fused::Zero(test) => test.run(self),
            Fused::SetJump(set, target) => self.after(set, |_| Flow::jump(*target)),
            Fused::SetWithin(set, test) => self.after(set, |vm| test.run(vm)),
            Fused::SetOrdered(set, test) => self.after(set, |vm| test.run(vm)),
            Fused::SetZero(set, test) => self.after(set, |vm| test.run(vm)),
            Fused::Bit { bit, zero, target } => {
                jump_unless((self.engine.read(Var::Bit(*bit))? == 0) == *zero, *target)
            }
            Fused::Load { to, array, index } => {
                self.engine.vars[*to] = self.read_element(*array, self.engine.vars[*index])?;
                Flow::Next
            }
            Fused::Store {
                array,
                index,
                value,
            } => {
                self.write_element(
                    *array,
                    self.engine.vars[*index],
                    value.of(&self.engine.vars),
                )?;
                Flow::Next
            }
            Fused::Copy {
                to,
                to_index,
                from,
                from_index,
            } => {
                let value = self.read_element(*from, self.engine.vars[*from_index])?;
                self.write_element(*to, self.engine.vars[*to_index], value)?;
                Flow::Next
            }
            Fused::Compare {
                left,
                index,
                relation,
                value,
                target,
            } => {
                let element = self.read_element(*left, self.engine.vars[*index])?;
                jump_unless(
                    relation.holds(value.of(&self.engine.vars), element),
                    *target,
                )
            }
            Fused::Formula(to, formula) => self.assign(*to, formula).map(|()| Flow::Next)?,
            // These unwrap their result and wrap it again: returned as it is, it would force every
            // arm's result through memory.
            Fused::Start(start) => start.run(self)?,
            Fused::SetStart(set, start) => self.after(set, |vm| start.run(vm))?,
            Fused::SetStop(set) => self.after(set, Self::stop).map(|()| Flow::Switch)?,
            Fused::SetBreakHere(set) => self.after(set, |vm| vm.engine.break_here()),
            Fused::Stop => self.stop().map(|()| Flow::Switch)?,
            Fused::BreakHere => self.engine.break_here(),
            Fused::Plain(instruction) => self.plain(instruction)?,
        })
    }
}

impl Scumm5 {
    #[inline(always)]
    fn after<T>(&mut self, set: &Set, then: impl FnOnce(&mut Self) -> T) -> T {
        set.run(self);
        then(self)
    }

    #[inline(never)]
    fn stop(&mut self) -> Result<(), Fault> {
        self.engine.end_script()?;
        Ok(())
    }

    #[inline(never)]
    fn assign(&mut self, to: Place, formula: &Formula) -> Result<(), Fault> {
        let address = self.resolve(to)?;
        let value = formula.evaluate(self)?;
        self.engine.write(address.var, value)
    }

    #[inline(never)]
    fn plain(&mut self, instruction: &Instruction) -> Step {
        instruction.execute(self)
    }
}
