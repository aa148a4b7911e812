//! Real games, against what ScummVM did with them.

use scumm_engine::random::Random;
use scumm6::Loader;
use testkit::audio::{ALIKE, likeness, listen, loudness};
use testkit::scummvm::{self, Recording};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, Happening, InputPlan, Options, Program, Session};

/// A game of the corpus. A test that needs one that is missing fails.
fn game(name: &str) -> Box<dyn Program> {
    let folder = testkit::corpus(&format!("scumm6/{name}/game"));
    testkit::load(&Loader, &folder, None).unwrap_or_else(|error| panic!("{error}"))
}

fn recording(game: &str, run: &str) -> Recording {
    Recording::open(&testkit::corpus(&format!("scumm6/{game}/recordings/{run}")))
}

fn assert_same_run(program: &dyn Program, recording: &Recording) {
    let session = recording.assert_trace(program);
    recording.assert_globals(&*session);
}

/// Saves at each of some frames, loads that into a fresh machine, and ends in the same state.
fn assert_saves_go_on(program: &dyn Program, recording: &Recording, frames: &[u32]) {
    let mut straight = program.start(&recording.options);
    straight.run_through(recording.frames, &recording.plan, None);

    let mut session = program.start(&recording.options);
    for &frame in frames {
        session.run_through(frame, &recording.plan, None);
        let save = session.save();
        // The seed is another, so that the save must bring its own random state.
        session = program.start(&recording.options.clone().with_seed(99));
        session.load(&save).unwrap();
    }
    session.run_through(recording.frames, &recording.plan, None);

    assert_eq!(session.instructions(), straight.instructions());
    assert_eq!(session.view().summary(), straight.view().summary());
    assert_eq!(session.view().screen(false), straight.view().screen(false));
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
    assert_same_run(&*game("dottdemo"), &recording("dottdemo", "idle"));
}

#[test]
#[ignore = "needs the corpus"]
fn dottdemo_matches_every_picture() {
    assert!(recording("dottdemo", "idle").assert_pictures(&*game("dottdemo")) > 0);
}

#[test]
#[ignore = "needs the corpus"]
fn dottdemo_round_trips_saves_and_runs_alike_under_every_strategy() {
    assert_machine_properties(&*game("dottdemo"), &recording("dottdemo", "idle"));
}

#[test]
#[ignore = "needs the corpus"]
fn dottdemo_with_speech_enters_each_room_within_three_frames() {
    let recording = recording("dottdemo", "idle-sound");
    let mut session = testkit::run(&*game("dottdemo"), &recording.options, recording.frames);
    let ours = entries_of_session(&mut *session);
    let theirs = entries_of_recording(&recording);

    assert!(theirs.len() > 5);
    assert_eq!(ours.len(), theirs.len(), "{ours:?}\n{theirs:?}");
    for (ours, theirs) in ours.iter().zip(&theirs) {
        assert!(
            ours.room == theirs.room && ours.frame.abs_diff(theirs.frame) <= 3,
            "ours is {ours:?}, and ScummVM's {theirs:?}"
        );
    }
}

fn assert_sounds_as_in_scummvm(program: &dyn Program, plan: &InputPlan, frames: u32) {
    let theirs = scummvm::hear(&program.container().into_files(), 1, plan, frames);
    assert!(loudness(&theirs) > 100.0);

    let mut session = program.start(&Options::default().with_seed(1));
    let figure = likeness(&listen(&mut *session, frames, plan), &theirs, 10.0);
    println!("the likeness is {figure}");
    assert!(figure >= ALIKE);
    assert!(!session.unmodelled().contains_key("damaged sound"));
}

#[test]
#[ignore = "needs the corpus and ScummVM"]
fn dottdemo_sounds_as_in_scummvm() {
    assert_sounds_as_in_scummvm(&*game("dottdemo"), &InputPlan::default(), 1500);
}

/// Its music brings no instruments, and each engine has a bank of its own. So that is taken out.
#[test]
#[ignore = "needs the whole corpus and ScummVM"]
fn elsewhere_openquests_speech_and_effects_sound_as_in_scummvm() {
    let masked = |bytes: &[u8]| scumm_engine::container::mask(bytes.to_vec());
    let (sound, midi, no_sound) = (masked(b"SOUN"), masked(b"MIDI"), masked(b"SOU \0\0\0\0"));

    let mut files = game("openquest").container().into_files();
    let data = &mut files[1].bytes;
    for at in 0..data.len() - 24 {
        if data[at..at + 4] == sound && data[at + 8..at + 24].chunks(4).any(|tag| tag == midi) {
            data[at + 8..at + 16].copy_from_slice(&no_sound);
        }
    }
    let files: MemoryFiles = files.into_iter().collect();
    let program = Loader.load(&Source::folder(&files), None).unwrap();
    assert_sounds_as_in_scummvm(&*program, &recording("openquest", "wander").plan, 2000);
}

/// The moment at which a room was entered.
#[derive(Debug)]
struct RoomEntry {
    room: i32,
    frame: u32,
}

fn entries_of_session(session: &mut dyn Session) -> Vec<RoomEntry> {
    let mut entries = Vec::new();
    for event in session.take_events() {
        let frame = event.frame;
        match event.what {
            Happening::Room { room, .. } if room != 0 => entries.push(RoomEntry { room, frame }),
            _ => {}
        }
    }
    entries
}

/// A room's entry script starts at offset 0 in the frame in which the room is entered.
fn entries_of_recording(recording: &Recording) -> Vec<RoomEntry> {
    let mut entries = Vec::new();
    for row in recording.rows() {
        if let [frame, script, "0000", ..] = row.split('\t').collect::<Vec<_>>()[..]
            && let Some(room) = script.strip_prefix("ENCD-")
        {
            entries.push(RoomEntry {
                room: room.parse().unwrap(),
                frame: frame.parse().unwrap(),
            });
        }
    }
    entries
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_matches_every_row() {
    assert_same_run(&*game("openquest"), &recording("openquest", "wander"));
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_matches_every_picture() {
    assert!(recording("openquest", "wander").assert_pictures(&*game("openquest")) > 0);
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_round_trips_saves_and_runs_alike_under_every_strategy() {
    assert_machine_properties(&*game("openquest"), &recording("openquest", "wander"));
}

/// Clicks on verbs and on the room, with a key, a right click or a picture now and then.
fn random_play(seed: u32, frames: u32) -> InputPlan {
    let mut random = Random::new(seed);
    let mut lines = String::new();
    let mut frame = 0;
    while frame < frames {
        let x = random.up_to(319);
        let room_y = random.up_to(143);
        let verb_y = 144 + random.up_to(55);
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
    let program = game(name);
    let files = program.container().into_files();
    let seeds = std::env::var("VMZOO_SEEDS").map_or(2, |count| count.parse().unwrap());

    for seed in 1..=seeds {
        println!("{name}, seed {seed}");
        let options = Options::default().with_seed(seed).with_sound(false);
        let recording = Recording::make(&files, &options, &random_play(seed, frames), frames);

        assert_eq!(recording.error(), None);
        assert_same_run(&*program, &recording);
        assert!(recording.assert_pictures(&*program) > 0);
    }
}

#[test]
#[ignore = "needs the corpus and ScummVM"]
fn dottdemo_matches_scummvm_under_random_input() {
    assert_random_play_matches("dottdemo", 600);
}

#[test]
#[ignore = "needs the whole corpus and ScummVM"]
fn elsewhere_openquest_matches_scummvm_under_random_input() {
    assert_random_play_matches("openquest", 1500);
}
