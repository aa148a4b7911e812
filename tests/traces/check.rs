//! `tests/scummvm/check` says so when the two engines agree, and says where when they do not.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use testkit::scummvm::tool;

const VMZOO: &str = env!("CARGO_BIN_EXE_vmzoo");

/// It draws a random number, and runs the same instructions whatever that is.
const DRAWS: &str = "
    .machine scumm5
    .script 1
        getRandomNumber g100, 255
        stop";

/// It counts a random number down, two instructions at a time.
const COUNTS: &str = "
    .machine scumm5
    .script 1
            getRandomNumber g100, 255
            increment g100
    again:  decrement g100
            equalZero g100, again
            stop";

/// The exit status and all the output of a check. `edit` is a `sed` script for vmzoo's arguments.
fn check(source: &str, edit: &str, flags: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("game.asm"), source).unwrap();

    let wrapper = folder.path().join("vmzoo");
    let script = format!("#!/bin/sh\nexec '{VMZOO}' $(echo \"$@\" | sed '{edit}')\n");
    fs::write(&wrapper, script).unwrap();
    fs::set_permissions(&wrapper, Permissions::from_mode(0o755)).unwrap();

    let mut command = tool("check");
    command.current_dir(&folder);
    command.args(["game.asm", "--frames", "5", "--vmzoo", "./vmzoo"]);
    let output = command.args(flags).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[track_caller]
fn assert_verdict((status, text): (i32, String), expected_status: i32, words: &str) {
    assert_eq!(status, expected_status, "{text}");
    assert!(text.contains(words), "{text}");
}

#[test]
#[ignore = "needs ScummVM"]
fn it_finds_agreement_and_each_kind_of_difference() {
    assert_verdict(check(DRAWS, "", &[]), 0, "They agree on 2 instructions");

    // With another seed, vmzoo stands for one that has gone wrong.
    let other_seed = "s/--seed 1/--seed 2/";
    assert_verdict(check(DRAWS, other_seed, &[]), 1, "\ng100 is ");
    assert_verdict(check(COUNTS, other_seed, &[]), 1, "first differ at");

    let unknown_game = check(DRAWS, "", &["--id", "nothing"]);
    assert_verdict(unknown_game, 2, "ScummVM did not start the game");
}
