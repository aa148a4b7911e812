//! Lets a machine run that implements nothing but [`Machine`].

use std::ops::Range;

use crate::describe::Describe;
use crate::save::{Save, SaveError};
use crate::{
    CodeId, Cursor, Decoded, Fault, Input, Key, Machine, Outbox, Position, Predecode, Receiver,
    Step, Turn, decode_at, hex,
};

/// A machine without names of its own. Its instructions are shown as their bytes, and it lists no
/// variables. [`Runner::bare`](crate::Runner::bare) makes one.
#[derive(Clone, Debug)]
pub struct Unnamed<M>(pub M);

impl<M: Machine> Describe for Unnamed<M> {
    const NAME: &'static str = "unnamed";

    fn text(&self, at: Position, _: &M::Instruction) -> String {
        let Ok(decoded) = decode_at(self, at) else {
            return String::new();
        };
        let bytes = self
            .code(at.code)
            .get(at.offset as usize..decoded.next as usize);
        hex(bytes.unwrap_or_default(), " ")
    }

    fn variables(&self) -> Vec<M::Address> {
        Vec::new()
    }

    fn address_name(&self, _: &M::Address) -> String {
        "a variable".into()
    }
}

// All the rest is handed on to the machine inside.

impl<M: Machine> Machine for Unnamed<M> {
    type Instruction = M::Instruction;
    type Address = M::Address;
    type Value = M::Value;

    fn code(&self, code: CodeId) -> &[u8] {
        self.0.code(code)
    }

    fn decode(&self, code: CodeId, cursor: &mut Cursor) -> Result<M::Instruction, Fault> {
        self.0.decode(code, cursor)
    }

    #[inline(always)]
    fn execute(&mut self, instruction: &M::Instruction) -> Step {
        self.0.execute(instruction)
    }

    fn set_pc(&mut self, offset: u32) {
        self.0.set_pc(offset);
    }

    fn schedule(&mut self) -> Result<Turn, Fault> {
        self.0.schedule()
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.0.end_of_code()
    }

    fn read(&self, address: &M::Address) -> Result<M::Value, Fault> {
        self.0.read(address)
    }

    fn write(&mut self, address: &M::Address, value: M::Value) -> Result<(), Fault> {
        self.0.write(address, value)
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        self.0.input(input)
    }

    fn key_code(&self, key: Key) -> Option<i32> {
        self.0.key_code(key)
    }

    fn outbox(&mut self) -> &mut Outbox {
        self.0.outbox()
    }
}

impl<M: Save> Save for Unnamed<M> {
    type State = M::State;
    const FORMAT_1: &'static [&'static str] = M::FORMAT_1;

    fn save(&self) -> M::State {
        self.0.save()
    }

    fn restore(&mut self, state: M::State) -> Result<(), SaveError> {
        self.0.restore(state)
    }
}

impl<M: Predecode> Predecode for Unnamed<M> {
    type Fused = M::Fused;

    fn unwrap<R: Receiver<Self>>(instruction: M::Instruction, receiver: R) -> R::Output {
        M::unwrap(instruction, Relay(receiver))
    }

    fn fuse(&self, code: CodeId, window: &[Decoded<M::Instruction>]) -> (M::Fused, usize) {
        self.0.fuse(code, window)
    }

    #[inline(always)]
    fn execute_fused(&mut self, fused: &M::Fused) -> Step {
        self.0.execute_fused(fused)
    }

    fn is_fixed(&self, code: CodeId, bytes: Range<u32>) -> bool {
        self.0.is_fixed(code, bytes)
    }
}

/// Turns a handler of the machine into a handler of its wrapper.
struct Relay<R>(R);

impl<M, R: Receiver<Unnamed<M>>> Receiver<M> for Relay<R> {
    type Output = R::Output;

    fn receive<T: 'static>(
        self,
        operands: T,
        handler: impl Fn(&T, &mut M) -> Step + 'static,
    ) -> R::Output {
        self.0.receive(operands, move |operands, unnamed| {
            handler(operands, &mut unnamed.0)
        })
    }
}
