//! Wipes and draws the actors that have changed, and those whom that disturbs.

use smallvec::SmallVec;

use super::OWN_COLOR;
use super::animation::Side;
use super::cel::Pose;
use super::format::Costume;
use crate::Engine;
use crate::actors::ActorId;
use crate::geometry::{Point, STRIP};
use crate::objects::Class;
use crate::screen::{Rect, Users};

/// One layer puts an actor behind anyone who stands within this many rows of it.
const LAYER_DEPTH: i32 = 2000;
/// The bit of a shadow mode that makes every pixel a shadow.
const ALL_SHADOW: u8 = 0x20;
/// In the dark an actor is dark grey, but for one colour that stays black.
const DARK_GREY: u8 = 8;
const OUTLINE: usize = 12;

fn user(id: ActorId) -> Users {
    Users::actor(id.0.into())
}

impl Engine {
    /// The first touchable actor at a point of the room. Any pixel counts that is in one of the
    /// actor's strips, and between its top and bottom.
    pub fn actor_at(&self, at: Point) -> Option<ActorId> {
        let users = self.screen.canvas.usage.of(at.x / STRIP);
        self.actors.ids().find(|&id| {
            users.has(user(id))
                && !self.objects.is(id.object(), Class::UNTOUCHABLE)
                && self.actors[id]
                    .puppet
                    .rows
                    .is_some_and(|(top, bottom)| (top..=bottom).contains(&at.y))
        })
    }

    /// An actor that shares a strip with anything else is drawn every frame.
    pub(crate) fn find_stale_actors(&mut self) {
        let mut stale = Users::default();
        let strips = self
            .strips_in_view()
            .map(|strip| self.screen.canvas.usage.of(strip));
        strips
            .filter(|users| users.is_shared())
            .for_each(|users| stale.add(users));
        for id in self.actors.ids() {
            self.actors[id].puppet.needs_redraw |=
                self.screen.scenery.all_stale || stale.has(user(id));
        }
    }

    /// Puts the scenery back over each actor that will be drawn again, or has gone.
    pub(crate) fn wipe_actors(&mut self) {
        self.find_stale_actors();
        let (lit, view) = (self.is_lit(), self.strips_in_view());
        let canvas = &mut self.screen.canvas;
        for strip in view.clone() {
            canvas.usage.remove(strip, Users::BACKGROUND);
            canvas.usage.remove(strip, Users::WIPED);
        }
        for id in self.actors.ids() {
            let puppet = &mut self.actors[id].puppet;
            if !(std::mem::take(&mut puppet.needs_wipe)
                || puppet.needs_redraw && puppet.rows.is_some())
            {
                continue;
            }
            let (top, bottom) = puppet.rows.unwrap_or_default();
            for (on_screen, strip) in view.clone().enumerate() {
                if canvas.usage.of(strip).has(user(id)) {
                    canvas.usage.remove(strip, user(id));
                    canvas.uncover_strip(on_screen, top, bottom, lit);
                }
            }
        }
    }

    /// Draws the room's actors from back to front, and moves each one's limbs on.
    pub(crate) fn draw_actors(&mut self) {
        for id in self.actors_from_the_back() {
            self.with_costume(id, |engine, costume| {
                if std::mem::take(&mut engine.actors[id].puppet.needs_redraw) {
                    engine.draw_actor(id, costume);
                }
                engine.animate(id, costume);
            });
        }
    }

    fn actors_from_the_back(&self) -> SmallVec<[ActorId; 32]> {
        let depth = |id: ActorId| {
            let actor = &self.actors[id];
            match self.traits().actors_have_layers {
                true => (
                    actor
                        .position
                        .y
                        .wrapping_sub(actor.layer.wrapping_mul(LAYER_DEPTH)),
                    0,
                ),
                false => (actor.position.y, id.0),
            }
        };
        // Which of two level actors is in front falls out of the engine's way of sorting, which is
        // not stable: it compares every pair twice over.
        let mut order: SmallVec<[ActorId; 32]> =
            self.actors.ids().filter(|&id| self.is_here(id)).collect();
        let count = order.len();
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
            if depth(order[a]) < depth(order[b]) {
                order.swap(a, b);
            }
        }
        order
    }

    fn draw_actor(&mut self, id: ActorId, costume: &Costume) {
        self.enter_box(id, self.actors[id].walk_box);
        let (pose, limbs) = (self.pose(id, costume), self.actors[id].puppet.limbs.clone());
        let (mut shift, mut covered, mut whole) = ((0, 0), None::<Rect>, true);
        for (limb, number) in limbs.cels(costume) {
            let Some(cel) = costume.cel(limb, number) else {
                whole = false;
                continue;
            };
            let offset = (shift.0 + cel.offset.0, shift.1 + cel.offset.1);
            shift = (shift.0 + cel.shift.0, shift.1 + cel.shift.1);
            let placed = pose.place(cel, offset);
            let bounds = placed.bounds();
            self.screen.canvas.claim(
                Rect {
                    right: bounds.right + 1,
                    ..bounds
                },
                user(id),
            );
            let Some(visible) = placed.visible(&pose, self.screen.room_height()) else {
                continue;
            };
            // Scrolling may bring in more of an actor who is partly off the screen.
            self.actors[id].puppet.needs_redraw |= visible.cut;
            covered = Some(covered.map_or(bounds, |covered| covered.joined(bounds)));
            whole &= placed
                .paint(&pose, &visible, &mut self.screen.stage())
                .is_some();
        }
        let covered = covered.map(|covered| covered.clipped(self.screen.canvas.room().bounds()));
        self.actors[id].puppet.rows = covered.map(|covered| (covered.top, covered.bottom));
        if !whole {
            let number = self.actors[id].costume;
            self.cannot_draw(
                "damaged costume",
                format_args!("costume {number} lacks a cel, or part of one"),
            );
        }
    }

    fn pose(&self, id: ActorId, costume: &Costume) -> Pose {
        let actor = &self.actors[id];
        let in_color = self.actors_are_in_color();
        let color = |index: usize| match actor.puppet.palette[index] {
            _ if !in_color && index == OUTLINE => 0,
            _ if !in_color => DARK_GREY,
            OWN_COLOR => costume.colors.get(index).copied().unwrap_or(0),
            entry => entry,
        };
        let z_plane = match actor.force_clip {
            0 if self.objects.is(id.object(), Class::NEVER_CLIP) => 0,
            0 => self.room.boxes.z_plane(actor.walk_box),
            forced => forced,
        };
        let feet = Point::new(
            actor.position.x,
            actor.position.y.wrapping_sub(actor.elevation),
        );
        Pose {
            x: feet.x - self.screen.room_left(),
            y: feet.y,
            scale_x: actor.scale_x,
            scale_y: actor.scale_y,
            mirrored: Side::facing(actor.facing) == Side::WEST && !costume.has_west,
            colors: std::array::from_fn(color),
            all_shadow: actor.puppet.shadow_mode & ALL_SHADOW != 0,
            z_plane: z_plane.min(self.screen.scenery.z_planes) % 8,
        }
    }
}
