//! Files as people save them, name them and keep them.

use std::fs;
use std::path::Path;

use vmzoo::vm_core::source::{MemoryFiles, Source};
use vmzoo::{Choice, Sample};

use crate::{scratch, vmzoo, vmzoo_with};

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let crlf = text.replace('\n', "\r\n");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let mut variants = vec![
        ("CRLF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("a BOM", format!("\u{feff}{text}").into()),
        (
            "UTF-16LE",
            utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes),
        ),
        (
            "UTF-16BE",
            utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        ),
        ("UTF-16LE with no BOM", utf16(text, u16::to_le_bytes)),
        ("tabs", text.replace("\n    ", "\n\t").into()),
        ("trailing blanks", text.replace('\n', " \t\n").into()),
        ("no final newline", text.trim_end().into()),
    ];
    variants.extend(
        text.chars()
            .map(|c| u8::try_from(c).ok())
            .collect::<Option<_>>()
            .map(|bytes| ("Windows-1252", bytes)),
    );
    variants
}

fn texts_of(source: &Source, folder: &str, files: &mut Vec<(String, Vec<u8>)>) {
    for entry in source.list(folder) {
        let path = format!("{folder}/{}", entry.name)
            .trim_start_matches('/')
            .to_owned();
        if entry.is_folder {
            texts_of(source, &path, files)
        } else {
            files.push((path.clone(), source.read(&path).unwrap()))
        }
    }
}

#[test]
fn every_sample_builds_the_same_however_its_text_was_saved() {
    for sample in Sample::all() {
        let (source, mut files) = (sample.source(), Vec::new());
        texts_of(&source, "", &mut files);
        let expected = sample.open(&Choice::default()).unwrap().container();
        for (index, (name, _)) in variants("").into_iter().enumerate() {
            let mut saved = MemoryFiles::default();
            for (path, bytes) in &files {
                // The first comment gains a letter that each encoding writes in its own way.
                let text = std::str::from_utf8(bytes)
                    .ok()
                    .map(|text| text.replacen("; ", "; é", 1).replacen("// ", "// é", 1));
                let text = text
                    .filter(|_| !path.ends_with(".sc"))
                    .or(String::from_utf8(bytes.clone()).ok());
                saved.insert(
                    path,
                    text.and_then(|text| variants(&text).into_iter().nth(index))
                        .map_or(bytes.clone(), |(_, bytes)| bytes),
                );
            }
            let program = vmzoo::open(
                &Source::file(&saved, &source.entry().unwrap()),
                &Choice::default(),
            );
            assert!(
                program
                    .unwrap_or_else(|error| panic!("{name}: {error}"))
                    .container()
                    == expected,
                "{} with {name}",
                sample.name()
            );
        }
    }
}

#[test]
fn an_input_file_acts_the_same_however_it_was_saved() {
    let folder = scratch();
    for (name, bytes) in variants("# café\n    1 move 33 44\n") {
        fs::write(folder.path().join("in.txt"), bytes).unwrap();
        let ran = vmzoo(
            folder.path(),
            "run -m scumm5 --hex 8018FCFF --frames 3 --input in.txt --json",
        )
        .ok()
        .json();
        // Globals 44 and 45 are the mouse's x and y.
        assert_eq!(
            [&ran["globals"]["44"], &ran["globals"]["45"]],
            [33, 44],
            "{name}"
        );
    }
}

#[test]
fn rosetta_in_a_txt_file_is_known_however_it_was_saved() {
    let folder = scratch();
    for (name, bytes) in variants("script main {\n    print 6 * 7 // é\n}\n") {
        fs::write(folder.path().join("answer.txt"), bytes).unwrap();
        assert_eq!(
            vmzoo(folder.path(), "run answer.txt").ok().out,
            "42\n",
            "{name}"
        );
    }
}

fn names_in(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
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
        for path in names
            .iter()
            .map(|name| game.join(name))
            .chain([game.clone()])
        {
            assert_eq!(
                vmzoo_with(home.path(), &["run", path.to_str().unwrap()], "")
                    .ok()
                    .out,
                expected,
                "{path:?}"
            );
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
        vmzoo(
            folder.path(),
            &format!("build {sample} -o installed/{output}"),
        )
        .ok();
        let file = Path::new("installed").join(file);
        vmzoo(folder.path(), "run installed")
            .refused(&format!("did you mean `{}`?", file.display()));
        vmzoo(folder.path(), &format!("run {}", file.display())).ok();
    }
}

#[test]
fn build_and_disasm_replace_only_what_they_made() {
    let folder = scratch();
    let (path, run) = (
        |name| folder.path().join(name),
        |line| vmzoo(folder.path(), line),
    );
    fs::write(path("mine.scm"), "my work").unwrap();
    run("build scm/hello -o mine.scm").refused("--force");
    assert_eq!(fs::read(path("mine.scm")).unwrap(), b"my work");
    run("build scm/hello -o mine.scm --force").ok();
    run("build rosetta/sieve -m scm -o mine.scm").ok();

    run("disasm scumm5/hello -o source").ok();
    run("disasm scumm6/hello -o source").ok();
    fs::write(path("source/game.asm"), "; edited").unwrap();
    run("disasm scumm5/hello -o source").refused("game.asm");
    assert_eq!(fs::read(path("source/game.asm")).unwrap(), b"; edited");
}

#[test]
fn a_run_does_not_write_over_what_it_reads() {
    let folder = scratch();
    let run = |line: &str| vmzoo(folder.path(), line);
    run("build scumm5/hello -o game").ok();
    run("run game --frames 0 --save game/a.sav").ok();
    fs::write(folder.path().join("in.txt"), "1 key 27").unwrap();
    let game = names_in(&folder.path().join("game"));
    let files: Vec<_> = game
        .iter()
        .map(|name| format!("game/{name}"))
        .chain(["in.txt".into()])
        .collect();
    let contents = || {
        files
            .iter()
            .map(|file| fs::read(folder.path().join(file)).unwrap())
            .collect::<Vec<_>>()
    };
    let before = contents();
    assert_eq!(before.len(), 4);

    let outputs = [
        ("run", "trace"),
        ("run", "timeline"),
        ("run", "screenshot"),
        ("run", "save"),
        ("play", "record"),
    ];
    for (command, flag) in outputs {
        for file in &files {
            let ran = run(&format!(
                "{command} game --input in.txt --load game/a.sav --{flag} ./{file}"
            ));
            if (flag, file.as_str()) == ("save", "game/a.sav") {
                ran.ok();
            } else {
                ran.refused("this run reads that file");
            }
        }
    }
    let changed = files
        .iter()
        .zip(contents())
        .zip(before)
        .filter(|((_, now), then)| now != then);
    assert_eq!(
        changed.map(|((file, _), _)| file).collect::<Vec<_>>(),
        ["game/a.sav"]
    );
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = scratch();
    let path = folder.path().join("kept.sav");
    fs::write(&path, "mine").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    vmzoo(folder.path(), "run scm/hello --save kept.sav").refused("read-only");
    assert_eq!(fs::read(path).unwrap(), b"mine");
}
