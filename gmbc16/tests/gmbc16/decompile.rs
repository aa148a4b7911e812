//! The decompiler, and cross-references.

mod generate;
mod names;
mod properties;
mod xref;

use gmbc16::Loader;
use testkit::{load_text, output};
use vm_core::decompile::Decompilation;
use vm_core::lift::Stage;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{File, Frontend, ListingRequest, Program};

use crate::shorthand::{after, program, repacked};
use crate::text::{EVERYTHING, file_of};

/// A game with these directives, and with this GML as its only entry.
fn compiled(directives: &str, gml: &str) -> Box<dyn Program> {
    let text = format!(".machine gmbc16\n{directives}\n#define gml_Script_main\n{gml}");
    load_text(&Loader, "t.gml", &text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Decompiles a program, and checks that its folder builds into the same file.
#[track_caller]
pub fn round_trip(program: &dyn Program) -> Decompilation {
    let rebuilt = repacked(program.unpack_decompiled().unwrap());
    let rebuilt = rebuilt.unwrap_or_else(|error| panic!("{error}"));
    assert!(file_of(&*rebuilt) == file_of(program), "the bytes differ");
    program.decompile(&ListingRequest::default()).unwrap()
}

/// The GML of a program's last entry, without its heading or its blank lines.
#[track_caller]
fn gml_of(program: &dyn Program) -> String {
    // Loose instructions are followed by an implied event, which ends the game.
    let mut scripts = round_trip(program).scripts.into_iter();
    let script = scripts
        .rfind(|script| !script.name.ends_with("_Other_2"))
        .unwrap();
    assert_eq!(script.is_raised, !script.text.contains("asm {"));
    let lines = script.text.lines().filter(|line| !line.is_empty());
    lines.skip(1).collect::<Vec<_>>().join("\n")
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Checks that each line of GML comes back just as it was written.
#[track_caller]
fn assert_comes_back(directives: &str, lines: &str) {
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        assert_eq!(on_one_line(&gml_of(&*compiled(directives, line))), line);
    }
}

/// The instructions are as GameMaker's own compiler writes them in published games.
#[test]
fn instructions_become_the_statements_that_they_came_from() {
    let code = "
        pushi.e 0 | pop.v.i local.i
        :[top] | pushloc.v local.i | pushi.e 3 | cmp.i.v LT | bf [out]
        push.v self.hp | conv.v.b | bf [no] | pushglb.v global.on | conv.v.b | b [test]
        :[no] | push.e 0
        :[test] | bf [next]
        pushi.e -1 | pushloc.v local.i | conv.v.i | dup.i 1 | push.v [array]self.a
        push.d 0.5 | add.d.v | pop.i.v [array]self.a
        :[next] | push.v local.i | push.e 1 | add.i.v | pop.v.v local.i | b [top]
        :[out] | pushi.e -3 | pushenv [close]
        :[body] | push.v self.id | pop.v.v local.$$$$temp$$$$ | popenv <drop>
        push.v local.$$$$temp$$$$ | ret.v
        :[close] | popenv [body]";
    let expected = "\
for (var i = 0; i < 3; i++) {
    if (hp && global.on) {
        a[i] += 0.5;
    }
}
with (all) {
    return id;
}";
    assert_eq!(gml_of(&*program(code)), expected);
}

#[test]
fn expressions_have_only_the_brackets_that_they_need() {
    assert_comes_back(
        "",
        r#"
        a = b - c - d * e;
        a = b - (c - d) * -e;
        a = (b + c) mod 2 div d / (e * f);
        a = -(-b) + -1 - ~c;
        a = !(b < c) == d;
        a = (b & 1) == 0 && (c | d | e) != (f << 2);
        a = b && c && d;
        a = (b && c) && d;
        a = (b && c) || (d ^^ e);
        a = b ? c + 1 : (d ? 2 : 3);
        a = b++ + --c[d, e] + other.f.g++;
        a = 0.1 + b * (1 / 3) + c * (pi / 2) + 5000000000;
        a = "it's" + b + 'a "word"';
        a[b[0]].c[1, 2] -= (100005).d;
        a[| 0] = b[? "key"] + c[# 1, 2];
        a[@ 1] = view_xview + view_yview[1];
        a /= 2; a = a / 2; a |= b; a = a | b; a %= 3;
        var a = 1; a += 1; a = a + 1; a++; self.a = a;
        "#,
    );
    assert_comes_back(".game g studio2", r#"a = ["one\n", "a \"word\"", [b]];"#);
    assert_comes_back(".compiler short_circuit=false", "a = (b && c && d) || e;");
}

#[test]
fn every_way_out_of_every_block_comes_back() {
    assert_comes_back(
        "",
        "
        if (a) { b = 2; } else if (c) { } else { exit; }
        if (a) { } else { }
        while (a) { if (b) { continue; } if (c) { break; } }
        while (a < 9) { b = 2; a++; }
        do { if (a) { continue; } b = 2; } until (c);
        for (a = 0; a < 9; a += 2) { if (b) { continue; } c = 2; }
        for (; a; ) { if (b) { if (c) { continue; } d = 2; } e = 2; }
        repeat (a) { if (b) { break; } if (c) { continue; } return 2; }
        with (a) { with (b) { if (c) { break; } exit; } break; }
        with (a) { repeat (b) { switch (c) { case 1: continue; case 2: return d; default: exit; } } }
        switch (a) { case 1: case 2: b = 2; default: break; case 3: if (c) { break; } d = 2; break; }
        switch (a) { } switch (b) { default: } repeat (c) { } with (d) { }
        exit; while (a) { break; b = 2; }
        ",
    );
}

#[test]
fn var_stands_where_it_was_declared() {
    assert_comes_back(
        "",
        "
        var a = 2; if (b) { var c = a; a = c; }
        for (var i = 0; i < 2; i++) { a = i; } for (var i = 0; i < 3; i++) { b = i; }
        a = 2; var b; if (a) { b = 2; } else { b = 3; } a = b;
        var a; a[0] = 2;
        var early; var late = 2; early = late;
        ",
    );
}

#[test]
fn only_the_statement_that_gml_cannot_say_stays_as_assembly() {
    let code = "
        push.v self.a | conv.v.b | bf [end]
        pushi.e 6 | pushi.e 7 | mul.i.i | pop.v.i self.b
        pushi.e 2 | pop.v.i self.c";
    let expected = "\
if (a) {
    asm {
        pushi.e 6
        pushi.e 7
        mul.i.i
        pop.v.i self.b
    }
    c = 2;
}";
    assert_eq!(gml_of(&*program(code)), expected);
}

#[test]
fn a_jump_that_no_statement_makes_stays_as_assembly() {
    let code = "b [over] | pushi.e 2 | pop.v.i self.a | :[over] | pushi.e 3 | pop.v.i self.b";
    let expected = "asm { b [2] } a = 2; asm { :[2] } b = 3;";
    assert_eq!(on_one_line(&gml_of(&*program(code))), expected);
}

#[test]
fn a_game_with_every_directive_comes_back_from_its_folder_and_from_its_listing() {
    let game = program(EVERYTHING);
    let source = round_trip(&*game);

    let scripts = source.scripts.iter().map(|script| script.text.as_str());
    let text = source.preamble.clone() + &scripts.collect::<String>();
    let rebuilt = load_text(&Loader, "all.gml", &text).unwrap();
    assert_eq!(
        output(&mut *after(&*rebuilt, 5)),
        output(&mut *after(&*game, 5))
    );
}

#[test]
fn long_declarations_follow_the_code_and_still_build() {
    let mask = ".mask \"#.\"\n".repeat(100);
    let game = compiled(
        &format!(".game g studio2\n.sprite tall 2 100\n{mask}"),
        r#"sprite_index = tall; a = "one\n";"#,
    );
    let source = round_trip(&*game);
    let text = source.preamble.clone() + &source.scripts[0].text;

    let line_of = |wanted: &str| text.lines().position(|line| line == wanted).unwrap();
    assert_eq!(line_of("sprite_index = tall;"), 4);
    assert!(line_of("#assets") < line_of(".sprite tall 2 100"));
    for text in [text.clone(), text.replace('\n', "\r\n")] {
        let rebuilt = load_text(&Loader, "all.gml", &text).unwrap();
        assert!(file_of(&*rebuilt) == file_of(&*game), "{text}");
    }
}

#[test]
fn a_subject_that_is_dropped_is_not_taken_for_a_counter() {
    let drops_counters = |directives: &str, gml: &str| {
        let source = round_trip(&*compiled(directives, gml));
        source.preamble.contains("drop_counters=true")
    };

    let ways_out = [
        "repeat (a) { exit; }",
        "repeat (a) { return 2; }",
        "repeat (a) { repeat (b) { } exit; }",
        "with (a) { repeat (b) { exit; } }",
        "repeat (a) { switch (b) { case 1: return 2; } }",
        "repeat (a) { switch (1) { case 1: return 2; } }",
        "repeat (a) { switch (1) { default: b = 2; exit; } }",
        "repeat (a) { switch (1) { case 1: b = 2; } exit; }",
        "repeat (a) { switch (1) { case 1: switch (2) { case 2: exit; } } }",
        "switch (1) { case 1: repeat (a) { return 2; } }",
    ];
    for gml in ways_out {
        assert!(!drops_counters("", gml), "{gml}");
        assert!(drops_counters(".compiler drop_counters=true", gml), "{gml}");
    }

    let no_way_out = "repeat (a) { switch (1) { case 1: b = 2; } c = d; }";
    assert!(!drops_counters("", no_way_out));
}

#[test]
fn a_part_of_an_entrys_name_suggests_the_whole() {
    let request = ListingRequest::new(Some("script_MAIN"), false);
    let error = compiled("", "a = 2;").decompile(&request).unwrap_err();
    let message = error.to_string();
    assert!(
        message.contains("did you mean `gml_Script_main`?"),
        "{message}"
    );
}

fn edit(files: &mut [File], old: &str, new: &str) {
    let holds_it = |file: &&mut File| String::from_utf8_lossy(&file.bytes).contains(old);
    let mut sources = files.iter_mut().filter(|file| file.name.ends_with(".gml"));
    let file = sources.find(holds_it).unwrap();
    file.bytes = String::from_utf8_lossy(&file.bytes)
        .replace(old, new)
        .into();
}

#[test]
fn editing_the_gml_changes_the_game() {
    let text = "var total = 0; repeat (4) total += 10; show_debug_message(total);";
    let game = load_text(&Loader, "t.gml", text).unwrap();
    assert_eq!(output(&mut *after(&*game, 1)), ["40"]);

    let mut files = game.unpack_decompiled().unwrap();
    edit(&mut files, "+= 10", "+= 100000");
    let edited = repacked(files.clone()).unwrap();
    assert_eq!(output(&mut *after(&*edited, 1)), ["400000"]);

    let more =
        "var more = string_upper(\"new\"); global.said = more; show_debug_message(global.said);";
    edit(
        &mut files,
        "var total = 0;",
        &format!("{more} var total = 2;"),
    );
    let edited = repacked(files).unwrap();
    assert_eq!(output(&mut *after(&*edited, 1)), ["NEW", "400002"]);
}

#[test]
fn odd_names_make_safe_files_and_stay_text() {
    let code = r#"
        .code "../up" | push.s "\u{1b}[2J\n*/" | pop.v.s self.a
        .code "___up" | pushi.e 1 | pop.v.i self."b; game_end()"
        .code NUL | pushi.e 1 | pop.v.i self.while
        .code Twin | .code twin"#;
    let game = program(code);
    let files = game.unpack_decompiled().unwrap();
    let names: Vec<_> = files[2..].iter().map(|file| file.name.as_str()).collect();
    assert_eq!(
        names,
        [
            "___up.gml",
            "___up@1.gml",
            "NUL@2.gml",
            "Twin.gml",
            "twin@4.gml"
        ]
    );

    let source = round_trip(&*game);
    assert!(source.scripts[0].is_raised);
    assert!(!source.scripts[0].text.contains('\u{1b}'));
    assert!(!source.scripts[1].is_raised);
}

#[test]
fn a_local_with_an_impossible_slot_comes_back() {
    const FIRST_ROW: usize = 20;
    const ROW_BYTES: usize = 20;
    const SLOT: usize = 8;
    let mut file = file_of(&*compiled("", "var a = 2;"));
    let chunk = file.windows(4).position(|tag| tag == b"VARI").unwrap();
    let is_local = |row: &usize| file[row + 4..].starts_with(&(-7_i32).to_le_bytes());
    let rows = (chunk + FIRST_ROW..).step_by(ROW_BYTES);
    let row = rows.take(9).find(is_local).unwrap();
    file[row + SLOT + 2] = 1;

    let files = MemoryFiles::single("data.win", file);
    let game = Loader.load(&Source::folder(&files), None).unwrap();
    assert!(!round_trip(&*game).scripts[0].is_raised);
}

#[test]
fn long_chains_and_deep_nests_come_back() {
    let clauses: String = (0..2000)
        .map(|n| format!("if (a == {n}) b = {n}; else "))
        .collect();
    let tests = vec!["a"; 2000].join(" || ");
    let nest = "with (a) ".repeat(60);
    for gml in [
        clauses + "exit;",
        format!("b = {tests};"),
        nest + "return b;",
    ] {
        assert!(round_trip(&*compiled("", &gml)).scripts[0].is_raised);
    }
}

#[test]
fn the_lifted_form_can_be_shown() {
    let game = compiled("", "if (a > 2) global.b += 1;");
    let text = game
        .lifted(&ListingRequest::default(), Stage::Lifted)
        .unwrap();
    let expected = "gml_Script_main 0000 unless self.a > 2 goto 002c 0014 global.b += 1";
    assert_eq!(on_one_line(&text), expected);
}
