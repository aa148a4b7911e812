//! `vmzoo info` says what is in a program.

use std::io::Write;

use serde_json::{Map, Value};
use vm_core::table;

use super::failure::Outcome;
use super::output::write_json_line;
use super::program::ProgramArgs;
use crate::registry::Registry;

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
    pub fn run(self, machines: Registry, out: &mut dyn Write) -> Outcome {
        let program = self.program.open(machines)?.program;

        let mut rows = vec![["machine".to_owned(), program.machine().to_owned()]];
        for (label, text) in program.facts() {
            if label != "machine" {
                rows.push([label, text]);
            }
        }

        if self.json {
            write_json_line(out, &as_object(rows))?;
        } else {
            write!(out, "{}", table(&rows))?;
        }
        Ok(())
    }
}

/// A label becomes a key, and a fact that is a number becomes a JSON number.
fn as_object(rows: Vec<[String; 2]>) -> Map<String, Value> {
    let mut object = Map::new();
    for [label, text] in rows {
        let value = match text.parse::<i64>() {
            Ok(number) => Value::from(number),
            Err(_) => Value::from(text),
        };
        object.insert(label.replace(' ', "_"), value);
    }
    object
}
