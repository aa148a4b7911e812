//! Instructions with their operands resolved, and common sequences joined.

use vm_core::{CodeId, Decoded, Step};

use crate::instruction::{Execute, Instruction};
use crate::machine::Scm;

pub(crate) struct Fused(Instruction);

pub(crate) fn fuse(_: &Scm, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
    (Fused(window[0].instruction.clone()), 1)
}

impl Fused {
    #[inline(always)]
    pub fn execute(&self, vm: &mut Scm) -> Step {
        self.0.execute(vm)
    }
}
