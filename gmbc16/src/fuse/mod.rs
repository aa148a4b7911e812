//! Fusion: a statement of stack code as one instruction.
//!
//! GameMaker's compiler does no optimising, so most of what runs is the shuffling of operands:
//! over the published games, three instructions in four are pushes, conversions and the operators
//! between them. Those are folded into [`Formula`]s, and joined to the store, branch, call or
//! return that takes their result. A fusion handles plain numbers, and declines anything else.

mod formula;
mod recognise;

use vm_core::{CodeId, Decoded, Flow, Predecode, Receiver, Step};

use crate::instruction::{Branch, Execute, Instruction, Relation, Type};
use crate::link::Layout;
use crate::machine::Vm;
use crate::value::Value;
use crate::variables::Place;
use formula::{Cell, Formula, Home};

// ANCHOR: fused
/// `taken` counts the values that the formulas take from the real stack.
pub(crate) enum Fused {
    Plain(Instruction),
    Push {
        value: Formula,
        kind: Type,
        taken: u8,
    },
    /// `then` is a jump that follows, as at the end of a loop.
    Store {
        to: Cell,
        value: Formula,
        taken: u8,
        then: Flow,
    },
    StoreField {
        name: u32,
        value: Formula,
        taken: u8,
        then: Flow,
    },
    StoreElement {
        array: Home,
        operands: Box<[Formula; 2]>,
        then: Flow,
    },
    /// A comparison, and the branch on its result.
    Test {
        relation: Relation,
        operands: Box<[Formula; 2]>,
        branch: Branch,
        taken: u8,
    },
    /// The same for the commonest operands, a variable and a constant.
    TestCell {
        relation: Relation,
        cell: Cell,
        constant: f64,
        branch: Branch,
    },
    Branch {
        condition: Formula,
        branch: Branch,
        taken: u8,
    },
    /// The arguments are in the order in which they were pushed.
    Call {
        code: u32,
        layout: Layout,
        arguments: Box<[Formula]>,
    },
    Return {
        value: Formula,
        taken: u8,
    },
}
// ANCHOR_END: fused

impl Predecode for Vm {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        instruction.hand_to(receiver)
    }

    fn fuse(&self, code: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        recognise::longest(&self.links, code.0, window).unwrap_or((Fused::Plain(window[0].instruction), 1))
    }

    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        let flow = match *fused {
            Fused::Plain(ref instruction) => return execute_plain(self, instruction),
            Fused::Push { ref value, kind, taken } => self.fused_push(value, kind, taken),
            Fused::Store { to, ref value, taken, then } => self.fused_store(to, value, taken).map(|()| then),
            Fused::StoreField { name, ref value, taken, then } => {
                self.fused_store_field(name, value, taken).map(|()| then)
            }
            Fused::StoreElement { array, ref operands, then } => {
                self.fused_store_element(array, operands).map(|()| then)
            }
            Fused::Test { relation, ref operands, branch, taken } => {
                self.fused_test(relation, operands[0].number(self) - operands[1].number(self), branch, taken)
            }
            Fused::TestCell { relation, cell, constant, branch } => {
                self.fused_test(relation, cell.get(self).or_nan() - constant, branch, 0)
            }
            Fused::Branch { ref condition, branch, taken } => {
                let number = condition.number(self);
                (!number.is_nan()).then(|| self.drop_taken(taken)).map(|()| branch.on(number))
            }
            Fused::Call { code, layout, ref arguments } => self.fused_call(code, layout, arguments),
            Fused::Return { ref value, taken } => match value.value(self) {
                Some(result) => {
                    self.drop_taken(taken);
                    return self.leave(result);
                }
                None => None,
            },
        };
        Ok(flow.unwrap_or(Flow::Decline))
    }
}

/// Kept out of the loop, which then has its registers to itself.
#[inline(never)]
fn execute_plain(vm: &mut Vm, instruction: &Instruction) -> Step {
    instruction.execute(vm)
}

/// Each of these gives `None`, with nothing changed, to decline.
impl Vm {
    #[inline(always)]
    fn drop_taken(&mut self, taken: u8) {
        if taken > 0 {
            self.stack.truncate(self.stack.len().saturating_sub(taken.into()));
        }
    }

    #[inline(always)]
    fn fused_push(&mut self, value: &Formula, kind: Type, taken: u8) -> Option<Flow> {
        let value = value.value(self)?;
        self.drop_taken(taken);
        self.stack.push(value, kind).ok().map(|()| Flow::Next)
    }

    // ANCHOR: store
    #[inline(always)]
    fn fused_store(&mut self, to: Cell, value: &Formula, taken: u8) -> Option<()> {
        let (value, cell) = (value.value(self)?, to.index(self));
        *self.cells.get_mut(cell)? = value;
        self.drop_taken(taken);
        Some(())
    }
    // ANCHOR_END: store

    #[inline(always)]
    fn fused_store_field(&mut self, name: u32, value: &Formula, taken: u8) -> Option<()> {
        let value = value.value(self)?;
        *self.world.instances.in_place(self.context.me).fields.get_mut(name)? = value;
        self.drop_taken(taken);
        Some(())
    }

    /// Only into an array that the variable owns, and that need not grow.
    #[inline(always)]
    fn fused_store_element(&mut self, home: Home, [value, index]: &[Formula; 2]) -> Option<()> {
        let (value, index) = (value.value(self)?, formula::index(index.number(self))?);
        let (held, owner) = match home {
            Home::Cell(cell) => (cell.get(self), self.as_owner(Place::Cell(cell.index(self)))),
            Home::Field(name) => (home.get(self), self.as_owner(Place::Field(self.context.me, name))),
        };
        *self.heap.array_mut(held).filter(|array| array.owner == owner)?.get_mut(index)? = value;
        Some(())
    }

    #[inline(always)]
    fn fused_test(&mut self, relation: Relation, difference: f64, branch: Branch, taken: u8) -> Option<Flow> {
        if difference.is_nan() {
            return None;
        }
        self.drop_taken(taken);
        Some(if relation.holds(difference, self.epsilon) == branch.when {
            Flow::Jump(branch.target)
        } else {
            Flow::Next
        })
    }

    /// The arguments go straight into the callee's cells, and never touch the stack.
    #[inline(always)]
    fn fused_call(&mut self, code: u32, layout: Layout, arguments: &[Formula]) -> Option<Flow> {
        let bottom = self.open_arguments(layout, arguments.len()).ok()?;
        for argument in arguments {
            let Some(value): Option<Value> = argument.value(self) else {
                self.cells.truncate(bottom);
                return None;
            };
            self.cells.push(value);
        }
        self.callers.push(self.frame);
        self.enter(code, layout, bottom, arguments.len());
        Some(Flow::Switch)
    }
}
