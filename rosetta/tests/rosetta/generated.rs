//! Seeded property tests.

use proptest::prelude::*;
use rosetta::{Ending, Module, Target};
use vm_core::source::{Place, TextFile};
use vm_core::{InputPlan, Pause};

use crate::{compile, generate, parse, programs, strict};

const LAST_FRAME: u32 = 5000;

/// A run of `cases` cases, or of as many as `PROPTEST_CASES` says.
fn cases(cases: u32) -> ProptestConfig {
    let asked = std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|count| count.parse().ok());
    ProptestConfig {
        max_shrink_iters: 0,
        ..testkit::seeded(asked.unwrap_or(cases))
    }
}

fn output(module: &Module, target: Target, text: &str) -> Vec<String> {
    let program = module
        .compile(target)
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    let mut session = testkit::run(&program, &strict(), LAST_FRAME);
    assert_eq!(
        session.pause(),
        Pause::Finished,
        "{}: {:?}\n{text}",
        target.name(),
        session.halt()
    );
    testkit::output(&mut *session)
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn on_common_ground_every_machine_prints_what_the_evaluator_does(seed: u64) {
        let text = generate::program(seed, false);
        let (module, expected) = (parse(&text), parse(&text).evaluate());
        assert_eq!(expected.ending, Ending::Finished, "{text}");
        for target in Target::ALL {
            assert_eq!(output(&module, target, &text), expected.lines, "{}\n{text}", target.name());
        }
    }

    #[test]
    fn beyond_it_each_machine_prints_what_its_quirks_predict(seed: u64) {
        let text = generate::program(seed, true);
        let module = parse(&text);
        for target in Target::ALL {
            let predicted = module.evaluate_with(target.quirks());
            assert_eq!(output(&module, target, &text), predicted.lines, "{}\n{text}", target.name());
        }
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn the_five_strategies_agree(seed: u64, is_wild: bool) {
        let module = parse(&generate::program(seed, is_wild));
        for target in Target::ALL {
            testkit::assert_strategies_agree(&compile(&module, target), &strict(), &InputPlan::default(), LAST_FRAME);
        }
    }

    #[test]
    fn every_difference_is_traced_to_a_rule_and_a_line(seed: u64) {
        let text = generate::program(seed, true);
        let comparison = parse(&text).compare();
        for report in &comparison.machines {
            let run = report.run.as_ref().unwrap();
            assert_eq!(run.causes.is_empty(), run.transcript == comparison.reference, "{text}");
            assert!(run.causes.iter().all(|cause| cause.quirk.is_some() && cause.line.is_some()), "{:?}\n{text}", run.causes);
        }
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_damaged_program_compiles_or_is_refused_at_a_place(
        which: prop::sample::Index,
        edits in prop::collection::vec((any::<prop::sample::Index>(), any::<prop::sample::Index>(), 0..3), 1..4),
    ) {
        let mut samples = programs("samples/rosetta");
        samples.sort();
        let mut pieces: Vec<_> = which.get(&samples).1.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for (to, from, edit) in edits {
            let (to, from) = (to.index(pieces.len()), from.index(pieces.len()));
            pieces[to] = [pieces[from], "", "é"][edit as usize];
        }
        let errors = match Module::parse(&TextFile::new("test.ros", &pieces.concat())) {
            Ok(module) => Target::ALL.iter().filter_map(|&target| module.compile(target).err()).collect(),
            Err(error) => vec![error],
        };
        for diagnostic in errors.iter().flat_map(|error| error.diagnostics()) {
            assert!(matches!(diagnostic.place(), Place::Text { .. }), "{diagnostic}");
            assert!(!diagnostic.message().starts_with("on "), "a back end wrote bad assembly: {diagnostic}");
        }
    }
}
