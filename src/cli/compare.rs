//! `vmzoo compare`.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use rosetta::Module;
use vmzoo::Choice;

use super::program::Named;
use super::{Failure, Outcome, note, write, write_json};

/// Run one Rosetta program on all four machines, and show where they differ
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo compare hello
  vmzoo compare overflow --summary
  vmzoo compare sieve.ros --html sieve.html

The exit status is 0 whether or not the machines agree, and 2 if one refuses the program.")]
pub struct Args {
    /// A .ros file, or the name of a Rosetta sample
    source: PathBuf,

    /// Leave out the translations
    #[arg(long, short, conflicts_with_all = ["json", "html"])]
    summary: bool,

    /// Only the translations of these source lines: 6, or 5-7
    #[arg(long, value_name = "RANGE", value_parser = line_range, conflicts_with_all = ["json", "html", "summary"])]
    lines: Option<RangeInclusive<u32>>,

    /// The width of the text, in columns
    #[arg(long, value_name = "N", default_value_t = 80, value_parser = clap::value_parser!(u16).range(60..))]
    width: u16,

    /// Write a page instead of the text; with no FILE, to standard output
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-", conflicts_with = "json")]
    html: Option<PathBuf>,

    /// One object instead of the text
    #[arg(long)]
    json: bool,

    /// Replace a page that vmzoo did not write
    #[arg(long, requires = "html")]
    force: bool,
}

fn line_range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a line's number, or two in rising order, as in 5-7"),
    }
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        // Other machines have samples of the same names.
        let named = Named::find(&self.source, &Choice::new(Some("rosetta"), None))?;
        let source = named.source();
        let Some(entry) = vmzoo::rosetta_entry(&source) else {
            return Err(Failure::at(
                &self.source,
                "`compare` takes a Rosetta program, whose name ends in .ros",
            ));
        };
        let comparison = Module::parse(&source.text(&entry)?)?.compare();
        let text = || match self.lines.clone() {
            Some(lines) if *lines.start() as usize > comparison.file.text().lines().count() => Err(
                Failure::at(&self.source, format!("there is no line {}", lines.start())),
            ),
            Some(lines) => Ok(comparison.translations(self.width.into(), lines)),
            None => Ok(comparison.text(self.width.into(), !self.summary)),
        };
        match &self.html {
            Some(path) if path == Path::new("-") => out.write_all(comparison.html().as_bytes())?,
            Some(path) => {
                write::carefully(
                    &[(path.clone(), comparison.html().into_bytes())],
                    self.force,
                )?;
                note(format_args!(
                    "wrote {}",
                    vm_core::printable(&path.display().to_string())
                ));
            }
            None if self.json => {
                write_json(out, &comparison.json()).and_then(|()| Ok(writeln!(out)?))?
            }
            None => out.write_all(text()?.as_bytes())?,
        }
        let refusals = comparison
            .machines
            .iter()
            .filter_map(|report| report.run.as_ref().err());
        let mut refusals: Vec<_> = refusals
            .flat_map(|error| error.diagnostics().to_vec())
            .collect();
        refusals.dedup();
        out.flush()?;
        Ok(vm_core::source::Error::check(refusals)?)
    }
}
