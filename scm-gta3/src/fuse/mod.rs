//! Instructions with their operands resolved to slots, and common sequences joined.
//!
//! Two habits of the compiler make most of the dispatches: an expression is a copy and then one command for
//! each operator, and a condition is ANDOR, its tests and a jump.

mod join;
mod operands;

use vm_core::{Flow, Step};

pub(crate) use self::join::fuse;
use self::operands::{Element, Source, Sum, Test};
use crate::instruction::{Execute, Instruction, Target};
use crate::machine::Scm;
use crate::operation::{Arithmetic, Relation};
use crate::variables::Slot;

// ANCHOR: fused
#[repr(u8)]
pub(crate) enum Fused {
    /// `a = b`, `a += 1`, `a = b + 1`.
    Set(Slot, Source),
    /// `a = b + c`.
    Add(Slot, Slot, Source),
    /// Any run of `=`, `+=`, `-=` and `*=` a literal that adds up two variables at most.
    Sum(Slot, Sum),
    /// The same, and then CLEO's BIT_AND with a literal.
    MaskedSum(Slot, Sum, i32),
    /// Two stores in a row, the commonest pair in published scripts.
    SetTwo(Slot, Source, Slot, Source),
    Multiply(Slot, Source, Source),
    Divide(Slot, Source, Source),
    Remainder(Slot, Source, Source),
    And(Slot, Source, Source),
    /// `a = b OP c`, for the rarer operators.
    Calculate(Arithmetic, Slot, Source, Source),
    Load(Slot, Element),
    Store(Element, Source),
    /// `a = b OP array[i]`.
    CalculateWith(Arithmetic, Slot, Source, Element),
    /// `array[i] OP= b`.
    Update(Arithmetic, Element, Source),
    /// One test of integers and its jump, with any ANDOR 0 before them.
    Branch(Test, Exit),
    /// A step, a test and a jump: the end of a REPEAT.
    SetAndBranch(Slot, Source, Test, Exit),
    BranchOnElement(Element, Test, Exit),
    /// A whole list of any tests, and its jump.
    List(Box<List>, Exit),
    Goto(u32),
    /// A step and the jump back: the end of a WHILE.
    SetAndGoto(Slot, Source, u32),
    Gosub(u32),
    Return,
    /// Subroutines have no parameters or results, so a store comes before the GOSUB and before the RETURN.
    SetAndGosub(Slot, Source, u32),
    SetAndReturn(Slot, Source),
    Wait(Source),
    Plain(Instruction),
}
// ANCHOR_END: fused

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

impl Fused {
    #[inline(always)]
    pub fn execute(&self, vm: &mut Scm) -> Step {
        match *self {
            Self::Gosub(offset) => vm.gosub(Target::Near(offset)),
            Self::Return => vm.return_to_caller(),
            Self::SetAndGosub(target, source, offset) => {
                source.copy_to(target, &mut vm.state.memory);
                vm.gosub(Target::Near(offset))
            }
            Self::SetAndReturn(target, source) => {
                source.copy_to(target, &mut vm.state.memory);
                vm.return_to_caller()
            }
            Self::Plain(ref instruction) => plain(instruction, vm),
            _ => Ok(self.attempt(vm).unwrap_or(Flow::Decline)),
        }
    }

    /// `None`, with nothing changed, for a division with no result, an index out of range or an open list.
    #[inline(always)]
    fn attempt(&self, vm: &mut Scm) -> Option<Flow> {
        let (memory, condition) = (&mut vm.state.memory, &mut vm.state.registers.condition);
        let calculate =
            |arithmetic: Arithmetic, a: Source, b: Source| arithmetic.apply(a.get(memory), b.get(memory));
        let (slot, value) = match *self {
            Self::Set(target, source) => (target, source.get(memory)),
            Self::Add(target, a, b) => (target, memory.get(a).wrapping_add(b.get(memory))),
            Self::Sum(target, ref sum) => (target, sum.get(memory)),
            Self::MaskedSum(target, ref sum, mask) => (target, sum.get(memory) & mask),
            Self::SetTwo(first, a, second, b) => {
                a.copy_to(first, memory);
                (second, b.get(memory))
            }
            Self::Multiply(target, a, b) => (target, calculate(Arithmetic::Multiply, a, b)?),
            Self::Divide(target, a, b) => (target, calculate(Arithmetic::Divide, a, b)?),
            Self::Remainder(target, a, b) => (target, calculate(Arithmetic::Remainder, a, b)?),
            Self::And(target, a, b) => (target, calculate(Arithmetic::And, a, b)?),
            Self::Calculate(arithmetic, target, a, b) => (target, calculate(arithmetic, a, b)?),
            Self::Load(target, element) => (target, memory.get(element.slot(memory)?)),
            Self::Store(element, source) => (element.slot(memory)?, source.get(memory)),
            Self::CalculateWith(arithmetic, target, a, element) => {
                (target, calculate(arithmetic, a, element.slot(memory)?.into())?)
            }
            Self::Update(arithmetic, element, b) => {
                let slot = element.slot(memory)?;
                (slot, calculate(arithmetic, slot.into(), b)?)
            }
            // ANCHOR: branch
            Self::Branch(ref test, exit) if condition.pending == 0 => {
                return Some(exit.take(&mut condition.flag, test.holds(test.left.get(memory), memory)));
            }
            // ANCHOR_END: branch
            Self::SetAndBranch(target, source, ref test, exit) if condition.pending == 0 => {
                source.copy_to(target, memory);
                return Some(exit.take(&mut condition.flag, test.holds(test.left.get(memory), memory)));
            }
            Self::BranchOnElement(element, ref test, exit) if condition.pending == 0 => {
                return Some(
                    exit.take(&mut condition.flag, test.holds(memory.get(element.slot(memory)?), memory)),
                );
            }
            Self::List(ref list, exit) if condition.pending == 0 => {
                let holds = |&(relation, negated, a, b): &(Relation, bool, Source, Source)| {
                    relation.holds(a.get(memory), b.get(memory)) != negated
                };
                // These tests have no effects, so the first that decides the list may end it.
                let is_decided = list.tests.iter().any(|test| holds(test) == list.is_or);
                return Some(exit.take(&mut condition.flag, is_decided == list.is_or));
            }
            Self::Goto(offset) => return Some(Flow::Jump(offset)),
            Self::SetAndGoto(target, source, offset) => {
                source.copy_to(target, memory);
                return Some(Flow::Jump(offset));
            }
            Self::Wait(source) => {
                let milliseconds = source.get(memory);
                return Some(vm.wait(milliseconds));
            }
            _ => return None,
        };
        memory.set(slot, value);
        Some(Flow::Next)
    }
}

impl Exit {
    #[inline(always)]
    fn take(self, flag: &mut bool, result: bool) -> Flow {
        *flag = result;
        if result == self.when { Flow::Jump(self.target) } else { Flow::Next }
    }
}

/// Kept out of line, so that the loop stays small.
#[inline(never)]
fn plain(instruction: &Instruction, vm: &mut Scm) -> Step {
    instruction.execute(vm)
}
