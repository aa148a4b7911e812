//! What `build` writes is a real container.

use rosetta::Target;
use testkit::scummvm::Recording;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Container, InputPlan, Options, Program};

use crate::{compile, generate, parse, programs, strict};

#[test]
fn containers_load_through_the_ordinary_loaders() {
    for (name, text) in programs("samples/rosetta") {
        for target in Target::ALL {
            let compiled = compile(&parse(&text), target);
            let files: MemoryFiles = compiled.container().into_files().into_iter().collect();
            let loaded = match compiled.container() {
                Container::File(file) => target
                    .frontend()
                    .load(&Source::file(&files, &file.name), None),
                Container::Folder(_) => target.frontend().load(&Source::folder(&files), None),
            };
            let loaded = loaded.unwrap_or_else(|error| panic!("{name}: {error}"));
            assert!(loaded.source_map().is_none());
            let [from_file, direct] = [&*loaded, &compiled]
                .map(|program| testkit::output(&mut *testkit::run(program, &strict(), 100)));
            assert!(!direct.is_empty());
            assert_eq!(from_file, direct, "{name} on {target:?}");
        }
    }
}

/// ScummVM runs the same instructions in the same frames, and ends with the same globals.
fn assert_as_in_scummvm(name: &str, text: &str, target: Target) {
    let compiled = compile(&parse(text), target);
    let frames = testkit::run(&compiled, &Options::default(), 1000).frame() + 2;
    let recording = Recording::make(
        &compiled.container().into_files(),
        &Options::default(),
        &InputPlan::default(),
        frames,
    );
    assert_eq!(recording.error(), None, "{name}");
    let ours = recording.assert_trace(&compiled).view().json();
    // The engine's own globals count frames, and ScummVM goes on after the last script has ended.
    let own = |globals: &serde_json::Map<String, serde_json::Value>| -> std::collections::BTreeMap<u16, i64> {
        let all = globals.iter().map(|(number, value)| (number.parse().unwrap(), value.as_i64().unwrap()));
        all.filter(|&(number, value)| number >= 500 && value != 0).collect()
    };
    assert_eq!(
        own(ours["globals"].as_object().unwrap()),
        own(&recording.globals()),
        "{name}"
    );
}

fn assert_all_as_in_scummvm(target: Target) {
    const LARGE: &str = "var a[3000]\nvar sum\nscript main {\nvar i = 0\nwhile i < 3000 {\na[i] = i\nsum = sum + a[i / 2]\ni = i + 1\n}\n}";
    let generated = (0..4).map(|seed| {
        (
            format!("seed {seed}"),
            generate::program(seed, seed % 2 == 0),
        )
    });
    for (name, text) in programs("samples/rosetta")
        .into_iter()
        .chain(generated)
        .chain([("large".into(), LARGE.into())])
    {
        assert_as_in_scummvm(&name, &text, target);
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn v5_games_run_alike_in_scummvm() {
    assert_all_as_in_scummvm(Target::Scumm5);
}

#[test]
#[ignore = "needs ScummVM"]
fn v6_games_run_alike_in_scummvm() {
    assert_all_as_in_scummvm(Target::Scumm6);
}
