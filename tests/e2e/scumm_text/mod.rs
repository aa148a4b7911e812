//! SCUMM's structured text, both ways, on both versions.

mod damaged;
mod errors;
mod examples;
mod games;
mod generated;
mod names;

use vmzoo::vm_core::decompile::{Decompilation, Decompiled};
use vmzoo::vm_core::source::Error;
use vmzoo::vm_core::{Frontend, ListingRequest, Program};

const V5: &dyn Frontend = &scumm5::Loader;
const V6: &dyn Frontend = &scumm6::Loader;

/// A game from the lines that follow its `.machine`.
fn try_game(machine: &dyn Frontend, text: &str) -> Result<Box<dyn Program>, Error> {
    let text = format!(".machine {}\n{text}\n", machine.name());
    testkit::load_text(machine, "a.asm", &text)
}

fn game(machine: &dyn Frontend, text: &str) -> Box<dyn Program> {
    try_game(machine, text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// A game whose boot script is this code.
fn script(machine: &dyn Frontend, code: &str) -> Box<dyn Program> {
    game(machine, &format!(".script 1\n{code}"))
}

fn boot_bytes(program: &dyn Program) -> Vec<u8> {
    let lines = program.lines().into_iter();
    let own = lines.filter(|line| line.script == "SCRP-1");
    own.flat_map(|line| line.bytes).collect()
}

/// All that `decompile` prints.
fn whole_text(source: &Decompilation) -> String {
    let texts = source.scripts.iter().map(|script| script.text.as_str());
    std::iter::once(source.preamble.as_str())
        .chain(texts)
        .collect()
}

/// Decompiles a game's boot script, and checks that the text builds into the same bytes.
#[track_caller]
fn round_trip(machine: &dyn Frontend, program: &dyn Program) -> Decompiled {
    let request = ListingRequest::new(Some("1"), false);
    let mut source = program.decompile(&request).unwrap();

    let text = whole_text(&source);
    let rebuilt = testkit::load_text(machine, "again.asm", &text);
    let rebuilt = rebuilt.unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(boot_bytes(&*rebuilt), boot_bytes(program), "{text}");
    source.scripts.remove(0)
}

/// A text's lines of code on one line, without its directives.
fn on_one_line(text: &str) -> String {
    let lines = text.lines().map(str::trim);
    let code: Vec<_> = lines
        .filter(|line| !line.is_empty() && !line.starts_with('.'))
        .collect();
    code.join(" ")
}
