//! Files as people save them, name them and keep them.

use std::fs;
use std::path::Path;

use vmzoo::vm_core::source::{MemoryFiles, Source};
use vmzoo::{Choice, Sample};

use crate::{scratch, vmzoo, vmzoo_with};

/// A way in which an editor may save a text.
struct Variant {
    name: &'static str,
    save: fn(&str) -> Vec<u8>,
}

const fn variant(name: &'static str, save: fn(&str) -> Vec<u8>) -> Variant {
    Variant { name, save }
}

const VARIANTS: [Variant; 10] = [
    variant("CRLF", |text| crlf(text).into()),
    variant("CR", |text| text.replace('\n', "\r").into()),
    variant("a BOM", |text| with_bom(text).into()),
    variant("UTF-16LE", |text| utf16_le(&with_bom(&crlf(text)))),
    variant("UTF-16BE", |text| utf16_be(&with_bom(text))),
    variant("UTF-16LE with no BOM", utf16_le),
    variant("tabs", |text| text.replace("\n    ", "\n\t").into()),
    variant("trailing blanks", |text| text.replace('\n', " \t\n").into()),
    variant("no final newline", |text| text.trim_end().into()),
    variant("Windows-1252", windows_1252),
];

fn crlf(text: &str) -> String {
    text.replace('\n', "\r\n")
}

fn with_bom(text: &str) -> String {
    format!("\u{feff}{text}")
}

fn utf16_le(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn utf16_be(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

/// A text with a character that needs more than a byte stays in UTF-8.
fn windows_1252(text: &str) -> Vec<u8> {
    let bytes: Result<Vec<u8>, _> = text.chars().map(u8::try_from).collect();
    bytes.unwrap_or_else(|_| text.into())
}

/// The path of each file in a folder and below it. The top folder's prefix is empty.
fn paths_in(source: &Source, prefix: &str) -> Vec<String> {
    let mut paths = Vec::new();
    for entry in source.list(prefix.trim_end_matches('/')) {
        let path = format!("{prefix}{}", entry.name);
        if entry.is_folder {
            paths.extend(paths_in(source, &format!("{path}/")));
        } else {
            paths.push(path);
        }
    }
    paths
}

/// A source's files, with each text among them saved again in another way.
fn saved_again(source: &Source, variant: &Variant) -> MemoryFiles {
    let mut files = MemoryFiles::default();
    for path in paths_in(source, "") {
        match String::from_utf8(source.read(&path).unwrap()) {
            Ok(text) if path.ends_with(".sc") => files.insert(&path, (variant.save)(&text)),
            // In GML, a semicolon begins no comment.
            Ok(text) if path.ends_with(".gml") => {
                files.insert(&path, (variant.save)(&text.replacen("// ", "// é", 1)));
            }
            Ok(text) => {
                // The first comment gains a letter that each encoding writes in its own way.
                let text = text.replacen("; ", "; é", 1).replacen("// ", "// é", 1);
                files.insert(&path, (variant.save)(&text));
            }
            Err(not_text) => files.insert(&path, not_text.into_bytes()),
        }
    }
    files
}

#[test]
fn every_sample_builds_the_same_however_its_text_was_saved() {
    for sample in Sample::all() {
        let entry = sample.source().entry().unwrap();
        let expected = sample.open(&Choice::default()).unwrap().container();

        for variant in &VARIANTS {
            let case = format!("{} with {}", sample.name(), variant.name);
            let files = saved_again(&sample.source(), variant);

            let program = vmzoo::open(&Source::file(&files, &entry), &Choice::default());
            let program = program.unwrap_or_else(|error| panic!("{case}: {error}"));
            assert!(program.container() == expected, "{case}");
        }
    }
}

#[test]
fn an_input_file_acts_the_same_however_it_was_saved() {
    let folder = scratch();
    for Variant { name, save } in VARIANTS {
        let input = save("# café\n    1 move 33 44\n");
        fs::write(folder.path().join("in.txt"), input).unwrap();

        let command = "run -m scumm5 --hex 8018FCFF --frames 3 --input in.txt --json";
        let result = vmzoo(folder.path(), command).ok().json();
        // Globals 44 and 45 are the mouse's x and y.
        assert_eq!(result["globals"]["44"], 33, "{name}");
        assert_eq!(result["globals"]["45"], 44, "{name}");
    }
}

#[test]
fn rosetta_in_a_txt_file_is_known_however_it_was_saved() {
    let folder = scratch();
    for Variant { name, save } in VARIANTS {
        let source = save("script main {\n    print 6 * 7 // é\n}\n");
        fs::write(folder.path().join("answer.txt"), source).unwrap();

        let ran = vmzoo(folder.path(), "run answer.txt").ok();
        assert_eq!(ran.out, "42\n", "{name}");
    }
}

pub fn names_in(folder: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        names.push(entry.unwrap().file_name().into_string().unwrap());
    }
    names.sort();
    names
}

#[test]
fn a_built_game_opens_under_its_other_names_by_folder_or_by_file() {
    let renamings: [(&str, &[&str]); 7] = [
        ("scumm5/hello", &["MONKEY2.000", "monkey2.001"]),
        ("scumm6/hello", &["SAMNMAX.SM0", "SAMNMAX.SM1"]),
        ("gmbc16/hello", &["DATA.WIN"]),
        ("gmbc16/hello", &["game.unx"]),
        ("gmbc16/hello", &["game.ios"]),
        ("gmbc16/hello", &["game.droid"]),
        ("scm/hello", &["MAIN.SCM"]),
    ];
    for (sample, names) in renamings {
        let home = scratch();
        let game = home.path().join("my jeux vidéo");
        fs::create_dir(&game).unwrap();
        vmzoo_with(home.path(), &["build", sample, "-o", "my jeux vidéo"], "").ok();
        for (built, name) in names_in(&game).iter().zip(names) {
            fs::rename(game.join(built), game.join(name)).unwrap();
        }

        let expected = vmzoo(home.path(), &format!("run {sample}")).ok().out;
        let mut paths = vec![game.clone()];
        paths.extend(names.iter().map(|name| game.join(name)));
        for path in paths {
            let ran = vmzoo_with(home.path(), &["run", path.to_str().unwrap()], "");
            assert_eq!(ran.ok().out, expected, "{path:?}");
        }
        assert_eq!(names_in(&game).len(), names.len(), "running wrote a file");
    }
}

#[test]
fn what_is_not_a_program_is_named_for_what_it_is() {
    let folder = scratch();
    let lfs = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n";
    let files: [(&str, &[u8], &str); 10] = [
        ("game.zip", b"PK\x03\x04 and so on", "a ZIP archive"),
        (
            "MONKEY.EXE",
            b"MZ\x90\0\x03\0",
            "a DOS or Windows executable",
        ),
        ("data.win", lfs, "a Git LFS pointer"),
        ("main.scm", lfs, "a Git LFS pointer"),
        ("monkey.001", lfs, "a Git LFS pointer"),
        ("data.win", b"\n\n\n<!DOCTYPE html>\n<html>", "a web page"),
        (
            "mod.cs",
            b"<!doctype html><title>mod.cs</title>",
            "a web page",
        ),
        ("empty.asm", b"", "the file is empty"),
        ("notes.txt", b"hello", "no program that vmzoo knows"),
        ("typo.asm", b".machine scum5\n", "did you mean `scumm5`?"),
    ];
    for (name, bytes, words) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
        let ran = vmzoo(folder.path(), &format!("run {name}"));
        ran.refused(words);
        ran.refused(name);
        fs::remove_file(folder.path().join(name)).unwrap();
    }
    vmzoo(folder.path(), "run .").refused("holds no game");
    vmzoo(folder.path(), "run lighthuose").refused("did you mean `lighthouse`?");
    vmzoo(folder.path(), "run scumm5/hello --machine scm").refused("this is a scumm5 program");
}

