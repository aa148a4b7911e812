//! Property tests, on generated programs and on damaged ones.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use scm_gta3::Loader;
use testkit::{assert_round_trips, assert_strategies_agree, seeded};
use vm_core::{Frontend, InputPlan, Options, Program};

use crate::{GAMES, bytes_of, compile, load_bytes, try_assemble, try_compile};

/// A little of everything that all five games have.
const SEED: &str = "VAR_INT flag n|VAR_FLOAT f|SCRIPT_NAME main|DECLARE_MISSION_FLAG flag
    START_NEW_SCRIPT s 3 1.5|LOAD_AND_LAUNCH_MISSION m.sc|REQUEST_MODEL 7
    WHILE n < 9|AND NOT IS_CHAR_DEAD n|GOSUB step|WAIT 0|ENDWHILE|TERMINATE_THIS_SCRIPT
    step: n = n + 1|f =# n|RETURN
    {|s:|LVAR_INT a|LVAR_FLOAT b|b *= f|TERMINATE_THIS_SCRIPT|}
    |#m.sc|MISSION_START|NOP|REPEAT 3 n|GOSUB step|ENDREPEAT|MISSION_END";

const VARIABLES: &[&str] = &[
    "a", "b", "c", "k", "row[0]", "row[1]", "row[i]", "row[j]", "mine[i]",
];
const LITERALS: &[&str] = &["0", "1", "-1", "3", "65537", "-2147483648"];
const RELATIONS: &[&str] = &["=", "<", ">", "<=", ">="];
/// Division is rarer than the rest, since it so often halts the program.
const OPERATORS: &[&str] = &["+", "-", "*", "+", "-", "*", "/"];
const CLEO_ARITHMETIC: &[&str] = &["BIT_AND", "BIT_OR", "INT_SUB", "INT_MUL", "MOD"];
/// Statements that some fusion looks for, or must not be misled by.
const IDIOMS: &[&str] = &[
    "i = 1",
    "row[i] = a|++ i",
    "-- i|b = row[i]",
    "BIT_AND a 3 i",
    "BIT_AND b 1 j",
    "WAIT 0",
    "GOSUB sub",
    "ANDOR 22",
    "f =# a|f *= 0.5|c =# f",
];
/// Pieces of text that are likely to break a source.
const DEBRIS: &[&str] = &[
    "|",
    "{",
    "}",
    "-",
    "\"",
    "/*",
    "[",
    "$",
    "é",
    "|ELSE|",
    "|SWITCH n|CASE 1|",
    "|BREAK|",
    "=",
    "@",
    ":",
];

/// Whatever a program does, every strategy must do the same, and its listing must give it back.
fn exercise(program: &dyn Program) {
    let options = Options::default().with_max_steps(500);
    assert_strategies_agree(program, &options, &testkit::plan("1 wasted"), 3);
    assert_round_trips(&Loader, program);
    assert!(!program.facts().is_empty());
}

fn variable() -> impl Strategy<Value = &'static str> {
    select(VARIABLES)
}

fn value() -> impl Strategy<Value = &'static str> {
    prop_oneof![3 => variable(), 2 => select(LITERALS)]
}

fn test() -> impl Strategy<Value = String> {
    let parts = (
        select(&["", "NOT "][..]),
        variable(),
        select(RELATIONS),
        value(),
    );
    parts.prop_map(|(not, left, relation, right)| format!("{not}{left} {relation} {right}"))
}

fn copy() -> impl Strategy<Value = String> {
    (variable(), value()).prop_map(|(target, source)| format!("{target} = {source}"))
}

/// Several updates of one variable in a row.
fn updates() -> impl Strategy<Value = String> {
    let steps = vec((select(OPERATORS), value()), 1..4);
    (variable(), steps).prop_map(|(target, steps)| {
        let mut lines = String::new();
        for (operator, source) in steps {
            lines += &format!("{target} {operator}= {source}|");
        }
        lines
    })
}

