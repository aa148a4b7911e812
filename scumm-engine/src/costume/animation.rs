//! Where each limb of an actor is in its commands, and how it moves on.

use serde::{Deserialize, Serialize};

use super::format::{Costume, LIMBS, Track};
use crate::geometry::direction;

/// Commands below these name a cel.
mod command {
    /// The eight commands from here ask for the actor's sounds.
    pub(crate) const FIRST_SOUND: u8 = 0x71;
    pub(crate) const LAST_SOUND: u8 = 0x78;
    /// As the first command of a track: hides the limb, or shows it again, where it is.
    pub(crate) const HIDE: u8 = 0x79;
    pub(crate) const SHOW: u8 = 0x7A;
    /// Draws nothing for one step.
    pub(crate) const BLANK: u8 = 0x7B;
    /// Adds one to a counter that scripts read, to act in time with the animation.
    pub(crate) const COUNT: u8 = 0x7C;
}

/// A track is at most this long, so a limb that passes more cues in one step is going in circles.
const LONGEST_TRACK: usize = 128;

/// West, east, south or north. Each frame has an animation for each side, in that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Side(u16);

impl Side {
    pub(crate) const WEST: Self = Self(0);

    pub(crate) fn facing(degrees: i32) -> Self {
        Self(direction::to_code(degrees) as u16)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Limb {
    /// The command that it is at, unless it has been taken away.
    at: Option<u16>,
    first: u16,
    last: u16,
    once: bool,
    hidden: bool,
    /// The animation that set it going, which is needed again when the actor turns.
    animation: Option<u16>,
}

/// The state of an actor's limbs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Limbs([Limb; LIMBS]);

/// What a limb passes on its way to its next cel.
#[derive(Clone, Copy)]
pub(super) enum Cue {
    Count,
    /// One of the actor's sounds.
    Sound(usize),
}

impl Limbs {
    /// Starts a frame's animation on the limbs that it names.
    pub(crate) fn start(&mut self, costume: &Costume, frame: u8, side: Side) {
        self.apply(costume, u16::from(frame) * 4 + side.0, |_| true);
    }

    /// Starts each limb's own frame again, as seen from another side.
    pub(crate) fn turn(&mut self, costume: &Costume, side: Side) {
        for limb in 0..LIMBS {
            if let Some(animation) = self.0[limb]
                .animation
                .filter(|animation| animation & 3 != side.0)
            {
                self.apply(costume, animation & !3 | side.0, |other| other == limb);
            }
        }
    }

    fn apply(&mut self, costume: &Costume, number: u16, wanted: impl Fn(usize) -> bool) {
        let animation = Some(number);
        for (index, track) in costume.tracks(number).filter(|&(index, _)| wanted(index)) {
            let limb = &mut self.0[index];
            match track {
                Track::Remove => {
                    *limb = Limb {
                        at: None,
                        animation,
                        ..*limb
                    }
                }
                Track::Play { first, last, once } => match costume.command(first) {
                    Some(command::HIDE) => limb.hidden = true,
                    Some(command::SHOW) => limb.hidden = false,
                    _ => {
                        *limb = Limb {
                            at: Some(first),
                            first,
                            last,
                            once,
                            animation,
                            ..*limb
                        }
                    }
                },
            }
        }
    }

    /// Moves every limb to its next cel, and returns whether any looks different. With one sound
    /// to an actor, only the last sound command is a cue.
    pub(crate) fn step(
        &mut self,
        costume: &Costume,
        many_sounds: bool,
        mut on_cue: impl FnMut(Cue),
    ) -> bool {
        let cue = |at| match costume.command(at)? {
            command::COUNT => Some(Cue::Count),
            sound @ command::FIRST_SOUND..=command::LAST_SOUND if many_sounds => {
                Some(Cue::Sound((sound - command::FIRST_SOUND).into()))
            }
            command::LAST_SOUND => Some(Cue::Sound(0)),
            _ => None,
        };
        let mut changed = false;
        for limb in &mut self.0 {
            let Some(before) = limb.at else { continue };
            let mut at = before;
            for _ in 0..LONGEST_TRACK {
                at = limb.after(at);
                let Some(cue) = cue(at) else { break };
                on_cue(cue);
                if limb.first == limb.last {
                    break;
                }
            }
            limb.at = Some(at);
            changed |= cel_at(costume, at) != cel_at(costume, before);
        }
        changed
    }

    /// Each limb that shows, from the back, with the number of its cel.
    pub(crate) fn cels(&self, costume: &Costume) -> impl Iterator<Item = (usize, u8)> {
        let showing = self.0.iter().enumerate().filter(|(_, limb)| !limb.hidden);
        showing
            .filter_map(|(index, limb)| Some((index, cel_at(costume, limb.at?)?)))
            .filter(|&(_, cel)| cel != command::BLANK)
    }
}

impl Limb {
    fn after(&self, at: u16) -> u16 {
        match self.once {
            _ if at < self.last => at + 1,
            true => at,
            false => self.first,
        }
    }
}

fn cel_at(costume: &Costume, at: u16) -> Option<u8> {
    costume.command(at).map(|command| command & 0x7F)
}
