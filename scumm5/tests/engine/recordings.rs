//! What ScummVM did with the demo and with the corpus's probes.

use testkit::corpus;
use testkit::scummvm::Recording;

use crate::{assemble, demo, globals_in, globals_of, silent};

fn replay(name: &str, pictures: usize) {
    let recording = Recording::open(&corpus("scumm5/playfate/recordings").join(name));
    let session = recording.assert_trace(&*demo());
    assert_eq!(recording.assert_pictures(&*demo()), pictures);
    assert_eq!(
        globals_in(&globals_of(&*session), 0..800),
        globals_in(&recording.globals(), 0..800)
    );
}

#[test]
#[ignore = "needs the corpus"]
fn the_demo_left_alone_matches_on_every_row() {
    replay("idle", 17);
}

#[test]
#[ignore = "needs the corpus"]
fn the_walkthrough_matches_on_every_row() {
    replay("walkthrough", 40);
}

#[test]
#[ignore = "needs the corpus"]
fn the_walkthrough_with_sound_matches_on_every_row() {
    replay("walkthrough-sound", 0);
}

#[test]
#[ignore = "needs the corpus"]
fn every_probe_gives_its_result() {
    let table = std::fs::read_to_string(corpus("scumm5/probes.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [name, scripts, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let script = |(hex, number): (&str, u32)| {
            let bytes: Vec<_> = testkit::unhex(hex).iter().map(u8::to_string).collect();
            format!(".script {number}\n.byte {}\n", bytes.join(", "))
        };
        let source: String = scripts.split(" | ").zip(1..).map(script).collect();
        let session = testkit::run(&*assemble(&source), &silent(), 8);
        let result = session.halt().map_or_else(
            || globals_in(&globals_of(&*session), 100..110),
            |_| "halt".into(),
        );
        assert_eq!(result, expected, "{name}: {:?}", session.halt());
    }
}
