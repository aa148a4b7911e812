//! Who runs next. The engine decides; v5 adds only that a script may have been left in the middle of an
//! expression.

use vm_core::{Fault, Flow, Turn};

use crate::Scumm5;

impl Scumm5 {
    #[inline(always)]
    pub(crate) fn next_turn(&mut self) -> Result<Turn, Fault> {
        loop {
            match self.engine.schedule(&mut self.suspended)? {
                // The rest of the expression may start yet another script.
                Turn::Run(at)
                    if !self.suspended.is_empty()
                        && self.resume_expression(at)? == Flow::Switch => {}
                turn => return Ok(turn),
            }
        }
    }
}
