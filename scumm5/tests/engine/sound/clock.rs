//! What scripts can tell of music, samples and speech that are made here. The expected frames are
//! ScummVM's.

use scumm_engine::container::block;
use testkit::scummvm::Recording;
use testkit::studio::chunk;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, InputPlan, Program};

use super::with_sound;
use crate::{globals_in, globals_of, silent};

const FRAMES: u32 = 200;
const EXPECTED: &str = "100=1 102=2 103=18 104=3 105=3 106=56 107=53 108=4 110=83 111=106";

/// A frame is 7 jiffies, a beat is half a second, and `g99` counts frames.
const SOURCE: &str = r#"
.machine scumm5
.resource sound, 1, "theme"
.resource sound, 2, "jingle"
.resource sound, 3, "knock"
.speech "monster.sou"
.script 1
        move timer_next, 7
        load.sound 2
        charset.set 1
        startScript 2
        startSound 3
        isSoundRunning g100, 3                  ; it counts as running while it is queued
        startScript 3, [3, 1]
        startSound 1                            ; loops for ever, unless jump hook 5 is set
        soundKludge [270, 1, 7]                 ; at its marker 7 ...
        soundKludge [271, 8, 2]                 ; ... start the jingle
        soundKludge [271, -1]
        soundKludge [-1]
        isSoundRunning g102, 2
        startScript 3, [2, 3]
        delay 300
        move g104, music_timer
        soundKludge [256, 1, 7]
        soundKludge [-1]
        move g105, sound_result                 ; the beat
        soundKludge [268, 1, 0, 5]
        startScript 3, [1, 6]
        delay 240
        startSound 1
        soundKludge [262, 1, 255]               ; twice as fast
        soundKludge [269, 1, 20, 100]           ; quieter over a second
        delay 36
        soundKludge [256, 1, 1]
        soundKludge [-1]
        move g107, sound_result                 ; the volume
        move g108, music_timer
        soundKludge [269, 1, 0, 100]            ; fading out counts as stopped
        soundKludge [-1]
        isSoundRunning g109, 1
        move g110, g99
        print 255, "\xff\x0a\x08\x00\xff\x0a\x00\x00\xff\x0a\x0a\x00\xff\x0a\x00\x00Hi"
        wait.message
        move g111, g99
        stop
.script 2
more:   breakHere
        increment g99
        jump more
.script 3                                       ; notes the frame in which a sound ends
more:   breakHere
        isSoundRunning l2, l0
        equalZero l2, more
        move g100[l1], g99
        stop
"#;

fn sound(tag: &[u8; 4], body: &[u8]) -> Vec<u8> {
    block(b"SOUN", &chunk(b"SOU ", &chunk(tag, body)))
}

/// One track of iMUSE messages, each a beat after the last, and a beat of rest at the end.
fn music(messages: &[&[u8]]) -> Vec<u8> {
    const BEAT: [u8; 2] = [0x83, 0x60];
    let event = |message: &&[u8]| {
        [
            &BEAT[..],
            &[0xF0, message.len() as u8 + 2, 0x7D],
            message,
            &[0xF7],
        ]
        .concat()
    };
    let track = [
        messages.iter().flat_map(event).collect(),
        BEAT.to_vec(),
        vec![0xFF, 0x2F, 0],
    ]
    .concat();
    sound(
        b"GMD ",
        &[
            chunk(b"MThd", &[0, 2, 0, 1, 0x01, 0xE0]),
            chunk(b"MTrk", &track),
        ]
        .concat(),
    )
}

/// A jump to a beat, taken if `hook` is 0 or is set. Its numbers travel as half bytes.
fn jump(hook: u8, beat: u8) -> [u8; 16] {
    [48, 0, 0, hook, 0, 0, 0, 0, 0, 0, 0, beat, 0, 0, 0, 1]
}

/// Creative Voice blocks for so many tenths of a second of silence, at 10,000 samples a second.
fn samples(tenths: u32) -> Vec<u8> {
    let [low, middle, high, _] = (tenths * 1000 + 2).to_le_bytes();
    [
        vec![1, low, middle, high, 156, 0],
        vec![0x80; tenths as usize * 1000],
        vec![0],
    ]
    .concat()
}

fn game() -> Box<dyn Program> {
    let marker = |number| [64, 0, number];
    let mut files = MemoryFiles::single("game.asm", SOURCE);
    files.insert(
        "theme",
        music(&[&marker(6), &marker(7), &jump(5, 5), &jump(0, 1), &marker(8)]),
    );
    files.insert("jingle", music(&[&marker(1)]));
    files.insert(
        "knock",
        sound(
            b"SBL ",
            &[chunk(b"AUhd", &[0, 0, 0x80]), chunk(b"AUdt", &samples(7))].concat(),
        ),
    );
    let voice_header = b"Creative Voice File\x1a\x1a\x00\x0a\x01\x29\x11";
    let line = [
        &block(b"VCTL", &[0x0F, 0xFF]),
        &voice_header[..],
        &samples(25),
    ]
    .concat();
    files.insert("monster.sou", [chunk(b"SOU ", &[]), line].concat());
    scumm5::Loader
        .load(&Source::file(&files, "game.asm"), None)
        .unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn sounds_last_as_long_as_their_data_says() {
    let session = testkit::run(&*game(), &with_sound(), FRAMES);
    assert_eq!(globals_in(&globals_of(&*session), 100..200), EXPECTED);
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_keeps_the_same_time_with_sound_and_without() {
    let game = game();
    let plan = InputPlan::default();
    let record = |options| Recording::make(&game.container().into_files(), &options, &plan, FRAMES);
    let heard = record(with_sound());
    assert_eq!(heard.error(), None);
    assert_eq!(globals_in(&heard.globals(), 100..200), EXPECTED);
    heard.assert_trace(&*game);
    record(silent()).assert_trace(&*game);
}
