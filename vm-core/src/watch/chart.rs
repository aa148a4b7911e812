//! Draws a [`Timeline`] as SVG: frames run to the right, and each thread has a row.

use std::fmt::{self, Display, Formatter};

use super::timeline::{Activity, BARS, LANES, Lane, Timeline};
use crate::markup;

// Sizes, in pixels.
const LABELS_WIDTH: f64 = 230.0;
const LABELS_RIGHT: f64 = LABELS_WIDTH - 8.0;
const PLOT_WIDTH: f64 = 620.0;
const LEGEND_WIDTH: f64 = 260.0;
const WIDEST_FRAME: f64 = 40.0;
const HEADING_HEIGHT: usize = 52;
const ROW_HEIGHT: usize = 18;

/// How many characters of a thread's name there is room for.
const LABEL_LENGTH: usize = 34;

impl Activity {
    fn name(self) -> &'static str {
        match self {
            Activity::Ran => "ran",
            Activity::Slept => "slept",
            Activity::Frozen => "frozen",
        }
    }

    fn colour(self) -> &'static str {
        match self {
            Activity::Ran => "#2f9e6e",
            Activity::Slept => "#b9c0c9",
            Activity::Frozen => "#4a8fe0",
        }
    }
}

/// Where each frame is drawn.
struct Axis {
    first: u32,
    last: u32,
    frame_width: f64,
}

impl Axis {
    fn new(timeline: &Timeline) -> Axis {
        let (first, last) = timeline.frames.clone().unwrap_or(0..=0).into_inner();
        let frames = f64::from(last - first) + 1.0;
        let frame_width = (PLOT_WIDTH / frames).min(WIDEST_FRAME);
        Axis {
            first,
            last,
            frame_width,
        }
    }

    /// The left edge of a frame.
    fn x(&self, frame: u32) -> f64 {
        LABELS_WIDTH + f64::from(frame - self.first) * self.frame_width
    }

    /// How many frames lie between two numbers: the first of 1, 2, 5, 10, 20… that leaves room.
    fn step(&self) -> usize {
        for power in 0..9 {
            for digit in [1, 2, 5] {
                let step = digit * 10_usize.pow(power);
                if step as f64 * self.frame_width >= WIDEST_FRAME {
                    return step;
                }
            }
        }
        usize::MAX
    }
}

impl Display for Timeline {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let axis = Axis::new(self);
        let width = axis.x(axis.last).max(LABELS_WIDTH + LEGEND_WIDTH) + axis.frame_width + 30.0;
        let height = HEADING_HEIGHT + ROW_HEIGHT * (self.lanes.len() + 1);
        write!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height}" "#
        )?;
        writeln!(
            f,
            r#"width="{width:.0}" font-family="sans-serif" font-size="12">"#
        )?;
        write!(f, "<title>Threads by frame</title>")?;
        writeln!(
            f,
            r##"<rect width="100%" height="100%" rx="6" fill="#fff"/>"##
        )?;

        draw_legend(f)?;
        draw_axis(f, &axis)?;
        for (row, lane) in self.lanes.iter().enumerate() {
            draw_lane(f, &axis, lane, HEADING_HEIGHT + ROW_HEIGHT * row)?;
        }

        if self.is_cut_short {
            let y = height - 5;
            let note = format!("Only {LANES} threads, and {BARS} changes of each, are drawn.");
            writeln!(f, r#"<text x="8" y="{y}">{note}</text>"#)?;
        }
        writeln!(f, "</svg>")
    }
}

fn draw_legend(f: &mut Formatter) -> fmt::Result {
    let mut x = LABELS_WIDTH;
    for activity in [Activity::Ran, Activity::Slept, Activity::Frozen] {
        let colour = activity.colour();
        write!(
            f,
            r#"<rect x="{x}" y="10" width="12" height="12" fill="{colour}"/>"#
        )?;
        writeln!(
            f,
            r#"<text x="{}" y="20">{}</text>"#,
            x + 17.0,
            activity.name()
        )?;
        x += 80.0;
    }
    Ok(())
}

fn draw_axis(f: &mut Formatter, axis: &Axis) -> fmt::Result {
    writeln!(
        f,
        r#"<text x="{LABELS_RIGHT}" y="44" text-anchor="end">frame</text>"#
    )?;
    for frame in (axis.first..=axis.last).step_by(axis.step()) {
        let x = axis.x(frame) + axis.frame_width / 2.0;
        writeln!(
            f,
            r#"<text x="{x:.1}" y="44" text-anchor="middle">{frame}</text>"#
        )?;
    }
    Ok(())
}

fn draw_lane(f: &mut Formatter, axis: &Axis, lane: &Lane, y: usize) -> fmt::Result {
    let label = markup(&lane.label.chars().take(LABEL_LENGTH).collect::<String>());
    let baseline = y + 11;
    writeln!(
        f,
        r#"<text x="{LABELS_RIGHT}" y="{baseline}" text-anchor="end">{label}</text>"#
    )?;

    // A short run stays visible among long sleeps: it is drawn last, and at least a pixel wide.
    for activity in [Activity::Slept, Activity::Frozen, Activity::Ran] {
        let colour = activity.colour();
        for bar in lane.bars.iter().filter(|bar| bar.activity == activity) {
            let x = axis.x(bar.first);
            let width = (axis.x(bar.last) - x + axis.frame_width).max(1.0);
            writeln!(
                f,
                r#"<rect x="{x:.1}" y="{y}" width="{width:.1}" height="14" fill="{colour}"/>"#
            )?;
        }
    }
    Ok(())
}
