//! The four machines, through the top crate.

use vmzoo::vm_core::source::{MemoryFiles, Source};
use vmzoo::vm_core::*;
use vmzoo::{Choice, Sample};

use crate::printed;

fn other(words: &str) -> Input {
    Input::Other(words.split(' ').map(Into::into).collect())
}

fn start(name: &str, text: &str) -> Box<dyn Session> {
    let files = MemoryFiles::single(name, text);
    let program = vmzoo::open(&Source::file(&files, name), &Choice::default()).unwrap();
    program.start(&Options::default())
}

#[test]
fn a_rosetta_sample_runs_and_saves_on_each_machine() {
    for machine in ["scumm5", "scumm6", "gmbc16", "scm"] {
        let choice = Choice::new(Some(machine), None);
        let program = Sample::find("rosetta/hello", &choice).unwrap().open(&choice).unwrap();
        let mut options = Options::default();
        options.dispatch = "enum".parse().unwrap();
        let (mut whole, mut resumed) = (program.start(&options), program.start(&options));
        whole.run(3, None);
        resumed.load(&whole.save()).unwrap();
        whole.take_events();
        for session in [&mut whole, &mut resumed] {
            session.run_through(20, &InputPlan::default(), None);
        }
        let lines = printed(&mut *whole);
        assert!(!lines.is_empty() && lines == printed(&mut *resumed), "{machine}");
        assert_eq!((program.machine(), whole.view().machine_name()), (machine, machine));
    }
}

/// Globals 74 and 75 say whether the left and the right button are held.
#[test]
fn scumm_takes_its_buttons_as_words() {
    let mut session = start("held.asm", ".machine scumm6\n.script 1\nagain: breakHere\njump again\n");
    session.run(u64::MAX, None);
    let steps = [("press", ["1", "0"]), ("rpress", ["1", "1"]), ("release", ["0", "1"]), ("rrelease", ["0", "0"])];
    for (word, held) in steps {
        session.input(&other(word)).unwrap();
        session.run(u64::MAX, None);
        assert_eq!(["g74", "g75"].map(|name| session.view().variable(name).unwrap()), held, "{word}");
    }
    assert!(session.input(&other("busted")).is_err());
}

#[test]
fn scm_takes_its_own_action_as_a_word() {
    let mut session = start("main.sc", "WAIT 0\nTERMINATE_THIS_SCRIPT\n");
    assert_eq!(session.input(&other("busted")), Ok(()));
    assert!(session.input(&other("press")).is_err());
}
