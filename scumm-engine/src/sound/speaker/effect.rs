//! An instrument's effect as it runs: a number that ramps from goal to goal.

use crate::resources::sound::instrument::{Amount, Effect};

/// The factor that leaves a number as it is.
const WHOLE: i32 = 31;
/// The goal that is the starting value.
const NO_OFFSET: i32 = 31;
/// How many steps a stage lasts, by its time.
const STAGE_STEPS: [i32; 32] = [
    1, 2, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 21, 24, 30, 36, 50, 64, 82, 100, 136, 160, 192,
    240, 276, 340, 460, 600, 860, 1200, 1600,
];

/// Multiplies by a fraction, as the driver does all over: 0 gives nothing, and 31 the whole. The
/// fraction is one 32nd more for a value of up to six bits than for a larger one, which is a quirk
/// that decides how far a slide of pitch goes.
pub(super) fn scale(value: i32, factor: i32) -> i32 {
    match (value, factor) {
        (_, WHOLE) => value,
        (-63..=63, _) => value * (factor + factor.signum()) / (WHOLE + 1),
        _ => ((value + 1) * factor).div_euclid(WHOLE + 1),
    }
}

/// A lifetime in steps of the effects' clock, unless it is unlimited. Its unit is 3.7 steps.
pub(super) fn lifetime_ticks(lifetime: u8) -> Option<u32> {
    (lifetime != 0).then(|| (u32::from(lifetime) * 63).div_ceil(17))
}

/// The driver's own random numbers, so that listening cannot disturb the game's. They come from an
/// 8-bit linear-feedback shift register, which visits every value but zero.
pub(super) struct Dice(u8);

impl Default for Dice {
    fn default() -> Self {
        Dice(1)
    }
}

impl Dice {
    const TAPS: u8 = 0b1011_1000;

    /// A value as it is, or a random share of it if the amount asks for that.
    fn share(&mut self, value: i32, amount: Amount) -> i32 {
        if !amount.is_random {
            return value;
        }
        let feedback = (self.0 & 1) * Self::TAPS;
        self.0 = self.0 >> 1 ^ feedback;
        (value * i32::from(self.0)) >> 8
    }
}

/// What one step of an effect comes to.
#[derive(Default)]
pub(super) struct Step {
    /// How far the target is from its starting value, if that has changed.
    pub(super) offset: Option<i32>,
    pub(super) strikes_again: bool,
    pub(super) is_last: bool,
}

pub(super) struct Ramp {
    pub(super) effect: Effect,
    /// The target's value when the note began, and the highest that it can have.
    pub(super) start: i32,
    highest: i32,
    /// The factors on its offset and on its times.
    pub(super) depth: i32,
    pub(super) time_scale: i32,
    ticks_left: Option<u32>,
    /// The offset that the target was given last.
    offset: i32,

    stage: usize,
    /// The stage's line goes from one offset to another, in so many steps.
    from: i32,
    to: i32,
    steps: i32,
    steps_done: i32,
}

impl Ramp {
    pub(super) fn new(
        effect: Effect,
        start: i32,
        highest: i32,
        wheel: u8,
        dice: &mut Dice,
    ) -> Self {
        let mut ramp = Ramp {
            effect,
            start,
            highest,
            depth: WHOLE,
            time_scale: WHOLE,
            ticks_left: lifetime_ticks(effect.lifetime),
            offset: 0,
            stage: 0,
            from: 0,
            to: 0,
            steps: 1,
            steps_done: 0,
        };
        ramp.turn_wheel(wheel);
        ramp.begin_stage(0, dice);
        ramp
    }

    pub(super) fn turn_wheel(&mut self, wheel: u8) {
        if self.effect.follows_wheel {
            self.depth = i32::from(wheel / 4);
        }
    }

    fn begin_stage(&mut self, number: usize, dice: &mut Dice) {
        let stage = self.effect.stages[number];
        let time = scale(stage.time.value.into(), self.time_scale).clamp(0, WHOLE);
        self.stage = number;
        self.steps = dice.share(STAGE_STEPS[time as usize], stage.time).max(1);
        self.steps_done = 0;

        self.from = self.to;
        if let Some(goal) = stage.goal {
            let offset = scale(self.highest, i32::from(goal.value) - NO_OFFSET);
            let offset = dice.share(offset, goal);
            self.to = offset.clamp(-self.start, self.highest - self.start);
        }
    }

    pub(super) fn step(&mut self, dice: &mut Dice) -> Step {
        let mut step = Step::default();
        self.ticks_left = self.ticks_left.map(|ticks| ticks - 1);
        if self.ticks_left == Some(0) {
            step.is_last = true;
            return step;
        }

        self.steps_done += 1;
        let on_line = self.from + (self.to - self.from) * self.steps_done / self.steps;
        let offset = scale(on_line, self.depth);
        if offset != self.offset {
            self.offset = offset;
            step.offset = Some(offset);
        }

        if self.steps_done < self.steps {
            return step;
        }
        if self.stage + 1 < self.effect.stages.len() {
            self.begin_stage(self.stage + 1, dice);
        } else if self.effect.loops {
            self.begin_stage(0, dice);
            step.strikes_again = self.effect.strikes_again;
        } else {
            step.is_last = true;
        }
        step
    }
}
