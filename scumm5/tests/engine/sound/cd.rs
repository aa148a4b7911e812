//! CD tracks. The expected frames and timers are ScummVM's.

use testkit::audio::{during, loudness, pitch};
use testkit::scummvm::Recording;
use testkit::studio::cd_sound;
use vm_core::source::MemoryFiles;
use vm_core::{File, InputPlan, Options, Program};

use super::{START, after, assert_near, files_with, hear, load, with_sound};
use crate::{globals_in, globals_of, silent};

const FOR_EVER: u8 = 0xFF;
/// A second each of 200, 400 and 500 Hz, with a peak of 8,000, at 8,000 samples a second. They were
/// made from the file of [`tones`] by `oggenc -q 2` and `flac -8`.
const OGG: &[u8] = include_bytes!("tracks/tones.ogg");
const FLAC: &[u8] = include_bytes!("tracks/tones.flac");

pub(super) fn tones() -> Vec<u8> {
    let mut data = Vec::new();
    for hertz in [200.0, 400.0, 500.0] {
        for index in 0..8000 {
            let wave = (std::f64::consts::TAU * hertz * f64::from(index) / 8000.0).sin();
            data.extend(((8000.0 * wave).round() as i16).to_le_bytes());
        }
    }
    wav(8000, 1, &data)
}

/// Three seconds, as a real CD has them. At lower rates, ScummVM reads ahead and ends a track early.
fn silence() -> Vec<u8> {
    wav(44_100, 2, &vec![0; 3 * 44_100 * 4])
}

/// A file of 16-bit samples.
fn wav(rate: u32, channels: u32, data: &[u8]) -> Vec<u8> {
    let (size, width) = (data.len() as u32, channels * 2);
    let format = [16, 1 | channels << 16, rate, rate * width, width | 16 << 16];
    let format = format.map(u32::to_le_bytes).concat();
    let (whole, size) = ((size + 36).to_le_bytes(), size.to_le_bytes());
    [
        b"RIFF",
        &whole[..],
        b"WAVEfmt ",
        &format,
        b"data",
        &size,
        data,
    ]
    .concat()
}

