//! Commands that wait for the music: "when piece 80 reaches marker 7, start piece 82".
//!
//! A hook lets a script steer one piece. A *marker* goes the other way: the music says where it is,
//! and iMUSE runs whatever commands a script has left for that moment.

use serde::{Deserialize, Serialize};

use super::output::Context;
use super::{Command, FAILED, Imuse, outcome};
use crate::limits::{MARKER_QUEUE, TRIGGERS};

/// In place of a piece or a marker, this matches all.
const ANY: i32 = -1;
/// The answer about the next marker, when none is awaited.
const NO_MARKER: i32 = 0xFF;

mod question {
    pub(super) const COMPLETE_MARKERS: i32 = 0;
    pub(super) const NEXT_SOUND: i32 = 1;
    pub(super) const NEXT_MARKER: i32 = 2;
}

/// The queue is a row of markers to wait for, each followed by what to do then.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Queued {
    /// A piece, and a marker in it.
    Marker(u16, u8),
    Do(Command),
}

/// The later iMUSE's way to wait: each trigger stands alone, and also fires when its piece stops.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Trigger {
    pub(super) sound: i32,
    pub(super) marker: i32,
    pub(super) command: Command,
}

impl Trigger {
    fn matches(&self, sound: i32, marker: i32) -> bool {
        [ANY, self.sound].contains(&sound) && [ANY, self.marker].contains(&marker)
    }
}

impl Imuse {
    /// The piece and the marker at the head of the queue.
    fn awaited(&self) -> Option<(u16, u8)> {
        match self.queue.front() {
            Some(&Queued::Marker(sound, marker)) => Some((sound, marker)),
            _ => None,
        }
    }

    /// A piece has played a marker. Only the one at the head of the queue counts.
    pub(super) fn reach_marker(&mut self, sound: u16, marker: u8, context: &mut Context) {
        let reached = Some((sound, marker));
        if self.awaited() != reached || self.adding == reached {
            return;
        }

        let lateness = self.lateness_of(sound);
        self.queue.pop_front();
        self.complete_markers = self.complete_markers.saturating_sub(1);
        self.markers_fired = self.markers_fired.saturating_add(1);
        while let Some(&Queued::Do(command)) = self.queue.front() {
            self.queue.pop_front();
            self.obey(command, context);
            self.hand_on(lateness, command);
        }
    }

    /// Acts as if the awaited marker had been played, unless so many have been already.
    pub(crate) fn catch_up(&mut self, markers_fired: u32, context: &mut Context) {
        for _ in self.markers_fired..markers_fired {
            if let Some((sound, marker)) = self.awaited() {
                self.reach_marker(sound, marker, context);
            }
        }
    }

    pub(super) fn await_marker(&mut self, sound: u16, marker: u8) -> i32 {
        let has_room = self.queue.len() < MARKER_QUEUE;
        if has_room {
            self.adding = Some((sound, marker));
            self.queue.push_back(Queued::Marker(sound, marker));
        }
        outcome(has_room)
    }

    pub(super) fn enqueue(&mut self, command: Command) -> i32 {
        let is_possible = (1..MARKER_QUEUE).contains(&self.queue.len());
        if is_possible {
            self.queue.push_back(Queued::Do(command));
        }
        outcome(is_possible)
    }

    pub(super) fn end_commands(&mut self) -> i32 {
        if self.queue.is_empty() {
            return FAILED;
        }
        self.adding = None;
        self.complete_markers = self.complete_markers.saturating_add(1);
        0
    }

    pub(super) fn clear_queue(&mut self) {
        self.queue.clear();
        self.adding = None;
        self.complete_markers = 0;
        self.markers_fired = 0;
    }

    pub(super) fn ask_queue(&self, question: i32) -> i32 {
        match (question, self.awaited()) {
            (question::COMPLETE_MARKERS, _) => self.complete_markers,
            (question::NEXT_SOUND, Some((sound, _))) => sound.into(),
            (question::NEXT_MARKER, Some((_, marker))) => marker.into(),
            (question::NEXT_MARKER, None) => NO_MARKER,
            _ => FAILED,
        }
    }

    /// Whether a command that waits for a marker, or for its time, is to start a piece.
    pub(super) fn will_start(&self, sound: i32) -> bool {
        let starts_it = |command: &Command| command.starts() == Some(sound);
        let is_queued = |entry: &Queued| matches!(entry, Queued::Do(command) if starts_it(command));
        self.queue.iter().any(is_queued) || self.deferred.iter().any(|it| starts_it(&it.command))
    }

    pub(super) fn set_trigger(&mut self, new: Trigger, context: &mut Context) {
        let key = |trigger: &Trigger| (trigger.sound, trigger.marker, trigger.command.code());
        self.triggers.retain(|old| key(old) != key(&new));
        if self.triggers.len() >= TRIGGERS {
            self.triggers.remove(0);
        }
        self.triggers.push(new);

        // A piece that is to start at a marker must not be playing already.
        if let Some(next) = new.command.starts()
            && self.status(next) != 0
            && self.status(new.sound) != 0
        {
            self.stop(next, context);
        }
    }

    pub(super) fn count_triggers(&self, sound: i32, marker: i32) -> i32 {
        let triggers = self.triggers.iter();
        triggers.filter(|it| it.matches(sound, marker)).count() as i32
    }

    pub(super) fn clear_triggers(&mut self, sound: i32, marker: i32) -> i32 {
        let before = self.triggers.len();
        self.triggers.retain(|it| !it.matches(sound, marker));
        outcome(self.triggers.len() < before)
    }

    /// Whether a trigger of a piece that is playing is to start this one, which must wait for it.
    pub(super) fn is_promised(&self, sound: i32) -> bool {
        let promises = |trigger: &Trigger| {
            trigger.command.starts() == Some(sound) && self.status(trigger.sound) != 0
        };
        self.triggers.iter().any(promises)
    }

    pub(super) fn reach_trigger(&mut self, sound: u16, marker: u8, context: &mut Context) {
        let is_it = |it: &Trigger| it.sound == i32::from(sound) && it.marker == i32::from(marker);
        if let Some(index) = self.triggers.iter().position(is_it) {
            let trigger = self.triggers.remove(index);
            self.obey(trigger.command, context);
        }
    }

    pub(super) fn fire_triggers_of(&mut self, sound: u16, context: &mut Context) {
        let is_its_own = |trigger: &mut Trigger| trigger.sound == i32::from(sound);
        let fired: Vec<Trigger> = self.triggers.extract_if(.., is_its_own).collect();
        for trigger in fired {
            self.obey(trigger.command, context);
        }
    }
}
