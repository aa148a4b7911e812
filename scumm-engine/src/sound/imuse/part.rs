//! The settings of a part: one musician's line, on one channel of one piece.

use crate::resources::sound::message::{PartChange, PartEvent, fold_octaves};
use crate::resources::sound::midi::FULL_VOLUME;

const OCTAVE: u8 = 12;

/// Its priority, volume and pitch all combine with those of its piece.
#[derive(Clone, Copy, Debug)]
pub(in crate::sound) struct Part {
    /// A part that is off goes on being read, and plays nothing.
    pub(crate) is_on: bool,
    pub(crate) priority: i8,
    pub(crate) volume: u8,
    /// None for a part that never changes key.
    pub(crate) transposition: Option<i8>,
    pub(crate) detuning: i8,
    pub(crate) bend: i16,
    pub(crate) bend_range: u8,
    pub(crate) wheel: u8,
    pub(crate) is_pedal_down: bool,
    pub(crate) program: Option<u8>,
}

impl Default for Part {
    fn default() -> Self {
        Part {
            is_on: true,
            priority: 0,
            volume: FULL_VOLUME,
            transposition: Some(0),
            detuning: 0,
            bend: 0,
            bend_range: 2,
            wheel: 0,
            is_pedal_down: false,
            program: None,
        }
    }
}

impl Part {
    /// Takes in whatever an event says about its settings.
    pub(crate) fn apply(&mut self, event: &PartEvent) {
        match *event {
            PartEvent::Change(PartChange::Switch(is_on)) => self.is_on = is_on,
            PartEvent::Change(PartChange::Volume(volume)) => self.volume = volume,
            PartEvent::Change(PartChange::Program(program)) => self.program = Some(program),
            PartEvent::Change(PartChange::Transpose(by)) => {
                self.transposition = Some(by.applied_to(self.transposition.unwrap_or(0)));
            }
            PartEvent::Bend(bend) => self.bend = bend,
            PartEvent::BendRange(semitones) => self.set_bend_range(semitones),
            PartEvent::Detuning(detuning) => self.detuning = detuning,
            PartEvent::Priority(priority) => self.priority = priority,
            PartEvent::Wheel(wheel) => self.wheel = wheel,
            PartEvent::Pedal(is_down) => self.is_pedal_down = is_down,
            PartEvent::SetUp(setup) => {
                let within_octave = |by: i8| fold_octaves(by.into(), OCTAVE.into()) as i8;
                self.is_on = setup.is_on;
                self.priority = setup.priority;
                self.volume = setup.volume;
                self.transposition = setup.transposition.map(within_octave);
                self.detuning = setup.detuning;
                self.set_bend_range(setup.bend_range);
                self.program = Some(setup.program);
            }
            PartEvent::NoteOn { .. }
            | PartEvent::NoteOff { .. }
            | PartEvent::AllNotesOff
            | PartEvent::Instrument(_)
            | PartEvent::Remove => {}
        }
    }

    fn set_bend_range(&mut self, semitones: u8) {
        if semitones <= OCTAVE {
            self.bend_range = semitones;
            self.bend = 0;
        }
    }
}
