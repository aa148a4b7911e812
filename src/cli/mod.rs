//! The command line: a file for each subcommand, and a few for what they share.

mod build;
mod compare;
mod debug;
mod disasm;
mod explain;
mod failure;
mod info;
mod manual;
mod play;
mod program;
mod run;
mod samples;
mod watchdog;
mod write;

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::failure::{Failure, Outcome};

/// Four game-script virtual machines: SCUMM v5 and v6, GameMaker bytecode 16 and GTA's SCM
#[derive(Parser)]
#[command(
    name = "vmzoo",
    version,
    arg_required_else_help = true,
    max_term_width = 100
)]
#[command(after_help = "Examples:
  vmzoo samples
  vmzoo run scumm5/hello
  vmzoo play lighthouse

Exit status: 0 finished or out of frames; 1 the machine halted; 2 wrong usage or bad input.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Samples(samples::Args),
    Run(run::Args),
    Play(play::Args),
    Debug(debug::Args),
    Disasm(disasm::Args),
    Build(build::Args),
    Info(info::Args),
    Explain(explain::Args),
    Compare(compare::Args),
    Completions(manual::Completions),
    Man(manual::Man),
}

pub fn main() -> ExitCode {
    let out = &mut BufWriter::new(std::io::stdout());
    let outcome = match Cli::parse().command {
        Command::Samples(args) => args.run(out),
        Command::Run(args) => args.run(out),
        Command::Play(args) => args.run(out),
        Command::Debug(args) => args.run(out),
        Command::Disasm(args) => args.run(out),
        Command::Build(args) => args.run(),
        Command::Info(args) => args.run(out),
        Command::Explain(args) => args.run(out),
        Command::Compare(args) => args.run(out),
        Command::Completions(args) => args.run(out),
        Command::Man(args) => args.run(out),
    };
    let flushed = out.flush().map_err(Failure::from);
    outcome
        .and(flushed)
        .map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// Tells the user something that is not a result. A closed stderr is no reason to stop.
fn note(text: impl std::fmt::Display) {
    writeln!(anstream::stderr(), "{text}").ok();
}

/// Writes JSON. The controls that JSON lets through, and that a terminal would obey, are escaped too.
fn write_json(out: &mut dyn Write, value: &impl serde::Serialize) -> Outcome {
    let text = serde_json::to_string(value)?;
    for piece in text.split_inclusive(char::is_control) {
        match piece.chars().next_back().filter(|c| c.is_control()) {
            Some(control) => write!(
                out,
                "{}\\u{:04x}",
                piece.trim_end_matches(control),
                u32::from(control)
            )?,
            None => out.write_all(piece.as_bytes())?,
        }
    }
    Ok(())
}