fn files(sounds: &[Vec<u8>], script: &str) -> MemoryFiles {
    files_with(sounds, r#".files "monkey.000", "monkey.001""#, script)
}

pub(super) fn game(sounds: &[Vec<u8>], script: &str, name: &str, track: &[u8]) -> Box<dyn Program> {
    let mut files = files(sounds, script);
    files.insert(name, track);
    load(&files)
}

/// Counts the frames for which sound 1 plays, in `g100`.
const WAIT: &str = "more: breakHere\nincrement g100\nisSoundRunning l0, 1\nequalZero l0, more\n";

/// Each case's sounds and script, and its globals after 80 frames. Only track 6 has a file.
fn cases() -> Vec<(Vec<Vec<u8>>, String, &'static str)> {
    let whole = || vec![cd_sound(6, 1, 0, 0), cd_sound(6, FOR_EVER, 1, 0)];
    let waited = |sound| (vec![sound], format!("{START}{WAIT}move g101, music_timer"));
    let then = |lines: &str| {
        let (first, second) = (after(10), after(10));
        format!("{START}{first}{lines}\n{second}move g101, music_timer\nisSoundRunning g102, 1")
    };

    let lengths = [
        (waited(cd_sound(6, 1, 0, 0)), "100=31 101=186"),
        (waited(cd_sound(6, 1, 1, 0)), "100=21 101=126"),
        (waited(cd_sound(6, 3, 1, 2)), "100=31 101=186"),
        (waited(cd_sound(6, 1, 2, 9)), "100=11 101=66"),
        (waited(cd_sound(6, 0, 0, 0)), "100=1 101=6"),
        (waited(cd_sound(6, FOR_EVER, 0, 0)), "100=80"),
        (waited(cd_sound(7, FOR_EVER, 0, 9)), "100=1 101=6"),
    ];
    let mut cases = Vec::new();
    cases.extend(lengths.map(|((sounds, script), globals)| (sounds, script, globals)));
    cases.push((whole(), then("startSound 1"), "101=120 102=1"));
    cases.push((whole(), then("startSound 2"), "101=60"));
    cases.push((whole(), then("stopSound 1"), "101=60"));
    cases.push((whole(), then("stopMusic"), "101=60"));
    cases.push((whole(), then(&(after(30) + "startSound 1")), "101=60 102=1"));
    cases.push((vec![cd_sound(7, 1, 0, 0)], then("startSound 1"), "101=60"));
    cases
}

#[test]
fn tracks_last_and_the_timer_counts_as_in_scummvm() {
    for (number, (sounds, script, expected)) in cases().into_iter().enumerate() {
        let session = testkit::run(
            &*game(&sounds, &script, "track6.wav", &silence()),
            &with_sound(),
            80,
        );
        assert_eq!(
            globals_in(&globals_of(&*session), 100..110),
            expected,
            "case {number}"
        );
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_gives_those_lengths_and_timers() {
    for (number, (sounds, script, expected)) in cases().into_iter().enumerate() {
        let mut files = load(&files(&sounds, &script)).container().into_files();
        for name in ["track1.wav", "track6.wav"] {
            files.push(File {
                name: name.into(),
                bytes: silence(),
            });
        }
        let recording = Recording::make(&files, &with_sound(), &InputPlan::default(), 80);
        assert_eq!(
            globals_in(&recording.globals(), 100..110),
            expected,
            "case {number}"
        );
    }
}

#[test]
fn a_track_is_heard_from_its_start_to_its_end_and_again_in_every_format() {
    let wav = tones();
    let formats = [
        ("track6.wav", &wav[..]),
        ("Track06.OGG", OGG),
        ("track_6.flac", FLAC),
    ];
    for (name, track) in formats {
        let game = game(
            &[cd_sound(6, 2, 1, 0)],
            &format!("{START}{WAIT}"),
            name,
            track,
        );
        let heard = hear(&*game, 45);
        for (second, hertz) in [(0.0, 400.0), (1.0, 500.0), (2.0, 400.0), (3.0, 500.0)] {
            let tone = during(&heard, second + 0.05..second + 0.95);
            assert_near(pitch(tone), hertz, 1.0);
            assert_near(loudness(tone), 0.75 * 8000.0 / 2f32.sqrt(), 200.0);
        }
        assert_eq!(loudness(during(&heard, 4.01..4.5)), 0.0, "{name}");

        let session = testkit::run(&*game, &with_sound(), 45);
        assert_eq!(
            globals_in(&globals_of(&*session), 100..101),
            "100=41",
            "{name}"
        );
    }
}

#[test]
fn a_track_that_cannot_be_played_is_named_and_counted() {
    let files = [
        ("track6.mp3", &b"ID3\x04"[..], "not WAV, Ogg Vorbis or FLAC"),
        ("track6.wav", &tones()[..30], "damaged"),
        ("track6.ogg", &OGG[..100], "damaged"),
        ("track6.flac", &FLAC[..20], "damaged"),
    ];
    for (name, track, words) in files {
        let game = game(&[cd_sound(6, 1, 0, 0)], START, name, track);
        let warnings = game.warnings().join("\n");
        assert!(
            warnings.starts_with(name) && warnings.contains(words),
            "{warnings}"
        );
        assert_eq!(
            testkit::run(&*game, &with_sound(), 2).unmodelled()["missing CD track"],
            1
        );
    }
}

#[test]
fn without_sound_no_script_waits_for_a_track_or_its_timer() {
    let script =
        format!("{START}{WAIT}timed: breakHere\nif music_timer < 9000 goto timed\nmove g101, 1");
    let game = game(
        &[cd_sound(6, FOR_EVER, 0, 0)],
        &script,
        "track6.wav",
        &tones(),
    );
    let globals =
        |options: Options| globals_in(&globals_of(&*testkit::run(&*game, &options, 3)), 100..110);
    assert_eq!(globals(silent()), "100=1 101=1");
    assert_eq!(globals(with_sound()), "100=3");
}
