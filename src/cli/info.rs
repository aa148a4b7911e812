//! `vmzoo info`.

use std::io::Write;

use serde_json::Value;
use vm_core::table;

use super::program::ProgramArgs;
use super::{Outcome, write_json};

/// Say what is in a program
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo info lighthouse
  vmzoo info path/to/data.win --json")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let program = self.program.open()?.program;
        let mut facts = program.facts();
        facts.retain(|(label, _)| label != "machine");
        facts.insert(0, ("machine".into(), program.machine().into()));
        if self.json {
            let typed = |(label, text): (String, String)| {
                (
                    label.replace(' ', "_"),
                    text.parse::<i64>().map_or(Value::from(text), Value::from),
                )
            };
            write_json(out, &facts.into_iter().map(typed).collect::<Value>())?;
            writeln!(out)?;
        } else {
            write!(
                out,
                "{}",
                table(
                    &facts
                        .into_iter()
                        .map(<[String; 2]>::from)
                        .collect::<Vec<_>>()
                )
            )?;
        }
        Ok(())
    }
}
