//! A sentence on one instruction, with its own operands filled in.

use gmbc16_runner::game::{Game, scope};

use crate::instruction::*;
use crate::text::{function_name, variable_name};

pub(super) fn meaning(game: &Game, instruction: &Instruction) -> String {
    let general = instruction.row().meaning;
    match *instruction {
        Instruction::PushConstant(push) => {
            let kind = push.constant.kind().on_stack();
            let name = kind.name();
            format!(
                "Pushes a constant {name}, which takes {} bytes of the stack.",
                kind.size()
            )
        }
        Instruction::PushVariable(push) => push_variable(game, push.variable),
        Instruction::Pop(store) => pop(game, store),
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
        Instruction::Dup(dup) => format!(
            "Pushes a copy of the top {} bytes of the stack.",
            dup.bytes()
        ),
        Instruction::Convert(convert) => {
            let from = convert.from.name();
            let to = convert.to.name();
            format!("Pops a value ({from}), and pushes it converted ({to}).")
        }
        Instruction::Binary(Binary { right, left, .. }) => {
            let pops = pops_two(left, right);
            let result = left.wider(right).name();
            format!("{general} {pops}, and pushes the result ({result}).")
        }
        Instruction::Compare(compare) => {
            let pops = pops_two(compare.left, compare.right);
            let phrase = compare.relation.phrase();
            format!("{pops}, and pushes whether a {phrase} b. Numbers within epsilon are equal.")
        }
        Instruction::Negate(_) | Instruction::Not(_) => {
            format!("{general} Pops it, and pushes the result.")
        }
        Instruction::Jump(Jump(target)) => format!("Jumps to {target:04x}."),
        Instruction::Branch(Branch { when, target }) => {
            format!("Pops a bool, and jumps to {target:04x} if it is {when}.")
        }
        Instruction::PushEnv(PushEnv(target)) => format!(
            "Pops an object or an instance, and goes on as the first instance that matches, with \
             the old self as other. If none does, jumps to {target:04x}."
        ),
        Instruction::PopEnv(PopEnv(Some(target))) => format!(
            "Jumps to {target:04x} as the next instance of the with, or else restores self and \
             other."
        ),
        Instruction::PopEnv(PopEnv(None)) => {
            "Leaves a with at once, and restores self and other.".into()
        }
        Instruction::Call(call) => {
            let count = call.arguments;
            let plural = if count == 1 { "" } else { "s" };
            let function = function_name(game, call.function);
            format!(
                "Pops {count} argument{plural}, the first on top, calls {function} and pushes its \
                 result."
            )
        }
        Instruction::Return(_) => {
            "Pops a value, leaves the script, and pushes the value for its caller.".into()
        }
        Instruction::Discard(_) | Instruction::Exit(_) | Instruction::CheckIndex(_) => {
            general.into()
        }
    }
}

fn pops_two(left: Type, right: Type) -> String {
    format!("Pops b ({}) and a ({})", right.name(), left.name())
}

fn push_variable(game: &Game, variable: Variable) -> String {
    let pushed = in_words(game, variable);
    match variable.access {
        Access::Array => format!("Pops an index and an owner, and pushes {pushed}."),
        Access::StackTop => format!("Pops an owner, and pushes {pushed}."),
        Access::Plain | Access::RoomInstance => format!("Pushes {pushed}."),
    }
}

fn pop(game: &Game, pop: Pop) -> String {
    let value = format!("a value ({})", pop.value.name());
    let popped = match (pop.variable.access, pop.value_is_on_top()) {
        (Access::Array, true) => format!("{value}, an index and an owner"),
        (Access::Array, false) => format!("an index, an owner and {value}"),
        (Access::StackTop, true) => format!("{value} and an owner"),
        (Access::StackTop, false) => format!("an owner and {value}"),
        (Access::Plain | Access::RoomInstance, _) => value,
    };
    let destination = in_words(game, pop.variable);
    format!("Pops {popped}, and stores the value in {destination}.")
}

fn in_words(game: &Game, variable: Variable) -> String {
    let name = variable_name(game, variable.row);
    match variable.target() {
        None if variable.access == Access::Array => {
            format!("that element of the owner's array {name}")
        }
        None => format!("the owner's variable {name}"),
        Some(scope::GLOBAL) => format!("the global variable {name}"),
        Some(scope::LOCAL) => format!("the local variable {name}"),
        Some(target) => format!("the variable {name} of {}", scope::describe(target)),
    }
}
