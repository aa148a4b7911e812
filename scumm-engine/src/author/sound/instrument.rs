//! An AdLib instrument: the lines that describe one, and the 30 bytes that the driver takes.

use vm_core::source::Scanner;

use super::{Game, Result, byte, choice, expect_word};

/// An instrument as the driver takes it.
pub(super) type Patch = [u8; 30];

/// The words that begin the lines of an instrument.
pub(super) const FIELDS: [&str; 6] = [
    "modulator",
    "carrier",
    "feedback",
    "additive",
    "lifetime",
    "effect",
];

const WAVES: [(&str, u8); 4] = [("sine", 0), ("half", 1), ("folded", 2), ("quarter", 3)];
/// What an effect can change, in the order of the driver's numbers.
const TARGETS: [(&str, u8); 15] = [
    ("pitch", 0),
    ("fine_pitch", 1),
    ("feedback", 2),
    ("carrier_level", 3),
    ("carrier_multiple", 4),
    ("carrier_attack", 5),
    ("carrier_release", 6),
    ("carrier_wave", 7),
    ("modulator_level", 8),
    ("modulator_multiple", 9),
    ("modulator_attack", 10),
    ("modulator_release", 11),
    ("modulator_wave", 12),
    ("other_depth", 13),
    ("other_time", 14),
];
/// The lengths that a stage of an effect can have, in ticks of the effects' clock.
const STAGE_TICKS: [i32; 32] = [
    1, 2, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 21, 24, 30, 36, 50, 64, 82, 100, 136, 160, 192,
    240, 276, 340, 460, 600, 860, 1200, 1600,
];
const TICK_MICROS: i32 = 19_417;
/// The unit of a note's or an effect's lifetime.
const LIFETIME_MILLIS: i32 = 72;

#[derive(Clone)]
pub(super) struct Instrument {
    modulator: Operator,
    carrier: Operator,
    feedback: u8,
    /// Both operators are heard, and neither bends the other.
    additive: bool,
    effects: Vec<Effect>,
    lifetime: u8,
}

/// One of a voice's two oscillators. In every field, more means louder or faster.
#[derive(Clone, Copy, Default)]
struct Operator {
    multiple: u8,
    level: u8,
    /// How much a note's velocity adds to the level.
    touch: u8,
    /// How much quieter high notes are.
    taper: u8,
    attack: u8,
    decay: u8,
    sustain: u8,
    release: u8,
    wave: u8,
    tremolo: bool,
    vibrato: bool,
    /// The note stays at its sustain level for as long as it is held.
    held: bool,
    /// High notes go through their envelope faster.
    brisk: bool,
}

/// A ramp on one of a voice's settings: two slopes, a pause, and a third slope.
#[derive(Clone, Copy, Default)]
struct Effect {
    flags: u8,
    lifetime: u8,
    slopes: [Slope; 3],
    pause: u8,
}

#[derive(Clone, Copy, Default)]
struct Slope {
    /// An index of [`STAGE_TICKS`].
    time: u8,
    goal: u8,
}

impl Instrument {
    /// A plain sine wave, which the instrument's lines then change.
    pub(super) fn new() -> Self {
        let silent = Operator {
            // The driver tunes the chip an octave low.
            multiple: 2,
            attack: 15,
            sustain: 15,
            release: 8,
            ..Operator::default()
        };
        Self {
            modulator: silent,
            carrier: Operator {
                level: 32,
                touch: 15,
                ..silent
            },
            feedback: 0,
            additive: false,
            effects: Vec::new(),
            lifetime: 0,
        }
    }

    /// Reads the rest of a line that began with one of [`FIELDS`].
    pub(super) fn set(&mut self, field: &str, line: &mut Scanner, game: &dyn Game) -> Result<()> {
        match field {
            "modulator" => self.modulator.set(line, game)?,
            "carrier" => self.carrier.set(line, game)?,
            "feedback" => self.feedback = byte(game, line, "the feedback", 0..=7)?,
            "additive" => self.additive = true,
            "lifetime" => self.lifetime = lifetime(line, game)?,
            _ => {
                let start = line.here();
                self.effects.push(Effect::read(line, game)?);
                if self.effects.len() > 2 {
                    let problem = "an instrument has at most two effects";
                    return Err(line.error(line.since(start), problem));
                }
            }
        }
        Ok(())
    }

    pub(super) fn patch(&self) -> Patch {
        let effect = |index: usize| self.effects.get(index).copied().unwrap_or_default().bytes();
        let mut patch = [0; 30];
        patch[..5].copy_from_slice(&self.modulator.bytes());
        patch[5..10].copy_from_slice(&self.carrier.bytes());
        patch[10] = self.feedback << 1 | u8::from(self.additive);
        patch[11..20].copy_from_slice(&effect(0));
        patch[20..29].copy_from_slice(&effect(1));
        patch[29] = self.lifetime;
        patch
    }
}

