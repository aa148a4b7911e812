//! What the tracer, the debugger and saves see of the machine.

use scumm_engine::inspect::{self, Address};
use scumm_engine::variables::Var;
use serde_json::{Map, Value};
use vm_core::save::{self, Identity, SaveError};
use vm_core::{Fault, Inspect, Picture, Position, Thread, fault};

use crate::instruction::Instruction;
use crate::load::SPELLING;
use crate::{Scumm5, text};

impl Inspect for Scumm5 {
    const NAME: &'static str = "scumm5";
    const TABLES: &'static [&'static str] = inspect::TABLES;

    fn script_name(&self, at: Position) -> String {
        self.engine.script_name(at)
    }

    fn text(&self, _: Position, instruction: &Instruction) -> String {
        text::text(instruction)
    }

    fn meaning(&self, _: Position, instruction: &Instruction) -> String {
        text::meaning(instruction)
    }

    fn threads(&self) -> Vec<Thread> {
        self.engine.thread_list()
    }

    fn callers(&self) -> Vec<Position> {
        self.engine.callers()
    }

    fn variables(&self) -> Vec<Address> {
        self.engine.variables_in_use()
    }

    fn address(&self, name: &str) -> Result<Address, Fault> {
        let word = SPELLING.word(name);
        let word = word.ok_or_else(|| {
            fault!("`{name}` is not a variable: try g100, l0, b5 or a name such as ego")
        })?;
        Ok(self.engine.address_of(Var::from_word(word)))
    }

    fn address_name(&self, address: &Address) -> String {
        SPELLING.var(address.var)
    }

    fn parse_value(&self, _: &Address, text: &str) -> Result<i32, Fault> {
        text.trim()
            .parse()
            .map_err(|_| fault!("`{text}` is not a whole number of 32 bits"))
    }

    fn stores(&self, instruction: &Instruction) -> Vec<Address> {
        self.results(instruction)
            .into_iter()
            .map(|var| self.engine.address_of(var))
            .collect()
    }

    fn summary(&self) -> Map<String, Value> {
        self.engine.summary()
    }

    fn table(&self, name: &str) -> Vec<Vec<String>> {
        self.engine.table(name)
    }

    fn screen(&self, cursor: bool) -> Option<Picture> {
        Some(self.engine.picture(cursor))
    }

    fn screens_between(&self) -> Vec<(Picture, f64)> {
        self.engine.interludes()
    }

    fn frame_seconds(&self) -> f64 {
        self.engine.frame_seconds()
    }

    fn identity(&self) -> Identity {
        self.engine.identity()
    }

    fn save(&self) -> Vec<u8> {
        save::encode(&(self.engine.save(), &self.suspended))
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let (engine, suspended): (Vec<u8>, _) = save::decode(bytes)?;
        self.engine.restore(&engine)?;
        self.suspended = suspended;
        Ok(())
    }
}
