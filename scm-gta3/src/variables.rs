//! Where a variable lives. A global is a byte offset into the main block's own image, so a store can
//! change code.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Flow, Step, fault};

use crate::container::{Image, MAIN};
use crate::instruction::Value;
use crate::limits::{GLOBALS_END, MISSION_CELLS};
use crate::machine::Scm;
use crate::operand::{Address, CELL, Index, Shape, Variable};

/// A cell that is always zero, so that a fused instruction can treat a literal as a variable plus a number.
pub(crate) const ZERO: Slot = Slot(MISSION_CELLS as u32 * CELL as u32);
const IMAGE: usize = ZERO.0 as usize + CELL;

/// A byte offset in [`Memory`]: a global or a local, with no need to ask which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot(pub u32);

/// The running script's locals, the rest of the missions' shared locals, [`ZERO`], and the main block.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Memory {
    bytes: Vec<u8>,
    /// Offsets in the image below this one may be stored into without notice. It starts at the end of the
    /// declared globals, and moves up when a store lands beyond them.
    changing: u32,
}

impl Memory {
    /// A script with no header has no main block, so its globals get one of zeros.
    pub fn new(image: &Image) -> Memory {
        let mut bytes = vec![0; IMAGE];
        match image.found() {
            Some(_) => bytes.extend(image.through(MAIN)),
            None => bytes.resize(IMAGE + GLOBALS_END, 0),
        }
        Memory {
            bytes,
            changing: image
                .found()
                .map_or(GLOBALS_END, |found| found.bodies[0].end) as u32,
        }
    }

    #[inline]
    pub fn image(&self) -> &[u8] {
        &self.bytes[IMAGE..]
    }

    pub fn may_change(&self, bytes: Range<u32>) -> bool {
        bytes.start < self.changing
    }

    /// How far stores have reached into the image.
    pub fn reach(&self) -> u32 {
        self.changing
    }

    /// Whether a saved memory could be this program's.
    pub fn is_like(&self, fresh: &Memory) -> bool {
        self.bytes.len() == fresh.bytes.len()
            && self.changing >= fresh.changing
            && self.get(ZERO) == 0
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> i32 {
        let at = slot.0 as usize;
        i32::from_le_bytes(self.bytes[at..at + CELL].try_into().unwrap_or_default())
    }

    /// Stores into a slot that is known not to be code.
    #[inline(always)]
    pub fn set(&mut self, slot: Slot, value: i32) {
        let at = slot.0 as usize;
        self.bytes[at..at + CELL].copy_from_slice(&value.to_le_bytes());
    }

    /// For fused instructions, which reach only cells that are known not to be code.
    #[inline(always)]
    pub fn cells(&mut self) -> &mut [[u8; CELL]] {
        self.bytes.as_chunks_mut().0
    }

    pub fn bytes(&self, slot: Slot, length: usize) -> &[u8] {
        &self.bytes[slot.0 as usize..][..length]
    }

    // ANCHOR: store
    /// Stores anywhere. The first store that reaches code has what was decoded thrown away; from then on
    /// that part of the image is decoded afresh at every step, as the game does.
    #[inline(always)]
    pub fn store(&mut self, slot: Slot, bytes: &[u8]) -> Flow {
        let end = slot.0 as usize + bytes.len();
        self.bytes[slot.0 as usize..end].copy_from_slice(bytes);
        if end <= IMAGE + self.changing as usize {
            return Flow::Next;
        }
        self.changing = (end - IMAGE).next_power_of_two() as u32;
        Flow::Rewrote
    }
    // ANCHOR_END: store

    /// Whether so many bytes from a slot are plain variables, and can never be decoded code.
    pub fn is_plain(&self, slot: Slot, length: usize) -> bool {
        slot.0 as usize + length <= self.bytes.len().min(IMAGE + self.changing as usize)
    }

    /// The locals, from cell 0 to the last of the missions'.
    #[inline]
    pub fn locals(&mut self) -> &mut [u8] {
        &mut self.bytes[..ZERO.0 as usize]
    }

    pub fn clear_globals(&mut self, offsets: Range<usize>) {
        self.bytes[IMAGE..][offsets].fill(0);
    }
}

impl Scm {
    // ANCHOR: locate
    /// The slot that is `beyond` bytes past an address, if `length` bytes there are inside the machine.
    #[inline(always)]
    pub(crate) fn slot(
        &self,
        address: Address,
        beyond: i64,
        length: usize,
        cells: u16,
    ) -> Option<Slot> {
        let (origin, start, size) = match address {
            Address::Global(offset) => (
                IMAGE,
                i64::from(offset),
                self.state.memory.bytes.len() - IMAGE,
            ),
            Address::Local(cell) => (0, i64::from(cell) * CELL as i64, usize::from(cells) * CELL),
        };
        let start = usize::try_from(start + beyond)
            .ok()
            .filter(|&start| start <= size && length <= size - start)?;
        Some(Slot((origin + start) as u32))
    }

    /// Where an operand's variable is now.
    #[inline(always)]
    pub(crate) fn locate(&mut self, variable: Variable, length: usize) -> Result<Slot, Fault> {
        let index = match variable.index {
            Some(index) => self.index(variable, index)?,
            None => 0,
        };
        let beyond = i64::from(index) * variable.shape.bytes() as i64;
        self.slot(variable.base, beyond, length, self.state.registers.cells)
            .ok_or_else(|| outside(variable, index))
    }

    /// The games never compare an index with its array's size, and modders rely on that.
    #[inline]
    fn index(&mut self, array: Variable, index: Index) -> Result<i32, Fault> {
        let slot = self.slot(index.variable, 0, CELL, self.state.registers.cells);
        let value = self
            .state
            .memory
            .get(slot.ok_or_else(|| outside(Variable::number(index.variable), 0))?);
        if value as u32 >= index.count.into() {
            self.state.outbox.absorb(
                "array index out of range",
                format_args!("{value} in {array}"),
            )?;
        }
        Ok(value)
    }
    // ANCHOR_END: locate

    #[inline(always)]
    pub(crate) fn value(&mut self, value: Value) -> Result<i32, Fault> {
        match value {
            Value::Literal(literal) => Ok(literal),
            Value::Variable(variable) => self
                .locate(variable, CELL)
                .map(|slot| self.state.memory.get(slot)),
        }
    }

    #[inline(always)]
    pub(crate) fn store(&mut self, variable: Variable, value: i32) -> Step {
        let slot = self.locate(variable, CELL)?;
        Ok(self.state.memory.store(slot, &value.to_le_bytes()))
    }
}

#[cold]
fn outside(variable: Variable, index: i32) -> Fault {
    let region = if variable.base.is_global() {
        "the main block"
    } else {
        "this script's locals"
    };
    match variable.index {
        Some(_) => fault!("element {index} of {variable} is outside {region}"),
        None => fault!(
            "{} is outside {region}",
            Variable {
                shape: Shape::Number,
                ..variable
            }
        ),
    }
}
