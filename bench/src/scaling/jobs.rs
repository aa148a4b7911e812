//! The jobs. Each is set up outside the timing, and checks its own result.

use std::time::{Duration, Instant};

use vm_core::source::{MemoryFiles, Source, TextFile};
use vm_core::watch::Timeline;
use vm_core::{InputPlan, ListingRequest, Options, Pause, Program, Session};
use vmzoo::Choice;
use vmzoo::rosetta::{Module, Target};

use super::decompiling::LANGUAGES;
use super::gamemaker::LOOPING;
use super::programs::{self, Totalling};

/// Does a job once, and says how long that took.
pub type Timed = Box<dyn FnMut() -> Duration>;

/// Some work that can be done at any size.
pub struct Job {
    pub name: String,
    /// The smaller of the two sizes, counted in `unit`s.
    pub size: u64,
    pub unit: &'static str,
    /// Sets the job up at a size.
    pub prepare: Box<dyn Fn(u64) -> Timed>,
}

fn job(name: &str, size: u64, unit: &'static str, prepare: impl Fn(u64) -> Timed + 'static) -> Job {
    Job {
        name: name.into(),
        size,
        unit,
        prepare: Box::new(prepare),
    }
}

pub fn jobs() -> Vec<Job> {
    let mut jobs = vec![
        job("GTA3script: compile", 5_000, "lines", |lines| {
            opening("main.sc", programs::long_gta3script(lines).text)
        }),
        job("GTA3script: run", 5_000, "lines", |lines| {
            totalling(programs::long_gta3script(lines))
        }),
        job("GTA3script: run", 500, "threads", |threads| {
            totalling(programs::crowded_gta3script(threads))
        }),
        job(
            "GTA3script: end scripts by name",
            500,
            "threads",
            |threads| totalling(programs::culling_gta3script(threads)),
        ),
        job("Rosetta: compile", 1_000, "lines", |lines| {
            opening("main.ros", programs::long_rosetta(lines))
        }),
        job(
            "Rosetta: compile for scm",
            190,
            "calls in a chain",
            |calls| {
                let text = programs::chained_rosetta(calls);
                Box::new(move || time(|| assembly(&text, Target::Scm)))
            },
        ),
        job("GTA3script: run with a timeline", 200, "threads", charting),
        job("gmbc16: move and collide", 1_000, "instances", colliding),
    ];
    for looping in LOOPING {
        let name = format!("gmbc16: {}", looping.name);
        jobs.push(job(&name, 3_000, looping.unit, move |size| {
            counting(&looping.assembly(size), size)
        }));
    }
    for target in Target::ALL {
        let name = |what| format!("{}: {what}", target.name());
        let long = move |lines| assembly(&programs::long_rosetta(lines), target);
        let waiting = move |frames| assembly(&programs::waiting_rosetta(frames), target);
        jobs.extend([
            job(&name("assemble"), 1_000, "statements", move |lines| {
                opening("game.asm", long(lines))
            }),
            job(&name("disassemble"), 1_000, "statements", move |lines| {
                listing(&long(lines))
            }),
            job(&name("run"), 1_000, "statements", move |lines| {
                counting(&long(lines), lines)
            }),
            job(&name("run"), 1_000, "frames", move |frames| {
                counting(&waiting(frames), frames)
            }),
        ]);
    }
    for language in LANGUAGES {
        let name = format!("{}: decompile", language.machine);
        jobs.push(job(&name, 100, "loops", move |loops| {
            decompiling(open(language.file, &language.source(loops)))
        }));
    }
    jobs
}

/// The time includes dropping what the work made.
fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    drop(std::hint::black_box(work()));
    start.elapsed()
}

fn open(name: &str, text: &str) -> Box<dyn Program> {
    let files = MemoryFiles::single(name, text);
    vmzoo::open(&Source::file(&files, name), &Choice::default()).expect("a valid program")
}

fn assembly(rosetta: &str, target: Target) -> String {
    let module = Module::parse(&TextFile::new("main.ros", rosetta)).expect("valid Rosetta");
    let compiled = module.compile(target).expect("a program that fits");
    compiled.assembly().into()
}

fn opening(name: &'static str, text: String) -> Timed {
    Box::new(move || time(|| open(name, &text)))
}

fn listing(assembly: &str) -> Timed {
    let program = open("game.asm", assembly);
    let request = ListingRequest::default();
    Box::new(move || time(|| program.listing(&request).expect("a listing")))
}

/// The time includes compiling the source again, which is how a decompiler proves it.
fn decompiling(program: Box<dyn Program>) -> Timed {
    let request = ListingRequest::default();
    let source = program.decompile(&request).expect("source");
    for script in source.scripts {
        assert!(script.is_raised && script.gotos == 0, "{}", script.name);
    }
    Box::new(move || time(|| program.decompile(&request)))
}

/// Runs a program to its end, and then checks what it left.
fn running(program: Box<dyn Program>, check: impl Fn(&mut dyn Session) + 'static) -> Timed {
    Box::new(move || {
        let mut session = program.start(&Options::default());
        let time = time(|| session.run_through(u32::MAX, &InputPlan::default(), None));

        assert_eq!(session.pause(), Pause::Finished);
        check(&mut *session);
        time
    })
}

fn totalling(Totalling { text, total }: Totalling) -> Timed {
    running(open("main.sc", &text), move |session| {
        assert_eq!(session.view().variable("total"), Ok(total.to_string()));
    })
}

/// Runs a program that prints `count`.
fn counting(assembly: &str, count: u64) -> Timed {
    running(open("game.asm", assembly), move |session| {
        let events = session.take_events();
        let printed = events.iter().find_map(|event| event.what.text());
        assert_eq!(printed, Some(&*count.to_string()));
    })
}

/// One frame at a time, of a game that goes on.
fn colliding(instances: u64) -> Timed {
    let mut session = open("game.asm", &programs::balls(instances)).start(&Options::default());
    session.run_through(1, &InputPlan::default(), None);
    Box::new(move || {
        let time = time(|| session.run(u64::MAX, None));
        let hits = instances * u64::from(session.frame());
        assert_eq!(session.view().variable("global.hits"), Ok(hits.to_string()));
        time
    })
}

/// Runs many threads under the eyes of a [`Timeline`].
fn charting(threads: u64) -> Timed {
    let Totalling { text, total } = programs::crowded_gta3script(threads);
    let program = open("main.sc", &text);
    Box::new(move || {
        let mut session = program.start(&Options::default());
        let mut timeline = Timeline::default();
        let plan = InputPlan::default();
        let time = time(|| session.run_through(u32::MAX, &plan, Some(&mut timeline)));

        assert_eq!(session.view().variable("total"), Ok(total.to_string()));
        time
    })
}
