//! Fades: a piece's volume, speed or pitch slides in a straight line, a step every hundredth of a
//! second.

use serde::{Deserialize, Serialize};

use super::player::Player;
use crate::resources::sound::message::Transpose;
use crate::resources::sound::midi::FULL_VOLUME;

/// A slide of pitch is counted in hundredths of a semitone.
const CENTS: i16 = 100;

#[derive(Clone, Copy)]
pub(super) enum Fadable {
    Volume,
    Speed,
    Pitch,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Fade {
    from: i16,
    to: i16,
    #[serde(alias = "ticks")]
    steps: u32,
    done: u32,
}

/// The two fades that every iMUSE has. In a save they are a pair.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(from = "[Option<Fade>; 2]", into = "[Option<Fade>; 2]")]
pub(super) struct Fades {
    volume: Option<Fade>,
    speed: Option<Fade>,
}

impl From<[Option<Fade>; 2]> for Fades {
    fn from([volume, speed]: [Option<Fade>; 2]) -> Self {
        Fades { volume, speed }
    }
}

impl From<Fades> for [Option<Fade>; 2] {
    fn from(fades: Fades) -> Self {
        [fades.volume, fades.speed]
    }
}

/// Takes a fade one step on, and gives its value. The last step ends it.
fn step(slot: &mut Option<Fade>) -> Option<i16> {
    let fade = slot.as_mut()?;
    fade.done = fade.done.saturating_add(1);

    let distance = i64::from(fade.to) - i64::from(fade.from);
    let covered = distance * i64::from(fade.done) / i64::from(fade.steps.max(1));
    let value = i64::from(fade.from) + covered;
    if fade.done >= fade.steps {
        *slot = None;
    }
    Some(value as i16)
}

impl Player {
    /// Starts a fade. One that replaces another starts from the other's goal.
    pub(super) fn fade(&mut self, what: Fadable, to: i16, hundredths: i32) {
        let (slot, current) = match what {
            // This mutes the piece without ending it.
            Fadable::Volume if to == 0 && hundredths == 0 => {
                self.settings.volume = 0;
                return;
            }
            Fadable::Volume => (&mut self.fades.volume, self.settings.volume.into()),
            Fadable::Speed => (&mut self.fades.speed, self.settings.speed.into()),
            Fadable::Pitch => (
                &mut self.pitch_fade,
                i16::from(self.settings.transposition) * CENTS,
            ),
        };
        *slot = Some(Fade {
            from: slot.map_or(current, |old| old.to),
            to,
            steps: hundredths.max(1).unsigned_abs(),
            done: 0,
        });
    }

    pub(super) fn cancel_fades(&mut self) {
        self.fades = Fades::default();
        self.pitch_fade = None;
    }

    /// A piece that is fading to silence already counts as stopped.
    pub(super) fn is_fading_out(&self) -> bool {
        self.fades.volume.is_some_and(|fade| fade.to == 0)
    }

    /// Takes each fade one step on, and says whether the piece has faded out, which ends it.
    pub(super) fn step_fades(&mut self) -> bool {
        let is_fading_out = self.is_fading_out();
        if let Some(volume) = step(&mut self.fades.volume) {
            self.settings.volume = (volume as u8).min(FULL_VOLUME);
            self.is_volume_set = true;
        }
        if let Some(speed) = step(&mut self.fades.speed) {
            self.settings.speed = speed as u8;
        }
        if let Some(cents) = step(&mut self.pitch_fade) {
            let limit = Transpose::LIMIT as i16;
            self.settings.transposition = (cents / CENTS).clamp(-limit, limit) as i8;
            self.settings.detuning = (cents % CENTS) as i8;
        }
        is_fading_out && self.settings.volume == 0
    }
}
