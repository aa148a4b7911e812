//! What lets the machine's code be decoded once.

use vm_core::{CodeId, Decoded, Machine, Predecode, Receiver, Step};

use crate::Operation::{Add, Load, Store};
use crate::{Instruction, Tally};

// ANCHOR: fuse
pub enum Fused {
    /// `c = a + b`.
    Sum {
        a: u8,
        b: u8,
        c: u8,
    },
    Plain(Instruction),
}

impl Predecode for Tally {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        receiver.receive(instruction, |instruction, machine| machine.execute(instruction))
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        let first_three: Vec<_> = window.iter().take(3).map(|decoded| decoded.instruction).collect();
        match first_three[..] {
            [Instruction(Load, a), Instruction(Add, b), Instruction(Store, c)] => (Fused::Sum { a, b, c }, 3),
            _ => (Fused::Plain(first_three[0]), 1),
        }
    }

    fn execute_fused(&mut self, fused: &Fused) -> Step {
        match *fused {
            Fused::Sum { a, b, c } => {
                self.carry_out(Instruction(Load, a))?;
                self.carry_out(Instruction(Add, b))?;
                self.carry_out(Instruction(Store, c))
            }
            Fused::Plain(instruction) => self.carry_out(instruction),
        }
    }
}
// ANCHOR_END: fuse
