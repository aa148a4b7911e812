//! `vmzoo disasm` prints a program's code, or unpacks all of it into a source folder.

use std::io::Write;
use std::path::PathBuf;

use serde_json::json;
use vm_core::source::Diagnostic;
use vm_core::{Line, ListingRequest, Program, hex, printable};

use super::failure::Outcome;
use super::output::{note, write_json_line};
use super::program::ProgramArgs;
use super::write;
use crate::registry::Registry;

/// With `--bytes`, a longer instruction goes on in further rows.
const BYTES_PER_ROW: usize = 8;

/// Print a listing that `build` accepts
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo disasm scumm6/hello --fold
  vmzoo disasm path/to/game --script SCRP-12 --bytes
  vmzoo disasm path/to/game -o source && vmzoo build source -o rebuilt")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// Only this script, by its name or number
    #[arg(long, value_name = "ID")]
    script: Option<String>,

    /// Also show stack code folded into expressions and calls (SCUMM v6)
    #[arg(long, conflicts_with_all = ["json", "bytes"])]
    fold: bool,

    /// Show each instruction's offset and bytes, for reading and not for `build`
    #[arg(long, conflicts_with = "json")]
    bytes: bool,

    /// Print a line of JSON for each instruction
    #[arg(long)]
    json: bool,

    /// Write everything, other resources included, so that `build DIR` gives back the same game
    #[arg(short, long, value_name = "DIR")]
    #[arg(conflicts_with_all = ["script", "fold", "json", "bytes"])]
    output: Option<PathBuf>,

    /// Replace files that vmzoo did not write
    #[arg(long, requires = "output")]
    force: bool,
}

impl Args {
    pub fn run(self, machines: Registry, out: &mut dyn Write) -> Outcome {
        let opened = self.program.open(machines)?;
        let program = &*opened.program;

        if let Some(folder) = &self.output {
            let guard = opened.guard(machines, self.force);
            write::write_folder(folder, program.unpack()?, guard)
        } else if self.json {
            write_as_json(&self.lines(program)?, out)
        } else if self.bytes {
            write_with_bytes(&self.lines(program)?, out)
        } else {
            self.write_listing(program, out)
        }
    }

    fn write_listing(&self, program: &dyn Program, out: &mut dyn Write) -> Outcome {
        let listing = |fold| program.listing(&ListingRequest::new(self.script.as_deref(), fold));
        let text = listing(self.fold)?;
        write!(out, "{text}")?;

        if self.fold && text == listing(false)? {
            out.flush()?;
            note(format!(
                "--fold found nothing to fold in this {} listing; it folds SCUMM v6's stack code",
                program.machine()
            ));
        }
        Ok(())
    }

    /// The lines of the script that was asked for, or of all of them.
    fn lines(&self, program: &dyn Program) -> Outcome<Vec<Line>> {
        let mut lines = program.lines();
        if lines.is_empty() {
            // Either there is no code, or the loader cannot list it and `listing` will say so.
            program.listing(&ListingRequest::default())?;
        }

        if let Some(wanted) = &self.script {
            let name = script_named(wanted, &lines)?;
            lines.retain(|line| line.script == name);
        }
        Ok(lines)
    }
}

/// Each script's lines.
fn scripts(lines: &[Line]) -> impl Iterator<Item = &[Line]> {
    lines.chunk_by(|line, next| line.script == next.script)
}

/// A script by its name, or by the number that ends it: `12` is `SCRP-12`.
fn script_named(wanted: &str, lines: &[Line]) -> Outcome<String> {
    let names: Vec<_> = scripts(lines).map(|lines| &lines[0].script).collect();
    if let Some(name) = names.iter().find(|name| name.eq_ignore_ascii_case(wanted)) {
        return Ok(name.to_string());
    }

    // A global script wins over a room's script or an object of the same number.
    let by_number = names
        .iter()
        .filter(|name| name.rsplit(['-', '_']).next() == Some(wanted))
        .min_by_key(|name| (!name.starts_with("SCRP"), name.len()));
    if let Some(name) = by_number {
        return Ok(name.to_string());
    }

    let unknown = Diagnostic::new("--script", format!("this program has no script `{wanted}`"));
    Err(unknown.suggest(wanted, names).into())
}

fn write_as_json(lines: &[Line], out: &mut dyn Write) -> Outcome {
    for line in lines {
        let mut row = json!({
            "script": line.script,
            "offset": line.at.offset,
            "bytes": hex(&line.bytes, ""),
            "text": line.text,
        });
        if line.data {
            row["data"] = true.into();
        }
        write_json_line(out, &row)?;
    }
    Ok(())
}

fn write_with_bytes(lines: &[Line], out: &mut dyn Write) -> Outcome {
    // A byte takes two digits and a blank.
    let width = BYTES_PER_ROW * 3;

    for script in scripts(lines) {
        writeln!(out, "{}", printable(&script[0].script))?;
        for line in script {
            let mut rows = line.bytes.chunks(BYTES_PER_ROW).map(|row| hex(row, " "));
            let first = rows.next().unwrap_or_default();
            let text = printable(&line.text);

            writeln!(out, "  {:04x}  {first:width$} {text}", line.at.offset)?;
            for row in rows {
                writeln!(out, "        {row}")?;
            }
        }
    }
    Ok(())
}
