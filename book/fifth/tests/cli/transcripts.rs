//! The transcripts that the book shows are what the binary prints.
//! `VMZOO_BLESS=1 cargo test transcripts` writes them again.

use std::fs;
use std::path::Path;

use crate::Shell;

const SHELL_PROMPT: &str = "$ tally ";
const DEBUGGER_PROMPT: &str = "(vmzoo) ";

/// Runs each command of a transcript, typing whatever follows the debugger's prompts.
fn run_again(transcript: &str) -> String {
    let shell = Shell::tally();

    let mut fresh = String::new();
    for part in transcript.split(SHELL_PROMPT).skip(1) {
        let command = part.lines().next().unwrap();
        let mut typed = String::new();
        for line in part.lines() {
            if let Some(words) = line.strip_prefix(DEBUGGER_PROMPT) {
                typed += &format!("{words}\n");
            }
        }

        let ran = shell.run_typing(command, &typed);
        fresh += &format!("{SHELL_PROMPT}{command}\n{}{}", ran.out, ran.err);
    }
    fresh
}

#[test]
fn each_transcript_is_what_the_binary_prints() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/transcripts");

    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stored = fs::read_to_string(&path).unwrap();
        let fresh = run_again(&stored);

        if std::env::var_os("VMZOO_BLESS").is_some() {
            fs::write(&path, fresh).unwrap();
        } else {
            assert_eq!(fresh, stored, "{}", path.display());
        }
    }
}
