//! The operand stack.
//!
//! The native stack is a run of bytes, on which values of different types take different room.
//! Here every value has one slot, which remembers its type for the one instruction that counts bytes.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::error::{Result, fail};
use crate::instruction::Type;
use crate::limits;
use crate::value::Value;

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Stack(Vec<(Value, Type)>);

#[cold]
fn underflow() -> Fault {
    fault!("the stack holds too few values")
}

impl Stack {
    #[inline]
    pub fn slots(&self) -> &[(Value, Type)] {
        &self.0
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn push(&mut self, value: Value, kind: Type) -> Result<()> {
        if self.0.len() >= limits::STACK_SLOTS {
            fail!(
                "the stack holds more than the limit of {} values",
                limits::STACK_SLOTS
            );
        }
        self.0.push((value, kind));
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result<Value> {
        self.0.pop().map(|(value, _)| value).ok_or_else(underflow)
    }

    /// The value with `depth` others above it.
    #[inline]
    pub fn peek(&self, depth: usize) -> Option<Value> {
        self.0
            .get(self.0.len().wrapping_sub(depth + 1))
            .map(|&(value, _)| value)
    }

    /// Pops `count` values, and gives them with the deepest first.
    #[inline]
    pub fn take(&mut self, count: usize) -> Result<impl DoubleEndedIterator<Item = Value>> {
        let start = self.0.len().checked_sub(count).ok_or_else(underflow)?;
        Ok(self.0.drain(start..).map(|(value, _)| value))
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Copies whichever slots make up the top `bytes`: eight may be one int64, or two int32s.
    #[inline]
    pub fn duplicate(&mut self, bytes: usize) -> Result<()> {
        let (end, mut start, mut counted) = (self.0.len(), self.0.len(), 0);
        while counted < bytes {
            start = start.checked_sub(1).ok_or_else(underflow)?;
            counted += self.0[start].1.size();
        }
        if counted > bytes {
            fail!(
                "dup of {bytes} bytes would split a value of type {}",
                self.0[start].1.name()
            );
        }
        (start..end).try_for_each(|index| self.push(self.0[index].0, self.0[index].1))
    }

    /// Moves the top value below the `depth` values under it.
    pub fn sink_top(&mut self, depth: usize) -> Result<()> {
        let start = self.0.len().checked_sub(depth + 1).ok_or_else(underflow)?;
        self.0[start..].rotate_right(1);
        Ok(())
    }
}
