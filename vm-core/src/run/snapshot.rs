//! Turns a fault into a halt's snapshot.

use super::Core;
use crate::describe::Describe;
use crate::{Fault, Halt, Position, ThreadState, View};

/// How many bytes around the instruction a snapshot shows.
const CONTEXT_BYTES: usize = 16;
/// How many callers it shows. Runaway recursion has thousands.
const CALLERS: usize = 32;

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
            .take(CALLERS)
            .map(|caller| machine.place(caller))
            .collect(),
        trace: tail
            .iter()
            .map(|&at| format!("{}  {}", machine.place(at), machine.disassemble(at).text))
            .collect(),
    }
}

/// The bytes around a position in hex, with the one that is at it in brackets.
fn context(code: &[u8], at: Position) -> String {
    let offset = at.offset as usize;
    let first = offset.saturating_sub(CONTEXT_BYTES / 2);

    let mut words = Vec::new();
    for (index, byte) in code.iter().enumerate().skip(first).take(CONTEXT_BYTES) {
        if index == offset {
            words.push(format!("[{byte:02x}]"));
        } else {
            words.push(format!("{byte:02x}"));
        }
    }
    words.join(" ")
}
