//! Writes criterion's results as Markdown tables.

use bench::{Replay, WORKLOADS};
use vm_core::Dispatch;

use crate::results::{Results, runner};

const NANOSECONDS_PER_MILLISECOND: f64 = 1e6;

/// A table whose first column names the rows and whose others hold numbers.
pub fn markdown<S: ToString>(
    corner: &str,
    heading: impl IntoIterator<Item = S>,
    rows: Vec<(String, Vec<String>)>,
) -> String {
    let heading: Vec<_> = heading.into_iter().map(|cell| cell.to_string()).collect();

    let mut table = format!("| {corner} | {} |\n", heading.join(" | "));
    table += &format!("|---|{}\n", "--:|".repeat(heading.len()));
    for (name, cells) in rows {
        table += &format!("| {name} | {} |\n", cells.join(" | "));
    }
    table
}

/// A heading with a column for each strategy.
pub fn strategies() -> Vec<String> {
    Dispatch::ALL.map(|dispatch| format!("`{dispatch}`")).into()
}

/// Every workload's time, in milliseconds.
pub fn times(results: &Results) -> String {
    let mut rows = vec![
        ("Rust".to_owned(), milliseconds(results, "rust")),
        ("Lua 5.4".to_owned(), milliseconds(results, "lua")),
    ];
    for machine in bench::machines() {
        for dispatch in Dispatch::ALL {
            let cells = milliseconds(results, &runner(machine, dispatch));
            rows.push((format!("{machine} `{dispatch}`"), cells));
        }
    }

    let heading = WORKLOADS.iter().map(|workload| workload.name);
    markdown("milliseconds", heading, rows)
}

/// Each workload's time under one runner.
fn milliseconds(results: &Results, runner: &str) -> Vec<String> {
    let mut cells = Vec::new();
    for workload in &WORKLOADS {
        let time = results.time(workload.name, runner) / NANOSECONDS_PER_MILLISECOND;
        cells.push(format!("{time:.2}"));
    }
    cells
}

/// The geometric means, as multiples of Lua's time.
pub fn means(results: &Results) -> String {
    let mut rows = Vec::new();
    for machine in bench::machines() {
        let mut cells = Vec::new();
        for dispatch in Dispatch::ALL {
            cells.push(format!("{:.2}", results.mean(&runner(machine, dispatch))));
        }
        rows.push((machine.to_owned(), cells));
    }
    markdown("time ÷ Lua's", strategies(), rows)
}

/// What decoding alone costs on each machine.
pub fn decoding(results: &Results) -> Option<String> {
    let mut cells = Vec::new();
    for machine in bench::machines() {
        let id = format!("decoding/{machine}");
        let time = results.nanoseconds(&id)? / results.elements(&id)?;
        cells.push(format!("{time:.1}"));
    }

    let name = "nanoseconds to decode an instruction".to_owned();
    Some(markdown("", bench::machines(), vec![(name, cells)]))
}

/// Each real game's time under each strategy.
pub fn replays(results: &Results) -> Option<String> {
    let mut rows = Vec::new();
    for replay in Replay::games() {
        let mut cells = Vec::new();
        for dispatch in Dispatch::ALL {
            let id = format!("{}/{}", replay.name, runner(replay.machine(), dispatch));
            let time = results.nanoseconds(&id)? / NANOSECONDS_PER_MILLISECOND;
            cells.push(format!("{time:.1}"));
        }
        rows.push((replay.title(), cells));
    }

    if rows.is_empty() {
        return None;
    }
    Some(markdown("milliseconds", strategies(), rows))
}
