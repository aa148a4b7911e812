//! What scripts can do with verbs, and when verbs are drawn.

use std::sync::Arc;

use vm_core::Fault;

use super::Engine;
use crate::draw_errors::DrawErrors;
use crate::geometry::Point;
use crate::talk::Style;
use crate::verbs::{IN_USE, Shelving, VerbChange, VerbFace, VerbSlot};

impl Engine {
    /// Makes verb `id` afresh, hidden, and gives its slot.
    pub fn new_verb(&mut self, id: i32) -> Result<VerbSlot, Fault> {
        self.verbs.create(id, self.talk.charset())
    }

    /// Changes a verb. The screen shows it after [`Engine::refresh_verb`].
    pub fn change_verb(&mut self, slot: VerbSlot, change: VerbChange<'_>) {
        match change {
            VerbChange::Delete => self.delete_verb(slot),
            _ => self.verbs[slot].change(change, &self.strings, &self.room),
        }
    }

    /// Draws or erases a verb as it now is, and drops the mouse's highlight.
    pub fn refresh_verb(&mut self, slot: VerbSlot) {
        self.draw_verb(slot, false);
        self.hover_verb(VerbSlot::NONE);
    }

    /// The verb that a click at a point of the screen would choose.
    pub fn verb_at(&self, at: Point) -> Option<VerbSlot> {
        self.verbs.at(at)
    }

    /// Saves, restores or deletes the verbs from `first` to `last` on a shelf.
    pub fn shelve_verbs(&mut self, action: Shelving, first: i32, last: i32, shelf: i32) {
        let from = match action {
            Shelving::Save => IN_USE.into(),
            Shelving::Restore | Shelving::Delete => shelf,
        };
        for id in self.verbs.ids_within(first..=last) {
            let Some(slot) = self.verbs.find(id, from) else {
                continue;
            };
            match action {
                Shelving::Save => self.move_verb_to_shelf(slot, shelf as u16),
                Shelving::Restore => {
                    self.delete_verb(self.verbs.slot(id));
                    self.move_verb_to_shelf(slot, IN_USE);
                }
                Shelving::Delete => self.delete_verb(slot),
            }
        }
    }

    fn move_verb_to_shelf(&mut self, slot: VerbSlot, shelf: u16) {
        self.verbs[slot].shelf = shelf;
        self.refresh_verb(slot);
    }

    fn delete_verb(&mut self, slot: VerbSlot) {
        if slot == VerbSlot::NONE {
            return;
        }
        let was_in_use = self.verbs[slot].shelf == IN_USE;
        self.verbs[slot].delete();
        if was_in_use {
            self.refresh_verb(slot);
        }
    }

    /// Highlights the verb that is under the cursor.
    pub(super) fn follow_mouse_over_verbs(&mut self) {
        if self.input.has_cursor() {
            let under_mouse = self.verbs.at(self.input.mouse);
            self.hover_verb(under_mouse.unwrap_or(VerbSlot::NONE));
        }
    }

    /// Moves the highlight to a verb, or to none. Pictures are never highlighted.
    pub(super) fn hover_verb(&mut self, slot: VerbSlot) {
        let before = self.screen.hovered_verb;
        if before == slot {
            return;
        }
        if !self.verbs[before].is_image() {
            self.draw_verb(before, false);
            self.screen.hovered_verb = slot;
        }
        if !self.verbs[slot].is_image() && self.verbs[slot].hover_color != 0 {
            self.draw_verb(slot, true);
            self.screen.hovered_verb = slot;
        }
    }

    /// Draws a verb as it now is, or wipes it if it does not show.
    fn draw_verb(&mut self, slot: VerbSlot, hovered: bool) {
        if slot == VerbSlot::NONE {
            return;
        }
        if !self.verbs[slot].is_shown() {
            self.wipe_verb(slot);
            return;
        }
        match self.verbs[slot].face.clone() {
            VerbFace::Blank => self.wipe_verb(slot),
            VerbFace::Text(text) => {
                self.wipe_verb(slot);
                self.draw_text_verb(slot, &text, hovered);
            }
            VerbFace::Image { room, object } => {
                let errors = DrawErrors::new(&mut self.outbox, &mut self.draw_fault);
                self.verbs[slot].draw_image(room, object, &self.data, &mut self.screen, errors);
            }
        }
    }

    fn wipe_verb(&mut self, slot: VerbSlot) {
        let scenery_visible = self.scenery_is_visible();
        self.verbs[slot].wipe(&mut self.screen.canvas, scenery_visible);
    }

    fn draw_text_verb(&mut self, slot: VerbSlot, text: &[u8], hovered: bool) {
        let verb = &self.verbs[slot];
        let style = Style {
            at: verb.text_position(),
            color: verb.text_color(hovered),
            charset: verb.charset,
            centered: verb.centered,
            ..Style::default()
        };

        let tokens = self.expander().read(text);
        if let Err(fault) = &tokens {
            self.draw_errors().report("unreadable verb", fault);
        }

        let data = Arc::clone(&self.data);
        let covered = self
            .printer()
            .write_verb(style, tokens.as_deref().ok(), &data);
        self.verbs[slot].note_text_drawn(covered);
    }
}
