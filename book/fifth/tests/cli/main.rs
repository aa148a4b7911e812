//! The command line that step 5 buys, driven as a user drives it.

mod complete;
mod partial;
mod transcripts;

use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use tempfile::TempDir;

/// `programs/triangle.asm`, assembled by hand.
const TRIANGLE: &[u8] = &[
    0, 1, 5, 0, 0, 4, 5, 1, 1, 2, 2, 1, 5, 2, 7, 0, 8, 0, 1, 1, 3, 0, 5, 1, 6, 8,
];
const TRIANGLE_PRINTS: &str = "4\n7\n9\n10\n";

/// One of our binaries, in a scratch folder that holds `programs/triangle.asm`.
struct Shell {
    binary: PathBuf,
    folder: TempDir,
}

/// What a command gave.
struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Shell {
    fn tally() -> Self {
        Self::new("tally")
    }

    fn new(example: &str) -> Self {
        // `cargo test` builds the examples beside the folder that holds this test.
        let this_test = std::env::current_exe().unwrap();
        let examples = this_test.parent().unwrap().with_file_name("examples");
        let binary = examples.join(format!("{example}{}", std::env::consts::EXE_SUFFIX));

        let folder = TempDir::new().unwrap();
        fs::create_dir(folder.path().join("programs")).unwrap();

        let shell = Self { binary, folder };
        let source = include_str!("../../programs/triangle.asm");
        shell.write("programs/triangle.asm", source);
        shell
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.folder.path().join(name)).ok()
    }

    /// Runs the binary with these arguments, which are split at blanks, and types into it.
    fn run_typing(&self, line: &str, typed: &str) -> Ran {
        let output = Command::new(&self.binary)
            .args(line.split(' '))
            .current_dir(self.folder.path())
            .env("XDG_CACHE_HOME", self.folder.path().join(".cache"))
            .write_stdin(typed)
            .output()
            .unwrap();

        Ran {
            status: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Runs a command that must succeed, and gives what it printed.
    #[track_caller]
    fn run(&self, line: &str) -> String {
        let ran = self.run_typing(line, "");
        assert_eq!(ran.status, Some(0), "{line}: {}", ran.err);
        ran.out
    }

    /// Runs a command that must be refused with these words, before it prints any result.
    #[track_caller]
    fn refuses(&self, line: &str, words: &str) {
        let ran = self.run_typing(line, "");
        assert_eq!(ran.status, Some(2), "{line}: {}", ran.err);
        assert!(ran.err.contains(words), "{line}: {}", ran.err);
        assert_eq!(ran.out, "", "{line}");
    }

    /// Checks that a program's listing, and its source folder, both build back into its bytes.
    #[track_caller]
    fn assert_round_trips(&self, file: &str) {
        self.write("listing.asm", self.run(&format!("disasm {file}")));
        self.run(&format!("disasm {file} -o source"));

        for source in ["listing.asm", "source"] {
            self.run(&format!("build {source} -o {source}.built"));
            assert_eq!(self.read(&format!("{source}.built")), self.read(file));
        }
    }
}
