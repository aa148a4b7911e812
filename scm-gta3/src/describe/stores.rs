//! Works out which cells an instruction would store into, without running it. The debugger asks so
//! that it can find the last store to a variable, even one that left its value as it was.

use scm_gta3_format::operand::{CELL, Location, Operand, Statement, Variable};
use vm_core::Machine;

use crate::instruction::Instruction;
use crate::machine::Scm;
use crate::variables::Address;

impl Scm {
    pub(super) fn cells_stored_by(&self, instruction: &Instruction) -> Vec<Address> {
        let variables = match instruction {
            Instruction::Assign(assign) => vec![assign.target],
            Instruction::Calculate(calculate) => vec![calculate.target],
            Instruction::Return(_) => self.pending_outputs(),
            Instruction::Other(other) => self.variables_stored_by(&other.statement),
            _ => Vec::new(),
        };

        let mut cells = Vec::new();
        for variable in variables {
            cells.extend(self.cells_of(variable));
        }
        cells
    }

    fn variables_stored_by(&self, statement: &Statement) -> Vec<Variable> {
        let command = statement.command;
        if command.plain_name() == "CLEO_RETURN" || command.name.starts_with("RETURN") {
            return self.pending_outputs();
        }

        let mut variables = Vec::new();
        for (index, operand) in statement.operands.iter().enumerate() {
            if let Operand::Variable(variable) = operand
                && command.stores_into(index)
            {
                variables.push(*variable);
            }
        }
        variables
    }

    /// The variables that will take the results of the innermost function.
    fn pending_outputs(&self) -> Vec<Variable> {
        let innermost = self
            .running_script()
            .and_then(|script| script.call_frames.last());
        match innermost {
            Some(call_frame) => call_frame.outputs.clone(),
            None => Vec::new(),
        }
    }

    /// The cells that an operand means at this moment. This is [`Scm::resolve`] without its checks,
    /// which would count a stray index as if the program had used it.
    fn cells_of(&self, variable: Variable) -> Vec<Address> {
        let index = match variable.index {
            Some(index) => self
                .read(&self.lasting_address(index.variable))
                .unwrap_or(0),
            None => 0,
        };
        let cells = variable.shape.cells() as i64;
        let first = i64::from(index) * cells;

        let mut addresses = Vec::new();
        for cell in first..first + cells {
            let location = match variable.base {
                Location::Global(offset) => {
                    u16::try_from(i64::from(offset) + cell * CELL as i64).map(Location::Global)
                }
                Location::Local(number) => {
                    u16::try_from(i64::from(number) + cell).map(Location::Local)
                }
            };
            if let Ok(location) = location {
                addresses.push(self.lasting_address(location));
            }
        }
        addresses
    }
}
