//! What every opcode pops and pushes.
//!
//! Each row of `stack_effects.tsv` is a script, with `|` between its lines, and what ScummVM had
//! left on the stack after it. The rows of one game run in order, above two markers, so a pop too
//! many or too few shows. The `bare` games go through `mini-game`; `room` needs a room, which that
//! cannot make.

use std::collections::BTreeSet;
use std::fmt::Write;

use scumm6::Loader;
use serde_json::{Map, Value};
use testkit::scummvm::Recording;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{File, Frontend, InputPlan, Options, Picture, Program};

use crate::probes::mini_game;

const GAMES: [&str; 3] = ["bare 1", "bare 2", "room"];
const MARKER: i64 = 7777;
/// Each row's script is this one or a later one, and its three values go in globals from here up.
const FIRST_SCRIPT: usize = 3;
const FIRST_GLOBAL: usize = 200;
const FRAMES_A_ROW: u32 = 2;

/// ScummVM waits for a key at the first two, and gives up at the next three. The rest are in
/// `programs`.
const CANNOT_BE_ASKED: [&str; 7] = [
    "printSystem.text",
    "system.pause",
    "resource.clearHeap",
    "room.saveString",
    "room.loadString",
    "system.restart",
    "system.quit",
];

const STAGE: &str = r#"
.room 1
.cycle 1, 4, 10
.box 0, 16, 319, 16, 319, 140, 0, 140
.object 100, "crate"
.area 40, 48, 16, 8
.stand 48, 64, east
.image "tile.png"
.verb 1
    stopObject
.object 101, "key"
.room 2
.object 102, "visitor"
"#;

/// One line of the table, less the name of its game.
struct Row {
    instruction: &'static str,
    code: &'static str,
    left: &'static str,
}

fn rows(game: &str) -> Vec<Row> {
    let mut rows = Vec::new();
    for line in include_str!("stack_effects.tsv").lines() {
        let mut columns = line.split('\t');
        let mut column = || columns.next().unwrap_or_default();

        if column() == game {
            rows.push(Row {
                instruction: column(),
                code: column(),
                left: column(),
            });
        }
    }
    rows
}

/// A game that runs each row as a script, and stores the top three values that it leaves.
fn program(game: &str) -> Box<dyn Program> {
    let mut boot =
        ".machine scumm6\n.script 1\npush 1\nstore ego\npush 1\ncursor.charset\n".to_owned();
    let mut scripts = ".script 2\nstop\n".to_owned();
    if game == "room" {
        boot += "push 1\nloadRoom\n";
    }
    for (index, row) in rows(game).iter().enumerate() {
        let script = FIRST_SCRIPT + index;
        let global = FIRST_GLOBAL + 3 * index;
        let second = global + 1;
        let third = global + 2;

        boot += &format!("push 1, 2, {MARKER}, {script}, []\nstartScriptQuick\n");
        boot += &format!("push {FRAMES_A_ROW}\ndelayFrames\n");
        boot += &format!("store g{global}\nstore g{second}\nstore g{third}\n");
        // Whatever is left of the markers goes, down to the 1 at their bottom.
        boot += &format!("push g{third}\nunwind{index}: push 1\neq\nifNot unwind{index}\n");

        let code = row.code.replace(" | ", "\n");
        scripts += &format!(".script {script}\n{code}\nstop\n");
    }

    let text = format!(
        "{boot}stop\n{scripts}{}",
        if game == "room" { STAGE } else { "" }
    );
    let mut files = MemoryFiles::single("game.asm", text);
    let tile = Picture {
        width: 16,
        height: 8,
        pixels: vec![0; 128],
        palette: [[0; 3]; 256],
    };
    files.insert("tile.png", tile.to_png().unwrap());
    Loader
        .load(&Source::folder(&files), None)
        .unwrap_or_else(|error| panic!("{error}"))
}

fn frames(game: &str) -> u32 {
    FRAMES_A_ROW * rows(game).len() as u32 + 2
}

