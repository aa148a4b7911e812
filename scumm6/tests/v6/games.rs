//! Real games, against what ScummVM did with them.

use scumm6::Loader;
use testkit::scummvm::Recording;
use vm_core::{Happening, InputPlan, Options, Position, Program, Session, View};

/// A game of the corpus, or `None`, said aloud, if its files have not been gathered.
fn game(name: &str) -> Option<Box<dyn Program>> {
    let folder = testkit::corpus(&format!("scumm6/{name}/game"));
    if !folder.is_dir() {
        eprintln!("skipped {name}: its files are not in this corpus");
        return None;
    }
    Some(testkit::load(&Loader, &folder, None).unwrap())
}

fn recording(game: &str, run: &str) -> Recording {
    Recording::open(&testkit::corpus(&format!("scumm6/{game}/recordings/{run}")))
}

fn assert_same_run(program: &dyn Program, recording: &Recording) {
    let session = recording.assert_trace(program);
    let (ours, theirs) = (&session.view().json()["globals"], recording.globals());
    for number in ours.as_object().unwrap().keys().chain(theirs.keys()) {
        assert_eq!(ours.get(number), theirs.get(number), "global {number}");
    }
}

/// Saves at each of some frames, loads that into a fresh machine, and ends in the same state.
fn assert_saves_go_on(program: &dyn Program, recording: &Recording, frames: &[u32]) {
    let mut straight = program.start(&recording.options);
    straight.run_through(recording.frames, &recording.plan, None);
    let mut session = program.start(&recording.options);
    for &frame in frames {
        session.run_through(frame, &recording.plan, None);
        let save = session.save();
        session = program.start(&recording.options.clone().with_seed(99));
        session.load(&save).unwrap();
    }
    session.run_through(recording.frames, &recording.plan, None);
    assert_eq!(session.instructions(), straight.instructions());
    assert_eq!(session.view().json(), straight.view().json());
    assert_eq!(
        session.view().picture(false),
        straight.view().picture(false)
    );
}

fn assert_machine_properties(program: &dyn Program, recording: &Recording) {
    testkit::assert_round_trips(&Loader, program);
    testkit::assert_strategies_agree(
        program,
        &recording.options,
        &recording.plan,
        recording.frames,
    );
    assert_saves_go_on(
        program,
        recording,
        &[0, 77, recording.frames / 3, recording.frames / 2],
    );
}

#[test]
#[ignore = "needs the corpus"]
fn dottdemo_matches_every_row() {
    assert_same_run(&*game("dottdemo").unwrap(), &recording("dottdemo", "idle"));
}

#[test]
#[ignore = "needs the corpus"]
fn dottdemo_matches_every_picture() {
    assert!(recording("dottdemo", "idle").assert_pictures(&*game("dottdemo").unwrap()) > 0);
}

#[test]
#[ignore = "needs the corpus"]
fn dottdemo_round_trips_saves_and_runs_alike_under_every_strategy() {
    assert_machine_properties(&*game("dottdemo").unwrap(), &recording("dottdemo", "idle"));
}

#[test]
#[ignore = "needs the corpus"]
fn dottdemo_with_speech_enters_each_room_within_three_frames() {
    let recording = recording("dottdemo", "idle-sound");
    // A room's entry script starts at offset 0 in the frame in which the room is entered.
    let entry = |row: String| match row.split('\t').collect::<Vec<_>>()[..] {
        [frame, script, "0000", ..] => Some((
            script.strip_prefix("ENCD-")?.parse().ok()?,
            frame.parse().ok()?,
        )),
        _ => None,
    };
    let theirs: Vec<(i32, u32)> = recording.rows().into_iter().filter_map(entry).collect();
    let ours = rooms_entered(&mut *testkit::run(
        &*game("dottdemo").unwrap(),
        &recording.options,
        recording.frames,
    ));
    assert!(theirs.len() > 5);
    let close = |(ours, theirs): (&(i32, u32), &(i32, u32))| {
        ours.0 == theirs.0 && ours.1.abs_diff(theirs.1) <= 3
    };
    assert!(
        ours.len() == theirs.len() && ours.iter().zip(&theirs).all(close),
        "{ours:?}\n{theirs:?}"
    );
}

