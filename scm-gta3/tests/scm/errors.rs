//! Mistakes in source and in files, and where they are said to be.

use crate::{bytes_of, compile, load_bytes, try_assemble, try_compile};

fn errors(game: &str, source: &str) -> String {
    try_compile(Some(game), source)
        .err()
        .unwrap_or_else(|| panic!("{source} compiles"))
        .to_string()
}

#[test]
fn each_mistake_has_one_error_at_its_place() {
    let cases = [
        (
            "vc",
            "{|LVAR_INT a b c d e f g h i j k l m n o p|LVAR_INT q|}",
            "3:10: no room for Q",
        ),
        (
            "sa",
            "{|LVAR_INT a[31]|LVAR_TEXT_LABEL t|}",
            "3:17: no room for T",
        ),
        (
            "vc",
            "VAR_INT x|SWITCH x|CASE 1|BREAK|ENDSWITCH",
            "2:1: SWITCH needs San Andreas or later; pass --game sa",
        ),
        (
            "sa",
            "VAR_INT x|IFNOT x = 1|ENDIF",
            "2:1: IFNOT needs GOTO_IF_TRUE",
        ),
        (
            "lcs",
            "VAR_INT a[3] i|a[i] = 1",
            "2:1: in Liberty City Stories an array's index must be a local",
        ),
        (
            "sa",
            "VAR_INT a[3]|a[3] = 1",
            "2:1: index 3 is out of range",
        ),
        (
            "sa",
            "VAR_INT a[256]",
            "1:9: an array's size is a number from 1 to 255",
        ),
        (
            "gta3",
            "VAR_FLOAT x|x = 3000.0",
            "2:5: 3000.0 is out of range",
        ),
        (
            "sa",
            "VAR_INT x|x = 2147483648",
            "2:5: 2147483648 does not fit",
        ),
        (
            "sa",
            "VAR_INT x|x = 1-1",
            "2:6: a `-` directly before a digit belongs to the number",
        ),
        (
            "sa",
            "VAR_INT x y|x = y - x",
            "2:9: copying Y into X would destroy",
        ),
        (
            "sa",
            "VAR_INT x|x = x + 1 + 2",
            "2:11: a line may have only one",
        ),
        (
            "sa",
            "VAR_FLOAT f|f = 1",
            "2:3: no form of `=` takes a global FLOAT variable and an integer",
        ),
        ("sa", "VAR_INT x y|x =# y", "2:3: no form of `=#`"),
        (
            "sa",
            "VAR_INT score|scroe += 1",
            "2:1: there is no variable or constant SCROE; did you mean `SCORE`?",
        ),
        (
            "sa",
            "WIAT 0",
            "1:1: there is no command WIAT; did you mean `WAIT`?",
        ),
        (
            "sa",
            "start:|GOTO strat",
            "2:6: there is no label STRAT; did you mean `START`?",
        ),
        (
            "gta3",
            "WRITE_DEBUG x",
            "1:1: GTA III has no WRITE_DEBUG; it needs --game sa",
        ),
        ("sa", "WAIT", "1:1: WAIT takes 1 argument, but has 0"),
        (
            "sa",
            "WAIT 1.0",
            "1:6: WAIT needs <integer> here, but this is a float",
        ),
        (
            "sa",
            "PRINT_HELP eightchr",
            "1:12: this text does not fit: 7 characters",
        ),
        ("sa", "TIMERA = 0", "1:1: TIMERA is a local"),
        (
            "sa",
            "VAR_INT x|IF NOT NOT IS_CHAR_DEAD x|ENDIF",
            "2:8: NOT cannot stand here",
        ),
        (
            "sa",
            "timers = 0",
            "1:1: there is no variable or constant TIMERS",
        ),
        (
            "sa",
            "VAR_INT x|IF x != 1|ENDIF",
            "2:6: there is no such operator; write `NOT a = b`",
        ),
        (
            "sa",
            "VAR_INT x|IF x = 1 OR x = 2|ENDIF",
            "2:10: OR starts a line of its own",
        ),
        (
            "sa",
            "VAR_INT x|IF x > 1 && x < 4|ENDIF",
            "2:10: there is no `&&`; put the next test on its own line, after `AND`",
        ),
        (
            "sa",
            "VAR_INT x|IF x == 1|ENDIF",
            "2:6: there is no such operator; write `=`, which compares too",
        ),
        (
            "sa",
            "VAR_INT x|IF x = 1 THEN|ENDIF",
            "2:10: there is no THEN",
        ),
        (
            "sa",
            "VAR_INT x|SWITCH x|CASE 1|BREAK 2|ENDSWITCH",
            "4:7: BREAK stands alone",
        ),
        (
            "sa",
            "WAIT 0|MISSION_START|MISSION_END",
            "2:1: MISSION_START must be the file's first statement",
        ),
        (
            "sa",
            "SKIP_CUTSCENE_START",
            "1:1: this SKIP_CUTSCENE_START has no SKIP_CUTSCENE_END",
        ),
        (
            "sa",
            "CLEO_CALL f 5|{|f: LVAR_INT n|CLEO_RETURN 0|}",
            "1:13: write 0 before the values",
        ),
        (
            "sa",
            "{|LVAR_INT n|CLEO_RETURN n|}",
            "3:13: write 0 before the values",
        ),
        (
            "sa",
            "{|CLEO_RETURN 0 1|CLEO_RETURN 0|}",
            "3:1: this gives 0 results, but the scope's first",
        ),
        ("sa", "LVAR_INT x", "1:1: locals must be declared inside"),
        ("sa", "{|{|}", "2:1: scopes cannot be nested"),
        (
            "sa",
            "{|LVAR_INT x|}|VAR_INT x",
            "2:10: local X has the same name as a global",
        ),
        (
            "vc",
            "VAR_INT cheetah",
            "1:9: CHEETAH is already the name of a constant",
        ),
        ("sa", "a:|a:", "2:1: label A is defined twice"),
        (
            "sa",
            "VAR_INT x|WHILE x = 1|IF x = 2|ENDWHILE",
            "3:1: this IF has no ENDIF",
        ),
        ("sa", "ENDIF", "1:1: this ENDIF has nothing to belong to"),
        (
            "sa",
            "VAR_INT x|IF x = 1|AND x = 2|OR x = 3|ENDIF",
            "4:1: AND and OR cannot be mixed",
        ),
        (
            "sa",
            "VAR_INT x|SWITCH x|CASE 1|x = 2|CASE 2|BREAK|ENDSWITCH",
            "3:1: this case must end with BREAK",
        ),
        (
            "sa",
            "VAR_INT x|SWITCH x|CASE 1|CASE 1|BREAK|ENDSWITCH",
            "4:6: this SWITCH already has a case for 1",
        ),
        (
            "sa",
            "START_NEW_SCRIPT s 1|{|s:|LVAR_FLOAT f|}",
            "1:20: START_NEW_SCRIPT needs <float> here",
        ),
        (
            "sa",
            "SCRIPT_NAME a|SCRIPT_NAME A",
            "2:13: another script is already named A",
        ),
        ("sa", "SET_PROGRESS_TOTAL 5", "1:20: write 0 here"),
        ("sa", "/* /* */ WAIT 0", "1:1: this comment is never closed"),
        (
            "sa",
            "LAUNCH_MISSION race.sc|#rice.sc|",
            "1:16: there is no file race.sc in the folder main; did you mean `RICE.SC`?",
        ),
        (
            "sa",
            "LAUNCH_MISSION m.sc|#m.sc|WAIT 0|MISSION_END",
            "m.sc:1:1: this file must begin with MISSION_START",
        ),
        (
            "sa",
            "LOAD_AND_LAUNCH_MISSION m.sc|GOTO in|#m.sc|MISSION_START|NOP|in:|MISSION_END",
            "2:6: this label is inside a mission",
        ),
    ];
    for (game, source, expected) in cases {
        let errors = errors(game, source);
        assert!(
            errors.contains(expected) && !errors.contains('\n'),
            "{source}: {errors}"
        );
    }
}

