//! The built-in editions are what was released, and a changed sample opens their saves.

use vm_core::InputPlan;
use vm_core::save::SaveError;
use vm_core::source::TextFile;

use super::*;

const CHECKSUMS: &str = include_str!("../../samples/editions/checksums.txt");

/// The rows of `checksums.txt`: a sample, a machine and a checksum.
fn pinned() -> Vec<(&'static str, &'static str, u32)> {
    let mut rows = Vec::new();
    for line in CHECKSUMS.lines().filter(|line| !line.starts_with('#')) {
        let [name, machine, checksum] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("a row has three columns: {line}");
        };
        rows.push((name, machine, u32::from_str_radix(checksum, 16).unwrap()));
    }
    rows
}

fn checksum_of(session: &dyn Session) -> u32 {
    session.view().identity().checksum()
}

fn boot(sample: &Sample, choice: &Choice) -> Box<dyn Session> {
    sample.open(choice).unwrap().start(&Options::default())
}

#[test]
fn every_released_checksum_is_still_built_in() {
    let samples = Sample::all();
    for (name, machine, checksum) in pinned() {
        let choice = Choice::new(Some(machine), None);
        let sample = samples.iter().find(|sample| sample.name() == name);
        let sample = sample.unwrap_or_else(|| panic!("{name} has saves, so it must stay"));

        let is_it = |edition: &Edition| edition.checksum() == Some(checksum);
        assert!(
            checksum_of(&*boot(sample, &choice)) == checksum
                || Edition::all_of(sample, &choice).iter().any(is_it),
            "no edition of {name} on {machine} builds to {checksum:08x}, so its saves are lost. \
             If you changed one of its files, put the old one in samples/editions/{name}/N, as \
             samples/README.md says. If you changed an assembler or a compiler, old source must \
             still give the bytes that it gave."
        );
    }
}

#[test]
fn every_edition_is_pinned() {
    let choice = Choice::default();
    let mut count = 0;
    for sample in Sample::all() {
        for edition in Edition::all_of(&sample, &choice).iter() {
            edition.sample.open(&choice).unwrap();
            let checksum = edition.checksum().unwrap();
            let is_it = |row: &(&str, &str, u32)| (row.0, row.2) == (sample.name(), checksum);
            assert!(
                pinned().iter().any(is_it),
                "an edition of {} builds to {checksum:08x}, which checksums.txt does not list",
                sample.name()
            );
            count += 1;
        }
    }
    assert!(count >= 2);
}

fn plan_of(walkthrough: Option<TextFile>) -> InputPlan {
    let parse = |file| InputPlan::parse(&file, |_| Ok::<(), vm_core::Fault>(())).unwrap();
    walkthrough.map(parse).unwrap_or_default()
}

/// Each line that a sample says or prints under a plan, with its frame.
fn lines_under(sample: &Sample, plan: &InputPlan) -> Vec<(u32, String)> {
    /// Long enough after the last input for any sample's ending.
    const ENDING: u32 = 600;

    let mut session = boot(sample, &Choice::default());
    session.run_through(plan.last_frame().unwrap_or(0) + ENDING, plan, None);
    assert_eq!(session.halt(), None);

    let mut lines = Vec::new();
    for event in session.take_events() {
        lines.extend(event.what.text().map(|text| (event.frame, text.to_owned())));
    }
    lines
}

#[test]
fn a_recording_of_an_earlier_edition_plays_today() {
    for sample in Sample::all() {
        for edition in sample.earlier() {
            let recording = plan_of(edition.walkthrough());
            let then = lines_under(&edition, &recording);
            assert!(!then.is_empty());

            // Today's may say more, but nothing may be missing, early or late.
            let mut today = lines_under(&sample, &recording).into_iter();
            for line in then {
                assert!(
                    today.any(|other| other == line),
                    "{} must still say {line:?}, or users' recordings will miss their cues",
                    sample.name()
                );
            }
        }
    }
}

/// A sample of one script, which says each line in a frame of its own.
fn edition_that_says(lines: &[&str]) -> Sample {
    let mut text = String::from(".machine scumm5\n.script 1\n");
    for line in lines {
        text += &format!("    print 253, \"{line}\"\n    breakHere\n");
    }
    text += "    stop\n";
    Sample::of_one_file("scumm5/changing", "changing.asm", &text)
}

/// The three editions of a sample, oldest first, and its program of today.
fn changing_sample() -> ([Sample; 3], Box<dyn Program>) {
    let first = edition_that_says(&["one", "two", "three"]);
    let second = edition_that_says(&["uno", "dos", "tres"]);
    let today = edition_that_says(&["a longer line", "and another"]);

    let edition = |sample: &Sample| Edition {
        sample: sample.clone(),
        choice: Choice::default(),
        program: OnceCell::new(),
    };
    let earlier = Rc::from([edition(&second), edition(&first)]);
    let program = with_editions(today.open(&Choice::default()).unwrap(), earlier);
    ([first, second, today], program)
}

/// A save from before each instruction of a sample.
fn saves_of(sample: &Sample) -> Vec<Vec<u8>> {
    let mut session = boot(sample, &Choice::default());
    let mut saves = vec![session.save()];
    while session.is_short_of(4) {
        session.run(1, None);
        saves.push(session.save());
    }
    saves
}

/// What a session says from here on, and the state in which that leaves it.
fn future_of(session: &dyn Session) -> (Vec<vm_core::Event>, Vec<u8>) {
    let mut session = session.fork();
    session.run_through(12, &InputPlan::default(), None);
    (session.take_events(), session.save())
}

#[test]
fn a_save_at_any_instruction_goes_on_in_its_own_edition() {
    let (editions, program) = changing_sample();

    // One session takes them all, so it moves both back in time and forward.
    let mut session = program.start(&Options::default());
    for edition in &editions {
        for save in saves_of(edition) {
            let mut alone = boot(edition, &Choice::default());
            alone.load(&save).unwrap();
            session.load(&save).unwrap();
            assert_eq!(future_of(&*session), future_of(&*alone));

            let mut afresh = program.start(&Options::default());
            afresh.load(&session.save()).unwrap();
            assert_eq!(afresh.save(), save);
        }
    }
}

#[test]
fn a_save_of_no_edition_is_refused_and_changes_nothing() {
    let (editions, program) = changing_sample();
    let mut session = program.start(&Options::default());
    let kept = &saves_of(&editions[0])[3];
    session.load(kept).unwrap();

    let stranger = &saves_of(&edition_that_says(&["who?"]))[1];
    let refusal = session.load(stranger);
    assert!(matches!(refusal, Err(SaveError::OtherGame { .. })));
    assert_eq!(session.load(b"nonsense"), Err(SaveError::NotASave));
    assert_eq!(&session.save(), kept);
}

#[test]
fn the_debugger_lists_the_edition_that_is_running() {
    let (editions, program) = changing_sample();
    let program: Rc<dyn Program> = program.into();

    let mut old = boot(&editions[0], &Choice::default());
    while old.instructions() < 3 && old.is_short_of(4) {
        old.run(1, None);
    }
    let mut session = program.start(&Options::default());
    session.load(&old.save()).unwrap();

    let plan = InputPlan::default();
    let debugger = session.debugger(Some(program), plan).unwrap();
    let listing = debugger.listing();
    let first_edition = editions[0].open(&Choice::default()).unwrap();
    assert_eq!(listing.lines(), first_edition.lines());

    let line = listing.source_line(old.position().unwrap()).unwrap();
    assert_eq!((line.number, &line.file), (6, &editions[0].text()));
}
