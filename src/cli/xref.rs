//! `vmzoo xref` lists the instructions that use a variable, a script or a function.

use std::io::Write;

use vm_core::lift::Use;
use vm_core::printable;

use super::failure::Outcome;
use super::output::{note, write_json_line};
use super::program::ProgramArgs;
use crate::registry::Registry;

/// List who reads, writes, starts or calls something
#[derive(clap::Args)]
#[command(allow_missing_positional = true)]
#[command(after_help = "Examples:
  vmzoo xref gems global.steps
  vmzoo xref path/to/game b443
  vmzoo xref path/to/game SCRP-12 --json")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// A variable as the debugger names it, a script or a function
    name: String,

    /// Print a line of JSON for each use
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, machines: Registry, out: &mut dyn Write) -> Outcome {
        let uses = self.program.open(machines)?.program.uses(&self.name)?;
        if uses.is_empty() {
            let name = printable(&self.name);
            note(format!(
                "no instruction reads, writes, starts or calls `{name}`"
            ));
        }

        if !self.json {
            return write_table(&uses, out);
        }
        for found in &uses {
            write_json_line(out, found)?;
        }
        Ok(())
    }
}

fn write_table(uses: &[Use], out: &mut dyn Write) -> Outcome {
    let widths = uses.iter().map(|found| found.script.chars().count());
    let width = widths.max().unwrap_or(0);

    for found in uses {
        let kind = found.kind.name();
        let script = printable(&found.script);
        let text = printable(&found.text);
        writeln!(
            out,
            "{kind:5}  {script:width$}  {:04x}  {text}",
            found.offset
        )?;
    }
    Ok(())
}
