//! Where v6's actor instructions add to the engine's.

use scumm_engine::actors::{Actor, ActorId};
use scumm_engine::geometry::Point;
use scumm_engine::objects::{ObjectId, Whereabouts};
use scumm_engine::variables::system;
use vm_core::Fault;

use crate::Scumm6;

/// A walk that ends facing however the actor arrives.
pub(crate) const ANY_FACING: i32 = -1;
/// As a room, the one that the actor is already in.
const SAME_ROOM: i32 = 255;
/// Where an actor is put when the object that it was sent to is nowhere.
const MIDDLE_OF_THE_FLOOR: Point = Point::new(160, 120);

impl Scumm6 {
    pub(crate) fn ego(&self) -> i32 {
        self.engine.vars[system::EGO]
    }

    pub(crate) fn select_actor(&mut self, number: i32) -> Result<(), Fault> {
        self.selected.actor = number;
        match self.engine.actors.id(number) {
            Some(_) => Ok(()),
            None => self.engine.outbox.absorb("actor out of range", number),
        }
    }

    /// The selected actor. Settings for one that does not exist go to actor 0, who never appears.
    pub(crate) fn actor_id(&self) -> ActorId {
        self.engine
            .actors
            .id(self.selected.actor)
            .unwrap_or_default()
    }

    pub(crate) fn actor(&mut self) -> &mut Actor {
        let id = self.actor_id();
        &mut self.engine.actors[id]
    }

    /// A costume has at most 32 colours, but v6 lets a script name any of 256.
    pub(crate) fn set_actor_color(&mut self, color: i32, entry: u8) -> Result<(), Fault> {
        let puppet = &mut self.actor().puppet;
        match color {
            32..=255 => puppet.needs_redraw = true,
            _ => puppet.set_color(color, entry)?,
        }
        Ok(())
    }

    pub(crate) fn walk_to_object(&mut self, actor: ActorId, object: i32, gap: i32) {
        let engine = &mut self.engine;
        if let Some(other) = engine.actors.id(object) {
            let width = engine.actors[other].scaled_width();
            engine.walk_to_actor(actor, other, if gap == 0 { width + width / 2 } else { gap });
        } else if let Some(Whereabouts::Room | Whereabouts::Floating) =
            engine.whereabouts(object.into())
            && let Some((spot, facing)) = engine.standing_place(object.into())
        {
            engine.walk_to(actor, spot, facing);
        }
    }

    pub(crate) fn put_actor(&mut self, actor: ActorId, at: Point, room: i32) {
        let room = if room == SAME_ROOM {
            self.engine.actors[actor].room
        } else {
            room as u8
        };
        self.engine.put_actor(actor, at, room);
    }

    pub(crate) fn put_actor_at_object(&mut self, actor: ActorId, object: ObjectId, room: i32) {
        let place = self
            .engine
            .whereabouts(object)
            .and_then(|_| self.engine.standing_place(object));
        self.put_actor(
            actor,
            place.map_or(MIDDLE_OF_THE_FLOOR, |(spot, _)| spot),
            room,
        );
    }
}
