//! iMUSE, by what is heard. Each part plays a sine, so a stretch of sound says which key is down.

use testkit::audio::{ALIKE, during, likeness, loudness};
use testkit::studio::{BEAT, Track, adlib, rendition, sine, sound};
use vm_core::Program;

use super::{
    START, after, assert_near, assert_scummvm_sounds_alike, game_with, hear, key_during, with_sound,
};
use crate::{globals_in, globals_of};

pub(super) fn solo() -> Track {
    Track::default().part(0, sine([0; 9]))
}

/// One beat of each key.
pub(super) fn tune(mut track: Track, keys: &[u8]) -> Track {
    for &key in keys {
        track = track.note(0, key, BEAT);
    }
    track
}

/// The key in the middle of each beat, or 0 for silence.
pub(super) fn keys(game: &dyn Program, beats: u32) -> Vec<u8> {
    let heard = hear(game, beats * 5);
    let key_of_beat = |beat: u32| {
        let middle = beat as f32 / 2.0 + 0.15..beat as f32 / 2.0 + 0.35;
        if loudness(during(&heard, middle.clone())) < 20.0 {
            return 0;
        }
        key_during(&heard, middle).round() as u8
    };
    (0..beats).map(key_of_beat).collect()
}

#[test]
fn the_measure_of_likeness_minds_pitch_volume_and_time() {
    let heard = |script: &str| {
        let piece = adlib(tune(solo(), &[60, 64, 67, 72]));
        hear(&*game_with(&[piece], &format!("{START}{script}")), 20)
    };
    let plain = heard("");
    assert_eq!(likeness(&plain, &plain, 2.0), 1.0);

    let late = format!("{}startSound 1\n", after(2));
    for other in [
        "soundKludge [260, 1, 0, 1]",
        "soundKludge [258, 1, 60]",
        &late,
    ] {
        assert!(likeness(&plain, &heard(other), 2.0) < ALIKE, "{other}");
    }
}

/// Two beats that repeat, with an ending that jump hook 3 leads to.
fn vamp() -> Vec<u8> {
    let repeated = tune(solo(), &[60, 62]).jump(3, 1, 1).jump(0, 0, 1);
    let ending = tune(Track::default(), &[72]);
    sound(&[rendition(b"ADL ", &[repeated, ending])])
}

#[test]
fn a_hook_is_taken_at_the_next_offer_and_not_before() {
    let script = format!("{START}{}soundKludge [268, 1, 0, 3]", after(11));
    assert_eq!(
        keys(&*game_with(&[vamp()], &script), 6),
        [60, 62, 60, 62, 72, 0]
    );
}

#[test]
fn a_loop_goes_round_as_often_as_it_says() {
    // Once, from beat 4 to just after this message, which would otherwise set it again.
    let looped = solo().message(&[80, 0], &[0, 1, 0, 1, 0, 1, 0, 4, 0, 0]);
    let piece = adlib(tune(looped.wait(10), &[60, 62, 64, 65]));
    assert_eq!(
        keys(&*game_with(&[piece], START), 7),
        [60, 62, 64, 60, 62, 64, 65]
    );
}

#[test]
fn a_marker_starts_the_piece_that_waits_for_it() {
    let first = tune(tune(solo(), &[60]).message(&[64, 0, 7], &[]), &[62, 64]);
    let sounds = [adlib(first), adlib(tune(solo(), &[72]))];
    let queue = "soundKludge [270, 1, 7]\nsoundKludge [271, 8, 2]\nsoundKludge [271, 9, 1]
        soundKludge [271, -1]";
    assert_eq!(
        keys(&*game_with(&sounds, &format!("{START}{queue}")), 3),
        [60, 72, 0]
    );
}

#[test]
fn a_marker_of_a_piece_that_only_a_roland_plays_still_starts_the_next() {
    let unheard = Track::default()
        .wait(BEAT)
        .message(&[64, 0, 7], &[])
        .wait(BEAT);
    let sounds = [
        sound(&[rendition(b"ROL ", &[unheard])]),
        adlib(tune(solo(), &[72])),
    ];
    let queue = "soundKludge [270, 1, 7]\nsoundKludge [271, 8, 2]\nsoundKludge [271, -1]";
    assert_eq!(
        keys(&*game_with(&sounds, &format!("{START}{queue}")), 3),
        [0, 72, 0]
    );
}

#[test]
fn a_note_held_across_a_jump_ends_when_it_was_written_to() {
    let held = solo()
        .on(0, 60)
        .wait(BEAT)
        .jump(0, 0, 9)
        .wait(BEAT)
        .off(0, 60);
    let piece = adlib(held.wait(12 * BEAT));
    assert_eq!(keys(&*game_with(&[piece], START), 3), [60, 60, 0]);
}

#[test]
fn the_pedal_holds_a_note_until_a_jump_lifts_it() {
    let held = tune(solo().event(&[0xB0, 64, 127]), &[60]).wait(BEAT);
    let piece = adlib(held.jump(0, 0, 9).wait(12 * BEAT));
    assert_eq!(keys(&*game_with(&[piece], START), 3), [60, 60, 0]);
}

#[test]
fn bends_and_transpositions_add_up() {
    let bent = tune(solo().event(&[0xB0, 16, 4]).event(&[0xE0, 0, 0x60]), &[60]);
    let part_up = tune(bent.message(&[53, 0], &[0, 0, 5]), &[60]);
    let piece_down = tune(part_up.message(&[49, 0], &[0, 0, -12i8 as u8]), &[60]);
    assert_eq!(
        keys(&*game_with(&[adlib(piece_down)], START), 3),
        [62, 67, 55]
    );
}

