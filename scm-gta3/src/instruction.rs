//! Decoded instructions. What runs often has a type of its own; the rest share [`Other`].

use enum_dispatch::enum_dispatch;
use vm_core::{CodeId, Fault, Position, Receiver, Step, fault};

use crate::container::Image;
use crate::machine::Scm;
use crate::operand::{Operand, Statement, Variable};
use crate::operation::{Arithmetic, Operation, Relation};

#[enum_dispatch]
pub(crate) trait Execute: Sized + 'static {
    // enum_dispatch copies these attributes to the `match` that it writes.
    #[allow(unused_attributes, clippy::inline_fn_without_body)]
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step;

    fn unwrap<R: Receiver<Scm>>(self, receiver: R) -> R::Output {
        receiver.receive(self, Self::execute)
    }
}

#[enum_dispatch(Execute)]
#[derive(Clone, Debug)]
pub(crate) enum Instruction {
    Assign,
    Calculate,
    Compare,
    AndOr,
    Goto,
    Branch,
    Gosub,
    Return,
    Wait,
    Other,
}

/// An operand that gives one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Literal(i32),
    Variable(Variable),
}

/// `target = target OP source`: almost all arithmetic has two addresses.
#[derive(Clone, Debug)]
pub(crate) struct Assign {
    pub arithmetic: Arithmetic,
    pub target: Variable,
    pub source: Value,
}

const _: () = assert!(size_of::<Instruction>() <= 32);

/// CLEO's three-address arithmetic.
#[derive(Clone, Debug)]
pub(crate) struct Calculate {
    pub arithmetic: Arithmetic,
    pub target: Variable,
    pub sources: Box<[Value; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Compare {
    pub relation: Relation,
    pub negated: bool,
    pub left: Value,
    pub right: Value,
}

#[derive(Clone, Debug)]
pub(crate) struct AndOr(pub Value);

/// Where a jump goes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// An offset in the same block.
    Near(u32),
    /// A label that leaves the block, leads nowhere or is in a variable. It is resolved when it is taken.
    Far(Value),
}

#[derive(Clone, Debug)]
pub(crate) struct Goto(pub Target);

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub when: bool,
    pub target: Target,
}

#[derive(Clone, Debug)]
pub(crate) struct Gosub(pub Target);

#[derive(Clone, Debug)]
pub(crate) struct Return;

#[derive(Clone, Debug)]
pub(crate) struct Wait(pub Value);

/// The long tail: a service, or a request to the world.
#[derive(Clone, Debug)]
pub(crate) struct Other(pub Box<Statement>);

impl Instruction {
    pub fn new(statement: Statement, image: &Image, code: CodeId) -> Result<Instruction, Fault> {
        let last = statement.operands.len().saturating_sub(1);
        let target = || {
            let label = statement.value(0)?;
            let known = if let Value::Literal(label) = label {
                image.resolve(code, label)
            } else {
                None
            };
            let near = known
                .filter(|at| at.code == code)
                .map(|Position { offset, .. }| Target::Near(offset));
            Ok::<_, Fault>(near.unwrap_or(Target::Far(label)))
        };
        Ok(match statement.command.operation {
            Operation::Assign(arithmetic) => Assign {
                arithmetic,
                target: statement.variable(0)?,
                source: statement.value(last)?,
            }
            .into(),
            Operation::Calculate(arithmetic) => {
                let sources = Box::new([statement.value(0)?, statement.value(last - 1)?]);
                Calculate {
                    arithmetic,
                    target: statement.variable(last)?,
                    sources,
                }
                .into()
            }
            Operation::Compare(relation) => {
                let (left, right) = (statement.value(0)?, statement.value(1)?);
                Compare {
                    relation,
                    negated: statement.negated,
                    left,
                    right,
                }
                .into()
            }
            Operation::AndOr => AndOr(statement.value(0)?).into(),
            Operation::Goto => Goto(target()?).into(),
            Operation::Branch(when) => Branch {
                when,
                target: target()?,
            }
            .into(),
            Operation::Gosub => Gosub(target()?).into(),
            Operation::Return => Return.into(),
            Operation::Wait => Wait(statement.value(0)?).into(),
            Operation::Service(_) | Operation::World => Other(Box::new(statement)).into(),
        })
    }
}

impl Statement {
    /// An operand as one cell. As in the games, nothing converts: a float gives its bits.
    pub(crate) fn value(&self, index: usize) -> Result<Value, Fault> {
        match self.operands.get(index) {
            Some(&Operand::Int { value, .. }) => Ok(Value::Literal(value)),
            Some(&Operand::Float { bits, .. }) => Ok(Value::Literal(bits as i32)),
            Some(&Operand::Variable(variable)) => Ok(Value::Variable(variable)),
            _ => Err(self.needs("a number", index)),
        }
    }

    pub(crate) fn variable(&self, index: usize) -> Result<Variable, Fault> {
        match self.operands.get(index) {
            Some(&Operand::Variable(variable)) => Ok(variable),
            _ => Err(self.needs("a variable", index)),
        }
    }

    #[cold]
    pub(crate) fn needs(&self, what: &str, index: usize) -> Fault {
        fault!(
            "{} needs {what} as operand {}",
            self.command.name,
            index + 1
        )
    }
}
