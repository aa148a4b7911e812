//! Finds the sequences that become one fused instruction.

use scm_gta3_format::operand::{Location, Shape, Variable};
use vm_core::{CodeId, Decoded};

use super::operands::{CellIndex, Element, Source, Sum, Test, ZERO};
use super::{Exit, Fused, List};
use crate::arithmetic::Arithmetic;
use crate::condition::Condition;
use crate::instruction::{
    AndOr, Assign, Branch, Calculate, Compare, Gosub, Goto, Instruction, Rvalue, Target, Wait,
};
use crate::machine::Scm;

/// The longest run of arithmetic that is folded, well inside the window that the run loop decodes.
const LONGEST_RUN: usize = 12;

/// A fused instruction, and how many plain ones it stands for.
type Joined = (Fused, usize);

pub(crate) fn fuse(vm: &Scm, code: CodeId, window: &[Decoded<Instruction>]) -> Joined {
    let joiner = Joiner {
        vm,
        cells: vm.program.image.cells_in(code),
        window,
    };
    let Some((first, count)) = joiner.unit() else {
        return (Fused::Plain(window[0].instruction.clone()), 1);
    };
    let rest = Joiner {
        window: &window[count..],
        ..joiner
    };
    let second = matches!(first, Fused::Set(..) | Fused::Store(..))
        .then(|| rest.unit())
        .flatten();
    second
        .and_then(|(second, more)| Some((pair(&first, &second)?, count + more)))
        .unwrap_or((first, count))
}

