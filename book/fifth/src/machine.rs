//! Step 1: the machine itself. This file alone is enough for it to run, halt and be traced.

// ANCHOR: state
use std::rc::Rc;

use vm_core::{CodeId, Cursor, Fault, Flow, Machine, Outbox, Position, Step, Turn, fault};

/// One byte names a cell, so there are this many.
pub const CELLS: usize = 256;

/// The accumulator machine.
#[derive(Clone)]
pub struct Tally {
    /// The program. It never changes, so clones share it.
    code: Rc<[u8]>,
    /// The program counter: the offset at which the thread goes on.
    pub(crate) pc: u32,
    pub(crate) accumulator: i32,
    pub(crate) memory: Vec<i32>,
    /// Whether the thread has given up the rest of this frame.
    pub(crate) is_waiting: bool,
    pub(crate) has_ended: bool,
    pub(crate) outbox: Outbox,
}

impl Tally {
    /// A machine that is about to run this code.
    pub fn new(code: &[u8]) -> Self {
        Self {
            code: code.into(),
            pc: 0,
            accumulator: 0,
            memory: vec![0; CELLS],
            is_waiting: false,
            has_ended: false,
            outbox: Outbox::default(),
        }
    }
}
// ANCHOR_END: state

// ANCHOR: instruction
/// What an instruction does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Literal,
    Load,
    Add,
    Subtract,
    Divide,
    Store,
    JumpUnlessZero,
    Print,
    Wait,
}

/// An opcode is an index into this table.
pub const OPERATIONS: [Operation; 9] = [
    Operation::Literal,
    Operation::Load,
    Operation::Add,
    Operation::Subtract,
    Operation::Divide,
    Operation::Store,
    Operation::JumpUnlessZero,
    Operation::Print,
    Operation::Wait,
];

/// An operation, and the number, cell or offset that it works with.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub operation: Operation,
    pub operand: u8,
}
// ANCHOR_END: instruction

// ANCHOR: address
/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Address {
    Accumulator,
    /// The cell with this number.
    Memory(u8),
}
// ANCHOR_END: address

// ANCHOR: types
impl Machine for Tally {
    type Instruction = Instruction;
    type Address = Address;
    type Value = i32;

    fn outbox(&mut self) -> &mut Outbox {
        &mut self.outbox
    }
    // ANCHOR_END: types

    // ANCHOR: decode
    fn code(&self, _: CodeId) -> &[u8] {
        &self.code
    }

    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        let opcode = cursor.u8("opcode")?;
        let Some(&operation) = OPERATIONS.get(usize::from(opcode)) else {
            return Err(fault!("unknown opcode {opcode}"));
        };
        cursor.means(|| format!("{operation:?}"));

        let operand = cursor.u8("operand")?;
        Ok(Instruction { operation, operand })
    }
    // ANCHOR_END: decode

    // ANCHOR: variables
    fn read(&self, address: &Address) -> Result<i32, Fault> {
        Ok(match *address {
            Address::Accumulator => self.accumulator,
            Address::Memory(cell) => self.memory[usize::from(cell)],
        })
    }

    fn write(&mut self, address: &Address, value: i32) -> Result<(), Fault> {
        match *address {
            Address::Accumulator => self.accumulator = value,
            Address::Memory(cell) => self.memory[usize::from(cell)] = value,
        }
        Ok(())
    }
    // ANCHOR_END: variables

    // ANCHOR: execute
    fn execute(&mut self, instruction: &Instruction) -> Step {
        let Instruction { operation, operand } = *instruction;
        let cell = Address::Memory(operand);
        let accumulator = self.read(&Address::Accumulator)?;

        match operation {
            Operation::Literal => self.write(&Address::Accumulator, operand.into())?,
            Operation::Load => self.write(&Address::Accumulator, self.read(&cell)?)?,
            Operation::Add | Operation::Subtract | Operation::Divide => {
                let result = arithmetic(operation, accumulator, self.read(&cell)?)?;
                self.write(&Address::Accumulator, result)?;
            }
            Operation::Store => self.write(&cell, accumulator)?,
            Operation::JumpUnlessZero => {
                if accumulator != 0 {
                    return Ok(Flow::jump(operand.into()));
                }
            }
            Operation::Print => self.outbox.print(accumulator.to_string()),
            Operation::Wait => {
                self.is_waiting = true;
                return Ok(Flow::Switch);
            }
        }
        Ok(Flow::Next)
    }
    // ANCHOR_END: execute

    // ANCHOR: schedule
    fn set_pc(&mut self, offset: u32) {
        self.pc = offset;
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.has_ended = true;
        Ok(())
    }

    fn schedule(&mut self) -> Result<Turn, Fault> {
        if self.has_ended {
            return Ok(Turn::Finished);
        }
        if self.is_waiting {
            self.is_waiting = false;
            return Ok(Turn::EndOfFrame);
        }
        Ok(Turn::Run(Position {
            code: CodeId(0),
            offset: self.pc,
        }))
    }
    // ANCHOR_END: schedule
}

// ANCHOR: arithmetic
/// A result that does not fit wraps around. Dividing by zero is a fault.
pub fn arithmetic(operation: Operation, left: i32, right: i32) -> Result<i32, Fault> {
    match operation {
        Operation::Add => Ok(left.wrapping_add(right)),
        Operation::Subtract => Ok(left.wrapping_sub(right)),
        Operation::Divide if right == 0 => Err(fault!("division by zero")),
        Operation::Divide => Ok(left.wrapping_div(right)),
        _ => Err(fault!("{operation:?} is not arithmetic")),
    }
}
// ANCHOR_END: arithmetic
