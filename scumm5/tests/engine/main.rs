//! The v5 machine on its engine, against ScummVM and against itself.

mod halts;
mod hostile;
mod play;
mod programs;
mod recordings;
mod saves;
mod sound;
mod transcript;
mod views;

use vm_core::{Options, Program};

/// The Fate of Atlantis demo.
fn demo() -> Box<dyn Program> {
    testkit::load(
        &scumm5::Loader,
        &testkit::corpus("scumm5/playfate/game"),
        None,
    )
    .unwrap()
}

/// The original adventure among the samples.
fn lighthouse() -> Box<dyn Program> {
    let source = testkit::repository().join("samples/scumm5/lighthouse/game.asm");
    testkit::load(&scumm5::Loader, &source, None).unwrap()
}

/// One of the small programs beside these tests.
fn program(name: &str) -> Box<dyn Program> {
    let source = testkit::repository()
        .join("scumm5/tests/engine/programs")
        .join(name);
    testkit::load(&scumm5::Loader, &source, None).unwrap_or_else(|error| panic!("{error}"))
}

fn assemble(source: &str) -> Box<dyn Program> {
    let text = format!(".machine scumm5\n{source}\n");
    testkit::load_text(&scumm5::Loader, "test.asm", &text).unwrap_or_else(|error| panic!("{error}"))
}

fn silent() -> Options {
    Options::default().with_seed(1).with_sound(false)
}

/// The globals within `numbers` that are not zero, as in `100=7 101=-1`.
fn globals_in(
    globals: &serde_json::Map<String, serde_json::Value>,
    numbers: std::ops::Range<u32>,
) -> String {
    let set = numbers
        .filter_map(|number| Some(format!("{number}={}", globals.get(&number.to_string())?)));
    set.collect::<Vec<_>>().join(" ")
}

fn globals_of(session: &dyn vm_core::Session) -> serde_json::Map<String, serde_json::Value> {
    session.view().summary()["globals"]
        .as_object()
        .unwrap()
        .clone()
}
