//! Observers: a trace, a profile and a timeline.

mod profile;
mod timeline;
mod trace;

pub use self::{profile::Profile, timeline::Timeline, trace::Trace};
use crate::{Observer, Position, View};

/// Several observers as one.
impl Observer for Vec<&mut dyn Observer> {
    fn ran(&mut self, machine: &dyn View, frame: u32, at: Position) {
        self.iter_mut()
            .for_each(|observer| observer.ran(machine, frame, at));
    }

    fn turn(&mut self, machine: &dyn View, frame: u32) {
        self.iter_mut()
            .for_each(|observer| observer.turn(machine, frame));
    }

    fn frame_ended(&mut self, machine: &dyn View, frame: u32) {
        self.iter_mut()
            .for_each(|observer| observer.frame_ended(machine, frame));
    }
}