fn copy_and_update() -> impl Strategy<Value = String> {
    let parts = (variable(), value(), select(OPERATORS), value());
    parts.prop_map(|(target, left, operator, right)| {
        format!("{target} = {left}|{target} {operator}= {right}")
    })
}

fn cleo_arithmetic() -> impl Strategy<Value = String> {
    let parts = (select(CLEO_ARITHMETIC), value(), value(), variable());
    parts.prop_map(|(name, left, right, result)| format!("{name} {left} {right} {result}"))
}

/// A simple statement, or a construct with more statements inside it.
fn statement() -> impl Strategy<Value = String> {
    let idiom = select(IDIOMS).prop_map(String::from);
    let simple = prop_oneof![
        copy(),
        updates(),
        copy_and_update(),
        cleo_arithmetic(),
        idiom
    ];

    simple.prop_recursive(2, 12, 4, |inner| {
        let body = vec(inner, 0..4).prop_map(|lines| lines.join("|"));
        let condition = (vec(test(), 1..4), select(&["|AND ", "|OR "][..]))
            .prop_map(|(tests, connective)| tests.join(connective));

        let if_else = (condition, body.clone(), body.clone())
            .prop_map(|(condition, yes, no)| format!("IF {condition}|{yes}|ELSE|{no}|ENDIF"));
        let repeat = body
            .clone()
            .prop_map(|body| format!("REPEAT 2 j|{body}|ENDREPEAT"));
        let while_loop = body.prop_map(|body| format!("WHILE n < 3|{body}|++ n|ENDWHILE"));
        prop_oneof![if_else, repeat, while_loop]
    })
}

/// Small bytes are the likeliest to be commands and tags.
fn likely_byte() -> impl Strategy<Value = u8> {
    prop_oneof![0..8u8, 0..20u8, any::<u8>()]
}

/// Inserts pieces anywhere in a source, except just after the `#` that starts a file.
fn damage(source: &str, insertions: &[(Index, &str)]) -> String {
    let mut text = source.to_string();
    for (place, piece) in insertions {
        let mut offsets: Vec<usize> = text.char_indices().map(|(offset, _)| offset).collect();
        offsets.retain(|&offset| !text[..offset].ends_with('#'));
        text.insert_str(*place.get(&offsets), piece);
    }
    text
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_strategy_agrees_on_generated_programs(lines in vec(statement(), 1..12)) {
        let source = format!(
            "VAR_INT a b c row[3] i n|VAR_FLOAT f|{{|LVAR_INT k j mine[3]
             a = 5|b = -7|c = 11|k = 2|row[0] = 4|row[1] = 9
             {}|n = k|TERMINATE_THIS_SCRIPT|sub: a += b|c = 1|RETURN|}}",
            lines.join("|")
        );
        let options = Options::default().with_max_steps(3000);
        assert_strategies_agree(&*compile("sa", &source), &options, &InputPlan::default(), 20);
    }

    #[test]
    fn damaged_files_are_refused_or_round_trip(
        game in select(&GAMES[..]),
        changes in vec((any::<Index>(), any::<u8>()), 1..5),
    ) {
        let mut bytes = bytes_of(&*compile(game, SEED));
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        if let Ok(program) = load_bytes("a.scm", &bytes, Some(game)) {
            exercise(&*program);
        }
    }

    #[test]
    fn random_bytes_round_trip(game in select(&GAMES[..]), bytes in vec(likely_byte(), 1..60)) {
        if let Ok(program) = Loader.wrap(&bytes, Some(game)) {
            exercise(&*program);
        }
    }

    #[test]
    fn damaged_source_is_refused_or_round_trips(
        game in select(&GAMES[..]),
        insertions in vec((any::<Index>(), select(DEBRIS)), 1..4),
    ) {
        let listing = compile(game, SEED).listing(&Default::default()).unwrap();
        let compiled = try_compile(Some(game), &damage(SEED, &insertions));
        let assembled = try_assemble(game, &damage(&listing, &insertions));

        for program in [compiled, assembled] {
            match program {
                Ok(program) => exercise(&*program),
                Err(error) => prop_assert!(error.render(false).contains("error")),
            }
        }
    }
}
