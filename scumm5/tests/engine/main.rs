//! The v5 machine on its engine, against ScummVM and against itself.

mod halts;
mod recordings;

use vm_core::{Options, Program};

/// The Fate of Atlantis demo.
fn demo() -> Box<dyn Program> {
    testkit::load(&scumm5::Loader, &testkit::corpus("scumm5/playfate/game"), None).unwrap()
}

fn assemble(source: &str) -> Box<dyn Program> {
    let text = format!(".machine scumm5\n{source}\n");
    testkit::load_text(&scumm5::Loader, "test.asm", &text).unwrap_or_else(|error| panic!("{error}"))
}

fn silent() -> Options {
    Options { seed: Some(1), sound: false, ..Options::default() }
}

/// The globals within `numbers` that are not zero, as in `100=7 101=-1`.
fn globals_in(globals: &serde_json::Map<String, serde_json::Value>, numbers: std::ops::Range<u32>) -> String {
    let set = numbers.filter_map(|number| Some(format!("{number}={}", globals.get(&number.to_string())?)));
    set.collect::<Vec<_>>().join(" ")
}

fn globals_of(session: &dyn vm_core::Session) -> serde_json::Map<String, serde_json::Value> {
    session.view().json()["globals"].as_object().unwrap().clone()
}
