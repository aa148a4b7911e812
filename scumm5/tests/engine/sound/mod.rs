//! Sound: what scripts can tell of it, and what is heard.

mod cd;
mod clock;
mod damage;
mod instruments;
mod music;
mod resuming;
mod samples;

use testkit::audio::{self, ALIKE, likeness};
use testkit::scummvm::{self, Recording};
use vm_core::audio::Sample;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, InputPlan, Options, Program};

use crate::{demo, silent};

fn with_sound() -> Options {
    silent().with_sound(true)
}

fn load(files: &MemoryFiles) -> Box<dyn Program> {
    let loaded = scumm5::Loader.load(&Source::file(files, "game.asm"), None);
    loaded.unwrap_or_else(|error| panic!("{error}"))
}

/// The source of a game with these sounds, numbered from 1. A frame is a tenth of a second.
fn files_with(sounds: &[Vec<u8>], directives: &str, script: &str) -> MemoryFiles {
    let mut files = MemoryFiles::default();
    let mut source = format!(".machine scumm5\n{directives}\n");
    let mut loads = String::new();
    for (number, sound) in (1..).zip(sounds) {
        source += &format!(".resource sound, {number}, \"{number}.snd\"\n");
        loads += &format!("load.sound {number}\n");
        files.insert(&format!("{number}.snd"), sound.clone());
    }
    source += &format!(".script 1\nmove timer_next, 6\n{loads}{script}\n");
    files.insert("game.asm", source + "idle: breakHere\njump idle\n");
    files
}

/// A game whose script runs its first lines at once. `after(n)` waits for `n` frames.
fn game_with(sounds: &[Vec<u8>], script: &str) -> Box<dyn Program> {
    load(&files_with(sounds, "", script))
}

/// Lines that wait for some frames.
fn after(frames: usize) -> String {
    "breakHere\n".repeat(frames)
}

/// Sounds that the script starts in frame 0 begin at time 0.
const START: &str = "startSound 1\nsoundKludge [-1]\n";

fn hear(game: &dyn Program, frames: u32) -> Vec<Sample> {
    audio::listen(
        &mut *game.start(&with_sound()),
        frames,
        &InputPlan::default(),
    )
}

/// The key, in equal temperament with 69 at 440 Hz, that sounds between two times. The AdLib driver
/// is a fifth of a semitone flat.
fn key_during(heard: &[Sample], seconds: std::ops::Range<f32>) -> f32 {
    let hertz = audio::pitch(audio::during(heard, seconds));
    69.0 + 12.0 * (hertz / 440.0).log2() + 0.2
}

#[track_caller]
fn assert_near(found: f32, expected: f32, margin: f32) {
    assert!(
        (found - expected).abs() <= margin,
        "{found}, not {expected}"
    );
}

/// ScummVM's AdLib plays the same, in every stretch of some seconds.
#[track_caller]
fn assert_scummvm_sounds_alike(game: &dyn Program, frames: u32, stretch: f32) {
    let files = game.container().into_files();
    let theirs = scummvm::hear(&files, 1, &InputPlan::default(), frames);
    assert!(audio::loudness(&theirs) > 100.0);

    let figure = likeness(&hear(game, frames), &theirs, stretch);
    assert!(figure >= ALIKE, "the likeness is {figure}");
}

#[test]
#[ignore = "needs the corpus and ScummVM"]
fn the_demo_sounds_as_in_scummvm() {
    const FRAMES: u32 = 1500;
    let game = demo();
    let plan = Recording::open(&testkit::corpus("scumm5/playfate/recordings/walkthrough")).plan;
    let theirs = scummvm::hear(&game.container().into_files(), 1, &plan, FRAMES);

    let mut session = game.start(&with_sound());
    let ours = audio::listen(&mut *session, FRAMES, &plan);
    let figure = likeness(&ours, &theirs, 10.0);
    println!("the likeness is {figure}");
    assert!(figure >= ALIKE);
    assert!(!session.unmodelled().contains_key("damaged sound"));
}
