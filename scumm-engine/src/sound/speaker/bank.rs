//! Instruments for General MIDI music, which names them by number and brings none.
//!
//! General MIDI has 128, in families of eight. Two operators cannot tell a violin from a viola, so
//! each instrument here stands for several. The driver plays an octave below the key, and so a
//! multiplier of 2 is the note itself, 4 its octave and 6 the fifth above that.

use crate::resources::sound::instrument::{Instrument, Operator};

/// The switches of an operator.
const TREMOLO: u8 = 0x80;
const VIBRATO: u8 = 0x40;
const HOLDS: u8 = 0x20;
const SHORTER_WHEN_HIGH: u8 = 0x10;

/// The waveforms, after the sine.
const HALF_SINE: u8 = 1;
const RECTIFIED: u8 = 2;

/// How an operator's loudness goes: its switches, attack, decay, sustain and release.
#[derive(Clone, Copy)]
struct Envelope(u8, u8, u8, u8, u8);

/// Loud at once, and dying away by itself: slowly, less slowly, and so on.
const RINGS: Envelope = Envelope(SHORTER_WHEN_HIGH, 15, 2, 15, 5);
const STRUCK: Envelope = Envelope(SHORTER_WHEN_HIGH, 15, 3, 15, 7);
const PLUCKED: Envelope = Envelope(SHORTER_WHEN_HIGH, 15, 4, 15, 7);
const DAMPED: Envelope = Envelope(0, 15, 6, 15, 6);
const KNOCKED: Envelope = Envelope(0, 15, 7, 15, 7);
const CLICKED: Envelope = Envelope(0, 15, 9, 15, 9);
/// Lasting for as long as the key is down.
const STEADY: Envelope = Envelope(HOLDS, 14, 0, 0, 9);
const BLOWN: Envelope = Envelope(HOLDS, 8, 3, 1, 8);
const SUNG: Envelope = Envelope(HOLDS | VIBRATO, 7, 2, 1, 7);
const BOWED: Envelope = Envelope(HOLDS | VIBRATO, 6, 1, 1, 6);
const SWELLS: Envelope = Envelope(HOLDS | TREMOLO, 4, 1, 1, 4);
/// For a modulator that stays as it is until the carrier has died away.
const CONSTANT: Envelope = Envelope(HOLDS, 15, 0, 0, 0);

fn operator(multiplier: u8, level: u8, sensitivity: u8, envelope: Envelope) -> Operator {
    let Envelope(switches, attack, decay, sustain, release) = envelope;
    Operator {
        switches,
        multiplier,
        key_scaling: 0,
        level,
        sensitivity,
        attack,
        decay,
        sustain,
        release,
        waveform: 0,
    }
}

/// A modulator, whose level is the tone's brightness. A harder note is a little brighter.
fn colour(multiplier: u8, brightness: u8, envelope: Envelope) -> Operator {
    operator(multiplier, brightness, 3, envelope)
}

/// A carrier, whose loudness is half up to the note's velocity.
fn body(multiplier: u8, envelope: Envelope) -> Operator {
    operator(multiplier, 32, 16, envelope)
}

fn shaped(waveform: u8, operator: Operator) -> Operator {
    Operator {
        waveform,
        ..operator
    }
}

fn fm(modulator: Operator, feedback: u8, carrier: Operator) -> Instrument {
    Instrument {
        modulator,
        carrier,
        feedback,
        is_additive: false,
        effects: [None, None],
        lifetime: 0,
    }
}

/// Two tones side by side.
fn pair(upper: Operator, feedback: u8, lower: Operator) -> Instrument {
    Instrument {
        is_additive: true,
        ..fm(upper, feedback, lower)
    }
}

/// At full feedback and full level, a modulator is a hiss.
fn noise(multiplier: u8, envelope: Envelope) -> Instrument {
    fm(operator(15, 63, 0, CONSTANT), 7, body(multiplier, envelope))
}

