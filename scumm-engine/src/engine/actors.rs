//! What scripts can do with actors. Nearly all of the work is an
//! [`ActorContext`](crate::actors::ActorContext)'s.

use vm_core::Fault;

use super::Engine;
use crate::actors::{ActorId, draw};
use crate::geometry::Point;
use crate::variables::system;

impl Engine {
    /// The actor numbered `number`.
    pub fn actor_id(&self, number: i32) -> Result<ActorId, Fault> {
        self.actors.existing(number)
    }

    /// Whether an actor is in the current room.
    pub fn is_here(&self, id: ActorId) -> bool {
        self.actors[id].is_in(&self.room)
    }

    /// The first touchable actor at a point of the room. Any pixel counts that is in one of the
    /// actor's strips, and between its top and bottom.
    pub fn actor_at(&self, at: Point) -> Option<ActorId> {
        draw::actor_at(at, &self.actors, &self.objects, &self.screen)
    }

    /// Puts an actor back to its defaults, but for its place, facing, costume and name.
    pub fn reset_actor(&mut self, id: ActorId) {
        self.actor(id).reset();
        // A game may have fewer objects than actors, and then this one has no classes.
        self.objects.clear_classes(id.object()).ok();
    }

    /// Dresses an actor. One who is on stage starts the new costume's first animation.
    pub fn set_costume(&mut self, id: ActorId, costume: i32) {
        self.actor(id).set_costume(costume as u16);
    }

    /// Frees an actor from the walk boxes, or binds it to them again.
    pub fn set_ignores_boxes(&mut self, id: ActorId, ignores: bool) {
        self.actors[id].ignores_boxes = ignores;
        self.actors[id].force_clip = 0;
        if self.is_here(id) {
            self.put_actor(id, self.actors[id].position, self.room.number);
        }
    }

    /// Moves an actor at once. In the current room it lands on the nearest walkable spot.
    pub fn put_actor(&mut self, id: ActorId, at: Point, room: u8) {
        self.set_actor_room(id, room);
        if self.vars[system::EGO] == id.number() {
            self.room.ego_placed = true;
        }
        self.actor(id).put(at);
    }

    /// Changes an actor's room without showing or hiding it. One who leaves stops talking.
    pub fn set_actor_room(&mut self, id: ActorId, room: u8) {
        let leaves_stage = self.actors[id].visible && room != self.room.number;
        if leaves_stage && self.vars[system::TALK_ACTOR] == id.number() {
            self.stop_talk();
        }
        self.actors[id].room = room;
    }

    /// Plays an animation. The last twelve numbers are commands instead: four to turn, four to face
    /// at once, and four to stop, each with a direction in its low two bits.
    pub fn animate_actor(&mut self, id: ActorId, animation: i32) {
        self.actor(id).animate(animation);
    }

    /// Stops an actor where it is, in its standing pose.
    pub fn stand(&mut self, id: ActorId) {
        self.actor(id).stand();
    }

    /// Starts an actor turning, which ends any walk. -1 is no direction.
    pub fn turn_to(&mut self, id: ActorId, degrees: i32) {
        self.actors[id].turn_to(degrees);
    }

    /// Turns an actor east or west, towards another actor or an object.
    pub fn face_towards(&mut self, id: ActorId, other: i32) {
        if self.is_here(id)
            && let Some(there) = self.position_of(other)
        {
            self.actors[id].turn_towards(there.x);
        }
    }

    /// Drops any turn under way, and faces an actor in a direction.
    pub fn face_at_once(&mut self, id: ActorId, degrees: i32) {
        self.actor(id).face_at_once(degrees);
    }

    /// Sends an actor to the walkable spot nearest to `wanted`, to end facing `degrees` (-1 for as
    /// it arrives). An actor in another room is there at once.
    pub fn walk_to(&mut self, id: ActorId, wanted: Point, degrees: i32) {
        self.actor(id).walk_to(wanted, degrees);
    }

    /// Sends an actor to stand `gap` pixels to the near side of another, if both are in the room.
    pub fn walk_to_actor(&mut self, id: ActorId, other: ActorId, gap: i32) {
        if self.is_here(id) && self.is_here(other) {
            let there = self.actors[other].position;
            self.actor(id).walk_beside(there, gap);
        }
    }

    /// Sets the most pixels in an actor's step along each axis.
    pub fn set_walk_speed(&mut self, id: ActorId, speed: Point) {
        self.actor(id).set_speed(speed);
    }

    /// One frame of every walk and turn in the room.
    pub(super) fn walk_actors(&mut self) {
        for id in self.actors.ids() {
            if self.actors[id].moving != 0 && self.is_here(id) {
                self.actor(id).advance();
            }
        }
    }
}
