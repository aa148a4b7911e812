//! Costumes: what actors look like, and how they move their limbs.
//!
//! Scripts watch this closely. They wait for an animation to end, count its cues, and ask who is
//! under the mouse, so a run with no screen must still lay out every cel.

mod animation;
mod cel;
mod draw;
mod format;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::Engine;
use crate::actors::ActorId;
use crate::container::Kind;
use crate::resources::Resources;
use animation::{Cue, Limbs, Side};
use format::Costume;

/// In an actor's palette: use the costume's own colour.
const OWN_COLOR: u8 = 255;
/// Frames from this number up stand for the five that an actor has been given, in their order below.
const FIRST_ROLE: i32 = 0x38;

/// An actor's costume as it moves. A *frame* is a whole animation, such as walking.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Puppet {
    /// Whether it looks different from when it was last drawn. v6 scripts wait on this.
    pub needs_redraw: bool,
    /// The frame that was started last.
    pub frame: u8,
    /// The frame that a new costume starts with.
    pub init_frame: u8,
    /// The frame for walking.
    pub walk_frame: u8,
    /// The frame for standing.
    pub stand_frame: u8,
    /// The frame that starts the mouth.
    pub talk_start_frame: u8,
    /// The frame that stops it.
    pub talk_stop_frame: u8,
    /// With bit 5 set, the whole actor is a shadow.
    pub shadow_mode: u8,
    /// How many counting cues have passed since the last frame was started.
    pub counter: u16,
    /// Numbers that scripts keep with the actor.
    variables: [i16; 27],
    limbs: Limbs,
    /// Frames of the game to each step of the limbs, and how many of them have passed.
    period: u8,
    progress: u8,
    /// The palette entry for each of the costume's colours, or [`OWN_COLOR`].
    palette: [u8; 32],
    sound_cued: bool,
    /// Whether it must be wiped off the screen even though it will not be drawn.
    needs_wipe: bool,
    /// The rows of the room's band that it last covered.
    rows: Option<(i32, i32)>,
}

impl Default for Puppet {
    fn default() -> Self {
        Puppet {
            needs_redraw: false,
            frame: 0,
            init_frame: 1,
            walk_frame: 2,
            stand_frame: 3,
            talk_start_frame: 4,
            talk_stop_frame: 5,
            shadow_mode: 0,
            counter: 0,
            variables: [0; 27],
            limbs: Limbs::default(),
            period: 0,
            progress: 0,
            palette: [0; 32],
            sound_cued: false,
            needs_wipe: false,
            rows: None,
        }
    }
}

impl Puppet {
    /// Goes back to the usual frames for starting, walking, standing and talking.
    pub fn reset_frames(&mut self) {
        [
            self.init_frame,
            self.walk_frame,
            self.stand_frame,
            self.talk_start_frame,
            self.talk_stop_frame,
        ] = Puppet::default().roles();
    }

    fn roles(&self) -> [u8; 5] {
        [
            self.init_frame,
            self.walk_frame,
            self.stand_frame,
            self.talk_start_frame,
            self.talk_stop_frame,
        ]
    }

    pub(crate) fn reset_settings(&mut self, restart_progress: bool) {
        self.reset_frames();
        (self.shadow_mode, self.period) = (0, 0);
        if restart_progress {
            self.progress = 0;
        }
    }

    pub(crate) fn change_costume(&mut self) {
        self.limbs = Limbs::default();
        self.palette.fill(OWN_COLOR);
    }

    pub(crate) fn hide(&mut self) {
        (self.sound_cued, self.needs_redraw, self.needs_wipe) = (false, false, true);
    }

    pub(crate) fn forget_sound_cue(&mut self) {
        self.sound_cued = false;
    }

    pub(crate) fn take_sound_cue(&mut self) -> bool {
        std::mem::take(&mut self.sound_cued)
    }

    /// Makes the limbs step once in this many frames.
    pub fn set_speed(&mut self, period: u8) {
        (self.period, self.progress) = (period, 0);
    }

    /// Draws one of the costume's colours with another palette entry.
    pub fn set_color(&mut self, color: i32, entry: u8) -> Result<(), Fault> {
        let slot = self.palette.get_mut(color as usize);
        *slot.ok_or_else(|| fault!("a costume has no colour {color}: they run from 0 to 31"))? =
            entry;
        self.needs_redraw = true;
        Ok(())
    }

    /// One of the 27 numbers that scripts keep with the actor.
    pub fn variable(&mut self, index: i32) -> Result<&mut i16, Fault> {
        let variable = self.variables.get_mut(index as usize);
        variable.ok_or_else(|| fault!("an actor has no variable {index}: they run from 0 to 26"))
    }
}

fn costume(data: &Resources, prefix: usize, number: u16) -> Option<Costume<'_>> {
    Costume::new(data.container.resource(Kind::Costume, number)?, prefix)
}

impl Engine {
    /// Does something with an actor's costume, if it wears one that the game has.
    fn with_costume(&mut self, id: ActorId, action: impl FnOnce(&mut Engine, &Costume)) {
        let number = self.actors[id].costume;
        if number == 0 {
            return;
        }
        let data = self.data.clone();
        match costume(&data, self.traits().costume_prefix, number) {
            Some(costume) => action(self, &costume),
            None => self.cannot_draw(
                "missing costume",
                format_args!("costume {number} is absent or damaged"),
            ),
        }
    }

    /// Starts a frame of an actor's costume, if the actor is in the room.
    pub(crate) fn start_animation(&mut self, id: ActorId, frame: i32) {
        if !self.is_here(id) {
            return;
        }
        self.with_costume(id, |engine, costume| {
            let actor = &mut engine.actors[id];
            let puppet = &mut actor.puppet;
            let frame = puppet
                .roles()
                .get(frame.wrapping_sub(FIRST_ROLE) as usize)
                .map_or(frame, |&role| role.into());
            (
                puppet.frame,
                puppet.progress,
                puppet.counter,
                puppet.needs_redraw,
            ) = (frame as u8, 0, 0, true);
            if frame == i32::from(puppet.init_frame) {
                puppet.limbs = Limbs::default();
            }
            if let Ok(frame) = frame.try_into() {
                puppet
                    .limbs
                    .start(costume, frame, Side::facing(actor.facing));
            }
        });
    }

    /// Shows an actor from the side that it has just turned to.
    pub(crate) fn turn_costume(&mut self, id: ActorId) {
        if self.is_here(id) {
            self.with_costume(id, |engine, costume| {
                let actor = &mut engine.actors[id];
                actor.puppet.limbs.turn(costume, Side::facing(actor.facing));
                actor.puppet.needs_redraw = true;
            });
        }
    }

    /// Moves an actor's limbs on by one frame of the game.
    fn animate(&mut self, id: ActorId, costume: &Costume) {
        let many_sounds = !self.traits().actor_sounds_end_the_frame;
        let actor = &mut self.actors[id];
        let puppet = &mut actor.puppet;
        puppet.progress = puppet.progress.wrapping_add(1);
        if puppet.progress < puppet.period {
            return;
        }
        puppet.progress = 0;
        puppet.needs_redraw |= puppet.limbs.step(costume, many_sounds, |cue| match cue {
            Cue::Count => puppet.counter = puppet.counter.wrapping_add(1),
            Cue::Sound(index) if many_sounds => self.sound.cue(actor.sounds[index]),
            Cue::Sound(_) => puppet.sound_cued = true,
        });
    }
}
