//! The `lighthouse` sample: it can be won, it cannot be broken, and ScummVM plays it as we do.

#[path = "lighthouse/authoring.rs"]
mod authoring;
#[path = "lighthouse/music.rs"]
mod music;
#[path = "lighthouse/player.rs"]
mod player;

use std::fs;

use player::Player;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use testkit::scummvm::Recording;
use vmzoo::vm_core::source::Source;
use vmzoo::vm_core::{
    Happening, Input, InputPlan, ListingRequest, Options, Pause, Program, Session,
};
use vmzoo::{Choice, Sample};

const LAST_LINE: &str = "Thank you for playing.";
/// Ten minutes of play.
const FRAMES: u32 = 9000;

fn sample() -> Sample {
    Sample::find("lighthouse", &Choice::default()).unwrap()
}

fn game() -> Box<dyn Program> {
    sample()
        .open(&Choice::default())
        .unwrap_or_else(|error| panic!("{error}"))
}

fn walkthrough() -> InputPlan {
    testkit::plan(sample().walkthrough().unwrap().text())
}

fn start(game: &dyn Program, seed: u32) -> Box<dyn Session> {
    game.start(&Options::default().with_seed(seed).with_strict(true))
}

fn assert_won(session: &mut dyn Session) {
    let lines = testkit::output(session);
    assert_eq!(
        session.pause(),
        Pause::Finished,
        "{:?}\n{}",
        session.halt(),
        lines.join("\n")
    );
    assert_eq!(lines.last().map(String::as_str), Some(LAST_LINE));
}

/// Inputs, each with the frames that pass after it.
fn fumbling(count: usize) -> impl Strategy<Value = Vec<(Input, u32)>> {
    let click = |x, y| (x, y).prop_map(|(x, y)| Input::Click(x, y));
    let input = prop_oneof![
        6 => click(0..320, 40..144),
        3 => click(0..320, 144..200),
        1 => click(0..60, 144..200),
        1 => (0..320, 0..200).prop_map(|(x, y)| Input::RightClick(x, y)),
        1 => (0..320, 0..200).prop_map(|(x, y)| Input::Move(x, y)),
        2 => prop::sample::select(&b"\x1b...gpuolt"[..]).prop_map(|key| Input::Key(key.into())),
    ];
    prop::collection::vec((input, prop_oneof![1..3u32, 1..40u32]), count)
}

/// Follows the walkthrough up to a frame, gives some random inputs, and then tries to win.
fn fumbled_run(game: &dyn Program, seed: u32, guided: u32, inputs: Vec<(Input, u32)>) -> Player {
    let solution = walkthrough();
    let mut player = Player::new(start(game, seed));
    for frame in 0..guided {
        for input in solution.after(frame) {
            player.act(input.clone(), 0);
        }
        player.wait(1);
    }

    for (input, frames) in inputs {
        player.act(input, frames);
    }
    player.win();
    player
}

/// Runs that leave the walkthrough at evenly spaced frames, so that every stage of the game gets
/// its share of fumbling. Each comes with its seed.
fn fumbled_runs(
    game: &dyn Program,
    runs: u32,
    inputs: usize,
) -> impl Iterator<Item = (u32, Player)> {
    let mut random = TestRunner::new(testkit::seeded(runs));
    let whole_way = walkthrough().last_frame().unwrap();
    (0..runs).map(move |run| {
        let seed = run + 1;
        let inputs = fumbling(inputs).new_tree(&mut random).unwrap().current();
        (
            seed,
            fumbled_run(game, seed, whole_way * run / runs, inputs),
        )
    })
}

/// Adds a picture every so many frames, until a frame.
fn add_shots(plan: &mut InputPlan, interval: usize, until: u32) {
    for frame in (5..until).step_by(interval) {
        plan.push(frame, Input::Shot);
    }
}

#[test]
fn the_walkthrough_reaches_the_ending_whatever_the_seed() {
    let game = game();
    for seed in 1..=3 {
        let mut session = start(&*game, seed);
        session.run_through(FRAMES, &walkthrough(), None);
        let mut copy = session.fork();

        let mut rooms = Vec::new();
        for event in session.take_events() {
            if let Happening::Room { room, .. } = event.what {
                rooms.push(room);
            }
        }
        assert_eq!(rooms, [1, 2, 1, 2, 3, 4]);
        assert_won(&mut *copy);
    }
}

#[test]
fn every_script_decompiles_with_no_assembly_and_no_goto() {
    let source = game().decompile(&ListingRequest::new(None, false)).unwrap();

    assert!(source.scripts.len() > 40);
    for script in source.scripts {
        assert!(script.is_raised && script.gotos == 0, "{}", script.text);
    }
}

