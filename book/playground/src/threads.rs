//! The list of threads, which a lab and a game both show.

use serde_json::{Value, json};
use vm_core::{Program, Session, ThreadState};

/// How many threads are listed.
const THREAD_LIMIT: usize = 100;

/// Each thread as a `Thread`, with the instruction that it stands at.
pub fn threads(session: &dyn Session, program: &dyn Program) -> Vec<Value> {
    let view = session.view();

    let mut rows = Vec::new();
    for thread in view.threads().into_iter().take(THREAD_LIMIT) {
        // The run loop knows better than the machine where the running thread is.
        let at = match thread.state {
            ThreadState::Running => session.position().or(thread.at),
            _ => thread.at,
        };
        let line = at.and_then(|at| program.source_map()?.line(at));

        rows.push(json!({
            "id": thread.id,
            "name": thread.name,
            "state": thread.state,
            "note": thread.note,
            "offset": at.map(|at| at.offset),
            "text": at.map(|at| view.disassemble(at).text),
            "source": line.map(|line| format!("{}:{}", line.file.name(), line.number)),
        }));
    }
    rows
}
