//! Expressions without side effects, compiled to nested closures over doubles.
//!
//! Whatever is no plain number is a NaN to a formula, and so is an error. A NaN spreads to the
//! result, so one test there covers every operand.

use gmbc16_runner::arithmetic::{Operator, Relation, truncated};
use gmbc16_runner::value::{Value, is_true};
use gmbc16_runner::variables::BuiltinVariable;

use super::operand::{Closure, Home, Operand, VariableSlot};
use crate::instruction::Type;
use crate::machine::Gmbc16;

#[derive(Clone)]
pub(super) enum Tree {
    Constant(Value),
    Variable(Home),
    Builtin(&'static BuiltinVariable),
    Element(Home, Box<Tree>),
    /// A value that was on the stack already, with this many above it.
    Stacked(u8),
    /// Declines a number that the type would wrap.
    Convert(Type, Box<Tree>),
    Not(Box<Tree>),
    Binary(Operator, Box<[Tree; 2]>),
    Compare(Relation, Box<[Tree; 2]>),
}

pub(crate) struct Formula {
    number: Number,
    /// A formula that only fetches a value may give one of any kind.
    fetch: Option<Box<Fetch>>,
}

/// The commonest formulas need no call.
enum Number {
    /// A variable plus a constant. For the variable alone that is -0, which changes no number.
    Offset(VariableSlot, f64),
    Constant(f64),
    Closure(Closure),
}

enum Fetch {
    Constant(Value),
    Variable(Home),
    Element(Home, Formula),
    Stacked(u8),
}

impl Formula {
    #[inline(always)]
    pub fn number(&self, vm: &Gmbc16) -> f64 {
        match &self.number {
            Number::Offset(slot, constant) => slot.number(vm) + constant,
            Number::Constant(constant) => *constant,
            Number::Closure(closure) => closure(vm),
        }
    }

    /// `None` if the plain instructions must decide.
    #[inline(always)]
    pub fn value(&self, vm: &Gmbc16) -> Option<Value> {
        let number = self.number(vm);
        if number.is_nan() {
            self.other_value(vm)
        } else {
            Some(number.into())
        }
    }

    #[cold]
    fn other_value(&self, vm: &Gmbc16) -> Option<Value> {
        let value = match self.fetch.as_deref()? {
            Fetch::Constant(value) => *value,
            Fetch::Variable(home) => home.get(vm),
            Fetch::Element(home, index) => home.element(vm, index.number(vm)),
            Fetch::Stacked(depth) => vm.stack.peek((*depth).into())?,
        };
        (value != Value::UNSET).then_some(value)
    }
}

/// Evaluates `$body` with `$name` bound to the tree as an [`Operand`] of its own type.
macro_rules! with_operand {
    ($tree:expr, |$name:ident| $body:expr) => {
        match $tree {
            Tree::Variable(Home::Slot($name)) => $body,
            Tree::Variable(Home::OfSelf($name)) => $body,
            tree => {
                let $name = tree.closure();
                $body
            }
        }
    };
}

fn unary(tree: Tree, apply: impl Fn(&Gmbc16, f64) -> f64 + 'static) -> Closure {
    with_operand!(tree, |a| Box::new(move |vm| apply(vm, a.number(vm))))
}

fn binary([left, right]: [Tree; 2], apply: impl Fn(&Gmbc16, f64, f64) -> f64 + 'static) -> Closure {
    fn joined(
        left: Tree,
        b: impl Operand,
        apply: impl Fn(&Gmbc16, f64, f64) -> f64 + 'static,
    ) -> Closure {
        with_operand!(left, |a| Box::new(move |vm| apply(
            vm,
            a.number(vm),
            b.number(vm)
        )))
    }
    match right {
        Tree::Constant(value) => joined(left, value.or_nan(), apply),
        right => with_operand!(right, |b| joined(left, b, apply)),
    }
}

/// Naming the operator in each arm lets the compiler reduce `on_reals` to that one case.
fn arithmetic(operator: Operator, operands: [Tree; 2]) -> Closure {
    match operator {
        Operator::Add => binary(operands, |_, a, b| Operator::Add.on_reals(a, b)),
        Operator::Sub => binary(operands, |_, a, b| Operator::Sub.on_reals(a, b)),
        Operator::Mul => binary(operands, |_, a, b| Operator::Mul.on_reals(a, b)),
        Operator::Div => binary(operands, |_, a, b| Operator::Div.on_reals(a, b)),
        _ => whole_arithmetic(operator, operands),
    }
}

/// A mask or a modulus is nearly always a constant, which need not be converted again and again.
fn whole_arithmetic(operator: Operator, [left, right]: [Tree; 2]) -> Closure {
    let constant = if let Tree::Constant(value) = right {
        value.or_nan()
    } else {
        f64::NAN
    };
    match (
        operator,
        truncated(constant).filter(|&whole| whole as f64 == constant),
    ) {
        (Operator::And, Some(b)) => unary(left, move |_, a| Operator::And.on_whole(a, b)),
        (Operator::Mod, Some(b)) => unary(left, move |_, a| Operator::Mod.on_whole(a, b)),
        _ => binary([left, right], move |_, a, b| operator.on_reals(a, b)),
    }
}

/// A bool as a number, unless what it was made from was no number.
#[inline(always)]
fn truth(from: f64, truth: bool) -> f64 {
    if from.is_nan() {
        f64::NAN
    } else {
        truth.into()
    }
}

impl Tree {
    pub fn formula(self) -> Formula {
        let fetch = match &self {
            Tree::Constant(value) => Some(Fetch::Constant(*value)),
            Tree::Variable(home) => Some(Fetch::Variable(home.clone())),
            Tree::Element(home, index) => {
                Some(Fetch::Element(home.clone(), index.clone().formula()))
            }
            Tree::Stacked(depth) => Some(Fetch::Stacked(*depth)),
            _ => None,
        };
        let number = match (self.as_offset(), self) {
            (Some((slot, constant)), _) => Number::Offset(slot, constant),
            (_, Tree::Constant(value)) => Number::Constant(value.or_nan()),
            (_, tree) => Number::Closure(tree.closure()),
        };
        Formula {
            number,
            fetch: fetch.map(Box::new),
        }
    }

