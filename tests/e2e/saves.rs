//! Saves that earlier releases wrote still load. Each folder of `kept/format-N` holds a built
//! sample and a save from the middle of its run, and is never rewritten.

use std::fs;
use std::path::Path;

use crate::{scratch, vmzoo_with};

#[test]
fn a_kept_save_of_each_machine_goes_on_as_its_game_does() {
    let kept = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/e2e/kept");
    for version in 1..=vmzoo::vm_core::save::FORMAT_VERSION {
        for machine in vmzoo::MACHINES {
            let folder = kept.join(format!("format-{version}/{}", machine.name()));
            let [game, save] =
                ["game", "middle.sav"].map(|name| folder.join(name).display().to_string());
            assert_eq!(fs::read(&save).unwrap()[8..12], version.to_le_bytes());
            let run = |more: &[&str]| {
                vmzoo_with(
                    scratch().path(),
                    &[&["run", &game, "--json"], more].concat(),
                    "",
                )
                .ok()
                .json()
            };
            let (mut whole, mut resumed) = (run(&[]), run(&["--load", &save]));
            let [all, later] = [&mut whole, &mut resumed]
                .map(|result| result["events"].take().as_array().unwrap().clone());
            assert!(
                !later.is_empty() && later.len() < all.len() && all.ends_with(&later),
                "{save}"
            );
            assert_eq!(resumed, whole, "{save}");
        }
    }
}
