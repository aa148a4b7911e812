//! The names, flags, JSON and exit statuses that scripts rely on.

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::{scratch, vmzoo, vmzoo_with};

#[test]
fn bare_bytecode_runs_and_gives_its_globals() {
    let ran = vmzoo(
        scratch().path(),
        "run --machine scumm5 --hex 1A32003C00 --json",
    )
    .ok()
    .json();
    assert_eq!(
        (&ran["machine"], &ran["status"], &ran["globals"]["50"]),
        (&json!("scumm5"), &json!("finished"), &json!(60))
    );
    assert_eq!(
        (&ran["events"], &ran["unmodelled"], &ran["halt"]),
        (&json!([]), &json!({}), &json!(null))
    );
}

#[test]
fn a_halt_is_status_1_with_its_snapshot() {
    // `move`, then 45, which is no v5 opcode.
    let ran = vmzoo(
        scratch().path(),
        "run --machine scumm5 --hex 1A32003C0045 --json",
    );
    let halt = &ran.json()["halt"];
    assert_eq!(
        (
            ran.status,
            &halt["script"],
            &halt["offset"],
            &halt["opcode"]
        ),
        (1, &json!("SCRP-1"), &json!(5), &json!(0x45))
    );
    assert!(
        halt["context"]
            .as_str()
            .unwrap()
            .starts_with("1a 32 00 3c 00 [45]")
    );
    assert!(ran.err.starts_with("halted: "));
}

#[test]
fn a_program_that_never_ends_stops_and_says_so() {
    // `breakHere`, and a jump back to it.
    let ran = vmzoo(scratch().path(), "run --machine scumm5 --hex 8018FCFF").ok();
    assert!(
        ran.err.contains("still running after frame 3000"),
        "{}",
        ran.err
    );
    let ran = vmzoo(
        scratch().path(),
        "run --machine scumm5 --hex 8018FCFF --frames 7 --json",
    )
    .ok()
    .json();
    assert_eq!(
        (&ran["status"], &ran["frames"], &ran["instructions"]),
        (&json!("running"), &json!(7), &json!(15))
    );
}

#[test]
fn a_trace_on_stdout_is_nothing_but_tsv() {
    let ran = vmzoo(
        scratch().path(),
        "run --machine scumm5 --hex 8018FCFF --frames 1 --trace -",
    )
    .ok();
    let rows: Vec<Vec<_>> = ran
        .out
        .lines()
        .map(|row| row.split('\t').take(4).collect())
        .collect();
    let expected = [
        "frame script offset opcode",
        "0 SCRP-1 0000 80",
        "1 SCRP-1 0001 18",
        "1 SCRP-1 0000 80",
    ];
    assert_eq!(rows, expected.map(|row| row.split(' ').collect::<Vec<_>>()));
}

#[test]
fn a_profile_counts_every_instruction_once_by_opcode_and_once_by_script() {
    let ran = vmzoo(
        scratch().path(),
        "run --machine scumm5 --hex 8018FCFF --frames 7 --json --profile",
    )
    .ok()
    .json();
    assert_eq!(ran["profile"]["scripts"], json!({"SCRP-1": 15}));
    assert_eq!(
        ran["profile"]["opcodes"]
            .as_object()
            .unwrap()
            .values()
            .collect::<Vec<_>>(),
        [8, 7]
    );
}

#[test]
fn a_save_goes_on_with_its_frame_count_and_random_state() {
    // Each frame draws a number up to 255 into global 100, and adds it to global 101.
    let run = "run --machine scumm5 --hex 166400FFDA650064008018F3FF --json";
    let folder = scratch();
    let whole = vmzoo(folder.path(), &format!("{run} --seed 9 --frames 20"))
        .ok()
        .json();
    vmzoo(
        folder.path(),
        &format!("{run} --seed 9 --frames 8 --save a.sav"),
    )
    .ok();
    assert_eq!(
        vmzoo(folder.path(), &format!("{run} --frames 20 --load a.sav"))
            .ok()
            .json(),
        whole
    );
    assert_ne!(
        vmzoo(folder.path(), &format!("{run} --seed 8 --frames 20"))
            .ok()
            .json(),
        whole
    );

    vmzoo(folder.path(), "run scumm5/hello --load a.sav")
        .refused("a.sav: this save belongs to another game");
    vmzoo(folder.path(), "run a.sav").refused("a vmzoo save");
    vmzoo(
        folder.path(),
        &format!("{run} --frames 1 --save a.sav/b.sav"),
    )
    .refused("cannot be written");
    vmzoo(folder.path(), &format!("{run} --frames 9 --load a.sav")).ok();
}

