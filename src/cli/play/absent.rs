//! What stands for `vmzoo play` in a build without the window.

use std::ffi::OsString;
use std::io::Write;

use crate::cli::failure::{Failure, Outcome};
use crate::registry::Registry;

/// Play a game in a window (left out of this build)
#[derive(clap::Args)]
pub struct Args {
    /// Anything is accepted, so that the error gives the real cause.
    #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
    _words: Vec<OsString>,
}

impl Args {
    pub fn run(self, _: Registry, _: &mut dyn Write) -> Outcome {
        let why = "this build has no window; build it with vmzoo's feature `cli`, or use `run`";
        Err(Failure::about("play", why))
    }
}
