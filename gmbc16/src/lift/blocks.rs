//! The idioms of `with`, `repeat` and `switch`.
//!
//! Each of the three keeps something while its body runs: an instance, a counter, a subject. So
//! every way out has to drop that first, and the compiler adds instructions that no statement in the
//! source asked for. Here they are found when the block opens, and folded into its ending.
//!
//! ```text
//!        target                  count                      subject
//!        pushenv next            dup, push 0, cmp LTE       dup, value, cmp EQ, bt case   (each)
//! top:   body                    bt break                   b default                     (if any)
//! next:  popenv top        top:  body                       b break
//!        b end           * next: push 1, sub, dup     case: body
//! break: popenv <drop>   *       bt top                     b break                     *
//! end:                    break: popz                 next: popz, b to the loop's next  *
//!                                                    break: popz
//! ```
//!
//! A line with a star is there only if the body has a `break` or a `continue` that needs it.

use std::ops::Range;

use gmbc16_runner::arithmetic::{Operator, Relation};
use gmbc16_runner::game::scope;
use vm_core::lift::Case;

use super::{Call, Expression, Operation, Part, Reader, Statement, applies, pushes};
use crate::instruction::Instruction::{self, Discard, Dup};
use crate::instruction::{self as decoded, Branch, Jump, PopEnv, Type};

/// The local in which `return` parks its value while the blocks around it are left.
pub(crate) const PARKED_RESULT: &str = "$$$$temp$$$$";

/// Leaves a `with` at once.
const DROP: Instruction = Instruction::PopEnv(PopEnv(None));

/// The instructions that end a block, and what they stand for.
pub(super) struct Ending {
    pub length: usize,
    pub statement: Statement,
}

/// A place that drops what a block has kept, on the way to somewhere else.
pub(super) struct Detour {
    /// The offsets of the block's body.
    from: Range<u32>,
    to: u32,
}

