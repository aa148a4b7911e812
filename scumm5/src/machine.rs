//! The machine: the shared engine, and v5's answers to the questions of [`Machine`].

use std::sync::Arc;

use scumm_engine::container::Container;
use scumm_engine::resources::Resources;
use scumm_engine::{Engine, HasEngine};
use vm_core::{CodeId, Cursor, Fault, Input, Key, Machine, Options, Outbox, Step, Turn};

use crate::instruction::{Execute, Instruction};
use crate::schedule::Own;
use crate::variables::{self, Address, Value};
use crate::{decode, schedule};

/// A running SCUMM v5 game. It has no operand stack, so nearly all its state is the engine's.
#[derive(Clone)]
pub(crate) struct Scumm5 {
    pub engine: Engine,
    /// The little state that is not the engine's.
    pub own: Own,
}

impl Scumm5 {
    /// A game that is about to run its boot script.
    pub fn new(game: Arc<Container>, options: &Options) -> Self {
        let data = Arc::new(Resources::for_run(game, options));
        Scumm5 {
            engine: Engine::new(data, options),
            own: Own::default(),
        }
    }
}

impl Machine for Scumm5 {
    type Instruction = Instruction;
    type Address = Address;
    type Value = Value;

    #[inline]
    fn code(&self, code: CodeId) -> &[u8] {
        self.engine.data.script_bytes(code)
    }

    #[inline]
    fn decode(&self, code: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        match self.engine.data.patches_of(code) {
            [] => decode::decode(cursor),
            patches => decode::decode_patched(cursor, patches),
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

    #[inline(always)]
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

impl HasEngine for Scumm5 {
    fn engine_mut(&mut self) -> &mut Engine {
        &mut self.engine
    }
}