impl Operator {
    fn set(&mut self, line: &mut Scanner, game: &dyn Game) -> Result<()> {
        loop {
            let (name, span) = line.word("a setting, such as `level 40`")?;
            let mut up_to = |most| byte(game, line, &format!("`{name}`"), 0..=most);
            match name {
                "multiple" => self.multiple = up_to(15)?,
                "level" => self.level = up_to(63)?,
                "touch" => self.touch = up_to(31)?,
                "taper" => self.taper = up_to(3)?,
                "attack" => self.attack = up_to(15)?,
                "decay" => self.decay = up_to(15)?,
                "sustain" => self.sustain = up_to(15)?,
                "release" => self.release = up_to(15)?,
                "wave" => self.wave = choice(line, "a wave", &WAVES)?,
                "tremolo" => self.tremolo = true,
                "vibrato" => self.vibrato = true,
                "held" => self.held = true,
                "brisk" => self.brisk = true,
                _ => {
                    let problem = format!(
                        "an operator has no `{name}`; it has multiple, level, touch, taper, \
                         attack, decay, sustain, release, wave, tremolo, vibrato, held and brisk"
                    );
                    return Err(line.error(span, problem));
                }
            }
            if !line.eat(",") {
                return Ok(());
            }
        }
    }

    /// What goes into the chip's registers `20`, `40`, `60`, `80` and `E0`. The driver inverts the
    /// level and the envelope on the way, and the chip's own level and sustain count downwards.
    fn bytes(&self) -> [u8; 5] {
        let switches = u8::from(self.tremolo) << 7
            | u8::from(self.vibrato) << 6
            | u8::from(self.held) << 5
            | u8::from(self.brisk) << 4;
        // The chip has the two middle steps in the other order.
        let taper = [0, 2, 1, 3][usize::from(self.taper)];
        [
            switches | self.multiple,
            taper << 6 | self.level,
            !(self.attack << 4 | self.decay),
            self.sustain << 4 | (15 - self.release),
            self.touch << 2 | self.wave,
        ]
    }
}

impl Effect {
    const ON: u8 = 0x80;
    const BY_WHEEL: u8 = 0x40;
    const LOOP: u8 = 0x20;
    const RESTRIKE: u8 = 0x10;
    /// The goal that is the setting's own value.
    const UNCHANGED: u8 = 31;
    /// In a time or a goal: take a random share of it.
    const RANDOM: u8 = 0x80;

    fn read(line: &mut Scanner, game: &dyn Game) -> Result<Self> {
        let mut effect = Effect {
            flags: Self::ON | choice(line, "what the effect changes", &TARGETS)?,
            ..Effect::default()
        };
        // A slope that is not written stays where the last one ended, as briefly as it can.
        let stay_at = |goal| Slope { time: 0, goal };
        effect.slopes.fill(stay_at(Self::UNCHANGED));

        let mut next = 0;
        while line.eat(",") {
            let (name, span) = line.word("a stage, such as `to 8 in 100 ms`")?;
            match name {
                "to" if next < 3 => {
                    let slope = Slope::read(line, game)?;
                    effect.slopes[next..].fill(stay_at(slope.goal));
                    effect.slopes[next] = slope;
                    next += 1;
                }
                "hold" if next < 3 => {
                    effect.pause = stage_time(line, game)?;
                    next = 2;
                }
                "to" | "hold" => {
                    let problem = "an effect has at most two slopes, a hold, and one more slope";
                    return Err(line.error(span, problem));
                }
                "loop" => effect.flags |= Self::LOOP,
                "restrike" => effect.flags |= Self::LOOP | Self::RESTRIKE,
                "wheel" => effect.flags |= Self::BY_WHEEL,
                "lifetime" => effect.lifetime = lifetime(line, game)?,
                _ => {
                    let problem = format!(
                        "an effect has no `{name}`; it has to, hold, loop, restrike, wheel and \
                         lifetime"
                    );
                    return Err(line.error(span, problem));
                }
            }
        }
        Ok(effect)
    }

    fn bytes(&self) -> [u8; 9] {
        let [first, second, last] = self.slopes;
        [
            self.flags,
            self.lifetime,
            first.time,
            first.goal,
            second.time,
            second.goal,
            self.pause,
            last.time,
            last.goal,
        ]
    }
}

impl Slope {
    /// `GOAL in TIME`
    fn read(line: &mut Scanner, game: &dyn Game) -> Result<Self> {
        let random = random_flag(line);
        let change = game.number(line, "an effect's goal", -31..=31)?;
        expect_word(line, "in")?;
        Ok(Slope {
            goal: random | (i32::from(Effect::UNCHANGED) + change) as u8,
            time: stage_time(line, game)?,
        })
    }
}

fn random_flag(line: &mut Scanner) -> u8 {
    if line.eat_word("random") {
        Effect::RANDOM
    } else {
        0
    }
}

/// The nearest length that a stage can have.
fn stage_time(line: &mut Scanner, game: &dyn Game) -> Result<u8> {
    let random = random_flag(line);
    let micros = 1000 * millis(line, game, 31_000)?;
    let error = |index: &usize| (STAGE_TICKS[*index] * TICK_MICROS).abs_diff(micros);
    let nearest = (0..STAGE_TICKS.len()).min_by_key(error).unwrap_or(0);
    Ok(random | nearest as u8)
}

/// The nearest lifetime but 0, which is for ever.
fn lifetime(line: &mut Scanner, game: &dyn Game) -> Result<u8> {
    let millis = millis(line, game, 255 * LIFETIME_MILLIS)?;
    Ok(((millis + LIFETIME_MILLIS / 2) / LIFETIME_MILLIS).max(1) as u8)
}

fn millis(line: &mut Scanner, game: &dyn Game, most: i32) -> Result<i32> {
    let millis = game.number(line, "a time, such as `100 ms`", 0..=most)?;
    expect_word(line, "ms")?;
    Ok(millis)
}
