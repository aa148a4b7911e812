//! Finding a game's files, and refusing what is not a whole v5 game.

use scumm_engine::container::{Index, Version, mask, write};
use scumm5::Loader;
use testkit::load_text;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Confidence, File, Frontend};

/// The name and contents of each file of a folder.
type Listing<'a> = [(&'a str, &'a [u8])];

/// The index file and the data file of a small game.
pub fn game() -> [Vec<u8>; 2] {
    let text = ".script 1\nloadRoom 1\nstartObject 20, 1\nstop\n\
                .room 1\n.object 20, \"x\"\n.verb 1\nstop\n.script 200\nstop";
    let files = load_text(&Loader, "a.asm", text)
        .unwrap()
        .container()
        .into_files();
    [files[0].bytes.clone(), files[1].bytes.clone()]
}

pub fn folder(files: &Listing) -> MemoryFiles {
    files
        .iter()
        .map(|&(name, bytes)| File {
            name: name.into(),
            bytes: bytes.into(),
        })
        .collect()
}

fn refusal(files: &Listing) -> String {
    let files = folder(files);
    assert!(Loader.detect(&Source::folder(&files)) > Confidence::No);
    Loader
        .load(&Source::folder(&files), None)
        .err()
        .expect("a refusal")
        .to_string()
}

#[test]
fn a_game_is_found_by_its_folder_or_by_any_file_in_any_case() {
    let [index, data] = game();
    for names in [
        ["GAME.000", "game.001", "Monster.Sou"],
        ["my game.sm0", "MY GAME.SM1", "MONSTER.SOU"],
    ] {
        let files = folder(&[
            (names[0], &index),
            (names[1], &data),
            (names[2], b"SOU "),
            ("readme.txt", b""),
        ]);
        for source in names
            .iter()
            .map(|name| Source::file(&files, name))
            .chain([Source::folder(&files)])
        {
            assert_eq!(Loader.detect(&source), Confidence::Certain);
            let found = Loader.load(&source, None).unwrap().container().into_files();
            assert_eq!(
                found.iter().map(|file| &file.name).collect::<Vec<_>>(),
                names
            );
        }
        assert_eq!(
            Loader.detect(&Source::file(&files, "readme.txt")),
            Confidence::No
        );
    }
}

#[test]
fn a_file_cut_short_is_named() {
    let [index, data] = game();
    for length in (0..index.len()).step_by(37) {
        let error = refusal(&[("a.000", &index[..length]), ("a.001", &data)]);
        assert!(
            error.starts_with(&format!(
                "a.000: the file is truncated: it ends at byte {length},"
            )),
            "{error}"
        );
    }
    for length in (0..data.len()).step_by(37) {
        let error = refusal(&[("a.000", &index), ("a.001", &data[..length])]);
        assert!(
            error.starts_with(&format!(
                "a.001: the file is truncated: it ends at byte {length},"
            )),
            "{error}"
        );
    }
}

#[test]
fn other_things_are_refused_as_what_they_are() {
    let [index, data] = game();
    let unmasked = mask(index.clone());
    let cases: [(&Listing, &str); 10] = [
        (
            &[("00.LFL", b""), ("01.LFL", b"")],
            "a SCUMM v3 or older game",
        ),
        (&[("000.lfl", b""), ("disk01.lec", b"")], "a SCUMM v4 game"),
        (
            &[("DIG.LA0", b""), ("DIG.LA1", b"")],
            "a SCUMM v7 or v8 game",
        ),
        (
            &[("ft.000", &unmasked), ("ft.001", b"LECF")],
            "a SCUMM v7 or v8 game",
        ),
        (
            &[("PUTT.HE0", &index), ("PUTT.HE1", &data)],
            "a Humongous Entertainment game",
        ),
        (
            &[
                ("a.000", b"version https://git-lfs.github.com/spec/v1"),
                ("a.001", &data),
            ],
            "a Git LFS pointer",
        ),
        (
            &[("a.000", &data), ("a.001", &index)],
            "not a SCUMM v5 or v6 index file",
        ),
        (&[("a.000", &index)], "also needs a.001"),
        (
            &[("a.000", &index), ("a.001", &data), ("A.002", &data)],
            "the game goes on in A.002",
        ),
        (
            &[
                ("a.000", &index),
                ("a.001", &data),
                ("b.000", &index),
                ("b.001", &data),
            ],
            "also holds b.000",
        ),
    ];
    for (files, expected) in cases {
        let error = refusal(files);
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_v6_game_is_left_to_v6() {
    let (index, data) = write(Index::empty(Version::V6), &[]);
    let files = folder(&[("a.000", &index), ("a.001", &data)]);
    assert_eq!(Loader.detect(&Source::folder(&files)), Confidence::No);
    let error = Loader
        .load(&Source::folder(&files), None)
        .err()
        .unwrap()
        .to_string();
    assert_eq!(
        error,
        "a.000: this is a SCUMM v6 game, which scumm5 does not run"
    );
}
