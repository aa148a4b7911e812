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

/// The bits of a command that name its cel.
const CEL_BITS: u8 = 0x7F;
/// How many sides an actor can be seen from.
pub(super) const SIDES: u16 = 4;

/// West, east, south or north. A costume stores each animation once for each side, in that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Side(u16);

impl Side {
    pub(super) const WEST: Self = Self(0);
    pub(super) const ALL: [Self; SIDES as usize] = [Self(0), Self(1), Self(2), Self(3)];

    pub(super) fn facing(degrees: i32) -> Self {
        Self(direction::to_code(degrees) as u16)
    }

    /// The number under which a costume stores an animation as seen from this side.
    pub(super) fn of(self, animation: u16) -> u16 {
        animation * SIDES + self.0
    }
}

/// A limb's place in the costume's list of commands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Limb {
    /// The command that it is at, unless it has been taken away.
    at: Option<u16>,
    /// The stretch of commands that it plays.
    first: u16,
    last: u16,
    /// Whether it stays on the last command, instead of going round again.
    once: bool,
    hidden: bool,
    /// The stored animation that set it going, which is needed again when the actor turns.
    animation: Option<u16>,
}

/// The state of an actor's limbs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Limbs([Limb; LIMBS]);

/// What a limb passes on its way to its next cel.
#[derive(Clone, Copy)]
pub(super) enum Cue {
    /// Adds one to the counter that scripts read.
    Count,
    /// One of the actor's sounds.
    Sound(usize),
}

impl Limbs {
    /// Starts an animation on the limbs that it names.
    pub(super) fn start(&mut self, costume: &Costume, animation: u8, side: Side) {
        let stored = side.of(animation.into());
        for (index, track) in costume.tracks(stored) {
            self.0[index].follow(track, stored, costume);
        }
    }

    /// Starts each limb's own animation again, as seen from another side.
    pub(super) fn turn(&mut self, costume: &Costume, side: Side) {
        for (index, limb) in self.0.iter_mut().enumerate() {
            let Some(before) = limb.animation else {
                continue;
            };
            let stored = side.of(before / SIDES);
            if stored != before
                && let Some((_, track)) = costume.tracks(stored).find(|&(limb, _)| limb == index)
            {
                limb.follow(track, stored, costume);
            }
        }
    }

    /// Moves every limb to its next cel, and returns whether any looks different.
    pub(super) fn step(
        &mut self,
        costume: &Costume,
        many_sounds: bool,
        mut on_cue: impl FnMut(Cue),
    ) -> bool {
        let mut changed = false;
        for limb in &mut self.0 {
            let Some(before) = limb.at else { continue };
            let mut at = before;
            for _ in 0..LONGEST_TRACK {
                at = limb.after(at);
                let Some(cue) = cue_at(costume, at, many_sounds) else {
                    break;
                };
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
    pub(super) fn cels(&self, costume: &Costume) -> impl Iterator<Item = (usize, u8)> {
        self.0.iter().enumerate().filter_map(|(index, limb)| {
            let cel = cel_at(costume, limb.at?)?;
            (!limb.hidden && cel != command::BLANK).then_some((index, cel))
        })
    }
}

impl Limb {
    /// Does what a stored animation's track says.
    fn follow(&mut self, track: Track, animation: u16, costume: &Costume) {
        let Track::Play { first, last, once } = track else {
            self.at = None;
            self.animation = Some(animation);
            return;
        };
        match costume.command(first) {
            Some(command::HIDE) => self.hidden = true,
            Some(command::SHOW) => self.hidden = false,
            _ => {
                self.at = Some(first);
                self.first = first;
                self.last = last;
                self.once = once;
                self.animation = Some(animation);
            }
        }
    }

    /// The command that comes after the one at `at`.
    fn after(&self, at: u16) -> u16 {
        if at < self.last {
            at + 1
        } else if self.once {
            at
        } else {
            self.first
        }
    }
}

/// The cue that a command is, if it is one. With one sound to an actor, only the last sound command
/// is a cue.
fn cue_at(costume: &Costume, at: u16, many_sounds: bool) -> Option<Cue> {
    match costume.command(at)? {
        command::COUNT => Some(Cue::Count),
        sound @ command::FIRST_SOUND..=command::LAST_SOUND if many_sounds => {
            Some(Cue::Sound((sound - command::FIRST_SOUND).into()))
        }
        command::LAST_SOUND => Some(Cue::Sound(0)),
        _ => None,
    }
}

/// Whether a command names a cel, and is no cue or other order.
pub(super) fn is_picture(command: u8) -> bool {
    !(command::FIRST_SOUND..=command::COUNT).contains(&command)
}

/// The cel that a command names, if it names one.
pub(super) fn picture_at(costume: &Costume, at: u16) -> Option<u8> {
    cel_at(costume, at).filter(|&command| is_picture(command))
}

fn cel_at(costume: &Costume, at: u16) -> Option<u8> {
    costume.command(at).map(|command| command & CEL_BITS)
}
