//! Instructions with their operands resolved to slots, and common sequences joined.
//!
//! Two habits of the compiler make most of the dispatches: an expression is a copy and then one
//! command for each operator, and a condition is ANDOR, its tests and a jump.

mod join;
mod operands;

use std::ops::Range;

use scm_gta3_format::container::MAIN;
use vm_core::{CodeId, Decoded, Flow, Predecode, Receiver, Step};

use self::operands::{CellIndex, CellMemory, Element, Source, Sum, Test};
use crate::arithmetic::{Arithmetic, Relation};
use crate::condition::Condition;
use crate::instruction::{Execute, Instruction, Target};
use crate::machine::Scm;

#[repr(u8)]
pub(crate) enum Fused {
    /// `a = b`, `a += 1`, `a = b + 1`.
    Set(CellIndex, Source),
    /// `a = b + c`.
    Add(CellIndex, CellIndex, Source),
    /// Any run of `=`, `+=`, `-=` and `*=` a literal that adds up two variables at most.
    Sum(CellIndex, Sum),
    /// The same, and then CLEO's BIT_AND with a literal.
    MaskedSum(CellIndex, Sum, i32),
    /// Two stores in a row, the commonest pair in published scripts.
    SetTwo(CellIndex, Source, CellIndex, Source),
    Multiply(CellIndex, Source, Source),
    Divide(CellIndex, Source, Source),
    And(CellIndex, Source, Source),
    /// `a = b OP c`, for the rarer operators.
    Calculate(Arithmetic, CellIndex, Source, Source),
    Load(CellIndex, Element),
    Store(Element, Source),
    Move(Element, Element),
    /// Stepping through an array: a store and then the step, or the step and then a load.
    StoreAndSet(Element, Source, CellIndex, Source),
    IndexAndLoad(Source, CellIndex, Element),
    /// `a = b OP array[i]`.
    CalculateWith(Arithmetic, CellIndex, Source, Element),
    /// `array[i] OP= b`.
    Update(Arithmetic, Element, Source),
    /// One test of integers and its jump, with any ANDOR 0 before them.
    Branch(Test, Exit),
    /// A step, a test and a jump: the end of a REPEAT.
    SetAndBranch(CellIndex, Source, Test, Exit),
    BranchOnElement(Element, Test, Exit),
    Both(Test, Test, Exit),
    Either(Test, Test, Exit),
    /// A whole list of any tests, and its jump.
    List(Box<List>, Exit),
    Goto(u32),
    /// A step and the jump back: the end of a WHILE.
    SetAndGoto(CellIndex, Source, u32),
    Gosub(u32),
    Return,
    /// Subroutines have no parameters or results, so a store comes before the GOSUB and before the
    /// RETURN.
    SetAndGosub(CellIndex, Source, u32),
    SetAndReturn(CellIndex, Source),
    Wait(Source),
    Plain(Instruction),
}

impl Predecode for Scm {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        instruction.unwrap(receiver)
    }

    fn fuse(&self, code: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        join::fuse(self, code, window)
    }

    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        fused.execute(self)
    }

    /// Missions are out of any global's reach. In the main block, only what has never been a
    /// variable is.
    fn is_fixed(&self, code: CodeId, bytes: Range<u32>) -> bool {
        code != MAIN
            || self.program.image.header().is_none()
            || bytes.start >= self.state.memory.writable_end()
    }
}

/// A conditional jump within the block.
#[derive(Clone, Copy)]
pub(crate) struct Exit {
    when: bool,
    target: u32,
}

pub(crate) struct List {
    /// Each test's relation, whether NOT inverts it, and its operands.
    tests: Vec<(Relation, bool, Source, Source)>,
    is_or: bool,
}

/// Declines, with nothing changed, for a division with no result or an index out of range.
macro_rules! or_decline {
    ($attempt:expr) => {
        match $attempt {
            Some(value) => value,
            None => return Ok(Flow::Decline),
        }
    };
}

