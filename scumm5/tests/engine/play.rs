//! Seeded random play: it must never halt, and it must go as it does in ScummVM.

use scumm_engine::random::Random;
use testkit::scummvm::Recording;
use vm_core::{InputPlan, Options, Pause, Program};

use crate::{demo, lighthouse};

/// Escape, the full stop, and the letters that choose verbs.
const KEYS: &[u8] = b"\x1b\x1b..gocplutsy123";

/// A player who clicks and types every second or so, mostly in the room.
pub fn monkey(seed: u32, frames: u32) -> InputPlan {
    let mut random = Random::new(seed.wrapping_mul(0x9E37_79B9));
    let mut below = |limit: u32| (random.up_to(u32::MAX) >> 8) % limit;
    let mut text = String::new();
    let mut frame = 1;
    while frame < frames {
        let rows = if below(3) == 0 { 200 } else { 144 };
        let x = below(320);
        let y = below(rows);
        let click_frame = frame + 2;
        text += &match below(10) {
            0 | 1 => {
                let key = KEYS[below(KEYS.len() as u32) as usize];
                format!("{frame} key {key}\n")
            }
            2 => format!("{frame} move {x} {y}\n{click_frame} rclick {x} {y}\n"),
            _ => format!("{frame} move {x} {y}\n{click_frame} click {x} {y}\n"),
        };
        frame += 4 + below(40);
    }
    testkit::plan(&text)
}

fn options(seed: u32) -> Options {
    Options::default().with_seed(seed).with_sound(false)
}

/// The seeds to try and the frames to run. `VMZOO_PLAY="FIRST LAST FRAMES"` asks for a longer
/// trial.
fn trial(seeds: u32, frames: u32) -> (std::ops::RangeInclusive<u32>, u32) {
    let asked = std::env::var("VMZOO_PLAY").unwrap_or_default();
    let words = asked.split_whitespace();
    let numbers: Vec<u32> = words.map(|word| word.parse().unwrap()).collect();

    match numbers[..] {
        [first, last, frames] => (first..=last, frames),
        _ => (1..=seeds, frames),
    }
}

fn assert_survives(game: &dyn Program, seeds: u32, frames: u32) {
    let (seeds, frames) = trial(seeds, frames);
    for seed in seeds {
        let mut session = game.start(&options(seed).with_sound(seed % 2 == 0));
        let pause = session.run_through(frames, &monkey(seed, frames), None);
        assert_ne!(
            pause,
            Pause::Halted,
            "seed {seed}, frame {}: {}",
            session.frame(),
            session.halt().unwrap()
        );
    }
}

fn assert_matches_scummvm(game: &dyn Program, files: &[vm_core::File], seeds: u32, frames: u32) {
    let (seeds, frames) = trial(seeds, frames);
    for seed in seeds {
        println!("seed {seed}");
        let recording = Recording::make(files, &options(seed), &monkey(seed, frames), frames);
        assert_eq!(recording.error(), None);
        recording.assert_trace(game);
    }
}

#[test]
fn a_named_key_reaches_the_input_script_as_its_code() {
    let game = crate::assemble(
        ".script 1\nmove input_script, 2\nuserput.on\nstop\n.script 2\nmove g100, l1\nstop",
    );
    let mut session = game.start(&options(1));

    session.run_through(3, &testkit::plan("2 key enter"), None);
    assert_eq!(session.view().variable("g100").unwrap(), "13");
}

#[test]
fn the_lighthouse_conforms_under_random_play() {
    testkit::assert_strategies_agree(&*lighthouse(), &options(1), &monkey(1, 100), 100);
}

#[test]
#[ignore = "needs the corpus"]
fn the_demo_conforms_under_random_play() {
    testkit::assert_strategies_agree(&*demo(), &options(1), &monkey(1, 400), 400);
}

#[test]
fn random_play_never_halts_the_lighthouse() {
    assert_survives(&*lighthouse(), 4, 3000);
}

#[test]
#[ignore = "needs the corpus"]
fn random_play_never_halts_the_demo() {
    assert_survives(&*demo(), 6, 5000);
}

/// Random play alone seldom leaves the first street, so here the walkthrough leads the way.
#[test]
#[ignore = "needs the corpus"]
fn random_play_from_within_the_walkthrough_never_halts() {
    let guide = Recording::open(&testkit::corpus("scumm5/playfate/recordings/walkthrough"));
    let mut guided = demo().start(&guide.options);
    let (seeds, frames) = trial(8, 1500);
    for (stage, seed) in (1..).zip(seeds.clone()) {
        guided.run_through(
            guide.frames * stage / seeds.clone().count() as u32,
            &guide.plan,
            None,
        );
        let mut session = guided.fork();
        let last = guided.frame() + frames;
        let pause = session.run_through(last, &monkey(seed, last), None);
        assert_ne!(
            pause,
            Pause::Halted,
            "seed {seed}: {}",
            session.halt().unwrap()
        );
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn random_play_of_the_lighthouse_matches_scummvm() {
    let game = lighthouse();
    assert_matches_scummvm(&*game, &game.container().into_files(), 1, 2000);
}

#[test]
#[ignore = "needs ScummVM and the corpus"]
fn random_play_of_the_demo_matches_scummvm() {
    let game = demo();
    assert_matches_scummvm(&*game, &game.container().into_files(), 1, 3000);
}
