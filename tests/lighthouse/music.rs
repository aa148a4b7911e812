//! The game's music, the book's examples that borrow it, and the reference's own scores.

use std::fs;

use testkit::audio::{listen, loudness};
use vmzoo::Choice;
use vmzoo::vm_core::source::{MemoryFiles, Source};
use vmzoo::vm_core::{Input, InputPlan, Options, Program, Session};

use super::{game, listings, start, walkthrough};

const EXAMPLES: &str = "book/examples/imuse";
const RATE: usize = 44_100;

fn read(path: &str) -> String {
    let text = fs::read_to_string(testkit::repository().join(path)).unwrap();
    text.replace("\r\n", "\n")
}

fn open(files: &MemoryFiles, entry: &str) -> Box<dyn Program> {
    vmzoo::open(&Source::file(files, entry), &Choice::default())
        .unwrap_or_else(|error| panic!("{error}"))
}

fn loudest(samples: &[[i16; 2]]) -> u16 {
    let levels = samples.as_flattened().iter();
    levels.map(|level| level.unsigned_abs()).max().unwrap()
}

/// A bar of the waltz lasts 1.8 seconds, which is 27 frames, and the doorway is at beat 25.
#[test]
fn the_door_waits_for_the_bar_line_whenever_it_opens() {
    let files = testkit::read_folder(&testkit::repository().join(EXAMPLES));
    let door = open(&files, "door.asm");
    let first_frame_in_doorway = |opens: u32| {
        let mut plan = InputPlan::default();
        plan.push(opens, Input::Key(b'h'.into()));
        let mut session = door.start(&Options::default().with_strict(true));
        session.run_through(100, &plan, None);

        // The script prints a line in each frame from 1 on.
        let lines = testkit::output(&mut *session);
        let index = lines.iter().position(|line| line.starts_with("beat 25,"));
        index.unwrap() + 1
    };
    let frames = [1, 25, 28, 40, 52, 55].map(first_frame_in_doorway);
    assert_eq!(frames, [27, 27, 54, 54, 54, 81].map(|frame| frame + 1));
}

#[test]
fn the_books_door_plays_the_games_own_bars() {
    let bars = |score: &str| -> Vec<String> {
        let mut bars = Vec::new();
        for (part, rest) in score.lines().filter_map(|line| line.split_once('|')) {
            let notes = rest
                .split('|')
                .map(|bar| bar.trim().trim_start_matches("mp "));
            bars.extend(notes.map(|notes| format!("{} {notes}", part.trim())));
        }
        bars
    };
    let theme = bars(&read("samples/scumm5/lighthouse/sound/theme.music"));
    let borrowed = bars(&read(&format!("{EXAMPLES}/door.music")));

    assert!(borrowed.len() > 50);
    for bar in borrowed {
        assert!(theme.contains(&bar), "{bar}");
    }
}

/// The lamp is lit at about frame 3140, and the theme's next marker starts the fanfare.
#[test]
fn the_ending_is_heard_and_leaves_room_for_louder_sounds() {
    let mut session = start(&*game(), 1);
    session.run_through(3250, &walkthrough(), None);
    session.listen(true);
    session.run_through(3280, &walkthrough(), None);
    assert!((3000..16_000).contains(&loudest(&session.take_sound())));
}

/// Frame 100 ends on the very tick at which the flute's long A does. If a load misses that end, the
/// note drones on under the rest of the tune.
#[test]
fn a_save_at_the_end_of_a_note_does_not_leave_it_sounding() {
    let (game, plan) = (game(), walkthrough());
    let loudness_later = |session: &mut dyn Session| {
        listen(session, 115, &plan);
        loudness(&listen(session, 130, &plan))
    };
    let unbroken = loudness_later(&mut *start(&*game, 1));

    for frame in 99..=101 {
        let mut saved = start(&*game, 1);
        saved.run_through(frame, &plan, None);
        let mut loaded = start(&*game, 1);
        loaded.load(&saved.save()).unwrap();

        let ratio = loudness_later(&mut *loaded) / unbroken;
        assert!((0.9..1.1).contains(&ratio), "frame {frame}: {ratio}");
    }
}

#[test]
fn the_references_scores_are_heard_on_both_versions() {
    let page = read("book/src/reference/authoring-sound.md");
    let scores = listings(&page, "music");
    assert_eq!(scores.len(), 2);

    let scripts = [
        ("scumm5", "startSound 1\ndelay 600"),
        ("scumm6", "push 1\nstartSound\npush 600\ndelay"),
    ];
    for score in scores {
        for (machine, script) in scripts {
            let text = format!(".machine {machine}\n.sound 1, \"a\"\n.script 1\n{script}\nstop");
            let mut files = MemoryFiles::single("game.asm", text);
            files.insert("a", score);

            let mut session = open(&files, "game.asm").start(&Options::default());
            session.listen(true);
            let mut samples = Vec::new();
            while samples.len() < RATE / 2 {
                session.run(u64::MAX, None);
                samples.extend(session.take_sound());
            }
            assert!(loudest(&samples) > 1000, "{machine}: {score}");
        }
    }
}
