//! What the debugger is shown of threads, callers, variables, actors and objects.

use vm_core::InputPlan;
use vm_core::ThreadState::*;

use crate::{assemble, program, silent};

#[test]
fn threads_show_their_states_and_callers() {
    let game = assemble(
        ".script 1\nstartScript 2\nfreezeScripts 1\nstartScript 3
         startScript 4\nstartScript 5, [9]\nstop
         .script 2\nbreakHere\nstop
         .script 3\ndelay 30\nstop
         .script 4\nbreakHere\nstop
         .script 5\nmove l1, 4\nstop",
    );
    let mut session = game.start(&silent());
    session.run(9, None);
    let view = session.view();
    let states: Vec<_> = view
        .threads()
        .into_iter()
        .map(|thread| (thread.id, thread.state))
        .collect();
    assert_eq!(
        states,
        [
            (1, Pended),
            (2, Frozen),
            (3, Sleeping),
            (4, Ready),
            (5, Running)
        ]
    );
    assert_eq!(view.threads()[2].note, "30 jiffies left");
    let callers: Vec<_> = view
        .callers()
        .into_iter()
        .map(|at| view.place(at))
        .collect();
    assert_eq!(callers, ["SCRP-1 0011"]);
    assert_eq!(
        [view.variable("l0").unwrap(), view.variable("l1").unwrap()],
        ["9", "4"]
    );
    assert_eq!(view.variable("heap_space").unwrap(), "1400");
    assert!(
        view.variable("g800")
            .unwrap_err()
            .to_string()
            .contains("out of range")
    );
}

#[test]
fn variables_are_listed_under_their_scopes() {
    let game = assemble(".script 1\nmove l2, 5\nmove b3, 1\nstop");
    let mut session = game.start(&silent());
    session.run(2, None);
    let debugger = session.debugger(None, InputPlan::default()).unwrap();

    let scopes = debugger.variables(0);
    let [locals, globals, bits] = &scopes[..] else {
        panic!("{scopes:?}");
    };
    assert_eq!((locals.name, &*locals.variables[0].name), ("locals", "l2"));
    assert_eq!(globals.name, "globals");
    assert_eq!((bits.name, &*bits.variables[0].name), ("bits", "b3"));
}

#[test]
fn tables_show_who_is_where_and_what_is_carried() {
    let session = testkit::run(&*program("objects.asm"), &silent(), 1);
    let lines = |table| {
        session
            .view()
            .table(table)
            .iter()
            .map(|row| row.join("|"))
            .collect::<Vec<_>>()
    };
    assert_eq!(lines("actors")[1..], ["1||1|50|120|180|0|1|255|0"]);
    assert_eq!(
        lines("objects")[1..],
        ["22|penny|1|with actor 2", "23|ghost|1|with actor 1"]
    );
}
