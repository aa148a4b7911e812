//! Listening changes nothing, and can begin at any moment or after a load.

use testkit::audio::{self, during, likeness, loudness, pitch};
use testkit::studio::{BEAT, Track, adlib, cd_sound, rendition, sampled, sine, sound, speech_file};
use vm_core::audio::Sample;
use vm_core::{InputPlan, Program};

use super::music::{solo, tune};
use super::samples::{CLIP, rising, talkie};
use super::{START, after, assert_near, cd, game_with, hear, key_during, with_sound};
use crate::silent;

const FRAMES: u32 = 60;

/// Music whose parts depend on all that can lie behind it: an instrument from a piece that has
/// ended, a jump over an ending, a part that a script has switched off, and a Roland's rendition
/// that runs late and has other volumes. An effect and a line of speech come on top.
fn busy_game() -> Box<dyn Program> {
    let mut octave_up = sine([0; 9]);
    octave_up[5] = 0x24;
    let defining = Track::default().message(&[17, 0, 1, 5], &octave_up);

    let piece = |volume: u8| {
        let mut track = solo().event(&[0xC0, 5]).event(&[0xB0, 7, volume]);
        for channel in 1..8 {
            track = track.part(channel, sine([0; 9]));
        }
        let opening = tune(track.on(1, 40).on(2, 47), &[60])
            .off(1, 40)
            .off(2, 47)
            .jump(0, 0, 3);
        let skipped = opening.wait(10).event(&[0xB0, 7, 0]).wait(BEAT - 10);
        let repeated = tune(skipped.on(1, 43).on(2, 50), &[62, 64, 65, 67]);
        [repeated.off(1, 43).off(2, 50).jump(0, 0, 3)]
    };
    let music = sound(&[
        rendition(b"ROL ", &piece(30)),
        rendition(b"ADL ", &piece(100)),
    ]);

    let script = format!(
        "{START}breakHere\nstartSound 2\n{}soundKludge [267, 2, 2, 0]\nstartSound 3\n{}\
         print 255, \"{CLIP}Hi\"",
        after(4),
        after(20)
    );
    let sounds = [adlib(defining), music, sound(&[sampled(&rising(12))])];
    talkie(&sounds, speech_file(&rising(12)), &script)
}

fn hear_from(game: &dyn Program, save: &[u8], last_frame: u32) -> Vec<Sample> {
    let mut session = game.start(&with_sound());
    assert!(session.listen(true));
    session.load(save).unwrap();
    audio::listen(&mut *session, last_frame, &InputPlan::default())
}

#[test]
fn listening_changes_no_save() {
    let game = busy_game();
    let (mut heard, mut unheard) = (game.start(&with_sound()), game.start(&with_sound()));
    for frame in [0, 3, 9, 30, 50] {
        audio::listen(&mut *heard, frame, &InputPlan::default());
        unheard.run_through(frame, &InputPlan::default(), None);
        assert!(heard.save() == unheard.save(), "frame {frame}");
        assert!(unheard.take_sound().is_empty());
    }
    assert!(heard.fork().take_sound().is_empty());
}

#[test]
fn a_save_goes_on_as_the_run_would_have() {
    let game = busy_game();
    let whole = hear(&*game, FRAMES);
    for frame in [9, 19, 30] {
        let mut session = testkit::run(&*game, &with_sound(), frame);
        let loaded = hear_from(&*game, &session.save(), FRAMES);
        let figure = likeness(&loaded, &whole[whole.len() - loaded.len()..], 1.0);
        assert!(
            figure > 0.9,
            "after frame {frame}, the likeness is {figure}"
        );

        let joined_late = audio::listen(&mut *session, FRAMES, &InputPlan::default());
        assert!(joined_late == loaded);
    }
}

#[test]
fn a_run_without_sound_is_silent_whatever_it_loads() {
    let game = busy_game();
    let mut session = game.start(&silent());
    session
        .load(&testkit::run(&*game, &with_sound(), 9).save())
        .unwrap();
    let heard = audio::listen(&mut *session, 30, &InputPlan::default());
    assert_eq!(heard.len() / 4410, 21);
    assert_eq!(loudness(&heard), 0.0);
}

#[test]
fn a_looping_track_goes_on_from_where_it_was() {
    let game = cd::game(
        &[cd_sound(6, 0xFF, 0, 0)],
        START,
        "track6.wav",
        &cd::tones(),
    );
    let heard = hear_from(&*game, &testkit::run(&*game, &with_sound(), 45).save(), 70);
    for (seconds, hertz) in [(0.0..0.5, 400.0), (0.5..1.5, 500.0), (1.5..2.4, 200.0)] {
        assert_near(pitch(during(&heard, seconds)), hertz, 2.0);
    }
}

/// The game of `kept/music.sav`, which the first release saved after frame 12.
fn kept_game() -> Box<dyn Program> {
    let mut octave_up = sine([0; 9]);
    octave_up[5] = 0x24;
    let piece = |instrument| {
        let opening = Track::default().part(0, instrument).event(&[0xB0, 7, 64]);
        let opening = tune(opening, &[48])
            .jump(0, 1, 1)
            .event(&[0xB0, 7, 0])
            .wait(BEAT);
        [opening, tune(Track::default(), &[50, 52, 53]).jump(0, 1, 1)]
    };
    let renditions = [
        rendition(b"ROL ", &piece([0; 30])),
        rendition(b"ADL ", &piece(octave_up)),
    ];
    game_with(&[sound(&renditions)], START)
}

#[test]
fn a_save_of_the_first_release_gets_its_instruments_and_volumes_from_the_music() {
    let game = kept_game();
    let path = testkit::repository().join("scumm5/tests/engine/kept/music.sav");
    let heard = hear_from(&*game, &std::fs::read(path).unwrap(), 30);
    for (seconds, key) in [(0.05..0.25, 64.0), (0.35..0.75, 65.0), (0.85..1.25, 62.0)] {
        assert_near(key_during(&heard, seconds), key, 0.1);
    }

    let whole = hear(&*game, 30);
    let volume = |heard: &[Sample]| loudness(&heard[heard.len() - 8000..]);
    assert_near(volume(&heard), volume(&whole), 10.0);
}
