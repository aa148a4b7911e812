//! Step 4: lets the machine's code be decoded once, and joins three instructions into one.

// ANCHOR: fused
use vm_core::{CodeId, Decoded, Flow, Machine, Predecode, Receiver, Step};

use crate::machine::{Address, Instruction, Operation, Tally, arithmetic};

/// What the `fused` strategy keeps in place of instructions.
pub enum Fused {
    Plain(Instruction),
    /// A load, some arithmetic and a store: `result = left + right`, or the like.
    Assign {
        operation: Operation,
        left: Address,
        right: Address,
        result: Address,
    },
}

impl Predecode for Tally {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        receiver.receive(instruction, |instruction, vm| vm.execute(instruction))
    }
    // ANCHOR_END: fused

    // ANCHOR: fuse
    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        use Operation::{Add, Divide, Load, Store, Subtract};

        if let [first, second, third, ..] = window
            && first.instruction.operation == Load
            && matches!(second.instruction.operation, Add | Subtract | Divide)
            && third.instruction.operation == Store
        {
            let assign = Fused::Assign {
                operation: second.instruction.operation,
                left: Address::Memory(first.instruction.operand),
                right: Address::Memory(second.instruction.operand),
                result: Address::Memory(third.instruction.operand),
            };
            return (assign, 3);
        }
        (Fused::Plain(window[0].instruction), 1)
    }
    // ANCHOR_END: fuse

    // ANCHOR: execute
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        match fused {
            Fused::Plain(instruction) => self.execute(instruction),
            Fused::Assign {
                operation,
                left,
                right,
                result,
            } => {
                // A fault here would be blamed on the store. Nothing has changed yet, so the
                // plain instructions can run instead, and fault in the right place.
                let Ok(value) = arithmetic(*operation, self.read(left)?, self.read(right)?) else {
                    return Ok(Flow::Decline);
                };

                self.write(&Address::Accumulator, value)?;
                self.write(result, value)?;
                Ok(Flow::Next)
            }
        }
    }
    // ANCHOR_END: execute
}
