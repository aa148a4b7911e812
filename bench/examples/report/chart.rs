//! Bar charts of time as a multiple of Lua's. The book includes them in its pages, so their text
//! takes the colour of its theme.

use std::fmt::Write;

use bench::WORKLOADS;
use vm_core::Dispatch;
use vmzoo::MACHINES;

use crate::results::Results;

const LEFT: f64 = 150.0;
const PLOT: f64 = 430.0;
const ROW: f64 = 17.0;
const COLOURS: [&str; 4] = ["#d9822b", "#2f9e6e", "#4a8fe0", "#b565d9"];

pub fn strategies(results: &Results) -> String {
    let bars = |machine: &str| {
        Dispatch::ALL.map(|dispatch| {
            (
                dispatch.name(),
                results.mean(&format!("{machine}/{dispatch}")),
            )
        })
    };
    chart(
        "Each strategy's time as a multiple of Lua's: the geometric mean over the workloads",
        bars,
    )
}

pub fn workloads(results: &Results) -> String {
    let runner = |machine: &str| format!("{machine}/{}", Dispatch::default());
    let bars = |machine: &str| {
        WORKLOADS.each_ref().map(|workload| {
            (
                workload.name,
                results.ratio(workload.name, &runner(machine)),
            )
        })
    };
    chart(
        "The default strategy's time on each workload, as a multiple of Lua's",
        bars,
    )
}

/// Five bars for each machine.
fn chart(title: &str, bars: impl Fn(&str) -> [(&'static str, f64); 5]) -> String {
    let groups: Vec<_> = MACHINES
        .iter()
        .map(|machine| (machine.name(), bars(machine.name())))
        .collect();
    let longest = groups
        .iter()
        .flat_map(|(_, bars)| bars)
        .fold(1.0, |longest, (_, ratio)| ratio.max(longest));
    let (scale, height) = (PLOT / longest, 24.0 + ROW * 6.0 * groups.len() as f64);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 {height}" role="img" aria-label="{title}" font-family="sans-serif" font-size="12" fill="currentColor">"#
    );
    let lua = LEFT + scale;
    write!(svg, r#"{NEXT}<path d="M{lua:.1} 18V{height}" stroke="currentColor" stroke-dasharray="2 3" opacity="0.6"/>"#).ok();
    write!(
        svg,
        r#"<text x="{lua:.1}" y="12" text-anchor="middle">Lua 5.4</text>"#
    )
    .ok();
    for (group, ((machine, bars), colour)) in groups.iter().zip(COLOURS).enumerate() {
        let top = 24.0 + ROW * 6.0 * group as f64;
        write!(
            svg,
            r#"{NEXT}<text x="0" y="{}" font-weight="bold">{machine}</text>"#,
            top + 11.0
        )
        .ok();
        for (row, (label, ratio)) in bars.iter().enumerate() {
            let (y, width) = (top + ROW * row as f64, ratio * scale);
            write!(
                svg,
                r#"{NEXT}<text x="{}" y="{}" text-anchor="end">{label}</text>"#,
                LEFT - 6.0,
                y + 11.0
            )
            .ok();
            write!(
                svg,
                r#"<rect x="{LEFT}" y="{y}" width="{width:.1}" height="13" fill="{colour}"/>"#
            )
            .ok();
            write!(
                svg,
                r#"<text x="{:.1}" y="{}">{ratio:.2}</text>"#,
                LEFT + width + 5.0,
                y + 11.0
            )
            .ok();
        }
    }
    svg + "\n</svg>\n"
}

/// A raw string cannot hold an escape.
const NEXT: char = '\n';
