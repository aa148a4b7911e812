//! Sampled effects and speech. Each comes out at three quarters of its level.

use testkit::audio::{during, loudness, pitch};
use testkit::studio::{sampled, sound, speech_file, voice_blocks};
use vm_core::Program;

use super::{
    START, after, assert_near, assert_scummvm_sounds_alike, files_with, game_with, hear, load,
};

/// The codes for 11,025 and for 10,000 samples a second.
const RATE_11025: u8 = 0xA6;
const RATE_10000: u8 = 156;
/// The escapes that name the clip of a speech file that has one.
pub(super) const CLIP: &str = r"\xff\x0a\x08\x00\xff\x0a\x00\x00\xff\x0a\x0a\x00\xff\x0a\x00\x00";

/// A sine that starts at 500 Hz, and is 100 Hz higher in each half second.
pub(super) fn rising(tenths: usize) -> Vec<u8> {
    let sample = |index: usize| {
        let hertz = (500 + index / 5000 * 100) as f32;
        (128.5 + 100.0 * (std::f32::consts::TAU * hertz * index as f32 / 10_000.0).sin()) as u8
    };
    voice_blocks(
        RATE_10000,
        &(0..tenths * 1000).map(sample).collect::<Vec<u8>>(),
    )
}

pub(super) fn talkie(sounds: &[Vec<u8>], speech: Vec<u8>, script: &str) -> Box<dyn Program> {
    let script = format!("charset.set 1\n{script}");
    let mut files = files_with(sounds, ".speech \"monster.sou\"", &script);
    files.insert("monster.sou", speech);
    load(&files)
}

#[test]
fn an_effect_is_its_own_samples_with_straight_lines_between_them() {
    let effect = sampled(&voice_blocks(RATE_11025, &[0xC0, 0x40, 0x80]));
    let heard = hear(&*game_with(&[sound(&[effect])], START), 1);

    // 0xC0 is 16,384, three quarters of that is 12,288, and each sample becomes four.
    let expected = [1, 2, 3, 4, 2, 0, -2, -4, -3, -2, -1, 0, 0].map(|it| [it * 3072; 2]);
    assert_eq!(heard[..13], expected);
    assert!(heard[13..].iter().all(|&sample| sample == [0, 0]));
}

#[test]
fn an_effect_has_its_rate_and_its_length_and_can_be_stopped() {
    let effect = [sound(&[sampled(&rising(8))])];
    let heard = hear(&*game_with(&effect, START), 10);
    assert_near(pitch(during(&heard, 0.0..0.5)), 500.0, 1.0);
    assert_near(pitch(during(&heard, 0.5..0.8)), 600.0, 1.0);
    assert_eq!(loudness(during(&heard, 0.801..1.0)), 0.0);

    for stop in ["stopSound 1", "stopMusic"] {
        let heard = hear(
            &*game_with(&effect, &format!("{START}{}{stop}", after(3))),
            5,
        );
        assert!(loudness(during(&heard, 0.29..0.3)) > 10_000.0);
        assert_eq!(loudness(during(&heard, 0.301..0.5)), 0.0);
    }
}

#[test]
fn effects_add_up_and_are_clipped() {
    let loud = sound(&[sampled(&voice_blocks(RATE_11025, &[0xF0; 100]))]);
    let game = game_with(&[loud.clone(), loud], &format!("startSound 2\n{START}"));
    assert_eq!(hear(&*game, 1)[50], [i16::MAX; 2]);
}

#[test]
fn a_line_is_heard_when_said_and_an_effect_when_printed_for_debugging() {
    for slot in [255, 253] {
        let script = format!("breakHere\nprint {slot}, \"{CLIP}\"");
        let heard = hear(&*talkie(&[], speech_file(&rising(5)), &script), 8);
        assert_eq!(loudness(during(&heard, 0.0..0.1)), 0.0);
        assert_near(pitch(during(&heard, 0.2..0.6)), 500.0, 1.0);
        assert_eq!(loudness(during(&heard, 0.71..0.8)), 0.0);
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_mixes_effects_and_speech_in_the_same_way() {
    let script = format!(
        "{START}{}print 255, \"{CLIP}Hi\"\n{}startSound 1\n{}print 253, \"{CLIP}\"",
        after(12),
        after(10),
        after(20)
    );
    let effect = sound(&[sampled(&rising(15))]);
    let game = talkie(&[effect], speech_file(&rising(17)), &script);
    assert_scummvm_sounds_alike(&*game, 60, 1.0);
}
