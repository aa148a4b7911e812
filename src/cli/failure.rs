//! How a command fails, and the exit status that says so.

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use vm_core::source::{Diagnostic, Error};

use super::output::note;

/// The exit status of a run whose machine halted.
pub const HALTED: u8 = 1;
/// The exit status for wrong usage, and for a file that cannot be read or written.
const REFUSED: u8 = 2;

/// What a subcommand, or a step of one, gives.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a subcommand stopped.
pub enum Failure {
    /// Wrong usage, or input that cannot be loaded.
    Input(Error),
    /// The machine halted, and its snapshot has been shown.
    Halted,
    /// Standard output could not be written.
    Output(io::Error),
}

impl Failure {
    /// A failure to do with a flag, or with anything else that has a name.
    pub fn about(name: &str, why: impl Display) -> Self {
        Diagnostic::new(name, why).into()
    }

    /// A failure to do with a file.
    pub fn at(path: &Path, why: impl Display) -> Self {
        Self::about(&path.display().to_string(), why)
    }

    pub fn unreadable(path: &Path, error: io::Error) -> Self {
        Self::at(path, format!("cannot be read: {error}"))
    }

    pub fn unwritable(path: &Path, error: io::Error) -> Self {
        Self::at(path, format!("cannot be written: {error}"))
    }

    /// Tells the user, unless there is nothing more to tell.
    pub fn report(&self) {
        match self {
            // `note` takes the colour out again unless stderr is a terminal that wants it.
            Self::Input(error) => note(error.render(true)),
            Self::Halted => {}
            Self::Output(error) if is_closed_pipe(error) => {}
            Self::Output(error) => note(format!("error: the output cannot be written: {error}")),
        }
    }

    pub fn exit_code(&self) -> ExitCode {
        match self {
            Self::Output(error) if is_closed_pipe(error) => ExitCode::SUCCESS,
            Self::Halted => ExitCode::from(HALTED),
            Self::Input(_) | Self::Output(_) => ExitCode::from(REFUSED),
        }
    }
}

/// A reader such as `head` has seen all that it wants, which is no error.
fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
