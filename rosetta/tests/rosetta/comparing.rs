//! What a comparison measures, and what it blames.

use std::rc::Rc;

use rosetta::{Quirk, Run, Target};
use vm_core::{InputPlan, Options, Program};

use crate::{compile, parse, programs};

fn runs(text: &str) -> Vec<Run> {
    parse(text)
        .compare()
        .machines
        .into_iter()
        .map(|report| report.run.unwrap())
        .collect()
}

/// Each machine's causes, as a quirk, a source line and a line of output.
fn blamed(text: &str) -> Vec<Vec<(Option<Quirk>, u32, usize)>> {
    let causes = |run: &Run| {
        run.causes
            .iter()
            .map(|cause| (cause.quirk, cause.line.unwrap(), cause.output_line))
            .collect()
    };
    runs(text).iter().map(causes).collect()
}

fn sample(name: &str) -> String {
    programs("samples/rosetta")
        .into_iter()
        .find(|(own, _)| own == name)
        .unwrap()
        .1
}

#[test]
fn figures_match_a_count_from_the_encodings() {
    let figures = |run: &Run| {
        (
            run.bytes,
            run.instructions,
            run.executed,
            run.operand_bytes,
            run.deepest_stack,
        )
    };
    let measured: Vec<_> = runs("var a\nscript main { a = 2 + a * 3 }")
        .iter()
        .map(figures)
        .collect();
    // expression: opcode, result, three pushes of 3, two operators and an end; then stop.
    assert_eq!(measured[0], (15 + 1, 2, 2, 14, 3));
    // pushByte, pushWordVar, pushByte, mul, add, writeWordVar, stop.
    assert_eq!(measured[1], (2 + 3 + 2 + 1 + 1 + 3 + 1, 7, 7, 6, 3));
    // a = 0 in 2; the statement in 6; the end in 3, and the 9 of the script that it calls.
    assert_eq!(measured[2], (12 + 32 + 16 + 48, 20, 20, 88, 3));
    // t = 2; u = a; u *= 3; t += u; a = t; and the end.
    // The six jumps over the header run too.
    assert_eq!(measured[3], (7 + 8 + 7 + 8 + 8 + 2, 6, 6 + 6, 28, 0));
}

#[test]
fn each_sample_that_differs_has_the_cause_that_it_was_written_for() {
    use Quirk::*;
    let one = |quirk, line, output| vec![(Some(quirk), line, output)];
    assert_eq!(
        blamed(&sample("overflow")),
        [one(Wraps, 7, 2), one(Wraps, 7, 2), vec![], one(Wraps, 7, 2)]
    );
    assert_eq!(
        blamed(&sample("sixteen-bits")),
        [
            one(ShortComparisons, 8, 2),
            one(ShortElements, 13, 3),
            vec![],
            vec![]
        ]
    );
    assert_eq!(
        blamed(&sample("who-goes-first")),
        [
            one(StartsAtOnce, 8, 1),
            one(StartsAtOnce, 8, 1),
            vec![],
            one(NewestFirst, 3, 2)
        ]
    );
    assert_eq!(
        blamed(&sample("short-circuit")),
        [vec![], one(BothSides, 11, 1), vec![], one(BothSides, 11, 1)]
    );
}

#[test]
fn an_overflow_that_changes_nothing_is_not_blamed() {
    let text = "var big = 2000000000\nscript main {\nvar unused = big + big\n\
        print big + big - big\nprint big * 2\n}";
    assert_eq!(blamed(text)[3], [(Some(Quirk::Wraps), 5, 2)]);
}

#[test]
fn gamemaker_has_differences_of_its_own() {
    let text = "proc say(n) { print n\nreturn n }\nproc both(a, b) { }\nscript main {\n\
        both(say(1), say(2))\nprint 94906267 * 94906267 }";
    assert_eq!(
        blamed(text)[2],
        [(Some(Quirk::LastFirst), 5, 1), (Some(Quirk::Rounds), 6, 3)]
    );
}

#[test]
fn a_halt_is_told_in_the_machines_own_words() {
    let text = "proc down(n) {\nif n { down(n - 1) }\n}\nscript main { down(10)\nprint \"back\" }";
    assert_eq!(blamed(text), [vec![], vec![], vec![], vec![(None, 2, 1)]]);
    assert!(runs(text)[3].causes[0].finding.contains("GOSUB"));
}

