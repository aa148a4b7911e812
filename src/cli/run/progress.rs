//! A progress bar, which appears on a terminal once a run has gone on for a while.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// How long a run goes on before the bar appears.
const DELAY: Duration = Duration::from_millis(700);
/// The bar moves once in this many frames.
const FRAMES_PER_UPDATE: u32 = 8;

/// The bar. It is cleared when it is dropped.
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
        !self.bar.is_hidden() && self.began.elapsed() > DELAY
    }

    /// Moves the bar to a frame.
    pub fn show(&self, frame: u32) {
        if frame.is_multiple_of(FRAMES_PER_UPDATE) && self.is_showing() {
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
