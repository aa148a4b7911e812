//! Bar charts of time as a multiple of Lua's. The book includes them in its pages, so their text
//! takes the colour of its theme.

use bench::{WORKLOADS, Workload};
use vm_core::Dispatch;

use crate::results::{Results, runner};

/// Where the bars begin, and how long the longest is.
const LEFT: f64 = 150.0;
const PLOT: f64 = 430.0;
/// Where the first bar lies, and how far each is from the next.
const TOP: f64 = 24.0;
const ROW: f64 = 17.0;
/// From a bar's top edge down to the baseline of its text.
const BASELINE: f64 = 11.0;
const COLOURS: [&str; 4] = ["#d9822b", "#2f9e6e", "#4a8fe0", "#b565d9"];

struct Bar {
    label: &'static str,
    ratio: f64,
}

/// One machine's bars.
struct Group {
    machine: &'static str,
    bars: Vec<Bar>,
}

impl Group {
    /// An empty row parts it from the next.
    fn height(&self) -> f64 {
        ROW * (self.bars.len() + 1) as f64
    }
}

pub fn strategies(results: &Results) -> String {
    let mut groups = Vec::new();
    for machine in bench::machines() {
        let bar = |dispatch: Dispatch| Bar {
            label: dispatch.name(),
            ratio: results.mean(&runner(machine, dispatch)),
        };
        let bars = Dispatch::ALL.map(bar).into();
        groups.push(Group { machine, bars });
    }

    let title =
        "Each strategy's time as a multiple of Lua's: the geometric mean over the workloads";
    chart(title, &groups)
}

pub fn workloads(results: &Results) -> String {
    let mut groups = Vec::new();
    for machine in bench::machines() {
        let runner = runner(machine, Dispatch::default());
        let bar = |workload: &Workload| Bar {
            label: workload.name,
            ratio: results.ratio(workload.name, &runner),
        };
        let bars = WORKLOADS.iter().map(bar).collect();
        groups.push(Group { machine, bars });
    }

    let title = "The default strategy's time on each workload, as a multiple of Lua's";
    chart(title, &groups)
}

fn chart(title: &str, groups: &[Group]) -> String {
    // Lua's own time, at a ratio of 1, is always in sight.
    let bars = groups.iter().flat_map(|group| &group.bars);
    let longest = bars.map(|bar| bar.ratio).fold(1.0, f64::max);
    let scale = PLOT / longest;
    let height = TOP + groups.iter().map(Group::height).sum::<f64>();

    let mut lines = vec![opening_tag(title, height), lua_line(LEFT + scale, height)];
    let mut top = TOP;
    for (group, colour) in groups.iter().zip(COLOURS.into_iter().cycle()) {
        lines.push(heading(group.machine, top));
        for (row, bar) in group.bars.iter().enumerate() {
            lines.push(labelled_bar(bar, top + ROW * row as f64, scale, colour));
        }
        top += group.height();
    }
    lines.join("\n") + "\n</svg>\n"
}

fn opening_tag(title: &str, height: f64) -> String {
    let frame = format!(r#"xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 {height}""#);
    let style = r#"font-family="sans-serif" font-size="12" fill="currentColor""#;
    format!(r#"<svg {frame} role="img" aria-label="{title}" {style}>"#)
}

fn lua_line(x: f64, height: f64) -> String {
    let style = r#"stroke="currentColor" stroke-dasharray="2 3" opacity="0.6""#;
    let line = format!(r#"<path d="M{x:.1} 18V{height}" {style}/>"#);
    format!(r#"{line}<text x="{x:.1}" y="12" text-anchor="middle">Lua 5.4</text>"#)
}

fn heading(machine: &str, top: f64) -> String {
    let y = top + BASELINE;
    format!(r#"<text x="0" y="{y}" font-weight="bold">{machine}</text>"#)
}

/// A bar, with its label before it and its figure after it.
fn labelled_bar(&Bar { label, ratio }: &Bar, top: f64, scale: f64, colour: &str) -> String {
    let width = ratio * scale;
    let y = top + BASELINE;
    let before = LEFT - 6.0;
    let after = LEFT + width + 5.0;

    let parts = [
        format!(r#"<text x="{before}" y="{y}" text-anchor="end">{label}</text>"#),
        format!(r#"<rect x="{LEFT}" y="{top}" width="{width:.1}" height="13" fill="{colour}"/>"#),
        format!(r#"<text x="{after:.1}" y="{y}">{ratio:.2}</text>"#),
    ];
    parts.concat()
}
