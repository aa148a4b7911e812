//! Machine × strategy × workload, with Lua 5.4 as the yardstick and plain Rust as the limit.
//! A bench's id is `WORKLOAD/MACHINE/STRATEGY`, so `cargo bench -- calls/scumm5` runs five.

use bench::{Replay, WORKLOADS, Workload};
use criterion::{BatchSize, BenchmarkId, Criterion, SamplingMode, Throughput};
use vm_core::{Dispatch, Line, Session};

/// Each workload in Rust, in Lua, and on each machine under each strategy.
fn workloads(criterion: &mut Criterion) {
    for workload in &WORKLOADS {
        let mut group = criterion.benchmark_group(workload.name);
        group.sampling_mode(SamplingMode::Flat);

        group.bench_function("rust", |bencher| bencher.iter(|| workload.run_rust()));
        group.bench_function("lua", |bencher| {
            bencher.iter_batched_ref(
                || workload.start_lua(),
                |(_, function)| workload.run_lua(function),
                BatchSize::PerIteration,
            );
        });

        for machine in bench::machines() {
            let program = workload.compile(machine);
            for dispatch in Dispatch::ALL {
                group.bench_function(BenchmarkId::new(machine, dispatch), |bencher| {
                    let start = || Workload::start(&*program, dispatch);
                    bencher.iter_batched_ref(
                        start,
                        |session| workload.run(&mut **session),
                        BatchSize::PerIteration,
                    );
                });
            }
        }
    }
}

/// A workload's instructions, and a machine that can decode them.
struct Code {
    session: Box<dyn Session>,
    instructions: Vec<Line>,
}

impl Code {
    fn new(workload: &Workload, machine: &str) -> Self {
        let program = workload.compile(machine);
        let mut instructions = program.lines();
        instructions.retain(|line| !line.data);

        let session = Workload::start(&*program, Dispatch::Decode);
        Self {
            session,
            instructions,
        }
    }

    fn decode(&self) {
        let view = self.session.view();
        for line in &self.instructions {
            let next = line.at.offset + line.bytes.len() as u32;
            assert_eq!(view.offset_after(line.at), Some(next));
        }
    }
}

/// Decodes each instruction of the workloads, and executes none.
fn decoding(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("decoding");
    for machine in bench::machines() {
        let compile = |workload| Code::new(workload, machine);
        let all = WORKLOADS.each_ref().map(compile);
        let count: usize = all.iter().map(|code| code.instructions.len()).sum();

        group.throughput(Throughput::Elements(count as u64));
        group.bench_function(machine, |bencher| {
            bencher.iter(|| all.iter().for_each(Code::decode));
        });
    }
}

/// Whole runs, engine and drawing included.
fn replays(criterion: &mut Criterion, replays: Vec<Replay>, strategies: &[Dispatch]) {
    for replay in replays {
        let mut group = criterion.benchmark_group(replay.name);
        group.sampling_mode(SamplingMode::Flat);
        for &dispatch in strategies {
            group.bench_function(BenchmarkId::new(replay.machine(), dispatch), |bencher| {
                bencher.iter_batched_ref(
                    || replay.start(dispatch),
                    |session| replay.run(&mut **session, None),
                    BatchSize::PerIteration,
                );
            });
        }
    }
}

fn main() {
    let mut criterion = bench::criterion();
    workloads(&mut criterion);
    decoding(&mut criterion);
    replays(&mut criterion, Replay::games(), &Dispatch::ALL);
    replays(&mut criterion, Replay::loops(), &[Dispatch::default()]);
    criterion.final_summary();
}
