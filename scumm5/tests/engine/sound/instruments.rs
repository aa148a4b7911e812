//! An instrument's level, lifetime and effects, against figures worked out from the format, and
//! against ScummVM. Effects take 51.5 steps a second.

use testkit::audio::{ALIKE, during, likeness, loudness, pitch};
use testkit::scummvm;
use testkit::studio::{BEAT, Track, adlib, sine};
use vm_core::InputPlan;
use vm_core::audio::Sample;

use super::{START, assert_near, game_with, hear, key_during};

const ON: u8 = 0x80;
const WHEEL: u8 = 0x40;
const LOOPS: u8 = 0x20;
const STRIKES: u8 = 0x10;
const RANDOM: u8 = 0x80;

const WIDE_PITCH: u8 = 0;
const NARROW_PITCH: u8 = 1;
const CARRIER_LEVEL: u8 = 3;
const CARRIER_MULTIPLIER: u8 = 4;
const OTHER_DEPTH: u8 = 13;

/// Times, by the steps that they take.
const STEPS_1: u8 = 0;
const STEPS_10: u8 = 8;
const STEPS_24: u8 = 14;
const STEPS_50: u8 = 17;
const STEPS_1600: u8 = 31;

/// An effect that goes to a goal in some time, and stays there.
fn to_goal(flags: u8, time: u8, goal: u8) -> [u8; 9] {
    [ON | flags, 0, time, goal, STEPS_1600, goal, 0, 0, goal]
}

/// Two seconds of key 60, after some other events.
fn play(instrument: [u8; 30], before: &[u8]) -> Vec<Sample> {
    let mut track = Track::default().part(0, instrument);
    if !before.is_empty() {
        track = track.event(before);
    }
    let piece = adlib(track.note(0, 60, 4 * BEAT));
    hear(&*game_with(&[piece], START), 20)
}

fn decibels(heard: &[Sample], start: f32) -> f32 {
    20.0 * loudness(during(heard, start..start + 0.05)).log10()
}

#[test]
fn a_plain_note_has_the_chips_frequency_and_level() {
    let heard = play(sine([0; 9]), &[]);

    // Key 60 is number 170 in block 4, the chip makes 49,716 samples a second, and the multiplier is 2.
    let hertz = 170.0 * 16.0 * 49_716.0 / 1_048_576.0 * 2.0;
    assert_near(pitch(during(&heard, 0.1..1.9)), hertz, 0.2);
    // The music's volume leaves a level of 26 ln(1 + 49 / 6) = 58, five steps of 0.75 dB below a peak of 4,084.
    let full = 20.0 * (4084.0 / 2f32.sqrt()).log10();
    assert_near(decibels(&heard, 1.0), full - 3.75, 0.3);
}

#[test]
fn pitch_slides_in_a_straight_line_to_its_goal() {
    // A goal of 35 is 4/32 of 768 eighths of a semitone: an octave.
    let heard = play(sine(to_goal(WIDE_PITCH, STEPS_50, 35)), &[]);
    assert_near(key_during(&heard, 0.46..0.53), 66.0, 0.3);
    assert_near(key_during(&heard, 1.1..1.9), 72.0, 0.1);

    // The narrow range ends 15 eighths below the note.
    let heard = play(sine(to_goal(NARROW_PITCH, STEPS_1, 0)), &[]);
    assert_near(key_during(&heard, 0.5..1.9), 58.1, 0.1);
}

#[test]
fn the_wheel_sets_an_effects_depth() {
    let instrument = sine(to_goal(WIDE_PITCH | WHEEL, STEPS_1, 35));
    for (wheel, key) in [(0, 60.0), (63, 65.6), (127, 72.0)] {
        let heard = play(instrument, &[0xB0, 1, wheel]);
        assert_near(key_during(&heard, 0.5..1.9), key, 0.1);
    }
}

#[test]
fn an_effect_can_change_the_level_or_the_multiplier() {
    // A goal of 16 takes 31 from 63. At the music's volume, 32 comes to 43 where 63 came to 58.
    let heard = play(sine(to_goal(CARRIER_LEVEL, STEPS_24, 16)), &[]);
    let plain = play(sine([0; 9]), &[]);
    assert_near(decibels(&plain, 1.0) - decibels(&heard, 1.0), 11.25, 0.4);

    // A goal of 35 adds 5/32 of 15 to a multiplier of 2.
    let heard = play(sine(to_goal(CARRIER_MULTIPLIER, STEPS_1, 35)), &[]);
    assert_near(key_during(&heard, 0.5..1.9), 72.0, 0.1);
}

