//! Decoded instructions: a struct for each shape, and one enum over them.

mod meaning;
mod operands;
mod table;

use enum_dispatch::enum_dispatch;
use vm_core::{Receiver, Step};

use crate::machine::Gmbc16;
pub(crate) use meaning::{meaning, owner};
pub(crate) use operands::*;
pub(crate) use table::{OPCODES, op, opcode_row, opcodes};

#[enum_dispatch]
pub(crate) trait Execute: Sized + 'static {
    // enum_dispatch copies these attributes to the `match` that it writes.
    #[allow(unused_attributes, clippy::inline_fn_without_body)]
    #[inline(always)]
    fn execute(&self, vm: &mut Gmbc16) -> Step;

    fn hand_to<R: Receiver<Gmbc16>>(self, receiver: R) -> R::Output {
        receiver.receive(self, Self::execute)
    }
}

#[enum_dispatch(Execute)]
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

/// Any of the five push opcodes can push a constant or a variable: the type decides which.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PushConstant {
    pub opcode: u8,
    pub constant: Constant,
}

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

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Discard(pub Type);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Convert {
    pub from: Type,
    pub to: Type,
}

/// The right operand is on top, so its type comes first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Binary {
    pub operator: Operator,
    pub right: Type,
    pub left: Type,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Negate(pub Type);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Not(pub Type);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Compare {
    pub relation: Relation,
    pub right: Type,
    pub left: Type,
}

/// Targets are offsets from the start of the code entry.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Jump(pub u32);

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

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Call {
    /// A row of the FUNC chunk.
    pub function: u32,
    pub arguments: u16,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Return(pub Type);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Exit(pub Type);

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

    pub fn opcode(&self) -> u8 {
        match *self {
            Self::PushConstant(PushConstant { opcode, .. })
            | Self::PushVariable(PushVariable { opcode, .. }) => opcode,
            Self::Pop(_) | Self::Swap(_) => op::POP,
            Self::Dup(_) => op::DUP,
            Self::Discard(_) => op::POPZ,
            Self::Convert(_) => op::CONV,
            Self::Binary(binary) => binary.operator as u8,
            Self::Negate(_) => op::NEG,
            Self::Not(_) => op::NOT,
            Self::Compare(_) => op::CMP,
            Self::Jump(_) => op::B,
            Self::Branch(Branch { when: true, .. }) => op::BT,
            Self::Branch(Branch { when: false, .. }) => op::BF,
            Self::PushEnv(_) => op::PUSHENV,
            Self::PopEnv(_) => op::POPENV,
            Self::Call(_) => op::CALL,
            Self::Return(_) => op::RET,
            Self::Exit(_) => op::EXIT,
            Self::CheckIndex(_) => op::BREAK,
        }
    }

    /// The types that its first word holds, low nibble first.
    pub fn types(&self) -> [Option<Type>; 2] {
        match *self {
            Self::Pop(Pop {
                order: first,
                value: second,
                ..
            })
            | Self::Convert(Convert {
                from: first,
                to: second,
            })
            | Self::Binary(Binary {
                right: first,
                left: second,
                ..
            })
            | Self::Compare(Compare {
                right: first,
                left: second,
                ..
            }) => [Some(first), Some(second)],
            Self::Swap(swap) => [Some(Type::Short), Some(swap.value)],
            Self::Dup(Dup { unit: only, .. })
            | Self::Discard(Discard(only))
            | Self::Negate(Negate(only))
            | Self::Not(Not(only))
            | Self::Return(Return(only))
            | Self::Exit(Exit(only)) => [Some(only), None],
            Self::PushConstant(push) => [Some(push.constant.kind()), None],
            Self::PushVariable(_) => [Some(Type::Variable), None],
            Self::Call(_) => [Some(Type::Int), None],
            Self::CheckIndex(_) => [Some(Type::Short), None],
            Self::Jump(_) | Self::Branch(_) | Self::PushEnv(_) | Self::PopEnv(_) => [None, None],
        }
    }
}
