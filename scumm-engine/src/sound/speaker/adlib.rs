//! The AdLib driver: it shares the chip's nine voices among all the notes that want one, and turns
//! each note's key, velocity and volume into the chip's own numbers.

use std::sync::LazyLock;

use super::chip::{Chip, Frequency, VOICES};
use super::effect::{Dice, Ramp, lifetime_ticks, scale};
use crate::resources::sound::instrument::{
    FASTEST, Instrument, LOUDEST, Operator, Parameter, Target,
};

/// Pitch is counted in 128ths of a semitone.
pub(super) const SEMITONE: i32 = 128;
/// But the driver moves it only in eighths.
const PITCH_STEP: i32 = SEMITONE / 8;
/// Effects take a step about 51.5 times a second.
const EFFECT_MICROS: u32 = 19_420;

/// Which part of which piece a note belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PartId {
    pub(super) piece: u16,
    pub(super) channel: u8,
}

/// What applies to all the notes of a part, and can change while they sound.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Tone {
    pub(super) priority: u8,
    /// Up to 127.
    pub(super) volume: u8,
    /// What transposition, bend and detuning add.
    pub(super) pitch: i32,
    pub(super) wheel: u8,
    pub(super) is_pedal_down: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Note {
    pub(super) part: PartId,
    /// The key that started it, and will end it.
    pub(super) key: u8,
    /// The key that it sounds as. Only a drum's is another.
    pub(super) pitch: u8,
    pub(super) velocity: u8,
}

/// A voice of the chip, while a note has it.
struct Voice {
    note: Note,
    tone: Tone,
    /// Its own copy, with the note's velocity in its levels. Effects change it as the note goes on.
    instrument: Instrument,
    /// What effects add to its pitch.
    vibrato: i32,
    ramps: [Option<Ramp>; 2],
    /// How many notes were started before it.
    serial: u64,
    /// Steps of the effects' clock until the note ends by itself.
    ticks_left: Option<u32>,
    /// Whether its key is up, and only the pedal holds it.
    is_sustained: bool,
}

pub(super) struct AdLib {
    pub(super) chip: Chip,
    voices: [Option<Voice>; VOICES],
    /// Where the search for a free voice begins.
    next_voice: usize,
    notes_started: u64,
    micros_since_effects: u32,
    dice: Dice,
}

impl AdLib {
    pub(super) fn new() -> Self {
        AdLib {
            chip: Chip::new(),
            voices: Default::default(),
            next_voice: 0,
            notes_started: 0,
            micros_since_effects: 0,
            dice: Dice::default(),
        }
    }

    /// Starts a note, if it can have a voice.
    pub(super) fn note_on(&mut self, note: Note, mut instrument: Instrument, tone: Tone) {
        let Some(index) = self.choose_voice(tone.priority) else {
            return;
        };
        self.release(index);

        for operator in [&mut instrument.modulator, &mut instrument.carrier] {
            let force = scale(i32::from(note.velocity / 2), operator.sensitivity.into());
            operator.level = (i32::from(operator.level) + force).min(LOUDEST.into()) as u8;
        }
        let mut voice = Voice {
            note,
            tone,
            instrument,
            vibrato: 0,
            ramps: [None, None],
            serial: self.notes_started,
            ticks_left: lifetime_ticks(instrument.lifetime),
            is_sustained: false,
        };
        voice.start_effects(&mut self.dice);
        voice.sound(index, &mut self.chip);

        self.voices[index] = Some(voice);
        self.notes_started += 1;
    }

    // ANCHOR: choose_voice
    /// Free voices are taken in rotation, so that a note which has just ended has time to die away.
    /// With none free, the least important part loses its oldest note, unless it matters more than
    /// the newcomer. That is called *voice stealing*.
    fn choose_voice(&mut self, priority: u8) -> Option<usize> {
        let first = self.next_voice;
        let mut victim = None;
        let mut lowest = priority;

        for index in (first..VOICES).chain(0..first) {
            let Some(voice) = &self.voices[index] else {
                self.next_voice = (index + 1) % VOICES;
                return Some(index);
            };
            if voice.tone.priority <= lowest && self.is_oldest_of_its_part(voice) {
                lowest = voice.tone.priority;
                victim = Some(index);
            }
        }
        victim
    }
    // ANCHOR_END: choose_voice