/// The values that a row left above the marker, deepest first.
fn left_by(index: usize, globals: &Map<String, Value>) -> String {
    let first = FIRST_GLOBAL + 3 * index;

    let mut left: Vec<String> = Vec::new();
    for global in first..first + 3 {
        let value = globals.get(&global.to_string()).and_then(Value::as_i64);
        if value == Some(MARKER) {
            return left.join(" ");
        }
        left.insert(0, value.unwrap_or(0).to_string());
    }
    "(no marker)".to_owned()
}

fn assert_leaves_what_the_table_says(game: &str, globals: &Map<String, Value>) {
    let mut wrong = String::new();
    for (index, row) in rows(game).iter().enumerate() {
        let left = left_by(index, globals);
        if left != row.left {
            writeln!(
                wrong,
                "{game}\t{index}\t{}\tleaves\t{left}\tnot {}",
                row.code, row.left
            )
            .unwrap();
        }
    }
    assert!(wrong.is_empty(), "\n{wrong}");
}

fn options() -> Options {
    Options::default().with_seed(1).with_sound(false)
}

#[test]
fn each_instruction_leaves_what_it_leaves_in_scummvm() {
    for game in GAMES {
        let session = testkit::run(&*program(game), &options(), frames(game));
        assert_eq!(session.halt(), None);
        assert_leaves_what_the_table_says(
            game,
            session.view().summary()["globals"].as_object().unwrap(),
        );
    }
}

fn assert_scummvm_agrees(game: &str) {
    let program = program(game);
    let files: Vec<File> = if game == "room" {
        program.container().into_files()
    } else {
        let lines = program.lines();
        let scripts = lines
            .chunk_by(|a, b| a.script == b.script)
            .filter(|lines| lines[0].script.starts_with("SCRP"));
        mini_game(scripts.map(|lines| lines.iter().flat_map(|line| line.bytes.clone()).collect()))
    };
    let recording = Recording::make(&files, &options(), &InputPlan::default(), frames(game));
    assert_eq!(recording.error(), None, "at {:?}", recording.rows().last());
    assert_leaves_what_the_table_says(game, &recording.globals());
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_still_agrees_with_the_first_bare_game() {
    assert_scummvm_agrees(GAMES[0]);
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_still_agrees_with_the_second_bare_game() {
    assert_scummvm_agrees(GAMES[1]);
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_still_agrees_with_the_game_in_a_room() {
    assert_scummvm_agrees(GAMES[2]);
}

/// For each value of a `push` line, whether it is a list.
fn pushed(line: &str) -> Vec<bool> {
    let Some(items) = line.strip_prefix("push ") else {
        return Vec::new();
    };

    let mut values = Vec::new();
    let mut in_list = false;
    for item in items.split(", ") {
        if !in_list {
            in_list = item.starts_with('[');
            values.push(in_list);
        }
        if item.ends_with(']') {
            in_list = false;
        }
    }
    values
}

#[test]
fn explain_states_the_pops_and_pushes_of_the_table_for_every_opcode() {
    let rows: Vec<Row> = GAMES.into_iter().flat_map(rows).collect();
    let opcodes = Loader.opcodes(None);
    for opcode in &opcodes {
        let name = opcode.mnemonic.as_str();
        if CANNOT_BE_ASKED.contains(&name) {
            continue;
        }
        let Some(row) = rows.iter().find(|row| row.instruction == name) else {
            panic!("no row for {name}");
        };

        // The line before the instruction pushes its operands.
        let is_earlier = |line: &&str| line.split(' ').next() != Some(name);
        let before = row.code.split(" | ").take_while(is_earlier).last();

        let (_, effect) = opcode.operands.split_once("( ").unwrap();
        let effect = effect.trim_end_matches(')').replace("... count", "...");
        let (pops, pushes) = effect.split_once("--").unwrap();

        let is_list = |pop: &str| pop.ends_with("...");
        let pops: Vec<bool> = pops.split_whitespace().map(is_list).collect();
        assert_eq!(pops, pushed(before.unwrap_or_default()), "what {name} pops");

        let left = row.left.split_whitespace().count();
        assert_eq!(
            pushes.split_whitespace().count(),
            left,
            "what {name} pushes"
        );
    }

    let first_bytes: BTreeSet<u8> = opcodes.iter().map(|opcode| opcode.example[0]).collect();
    assert_eq!(first_bytes.len(), 160);
}
