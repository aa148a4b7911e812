//! `vmzoo run`.

mod observers;
mod progress;
mod report;

use std::io::Write;
use std::path::{Path, PathBuf};

use vm_core::{Input, InputPlan, Options, Pause, Session};

use self::observers::Observers;
use self::progress::Progress;
use self::report::Report;
use super::program::{ProgramArgs, StartArgs, input_plan};
use super::{Failure, Outcome, note, write};

/// Without `--frames`, a run stops this many frames after its start or its last input.
const DEFAULT_FRAMES: u32 = 3000;

/// Run a program headless, and print what happens
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo run scumm5/hello
  vmzoo run path/to/game --frames 600 --input clicks.txt --screenshot end.png
  vmzoo run --machine scumm5 --hex \"1A 32 00 3C 00\" --trace -")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// Stop after frame N [default: 3000 frames after the last input]
    #[arg(long, value_name = "N")]
    frames: Option<u32>,

    /// Lines of FRAME ACTION: move X Y, click X Y, rclick X Y, key CODE, down CODE, up CODE, shot, wasted
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    #[command(flatten)]
    start: StartArgs,

    #[command(flatten)]
    report: report::Args,

    #[command(flatten)]
    observers: observers::Args,

    /// Where each `shot` of the input writes fNNNNN.png
    #[arg(long, value_name = "DIR")]
    shots: Option<PathBuf>,

    /// Write the last frame as a PNG
    #[arg(long, value_name = "FILE")]
    screenshot: Option<PathBuf>,

    /// Write the whole state at the end
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let opened = self.program.open()?;
        let inputs = || opened.files.iter().chain(&self.input);
        write::spare(
            inputs().chain(&self.start.load),
            self.observers.files().chain(&self.screenshot),
        )?;
        // A save may take the place of the one that it went on from.
        write::spare(inputs(), &self.save)?;
        let session = &mut *self.start.start(&*opened.program)?;
        let plan = input_plan(self.input.as_deref(), opened.walkthrough, session)?;
        if self.shots.is_some() || self.screenshot.is_some() {
            picture(
                session,
                if self.shots.is_some() {
                    "--shots"
                } else {
                    "--screenshot"
                },
            )?;
        }

        // A trace on stdout is the result, so the rest moves to stderr.
        let stderr = &mut std::io::stderr();
        let out = if self.observers.traces_to_stdout() {
            stderr
        } else {
            out
        };
        let mut observers = Observers::new(&self.observers, self.start.seconds_per_frame())?;
        let mut report = Report::begin(&self.report, session, out)?;
        let quiet_from = plan.last_frame().unwrap_or(0).max(session.frame());
        let last = self
            .frames
            .unwrap_or(quiet_from.saturating_add(DEFAULT_FRAMES));
        let progress = Progress::new(last, !self.observers.traces_to_stdout());

        while session.is_short_of(last) {
            plan.act(session);
            observers.run_frame(session)?;
            let events = session.take_events();
            if !events.is_empty() {
                progress.hidden(|| report.events(&events))?;
            }
            self.take_shot(session, &plan)?;
            progress.show(session.frame());
        }
        drop(progress);

        let profile = observers.finish()?;
        self.screenshot
            .iter()
            .try_for_each(|path| write_picture(session, path))?;
        self.save
            .iter()
            .try_for_each(|path| write::atomically(path, &session.save()))?;
        let empty = if self.report.prints_all_globals() {
            None
        } else {
            self.program.without_code()
        };
        let mut untouched = empty.map(|empty| empty.start(&Options::default()));
        if let Some(untouched) = &mut untouched {
            untouched.run_through(session.frame(), &plan, None);
        }
        report.end(session, profile.as_ref(), untouched.as_deref())?;
        self.conclude(session)
    }

    fn take_shot(&self, session: &dyn Session, plan: &InputPlan) -> Outcome {
        match &self.shots {
            Some(folder)
                if plan
                    .after(session.frame())
                    .any(|input| *input == Input::Shot) =>
            {
                write_picture(
                    session,
                    &folder.join(format!("f{:05}.png", session.frame())),
                )
            }
            _ => Ok(()),
        }
    }

    /// Says how the run ended.
    fn conclude(&self, session: &mut dyn Session) -> Outcome {
        let (frame, instructions) = (session.frame(), session.instructions());
        if !self.report.json {
            report::unmodelled(session.unmodelled())
                .into_iter()
                .for_each(note);
        }
        if let Some(halt) = session.halt() {
            note(format_args!(
                "{halt}\n  in frame {frame}, after {instructions} instructions"
            ));
            return Err(Failure::Halted);
        }
        match (session.pause(), self.frames) {
            (Pause::Finished, _) if !self.report.json => note(format_args!(
                "finished in frame {frame}, after {instructions} instructions"
            )),
            (Pause::BetweenFrames, None) => note(format_args!(
                "still running after frame {frame} and {instructions} instructions; --frames N runs longer"
            )),
            (Pause::BetweenFrames, _) if !self.report.json => note(format_args!(
                "stopped after frame {frame} and {instructions} instructions"
            )),
            _ => {}
        }
        Ok(())
    }
}

fn picture(session: &dyn Session, flag: &str) -> Outcome<vm_core::Picture> {
    let no_screen = || {
        Failure::about(
            flag,
            format!(
                "{} runs without a screen here",
                session.view().machine_name()
            ),
        )
    };
    session.view().picture(false).ok_or_else(no_screen)
}

fn write_picture(session: &dyn Session, path: &Path) -> Outcome {
    write::atomically(path, &picture(session, "--screenshot")?.to_png()?)
}
