//! GameMaker's own words in the lifted form: its constants, its variables and its operations.

use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

use gmbc16_runner::game::scope;
use vm_core::lift;

use crate::instruction::Type;
use crate::text::string_literal;

/// The vocabulary of bytecode 16.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gml;

impl lift::Vocabulary for Gml {
    type Constant = Constant;
    type Variable = Variable;
    type Operation = Operation;
}

pub(crate) type Call = lift::Call<Gml>;
pub(crate) type Code = lift::Code<Gml>;
pub(crate) type Condition = lift::Condition<Gml>;
pub(crate) type Expression = lift::Expression<Gml>;
pub(crate) type Place = lift::Place<Gml>;
pub(crate) type Statement = lift::Statement<Gml>;
pub(crate) type Step = lift::Step<Gml>;

/// A value that is written in the code.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Constant {
    pub value: Literal,
    /// The offset of the instruction that pushes it.
    pub at: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Literal {
    Int(i32),
    Long(i64),
    Real(f64),
    Text(Rc<str>),
    /// What `&&` or `||` gives when it stops early. A `true` in the source is the `Int` 1.
    Truth(bool),
}

/// A row of the VARI chunk, and whose it is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variable {
    /// A scope, an object or an instance. If there is none, the place's first selector gives it.
    /// Any other selectors are indices.
    pub owner: Option<i32>,
    pub row: u32,
    pub name: Rc<str>,
}

impl Variable {
    pub fn is_local(&self) -> bool {
        self.owner == Some(scope::LOCAL)
    }
}

/// The one or two indices of an array's element, or none for a whole variable.
pub(crate) fn indices(place: &Place) -> &[Expression] {
    let owners = usize::from(place.variable.owner.is_none());
    &place.selectors[owners..]
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Operation {
    /// A script or a built-in function, by its row of the FUNC chunk.
    Function { row: u32, name: Rc<str> },
    /// Runs a block as each of some instances.
    With,
    /// Runs a block some number of times.
    Repeat,
    /// A `conv` that can change its value, where the value's user does not imply it.
    Convert(Type),
    /// A part of a longer row of instructions, which waits on the lifter's stack for the rest. Only
    /// code that no compiler wrote leaves one in a statement.
    Part(Part),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    /// What `dup` pushes.
    Copy,
    /// The owner and index that `+=` keeps for its store.
    Address,
    /// The first of two indices.
    Row,
    /// Both indices.
    Cell,
    /// One test of a switch, and where it leads.
    Case(u32),
}

impl Display for Constant {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match &self.value {
            Literal::Int(number) => write!(f, "{number}"),
            Literal::Long(number) => write!(f, "{number}"),
            Literal::Real(number) => write!(f, "{number:?}"),
            Literal::Text(text) => f.write_str(&string_literal(text)),
            Literal::Truth(truth) => write!(f, "{truth}"),
        }
    }
}

/// As in assembly. A `?` stands for an owner that is worked out.
impl Display for Variable {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let name = vm_core::printable(&self.name);
        match self.owner.map(|owner| (owner, scope::name(owner))) {
            Some((_, Some(word))) => write!(f, "{word}.{name}"),
            Some((number, None)) => write!(f, "{number}.{name}"),
            None => write!(f, "?.{name}"),
        }
    }
}

impl Display for Operation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Operation::Function { name, .. } => f.write_str(&vm_core::printable(name)),
            Operation::With => f.write_str("with"),
            Operation::Repeat => f.write_str("repeat"),
            Operation::Convert(to) => f.write_str(to.name()),
            Operation::Part(part) => write!(f, "{part:?}"),
        }
    }
}
