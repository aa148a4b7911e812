//! Strings, which are also v5's only arrays of bytes.

use vm_core::{Flow, Step, fault};

use crate::Scumm5;
use crate::instruction::Call;
use crate::opcodes::StringOp;

const OUT_OF_RANGE: &str = "string index out of range";

pub(super) fn string(m: &mut Scumm5, op: StringOp, call: &Call) -> Step {
    let [id, second, value] = m.args(call)?;
    let (strings, outbox) = (&mut m.engine.strings, &mut m.engine.outbox);
    let missing = || fault!("string {id} does not exist");
    match op {
        StringOp::Load => strings.set_text(id, &call.text)?,
        StringOp::Copy => match strings.text(second).map(<[u8]>::to_vec) {
            Some(text) => strings.set_text(id, &text)?,
            None => strings.free(id),
        },
        StringOp::New if second == 0 => strings.free(id),
        StringOp::New => {
            let size =
                u16::try_from(second).map_err(|_| fault!("a string cannot hold {second} bytes"))?;
            strings.set(id, vec![0; size.into()])?;
        }
        StringOp::Set => match strings
            .get_mut(id)
            .ok_or_else(missing)?
            .get_mut(second as usize)
        {
            Some(byte) => *byte = value as u8,
            None => outbox.absorb(OUT_OF_RANGE, format_args!("byte {second} of string {id}"))?,
        },
        StringOp::Get => {
            let byte = strings
                .get(id)
                .ok_or_else(missing)?
                .get(second as usize)
                .copied();
            if byte.is_none() {
                outbox.absorb(OUT_OF_RANGE, format_args!("byte {second} of string {id}"))?;
            }
            return m.give(call, byte.map_or(0, i32::from));
        }
    }
    Ok(Flow::Next)
}
