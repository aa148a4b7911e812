//! `vmzoo build`.

use std::path::PathBuf;

use vm_core::Container;

use super::program::ProgramArgs;
use super::{Outcome, note, write};

/// Assemble or compile a source into its machine's real container
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo build lighthouse -o game
  vmzoo build main.sc --game vc -o main.scm
  vmzoo build sieve.ros --machine gmbc16 -o data.win")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// Where to write: a folder for SCUMM, a file for the others
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    /// Replace files that vmzoo did not write
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        let files = match self.program.open()?.program.container() {
            Container::File(file) if !self.output.is_dir() => vec![(self.output, file.bytes)],
            container => write::in_folder(&self.output, container.into_files())?,
        };
        write::carefully(&files, self.force)?;
        for (path, bytes) in files {
            note(format_args!(
                "wrote {} ({} bytes)",
                vm_core::printable(&path.display().to_string()),
                bytes.len()
            ));
        }
        Ok(())
    }
}
