//! Objects in the current room: where they are, which is under a point, and how far apart things stand.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use super::{Class, ObjectId, Origin, Whereabouts};
use crate::Engine;
use crate::actors::ActorId;
use crate::geometry::{Point, STRIP, direction};
use crate::resources::ObjectData;
use crate::room::Room;
use crate::variables::system;

/// The distance reported between things that are not both in the room.
const FAR: i32 = 255;

/// An object as it lies in the current room.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct RoomObject {
    /// Its number, or 0 in a free slot.
    pub id: ObjectId,
    /// Where its code and images are stored.
    pub(crate) origin: Origin,
    /// Its top left corner.
    pub position: Point,
    /// Its width in pixels.
    pub width: i32,
    /// Its height in pixels.
    pub height: i32,
    /// Its state as of the last frame. Drawing and clicks see this, not what scripts have set since.
    pub(crate) state: u8,
    /// The slot of the object that it is part of, or 0.
    pub(crate) parent: u8,
    /// The state that its parent must have for it to be there.
    pub(crate) parent_state: u8,
    /// Whether it was brought in from another room.
    pub(crate) floating: bool,
}

impl RoomObject {
    pub(crate) fn new(data: &ObjectData, origin: Origin, floating: bool) -> Self {
        let ObjectData {
            id,
            position,
            width,
            height,
            parent,
            parent_state,
            ..
        } = *data;
        RoomObject {
            id,
            origin,
            position,
            width,
            height,
            state: 0,
            parent,
            parent_state,
            floating,
        }
    }

    fn contains(&self, at: Point) -> bool {
        let Point { x, y } = self.position;
        (x..x + self.width).contains(&at.x) && (y..y + self.height).contains(&at.y)
    }
}

impl Room {
    /// The slot of an object. Of two with one number, the later wins.
    pub fn object_slot(&self, id: ObjectId) -> Option<usize> {
        self.objects
            .iter()
            .rposition(|object| object.id == id && id != ObjectId::NONE)
    }

    /// An object of this room.
    pub fn object(&self, id: ObjectId) -> Option<&RoomObject> {
        self.object_slot(id).map(|slot| &self.objects[slot])
    }

    /// Whether every object that the one in `slot` is part of has the state that it needs.
    pub(crate) fn parents_allow(&self, slot: usize) -> bool {
        let mut object = self.objects.get(slot);
        // Bounded, since a damaged room can make objects their own ancestors.
        for _ in 0..self.objects.len() {
            let Some(child) = object else { break };
            if child.parent == 0 {
                return true;
            }
            object = self
                .objects
                .get(usize::from(child.parent))
                .filter(|parent| parent.state & 0xF == child.parent_state);
        }
        false
    }

    /// Sends away the floating objects within a range of numbers.
    pub fn free_floating(&mut self, ids: RangeInclusive<ObjectId>) {
        for object in self
            .objects
            .iter_mut()
            .filter(|object| object.floating && ids.contains(&object.id))
        {
            *object = RoomObject::default();
        }
    }

    fn add_object(&mut self, object: RoomObject) {
        match self
            .objects
            .iter_mut()
            .skip(1)
            .find(|slot| slot.id == ObjectId::NONE)
        {
            Some(free) => *free = object,
            None => self.objects.push(object),
        }
    }
}

impl Engine {
    /// Brings an object of another room into this one, until the room is left.
    pub fn load_floating_object(&mut self, id: ObjectId, room: u8) -> Result<(), Fault> {
        if self.room.object(id).is_some() {
            return Ok(());
        }
        let most = self.data.sizes.local_objects;
        if self
            .room
            .objects
            .iter()
            .filter(|object| object.id != ObjectId::NONE)
            .count()
            + 1
            >= most
        {
            return Err(fault!(
                "too many objects in the room: the game has {most} slots for them"
            ));
        }
        let origin = self.data.find_object(self.room.resolve(room), id)?;
        if let Some(data) = self.data.object(origin) {
            self.room.add_object(RoomObject::new(data, origin, true));
        }
        Ok(())
    }

    /// Sets an object's state, and has its part of the room redrawn.
    pub fn set_object_state(&mut self, id: ObjectId, state: i32) -> Result<(), Fault> {
        self.objects.set_state(id, state)?;
        self.mark_object_dirty(id);
        self.drop_draw_queue_if_redrawing();
        Ok(())
    }

