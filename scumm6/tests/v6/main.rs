//! The v6 machine against ScummVM, real games and its own rules.

mod games;
mod handlers;
mod probes;
mod programs;
mod properties;
mod stack_effects;
mod text;

use vm_core::Program;

/// A game from its directives and code.
fn assemble(text: &str) -> Box<dyn Program> {
    let text = format!(".machine scumm6\n{text}\n");
    testkit::load_text(&scumm6::Loader, "test.asm", &text).unwrap_or_else(|error| panic!("{error}"))
}

/// A game whose boot script is this code, with `|` between its lines.
fn script(code: &str) -> Box<dyn Program> {
    assemble(&format!(".script 1\n{}", code.replace('|', "\n")))
}
