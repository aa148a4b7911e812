//! The current room's slots for objects: what is in them, and which is under a point.

use std::ops::RangeInclusive;

use vm_core::{Fault, fault};

use super::Room;
use crate::geometry::Point;
use crate::objects::{Class, ObjectId, Objects, RoomObject};
use crate::resources::Resources;

/// Only these bits of a parent's state count.
const PARENT_STATE_BITS: u8 = 0x0F;

impl Room {
    /// The slot of an object. Of two with one number, the later wins.
    pub fn object_slot(&self, id: ObjectId) -> Option<usize> {
        if id == ObjectId::NONE {
            return None;
        }
        self.objects.iter().rposition(|object| object.id == id)
    }

    /// An object of this room.
    pub fn object(&self, id: ObjectId) -> Option<&RoomObject> {
        self.object_slot(id).map(|slot| &self.objects[slot])
    }

    /// The first touchable object under a point of the room.
    pub(crate) fn object_at(&self, at: Point, objects: &Objects) -> ObjectId {
        for (slot, object) in self.objects.iter().enumerate() {
            if object.contains(at)
                && !objects.is(object.id, Class::UNTOUCHABLE)
                && self.parents_allow(slot)
            {
                return object.id;
            }
        }
        ObjectId::NONE
    }

    /// Whether every object that the one in `slot` is part of has the state that it needs.
    pub(crate) fn parents_allow(&self, slot: usize) -> bool {
        let mut child = &self.objects[slot];
        // Bounded, since a damaged room can make objects their own ancestors.
        for _ in 0..self.objects.len() {
            if child.parent == 0 {
                return true;
            }
            let Some(parent) = self.objects.get(usize::from(child.parent)) else {
                return false;
            };
            if parent.state & PARENT_STATE_BITS != child.parent_state {
                return false;
            }
            child = parent;
        }
        false
    }

    /// Brings the states that drawing and clicks see up to those that scripts have set.
    pub(crate) fn update_object_states(&mut self, objects: &Objects) {
        for object in &mut self.objects {
            object.state = objects.state_or_zero(object.id);
        }
    }

    /// Brings an object of room `home` into this one, unless it is here already.
    pub(crate) fn load_floating(
        &mut self,
        id: ObjectId,
        home: u8,
        data: &Resources,
    ) -> Result<(), Fault> {
        if self.object(id).is_some() {
            return Ok(());
        }
        let slots = data.sizes.local_objects;
        let in_use = self
            .objects
            .iter()
            .filter(|object| !object.is_free())
            .count();
        // Slot 0 is one of the game's slots, but takes no object.
        if in_use + 1 >= slots {
            return Err(fault!(
                "too many objects in the room: the game has {slots} slots for them"
            ));
        }

        let origin = data.find_object(self.resolve(home), id)?;
        if let Some(stored) = data.object(origin) {
            self.add_object(RoomObject::new(stored, origin, true));
        }
        Ok(())
    }

    fn add_object(&mut self, object: RoomObject) {
        let free = self.objects.iter_mut().skip(1).find(|slot| slot.is_free());
        match free {
            Some(slot) => *slot = object,
            None => self.objects.push(object),
        }
    }

    /// Sends away the floating objects within a range of numbers.
    pub fn free_floating(&mut self, ids: RangeInclusive<ObjectId>) {
        for object in &mut self.objects {
            if object.floating && ids.contains(&object.id) {
                *object = RoomObject::default();
            }
        }
    }

    /// Leaves only slot 0.
    pub(crate) fn clear_objects(&mut self) {
        self.objects = vec![RoomObject::default()];
    }
}
