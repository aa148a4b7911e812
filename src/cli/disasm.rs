//! `vmzoo disasm`.

use std::io::Write;
use std::path::PathBuf;

use serde_json::json;
use vm_core::source::Diagnostic;
use vm_core::{Line, ListingRequest, Program, hex, printable};

use super::program::ProgramArgs;
use super::{Outcome, note, write, write_json};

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
    #[arg(short, long, value_name = "DIR", conflicts_with_all = ["script", "fold", "json", "bytes"])]
    output: Option<PathBuf>,

    /// Replace files that vmzoo did not write
    #[arg(long, requires = "output")]
    force: bool,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let program = self.program.open()?.program;
        if let Some(folder) = &self.output {
            let files = write::in_folder(folder, program.unpack()?)?;
            write::carefully(&files, self.force)?;
            note(format_args!(
                "wrote {} files in {}",
                files.len(),
                folder.display()
            ));
        } else if self.json {
            for line in self.lines(&*program)? {
                let mut row = json!({"script": line.script, "offset": line.at.offset, "bytes": hex(&line.bytes, ""), "text": line.text});
                if line.data {
                    row["data"] = true.into();
                }
                write_json(out, &row)?;
                writeln!(out)?;
            }
        } else if self.bytes {
            write_with_bytes(&self.lines(&*program)?, out)?;
        } else {
            write!(
                out,
                "{}",
                program.listing(&ListingRequest::new(self.script.as_deref(), self.fold))?
            )?;
        }
        Ok(())
    }

    fn lines(&self, program: &dyn Program) -> Outcome<Vec<Line>> {
        let mut lines = program.lines();
        if let Some(wanted) = &self.script {
            let name = script_named(wanted, &lines)?;
            lines.retain(|line| line.script == name);
        }
        Ok(lines)
    }
}

/// A script by its name, or by the number that ends it: `12` is `SCRP-12`.
fn script_named(wanted: &str, lines: &[Line]) -> Outcome<String> {
    let names = || {
        lines
            .chunk_by(|a, b| a.script == b.script)
            .map(|script| script[0].script.as_str())
    };
    let by_name = names().find(|name| name.eq_ignore_ascii_case(wanted));
    let by_number = || {
        names()
            .filter(|name| name.rsplit(['-', '_']).next() == Some(wanted))
            .min_by_key(|name| (!name.starts_with("SCRP"), name.len()))
    };
    let unknown = || {
        Diagnostic::new("--script", format!("this program has no script `{wanted}`"))
            .suggest(wanted, names())
    };
    Ok(by_name.or_else(by_number).ok_or_else(unknown)?.to_owned())
}

fn write_with_bytes(lines: &[Line], out: &mut dyn Write) -> Outcome {
    const PER_ROW: usize = 8;
    for script in lines.chunk_by(|a, b| a.script == b.script) {
        writeln!(out, "{}", printable(&script[0].script))?;
        for line in script {
            let mut rows = line.bytes.chunks(PER_ROW).map(|row| hex(row, " "));
            let first = rows.next().unwrap_or_default();
            writeln!(
                out,
                "  {:04x}  {first:width$} {}",
                line.at.offset,
                printable(&line.text),
                width = PER_ROW * 3
            )?;
            rows.try_for_each(|row| writeln!(out, "        {row}"))?;
        }
    }
    Ok(())
}
