//! Criterion's results as Markdown.

use bench::{Replay, WORKLOADS};
use vm_core::Dispatch;
use vmzoo::MACHINES;

use crate::results::{Results, runners};

/// A table whose first column names the rows and whose others hold numbers.
pub fn markdown<S: ToString>(
    corner: &str,
    heading: impl IntoIterator<Item = S>,
    rows: Vec<(String, Vec<String>)>,
) -> String {
    let heading: Vec<_> = heading.into_iter().map(|cell| cell.to_string()).collect();
    let rows: String = rows
        .iter()
        .map(|(name, cells)| format!("| {name} | {} |\n", cells.join(" | ")))
        .collect();
    format!(
        "| {corner} | {} |\n|---|{}\n{rows}",
        heading.join(" | "),
        "--:|".repeat(heading.len())
    )
}

/// Every workload's time, in milliseconds.
pub fn times(results: &Results) -> String {
    let row = |name: String, runner: &str| {
        (
            name,
            WORKLOADS
                .iter()
                .map(|workload| format!("{:.2}", results.time(workload.name, runner) / 1e6))
                .collect(),
        )
    };
    let mut rows = vec![row("Rust".into(), "rust"), row("Lua 5.4".into(), "lua")];
    rows.extend(runners().map(|(machine, dispatch)| {
        row(
            format!("{machine} `{dispatch}`"),
            &format!("{machine}/{dispatch}"),
        )
    }));
    markdown(
        "milliseconds",
        WORKLOADS.iter().map(|workload| workload.name),
        rows,
    )
}

/// The geometric means, as multiples of Lua's time.
pub fn means(results: &Results) -> String {
    let row = |machine: &str| {
        (
            machine.to_owned(),
            Dispatch::ALL
                .map(|dispatch| format!("{:.2}", results.mean(&format!("{machine}/{dispatch}"))))
                .into(),
        )
    };
    markdown(
        "time ÷ Lua's",
        strategies(),
        MACHINES.iter().map(|machine| row(machine.name())).collect(),
    )
}

pub fn strategies() -> [String; 5] {
    Dispatch::ALL.map(|dispatch| format!("`{dispatch}`"))
}

pub fn decoding(results: &Results) -> Option<String> {
    let names = || MACHINES.iter().map(|machine| machine.name());
    let each = |id: String| {
        Some(format!(
            "{:.1}",
            results.nanoseconds(&id)? / results.elements(&id)?
        ))
    };
    let cells = names()
        .map(|name| each(format!("decoding/{name}")))
        .collect::<Option<_>>()?;
    Some(markdown(
        "",
        names(),
        vec![("nanoseconds to decode an instruction".into(), cells)],
    ))
}

pub fn replays(results: &Results) -> Option<String> {
    let row = |replay: Replay| {
        let time = |dispatch| {
            results.nanoseconds(&format!("{}/{}/{dispatch}", replay.name, replay.machine()))
        };
        let cells = Dispatch::ALL
            .into_iter()
            .map(|dispatch| Some(format!("{:.1}", time(dispatch)? / 1e6)));
        Some((replay.title(), cells.collect::<Option<_>>()?))
    };
    let rows: Vec<_> = Replay::games()
        .into_iter()
        .map(row)
        .collect::<Option<_>>()?;
    (!rows.is_empty()).then(|| markdown("milliseconds", strategies(), rows))
}
