//! Saves, clones, the collector, and what the debugger is shown.

use testkit::{output, plan};
use vm_core::{InputPlan, Options, Pause, ThreadState};

use crate::shorthand::program;

/// `a` owns an array that `b` shares. Each step `a` writes, and from step 3 on `b` does too.
const SHARING: &str = "
    .object o | .event create
    > a[0] = 0 | b = a | alarm[0] = 3
    .event alarm 0
    > b[0] = 'own'
    .event step
    > a[0] = current_time | ? b[0]";

#[test]
fn a_save_keeps_an_arrays_sharing_and_its_owner() {
    let program = program(SHARING);
    let mut resumed = program.start(&Options::default());
    resumed
        .load(&testkit::run(&*program, &Options::default(), 1).save())
        .unwrap();
    resumed.run_through(3, &InputPlan::default(), None);
    assert_eq!(output(&mut *resumed), ["66", "own"]);
    assert_eq!(
        resumed.save(),
        testkit::run(&*program, &Options::default(), 3).save()
    );
}

#[test]
fn a_clone_is_independent() {
    let original = testkit::run(&*program(SHARING), &Options::default(), 1);
    let (before, mut clone) = (original.save(), original.fork());
    clone.run_through(5, &InputPlan::default(), None);
    assert_eq!(original.save(), before);
    assert_eq!(original.view().variable("o.b[0]").unwrap(), "33");
}

#[test]
fn a_game_can_be_saved_between_any_two_instructions() {
    let folder = testkit::repository().join("samples/gmbc16/gems");
    let program = testkit::load(&gmbc16::Loader, &folder, None).unwrap();
    let input = plan(&std::fs::read_to_string(folder.join("walkthrough.txt")).unwrap());
    let (mut whole, mut session, mut lines) = (
        program.start(&Options::default()),
        program.start(&Options::default()),
        Vec::new(),
    );
    whole.run_through(99, &input, None);
    while matches!(session.pause(), Pause::InFrame | Pause::BetweenFrames) {
        if session.pause() == Pause::BetweenFrames {
            input
                .after(session.frame())
                .for_each(|action| session.input(action).unwrap());
        }
        session.run(1, None);
        lines.extend(output(&mut *session));
        let save = session.save();
        session = program.start(&Options::default());
        session.load(&save).unwrap();
    }
    assert_eq!(lines.last().unwrap(), "score: 20");
    assert_eq!((lines, session.save()), (output(&mut *whole), whole.save()));
}

#[test]
fn garbage_is_freed_and_the_rest_is_kept() {
    let program = program(
        ".object o | .event create
        > list = ds_list_create() | inner[0] = string_repeat('k', 2) | ds_list_add(list, inner) | inner = 0
        .event step
        > junk[0] = string_repeat('x', 50000) | junk[1] = junk | junk = 0 | ? array_get(ds_list_find_value(list, 0), 0)",
    );
    let mut session = testkit::run(&*program, &Options::default(), 200);
    assert_eq!(output(&mut *session), ["kk"; 200]);
    assert!(
        session.save().len() < 400_000,
        "{} bytes of 10 MB made",
        session.save().len()
    );
}

#[test]
fn the_debugger_sees_nested_events_locals_and_typed_slots() {
    let program = program(
        "> global.gold = 5 | instance_create(7, 0, @o)
        .object o | .event create
        > hp[1] = 'full' | work(3)
        .script work
        > local.i = argument0
        pushi.e 1 | push.d 2.5 | stop: b stop",
    );
    let mut session = program.start(&Options::default());
    session.run(100, None);
    let view = session.view();
    let threads: Vec<_> = view
        .threads()
        .into_iter()
        .map(|thread| (thread.id, thread.name, thread.state))
        .collect();
    assert_eq!(
        threads,
        [
            (
                100_000,
                "gml_Object_obj_main_Create_0".into(),
                ThreadState::Pended
            ),
            (
                100_002,
                "gml_Object_o_Create_0".into(),
                ThreadState::Running
            ),
        ]
    );
    assert_eq!(
        view.stack(),
        ["100002 (variable)", "1 (int32)", "2.5 (double)"]
    );
    let names = [
        "i",
        "local.i",
        "argument0",
        "gold",
        "x",
        "hp[1]",
        "o.hp",
        "100000.x",
        "other.alarm[3]",
        "room_speed",
    ];
    let values = names.map(|name| view.variable(name).unwrap());
    assert_eq!(
        values,
        [
            "3",
            "3",
            "3",
            "5",
            "7",
            "\"full\"",
            "[0,\"full\"]",
            "0",
            "-1",
            "30"
        ]
    );
    assert!(
        view.variable("golf")
            .unwrap_err()
            .to_string()
            .contains("did you mean `gold`")
    );
}
