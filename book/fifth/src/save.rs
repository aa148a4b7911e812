//! Step 3: what a save holds, and which saves are refused.

// ANCHOR: save
use serde::{Deserialize, Serialize};
use vm_core::Outbox;
use vm_core::save::{Save, SaveError};

use crate::machine::{CELLS, Tally};

/// All of the machine but its code.
#[derive(Serialize, Deserialize)]
pub struct State {
    pc: u32,
    accumulator: i32,
    memory: Vec<i32>,
    is_waiting: bool,
    has_ended: bool,
    outbox: Outbox,
}

impl Save for Tally {
    type State = State;

    fn save(&self) -> State {
        State {
            pc: self.pc,
            accumulator: self.accumulator,
            memory: self.memory.clone(),
            is_waiting: self.is_waiting,
            has_ended: self.has_ended,
            outbox: self.outbox.clone(),
        }
    }

    fn restore(&mut self, state: State) -> Result<(), SaveError> {
        // `read` and `write` count on every cell being there.
        if state.memory.len() != CELLS {
            let why = format!("it has {} cells, not {CELLS}", state.memory.len());
            return Err(SaveError::Damaged(why));
        }

        self.pc = state.pc;
        self.accumulator = state.accumulator;
        self.memory = state.memory;
        self.is_waiting = state.is_waiting;
        self.has_ended = state.has_ended;
        self.outbox = state.outbox;
        Ok(())
    }
}
// ANCHOR_END: save

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_state_with_too_few_cells_is_refused() {
        let mut vm = Tally::new(&[]);
        let mut state = vm.save();
        state.memory.pop();

        let why = "it has 255 cells, not 256".to_owned();
        assert_eq!(vm.restore(state), Err(SaveError::Damaged(why)));
    }
}
