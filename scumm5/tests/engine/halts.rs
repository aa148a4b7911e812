//! Bad bytecode stops the machine with a snapshot.

use vm_core::{Halt, InputPlan};

use crate::{assemble, globals_in, globals_of, silent};

fn halt_of(source: &str) -> Halt {
    let session = testkit::run(&*assemble(source), &silent().with_max_steps(10_000), 100);
    session
        .halt()
        .unwrap_or_else(|| panic!("no halt from:\n{source}"))
        .clone()
}

#[test]
fn an_unknown_opcode_gives_the_whole_snapshot() {
    let halt = halt_of(".script 1\nstartScript 2\nstop\n.script 2\nmove g100, 7\n.byte 0x2F\nstop");
    assert_eq!(
        (halt.script.as_str(), halt.at.offset, halt.opcode),
        ("SCRP-2", 5, 0x2F)
    );
    assert!(
        halt.context.starts_with("1a 64 00 07 00 [2f] a0"),
        "{}",
        halt.context
    );
    assert_eq!(halt.thread.as_deref(), Some("thread 2 (SCRP-2)"));
    assert_eq!(halt.calls, ["SCRP-1 0003"]);
    assert!(
        halt.trace.iter().any(|row| row.ends_with("move g100, 7")),
        "{:?}",
        halt.trace
    );
}

#[test]
fn each_mistake_halts_with_its_reason() {
    let sleeper = "\n.script 2\ndelay 1000\nstop";
    let cases = [
        (".byte 0x18, 0x00, 0x10", "outside the code"),
        (".byte 0x18, 0x00, 0xF0", "outside the code"),
        ("again: jump again", "runaway loop"),
        (
            &format!("again: startScript.recursive 2\njump again{sleeper}"),
            "all 79 slots are taken",
        ),
        (
            "startScript.recursive 1",
            "nested too deeply: the limit is 15",
        ),
        (
            "again: cutscene\njump again",
            "cutscenes are nested too deeply",
        ),
        ("endCutscene", "no cutscene is open"),
        (
            "cutscene\nstop",
            "script 1 was stopped inside its own cutscene",
        ),
        (
            "again: doSentence 1, 2, 3\njump again",
            "too many sentences",
        ),
        ("startScript 9", "there is no script 9"),
        ("startScript 200", "no local script 200 in room 0"),
        ("loadRoom 9", "there is no room 9"),
        ("putActor 13, 0, 0", "there is no actor 13"),
        ("setState 1000, 1", "there is no object 1000"),
        ("setClass 20, [33]", "there is no class 33"),
        ("pickupObject 20, 1", "object 20 is not in room 1"),
        ("string.get g100, 5, 0", "string 5 does not exist"),
        (
            "again: increment g100\nverbOps g100, new\njump again",
            "too many verbs",
        ),
        (
            "again: soundKludge [8, 1]\njump again",
            "sound commands in one frame",
        ),
    ];
    for (code, reason) in cases {
        let halt = halt_of(&format!(".script 1\n{code}"));
        assert!(halt.reason.contains(reason), "{code}\n{halt}");
    }
}

#[test]
fn a_fault_inside_a_fusion_is_the_same_under_every_strategy() {
    let cases = [
        "move g100, 5\nadd g100, 1\ndivide g100, g101\nstop",
        "expression g100, 7 + 3 / g101\nstop",
        "move l0, 900\nmove g100[l0], 1\nstop",
        "move g100, 1\nstartScript 9\nstop",
    ];
    for code in cases {
        let game = assemble(&format!(".script 1\n{code}"));
        let options = silent().with_strict(true);

        assert!(testkit::run(&*game, &options, 1).halt().is_some(), "{code}");
        testkit::assert_strategies_agree(&*game, &options, &InputPlan::default(), 1);
    }
}

#[test]
fn a_variable_out_of_range_is_counted_unless_the_run_is_strict() {
    let game = assemble(".script 1\nmove g900, 5\nmove g100, 1\nadd g100, g900\nstop");
    let mut lenient = testkit::run(&*game, &silent(), 1);
    assert_eq!(globals_in(&globals_of(&*lenient), 100..1000), "100=1");
    assert_eq!(lenient.unmodelled()["variable out of range"], 2);
    let strict = testkit::run(&*game, &silent().with_strict(true), 1);
    assert_eq!(
        strict.halt().unwrap().reason,
        "variable out of range: global 900"
    );
}