#[test]
fn no_kind_of_jump_may_name_offset_0_of_a_mission() {
    for jump in [
        "top: WAIT 0|GOTO top",
        "top: GOSUB top",
        "WHILE x = 0|ENDWHILE",
        "top: START_NEW_SCRIPT top",
    ] {
        let source = format!(
            "VAR_INT x|LOAD_AND_LAUNCH_MISSION m.sc|#m.sc|MISSION_START|{jump}|MISSION_END"
        );
        assert!(
            errors("vc", &source).contains("offset 0 of a mission"),
            "{jump}"
        );
    }
    assert!(errors("sa", "SCRIPT_START|top: GOTO top|SCRIPT_END").contains("offset 0"));
    assert!(
        try_assemble("sa", ".mission|top: GOTO @top")
            .err()
            .unwrap()
            .to_string()
            .contains("4:11: this jumps to offset 0")
    );
}

#[test]
fn several_errors_come_in_order_of_place() {
    let errors = errors("sa", "WIAT 0|VAR_INT x x|IF y = 1|x = 1.0|ENDIF");
    let places: Vec<_> = errors
        .lines()
        .map(|line| line.split(": ").next().unwrap())
        .collect();
    assert_eq!(
        places,
        ["main.sc:1:1", "main.sc:2:11", "main.sc:3:4", "main.sc:4:3"]
    );
}

#[test]
fn deep_nesting_is_refused_once() {
    let errors = errors("sa", &format!("VAR_INT x|{}", "IF x = 1|".repeat(5000)));
    assert_eq!(errors, "main.sc:202:1: constructs may be nested 200 deep");
}

#[test]
fn broken_files_say_where_they_are_broken() {
    let whole = bytes_of(&*compile(
        "vc",
        "LOAD_AND_LAUNCH_MISSION m.sc|#m.sc|MISSION_START|MISSION_END",
    ));
    let error = |name, bytes: &[u8], game| load_bytes(name, bytes, game).err().unwrap().to_string();
    assert!(
        error("a.scm", &whole[..20], None)
            .contains("at byte 8 (0x8): segment 2 of the header says that it ends at byte 44")
    );
    assert!(error("a.scm", &whole[..70], None).contains("mission 0 is said to start at 72"));
    assert!(error("a.scm", &whole, Some("lcs")).contains("try --game vc"));
    assert!(error("a.scm", b"(define (square x) (* x x))", None).contains("this is no SCM file"));
    assert!(error("a.cs", b"using System;\n", None).contains("this is no SCM file"));
    assert!(error("a.scm", &whole, Some("iv")).contains("the games are gta3, vc, sa, lcs and vcs"));
}

#[test]
fn a_bad_name_is_one_error_and_so_does_not_change_the_game() {
    let error = try_compile(None, "VAR_INT red|red = 1|WRITE_DEBUG_WITH_INT r red")
        .err()
        .unwrap();
    assert_eq!(
        error.to_string(),
        "main.sc:1:9: RED is already the name of a constant"
    );
}
