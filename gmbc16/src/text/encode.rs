//! An instruction as bytes: the reverse of the decoder.

use smallvec::SmallVec;

use crate::decode::{CHECK_INDEX, DISTANCE_MASK, DROP, SWAP_WITHOUT_INDEX};
use crate::instruction::*;

/// The bytes of `instruction` at `offset`, with every unused bit clear.
pub(super) fn encode(instruction: &Instruction, offset: u32) -> SmallVec<[u8; 12]> {
    let short = |number: i16| u32::from(number.cast_unsigned());
    let low = match *instruction {
        Instruction::PushConstant(PushConstant {
            constant: Constant::Short(number),
            ..
        }) => short(number),
        Instruction::PushVariable(PushVariable { variable, .. })
        | Instruction::Pop(Pop { variable, .. }) => short(variable.scope),
        Instruction::Swap(swap) => short(SWAP_WITHOUT_INDEX + i16::from(swap.with_index)),
        Instruction::Dup(dup) => dup.extra.into(),
        Instruction::Compare(compare) => (compare.relation as u32) << 8,
        Instruction::Call(call) => call.arguments.into(),
        Instruction::CheckIndex(_) => short(CHECK_INDEX),
        Instruction::PopEnv(PopEnv(None)) => DROP,
        _ => instruction
            .target()
            .map_or(0, |target| target.wrapping_sub(offset) >> 2 & DISTANCE_MASK),
    };
    let [first, second] = instruction
        .types()
        .map(|kind| kind.map_or(0, |kind| kind as u32));
    let word = u32::from(instruction.opcode()) << 24 | second << 20 | first << 16 | low;

    let mut bytes = SmallVec::from_slice(&word.to_le_bytes());
    match *instruction {
        Instruction::PushConstant(push) => match push.constant {
            Constant::Double(number) => bytes.extend(number.to_le_bytes()),
            Constant::Float(number) => bytes.extend(number.to_le_bytes()),
            Constant::Int(number) | Constant::Bool(number) => bytes.extend(number.to_le_bytes()),
            Constant::Long(number) => bytes.extend(number.to_le_bytes()),
            Constant::String(index) => bytes.extend(index.to_le_bytes()),
            Constant::Short(_) => {}
        },
        Instruction::Call(call) => bytes.extend(call.function.to_le_bytes()),
        _ => bytes.extend(
            instruction
                .variable()
                .into_iter()
                .flat_map(|it| ((it.access as u32) << 24 | it.row).to_le_bytes()),
        ),
    }
    bytes
}
