//! Finds fusions by running stack code on trees instead of values.

use gmbc16_runner::arithmetic::Operator;
use gmbc16_runner::game::{CodeId, scope};
use gmbc16_runner::value::{EXACT_INTEGERS, Value};
use vm_core::Decoded;

use super::formula::Tree;
use super::operand::{Home, OfSelf, VariableSlot};
use super::{Fused, Test};
use crate::instruction::*;
use crate::link::{Callee, Class, Layout, Links};

/// The most instructions in one fusion.
const LONGEST: usize = 32;
/// `dup` copies trees, so a fusion may have only this many.
const MOST_DUPS: usize = 2;

struct Recogniser<'a> {
    links: &'a Links,
    layout: Layout,
    /// What the instructions so far would have pushed.
    trees: Vec<(Tree, Type)>,
    /// How many values they would have popped from below that.
    taken: u8,
    dups: usize,
}

/// A whole statement if there is one, and otherwise the longest run that pushes one value.
pub(super) fn longest(
    links: &Links,
    code: CodeId,
    window: &[Decoded<Instruction>],
) -> Option<(Fused, usize)> {
    let mut state = Recogniser {
        links,
        layout: links.layout(code),
        trees: Vec::new(),
        taken: 0,
        dups: 0,
    };
    let mut push = None;
    for (index, Decoded { instruction, .. }) in window.iter().take(LONGEST).enumerate() {
        let (then, count) = match window.get(index + 1).map(|next| next.instruction) {
            Some(Instruction::Jump(Jump(target))) if matches!(instruction, Instruction::Pop(_)) => {
                (Some(target), index + 2)
            }
            _ => (None, index + 1),
        };
        if instruction_ends_statement(instruction) {
            if let Some(statement) = state.statement(instruction, then) {
                return Some((statement, count));
            }
            break;
        }
        if state.operation(instruction).is_none() {
            break;
        }
        if let [(tree, kind)] = &state.trees[..] {
            push = Some((tree.clone(), *kind, state.taken, count));
        }
    }
    push.map(|(tree, kind, taken, count)| {
        (
            Fused::Push {
                value: tree.formula(),
                kind,
                taken,
            },
            count,
        )
    })
}

fn instruction_ends_statement(instruction: &Instruction) -> bool {
    matches!(
        instruction,
        Instruction::Pop(_)
            | Instruction::Branch(_)
            | Instruction::Call(_)
            | Instruction::Return(_)
    )
}

/// Leaves out a conversion to an integer, for a user that cuts the fraction off anyway.
fn unconverted(tree: Tree, to: Type) -> Tree {
    match tree {
        Tree::Convert(kind, inner) if kind == to => *inner,
        tree => tree,
    }
}

/// Whether a tree is sure to give a whole number, if it gives any.
fn is_whole(tree: &Tree) -> bool {
    match tree {
        Tree::Constant(value) => value.or_nan().fract() == 0.0,
        Tree::Convert(kind, _) => kind.is_integer(),
        Tree::Binary(operator, _) => operator.is_bitwise() || *operator == Operator::Rem,
        tree => matches!(tree, Tree::Not(_) | Tree::Compare(..)),
    }
}

/// The tree without its fraction, as integer arithmetic takes it.
fn whole(tree: Tree) -> Tree {
    if is_whole(&tree) {
        tree
    } else {
        Tree::Convert(Type::Long, tree.into())
    }
}

