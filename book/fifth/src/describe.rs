//! Step 2: names for the machine's code and variables, which traces and the debugger use.

// ANCHOR: names
use vm_core::describe::Describe;
use vm_core::{Fault, Machine, Position, fault};

use crate::machine::{Address, Instruction, Operation, Tally};

/// How an operation is written, and what it does.
pub struct Row {
    pub mnemonic: &'static str,
    pub operand: OperandKind,
    pub meaning: &'static str,
}

/// What an instruction's second byte stands for.
pub enum OperandKind {
    Number,
    Cell,
    Target,
    Unused,
}

pub fn row(operation: Operation) -> Row {
    use OperandKind::{Cell, Number, Target, Unused};

    let (mnemonic, operand, meaning) = match operation {
        Operation::Literal => ("lit", Number, "Puts a number in the accumulator."),
        Operation::Load => ("load", Cell, "Copies a cell into the accumulator."),
        Operation::Add => ("add", Cell, "Adds a cell to the accumulator."),
        Operation::Subtract => ("sub", Cell, "Takes a cell from the accumulator."),
        Operation::Divide => ("div", Cell, "Divides the accumulator by a cell."),
        Operation::Store => ("store", Cell, "Copies the accumulator into a cell."),
        Operation::JumpUnlessZero => ("jnz", Target, "Jumps unless the accumulator is 0."),
        Operation::Print => ("print", Unused, "Prints the accumulator."),
        Operation::Wait => ("wait", Unused, "Waits for the next frame."),
    };
    Row {
        mnemonic,
        operand,
        meaning,
    }
}
// ANCHOR_END: names

// ANCHOR: required
impl Describe for Tally {
    const NAME: &'static str = "tally";

    fn text(&self, _: Position, instruction: &Instruction) -> String {
        let row = row(instruction.operation);
        let mnemonic = row.mnemonic;
        let operand = instruction.operand;

        match row.operand {
            OperandKind::Number => format!("{mnemonic} {operand}"),
            OperandKind::Cell => format!("{mnemonic} c{operand}"),
            OperandKind::Target => format!("{mnemonic} {operand:#04x}"),
            OperandKind::Unused => mnemonic.to_owned(),
        }
    }

    /// The accumulator, and each cell that is not zero.
    fn variables(&self) -> Vec<Address> {
        let mut variables = vec![Address::Accumulator];
        for cell in 0..=u8::MAX {
            let address = Address::Memory(cell);
            if self.read(&address) != Ok(0) {
                variables.push(address);
            }
        }
        variables
    }

    fn address_name(&self, address: &Address) -> String {
        match address {
            Address::Accumulator => "acc".to_owned(),
            Address::Memory(cell) => format!("c{cell}"),
        }
    }
    // ANCHOR_END: required

    // ANCHOR: optional
    fn address(&self, name: &str) -> Result<Address, Fault> {
        if name == "acc" {
            return Ok(Address::Accumulator);
        }
        match cell_named(name) {
            Some(cell) => Ok(Address::Memory(cell)),
            None => Err(fault!("the variables are acc, and c0 to c255")),
        }
    }

    fn parse_value(&mut self, _: &Address, text: &str) -> Result<i32, Fault> {
        let number = text.parse();
        number.map_err(|_| fault!("`{text}` is not a 32-bit integer"))
    }

    fn meaning(&self, _: Position, instruction: &Instruction) -> String {
        row(instruction.operation).meaning.to_owned()
    }
}

/// The number in a name such as `c12`.
pub fn cell_named(name: &str) -> Option<u8> {
    name.strip_prefix('c')?.parse().ok()
}
// ANCHOR_END: optional
