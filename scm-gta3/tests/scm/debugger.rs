//! The debugger reads and writes variables by the same path as the handlers.

use std::rc::Rc;

use vm_core::{InputPlan, Options, Program};

use crate::{assemble, compile};

/// Types some commands, with `|` between them, and gives the reply to the last.
fn last_reply(program: Box<dyn Program>, commands: &str) -> String {
    let program: Rc<dyn Program> = program.into();
    let session = program.start(&Options::default());
    let mut console = session.debug(program, InputPlan::default());

    let mut text = String::new();
    for command in commands.split('|') {
        let reply = console.command(command, &mut || false);
        assert!(!reply.refused, "{command}: {}", reply.text);
        text = reply.text;
    }
    text
}

#[test]
fn a_local_of_a_waiting_script_can_be_set() {
    let source = "VAR_FLOAT seen|START_NEW_SCRIPT other 2.5|TERMINATE_THIS_SCRIPT
        {|other:|LVAR_FLOAT speed|WAIT 0|seen = speed|TERMINATE_THIS_SCRIPT|}";
    let reply = last_reply(
        compile("vc", source),
        "goto 1|frame|set 1:speed 4|continue|print seen",
    );
    assert!(reply.contains("4.0"), "{reply}");
}

#[test]
fn setting_a_global_that_lies_in_the_code_changes_what_runs() {
    // The code starts at 68, and the literal follows a command, a variable and a tag.
    let program = assemble("vc", ".var x|SET_VAR_INT $x 1:4|TERMINATE_THIS_SCRIPT");
    let reply = last_reply(program, "set &74 777|continue|print x");
    assert!(reply.contains("777"), "{reply}");
}

#[test]
fn a_local_that_only_leaves_its_scope_has_not_changed() {
    let source = "{|LVAR_FLOAT speed|speed = 1.5|NOP|}|NOP|NOP|TERMINATE_THIS_SCRIPT";
    let reply = last_reply(compile("vc", source), "step 4|watch speed|continue");
    assert!(!reply.contains("->"), "{reply}");
}
