//! The expressions and statements of the lifted form.
//!
//! Code is still flat here: a row of statements, with jumps between them. Every target is an offset
//! in the bytecode, so any part of the form can be traced back to the instructions that made it.

use std::fmt::{Debug, Display};
use std::ops::Range;

use super::Condition;

/// The three things that each machine has of its own. The shared code only carries them along.
pub trait Vocabulary: Clone + Debug + PartialEq {
    /// A value that is written in the code: a number, a string, a list's length.
    type Constant: Clone + Debug + Display + PartialEq;
    /// The name of a variable.
    type Variable: Clone + Debug + Display + PartialEq;
    /// Anything else that the machine can be told to do, such as an engine's command.
    type Operation: Clone + Debug + Display + PartialEq;
}

/// A tree that gives a value.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression<V: Vocabulary> {
    /// A value that is written in the code.
    Constant(V::Constant),
    /// The value that a place holds.
    Load(Place<V>),
    /// An operator and its operand.
    Unary(Unary, Box<Self>),
    /// An operator and its left and right operands. Both are always worked out, the left first.
    Binary(Binary, Box<Self>, Box<Self>),
    /// The answer of one of the machine's own operations.
    Call(Call<V>),
    /// `condition ? then : otherwise`, which works out only one of its two values.
    Choose {
        /// What decides.
        condition: Box<Condition<V>>,
        /// The value if the condition holds.
        then: Box<Self>,
        /// The value if it does not.
        otherwise: Box<Self>,
    },
    /// `x++`, `--x` and their like.
    Increment {
        /// What changes.
        place: Place<V>,
        /// 1 or -1.
        by: i8,
        /// Whether the value is the one from before the change, as with `x++`.
        gives_old_value: bool,
    },
}

impl<V: Vocabulary> Expression<V> {
    /// The value of a plain variable, which is read by the instruction at `at`.
    pub fn load(variable: V::Variable, at: u32) -> Self {
        Self::Load(Place::new(variable, at))
    }

    /// An operator and its operand.
    pub fn unary(operator: Unary, operand: Self) -> Self {
        Self::Unary(operator, Box::new(operand))
    }

    /// An operator between two operands.
    pub fn binary(left: Self, operator: Binary, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    /// An operation that is carried out by the instruction at `at`.
    pub fn call(operation: V::Operation, arguments: Vec<Self>, at: u32) -> Self {
        Self::Call(Call {
            operation,
            arguments,
            at,
        })
    }
}

/// Somewhere that a value can be kept.
#[derive(Clone, Debug, PartialEq)]
pub struct Place<V: Vocabulary> {
    /// The variable.
    pub variable: V::Variable,
    /// What is worked out to find the place within it: an array's indices, or the instance that
    /// owns the variable. A plain variable has none.
    pub selectors: Vec<Expression<V>>,
    /// The offset of the instruction that reads or writes it.
    pub at: u32,
}

impl<V: Vocabulary> Place<V> {
    /// A plain variable.
    pub fn new(variable: V::Variable, at: u32) -> Self {
        Self {
            variable,
            selectors: Vec::new(),
            at,
        }
    }
}

/// One of the machine's own operations, with its arguments.
#[derive(Clone, Debug, PartialEq)]
pub struct Call<V: Vocabulary> {
    /// What is done.
    pub operation: V::Operation,
    /// The arguments, in the order in which source text would give them.
    pub arguments: Vec<Expression<V>>,
    /// The offset of the instruction that does it.
    pub at: u32,
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    /// `-x`
    Negate,
    /// `!x`
    Not,
    /// `~x`
    Complement,
}

/// An operator with two operands. How wide its numbers are, and how it rounds, is up to the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    /// `a + b`
    Add,
    /// `a - b`
    Subtract,
    /// `a * b`
    Multiply,
    /// `a / b`
    Divide,
    /// `a div b`, on a machine whose `/` gives fractions.
    Quotient,
    /// `a % b`
    Remainder,
    /// `a & b`
    BitAnd,
    /// `a | b`
    BitOr,
    /// `a ^ b`
    BitXor,
    /// `a << b`
    ShiftLeft,
    /// `a >> b`
    ShiftRight,
    /// Whether both are true. Unlike [`Condition::All`], it always works out both.
    And,
    /// Whether either is true. Unlike [`Condition::Any`], it always works out both.
    Or,
    /// Whether exactly one is true.
    Xor,
    /// `a == b`
    Equal,
    /// `a != b`
    NotEqual,
    /// `a < b`
    Less,
    /// `a <= b`
    LessOrEqual,
    /// `a > b`
    Greater,
    /// `a >= b`
    GreaterOrEqual,
}

impl Binary {
    /// The comparison of integers that holds exactly when this one does not.
    pub fn opposite(self) -> Option<Self> {
        match self {
            Self::Equal => Some(Self::NotEqual),
            Self::NotEqual => Some(Self::Equal),
            Self::Less => Some(Self::GreaterOrEqual),
            Self::LessOrEqual => Some(Self::Greater),
            Self::Greater => Some(Self::LessOrEqual),
            Self::GreaterOrEqual => Some(Self::Less),
            _ => None,
        }
    }
}

