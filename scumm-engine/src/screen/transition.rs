//! When the picture fades out and in.
//!
//! The engine stops everything while an effect plays. Here it takes no time at all: the pictures
//! along the way are set aside, for a window to show before the frame's own.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::Picture;

use super::Screen;
use super::effect::{Effect, Host};
use super::palette::Palette;
use super::plane::Plane;
use crate::Engine;
use crate::limits::TRANSITIONS;
use crate::random::Random;
use crate::variables::system;

/// The effect that the first room opens with.
const CUT: u8 = 129;
/// The most pictures that are set aside in one frame: enough for the longest way out and in.
const STILL_LIMIT: usize = 256;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Transitions {
    /// The effects chosen for the next change of room.
    next_in: u8,
    next_out: u8,
    /// The effect that opens the current room.
    opening: u8,
    /// Whether the room waits to be opened at the end of the frame.
    due: bool,
    /// Whether there is a picture to fade out.
    open: bool,
    /// Effects played in this frame.
    played: u8,
    #[serde(skip)]
    stills: Vec<Still>,
}

impl Default for Transitions {
    fn default() -> Self {
        Self {
            next_in: 0,
            next_out: 0,
            opening: CUT,
            due: false,
            open: false,
            played: 0,
            stills: Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
struct Still {
    plane: Plane,
    palette: Arc<Palette>,
    quarters: u32,
}

struct Projector<'a> {
    random: &'a mut Random,
    palette: &'a Arc<Palette>,
    stills: &'a mut Vec<Still>,
    /// Quarters of a jiffy spent so far, if any picture has been held.
    waited: Option<u32>,
}

impl Host for Projector<'_> {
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

impl Screen {
    /// Forgets the last frame's transitions.
    pub(crate) fn open_frame(&mut self) {
        self.transitions.played = 0;
        self.transitions.stills.clear();
    }
}

impl Engine {
    /// Chooses the effects for changes of room: the way in is the low byte, and the way out the
    /// high. Zero opens the current room now.
    pub fn set_room_effects(&mut self, effects: i32) {
        let transitions = &mut self.screen.transitions;
        if effects == 0 {
            let opening = transitions.opening;
            self.fade_in(opening);
        } else {
            (transitions.next_in, transitions.next_out) = (effects as u8, (effects >> 8) as u8);
        }
    }

    /// Ends any talk and fades out, before a room's exit script.
    pub(crate) fn leave_room_picture(&mut self) {
        self.stop_talk();
        self.fade_out(self.screen.transitions.next_out);
        self.screen.transitions.opening = self.screen.transitions.next_in;
    }

    /// Has the room faded in once it has been drawn.
    pub(crate) fn room_entered(&mut self) {
        self.screen.transitions.due = true;
    }

    pub(super) fn fade_in_if_due(&mut self) {
        if std::mem::take(&mut self.screen.transitions.due) {
            self.fade_in(self.screen.transitions.opening);
            self.clear_clicks();
        }
    }

    /// Turns the room's part of the screen black, unless it already is.
    pub fn fade_out(&mut self, effect: u8) {
        self.screen.canvas.room_mut().forget_changes();
        self.camera.last_x = self.camera.x;
        if std::mem::take(&mut self.screen.transitions.open) && effect != 0 {
            self.screen.canvas.room_mut().pixels = Plane::default();
            self.play_effect(effect);
            if effect == CUT {
                self.screen.canvas.show_room();
            }
        }
    }

    /// Draws the room and its actors at once, and fades them in.
    pub fn redraw_and_fade_in(&mut self, effect: u8) {
        self.redraw_everything();
        self.repaint_room();
        self.find_stale_actors();
        self.draw_actors();
        self.fade_in(effect);
    }

    fn fade_in(&mut self, effect: u8) {
        self.show_palette();
        if effect != 0 {
            self.play_effect(effect);
        }
        self.screen.transitions.open = true;
    }

    fn play_effect(&mut self, number: u8) {
        let Screen {
            canvas,
            transitions,
            shown_palette,
            ..
        } = &mut self.screen;
        transitions.played = transitions.played.saturating_add(1);
        if transitions.played > TRANSITIONS {
            return self.cannot_draw(
                "too many transitions",
                format_args!("more than {TRANSITIONS} in one frame"),
            );
        }
        let Some(effect) = Effect::numbered(number) else {
            return self.cannot_draw(
                "unknown transition",
                format_args!("there is no effect {number}"),
            );
        };
        let stills = &mut transitions.stills;
        let mut projector = Projector {
            random: &mut self.random,
            palette: shown_palette,
            stills,
            waited: None,
        };
        effect.play(
            canvas,
            self.vars[system::FADE_DELAY].clamp(0, 255) as u32,
            &mut projector,
        );
        if let Some(quarters) = projector.waited {
            self.pass_time(quarters as i32);
        }
    }

    /// The pictures that this frame showed before its last, each with the seconds that it stays.
    pub fn interludes(&self) -> Vec<(Picture, f64)> {
        let quarter = f64::from(self.traits().jiffy_nanos) / 4e9;
        let shown = |still: &Still| {
            (
                self.picture_of(&still.plane, &still.palette),
                f64::from(still.quarters) * quarter,
            )
        };
        self.screen.transitions.stills.iter().map(shown).collect()
    }
}
