//! An AdLib instrument: the settings of one voice of the chip, and two effects that the driver adds.
//!
//! A voice is two *operators*, each a sine wave with an envelope. The *carrier* is heard, and the
//! *modulator* bends the carrier's wave, which makes its tone brighter. That is *FM synthesis*.

/// The highest level of an operator.
pub(crate) const LOUDEST: u8 = 63;
/// The highest rate of an envelope, and the highest multiplier.
pub(crate) const FASTEST: u8 = 15;

/// One of a voice's two oscillators.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Operator {
    /// Four switches: tremolo, vibrato, holding the sustain level, and faster envelopes for higher
    /// notes. They are the high bits of the register whose low bits are the multiplier.
    pub(crate) switches: u8,
    /// Its frequency, as a multiple of the voice's.
    pub(crate) multiplier: u8,
    /// How much quieter it gets as notes get higher, from 0 to 3.
    pub(crate) key_scaling: u8,
    /// Its loudness for the softest note, in steps of 0.75 dB.
    pub(crate) level: u8,
    /// How much a harder note adds to that.
    pub(crate) sensitivity: u8,
    /// The rate at which it rises when a note starts.
    pub(crate) attack: u8,
    /// The rate at which it then falls.
    pub(crate) decay: u8,
    /// How far it falls, in steps of 3 dB.
    pub(crate) sustain: u8,
    /// The rate at which it dies away.
    pub(crate) release: u8,
    /// A sine, or one of three shapes cut from it.
    pub(crate) waveform: u8,
}

impl Operator {
    /// The bytes are the chip's registers, but with the level and the envelope turned upside down.
    fn read([character, level, attack_decay, sustain_release, wave]: [u8; 5]) -> Self {
        Operator {
            switches: character & 0xF0,
            multiplier: character & 0x0F,
            key_scaling: level >> 6,
            level: level & LOUDEST,
            sensitivity: wave >> 2,
            attack: !attack_decay >> 4,
            decay: !attack_decay & 0x0F,
            sustain: !sustain_release >> 4,
            release: !sustain_release & 0x0F,
            waveform: wave & 3,
        }
    }
}

/// What a part's notes sound like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Instrument {
    pub(crate) modulator: Operator,
    pub(crate) carrier: Operator,
    /// How much the modulator bends its own wave, from 0 to 7. At 7 it is close to noise.
    pub(crate) feedback: u8,
    /// Whether the modulator is simply heard beside the carrier, like a second organ pipe.
    pub(crate) is_additive: bool,
    pub(crate) effects: [Option<Effect>; 2],
    /// How long a note may last, in units of 72 ms. With 0 it lasts until it is let go.
    pub(crate) lifetime: u8,
}

impl Instrument {
    const BYTES: usize = 30;

    /// What a shared instrument is until a piece defines it.
    pub(crate) fn blank() -> Self {
        Self::read([0; Self::BYTES])
    }

    pub(crate) fn read(bytes: [u8; Self::BYTES]) -> Self {
        fn take<const N: usize>(bytes: &mut impl Iterator<Item = u8>) -> [u8; N] {
            std::array::from_fn(|_| bytes.next().unwrap_or(0))
        }
        let bytes = &mut bytes.into_iter();

        let modulator = Operator::read(take(bytes));
        let carrier = Operator::read(take(bytes));
        let [connection] = take(bytes);
        let effects = [Effect::read(take(bytes)), Effect::read(take(bytes))];
        let [lifetime] = take(bytes);
        Instrument {
            modulator,
            carrier,
            feedback: connection >> 1 & 7,
            is_additive: connection & 1 != 0,
            effects,
            lifetime,
        }
    }
}

/// What an effect can change about one operator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Parameter {
    Level,
    Multiplier,
    Attack,
    Release,
    Waveform,
}

/// What an effect changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    /// By up to four octaves each way: a siren, or something falling.
    WidePitch,
    /// By up to two semitones each way: vibrato.
    NarrowPitch,
    Feedback,
    Carrier(Parameter),
    Modulator(Parameter),
    /// How far the instrument's other effect goes.
    OtherDepth,
    /// How long the other effect's stages take.
    OtherTime,
}

impl Target {
    fn numbered(number: u8) -> Option<Self> {
        use Parameter::*;
        let parameters = [Level, Multiplier, Attack, Release, Waveform];
        Some(match usize::from(number) {
            0 => Target::WidePitch,
            1 => Target::NarrowPitch,
            2 => Target::Feedback,
            number @ 3..=7 => Target::Carrier(parameters[number - 3]),
            number @ 8..=12 => Target::Modulator(parameters[number - 8]),
            13 => Target::OtherDepth,
            14 => Target::OtherTime,
            _ => return None,
        })
    }
}

/// A number in an effect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Amount {
    pub(crate) value: u8,
    /// Whether only a random share of it is used, drawn afresh each time.
    pub(crate) is_random: bool,
}

impl Amount {
    fn read(byte: u8) -> Self {
        Amount {
            value: byte & 0x7F,
            is_random: byte & 0x80 != 0,
        }
    }
}

/// A straight line from wherever an effect is to a goal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stage {
    /// On a scale from 0 to 31.
    pub(crate) time: Amount,
    /// 31 is the value that the note began with, and 0 and 62 are the target's whole range below
    /// and above it. A stage with no goal holds still.
    pub(crate) goal: Option<Amount>,
}

/// An envelope of four stages, on something for which the chip has none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Effect {
    pub(crate) target: Target,
    pub(crate) stages: [Stage; 4],
    /// Whether the modulation wheel sets its depth.
    pub(crate) follows_wheel: bool,
    pub(crate) loops: bool,
    /// Whether the note is struck again each time that it loops.
    pub(crate) strikes_again: bool,
    /// As an instrument's.
    pub(crate) lifetime: u8,
}

impl Effect {
    const ON: u8 = 0x80;
    const FOLLOWS_WHEEL: u8 = 0x40;
    const LOOPS: u8 = 0x20;
    const STRIKES_AGAIN: u8 = 0x10;
    const TARGET: u8 = 0x0F;

    fn read([flags, lifetime, stages @ ..]: [u8; 9]) -> Option<Self> {
        if flags & Self::ON == 0 {
            return None;
        }

        let [time_1, goal_1, time_2, goal_2, hold, time_4, goal_4] = stages.map(Amount::read);
        let stages = [
            (time_1, Some(goal_1)),
            (time_2, Some(goal_2)),
            (hold, None),
            (time_4, Some(goal_4)),
        ];
        Some(Effect {
            target: Target::numbered(flags & Self::TARGET)?,
            stages: stages.map(|(time, goal)| Stage { time, goal }),
            follows_wheel: flags & Self::FOLLOWS_WHEEL != 0,
            loops: flags & Self::LOOPS != 0,
            strikes_again: flags & Self::STRIKES_AGAIN != 0,
            lifetime,
        })
    }
}
