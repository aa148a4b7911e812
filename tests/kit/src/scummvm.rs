//! What ScummVM did with a game, and how a run of ours compares with it. The recorder itself is in
//! `tests/scummvm`.

pub mod gzip;
mod pictures;
mod trace;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Map, Value};
use tempfile::TempDir;
use vm_core::audio::Sample;
use vm_core::{File, InputPlan, Options, Session};

/// One of the commands in `tests/scummvm`.
pub fn tool(name: &str) -> Command {
    let mut command = Command::new("python3");
    command.arg(crate::repository().join("tests/scummvm").join(name));
    command
}

/// Runs a game's files in ScummVM with its AdLib, and gives all that was heard.
pub fn hear(game: &[File], seed: u32, plan: &InputPlan, frames: u32) -> Vec<Sample> {
    let scratch = TempDir::new().unwrap();
    let path = |name| scratch.path().join(name);
    write_game(game, &path("game"));
    fs::write(path("input.txt"), plan.to_string()).unwrap();

    let done = tool("record-scummvm")
        .current_dir(scratch.path())
        .args(["game", "out", "--input=input.txt", "--audio=heard.wav"])
        .args([format!("--frames={frames}"), format!("--seed={seed}")])
        .output()
        .expect("python3 runs");
    assert!(done.status.success(), "record-scummvm: {done:?}");
    crate::audio::read_wav(&path("heard.wav"))
}

fn write_game(game: &[File], folder: &Path) {
    fs::create_dir(folder).unwrap();
    for file in game {
        fs::write(folder.join(&file.name), &file.bytes).unwrap();
    }
}

/// A folder that `record-scummvm` wrote, and the flags that it was given.
pub struct Recording {
    /// Where `trace.tsv.gz`, `globals.json` and the pictures are.
    pub folder: PathBuf,
    /// The seed, and whether there was sound.
    pub options: Options,
    /// The input.
    pub plan: InputPlan,
    /// The last frame.
    pub frames: u32,
    /// Holds the folder of a recording that was made for this test alone.
    _scratch: Option<TempDir>,
}

impl Recording {
    /// A stored recording. Its flags are in `flags.txt`, and any input is in `input.txt`.
    pub fn open(folder: &Path) -> Self {
        let flags = read_text(&folder.join("flags.txt"));
        let number_after = |flag: &str| -> Option<u32> {
            let (_, rest) = flags.split_once(flag)?;
            Some(rest.split_whitespace().next()?.parse().unwrap())
        };
        let input = fs::read_to_string(folder.join("input.txt")).unwrap_or_default();

        Self {
            folder: folder.into(),
            options: Options::default()
                .with_seed(number_after("--seed"))
                .with_sound(!flags.contains("--no-sound")),
            plan: crate::plan(&input),
            frames: number_after("--frames").expect("flags.txt has --frames"),
            _scratch: None,
        }
    }

    /// Runs a game's files in ScummVM. The folder holds all that [`open`](Self::open) reads.
    pub fn make(game: &[File], options: &Options, plan: &InputPlan, frames: u32) -> Self {
        let scratch = TempDir::new().unwrap();
        let game_folder = scratch.path().join("game");
        write_game(game, &game_folder);

        let seed = options.seed.unwrap_or(1);
        let mut flags = format!("--frames {frames} --seed {seed}");
        if !options.sound {
            flags += " --no-sound";
        }
        let folder = scratch.path().join("out");
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("flags.txt"), format!("{flags}\n")).unwrap();

        let mut recorder = tool("record-scummvm");
        recorder
            .arg(&game_folder)
            .arg(&folder)
            .args(flags.split(' '));
        if *plan != InputPlan::default() {
            fs::write(folder.join("input.txt"), plan.to_string()).unwrap();
            recorder.arg("--input").arg(folder.join("input.txt"));
        }
        let done = recorder.output().expect("python3 runs");
        assert!(
            folder.join("trace.tsv.gz").exists(),
            "record-scummvm: {}",
            String::from_utf8_lossy(&done.stderr)
        );

        Self {
            folder,
            options: options.clone().with_seed(seed),
            plan: plan.clone(),
            frames,
            _scratch: Some(scratch),
        }
    }

    /// Stores a copy in a folder, in place of whatever was there.
    pub fn copy_to(&self, folder: &Path) {
        if folder.exists() {
            fs::remove_dir_all(folder).unwrap();
        }
        fs::create_dir_all(folder).unwrap();
        for entry in fs::read_dir(&self.folder).unwrap() {
            let entry = entry.unwrap();
            fs::copy(entry.path(), folder.join(entry.file_name())).unwrap();
        }
    }

    /// The trace's rows, without the heading.
    pub fn rows(&self) -> Vec<String> {
        let text = String::from_utf8(gzip::read(&self.folder.join("trace.tsv.gz"))).unwrap();
        text.lines().skip(1).map(str::to_owned).collect()
    }

    /// The globals that are not zero after the last frame, by number.
    pub fn globals(&self) -> Map<String, Value> {
        serde_json::from_str(&read_text(&self.folder.join("globals.json"))).unwrap()
    }

    /// ScummVM's message, if it gave up.
    pub fn error(&self) -> Option<String> {
        fs::read_to_string(self.folder.join("error.txt")).ok()
    }

    /// A session that has run through the last frame has the same value in every global.
    pub fn assert_globals(&self, session: &dyn Session) {
        let summary = session.view().summary();
        let ours = summary["globals"].as_object().unwrap();
        let theirs = self.globals();

        let numbers: BTreeSet<&String> = ours.keys().chain(theirs.keys()).collect();
        for number in numbers {
            assert_eq!(
                ours.get(number),
                theirs.get(number),
                "global {number}: ours, then ScummVM's"
            );
        }
    }
}

fn read_text(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
