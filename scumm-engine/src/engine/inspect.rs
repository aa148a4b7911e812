//! What the debugger and `--json` show of the engine. Both machines answer with these.

use serde_json::{Map, Value};
use vm_core::{Position, Thread, ThreadState};

use super::Engine;
use crate::inspect;
use crate::scripts::Slot;

impl Engine {
    /// The name of the script that holds a position.
    pub fn script_name(&self, at: Position) -> String {
        match self.data.script_name(at.code) {
            Some(name) => name.to_string(),
            None => "no script".to_owned(),
        }
    }

    /// Where each script that waits for the running one goes on, innermost first.
    pub fn callers(&self) -> Vec<Position> {
        self.waiting_callers()
            .map(|slot| self.threads[slot].at)
            .collect()
    }

    fn waiting_callers(&self) -> impl Iterator<Item = Slot> {
        self.tasks
            .callers()
            .filter_map(|caller| self.threads.still_waiting(caller))
    }

    /// The slots in use, in the order of their turns.
    pub fn thread_list(&self) -> Vec<Thread> {
        self.threads
            .live()
            .map(|slot| self.describe_thread(slot))
            .collect()
    }

    fn describe_thread(&self, slot: Slot) -> Thread {
        let mut at = self.threads[slot].at;
        if self.threads.loaded == Some(slot) {
            at.offset = self.pc();
        }
        let (state, note) = self.thread_state(slot);
        Thread {
            id: slot.number().into(),
            name: self.script_name(at),
            state,
            at: Some(at),
            note,
        }
    }

    /// What a slot's script is doing, and any detail of that.
    fn thread_state(&self, slot: Slot) -> (ThreadState, String) {
        let thread = &self.threads[slot];
        if self.threads.current == Some(slot) {
            (ThreadState::Running, String::new())
        } else if thread.frozen > 0 {
            (
                ThreadState::Frozen,
                format!("freeze count {}", thread.frozen),
            )
        } else if let Some(jiffies) = thread.delay {
            (ThreadState::Sleeping, format!("{jiffies} jiffies left"))
        } else if self.waiting_callers().any(|caller| caller == slot) {
            (ThreadState::Pended, String::new())
        } else if thread.cutscenes > 0 {
            (ThreadState::Ready, "in a cutscene".to_owned())
        } else {
            (ThreadState::Ready, String::new())
        }
    }

    /// The globals that are not zero, by number.
    pub fn summary(&self) -> Map<String, Value> {
        let mut globals = Map::new();
        for (number, value) in self.vars.globals() {
            globals.insert(number.to_string(), value.into());
        }
        Map::from_iter([("globals".to_owned(), Value::Object(globals))])
    }

    /// One of the [`TABLES`](inspect::TABLES), under a row of headings.
    pub fn table(&self, name: &str) -> Vec<Vec<String>> {
        match name {
            "actors" => inspect::actor_table(&self.actors),
            "objects" => inspect::object_table(self.scene()),
            "verbs" => inspect::verb_table(&self.verbs),
            _ => Vec::new(),
        }
    }
}
