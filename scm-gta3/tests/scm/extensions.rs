//! What the compiler has beyond gta3sc's language, so that any file can be written as source.

use crate::{assert_one_error, code, compile, fact, values};

#[test]
fn an_asm_line_is_assembly_with_the_sources_names() {
    let source = "VAR_INT n asm|top: asm = 1|ASM SET_VAR_INT $n 5:4 // a comment
        IF ASM NOT IS_INT_VAR_EQUAL_TO_NUMBER $asm 1:2 ; another|ASM GOTO @top|ENDIF";
    assert_eq!(
        code(&*compile("vc", source)),
        "SET_VAR_INT &12 1|SET_VAR_INT &8 5:4|ANDOR 0|NOT IS_INT_VAR_EQUAL_TO_NUMBER &12 1:2|\
         GOTO_IF_FALSE @main_0073|GOTO @main_0048"
    );
}

#[test]
fn an_alias_shares_its_places_cells() {
    let source = "VAR_INT row[2]|ALIAS_FLOAT second row[1]|second = 1.0|TERMINATE_THIS_SCRIPT";
    let program = compile("sa", source);
    assert_eq!(values(&*program, "", "row[1]"), 0x3f80_0000.to_string());
    assert_eq!(fact(&*program, "globals"), "8 bytes");
}

#[test]
fn a_declaration_decides_a_missions_number() {
    let source = "DECLARE_MISSION b.sc|LOAD_AND_LAUNCH_MISSION a.sc
        FILE a.sc|MISSION_START|MISSION_END|FILE b.sc|MISSION_START|WAIT 2|MISSION_END";
    assert_eq!(
        code(&*compile("gta3", source)),
        "LOAD_AND_LAUNCH_MISSION_INTERNAL 1|WAIT 2|TERMINATE_THIS_SCRIPT|TERMINATE_THIS_SCRIPT"
    );
}

#[test]
fn each_mistake_in_them_is_one_error() {
    for (source, expected) in [
        ("ASM WAIT", "1:5: WAIT takes 1 argument"),
        ("ASM GOTO @nowhere", "there is no label nowhere"),
        ("ASM WAIT $n", "there is no variable n"),
        ("ASM .mission", "only `.trailer` and the header's"),
        ("SCRIPT_START|ASM .globals 4|SCRIPT_END", "has no header"),
        ("ALIAS_INT a", "takes a name and a place"),
        ("ALIAS_INT a b|VAR_INT b", "declared above"),
        ("ALIAS_INT a 0@", "inside a `{ }` scope"),
        ("NOP|FILE a.sc|NOP", "no line names this file"),
        ("NOP|FILE a", "FILE takes the name of a .sc file"),
        (
            "REQUIRE a.sc|FILE a.sc|FILE A.sc",
            "another FILE has this name",
        ),
        ("DECLARE_STREAMED_SCRIPT a", "takes a name and a .sc file"),
    ] {
        assert_one_error("sa", source, expected);
    }
}
