//! A machine that has skipped a step does all that it can, and says what the rest would need.

use crate::{Shell, TRIANGLE, TRIANGLE_PRINTS};

fn shell() -> Shell {
    let shell = Shell::new("partial");
    shell.write("a.bare", TRIANGLE);
    shell.write("a.bin", TRIANGLE);
    shell
}

#[test]
fn without_names_instructions_are_shown_as_bytes() {
    let shell = shell();
    assert_eq!(shell.run("run a.bare"), TRIANGLE_PRINTS);
    assert!(
        shell
            .run("run a.bare --json")
            .contains(r#""machine":"bare""#)
    );
    assert!(shell.run("explain -m bare 02 01").contains("opcode: Add"));

    let ran = shell.run_typing("debug a.bare", "step 3\nback\nprint c0\n");
    assert_eq!(ran.status, Some(0));
    let last_stop = ran.out.split("back\n").nth(1).unwrap();
    assert!(last_stop.contains("00 04"), "{last_stop}");
    assert!(ran.err.contains("no variable `c0`"), "{}", ran.err);
}

#[test]
fn without_saves_they_are_refused_before_the_run() {
    let shell = shell();
    shell.refuses(
        "run a.bare --save a.sav",
        "--save: this machine has no saves",
    );
    assert_eq!(shell.read("a.sav"), None);

    shell.refuses(
        "run a.bare --load a.sav",
        "--load: this machine has no saves",
    );
    shell.refuses("debug a.bare --load a.sav", "this machine has no saves");
}

#[test]
fn without_predecode_only_decode_may_be_asked_for() {
    let shell = shell();
    assert_eq!(shell.run("run a.bare --dispatch decode"), TRIANGLE_PRINTS);

    shell.refuses("run a.bare --dispatch fused", "`fused` needs `Predecode`");
    shell.refuses("run a.bare --dispatch dyn", "`dyn` needs `Predecode`");
}

#[test]
fn without_an_assembler_a_listing_still_builds() {
    let shell = shell();
    shell.assert_round_trips("a.bare");

    shell.write("a.asm", ".machine bare\nlit 1");
    shell.refuses("run a.asm", "bare has no assembler");
}

#[test]
fn a_file_that_is_not_the_machines_code_is_listed_as_data() {
    let shell = shell();
    shell.write("a.headed", [1, 0, 5, 7, 0]);
    assert_eq!(shell.run("run a.headed"), "5\n");

    let listing = shell.run("disasm a.headed");
    assert!(listing.contains(".byte 0x01, 0x00, 0x05, 0x07, 0x00"));
    shell.assert_round_trips("a.headed");
}

#[test]
fn without_an_opcode_table_explain_needs_bytes() {
    let shell = shell();
    shell.refuses("explain -m bare", "no opcode table");
    shell.refuses("explain -m bare load", "no opcode table");
}

#[test]
fn a_front_end_with_no_more_than_it_must_have_runs_and_debugs() {
    let shell = shell();
    assert_eq!(shell.run("run a.bin -m minimal"), TRIANGLE_PRINTS);
    assert_eq!(shell.run("info a.bin -m minimal"), "machine  minimal\n");

    let ran = shell.run_typing("debug a.bin -m minimal", "step\nlist\ncontinue\n");
    assert_eq!(ran.status, Some(0), "{}", ran.err);
    assert!(ran.out.contains("| 10\n"), "{}", ran.out);
}

#[test]
fn and_names_the_method_that_anything_else_would_need() {
    let shell = shell();
    let needs = [
        ("run --hex 0700", "`Frontend::wrap`"),
        ("explain 0700", "`Frontend::wrap`"),
        ("disasm a.bin", "`Program::listing`"),
        ("disasm a.bin --json", "`Program::listing`"),
        ("disasm a.bin --bytes", "`Program::listing`"),
        ("disasm a.bin -o out", "`Program::unpack`"),
        ("build a.bin -o out", "`Program::container`"),
    ];

    for (command, method) in needs {
        shell.refuses(&format!("{command} -m minimal"), method);
    }
    assert!(!shell.folder.path().join("out").exists());
}
