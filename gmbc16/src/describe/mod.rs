//! What the tracer, the debugger and saves see of the machine.

mod address;
mod summary;

use serde_json::{Map, Value as Json};
use vm_core::save::{self, Identity, SaveError};
use vm_core::{CodeId, Fault, Inspect, Position, Thread, ThreadState};

use crate::execute::{Context, Frame};
use crate::instruction::{Instruction, meaning};
use crate::machine::Gmbc16;
use crate::text::Printer;
pub(crate) use address::{Address, Shown};

fn position(frame: &Frame) -> Position {
    Position {
        code: CodeId(frame.code),
        offset: frame.pc,
    }
}

impl Gmbc16 {
    /// An event that is under way. `top` is its innermost frame.
    fn thread(&self, context: Context, top: Option<&Frame>, state: ThreadState) -> Thread {
        let instance = &self.world.instances[context.this];
        let event = self
            .callers
            .get(context.depth as usize)
            .unwrap_or(&self.frame);
        Thread {
            id: instance.id.max(0).cast_unsigned(),
            name: self.game.code_name(event.code).into(),
            state,
            at: top.map(position),
            note: if instance.id < 0 {
                String::new()
            } else {
                format!("as {}", self.game.object_name(instance.object))
            },
        }
    }
}

impl Inspect for Gmbc16 {
    const NAME: &'static str = "gmbc16";
    const TABLES: &'static [&'static str] = &["instances"];

    fn script_name(&self, at: Position) -> String {
        self.game.code_name(at.code.0).into()
    }

    /// The opcode is the top byte of a little-endian word.
    fn opcode(&self, at: Position) -> u32 {
        vm_core::Machine::code(self, at.code)
            .get(at.offset as usize + 3)
            .copied()
            .unwrap_or(0)
            .into()
    }

    fn text(&self, at: Position, instruction: &Instruction) -> String {
        Printer::new(&self.game).instruction(instruction, at.offset)
    }

    fn meaning(&self, _: Position, instruction: &Instruction) -> String {
        meaning(&self.game, instruction)
    }

    /// The events that are under way, outermost first. Each is numbered by its instance.
    fn threads(&self) -> Vec<Thread> {
        let mut contexts: Vec<_> = self.queue.suspended().collect();
        contexts.extend(self.running.then_some(self.context));
        let thread = |(index, &context): (usize, &Context)| match contexts.get(index + 1) {
            Some(inner) => self.thread(
                context,
                self.callers.get((inner.depth as usize).wrapping_sub(1)),
                ThreadState::Pended,
            ),
            None if self.running => self.thread(
                context,
                Some(&Frame {
                    pc: self.pc,
                    ..self.frame
                }),
                ThreadState::Running,
            ),
            None => self.thread(context, self.callers.last(), ThreadState::Pended),
        };
        contexts.iter().enumerate().map(thread).collect()
    }

    fn callers(&self) -> Vec<Position> {
        self.callers.iter().rev().map(position).collect()
    }

    fn stack(&self) -> Vec<String> {
        let slot = |&(value, kind): &(_, crate::instruction::Type)| {
            format!("{} ({})", self.shown(value), kind.name())
        };
        self.stack.slots().iter().map(slot).collect()
    }

    fn variables(&self) -> Vec<Address> {
        self.set_variables()
    }

    fn address(&self, name: &str) -> Result<Address, Fault> {
        self.parse_address(name)
    }

    fn address_name(&self, address: &Address) -> String {
        self.describe(address)
    }

    fn parse_value(&self, _: &Address, text: &str) -> Result<Shown, Fault> {
        Shown::parse(text)
    }

    fn stores(&self, instruction: &Instruction) -> Vec<Address> {
        match instruction {
            Instruction::Pop(pop) => self.stored_by(pop).unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    fn summary(&self) -> Map<String, Json> {
        summary::summary(self)
    }

    fn table(&self, _: &str) -> Vec<Vec<String>> {
        summary::instance_table(self)
    }

    fn frame_seconds(&self) -> f64 {
        1.0 / self.world.steps_per_second()
    }

    fn identity(&self) -> Identity {
        self.identity.clone()
    }

    /// Values name their strings and arrays by handle, so what was shared is still shared.
    fn save(&self) -> Vec<u8> {
        save::encode(self)
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let mut saved: Gmbc16 = save::decode(bytes)?;
        if !saved.world.instances.fit(&self.game) || saved.cells.len() < self.links.names.len() {
            return Err(SaveError::Damaged(
                "its instances or globals are not this game's".into(),
            ));
        }
        (saved.game, saved.links, saved.identity) =
            (self.game.clone(), self.links.clone(), self.identity.clone());
        saved.heap.literals = self.heap.literals.clone();
        *self = saved;
        Ok(())
    }
}
