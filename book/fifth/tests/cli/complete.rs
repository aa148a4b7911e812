//! Tally, with all five steps taken, under each subcommand.

use serde_json::{Value, json};

use crate::{Shell, TRIANGLE, TRIANGLE_PRINTS};

#[test]
fn source_builds_and_both_run_under_every_strategy() {
    let shell = Shell::tally();
    shell.run("build programs/triangle.asm -o triangle.tly");
    assert_eq!(shell.read("triangle.tly").unwrap(), TRIANGLE);

    assert_eq!(shell.run("run programs/triangle.asm"), TRIANGLE_PRINTS);
    for dispatch in ["decode", "dyn", "closure", "enum", "fused"] {
        let printed = shell.run(&format!("run triangle.tly --dispatch {dispatch}"));
        assert_eq!(printed, TRIANGLE_PRINTS, "{dispatch}");
    }
}

#[test]
fn hex_runs_and_gives_its_variables() {
    let printed = Shell::tally().run("run --machine tally --hex 002A0507 --json");
    let result: Value = serde_json::from_str(&printed).unwrap();

    assert_eq!(result["machine"], "tally");
    assert_eq!(result["globals"], json!({"acc": 42, "c7": 42}));
}

#[test]
fn a_save_goes_on_and_belongs_to_its_program() {
    let shell = Shell::tally();
    shell.run("run programs/triangle.asm --frames 1 --save a.sav");

    assert_eq!(
        shell.run("run programs/triangle.asm --load a.sav"),
        "9\n10\n"
    );
    shell.refuses("run -m tally --hex 0700 --load a.sav", "another game");
}

#[test]
fn the_debugger_knows_labels_and_lines_and_goes_back() {
    let typed = "break again\nc\nc\nprint c2\nrc\nprint c2\ndelete\nset c1 = 2\nbreak 15\nc\nc\n";
    let ran = Shell::tally().run_typing("debug programs/triangle.asm", typed);
    assert_eq!(ran.err, "");

    let is_result = |line: &&str| line.starts_with("c2 = ") || line.starts_with("| ");
    let results: Vec<_> = ran.out.lines().filter(is_result).collect();
    assert_eq!(results, ["| 4", "c2 = 4", "c2 = 0", "| 2", "| 3"]);
}

#[test]
fn any_bytes_survive_disasm_and_build() {
    let shell = Shell::tally();

    // No opcode; `print` with an operand, which its text leaves out; half an instruction.
    shell.write("odd.tly", [0, 5, 0xff, 0xfe, 7, 9, 1]);
    shell.assert_round_trips("odd.tly");
    let listing = shell.run("disasm odd.tly");
    let statements: Vec<_> = listing.lines().skip(2).map(before_comment).collect();
    let expected = [
        "lit 5",
        ".byte 0xff, 0xfe",
        ".byte 0x07, 0x09",
        ".byte 0x01",
    ];
    assert_eq!(statements, expected);

    let every_pair: Vec<u8> = (0..=u16::MAX).flat_map(u16::to_be_bytes).collect();
    shell.write("all.tly", every_pair);
    shell.assert_round_trips("all.tly");
}

fn before_comment(line: &str) -> &str {
    line.split(';').next().unwrap().trim()
}

#[test]
fn a_jump_may_go_forward() {
    let shell = Shell::tally();
    shell.write("skip.asm", "lit 1\njnz over\nprint\nover: lit 2\nprint");

    assert_eq!(shell.run("run skip.asm --machine tally"), "2\n");
}

#[test]
fn a_mistake_in_assembly_is_named_at_its_place() {
    let shell = Shell::tally();
    let far = format!("jnz far\n{}far:", "wait\n".repeat(200));
    let mistakes = [
        ("laod c1", "2:1: there is no instruction `laod`"),
        ("load c256", "2:6: the cells are c0 to c255"),
        ("lit 1 2", "2:7: expected the end of the line"),
        ("jnz nowhere", "2:5: there is no label `nowhere`"),
        ("a:\na: wait", "3:1: the label `a` is already defined"),
        (".byte 1, 300", "2:10: 300 is out of range for a byte"),
        (".word 1", "2:2: expected `byte` or `machine`"),
        (".machine scm", "2:10: expected `tally`"),
        (&far, "2:5: this target is out of the jump's reach"),
        ("", " there is no code here"),
    ];

    for (source, error) in mistakes {
        shell.write("a.asm", format!(".machine tally\n{source}"));
        shell.refuses("build a.asm -o a.tly", &format!("a.asm:{error}"));
        assert_eq!(shell.read("a.tly"), None);
    }
}

#[test]
fn explain_takes_hex_or_a_mnemonic() {
    let shell = Shell::tally();

    let explanation = shell.run("explain -m tally 04 07");
    assert!(explanation.starts_with("div c7\n"), "{explanation}");
    assert!(shell.run("explain -m tally jnz").contains("encoding: 06"));
    assert_eq!(shell.run("explain -m tally").lines().count(), 9);

    shell.refuses("explain -m tally stroe", "did you mean `store`?");
    shell.refuses("explain -m tally 09 00", "unknown opcode 9");
}

#[test]
fn a_program_is_known_by_its_extension() {
    let shell = Shell::tally();

    // These bytes also open every `main.scm`.
    shell.write("ADD.TLY", [2, 0, 1, 8, 0, 0, 0, 0x6d, 7, 0]);
    assert_eq!(shell.run("run ADD.TLY"), "109\n");
    assert_eq!(shell.run("run ."), "109\n");

    shell.write("other.tly", TRIANGLE);
    shell.refuses("run .", "name one of its programs: ADD.TLY, other.tly");
    shell.refuses("run other.tly -m scm", "this is a tally program");

    shell.write("huge.tly", vec![0; (1 << 20) + 1]);
    shell.refuses("run huge.tly", "larger than the limit of 1 MB");
}

#[test]
fn the_help_and_the_errors_know_the_machine() {
    let shell = Shell::tally();

    let help = shell.run("run --help");
    assert!(help.contains("Usage: tally run"), "{help}");
    assert!(help.contains("  tally run scumm5/hello"), "{help}");
    assert!(help.contains("scm, tally]"), "{help}");

    let completions = shell.run("completions bash");
    assert!(completions.contains("scumm5 scumm6 gmbc16 scm tally"));
    assert!(completions.contains("_tally()"));
    assert!(shell.run("man run").contains("tally\\-run"));

    shell.write("notes.txt", "hello");
    shell.refuses("run notes.txt", "(scumm5, scumm6, gmbc16, scm, tally)");
    shell.write("typo.asm", ".machine taly");
    shell.refuses("run typo.asm", "did you mean `tally`?");
}

#[test]
fn what_makes_no_sense_is_refused() {
    let shell = Shell::tally();
    shell.write("a.tly", TRIANGLE);
    shell.write("in.txt", "1 click 2 3");

    shell.refuses("run rosetta/sieve -m tally", "no compiler for tally");
    shell.refuses("compare a.tly", "takes a Rosetta program");
    shell.refuses("run a.tly --screenshot a.png", "without a screen");
    shell.refuses("run a.tly --input in.txt", "no action `click 2 3`");
    shell.refuses("disasm a.tly --script mian", "did you mean `main`?");
    shell.refuses("play a.tly --scale 2", "this build has no window");
}

#[test]
fn the_four_machines_are_still_there() {
    let printed = Shell::tally().run("run scumm5/hello");
    assert!(printed.contains("Hello from SCUMM v5."), "{printed}");
}
