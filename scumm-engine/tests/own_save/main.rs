//! A game's own save, nested in a host's save of format 1, is restored when the game asks for it.
//!
//! The first release made the kept files from the programs beside them:
//!
//! ```text
//! vmzoo run v5.asm --frames 10 --save v5.sav
//! vmzoo run v5.asm --frames 60 --load v5.sav --json > v5.json
//! ```
//!
//! `v6.json` also has global 70, which a load sets in ScummVM and did not in that release.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;
use vm_core::{Frontend, InputPlan, Options, Program, Session};

/// The kept saves are of this frame: after the game's own save, and before its own load.
const SAVED_FRAME: u32 = 10;
const LAST_FRAME: u32 = 60;
/// Where a game is told how its own save or load went, and the answers.
const GAME_LOADED: &str = "71";
const SAVED: i32 = 201;
const LOADED: i32 = 203;

const VERSIONS: [(&str, &dyn Frontend); 2] = [("v5", &scumm5::Loader), ("v6", &scumm6::Loader)];

fn kept(version: &str, ending: &str) -> PathBuf {
    testkit::repository().join(format!("scumm-engine/tests/own_save/{version}.{ending}"))
}

fn program(version: &str, loader: &dyn Frontend) -> Box<dyn Program> {
    testkit::load(loader, &kept(version, "asm"), None).unwrap()
}

fn loaded(program: &dyn Program, save: &[u8]) -> Box<dyn Session> {
    let mut session = program.start(&Options::default());
    session.load(save).unwrap();
    session
}

fn globals(session: &dyn Session) -> Value {
    session.view().summary()["globals"].clone()
}

/// Runs on past the game's own load, and compares with where the first release ended.
fn assert_ends_as_released(session: &mut dyn Session, version: &str) {
    assert_eq!(session.frame(), SAVED_FRAME);
    assert_eq!(globals(session)[GAME_LOADED], SAVED);

    session.run_through(LAST_FRAME, &InputPlan::default(), None);
    let released: Value =
        serde_json::from_slice(&fs::read(kept(version, "json")).unwrap()).unwrap();
    assert_eq!(globals(session)[GAME_LOADED], LOADED);
    assert_eq!(globals(session), released["globals"], "{version}");
}

/// A host's save, without its checksum and the game's own save. That one is kept as it was written,
/// so it lacks any field that has been added since. The state that it was loaded into has them all.
fn around_own_save(save: &[u8]) -> [&[u8]; 2] {
    let is = |name: &'static str| move |bytes: &[u8]| bytes == name.as_bytes();
    let start = save.windows("snapshot".len()).position(is("snapshot"));
    let end = save.windows("files".len()).rposition(is("files"));

    let checksum = save.len() - size_of::<u32>();
    [&save[..start.unwrap()], &save[end.unwrap()..checksum]]
}

#[test]
fn a_format_1_save_goes_on_through_the_games_own_load() {
    for (version, loader) in VERSIONS {
        let program = program(version, loader);
        let mut session = loaded(&*program, &fs::read(kept(version, "sav")).unwrap());
        assert_ends_as_released(&mut *session, version);

        let unbroken = testkit::run(&*program, &Options::default(), LAST_FRAME);
        assert!(
            around_own_save(&session.save()) == around_own_save(&unbroken.save()),
            "{version}: the whole states differ"
        );
    }
}

#[test]
fn it_also_does_after_being_saved_again_in_format_2() {
    for (version, loader) in VERSIONS {
        let program = program(version, loader);
        let again = loaded(&*program, &fs::read(kept(version, "sav")).unwrap()).save();
        assert_ends_as_released(&mut *loaded(&*program, &again), version);
    }
}

/// Names are what let a save gain a field. Each of these comes once in the host's save, and once
/// more in the game's.
#[test]
fn in_format_2_the_games_own_save_has_named_fields() {
    for ((version, loader), own_field) in VERSIONS.into_iter().zip(["suspended", "selected"]) {
        let program = program(version, loader);
        let converted = loaded(&*program, &fs::read(kept(version, "sav")).unwrap()).save();
        let fresh = testkit::run(&*program, &Options::default(), SAVED_FRAME).save();

        for save in [converted, fresh] {
            for field in ["has_quit", own_field] {
                let places = save
                    .windows(field.len())
                    .filter(|bytes| *bytes == field.as_bytes());
                assert_eq!(places.count(), 2, "{version}: {field}");
            }
        }
    }
}
