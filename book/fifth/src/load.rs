//! Step 5: a loader, which turns files into programs for the command line.

// ANCHOR: loader
use vm_core::{Options, Runner, Session, flat};

use crate::machine::Tally;
use crate::text;

/// The machine `tally`, whose programs are files of bare bytecode that end in `.tly`.
pub static LOADER: flat::Loader = flat::Loader::new("tally", "tly", start)
    .with_opcodes(text::opcodes)
    .with_assembler(text::assemble);

fn start(code: &[u8], options: &Options) -> Box<dyn Session> {
    let runner = Runner::new(Tally::new(code), options);
    Box::new(runner.with_saves().with_predecode())
}
// ANCHOR_END: loader
