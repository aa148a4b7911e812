//! The AdLib's chip, a Yamaha OPL2, as its driver sees it: 256 registers that can only be written.
//! The `oplon` crate emulates what is behind them.

use oplon::Opl2;
use vm_core::audio::RATE;

use crate::resources::sound::instrument::{Instrument, LOUDEST, Operator};

pub(super) const VOICES: usize = 9;

/// The first register of each row.
mod register {
    pub(super) const TEST: u8 = 0x01;
    pub(super) const KEYBOARD_SPLIT: u8 = 0x08;
    // These have a register for each operator.
    pub(super) const CHARACTER: u8 = 0x20;
    pub(super) const ATTENUATION: u8 = 0x40;
    pub(super) const ATTACK_DECAY: u8 = 0x60;
    pub(super) const SUSTAIN_RELEASE: u8 = 0x80;
    pub(super) const WAVEFORM: u8 = 0xE0;
    // These have one for each voice.
    pub(super) const FREQUENCY: u8 = 0xA0;
    pub(super) const KEY_AND_BLOCK: u8 = 0xB0;
    pub(super) const CONNECTION: u8 = 0xC0;
}

const ALLOW_WAVEFORMS: u8 = 0x20;
const NOTE_SELECT: u8 = 0x40;
const KEY_ON: u8 = 0x20;
/// The running mean of the output covers about 2 to the power of this many samples.
const MEAN_SHIFT: u32 = 10;

/// A voice's frequency is `number` × 2^`block` × 0.0474 Hz.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Frequency {
    pub(super) block: u8,
    pub(super) number: u8,
}

impl Frequency {
    pub(super) const TOP_BLOCK: i32 = 7;
}

pub(super) struct Chip {
    opl: Box<Opl2>,
    /// What was written to each register last, since the chip cannot be asked.
    written: [u8; 256],
    /// The running mean, before it is shifted down.
    sum: i32,
}

impl Chip {
    pub(super) fn new() -> Self {
        let mut chip = Chip {
            opl: Box::new(Opl2::new(RATE)),
            written: [0; 256],
            sum: 0,
        };
        chip.write(register::KEYBOARD_SPLIT, NOTE_SELECT);
        chip.write(register::TEST, ALLOW_WAVEFORMS);
        for register in register::CHARACTER..register::FREQUENCY {
            chip.opl.write_reg(register, 0);
        }
        chip
    }

    fn write(&mut self, register: u8, value: u8) {
        if std::mem::replace(&mut self.written[usize::from(register)], value) != value {
            self.opl.write_reg(register, value);
        }
    }

    pub(super) fn set_instrument(&mut self, voice: usize, instrument: &Instrument) {
        // Operators lie in rows of eight: three modulators, their three carriers, and a gap.
        let voice = voice as u8;
        let modulator = voice / 3 * 8 + voice % 3;
        self.set_operator(modulator, &instrument.modulator);
        self.set_operator(modulator + 3, &instrument.carrier);

        let connection = instrument.feedback << 1 | u8::from(instrument.is_additive);
        self.write(register::CONNECTION + voice, connection);
    }

    fn set_operator(&mut self, slot: u8, it: &Operator) {
        let attenuation = LOUDEST - it.level;
        let values = [
            (register::CHARACTER, it.switches | it.multiplier),
            (register::ATTENUATION, it.key_scaling << 6 | attenuation),
            (register::ATTACK_DECAY, it.attack << 4 | it.decay),
            (register::SUSTAIN_RELEASE, it.sustain << 4 | it.release),
            (register::WAVEFORM, it.waveform),
        ];
        for (row, value) in values {
            self.write(row + slot, value);
        }
    }

    /// Starts a voice's envelopes. If its key is on already, only the frequency changes.
    pub(super) fn key_on(&mut self, voice: usize, frequency: Frequency) {
        let voice = voice as u8;
        self.write(register::FREQUENCY + voice, frequency.number);
        self.write(
            register::KEY_AND_BLOCK + voice,
            KEY_ON | frequency.block << 2,
        );
    }

    pub(super) fn key_off(&mut self, voice: usize) {
        let value = self.key_and_block(voice) & !KEY_ON;
        self.write(register::KEY_AND_BLOCK + voice as u8, value);
    }

    /// A voice's block, if its key is on.
    pub(super) fn sounding_block(&self, voice: usize) -> Option<u8> {
        let value = self.key_and_block(voice);
        (value & KEY_ON != 0).then_some(value >> 2 & 7)
    }

    fn key_and_block(&self, voice: usize) -> u8 {
        self.written[usize::from(register::KEY_AND_BLOCK) + voice]
    }

    pub(super) fn is_silent(&self) -> bool {
        !self.opl.any_active()
    }

    /// Three of the four waveforms never go below zero, which would be heard as a thump whenever the
    /// sound is paused. A capacitor takes out the mean on the card, and so does this.
    pub(super) fn next_sample(&mut self) -> i32 {
        let (sample, _) = self.opl.render_frame();
        let centred = sample - (self.sum >> MEAN_SHIFT);
        self.sum += centred;
        centred
    }
}
