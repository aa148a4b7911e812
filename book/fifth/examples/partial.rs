//! The command line with machines that have skipped every step that they can. Each is Tally
//! with no names, no saves and no `Predecode`.

use std::process::ExitCode;

use tally::Tally;
use vm_core::source::{Error, Source};
use vm_core::{Frontend, Options, Program, Runner, Session, flat};

fn start(code: &[u8], options: &Options) -> Box<dyn Session> {
    Box::new(Runner::bare(Tally::new(code), options))
}

/// A flat loader with no opcode table and no assembler.
static BARE: flat::Loader = flat::Loader::new("bare", "bare", start);

/// A flat loader whose files open with a byte that is not code, which a flat file may not.
static HEADED: flat::Loader = flat::Loader::new("headed", "headed", start_after_header);

fn start_after_header(file: &[u8], options: &Options) -> Box<dyn Session> {
    start(file.get(1..).unwrap_or_default(), options)
}

/// A front-end of its own, with only the methods that have no default.
struct Minimal;

impl Frontend for Minimal {
    fn name(&self) -> &'static str {
        "minimal"
    }

    fn load(&self, source: &Source, _: Option<&str>) -> Result<Box<dyn Program>, Error> {
        let entry = source.entry().unwrap_or_default();
        Ok(Box::new(Bytes(source.read(&entry)?)))
    }
}

struct Bytes(Vec<u8>);

impl Program for Bytes {
    fn machine(&self) -> &'static str {
        "minimal"
    }

    fn start(&self, options: &Options) -> Box<dyn Session> {
        start(&self.0, options)
    }
}

fn main() -> ExitCode {
    vmzoo::cli::main(&[&BARE, &HEADED, &Minimal])
}
