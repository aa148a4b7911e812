//! Small programs, each about one part of the engine. Its `; scummvm:` lines are the globals from
//! 100 up that ScummVM 2.7.0 has after it, and its `; input:` lines are the player's actions.

use std::path::PathBuf;

use testkit::scummvm::Recording;
use vm_core::{InputPlan, Options, Program};

use crate::{globals_in, globals_of, program};

const FRAMES: u32 = 300;

/// A program, how to run it, and the globals that it must leave.
struct Case {
    path: PathBuf,
    game: Box<dyn Program>,
    options: Options,
    plan: InputPlan,
    expected: String,
}

fn read_case(path: PathBuf) -> Case {
    let text = std::fs::read_to_string(&path).unwrap();
    let labelled = |label| -> Vec<&str> {
        let lines = text.lines();
        lines.filter_map(|line| line.strip_prefix(label)).collect()
    };

    Case {
        game: program(path.file_name().unwrap().to_str().unwrap()),
        options: crate::silent().with_strict(true),
        plan: testkit::plan(&labelled("; input: ").join(", ").replace(", ", "\n")),
        expected: labelled("; scummvm: ").join(" "),
        path,
    }
}

fn cases() -> Vec<Case> {
    let folder = testkit::repository().join("scumm5/tests/engine/programs");

    let mut cases = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "asm") {
            cases.push(read_case(path));
        }
    }
    assert!(!cases.is_empty());
    cases
}

#[test]
fn each_program_leaves_the_globals_that_scummvm_does() {
    for Case {
        path,
        game,
        options,
        plan,
        expected,
    } in cases()
    {
        let mut session = game.start(&options);
        session.run_through(FRAMES, &plan, None);
        assert_eq!(session.halt(), None, "{path:?}");
        assert_eq!(
            globals_in(&globals_of(&*session), 100..800),
            expected,
            "{path:?}"
        );
    }
}

#[test]
fn every_strategy_runs_the_programs_alike() {
    for Case {
        game,
        options,
        plan,
        ..
    } in cases()
    {
        testkit::assert_strategies_agree(&*game, &options, &plan, 60);
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_leaves_those_globals_by_the_same_instructions() {
    for Case {
        path,
        game,
        options,
        plan,
        expected,
    } in cases()
    {
        println!("{path:?}");
        let recording = Recording::make(&game.container().into_files(), &options, &plan, FRAMES);
        assert_eq!(recording.error(), None);
        assert_eq!(globals_in(&recording.globals(), 100..800), expected);
        recording.assert_trace(&*game);
    }
}