/// The instrument for a program, counted from 0.
pub(super) fn instrument(program: u8) -> Instrument {
    match program {
        // Pianos: acoustic, electric, and the plucked kinds.
        0..=3 => fm(colour(2, 40, STRUCK), 3, body(2, STRUCK)),
        4..=5 => fm(colour(14, 22, DAMPED), 0, body(2, RINGS)),
        6..=7 => fm(shaped(HALF_SINE, colour(6, 42, RINGS)), 2, body(2, PLUCKED)),
        // Tuned percussion: metal bars, wooden bars, and bells.
        8..=11 => fm(colour(8, 30, PLUCKED), 0, body(2, RINGS)),
        12..=13 => fm(colour(8, 36, CLICKED), 0, body(2, DAMPED)),
        14 | 112 => fm(colour(7, 38, RINGS), 0, body(2, RINGS)),
        // Organs, and free reeds.
        16..=19 => pair(body(4, STEADY), 2, body(2, STEADY)),
        20..=23 => fm(colour(4, 38, BLOWN), 4, shaped(HALF_SINE, body(2, BLOWN))),
        // Guitars: nylon and harp, steel, muted, and overdriven.
        24 | 46 => fm(colour(2, 36, PLUCKED), 2, body(2, STRUCK)),
        15 | 25..=27 | 31 => fm(colour(6, 36, PLUCKED), 4, body(2, STRUCK)),
        28 | 45 => fm(colour(2, 38, KNOCKED), 3, body(2, DAMPED)),
        29..=30 => fm(colour(2, 46, STEADY), 5, shaped(RECTIFIED, body(1, STEADY))),
        // Basses: plucked, then slapped or synthetic.
        32..=35 => fm(colour(2, 40, PLUCKED), 2, body(2, STRUCK)),
        36..=39 => fm(colour(2, 45, PLUCKED), 5, body(2, STRUCK)),
        // Strings alone, timpani, strings together, voices, and the orchestra's hit.
        40..=44 | 110 => fm(colour(2, 38, SUNG), 6, body(2, BOWED)),
        47 | 116..=118 => fm(colour(1, 38, KNOCKED), 4, body(2, PLUCKED)),
        48..=51 => fm(colour(2, 35, BOWED), 6, body(2, BOWED)),
        52..=54 => fm(colour(2, 28, SUNG), 1, body(2, BOWED)),
        55 => fm(colour(1, 44, PLUCKED), 6, body(2, DAMPED)),
        // Brass, whose tone opens after the note has begun: mellow, and bright.
        58 | 60 => fm(colour(2, 34, BLOWN), 4, body(2, BLOWN)),
        56..=63 => fm(colour(2, 40, BLOWN), 6, body(2, BLOWN)),
        // Saxophones, double reeds, and the clarinet with its odd harmonics.
        64..=67 => fm(colour(2, 42, BLOWN), 4, body(2, SUNG)),
        68..=70 | 109 | 111 => fm(colour(2, 38, BLOWN), 1, body(4, BLOWN)),
        71 => fm(colour(4, 36, BLOWN), 3, body(2, BLOWN)),
        // Pipes.
        72..=79 => fm(colour(2, 22, BLOWN), 5, body(2, SUNG)),
        // Synthesisers: a square wave, sawtooth leads, pads, and atmospheres.
        80 => fm(colour(4, 38, STEADY), 6, body(2, STEADY)),
        81..=87 => fm(colour(2, 39, STEADY), 6, body(2, STEADY)),
        88..=95 => fm(colour(2, 32, SWELLS), 4, body(2, BOWED)),
        96..=103 => fm(colour(6, 30, SWELLS), 2, body(2, BOWED)),
        // Sitar, banjo and their like, and then tuned knocks.
        104..=108 => fm(colour(6, 42, PLUCKED), 3, body(2, PLUCKED)),
        113..=115 => fm(colour(5, 38, CLICKED), 0, body(2, KNOCKED)),
        // Noises: those that swell, and those that crack.
        119 | 121..=126 => noise(2, SWELLS),
        _ => noise(2, DAMPED),
    }
}

/// What one key of the drum channel plays.
pub(super) struct Drum {
    pub(super) instrument: Instrument,
    /// The key that it sounds as.
    pub(super) pitch: u8,
}

/// The drum for a key, if General MIDI has one there.
pub(super) fn drum(key: u8) -> Option<Drum> {
    let skin = fm(colour(2, 40, CLICKED), 3, body(2, DAMPED));
    let wood = fm(colour(5, 36, CLICKED), 0, body(2, CLICKED));
    let metal = fm(colour(7, 42, DAMPED), 2, body(2, DAMPED));

    let (instrument, pitch) = match key {
        // Bass drums, the stick on the rim, and snares and claps.
        35 | 36 => (fm(colour(2, 46, CLICKED), 4, body(2, KNOCKED)), key - 2),
        37 => (wood, 72),
        38..=40 => (noise(1, KNOCKED), 60),
        // Tom-toms rise with their keys.
        41 | 43 | 45 | 47 | 48 | 50 => (skin, key),
        // The hi-hat, shut and open, and then crash and ride cymbals.
        42 | 44 => (noise(12, CLICKED), 96),
        46 => (noise(12, DAMPED), 96),
        49 | 52 | 55 | 57 => (noise(10, PLUCKED), 90),
        51 | 53 | 59 => (fm(colour(15, 50, CONSTANT), 6, body(9, DAMPED)), 88),
        // Whatever is shaken or scraped.
        54 | 58 | 69 | 70 | 73 | 74 => (noise(8, KNOCKED), 92),
        // The cowbell and agogos, hand drums, whistles and cuicas, claves and blocks, and triangles.
        56 | 67 | 68 => (metal, 76 - key % 2 * 3),
        60..=66 => (skin, 124 - key),
        71 | 72 | 78 | 79 => (fm(colour(2, 20, SUNG), 0, body(2, DAMPED)), 160 - key),
        75..=77 => (wood, 236 - 2 * key),
        80 | 81 => (metal, 98),
        _ => return None,
    };

    // Some music never lets go of a drum's key, and the voice must come free all the same.
    let instrument = Instrument {
        lifetime: 8,
        ..instrument
    };
    Some(Drum { instrument, pitch })
}
