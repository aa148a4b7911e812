//! Instructions with their operands resolved, and common sequences joined.

use vm_core::{CodeId, Decoded, Predecode, Receiver, Step};

use crate::Scumm5;
use crate::execute::Execute;
use crate::instruction::Instruction;

impl Predecode for Scumm5 {
    type Fused = Instruction;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        instruction.unwrap(receiver)
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Instruction, usize) {
        (window[0].instruction.clone(), 1)
    }

    fn execute_fused(&mut self, fused: &Instruction) -> Step {
        fused.execute(self)
    }
}
