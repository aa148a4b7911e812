//! Machine × strategy × workload, with Lua 5.4 as the yardstick and plain Rust as the limit.
//! A bench's id is `WORKLOAD/MACHINE/STRATEGY`, so `cargo bench -- calls/scumm5` runs five.

use bench::{Replay, WORKLOADS, Workload};
use criterion::{BatchSize, BenchmarkId, Criterion, SamplingMode, Throughput};
use vm_core::{Dispatch, Line};
use vmzoo::MACHINES;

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
        for machine in MACHINES {
            let program = workload.compile(machine.name());
            for dispatch in Dispatch::ALL {
                group.bench_function(BenchmarkId::new(machine.name(), dispatch), |bencher| {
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

/// Decodes each instruction of the workloads, and executes none.
fn decoding(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("decoding");
    for machine in MACHINES {
        let code = WORKLOADS.each_ref().map(|workload| {
            let program = workload.compile(machine.name());
            let lines: Vec<Line> = program
                .lines()
                .into_iter()
                .filter(|line| !line.data)
                .collect();
            (Workload::start(&*program, Dispatch::Decode), lines)
        });
        group.throughput(Throughput::Elements(
            code.iter().map(|(_, lines)| lines.len() as u64).sum(),
        ));
        group.bench_function(machine.name(), |bencher| {
            bencher.iter(|| {
                for (view, lines) in code.iter().map(|(session, lines)| (session.view(), lines)) {
                    assert!(lines.iter().all(|line| view.offset_after(line.at)
                        == Some(line.at.offset + line.bytes.len() as u32)));
                }
            });
        });
    }
}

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
