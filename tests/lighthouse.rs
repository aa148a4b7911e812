//! The `lighthouse` sample: it can be won, it cannot be broken, and ScummVM plays it as we do.

#[path = "lighthouse/authoring.rs"]
mod authoring;
#[path = "lighthouse/player.rs"]
mod player;

use std::fs;

use player::Player;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use testkit::scummvm::Recording;
use vmzoo::vm_core::source::Source;
use vmzoo::vm_core::{Happening, Input, InputPlan, Options, Pause, Program, Session};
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

/// Each run follows the walkthrough up to some frame, so that every stage of the game gets its share
/// of fumbling; then fumbles; then tries to win. It comes with its seed.
fn fumbled_runs(
    game: &dyn Program,
    runs: u32,
    inputs: usize,
) -> impl Iterator<Item = (u32, Player)> {
    let (mut random, solution) = (TestRunner::new(testkit::seeded(runs)), walkthrough());
    (0..runs).map(move |run| {
        let (seed, mut player) = (run + 1, Player::new(start(game, run + 1)));
        for frame in 0..solution.last_frame().unwrap() * run / runs {
            solution
                .after(frame)
                .for_each(|input| player.act(input.clone(), 0));
            player.wait(1);
        }
        for (input, frames) in fumbling(inputs).new_tree(&mut random).unwrap().current() {
            player.act(input, frames);
        }
        player.win();
        (seed, player)
    })
}

#[test]
fn the_walkthrough_reaches_the_ending_whatever_the_seed() {
    let game = game();
    for seed in 1..=3 {
        let mut session = start(&*game, seed);
        session.run_through(FRAMES, &walkthrough(), None);
        let room = |what| {
            if let Happening::Room { room, .. } = what {
                Some(room)
            } else {
                None
            }
        };
        let mut copy = session.fork();
        let rooms: Vec<_> = session
            .take_events()
            .into_iter()
            .filter_map(|event| room(event.what))
            .collect();
        assert_eq!(rooms, [1, 2, 1, 2, 3, 4]);
        assert_won(&mut *copy);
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
    let (game, mut plan) = (game(), walkthrough());
    (5..FRAMES)
        .step_by(37)
        .for_each(|frame| plan.push(frame, Input::Shot));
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
        (5..session.frame())
            .step_by(97)
            .for_each(|frame| plan.push(frame, Input::Shot));
        let options = Options::default().with_seed(seed);
        let recording = Recording::make(
            &game.container().into_files(),
            &options,
            &plan,
            session.frame() + 1,
        );
        assert_won(&mut *recording.assert_trace(&*game));
        recording.assert_pictures(&*game);
    }
}

/// Every listing comes from the page itself.
#[test]
fn the_books_steps_add_a_bottle() {
    let book = testkit::repository().join("book/src");
    let page = fs::read_to_string(book.join("add-an-object.md"))
        .unwrap()
        .replace("\r\n", "\n");
    let listings = |language: &str| -> Vec<&str> {
        page.split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| block.strip_prefix(language))
            .collect()
    };
    let (&[object, verbs], &[input, said]) = (&listings("asm\n")[..], &listings("text\n")[..])
    else {
        panic!("the page has other steps than this test follows");
    };
    let folder = testkit::repository().join("samples/scumm5/lighthouse");
    let play = |addition: &str| {
        let mut files = testkit::read_folder(&folder);
        files.insert(
            "art/bottle.png",
            fs::read(book.join("images/bottle.png")).unwrap(),
        );
        files.insert(
            "rooms/shore.asm",
            fs::read_to_string(folder.join("rooms/shore.asm")).unwrap() + addition,
        );
        let game = vmzoo::open(&Source::folder(&files), &Choice::default())
            .unwrap_or_else(|error| panic!("{error}"));
        let mut session = start(&*game, 1);
        session.run_through(19, &testkit::plan(input), None);
        let picture = session.view().picture(false).unwrap();
        session.run_through(250, &testkit::plan(input), None);
        (
            picture.pixels[128 * 320 + 260],
            testkit::output(&mut *session),
        )
    };
    let ((sand, _), (glass, stock_answers)) = (play(""), play(object));
    assert_ne!(sand, glass);
    assert_eq!(stock_answers.last().unwrap(), "It doesn't open.");
    let (_, lines) = play(&[object, verbs].concat());
    assert_eq!(lines[lines.len() - 3..], said.lines().collect::<Vec<_>>());
}