/// `LIGHTHOUSE_RUNS` asks for a longer search.
#[test]
fn random_clicking_never_halts_it_or_makes_it_unwinnable() {
    let runs = std::env::var("LIGHTHOUSE_RUNS").map_or(8, |runs| runs.parse().unwrap());
    for (_, mut player) in fumbled_runs(&*game(), runs, 300) {
        assert_won(&mut *player.session);
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_plays_the_walkthrough_with_the_same_trace_and_pictures() {
    let game = game();
    let mut plan = walkthrough();
    add_shots(&mut plan, 37, FRAMES);

    let recording = Recording::make(
        &game.container().into_files(),
        &Options::default(),
        &plan,
        FRAMES,
    );
    assert_eq!(recording.error(), None);
    assert_won(&mut *recording.assert_trace(&*game));
    assert!(recording.assert_pictures(&*game) > 80);
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_agrees_on_random_clicking() {
    let game = game();
    for (seed, Player { mut plan, session }) in fumbled_runs(&*game, 2, 200) {
        add_shots(&mut plan, 97, session.frame());
        let options = Options::default().with_seed(seed);
        let recording = Recording::make(
            &game.container().into_files(),
            &options,
            &plan,
            session.frame() + 1,
        );

        assert_eq!(recording.error(), None);
        assert_won(&mut *recording.assert_trace(&*game));
        assert!(recording.assert_pictures(&*game) > 0);
    }
}

/// The code blocks of a page that are in one language.
fn listings<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let blocks = page.split("```").skip(1).step_by(2);
    blocks
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

/// What the game shows and says with some lines added to the shore.
struct Trial {
    /// The pixel at the middle of the bottle's place.
    pixel: u8,
    lines: Vec<String>,
    game: Box<dyn Program>,
}

fn try_addition(addition: &str, input: &InputPlan) -> Trial {
    let folder = testkit::repository().join("samples/scumm5/lighthouse");
    let bottle = fs::read(testkit::repository().join("book/src/images/bottle.png")).unwrap();
    let shore = fs::read_to_string(folder.join("rooms/shore.asm")).unwrap();
    let mut files = testkit::read_folder(&folder);
    files.insert("art/bottle.png", bottle);
    files.insert("rooms/shore.asm", shore + addition);
    let game = vmzoo::open(&Source::folder(&files), &Choice::default())
        .unwrap_or_else(|error| panic!("{error}"));

    let mut session = start(&*game, 1);
    session.run_through(19, input, None);
    let picture = session.view().screen(false).unwrap();
    session.run_through(250, input, None);
    Trial {
        pixel: picture.pixels[128 * 320 + 260],
        lines: testkit::output(&mut *session),
        game,
    }
}

/// Every listing comes from the page itself.
#[test]
fn the_books_steps_add_a_bottle() {
    let path = testkit::repository().join("book/src/add-an-object.md");
    let page = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let [object, verbs] = listings(&page, "asm")[..] else {
        panic!("the page has other steps than this test follows");
    };
    let [input, said, disassembly] = listings(&page, "text")[..] else {
        panic!("the page has other results than this test follows");
    };
    let input = testkit::plan(input);

    let untouched = try_addition("", &input);
    let with_object = try_addition(object, &input);
    assert_ne!(untouched.pixel, with_object.pixel);
    assert_eq!(with_object.lines.last().unwrap(), "It doesn't open.");

    let Trial { lines, game, .. } = try_addition(&[object, verbs].concat(), &input);
    assert_eq!(lines[lines.len() - 3..], said.lines().collect::<Vec<_>>());

    let request = ListingRequest::new(Some("VERB-1-110"), false);
    let mut without_offsets = String::new();
    for line in game.listing(&request).unwrap().lines() {
        let code = line.split_once(';').map_or(line, |(code, _)| code);
        without_offsets += code.trim_end();
        without_offsets += "\n";
    }
    assert!(without_offsets.contains(disassembly), "{without_offsets}");
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_sounds_the_same() {
    use testkit::audio::{ALIKE, likeness, listen, loudness};

    let (game, plan) = (game(), walkthrough());
    let mut session = start(&*game, 1);
    let ours = listen(&mut *session, FRAMES, &plan);
    assert_won(&mut *session);

    let files = game.container().into_files();
    let theirs = testkit::scummvm::hear(&files, 1, &plan, session.frame() - 1);
    assert!(loudness(&theirs) > 100.0);

    let figure = likeness(&ours, &theirs, 10.0);
    println!("the likeness is {figure}");
    assert!(figure >= ALIKE);
}