#[test]
fn a_part_is_switched_by_a_script_or_by_its_hook() {
    let offered = tune(solo(), &[60, 62]).message(&[50, 0], &[4, 1]);
    let piece = adlib(tune(offered, &[64]));
    let off = format!("{START}{}soundKludge [267, 1, 0, 0]\n", after(5));
    assert_eq!(
        keys(&*game_with(std::slice::from_ref(&piece), &off), 3),
        [60, 0, 0]
    );

    let on_again = off + "soundKludge [268, 1, 2, 4, 0]";
    assert_eq!(keys(&*game_with(&[piece], &on_again), 3), [60, 0, 64]);
}

#[test]
fn scripts_can_ask_about_a_part() {
    let piece = adlib(tune(solo().event(&[0xB0, 7, 90]), &[60, 62]));
    let mut script = format!("{START}{}soundKludge [267, 1, 0, 0]\n", after(2));
    for (global, question) in (100..).zip(["14, 0", "15, 0", "15, 3"]) {
        script += &format!("soundKludge [256, 1, {question}]\nsoundKludge [-1]\n");
        script += &format!("move g{global}, sound_result\n");
    }
    let session = testkit::run(&*game_with(&[piece], &script), &with_sound(), 4);
    assert_eq!(
        globals_in(&globals_of(&*session), 100..103),
        "101=90 102=129"
    );
}

#[test]
fn a_scan_sets_up_the_parts_and_strikes_the_note_that_is_held_there() {
    let piece = adlib(solo().wait(2 * BEAT).note(0, 67, 3 * BEAT));
    let script = format!("{START}soundKludge [264, 1, 0, 4, 0]\nsoundKludge [-1]");
    assert_eq!(keys(&*game_with(&[piece], &script), 3), [67, 67, 0]);
}

#[test]
fn a_shared_instrument_outlasts_the_piece_that_defines_it() {
    let mut octave_up = sine([0; 9]);
    octave_up[5] = 0x24;
    let defining = Track::default().message(&[17, 0, 1, 5], &octave_up);
    let using = tune(Track::default().event(&[0xC0, 5]), &[60]);
    let script = format!("{START}{}startSound 2", after(5));
    assert_eq!(
        keys(&*game_with(&[adlib(defining), adlib(using)], &script), 2),
        [0, 72]
    );
}

#[test]
fn a_fade_ends_in_silence() {
    let piece = adlib(solo().note(0, 69, 8 * BEAT));
    let script = format!("{START}soundKludge [269, 1, 0, 100]\nsoundKludge [-1]");
    let heard = hear(&*game_with(&[piece], &script), 15);

    // Half way, the level is 26 ln(1 + 25 / 6) = 43 where it began at 58, and a step is 0.75 dB.
    let decibels = |start: f32| 20.0 * loudness(during(&heard, start..start + 0.02)).log10();
    assert_near(decibels(0.01) - decibels(0.48), 11.25, 1.0);
    assert_eq!(loudness(during(&heard, 1.3..1.5)), 0.0);
}

#[test]
fn a_tenth_note_takes_a_voice_only_from_a_part_that_matters_no_more() {
    let is_heard = |priority: u8| {
        // The nine are too quiet to hear.
        let mut track = solo().part(1, sine([0; 9])).event(&[0xB1, 7, 0]);
        for key in 40..49 {
            track = track.on(1, key);
        }
        let track = track.event(&[0xB0, 18, priority]).note(0, 69, BEAT);
        loudness(&hear(&*game_with(&[adlib(track)], START), 4)) > 500.0
    };
    assert_eq!([63, 64, 65].map(is_heard), [false, true, true]);
}

#[test]
fn general_midi_has_an_instrument_in_tune_for_every_family_and_drums() {
    let midi = |track| sound(&[rendition(b"GMD ", &[track])]);
    for program in [0, 16, 24, 32, 40, 56, 64, 72, 80] {
        let piece = midi(tune(Track::default().event(&[0xC0, program]), &[57]));
        let heard = hear(&*game_with(&[piece], START), 3);

        // Key 57 is 217 Hz, so its wave repeats after 203 samples, and after no fewer.
        let difference = |lag: usize| -> i32 {
            let apart = |at: usize| i32::from(heard[at][0]) - i32::from(heard[at + lag][0]);
            (8000..8400).map(|at| apart(at).abs()).sum()
        };
        let period = (60..300).min_by_key(|&lag| difference(lag)).unwrap();
        assert!(period.abs_diff(203) <= 2, "{program}: {period}");
    }

    // Each is heard alone for a tenth of a second, which is 96 ticks.
    let mut track = Track::default();
    for program in (0..112).step_by(4) {
        track = track.event(&[0xC0, program]).note(0, 60, 96);
    }
    for key in 35..=81 {
        track = track.note(9, key, 96);
    }
    let heard = hear(&*game_with(&[midi(track)], START), 75);
    for tenth in 0..75 {
        let start = tenth as f32 / 10.0;
        assert!(
            loudness(during(&heard, start..start + 0.1)) > 30.0,
            "{tenth}"
        );
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_steers_music_in_the_same_way() {
    let script = format!(
        "{START}{}soundKludge [260, 1, 0, 7]\n{}soundKludge [262, 1, 200]\n{}\
         soundKludge [269, 1, 40, 100]\n{}soundKludge [268, 1, 0, 3]",
        after(10),
        after(10),
        after(10),
        after(15),
    );
    assert_scummvm_sounds_alike(&*game_with(&[vamp()], &script), 60, 2.0);
}
