//! Decoded instructions: a struct for each shape, and one enum over them.

mod operands;

use enum_dispatch::enum_dispatch;
use gmbc16_runner::arithmetic::{Operator, Relation};
use smallvec::{SmallVec, smallvec};

use crate::opcodes::{self, Operation, Row};
pub(crate) use operands::*;

/// Any instruction. Each variant holds the struct of the same name.
#[enum_dispatch]
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Instruction {
    PushConstant,
    PushVariable,
    Pop,
    Swap,
    Dup,
    Discard,
    Convert,
    Binary,
    Negate,
    Not,
    Compare,
    Jump,
    Branch,
    PushEnv,
    PopEnv,
    Call,
    Return,
    Exit,
    CheckIndex,
}

/// Pushes a constant. Several opcodes can do that, so it remembers which it came from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PushConstant {
    pub opcode: u8,
    pub constant: Constant,
}

/// Pushes the value of a variable. The four opcodes for this all work alike.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PushVariable {
    pub opcode: u8,
    pub variable: Variable,
}

/// Stores into a variable.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Pop {
    /// Not a conversion: `Int` says that the value is above its instance and index, as in `+=`.
    pub order: Type,
    pub value: Type,
    pub variable: Variable,
}

impl Pop {
    /// Whether the value was pushed after the variable's owner and index, rather than before.
    #[inline]
    pub fn value_is_on_top(&self) -> bool {
        self.order == Type::Int
    }
}

/// `pop.e`: moves the top value under the two or three below it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Swap {
    pub value: Type,
    pub with_index: bool,
}

/// Copies the top `extra + 1` times the size of `unit`, counted in bytes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Dup {
    pub unit: Type,
    pub extra: u8,
}

impl Dup {
    #[inline]
    pub fn bytes(&self) -> usize {
        (usize::from(self.extra) + 1) * self.unit.size()
    }
}

/// `popz`: drops the top value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Discard(pub Type);

/// Converts the top value to another type.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Convert {
    pub from: Type,
    pub to: Type,
}

/// An operator with two operands. The right one is on top, so its type comes first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Binary {
    pub operator: Operator,
    pub right: Type,
    pub left: Type,
}

/// GML's unary `-`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Negate(pub Type);

/// GML's `!` for a bool, and its `~` for any other type.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Not(pub Type);

/// Compares the top two values, and pushes a bool.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Compare {
    pub relation: Relation,
    pub right: Type,
    pub left: Type,
}

/// Jumps. All targets are offsets from the start of the code entry.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Jump(pub u32);

/// Pops a bool, and jumps if it equals `when`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Branch {
    pub when: bool,
    pub target: u32,
}

/// Starts a `with`. The target is its `popenv`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PushEnv(pub u32);

/// Goes round a `with` again. Without a target, it leaves at once.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PopEnv(pub Option<u32>);

/// Calls a script or a built-in function. The first argument is on top.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Call {
    /// A row of the FUNC chunk.
    pub function: u32,
    pub arguments: u16,
}

/// Leaves a script, with the top value as its result.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Return(pub Type);

/// Leaves a script or an event.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Exit(pub Type);

/// Checks one part of an index with two dimensions.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct CheckIndex;

impl Instruction {
    /// Where it may jump to.
    pub fn target(&self) -> Option<u32> {
        match *self {
            Self::Jump(Jump(target))
            | Self::Branch(Branch { target, .. })
            | Self::PushEnv(PushEnv(target)) => Some(target),
            Self::PopEnv(PopEnv(target)) => target,
            _ => None,
        }
    }

    /// The variable that it reads or writes.
    pub fn variable(&self) -> Option<Variable> {
        match *self {
            Self::PushVariable(PushVariable { variable, .. }) | Self::Pop(Pop { variable, .. }) => {
                Some(variable)
            }
            _ => None,
        }
    }

    /// Its row of the opcode table.
    pub fn row(&self) -> &'static Row {
        let row = match *self {
            Self::PushConstant(push) => opcodes::by_code(push.opcode),
            Self::PushVariable(push) => opcodes::by_code(push.opcode),
            _ => opcodes::by_operation(self.operation()),
        };
        row.expect("every instruction is made from a row")
    }

    fn operation(&self) -> Operation {
        match *self {
            Self::PushConstant(_) | Self::PushVariable(_) => Operation::Push,
            Self::Pop(_) | Self::Swap(_) => Operation::Pop,
            Self::Dup(_) => Operation::Dup,
            Self::Discard(_) => Operation::Discard,
            Self::Convert(_) => Operation::Convert,
            Self::Binary(binary) => Operation::Binary(binary.operator),
            Self::Negate(_) => Operation::Negate,
            Self::Not(_) => Operation::Not,
            Self::Compare(_) => Operation::Compare,
            Self::Jump(_) => Operation::Jump,
            Self::Branch(Branch { when, .. }) => Operation::Branch { when },
            Self::PushEnv(_) => Operation::PushEnv,
            Self::PopEnv(_) => Operation::PopEnv,
            Self::Call(_) => Operation::Call,
            Self::Return(_) => Operation::Return,
            Self::Exit(_) => Operation::Exit,
            Self::CheckIndex(_) => Operation::CheckIndex,
        }
    }

    /// The types that its first word holds, low nibble first.
    pub fn types(&self) -> SmallVec<[Type; 2]> {
        match *self {
            Self::Pop(pop) => smallvec![pop.order, pop.value],
            Self::Swap(swap) => smallvec![Type::Short, swap.value],
            Self::Convert(convert) => smallvec![convert.from, convert.to],
            Self::Binary(binary) => smallvec![binary.right, binary.left],
            Self::Compare(compare) => smallvec![compare.right, compare.left],
            Self::Dup(Dup { unit: only, .. })
            | Self::Discard(Discard(only))
            | Self::Negate(Negate(only))
            | Self::Not(Not(only))
            | Self::Return(Return(only))
            | Self::Exit(Exit(only)) => smallvec![only],
            Self::PushConstant(push) => smallvec![push.constant.kind()],
            Self::PushVariable(_) => smallvec![Type::Variable],
            Self::Call(_) => smallvec![Type::Int],
            Self::CheckIndex(_) => smallvec![Type::Short],
            Self::Jump(_) | Self::Branch(_) | Self::PushEnv(_) | Self::PopEnv(_) => smallvec![],
        }
    }
}
