//! Which thread ran, slept or was frozen in each frame, drawn as SVG.

use std::collections::HashMap;
use std::fmt::{self, Display};

use crate::{Observer, Position, Thread, ThreadState, View, markup};

/// Threads past this many are counted, not drawn.
const LANES: usize = 200;
/// A lane stops after this many changes of state.
const BARS: usize = 5000;

const LABELS: f64 = 230.0;
const PLOT: f64 = 620.0;
const TOP: usize = 52;
const ROW: usize = 18;
const KEY: [(&str, &str); 3] = [
    ("ran", "#2f9e6e"),
    ("slept", "#b9c0c9"),
    ("frozen", "#4a8fe0"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Doing {
    Ran,
    Slept,
    Frozen,
}

#[derive(Clone, Debug)]
struct Bar {
    doing: Doing,
    first: u32,
    last: u32,
}

/// An observer with a lane for each thread. Its `Display` is the SVG file.
#[derive(Clone, Debug, Default)]
pub struct Timeline {
    lanes: Vec<(String, Vec<Bar>)>,
    lane_of: HashMap<(u32, String), usize>,
    frames: Option<(u32, u32)>,
    cut: bool,
}

impl Timeline {
    /// The first thing that is noted of a thread in a frame stands, and running is noted first.
    fn note(&mut self, thread: Thread, doing: Doing, frame: u32) {
        self.frames = Some((self.frames.map_or(frame, |(first, _)| first), frame));
        let key = (thread.id, thread.name);
        if !self.lane_of.contains_key(&key) && self.lanes.len() < LANES {
            self.lanes
                .push((format!("{} {}", key.0, key.1), Vec::new()));
            self.lane_of.insert(key.clone(), self.lanes.len() - 1);
        }
        let Some(bars) = self
            .lane_of
            .get(&key)
            .map(|&lane| &mut self.lanes[lane].1)
            .filter(|bars| bars.len() < BARS)
        else {
            self.cut = true;
            return;
        };
        match bars.last_mut() {
            Some(bar) if bar.last == frame => {}
            Some(bar) if bar.last + 1 == frame && bar.doing == doing => bar.last = frame,
            _ => bars.push(Bar {
                doing,
                first: frame,
                last: frame,
            }),
        }
    }
}

impl Observer for Timeline {
    fn ran(&mut self, _: &dyn View, _: u32, _: Position) {}

    fn turn(&mut self, machine: &dyn View, frame: u32) {
        if let Some(thread) = machine
            .threads()
            .into_iter()
            .find(|thread| thread.state == ThreadState::Running)
        {
            self.note(thread, Doing::Ran, frame);
        }
    }

    fn frame_ended(&mut self, machine: &dyn View, frame: u32) {
        for thread in machine.threads() {
            let doing = if thread.state == ThreadState::Frozen {
                Doing::Frozen
            } else {
                Doing::Slept
            };
            self.note(thread, doing, frame);
        }
    }
}

impl Display for Timeline {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (first, last) = self.frames.unwrap_or_default();
        let scale = (PLOT / (f64::from(last - first) + 1.0)).min(40.0);
        let x = |frame: u32| LABELS + f64::from(frame - first) * scale;
        let (width, height) = (
            x(last).max(LABELS + 260.0) + scale + 30.0,
            TOP + ROW * (self.lanes.len() + 1),
        );
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height}" width="{width:.0}" font-family="sans-serif" font-size="12">"#
        )?;
        writeln!(
            f,
            r##"<title>Threads by frame</title><rect width="100%" height="100%" rx="6" fill="#fff"/>"##
        )?;
        for (index, (name, colour)) in KEY.iter().enumerate() {
            let left = LABELS + 80.0 * index as f64;
            writeln!(
                f,
                r#"<rect x="{left}" y="10" width="12" height="12" fill="{colour}"/><text x="{}" y="20">{name}</text>"#,
                left + 17.0
            )?;
        }
        writeln!(
            f,
            r#"<text x="{}" y="44" text-anchor="end">frame</text>"#,
            LABELS - 8.0
        )?;
        let round_steps =
            (0..10).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power.min(8))));
        let step = round_steps
            .into_iter()
            .find(|&step| step as f64 * scale >= 40.0)
            .unwrap_or(usize::MAX);
        for frame in (first..=last).step_by(step) {
            writeln!(
                f,
                r#"<text x="{:.1}" y="44" text-anchor="middle">{frame}</text>"#,
                x(frame) + scale / 2.0
            )?;
        }
        for (lane, (name, bars)) in self.lanes.iter().enumerate() {
            let (y, name) = (
                TOP + ROW * lane,
                markup(&name.chars().take(34).collect::<String>()),
            );
            writeln!(
                f,
                r#"<text x="{}" y="{}" text-anchor="end">{name}</text>"#,
                LABELS - 8.0,
                y + 11
            )?;
            // A short run stays visible among long sleeps: it is drawn last, and at least a pixel wide.
            for doing in [Doing::Slept, Doing::Frozen, Doing::Ran] {
                for bar in bars.iter().filter(|bar| bar.doing == doing) {
                    let (length, colour) = (
                        (x(bar.last) - x(bar.first) + scale).max(1.0),
                        KEY[doing as usize].1,
                    );
                    writeln!(
                        f,
                        r#"<rect x="{:.1}" y="{y}" width="{length:.1}" height="14" fill="{colour}"/>"#,
                        x(bar.first)
                    )?;
                }
            }
        }
        if self.cut {
            writeln!(
                f,
                r#"<text x="8" y="{}">Only {LANES} threads, and {BARS} changes of each, are drawn.</text>"#,
                height - 5
            )?;
        }
        writeln!(f, "</svg>")
    }
}
