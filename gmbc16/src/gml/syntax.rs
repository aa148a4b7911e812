//! The syntax tree. Its names are resolved: a constant is a number, and a variable has an owner.

use std::rc::Rc;

use gmbc16_runner::arithmetic::{Operator, Relation};
use vm_core::source::Span;

use super::names::Provided;

pub(super) enum Expression {
    Number(f64),
    Long(i64),
    Text(Rc<str>),
    /// `self` or `other`, which is an instance's id except before a dot and after `with`.
    Instance(i16),
    Read(Box<Place>),
    Call(Rc<str>, Vec<Expression>),
    Prefix(Prefix, Box<Expression>),
    /// `a + b - c`, worked out from left to right. As a list, a long sum makes no deep tree.
    Chain(Box<Expression>, Vec<(Infix, Expression)>),
    /// `a && b && c` or `a || b || c`, which stops at the first operand that has this truth.
    ShortCircuit {
        stops_at: bool,
        operands: Vec<Expression>,
    },
    /// `test ? a : b`.
    Choice(Box<[Expression; 3]>),
    Step(Box<Step>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prefix {
    /// `-`
    Negate,
    /// `!`
    Not,
    /// `~`
    Complement,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Infix {
    Arithmetic(Operator),
    Compare(Relation),
    /// `&&`, `||` or `^^`, with both sides worked out.
    Logical(Operator),
}

/// `++` or `--`.
pub(super) struct Step {
    pub place: Place,
    pub operator: Operator,
    /// Whether it stands before the place, and so gives the value from after the change.
    pub is_prefix: bool,
}

/// Something that can be read and written.
pub(super) enum Place {
    Variable(Variable),
    /// `list[| i]` and the like. The keys start with the list, map, grid or array itself.
    Accessor {
        functions: &'static Accessor,
        keys: Vec<Expression>,
        span: Span,
    },
}

pub(super) struct Variable {
    pub owner: Owner,
    pub name: Rc<str>,
    pub provided: Option<Provided>,
    /// None, one or two.
    pub indices: Vec<Expression>,
    pub span: Span,
}

pub(super) enum Owner {
    /// The name stands alone, and is no local or global.
    Implied,
    /// An object or one of the special scopes, which fits in the instruction.
    Fixed(i16),
    /// An instance that was placed in a room, by its id less 100000. It never has an index.
    RoomInstance(i16),
    Computed(Expression),
}

/// The functions that an accessor is short for.
pub(super) struct Accessor {
    /// The opening bracket.
    pub symbol: &'static str,
    pub indices: usize,
    pub get: &'static str,
    /// With `_pre` or `_post` after its name, it gives the new value or the old one.
    pub set: &'static str,
}

pub(super) const ACCESSORS: &[Accessor] = &[
    Accessor::new("[|", 1, "ds_list_find_value", "ds_list_set"),
    Accessor::new("[?", 1, "ds_map_find_value", "ds_map_set"),
    Accessor::new("[#", 2, "ds_grid_get", "ds_grid_set"),
    Accessor::new("[@", 1, "array_get", "array_set"),
    Accessor::new("[@", 2, "array_get_2D", "array_set_2D"),
];

impl Accessor {
    const fn new(
        symbol: &'static str,
        indices: usize,
        get: &'static str,
        set: &'static str,
    ) -> Accessor {
        Accessor {
            symbol,
            indices,
            get,
            set,
        }
    }
}

pub(super) struct Statement {
    pub action: Action,
    pub span: Span,
}

pub(super) enum Action {
    Block(Vec<Statement>),
    /// `place = value`, or with an operator, `place += value`.
    Assign(Box<Place>, Option<Operator>, Expression),
    /// A call or a step, whose value is not wanted.
    Evaluate(Expression),
    /// An `if` and each `else if`, and then the last `else`.
    If(Vec<Clause>, Option<Box<Statement>>),
    While(Box<Clause>),
    For(Box<For>),
    DoUntil(Box<Clause>),
    Repeat(Box<Clause>),
    With(Box<Clause>),
    Switch(Expression, Vec<Case>),
    Break,
    Continue,
    Exit,
    Return(Expression),
    /// The lines of an `asm` block.
    Assembly(Span),
}

/// A statement, and the expression that governs it.
pub(super) struct Clause {
    pub head: Expression,
    /// Where that expression starts.
    pub at: Span,
    pub body: Statement,
}

pub(super) struct For {
    pub start: Statement,
    pub clause: Clause,
    pub step: Statement,
}

pub(super) struct Case {
    /// `default` has none.
    pub value: Option<Expression>,
    pub body: Vec<Statement>,
}
