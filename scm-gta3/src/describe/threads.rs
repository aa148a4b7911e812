//! Describes the running scripts: how each stands, and what it will return to.

use vm_core::{Position, Thread, ThreadState};

use crate::arithmetic::FRAME_MS;
use crate::condition::Condition;
use crate::machine::Scm;
use crate::schedule::{Registers, Script};

impl Scm {
    /// The script that has the turn. Between two turns there is none.
    pub(super) fn running_script(&self) -> Option<&Script> {
        let scripts = &self.state.scripts;
        Some(&scripts.list[scripts.running()?])
    }

    pub(super) fn script_with_id(&self, id: u32) -> Option<&Script> {
        let scripts = &self.state.scripts;
        Some(&scripts.list[scripts.index_of(id)?])
    }

    pub(super) fn is_running(&self, id: u32) -> bool {
        self.running_script().is_some_and(|script| script.id == id)
    }

    /// A script's registers, wherever they are at the moment.
    pub(super) fn registers_of<'a>(&'a self, script: &'a Script) -> &'a Registers {
        if self.is_running(script.id) {
            &self.state.registers
        } else {
            &script.registers
        }
    }

    pub(super) fn thread(&self, script: &Script) -> Thread {
        // Between frames the clock still shows the old one, and a script may wake in the next.
        let milliseconds_left = script.wake_time.saturating_sub(self.clock());
        let is_asleep = match self.state.scripts.current {
            Some(_) => milliseconds_left > 0,
            None => milliseconds_left > FRAME_MS.into(),
        };

        let state = if self.is_running(script.id) {
            ThreadState::Running
        } else if is_asleep {
            ThreadState::Sleeping
        } else {
            ThreadState::Ready
        };

        let mut notes = Vec::new();
        if script.is_mission {
            notes.push("mission".to_string());
        }
        if is_asleep {
            notes.push(format!("{milliseconds_left} ms left"));
        }

        Thread {
            id: script.id,
            name: script.name.clone(),
            state,
            at: Some(self.registers_of(script).pc),
            note: notes.join(", "),
        }
    }

    /// Where the running script's callers go on, innermost first. Each CLEO_CALL has put away the
    /// GOSUB stack of its caller, so those count too.
    pub(super) fn return_addresses(&self) -> Vec<Position> {
        let mut outermost_first = Vec::new();
        if let Some(script) = self.running_script() {
            for call_frame in &script.call_frames {
                outermost_first.extend_from_slice(&call_frame.saved_gosub_stack);
            }
        }
        outermost_first.extend_from_slice(&self.state.registers.gosub_stack);

        outermost_first
            .iter()
            .rev()
            .map(|caller| caller.pc)
            .collect()
    }

    /// The debugger's `flags` command: a heading, and then a row for each script.
    pub(super) fn flags_table(&self) -> Vec<Vec<String>> {
        let heading = [
            "script",
            "name",
            "compare flag",
            "list",
            "GOSUBs",
            "unwound",
        ];
        let mut rows = vec![heading.map(String::from).to_vec()];

        for script in self.state.scripts.list.iter().rev() {
            let registers = self.registers_of(script);
            rows.push(vec![
                script.id.to_string(),
                script.name.clone(),
                registers.condition.flag.to_string(),
                open_list(registers.condition),
                registers.gosub_stack.len().to_string(),
                script.was_unwound.to_string(),
            ]);
        }
        rows
    }
}

fn open_list(condition: Condition) -> String {
    match condition.pending {
        0 => "none".into(),
        tests if condition.is_or => format!("OR, {tests} to come"),
        tests => format!("AND, {tests} to come"),
    }
}
