//! Turns a fault into a halt's snapshot.

use super::Core;
use crate::describe::Describe;
use crate::{Fault, Halt, Position, ThreadState, View};

const CONTEXT_BYTES: usize = 16;

/// Blames the last instruction that ran: a jump that left its script is at fault, not its target.
pub(super) fn halt<M: Describe>(machine: &M, core: &Core, fault: &Fault) -> Halt {
    let tail = core.ring.tail(machine);
    let at = tail.last().copied().unwrap_or(core.at);
    let running = machine
        .threads()
        .into_iter()
        .find(|thread| thread.state == ThreadState::Running);
    Halt {
        reason: fault.to_string(),
        thread: running.map(|thread| format!("thread {} ({})", thread.id, thread.name)),
        at,
        script: machine.script_name(at),
        opcode: machine.opcode(at),
        context: context(machine.code(at.code), at),
        calls: machine
            .callers()
            .into_iter()
            .take(32)
            .map(|caller| machine.place(caller))
            .collect(),
        trace: tail
            .iter()
            .map(|&at| format!("{}  {}", machine.place(at), machine.disassemble(at).text))
            .collect(),
    }
}

fn context(code: &[u8], at: Position) -> String {
    let offset = at.offset as usize;
    let bytes = code
        .iter()
        .enumerate()
        .skip(offset.saturating_sub(CONTEXT_BYTES / 2))
        .take(CONTEXT_BYTES);
    let hex = |(index, byte): (usize, &u8)| {
        if index == offset {
            format!("[{byte:02x}]")
        } else {
            format!("{byte:02x}")
        }
    };
    bytes.map(hex).collect::<Vec<_>>().join(" ")
}
