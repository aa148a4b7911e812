//! What instructions do. Those with a type of their own are here; the rest are rows of the opcode
//! table, and the other files of this folder hold what is too long for a row.

pub(crate) mod actors;
pub(crate) mod choice;
mod interface;
mod kernel;
pub(crate) mod objects;

use vm_core::{Fault, Flow, Step, fault};

use crate::Scumm6;
use crate::instruction::operator::*;
use crate::instruction::*;
use crate::opcodes::Body;

// ANCHOR: push
impl Execute for Push {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        vm.push(self.0)
    }
}

impl Execute for Load {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let value = vm.engine.read(self.0)?;
        vm.push(value)
    }
}

impl Execute for Store {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        vm.engine.write(self.0, vm.stack.pop()?)?;
        Ok(Flow::Next)
    }
}
// ANCHOR_END: push

impl Execute for Bump {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let value = vm.engine.read(self.var)?;
        vm.engine.write(self.var, value.wrapping_add(self.by))?;
        Ok(Flow::Next)
    }
}

impl Execute for LoadElement {
    #[inline]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let (row, column) = vm.pop_place(self.has_row)?;
        let value = vm.element(self.array, row, column)?;
        vm.push(value)
    }
}

impl Execute for StoreElement {
    #[inline]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let value = vm.stack.pop()?;
        let (row, column) = vm.pop_place(self.has_row)?;
        vm.set_element(self.array, row, column, value)?;
        Ok(Flow::Next)
    }
}

impl Execute for BumpElement {
    #[inline]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let index = vm.stack.pop()?;
        let value = vm.element(self.array, 0, index)?;
        vm.set_element(self.array, 0, index, value + self.by)?;
        Ok(Flow::Next)
    }
}

impl Execute for Duplicate {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let value = vm.stack.pop()?;
        vm.stack.push(value)?;
        vm.push(value)
    }
}

impl Execute for Discard {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        vm.stack.pop()?;
        Ok(Flow::Next)
    }
}

impl Execute for Not {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let value = vm.stack.pop()?;
        vm.push((value == 0).into())
    }
}

// ANCHOR: binary
impl<const OPERATOR: u8> Execute for Binary<OPERATOR> {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let (b, a) = (vm.stack.pop()?, vm.stack.pop()?);
        vm.push(apply(OPERATOR, a, b).ok_or_else(|| fault!("division by zero"))?)
    }
}

/// `None` for a division by zero. Unlike v5's, the comparisons see all 32 bits.
#[inline(always)]
pub(crate) fn apply(operator: u8, a: i32, b: i32) -> Option<i32> {
    Some(match operator {
        ADD => a.wrapping_add(b),
        SUBTRACT => a.wrapping_sub(b),
        MULTIPLY => a.wrapping_mul(b),
        DIVIDE if b != 0 => a.wrapping_div(b),
        BIT_AND => a & b,
        BIT_OR => a | b,
        BOTH => (a != 0 && b != 0).into(),
        EITHER => (a != 0 || b != 0).into(),
        EQUAL => (a == b).into(),
        UNEQUAL => (a != b).into(),
        GREATER => (a > b).into(),
        LESS => (a < b).into(),
        AT_MOST => (a <= b).into(),
        AT_LEAST => (a >= b).into(),
        _ => return None,
    })
}
// ANCHOR_END: binary

impl Execute for Jump {
    #[inline(always)]
    fn execute(&self, _: &mut Scumm6) -> Step {
        Ok(Flow::jump(self.0))
    }
}

// ANCHOR: branch
impl Execute for Branch {
    #[inline(always)]
    fn execute(&self, vm: &mut Scumm6) -> Step {
        let condition = vm.stack.pop()? != 0;
        Ok(if condition == self.when {
            Flow::jump(self.target)
        } else {
            Flow::Next
        })
    }
}
// ANCHOR_END: branch

impl Execute for Call {
    fn execute(&self, vm: &mut Scumm6) -> Step {
        match self.row.body {
            Body::Shared(handler) => handler(vm, &self.inline),
            Body::Own(make) => make(self.inline.operand).execute(vm),
        }
    }
}

impl Scumm6 {
    /// Pushes an instruction's result, and goes on.
    #[inline(always)]
    fn push(&mut self, value: i32) -> Step {
        self.stack.push(value).map(|()| Flow::Next)
    }

    /// The row and column of an element.
    #[inline(always)]
    fn pop_place(&mut self, has_row: bool) -> Result<(i32, i32), Fault> {
        let column = self.stack.pop()?;
        Ok((if has_row { self.stack.pop()? } else { 0 }, column))
    }
}
