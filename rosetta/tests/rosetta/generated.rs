//! Seeded property tests.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use rosetta::{Ending, Module, Target};
use vm_core::source::{Error, Place, TextFile};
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
        let module = parse(&text);
        let expected = module.evaluate();
        assert_eq!(expected.ending, Ending::Finished, "{text}");
        for target in Target::ALL {
            let printed = output(&module, target, &text);
            assert_eq!(printed, expected.lines, "{}\n{text}", target.name());
        }
    }

    #[test]
    fn beyond_it_each_machine_prints_what_its_quirks_predict(seed: u64) {
        let text = generate::program(seed, true);
        let module = parse(&text);
        for target in Target::ALL {
            let predicted = module.evaluate_with(target.quirks());
            let printed = output(&module, target, &text);
            assert_eq!(printed, predicted.lines, "{}\n{text}", target.name());
        }
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn the_five_strategies_agree(seed: u64, is_wild: bool) {
        let module = parse(&generate::program(seed, is_wild));
        for target in Target::ALL {
            let program = compile(&module, target);
            let plan = InputPlan::default();
            testkit::assert_strategies_agree(&program, &strict(), &plan, LAST_FRAME);
        }
    }

    #[test]
    fn every_difference_is_traced_to_a_rule_and_a_line(seed: u64) {
        let text = generate::program(seed, true);
        let comparison = parse(&text).compare();
        for report in &comparison.machines {
            let run = report.run.as_ref().unwrap();
            assert_eq!(run.causes.is_empty(), run.transcript == comparison.reference, "{text}");
            for cause in &run.causes {
                assert!(cause.quirk.is_some() && cause.line.is_some(), "{cause:?}\n{text}");
            }
        }
    }
}

/// Why a text is no program, or else why each machine that refuses it does.
fn errors(text: &str) -> Vec<Error> {
    let module = match Module::parse(&TextFile::new("test.ros", text)) {
        Ok(module) => module,
        Err(error) => return vec![error],
    };
    let compiled = Target::ALL.map(|target| module.compile(target));
    compiled.into_iter().filter_map(Result::err).collect()
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_damaged_program_compiles_or_is_refused_at_a_place(
        which: Index,
        edits in vec((any::<Index>(), any::<Index>(), 0..3), 1..4),
    ) {
        let mut samples = programs("samples/rosetta");
        samples.sort();
        let (_, text) = which.get(&samples);

        let mut pieces: Vec<_> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for (to, from, edit) in edits {
            let replacement = match edit {
                0 => *from.get(&pieces),
                1 => "",
                _ => "é",
            };
            *to.get_mut(&mut pieces) = replacement;
        }

        for error in errors(&pieces.concat()) {
            for diagnostic in error.diagnostics() {
                assert!(matches!(diagnostic.place(), Place::Text { .. }), "{diagnostic}");
                let is_the_assemblers = diagnostic.message().starts_with("on ");
                assert!(!is_the_assemblers, "a back end wrote bad assembly: {diagnostic}");
            }
        }
    }
}
