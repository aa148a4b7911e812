//! The debugger, on all four machines.

use std::rc::Rc;

use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use vmzoo::vm_core::debug::{Console, Reply};
use vmzoo::vm_core::source::{MemoryFiles, Source};
use vmzoo::vm_core::{InputPlan, Options, Pause, Program};
use vmzoo::{Choice, MACHINES};

use crate::{cases, scratch, vmzoo_with};

fn debug(program: &Rc<dyn Program>, plan: &InputPlan) -> Box<dyn Console> {
    program
        .start(&Options::default())
        .debug(program.clone(), plan.clone())
}

#[track_caller]
fn ask(console: &mut dyn Console, line: &str) -> Reply {
    let reply = console.command(line, &mut || false);
    assert!(!reply.refused, "{line}: {}", reply.text);
    reply
}

#[test]
fn n_steps_forward_and_k_back_are_n_minus_k_forward() {
    for case in cases() {
        let mut whole = case.program.start(&Options::default());
        whole.run_through(case.last_frame().min(3600), &case.plan, None);
        let program: Rc<dyn Program> = case.program.into();
        let steps = (1..whole.instructions()).prop_flat_map(|n| (Just(n), 0..=n));
        let agree = |(n, k): (u64, u64)| {
            let mut there_and_back = debug(&program, &case.plan);
            ask(&mut *there_and_back, &format!("step {n}"));
            ask(&mut *there_and_back, &format!("back {k}"));
            // The other side uses no debugger, so a fault in its history cannot cancel out.
            let mut direct = program.start(&Options::default());
            while direct.instructions() < n - k || direct.position().is_none() {
                if direct.pause() == Pause::BetweenFrames {
                    case.plan
                        .after(direct.frame())
                        .for_each(|input| direct.input(input).unwrap());
                }
                direct.run(n - k - direct.instructions(), None);
            }
            prop_assert!(there_and_back.session().save() == direct.save());
            Ok(())
        };
        TestRunner::new(testkit::seeded(4))
            .run(&steps, agree)
            .unwrap_or_else(|error| panic!("{}: {error}", case.name));
    }
}

/// Line 4 adds 1, 2 and 3 to `total`, a frame apart. Line 14 then stores the 6 that it already has.
const COUNTING: &str = "var total
var same
proc gain(amount) {
    total = total + amount
}
script main {
    var i = 1
    while i < 4 {
        gain(i)
        i = i + 1
        wait
    }
    same = 1
    total = 6
    print total
}";

fn on_each_machine(text: &str, session: impl Fn(&mut dyn Console)) {
    for machine in MACHINES {
        println!("{}", machine.name());
        let files = MemoryFiles::single("test.ros", text);
        let choice = Choice::new(Some(machine.name()), None);
        let program = vmzoo::open(&Source::file(&files, "test.ros"), &choice);
        session(&mut *debug(
            &program.unwrap_or_else(|error| panic!("{error}")).into(),
            &InputPlan::default(),
        ));
    }
}

/// The source line, and `total`.
fn stands(console: &mut dyn Console) -> (u32, i32) {
    let total = ask(console, "print total")
        .text
        .trim()
        .replace("total = ", "");
    (
        console.source_line().map_or(0, |line| line.number),
        total.parse().unwrap_or(0),
    )
}

/// Carries out commands, and says where they end.
#[track_caller]
fn after(console: &mut dyn Console, commands: &[&str]) -> (u32, i32) {
    for command in commands {
        ask(console, command);
    }
    stands(console)
}

#[test]
fn a_breakpoint_stops_going_forward_and_going_back() {
    on_each_machine(COUNTING, |console| {
        assert_eq!(after(console, &["break 4", "continue"]), (4, 0));
        assert_eq!(ask(console, "p amount").text, "amount = 1\n");
        assert_eq!(after(console, &["c", ""]), (4, 3));
        assert_eq!(after(console, &["rc"]), (4, 1));
        assert_eq!(
            after(console, &["delete", "break test.ros:14", "c"]),
            (14, 6)
        );
        assert!(ask(console, "c").text.contains("finished"));
    });
}

#[test]
fn a_watch_stops_after_a_change_and_before_it_going_back() {
    on_each_machine(COUNTING, |console| {
        assert_eq!(
            after(console, &["break 9", "c", "d", "watch total", "c", "c"]).1,
            3
        );
        assert_eq!(after(console, &["rc"]), (4, 1));
        assert!(ask(console, "step").text.contains("total: 1 -> 3"));
    });
}

