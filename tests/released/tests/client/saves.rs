//! Saves of the fifth machine that the first release wrote.

use fifth::Tally;
use vm_core::save::SaveError;
use vm_core::*;

use crate::{TRIANGLE, at, printed};

/// After frame 1.
const BETWEEN_FRAMES: &[u8] = include_bytes!("kept/between-frames.sav");
/// Five instructions later: in frame 2, between the `Load` and the `Add` of the sum.
const IN_FRAME: &[u8] = include_bytes!("kept/in-frame.sav");
/// After `BROKEN` has halted.
const HALTED: &[u8] = include_bytes!("kept/halted.sav");

/// Stores 5 in cell 3, and runs into an opcode that does not exist.
const BROKEN: &[u8] = &[0, 5, 4, 3, 99, 0];

fn load(code: &[u8], save: &[u8], dispatch: Dispatch) -> Runner<Tally> {
    assert_eq!(save[8..12], 1u32.to_le_bytes(), "the format");
    let mut runner = Runner::new(Tally::new(code), &Options::default().with_dispatch(dispatch));
    runner.load(save).unwrap();
    runner
}

#[test]
fn kept_saves_go_on_under_every_strategy_and_can_be_saved_again() {
    for dispatch in Dispatch::ALL {
        for (save, frame, steps, position) in [(BETWEEN_FRAMES, 1, 18, None), (IN_FRAME, 2, 23, Some(at(10)))] {
            let first = load(TRIANGLE, save, dispatch);
            assert_eq!((first.frame(), first.instructions(), first.position()), (frame, steps, position));
            let mut second = Runner::new(Tally::new(TRIANGLE), &Options::default());
            second.load(&first.save()).unwrap();
            for mut runner in [first, second] {
                assert_eq!(runner.run_through(99, &InputPlan::default(), None), Pause::Finished);
                assert_eq!(printed(&mut runner), ["9", "10"]);
                assert_eq!((runner.frame(), runner.instructions(), runner.event_count()), (4, 40, 4));
            }
        }
    }
}

#[test]
fn a_kept_halt_is_the_same_halt() {
    let kept = load(BROKEN, HALTED, Dispatch::Fused);
    let mut fresh = Runner::new(Tally::new(BROKEN), &Options::default());
    assert_eq!((fresh.run(u64::MAX, None), kept.pause()), (Pause::Halted, Pause::Halted));
    assert_eq!(kept.halt(), fresh.halt());
    assert_eq!(kept.view().variable("c3").unwrap(), "5");
}

#[test]
fn a_kept_save_of_another_program_is_refused() {
    let mut runner = Runner::new(Tally::new(BROKEN), &Options::default());
    assert!(matches!(runner.load(BETWEEN_FRAMES), Err(SaveError::OtherGame { .. })));
}
