//! `vmzoo completions` and `vmzoo man` are both made from the command line's own definition.

use std::io::Write;

use clap::Command;
use clap_complete::Shell;

use super::failure::{Failure, Outcome};

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Example:
  vmzoo completions bash > ~/.local/share/bash-completion/completions/vmzoo")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut definition: Command, out: &mut dyn Write) -> Outcome {
        let name = program_name(&definition);

        // `generate` panics if it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut definition, name, &mut script);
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
    pub fn run(self, definition: Command, out: &mut dyn Write) -> Outcome {
        let name = program_name(&definition);
        let mut command = definition.display_name(name);
        command.build();

        if let Some(name) = self.command {
            let Some(subcommand) = command.find_subcommand(&name) else {
                return Err(Failure::about(&name, "there is no such subcommand"));
            };
            command = subcommand.clone();
        }
        Ok(clap_mangen::Man::new(command).render(out)?)
    }
}

/// What the user types to run the program, which may be a caller's own.
fn program_name(definition: &Command) -> String {
    let name = definition.get_bin_name().unwrap_or(definition.get_name());
    name.to_owned()
}
