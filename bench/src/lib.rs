//! What the benches measure. Each job is set up outside the timing, and checks its own result.
//!
//! Read `workload` first: one algorithm in three languages, with `native` as its Rust. `replay`
//! runs real games, and `scaling` asks what ten times the work costs. `benches/` times them all,
//! and `examples/report` turns the times into the book's tables.

mod native;
mod replay;
pub mod scaling;
mod workload;

use std::time::Duration;

use criterion::Criterion;
use vmzoo::rosetta::Target;

pub use self::replay::Replay;
pub use self::workload::{WORKLOADS, Workload};

/// The names of the machines that are measured. The workloads are written in Rosetta, so these are
/// the ones that it compiles for, whatever others `vmzoo::MACHINES` may list.
pub fn machines() -> Vec<&'static str> {
    Target::ALL.map(Target::name).into()
}

/// Short runs, since there are well over a hundred. Criterion's own flags override these.
pub fn criterion() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .nresamples(2000)
        .configure_from_args()
}
