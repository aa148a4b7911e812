//! A fifth machine: one accumulator, some cells, and instructions of two bytes.

mod fuse;
mod inspect;

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vm_core::{CodeId, Cursor, Fault, Flow, Input, Machine, Outbox, Position, Step, Turn, fault};

// ANCHOR: state
/// The accumulator machine.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tally {
    /// The program is shared between clones, and left out of saves.
    #[serde(skip)]
    code: Rc<[u8]>,
    pc: u32,
    accumulator: i32,
    cells: BTreeMap<u8, i32>,
    is_waiting: bool,
    has_ended: bool,
    outbox: Outbox,
}
// ANCHOR_END: state

// ANCHOR: decode
/// An operation, and the cell, number or offset that it works with.
#[derive(Clone, Copy, Debug)]
pub struct Instruction(Operation, u8);

#[derive(Clone, Copy, Debug)]
enum Operation {
    Literal,
    Load,
    Add,
    Subtract,
    Store,
    JumpUnlessZero,
    Print,
    Wait,
}

fn decode(cursor: &mut Cursor) -> Result<Instruction, Fault> {
    use Operation::*;
    let opcode = cursor.u8("opcode")?;
    let table = [Literal, Load, Add, Subtract, Store, JumpUnlessZero, Print, Wait];
    let operation = *table.get(usize::from(opcode)).ok_or_else(|| fault!("unknown opcode {opcode}"))?;
    cursor.means(|| format!("{operation:?}"));
    Ok(Instruction(operation, cursor.u8("operand")?))
}
// ANCHOR_END: decode

impl Tally {
    /// A machine that is about to run this code.
    pub fn new(code: &[u8]) -> Self {
        Self { code: code.into(), ..Self::default() }
    }

    // ANCHOR: execute
    #[inline(always)]
    fn carry_out(&mut self, Instruction(operation, operand): Instruction) -> Step {
        match operation {
            Operation::Literal => self.accumulator = operand.into(),
            Operation::Load => self.accumulator = self.read(&operand)?,
            Operation::Add => self.accumulator = self.accumulator.wrapping_add(self.read(&operand)?),
            Operation::Subtract => self.accumulator = self.accumulator.wrapping_sub(self.read(&operand)?),
            Operation::Store => self.write(&operand, self.accumulator)?,
            Operation::JumpUnlessZero if self.accumulator != 0 => return Ok(Flow::jump(operand.into())),
            Operation::JumpUnlessZero => {}
            Operation::Print => self.outbox.print(self.accumulator.to_string()),
            Operation::Wait => {
                self.is_waiting = true;
                return Ok(Flow::Switch);
            }
        }
        Ok(Flow::Next)
    }
    // ANCHOR_END: execute
}

// ANCHOR: machine
impl Machine for Tally {
    type Instruction = Instruction;
    type Address = u8;
    type Value = i32;

    fn code(&self, _: CodeId) -> &[u8] {
        &self.code
    }

    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        decode(cursor)
    }

    fn execute(&mut self, instruction: &Instruction) -> Step {
        self.carry_out(*instruction)
    }

    fn set_pc(&mut self, offset: u32) {
        self.pc = offset;
    }

    fn schedule(&mut self) -> Result<Turn, Fault> {
        Ok(if self.has_ended {
            Turn::Finished
        } else if std::mem::take(&mut self.is_waiting) {
            Turn::EndOfFrame
        } else {
            Turn::Run(Position { code: CodeId(0), offset: self.pc })
        })
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.has_ended = true;
        Ok(())
    }

    fn read(&self, cell: &u8) -> Result<i32, Fault> {
        Ok(self.cells.get(cell).copied().unwrap_or(0))
    }

    fn write(&mut self, cell: &u8, value: i32) -> Result<(), Fault> {
        self.cells.insert(*cell, value);
        Ok(())
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        Err(fault!("this machine takes no input, not even `{input}`"))
    }

    fn outbox(&mut self) -> &mut Outbox {
        &mut self.outbox
    }
}
// ANCHOR_END: machine