    fn as_offset(&self) -> Option<(VariableSlot, f64)> {
        match self {
            Tree::Variable(Home::Slot(slot)) => Some((*slot, -0.0)),
            Tree::Binary(operator, operands) => match (operator, &**operands) {
                (Operator::Add, [Tree::Variable(Home::Slot(slot)), Tree::Constant(b)]) => {
                    Some((*slot, b.or_nan()))
                }
                (Operator::Sub, [Tree::Variable(Home::Slot(slot)), Tree::Constant(b)]) => {
                    Some((*slot, -b.or_nan()))
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn closure(self) -> Closure {
        match self {
            Tree::Constant(value) => Box::new(move |_| value.or_nan()),
            Tree::Variable(_) => unary(self, |_, a| a),
            Tree::Builtin(variable) => match variable.field_getter() {
                Some(get) => {
                    Box::new(move |vm| get(&vm.runner.world.instances[vm.runner.context.this]))
                }
                None => Box::new(move |vm| variable.get(&vm.runner, vm.runner.context.this, 0)),
            },
            Tree::Stacked(depth) => {
                Box::new(move |vm| vm.stack.peek(depth.into()).map_or(f64::NAN, Value::or_nan))
            }
            Tree::Element(home, index) => {
                unary(*index, move |vm, index| home.element(vm, index).or_nan())
            }
            Tree::Convert(Type::Bool, tree) => unary(*tree, |_, a| truth(a, is_true(a))),
            Tree::Convert(Type::Double, tree) => tree.closure(),
            Tree::Convert(kind, tree) => {
                let largest = if kind == Type::Long {
                    i64::MAX
                } else {
                    i32::MAX.into()
                };
                unary(*tree, move |_, a| {
                    truncated(a)
                        .filter(|a| a.abs() <= largest)
                        .map_or(f64::NAN, |a| a as f64)
                })
            }
            Tree::Not(tree) => unary(*tree, |_, a| truth(a, !is_true(a))),
            Tree::Binary(operator, operands) => arithmetic(operator, *operands),
            Tree::Compare(relation, operands) => {
                let orders = relation.orders();
                binary(*operands, move |vm, a, b| {
                    truth(a - b, orders.include(a - b, vm.runner.epsilon))
                })
            }
        }
    }
}
