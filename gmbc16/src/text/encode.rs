//! An instruction as bytes: the reverse of the decoder.

use smallvec::SmallVec;

use crate::decode::{CHECK_INDEX, DISTANCE_MASK, DROP, SWAP_WITH_INDEX, SWAP_WITHOUT_INDEX, WORD};
use crate::instruction::*;

// Where the parts of the first word start, in bits.
const RELATION_SHIFT: u32 = 8;
const TYPE_SHIFTS: [u32; 2] = [16, 20];
const TOP_BYTE_SHIFT: u32 = 24;

/// The bytes of `instruction` at `offset`, with every unused bit clear.
pub(super) fn encode(instruction: &Instruction, offset: u32) -> SmallVec<[u8; 12]> {
    let mut word = u32::from(instruction.row().code) << TOP_BYTE_SHIFT;
    for (kind, shift) in instruction.types().into_iter().zip(TYPE_SHIFTS) {
        word |= (kind as u32) << shift;
    }
    word |= operand_bits(instruction, offset);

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
        Instruction::PushVariable(PushVariable { variable, .. })
        | Instruction::Pop(Pop { variable, .. }) => {
            let reference = (variable.access as u32) << TOP_BYTE_SHIFT | variable.row;
            bytes.extend(reference.to_le_bytes());
        }
        Instruction::Call(call) => bytes.extend(call.function.to_le_bytes()),
        _ => {}
    }
    bytes
}

/// The low bits of the first word.
fn operand_bits(instruction: &Instruction, offset: u32) -> u32 {
    let short = |number: i16| u32::from(number.cast_unsigned());
    if let Some(variable) = instruction.variable() {
        return short(variable.scope);
    }
    if let Some(target) = instruction.target() {
        return distance_bits(offset, target);
    }

    match *instruction {
        Instruction::PushConstant(PushConstant {
            constant: Constant::Short(number),
            ..
        }) => short(number),
        Instruction::Swap(swap) => short(swap_size(swap)),
        Instruction::Dup(dup) => dup.extra.into(),
        Instruction::Compare(compare) => {
            u32::from(relation_number(compare.relation)) << RELATION_SHIFT
        }
        Instruction::Call(call) => call.arguments.into(),
        Instruction::CheckIndex(_) => short(CHECK_INDEX),
        Instruction::PopEnv(PopEnv(None)) => DROP,
        _ => 0,
    }
}

/// The distance of a jump at `offset` that leads to `target`.
pub(super) fn distance_bits(offset: u32, target: u32) -> u32 {
    (target.wrapping_sub(offset) / WORD) & DISTANCE_MASK
}

/// The operand of a `pop.e`.
pub(super) fn swap_size(swap: Swap) -> i16 {
    if swap.with_index {
        SWAP_WITH_INDEX
    } else {
        SWAP_WITHOUT_INDEX
    }
}

/// Flips bits of an encoded instruction. The lowest of `bits` is the lowest of its first byte.
pub(super) fn flip_bits(bytes: &mut [u8], bits: u128) {
    for (byte, bits) in bytes.iter_mut().zip(bits.to_le_bytes()) {
        *byte ^= bits;
    }
}
