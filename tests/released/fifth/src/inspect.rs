//! What the machine shows to people.

use serde_json::{Map, Value, json};
use vm_core::save::{self, Identity, SaveError};
use vm_core::{Fault, Inspect, Position, Thread, ThreadState, fault};

use crate::{Instruction, Operation, Tally};

impl Inspect for Tally {
    const NAME: &'static str = "tally";

    fn script_name(&self, _: Position) -> String {
        "main".into()
    }

    fn text(&self, _: Position, Instruction(operation, operand): &Instruction) -> String {
        format!("{operation:?} {operand}")
    }

    fn meaning(&self, _: Position, Instruction(operation, operand): &Instruction) -> String {
        format!("Does {operation:?} with the accumulator and {operand}.")
    }

    fn threads(&self) -> Vec<Thread> {
        let note = format!("the accumulator holds {}", self.accumulator);
        vec![Thread { id: 0, name: "main".into(), state: ThreadState::Running, at: None, note }]
    }

    fn callers(&self) -> Vec<Position> {
        Vec::new()
    }

    fn variables(&self) -> Vec<u8> {
        self.cells.keys().copied().collect()
    }

    fn address(&self, name: &str) -> Result<u8, Fault> {
        name.strip_prefix('c')
            .and_then(|number| number.parse().ok())
            .ok_or_else(|| fault!("the cells are c0 to c255"))
    }

    fn address_name(&self, cell: &u8) -> String {
        format!("c{cell}")
    }

    fn parse_value(&self, _: &u8, text: &str) -> Result<i32, Fault> {
        text.parse().map_err(Fault::new)
    }

    fn stores(&self, &Instruction(operation, cell): &Instruction) -> Vec<u8> {
        if matches!(operation, Operation::Store) { vec![cell] } else { Vec::new() }
    }

    fn summary(&self) -> Map<String, Value> {
        Map::from_iter([("globals".into(), json!(self.cells))])
    }

    fn frame_seconds(&self) -> f64 {
        1.0 / 30.0
    }

    fn identity(&self) -> Identity {
        Identity::new("a program", [&self.code[..]])
    }

    fn save(&self) -> Vec<u8> {
        save::encode(self)
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        *self = Self { code: self.code.clone(), ..save::decode(bytes)? };
        Ok(())
    }
}