/// A simple store is the commonest command of all, so it is joined to its neighbour.
fn pair(first: &Fused, second: &Fused) -> Option<Fused> {
    let (target, source) = match (first, second) {
        (&Fused::Set(target, source), _) => (target, source),
        (&Fused::Store(element, value), &Fused::Set(target, source)) => {
            return Some(Fused::StoreAndSet(element, value, target, source));
        }
        _ => return None,
    };
    Some(match *second {
        Fused::Set(next, other) => Fused::SetTwo(target, source, next, other),
        Fused::Load(next, element) if element.index == target => {
            Fused::IndexAndLoad(source, next, element)
        }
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
    })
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

    /// The first of some cells, unless they are out of range or could be code.
    fn cells(&self, location: Location, count: usize) -> Option<CellIndex> {
        let address = self.vm.address_within(location, 0, count, self.cells)?;
        let slot = self.vm.slot(address).ok()?;
        CellIndex::at(slot).filter(|_| self.vm.state.memory.is_data(slot, count))
    }

    fn cell(&self, variable: Variable) -> Option<CellIndex> {
        self.cells(variable.base, 1)
            .filter(|_| variable.index.is_none())
    }

    fn source(&self, value: Rvalue) -> Option<Source> {
        match value {
            Rvalue::Literal(plus) => Some(Source { cell: ZERO, plus }),
            Rvalue::Variable(variable) => self.cell(variable).map(Source::from),
        }
    }

    fn element(&self, value: Rvalue) -> Option<Element> {
        let Rvalue::Variable(Variable {
            base,
            shape: Shape::Number,
            index: Some(index),
        }) = value
        else {
            return None;
        };
        let (first, count) = (self.cells(base, index.count.into())?, index.count.into());
        Some(Element {
            first,
            index: self.cells(index.variable, 1)?,
            count,
        })
    }

    /// The longest sequence at the start of the window that has one effect.
    fn unit(&self) -> Option<Joined> {
        self.condition()
            .or_else(|| self.expression())
            .or_else(|| Some((self.single()?, 1)))
    }

    /// An arithmetic command on plain variables, as `target = a OP b`.
    fn three_address(&self, index: usize) -> Option<(Arithmetic, CellIndex, Source, Source)> {
        let (arithmetic, target, [a, b]) = match *self.at(index)? {
            Instruction::Assign(Assign {
                arithmetic,
                target,
                source,
            }) => (arithmetic, target, [Rvalue::Variable(target), source]),
            Instruction::Calculate(Calculate {
                arithmetic,
                target,
                ref sources,
            }) => (arithmetic, target, [sources.left, sources.right]),
            _ => return None,
        };
        Some((
            arithmetic,
            self.cell(target)?,
            self.source(a)?,
            self.source(b)?,
        ))
    }

    /// A run of commands that all store into one variable. What it holds on the way is never seen.
    fn expression(&self) -> Option<Joined> {
        let (_, target, ..) = self.three_address(0)?;
        let (mut sum, mut count) = (Sum::from(Source::from(target)), 0);
        while let Some((arithmetic, _, a, b)) =
            self.three_address(count).filter(|next| next.1 == target)
        {
            let [a, b] = [a, b].map(|source| {
                if source.cell == target {
                    sum
                } else {
                    source.into()
                }
            });
            match (fold(arithmetic, a, b), a.as_source(), b.as_source()) {
                (Some(folded), ..) if count < LONGEST_RUN => (sum, count) = (folded, count + 1),
                (None, Some(a), Some(b)) => {
                    return Some((calculation(arithmetic, target, a, b), count + 1));
                }
                (None, None, Some(Source { cell: ZERO, plus }))
                    if arithmetic == Arithmetic::And =>
                {
                    return Some((Fused::MaskedSum(target, a, plus), count + 1));
                }
                _ => break,
            }
        }
        let fused = match (sum.as_source(), sum.terms) {
            (Some(source), _) => Fused::Set(target, source),
            (None, [(a, 1), (cell, 1)]) => Fused::Add(
                target,
                a,
                Source {
                    cell,
                    plus: sum.plus,
                },
            ),
            (None, _) => Fused::Sum(target, sum),
        };
        Some((fused, count))
    }

    /// Any ANDOR, exactly the tests that it announces, and a conditional jump.
    fn condition(&self) -> Option<Joined> {
        let (opened, first) = match *self.at(0)? {
            Instruction::AndOr(AndOr {
                list: Rvalue::Literal(operand),
            }) => (Condition::default().open(self.vm.game, operand).ok()?, 1),
            _ => (Condition::default(), 0),
        };
        let jump = first + usize::from(opened.pending.max(1));
        let Instruction::Branch(Branch {
            when,
            target: Target::Near(target),
        }) = *self.at(jump)?
        else {
            return None;
        };
        let compare = |index| {
            if let Instruction::Compare(test) = self.at(index)? {
                Some(test)
            } else {
                None
            }
        };
        let (tests, exit) = (
            (first..jump).map(compare).collect::<Option<Vec<_>>>()?,
            Exit { when, target },
        );
        let fused = self.short_list(&tests, opened.is_or, exit);
        Some((
            fused.or_else(|| self.any_list(&tests, opened.is_or, exit))?,
            jump + 1,
        ))
    }

    fn short_list(&self, tests: &[&Compare], is_or: bool, exit: Exit) -> Option<Fused> {
        match *tests {
            [test] => self
                .test(test)
                .map(|test| Fused::Branch(test, exit))
                .or_else(|| self.element_test(test, exit)),
            [a, b] if is_or => Some(Fused::Either(self.test(a)?, self.test(b)?, exit)),
            [a, b] => Some(Fused::Both(self.test(a)?, self.test(b)?, exit)),
            _ => None,
        }
    }

    fn any_list(&self, tests: &[&Compare], is_or: bool, exit: Exit) -> Option<Fused> {
        let resolve = |test: &&Compare| {
            Some((
                test.relation,
                test.negated,
                self.source(test.left)?,
                self.source(test.right)?,
            ))
        };
        Some(Fused::List(
            Box::new(List {
                tests: tests.iter().map(resolve).collect::<Option<_>>()?,
                is_or,
            }),
            exit,
        ))
    }

    fn test(&self, compare: &Compare) -> Option<Test> {
        either_way(compare)
            .into_iter()
            .find_map(|(is_mirrored, left, right)| {
                let left = self.source(left).filter(|left| left.cell != ZERO)?.cell;
                Test::new(
                    compare.relation,
                    compare.negated,
                    is_mirrored,
                    left,
                    self.source(right)?,
                )
            })
    }

    fn element_test(&self, compare: &Compare, exit: Exit) -> Option<Fused> {
        either_way(compare)
            .into_iter()
            .find_map(|(is_mirrored, left, right)| {
                let test = Test::new(
                    compare.relation,
                    compare.negated,
                    is_mirrored,
                    ZERO,
                    self.source(right)?,
                )?;
                Some(Fused::BranchOnElement(self.element(left)?, test, exit))
            })
    }

    /// One instruction, with its operands resolved.
    fn single(&self) -> Option<Fused> {
        Some(match *self.at(0)? {
            Instruction::Assign(ref assign) => self.with_element(assign)?,
            Instruction::Goto(Goto {
                target: Target::Near(offset),
            }) => Fused::Goto(offset),
            Instruction::Gosub(Gosub {
                target: Target::Near(offset),
            }) => Fused::Gosub(offset),
            Instruction::Return(_) => Fused::Return,
            Instruction::Wait(Wait { milliseconds }) => Fused::Wait(self.source(milliseconds)?),
            _ => return None,
        })
    }

    fn with_element(
        &self,
        &Assign {
            arithmetic,
            target,
            source,
        }: &Assign,
    ) -> Option<Fused> {
        Some(
            match (
                arithmetic,
                self.element(Rvalue::Variable(target)),
                self.element(source),
            ) {
                (Arithmetic::Set, Some(to), Some(from)) => Fused::Move(to, from),
                (Arithmetic::Set, Some(to), None) => Fused::Store(to, self.source(source)?),
                (Arithmetic::Set, None, from) => Fused::Load(self.cell(target)?, from?),
                (_, Some(to), _) => Fused::Update(arithmetic, to, self.source(source)?),
                (_, None, from) => Fused::CalculateWith(
                    arithmetic,
                    self.cell(target)?,
                    self.cell(target)?.into(),
                    from?,
                ),
            },
        )
    }
}

/// A test's operands in both orders, and whether they have changed places.
fn either_way(compare: &Compare) -> [(bool, Rvalue, Rvalue); 2] {
    [
        (false, compare.left, compare.right),
        (true, compare.right, compare.left),
    ]
}

/// `a OP b` as a sum, if it is one.
fn fold(arithmetic: Arithmetic, a: Sum, b: Sum) -> Option<Sum> {
    match arithmetic {
        Arithmetic::Set => Some(b),
        Arithmetic::Add => a.and(b),
        Arithmetic::Subtract => a.and(b.times(-1)),
        Arithmetic::Multiply => b
            .as_literal()
            .map(|factor| a.times(factor))
            .or(a.as_literal().map(|factor| b.times(factor))),
        _ => None,
    }
}

fn calculation(arithmetic: Arithmetic, target: CellIndex, a: Source, b: Source) -> Fused {
    match arithmetic {
        Arithmetic::Multiply => Fused::Multiply(target, a, b),
        Arithmetic::Divide => Fused::Divide(target, a, b),
        Arithmetic::And => Fused::And(target, a, b),
        _ => Fused::Calculate(arithmetic, target, a, b),
    }
}
