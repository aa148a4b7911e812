//! GTA3script grows linearly: each group has a size and ten times that size, and its throughput should not fall.

use criterion::{BatchSize, BenchmarkId, Criterion, SamplingMode, Throughput};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{InputPlan, Options, Pause, Program, Session};

const LINES: [u64; 2] = [5_000, 50_000];
const LINES_PER_PART: u64 = 10;
const THREADS: [u64; 2] = [500, 5_000];
const FRAMES: u64 = 50;

/// Parts of ten lines, each with a global, a label and a scope of its own, and each adding 3 to the total.
fn long_program(lines: u64) -> String {
    let part = |n| {
        format!(
            "VAR_INT count_{n}\n{{\npart_{n}: LVAR_INT step\nstep = 1\nWHILE count_{n} < 3\nAND step > 0\n\
             count_{n} = count_{n} + step\nENDWHILE\ntotal += count_{n}\n}}\n"
        )
    };
    let parts: String = (0..lines / LINES_PER_PART).map(part).collect();
    format!("VAR_INT total\n{parts}TERMINATE_THIS_SCRIPT\n")
}

/// Scripts that each add 1 to the total in each of their frames.
fn crowded_program(threads: u64) -> String {
    format!(
        "VAR_INT total n\nREPEAT {threads} n\nSTART_NEW_SCRIPT worker\nENDREPEAT\nTERMINATE_THIS_SCRIPT\n\
         {{\nworker: LVAR_INT frame\nREPEAT {FRAMES} frame\n++ total\nWAIT 0\nENDREPEAT\nTERMINATE_THIS_SCRIPT\n}}\n"
    )
}

fn compile(text: &str) -> Box<dyn Program> {
    let files = MemoryFiles::single("main.sc", text);
    vmzoo::machine("scm").unwrap().load(&Source::file(&files, "main.sc"), Some("sa")).unwrap()
}

fn run(session: &mut dyn Session, total: u64) {
    assert_eq!(session.run_through(u32::MAX, &InputPlan::default(), None), Pause::Finished);
    assert_eq!(session.view().variable("&8").unwrap(), total.to_string());
}

fn compiling(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("scm-compile-lines");
    group.sampling_mode(SamplingMode::Flat);
    for lines in LINES {
        let text = long_program(lines);
        group.throughput(Throughput::Elements(lines));
        group.bench_function(BenchmarkId::from_parameter(lines), |bencher| {
            run(&mut *compile(&text).start(&Options::default()), lines / LINES_PER_PART * 3);
            bencher.iter(|| compile(&text));
        });
    }
}

fn running(criterion: &mut Criterion, name: &str, sizes: [u64; 2], job: impl Fn(u64) -> (String, u64)) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for size in sizes {
        let (text, total) = job(size);
        let program = compile(&text);
        group.throughput(Throughput::Elements(size));
        group.bench_function(BenchmarkId::from_parameter(size), |bencher| {
            let start = || program.start(&Options::default());
            bencher.iter_batched_ref(start, |session| run(&mut **session, total), BatchSize::PerIteration);
        });
    }
}

fn main() {
    let mut criterion = bench::criterion();
    compiling(&mut criterion);
    running(&mut criterion, "scm-run-lines", LINES, |lines| {
        (long_program(lines), lines / LINES_PER_PART * 3)
    });
    running(&mut criterion, "scm-run-threads", THREADS, |threads| {
        (crowded_program(threads), threads * FRAMES)
    });
    criterion.final_summary();
}
