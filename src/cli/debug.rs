//! `vmzoo debug` puts a terminal, or a pipe, in front of `vm_core`'s debugger.

use std::cell::RefCell;
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use vm_core::debug::Console;
use vm_core::limits::FRAMES_PER_COMMAND;

use super::failure::{Failure, Outcome};
use super::output::note;
use super::program::ProgramArgs;
use super::start::{StartArgs, input_plan};
use super::write;
use crate::registry::Registry;

const PROMPT: &str = "(vmzoo) ";

/// Set by Ctrl-C, whose handler runs on a thread of its own.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Step, break, watch and go back
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo debug scumm6/hello
  printf 'step 3\\nback\\nvars\\n' | vmzoo debug scumm5/hello

`help` at the prompt lists the commands.")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// Lines of FRAME ACTION, as for `run`
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    /// Pause a `continue` that has run this many frames
    #[arg(long, value_name = "N", default_value_t = FRAMES_PER_COMMAND)]
    frames: u32,

    #[command(flatten)]
    start: StartArgs,
}

impl Args {
    pub fn run(self, machines: Registry, out: &mut dyn Write) -> Outcome {
        let opened = self.program.open(machines)?;
        let session = self.start.start(&*opened.program)?;
        let plan = input_plan(self.input.as_deref(), opened.walkthrough, &*session)?;

        let mut console = session.debug(opened.program.into(), plan);
        console.limit_frames(self.frames);
        let console = RefCell::new(console);

        execute(&console, "where", out)?;
        if io::stdin().is_terminal() {
            read_terminal(&console, out)
        } else {
            read_pipe(&console, out)
        }
    }
}

/// The line editor looks at the console for its completions, between the commands that change it.
type SharedConsole = RefCell<Box<dyn Console>>;

/// What follows a command.
#[derive(PartialEq)]
enum Then {
    Prompt,
    Quit,
}

/// Executes one command, and prints the reply.
fn execute(console: &SharedConsole, line: &str, out: &mut dyn Write) -> Outcome<Then> {
    INTERRUPTED.store(false, Ordering::Relaxed);
    let mut is_interrupted = || INTERRUPTED.load(Ordering::Relaxed);
    let reply = console.borrow_mut().command(line, &mut is_interrupted);

    for event in &reply.events {
        writeln!(out, "| {}", event.what)?;
    }
    if reply.refused {
        note(reply.text.trim_end());
    } else {
        write!(out, "{}", reply.text)?;
    }
    if let Some((name, picture)) = reply.shot {
        match write::atomically(Path::new(&name), &picture.to_png()?) {
            Ok(()) => writeln!(out, "wrote {name}")?,
            Err(failure) => failure.report(),
        }
    }
    out.flush()?;

    Ok(if reply.quit { Then::Quit } else { Then::Prompt })
}

/// Each command is echoed, so that the output reads as it would on a terminal.
fn read_pipe(console: &SharedConsole, out: &mut dyn Write) -> Outcome {
    for line in io::stdin().lock().split(b'\n') {
        let line = line.map_err(|error| Failure::about("standard input", error))?;
        let line = String::from_utf8_lossy(&line);
        let line = line.trim_start_matches('\u{feff}').trim();

        writeln!(out, "{PROMPT}{}", vm_core::printable(line))?;
        out.flush()?;
        if execute(console, line, out)? == Then::Quit {
            break;
        }
    }
    Ok(())
}

fn read_terminal(console: &SharedConsole, out: &mut dyn Write) -> Outcome {
    let failure = |error: ReadlineError| Failure::about("the terminal", error);
    let config = Config::builder()
        .auto_add_history(true)
        .completion_type(CompletionType::List)
        .build();
    let mut editor = Editor::with_history(config, MemHistory::new()).map_err(failure)?;
    editor.set_helper(Some(Completer(console)));

    if ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed)).is_err() {
        note("Ctrl-C cannot be caught here, so it will leave instead of pausing.");
    }
    note("`help` lists the commands.");

    loop {
        let then = match editor.readline(PROMPT) {
            Ok(line) => execute(console, &line, out)?,
            Err(ReadlineError::Interrupted) => Then::Prompt,
            Err(ReadlineError::Eof) => Then::Quit,
            Err(error) => return Err(failure(error)),
        };
        if then == Then::Quit {
            return Ok(());
        }
    }
}

/// Completes a word when Tab is pressed. The editor's other services keep their defaults.
struct Completer<'a>(&'a SharedConsole);

impl rustyline::completion::Completer for Completer<'_> {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        let word_start = typed.rfind(' ').map_or(0, |blank| blank + 1);

        let words = self.0.borrow().completions(typed);
        let candidates = words.into_iter().map(|word| word + " ").collect();
        Ok((word_start, candidates))
    }
}

impl rustyline::hint::Hinter for Completer<'_> {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Completer<'_> {}
impl rustyline::validate::Validator for Completer<'_> {}
impl rustyline::Helper for Completer<'_> {}
