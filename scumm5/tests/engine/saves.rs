//! Saving, loading into a fresh machine and going on is the same as never stopping.

use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use vm_core::save::{FORMAT_VERSION, SaveError};
use vm_core::{InputPlan, Options, Position, Program, Session, View};

use crate::play::monkey;
use crate::{assemble, demo, lighthouse, program, silent};

/// Every instruction and every picture of the next `frames` frames, and the state after them.
fn future(session: &mut dyn Session, plan: &InputPlan, frames: u32) -> impl PartialEq + use<> {
    let mut trace = Vec::new();
    let mut pictures = Vec::new();
    for _ in 0..frames {
        session.run_frame(
            plan,
            Some(&mut |_: &dyn View, frame: u32, at: Position| trace.push((frame, at))),
        );
        pictures.push(
            session
                .view()
                .screen(true)
                .unwrap()
                .colours()
                .collect::<Vec<_>>(),
        );
    }
    (trace, pictures, session.save())
}

fn assert_resumes(game: &dyn Program, options: &Options, session: &dyn Session, plan: &InputPlan) {
    let mut loaded = game.start(&options.clone().with_seed(99));
    loaded.load(&session.save()).unwrap();
    let same = future(&mut *loaded, plan, 12) == future(&mut *session.fork(), plan, 12);
    assert!(
        same,
        "a save in frame {}, after {} instructions",
        session.frame(),
        session.instructions()
    );
}

/// Plays on for a random stretch, stops between two instructions or two frames, and saves there.
fn assert_resumes_anywhere(
    game: &dyn Program,
    options: &Options,
    plan: &InputPlan,
    cases: u32,
    stride: u32,
) {
    let session = std::cell::RefCell::new(game.start(options));
    let in_cutscene = std::cell::Cell::new(0);
    let in_walk = std::cell::Cell::new(0);
    let config = ProptestConfig {
        max_shrink_iters: 0,
        ..testkit::seeded(cases)
    };
    let outcome = TestRunner::new(config).run(
        &(1..stride, prop_oneof![Just(0), 1..30u64]),
        |(frames, steps)| {
            let mut session = session.borrow_mut();
            let goal = session.frame() + frames;
            session.run_through(goal, plan, None);
            if steps > 0 && plan.after(goal).next().is_none() {
                session.run(steps, None);
            }
            let has_cutscene = session
                .view()
                .threads()
                .iter()
                .any(|thread| thread.note.contains("cutscene"));
            in_cutscene.set(in_cutscene.get() + u32::from(has_cutscene));
            in_walk.set(in_walk.get() + u32::from(someone_walks(&**session, plan)));
            assert_resumes(game, options, &**session, plan);
            Ok(())
        },
    );
    outcome.unwrap();
    assert!(
        in_cutscene.get() > 0 && in_walk.get() > 0,
        "{in_cutscene:?} in a cutscene, {in_walk:?} in a walk"
    );
}

fn someone_walks(session: &dyn Session, plan: &InputPlan) -> bool {
    let places = |session: &dyn Session| {
        session
            .view()
            .table("actors")
            .into_iter()
            .map(|row| row[3].clone())
            .collect::<Vec<_>>()
    };
    let mut later = session.fork();
    later.run_frame(plan, None);
    places(session) != places(&*later)
}

#[test]
fn the_lighthouse_resumes_from_anywhere() {
    assert_resumes_anywhere(&*lighthouse(), &silent(), &monkey(1, 3000), 40, 60);
}

#[test]
#[ignore = "needs the corpus"]
fn the_demo_resumes_from_anywhere_with_its_music() {
    let recording = testkit::scummvm::Recording::open(&testkit::corpus(
        "scumm5/playfate/recordings/walkthrough-sound",
    ));
    assert_resumes_anywhere(&*demo(), &recording.options, &recording.plan, 60, 190);
}

#[test]
fn a_save_can_fall_between_any_two_instructions_of_a_room_change() {
    let game = program("rooms.asm");
    let mut session = game.start(&silent());
    let plan = InputPlan::default();
    while session.frame() < 2 {
        session.run(1, None);
        assert_resumes(&*game, &silent(), &*session, &plan);
    }
}

#[test]
fn a_damaged_save_or_another_games_is_refused_and_changes_nothing() {
    let mut session = testkit::run(&*lighthouse(), &silent(), 20);
    let before = session.save();
    let mut damaged = before.clone();
    damaged[before.len() / 2] ^= 1;
    assert!(matches!(session.load(&damaged), Err(SaveError::Damaged(_))));
    let other = testkit::run(&*assemble(".script 1\nstop"), &silent(), 0).save();
    assert!(matches!(
        session.load(&other),
        Err(SaveError::OtherGame { .. })
    ));
    assert!(session.save() == before);
}

/// The kept save is from the middle of `walking.asm`. `VMZOO_KEEP_SAVE=1` writes the current
/// version's.
#[test]
fn a_kept_save_of_each_format_version_goes_on_to_the_same_end() {
    let game = program("walking.asm");
    let path = |version| {
        testkit::repository().join(format!("scumm5/tests/engine/kept/format-{version}.sav"))
    };
    if std::env::var_os("VMZOO_KEEP_SAVE").is_some() {
        std::fs::write(
            path(FORMAT_VERSION),
            testkit::run(&*game, &silent(), 100).save(),
        )
        .unwrap();
    }
    let unbroken = testkit::run(&*game, &silent(), 200);
    for version in 1..=FORMAT_VERSION {
        let mut session = game.start(&silent());
        session
            .load(&std::fs::read(path(version)).unwrap())
            .unwrap();
        assert_eq!(session.frame(), 100);
        session.run_through(200, &InputPlan::default(), None);
        assert_eq!(
            session.view().summary(),
            unbroken.view().summary(),
            "format {version}"
        );
    }
}
