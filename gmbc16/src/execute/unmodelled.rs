//! The edge of the model.
//!
//! A game that asks for a file or calls a native library gets a made-up answer, and may then fail
//! in a way that it never would on a player's computer: its level is not loaded, so a variable is
//! not set. From the first such answer on, those errors are counted instead of halting the game.

use vm_core::Fault;

use crate::error::Result;
use crate::instruction::op;
use crate::link::Binding;
use crate::machine::Gmbc16;
use crate::value::Value;

impl Gmbc16 {
    /// Counts a call, and notes whether the game uses its result.
    pub(super) fn count_call(&mut self, function: u32) -> Result<()> {
        let code = self.game.code.get(self.frame.code as usize);
        let next_opcode = code.and_then(|code| code.bytes.get(self.pc as usize + 3));
        self.is_misinformed |= next_opcode != Some(&op::POPZ);
        self.outbox
            .unmodelled(&self.game.functions[function as usize])
    }

    /// Halts with `fault`, unless a made-up answer may be to blame.
    #[cold]
    pub(super) fn excuse(&mut self, kind: &str, fault: Fault) -> Result<Value> {
        if !self.is_misinformed {
            return Err(fault);
        }
        self.outbox.absorb(&format!("error: {kind}"), fault)?;
        Ok(Value::UNKNOWN)
    }

    #[cold]
    pub(crate) fn excuse_variable(&mut self, binding: Binding, fault: Fault) -> Result<Value> {
        self.excuse(&format!("no value in {}", self.name(binding.name)), fault)
    }
}