#[test]
fn next_passes_over_a_call_and_finish_leaves_one() {
    on_each_machine(COUNTING, |console| {
        after(console, &["break 9", "c", "d"]);
        while stands(console).0 == 9 {
            ask(console, "next");
        }
        assert_eq!(stands(console), (10, 1));
        let (line, total) = after(console, &["break gain", "c", "d", "finish"]);
        assert!(
            [9, 10].contains(&line) && total == 3,
            "line {line}, total {total}"
        );
    });
}

#[test]
fn who_finds_a_store_that_changed_nothing() {
    on_each_machine(COUNTING, |console| {
        after(console, &["break 14", "c"]);
        let answer = ask(console, "who total").text;
        assert!(
            answer.contains("test.ros:4") && answer.contains("3 -> 6"),
            "{answer}"
        );
        after(console, &["break 15", "c"]);
        let answer = ask(console, "who total").text;
        assert!(
            answer.contains("test.ros:14") && answer.contains("6 -> 6"),
            "{answer}"
        );
    });
}

#[test]
fn set_changes_the_future_and_going_back_past_it_undoes_it() {
    on_each_machine(COUNTING, |console| {
        assert_eq!(
            after(console, &["break 10", "c", "set total = 100", "c"]),
            (10, 102)
        );
        assert_eq!(after(console, &["rc"]), (10, 100));
        assert_eq!(after(console, &["back", "c", "c"]), (10, 3));
    });
}

#[test]
fn goto_reaches_a_frame_from_either_side() {
    on_each_machine(COUNTING, |console| {
        ask(console, "goto 2");
        let forward = console.session().save();
        assert_eq!(console.session().frame(), 2);
        after(console, &["continue", "goto 2"]);
        assert!(console.session().save() == forward);
    });
}

#[test]
fn a_halt_opens_at_the_faulting_instruction_and_back_works_from_there() {
    on_each_machine(
        "var total\nscript main {\n total = 7\n var zero = 0\n total = total / zero\n}",
        |console| {
            assert!(ask(console, "continue").text.starts_with("halted: "));
            assert_eq!(stands(console), (5, 7));
            let faulting = console.session().instructions();
            assert!(ask(console, "step").text.starts_with("halted: "));
            assert_eq!(console.session().instructions(), faulting);
            assert_eq!(after(console, &["break 3", "rc"]).0, 3);
        },
    );
}

#[test]
fn a_mistyped_command_gets_a_suggestion_and_loses_nothing() {
    on_each_machine(COUNTING, |console| {
        after(console, &["break 4", "c"]);
        let before = console.session().save();
        for (typed, hint) in [
            ("contniue", "`continue`"),
            ("print totl", "`total`"),
            ("break gian", "`gain`"),
            ("step x", "number"),
        ] {
            let reply = console.command(typed, &mut || false);
            assert!(
                reply.refused && reply.text.contains(hint),
                "{typed}: {}",
                reply.text
            );
        }
        assert!(console.session().save() == before);
        assert_eq!(console.completions("watch tot"), ["total"]);
        assert_eq!(after(console, &["c"]), (4, 1));
    });
}

#[test]
fn an_interrupt_pauses_an_endless_loop() {
    on_each_machine(
        "var total\nscript main {\n while 1 == 1 {\n total = total + 1\n wait\n }\n}",
        |console| {
            assert!(console.command("continue", &mut || true).interrupted);
            console.limit_frames(50);
            assert!(ask(console, "continue").interrupted);
            assert!((49..=52).contains(&stands(console).1));
        },
    );
}

#[test]
fn commands_come_from_a_pipe() {
    let folder = scratch();
    std::fs::write(folder.path().join("test.ros"), COUNTING).unwrap();
    let ran = vmzoo_with(
        folder.path(),
        &["debug", "test.ros", "-m", "scumm6"],
        "b 15\r\nbogus\nc\np total\nc\nq\np total",
    )
    .ok();
    assert!(
        ran.out.contains("total = 6\n")
            && ran.out.contains("| 6\n")
            && ran.out.ends_with("(vmzoo) q\n"),
        "{}",
        ran.out
    );
    assert!(ran.err.contains("no command `bogus`"));
}
