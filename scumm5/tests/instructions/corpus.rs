//! The Fate of Atlantis demo, against descumm.

use std::collections::BTreeMap;
use std::fs;

use scumm5::Loader;
use testkit::{assert_round_trips, corpus, load, load_text};
use vm_core::{ListingRequest, Program};

fn demo() -> Box<dyn Program> {
    load(&Loader, &corpus("scumm5/playfate/game"), None).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn every_instruction_is_where_descumm_finds_it() {
    let mut ours: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for line in demo().lines() {
        assert!(
            !line.data,
            "{} {:04x} does not decode",
            line.script, line.at.offset
        );
        ours.entry(line.script)
            .or_default()
            .push(format!("{:04x}", line.at.offset));
    }
    let table = fs::read_to_string(corpus("scumm5/playfate/scripts.tsv")).unwrap();
    let rows: Vec<_> = table
        .lines()
        .skip(1)
        .map(|row| row.split_once('\t').unwrap())
        .collect();
    assert_eq!(rows.len(), 396);
    for (script, offsets) in rows {
        assert_eq!(
            ours.remove(script).unwrap_or_default().join(" "),
            offsets,
            "{script}"
        );
    }
    assert_eq!(ours, BTreeMap::new(), "scripts that descumm does not have");
}

#[test]
#[ignore = "needs the corpus"]
fn the_demo_unpacks_to_text_that_builds_the_same_bytes() {
    let demo = demo();
    for file in demo.container().into_files() {
        assert!(
            file.bytes == fs::read(corpus("scumm5/playfate/game").join(&file.name)).unwrap(),
            "{}",
            file.name
        );
    }
    assert_round_trips(&Loader, &*demo);
    let texts = demo
        .unpack()
        .unwrap()
        .into_iter()
        .filter(|file| file.name.ends_with(".asm"));
    let text: String = texts
        .map(|file| String::from_utf8(file.bytes).unwrap())
        .collect();
    let count = |directive| {
        text.lines()
            .filter(|line| line.starts_with(directive))
            .count()
    };
    assert_eq!(
        [".script", ".entry", ".exit", ".object"]
            .map(count)
            .iter()
            .sum::<usize>(),
        396
    );
    assert_eq!(
        text.lines()
            .filter(|line| line.contains(".byte"))
            .collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
#[ignore = "needs the corpus"]
fn the_plain_listing_assembles_to_the_same_instructions() {
    let demo = demo();
    let again = load_text(
        &Loader,
        "demo.asm",
        &demo.listing(&ListingRequest::default()).unwrap(),
    )
    .unwrap();
    let bytes = |program: &dyn Program| -> BTreeMap<_, _> {
        program
            .lines()
            .into_iter()
            .map(|line| ((line.script, line.at.offset), line.bytes))
            .collect()
    };
    assert!(bytes(&*demo) == bytes(&*again));
}

#[test]
#[ignore = "needs the corpus"]
fn a_v4_game_is_refused_by_its_version() {
    for path in ["", "000.LFL", "901.LFL", "DISK01.LEC"] {
        let error = load(&Loader, &corpus("scumm5/unsupported-v4").join(path), None)
            .err()
            .unwrap();
        assert!(
            error.to_string().contains("this is a SCUMM v4 game"),
            "{error}"
        );
    }
}
