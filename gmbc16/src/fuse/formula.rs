//! Expressions without side effects, compiled to nested closures over doubles.
//!
//! Whatever is no plain number is a NaN to a formula, and so is an error. A NaN spreads to the
//! result, so one test there covers every operand.

use crate::execute::truncated;
use crate::instruction::{Operator, Relation, Type};
use crate::machine::Vm;
use crate::value::{EXACT_INTEGERS, Value, is_true};
use crate::variables::BuiltinVariable;

/// A global, or an argument or local of the running call.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    offset: u32,
    /// All ones if the offset counts from the frame's base, which saves a branch.
    mask: u32,
}

impl Cell {
    pub fn global(name: u32) -> Cell {
        Cell { offset: name, mask: 0 }
    }

    pub fn in_frame(offset: i32) -> Cell {
        Cell { offset: offset.cast_unsigned(), mask: u32::MAX }
    }

    #[inline(always)]
    pub fn index(self, vm: &Vm) -> usize {
        (vm.frame.base & self.mask).wrapping_add(self.offset) as usize
    }

    #[inline(always)]
    pub fn get(self, vm: &Vm) -> Value {
        vm.cells.get(self.index(vm)).copied().unwrap_or(Value::UNSET)
    }
}

/// A variable that a formula can reach without a search for its owner.
#[derive(Clone, Copy)]
pub(crate) enum Home {
    Cell(Cell),
    /// A variable of self.
    Field(u32),
}

impl Home {
    #[inline(always)]
    pub fn get(self, vm: &Vm) -> Value {
        match self {
            Home::Cell(cell) => cell.get(vm),
            Home::Field(name) => vm.world.instances[vm.context.me].fields.get(name),
        }
    }
}

// ANCHOR: tree
#[derive(Clone)]
pub(super) enum Tree {
    Constant(Value),
    Variable(Home),
    Builtin(&'static BuiltinVariable),
    Element(Home, Box<Tree>),
    /// A value that was on the stack already, with this many above it.
    Stacked(u8),
    Convert(Type, Box<Tree>),
    /// The same number, if it fits an integer type without wrapping.
    Fitting(Type, Box<Tree>),
    Not(Box<Tree>),
    Binary(Operator, Box<[Tree; 2]>),
    Compare(Relation, Box<[Tree; 2]>),
}
// ANCHOR_END: tree

type Closure = Box<dyn Fn(&Vm) -> f64>;

pub(crate) enum Formula {
    Constant(Value),
    Cell(Cell),
    /// Gives a number.
    Computed(Closure),
    /// Fetches a value of any kind.
    Fetched(Box<dyn Fn(&Vm) -> Value>),
}

impl Formula {
    #[inline(always)]
    pub fn number(&self, vm: &Vm) -> f64 {
        match self {
            Formula::Computed(closure) => closure(vm),
            Formula::Cell(cell) => cell.get(vm).or_nan(),
            Formula::Constant(value) => value.or_nan(),
            Formula::Fetched(closure) => closure(vm).or_nan(),
        }
    }

    /// `None` if the plain instructions must decide.
    #[inline(always)]
    pub fn value(&self, vm: &Vm) -> Option<Value> {
        let value = match self {
            Formula::Computed(closure) => {
                return Some(closure(vm)).filter(|number| !number.is_nan()).map(Value::from);
            }
            Formula::Cell(cell) => cell.get(vm),
            Formula::Constant(value) => *value,
            Formula::Fetched(closure) => closure(vm),
        };
        (value != Value::UNSET).then_some(value)
    }
}

#[inline(always)]
pub(super) fn index(number: f64) -> Option<usize> {
    truncated(number).and_then(|index| usize::try_from(index).ok())
}

/// An operand of a closure. Each kind is a type, so the closure is compiled for just that kind.
trait Operand: 'static {
    fn number(&self, vm: &Vm) -> f64;
}

impl Operand for f64 {
    #[inline(always)]
    fn number(&self, _: &Vm) -> f64 {
        *self
    }
}

impl Operand for Cell {
    #[inline(always)]
    fn number(&self, vm: &Vm) -> f64 {
        self.get(vm).or_nan()
    }
}

impl Operand for Closure {
    #[inline(always)]
    fn number(&self, vm: &Vm) -> f64 {
        self(vm)
    }
}

