//! Observers: a trace, a profile and a timeline.

mod chart;
mod profile;
mod timeline;
mod trace;

pub use self::{profile::Profile, timeline::Timeline, trace::Trace};
use crate::{Observer, Position, View};

/// Several observers as one.
impl Observer for Vec<&mut dyn Observer> {
    fn ran(&mut self, machine: &dyn View, frame: u32, at: Position) {
        for observer in self {
            observer.ran(machine, frame, at);
        }
    }

    fn turn(&mut self, machine: &dyn View, frame: u32) {
        for observer in self {
            observer.turn(machine, frame);
        }
    }

    fn frame_ended(&mut self, machine: &dyn View, frame: u32) {
        for observer in self {
            observer.frame_ended(machine, frame);
        }
    }
}
