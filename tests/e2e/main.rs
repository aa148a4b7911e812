//! End-to-end tests: the command line, the samples, the debugger and the book.

mod book;
mod cli;
mod compare;
mod debugger;
mod files;
#[cfg(target_os = "linux")]
mod limits;
mod samples;
mod saves;

use std::path::Path;

use vmzoo::vm_core::{InputPlan, Program};
use vmzoo::{Choice, MACHINES, Sample};

/// What a run of the binary gave.
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }

    #[track_caller]
    fn ok(self) -> Self {
        assert_eq!(self.status, 0, "{}", self.err);
        self
    }

    #[track_caller]
    fn refused(&self, words: &str) {
        assert!(
            self.status == 2 && self.err.contains(words),
            "wanted `{words}`; status {}: {}",
            self.status,
            self.err
        );
    }
}

/// Runs the binary in a folder, which also holds its cache.
fn vmzoo_with(folder: &Path, args: &[&str], stdin: &str) -> Ran {
    launch(
        assert_cmd::Command::new(env!("CARGO_BIN_EXE_vmzoo")),
        folder,
        args,
        stdin,
    )
}

fn launch(mut command: assert_cmd::Command, folder: &Path, args: &[&str], stdin: &str) -> Ran {
    command
        .current_dir(folder)
        .env("XDG_CACHE_HOME", folder.join(".cache"))
        .args(args)
        .write_stdin(stdin);
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap_or(-1),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// The same, with the arguments split at blanks.
fn vmzoo(folder: &Path, line: &str) -> Ran {
    vmzoo_with(folder, &line.split(' ').collect::<Vec<_>>(), "")
}

fn scratch() -> tempfile::TempDir {
    tempfile::tempdir().unwrap()
}

/// A sample on one machine.
struct Case {
    name: String,
    sample: Sample,
    program: Box<dyn Program>,
    plan: InputPlan,
}

/// Every sample on its own machine, and every Rosetta sample on each machine that takes it.
fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for sample in Sample::all() {
        let is_rosetta = sample.family() == "rosetta";
        for machine in MACHINES
            .iter()
            .map(|machine| machine.name())
            .filter(|name| is_rosetta || *name == sample.family())
        {
            let program = match sample.open(&Choice::new(Some(machine), None)) {
                Err(_) if is_rosetta => continue,
                opened => opened.unwrap_or_else(|error| panic!("{error}")),
            };
            let plan = sample
                .walkthrough()
                .map_or(InputPlan::default(), |file| testkit::plan(file.text()));
            cases.push(Case {
                name: format!("{} on {machine}", sample.name()),
                sample: sample.clone(),
                program,
                plan,
            });
        }
    }
    cases
}

impl Case {
    /// A frame by which the sample has done what it does.
    fn last_frame(&self) -> u32 {
        self.plan.last_frame().unwrap_or(0) + 3000
    }
}
