//! The stack machine inside opcode `0xAC`.
//!
//! One of its steps runs a whole instruction, and games use that to call a script as a function:
//! the script leaves its answer in global 0. A handler never runs another script itself, so the
//! expression is put aside, and is finished when its thread next gets the turn.

use scumm_engine::scripts::Caller;
use scumm_engine::variables::{Var, system};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use vm_core::{Fault, Flow, Position, Step, decode_at, fault};

use super::Execute;
use crate::Scumm5;
use crate::instruction::{Expression, Instruction, Term};

type Stack = SmallVec<[i32; 8]>;

/// An expression that waits for a script.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Suspended {
    thread: Caller,
    /// The offset of the instruction.
    start: u32,
    /// How many of its steps have been taken.
    taken: usize,
    stack: Stack,
    to: Var,
}

impl Execute for Box<Expression> {
    #[inline]
    fn execute(&self, m: &mut Scumm5) -> Step {
        let to = m.resolve(self.to)?;
        self.evaluate(m, to, 0, Stack::new())
    }
}

impl Expression {
    fn evaluate(&self, m: &mut Scumm5, to: Var, taken: usize, mut stack: Stack) -> Step {
        for (index, term) in self.terms.iter().enumerate().skip(taken) {
            let value = match term {
                Term::Push(operand) => m.value(*operand)?,
                Term::Apply(operator) => {
                    let right = pop(&mut stack)?;
                    operator.apply(pop(&mut stack)?, right)?
                }
                Term::Run(instruction) => {
                    let thread = m.engine.threads.caller();
                    match instruction.execute(m)? {
                        Flow::Switch => {
                            m.suspended.push(Suspended {
                                thread,
                                start: self.start,
                                taken: index + 1,
                                stack,
                                to,
                            });
                            return Ok(Flow::Switch);
                        }
                        Flow::Jump(_) => {
                            return Err(fault!("an instruction inside an expression jumped"));
                        }
                        _ => m.engine.vars[system::RESULT],
                    }
                }
            };
            stack.push(value);
        }
        m.engine.write(to, pop(&mut stack)?)?;
        Ok(Flow::Next)
    }
}

fn pop(stack: &mut Stack) -> Result<i32, Fault> {
    stack
        .pop()
        .ok_or_else(|| fault!("an expression popped an empty stack"))
}

impl Scumm5 {
    /// Finishes the expression that the thread about to run `at` was in the middle of, if any.
    /// [`Flow::Switch`] means that it started another script.
    #[cold]
    pub(crate) fn resume_expression(&mut self, at: Position) -> Step {
        let threads = &self.engine.threads;
        self.suspended
            .retain(|suspended| threads.still_waiting(suspended.thread).is_some());
        let own = self
            .suspended
            .iter()
            .rposition(|suspended| suspended.thread == threads.caller());
        let Some(Suspended {
            start,
            taken,
            mut stack,
            to,
            ..
        }) = own.map(|own| self.suspended.remove(own))
        else {
            return Ok(Flow::Next);
        };
        let decoded = decode_at(
            self,
            Position {
                offset: start,
                ..at
            },
        )?;
        match decoded.instruction {
            // A skipped cutscene, or a `wait`, has sent the thread elsewhere.
            Instruction::Expression(expression) if decoded.next == at.offset => {
                stack.push(self.engine.vars[system::RESULT]);
                expression.evaluate(self, to, taken, stack)
            }
            _ => Ok(Flow::Next),
        }
    }
}
