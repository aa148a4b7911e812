//! `vmzoo run` runs a program without a window, a frame at a time.

mod observers;
mod progress;
mod report;

use std::io::Write;
use std::path::{Path, PathBuf};

use vm_core::{Input, InputPlan, Options, Pause, Session};

use self::observers::Observers;
use self::progress::Progress;
use self::report::Report;
use super::failure::{Failure, Outcome};
use super::output::note;
use super::program::{Opened, ProgramArgs};
use super::start::{StartArgs, check_saves, input_plan};
use super::write;
use crate::registry::Registry;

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

    /// Lines of FRAME ACTION: move X Y, click X Y, rclick X Y, key CODE, down CODE, up CODE,
    /// shot, wasted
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
    pub fn run(self, machines: Registry, stdout: &mut dyn Write) -> Outcome {
        let opened = self.program.open(machines)?;
        self.check_files(&opened)?;
        let session = &mut *self.start.start(&*opened.program)?;
        let plan = input_plan(self.input.as_deref(), opened.walkthrough, session)?;
        self.check_machine(opened.program.machine(), session)?;

        // A trace on stdout is the result, so the rest moves to stderr.
        let out = if self.observers.traces_to_stdout() {
            &mut std::io::stderr()
        } else {
            stdout
        };
        let mut observers = Observers::new(&self.observers, self.start.seconds_per_frame())?;
        let mut report = Report::begin(&self.report, opened.program.machine(), out)?;
        self.run_frames(session, &plan, &mut observers, &mut report)?;

        let profile = observers.finish()?;
        if let Some(path) = &self.screenshot {
            write_screen(session, path)?;
        }
        if let Some(path) = &self.save {
            write::atomically(path, &session.save())?;
        }

        let baseline = self.baseline(machines, session.frame(), &plan);
        report.end(session, profile.as_ref(), baseline.as_deref())?;
        self.conclude(session)
    }

    /// Refuses a run that would write over what it reads.
    fn check_files(&self, opened: &Opened) -> Outcome {
        let inputs = opened.files.iter().chain(&self.input);
        let outputs = self.observers.files().chain(&self.screenshot);
        write::check_distinct(inputs.clone().chain(&self.start.load), outputs)?;

        // A save may take the place of the one that it went on from.
        write::check_distinct(inputs, &self.save)
    }

    /// Refuses, before the run, a flag that this machine could not obey at its end.
    fn check_machine(&self, machine: &str, session: &dyn Session) -> Outcome {
        if self.save.is_some() {
            check_saves(session, "--save")?;
        }

        for (flag, path) in [("--shots", &self.shots), ("--screenshot", &self.screenshot)] {
            if path.is_some() && session.view().screen(false).is_none() {
                let why = format!("{machine} runs without a screen here");
                return Err(Failure::about(flag, why));
            }
        }
        Ok(())
    }

    fn run_frames(
        &self,
        session: &mut dyn Session,
        plan: &InputPlan,
        observers: &mut Observers,
        report: &mut Report,
    ) -> Outcome {
        let last_input = plan.last_frame().unwrap_or(0).max(session.frame());
        let by_default = last_input.saturating_add(DEFAULT_FRAMES);
        let last = self.frames.unwrap_or(by_default);
        let progress = Progress::new(last, !self.observers.traces_to_stdout());

        while session.is_short_of(last) {
            plan.act(session);
            observers.run_frame(session)?;

            let events = session.take_events();
            if !events.is_empty() {
                progress.hidden(|| report.events(&events))?;
            }
            self.take_shot(session, plan)?;
            progress.show(session.frame());
        }
        Ok(())
    }

    fn take_shot(&self, session: &dyn Session, plan: &InputPlan) -> Outcome {
        let frame = session.frame();
        if let Some(folder) = &self.shots
            && plan.after(frame).any(|input| *input == Input::Shot)
        {
            write_screen(session, &folder.join(format!("f{frame:05}.png")))?;
        }
        Ok(())
    }

    /// For `--hex`, a run as long as this one but of no code at all. It shows which globals the
    /// engine sets by itself.
    fn baseline(
        &self,
        machines: Registry,
        last: u32,
        plan: &InputPlan,
    ) -> Option<Box<dyn Session>> {
        if self.report.prints_all_globals() {
            return None;
        }

        let program = self.program.without_code(machines)?;
        let mut session = program.start(&Options::default());
        session.run_through(last, plan, None);
        Some(session)
    }

    /// Says how the run ended, as far as JSON has not.
    fn conclude(&self, session: &mut dyn Session) -> Outcome {
        let frame = session.frame();
        let count = format!("{} instructions", session.instructions());
        let is_text = !self.report.json;

        if is_text && let Some(line) = report::unmodelled(session.unmodelled()) {
            note(line);
        }
        if let Some(halt) = session.halt() {
            note(format!("{halt}\n  in frame {frame}, after {count}"));
            return Err(Failure::Halted);
        }

        match session.pause() {
            Pause::Finished if is_text => note(format!("finished in frame {frame}, after {count}")),
            Pause::BetweenFrames if self.frames.is_none() => note(format!(
                "still running after frame {frame} and {count}; --frames N runs longer"
            )),
            Pause::BetweenFrames if is_text => {
                note(format!("stopped after frame {frame} and {count}"));
            }
            _ => {}
        }
        Ok(())
    }
}

/// Writes the screen, without its cursor, as a PNG file.
fn write_screen(session: &dyn Session, path: &Path) -> Outcome {
    let Some(picture) = session.view().screen(false) else {
        return Err(Failure::at(path, "the machine has no screen in this frame"));
    };
    write::atomically(path, &picture.to_png()?)
}
