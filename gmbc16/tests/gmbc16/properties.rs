//! What must hold for any input.

use gmbc16::Loader;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use testkit::{assert_round_trips, assert_strategies_agree, load_text, seeded};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, InputPlan, ListingRequest, Options, Program};

use crate::shorthand::program;
use crate::text::{EVERYTHING, file_of};

fn short() -> Options {
    Options::default().with_max_steps(2000)
}

fn agree(program: &dyn Program) {
    assert_strategies_agree(program, &short(), &InputPlan::default(), 2);
}

/// Mostly real instructions, with any bits changed.
fn bytecode() -> impl Strategy<Value = Vec<u8>> {
    let examples: Vec<_> = Loader
        .opcodes(None)
        .into_iter()
        .map(|opcode| opcode.example)
        .collect();
    let instruction = (
        select(examples),
        any::<Index>(),
        prop_oneof![3 => Just(0), 1 => any::<u8>()],
    )
        .prop_map(|(mut bytes, at, bits)| {
            *at.get_mut(&mut bytes) ^= bits;
            bytes
        });
    prop::collection::vec(instruction, 0..24)
        .prop_map(|code| [[1, 0, 0x0f, 0x84].repeat(9), code.concat()].concat())
}

fn changes() -> impl Strategy<Value = Vec<(Index, u8)>> {
    prop::collection::vec(
        (
            any::<Index>(),
            prop_oneof![any::<u8>(), select(vec![0, 1, 0x7f, 0xff])],
        ),
        1..5,
    )
}

fn changed(mut bytes: Vec<u8>, changes: Vec<(Index, u8)>) -> Vec<u8> {
    changes
        .into_iter()
        .for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
    bytes
}

const VARIABLES: [&str; 6] = [
    "local.a",
    "global.b",
    "self.c",
    "self.x",
    "self.argument1",
    "other.c",
];

/// Instructions that push one value.
fn expression() -> impl Strategy<Value = String> {
    let constants = vec![
        "pushi.e 0",
        "pushi.e 1",
        "pushi.e 3",
        "pushi.e -7",
        "pushi.e 40",
        "push.i 2147483647",
        "push.d 0.5",
        "push.d -2.75",
        "push.d 1.000001",
        "push.d 1e15",
        "push.d -0",
        "push.l 4503599627370497",
        "push.l 9007199254740993",
    ];
    let leaf = prop_oneof![
        20 => select(constants).prop_map(String::from),
        20 => select(&VARIABLES[..]).prop_map(|name| format!("push.v {name}")),
        1 => select(vec!["push.s \"4\"", "push.d inf", "push.d NaN", "push.v global.list"]).prop_map(String::from),
    ];
    leaf.prop_recursive(3, 10, 2, |inner| {
        let kind = || select(vec!["v", "v", "d", "i", "l", "b", "f"]);
        let operator = select(vec!["add", "sub", "mul", "div", "rem", "mod", "and", "or", "xor", "shl", "shr"]);
        let relation = select(vec!["LT", "LTE", "EQ", "NEQ", "GTE", "GT"]);
        prop_oneof![
            5 => (inner.clone(), inner.clone(), operator, kind(), kind()).prop_map(|(a, b, op, s, t)| format!("{a}\n{b}\n{op}.{s}.{t}")),
            1 => (inner.clone(), inner.clone(), relation).prop_map(|(a, b, relation)| format!("{a}\n{b}\ncmp.v.v {relation}")),
            3 => (inner.clone(), select(vec!["conv.v", "conv.v", "neg", "not"]), kind()).prop_map(|(a, op, t)| format!("{a}\n{op}.{t}")),
            1 => inner.clone().prop_map(|index| format!("pushi.e global\n{index}\npushi.e 3\nand.i.l\nconv.l.i\npush.v [array]global.list")),
            1 => (inner.clone(), inner).prop_map(|(a, b)| format!("{a}\n{b}\ncall.i second(argc=2)")),
        ]
    })
}

fn statement() -> impl Strategy<Value = String> {
    prop_oneof![
        (expression(), select(&VARIABLES[..])).prop_map(|(value, name)| format!("{value}\npop.v.v {name}\n> ? {name}")),
        expression().prop_map(|value| format!("{value}\nbf +3\npushi.e 1\npopz.i")),
        (expression(), 0..6).prop_map(|(value, index)| format!("pushi.e global\npushi.e {index}\n{value}\npop.i.v [array]global.list")),
        expression().prop_map(|value| format!("pushi.e global\npushi.e 1\ndup.l 0\npush.v [array]global.list\n{value}\nadd.v.v\npop.i.v [array]global.list")),
        Just("> global.copy = global.list | global.copy[0] = 9 | global.list = global.copy".to_owned()),
    ]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_bytecode_runs_the_same_everywhere_and_round_trips(code in bytecode()) {
        let program = Loader.wrap(&code, None).unwrap();
        agree(&*program);
        let mut rebuilt = Loader.load(&Source::folder(&program.unpack().unwrap().into_iter().collect::<MemoryFiles>()), None).unwrap();
        prop_assert_eq!(rebuilt.lines(), program.lines());
        rebuilt = load_text(&Loader, "t.asm", &program.listing(&ListingRequest::default()).unwrap()).unwrap();
        assert_round_trips(&Loader, &*rebuilt);
    }

    /// The first call makes errors countable, so that a program gets past its first.
    #[test]
    fn fusions_do_what_their_instructions_do(statements in prop::collection::vec(statement(), 1..8)) {
        let start = "> global.b = file_exists('') | local.a = 2 | c = -3.5 | argument1 = 6 | global.list[3] = 1";
        agree(&*program(&format!("{start}\n{}\n.script second | push.v self.argument1 | ret.v", statements.join("\n"))));
    }

    #[test]
    fn a_damaged_file_is_refused_or_runs(changes in changes()) {
        let files = MemoryFiles::single("data.win", changed(file_of(&*program(EVERYTHING)), changes));
        if let Ok(program) = Loader.load(&Source::folder(&files), None) {
            agree(&*program);
            prop_assert!(program.listing(&ListingRequest::default()).unwrap().starts_with(".machine gmbc16"));
            Loader.load(&Source::folder(&program.unpack().unwrap().into_iter().collect::<MemoryFiles>()), None).ok();
        }
    }

    #[test]
    fn damaged_text_is_refused_or_runs(changes in changes()) {
        let text = changed(program(EVERYTHING).listing(&ListingRequest::default()).unwrap().into(), changes);
        if let Ok(program) = Loader.load(&Source::file(&MemoryFiles::single("t.asm", text), "t.asm"), None) {
            agree(&*program);
        }
    }

    #[test]
    fn a_forged_save_is_refused_or_runs(changes in changes(), steps in 0..40_u64) {
        let mut session = program(EVERYTHING).start(&short());
        session.run(steps, None);
        let save = session.save();
        let mut forged = changed(save[..save.len() - 4].into(), changes);
        forged.extend(crc32fast::hash(&forged).to_le_bytes());
        if session.load(&forged).is_ok() {
            (0..3).for_each(|_| _ = session.run(u64::MAX, None));
            prop_assert!(session.view().summary().contains_key("instances"));
        }
    }
}