#[test]
fn a_looping_effect_goes_round_and_can_strike_again() {
    // Up at once, stay for 10 + 24 steps, and down again over 10: 45 steps in all.
    let trill = [
        ON | LOOPS,
        0,
        STEPS_1,
        35,
        STEPS_10,
        35,
        STEPS_24,
        STEPS_10,
        31,
    ];
    let heard = play(sine(trill), &[]);
    assert_near(key_during(&heard, 0.1..0.6), 72.0, 0.1);
    assert!(key_during(&heard, 0.83..0.87) < 63.0);
    assert_near(key_during(&heard, 0.95..1.5), 72.0, 0.1);

    // A note that dies away in a tenth of a second is heard again only if it is struck again.
    let second_round = |flags: u8| {
        let mut short = sine([flags, 0, STEPS_1, 31, STEPS_10, 31, STEPS_24, STEPS_10, 31]);
        short[5..9].copy_from_slice(&[0x02, 63, 0x06, 0x06]);
        loudness(during(&play(short, &[]), 0.85..0.95))
    };
    assert!(second_round(ON | LOOPS) < 5.0);
    assert!(second_round(ON | LOOPS | STRIKES) > 200.0);
}

#[test]
fn lifetimes_end_a_note_and_an_effect() {
    let mut instrument = sine([0; 9]);
    instrument[29] = 10;
    let heard = play(instrument, &[]);
    assert!(loudness(during(&heard, 0.68..0.72)) > 1000.0);
    assert!(loudness(during(&heard, 0.78..0.82)) < 20.0);

    // Seven units are 26 steps, so the slide stops half way.
    let mut slide = to_goal(WIDE_PITCH, STEPS_50, 35);
    slide[1] = 7;
    assert_near(key_during(&play(sine(slide), &[]), 1.0..1.9), 66.0, 0.15);
}

#[test]
fn one_effect_can_deepen_the_other() {
    let mut instrument = sine(to_goal(WIDE_PITCH, STEPS_1, 35));
    instrument[20..29].copy_from_slice(&to_goal(OTHER_DEPTH, STEPS_50, 62));
    let heard = play(instrument, &[]);
    // Half way, the depth is 15/32.
    assert_near(key_during(&heard, 0.48..0.55), 65.6, 0.4);
    assert_near(key_during(&heard, 1.1..1.9), 72.0, 0.1);
}

/// A bright instrument for each target and each flag in turn.
fn every_effect() -> Vec<[u8; 30]> {
    let swing = |flags| {
        [
            ON | flags,
            0,
            STEPS_10,
            50,
            STEPS_24,
            14,
            STEPS_1,
            STEPS_10,
            31,
        ]
    };
    let bright = |first, second: [u8; 9]| {
        let mut instrument = sine(first);
        instrument[1] = 40;
        instrument[10] = 4;
        instrument[20..29].copy_from_slice(&second);
        instrument
    };

    // A change of attack or release is heard only in a note that is struck again and dies away.
    let mut instruments = Vec::new();
    for target in [0, 1, 2, 3, 4, 7, 8, 9, 12] {
        instruments.push(bright(swing(target), [0; 9]));
    }
    for target in [5, 6, 10, 11] {
        let mut plucked = bright(
            [ON | LOOPS | STRIKES | target, 0, 0, 45, 4, 45, 4, 0, 45],
            [0; 9],
        );
        plucked[0..4].copy_from_slice(&[0x02, 44, 0x00, 0xF5]);
        plucked[5..9].copy_from_slice(&[0x02, 63, 0x00, 0xF5]);
        instruments.push(plucked);
    }

    let vibrato = [ON | LOOPS | NARROW_PITCH, 0, 4, 62, 4, 0, 0, 4, 31];
    instruments.push(bright(vibrato, to_goal(OTHER_DEPTH, STEPS_24, 62)));
    instruments.push(bright(vibrato, to_goal(14, STEPS_24, 62)));
    let wander = [
        ON | LOOPS,
        0,
        0,
        RANDOM | 36,
        RANDOM | 8,
        36,
        8,
        0,
        RANDOM | 28,
    ];
    instruments.push(bright(wander, [0; 9]));
    instruments
}

#[test]
#[ignore = "needs ScummVM"]
fn every_effect_sounds_as_in_scummvm_and_unlike_no_effect() {
    let game_of = |instruments: &[[u8; 30]]| {
        let mut track = Track::default();
        for &instrument in instruments {
            track = track.part(0, instrument).note(0, 57, 2 * BEAT).wait(BEAT);
        }
        game_with(&[adlib(track)], START)
    };
    let instruments = every_effect();
    let mut plain = instruments.clone();
    for instrument in &mut plain {
        instrument[11..29].fill(0);
    }

    let frames = instruments.len() as u32 * 15;
    let game = game_of(&instruments);
    let theirs = scummvm::hear(
        &game.container().into_files(),
        1,
        &InputPlan::default(),
        frames,
    );
    let (ours, without) = (hear(&*game, frames), hear(&*game_of(&plain), frames));

    let mut figures = Vec::new();
    for index in 0..instruments.len() {
        let note = index as f32 * 1.5..index as f32 * 1.5 + 1.4;
        let figure = |heard| {
            likeness(
                during(heard, note.clone()),
                during(&theirs, note.clone()),
                2.0,
            )
        };
        figures.push((figure(&ours), figure(&without)));
    }
    println!("{figures:.2?}");
    assert!(
        figures
            .iter()
            .all(|&(ours, without)| ours >= ALIKE && ours > without)
    );
}