/// Something that is done. Each target is an offset in the bytecode.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement<V: Vocabulary> {
    /// `place = value`
    Set(Place<V>, Expression<V>),
    /// `place += value`, or the same with another operator.
    Update(Place<V>, Binary, Expression<V>),
    /// Works out an expression for its effect. Most often that is a call.
    Do(Expression<V>),
    /// Leaves the script. The expression is the value returned, or the call that ends the script.
    Return(Option<Expression<V>>),
    /// Goes to the target.
    Jump(u32),
    /// Goes on if the condition holds, and otherwise goes to the target. That is how a compiler
    /// lays out an `if`, so the condition is the one that the programmer wrote.
    Branch {
        /// What must hold for the next statement to run.
        unless: Condition<V>,
        /// Where it goes otherwise.
        target: u32,
    },
    /// Goes to the first case that has the subject's value, or else to the default or the end.
    Switch {
        /// The value to look for.
        subject: Expression<V>,
        /// Where each value leads.
        cases: Vec<Case<V>>,
        /// Where the last case's code ends, and so where `break` leads.
        end: u32,
    },
    /// Begins a block that the machine has instructions for, and that it may skip: GameMaker's
    /// `with` and `repeat`, or SCUMM's `override`.
    Open {
        /// Which kind of block it is.
        call: Call<V>,
        /// The offset just after the block.
        end: u32,
    },
    /// The last statement of an [`Open`](Self::Open) block that is a loop. It goes round again if
    /// there is more to do, so `continue` leads here, and `break` just past it.
    Close,
    /// Instructions that only serve another statement, such as one that drops a switch's subject.
    Nothing,
    /// Instructions that could not be lifted. They stay as assembly.
    Opaque {
        /// Where they may jump to.
        targets: Vec<u32>,
    },
}

/// One way out of a [`Statement::Switch`].
#[derive(Clone, Debug, PartialEq)]
pub struct Case<V: Vocabulary> {
    /// The value that takes it. The default has none.
    pub value: Option<Expression<V>>,
    /// Where it leads.
    pub target: u32,
}

impl<V: Vocabulary> Statement<V> {
    /// Everywhere that it may go, other than on to the next statement.
    pub fn targets(&self) -> Vec<u32> {
        match self {
            Self::Jump(target) | Self::Branch { target, .. } => vec![*target],
            Self::Open { end, .. } => vec![*end],
            Self::Switch { cases, end, .. } => {
                let targets = cases.iter().map(|case| case.target);
                targets.chain([*end]).collect()
            }
            Self::Opaque { targets } => targets.clone(),
            _ => Vec::new(),
        }
    }

    /// Whether the next statement may run straight after it.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Jump(_) | Self::Return(_) | Self::Switch { .. })
    }

    /// The variable that it gives a new value, if it is an assignment of any kind.
    pub fn assigned(&self) -> Option<&V::Variable> {
        match self {
            Self::Set(place, _)
            | Self::Update(place, ..)
            | Self::Do(Expression::Increment { place, .. }) => Some(&place.variable),
            _ => None,
        }
    }
}

/// A statement, and the bytes that it stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct Step<V: Vocabulary> {
    /// The offsets of its instructions, those that work out its operands included.
    pub span: Range<u32>,
    /// What they do.
    pub statement: Statement<V>,
}

impl<V: Vocabulary> Step<V> {
    /// Forgets what its instructions do, so that they stay as assembly.
    pub fn make_opaque(&mut self) {
        self.statement = Statement::Opaque {
            targets: self.statement.targets(),
        };
    }
}

/// One script, lifted.
#[derive(Clone, Debug, PartialEq)]
pub struct Code<V: Vocabulary> {
    /// Its statements in order. Each begins where the one before it ends.
    pub steps: Vec<Step<V>>,
    /// Where it may be entered from outside, besides its start: an object's verbs, or a subroutine.
    pub entries: Vec<u32>,
}

impl<V: Vocabulary> Code<V> {
    /// The offset just after the last step.
    pub fn end(&self) -> u32 {
        self.steps.last().map_or(0, |last| last.span.end)
    }

    /// The index of the step that holds an offset. The end of the code counts as one more step.
    pub fn step_holding(&self, offset: u32) -> Option<usize> {
        let index = self.steps.partition_point(|step| step.span.end <= offset);
        let start = self.offset_of(index);
        let is_inside = index < self.steps.len() && start <= offset;
        (is_inside || start == offset).then_some(index)
    }

    /// The same, but only if the step begins at that offset.
    pub fn step_at(&self, offset: u32) -> Option<usize> {
        let index = self.step_holding(offset)?;
        (self.offset_of(index) == offset).then_some(index)
    }

    /// Where the step with this index begins.
    pub fn offset_of(&self, index: usize) -> u32 {
        let step = self.steps.get(index);
        step.map_or(self.end(), |step| step.span.start)
    }
}
