//! The text form: the bytes that it makes, the errors that it gives, and the way back.

use scumm5::Loader;
use testkit::{assert_round_trips, load_text, unhex};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, ListingRequest, Program};

fn assemble(text: &str) -> Box<dyn Program> {
    load_text(&Loader, "test.asm", text).unwrap_or_else(|error| panic!("{error}"))
}

fn script(program: &dyn Program, name: &str) -> Vec<u8> {
    program
        .lines()
        .into_iter()
        .filter(|line| line.script == name)
        .flat_map(|line| line.bytes)
        .collect()
}

/// The bytes are worked out from the published encodings.
#[test]
fn instructions_assemble_to_their_bytes() {
    for (line, hex) in [
        ("move g50, 60", "1A 3200 3C00"),
        ("MOVE g50, g53", "9A 3200 3500"),
        ("move b5, -2", "1A 0580 FEFF"),
        ("move g100[3], l2[ego]", "9A 6420 0300 0260 0120"),
        ("putActor 1, l0, ';'", "41 01 0040 3B00"),
        ("string.get g100, 5, g101", "27 44 6400 05 6500"),
        ("startScript.recursive 2, [7, l0]", "4A 02 010700 810040 FF"),
        ("delay 0x010203", "2E 030201"),
        ("doSentence 254", "19 FE"),
        ("doSentence 3, 254, l0", "39 03 FE00 0040"),
        ("drawObject 9", "05 0900 FF"),
        ("drawBox 1, l0, l1, 2, l2", "7F 0100 0040 A5 0140 0200 0240"),
        (
            "room.scale 1, 2, l0, 4, l1",
            "33 07 01 02 87 0040 04 47 0140",
        ),
        (
            "actorOps l0, init, speed(1, l1), name(\"é\")",
            "93 0040 08 42 01 0140 0D 82 00 FF",
        ),
        ("print 1, at(2, 3)", "14 01 00 0200 0300 FF"),
        (
            "printEgo \"a;{int l0}\\n{wait}\\{\"",
            "D8 0F 61 3B FF040040 FF01 FF03 7B 00",
        ),
        (
            "expression l0, 1 - 2 - -3",
            "AC 0040 010100 010200 03 01FDFF 03 FF",
        ),
        (
            "expression l0, 1 + 2 * (l1 - 4)",
            "AC 0040 010100 010200 810140 010400 03 04 02 FF",
        ),
        (
            "expression l0, {cutscene} / 2",
            "AC 0040 06 40FF 010200 05 FF",
        ),
        ("x: if l0 < 5 goto x", "38 0040 0500 F9FF"),
        ("x: unless l0 < l1 goto x", "F8 0040 0140 F9FF"),
        ("x: if l0 goto x", "28 0040 FBFF"),
    ] {
        let program = assemble(&format!(".machine scumm5\n.script 1\n{line}\n"));
        assert_eq!(script(&*program, "SCRP-1"), unhex(hex), "{line}");
    }
}

#[test]
fn names_may_be_used_before_their_line_and_hide_the_engines() {
    let text = ".script MAIN\n.local a, b\nmove b, room\nmove ego, B - 1\n\
                .const MAIN = 1\n.const B = MAIN + 4\n.var room = g200";
    assert_eq!(
        script(&*assemble(text), "SCRP-1"),
        unhex("9A 0140 C800 1A 0100 0400")
    );
}

#[test]
fn errors_point_at_line_and_column() {
    for (lines, expected) in [
        (
            "mvoe g1, 2",
            "2:1: there is no instruction `mvoe`; did you mean `move`?",
        ),
        (
            "  move g1",
            "2:10: expected a comma and the value, but the line ends",
        ),
        (
            "move g1, 40000",
            "2:10: the value must be from -32768 to 32767, not 40000",
        ),
        (
            "loadRoom 256",
            "2:10: the room must be from 0 to 255, not 256",
        ),
        (
            "move eog, 1",
            "2:6: there is no variable or constant `eog`; did you mean `ego`?",
        ),
        (
            "move g8192, 1",
            "2:6: there is no variable or constant `g8192`",
        ),
        (
            "done: jump dnoe",
            "2:12: there is no label `dnoe`; did you mean `done`?",
        ),
        ("a:\na:", "3:1: the label `a` is already defined, on line 2"),
        (
            "actorOps 1, costum(2)",
            "2:13: this instruction has no clause `costum`; did you mean `costume`?",
        ),
        (
            "printEgo \"a\\x00\"",
            "2:10: a zero ends this text too soon",
        ),
        (
            "printEgo \"{wiat}\"",
            "2:12: there is no escape `wiat`; did you mean `wait`?",
        ),
        ("printEgo \"a→\"", "2:12: `→` is not in code page 437"),
        ("printEgo \"a", "2:10: this string has no closing quote"),
        ("stop 1", "2:6: expected the end of the line, found `1`"),
        (".script 1", "2:9: there is already a script 1"),
        (".script 200", "2:2: this belongs to a room"),
        (".room 1\nstop", "3:1: this is outside any script"),
        (
            ".room 1\n.object 20\n.verb 1, 1",
            "4:2: the object already has code for verb 1",
        ),
        (
            ".scirpt 2",
            "2:2: there is no directive `.scirpt`; did you mean `.script`?",
        ),
        (
            ".include \"test.asm\"",
            "2:11: this file is already included",
        ),
        (".include \"../x.asm\"", "2:11: there is no file `../x.asm`"),
        (
            ".files \"../a.000\", \"../a.001\"",
            "2:9: expected a file's name with no folder",
        ),
        (".machine scumm6", "2:10: expected `scumm5`"),
    ] {
        let error = load_text(&Loader, "test.asm", &format!(".script 1\n{lines}"))
            .err()
            .expect(lines)
            .to_string();
        assert!(
            error.starts_with(&format!("test.asm:{expected}")),
            "{error}"
        );
    }
}

