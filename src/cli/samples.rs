//! `vmzoo samples` shows the built-in samples.

use std::io::Write;

use vm_core::table;

use super::failure::Outcome;
use crate::{Choice, Sample};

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
        if let Some(name) = self.name {
            let sample = Sample::find(&name, &Choice::default())?;
            return Ok(write!(out, "{}", sample.text().text())?);
        }

        let mut rows = Vec::new();
        for sample in Sample::all() {
            rows.push([sample.name().to_owned(), sample.summary()]);
        }
        Ok(write!(out, "{}", table(&rows))?)
    }
}
