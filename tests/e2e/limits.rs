//! Programs that go past the limits, each run with 1 GB of address space and a minute of
//! processor time.

use std::fs;
use std::path::Path;

use crate::{Ran, launch, scratch};

/// Runs the binary under those caps.
fn capped(folder: &Path, args: &[&str], stdin: &str) -> Ran {
    let mut shell = assert_cmd::Command::new("sh");
    shell.args([
        "-c",
        r#"ulimit -v 1048576 && ulimit -t 60 && exec "$0" "$@""#,
        env!("CARGO_BIN_EXE_vmzoo"),
    ]);
    launch(shell, folder, args, stdin)
}

/// Runs a source whose lines have `|` between them.
fn run(name: &str, text: &str) -> Ran {
    let folder = scratch();
    fs::write(folder.path().join(name), text.replace('|', "\n")).unwrap();
    capped(
        folder.path(),
        &["run", name, "--json", "--frames", "40"],
        "",
    )
}

/// Joins the texts that `line` gives for each number below `count`.
fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

/// A GML call. Each argument is a number, a string in quotes or the name of a global.
fn call(function: &str, arguments: &[&str], result: &str) -> String {
    let mut code = String::new();
    for argument in arguments.iter().rev() {
        code += &match argument.as_bytes()[0] {
            b'"' => format!("push.s {argument}|conv.s.v|"),
            b'0'..=b'9' => format!("push.d {argument}|conv.d.v|"),
            _ => format!("push.v global.{argument}|"),
        };
    }

    let count = arguments.len();
    code + &format!("call.i {function}(argc={count})|pop.v.v global.{result}|")
}

#[test]
fn a_program_that_grows_without_end_halts_at_a_limit() {
    let add_row = call("array_height_2d", &["a"], "n")
        + &call("array_set_2D", &["a", "n", "31999", "1"], "n");
    let long_json =
        call("string_repeat", &["\"[],\"", "2e6"], "s") + &call("json_decode", &["s"], "n");
    let cases = [
        (
            "scumm5",
            ".script 1|startScript.recursive 1".into(),
            "the limit is 15",
        ),
        (
            "scumm5",
            ".script 1|more: cutscene|jump more".into(),
            "the limit is 4",
        ),
        (
            "scumm6",
            ".script 1|more: push 1|jump more".into(),
            "holds 256 values",
        ),
        (
            "scumm6",
            ".script 1|push 32000, 32000|dim2.words g200".into(),
            "4194304 elements",
        ),
        ("gmbc16", "more: pushi.e 1|b more".into(), "1048576 values"),
        (
            "gmbc16",
            "call.i f(argc=0)|.script f|call.i f(argc=0)".into(),
            "10000 deep",
        ),
        (
            "gmbc16",
            format!("{}more: {add_row}b more", call("array_create", &["1"], "a")),
            "192 MiB",
        ),
        ("gmbc16", long_json, "4194304 bytes"),
        (
            "scm",
            "more:|START_NEW_SCRIPT @more|GOTO @more".into(),
            "65536 are running",
        ),
        (
            "scm",
            "more:|CLEO_CALL @more 0".into(),
            "1024 calls are pending",
        ),
        // 8,192 scripts share the 131,072 calls.
        (
            "scm",
            "START_NEW_SCRIPT @f|".repeat(8191) + "f:|WAIT 0|CLEO_CALL @f 0",
            "16 calls are pending",
        ),
    ];
    for (machine, text, reason) in cases {
        let ran = run("game.asm", &format!(".machine {machine}|{text}"));
        assert!(
            ran.status == 1 && ran.err.contains(reason),
            "wanted `{reason}`; status {}: {}",
            ran.status,
            ran.err
        );
    }
}

#[test]
fn a_source_past_a_limit_is_refused() {
    let sprites = numbered(129, |n| format!(".sprite s{n} 1 1 frames=8192|"));
    let cases = [
        (
            "a.asm",
            format!(
                ".machine scumm5|.script 1|expression g1, {}",
                "(".repeat(100_000)
            ),
            "64 brackets",
        ),
        (
            "a.asm",
            format!(".machine gmbc16|{sprites}"),
            "1048576 frames",
        ),
        (
            "a.sc",
            format!("VAR_INT a|{}", "IF a = 1|".repeat(1000)),
            "200 deep",
        ),
        ("a.sc", "A|".repeat(3_000_000), "4194304 words"),
        (
            "a.ros",
            format!(
                "script main {{ print {}1{} }}",
                "(".repeat(50_000),
                ")".repeat(50_000)
            ),
            "48",
        ),
    ];
    for (name, text, reason) in cases {
        run(name, &text).refused(reason);
    }
}

