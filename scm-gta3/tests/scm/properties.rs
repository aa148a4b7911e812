//! Generated programs, and damaged ones.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use scm_gta3::Loader;
use testkit::{assert_round_trips, assert_strategies_agree, seeded};
use vm_core::{Frontend, InputPlan, Options, Program};

use crate::{GAMES, bytes_of, compile, load_bytes, try_assemble, try_compile};

/// A little of everything that all five games have.
const SEED: &str = "VAR_INT flag n|VAR_FLOAT f|SCRIPT_NAME main|DECLARE_MISSION_FLAG flag|START_NEW_SCRIPT s 3 1.5
    LOAD_AND_LAUNCH_MISSION m.sc|REQUEST_MODEL 7|WHILE n < 9|AND NOT IS_CHAR_DEAD n|GOSUB step|WAIT 0|ENDWHILE
    TERMINATE_THIS_SCRIPT|step: n = n + 1|f =# n|RETURN|{|s:|LVAR_INT a|LVAR_FLOAT b|b *= f|TERMINATE_THIS_SCRIPT|}
    |#m.sc|MISSION_START|NOP|REPEAT 3 n|GOSUB step|ENDREPEAT|MISSION_END";

fn exercise(program: &dyn Program) {
    let options = Options::default().with_max_steps(500);
    assert_strategies_agree(program, &options, &testkit::plan("1 wasted"), 3);
    assert_round_trips(&Loader, program);
    assert!(!program.facts().is_empty());
}

fn statement() -> impl Strategy<Value = String> {
    let variable = || {
        select(
            &[
                "a", "b", "c", "k", "row[0]", "row[1]", "row[i]", "row[j]", "mine[i]",
            ][..],
        )
    };
    let value = move || prop_oneof![3 => variable(), 2 => select(&["0", "1", "-1", "3", "65537", "-2147483648"][..])];
    let test = move || {
        (
            select(&["", "NOT "][..]),
            variable(),
            select(&["=", "<", ">", "<=", ">="][..]),
            value(),
        )
            .prop_map(|(not, a, relation, b)| format!("{not}{a} {relation} {b}"))
    };
    let operator = || select(&["+", "-", "*", "+", "-", "*", "/"][..]);
    let simple = prop_oneof![
        (variable(), value()).prop_map(|(a, b)| format!("{a} = {b}")),
        (variable(), vec((operator(), value()), 1..4)).prop_map(|(a, steps)| steps
            .iter()
            .map(|(op, b)| format!("{a} {op}= {b}|"))
            .collect()),
        (variable(), value(), operator(), value())
            .prop_map(|(a, b, op, c)| format!("{a} = {b}|{a} {op}= {c}")),
        (
            select(&["BIT_AND", "BIT_OR", "INT_SUB", "INT_MUL", "MOD"][..]),
            value(),
            value(),
            variable()
        )
            .prop_map(|(name, a, b, c)| format!("{name} {a} {b} {c}")),
        select(
            &[
                "i = 1",
                "row[i] = a|++ i",
                "-- i|b = row[i]",
                "BIT_AND a 3 i",
                "BIT_AND b 1 j",
                "WAIT 0",
                "GOSUB sub",
                "ANDOR 22",
                "f =# a|f *= 0.5|c =# f"
            ][..]
        )
        .prop_map(String::from),
    ];
    simple.prop_recursive(2, 12, 4, move |inner| {
        let body = vec(inner, 0..4).prop_map(|lines| lines.join("|"));
        prop_oneof![
            (
                vec(test(), 1..4),
                select(&["|AND ", "|OR "][..]),
                body.clone(),
                body.clone()
            )
                .prop_map(|(tests, joiner, yes, no)| format!(
                    "IF {}|{yes}|ELSE|{no}|ENDIF",
                    tests.join(joiner)
                )),
            body.clone()
                .prop_map(|body| format!("REPEAT 2 j|{body}|ENDREPEAT")),
            body.prop_map(|body| format!("WHILE n < 3|{body}|++ n|ENDWHILE")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_strategy_agrees_on_generated_programs(lines in vec(statement(), 1..12)) {
        let source = format!(
            "VAR_INT a b c row[3] i n|VAR_FLOAT f|{{|LVAR_INT k j mine[3]|a = 5|b = -7|c = 11|k = 2|row[0] = 4|row[1] = 9
             {}|n = k|TERMINATE_THIS_SCRIPT|sub: a += b|c = 1|RETURN|}}",
            lines.join("|")
        );
        let options = Options::default().with_max_steps(3000);
        assert_strategies_agree(&*compile("sa", &source), &options, &InputPlan::default(), 20);
    }

    #[test]
    fn damaged_files_are_refused_or_round_trip(game in select(&GAMES[..]), changes in vec((any::<Index>(), any::<u8>()), 1..5)) {
        let mut bytes = bytes_of(&*compile(game, SEED));
        for (at, byte) in changes {
            *at.get_mut(&mut bytes) = byte;
        }
        if let Ok(program) = load_bytes("a.scm", &bytes, Some(game)) {
            exercise(&*program);
        }
    }

    #[test]
    fn random_bytes_round_trip(game in select(&GAMES[..]), bytes in vec(prop_oneof![0..8u8, 0..20u8, any::<u8>()], 1..60)) {
        if let Ok(program) = Loader.wrap(&bytes, Some(game)) {
            exercise(&*program);
        }
    }

    #[test]
    fn damaged_source_is_refused_or_round_trips(
        game in select(&GAMES[..]),
        changes in vec((any::<Index>(), select(&["|", "{", "}", "-", "\"", "/*", "[", "$", "é", "|ELSE|", "|SWITCH n|CASE 1|", "|BREAK|", "=", "@", ":"][..])), 1..4),
    ) {
        let damage = |text: &str| changes.iter().fold(text.to_string(), |mut text, (at, piece)| {
            let places: Vec<_> = text.char_indices().map(|(at, _)| at).filter(|&at| !text[..at].ends_with('#')).collect();
            text.insert_str(*at.get(&places), piece);
            text
        });
        let listing = compile(game, SEED).listing(&Default::default()).unwrap();
        for program in [try_compile(Some(game), &damage(SEED)), try_assemble(game, &damage(&listing))] {
            match program {
                Ok(program) => exercise(&*program),
                Err(error) => prop_assert!(error.render(false).contains("error")),
            }
        }
    }
}
