//! Each piece of GML against the instructions that GameMaker makes of its like in published games.

use super::compile;

/// The Create event's instructions, with `; ` between them.
fn code(text: &str) -> String {
    let program = compile(text).unwrap_or_else(|error| panic!("{error}"));
    let lines = program.lines().into_iter();
    let own = lines.filter(|line| line.script.contains("Create"));
    own.map(|line| line.text).collect::<Vec<_>>().join("; ")
}

fn assert_shapes(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let expected: Vec<_> = expected.split_whitespace().collect();
        assert_eq!(code(text), expected.join(" "), "{text}");
    }
}

#[test]
fn the_bytes_of_an_assignment() {
    let lines = compile("var a = 37").unwrap().lines();
    assert_eq!(lines[0].bytes, [0x25, 0x00, 0x0f, 0x84]);
    assert_eq!(lines[1].bytes[..4], [0xf9, 0xff, 0x25, 0x45]);
}

#[test]
fn constants_are_folded_and_take_their_smallest_form() {
    assert_shapes(&[
        ("a = 2 * 3 - 7", "pushi.e -1; pop.v.i self.a"),
        ("a = c_white", "push.i 16777215; pop.v.i self.a"),
        ("a = 1 / 4", "push.d 0.25; pop.v.d self.a"),
        ("a = 1 << 40", "push.l 1099511627776; pop.v.l self.a"),
        ("a = 'x' + chr(65)", "push.s \"xA\"@0; pop.v.s self.a"),
        (
            "a = b + 1 + 2",
            "push.v self.b; pushi.e 1; add.i.v; pushi.e 2; add.i.v; pop.v.v self.a",
        ),
    ]);
}

#[test]
fn operands_are_converted_for_their_operator() {
    assert_shapes(&[
        (
            "a = b / 2",
            "push.v self.b; pushi.e 2; conv.i.d; div.d.v; pop.v.v self.a",
        ),
        (
            "a /= 2",
            "push.v self.a; pushi.e 2; div.i.v; pop.v.v self.a",
        ),
        (
            "a = b & 1",
            "push.v self.b; conv.v.l; pushi.e 1; and.i.l; pop.v.l self.a",
        ),
        (
            "a = !b * 2",
            "push.v self.b; conv.v.b; not.b; conv.b.i; pushi.e 2; mul.i.i; pop.v.i self.a",
        ),
    ]);
}

#[test]
fn each_kind_of_variable_has_its_own_push() {
    assert_shapes(&[
        ("var l; l = l", "pushloc.v local.l; pop.v.v local.l"),
        (
            "var l; l++",
            "push.v local.l; push.e 1; add.i.v; pop.v.v local.l",
        ),
        ("x = global.g", "pushglb.v global.g; pop.v.v self.x"),
        ("other.x = room", "pushbltn.v self.room; pop.v.v other.x"),
        ("a = self", "push.v self.id; pop.v.v self.a"),
        (
            "a.b = 1",
            "pushi.e 1; push.v self.a; conv.v.i; pop.v.i [stacktop]self.b",
        ),
        (
            "a = view_xview",
            "pushi.e -1; push.l 0; conv.l.i; push.v [array]self.view_xview; pop.v.v self.a",
        ),
        (
            "a[1] += 2",
            "pushi.e -1; pushi.e 1; dup.i 1; push.v [array]self.a; pushi.e 2; add.i.v;
             pop.i.v [array]self.a",
        ),
    ]);
}

#[test]
fn control_flow() {
    assert_shapes(&[
        (
            "if (a && b) exit",
            "push.v self.a; conv.v.b; bf [2]; push.v self.b; conv.v.b; b [3]; push.e 0; bf [end];
             exit.i",
        ),
        (
            "repeat (3) {}",
            "pushi.e 3; dup.i 0; push.i 0; cmp.i.i LTE; bt [2]; push.i 1; sub.i.i; dup.i 0;
             conv.i.b; bt [1]; popz.i",
        ),
        (
            "with (other) return 1",
            "pushi.e -2; pushenv [2]; pushi.e 1; conv.i.v; pop.v.v local.$$$$temp$$$$;
             popenv <drop>; push.v local.$$$$temp$$$$; ret.v; popenv [1]",
        ),
        (
            "switch (a) { case 5: break }",
            "push.v self.a; dup.v 0; pushi.e 5; cmp.i.v EQ; bt [2]; b [3]; b [3]; popz.v",
        ),
    ]);
}

#[test]
fn settings_choose_among_the_releases_of_the_compiler() {
    let with = |option: &str, text: &str| {
        let head = ".machine gmbc16\n.object o\n.event create code=Create";
        code(&format!(
            "{head}\n.compiler {option}\n#define Create\n{text}"
        ))
    };
    let cases = [
        (
            "wide_updates",
            "a |= a",
            "conv.v.l; or.l.v",
            "conv.v.i; or.i.v",
        ),
        ("wide_complement", "a = ~a", "not.l", "not.i"),
        ("fold_calls", "a = chr(65)", "push.s", "call.i chr"),
        (
            "room_instances",
            "a = (100005).x",
            "[instance]5.x",
            "[stacktop]self.x",
        ),
        (
            "dotted_builtins",
            "a = o.score",
            "pushbltn.v score",
            "push.v score",
        ),
        (
            "drop_counters",
            "repeat 2 exit",
            "popz.i; exit.i",
            "bt [3]; exit.i",
        ),
    ];
    for (option, text, if_on, if_off) in cases {
        assert!(
            with(&format!("{option}=true"), text).contains(if_on),
            "{option}"
        );
        assert!(
            with(&format!("{option}=false"), text).contains(if_off),
            "{option}"
        );
    }
}

#[test]
fn a_game_may_evaluate_both_sides() {
    let text = ".machine gmbc16\n.compiler short_circuit=false\n.object o\n\
                .event create code=Create\n#define Create\na = a || b";
    let expected = "push.v self.a; conv.v.b; push.v self.b; conv.v.b; or.b.b; pop.v.b self.a";
    assert_eq!(code(text), expected);
}