#[test]
fn a_file_past_a_limit_is_refused_unread() {
    let folder = scratch();
    for (name, head, size, reason) in [
        ("data.win", &b"FORM\0\0\0\0GEN8"[..], 2 << 30, "1024 MB"),
        ("main.sc", b"", 900 << 20, "64 MB"),
        ("game.asm", b"", 900 << 20, "64 MB"),
        ("main.scm", b"\x02\0\x01", 900 << 20, "32 MB"),
        ("a.sav", b"", 600 << 20, "512 MB"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, head).unwrap();
        let file = fs::File::options().write(true).open(&path).unwrap();
        file.set_len(size).unwrap();

        let args: &[&str] = if name == "a.sav" {
            &["run", "scm/hello", "--load", name]
        } else {
            &["run", name]
        };
        capped(folder.path(), args, "").refused(reason);
    }
}

#[test]
fn a_source_of_nothing_but_mistakes_gives_its_first_twenty() {
    let cases = [
        (
            "a.asm",
            ".machine gmbc16|".to_owned() + &numbered(30_000, |n| format!("here{n}: b there{n}|")),
        ),
        (
            "a.asm",
            ".machine scumm5|.script 1|".to_owned()
                + &numbered(30_000, |n| format!("here{n}: jump there{n}|")),
        ),
        (
            "a.asm",
            ".machine scm|".to_owned() + &numbered(30_000, |n| format!("here{n}:|GOTO @there{n}|")),
        ),
        (
            "a.sc",
            numbered(30_000, |n| format!("LAUNCH_MISSION missing{n}.sc|")),
        ),
        ("a.sc", "\"|".repeat(10_000_000)),
    ];
    for (name, text) in cases {
        let ran = run(name, &text);
        assert_eq!(ran.status, 2, "{}", ran.err);
        assert_eq!(ran.err.matches("error: ").count(), 20, "{}", ran.err);
    }
}

#[test]
fn a_source_may_have_thousands_of_files_in_any_letter_case() {
    let folder = scratch();
    for part in 0..5000 {
        let path = folder.path().join(format!("part{part}.asm"));
        fs::write(path, "increment g100").unwrap();
    }
    let includes = numbered(5000, |n| format!(".include \"PART{n}.ASM\"\n"));
    let source = format!(".machine scumm5\n.script 1\n{includes}stop");
    fs::write(folder.path().join("game.asm"), source).unwrap();

    let ran = capped(folder.path(), &["run", ".", "--json"], "");
    assert_eq!(ran.ok().json()["globals"]["100"], 5000);
}

#[test]
fn json_shows_a_huge_state_in_part_and_says_so() {
    const SHOWN_VALUES: usize = 1 << 20;
    const INSTANCES: usize = 40_000;
    // A string counts as one value, and one more for each 64 bytes.
    const STRING_COST: usize = 1 + 6400 / 64;
    const INSTANCE_COST: usize = 32;

    let long = call("string_repeat", &["\"a\"", "6400"], "s")
        + &call("array_create", &["32000", "s"], "a");
    let crowd = ".instance o 0 0|".repeat(INSTANCES);
    let source = format!(".machine gmbc16|.init|{long}.object o|.room r 9 9|{crowd}");
    let json = run("a.asm", &source).ok().json();

    // The array and its row count as a value each.
    let (last, strings) = json["globals"]["a"]
        .as_array()
        .unwrap()
        .split_last()
        .unwrap();
    assert_eq!(strings.len(), (SHOWN_VALUES - 2).div_ceil(STRING_COST));
    assert_eq!(last, "...");

    let shown = json["instances"].as_array().unwrap().len();
    assert_eq!(shown, (SHOWN_VALUES - STRING_COST) / INSTANCE_COST);
    assert_eq!(json["instances_left_out"], INSTANCES - shown);
}

#[test]
fn the_debugger_lists_every_global_that_scm_has_room_for() {
    let folder = scratch();
    let globals = numbered(16_000, |n| format!("VAR_INT v{n}\nv{n} = 1\n"));
    let source = globals + "WAIT 0\nTERMINATE_THIS_SCRIPT";
    fs::write(folder.path().join("main.sc"), source).unwrap();

    let ran = capped(folder.path(), &["debug", "main.sc"], "frame\nvars\n").ok();
    let is_global = |line: &&str| line.starts_with('v') && line.ends_with(" = 1");
    assert_eq!(ran.out.lines().filter(is_global).count(), 16_000);
}
