//! Small programs, and what ScummVM made of them.

use std::collections::BTreeSet;

use scumm5::Loader;
use serde_json::{Map, Value};
use testkit::scummvm::Recording;
use testkit::{assert_explains_every_opcode, assert_strategies_agree, load, repository, run};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, InputPlan, Options, Program};

const FRAMES: u32 = 8;

/// One case of `opcodes.txt`.
struct Case {
    name: &'static str,
    result: &'static str,
    program: Box<dyn Program>,
}

/// A font and a costume, both of blocks with a gap at their right.
fn sheet() -> Vec<u8> {
    let mut file = vec![];
    let mut encoder = png::Encoder::new(&mut file, 128, 48);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette((0..=255).flat_map(|grey| [grey; 3]).collect::<Vec<u8>>());
    encoder.set_trns(vec![0]);
    let pixels: Vec<u8> = (0..128 * 48).map(|at| u8::from(at % 8 < 6)).collect();
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&pixels)
        .unwrap();
    file
}

/// A game with the rooms and objects of `stage.asm`, whose boot script is this code.
fn on_stage(name: &str, code: &str) -> Box<dyn Program> {
    let mut files = MemoryFiles::single("game.asm", include_str!("stage.asm"));
    files.insert("case.asm", format!(".script 1\n{code}\nstop\n"));
    files.insert("sheet.png", sheet());
    Loader
        .load(&Source::folder(&files), None)
        .unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn cases() -> impl Iterator<Item = Case> {
    let texts = include_str!("opcodes.txt").split("\n== ").skip(1);
    texts.map(read_case)
}

/// A case is a heading, `NAME => RESULT`, and then its code.
fn read_case(text: &'static str) -> Case {
    let (heading, code) = text.split_once('\n').unwrap();
    let (name, result) = heading.split_once(" =>").unwrap();
    Case {
        name,
        result: result.trim(),
        program: on_stage(name, code),
    }
}

fn options() -> Options {
    Options::default().with_seed(1).with_sound(false)
}

/// The globals from 100 to 109 that are not zero, or `halt`.
fn result(halted: bool, globals: impl FnOnce() -> Map<String, Value>) -> String {
    if halted {
        return "halt".to_owned();
    }
    let globals = globals();
    let mut shown = Vec::new();
    for number in 100..110 {
        if let Some(value) = globals.get(&number.to_string())
            && *value != 0
        {
            shown.push(format!("{number}={value}"));
        }
    }
    shown.join(" ")
}

fn assert_results(result_of: impl Fn(&Case) -> String) {
    let mut wrong = Vec::new();
    for case in cases() {
        let result = result_of(&case);
        if result != case.result {
            wrong.push(format!(
                "== {} => {result} | not {}",
                case.name, case.result
            ));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn each_case_gives_scummvms_result_under_every_strategy() {
    assert_results(|case| {
        assert_strategies_agree(&*case.program, &options(), &InputPlan::default(), FRAMES);
        let session = run(&*case.program, &options(), FRAMES);
        result(session.halt().is_some(), || {
            session.view().summary()["globals"]
                .as_object()
                .unwrap()
                .clone()
        })
    });
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_still_gives_these_results() {
    assert_results(|case| {
        let game = case.program.container().into_files();
        let recording = Recording::make(&game, &options(), &InputPlan::default(), FRAMES);
        result(recording.error().is_some(), || recording.globals())
    });
}

#[test]
fn the_cases_use_every_instruction_whose_effect_a_recording_can_hold() {
    let lines = cases().flat_map(|case| case.program.lines());
    let used: BTreeSet<String> = lines
        .filter_map(|line| line.text.split(' ').next().map(str::to_owned))
        .collect();
    let all = Loader
        .opcodes(None)
        .into_iter()
        .map(|opcode| opcode.mnemonic)
        .filter(|name| !name.contains(':'));
    let unused: BTreeSet<String> = all.filter(|name| !used.contains(name)).collect();
    // ScummVM takes the first two only from Loom. The rest stop a recording, or reach outside the
    // game.
    let outside = [
        "cursor.hotspot",
        "cursor.image",
        "pause",
        "quit",
        "room.loadString",
        "room.saveGame",
        "room.saveString",
    ];
    assert_eq!(unused, outside.map(str::to_owned).into());
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_boots_each_sample_and_runs_the_same_instructions() {
    let paths = std::fs::read_dir(repository().join("samples/scumm5"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let samples: Vec<_> = paths.filter(|path| path.is_file()).collect();
    assert!(samples.len() >= 6);
    for path in samples {
        println!("{}", path.display());
        let program = load(&Loader, &path, None).unwrap();
        let recording = Recording::make(
            &program.container().into_files(),
            &options(),
            &InputPlan::default(),
            FRAMES,
        );
        assert_eq!(recording.error(), None);
        recording.assert_trace(&*program);
    }
}

#[test]
fn a_cursor_takes_a_characters_shape_around_its_hotspot() {
    let code = "load.charset 1\ncharset.set 1\ncursor.image 1, 'A'\n\
                cursor.hotspot 1, 2, 3\ncursor.set 1\ncursor.on\nagain: breakHere\njump again";
    let session = run(&*on_stage("cursor", code), &options(), 2);
    let [with, without] = [true, false].map(|cursor| session.view().screen(cursor).unwrap().pixels);
    let covered: Vec<_> = (0..with.len())
        .filter(|&at| with[at] != without[at])
        .map(|at| (at % 320, at / 320))
        .collect();
    // The mouse starts at (104, 56), and every character of the sheet is a block six pixels wide.
    assert_eq!(covered.first(), Some(&(104 - 2, 56 - 3)));
    assert_eq!(covered.iter().filter(|(_, y)| *y == 56).count(), 6);
}

#[test]
fn pause_is_counted_and_quit_ends_the_game() {
    let mut session = run(
        &*on_stage("quit", "pause\nquit\nagain: breakHere\njump again"),
        &options(),
        FRAMES,
    );
    assert_eq!(
        (session.pause(), session.unmodelled()["pause"]),
        (vm_core::Pause::Finished, 1)
    );
}

#[test]
fn every_opcode_is_explained() {
    assert_explains_every_opcode(&Loader, None);
}
