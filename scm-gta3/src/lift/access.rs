//! Whether an instruction reads or writes each of its variables. The lifted form shows that for an
//! assignment, but a command's arguments are all alike there, and some of them are its outputs.

use vm_core::lift::UseKind::{self, Read, Write};

use super::{Located, Survey, single};
use crate::arithmetic::Arithmetic;
use crate::opcodes::Operation::{Assign, Calculate};

/// What an instruction does with the variable that is one of its operands.
pub(crate) fn accesses(survey: &Survey, instruction: &Located, index: usize) -> &'static [UseKind] {
    let last = instruction.operands().len() - 1;
    match single::operation(survey, instruction) {
        Some(Assign(Arithmetic::Set | Arithmetic::ToInt | Arithmetic::ToFloat)) if index == 0 => {
            &[Write]
        }
        Some(Assign(_)) if index == 0 => &[Read, Write],
        Some(Calculate(_)) if index == last => &[Write],
        _ if instruction.command().stores_into(index) => &[Write],
        _ if first_result(instruction).is_some_and(|first| index >= first) => &[Write],
        _ => &[Read],
    }
}

/// A call's list has its inputs, and then the variables that take its results.
fn first_result(call: &Located) -> Option<usize> {
    match call.name() {
        "CLEO_CALL" | "CALL" | "CALLNOT" => {
            let input_count = if call.name() == "CLEO_CALL" {
                call.int(1)?
            } else {
                call.int(0)?
            };
            Some(call.command().required().len() + usize::try_from(input_count).ok()?)
        }
        "CALL_FUNCTION_RETURN" | "CALL_METHOD_RETURN" => Some(call.operands().len() - 1),
        _ => None,
    }
}
