//! `vmzoo debug`: a terminal, or a pipe, in front of `vm_core`'s debugger.

use std::cell::RefCell;
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use vm_core::debug::Console;
use vm_core::limits::FRAMES_PER_COMMAND;

use super::program::{ProgramArgs, StartArgs, input_plan};
use super::{Failure, Outcome, note, write};

const PROMPT: &str = "(vmzoo) ";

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
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let opened = self.program.open()?;
        let session = self.start.start(&*opened.program)?;
        let plan = input_plan(self.input.as_deref(), opened.walkthrough, &*session)?;
        let mut console = session.debug(opened.program.into(), plan);
        console.limit_frames(self.frames);
        let console = RefCell::new(console);
        carry_out(&console, "where", out)?;
        if io::stdin().is_terminal() {
            converse(&console, out)
        } else {
            follow_pipe(&console, out)
        }
    }
}

type Shared = RefCell<Box<dyn Console>>;

/// False once the user has asked to leave.
fn carry_out(console: &Shared, line: &str, out: &mut dyn Write) -> Outcome<bool> {
    INTERRUPTED.store(false, Ordering::Relaxed);
    let reply = console
        .borrow_mut()
        .command(line, &mut || INTERRUPTED.load(Ordering::Relaxed));
    reply
        .events
        .iter()
        .try_for_each(|event| writeln!(out, "| {}", event.what))?;
    if reply.refused {
        note(reply.text.trim_end());
    } else {
        write!(out, "{}", reply.text)?;
    }
    if let Some((name, picture)) = reply.shot {
        match write::atomically(Path::new(&name), &picture.to_png()?) {
            Ok(()) => writeln!(out, "wrote {name}")?,
            Err(failure) => drop(failure.report()),
        }
    }
    out.flush()?;
    Ok(!reply.quit)
}

/// Each command is echoed, so that the output reads as a conversation.
fn follow_pipe(console: &Shared, out: &mut dyn Write) -> Outcome {
    for line in io::stdin().lock().split(b'\n') {
        let line = line.map_err(|error| Failure::about("standard input", error))?;
        let line = String::from_utf8_lossy(&line);
        let line = line.trim_start_matches('\u{feff}').trim();
        writeln!(out, "{PROMPT}{}", vm_core::printable(line))?;
        out.flush()?;
        if !carry_out(console, line, out)? {
            break;
        }
    }
    Ok(())
}

fn converse(console: &Shared, out: &mut dyn Write) -> Outcome {
    let terminal = |error: ReadlineError| Failure::about("the terminal", error);
    let config = Config::builder()
        .auto_add_history(true)
        .completion_type(CompletionType::List)
        .build();
    let mut editor = Editor::with_history(config, MemHistory::new()).map_err(terminal)?;
    editor.set_helper(Some(Completer(console)));
    if ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed)).is_err() {
        note("Ctrl-C cannot be caught here, so it will leave instead of pausing.");
    }
    note("`help` lists the commands.");
    loop {
        match editor.readline(PROMPT) {
            Ok(line) if carry_out(console, &line, out)? => {}
            Err(ReadlineError::Interrupted) => {}
            Ok(_) | Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(terminal(error)),
        }
    }
}

struct Completer<'a>(&'a Shared);

impl rustyline::completion::Completer for Completer<'_> {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        let words = self
            .0
            .borrow()
            .completions(typed)
            .into_iter()
            .map(|word| word + " ");
        Ok((
            typed.rfind(' ').map_or(0, |blank| blank + 1),
            words.collect(),
        ))
    }
}

impl rustyline::hint::Hinter for Completer<'_> {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Completer<'_> {}
impl rustyline::validate::Validator for Completer<'_> {}
impl rustyline::Helper for Completer<'_> {}
