//! A program in the style of the first release: a machine, a front-end and hosts of its own.

mod bell;
mod built_in;
mod generic;
mod hosts;
mod loader;
mod saves;
mod wrappers;

use vm_core::source::TextFile;
use vm_core::*;

/// The tutorial's program, which prints 4, 7, 9 and 10, a frame apart.
const TRIANGLE: &[u8] = &[0, 1, 4, 0, 0, 4, 4, 1, 1, 2, 2, 1, 4, 2, 6, 0, 7, 0, 1, 1, 3, 0, 4, 1, 5, 8];

fn at(offset: u32) -> Position {
    Position { code: CodeId(0), offset }
}

fn plan(text: &str) -> InputPlan {
    InputPlan::parse(&TextFile::new("input.txt", text), |_| Ok::<(), Fault>(())).unwrap()
}

fn printed(session: &mut dyn Session) -> Vec<String> {
    session.take_events().iter().map(|event| event.what.to_string()).collect()
}
