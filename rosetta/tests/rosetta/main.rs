//! Rosetta's tests, in one binary.

mod comparing;
mod errors;
mod generate;
mod generated;
mod peers;
mod samples;

use rosetta::{Compiled, Module, Target};
use vm_core::Options;
use vm_core::source::TextFile;

fn parse(text: &str) -> Module {
    Module::parse(&TextFile::new("test.ros", text))
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn compile(module: &Module, target: Target) -> Compiled {
    module
        .compile(target)
        .unwrap_or_else(|error| panic!("{}: {error}", target.name()))
}

/// A run in which anything that the machine would absorb halts it.
fn strict() -> Options {
    Options::default().with_strict(true)
}

/// The name and text of each program in a folder of the repository.
fn programs(folder: &str) -> Vec<(String, String)> {
    let mut programs = Vec::new();
    for entry in std::fs::read_dir(testkit::repository().join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "ros") {
            let name = path.file_stem().unwrap().to_string_lossy().into_owned();
            programs.push((name, std::fs::read_to_string(path).unwrap()));
        }
    }
    assert!(!programs.is_empty(), "there is no program in {folder}");
    programs
}