fn rooms_entered(session: &mut dyn Session) -> Vec<(i32, u32)> {
    let room = |event: vm_core::Event| match event.what {
        Happening::Room { room, .. } if room != 0 => Some((room, event.frame)),
        _ => None,
    };
    session.take_events().into_iter().filter_map(room).collect()
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_matches_every_row() {
    assert_same_run(
        &*game("openquest").unwrap(),
        &recording("openquest", "wander"),
    );
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_matches_every_picture() {
    assert!(recording("openquest", "wander").assert_pictures(&*game("openquest").unwrap()) > 0);
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_round_trips_saves_and_runs_alike_under_every_strategy() {
    assert_machine_properties(
        &*game("openquest").unwrap(),
        &recording("openquest", "wander"),
    );
}

/// Clicks on verbs and on the room by turns, with a key or a right click now and then.
fn random_play(seed: u32, frames: u32) -> InputPlan {
    let mut random = scumm_engine::random::Random::new(seed);
    let (mut lines, mut frame) = (String::new(), 0);
    while frame < frames {
        let (x, room_y, verb_y) = (random.up_to(319), random.up_to(143), 144 + random.up_to(55));
        let action = match random.up_to(15) {
            0 => "key 27".to_owned(),
            1 => format!("key {}", u32::from(b'.')),
            2 => format!("rclick {x} {room_y}"),
            3 => format!("move {x} {verb_y}"),
            4 => "shot".to_owned(),
            5..=9 => format!("click {x} {verb_y}"),
            _ => format!("click {x} {room_y}"),
        };
        lines += &format!("{frame} {action}\n");
        frame += 1 + random.up_to(12);
    }
    testkit::plan(&lines)
}

/// `VMZOO_SEEDS=40` tries more than the usual two.
fn assert_random_play_matches(name: &str, frames: u32) {
    let Some(program) = game(name) else { return };
    let files = program.container().into_files();
    for seed in 1..=std::env::var("VMZOO_SEEDS").map_or(2, |count| count.parse().unwrap()) {
        eprintln!("{name}, seed {seed}");
        let options = Options::default().with_seed(seed).with_sound(false);
        let recording = Recording::make(&files, &options, &random_play(seed, frames), frames);
        assert_same_rows(&*program, &recording);
        recording.assert_pictures(&*program);
    }
}

/// As `assert_trace`, but a row that the recorder puts in an object's code need only have the right
/// frame and opcode. The recorder guesses such a place from the opcode, and with a carried object it can
/// be 8 bytes out.
fn assert_same_rows(program: &dyn Program, recording: &Recording) {
    let mut theirs = recording.rows().into_iter();
    let mut compare = |view: &dyn View, frame: u32, at: Position| {
        let (script, opcode) = (view.script(at), view.bytes(at.code)[at.offset as usize]);
        let ours = format!("{frame}\t{script}\t{:04x}\t{opcode:02x}", at.offset);
        let row = theirs.next().unwrap_or_default();
        let guessed = || {
            row.starts_with(&format!("{frame}\tVERB-"))
                && row.contains(&format!("\t{opcode:02x}\t"))
        };
        assert!(
            row.starts_with(&ours) || guessed(),
            "ScummVM {row}, ours {ours}"
        );
    };
    let mut session = program.start(&recording.options);
    session.run_through(recording.frames, &recording.plan, Some(&mut compare));
    assert_eq!(theirs.next(), None, "ours ends first: {:?}", session.halt());
}

#[test]
#[ignore = "needs ScummVM"]
fn dottdemo_matches_scummvm_under_random_input() {
    assert_random_play_matches("dottdemo", 600);
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_matches_scummvm_under_random_input() {
    assert_random_play_matches("openquest", 1500);
}
