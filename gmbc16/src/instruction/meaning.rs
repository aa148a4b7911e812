//! A sentence on one instruction, with its own operands filled in.

use super::*;
use crate::game::{Game, scope};
use crate::text::{function_name, variable_name};

pub(crate) fn meaning(game: &Game, instruction: &Instruction) -> String {
    let general = opcode_row(instruction.opcode()).map_or("", |row| row.meaning);
    match *instruction {
        Instruction::PushConstant(PushConstant { constant, .. }) => {
            let kind = constant.kind().on_stack();
            format!(
                "Pushes a constant {}, which takes {} bytes of the stack.",
                kind.name(),
                kind.size()
            )
        }
        Instruction::PushVariable(PushVariable { variable, .. }) => match variable.access {
            Access::Array => format!(
                "Pops an index and an owner, and pushes {}.",
                described(game, variable)
            ),
            Access::StackTop => format!("Pops an owner, and pushes {}.", described(game, variable)),
            _ => format!("Pushes {}.", described(game, variable)),
        },
        Instruction::Pop(Pop {
            order,
            value,
            variable,
        }) => {
            let value = format!("a value ({})", value.name());
            let popped = match (variable.access, order == Type::Int) {
                (Access::Array, true) => format!("{value}, an index and an owner"),
                (Access::Array, false) => format!("an index, an owner and {value}"),
                (Access::StackTop, true) => format!("{value} and an owner"),
                (Access::StackTop, false) => format!("an owner and {value}"),
                _ => value,
            };
            format!(
                "Pops {popped}, and stores the value in {}.",
                described(game, variable)
            )
        }
        Instruction::Swap(swap) => {
            let under = if swap.with_index {
                "an owner, an index"
            } else {
                "an owner"
            };
            format!(
                "Moves the top value below {under} and its own copy, to be the result of ++ or --."
            )
        }
        Instruction::Dup(Dup { unit, extra }) => {
            format!(
                "Pushes a copy of the top {} bytes of the stack.",
                (usize::from(extra) + 1) * unit.size()
            )
        }
        Instruction::Convert(Convert { from, to }) => {
            format!(
                "Pops a value ({}), and pushes it converted ({}).",
                from.name(),
                to.name()
            )
        }
        Instruction::Binary(Binary { right, left, .. }) => {
            let [a, b, result] = [left, right, left.wider(right)].map(Type::name);
            format!("{general} Pops b ({b}) and a ({a}), and pushes the result ({result}).")
        }
        Instruction::Compare(Compare {
            relation,
            right,
            left,
        }) => {
            let (a, b, phrase) = (left.name(), right.name(), relation.phrase());
            format!(
                "Pops b ({b}) and a ({a}), and pushes whether a {phrase} b. Numbers within epsilon are equal."
            )
        }
        Instruction::Negate(_) | Instruction::Not(_) => {
            format!("{general} Pops it, and pushes the result.")
        }
        Instruction::Jump(Jump(target)) => format!("Jumps to {target:04x}."),
        Instruction::Branch(Branch { when, target }) => {
            format!("Pops a bool, and jumps to {target:04x} if it is {when}.")
        }
        Instruction::PushEnv(PushEnv(target)) => format!(
            "Pops an object or an instance, and goes on as the first instance that matches, with the old \
             self as other. If none does, jumps to {target:04x}."
        ),
        Instruction::PopEnv(PopEnv(Some(target))) => {
            format!(
                "Jumps to {target:04x} as the next instance of the with, or else restores self and other."
            )
        }
        Instruction::PopEnv(PopEnv(None)) => {
            "Leaves a with at once, and restores self and other.".into()
        }
        Instruction::Call(Call {
            function,
            arguments,
        }) => format!(
            "Pops {arguments} argument{}, the first on top, calls {} and pushes its result.",
            if arguments == 1 { "" } else { "s" },
            function_name(game, function)
        ),
        Instruction::Return(_) => {
            "Pops a value, leaves the script, and pushes the value for its caller.".into()
        }
        Instruction::Discard(_) | Instruction::Exit(_) | Instruction::CheckIndex(_) => {
            general.into()
        }
    }
}

fn described(game: &Game, variable: Variable) -> String {
    let name = variable_name(game, variable.row);
    match variable.target() {
        None if variable.access == Access::Array => {
            format!("that element of the owner's array {name}")
        }
        None => format!("the owner's variable {name}"),
        Some(scope::GLOBAL) => format!("the global variable {name}"),
        Some(scope::LOCAL) => format!("the local variable {name}"),
        Some(target) => format!("the variable {name} of {}", owner(target)),
    }
}

/// A target in words.
pub(crate) fn owner(target: i32) -> String {
    match scope_name(target) {
        Some(name) => name.into(),
        None if target >= scope::FIRST_INSTANCE => format!("instance {target}"),
        None => format!("object {target}"),
    }
}
