//! A GameMaker frame grows linearly with its instances: ten times as many, all moving and all with a
//! collision event, should take no more than fifteen times as long.

use criterion::{BenchmarkId, SamplingMode, Throughput};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{InputPlan, Options, Pause, Session};

const INSTANCES: [u64; 2] = [1_000, 10_000];
/// Balls come in overlapping pairs, this many to a row and this far apart.
const PAIRS_IN_A_ROW: u64 = 50;
const SPACING: u64 = 40;

const BALL: &str = "
.machine gmbc16
.sprite spr_ball 8 8
.object obj_ball sprite=spr_ball
.event create
    pushi.e 3
    pop.v.i self.hspeed
    pushi.e 2
    pop.v.i self.vspeed
    pushi.e 0
    pop.v.i global.hits
.event collision obj_ball
    pushglb.v global.hits
    pushi.e 1
    add.i.v
    pop.v.v global.hits
.room rm_field 4000 4000
";

/// All balls drift alike through the collision grid, so each meets just its twin in every frame.
fn start(instances: u64) -> Box<dyn Session> {
    let ball = |n: u64| {
        let (column, row) = (n / 2 % PAIRS_IN_A_ROW, n / 2 / PAIRS_IN_A_ROW);
        format!(".instance obj_ball {} {}\n", column * SPACING + n % 2 * 4, row * SPACING)
    };
    let files =
        MemoryFiles::single("balls.asm", BALL.to_owned() + &(0..instances).map(ball).collect::<String>());
    let program = vmzoo::open(&Source::file(&files, "balls.asm"), &vmzoo::Choice::default());
    let mut session = program.expect("valid assembly").start(&Options::default());
    session.run_through(1, &InputPlan::default(), None);
    session
}

fn main() {
    let mut criterion = bench::criterion();
    let mut group = criterion.benchmark_group("gmbc16-instances");
    group.sampling_mode(SamplingMode::Flat);
    for instances in INSTANCES {
        let mut session = start(instances);
        group.throughput(Throughput::Elements(instances));
        group.bench_function(BenchmarkId::from_parameter(instances), |bencher| {
            bencher.iter(|| assert_eq!(session.run(u64::MAX, None), Pause::BetweenFrames));
        });
        let hits = session.view().variable("global.hits").expect("a count");
        assert_eq!(hits, (instances * u64::from(session.frame())).to_string());
    }
    group.finish();
    criterion.final_summary();
}