    fn is_oldest_of_its_part(&self, voice: &Voice) -> bool {
        let mut others = self.voices.iter().flatten();
        !others.any(|other| other.note.part == voice.note.part && other.serial < voice.serial)
    }

    /// Lets go of a voice's note, which then dies away as its instrument says.
    fn release(&mut self, index: usize) {
        if self.voices[index].take().is_some() {
            self.chip.key_off(index);
        }
    }

    /// Does something to each voice of a part, and releases those for which it says so.
    fn release_if(&mut self, part: PartId, mut is_over: impl FnMut(&mut Voice) -> bool) {
        for index in 0..VOICES {
            if let Some(voice) = &mut self.voices[index]
                && voice.note.part == part
                && is_over(voice)
            {
                self.release(index);
            }
        }
    }

    pub(super) fn note_off(&mut self, part: PartId, key: u8) {
        self.release_if(part, |voice| {
            voice.is_sustained |= voice.note.key == key;
            voice.is_sustained && !voice.tone.is_pedal_down
        });
    }

    pub(super) fn release_all(&mut self, part: PartId) {
        self.release_if(part, |_| true);
    }

    /// Changes the notes of a part that are already sounding.
    pub(super) fn set_tone(&mut self, part: PartId, tone: Tone) {
        self.release_if(part, |voice| voice.is_sustained && !tone.is_pedal_down);

        for (index, voice) in self.voices.iter_mut().enumerate() {
            let Some(voice) = voice.as_mut().filter(|it| it.note.part == part) else {
                continue;
            };
            if tone.wheel != voice.tone.wheel {
                for ramp in voice.ramps.iter_mut().flatten() {
                    ramp.turn_wheel(tone.wheel);
                }
            }
            if tone != voice.tone {
                voice.tone = tone;
                voice.sound(index, &mut self.chip);
            }
        }
    }

    /// Lets time go by for effects and lifetimes.
    pub(super) fn pass(&mut self, micros: u32) {
        self.micros_since_effects += micros;
        if self.micros_since_effects < EFFECT_MICROS {
            return;
        }
        self.micros_since_effects -= EFFECT_MICROS;

        for index in 0..VOICES {
            let Some(voice) = &mut self.voices[index] else {
                continue;
            };
            voice.ticks_left = voice.ticks_left.map(|ticks| ticks - 1);
            if voice.ticks_left == Some(0) {
                self.release(index);
            } else if voice.ramps.iter().any(Option::is_some) {
                if voice.step_effects(&mut self.dice) {
                    self.chip.key_off(index);
                }
                voice.sound(index, &mut self.chip);
            }
        }
    }
}

impl Voice {
    /// Tells the chip how it is to sound from now on.
    fn sound(&self, index: usize, chip: &mut Chip) {
        // A modulator's level is the brightness of the tone, unless it is heard itself.
        let mut heard = self.instrument;
        heard.carrier.level = at_volume(heard.carrier.level, self.tone.volume);
        if heard.is_additive {
            heard.modulator.level = at_volume(heard.modulator.level, self.tone.volume);
        }
        chip.set_instrument(index, &heard);

        let pitch = i32::from(self.note.pitch) * SEMITONE + self.tone.pitch + self.vibrato;
        chip.key_on(index, frequency(pitch, chip.sounding_block(index)));
    }

    fn start_effects(&mut self, dice: &mut Dice) {
        for (which, effect) in self.instrument.effects.into_iter().enumerate() {
            let Some(effect) = effect else { continue };
            let (start, highest) = self.range_of(effect.target);
            self.ramps[which] = Some(Ramp::new(effect, start, highest, self.tone.wheel, dice));

            if matches!(effect.target, Target::OtherDepth | Target::OtherTime) {
                self.apply(which, effect.target, start, 0);
            }
        }
    }

    /// Takes each effect one step on, and says whether one of them strikes the note again.
    fn step_effects(&mut self, dice: &mut Dice) -> bool {
        let mut strikes_again = false;
        for which in 0..self.ramps.len() {
            let Some(ramp) = &mut self.ramps[which] else {
                continue;
            };
            let step = ramp.step(dice);
            let (target, start) = (ramp.effect.target, ramp.start);

            if let Some(offset) = step.offset {
                self.apply(which, target, start, offset);
            }
            if step.is_last {
                self.ramps[which] = None;
            }
            strikes_again |= step.strikes_again;
        }
        strikes_again
    }