#[test]
fn a_mistake_in_an_input_file_is_named_before_the_run() {
    let folder = scratch();
    fs::write(
        folder.path().join("in.txt"),
        "1 click 5 5 # fine\n2 clack 5 5\n3 key x\n",
    )
    .unwrap();
    let ran = vmzoo(folder.path(), "run scumm5/hello --input in.txt");
    ran.refused("in.txt:2:3: ");
    ran.refused("in.txt:3:7: expected a key code");
    assert_eq!(ran.out, "");
}

#[test]
fn shots_are_named_by_their_frames() {
    let folder = scratch();
    fs::write(folder.path().join("in.txt"), "3 shot\n40 shot\n").unwrap();
    vmzoo(
        folder.path(),
        "run lighthouse --input in.txt --frames 40 --shots out --screenshot last.png",
    )
    .ok();
    let read = |name| fs::read(folder.path().join(name)).unwrap();
    assert_eq!(read("out/f00040.png"), read("last.png"));
    let info = png::Decoder::new(std::io::Cursor::new(read("out/f00003.png")))
        .read_info()
        .unwrap();
    assert_eq!(info.info().size(), (320, 200));
    vmzoo(folder.path(), "run scm/hello --screenshot no.png").refused("without a screen");
}

#[test]
fn disasm_json_is_a_line_for_each_instruction() {
    let ran = vmzoo(
        scratch().path(),
        "disasm --machine scumm5 --hex 1A32003C00A0 --json --script 1",
    )
    .ok();
    let first: serde_json::Value = serde_json::from_str(ran.out.lines().next().unwrap()).unwrap();
    assert_eq!(
        (&first["script"], &first["offset"], &first["bytes"]),
        (&json!("SCRP-1"), &json!(0), &json!("1a32003c00"))
    );
}

#[test]
fn explain_takes_hex_or_a_mnemonic() {
    let explain = |words: &[&str]| {
        vmzoo_with(
            scratch().path(),
            &[&["explain", "--machine", "scumm5"], words].concat(),
            "",
        )
    };
    let plain = explain(&["9a", "32", "00", "35", "00"]).ok().out;
    assert!(plain.contains("1......."), "{plain}");
    assert_eq!(explain(&["0x9A, 0x32, 0x00, 0x35, 0x00"]).out, plain);
    assert!(explain(&["add"]).ok().out.contains("5a"));
    explain(&["9a 32 00 35"]).refused("ends inside an instruction");
    explain(&["mvoe"]).refused("did you mean `move`?");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vmzoo"));
    command.args("run --machine scumm5 --hex 8018FCFF --frames 4000000000 --trace -".split(' '));
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &[][..])
    );
}

#[test]
fn every_help_has_an_example_and_a_manual_page() {
    let folder = scratch();
    let help = vmzoo(folder.path(), "--help").ok().out;
    let commands = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|command| *command != "help") {
        assert!(
            vmzoo(folder.path(), &format!("{command} --help"))
                .ok()
                .out
                .contains(&format!("  vmzoo {command} ")),
            "{command}"
        );
        assert!(
            vmzoo(folder.path(), &format!("man {command}"))
                .ok()
                .out
                .contains(".SH SYNOPSIS")
        );
    }
    assert!(
        vmzoo(folder.path(), "completions bash")
            .ok()
            .out
            .contains("--dispatch")
    );
}

#[test]
fn a_programs_text_stays_text() {
    let folder = scratch();
    let source = ".machine gmbc16\npush.s \"<b>\u{1b}[2J\\r\\n\t\u{9b}\"\nconv.s.v\ncall.i show_debug_message(argc=1)\npopz.v\n";
    fs::write(folder.path().join("a.asm"), source).unwrap();
    for command in [
        "run a.asm",
        "run a.asm --json",
        "run a.asm --trace -",
        "disasm a.asm",
        "disasm a.asm --json",
        "debug a.asm",
    ] {
        let ran = vmzoo_with(
            folder.path(),
            &command.split(' ').collect::<Vec<_>>(),
            "list\nstep\nstack\ncontinue\n",
        )
        .ok();
        assert!(
            ran.out.contains("<b>")
                && !(ran.out.clone() + &ran.err).contains(['\u{1b}', '\u{9b}', '\r']),
            "{command}: {}",
            ran.out
        );
        assert!(
            !command.contains("--trace") || ran.out.lines().all(|row| row.split('\t').count() == 5)
        );
    }
}
