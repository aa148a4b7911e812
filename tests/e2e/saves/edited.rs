//! `--load SAVE --force` takes a save into a game that has been edited, or says why it cannot.

use std::fs;

use crate::{Ran, scratch, vmzoo, vmzoo_with};

/// After frame 2, script 5 waits at offset 0006, and has a way out of its cutscene at 0003 of script
/// 6. The lamp's verb waits too, and counts in `g101`.
const GAME: &str = r#".machine scumm5
.script 1
        loadRoom 1
        move g100, 40
        pickupObject 21, 1
        startObject 21, 1, []
        startScript 5
        startScript 6
        stop
.script 5
top:    move g102, 1
        breakHere
        increment g100
        print 253, "count {int g100}"
        jump top
.script 6
        breakHere
        beginOverride
        jump out
        delay 6000
out:    stop
.room 1
.object 21, "lamp"
.verb 1
again:  increment g101
        breakHere
        jump again
"#;

/// Saves `GAME` after frame 2, edits it, and runs frame 3 from that save.
fn after_edits(edits: &[(&str, &str)], flags: &str) -> Ran {
    let folder = scratch();
    let path = folder.path().join("game.asm");
    fs::write(&path, GAME).unwrap();
    vmzoo(folder.path(), "run game.asm --frames 2 --save a.sav").ok();

    let mut edited = GAME.to_owned();
    for (old, new) in edits {
        assert!(edited.contains(old), "{old}");
        edited = edited.replace(old, new);
    }
    fs::write(&path, edited).unwrap();
    vmzoo(
        folder.path(),
        &format!("run game.asm --frames 3 --load a.sav {flags}"),
    )
}

#[test]
fn scripts_and_objects_are_found_again_by_their_numbers_and_the_new_code_runs() {
    let edits = [
        (".script 5", ".script 2\nstop\n.script 5"),
        (
            ".object 21",
            ".object 20, \"rug\"\n.verb 1\nstop\n.object 21",
        ),
        ("increment g100", "add g100, 100\ngetObjectOwner g103, 20"),
    ];
    after_edits(&edits, "--json").refused("if it has only been edited, --force may load it");

    let report = after_edits(&edits, "--force --json").ok().json();
    assert_eq!(report["events"][0]["text"], "count 142");
    assert_eq!(report["globals"]["101"], 4);
    assert_eq!(report["globals"]["103"], 15);
}

#[test]
fn a_position_that_no_longer_makes_sense_is_refused_with_its_script_and_offset() {
    let moved = "SCRP-5 is to go on at offset 0006";
    let cases = [
        (
            "top:",
            "top: increment g9\n",
            format!("{moved}, inside the instruction at 0003"),
        ),
        (
            "top:    move g102, 1",
            "top: increment g9\nincrement g9",
            format!("{moved}, which comes after a different instruction"),
        ),
        (
            ".script 5",
            ".script 5\nstop\n.script 7",
            format!("{moved}, past its end at 0001"),
        ),
        (
            ".script 5",
            ".script 7\nbreakHere",
            format!("{moved}, but that script is gone"),
        ),
        (
            "beginOverride\n        jump out",
            "move g9, 0",
            "SCRP-6 is to go on at offset 0003, inside the instruction at 0001".into(),
        ),
        (
            ".object 21",
            ".object 22",
            "object 21, which is gone from room 1".into(),
        ),
        (
            ".room 1",
            ".room 2",
            "it was made in room 1, which is gone".into(),
        ),
    ];
    for (old, new, why) in cases {
        after_edits(&[(old, new)], "--force").refused(&why);
    }
}

#[test]
fn the_debugger_takes_such_a_save_and_so_does_the_games_own_save_inside_it() {
    let folder = scratch();
    let own_save = testkit::repository().join("scumm-engine/tests/own_save");
    fs::copy(own_save.join("v6.sav"), folder.path().join("released.sav")).unwrap();
    let source = fs::read_to_string(own_save.join("v6.asm")).unwrap();
    let edited = source.replace("push 77", "push 78\npush 0\nadd");
    fs::write(folder.path().join("v6.asm"), edited).unwrap();

    let args = ["debug", "v6.asm", "--load", "released.sav", "--force"];
    let ran = vmzoo_with(folder.path(), &args, "frame 50\nprint g103\n").ok();
    assert!(ran.out.contains("g103 = 78"), "{}", ran.out);
}

#[test]
fn the_other_machines_say_why_they_cannot() {
    let folder = scratch();
    let cases = [
        ("scm/threads", "scm/delivery", "holds the old code itself"),
        ("gmbc16/events", "gmbc16/gems", "only by number"),
        (
            "scumm5/threads",
            "scumm6/threads",
            "belongs to another game",
        ),
    ];
    for (saved, other, why) in cases {
        vmzoo(
            folder.path(),
            &format!("run {saved} --frames 1 --save a.sav"),
        )
        .ok();
        vmzoo(folder.path(), &format!("run {other} --load a.sav --force")).refused(why);
    }
}
