//! When the picture fades out and in, and the time that this takes from the rest of the game.

use std::mem;

use vm_core::Picture;

use super::Engine;
use crate::actors::draw;

impl Engine {
    /// Chooses the effects for changes of room: the way in is the low byte, and the way out the
    /// high. Zero opens the current room now.
    pub fn set_room_effects(&mut self, effects: i32) {
        if effects == 0 {
            self.fade_in(self.screen.transitions.opening);
            return;
        }
        let [way_in, way_out] = (effects as u16).to_le_bytes();
        self.screen.transitions.next_in = way_in;
        self.screen.transitions.next_out = way_out;
    }

    /// Turns the room's part of the screen black, unless it already is.
    pub fn fade_out(&mut self, effect: u8) {
        self.camera.settle();
        if let Some(quarters) = self.fader().fade_out(effect) {
            self.pass_time(quarters);
        }
    }

    fn fade_in(&mut self, effect: u8) {
        if let Some(quarters) = self.fader().fade_in(effect) {
            self.pass_time(quarters);
        }
    }

    /// Draws the room and its actors at once, and fades them in.
    pub fn redraw_and_fade_in(&mut self, effect: u8) {
        self.redraw_everything();
        self.repaint_room();
        draw::mark_disturbed(&mut self.actors, &self.screen);
        self.actor_painter().draw_all();
        self.fade_in(effect);
    }

    /// Plays the effect that was chosen for leaving a room, and keeps the one for entering the
    /// next.
    pub(super) fn fade_out_of_room(&mut self) {
        self.fade_out(self.screen.transitions.next_out);
        self.screen.transitions.opening = self.screen.transitions.next_in;
    }

    /// Opens a room that has been drawn for the first time.
    pub(super) fn fade_in_if_due(&mut self) {
        if mem::take(&mut self.screen.transitions.due) {
            self.fade_in(self.screen.transitions.opening);
            self.input.clear_clicks();
        }
    }

    /// The pictures that this frame showed before its last, each with the seconds that it stays.
    pub fn interludes(&self) -> Vec<(Picture, f64)> {
        let mut pictures = Vec::new();
        for (picture, quarters) in self.screen.transitions.pictures(self.is_in_grey()) {
            pictures.push((picture, f64::from(quarters) * self.quarter_seconds()));
        }
        pictures
    }
}
