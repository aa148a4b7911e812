//! The workloads in plain Rust: the limit that no interpreter reaches. Their bounds pass through
//! `black_box`, so that the compiler cannot work the answers out.

use std::hint::black_box;

/// The workloads' own linear congruential generator.
fn random(x: i64) -> i64 {
    (x * 109 + 1021) & 16383
}

pub(crate) fn arithmetic() -> i64 {
    let mut sum = 1;
    for _ in 0..black_box(20) {
        for index in 0..black_box(9999) {
            sum = (sum * 5 + index) & 4095;
        }
    }
    sum
}

pub(crate) fn branches() -> i64 {
    let mut x = 1;
    let mut sum = 0;
    for _ in 0..black_box(8) {
        for index in 0..black_box(9999) {
            x = random(x);
            sum += match x {
                ..4096 => 1,
                ..8192 if index > x => 3,
                _ if x > 15000 || x == index => -2,
                _ => 7,
            };
        }
    }
    sum
}

/// An insertion sort. The -1 in the first place is below every number, and ends each search.
pub(crate) fn arrays() -> i64 {
    let mut sorted = vec![-1; black_box(200)];
    let mut x = 1;
    let mut sum = 0;
    for _ in 0..black_box(12) {
        for mut place in 1..sorted.len() {
            x = random(x);
            while sorted[place - 1] > x {
                sorted[place] = sorted[place - 1];
                place -= 1;
            }
            sorted[place] = x;
        }

        for element in &sorted[1..] {
            sum = (sum * 3 + element) & 16383;
        }
    }
    sum
}

#[inline(never)]
fn fibonacci(index: i64) -> i64 {
    if index < 2 {
        return index;
    }
    fibonacci(index - 1) + fibonacci(index - 2)
}

pub(crate) fn calls() -> i64 {
    let mut sum = 0;
    for index in 0..black_box(6000) {
        sum = (sum * 5 + fibonacci((index & 7) + 1) + index) & 4095;
    }
    sum
}

/// All that a thread of the `threads` workload keeps from frame to frame.
struct Worker {
    id: i64,
    frame: i64,
}

pub(crate) fn threads() -> i64 {
    let ids = 1..=black_box(64);
    let mut workers: Vec<_> = ids.map(|id| Worker { id, frame: 0 }).collect();

    let mut sum = 0;
    while !workers.is_empty() {
        workers.retain_mut(|worker| {
            sum += (worker.id * worker.frame) & 255;
            worker.frame += 1;
            worker.frame < 2000
        });
    }
    sum
}
