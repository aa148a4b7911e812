//! Questions about where things are, and what they are called.
//!
//! Scripts name actors and objects with one range of numbers, so most answers need both tables and
//! the room. A [`Scene`] borrows just those, and changes nothing.

use std::ops::RangeInclusive;

use crate::actors::{ActorId, Actors};
use crate::geometry::{Point, direction};
use crate::objects::{Class, OWNED_BY_ROOM, ObjectId, Objects, Whereabouts};
use crate::resources::{ObjectData, Resources};
use crate::room::Room;

/// The distance reported between things that are not both in the room.
const FAR: i32 = 255;
/// What a search for the closest thing gives when nothing is near.
const NOTHING_NEAR: i32 = 255;
/// The place reported for an object that is not in the room.
const ELSEWHERE: Point = Point::new(-1, -1);

/// The room, and all that can be in it.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) room: &'a Room,
    pub(crate) actors: &'a Actors,
    pub(crate) objects: &'a Objects,
    pub(crate) data: &'a Resources,
}

impl<'a> Scene<'a> {
    /// Where an object is, and what the game's files say of it, if scripts can reach it.
    pub(crate) fn locate(self, id: ObjectId) -> Option<(Whereabouts, &'a ObjectData)> {
        if self.objects.owner_if_any(id)? != OWNED_BY_ROOM {
            let origin = self.objects.carried_origin(id)?;
            return Some((Whereabouts::Inventory, self.data.object(origin)?));
        }

        let object = self.room.object(id)?;
        let whereabouts = if object.floating {
            Whereabouts::Floating
        } else {
            Whereabouts::Room
        };
        Some((whereabouts, self.data.object(object.origin)?))
    }

    pub(crate) fn whereabouts(self, id: ObjectId) -> Option<Whereabouts> {
        let (whereabouts, _) = self.locate(id)?;
        Some(whereabouts)
    }

    /// The name of an actor or an object, as a message.
    pub(crate) fn name_of(self, number: i32) -> Option<&'a [u8]> {
        if let Some(actor) = self.actors.id(number) {
            return Some(&self.actors[actor].name);
        }
        let id = ObjectId::from(number);
        if let Some(name) = self.objects.new_name(id) {
            return Some(name);
        }
        let (_, stored) = self.locate(id)?;
        Some(&stored.name)
    }

    /// Where to stand to use an object of this room, and which way to face.
    pub(crate) fn standing_place(self, id: ObjectId) -> Option<(Point, i32)> {
        let object = self.room.object(id)?;
        let stored = self.data.object(object.origin)?;
        let spot = stored.standing_spot(self.objects.state(id).ok()?);

        let at = Point::new(object.position.x + spot.x, object.position.y + spot.y);
        Some((at, direction::from_code(stored.direction.into())))
    }

    /// Where an actor or an object is, if it is in this room. What is carried is where its owner
    /// is.
    pub(crate) fn position_of(self, number: i32) -> Option<Point> {
        if let Some(actor) = self.actors.id(number) {
            return self.position_if_here(actor);
        }
        let id = ObjectId::from(number);
        if self.whereabouts(id)? == Whereabouts::Inventory {
            let owner = self.objects.owner_if_any(id)?;
            return self.position_if_here(self.actors.id(owner.into())?);
        }
        let (at, _) = self.standing_place(id)?;
        Some(at)
    }

    fn position_if_here(self, id: ActorId) -> Option<Point> {
        let actor = &self.actors[id];
        actor.is_in(self.room).then_some(actor.position)
    }

    /// What a script is told of a place: an actor's in any room, and an object's only in this one.
    pub(crate) fn reported_position(self, number: i32) -> Point {
        if number < 1 {
            return Point::default();
        }
        match self.actors.id(number) {
            Some(actor) => self.actors[actor].position,
            None => self.position_of(number).unwrap_or(ELSEWHERE),
        }
    }

    /// The distance between two actors or objects. From an actor to an object it is to the nearest
    /// spot that the actor could reach.
    pub(crate) fn distance_between(self, from: i32, to: i32) -> i32 {
        let from_actor = self.actors.id(from);
        let to_actor = self.actors.id(to);
        if let (Some(one), Some(other)) = (from_actor, to_actor)
            && self.are_together_elsewhere(one, other)
        {
            return 0;
        }

        let (Some(start), Some(mut end)) = (self.position_of(from), self.position_of(to)) else {
            return FAR;
        };
        if let (Some(walker), None) = (from_actor, to_actor) {
            let is_player = self.objects.is(walker.object(), Class::PLAYER);
            end = self.actors[walker]
                .nearest_walkable(end, &self.room.boxes, is_player)
                .point;
        }
        start.distance(end)
    }

    /// Whether two actors are in the same room, and it is not the current one.
    fn are_together_elsewhere(self, one: ActorId, other: ActorId) -> bool {
        let room = self.actors[one].room;
        room == self.actors[other].room && room != 0 && room != self.room.number
    }

    /// Which of some actors or objects is nearest to `from`. The highest number wins a tie.
    pub(crate) fn closest_to(self, from: i32, candidates: RangeInclusive<i32>) -> i32 {
        let mut closest = NOTHING_NEAR;
        let mut least = FAR;
        for candidate in candidates.rev() {
            let distance = self.distance_between(from, candidate);
            if distance < least {
                closest = candidate;
                least = distance;
            }
        }
        closest
    }
}
