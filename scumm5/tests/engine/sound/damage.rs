//! Damaged and unreasonable sounds.

use proptest::prelude::*;
use testkit::audio::{self, loudness};
use testkit::studio::{BEAT, Track, adlib, chunk, rendition, sampled, sine, sound, speech_file};
use vm_core::{InputPlan, Pause, Program};

use super::music::{solo, tune};
use super::samples::{CLIP, rising, talkie};
use super::{START, game_with, with_sound};

/// Runs with a listener and without, which must agree, and gives the count and the loudness.
fn damage_in(game: &dyn Program) -> (u64, f32) {
    let mut heard = game.start(&with_sound());
    let samples = audio::listen(&mut *heard, 4, &InputPlan::default());
    assert_eq!(heard.pause(), Pause::BetweenFrames);
    assert!(heard.save() == testkit::run(game, &with_sound(), 4).save());

    let count = heard.unmodelled().get("damaged sound").copied();
    (count.unwrap_or(0), loudness(&samples))
}

#[test]
fn a_damaged_sound_is_skipped_and_counted_each_time_that_it_is_asked_for() {
    let good = || rendition(b"ROL ", &[tune(solo(), &[60])]);
    let cut_short = rendition(b"ADL ", &[tune(solo(), &[60]).event(&[0xF0, 0x7F])]);
    let sounds = [
        sound(std::slice::from_ref(&cut_short)),
        sound(&[good(), cut_short]),
        sound(&[rendition(b"ADL ", &[])]),
        sound(&[rendition(b"ADL ", &[Track::default().event(&[60, 100])])]),
        sound(&[chunk(b"ADL ", &[0xFF; 40])]),
        sound(&[chunk(b"\0\0\0\0", &[1, 2, 3])]),
        sound(&[sampled(&rising(2)[..500])]),
        sound(&[sampled(&[1, 3, 0, 0, 156, 9, 0xFF])]),
        sound(&[sampled(&[])]),
    ];
    for (number, sound) in sounds.into_iter().enumerate() {
        let game = game_with(&[sound], &format!("{START}breakHere\nsoundKludge [8, 1]"));
        assert_eq!(damage_in(&*game), (2, 0.0), "sound {number}");
    }

    for slot in [255, 253] {
        let speech = speech_file(&rising(2)[..500]);
        let game = talkie(&[], speech, &format!("print {slot}, \"{CLIP}Hi\""));
        assert_eq!(damage_in(&*game), (1, 0.0));
    }
}

#[test]
fn a_sound_for_another_card_or_none_at_all_is_no_damage() {
    let sounds = [
        sound(&[rendition(b"ROL ", &[tune(solo(), &[60])])]),
        sound(&[chunk(b"SPK ", &[1, 2, 3])]),
        sound(&[]),
    ];
    let script = "startSound 1\nstartSound 2\nstartSound 3\nstartSound 9";
    assert_eq!(damage_in(&*game_with(&sounds, script)), (0, 0.0));
}

#[test]
fn music_that_takes_no_time_and_a_frame_that_takes_an_age_hold_nothing_up() {
    let mut flood = solo().event(&[0xFF, 0x51, 3, 0, 0, 0]);
    for index in 0..5000 {
        flood = flood.on(0, (index % 128) as u8);
    }
    let game = game_with(&[adlib(flood.jump(0, 0, 1))], START);
    assert_eq!(damage_in(&*game).0, 0);

    let game = game_with(&[], "move timer_next, 30000\nmultiply timer_next, 30000");
    let heard = audio::listen(&mut *game.start(&with_sound()), 3, &InputPlan::default());
    assert!(heard.is_empty());
}

proptest! {
    #![proptest_config(testkit::seeded(48))]

    #[test]
    fn any_bytes_and_any_commands_can_be_listened_to(
        instrument: [u8; 30],
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 0..3),
        commands in prop::collection::vec(
            (prop_oneof![6..=20, 256..=280], any::<[i8; 3]>(), any::<i16>()),
            0..12,
        ),
    ) {
        let track = Track::default().part(0, instrument).part(1, sine([0; 9]));
        let track = track.on(1, 127).note(0, 0, BEAT / 8).event(&[0xE0, 0, 0]);
        let mut piece = adlib(track.note(0, 127, BEAT / 4).jump(0, 0, 1));
        let mut effect = sound(&[sampled(&rising(1)[..60])]);
        for (index, byte) in changes {
            // The block's own header is the container's business.
            *index.get_mut(&mut piece[8..]) = byte;
            *index.get_mut(&mut effect[8..]) = byte;
        }

        let mut script = format!("startSound 2\n{START}");
        for (code, [a, b, c], d) in commands {
            script += &format!("soundKludge [{code}, 1, {}, {b}, {c}, {d}]\n", a / 8);
        }
        damage_in(&*game_with(&[piece, effect], &script));
    }
}
