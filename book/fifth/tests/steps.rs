//! What each of the first four steps buys, tried on the program that adds up 4 + 3 + 2 + 1.

// ANCHOR: imports
use tally::Tally;
use vm_core::conformance::Conformance;
use vm_core::watch::Trace;
use vm_core::{Dispatch, InputPlan, Options, Pause, Runner, Session};
// ANCHOR_END: imports

// ANCHOR: triangle
const TRIANGLE: &[u8] = &[
    0, 1, 5, 0, // c0 = 1
    0, 4, 5, 1, // c1 = 4
    1, 2, 2, 1, 5, 2, // at offset 8: c2 = c2 + c1
    7, 0, 8, 0, // print that, and wait for the next frame
    1, 1, 3, 0, 5, 1, // c1 = c1 - c0
    6, 8, // go back to offset 8 unless that was zero
];
// ANCHOR_END: triangle

// ANCHOR: divide
/// `c0 = 7`, then `c2 = c0 / c1`, which is a fusion whose divisor is zero.
const DIVIDE_BY_ZERO: &[u8] = &[0, 7, 5, 0, 1, 0, 4, 1, 5, 2];
// ANCHOR_END: divide

// ANCHOR: printed
fn printed(session: &mut dyn Session) -> Vec<String> {
    let events = session.take_events();
    events.iter().map(|event| event.what.to_string()).collect()
}
// ANCHOR_END: printed

#[test]
fn step_1_runs_and_is_traced() {
    // ANCHOR: bare
    let mut runner = Runner::bare(Tally::new(TRIANGLE), &Options::default());

    let mut rows = Vec::new();
    let mut trace = Trace::new(&mut rows);
    runner.run_frame(&InputPlan::default(), Some(&mut trace));
    // ANCHOR_END: bare

    let rows = String::from_utf8(rows).unwrap();
    assert_eq!(rows, include_str!("bare-trace.tsv"));

    let pause = runner.run_through(99, &InputPlan::default(), None);
    assert_eq!(pause, Pause::Finished);
    assert_eq!(printed(&mut runner), ["4", "7", "9", "10"]);
    assert_eq!(runner.instructions(), 4 + 4 * 9);
}

#[test]
fn step_1_halts() {
    let reason = |code: &[u8]| {
        let options = Options::default().with_max_steps(1000);
        let mut runner = Runner::bare(Tally::new(code), &options);
        runner.run_frame(&InputPlan::default(), None);
        runner.halt().unwrap().reason.clone()
    };

    assert_eq!(reason(DIVIDE_BY_ZERO), "division by zero");
    assert_eq!(reason(&[9, 0]), "unknown opcode 9");
    assert!(reason(&[0]).starts_with("the code ends inside an instruction"));
    assert!(reason(&[0, 1, 6, 2]).starts_with("runaway loop"));
}

#[test]
fn step_2_names_variables() {
    // ANCHOR: named
    let mut runner = Runner::new(Tally::new(TRIANGLE), &Options::default());
    runner.run_through(1, &InputPlan::default(), None);
    assert_eq!(runner.view().variable("c2").unwrap(), "7");
    // ANCHOR_END: named
}

#[test]
fn step_3_saves_and_goes_on() {
    // ANCHOR: saves
    let boot = || Runner::new(Tally::new(TRIANGLE), &Options::default()).with_saves();

    let mut first = boot();
    first.run_through(1, &InputPlan::default(), None);

    let mut second = boot();
    second.load(&first.save()).unwrap();
    second.run_through(99, &InputPlan::default(), None);
    assert_eq!(printed(&mut second), ["9", "10"]);
    // ANCHOR_END: saves
}

#[test]
fn step_4_blames_a_fault_inside_a_fusion_on_its_own_instruction() {
    for dispatch in Dispatch::ALL {
        let options = Options::default().with_dispatch(dispatch);
        let mut runner = Runner::new(Tally::new(DIVIDE_BY_ZERO), &options).with_predecode();
        runner.run_frame(&InputPlan::default(), None);

        assert_eq!(runner.halt().unwrap().at.offset, 6, "{dispatch}");
        assert_eq!(runner.view().variable("acc").unwrap(), "7", "{dispatch}");
    }
}

// ANCHOR: conformance
fn check(code: &[u8]) {
    let start = |options: &Options| -> Box<dyn Session> {
        let runner = Runner::new(Tally::new(code), options);
        Box::new(runner.with_saves().with_predecode())
    };
    Conformance::new(&start).check().unwrap();
}

#[test]
fn the_machine_conforms() {
    check(TRIANGLE);
    check(DIVIDE_BY_ZERO);
}
// ANCHOR_END: conformance

#[test]
fn it_conforms_when_a_jump_lands_inside_a_fusion() {
    check(&[
        0, 3, 5, 1, // c1 = 3
        6, 8, // jump to the `add`
        1, 0, 2, 1, 5, 2, // c2 = c0 + c1
        7, 0, // print
    ]);
}
