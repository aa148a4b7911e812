//! `--trace`, `--profile` and `--timeline`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use vm_core::watch::{Profile, Timeline, Trace};
use vm_core::{Observer, Session};

use crate::cli::watchdog::Watchdog;
use crate::cli::{Failure, Outcome, write};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Write a row of TSV for each instruction; `-` is stdout, and moves the rest to stderr
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,

    /// Print the counts of instructions by opcode and by script
    #[arg(long)]
    profile: bool,

    /// Draw which thread ran, slept or was frozen in each frame
    #[arg(long, value_name = "FILE.svg")]
    timeline: Option<PathBuf>,
}

impl Args {
    pub fn traces_to_stdout(&self) -> bool {
        self.trace.as_deref() == Some(Path::new("-"))
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.trace.iter().chain(&self.timeline)
    }

    fn trace_failure(&self, error: io::Error) -> Failure {
        match &self.trace {
            Some(path) if !self.traces_to_stdout() => {
                Failure::at(path, format!("cannot be written: {error}"))
            }
            _ => error.into(),
        }
    }
}

pub struct Observers<'a> {
    args: &'a Args,
    trace: Option<Trace<BufWriter<Box<dyn Write>>>>,
    profile: Option<Profile>,
    timeline: Option<Timeline>,
    watchdog: Watchdog,
}

impl<'a> Observers<'a> {
    pub fn new(args: &'a Args, seconds_per_frame: Option<u32>) -> Outcome<Self> {
        let out: Option<Box<dyn Write>> = match &args.trace {
            Some(_) if args.traces_to_stdout() => Some(Box::new(io::stdout())),
            Some(path) => Some(Box::new(write::stream(path)?)),
            None => None,
        };
        let (profile, timeline) = (
            args.profile.then(Profile::default),
            args.timeline.as_ref().map(|_| Timeline::default()),
        );
        // A trace may wait for its reader, and shows for itself what a slow frame is doing.
        let watchdog = Watchdog::new(seconds_per_frame.filter(|_| out.is_none()));
        Ok(Self {
            args,
            trace: out.map(BufWriter::new).map(Trace::new),
            profile,
            timeline,
            watchdog,
        })
    }

    pub fn run_frame(&mut self, session: &mut dyn Session) -> Outcome {
        let mut all: Vec<&mut dyn Observer> = Vec::new();
        all.extend(self.trace.as_mut().map(|trace| trace as &mut dyn Observer));
        all.extend(
            self.profile
                .as_mut()
                .map(|profile| profile as &mut dyn Observer),
        );
        all.extend(
            self.timeline
                .as_mut()
                .map(|timeline| timeline as &mut dyn Observer),
        );
        self.watchdog
            .run_frame(session, if all.is_empty() { None } else { Some(&mut all) });
        self.trace
            .as_mut()
            .map_or(Ok(()), Trace::check)
            .map_err(|error| self.args.trace_failure(error))
    }

    /// Completes the files, and gives the profile.
    pub fn finish(self) -> Outcome<Option<Profile>> {
        self.trace
            .map_or(Ok(()), Trace::finish)
            .map_err(|error| self.args.trace_failure(error))?;
        if let (Some(timeline), Some(path)) = (self.timeline, &self.args.timeline) {
            write::atomically(path, timeline.to_string().as_bytes())?;
        }
        Ok(self.profile)
    }
}
