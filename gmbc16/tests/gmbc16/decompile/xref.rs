//! Who reads, writes and calls what.

use vm_core::Program;

use crate::shorthand::program;

const GAME: &str = "
    .script heal
    push.v global.hp | pushi.e 1 | add.i.v | pop.v.v global.hp
    .script idle
    .object obj_hero
    .event create
    > hp = 3 | local.hp = 4 | global.hp[1] = 5 | heal() | script_execute(@heal)
    pushglb.v global.hp | dup.v 3";

/// Each use as its kind and its text, which must be that of the listing at its offset.
fn uses(game: &dyn Program, name: &str) -> Vec<String> {
    let lines = game.lines();
    let mut found = Vec::new();
    for used in game.uses(name).unwrap() {
        let is_its_line =
            |line: &&vm_core::Line| line.script == used.script && line.at.offset == used.offset;
        assert_eq!(lines.iter().find(is_its_line).unwrap().text, used.text);
        found.push(format!("{} {}", used.kind.name(), used.text));
    }
    found
}

#[test]
fn a_variable_is_found_by_its_scope_even_in_code_that_cannot_be_lifted() {
    let game = program(GAME);
    let global = [
        "read push.v global.hp",
        "write pop.v.v global.hp",
        "write pop.v.v [array]global.hp",
        "read pushglb.v global.hp",
    ];
    assert_eq!(uses(&*game, "global.hp"), global);
    assert_eq!(uses(&*game, "global.hp[1]"), global);
    assert_eq!(uses(&*game, "local.hp"), ["write pop.v.v local.hp"]);
    for name in ["self.hp", "obj_hero.hp", "100001.hp"] {
        assert_eq!(uses(&*game, name), ["write pop.v.v self.hp"]);
    }
    assert_eq!(uses(&*game, "hp").len(), 6);
}

#[test]
fn a_script_is_found_where_it_is_called_by_name_or_by_number() {
    let game = program(GAME);
    let calls = [
        "call call.i heal(argc=0)",
        "call call.i script_execute(argc=1)",
    ];
    assert_eq!(uses(&*game, "heal"), calls);
    assert_eq!(uses(&*game, "gml_Script_heal"), calls);
    assert_eq!(uses(&*game, "script_execute"), calls[1..]);
    assert!(uses(&*game, "idle").is_empty());
    assert!(uses(&*game, "game_end").is_empty());
}

#[test]
fn an_unknown_name_gets_a_suggestion() {
    let error = program(GAME).uses("global.hq").unwrap_err().render(false);
    assert!(error.contains("`global.hp`"), "{error}");
}
