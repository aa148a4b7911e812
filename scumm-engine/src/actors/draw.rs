//! Wipes and draws the actors that have changed, and those whom that disturbs.

use std::mem;

use smallvec::SmallVec;

use super::{ActorId, Actors};
use crate::costume::{Costume, Placement};
use crate::draw_errors::DrawErrors;
use crate::geometry::{Point, STRIP};
use crate::objects::{Class, Objects};
use crate::resources::Resources;
use crate::room::Room;
use crate::screen::{Lights, Screen, Users};
use crate::sound::Sound;

/// One layer puts an actor behind anyone who stands within this many rows of it.
const LAYER_DEPTH: i32 = 2000;

/// An actor's mark on the strips that it draws on.
fn user(id: ActorId) -> Users {
    Users::actor(id.0.into())
}

/// The first touchable actor at a point of the room. Any pixel counts that is in one of the actor's
/// strips, and between its top and bottom.
pub(crate) fn actor_at(
    at: Point,
    actors: &Actors,
    objects: &Objects,
    screen: &Screen,
) -> Option<ActorId> {
    let users = screen.canvas.usage.of(at.x / STRIP);
    actors.ids().find(|&id| {
        let rows = actors[id].puppet.rows;
        let is_level = rows.is_some_and(|rows| (rows.top..=rows.bottom).contains(&at.y));
        users.has(user(id)) && is_level && !objects.is(id.object(), Class::UNTOUCHABLE)
    })
}

/// Has every actor drawn again that shares a strip with anything else.
pub(crate) fn mark_disturbed(actors: &mut Actors, screen: &Screen) {
    let mut disturbed = Users::default();
    for strip in screen.strips_in_view() {
        let users = screen.canvas.usage.of(strip);
        if users.is_shared() {
            disturbed.add(users);
        }
    }

    for id in actors.ids() {
        if screen.scenery.all_stale || disturbed.has(user(id)) {
            actors[id].puppet.needs_redraw = true;
        }
    }
}

/// Puts the scenery back over each actor that will be drawn again, or has gone.
pub(crate) fn wipe(actors: &mut Actors, screen: &mut Screen, lights: Lights) {
    mark_disturbed(actors, screen);

    let view = screen.strips_in_view();
    let canvas = &mut screen.canvas;
    for strip in view.clone() {
        canvas.usage.remove(strip, Users::BACKGROUND);
        canvas.usage.remove(strip, Users::WIPED);
    }

    for id in actors.ids() {
        let puppet = &mut actors[id].puppet;
        let has_gone = mem::take(&mut puppet.needs_wipe);
        let has_changed = puppet.needs_redraw && puppet.rows.is_some();
        if !has_gone && !has_changed {
            continue;
        }
        let rows = puppet.rows.unwrap_or_default();
        for (on_screen, strip) in view.clone().enumerate() {
            if canvas.usage.of(strip).has(user(id)) {
                canvas.usage.remove(strip, user(id));
                canvas.uncover_strip(on_screen, rows.top, rows.bottom, lights.room_is_lit());
            }
        }
    }
}

/// What it takes to draw the actors.
pub(crate) struct ActorPainter<'a> {
    pub(crate) actors: &'a mut Actors,
    pub(crate) screen: &'a mut Screen,
    /// Costumes cue sounds as they move.
    pub(crate) sound: &'a mut Sound,
    pub(crate) room: &'a Room,
    pub(crate) objects: &'a Objects,
    pub(crate) data: &'a Resources,
    pub(crate) lights: Lights,
    pub(crate) errors: DrawErrors<'a>,
}

impl ActorPainter<'_> {
    /// Draws the room's actors from back to front, and moves each one's limbs on.
    pub(crate) fn draw_all(&mut self) {
        for id in self.back_to_front() {
            let Some(costume) = self.actors[id].find_costume(self.data, &mut self.errors) else {
                continue;
            };
            if mem::take(&mut self.actors[id].puppet.needs_redraw) {
                self.draw(id, &costume);
            }

            let many_sounds = !self.data.release.actor_sounds_end_the_frame;
            let actor = &mut self.actors[id];
            let play = |index: usize| self.sound.cue(actor.sounds[index]);
            actor.puppet.advance(&costume, many_sounds, play);
        }
    }

    /// Which of two level actors is in front falls out of the original's way of sorting, which is
    /// not stable: it compares every pair twice over.
    fn back_to_front(&self) -> SmallVec<[ActorId; 32]> {
        let in_room = self
            .actors
            .ids()
            .filter(|&id| self.actors[id].is_in(self.room));
        let mut order: SmallVec<[ActorId; 32]> = in_room.collect();
        for one in 0..order.len() {
            for other in 0..order.len() {
                if self.is_behind(order[one], order[other]) {
                    order.swap(one, other);
                }
            }
        }
        order
    }

    fn is_behind(&self, one: ActorId, other: ActorId) -> bool {
        if self.data.release.actors_have_layers {
            let depth = |id: ActorId| {
                let actor = &self.actors[id];
                actor
                    .position
                    .y
                    .wrapping_sub(actor.layer.wrapping_mul(LAYER_DEPTH))
            };
            depth(one) < depth(other)
        } else {
            let row_then_number = |id: ActorId| (self.actors[id].position.y, id.number());
            row_then_number(one) < row_then_number(other)
        }
    }

    fn draw(&mut self, id: ActorId, costume: &Costume) {
        // Its scale follows its depth in the box as it walks.
        let actor = &mut self.actors[id];
        actor.enter_box(actor.walk_box, self.room, self.data.release);

        let placement = self.placement(id);
        let actor = &mut self.actors[id];
        let is_whole = actor.puppet.draw(costume, &placement, self.screen);
        if !is_whole {
            let number = actor.costume;
            self.errors.report(
                "damaged costume",
                format_args!("costume {number} lacks a cel, or part of one"),
            );
        }
    }

    fn placement(&self, id: ActorId) -> Placement {
        let actor = &self.actors[id];
        let mut feet = actor.drawn_position();
        feet.x -= self.screen.room_left();

        let z_plane = match actor.force_clip {
            0 if self.objects.is(id.object(), Class::NEVER_CLIP) => 0,
            0 => self.room.boxes.z_plane(actor.walk_box),
            forced => forced,
        };
        Placement {
            feet,
            scale_x: actor.scale_x,
            scale_y: actor.scale_y,
            facing: actor.facing,
            // A pixel keeps its z-planes as the bits of one byte.
            z_plane: z_plane.min(self.screen.scenery.z_planes) % u8::BITS as u8,
            in_color: self.lights.actors_are_in_color(),
            user: user(id),
        }
    }
}
