//! Saves that any release wrote still load, and go on exactly.
//!
//! `kept/format-N` holds saves in format N, by the first release to write it, and is never
//! rewritten:
//!
//! - `MACHINE/middle.sav` is of the built game in `format-1/MACHINE/game`.
//! - `saves/` has one of every sample that runs for more than a frame, and of `kept/programs`.
//!   `saves.tsv` lists them, each with what that release printed as it went on from there,
//!   but for one result that ScummVM shows to be wrong: the last frame of a SCUMM game that quits.
//!
//! This adds the folder of a format that has none: `tests/e2e/kept/keep target/debug/vmzoo`.

mod edited;
mod released;

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use testkit::scummvm::gzip;
use vmzoo::vm_core::save::FORMAT_VERSION;

use crate::{scratch, vmzoo_with};

fn kept() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/e2e/kept")
}

fn folder_of(format: u32) -> PathBuf {
    kept().join(format!("format-{format}"))
}

fn kept_formats() -> Vec<u32> {
    let formats = 1..=FORMAT_VERSION;
    formats
        .filter(|&format| folder_of(format).is_dir())
        .collect()
}

/// A save's format follows its eight magic bytes.
fn format_of(save: &[u8]) -> u32 {
    u32::from_le_bytes(save[8..12].try_into().unwrap())
}

/// What `run --json` prints, after loading a save if there is one.
fn report(program: &[&str], save: Option<&[u8]>) -> Value {
    let folder = scratch();
    let mut args = [&["run", "--json"], program].concat();
    if let Some(save) = save {
        fs::write(folder.path().join("kept.sav"), save).unwrap();
        args.extend(["--load", "kept.sav"]);
    }
    vmzoo_with(folder.path(), &args, "").ok().json()
}

/// Our report has all that an earlier release's had. It may have more keys.
fn assert_reports_alike(ours: &Value, earlier: &Value) {
    for (key, value) in earlier.as_object().unwrap() {
        assert_eq!(&ours[key], value, "`{key}`: ours, then the release's");
    }
}

#[test]
fn every_format_has_kept_saves() {
    assert_eq!(
        kept_formats(),
        Vec::from_iter(1..=FORMAT_VERSION),
        "run tests/e2e/kept/keep with the binary that writes the missing one"
    );
}

#[test]
fn a_kept_save_of_each_machine_goes_on_as_its_game_does() {
    for machine in crate::rosetta_machines() {
        let game = folder_of(1).join(machine).join("game");
        let game = [game.to_str().unwrap()];
        let mut whole = report(&game, None);
        let all_events = whole["events"].take();
        let all_events = all_events.as_array().unwrap();

        for format in kept_formats() {
            println!("{machine}, format {format}");
            let save = fs::read(folder_of(format).join(machine).join("middle.sav")).unwrap();
            assert_eq!(format_of(&save), format);

            let mut resumed = report(&game, Some(&save));
            let later_events = resumed["events"].take();
            let later_events = later_events.as_array().unwrap();
            assert!((1..all_events.len()).contains(&later_events.len()));
            assert!(all_events.ends_with(later_events));
            assert_eq!(resumed, whole);
        }
    }
}

/// A sample that has changed since goes on in its earlier edition.
#[test]
fn a_kept_save_of_each_sample_goes_on_as_it_did_in_its_release() {
    for format in kept_formats() {
        let folder = folder_of(format);
        let table = fs::read_to_string(folder.join("saves.tsv")).unwrap();
        assert!(!table.is_empty());

        for row in table.lines() {
            let [name, machine, file, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
                panic!("a row has four columns: {row}");
            };
            println!("{name} on {machine}, format {format}");
            let save = gzip::read(&folder.join(file));
            assert_eq!(format_of(&save), format);

            let source = kept().join(name);
            let program = if source.is_file() {
                source.to_str().unwrap()
            } else {
                name
            };
            let resumed = report(&[program, "--machine", machine], Some(&save));
            assert_reports_alike(&resumed, &serde_json::from_str(expected).unwrap());
        }
    }
}
