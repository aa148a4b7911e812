//! A piece of music as a list of things that happen, each at its tick, in no particular order.

use std::collections::BTreeMap;

use super::instrument::Patch;
use super::{Result, Written};
use crate::limits::{SCORE_BEATS, SCORE_EVENTS};

/// Ticks to a beat, which is a quarter note. iMUSE's jumps count on there being this many.
pub(super) const BEAT: u32 = 480;
pub(super) const WHOLE_NOTE: u32 = 4 * BEAT;
/// A part is one of MIDI's channels.
pub(super) const CHANNELS: usize = 16;
/// The label that every piece has, after its last bar.
pub(super) const END: &str = "end";

/// The MIDI controllers that iMUSE knows. ScummVM gives up at any that it does not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Controller {
    Wheel = 1,
    Volume = 7,
    BendRange = 16,
    Priority = 18,
    Pedal = 64,
}

#[derive(Clone, Copy)]
pub(super) struct Note {
    pub(super) channel: u8,
    /// MIDI's number for its pitch: 60 is middle C.
    pub(super) key: u8,
    pub(super) velocity: u8,
    pub(super) ticks: u32,
    pub(super) patch: Patch,
}

/// Where there is a `hook`, the action is only on offer, unless the hook is 0.
#[derive(Clone)]
pub(super) enum Action {
    Note(Note),
    Control {
        channel: u8,
        controller: Controller,
        value: u8,
    },
    /// From 0 to 16,383, with no bend in the middle.
    Bend {
        channel: u8,
        amount: u16,
    },
    Tempo {
        micros_a_beat: u32,
    },
    Marker(u8),
    Jump {
        hook: u8,
        label: Written,
    },
    Switch {
        hook: u8,
        channel: u8,
        on: bool,
    },
    Transpose {
        hook: u8,
        semitones: i8,
    },
}

#[derive(Clone)]
pub(super) struct Event {
    pub(super) tick: u32,
    pub(super) action: Action,
}

/// A place that a jump can go to.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub(super) tick: u32,
    /// How many events and bar lines came before it.
    pub(super) events: usize,
    pub(super) bar_lines: usize,
}

pub(super) struct Piece {
    pub(super) priority: u8,
    /// What is done once, before the first bar. A jump back to that bar does not repeat it.
    pub(super) setup: Vec<Action>,
    pub(super) events: Vec<Event>,
    pub(super) labels: BTreeMap<String, Label>,
    /// The tick at which each bar ends.
    pub(super) bar_lines: Vec<u32>,
    pub(super) length: u32,
}

impl Piece {
    pub(super) fn new() -> Self {
        Self {
            priority: 64,
            setup: Vec::new(),
            events: Vec::new(),
            labels: BTreeMap::new(),
            bar_lines: Vec::new(),
            length: 0,
        }
    }

    pub(super) fn add(&mut self, tick: u32, action: Action) {
        self.events.push(Event { tick, action });
    }

    /// A label for this tick, which comes after everything so far.
    pub(super) fn label_at(&self, tick: u32) -> Label {
        Label {
            tick,
            events: self.events.len(),
            bar_lines: self.bar_lines.len(),
        }
    }

    /// The label of this name.
    pub(super) fn find(&self, name: &Written) -> Result<Label> {
        self.labels.get(name.text()).copied().ok_or_else(|| {
            let error = name.error(format!("there is no label `{}`", name.text()));
            error.suggest(name.text(), self.labels.keys())
        })
    }

    /// Plays all that follows a label some more times, by writing it out again.
    pub(super) fn repeat(&mut self, from: Label, times: u32) -> std::result::Result<(), String> {
        let mut events = self.events[from.events..].to_vec();
        events.retain(|event| event.tick >= from.tick);
        let bar_lines = self.bar_lines[from.bar_lines..].to_vec();
        let ticks = self.length - from.tick;

        for round in 1..=times {
            let later = round * ticks;
            for event in &events {
                self.add(event.tick + later, event.action.clone());
            }
            self.bar_lines
                .extend(bar_lines.iter().map(|tick| tick + later));
            self.length += ticks;
            self.check_size(self.length.into())?;
        }
        Ok(())
    }

    /// Fails if the piece holds too much, or could not reach this tick.
    pub(super) fn check_size(&self, tick: u64) -> std::result::Result<(), String> {
        if tick > (SCORE_BEATS as u64) * u64::from(BEAT) {
            return Err(format!("a piece lasts at most {SCORE_BEATS} beats"));
        }
        if self.events.len() + self.bar_lines.len() > SCORE_EVENTS {
            return Err(format!(
                "a piece has at most {SCORE_EVENTS} notes, bars and other events"
            ));
        }
        Ok(())
    }
}
