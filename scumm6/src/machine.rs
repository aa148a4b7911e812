//! The machine: the shared engine, a stack and arrays, and v6's answers to the questions of [`Machine`].

use std::sync::Arc;

use scumm_engine::Engine;
use scumm_engine::container::Container;
use scumm_engine::resources::Resources;
use vm_core::{CodeId, Cursor, Fault, Input, Machine, Options, Outbox, Step, Turn};

use crate::arrays::Arrays;
use crate::decode;
use crate::instruction::{Execute, Instruction};
use crate::stack::Stack;
use crate::state::Selected;
use crate::variables::Address;

/// A running SCUMM v6 game.
#[derive(Clone)]
pub(crate) struct Scumm6 {
    pub engine: Engine,
    pub stack: Stack,
    pub arrays: Arrays,
    pub selected: Selected,
}

impl Scumm6 {
    pub fn new(game: Arc<Container>, options: &Options) -> Self {
        let data = Arc::new(Resources::new(game));
        let (arrays, engine) = (Arrays::new(data.sizes.arrays), Engine::new(data, options));
        let mut vm = Scumm6 {
            engine,
            stack: Stack::default(),
            arrays,
            selected: Selected::default(),
        };
        // A game whose index asks for too much runs until it reads an array that is missing.
        if let Err(fault) = vm.define_first_arrays() {
            vm.engine
                .outbox
                .absorb("an array of the index cannot be made", fault)
                .ok();
        }
        vm
    }
}

impl Machine for Scumm6 {
    type Instruction = Instruction;
    type Address = Address;
    type Value = i32;

    #[inline]
    fn code(&self, code: CodeId) -> &[u8] {
        self.engine.data.script_bytes(code)
    }

    #[inline]
    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        decode::decode(cursor).map(Instruction::from)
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
        self.next_turn()
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.engine.end_of_code()
    }

    fn read(&self, address: &Address) -> Result<i32, Fault> {
        match *address {
            Address::Variable(variable) => self.engine.peek(&variable),
            Address::Element { array, place } => self.peek_element(array, place),
        }
    }

    fn write(&mut self, address: &Address, value: i32) -> Result<(), Fault> {
        match *address {
            Address::Variable(variable) => self.engine.poke(&variable, value),
            Address::Element { array, place } => {
                self.peek_element(array, place)?;
                self.arrays
                    .set(&mut self.engine.strings, array, 0, place, value);
                Ok(())
            }
        }
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        self.engine.input.accept(input)
    }

    #[inline]
    fn outbox(&mut self) -> &mut Outbox {
        &mut self.engine.outbox
    }
}
