//! An instruction as the machine executes it. Each operation that runs often has a small type of
//! its own, with its operands picked out. All the others keep the statement that was decoded.

use enum_dispatch::enum_dispatch;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::operand::{Operand, Statement, Variable};
use vm_core::{Fault, Receiver, Step, fault};

use crate::arithmetic::{Arithmetic, Relation};
use crate::machine::Scm;

/// What every type of instruction can do. The impls are in `execute`.
#[enum_dispatch]
pub(crate) trait Execute: Sized + 'static {
    /// Runs the instruction, and says where control goes next.
    // enum_dispatch copies these attributes to the `match` that it writes.
    #[allow(unused_attributes, clippy::inline_fn_without_body)]
    #[inline(always)]
    fn execute(&self, vm: &mut Scm) -> Step;

    /// Hands over the instruction as its own type, for the dispatch strategies that need no
    /// `match`.
    fn unwrap<R: Receiver<Scm>>(self, receiver: R) -> R::Output {
        receiver.receive(self, Self::execute)
    }
}

/// Any instruction. Each variant holds the struct of the same name.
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

// Decoded code is kept in arrays, so one large variant would slow every instruction down.
const _: () = assert!(size_of::<Instruction>() <= 32);

/// An operand that is read for its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rvalue {
    /// An integer, or the bits of a float.
    Literal(i32),
    Variable(Variable),
}

/// Where a jump goes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// An offset in the same block.
    Near(u32),
    /// A label that leaves the block, leads nowhere or is in a variable. It is looked up each time.
    Far(Rvalue),
}

/// `target = target OP source`. Almost all arithmetic is two-address code like this.
#[derive(Clone, Debug)]
pub(crate) struct Assign {
    pub arithmetic: Arithmetic,
    pub target: Variable,
    pub source: Rvalue,
}

/// `target = left OP right`, the three-address arithmetic that CLEO adds.
#[derive(Clone, Debug)]
pub(crate) struct Calculate {
    pub arithmetic: Arithmetic,
    pub target: Variable,
    /// Boxed, to keep [`Instruction`] small.
    pub sources: Box<Sources>,
}

/// The two inputs of a [`Calculate`].
#[derive(Clone, Debug)]
pub(crate) struct Sources {
    pub left: Rvalue,
    pub right: Rvalue,
}

/// Tests two values, for the compare flag.
#[derive(Clone, Debug)]
pub(crate) struct Compare {
    pub relation: Relation,
    pub negated: bool,
    pub left: Rvalue,
    pub right: Rvalue,
}

/// Opens a list of tests.
#[derive(Clone, Debug)]
pub(crate) struct AndOr {
    /// How many tests follow, and whether AND or OR joins them, in one number.
    pub list: Rvalue,
}

/// Jumps.
#[derive(Clone, Debug)]
pub(crate) struct Goto {
    pub target: Target,
}

/// Jumps if the compare flag has a certain value.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub when: bool,
    pub target: Target,
}

/// Calls a subroutine.
#[derive(Clone, Debug)]
pub(crate) struct Gosub {
    pub target: Target,
}

/// Returns from a subroutine, or from a function of the Stories games.
#[derive(Clone, Debug)]
pub(crate) struct Return;

/// Ends the script's turn.
#[derive(Clone, Debug)]
pub(crate) struct Wait {
    pub milliseconds: Rvalue,
}

/// Any other command, with the function that runs it.
#[derive(Clone, Debug)]
pub(crate) struct Other {
    pub handler: Handler,
    pub statement: Box<Statement>,
}

/// The function that runs an [`Other`] command.
pub(crate) type Handler = fn(&mut Scm, &Statement) -> Step;

/// One of a statement's operands, not yet read. It knows its place, so an error can give that.
#[derive(Clone, Copy)]
pub(crate) struct OperandRef<'a> {
    statement: &'a Statement,
    index: usize,
}

/// A statement's first operands, for a handler to name: `let [base, exponent, result] = ...`.
pub(crate) fn operands<const N: usize>(statement: &Statement) -> [OperandRef<'_>; N] {
    std::array::from_fn(|index| OperandRef { statement, index })
}

/// Every operand of a statement.
pub(crate) fn all_operands(statement: &Statement) -> Vec<OperandRef<'_>> {
    let [first] = operands(statement);
    first.onward()
}

/// The first operand of the list that ends a statement. The list may be empty.
pub(crate) fn start_of_list(statement: &Statement) -> OperandRef<'_> {
    let index = statement.command.required().len();
    OperandRef { statement, index }
}

/// A statement's last operand.
pub(crate) fn last_operand(statement: &Statement) -> OperandRef<'_> {
    let index = statement.operands.len().saturating_sub(1);
    OperandRef { statement, index }
}

impl<'a> OperandRef<'a> {
    /// The operand as it was decoded, unless the statement ends before it.
    pub fn get(self) -> Option<&'a Operand> {
        self.statement.operands.get(self.index)
    }

    /// The operand after this one.
    pub fn next(self) -> OperandRef<'a> {
        OperandRef {
            index: self.index + 1,
            ..self
        }
    }

    /// This operand and all those after it.
    pub fn onward(self) -> Vec<OperandRef<'a>> {
        let indices = self.index..self.statement.operands.len();
        indices.map(|index| OperandRef { index, ..self }).collect()
    }

    /// The type that the command wants here.
    pub fn kind(self) -> Kind {
        self.statement.command.kind_of(self.index)
    }

    /// Whether the command's table marks it as a result.
    pub fn is_output(self) -> bool {
        let parameter = self.statement.command.parameter(self.index);
        parameter.is_some_and(|parameter| parameter.is_output)
    }

    /// The operand as something to read. As in the games nothing converts: a float gives its bits.
    pub fn rvalue(self) -> Result<Rvalue, Fault> {
        match self.get() {
            Some(&Operand::Int { value, .. }) => Ok(Rvalue::Literal(value)),
            Some(&Operand::Float { bits, .. }) => Ok(Rvalue::Literal(bits as i32)),
            Some(&Operand::Variable(variable)) => Ok(Rvalue::Variable(variable)),
            _ => Err(self.should_be("a number")),
        }
    }

    /// The operand as something to store into.
    pub fn variable(self) -> Result<Variable, Fault> {
        match self.get() {
            Some(&Operand::Variable(variable)) => Ok(variable),
            _ => Err(self.should_be("a variable")),
        }
    }

    /// The fault for an operand that is not what its command needs.
    #[cold]
    pub fn should_be(self, what: &str) -> Fault {
        let command = self.statement.command.name;
        fault!("{command} needs {what} as operand {}", self.index + 1)
    }
}
