//! The traits that hosts call are open too. These wrappers implement just the methods that they must.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde_json::{Map, Value};
use vm_core::debug::{Console, Reply};
use vm_core::save::{Identity, SaveError};
use vm_core::source::SourceLine;
use vm_core::watch::Trace;
use vm_core::*;

use crate::loader::assemble;
use crate::{at, plan, printed};

/// A run whose scripts have their names in capitals, and whose console takes commands in capitals.
struct Loud(Box<dyn Session>);

struct LoudConsole(Box<dyn Console>);

impl Session for Loud {
    fn run(&mut self, steps: u64, observer: Option<&mut dyn Observer>) -> Pause { self.0.run(steps, observer) }
    fn abort(&mut self, reason: &Fault) { self.0.abort(reason) }
    fn pause(&self) -> Pause { self.0.pause() }
    fn frame(&self) -> u32 { self.0.frame() }
    fn instructions(&self) -> u64 { self.0.instructions() }
    fn position(&self) -> Option<Position> { self.0.position() }
    fn halt(&self) -> Option<&Halt> { self.0.halt() }
    fn view(&self) -> &dyn View { self }
    fn input(&mut self, input: &Input) -> Result<(), Fault> { self.0.input(input) }
    fn take_events(&mut self) -> Vec<Event> { self.0.take_events() }
    fn event_count(&self) -> u64 { self.0.event_count() }
    fn unmodelled(&mut self) -> &BTreeMap<String, u64> { self.0.unmodelled() }
    fn save(&self) -> Vec<u8> { self.0.save() }
    fn load(&mut self, save: &[u8]) -> Result<(), SaveError> { self.0.load(save) }
    fn fork(&self) -> Box<dyn Session> { Box::new(Loud(self.0.fork())) }

    fn debug(self: Box<Self>, program: Rc<dyn Program>, plan: InputPlan) -> Box<dyn Console> {
        Box::new(LoudConsole(self.0.debug(program, plan)))
    }
}

impl View for Loud {
    fn machine_name(&self) -> &'static str { self.0.view().machine_name() }
    fn bytes(&self, code: CodeId) -> &[u8] { self.0.view().bytes(code) }
    fn script(&self, at: Position) -> String { self.0.view().script(at).to_uppercase() }
    fn disassemble(&self, at: Position) -> Disassembly { self.0.view().disassemble(at) }
    fn explain(&self, at: Position) -> Result<Explanation, Fault> { self.0.view().explain(at) }
    fn offset_after(&self, at: Position) -> Option<u32> { self.0.view().offset_after(at) }
    fn rows(&self, name: &str) -> Vec<Vec<String>> { self.0.view().rows(name) }
    fn thread_list(&self) -> Vec<Thread> { self.0.view().thread_list() }
    fn call_stack(&self) -> Vec<Position> { self.0.view().call_stack() }
    fn operand_stack(&self) -> Vec<String> { self.0.view().operand_stack() }
    fn variable(&self, name: &str) -> Result<String, Fault> { self.0.view().variable(name) }
    fn json(&self) -> Map<String, Value> { self.0.view().json() }
    fn picture(&self, cursor: bool) -> Option<Picture> { self.0.view().picture(cursor) }
    fn program(&self) -> Identity { self.0.view().program() }
    fn interludes(&self) -> Vec<(Picture, f64)> { self.0.view().interludes() }
    fn pace(&self) -> f64 { self.0.view().pace() }
}

impl Console for LoudConsole {
    fn command(&mut self, line: &str, interrupt: &mut dyn FnMut() -> bool) -> Reply {
        self.0.command(&line.to_lowercase(), interrupt)
    }

    fn completions(&self, line: &str) -> Vec<String> { self.0.completions(line) }
    fn session(&self) -> &dyn Session { self.0.session() }
    fn variables(&self) -> Vec<(String, String)> { self.0.variables() }
    fn source_line(&self) -> Option<&SourceLine> { self.0.source_line() }
    fn limit_frames(&mut self, frames: u32) { self.0.limit_frames(frames) }
}

#[test]
fn a_session_a_view_and_a_console_of_ones_own_work_with_the_library() {
    let program: Rc<dyn Program> = assemble("wait\ntell\nwait\nring\nring\n").unwrap().into();
    let mut session: Box<dyn Session> = Box::new(Loud(program.start(&Options::default())));
    match session.run_through(1, &plan("0 hello"), None) {
        Pause::BetweenFrames => assert_eq!(printed(&mut *session), ["hello"]),
        pause @ (Pause::InFrame | Pause::Finished | Pause::Halted) => panic!("{pause:?}"),
    }

    let mut rows = Vec::new();
    Trace::new(&mut rows).ran(session.view(), 1, at(1));
    assert!(rows.ends_with(b"1\tTOWER\t0001\t102\ttell\n"));

    let mut console = session.debug(program, InputPlan::default());
    assert!(!console.command("CONTINUE", &mut || false).refused);
    assert_eq!(console.session().view().variable("rings").unwrap(), "2");
}
