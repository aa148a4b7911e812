//! `vmzoo samples`.

use std::io::Write;

use vm_core::table;
use vmzoo::{Choice, Sample};

use super::Outcome;

/// List the built-in samples, or print one's source
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo samples
  vmzoo samples scumm5/hello > hello.asm")]
pub struct Args {
    /// The sample to print
    name: Option<String>,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let row = |sample: Sample| [sample.name().to_owned(), sample.summary()];
        match self.name {
            Some(name) => write!(
                out,
                "{}",
                Sample::find(&name, &Choice::default())?.text().text()
            )?,
            None => write!(
                out,
                "{}",
                table(&Sample::all().into_iter().map(row).collect::<Vec<_>>())
            )?,
        }
        Ok(())
    }
}
