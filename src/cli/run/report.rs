//! A run's result, as a transcript or as JSON. Both are written as the run goes, so that a long
//! one takes no more memory than a short one.

use std::collections::BTreeMap;
use std::io::Write;

use serde_json::{Map, Value, json};
use vm_core::watch::Profile;
use vm_core::{Event, Pause, Session, printable, table};

use crate::cli::{Outcome, write_json};

/// How many names the note on what is not modelled gives.
const UNMODELLED_NAMES: usize = 8;

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Output")]
pub struct Args {
    /// Print one JSON object instead of the transcript
    #[arg(long)]
    pub json: bool,

    /// Put each line's frame before it
    #[arg(long)]
    show_frames: bool,

    /// Print the globals that are set, at the end
    #[arg(long)]
    globals: bool,
}

impl Args {
    pub fn prints_all_globals(&self) -> bool {
        self.json || self.globals
    }
}

pub struct Report<'a> {
    args: &'a Args,
    out: &'a mut dyn Write,
    events: u64,
}

impl<'a> Report<'a> {
    pub fn begin(args: &'a Args, session: &dyn Session, out: &'a mut dyn Write) -> Outcome<Self> {
        if args.json {
            write!(
                out,
                r#"{{"machine":"{}","events":["#,
                session.view().machine_name()
            )?;
        }
        Ok(Self {
            args,
            out,
            events: 0,
        })
    }

    pub fn events(&mut self, events: &[Event]) -> Outcome {
        for event in events {
            if self.args.json {
                write!(self.out, "{}", if self.events == 0 { "" } else { "," })?;
                write_json(self.out, event)?;
            } else if self.args.show_frames {
                writeln!(self.out, "{:>5}  {}", event.frame, event.what)?;
            } else {
                writeln!(self.out, "{}", event.what)?;
            }
            self.events += 1;
        }
        Ok(self.out.flush()?)
    }

    /// Bare bytecode has little else to show for itself, so the globals that it changed are always
    /// printed. `untouched` is a run of no code at all, to tell those from the engine's own.
    pub fn end(
        self,
        session: &mut dyn Session,
        profile: Option<&Profile>,
        untouched: Option<&dyn Session>,
    ) -> Outcome {
        let view = session.view();
        let counts = profile.map(|profile| {
            [
                ("opcode", profile.by_opcode(view)),
                ("script", profile.by_script(view)),
            ]
        });
        if self.args.json {
            write!(self.out, "]")?;
            for (key, value) in result(session, counts) {
                write!(self.out, r#","{key}":"#)?;
                write_json(self.out, &value)?;
            }
            writeln!(self.out, "}}")?;
        } else {
            if self.args.globals || untouched.is_some() {
                let (summary, known) = (view.json(), untouched.map(|run| run.view().json()));
                for (name, value) in summary
                    .get("globals")
                    .and_then(Value::as_object)
                    .into_iter()
                    .flatten()
                {
                    if known
                        .as_ref()
                        .is_none_or(|known| known["globals"][name] != *value)
                    {
                        writeln!(
                            self.out,
                            "global {} = {}",
                            printable(name),
                            printable(&value.to_string())
                        )?;
                    }
                }
            }
            for (heading, counts) in counts.into_iter().flatten() {
                write!(self.out, "\n{}", count_table(heading, counts))?;
            }
        }
        Ok(self.out.flush()?)
    }
}

type Counts = Vec<(String, u64)>;

fn result(session: &mut dyn Session, profile: Option<[(&str, Counts); 2]>) -> Map<String, Value> {
    let status = match session.pause() {
        Pause::Finished => "finished",
        Pause::Halted => "halted",
        Pause::InFrame | Pause::BetweenFrames => "running",
    };
    let mut result = Map::new();
    result.insert("status".into(), status.into());
    result.insert("frames".into(), session.frame().into());
    result.insert("instructions".into(), session.instructions().into());
    result.extend(session.view().json());
    result.insert("unmodelled".into(), json!(session.unmodelled()));
    let halt = session.halt().map(|halt| {
        json!({"reason": halt.reason, "thread": halt.thread, "script": halt.script, "offset": halt.at.offset,
               "opcode": halt.opcode, "context": halt.context, "calls": halt.calls, "trace": halt.trace})
    });
    result.insert("halt".into(), halt.into());
    if let Some(profile) = profile {
        let object = |(heading, counts): (&str, Counts)| {
            (format!("{heading}s"), counts.into_iter().collect::<Value>())
        };
        result.insert("profile".into(), profile.into_iter().map(object).collect());
    }
    result
}

fn count_table(heading: &str, counts: Counts) -> String {
    let total: u64 = counts.iter().map(|(_, count)| count).sum();
    let row = |(name, count): (String, u64)| {
        [
            count.to_string(),
            format!("{:.1}%", 100.0 * count as f64 / total as f64),
            name,
        ]
    };
    let heading = ["count", "share", heading].map(String::from);
    table(
        &std::iter::once(heading)
            .chain(counts.into_iter().map(row))
            .collect::<Vec<_>>(),
    )
}

/// A line on what was asked for and is not modelled, commonest first.
pub fn unmodelled(counts: &BTreeMap<String, u64>) -> Option<String> {
    let mut counts: Vec<_> = counts.iter().collect();
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
    let name = |(name, count): &(&String, &u64)| format!("{} ({count})", printable(name));
    let mut names: Vec<_> = counts.iter().take(UNMODELLED_NAMES).map(name).collect();
    if counts.len() > UNMODELLED_NAMES {
        names.push(format!(
            "and {} more, which --json lists",
            counts.len() - UNMODELLED_NAMES
        ));
    }
    (!names.is_empty()).then(|| format!("not modelled: {}", names.join(", ")))
}
