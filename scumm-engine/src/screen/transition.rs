//! When the picture fades out and in.
//!
//! The engine stops everything while an effect plays. Here it takes no time at all: the pictures
//! along the way are set aside, for a window to show before the frame's own.

use std::mem;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::Picture;

use super::effect::{CUT, Effect, Host};
use super::palette::Palette;
use super::plane::Plane;
use super::{Screen, picture_of};
use crate::draw_errors::DrawErrors;
use crate::limits::TRANSITIONS;
use crate::random::Random;

/// The effect that does nothing at all.
const NO_EFFECT: u8 = 0;
/// The most pictures that are set aside in one frame: enough for the longest way out and in.
const STILL_LIMIT: usize = 256;

/// The effects that scripts have chosen, and how far the current room has got with them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Transitions {
    /// The effects chosen for the next change of room.
    pub(crate) next_in: u8,
    pub(crate) next_out: u8,
    /// The effect that opens the current room.
    pub(crate) opening: u8,
    /// Whether the room waits to be opened at the end of the frame.
    pub(crate) due: bool,
    /// Whether there is a picture to fade out.
    open: bool,
    /// How many effects have been played in this frame.
    played: u8,
    /// The pictures that they showed.
    #[serde(skip)]
    stills: Vec<Still>,
}

impl Default for Transitions {
    fn default() -> Self {
        Self {
            next_in: NO_EFFECT,
            next_out: NO_EFFECT,
            opening: CUT,
            due: false,
            open: false,
            played: 0,
            stills: Vec::new(),
        }
    }
}

impl Transitions {
    /// Forgets the last frame's effects.
    pub(crate) fn begin_frame(&mut self) {
        self.played = 0;
        self.stills.clear();
    }

    /// The pictures that this frame's effects showed, each with the quarters of a jiffy that it
    /// stayed.
    pub(crate) fn pictures(&self, in_grey: bool) -> impl Iterator<Item = (Picture, u32)> {
        self.stills.iter().map(move |still| {
            let picture = picture_of(&still.plane, &still.palette, in_grey);
            (picture, still.quarters)
        })
    }
}

/// A picture along the way, and the quarters of a jiffy that it stays.
#[derive(Clone, Debug)]
struct Still {
    plane: Plane,
    palette: Arc<Palette>,
    quarters: u32,
}

/// Serves an effect while it plays, and keeps what it shows.
struct Recorder<'a> {
    random: &'a mut Random,
    palette: &'a Arc<Palette>,
    stills: &'a mut Vec<Still>,
    /// Quarters of a jiffy spent so far, if any picture has been held.
    waited: Option<u32>,
}

impl Host for Recorder<'_> {
    fn random(&mut self, most: u32) -> u32 {
        self.random.up_to(most)
    }

    fn hold(&mut self, shown: &Plane, quarters: u32) {
        *self.waited.get_or_insert(0) += quarters;
        if self.stills.len() < STILL_LIMIT {
            self.stills.push(Still {
                plane: shown.clone(),
                palette: self.palette.clone(),
                quarters,
            });
        }
    }
}

/// What it takes to fade the screen. Each fade gives the quarters of a jiffy that the player would
/// have waited, or `None` if it never stopped to show anything.
pub(crate) struct Fader<'a> {
    pub(crate) screen: &'a mut Screen,
    pub(crate) random: &'a mut Random,
    /// The quarters of a jiffy for which a wipe or a slide holds each step.
    pub(crate) delay: u32,
    pub(crate) errors: DrawErrors<'a>,
}

impl Fader<'_> {
    /// Turns the room's part of the screen black, unless it already is.
    pub(crate) fn fade_out(&mut self, effect: u8) -> Option<u32> {
        self.screen.canvas.room_mut().forget_changes();
        let was_open = mem::take(&mut self.screen.transitions.open);
        if !was_open || effect == NO_EFFECT {
            return None;
        }

        self.screen.canvas.room_mut().pixels = Plane::default();
        let waited = self.play(effect);
        if effect == CUT {
            self.screen.canvas.show_room();
        }
        waited
    }

    /// Brings in the room as it has been drawn.
    pub(crate) fn fade_in(&mut self, effect: u8) -> Option<u32> {
        self.screen.show_palette();
        self.screen.transitions.open = true;
        if effect == NO_EFFECT {
            return None;
        }
        self.play(effect)
    }

    fn play(&mut self, number: u8) -> Option<u32> {
        let transitions = &mut self.screen.transitions;
        transitions.played = transitions.played.saturating_add(1);
        if transitions.played > TRANSITIONS {
            self.errors.report(
                "too many transitions",
                format_args!("more than {TRANSITIONS} in one frame"),
            );
            return None;
        }
        let Some(effect) = Effect::numbered(number) else {
            self.errors.report(
                "unknown transition",
                format_args!("there is no effect {number}"),
            );
            return None;
        };

        let mut recorder = Recorder {
            random: self.random,
            palette: &self.screen.shown_palette,
            stills: &mut transitions.stills,
            waited: None,
        };
        effect.play(&mut self.screen.canvas, self.delay, &mut recorder);
        recorder.waited
    }
}
