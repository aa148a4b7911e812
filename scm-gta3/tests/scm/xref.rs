//! Cross-references.

use vm_core::Program;

use crate::compile;
use crate::decompile::stripped;

const SOURCE: &str = "VAR_INT n row[3]|n = 1|n += 2|row[n] = 4|WAIT row[2]|GET_GAME_TIMER n
    CLEO_CALL twice 0 n row[0]|START_NEW_SCRIPT watch|LOAD_AND_LAUNCH_MISSION heist.sc
    {|watch:|LVAR_INT mine|SCRIPT_NAME guard|mine = timera|ASM WAIT $n|GOTO watch|}
    {|twice:|LVAR_INT x|CLEO_RETURN 0 x|}
    FILE heist.sc|MISSION_START|GOSUB watch|MISSION_END";

/// Each use's kind and command. Its script, offset and text must be those of a line of the listing.
fn uses(program: &dyn Program, name: &str) -> String {
    let lines = program.lines();
    let mut found = Vec::new();
    for one in program.uses(name).unwrap() {
        let line = lines
            .iter()
            .find(|line| line.at.offset == one.offset)
            .unwrap();
        assert_eq!((&line.script, &line.text), (&one.script, &one.text));
        found.push(format!(
            "{} {}",
            one.kind.name(),
            one.text.split(' ').next().unwrap()
        ));
    }
    found.join("|")
}

#[test]
fn variables_are_read_and_written() {
    let program = compile("sa", SOURCE);
    let of_n = "write SET_VAR_INT|read ADD_VAL_TO_INT_VAR|write ADD_VAL_TO_INT_VAR|read SET_VAR_INT|\
                write GET_GAME_TIMER|read CLEO_CALL|read WAIT";
    assert_eq!(uses(&*program, "n"), of_n);
    assert_eq!(uses(&*stripped("sa", &*program), "&8"), of_n);
    assert_eq!(uses(&*stripped("sa", &*program), "index_8"), of_n);

    assert_eq!(
        uses(&*program, "row"),
        "write SET_VAR_INT|read WAIT|write CLEO_CALL"
    );
    assert_eq!(uses(&*program, "row[2]"), "write SET_VAR_INT|read WAIT");
    assert_eq!(uses(&*program, "mine"), "write SET_LVAR_INT_TO_LVAR_INT");
    assert_eq!(
        uses(&*program, "0@"),
        "write SET_LVAR_INT_TO_LVAR_INT|read CLEO_RETURN"
    );
    assert_eq!(uses(&*program, "TIMERA"), "read SET_LVAR_INT_TO_LVAR_INT");
}

#[test]
fn scripts_are_started_and_functions_and_commands_called() {
    let program = compile("sa", SOURCE);
    assert_eq!(
        uses(&*program, "watch"),
        "start START_NEW_SCRIPT|call GOSUB"
    );
    assert_eq!(
        uses(&*program, "GUARD"),
        "start START_NEW_SCRIPT|call GOSUB"
    );
    assert_eq!(uses(&*program, "twice"), "call CLEO_CALL");
    assert_eq!(
        uses(&*program, "heist"),
        "start LOAD_AND_LAUNCH_MISSION_INTERNAL"
    );
    assert_eq!(uses(&*program, "wait"), "call WAIT|call WAIT");

    let error = program.uses("twicf").unwrap_err().to_string();
    assert!(error.contains("did you mean `twice`"), "{error}");
}
