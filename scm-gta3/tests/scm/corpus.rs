//! Programs that gta3sc compiled, and files that modders published.

use std::fs;
use std::path::Path;

use scm_gta3::Loader;
use serde_json::Value;
use testkit::{assert_round_trips, assert_strategies_agree, corpus};
use vm_core::{Happening, InputPlan, Options, Pause, Program};

use crate::{bytes_of, fact};

/// The bytes that an expected global should hold.
fn expected_bytes(of: &str, value: &Value) -> Vec<u8> {
    let padded = |size| {
        value
            .as_str()
            .unwrap()
            .bytes()
            .chain(std::iter::repeat(0))
            .take(size)
            .collect()
    };
    match (of, value) {
        (_, Value::Array(elements)) => elements
            .iter()
            .flat_map(|element| expected_bytes(of, element))
            .collect(),
        ("int", _) => (value.as_i64().unwrap() as i32).to_le_bytes().into(),
        ("float", _) => (value.as_f64().unwrap() as f32).to_le_bytes().into(),
        ("text_label", _) => padded(8),
        _ => padded(16),
    }
}

fn assert_runs_as_expected(
    program: &dyn Program,
    expected: &Value,
    plan: &InputPlan,
    folder: &Path,
) {
    let mut session = program.start(&Options::default());
    assert_eq!(
        session.run_through(1000, plan, None),
        Pause::Finished,
        "{folder:?}: {:?}",
        session.halt()
    );
    assert_eq!(session.frame() + 1, expected["frames"], "{folder:?}");

    let summary = session.view().summary();
    let cell = |offset: usize| {
        summary["globals"]
            .get(offset.to_string())
            .map_or(0, |cell| cell.as_i64().unwrap() as i32)
    };
    for global in expected["globals"].as_array().unwrap() {
        let wanted = expected_bytes(global["type"].as_str().unwrap(), &global["value"]);
        let offsets = (global["offset"].as_u64().unwrap() as usize..)
            .step_by(4)
            .take(wanted.len() / 4);
        assert_eq!(
            offsets
                .flat_map(|offset| cell(offset).to_le_bytes())
                .collect::<Vec<_>>(),
            wanted,
            "{folder:?}: {global}"
        );
    }

    let as_floats = |call: &[Value]| {
        call.iter()
            .map(|part| part.as_f64().map_or(part.clone(), Value::from))
            .collect::<Vec<_>>()
    };
    let calls = session
        .take_events()
        .into_iter()
        .map(|event| match event.what {
            Happening::Command { name, args } => as_floats(&[vec![name.into()], args].concat()),
            other => panic!("{other}"),
        });
    let wanted = expected["host_calls"]
        .as_array()
        .unwrap()
        .iter()
        .map(|call| as_floats(call.as_array().unwrap()));
    assert_eq!(
        calls.collect::<Vec<_>>(),
        wanted.collect::<Vec<_>>(),
        "{folder:?}"
    );
}

#[test]
#[ignore = "needs the corpus"]
fn programs_compile_as_gta3sc_does_and_run_as_expected() {
    let folders: Vec<_> = fs::read_dir(corpus("scm/programs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(folders.len() >= 16);
    for folder in folders {
        let expected: Value =
            serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
        let game = expected["game"].as_str().unwrap();
        let load = |name, game| {
            testkit::load(&Loader, &folder.join(name), game)
                .unwrap_or_else(|error| panic!("{error}"))
        };
        let source = load("main.sc", Some(game));
        let compiled = load("main.scm", None);
        assert_eq!(bytes_of(&*source), bytes_of(&*compiled), "{folder:?}");
        assert_eq!(
            fact(&*compiled, "game"),
            fact(&*source, "game"),
            "{folder:?}"
        );
        assert_eq!(
            fact(&*compiled, "instructions"),
            expected["instructions"].to_string(),
            "{folder:?}"
        );

        let plan = testkit::plan(&fs::read_to_string(folder.join("input.txt")).unwrap_or_default());
        assert_runs_as_expected(&*source, &expected, &plan, &folder);
        assert_runs_as_expected(&*compiled, &expected, &plan, &folder);
        assert_strategies_agree(&*compiled, &Options::default(), &plan, 1000);
        assert_round_trips(&Loader, &*compiled);
    }
}

#[test]
#[ignore = "needs the whole corpus"]
fn files_published_elsewhere_disassemble_and_round_trip() {
    let load = |name: &str, game: &str| {
        let program = testkit::load(&Loader, &corpus("scm/published").join(name), None).unwrap();
        assert!(fact(&*program, "game").starts_with(game), "{name}");
        assert_round_trips(&Loader, &*program);
        assert_strategies_agree(&*program, &Options::default(), &InputPlan::default(), 20);
        program.lines()
    };
    for (name, count) in [("autopilot.cs", 128), ("elm.cs", 472), ("airbreak.cs", 107)] {
        assert_eq!(
            load(name, "San Andreas")
                .iter()
                .filter(|line| !line.data)
                .count(),
            count,
            "{name}"
        );
    }
    assert_eq!(
        load("scout_wait.scm", "Vice City")
            .iter()
            .filter(|line| !line.data)
            .count(),
        1
    );
    for (name, data) in [("garages.scm", 3328), ("cameraexport.scm", 2285)] {
        let lines = load(name, "San Andreas");
        assert!(
            lines.iter().any(|line| line.at.offset == data && line.data),
            "{name}"
        );
        assert!(
            lines.iter().any(|line| line.at.offset > data && !line.data),
            "{name}"
        );
    }
}
