//! What Rosetta builds is a real container: the machines' own loaders take it, and so does ScummVM.
//! The samples' recordings are in the top folder's `tests/traces`.

use rosetta::Target;
use testkit::scummvm::Recording;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Container, InputPlan, Options, Program};

use crate::{compile, generate, parse, programs, strict};

/// It has more variables than a SCUMM game has by default.
const LARGE: &str = "
    var a[3000]
    var sum
    script main {
        var i = 0
        while i < 3000 {
            a[i] = i
            sum = sum + a[i / 2]
            i = i + 1
        }
    }";

/// A program's container, loaded as if from a disk.
fn reloaded(program: &dyn Program, target: Target) -> Box<dyn Program> {
    let container = program.container();
    let files: MemoryFiles = container.clone().into_files().into_iter().collect();
    let source = match &container {
        Container::File(file) => Source::file(&files, &file.name),
        Container::Folder(_) => Source::folder(&files),
    };
    let loaded = target.frontend().load(&source, None);
    loaded.unwrap_or_else(|error| panic!("{error}"))
}

fn output(program: &dyn Program) -> Vec<String> {
    testkit::output(&mut *testkit::run(program, &strict(), 100))
}

#[test]
fn containers_load_through_the_ordinary_loaders() {
    let samples = programs("samples/rosetta");
    assert!(!samples.is_empty());

    for (name, text) in samples {
        for target in Target::ALL {
            println!("{name} on {target:?}");
            let compiled = compile(&parse(&text), target);
            let loaded = reloaded(&compiled, target);
            assert!(loaded.source_map().is_none());

            let expected = output(&compiled);
            assert!(!expected.is_empty());
            assert_eq!(output(&*loaded), expected);
        }
    }
}

/// ScummVM runs the same instructions in the same frames, and ends with the same globals.
fn assert_as_in_scummvm(text: &str, target: Target) {
    let compiled = compile(&parse(text), target);
    let files = compiled.container().into_files();
    let record = |frames| {
        let recording = Recording::make(&files, &Options::default(), &InputPlan::default(), frames);
        assert_eq!(recording.error(), None);
        recording
    };
    let last_frame = testkit::run(&compiled, &Options::default(), 1000).frame();

    // The longer recording shows that ScummVM runs nothing more. Its globals go on counting frames.
    let session = record(last_frame + 2).assert_trace(&compiled);
    record(session.frame()).assert_globals(&*session);
}

fn assert_made_up_programs_as_in_scummvm(target: Target) {
    assert_as_in_scummvm(LARGE, target);
    for seed in 0..4 {
        println!("seed {seed}");
        assert_as_in_scummvm(&generate::program(seed, seed % 2 == 0), target);
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn v5_games_run_alike_in_scummvm() {
    assert_made_up_programs_as_in_scummvm(Target::Scumm5);
}

#[test]
#[ignore = "needs ScummVM"]
fn v6_games_run_alike_in_scummvm() {
    assert_made_up_programs_as_in_scummvm(Target::Scumm6);
}
