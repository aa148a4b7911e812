//! Properties that hold for any bytes, any text and any program.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use scumm5::Loader;
use testkit::{assert_round_trips, assert_strategies_agree, load_text, seeded};
use vm_core::source::Source;
use vm_core::{Frontend, InputPlan, Options, Program};

use crate::container::{folder, game};

fn assert_agree(program: &dyn Program, strict: bool) {
    let options = Options::default().with_max_steps(2000).with_strict(strict);
    assert_strategies_agree(program, &options, &InputPlan::default(), 2);
}

/// The bytes, with some replaced.
fn mutated(mut bytes: Vec<u8>, changes: &[(Index, u8)]) -> Vec<u8> {
    for (at, byte) in changes {
        *at.get_mut(&mut bytes) = *byte;
    }
    bytes
}

/// Few variables, so that instructions meet; some are bits, indexed, or out of range.
fn variable() -> impl Strategy<Value = String> {
    let common = select(&["g100", "g101", "l0", "l1"][..]);
    let rare = select(
        &[
            "b3",
            "g100[1]",
            "g100[l0]",
            "l0[g101]",
            "b0[l1]",
            "g900",
            "l30",
            "g100[g900]",
            "l1[l1]",
            "g37",
        ][..],
    );
    prop_oneof![4 => common, 1 => rare].prop_map(str::to_owned)
}

fn value() -> impl Strategy<Value = String> {
    prop_oneof![
        variable(),
        select(&[0, 1, 2, -1, 7, 256, 32767, -32768][..]).prop_map(|number| number.to_string())
    ]
}

fn formula() -> impl Strategy<Value = String> {
    let call = value().prop_map(|argument| format!("{{startScript 2, [{argument}]}}"));
    let leaf = prop_oneof![15 => value(), 1 => call];

    leaf.prop_recursive(4, 12, 2, |inner| {
        let sign = select(&["+", "+", "-", "-", "*", "*", "/"][..]);
        (inner.clone(), sign, inner)
            .prop_map(|(left, sign, right)| format!("({left} {sign} {right})"))
    })
}

const LINES: usize = 16;

fn instruction() -> impl Strategy<Value = String> {
    let update = select(
        &[
            "move", "move", "add", "add", "subtract", "multiply", "divide", "and", "or",
        ][..],
    );
    let sign = select(&["==", "!=", "<", "<=", ">", ">="][..]);
    let step = select(&["increment", "decrement"][..]);
    let keyword = select(&["if", "unless"][..]);

    prop_oneof![
        8 => (update, variable(), value())
            .prop_map(|(op, to, value)| format!("{op} {to}, {value}")),
        2 => (step, variable()).prop_map(|(op, to)| format!("{op} {to}")),
        3 => (variable(), formula())
            .prop_map(|(to, formula)| format!("expression {to}, {formula}")),
        3 => (variable(), sign, value(), 0..LINES)
            .prop_map(|(left, sign, right, to)| format!("if {left} {sign} {right} goto x{to}")),
        1 => (keyword, variable(), 0..LINES)
            .prop_map(|(keyword, tested, to)| format!("{keyword} {tested} goto x{to}")),
        1 => (0..LINES).prop_map(|to| format!("jump x{to}")),
        1 => value().prop_map(|value| format!("startScript 2, [{value}]")),
        1 => Just("breakHere".to_owned()),
    ]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn fusing_changes_no_result(lines in vec(instruction(), LINES), strict: bool) {
        let mut body = String::new();
        for (label, line) in lines.iter().enumerate() {
            body += &format!("x{label}: {line}\n");
        }

        let text = format!(
            ".script 1\nsetVarRange g100, [3, 1]\nsetVarRange l0, [2, 5]\n\
             {body}move g102, l0\nmove g103, l1\nstop\n\
             .script 2\nexpression result, l0 + g100\nstop"
        );
        assert_agree(&*load_text(&Loader, "a.asm", &text).unwrap(), strict);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_bytes_run_and_round_trip(code in vec(any::<u8>(), 0..60)) {
        let program = Loader.wrap(&code, None).unwrap();
        assert_agree(&*program, false);
        assert_round_trips(&Loader, &*program);
    }

    #[test]
    fn damaged_instructions_run_and_round_trip(
        rows in vec(any::<Index>(), 1..12),
        changes in vec(any::<(Index, u8)>(), 0..3),
    ) {
        let opcodes = Loader.opcodes(None);
        let code = rows.iter().flat_map(|row| row.get(&opcodes).example.clone()).collect();
        let program = Loader.wrap(&mutated(code, &changes), None).unwrap();
        assert_agree(&*program, false);
        assert_round_trips(&Loader, &*program);
    }

    #[test]
    fn damaged_files_are_refused_or_run(
        in_index: bool,
        changes in vec(any::<(Index, u8)>(), 1..30),
    ) {
        let [mut index, mut data] = game();
        let damaged = if in_index { &mut index } else { &mut data };
        *damaged = mutated(std::mem::take(damaged), &changes);

        let files = folder(&[("a.000", &index), ("a.001", &data)]);
        match Loader.load(&Source::folder(&files), None) {
            Err(error) => prop_assert!(error.to_string().starts_with("a.00")),
            Ok(program) => {
                assert_agree(&*program, false);
                if program.unpack().is_ok() {
                    assert_round_trips(&Loader, &*program);
                }
            }
        }
    }

    #[test]
    fn damaged_text_is_refused_at_a_line_or_assembles(changes in vec(any::<(Index, u8)>(), 1..4)) {
        let text = ".const A = 'a' + 1\n.var v = g100\n\
                    .room 1\n.object 20, \"x\"\n.verb 1\n.local n\n\
                    x: expression v[n], (A - {getActorX result, 1}) * 2\n\
                    print 1, at(1, n), \"\\x41{int v}\\n\"\n\
                    setClass 20, [1, n]\nif n >= A goto x\n";
        let text = String::from_utf8_lossy(&mutated(text.into(), &changes)).replace('\0', " ");
        match load_text(&Loader, "a.asm", &text) {
            Err(error) => {
                let place = &error.to_string()["a.asm:".len()..];
                prop_assert!(place.starts_with(char::is_numeric), "{error}");
            }
            Ok(program) => assert_round_trips(&Loader, &*program),
        }
    }
}
