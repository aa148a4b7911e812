//! The machine: the shared engine, a stack and arrays, and v6's answers to the questions of
//! [`Machine`].

use std::sync::Arc;

use scumm_engine::container::Container;
use scumm_engine::resources::Resources;
use scumm_engine::variables::Var;
use scumm_engine::verbs::VerbSlot;
use scumm_engine::{Engine, HasEngine};
use serde::{Deserialize, Serialize};
use vm_core::{CodeId, Cursor, Fault, Input, Key, Machine, Options, Outbox, Step, Turn};

use crate::arrays::{Arrays, ElementType};
use crate::instruction::{Execute, Instruction};
use crate::stack::Stack;
use crate::variables::{self, Address, Value};
use crate::{decode, schedule};

/// A running SCUMM v6 game.
#[derive(Clone)]
pub(crate) struct Scumm6 {
    pub engine: Engine,
    pub stack: Stack,
    pub arrays: Arrays,
    pub selected: Selected,
}

/// What the `actor` and `verb` families act on. Like the stack, it is shared by every script.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Selected {
    /// The number of an actor, who may not exist.
    pub actor: i32,
    /// The number that scripts know the verb by.
    pub verb: i32,
    /// That verb's place in the engine's table.
    pub verb_slot: VerbSlot,
}

impl Scumm6 {
    /// A game that is about to run its boot script.
    pub fn new(game: Arc<Container>, options: &Options) -> Self {
        let data = Arc::new(Resources::for_run(game, options));
        let mut vm = Scumm6 {
            arrays: Arrays::new(data.sizes.arrays),
            engine: Engine::new(data, options),
            stack: Stack::default(),
            selected: Selected::default(),
        };

        // A game whose index asks for too much runs until it reads an array that is missing.
        // Nothing has run yet, so there is nothing to halt, and the mistake is only counted.
        if let Err(fault) = vm.define_first_arrays() {
            let outbox = &mut vm.engine.outbox;
            let _ = outbox.absorb("an array of the index cannot be made", fault);
        }
        vm
    }

    /// Makes the arrays that the index file lists. All hold words, whatever type it gives.
    pub fn define_first_arrays(&mut self) -> Result<(), Fault> {
        for entry in self.engine.data.container.index().arrays() {
            let array = Var::from_word(entry.variable);
            let [last_row, last_column] = entry.bounds.map(i32::from);
            self.define_array(array, ElementType::Word, last_row, last_column)?;
        }
        Ok(())
    }
}

impl Machine for Scumm6 {
    type Instruction = Instruction;
    type Address = Address;
    type Value = Value;

    #[inline]
    fn code(&self, code: CodeId) -> &[u8] {
        self.engine.data.script_bytes(code)
    }

    #[inline]
    fn decode(&self, code: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        let encoded = decode::decode(cursor)?;
        match self.engine.data.patches_of(code) {
            [] => Ok(encoded.instruction()),
            patches => Ok(encoded.patched_instruction(patches)),
        }
    }

    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction) -> Step {
        instruction.execute(self)
    }

    #[inline(always)]
    fn set_pc(&mut self, offset: u32) {
        self.engine.set_pc(offset);
    }

    #[inline]
    fn schedule(&mut self) -> Result<Turn, Fault> {
        schedule::next_turn(self)
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.engine.end_of_code()
    }

    #[inline(always)]
    fn read(&self, address: &Address) -> Result<Value, Fault> {
        variables::read(self, address)
    }

    #[inline(always)]
    fn write(&mut self, address: &Address, value: Value) -> Result<(), Fault> {
        variables::write(self, address, value)
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        self.engine.accept(input)
    }

    fn key_code(&self, key: Key) -> Option<i32> {
        scumm_engine::input::key_code(key)
    }

    #[inline]
    fn outbox(&mut self) -> &mut Outbox {
        &mut self.engine.outbox
    }
}

impl HasEngine for Scumm6 {
    fn engine_mut(&mut self) -> &mut Engine {
        &mut self.engine
    }
}
