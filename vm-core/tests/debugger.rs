//! The typed debugger, on the toy machine and with no loader.

mod toy;

use toy::{ADD, CALL, LOOP, PRINT, RETURN, Toy, YIELD};
use vm_core::debug::{self, Command, Debugger, LastWrite, Location, Stop, StopReason, Trigger};
use vm_core::{Input, InputPlan, Key, Options, Runner, Session};

const R1: u8 = 1 << 6;

/// r0 counts down from 3, a frame at a time, and a subroutine adds 10 to r1 on each turn.
const COUNTDOWN: &[&[u8]] = &[
    &[ADD, 3],       // 0
    &[CALL, 11],     // 2
    &[YIELD],        // 4
    &[ADD, 255],     // 5
    &[LOOP, 2],      // 7
    &[CALL, 15],     // 9: to the end
    &[ADD | R1, 10], // 11
    &[PRINT | R1],   // 13
    &[RETURN],       // 14
];

fn start(code: &[u8]) -> Box<dyn Debugger> {
    let runner = Box::new(Runner::new(Toy::new(code), &Options::default()));
    runner.debugger(None, InputPlan::default()).unwrap()
}

fn run(debugger: &mut dyn Debugger, command: Command) -> Stop {
    debugger.run(command, &mut || false)
}

fn offset(debugger: &dyn Debugger) -> u32 {
    debugger.session().position().unwrap().offset
}

fn value(debugger: &dyn Debugger, name: &str) -> String {
    debugger.variable(name, 0).unwrap().value
}

#[test]
fn the_reference_pages_example_runs() -> Result<(), vm_core::Fault> {
    let machine = Toy::new(&COUNTDOWN.concat());
    // ANCHOR: typed
    let session: Box<dyn Session> = Box::new(Runner::new(machine, &Options::default()));
    let mut debugger = session.debugger(None, InputPlan::default())?;
    let watch = debugger.add_watch("r1")?;

    // The closure is asked now and then whether to pause.
    let stop = debugger.run(Command::Continue, &mut || false);
    assert_eq!(stop.reason, StopReason::Watch(watch.number));
    assert_eq!(debugger.variable("r1", 0)?.value, "10");

    debugger.run(Command::Back(1), &mut || false);
    assert_eq!(debugger.variable("r1", 0)?.value, "0");
    // ANCHOR_END: typed
    Ok(())
}

#[test]
fn a_step_says_what_ran_and_what_it_changed() {
    let debugger = &mut *start(&COUNTDOWN.concat());
    let stop = run(debugger, Command::Step(1));
    assert_eq!(stop.reason, StopReason::Done);
    assert_eq!(stop.ran.as_deref(), Some("add r0, 3"));
    let [change] = &stop.changes[..] else {
        panic!("{stop:?}")
    };
    assert_eq!(
        (&*change.name, change.old.as_deref(), change.new.as_deref()),
        ("r0", Some("0"), Some("3"))
    );

    run(debugger, Command::Next(1));
    assert_eq!((offset(debugger), value(debugger, "r1")), (4, "10".into()));
    assert_eq!(debugger.take_events()[0].what.text(), Some("10"));
}

#[test]
fn breakpoints_and_watches_stop_both_ways() {
    let debugger = &mut *start(&COUNTDOWN.concat());
    let places = debugger.locate(&Location::Mnemonic("loop".into()));
    assert_eq!(places, debugger.locate(&Location::Offset("main".into(), 7)));
    assert_eq!(debugger.add_breakpoint(&places).number, 1);
    assert_eq!(
        debugger.add_watch("r1").unwrap().trigger,
        Trigger::Watch("r1".into())
    );

    let forwards = [(); 3].map(|()| run(debugger, Command::Continue).reason);
    assert_eq!(
        forwards,
        [
            StopReason::Watch(2),
            StopReason::Breakpoint(1),
            StopReason::Watch(2)
        ]
    );
    let backwards = [(); 4].map(|()| run(debugger, Command::ReverseContinue).reason);
    assert_eq!(
        backwards,
        [
            StopReason::Watch(2),
            StopReason::Breakpoint(1),
            StopReason::Watch(2),
            StopReason::Start
        ]
    );

    debugger.delete(1).unwrap();
    debugger.delete(2).unwrap();
    assert!(debugger.delete(2).is_err());
    assert_eq!(
        run(debugger, Command::Continue).reason,
        StopReason::Finished
    );
    assert_eq!(value(debugger, "r1"), "30");
}

