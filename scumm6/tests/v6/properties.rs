//! What must hold for any program, however it was made.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use scumm6::Loader;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, InputPlan, ListingRequest, Options, Program};

use crate::probes::of_bytes;

fn assert_runs_alike(program: &dyn Program) {
    let options = Options::default().with_max_steps(2000);
    testkit::assert_strategies_agree(program, &options, &InputPlan::default(), 2);
}

fn number() -> impl Strategy<Value = String> {
    prop_oneof![4 => -2..6i16, 1 => any::<i16>(), 1 => select(&[255, i16::MIN, i16::MAX][..])]
        .prop_map(|number| number.to_string())
}

/// Every kind of variable, one that is out of range too.
fn variable() -> impl Strategy<Value = String> {
    select(
        &[
            "g200", "g201", "g202", "g300", "l0", "l1", "l0", "l1", "b3", "g900",
        ][..],
    )
    .prop_map(String::from)
}

fn array() -> impl Strategy<Value = &'static str> {
    select(&["g210", "g211", "g212"][..])
}

/// Code that leaves one value.
fn expression() -> impl Strategy<Value = String> {
    let operators = "add add sub sub mul mul div band band bor land lor eq neq lt le gt ge";
    let leaf = prop_oneof![number(), variable()].prop_map(|value| format!("push {value}"));
    leaf.prop_recursive(4, 12, 2, move |inner| {
        let operator = select(operators.split(' ').collect::<Vec<_>>());
        prop_oneof![
            12 => (inner.clone(), inner.clone(), operator.clone())
                .prop_map(|(left, right, op)| format!("{left} | {right} | {op}")),
            1 => (inner.clone(), operator).prop_map(|(value, op)| format!("{value} | dup | {op}")),
            1 => (inner.clone(), inner.clone()).prop_map(|(left, right)| {
                format!("{left} | dup | {right} | div | {right} | mul | sub")
            }),
            1 => (inner.clone(), select(&["not", "abs"][..]))
                .prop_map(|(value, op)| format!("{value} | {op}")),
            2 => (inner.clone(), array())
                .prop_map(|(at, array)| format!("{at} | push 7 | band | wordArrayRead {array}")),
            1 => inner.prop_map(|at| {
                format!("push l0, 1 | band | {at} | push 3 | band | wordArrayIndexedRead g212")
            }),
        ]
    })
}

const LABELS: usize = 12;

fn statement() -> impl Strategy<Value = String> {
    let branch = || select(&["if", "ifNot"][..]);
    let join = select(&["land", "lor"][..]);

    prop_oneof![
        8 => (expression(), variable()).prop_map(|(value, to)| format!("{value} | store {to}")),
        3 => (select(&["inc", "dec"][..]), variable())
            .prop_map(|(step, var)| format!("{step} {var}")),
        4 => (expression(), branch(), 0..LABELS)
            .prop_map(|(value, branch, to)| format!("{value} | {branch} s{to}")),
        2 => (expression(), expression(), array()).prop_map(|(at, value, array)| {
            format!("{at} | push 7 | band | {value} | wordArrayWrite {array}")
        }),
        1 => (variable(), expression(), array())
            .prop_map(|(at, value, array)| format!("push {at} | {value} | wordArrayWrite {array}")),
        1 => (expression(), expression()).prop_map(|(first, second)| {
            format!("push 2 | {first} | {second} | push 2 | startScriptQuick")
        }),
        2 => expression(),
        1 => (expression(), variable())
            .prop_map(|(value, to)| format!("{value} | sub | store {to}")),
        1 => (expression(), 0..LABELS)
            .prop_map(|(case, to)| format!("dup | {case} | lt | ifNot s{to}")),
        1 => (expression(), 0..LABELS).prop_map(|(limit, to)| format!("{limit} | ge | if s{to}")),
        1 => (variable(), variable()).prop_map(|(waiting, argument)| {
            format!("push {waiting}, 2, 2, [{argument}] | startScript")
        }),
        2 => (vec(variable(), 4), join, branch(), 0..LABELS).prop_map(|(vars, join, branch, to)| {
            let first = vars[..2].join(", ");
            let second = vars[2..].join(", ");
            format!("push {first} | lt | push {second} | neq | {join} | {branch} s{to}")
        }),
        1 => (0..LABELS).prop_map(|to| format!("jump s{to}")),
        1 => Just("breakHere".to_owned()),
    ]
}

/// Any instruction, after enough small arguments to get it past its pops.
fn instruction() -> impl Strategy<Value = Vec<u8>> {
    let examples: Vec<_> = Loader
        .opcodes(None)
        .into_iter()
        .map(|opcode| opcode.example)
        .collect();
    let argument = prop_oneof![6 => 0..4i16, 2 => 99..125i16, 1 => any::<i16>()];
    (vec(argument, 8), select(examples)).prop_map(|(arguments, example)| {
        let pushes = arguments
            .into_iter()
            .flat_map(|value| [[0x01].as_slice(), &value.to_le_bytes()].concat());
        pushes.chain(example).collect()
    })
}

proptest! {
    #![proptest_config(testkit::seeded(150))]

    #[test]
    fn fusions_do_what_their_instructions_do(statements in vec(statement(), LABELS)) {
        let mut body = String::new();
        for (label, code) in statements.iter().enumerate() {
            body += &format!("s{label}: {code} | ");
        }

        assert_runs_alike(&*crate::script(&format!(
            "push 7 | dim.words g210 | push 7 | dim.string g211 | push 1, 3 | dim2.words g212
            | push 9, 1, 3, 5, -7, 2, 4 | store l0 | store l1
            | store g200 | store g201 | store g300 | {body} stop
            | .script 2 | push l0, l1 | sub | store g202 | stop"
        )));
    }

    #[test]
    fn any_bytes_run_fold_and_round_trip(code in vec(any::<u8>(), 0..60)) {
        let program = of_bytes([code]);
        assert_runs_alike(&*program);
        program.listing(&ListingRequest::new(None, true)).unwrap();
        testkit::assert_round_trips(&Loader, &*program);
    }

    #[test]
    fn any_instruction_takes_any_arguments(code in vec(instruction(), 1..12)) {
        // A halt ends the game, so each instruction gets a game of its own.
        for code in code {
            let program = Loader.wrap(&code, None).unwrap();
            testkit::run(&*program, &Options::default().with_max_steps(2000), 1);
        }
    }

    #[test]
    fn a_damaged_game_is_refused_or_runs(
        changes in vec((any::<bool>(), any::<usize>(), any::<u8>()), 1..8),
    ) {
        let sample = testkit::repository().join("samples/scumm6/objects.asm");
        let mut files = testkit::load(&Loader, &sample, None).unwrap().container().into_files();
        for (in_index, place, byte) in changes {
            let bytes = &mut files[usize::from(!in_index)].bytes;
            let place = place % bytes.len();
            bytes[place] = byte;
        }
        let files: MemoryFiles = files.into_iter().collect();
        if let Ok(program) = Loader.load(&Source::folder(&files), None) {
            testkit::run(&*program, &Options::default().with_max_steps(2000), 1);
        }
    }
}
