//! The text form: short forms, errors, folding and explanations.

use scumm6::Loader;
use vm_core::{ListingRequest, Options};

use crate::script;

/// What the code assembles to.
fn bytes(code: &str) -> Vec<u8> {
    script(code)
        .lines()
        .into_iter()
        .filter(|line| line.script == "SCRP-1")
        .flat_map(|line| line.bytes)
        .collect()
}

#[test]
fn short_forms_choose_the_smallest_encoding() {
    assert_eq!(
        bytes("push 255, 256, -1, g255, g256, l0, b1"),
        testkit::unhex("00ff 010001 01ffff 02ff 030001 030040 030180")
    );
    assert_eq!(
        bytes("push 2, [7, ego], []"),
        testkit::unhex("0002 0007 0201 0002 0000")
    );
    assert_eq!(
        bytes("store g9 | store l1 | inc g9 | inc l1 | dec g9 | dec l1"),
        testkit::unhex("4209 430140 4e09 4f0140 5609 570140")
    );
    assert_eq!(
        bytes("back: push 1 | WAIT.actor back"),
        testkit::unhex("0001 a9a8 faff")
    );
}

#[test]
fn errors_give_the_place_and_the_way_out() {
    let error = |line| {
        let text = format!(".machine scumm6\n.script 1\n{line}\n");
        testkit::load_text(&Loader, "a.asm", &text)
            .err()
            .expect("an error")
            .to_string()
    };
    for (line, place, advice) in [
        ("actor.costme", "a.asm:3:1", "actor.costume"),
        (
            "walkActorTo 1, 2, 3",
            "a.asm:3:13",
            "from the stack: ( actor x y -- )",
        ),
        ("pushByteVar l0", "a.asm:3:13", "use its word form"),
        ("pushByte 256", "a.asm:3:10", "255"),
        ("push [1, 2", "a.asm:3:11", "]"),
    ] {
        let error = error(line);
        assert!(error.contains(place) && error.contains(advice), "{error}");
    }
}

/// The comments of a folded listing, without their offsets.
fn folded(code: &str) -> Vec<String> {
    let listing = script(code)
        .listing(&ListingRequest::new(Some("1"), true))
        .unwrap();

    let mut statements = Vec::new();
    for line in listing.lines() {
        if line.starts_with("    ")
            && let Some((_, comment)) = line.split_once(" ; ")
            && let Some(statement) = comment.get("0000  ".len()..)
        {
            statements.push(statement.to_owned());
        }
    }
    statements
}

#[test]
fn folding_writes_expressions_with_only_the_brackets_that_they_need() {
    assert_eq!(
        folded("push l0, 1 | add | push 5 | mul | push l1, l2 | sub | sub | store g200"),
        ["g200 = (l0 + 1) * 5 - (l1 - l2)"]
    );
    assert_eq!(
        folded("push 1, 2, l0 | wordArrayRead g200 | not | wordArrayIndexedWrite g201"),
        ["g201[1][2] = !g200[l0]"]
    );
    assert_eq!(
        folded("push l0 | wordArrayDec g200 | inc l0"),
        ["g200[l0]--", "l0++"]
    );
}

#[test]
fn folding_gathers_calls_and_their_lists() {
    assert_eq!(
        folded("push 2, 1 | getObjectX | push 9, 2 | startScriptQuick"),
        ["startScriptQuick(2, [getObjectX(1), 9])"]
    );
    assert_eq!(
        folded("push 3 | talkActor \"Hi\""),
        ["talkActor(3, \"Hi\")"]
    );
    assert_eq!(
        folded("push l0 | cutscene | store g200"),
        ["cutscene(list(l0))", "g200 = pop()"]
    );
}

#[test]
fn folding_joins_a_choice_but_trusts_no_value_across_a_yield() {
    assert_eq!(
        folded("store g200 | push 1 | breakHere | store g201"),
        ["g200 = pop()", "breakHere()", "g201 = pop()"]
    );
    assert_eq!(
        folded("push 1, b1 | ifNot two | push 2 | jump end | two: push 3 | end: add | store g200"),
        [
            "unless (b1) goto L000d",
            "goto L000f",
            "g200 = 1 + (b1 ? 2 : 3)"
        ]
    );
}

#[test]
fn folding_follows_a_switch_from_case_to_case() {
    let code =
        "push l0 | dup | push 1 | eq | ifNot two | pop | stop | two: dup | push 2 | eq | if two";
    assert_eq!(
        folded(code),
        [
            "unless (l0 == 1) goto L000c",
            "pop(l0)",
            "stop()",
            "if (l0 == 2) goto L000c"
        ]
    );
}

#[test]
fn every_opcode_is_explained_and_lists_as_itself() {
    testkit::assert_explains_every_opcode(&Loader, None);
    for opcode in vm_core::Frontend::opcodes(&Loader, None) {
        let program = crate::probes::of_bytes([opcode.example]);
        let listing = program.listing(&ListingRequest::default()).unwrap();
        assert!(
            listing.contains(&format!("    {} ", opcode.mnemonic))
                && !listing.contains("    .byte"),
            "{listing}"
        );
    }
}

#[test]
fn an_explanation_says_what_is_popped_and_pushed() {
    let mut session = script("isAnyOf").start(&Options::default());
    session.run(0, None);
    let meaning = session
        .view()
        .explain(session.position().unwrap())
        .unwrap()
        .meaning;
    assert!(
        meaning.ends_with("Pops a count and that many values (list), then value; pushes result."),
        "{meaning}"
    );
}
