//! What must hold for any input.

use gmbc16::Loader;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use testkit::{assert_round_trips, assert_strategies_agree, load_text, seeded};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, InputPlan, Options, Program};

use crate::shorthand::{listing, program, repacked};
use crate::text::{EVERYTHING, file_of};

/// Options under which an endless loop soon halts.
fn short() -> Options {
    Options::default().with_max_steps(2000)
}

fn agree(program: &dyn Program) {
    assert_strategies_agree(program, &short(), &InputPlan::default(), 2);
}

/// Real instructions, some with bits changed, after enough pushes for them to have operands.
pub fn bytecode() -> impl Strategy<Value = Vec<u8>> {
    const PUSHI_1: [u8; 4] = [1, 0, 0x0f, 0x84];
    let opcodes = Loader.opcodes(None).into_iter();
    let examples: Vec<_> = opcodes.map(|opcode| opcode.example).collect();

    let flipped_bits = prop_oneof![3 => Just(0), 1 => any::<u8>()];
    let instruction =
        (select(examples), any::<Index>(), flipped_bits).prop_map(|(mut bytes, at, bits)| {
            *at.get_mut(&mut bytes) ^= bits;
            bytes
        });
    let code = prop::collection::vec(instruction, 0..24);
    code.prop_map(|code| [PUSHI_1.repeat(9), code.concat()].concat())
}

/// A few bytes to overwrite, each with its place.
pub fn changes() -> impl Strategy<Value = Vec<(Index, u8)>> {
    let byte = prop_oneof![any::<u8>(), select(vec![0, 1, 0x7f, 0xff])];
    prop::collection::vec((any::<Index>(), byte), 1..5)
}

pub fn changed(mut bytes: Vec<u8>, changes: Vec<(Index, u8)>) -> Vec<u8> {
    for (at, byte) in changes {
        *at.get_mut(&mut bytes) = byte;
    }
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
    let oddities = vec![
        "push.s \"4\"",
        "push.d inf",
        "push.d NaN",
        "push.v global.list",
    ];
    let leaf = prop_oneof![
        20 => select(constants).prop_map(String::from),
        20 => select(&VARIABLES[..]).prop_map(|name| format!("push.v {name}")),
        1 => select(oddities).prop_map(String::from),
    ];
    leaf.prop_recursive(3, 10, 2, operation)
}

/// Instructions that push one value, which they make from those of `operand`.
fn operation(operand: BoxedStrategy<String>) -> impl Strategy<Value = String> {
    let two = || (operand.clone(), operand.clone()).prop_map(|(a, b)| format!("{a}\n{b}"));
    let kind = || select(vec!["v", "v", "d", "i", "l", "b", "f"]);
    let operator = select(vec![
        "add", "sub", "mul", "div", "rem", "mod", "and", "or", "xor", "shl", "shr",
    ]);
    let relation = select(vec!["LT", "LTE", "EQ", "NEQ", "GTE", "GT"]);
    let unary_operator = select(vec!["conv.v", "conv.v", "neg", "not"]);

    let binary = (two(), operator, kind(), kind())
        .prop_map(|(pushes, operator, right, left)| format!("{pushes}\n{operator}.{right}.{left}"));
    let comparison =
        (two(), relation).prop_map(|(pushes, relation)| format!("{pushes}\ncmp.v.v {relation}"));
    let unary = (operand.clone(), unary_operator, kind())
        .prop_map(|(push, operator, kind)| format!("{push}\n{operator}.{kind}"));
    let element = operand.clone().prop_map(|index| {
        let masked = format!("{index} | pushi.e 3 | and.i.l | conv.l.i");
        format!("pushi.e global | {masked} | push.v [array]global.list")
    });
    let call = two().prop_map(|pushes| format!("{pushes}\ncall.i second(argc=2)"));
    prop_oneof![5 => binary, 1 => comparison, 3 => unary, 1 => element, 1 => call]
}

fn statement() -> impl Strategy<Value = String> {
    const STORE_ELEMENT: &str = "pop.i.v [array]global.list";
    let store = (expression(), select(&VARIABLES[..]))
        .prop_map(|(value, name)| format!("{value}\npop.v.v {name}\n> ? {name}"));
    let branch = expression().prop_map(|value| format!("{value} | bf +3 | pushi.e 1 | popz.i"));
    let store_element = (expression(), 0..6).prop_map(|(value, index)| {
        format!("pushi.e global | pushi.e {index} | {value} | {STORE_ELEMENT}")
    });
    let add_to_element = expression().prop_map(|value| {
        let element = "pushi.e global | pushi.e 1 | dup.l 0 | push.v [array]global.list";
        format!("{element} | {value} | add.v.v | {STORE_ELEMENT}")
    });
    let copy = "> global.copy = global.list | global.copy[0] = 9 | global.list = global.copy";
    prop_oneof![
        store,
        branch,
        store_element,
        add_to_element,
        Just(copy.to_owned())
    ]
}

#[test]
fn a_fused_conversion_to_an_integer_loses_the_sign_of_zero() {
    agree(&*program("push.d -0 | conv.d.l | pop.v.l global.zero"));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_bytecode_runs_the_same_everywhere_and_round_trips(code in bytecode()) {
        let program = Loader.wrap(&code, None).unwrap();
        agree(&*program);

        let from_files = repacked(program.unpack().unwrap()).unwrap();
        prop_assert_eq!(from_files.lines(), program.lines());
        let from_listing = load_text(&Loader, "t.asm", &listing(&*program)).unwrap();
        assert_round_trips(&Loader, &*from_listing);
    }

    /// The first call makes errors countable, so that a program gets past its first.
    #[test]
    fn fusions_do_what_their_instructions_do(lines in prop::collection::vec(statement(), 1..8)) {
        let text = format!(
            "> global.b = file_exists('') | local.a = 2 | c = -3.5 | argument1 = 6
            > global.list[3] = 1
            {}
            .script second | push.v self.argument1 | ret.v",
            lines.join("\n")
        );
        agree(&*program(&text));
    }

    #[test]
    fn a_damaged_file_is_refused_or_runs(changes in changes()) {
        let file = changed(file_of(&*program(EVERYTHING)), changes);
        let files = MemoryFiles::single("data.win", file);
        if let Ok(program) = Loader.load(&Source::folder(&files), None) {
            agree(&*program);
            prop_assert!(listing(&*program).starts_with(".machine gmbc16"));
            // This may be refused too, but it must not panic.
            repacked(program.unpack().unwrap()).ok();
        }
    }

    #[test]
    fn damaged_text_is_refused_or_runs(changes in changes()) {
        let text = changed(listing(&*program(EVERYTHING)).into(), changes);
        let files = MemoryFiles::single("t.asm", text);
        if let Ok(program) = Loader.load(&Source::file(&files, "t.asm"), None) {
            agree(&*program);
        }
    }

    #[test]
    fn a_forged_save_is_refused_or_runs(changes in changes(), steps in 0..40_u64) {
        let mut session = program(EVERYTHING).start(&short());
        session.run(steps, None);

        // A save ends with a checksum, which the forgery has to get right.
        let save = session.save();
        let (contents, _) = save.split_last_chunk::<4>().unwrap();
        let mut forged = changed(contents.into(), changes);
        forged.extend(crc32fast::hash(&forged).to_le_bytes());

        if session.load(&forged).is_ok() {
            for _ in 0..3 {
                session.run(u64::MAX, None);
            }
            prop_assert!(session.view().summary().contains_key("instances"));
        }
    }
}