impl Recogniser<'_> {
    fn pop(&mut self) -> Tree {
        self.trees.pop().map(|(tree, _)| tree).unwrap_or_else(|| {
            self.taken += 1;
            Tree::Stacked(self.taken - 1)
        })
    }

    /// Two operands, unless one is a string, which would only ever be declined.
    fn pop_two(&mut self) -> Option<[Tree; 2]> {
        let right = self.pop();
        let is_string = |tree: &Tree| matches!(tree, Tree::Constant(value) if value.is_string());
        Some([self.pop(), right]).filter(|operands| !operands.iter().any(is_string))
    }

    /// Adds an instruction that has no effect but on the stack.
    fn operation(&mut self, instruction: &Instruction) -> Option<()> {
        let pushed = match *instruction {
            Instruction::PushConstant(push) => (
                Tree::Constant(self.constant(push.constant)?),
                push.constant.kind(),
            ),
            Instruction::PushVariable(push) => (self.read(push.variable)?, Type::Variable),
            Instruction::Convert(Convert { to, .. }) => (self.convert(to)?, to),
            Instruction::Binary(Binary {
                operator,
                right,
                left,
            }) => (self.binary(operator, left.wider(right))?, left.wider(right)),
            Instruction::Compare(compare) => (
                Tree::Compare(compare.relation, self.pop_two()?.into()),
                Type::Bool,
            ),
            Instruction::Not(Not(Type::Bool)) => (Tree::Not(self.pop().into()), Type::Bool),
            Instruction::Negate(Negate(kind)) if !kind.is_integer() => (
                Tree::Binary(
                    Operator::Mul,
                    [self.pop(), Tree::Constant(Value::from(-1))].into(),
                ),
                kind,
            ),
            Instruction::Dup(dup) => {
                return self.duplicate((usize::from(dup.extra) + 1) * dup.unit.size());
            }
            _ => return None,
        };
        self.trees.push((pushed.0, pushed.1.on_stack()));
        Some(())
    }

    fn constant(&self, constant: Constant) -> Option<Value> {
        Some(match constant {
            Constant::Short(number) => i32::from(number).into(),
            Constant::Int(number) | Constant::Bool(number) => number.into(),
            Constant::Double(number) => number.into(),
            Constant::Long(number) if (-EXACT_INTEGERS..=EXACT_INTEGERS).contains(&number) => {
                (number as f64).into()
            }
            Constant::String(index) if (index as usize) < self.links.string_count => {
                Value::literal(index)
            }
            _ => return None,
        })
    }

    fn convert(&mut self, to: Type) -> Option<Tree> {
        Some(match (to, self.pop()) {
            (Type::Float | Type::String | Type::Short, _) => return None,
            (Type::Double, tree @ Tree::Binary(..))
            | (Type::Variable, tree)
            | (Type::Bool, tree @ (Tree::Compare(..) | Tree::Not(_))) => tree,
            (Type::Double, Tree::Constant(value)) if value.is_number() => Tree::Constant(value),
            // The bits are compared, because the conversion turns -0 into 0.
            (Type::Long, Tree::Constant(value)) if value == Value::from(value.or_nan() as i32) => {
                Tree::Constant(value)
            }
            (_, tree) => Tree::Convert(to, tree.into()),
        })
    }

    fn binary(&mut self, operator: Operator, kind: Type) -> Option<Tree> {
        let operands = self.pop_two()?;
        // Arithmetic on two bools is not cut down to a truth, but to 32 bits.
        let kind = if kind == Type::Bool { Type::Int } else { kind };
        let cuts_fractions = operator.is_bitwise() || operator == Operator::Rem;
        Some(match operator {
            _ if cuts_fractions => {
                let tree = Tree::Binary(
                    operator,
                    operands.map(|tree| unconverted(tree, Type::Long)).into(),
                );
                if kind.is_integer() && kind != Type::Long {
                    Tree::Convert(kind, tree.into())
                } else {
                    tree
                }
            }
            _ if !kind.is_integer() => Tree::Binary(operator, operands.into()),
            Operator::Div => return None,
            _ => Tree::Convert(
                kind,
                Tree::Binary(operator, operands.map(whole).into()).into(),
            ),
        })
    }

    fn duplicate(&mut self, bytes: usize) -> Option<()> {
        self.dups = Some(self.dups + 1).filter(|&dups| dups <= MOST_DUPS)?;
        let size_from = |start: usize| {
            self.trees[start..]
                .iter()
                .map(|(_, kind)| kind.size())
                .sum::<usize>()
        };
        let start = (0..self.trees.len()).find(|&start| size_from(start) == bytes)?;
        self.trees.extend_from_within(start..);
        Some(())
    }

    /// A variable's target, if it is known already, and its index.
    fn owner(&mut self, variable: Variable) -> Option<(i32, Option<Tree>)> {
        if let Some(target) = variable.target() {
            return Some((target, None));
        }
        let index = (variable.access == Access::Array).then(|| unconverted(self.pop(), Type::Int));
        let Tree::Constant(target) = self.pop() else {
            return None;
        };
        target.is_number().then(|| (target.or_nan() as i32, index))
    }

    fn home(&self, target: i32, row: u32) -> Option<Home> {
        let binding = self.links.variable(row).ok()?;
        Some(match (binding.class, target) {
            (Class::Local(slot), scope::LOCAL) if slot < self.layout.locals => {
                Home::Slot(VariableSlot::in_call(slot.into()))
            }
            (Class::Argument(number), _) if number < self.layout.arguments => {
                Home::Slot(VariableSlot::in_call(-1 - i32::from(number)))
            }
            (Class::Named, scope::GLOBAL) => Home::Slot(VariableSlot::global(binding.name)),
            (Class::Named, scope::SELF) => Home::OfSelf(OfSelf::new(binding.name)),
            _ => return None,
        })
    }

    fn read(&mut self, variable: Variable) -> Option<Tree> {
        let (target, index) = self.owner(variable)?;
        Some(
            match (self.links.variable(variable.row).ok()?.class, index) {
                (Class::Builtin(builtin), None) if target == scope::SELF => Tree::Builtin(builtin),
                (_, None) => Tree::Variable(self.home(target, variable.row)?),
                (_, Some(index)) => Tree::Element(self.home(target, variable.row)?, index.into()),
            },
        )
    }

    /// Ends with an instruction that uses up every tree.
    fn statement(&mut self, instruction: &Instruction, then: Option<u32>) -> Option<Fused> {
        let fused = match *instruction {
            Instruction::Pop(pop) => self.store(pop, then)?,
            Instruction::Branch(branch) => self.branch(branch),
            Instruction::Return(_) => Fused::Return {
                value: self.pop().formula(),
                taken: self.taken,
            },
            Instruction::Call(call)
                if self.trees.len() == usize::from(call.arguments) && self.taken == 0 =>
            {
                let Ok(Callee::Script(Some(code))) = self.links.function(call.function) else {
                    return None;
                };
                let arguments = self
                    .trees
                    .drain(..)
                    .map(|(tree, _)| tree.formula())
                    .collect();
                Fused::Call {
                    code,
                    layout: self.links.layout(code),
                    arguments,
                }
            }
            _ => return None,
        };
        self.trees.is_empty().then_some(fused)
    }

    fn store(&mut self, pop: Pop, then: Option<u32>) -> Option<Fused> {
        let on_top = (pop.order == Type::Int).then(|| self.pop());
        let (target, index) = self.owner(pop.variable)?;
        let value = on_top.unwrap_or_else(|| self.pop()).formula();
        Some(
            match (self.home(target, pop.variable.row)?, index, self.taken) {
                (Home::Slot(to), None, taken) => Fused::Store {
                    to,
                    value,
                    taken,
                    then,
                },
                (Home::OfSelf(to), None, taken) => Fused::StoreOfSelf {
                    to,
                    value,
                    taken,
                    then,
                },
                (array, Some(index), 0) => Fused::StoreElement {
                    array,
                    operands: [value, index.formula()].into(),
                    then,
                },
                _ => return None,
            },
        )
    }

    fn branch(&mut self, branch: Branch) -> Fused {
        let (condition, taken) = (self.pop(), self.taken);
        let Tree::Compare(relation, operands) = condition else {
            return Fused::Branch {
                condition: condition.formula(),
                branch,
                taken,
            };
        };
        let jumps_on = if branch.when {
            relation.orders()
        } else {
            relation.orders().opposite()
        };
        let test = Test {
            jumps_on,
            target: branch.target,
        };
        match *operands {
            [Tree::Variable(Home::Slot(slot)), Tree::Constant(value)] => Fused::TestSlot {
                test,
                slot,
                constant: value.or_nan(),
            },
            operands => Fused::Test {
                test,
                operands: operands.map(Tree::formula).into(),
                taken,
            },
        }
    }
}
