//! Observers of one's own beside the library's, and the debugger's console.

use std::rc::Rc;

use fifth::Tally;
use vm_core::debug::{Console, Reply};
use vm_core::watch::{Profile, Trace};
use vm_core::*;

use crate::loader::assemble;
use crate::{TRIANGLE, at};

#[derive(Default)]
struct Counter {
    stores: u32,
    turns: u32,
    sums: Vec<(u32, String)>,
}

impl Observer for Counter {
    fn ran(&mut self, machine: &dyn View, _: u32, at: Position) {
        self.stores += u32::from(machine.disassemble(at).mnemonic() == "Store");
    }

    fn turn(&mut self, machine: &dyn View, _: u32) {
        self.turns += machine.thread_list().len() as u32;
    }

    fn frame_ended(&mut self, machine: &dyn View, frame: u32) {
        self.sums.push((frame, machine.variable("c2").unwrap()));
    }
}

#[test]
fn observers_see_every_instruction_turn_and_frame() {
    let (mut counter, mut profile, mut rows, mut count) = (Counter::default(), Profile::default(), Vec::new(), 0);
    let mut trace = Trace::new(&mut rows);
    let mut closure = |_: &dyn View, _: u32, _: Position| count += 1;
    let mut all: Vec<&mut dyn Observer> = vec![&mut counter, &mut profile, &mut trace, &mut closure];
    let mut runner = Runner::new(Tally::new(TRIANGLE), &Options::default());
    runner.run_through(1, &InputPlan::default(), Some(&mut all));
    trace.finish().unwrap();

    assert_eq!((counter.stores, counter.turns, count), (5, 2, 18));
    assert_eq!(counter.sums, [(0, "4".into()), (1, "7".into())]);
    assert_eq!(profile.by_script(runner.view()), [("main".into(), 18)]);
    assert_eq!(String::from_utf8(rows).unwrap().lines().nth(2), Some("0\tmain\t0002\t04\tStore 0"));
}

fn command(console: &mut dyn Console, line: &str) -> Reply {
    let reply = console.command(line, &mut || false);
    assert!(!reply.refused && !reply.interrupted, "{line}: {}", reply.text);
    reply
}

#[test]
fn the_console_steps_watches_sets_and_goes_back() {
    let program: Rc<dyn Program> = assemble("ring\nwait\ntell\nring\nwait\nring\n").unwrap().into();
    let mut console: Box<dyn Console> = program.start(&Options::default()).debug(program, InputPlan::default());
    console.limit_frames(10);
    let count = |console: &dyn Console| console.variables().remove(0);

    command(&mut *console, "step");
    assert_eq!(count(&*console), ("count".into(), "1".into()));
    assert_eq!(console.source_line().map(|line| (line.file.name(), line.number)), Some(("peal.bell", 2)));

    command(&mut *console, "input pull hard");
    command(&mut *console, "watch count");
    let reply = command(&mut *console, "continue");
    assert_eq!(reply.events[0].what, Happening::Print { text: "pull hard".into() });
    assert_eq!((console.session().frame(), console.session().position()), (1, Some(at(4))));

    command(&mut *console, "set count dozen");
    assert_eq!(count(&*console).1, "12");
    assert!(command(&mut *console, "heard").text.starts_with("heard"));
    let (name, picture) = command(&mut *console, "shot now.png").shot.unwrap();
    assert_eq!((&name[..], picture.pixels[0]), ("now.png", 12));

    command(&mut *console, "back 2");
    assert_eq!(count(&*console).1, "1");
    assert!(console.completions("wat").contains(&"watch".to_owned()));
    assert!(console.command("print nothing", &mut || false).refused);
    assert!(command(&mut *console, "quit").quit);
}