    /// The value that a target has now, and the highest that it can have. The lowest is 0.
    fn range_of(&self, target: Target) -> (i32, i32) {
        let of_operator = |operator: Operator, parameter| match parameter {
            Parameter::Level => (operator.level, LOUDEST),
            Parameter::Multiplier => (operator.multiplier, FASTEST),
            // To an effect, these are times rather than rates.
            Parameter::Attack => (FASTEST - operator.attack, FASTEST),
            Parameter::Release => (FASTEST - operator.release, FASTEST),
            Parameter::Waveform => (operator.waveform, 3),
        };
        let (value, highest) = match target {
            // In eighths of a semitone, with the note itself in the middle.
            Target::WidePitch => return (383, 767),
            Target::NarrowPitch => (15, 31),
            Target::Feedback => (self.instrument.feedback, 7),
            Target::Carrier(parameter) => of_operator(self.instrument.carrier, parameter),
            Target::Modulator(parameter) => of_operator(self.instrument.modulator, parameter),
            Target::OtherDepth => (31, 62),
            Target::OtherTime => (0, 31),
        };
        (value.into(), highest.into())
    }

    /// Moves the target of effect number `which` to an offset from its starting value.
    fn apply(&mut self, which: usize, target: Target, start: i32, offset: i32) {
        let (_, highest) = self.range_of(target);
        let value = (start + offset).clamp(0, highest) as u8;
        let set = |operator: &mut Operator, parameter| match parameter {
            Parameter::Level => operator.level = value,
            Parameter::Multiplier => operator.multiplier = value,
            Parameter::Attack => operator.attack = FASTEST - value,
            Parameter::Release => operator.release = FASTEST - value,
            Parameter::Waveform => operator.waveform = value,
        };

        match (target, &mut self.ramps[1 - which]) {
            (Target::WidePitch | Target::NarrowPitch, _) => self.vibrato = offset * PITCH_STEP,
            (Target::Feedback, _) => self.instrument.feedback = value,
            (Target::Carrier(parameter), _) => set(&mut self.instrument.carrier, parameter),
            (Target::Modulator(parameter), _) => set(&mut self.instrument.modulator, parameter),
            (Target::OtherDepth, Some(other)) => other.depth = offset,
            (Target::OtherTime, Some(other)) => other.time_scale = offset,
            (Target::OtherDepth | Target::OtherTime, None) => {}
        }
    }
}

/// An operator's level in a part of some volume. The chip's levels are in decibels, so simply
/// halving one would all but silence it. A logarithm makes up for that.
fn at_volume(level: u8, volume: u8) -> u8 {
    static CURVE: LazyLock<[u8; LOUDEST as usize + 1]> = LazyLock::new(|| {
        let curve = |level: usize| 26.0 * (1.0 + level as f64 / 6.0).ln();
        std::array::from_fn(|level| (curve(level).round() as u8).min(LOUDEST))
    });
    CURVE[scale(level.into(), i32::from(volume / 4)) as usize]
}

/// The chip's numbers for a pitch. Its *block* is an octave, which here begins on an E.
///
/// The driver's numbers reach three semitones past each end of the octave, so that a note which is
/// already `sounding` can bend across the end and keep its block. The block also scales the
/// envelope, and changing it would be heard as a bump.
fn frequency(pitch: i32, sounding: Option<u8>) -> Frequency {
    const OCTAVE: i32 = 12 * SEMITONE / PITCH_STEP;
    const MARGIN: i32 = OCTAVE / 4;
    const LOWEST_E: i32 = 4 * SEMITONE;
    static NUMBERS: LazyLock<[u8; (OCTAVE + 2 * MARGIN) as usize]> = LazyLock::new(|| {
        let number = |step: usize| 90.2 * (step as f64 / f64::from(OCTAVE)).exp2();
        std::array::from_fn(|step| number(step).round() as u8)
    });

    let steps = (pitch - LOWEST_E).max(0) / PITCH_STEP;
    let number_in =
        |block: i32| NUMBERS.get(usize::try_from(steps - block * OCTAVE + MARGIN).ok()?);
    if let Some(block) = sounding
        && let Some(&number) = number_in(block.into())
    {
        return Frequency { block, number };
    }
    Frequency {
        block: (steps / OCTAVE).min(Frequency::TOP_BLOCK) as u8,
        number: NUMBERS[(steps % OCTAVE + MARGIN) as usize],
    }
}
