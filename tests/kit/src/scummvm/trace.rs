//! Follows a run of ours along ScummVM's trace, one instruction at a time.

use std::collections::HashMap;

use vm_core::{Observer, Position, Program, Session, View};

use super::Recording;

/// How many rows are shown before the first one that differs.
const CONTEXT: usize = 12;

impl Recording {
    /// Our trace has the same frame, script, offset and opcode on every row, and as many rows. A
    /// failure shows the first row that differs, with the rows before it.
    pub fn assert_trace(&self, program: &dyn Program) -> Box<dyn Session> {
        let mut follower = Follower {
            theirs: self.rows(),
            matched: Vec::new(),
            places: HashMap::new(),
        };
        assert!(!follower.theirs.is_empty(), "ScummVM ran nothing");

        let mut session = program.start(&self.options);
        session.run_through(self.frames, &self.plan, Some(&mut follower));

        if follower.matched.len() < follower.theirs.len() {
            let ending = match session.halt() {
                Some(halt) => halt.to_string(),
                None => format!("(the end: {:?})", session.pause()),
            };
            follower.fail(session.view(), &ending);
        }
        session
    }
}

/// Checks each instruction that runs against the next row of ScummVM's.
struct Follower {
    theirs: Vec<String>,
    /// Our position for each row that has matched.
    matched: Vec<Position>,
    /// The script, offset and opcode of each position, which are slow to work out.
    places: HashMap<Position, String>,
}

impl Observer for Follower {
    fn ran(&mut self, view: &dyn View, frame: u32, at: Position) {
        let place = self.places.entry(at).or_insert_with(|| {
            let opcode = view.disassemble(at).opcode;
            format!("{}\t{:04x}\t{opcode:02x}", view.script_name(at), at.offset)
        });
        let ours = format!("{frame}\t{place}\t");

        // Their last column lists writes, which are no part of the comparison: it has the engine's
        // own among the script's.
        match self.theirs.get(self.matched.len()) {
            Some(theirs) if theirs.starts_with(&ours) => self.matched.push(at),
            _ => self.fail(view, &format!("{ours}{}", view.disassemble(at).text)),
        }
    }
}

impl Follower {
    /// Reports that we have `ours` in place of the next row.
    fn fail(&self, view: &dyn View, ours: &str) -> ! {
        let index = self.matched.len();

        let mut before = String::new();
        for row in index.saturating_sub(CONTEXT)..index {
            let text = view.disassemble(self.matched[row]).text;
            before += &format!("          {}\t{text}\n", self.theirs[row]);
        }
        let theirs = self.theirs.get(index).map_or("(the end)", String::as_str);
        panic!(
            "row {} differs:\n{before}ScummVM:  {theirs}\nours:     {ours}",
            index + 1
        );
    }
}
