//! The demo and the corpus's probes, against what ScummVM did with them.

use std::fs;

use testkit::corpus;
use testkit::scummvm::Recording;

use crate::{assemble, demo, globals_in, globals_of, silent};

/// ScummVM ran each probe for this many frames.
const PROBE_FRAMES: u32 = 8;

fn assert_replays(run: &str, pictures: usize) {
    let recording = Recording::open(&corpus("scumm5/playfate/recordings").join(run));
    let demo = demo();

    let session = recording.assert_trace(&*demo);
    recording.assert_globals(&*session);
    assert_eq!(recording.assert_pictures(&*demo), pictures);
}

#[test]
#[ignore = "needs the corpus"]
fn the_demo_left_alone_matches_on_every_row() {
    assert_replays("idle", 17);
}

#[test]
#[ignore = "needs the corpus"]
fn the_walkthrough_matches_on_every_row() {
    assert_replays("walkthrough", 40);
}

#[test]
#[ignore = "needs the corpus"]
fn the_walkthrough_with_sound_matches_on_every_row() {
    assert_replays("walkthrough-sound", 0);
}

/// A probe's source. Its scripts are hex, with `|` between them, and are numbered from 1.
fn probe_source(scripts: &str) -> String {
    let mut source = String::new();
    for (number, hex) in (1..).zip(scripts.split('|')) {
        let bytes: Vec<String> = testkit::unhex(hex).iter().map(u8::to_string).collect();
        source += &format!(".script {number}\n.byte {}\n", bytes.join(", "));
    }
    source
}

#[test]
#[ignore = "needs the corpus"]
fn every_probe_gives_its_result() {
    let table = fs::read_to_string(corpus("scumm5/probes.tsv")).unwrap();
    assert!(table.lines().count() > 1);

    for row in table.lines().skip(1) {
        let [name, scripts, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("a probe has three columns: {row}")
        };
        let session = testkit::run(&*assemble(&probe_source(scripts)), &silent(), PROBE_FRAMES);

        let result = match session.halt() {
            Some(_) => "halt".to_owned(),
            None => globals_in(&globals_of(&*session), 100..110),
        };
        assert_eq!(result, expected, "{name}: {:?}", session.halt());
    }
}
