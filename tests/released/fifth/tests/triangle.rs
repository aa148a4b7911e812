//! The tutorial's machine, adding up 4 + 3 + 2 + 1.

use fifth::Tally;
use vm_core::{Dispatch, InputPlan, Options, Pause, Position, Runner, Session};

// ANCHOR: run
#[rustfmt::skip]
const TRIANGLE: &[u8] = &[
    0, 1,  4, 0,         // c0 = 1
    0, 4,  4, 1,         // c1 = 4
    1, 2,  2, 1,  4, 2,  // 8: c2 = c2 + c1
    6, 0,  7, 0,         // print that, and wait a frame
    1, 1,  3, 0,  4, 1,  // c1 = c1 - c0
    5, 8,                // go back to 8 unless that was zero
];

#[test]
fn it_runs_under_every_strategy() {
    for dispatch in Dispatch::ALL {
        let mut runner = Runner::new(Tally::new(TRIANGLE), &Options::default().with_dispatch(dispatch));
        assert_eq!(runner.run_through(99, &InputPlan::default(), None), Pause::Finished);
        let printed: Vec<_> = runner.take_events().iter().map(|event| event.what.to_string()).collect();
        assert_eq!(printed, ["4", "7", "9", "10"]);
        assert_eq!(runner.instructions(), 4 + 4 * 9);
    }
}
// ANCHOR_END: run

fn start(code: &[u8]) -> Runner<Tally> {
    Runner::new(Tally::new(code), &Options::default().with_max_steps(1000))
}

// ANCHOR: free
#[test]
fn it_halts_saves_and_explains() {
    let mut endless = start(&[0, 1, 5, 2]);
    endless.run(u64::MAX, None);
    assert!(endless.halt().unwrap().reason.starts_with("runaway loop"));

    let (mut first, mut second) = (start(TRIANGLE), start(TRIANGLE));
    first.run_through(1, &InputPlan::default(), None);
    second.load(&first.save()).unwrap();
    assert_eq!(second.view().variable("c2").unwrap(), "7");

    let explanation = second.view().explain(Position::default()).unwrap();
    assert_eq!(explanation.fields[0].meaning, "Literal");
}
// ANCHOR_END: free
