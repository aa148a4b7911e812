//! What ten times the work costs.
//!
//! A computer's speed drifts by more than the margin that matters here. So the two sizes take turns,
//! and the figure is the median of the ratios within each turn.

mod jobs;
mod programs;

use std::time::Duration;

use self::jobs::{Job, jobs};

const TURNS: usize = 21;
const FACTOR: u32 = 10;

/// A Markdown table of each job whose name contains `wanted`.
pub fn table(wanted: &str) -> String {
    let rows = jobs()
        .into_iter()
        .filter(|job| job.name.contains(wanted))
        .map(|job| row(&job));
    "| job | size | time | ten times the size costs |\n|---|--:|--:|--:|\n".to_owned()
        + &rows.collect::<String>()
}

/// Does each job once at its smaller size, which checks its result.
pub fn check() {
    jobs()
        .into_iter()
        .for_each(|job| _ = (job.prepare)(job.size)());
}

fn row(job: &Job) -> String {
    let [mut small, mut large] = [job.size, job.size * u64::from(FACTOR)].map(&job.prepare);
    let turn = |_| {
        let time = (0..FACTOR).map(|_| small()).sum::<Duration>() / FACTOR;
        (large().div_duration_f64(time), time)
    };
    let mut turns: Vec<_> = (0..TURNS).map(turn).collect();
    turns.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (ratio, time) = turns[TURNS / 2];
    format!(
        "| {} | {} {} | {:.2} ms | {ratio:.1}× |\n",
        job.name,
        job.size,
        job.unit,
        time.as_secs_f64() * 1e3
    )
}