/// Evaluates `$body` with `$name` bound to the tree as an [`Operand`] of its own type.
macro_rules! with_operand {
    ($tree:expr, |$name:ident| $body:expr) => {
        match $tree {
            Tree::Constant(value) => {
                let $name = value.or_nan();
                $body
            }
            Tree::Variable(Home::Cell($name)) => $body,
            tree => {
                let $name = tree.closure();
                $body
            }
        }
    };
}

fn unary(tree: Tree, apply: impl Fn(f64) -> f64 + 'static) -> Closure {
    with_operand!(tree, |a| Box::new(move |vm| apply(a.number(vm))))
}

// ANCHOR: binary
fn binary([left, right]: [Tree; 2], apply: impl Fn(&Vm, f64, f64) -> f64 + 'static) -> Closure {
    with_operand!(left, |a| with_operand!(right, |b| Box::new(move |vm| apply(
        vm,
        a.number(vm),
        b.number(vm)
    ))))
}

/// Naming the operator in each arm lets the compiler reduce `on_reals` to that one case.
fn arithmetic(operator: Operator, operands: [Tree; 2]) -> Closure {
    macro_rules! each {
        ($($name:ident)*) => {
            match operator {
                $(Operator::$name => binary(operands, |_, a, b| Operator::$name.on_reals(a, b)),)*
            }
        };
    }
    each!(Mul Div Rem Mod Add Sub And Or Xor Shl Shr)
}
// ANCHOR_END: binary

#[inline(always)]
fn element(vm: &Vm, home: Home, position: f64) -> Value {
    index(position).and_then(|index| vm.heap.array(home.get(vm))?.get(index)).unwrap_or(Value::UNSET)
}

#[inline(always)]
fn stacked(vm: &Vm, depth: u8) -> Value {
    vm.stack.peek(depth.into()).unwrap_or(Value::UNSET)
}

/// A bool as a number, unless what it was made from was no number.
#[inline(always)]
fn truth(from: f64, truth: bool) -> f64 {
    if from.is_nan() { f64::NAN } else { truth.into() }
}

impl Tree {
    pub fn formula(self) -> Formula {
        match self {
            Tree::Constant(value) => Formula::Constant(value),
            Tree::Variable(Home::Cell(cell)) => Formula::Cell(cell),
            Tree::Variable(home) => Formula::Fetched(Box::new(move |vm| home.get(vm))),
            Tree::Stacked(depth) => Formula::Fetched(Box::new(move |vm| stacked(vm, depth))),
            Tree::Element(home, index) => Formula::Fetched(with_operand!(*index, |index| Box::new(
                move |vm| element(vm, home, index.number(vm))
            ))),
            tree => Formula::Computed(tree.closure()),
        }
    }

    fn closure(self) -> Closure {
        match self {
            Tree::Constant(value) => Box::new(move |_| value.or_nan()),
            Tree::Variable(home) => Box::new(move |vm| home.get(vm).or_nan()),
            Tree::Builtin(variable) => Box::new(move |vm| (variable.get)(vm, vm.context.me, 0)),
            Tree::Stacked(depth) => Box::new(move |vm| stacked(vm, depth).or_nan()),
            Tree::Element(home, index) => {
                with_operand!(
                    *index,
                    |index| Box::new(move |vm| element(vm, home, index.number(vm)).or_nan())
                )
            }
            Tree::Convert(Type::Bool, tree) => unary(*tree, |a| truth(a, is_true(a))),
            Tree::Convert(Type::Double, tree) => tree.closure(),
            Tree::Convert(kind, tree) | Tree::Fitting(kind, tree) => {
                let largest = if kind == Type::Long { EXACT_INTEGERS } else { i32::MAX.into() };
                unary(*tree, move |a| {
                    truncated(a).filter(|a| a.abs() <= largest).map_or(f64::NAN, |a| a as f64)
                })
            }
            Tree::Not(tree) => unary(*tree, |a| truth(a, !is_true(a))),
            Tree::Binary(operator, operands) => arithmetic(operator, *operands),
            Tree::Compare(relation, operands) => {
                binary(*operands, move |vm, a, b| truth(a - b, relation.holds(a - b, vm.epsilon)))
            }
        }
    }
}