#[test]
fn an_unchecked_index_is_not_hidden() {
    let comparison =
        parse("var a[2]\nvar next = 7\nscript main {\nvar i = 2\nprint a[i] }").compare();
    let v5 = comparison.machines[0].run.as_ref().unwrap();
    assert_eq!(
        (comparison.parting(), &v5.transcript.lines[..]),
        (Some(0), &["7".to_owned()][..])
    );
    assert_eq!(
        (v5.causes[0].line, &*v5.causes[0].finding),
        (Some(5), "`a` has elements 0 to 1, and no element 2")
    );
}

#[test]
fn a_bad_index_is_traced_to_the_rule_that_reached_it() {
    let runs =
        runs("var a[2]\nscript main {\nvar i = 0\nprint i > 0 and a[i - 1]\nprint 65536 * 65536 }");
    assert_eq!(runs[1].causes[0].quirk, Some(Quirk::BothSides));
    assert!(
        runs[3].causes[0].effect.ends_with(Quirk::BothSides.rule()),
        "{:?}",
        runs[3].causes
    );
}

#[test]
fn a_program_that_never_ends_is_compared_as_far_as_it_ran() {
    let comparison = parse("script main { while 1 { print 1 } }").compare();
    assert!(comparison.agree() && comparison.verdict().contains("as far as"));
}

#[test]
fn v6_cuts_a_delay_to_16_bits() {
    let text = |time| {
        format!(
            "script other {{ wait 20000 ms\nprint 1 }}\nscript main {{ start other\n\
             var t = {time}\nwait t ms\nprint 2 }}"
        )
    };
    let module = parse(&text(1_093_000));
    let mut session = testkit::run(&compile(&module, Target::Scumm6), &Options::default(), 700);
    assert_eq!(testkit::output(&mut *session), ["2", "1"]);
    assert_eq!(
        module.evaluate_with(Target::Scumm6.quirks()).lines,
        ["2", "1"]
    );
    assert_eq!(blamed(&text(-100))[1], [(Some(Quirk::ShortDelays), 5, 1)]);
}

#[test]
fn some_lines_alone() {
    let text = parse("var n\nscript main {\n  n = 7\n}")
        .compare()
        .translations(80, 3..=3);
    let words: Vec<_> = text
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    assert!(words[1].starts_with("-- 3 | n = 7 --"));
    assert_eq!(
        words[2..],
        [
            "move n, 7 pushByte 7 pushi.e 7 SET_VAR_INT $n 7",
            "writeWordVar n pop.v.i global.n"
        ]
    );
}

#[test]
fn a_refusal_leaves_the_other_machines_in() {
    let json = parse("var a[300]\nscript main { print a[299] }")
        .compare()
        .json();
    assert_eq!(
        (&json["agree"], &json["machines"][3]["status"]),
        (&false.into(), &"refused".into())
    );
    assert_eq!(
        (
            &json["machines"][0]["machine"],
            &json["machines"][0]["output"][0]
        ),
        (&"scumm5".into(), &"0".into())
    );
}

#[test]
fn text_from_a_program_stays_text() {
    let comparison = parse("script main { print \"<script>\" // \x1b[2J\n}").compare();
    assert!(comparison.html().contains("&lt;script&gt;") && !comparison.html().contains("<script"));
    assert!(!comparison.text(80, true).contains('\x1b'));
}

#[test]
fn the_debugger_knows_the_lines_and_names_of_the_source() {
    let text = "var total = 5\nproc add(amount) {\nvar doubled = amount * 2\n\
        total = total + doubled\n}\nscript main {\nvar count = 21\nwait\nadd(count)\n}\n\
        var list = [4, 9]";
    for target in Target::ALL {
        let program = Rc::new(compile(&parse(text), target));
        let mut console = program
            .start(&Options::default())
            .debug(program, InputPlan::default());
        let mut command = |line: &str| {
            let reply = console.command(line, &mut || false);
            assert!(!reply.refused, "{target:?}: {line}: {}", reply.text);
            reply.text
        };
        for (line, name, value) in [
            (9, "count", "21"),
            (3, "list[1]", "9"),
            (4, "doubled", "42"),
        ] {
            command(&format!("break test.ros:{line}"));
            assert!(
                command("continue").contains(text.lines().nth(line - 1).unwrap()),
                "{target:?}"
            );
            assert_eq!(
                command(&format!("print {name}")).trim(),
                format!("{name} = {value}"),
                "{target:?}"
            );
        }
        let listed = console.variables();
        for (name, value) in [("total", "5"), ("amount", "21")] {
            assert!(
                listed.contains(&(name.into(), value.into())),
                "{target:?}: {listed:?}"
            );
        }
    }
}
