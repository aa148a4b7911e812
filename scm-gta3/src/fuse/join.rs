//! Finds the sequences that become one fused instruction.

use vm_core::{CodeId, Decoded};

use super::operands::{Element, Source, Sum, Test};
use super::{Exit, Fused, List};
use crate::condition::Condition;
use crate::instruction::{
    AndOr, Assign, Branch, Calculate, Compare, Gosub, Goto, Instruction, Target, Value, Wait,
};
use crate::machine::Scm;
use crate::operand::{Address, CELL, Shape, Variable};
use crate::operation::Arithmetic;
use crate::variables::{Slot, ZERO};

/// The longest run of arithmetic that is folded, well inside the window that the run loop decodes.
const LONGEST_RUN: usize = 12;

/// A fused instruction, and how many plain ones it stands for.
type Joined = (Fused, usize);

pub(crate) fn fuse(vm: &Scm, code: CodeId, window: &[Decoded<Instruction>]) -> Joined {
    let joiner = Joiner { vm, cells: vm.program.image.cells_in(code), window };
    match joiner.unit() {
        Some((Fused::Set(target, source), count)) => {
            let pair = joiner.skip(count).after_set(target, source);
            pair.map_or((Fused::Set(target, source), count), |(joined, more)| (joined, count + more))
        }
        Some(unit) => unit,
        None => (Fused::Plain(window[0].instruction.clone()), 1),
    }
}

#[derive(Clone, Copy)]
struct Joiner<'a> {
    vm: &'a Scm,
    cells: u16,
    window: &'a [Decoded<Instruction>],
}