impl Reader<'_> {
    pub(super) fn open_with(&mut self, next: u32) -> Option<()> {
        let target = self.pop_as(Type::Int)?;
        let top = self.offsets[self.taken.end];
        let close = self.index_ahead(next)?;

        let length = match self.instructions[close..] {
            [first, ..] if first != PopEnv(Some(top)).into() => return None,
            [_, skip, DROP, ..] if skip == Jump(self.offsets[close + 3]).into() => {
                self.add_detour(close + 2, self.offsets[close + 3]);
                3
            }
            _ => 1,
        };
        self.open(Operation::With, target, close..close + length)
    }

    /// `dup` may open a `repeat`. In any other idiom, what follows will tell what it was for.
    pub(super) fn dup(&mut self) -> Option<()> {
        if let [
            zero,
            Instruction::Compare(compare),
            Instruction::Branch(skip),
            ..,
        ] = *self.rest()
            && pushes(&zero, 0)
            && compare.relation == Relation::AtMost
            && skip.when
        {
            self.take(3);
            return self.open_repeat(skip.target);
        }
        self.push_call(Operation::Part(Part::Copy), Vec::new())
    }

    fn open_repeat(&mut self, break_to: u32) -> Option<()> {
        let count = self.pop_as(Type::Int)?;
        let last = self.index_ahead(break_to)?;
        let go_round = Branch {
            when: true,
            target: self.offsets[self.taken.end],
        };

        let [body @ .., branch, Discard(_)] = &self.instructions[self.taken.end..=last] else {
            return None;
        };
        // Some releases convert the counter to a bool before they test it.
        let (one, subtract, length) = match body {
            [.., one, subtract, Dup(_), Instruction::Convert(_)] => (one, subtract, 6),
            [.., one, subtract, Dup(_)] => (one, subtract, 5),
            _ => return None,
        };
        if !pushes(one, 1) || !applies(subtract, Operator::Sub) || *branch != go_round.into() {
            return None;
        }

        self.add_detour(last, self.offsets[last + 1]);
        self.open(Operation::Repeat, count, last + 1 - length..last + 1)
    }

    /// Opens a loop that the instructions with these indices will close.
    fn open(&mut self, operation: Operation, value: Expression, close: Range<usize>) -> Option<()> {
        let call = Call {
            operation,
            arguments: vec![value],
            at: self.here(),
        };
        let end = self.offsets[close.end];
        self.add_ending(close, Statement::Close);
        self.emit(Statement::Open { call, end })
    }

    /// One test of a switch, from its `cmp` on. It waits on the stack, above the subject.
    pub(super) fn case(&mut self) -> Option<()> {
        let [Instruction::Branch(Branch { when: true, target }), ..] = *self.rest() else {
            return None;
        };
        self.take(1);

        let value = self.lifter.pop()?;
        self.pop_part(Part::Copy)?;
        self.push_call(Operation::Part(Part::Case(target)), vec![value])
    }

    /// A jump is a statement by itself, unless it follows the tests of a switch.
    pub(super) fn jump(&mut self, target: u32) -> Option<()> {
        let mut cases = Vec::new();
        while let Some(Expression::Call(call)) = self.lifter.peek(0)
            && let Operation::Part(part @ Part::Case(target)) = call.operation
        {
            let value = self.pop_part(part)?.pop();
            cases.push(Case { value, target });
        }
        cases.reverse();

        // A second jump is the switch's own only if it does not begin the first case's body.
        let second = self.offsets[self.taken.end];
        let begins_a_body = target == second || cases.iter().any(|case| case.target == second);
        let (default, end) = match self.rest() {
            [Instruction::Jump(Jump(end)), ..] if !begins_a_body => (Some(target), *end),
            _ => (None, target),
        };

        // A switch may have no tests at all. Then its subject alone is waiting.
        let last = self.index_ahead(end);
        let drops_subject = |&last: &usize| matches!(self.instructions[last], Discard(_));
        match last.filter(drops_subject) {
            Some(last) if self.lifter.peek(0).is_some() => self.open_switch(cases, default, last),
            _ if cases.is_empty() => self.emit(Statement::Jump(self.destination(target))),
            _ => {
                let targets = cases.iter().map(|case| case.target).chain([target]);
                let targets = targets.collect();
                self.emit(Statement::Opaque { targets })
            }
        }
    }

    /// Opens a switch whose subject is dropped by the instruction with the index `last`.
    fn open_switch(
        &mut self,
        mut cases: Vec<Case<super::Gml>>,
        default: Option<u32>,
        last: usize,
    ) -> Option<()> {
        if let Some(target) = default {
            self.take(1);
            let value = None;
            cases.push(Case { value, target });
        }
        let subject = self.lifter.pop()?;
        let end = self.offsets[last];

        if let Some(&[.., skip, Discard(_), Instruction::Jump(Jump(next))]) =
            self.instructions.get(self.taken.end..last)
            && skip == Jump(end).into()
        {
            self.add_detour(last - 2, self.destination(next));
            self.add_ending(last - 3..last, Statement::Nothing);
        }
        self.add_ending(last..last + 1, Statement::Nothing);
        self.emit(Statement::Switch {
            subject,
            cases,
            end,
        })
    }

    /// `exit` inside blocks, from the first of the instructions that leave them.
    pub(super) fn exit_from_blocks(&mut self) -> Option<()> {
        self.take(count_drops(self.rest()));
        let [Instruction::Exit(_), ..] = self.rest() else {
            return None;
        };
        self.take(1);
        self.emit(Statement::Return(None))
    }

    /// If a store begins a `return` inside blocks, takes the rest: they are left, and then the
    /// value is fetched again.
    pub(super) fn takes_return_from_blocks(&mut self, variable: decoded::Variable) -> bool {
        let row = self.game.variables.get(variable.row as usize);
        let is_parked = row.is_some_and(|row| row.name == PARKED_RESULT);
        if !is_parked || variable.target() != Some(scope::LOCAL) {
            return false;
        }

        let drops = count_drops(self.rest());
        let is_return = matches!(
            self.rest()[drops..],
            [Instruction::PushVariable(push), Instruction::Return(_), ..] if push.variable == variable
        );
        if is_return {
            self.take(drops + 2);
        }
        is_return
    }

    /// The index of the instruction at an offset, if it has yet to be lifted.
    fn index_ahead(&self, offset: u32) -> Option<usize> {
        let index = self.index_of(offset)?;
        (self.taken.end..self.instructions.len())
            .contains(&index)
            .then_some(index)
    }

    fn add_ending(&mut self, indices: Range<usize>, statement: Statement) {
        let length = indices.len();
        self.endings
            .insert(indices.start, Ending { length, statement });
    }

    /// Notes that a jump from the block being opened to the instruction `index` is meant for `to`.
    fn add_detour(&mut self, index: usize, to: u32) {
        let from = self.here()..self.offsets[index];
        self.detours.insert(from.end, Detour { from, to });
    }

    /// Where a jump from here is really going.
    fn destination(&self, target: u32) -> u32 {
        match self.detours.get(&target) {
            Some(detour) if detour.from.contains(&self.here()) => detour.to,
            _ => target,
        }
    }
}

/// How many of the first instructions each drop what one block has kept.
fn count_drops(instructions: &[Instruction]) -> usize {
    let drops = |instruction: &&Instruction| matches!(**instruction, Discard(_) | DROP);
    instructions.iter().take_while(drops).count()
}
