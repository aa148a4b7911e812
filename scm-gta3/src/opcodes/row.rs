//! One row of the opcode table, and the `const fn`s that build it.

use scm_gta3_format::commands::{Command, Kind, Table};

use crate::arithmetic::{Arithmetic, Relation};
use crate::execute::nop;
use crate::instruction::Handler;

/// What the machine knows of a command, or of a family of commands that it treats alike.
pub(crate) struct Row {
    /// The name of the command, or of the alternator.
    pub name: &'static str,
    /// Which of an alternator's commands the row is for. `None` in the row of a single command.
    family: Option<Family>,
    /// A name for each operand. A name that ends in `...` is a list.
    pub operands: &'static [&'static str],
    /// A sentence on what it does. `{name}` in it stands for the operand of that name.
    pub meaning: &'static str,
    pub operation: Operation,
}

/// The commands of an alternator whose first operand is of one type.
///
/// SET alone has a command for a global and a literal, one for a local and a global, and so on. The
/// machine goes by each operand's tag and not by the command's id, so one row serves them all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Int,
    Float,
    Text,
}

impl Family {
    fn of(command: &Command) -> Family {
        match command.kind_of(0) {
            Kind::Float => Family::Float,
            kind if kind.is_text() => Family::Text,
            _ => Family::Int,
        }
    }
}

/// How a command is carried out. All but the last decode to an instruction type of their own.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    /// `target = target OP source`.
    Assign(Arithmetic),
    /// `result = left OP right`.
    Calculate(Arithmetic),
    Compare(Relation),
    AndOr,
    Goto,
    /// Jumps if the compare flag has this value.
    BranchIf(bool),
    Gosub,
    Return,
    Wait,
    /// Calls a function, which reads the operands itself.
    Handler(Handler),
}

impl Row {
    /// The row of one command. Until it is told more, it has no operands and does nothing.
    pub(super) const fn new(name: &'static str) -> Row {
        Row {
            name,
            family: None,
            operands: &[],
            meaning: "",
            operation: Operation::Handler(nop),
        }
    }

    /// The row of some of an alternator's commands.
    pub(super) const fn alternator(name: &'static str, family: Family) -> Row {
        Row {
            family: Some(family),
            ..Row::new(name)
        }
    }

    pub(super) const fn operands(self, operands: &'static [&'static str]) -> Row {
        Row { operands, ..self }
    }

    pub(super) const fn means(self, meaning: &'static str) -> Row {
        Row { meaning, ..self }
    }

    pub(super) const fn runs(self, operation: Operation) -> Row {
        Row { operation, ..self }
    }

    /// The commands of one game that this row is for.
    pub(super) fn commands<'t>(&self, table: &'t Table) -> Vec<&'t Command> {
        let Some(family) = self.family else {
            return table.by_plain_name(self.name).collect();
        };
        let alternatives = table.alternatives(self.name);
        alternatives
            .filter(|command| Family::of(command) == family)
            .collect()
    }
}
