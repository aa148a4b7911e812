//! Costumes: what actors look like, and how they move their limbs.
//!
//! Scripts watch this closely. They wait for an animation to end, count its cues, and ask who is
//! under the mouse, so a run with no screen must still lay out every cel.

mod animation;
mod cel;
mod draw;
mod figures;
mod format;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::screen::RowSpan;
use animation::{Cue, Limbs, Side};
pub(crate) use draw::Placement;
pub(crate) use figures::{Figure, Parts};
pub(crate) use format::Costume;

/// The most colours that a costume has.
const COLORS: usize = 32;
/// In an actor's palette, this says to use the costume's own colour.
const OWN_COLOR: u8 = 255;
/// How many numbers scripts can keep with an actor.
const VARIABLES: usize = 27;

/// The animation numbers that stand for whichever an actor has been given for a purpose.
mod alias {
    pub(super) const INIT: i32 = 0x38;
    pub(super) const WALK: i32 = 0x39;
    pub(super) const STAND: i32 = 0x3A;
    pub(super) const TALK_START: i32 = 0x3B;
    pub(super) const TALK_STOP: i32 = 0x3C;
}

/// The state of an actor's costume: which animations it plays, and how far each limb has got.
///
/// SCUMM calls a whole animation, such as walking, a *frame*, and the fields keep that name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Puppet {
    /// Whether it looks different from when it was last drawn. v6 scripts wait on this.
    pub needs_redraw: bool,
    /// The animation that was started last.
    pub frame: u8,
    /// The animation that a new costume starts with.
    pub init_frame: u8,
    /// The animation for walking.
    pub walk_frame: u8,
    /// The animation for standing.
    pub stand_frame: u8,
    /// The animation that starts the mouth.
    pub talk_start_frame: u8,
    /// The animation that stops it.
    pub talk_stop_frame: u8,
    /// With bit 5 set, the whole actor is a shadow.
    pub shadow_mode: u8,
    /// How many counting cues have passed since the last animation was started.
    pub counter: u16,
    /// Numbers that scripts keep with the actor.
    variables: [i16; VARIABLES],
    limbs: Limbs,
    /// How many frames of the game there are to each step of the limbs.
    period: u8,
    /// How many of them have passed.
    progress: u8,
    /// The palette entry for each of the costume's colours, or [`OWN_COLOR`].
    palette: [u8; COLORS],
    /// Whether a limb has asked for the actor's sound, in releases that play it later.
    pub(crate) sound_cued: bool,
    /// Whether it must be wiped off the screen even though it will not be drawn.
    pub(crate) needs_wipe: bool,
    /// The rows of the room's band that it last covered.
    pub(crate) rows: Option<RowSpan>,
}

impl Default for Puppet {
    fn default() -> Self {
        let mut puppet = Puppet {
            needs_redraw: false,
            frame: 0,
            init_frame: 0,
            walk_frame: 0,
            stand_frame: 0,
            talk_start_frame: 0,
            talk_stop_frame: 0,
            shadow_mode: 0,
            counter: 0,
            variables: [0; VARIABLES],
            limbs: Limbs::default(),
            period: 0,
            progress: 0,
            palette: [0; COLORS],
            sound_cued: false,
            needs_wipe: false,
            rows: None,
        };
        puppet.reset_frames();
        puppet
    }
}

impl Puppet {
    /// Goes back to the usual animations for starting, walking, standing and talking.
    pub fn reset_frames(&mut self) {
        self.init_frame = 1;
        self.walk_frame = 2;
        self.stand_frame = 3;
        self.talk_start_frame = 4;
        self.talk_stop_frame = 5;
    }

    /// Undoes what scripts have set, when its actor is reset.
    pub(crate) fn reset_settings(&mut self, restart_progress: bool) {
        self.reset_frames();
        self.shadow_mode = 0;
        self.period = 0;
        if restart_progress {
            self.progress = 0;
        }
    }

    /// Forgets the limbs and colours of the costume that is being taken off.
    pub(crate) fn change_costume(&mut self) {
        self.limbs = Limbs::default();
        self.palette.fill(OWN_COLOR);
    }

    /// Has it wiped off the screen, and not drawn again.
    pub(crate) fn hide(&mut self) {
        self.sound_cued = false;
        self.needs_redraw = false;
        self.needs_wipe = true;
    }

    /// Makes the limbs step once in this many frames of the game.
    pub fn set_speed(&mut self, period: u8) {
        self.period = period;
        self.progress = 0;
    }

    /// Draws one of the costume's colours with another palette entry.
    pub fn set_color(&mut self, color: i32, entry: u8) -> Result<(), Fault> {
        let Some(place) = self.palette.get_mut(color as usize) else {
            let last = COLORS - 1;
            return Err(fault!(
                "a costume has no colour {color}: they run from 0 to {last}"
            ));
        };
        *place = entry;
        self.needs_redraw = true;
        Ok(())
    }

    /// One of the 27 numbers that scripts keep with the actor.
    pub fn variable(&mut self, index: i32) -> Result<&mut i16, Fault> {
        let last = VARIABLES - 1;
        let variable = self.variables.get_mut(index as usize);
        variable
            .ok_or_else(|| fault!("an actor has no variable {index}: they run from 0 to {last}"))
    }

    /// Starts one of a costume's animations, as seen when facing `degrees`.
    pub(crate) fn start(&mut self, costume: &Costume, animation: i32, degrees: i32) {
        let animation = match animation {
            alias::INIT => self.init_frame.into(),
            alias::WALK => self.walk_frame.into(),
            alias::STAND => self.stand_frame.into(),
            alias::TALK_START => self.talk_start_frame.into(),
            alias::TALK_STOP => self.talk_stop_frame.into(),
            number => number,
        };
        self.frame = animation as u8;
        self.progress = 0;
        self.counter = 0;
        self.needs_redraw = true;

        if animation == i32::from(self.init_frame) {
            self.limbs = Limbs::default();
        }
        if let Ok(animation) = u8::try_from(animation) {
            self.limbs.start(costume, animation, Side::facing(degrees));
        }
    }

    /// Shows the same animations from the side that the actor has just turned to.
    pub(crate) fn turn(&mut self, costume: &Costume, degrees: i32) {
        self.limbs.turn(costume, Side::facing(degrees));
        self.needs_redraw = true;
    }

    /// Moves the limbs on by one frame of the game.
    ///
    /// Where an actor has `many_sounds`, `play` is given the index of each that is cued. Otherwise
    /// the cue is only noted.
    pub(crate) fn advance(
        &mut self,
        costume: &Costume,
        many_sounds: bool,
        mut play: impl FnMut(usize),
    ) {
        self.progress = self.progress.wrapping_add(1);
        if self.progress < self.period {
            return;
        }
        self.progress = 0;

        let changed = self.limbs.step(costume, many_sounds, |cue| match cue {
            Cue::Count => self.counter = self.counter.wrapping_add(1),
            Cue::Sound(index) if many_sounds => play(index),
            Cue::Sound(_) => self.sound_cued = true,
        });
        self.needs_redraw |= changed;
    }
}