#[test]
fn a_game_further_down_is_pointed_out() {
    for (sample, output, file) in [
        ("scm/hello", "data/script/MAIN.SCM", "data/script/MAIN.SCM"),
        (
            "gmbc16/hello",
            "Contents/Resources/game.ios",
            "Contents/Resources/game.ios",
        ),
        ("scumm5/hello", "DISK1", "DISK1/monkey2.000"),
    ] {
        let folder = scratch();
        let run = |line: &str| vmzoo(folder.path(), line);
        run(&format!("build {sample} -o installed/{output}")).ok();

        let file = Path::new("installed").join(file);
        run("run installed").refused(&format!("did you mean `{}`?", file.display()));
        run(&format!("run {}", file.display())).ok();
    }
}

#[test]
fn a_source_is_known_behind_any_amount_of_comment() {
    let folder = scratch();
    let sources = [
        (
            "a.asm",
            "; a comment\n",
            ".machine scumm5\n.script 1\nprint 253, \"found\"\nstop\n",
        ),
        (
            "a.txt",
            "// a comment\n",
            "script main { print \"found\" }\n",
        ),
    ];

    for (name, comment, code) in sources {
        // The smaller counts put `.machine` across the end of the first piece that is read.
        for count in [340, 341, 342, 20_000] {
            fs::write(folder.path().join(name), comment.repeat(count) + code).unwrap();
            let ran = vmzoo(folder.path(), &format!("run {name}")).ok();
            assert_eq!(ran.out, "found\n");
        }
    }
}
