//! How a command fails, and the exit status that says so.

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use vm_core::source::{Diagnostic, Error};

use super::note;

pub type Outcome<T = ()> = Result<T, Failure>;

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

    pub fn report(self) -> ExitCode {
        match self {
            Self::Halted => return ExitCode::from(1),
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => {
                note(format_args!("error: the output cannot be written: {error}"))
            }
            // `note` takes the colour out again unless stderr is a terminal that wants it.
            Self::Input(error) => note(error.render(true)),
        }
        ExitCode::from(2)
    }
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

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::Output(error.into())
    }
}