#[test]
fn what_is_too_big_is_refused() {
    let far = format!("jump end\n{}end:", "move g1, 2\n".repeat(7000));
    let deep = format!("expression g1, {}1", "(".repeat(100_000));
    let long = format!("startScript 1, [{}1]", "1, ".repeat(25));
    for (lines, expected) in [
        (far, "a jump reaches 32767"),
        (deep, "at most 64 brackets"),
        (long, "0 to 25 values"),
    ] {
        let error = load_text(&Loader, "test.asm", &format!(".script 1\n{lines}"))
            .err()
            .unwrap()
            .to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn every_opcode_is_listed_as_text_that_assembles_to_it() {
    for opcode in Loader.opcodes(None) {
        let listing = Loader
            .wrap(&opcode.example, None)
            .unwrap()
            .listing(&ListingRequest::default())
            .unwrap();
        assert!(!listing.contains(".byte"), "{listing}");
        assert_eq!(
            script(&*assemble(&listing), "SCRP-1"),
            opcode.example,
            "{listing}"
        );
    }
}

#[test]
fn odd_encodings_come_back_as_bytes_with_their_meaning() {
    for (hex, meaning) in [
        ("53 01 08 FF", "actorOps 1, init"),
        ("0A 02 00 0700 FF", "startScript 2, [7]"),
        ("1A 6420 0310 0700", "move g100[3], 7"),
        ("18 FEFF", "jump L0001"),
        ("AC 6400 010100 010200 FF", "expression g100, 1 ? 2"),
    ] {
        let program = Loader.wrap(&unhex(hex), None).unwrap();
        let listing = program.listing(&ListingRequest::default()).unwrap();
        assert!(
            listing.contains(".byte") && listing.contains(meaning),
            "{listing}"
        );
        assert_round_trips(&Loader, &*program);
    }
}

#[test]
fn the_source_map_follows_includes_and_counts_from_the_verb_table() {
    let mut files = MemoryFiles::single(
        "game.asm",
        ".var gold = g100\n.room 1\n.include \"Rooms\\hall.asm\"",
    );
    files.insert(
        "rooms/hall.asm",
        ".object 20\n.verb 255\nstop\n.verb 1\nlook: stop",
    );
    let program = Loader.load(&Source::folder(&files), None).unwrap();
    let map = program.source_map().unwrap();
    let (label, at) = map.labels().next().unwrap();
    // A block header, two rows of three bytes, a closing zero, and the first `stop`.
    assert_eq!((label, at.offset), ("look", 8 + 6 + 1 + 1));
    assert_eq!(
        map.line(at).map(|line| (line.file.name(), line.number)),
        Some(("rooms/hall.asm", 5))
    );
    assert!(
        program
            .lines()
            .iter()
            .any(|line| line.at == at && line.script == "VERB-1-20")
    );
    assert_eq!(map.variables().collect::<Vec<_>>(), [("gold", "g100")]);
    assert_round_trips(&Loader, &*program);
}

#[test]
fn a_faulty_heading_is_one_error() {
    let error = load_text(&Loader, "test.asm", ".script 0\nx: stop\njump x")
        .err()
        .unwrap();
    assert_eq!(error.diagnostics().len(), 1, "{error}");
}

#[test]
fn an_unpacked_game_can_be_edited() {
    let text = ".script 1\nloadRoom 1\nstartObject 20, 2\nstartScript 2\nstop\n\
                .script 2\nadd g100, 4\nstop\n\
                .room 1\n.object 20\n.verb 1\nstop\n.verb 2\njump on\nstop\non: add g100, 3\nstop";
    let mut files = assemble(text).unpack().unwrap();
    for file in files.iter_mut().filter(|file| file.name.ends_with(".asm")) {
        // Everything after each `stop` moves, so the jump, the verb table and the index must
        // follow.
        file.bytes = String::from_utf8_lossy(&file.bytes)
            .replace(" stop ", " stop\ndummy\nquit ")
            .into_bytes();
    }
    let edited = Loader
        .load(
            &Source::folder(&files.into_iter().collect::<MemoryFiles>()),
            None,
        )
        .unwrap();
    assert_eq!(script(&*edited, "SCRP-2"), unhex("5A 6400 0400 A0 A7 9803"));
    assert_eq!(
        testkit::run(&*edited, &Default::default(), 1)
            .view()
            .variable("g100")
            .unwrap(),
        "7"
    );
}