impl<'a> Joiner<'a> {
    fn at(&self, index: usize) -> Option<&'a Instruction> {
        self.window.get(index).map(|decoded| &decoded.instruction)
    }

    /// The slot of some cells, unless they are out of range or could be code.
    fn cells(&self, address: Address, count: usize) -> Option<Slot> {
        let slot = self.vm.slot(address, 0, count * CELL, self.cells)?;
        // A global that straddles two cells would hide from the folding that it overlaps them.
        let is_aligned = (slot.0 as usize).is_multiple_of(CELL);
        (is_aligned && self.vm.state.memory.is_plain(slot, count * CELL)).then_some(slot)
    }

    fn slot(&self, variable: Variable) -> Option<Slot> {
        self.cells(variable.base, 1).filter(|_| variable.index.is_none())
    }

    fn source(&self, value: Value) -> Option<Source> {
        match value {
            Value::Literal(plus) => Some(Source { slot: ZERO, plus }),
            Value::Variable(variable) => self.slot(variable).map(Source::from),
        }
    }

    fn element(&self, value: Value) -> Option<Element> {
        let Value::Variable(Variable { base, shape: Shape::Number, index: Some(index) }) = value else {
            return None;
        };
        let (first, count) = (self.cells(base, index.count.into())?, index.count.into());
        Some(Element { first, index: self.cells(index.variable, 1)?, count })
    }

    /// An arithmetic command on plain variables, as `target = a OP b`.
    fn three_address(&self, index: usize) -> Option<(Arithmetic, Slot, Source, Source)> {
        let (arithmetic, target, [a, b]) = match *self.at(index)? {
            Instruction::Assign(Assign { arithmetic, target, source }) => {
                (arithmetic, target, [Value::Variable(target), source])
            }
            Instruction::Calculate(Calculate { arithmetic, target, ref sources }) => {
                (arithmetic, target, **sources)
            }
            _ => return None,
        };
        Some((arithmetic, self.slot(target)?, self.source(a)?, self.source(b)?))
    }

    // ANCHOR: expression
    /// A run of commands that all store into one variable. What it holds on the way is never seen.
    fn expression(&self) -> Option<Joined> {
        let (_, target, ..) = self.three_address(0)?;
        let (mut sum, mut count) = (Sum::from(Source::from(target)), 0);
        while let Some((arithmetic, _, a, b)) = self.three_address(count).filter(|next| next.1 == target) {
            let [a, b] = [a, b].map(|source| if source.slot == target { sum } else { source.into() });
            match (fold(arithmetic, a, b), a.as_source(), b.as_source()) {
                (Some(folded), ..) if count < LONGEST_RUN => (sum, count) = (folded, count + 1),
                (None, Some(a), Some(b)) => return Some((calculation(arithmetic, target, a, b), count + 1)),
                (None, None, Some(Source { slot: ZERO, plus })) if arithmetic == Arithmetic::And => {
                    return Some((Fused::MaskedSum(target, a, plus), count + 1));
                }
                _ => break,
            }
        }
        Some(match (sum.as_source(), sum.terms) {
            (Some(source), _) => (Fused::Set(target, source), count),
            (None, [(a, 1), (slot, 1)]) => (Fused::Add(target, a, Source { slot, plus: sum.plus }), count),
            (None, _) => (Fused::Sum(target, sum), count),
        })
    }
    // ANCHOR_END: expression

    /// The longest sequence at the start of the window that has one effect.
    fn unit(&self) -> Option<Joined> {
        self.condition().or_else(|| self.expression()).or_else(|| Some((self.single()?, 1)))
    }

    fn skip(&self, count: usize) -> Self {
        Joiner { window: &self.window[count..], ..*self }
    }

    /// A third of all commands are a simple store, so one is joined to whatever follows it.
    fn after_set(&self, target: Slot, source: Source) -> Option<Joined> {
        let (next, count) = self.unit()?;
        let joined = match next {
            Fused::Set(second, other) => Fused::SetTwo(target, source, second, other),
            Fused::Branch(test, exit) => Fused::SetAndBranch(target, source, test, exit),
            Fused::Goto(offset) => Fused::SetAndGoto(target, source, offset),
            Fused::Gosub(offset) => Fused::SetAndGosub(target, source, offset),
            Fused::Return => Fused::SetAndReturn(target, source),
            Fused::CalculateWith(arithmetic, same, _, element)
                if same == target && !element.involves(target) =>
            {
                Fused::CalculateWith(arithmetic, target, source, element)
            }
            _ => return None,
        };
        Some((joined, count))
    }

    /// Any ANDOR, exactly the tests that it announces, and a conditional jump.
    fn condition(&self) -> Option<Joined> {
        let (opened, first) = match *self.at(0)? {
            Instruction::AndOr(AndOr(Value::Literal(operand))) => {
                (Condition::default().open(self.vm.game, operand).ok()?, 1)
            }
            _ => (Condition::default(), 0),
        };
        let jump = first + usize::from(opened.pending.max(1));
        let Instruction::Branch(Branch { when, target: Target::Near(target) }) = *self.at(jump)? else {
            return None;
        };
        let test = |index| if let Instruction::Compare(test) = self.at(index)? { Some(test) } else { None };
        let (tests, exit) = ((first..jump).map(test).collect::<Option<Vec<_>>>()?, Exit { when, target });
        let resolve = |test: &&Compare| {
            Some((test.relation, test.negated, self.source(test.left)?, self.source(test.right)?))
        };
        let list = || {
            Some(Box::new(List {
                tests: tests.iter().map(resolve).collect::<Option<_>>()?,
                is_or: opened.is_or,
            }))
        };
        let alone = if let [test] = tests[..] { self.branch(test, exit) } else { None };
        Some((alone.or_else(|| Some(Fused::List(list()?, exit)))?, jump + 1))
    }

    fn branch(&self, compare: &Compare, exit: Exit) -> Option<Fused> {
        let test = |left, right| Test::new(compare.relation, compare.negated, left, right);
        Some(match (self.source(compare.left), self.source(compare.right)) {
            (Some(left), Some(right)) => Fused::Branch(test(left, right)?, exit),
            (None, Some(right)) => {
                Fused::BranchOnElement(self.element(compare.left)?, test(ZERO.into(), right)?, exit)
            }
            (left, None) => Fused::BranchOnElement(
                self.element(compare.right)?,
                test(left?, ZERO.into())?.mirrored(),
                exit,
            ),
        })
    }

    /// One instruction, with its operands resolved.
    fn single(&self) -> Option<Fused> {
        Some(match *self.at(0)? {
            Instruction::Assign(Assign { arithmetic, target, source }) => {
                match (arithmetic, self.slot(target)) {
                    (Arithmetic::Set, Some(target)) => Fused::Load(target, self.element(source)?),
                    (_, Some(target)) => {
                        Fused::CalculateWith(arithmetic, target, target.into(), self.element(source)?)
                    }
                    (Arithmetic::Set, None) => {
                        Fused::Store(self.element(Value::Variable(target))?, self.source(source)?)
                    }
                    (_, None) => Fused::Update(
                        arithmetic,
                        self.element(Value::Variable(target))?,
                        self.source(source)?,
                    ),
                }
            }
            Instruction::Goto(Goto(Target::Near(offset))) => Fused::Goto(offset),
            Instruction::Gosub(Gosub(Target::Near(offset))) => Fused::Gosub(offset),
            Instruction::Return(_) => Fused::Return,
            Instruction::Wait(Wait(value)) => Fused::Wait(self.source(value)?),
            _ => return None,
        })
    }
}

/// `a OP b` as a sum, if it is one.
fn fold(arithmetic: Arithmetic, a: Sum, b: Sum) -> Option<Sum> {
    match arithmetic {
        Arithmetic::Set => Some(b),
        Arithmetic::Add => a.and(b),
        Arithmetic::Subtract => a.and(b.times(-1)),
        Arithmetic::Multiply => {
            b.as_literal().map(|factor| a.times(factor)).or(a.as_literal().map(|factor| b.times(factor)))
        }
        _ => None,
    }
}

fn calculation(arithmetic: Arithmetic, target: Slot, a: Source, b: Source) -> Fused {
    match arithmetic {
        Arithmetic::Multiply => Fused::Multiply(target, a, b),
        Arithmetic::Divide => Fused::Divide(target, a, b),
        Arithmetic::Remainder => Fused::Remainder(target, a, b),
        Arithmetic::And => Fused::And(target, a, b),
        _ => Fused::Calculate(arithmetic, target, a, b),
    }
}
