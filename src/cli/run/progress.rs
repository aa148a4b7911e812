//! A progress bar, which appears on a terminal once a run has gone on for a while.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(700);

pub struct Progress {
    bar: ProgressBar,
    began: Instant,
}

impl Progress {
    pub fn new(last_frame: u32, wanted: bool) -> Self {
        let bar = if wanted {
            ProgressBar::new(last_frame.into())
        } else {
            ProgressBar::hidden()
        };
        let style = ProgressStyle::with_template("frame {pos} of {len} {wide_bar} {eta}")
            .expect("a valid template");
        Self {
            bar: bar.with_style(style).with_finish(ProgressFinish::AndClear),
            began: Instant::now(),
        }
    }

    fn is_showing(&self) -> bool {
        !self.bar.is_hidden() && self.began.elapsed() > PATIENCE
    }

    pub fn show(&self, frame: u32) {
        if frame.is_multiple_of(8) && self.is_showing() {
            self.bar.set_position(frame.into());
        }
    }

    /// Takes the bar off the screen while something is printed.
    pub fn hidden<T>(&self, print: impl FnOnce() -> T) -> T {
        if self.is_showing() {
            self.bar.suspend(print)
        } else {
            print()
        }
    }
}
