//! The SCUMM screen against ScummVM's, on small games that are made up from a seed.
//!
//! The demos use a few codecs, effects and escapes. These games use them all, in combinations that
//! no one would think to write, and every frame is compared. `VMZOO_SEEDS=20` tries more games.

mod art;
mod dice;
mod game;
mod scenes;
mod script;
mod unrecorded;

use std::fmt::Write;
use std::fs;
use std::path::Path;

use game::{Game, Release};
use scenes::{SCENES, Scene};
use testkit::scummvm::Recording;
use vm_core::{Options, Pause};

fn options() -> Options {
    Options::default()
        .with_seed(1)
        .with_sound(false)
        .with_strict(true)
}

fn cases() -> impl Iterator<Item = (&'static Scene, Release)> {
    SCENES
        .iter()
        .flat_map(|scene| scene.releases.iter().map(move |&release| (scene, release)))
}

/// Leaves a game that differs where it can be run again, with ScummVM's pictures of it.
fn keep(name: &str, game: &Game, recording: &Recording) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(folder.join("game")).unwrap();
    game.files
        .iter()
        .for_each(|file| fs::write(folder.join("game").join(&file.name), &file.bytes).unwrap());
    fs::write(folder.join("input.txt"), game.plan.to_string()).unwrap();
    fs::write(
        folder.join("flags.txt"),
        format!("--no-sound --seed 1 --frames {}", game::FRAMES),
    )
    .unwrap();
    for file in fs::read_dir(&recording.folder).unwrap().flatten() {
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
    println!("that game is kept in {}", folder.display());
}

#[test]
#[ignore = "needs ScummVM"]
fn every_frame_is_as_scummvm_draws_it() {
    let seeds = std::env::var("VMZOO_SEEDS").map_or(1, |count| count.parse().unwrap());
    let differs = |&(scene, release, seed): &(&Scene, Release, u32)| {
        let game = Game::new(scene, release, seed);
        let recording = Recording::make(&game.files, &options(), &game.plan, game::FRAMES);
        let compare = || {
            assert_eq!(recording.error(), None);
            assert_eq!(
                recording.assert_pictures(&*game.load()),
                game::FRAMES as usize
            );
            let ours = recording.assert_trace(&*game.load()).view().json();
            for global in script::OBSERVED.map(|number| number.to_string()) {
                assert_eq!(
                    ours["globals"].get(&global),
                    recording.globals().get(&global),
                    "global {global}"
                );
            }
        };
        let failed = std::panic::catch_unwind(std::panic::AssertUnwindSafe(compare)).is_err();
        if failed {
            keep(
                &format!("{}-{release:?}-{seed}", scene.name),
                &game,
                &recording,
            );
        }
        failed
    };
    let all =
        cases().flat_map(|(scene, release)| (1..=seeds).map(move |seed| (scene, release, seed)));
    let failed: Vec<_> = all
        .filter(differs)
        .map(|(scene, release, seed)| (scene.name, release, seed))
        .collect();
    assert_eq!(failed, []);
}

/// The same games without ScummVM. The checksums are those of its pictures for as long as the test
/// above passes, so run that before accepting a change to them.
#[test]
fn every_frame_has_the_checksum_of_scummvms() {
    let mut table = String::new();
    for (scene, release) in cases() {
        let game = Game::new(scene, release, 1);
        let mut session = game.load().start(&options());
        let mut checksum = crc32fast::Hasher::new();
        for _ in 0..=game::FRAMES {
            assert_eq!(
                session.run_frame(&game.plan, None),
                Pause::BetweenFrames,
                "{:?}",
                session.halt()
            );
            checksum.update(
                session
                    .view()
                    .picture(false)
                    .unwrap()
                    .colours()
                    .collect::<Vec<_>>()
                    .as_flattened(),
            );
        }
        let globals = &session.view().json()["globals"];
        script::OBSERVED
            .for_each(|number| checksum.update(globals[number.to_string()].to_string().as_bytes()));
        writeln!(
            table,
            "{} {release:?} {:08x}",
            scene.name,
            checksum.finalize()
        )
        .unwrap();
    }
    insta::assert_snapshot!(table);
}

#[test]
fn a_game_that_is_saved_and_loaded_every_few_frames_shows_the_same_pictures() {
    for (scene, release) in cases() {
        let game = Game::new(scene, release, 2);
        let program = game.load();
        let (mut steady, mut stopping) = (program.start(&options()), program.start(&options()));
        for frame in 0..=game::FRAMES {
            steady.run_frame(&game.plan, None);
            stopping.run_frame(&game.plan, None);
            if frame % 7 == 0 {
                let save = stopping.save();
                stopping = program.start(&options());
                stopping.load(&save).unwrap();
            }
            assert!(
                steady.view().picture(true) == stopping.view().picture(true),
                "{} frame {frame}",
                scene.name
            );
        }
    }
}

#[test]
fn damaged_art_is_never_fatal() {
    for (seed, (scene, release)) in (1..).zip(cases().chain(cases())) {
        let game = Game::damaged(scene, release, seed);
        let Ok(program) = game.try_load() else {
            continue;
        };
        let mut session = program.start(&options().with_strict(false));
        session.run_through(game::FRAMES, &game.plan, None);
        assert_eq!(
            session.view().picture(true).unwrap().pixels.len(),
            320 * 200
        );
    }
}
