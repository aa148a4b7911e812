//! The names that the decompiler finds, and those that cross-references take.

use vmzoo::vm_core::{ListingRequest, Program};

use super::{V5, V6, game, whole_text};

const HALL: &str = r#"
.const GREET = 7
.var coins = g200

.script 1
    actorOps(2, name("Old Ann"))
    verbOps(5, new, name("Pick up"))
    verbOps(6, new, name("Have you seen my hat anywhere?"))
    coins += 3
    startScript(GREET, [coins])
    if (getObjectOwner(101) == 2) {
        doSentence(5, 100, 102)
    }
    startScript(99)
    stop()

.script GREET
.local amount
    print(2, "{int amount} of {int coins}")
    stop()

.room 1
.object 100, "door"
.verb 5, 6
    startScript(200)
    stopObjectCode()
.object 101, "door"
.object 102, "3 caf\x82 \"cups\"\x1b[2J@@@"
.script 200
    startObject(100, 5)
    stop()
"#;

#[test]
fn things_are_named_as_the_game_names_them() {
    for machine in [V5, V6] {
        let program = game(machine, HALL);
        let text = whole_text(&program.decompile(&ListingRequest::default()).unwrap());
        for line in [
            ".const OLD_ANN = 2",
            ".var coins = g200",
            "startScript(GREET, [coins])",
            "if (getObjectOwner(DOOR_101) == OLD_ANN) {",
            "doSentence(VERB_PICK_UP, DOOR_100, THE_3_CAFE_CUPS_2J)",
            ".local amount",
            r#"print(OLD_ANN, "{int amount} of {int coins}")"#,
            ".verb VERB_PICK_UP, 6",
        ] {
            assert!(text.lines().any(|own| own.trim() == line), "{line}\n{text}");
        }

        let rebuilt = testkit::load_text(machine, "again.asm", &text).unwrap();
        let bytes = |program: &dyn Program| -> Vec<_> {
            program
                .lines()
                .into_iter()
                .map(|line| (line.script, line.bytes))
                .collect()
        };
        assert_eq!(bytes(&*rebuilt), bytes(&*program));
    }
}

/// Each use of a name, as its kind and its script.
fn uses(program: &dyn Program, name: &str) -> Vec<String> {
    let lines = program.lines();
    let mut found = Vec::new();
    for one in program.uses(name).unwrap() {
        let line = lines
            .iter()
            .find(|line| line.script == one.script && line.at.offset == one.offset);
        assert_eq!(line.unwrap().text, one.text);
        found.push(format!("{} {}", one.kind.name(), one.script));
    }
    found
}

#[test]
fn a_cross_reference_finds_reads_writes_starts_and_calls() {
    for machine in [V5, V6] {
        let program = &*game(machine, HALL);
        let of_coins = ["read SCRP-1", "write SCRP-1", "read SCRP-1", "read SCRP-7"];
        assert_eq!(uses(program, "coins"), of_coins);
        assert_eq!(uses(program, "g200"), of_coins);
        assert_eq!(uses(program, "amount"), ["read SCRP-7"]);
        assert_eq!(uses(program, "g201"), [""; 0]);

        for name in ["7", "scrp-7", "GREET", "SCRP-99"] {
            assert_eq!(uses(program, name), ["start SCRP-1"], "{name}");
        }
        assert_eq!(uses(program, "LSCR-1-200"), ["start VERB-1-100"]);
        assert_eq!(uses(program, "VERB-1-100"), ["start LSCR-1-200"]);
        assert_eq!(uses(program, "getObjectOwner"), ["call SCRP-1"]);

        let error = program.uses("coin").unwrap_err().to_string();
        assert!(error.contains("did you mean `coins`?"), "{error}");
        assert!(program.uses("SCRP-98").is_err());
    }
}

#[test]
fn a_constant_index_in_v5_names_the_variable_that_it_reaches() {
    let program = &*game(
        V5,
        ".script 1\nb400[9] = 1\nsetVarRange(g100, [1, 2, 3])\ng100[l0]--",
    );
    assert_eq!(uses(program, "b409"), ["write SCRP-1"]);
    assert_eq!(uses(program, "b400"), [""; 0]);
    assert_eq!(uses(program, "g102"), ["write SCRP-1"]);
    assert_eq!(uses(program, "l0"), ["read SCRP-1"]);
}
