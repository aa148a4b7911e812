//! What the debugger is shown of the machine, and what it can change.

use vm_core::debug::{Command, Debugger, StopReason, Variable};
use vm_core::{InputPlan, Options, Session, ThreadState};

use crate::shorthand::program;

/// Ends in a loop within a script, within an event, within another event.
const NESTED: &str = "
    > global.gold = 5 | instance_create(7, 0, @o)
    .object o | .event create
    > hp[1] = 'full' | hp[32000] = 8 | work(3)
    .script work
    > local.i = argument0
    pushi.e 1 | push.d 2.5 | stop: b stop";

fn in_the_loop() -> Box<dyn Session> {
    let mut session = program(NESTED).start(&Options::default());
    session.run(100, None);
    session
}

fn debug(session: Box<dyn Session>) -> Box<dyn Debugger> {
    session.debugger(None, InputPlan::default()).unwrap()
}

fn value_of(debugger: &dyn Debugger, name: &str) -> String {
    debugger.variable(name, 0).unwrap().value
}

fn names(variables: &[Variable]) -> Vec<&str> {
    variables.iter().map(|variable| &*variable.name).collect()
}

#[test]
fn nested_events_are_threads() {
    let threads = in_the_loop().view().threads();
    let [outer, inner] = &threads[..] else {
        panic!("{threads:?}")
    };

    assert_eq!(outer.id, 100_000);
    assert_eq!(outer.name, "gml_Object_obj_main_Create_0");
    assert_eq!(outer.state, ThreadState::Pended);

    assert_eq!(inner.id, 100_002);
    assert_eq!(inner.name, "gml_Object_o_Create_0");
    assert_eq!(inner.state, ThreadState::Running);
}

#[test]
fn the_stack_shows_the_type_of_each_value() {
    let stack = in_the_loop().view().stack();
    assert_eq!(stack, ["100002 (variable)", "1 (int32)", "2.5 (double)"]);
}

#[test]
fn every_kind_of_variable_has_a_name() {
    let session = in_the_loop();
    for (name, value) in [
        ("i", "3"),
        ("local.i", "3"),
        ("argument0", "3"),
        ("argument[0]", "3"),
        ("argument_count", "1"),
        ("gold", "5"),
        ("x", "7"),
        ("hp[1]", "\"full\""),
        ("hp[1, 0]", "8"),
        ("hp[2]", "unset"),
        ("o.hp", "{\"rows\":[[0,\"full\"],[8]]}"),
        ("100000.x", "0"),
        ("other.alarm[3]", "-1"),
        ("room_speed", "30"),
    ] {
        assert_eq!(session.view().variable(name).unwrap(), value, "{name}");
    }

    let misspelt = session.view().variable("golf").unwrap_err();
    assert!(misspelt.to_string().contains("did you mean `gold`"));
}

#[test]
fn variables_form_a_tree_of_scopes_and_elements() {
    let debugger = debug(in_the_loop());
    let scopes = debugger.variables(1);
    let [locals, of_self, globals] = &scopes[..] else {
        panic!("{scopes:?}")
    };

    assert_eq!(
        [locals.name, of_self.name, globals.name],
        ["locals", "self", "globals"]
    );
    assert_eq!(names(&locals.variables), ["argument0", "local.i"]);
    assert_eq!(names(&of_self.variables), ["100002.hp"]);
    assert_eq!(names(&globals.variables), ["global.gold"]);

    let elements = &of_self.variables[0].elements;
    assert_eq!(
        names(elements),
        ["100002.hp[0]", "100002.hp[1]", "100002.hp[1,0]"]
    );
    for element in elements {
        assert_eq!(value_of(&*debugger, &element.name), element.value);
    }
}

#[test]
fn a_change_goes_the_same_way_as_a_store() {
    let mut debugger = debug(in_the_loop());
    debugger.set_variable("hp[3]", "\"new\"").unwrap();
    assert_eq!(value_of(&*debugger, "hp[3]"), "\"new\"");
    assert_eq!(value_of(&*debugger, "hp[2]"), "0");

    debugger.set_variable("speed", "4").unwrap();
    assert_eq!(value_of(&*debugger, "hspeed"), "4");

    let refusal = debugger.set_variable("id", "1").unwrap_err();
    assert_eq!(refusal.to_string(), "id cannot be changed");
}

/// The second room is empty, so there the instance is kept in another slot.
#[test]
fn a_watch_follows_an_instance_into_another_room() {
    let program = program(
        ".object filler | .object hero persistent | .event create
        > hp = 1 | room_goto_next() | alarm[0] = 3
        .event alarm 0
        > hp = 2
        .room one 9 9 | .instance filler 0 0 | .instance hero 0 0 | .room two 9 9",
    );
    let mut debugger = debug(program.start(&Options::default()));
    debugger.run(Command::Frames(1), &mut || false);
    debugger.add_watch("hero.hp").unwrap();
    debugger.limit_frames(9);

    let stop = debugger.run(Command::Continue, &mut || false);
    assert!(matches!(stop.reason, StopReason::Watch(_)), "{stop:?}");
    assert_eq!(value_of(&*debugger, "room"), "1");
    assert_eq!(value_of(&*debugger, "hero.hp"), "2");
}