impl Fused {
    #[inline(always)]
    pub fn execute(&self, vm: &mut Scm) -> Step {
        let (cells, condition) = (
            &mut CellMemory::of(&mut vm.state.memory),
            &mut vm.state.registers.condition,
        );
        match *self {
            Self::Set(target, source) => cells.copy(target, source),
            Self::SetTwo(first, a, second, b) => {
                cells.copy(first, a);
                cells.copy(second, b);
            }
            Self::Add(target, a, b) => cells.set(target, cells.get(a).wrapping_add(cells.value(b))),
            Self::Sum(target, ref sum) => cells.set(target, cells.sum(sum)),
            Self::MaskedSum(target, ref sum, mask) => cells.set(target, cells.sum(sum) & mask),
            Self::Multiply(target, a, b) => {
                or_decline!(cells.calculate(Arithmetic::Multiply, target, a, b))
            }
            Self::Divide(target, a, b) => {
                or_decline!(cells.calculate(Arithmetic::Divide, target, a, b))
            }
            Self::And(target, a, b) => or_decline!(cells.calculate(Arithmetic::And, target, a, b)),
            Self::Calculate(arithmetic, target, a, b) => {
                or_decline!(cells.calculate(arithmetic, target, a, b))
            }

            Self::Load(target, element) => {
                cells.copy(target, or_decline!(cells.element(element)).into())
            }
            Self::Store(element, source) => cells.copy(or_decline!(cells.element(element)), source),
            Self::Move(to, from) => cells.copy(
                or_decline!(cells.element(to)),
                or_decline!(cells.element(from)).into(),
            ),
            Self::StoreAndSet(element, value, target, source) => {
                cells.copy(or_decline!(cells.element(element)), value);
                cells.copy(target, source);
            }
            Self::IndexAndLoad(index, target, element) => {
                let index = cells.value(index);
                let from = or_decline!(element.at(index));
                cells.set(element.index, index);
                cells.copy(target, from.into());
            }
            Self::CalculateWith(arithmetic, target, a, element) => {
                or_decline!(cells.calculate(
                    arithmetic,
                    target,
                    a,
                    or_decline!(cells.element(element)).into()
                ));
            }
            Self::Update(arithmetic, element, b) => {
                let target = or_decline!(cells.element(element));
                or_decline!(cells.calculate(arithmetic, target, target.into(), b));
            }

            // A test that an earlier ANDOR is still waiting for is left to the plain instruction.
            Self::Branch(test, exit) if condition.pending == 0 => {
                return exit.take(condition, cells.passes(test));
            }
            Self::SetAndBranch(target, source, test, exit) if condition.pending == 0 => {
                cells.copy(target, source);
                return exit.take(condition, cells.passes(test));
            }
            Self::BranchOnElement(element, test, exit) if condition.pending == 0 => {
                let left = or_decline!(cells.element(element));
                return exit.take(condition, cells.passes(Test { left, ..test }));
            }
            Self::Both(a, b, exit) if condition.pending == 0 => {
                return exit.take(condition, cells.passes(a) & cells.passes(b));
            }
            Self::Either(a, b, exit) if condition.pending == 0 => {
                return exit.take(condition, cells.passes(a) | cells.passes(b));
            }
            Self::List(ref list, exit) if condition.pending == 0 => {
                return exit.take(condition, list.holds(cells));
            }
            Self::Branch(..)
            | Self::SetAndBranch(..)
            | Self::BranchOnElement(..)
            | Self::Both(..)
            | Self::Either(..)
            | Self::List(..) => {
                return Ok(Flow::Decline);
            }

            Self::Goto(offset) => return Ok(Flow::jump(offset)),
            Self::SetAndGoto(target, source, offset) => {
                cells.copy(target, source);
                return Ok(Flow::jump(offset));
            }
            Self::Gosub(offset) => return vm.gosub(Target::Near(offset)),
            Self::SetAndGosub(target, source, offset) => {
                cells.copy(target, source);
                return vm.gosub(Target::Near(offset));
            }
            Self::Return => return vm.return_to_caller(),
            Self::SetAndReturn(target, source) => {
                cells.copy(target, source);
                return vm.return_to_caller();
            }
            Self::Wait(source) => {
                let milliseconds = cells.value(source);
                return Ok(vm.wait(milliseconds));
            }
            Self::Plain(ref instruction) => return plain(instruction, vm),
        }
        Ok(Flow::Next)
    }
}

impl Exit {
    #[inline(always)]
    fn take(self, condition: &mut Condition, result: bool) -> Step {
        condition.flag = result;
        Ok(if result == self.when {
            Flow::jump(self.target)
        } else {
            Flow::Next
        })
    }
}

impl List {
    /// These tests have no effects, so the first that decides the list may end it.
    #[inline(always)]
    fn holds(&self, cells: &CellMemory) -> bool {
        let holds = |&(relation, negated, a, b): &(Relation, bool, Source, Source)| {
            relation.holds(cells.value(a), cells.value(b)) != negated
        };
        self.tests.iter().any(|test| holds(test) == self.is_or) == self.is_or
    }
}

/// Kept out of line, so that the loop stays small.
#[inline(never)]
fn plain(instruction: &Instruction, vm: &mut Scm) -> Step {
    instruction.execute(vm)
}