    /// Sets the state of an object of this room and queues it for drawing, at a new place in strips if
    /// one is given.
    pub fn draw_object(
        &mut self,
        id: ObjectId,
        state: i32,
        strips: Option<Point>,
    ) -> Result<(), Fault> {
        let Some(slot) = self.room.object_slot(id) else {
            return Ok(());
        };
        if let Some(Point { x, y }) = strips {
            self.room.objects[slot].position =
                Point::new(x.wrapping_mul(STRIP), y.wrapping_mul(STRIP));
        }
        self.queue_object_draw(slot);
        self.objects.set_state(id, state)
    }

    /// As [`Engine::draw_object`], and clears every other object with the same rectangle: v5 animates
    /// scenery as a pile of objects, one for each picture.
    pub fn draw_object_alone(
        &mut self,
        id: ObjectId,
        state: i32,
        strips: Option<Point>,
    ) -> Result<(), Fault> {
        self.draw_object(id, state, strips)?;
        let Some(drawn) = self.room.object(id) else {
            return Ok(());
        };
        let outline = |object: &RoomObject| (object.position, object.width, object.height);
        for other in &self.room.objects {
            if other.id != id && other.id != ObjectId::NONE && outline(other) == outline(drawn) {
                self.objects.set_state(other.id, 0)?;
            }
        }
        Ok(())
    }

    pub(crate) fn update_object_states(&mut self) {
        for object in &mut self.room.objects {
            object.state = self
                .objects
                .table
                .get(usize::from(object.id.0))
                .map_or(0, |entry| entry.state);
        }
    }

    /// The first touchable object under a point of the room.
    pub fn object_at(&self, at: Point) -> ObjectId {
        let found = self
            .room
            .objects
            .iter()
            .enumerate()
            .find(|&(slot, object)| {
                object.contains(at)
                    && !self.objects.is(object.id, Class::UNTOUCHABLE)
                    && self.room.parents_allow(slot)
            });
        found.map_or(ObjectId::NONE, |(_, object)| object.id)
    }

    /// Where to stand to use an object of this room, and which way to face.
    pub fn standing_place(&self, id: ObjectId) -> Option<(Point, i32)> {
        let object = self.room.object(id)?;
        let data = self.data.object(object.origin)?;
        let state = usize::from(self.objects.state(id).ok()?);
        let spot = data
            .standing_spots
            .get(state.saturating_sub(1))
            .or(data.standing_spots.first());
        let spot = spot.copied().unwrap_or_default();
        let at = Point::new(object.position.x + spot.x, object.position.y + spot.y);
        Some((at, direction::from_code(data.direction.into())))
    }

    /// Where an actor or an object is, if it is in this room. What is carried is where its owner is.
    pub fn position_of(&self, number: i32) -> Option<Point> {
        let if_here = |actor: ActorId| self.is_here(actor).then(|| self.actors[actor].position);
        if let Some(actor) = self.actors.id(number) {
            return if_here(actor);
        }
        let id = ObjectId::from(number);
        match self.whereabouts(id)? {
            Whereabouts::Inventory => if_here(self.actors.id(self.objects.owner(id).ok()?.into())?),
            Whereabouts::Room | Whereabouts::Floating => Some(self.standing_place(id)?.0),
        }
    }

    /// What a script is told of an actor's or object's place: an actor's in any room, and -1 for an
    /// object that is elsewhere.
    pub fn reported_position(&self, number: i32) -> Point {
        match self.actors.id(number) {
            _ if number < 1 => Point::default(),
            Some(actor) => self.actors[actor].position,
            None => self.position_of(number).unwrap_or(Point::new(-1, -1)),
        }
    }

    /// The distance between two actors or objects, as v5 measures it. From an actor to an object it is
    /// to the nearest spot that the actor could reach.
    pub fn distance_between(&self, from: i32, to: i32) -> i32 {
        let actors = (self.actors.id(from), self.actors.id(to));
        if let (Some(a), Some(b)) = actors
            && self.actors[a].room == self.actors[b].room
            && self.actors[a].room != 0
            && !self.is_here(a)
        {
            return 0;
        }
        let (Some(start), Some(end)) = (self.position_of(from), self.position_of(to)) else {
            return FAR;
        };
        match actors {
            (Some(actor), None) => start.distance(self.nearest_walkable(actor, end).0),
            _ => start.distance(end),
        }
    }

    /// The actor or object nearest to `from` within the range that two globals give, or 255.
    pub fn closest_to(&self, from: i32) -> i32 {
        let last = self.vars[system::ACTOR_RANGE_MAX].min(self.objects.table.len() as i32);
        let first = self.vars[system::ACTOR_RANGE_MIN].max(0).min(last);
        let measured = (first..=last)
            .rev()
            .map(|number| (self.distance_between(from, number), number));
        measured
            .filter(|&(distance, _)| distance < FAR)
            .min_by_key(|&(distance, _)| distance)
            .map_or(FAR, |found| found.1)
    }
}
