//! The `fused` strategy's instructions. Stack code spends most of its instructions on moving values to
//! and from the stack, so a fusion here is a whole statement: its pushes and operators become an
//! expression over resolved variables, and the store, branch or call that ends it takes the result.
//!
//! The shapes are those that real games run most. See the reference for the counts.

mod formula;
mod tree;

use scumm_engine::limits::ARGUMENTS;
use scumm_engine::scripts;
use scumm_engine::variables::{Cell, Variables};
use vm_core::{CodeId, Decoded, Flow, Predecode, Receiver, Step};

use self::formula::{Formula, Sum, Term};
use self::tree::{DEPTH, Tree, leading_trees};
use crate::Scumm6;
use crate::instruction::operator::*;
use crate::instruction::{Branch, BreakHere, Execute, Instruction, Stop};
use crate::schedule::start_flags;

// ANCHOR: fused
#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Fused {
    /// `v = w + 1`, `v = 7`, `v++`.
    Copy(Cell, Term),
    /// `v = (w * 5 + x) & 255`.
    SetSum(Cell, Sum),
    /// Any other assignment.
    Set(Cell, Formula),
    /// `array[i] = ...`, for the array whose number is in the cell.
    SetElement(Cell, Term, Formula),
    /// `if (a < b)`, and every other order of two terms.
    IfLess(Term, Term, Branch),
    /// `if (a == b)`, `if (a != b)`, `if (a)`.
    IfEqual(Term, Term, Branch),
    /// Any other condition.
    If(Formula, Branch),
    /// A loop's step and its test: `v++; if (a < b)`.
    CopyIfLess(Cell, Term, Term, Term, Branch),
    /// A loop's step and its way back.
    CopyJump(Cell, Term, u32),
    /// A start whose list never touches the stack.
    Start(Term, scripts::Start, Box<[Sum]>),
    /// Arguments, and the instruction that takes them.
    Call(Box<[Formula]>, Instruction),
    Jump(u32),
    BreakHere,
    Stop,
}
// ANCHOR_END: fused

impl Predecode for Scumm6 {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        instruction.hand_to(receiver)
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        let vars = &self.engine.vars;
        match statement(window, vars) {
            (Fused::Copy(to, from), taken) if taken < window.len() => match statement(&window[taken..], vars)
            {
                (Fused::IfLess(a, b, branch), more) => {
                    (Fused::CopyIfLess(to, from, a, b, branch), taken + more)
                }
                (Fused::Jump(target), more) => (Fused::CopyJump(to, from, target), taken + more),
                _ => (Fused::Copy(to, from), taken),
            },
            alone => alone,
        }
    }

    // ANCHOR: execute_fused
    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        // Near the top of the stack, the pushes that a fusion skips might have overflowed it.
        if !self.stack.has_room(DEPTH) {
            return Ok(Flow::Decline);
        }
        let vars = &mut self.engine.vars;
        Ok(match fused {
            Fused::Copy(to, from) => set(vars, *to, from.value(vars)),
            Fused::SetSum(to, sum) => set(vars, *to, sum.value(vars)),
            Fused::IfLess(a, b, branch) => branch.on(a.value(vars) < b.value(vars)),
            Fused::IfEqual(a, b, branch) => branch.on(a.value(vars) == b.value(vars)),
            // ANCHOR_END: execute_fused
            Fused::CopyIfLess(to, from, a, b, branch) => {
                set(vars, *to, from.value(vars));
                branch.on(a.value(vars) < b.value(vars))
            }
            Fused::CopyJump(to, from, target) => {
                set(vars, *to, from.value(vars));
                Flow::Jump(*target)
            }
            Fused::Set(to, formula) => {
                formula.value(self).map_or(Flow::Decline, |value| set(&mut self.engine.vars, *to, value))
            }
            Fused::If(formula, branch) => {
                formula.value(self).map_or(Flow::Decline, |value| branch.on(value != 0))
            }
            Fused::SetElement(array, index, formula) => {
                self.fused_set_element(*array, *index, formula).map_or(Flow::Decline, |()| Flow::Next)
            }
            Fused::Jump(target) => Flow::Jump(*target),
            Fused::Start(script, start, arguments) => return self.fused_start(*script, *start, arguments),
            Fused::Call(arguments, instruction) => return self.fused_call(arguments, instruction),
            Fused::BreakHere => return BreakHere.execute(self),
            Fused::Stop => return Stop.execute(self),
        })
    }
}

#[inline(always)]
fn set(vars: &mut Variables, to: Cell, value: i32) -> Flow {
    vars[to] = value;
    Flow::Next
}

impl Scumm6 {
    #[inline(always)]
    fn fused_set_element(&mut self, array: Cell, index: Term, formula: &Formula) -> Option<()> {
        let (value, vars) = (formula.value(self)?, &self.engine.vars);
        self.arrays.set(&mut self.engine.strings, vars[array], 0, index.value(vars), value)
    }

