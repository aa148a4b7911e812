//! `vmzoo decompile` prints a program's code as structured source, or writes a project of it.

use std::io::Write;
use std::path::PathBuf;

use serde_json::json;
use vm_core::decompile::Decompilation;
use vm_core::lift::Stage;
use vm_core::{ListingRequest, printable};

use super::failure::Outcome;
use super::output::{note, write_json_line};
use super::program::ProgramArgs;
use super::write;
use crate::registry::Registry;

/// Print structured source that `build` accepts
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo decompile lighthouse --script 1
  vmzoo decompile path/to/game --json
  vmzoo decompile path/to/game -o source && vmzoo build source -o rebuilt")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// Only this script, by its name or number
    #[arg(long, value_name = "ID")]
    script: Option<String>,

    /// Print how many scripts there are, how many need no assembly, and how many gotos are left
    #[arg(long)]
    json: bool,

    /// Stop part of the way, and show the code as it is there
    #[arg(long, conflicts_with_all = ["json", "output"])]
    stage: Option<StageName>,

    /// Write a whole project, so that `build DIR` gives back the same game
    #[arg(short, long, value_name = "DIR", conflicts_with = "script")]
    output: Option<PathBuf>,

    /// Replace files that vmzoo did not write
    #[arg(long, requires = "output")]
    force: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum StageName {
    /// Statements and jumps, in the notation that all the machines share
    Lifted,
    /// The same in basic blocks, each with the blocks that may follow it
    Blocks,
    /// Those blocks as a graph for Graphviz to draw
    Dot,
}

impl From<StageName> for Stage {
    fn from(name: StageName) -> Self {
        match name {
            StageName::Lifted => Self::Lifted,
            StageName::Blocks => Self::Blocks,
            StageName::Dot => Self::Dot,
        }
    }
}

impl Args {
    pub fn run(self, machines: Registry, out: &mut dyn Write) -> Outcome {
        let opened = self.program.open(machines)?;
        let program = &*opened.program;
        let request = ListingRequest::new(self.script.as_deref(), false);

        if let Some(stage) = self.stage {
            for line in program.lifted(&request, stage.into())?.lines() {
                writeln!(out, "{}", printable(line))?;
            }
            return Ok(());
        }

        if let Some(folder) = &self.output {
            let guard = opened.guard(machines, self.force);
            write::write_folder(folder, program.unpack_decompiled()?, guard)?;
            if !self.json {
                return Ok(());
            }
        }

        let source = program.decompile(&request)?;
        if self.json {
            write_counts(&source, out)
        } else {
            write_source(&source, out)
        }
    }
}

fn count_raised(source: &Decompilation) -> usize {
    let scripts = source.scripts.iter();
    scripts.filter(|script| script.is_raised).count()
}

fn write_counts(source: &Decompilation, out: &mut dyn Write) -> Outcome {
    let gotos: usize = source.scripts.iter().map(|script| script.gotos).sum();
    let counts = json!({
        "scripts": source.scripts.len(),
        "raised": count_raised(source),
        "gotos": gotos,
    });
    Ok(write_json_line(out, &counts)?)
}

fn write_source(source: &Decompilation, out: &mut dyn Write) -> Outcome {
    write!(out, "{}", source.preamble)?;
    for script in &source.scripts {
        write!(out, "{}", script.text)?;
    }

    let all = source.scripts.len();
    let partly_raised = all - count_raised(source);
    if partly_raised > 0 {
        out.flush()?;
        note(format!(
            "scripts with a part that stays as assembly: {partly_raised} of {all}"
        ));
    }
    Ok(())
}
