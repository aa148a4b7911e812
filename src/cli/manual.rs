//! `vmzoo completions` and `vmzoo man`, both made from the command line's own definition.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Failure, Outcome};

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Example:
  vmzoo completions bash > ~/.local/share/bash-completion/completions/vmzoo")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "vmzoo", &mut script);
        Ok(out.write_all(&script)?)
    }
}

/// Print a manual page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo man | man -l -
  vmzoo man run > ~/.local/share/man/man1/vmzoo-run.1")]
pub struct Man {
    /// The subcommand whose page to print
    command: Option<String>,
}

impl Man {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let mut command = Cli::command();
        command.build();
        if let Some(name) = self.command {
            let found = command.find_subcommand(&name).cloned();
            command = found.ok_or_else(|| Failure::about(&name, "there is no such subcommand"))?;
        }
        Ok(clap_mangen::Man::new(command).render(out)?)
    }
}