    #[inline]
    fn fused_start(&mut self, script: Term, start: scripts::Start, arguments: &[Sum]) -> Step {
        let mut values = [0; ARGUMENTS];
        values.iter_mut().zip(arguments).for_each(|(value, sum)| *value = sum.value(&self.engine.vars));
        self.engine.start_script(script.value(&self.engine.vars), start, &values[..arguments.len()])?;
        Ok(self.engine.flow())
    }

    #[inline(never)]
    fn fused_call(&mut self, arguments: &[Formula], instruction: &Instruction) -> Step {
        for (pushed, argument) in arguments.iter().enumerate() {
            let Some(value) = argument.value(self) else {
                self.stack.discard(pushed);
                return Ok(Flow::Decline);
            };
            self.stack.push(value)?;
        }
        instruction.execute(self)
    }
}

// ANCHOR: statement
/// The values that the window begins by working out, joined to the instruction that comes next.
fn statement(window: &[Decoded<Instruction>], vars: &Variables) -> (Fused, usize) {
    let (trees, taken) = leading_trees(window[..window.len() - 1].iter().map(|decoded| &decoded.instruction));
    let last = &window[taken].instruction;
    let general = || Fused::Call(trees.iter().map(|tree| Formula::of(tree, vars)).collect(), last.clone());
    (special(&trees, last, vars).unwrap_or_else(general), taken + 1)
}

fn special(trees: &[Tree], last: &Instruction, vars: &Variables) -> Option<Fused> {
    Some(match (trees, last) {
        ([value], Instruction::Store(store)) => assignment(vars.cell(store.0)?, value, vars),
        ([condition], Instruction::Branch(branch)) => comparison(condition, *branch, vars)
            .unwrap_or_else(|| Fused::If(Formula::of(condition, vars), *branch)),
        // ANCHOR_END: statement
        ([], Instruction::Bump(bump)) => {
            let cell = vars.cell(bump.var)?;
            Fused::Copy(cell, Term { cell, plus: bump.by })
        }
        ([index, value], Instruction::StoreElement(store)) if !store.has_row => {
            Fused::SetElement(vars.cell(store.array)?, Term::of(index, vars)?, Formula::of(value, vars))
        }
        (_, Instruction::Start(start)) => match (start.flags, trees) {
            (Some(flags), &[ref rest @ ..]) | (None, &[Tree::Constant(flags), ref rest @ ..]) => {
                start_of(flags, rest, vars)?
            }
            _ => return None,
        },
        ([], Instruction::Jump(jump)) => Fused::Jump(jump.0),
        ([], Instruction::BreakHere(_)) => Fused::BreakHere,
        ([], Instruction::Stop(_)) => Fused::Stop,
        _ => return None,
    })
}

fn assignment(to: Cell, value: &Tree, vars: &Variables) -> Fused {
    match (Term::of(value, vars), Sum::of(value, vars)) {
        (Some(term), _) => Fused::Copy(to, term),
        (_, Some(sum)) => Fused::SetSum(to, sum),
        _ => Fused::Set(to, Formula::of(value, vars)),
    }
}

/// Six comparisons come down to two, by exchanging the sides or the branch's sense.
fn comparison(condition: &Tree, branch: Branch, vars: &Variables) -> Option<Fused> {
    let opposite = Branch { when: !branch.when, ..branch };
    let Tree::Binary(operator @ EQUAL..=AT_LEAST, pair) = condition else {
        return Some(Fused::IfEqual(
            Term::of(condition, vars)?,
            Term { cell: Cell::ZERO, plus: 0 },
            opposite,
        ));
    };
    let (a, b) = (Term::of(&pair[0], vars)?, Term::of(&pair[1], vars)?);
    Some(match *operator {
        EQUAL => Fused::IfEqual(a, b, branch),
        UNEQUAL => Fused::IfEqual(a, b, opposite),
        LESS => Fused::IfLess(a, b, branch),
        GREATER => Fused::IfLess(b, a, branch),
        AT_MOST => Fused::IfLess(b, a, opposite),
        _ => Fused::IfLess(a, b, opposite),
    })
}

fn start_of(flags: i32, trees: &[Tree], vars: &Variables) -> Option<Fused> {
    let [script, arguments @ .., Tree::Constant(count)] = trees else { return None };
    let arguments =
        Some(arguments).filter(|list| list.len() == *count as usize && list.len() <= ARGUMENTS)?;
    let arguments = arguments.iter().map(|argument| Sum::of(argument, vars)).collect::<Option<_>>()?;
    Some(Fused::Start(Term::of(script, vars)?, start_flags(flags), arguments))
}
