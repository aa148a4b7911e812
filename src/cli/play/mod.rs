//! `vmzoo play`.

mod game;
mod hands;
mod keys;
mod record;
mod viewport;
mod window;

use std::io::Write;
use std::path::PathBuf;

use vm_core::Pause;

use self::game::Game;
use self::record::Recorder;
use super::program::{Opened, ProgramArgs, StartArgs, input_plan};
use super::watchdog::Watchdog;
use super::{Failure, Outcome, note, write};

/// Play a SCUMM game in a window
#[derive(clap::Args)]
#[command(after_help = "Keys:
  Esc      skip a cutscene      F5       quick save      Ctrl+F   fast-forward
  .        next line            F9       quick load      F11      full screen
  Space    pause                Ctrl+Q   quit

Examples:
  vmzoo play lighthouse
  vmzoo play path/to/game --record clicks.txt")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,

    /// Write the input as it is played; `run --input FILE` with the same flags replays it
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,

    /// Play these lines of FRAME ACTION too, such as a recording
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    /// Where quick saves are kept [default: vmzoo/saves in your data folder]
    #[arg(long, value_name = "DIR")]
    saves: Option<PathBuf>,

    /// The window's first size, in units of 320×240
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..=16))]
    scale: u32,

    /// Start in full screen
    #[arg(long)]
    fullscreen: bool,

    #[command(flatten)]
    start: StartArgs,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let Opened { program, files, .. } = self.program.open()?;
        write::spare(
            files.iter().chain(&self.input).chain(&self.start.load),
            &self.record,
        )?;
        let session = self.start.start(&*program)?;
        if session.view().picture(false).is_none() {
            let why = format!(
                "{} has no screen here; `vmzoo run` prints what it does",
                program.machine()
            );
            return Err(Failure::about("play", why));
        }
        let plan = input_plan(self.input.as_deref(), None, &*session)?;
        let desktop = window::connect()?;

        let identity = session.view().program();
        let name = plain(identity.title());
        let quick_save = self
            .saves
            .unwrap_or_else(saves_folder)
            .join(format!("{name}-{:08x}.sav", identity.checksum()));
        let mut game = Game::new(session, quick_save, out);
        game.plan = plan;
        game.watchdog = Watchdog::new(self.start.seconds_per_frame());
        game.recorder = self.record.as_deref().map(Recorder::create).transpose()?;
        window::play(
            desktop,
            &mut game,
            window::Look {
                name,
                scale: self.scale,
                full_screen: self.fullscreen,
            },
        )?;
        conclude(&mut game)
    }
}

fn conclude(game: &mut Game) -> Outcome {
    let frame = game.session.frame();
    game.recorder
        .iter_mut()
        .try_for_each(|recorder| recorder.finish(frame))?;
    if let Some(halt) = game.session.halt() {
        note(format_args!("{halt}\n  in frame {frame}"));
        return Err(Failure::Halted);
    }
    let how = if game.session.pause() == Pause::Finished {
        "finished in"
    } else {
        "stopped after"
    };
    note(format_args!("{how} frame {frame}"));
    Ok(())
}

/// A game's name, fit for a title and for a file's name.
fn plain(name: &str) -> String {
    let stem = std::path::Path::new(name)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    stem.replace(|c: char| !c.is_alphanumeric(), "-")
}

fn saves_folder() -> PathBuf {
    let variable = |name| {
        std::env::var_os(name)
            .map(PathBuf::from)
            .filter(|folder| folder.is_absolute())
    };
    let in_home = if cfg!(target_os = "macos") {
        "Library/Application Support"
    } else {
        ".local/share"
    };
    let data = variable("XDG_DATA_HOME")
        .or(variable("APPDATA"))
        .or(variable("HOME").map(|home| home.join(in_home)));
    data.unwrap_or_default().join("vmzoo/saves")
}