#[test]
fn the_last_write_is_found_without_the_machine_saying_what_it_stores() {
    let debugger = &mut *start(&COUNTDOWN.concat());
    run(debugger, Command::Frames(2));
    let Ok(LastWrite::Found(write)) = debugger.last_write("r1", &mut || false) else {
        panic!("r1 has been written twice");
    };
    assert_eq!(
        (write.at.offset, write.frame, write.step, write.is_store),
        (11, 1, 9, true)
    );
    assert_eq!(
        debugger.last_write("r2", &mut || false),
        Ok(LastWrite::Never)
    );
}

#[test]
fn a_halt_leaves_the_run_before_the_instruction_at_fault() {
    let debugger = &mut *start(&[ADD, 1, RETURN]);
    let StopReason::Halted(halt) = run(debugger, Command::Continue).reason else {
        panic!("there is nothing to return to");
    };
    assert_eq!(
        (&*halt.reason, halt.at.offset),
        ("return without a call", 2)
    );
    assert_eq!(offset(debugger), 2);
}

#[test]
fn an_endless_program_is_paused_by_the_host_or_by_the_limit() {
    let debugger = &mut *start(&[ADD, 1, YIELD, LOOP, 2]);
    assert_eq!(
        debugger.run(Command::Continue, &mut || true).reason,
        StopReason::Interrupted
    );
    debugger.limit_frames(5);
    assert_eq!(
        run(debugger, Command::Continue).reason,
        StopReason::FrameLimit(5)
    );
}

#[test]
fn an_edit_lasts_until_the_run_goes_back_past_it() {
    let debugger = &mut *start(&COUNTDOWN.concat());
    run(debugger, Command::Step(1));
    assert!(debugger.set_variable("r1", "many").is_err());
    debugger.set_variable("r1", "5").unwrap();
    run(debugger, Command::Step(3));
    run(debugger, Command::Back(1));
    assert_eq!(value(debugger, "r1"), "15");
    assert_eq!(run(debugger, Command::Back(99)).reason, StopReason::Start);
    assert_eq!(value(debugger, "r1"), "0");
}

#[test]
fn variables_come_as_a_tree_even_if_an_array_contains_itself() {
    let debugger = start(&[YIELD]);
    let scopes = debugger.variables(1);
    let headings: Vec<_> = scopes
        .iter()
        .map(|scope| (scope.name, scope.variables.len()))
        .collect();
    assert_eq!(headings, [("globals", 3), ("input", 1)]);
    let elements: Vec<_> = scopes[0].variables[2]
        .elements
        .iter()
        .map(|element| &*element.name)
        .collect();
    assert_eq!(elements, ["r2", "r2"]);

    fn size(variable: &debug::Variable) -> usize {
        variable
            .elements
            .iter()
            .map(|element| 1 + size(element))
            .sum()
    }
    let whole = debugger.variable("r2", usize::MAX).unwrap();
    assert_eq!(size(&whole), vm_core::limits::ELEMENTS);
}

#[test]
fn a_key_reaches_the_machine_as_its_own_code() {
    let debugger = &mut *start(&[YIELD, YIELD, YIELD]);
    let refusal = debugger.add_input(Input::KeyTap(Key::Escape)).unwrap_err();
    assert_eq!(refusal.to_string(), "this machine has no key escape");
    debugger
        .add_input(Input::KeyTap(Key::Character('A')))
        .unwrap();
    run(debugger, Command::Frames(2));
    assert_eq!(value(debugger, "r3"), "65");
}

#[test]
fn the_console_needs_no_loader_either() {
    let mut console = debug::console(start(&COUNTDOWN.concat()));
    let mut say = |line| console.command(line, &mut || false).text;
    assert_eq!(say("break main d"), "breakpoint 1: main 000d\n");
    assert!(
        say("continue").starts_with("breakpoint 1\nchanged\n    r0: 0 -> 3\n    r1: 0 -> 10\n")
    );
}
