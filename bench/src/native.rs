//! The workloads in plain Rust: the limit that no interpreter reaches. Their bounds pass through
//! `black_box`, so that the compiler cannot work the answers out.

use std::hint::black_box;

fn random(x: i64) -> i64 {
    (x * 109 + 1021) & 16383
}

pub(crate) fn arithmetic() -> i64 {
    (0..black_box(20))
        .flat_map(|_| 0..black_box(9999))
        .fold(1, |acc, i| (acc * 5 + i) & 4095)
}

pub(crate) fn branches() -> i64 {
    let (mut x, mut sum) = (1, 0);
    for i in (0..black_box(8)).flat_map(|_| 0..black_box(9999)) {
        x = random(x);
        sum += match x {
            ..4096 => 1,
            ..8192 if i > x => 3,
            _ if x > 15000 || x == i => -2,
            _ => 7,
        };
    }
    sum
}

pub(crate) fn arrays() -> i64 {
    let (mut a, mut x, mut sum) = (vec![-1; black_box(200)], 1, 0);
    for _ in 0..black_box(12) {
        for mut j in 1..a.len() {
            x = random(x);
            while a[j - 1] > x {
                a[j] = a[j - 1];
                j -= 1;
            }
            a[j] = x;
        }
        sum = a[1..]
            .iter()
            .fold(sum, |sum, element| (sum * 3 + element) & 16383);
    }
    sum
}

pub(crate) fn calls() -> i64 {
    #[inline(never)]
    fn fib(n: i64) -> i64 {
        if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
    }
    (0..black_box(6000)).fold(0, |sum, i| (sum * 5 + fib((i & 7) + 1) + i) & 4095)
}

pub(crate) fn threads() -> i64 {
    let mut workers: Vec<(i64, i64)> = (1..=black_box(64)).map(|id| (id, 0)).collect();
    let mut sum = 0;
    while !workers.is_empty() {
        workers.retain_mut(|(id, frame)| {
            sum += (*id * *frame) & 255;
            *frame += 1;
            *frame < 2000
        });
    }
    sum
}
