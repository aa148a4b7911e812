//! Every built-in sample does what it says, on every strategy, and survives a round trip.

use testkit::{assert_explains_every_opcode, assert_round_trips, assert_strategies_agree, output};
use vmzoo::vm_core::{ListingRequest, Options};
use vmzoo::{MACHINES, Sample};

use crate::{cases, scratch, vmzoo};

/// Rosetta's samples, which state an output for each machine, and `lighthouse` have tests of their own.
#[test]
fn each_sample_prints_what_its_comments_expect() {
    for case in cases().into_iter().filter(|case| {
        !["rosetta/", "scumm5/lighthouse"]
            .iter()
            .any(|name| case.name.starts_with(name))
    }) {
        let text = case.sample.text();
        let expected: Vec<_> = text
            .text()
            .lines()
            .filter_map(|line| Some(line.split_once(" expect:")?.1.trim()))
            .collect();
        assert!(!expected.is_empty(), "{} expects nothing", case.name);
        let mut session = case.program.start(&Options::default());
        session.run_through(case.last_frame(), &case.plan, None);
        assert_eq!(output(&mut *session), expected, "{}", case.name);
        assert_eq!(session.halt(), None, "{}", case.name);
    }
}

#[test]
fn each_sample_has_its_transcript() {
    let folder = scratch();
    for sample in Sample::all() {
        let ran = vmzoo(
            folder.path(),
            &format!("run {} --show-frames", sample.name()),
        )
        .ok();
        insta::assert_snapshot!(
            sample.name().replace('/', "-"),
            ran.out + &ran.err,
            sample.name()
        );
    }
}

#[test]
fn the_five_strategies_agree_on_each_sample() {
    for case in cases() {
        println!("{}", case.name);
        assert_strategies_agree(
            &*case.program,
            &Options::default(),
            &case.plan,
            case.last_frame(),
        );
    }
}

#[test]
fn each_sample_round_trips_and_its_listing_builds() {
    for case in cases() {
        println!("{}", case.name);
        let machine = vmzoo::machine(case.program.machine()).unwrap();
        assert_round_trips(machine, &*case.program);
        let listing = case.program.listing(&ListingRequest::default()).unwrap();
        let rebuilt = testkit::load_text(machine, "listing.asm", &listing)
            .unwrap_or_else(|error| panic!("{error}"));
        let code = |program: &dyn vmzoo::vm_core::Program| -> Vec<_> {
            program
                .lines()
                .into_iter()
                .filter(|line| !line.data)
                .map(|line| (line.at.offset, line.bytes.len()))
                .collect()
        };
        assert_eq!(code(&*rebuilt), code(&*case.program));
    }
}

#[test]
fn saving_halfway_changes_nothing() {
    for case in cases() {
        let [mut whole, mut first, mut second] =
            [(); 3].map(|()| case.program.start(&Options::default()));
        whole.run_through(case.last_frame(), &case.plan, None);
        first.run_through(whole.frame() / 2, &case.plan, None);
        second.load(&first.save()).unwrap();
        second.run_through(case.last_frame(), &case.plan, None);
        assert_eq!(
            [first.take_events(), second.take_events()].concat(),
            whole.take_events(),
            "{}",
            case.name
        );
        assert!(
            second.save() == whole.save(),
            "{}: the final states differ",
            case.name
        );
    }
}

#[test]
fn every_instruction_is_explained_and_each_byte_once() {
    for machine in MACHINES {
        assert_explains_every_opcode(*machine, None);
    }
}

#[test]
fn each_machine_has_six_samples_with_summaries() {
    let samples = Sample::all();
    for family in ["scumm5", "scumm6", "gmbc16", "scm", "rosetta"] {
        assert!(
            samples
                .iter()
                .filter(|sample| sample.family() == family)
                .count()
                >= 6,
            "{family}"
        );
    }
    for sample in samples {
        assert!(
            (10..=120).contains(&sample.summary().len()),
            "{}: {}",
            sample.name(),
            sample.summary()
        );
    }
}
