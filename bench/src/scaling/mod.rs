//! What ten times the work costs.
//!
//! A computer's speed drifts by more than the margin that matters here. So the two sizes take
//! turns, and the figure is the median of the ratios within each turn.

mod decompiling;
mod gamemaker;
mod jobs;
mod programs;

use std::time::Duration;

use self::jobs::{Job, jobs};

/// How many turns each job gets. The number is odd, so that one of them is the median.
const TURNS: usize = 21;
/// How many times the larger size is the smaller.
const FACTOR: u32 = 10;

/// A Markdown table of each job whose name contains `wanted`.
pub fn table(wanted: &str) -> String {
    let mut table = String::from("| job | size | time | ten times the size costs |\n");
    table += "|---|--:|--:|--:|\n";
    for job in jobs() {
        if job.name.contains(wanted) {
            table += &row(&job);
        }
    }
    table
}

/// Does each job once at its smaller size, which checks its result.
pub fn check() {
    for job in jobs() {
        let mut run = (job.prepare)(job.size);
        run();
    }
}

/// What one turn measured.
struct Turn {
    /// The time at the smaller size.
    time: Duration,
    /// How many times longer the larger size took.
    ratio: f64,
}

fn row(job: &Job) -> String {
    let mut small = (job.prepare)(job.size);
    let mut large = (job.prepare)(job.size * u64::from(FACTOR));

    let mut turns = Vec::new();
    for _ in 0..TURNS {
        // The smaller size runs ten times, so that both are timed for about as long.
        let total: Duration = (0..FACTOR).map(|_| small()).sum();
        let time = total / FACTOR;
        let ratio = large().div_duration_f64(time);
        turns.push(Turn { time, ratio });
    }

    turns.sort_by(|one, other| one.ratio.total_cmp(&other.ratio));
    let Turn { time, ratio } = turns[TURNS / 2];
    let milliseconds = time.as_secs_f64() * 1e3;
    let Job {
        name, size, unit, ..
    } = job;
    format!("| {name} | {size} {unit} | {milliseconds:.2} ms | {ratio:.1}× |\n")
}
