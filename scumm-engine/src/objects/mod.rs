//! Objects: the table of every object's owner, state and classes, whichever room it is in.

mod in_room;
mod inventory;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

pub(crate) use crate::container::OWNED_BY_ROOM;
use crate::container::ObjectEntry;
pub use crate::ids::ObjectId;
use crate::limits::NEW_NAMES;
pub use in_room::RoomObject;
use inventory::Carried;

/// The owner of an object that is out of the game.
pub(crate) const OWNED_BY_NOBODY: u8 = 0;

/// In a script's operand for a class, this bit says "is" rather than "is not".
const CLASS_IS_SET: i32 = 0x80;
/// These bits give the class.
const CLASS_NUMBER: i32 = 0x7F;

/// One of an object's 32 yes-or-no properties. Games use the low ones as they like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Class(u8);

impl Class {
    /// No z-plane hides the actor.
    pub(crate) const NEVER_CLIP: Class = Class(20);
    /// In Sam & Max, the object hides every actor.
    pub(crate) const IGNORE_BOXES: Class = Class(22);
    /// The actor faces north when it walks south.
    pub(crate) const FLIP_Y: Class = Class(29);
    /// The actor faces west when it walks east.
    pub(crate) const FLIP_X: Class = Class(30);
    /// The actor is barred from boxes that are closed to the player only.
    pub(crate) const PLAYER: Class = Class(31);
    /// The mouse passes over it.
    pub(crate) const UNTOUCHABLE: Class = Class(32);

    /// Splits a script's operand into a class and the bit that says "is" rather than "is not".
    fn parse(operand: i32) -> Result<(Class, bool), Fault> {
        match operand & CLASS_NUMBER {
            class @ 1..=32 => Ok((Class(class as u8), operand & CLASS_IS_SET != 0)),
            class => Err(fault!("there is no class {class}: they run from 1 to 32")),
        }
    }

    fn mask(self) -> u32 {
        1 << (self.0 - 1)
    }
}

/// What the game remembers of an object wherever it is.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct ObjectStatus {
    owner: u8,
    state: u8,
    /// A bit for each [`Class`].
    classes: u32,
}

/// Where an object can be found now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Whereabouts {
    /// It is one of the current room's own.
    Room,
    /// It has been brought into the current room from another.
    Floating,
    /// Someone carries it.
    Inventory,
}

/// Every object of the game.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Objects {
    table: Vec<ObjectStatus>,
    /// What has been picked up, by anyone, oldest first.
    inventory: Vec<Carried>,
    /// Names that scripts have given in place of the stored ones.
    new_names: BTreeMap<ObjectId, Vec<u8>>,
}

impl Objects {
    /// The objects as the game's index file has them begin.
    pub(crate) fn new(index: &[ObjectEntry]) -> Self {
        let status = |object: &ObjectEntry| ObjectStatus {
            owner: object.owner,
            state: object.state,
            classes: object.classes,
        };
        Objects {
            table: index.iter().map(status).collect(),
            inventory: Vec::new(),
            new_names: BTreeMap::new(),
        }
    }

    /// Adds the objects of an index that come after all of these.
    pub(crate) fn add_new(&mut self, index: &[ObjectEntry]) {
        let new = index.get(self.count()..).unwrap_or_default();
        self.table.extend(Objects::new(new).table);
    }

    /// How many objects the game has.
    pub(crate) fn count(&self) -> usize {
        self.table.len()
    }

    fn get(&self, id: ObjectId) -> Option<&ObjectStatus> {
        self.table.get(usize::from(id.0))
    }

    fn status(&self, id: ObjectId) -> Result<&ObjectStatus, Fault> {
        self.get(id).ok_or_else(|| no_such_object(id, self.count()))
    }

    fn status_mut(&mut self, id: ObjectId) -> Result<&mut ObjectStatus, Fault> {
        let count = self.count();
        let status = self.table.get_mut(usize::from(id.0));
        status.ok_or_else(|| no_such_object(id, count))
    }

    /// The actor who carries an object, 15 for its room, or 0 once it is gone.
    pub fn owner(&self, id: ObjectId) -> Result<u8, Fault> {
        Ok(self.status(id)?.owner)
    }

    /// The same, or `None` if the game has no such object.
    pub(crate) fn owner_if_any(&self, id: ObjectId) -> Option<u8> {
        Some(self.get(id)?.owner)
    }

    /// Changes an object's owner, and nothing else.
    pub(crate) fn set_owner(&mut self, id: ObjectId, owner: u8) -> Result<(), Fault> {
        self.status_mut(id)?.owner = owner;
        Ok(())
    }

    /// Which of its images an object shows, or 0 for none.
    pub fn state(&self, id: ObjectId) -> Result<u8, Fault> {
        Ok(self.status(id)?.state)
    }

    /// The same, or 0 if the game has no such object.
    pub(crate) fn state_or_zero(&self, id: ObjectId) -> u8 {
        self.get(id).map_or(0, |status| status.state)
    }

    /// Changes an object's state without redrawing it.
    pub fn set_state(&mut self, id: ObjectId, state: i32) -> Result<(), Fault> {
        let state = u8::try_from(state).map_err(|_| fault!("state {state} does not fit a byte"))?;
        self.status_mut(id)?.state = state;
        Ok(())
    }

    /// Whether an object is of a class.
    pub(crate) fn is(&self, id: ObjectId, class: Class) -> bool {
        self.get(id)
            .is_some_and(|status| status.classes & class.mask() != 0)
    }

    /// Tests one class as scripts write it: 128 + n asks "is of class n", and n alone "is not".
    pub fn passes_class_test(&self, id: ObjectId, operand: i32) -> Result<bool, Fault> {
        let (class, wanted) = Class::parse(operand)?;
        let is_set = self.status(id)?.classes & class.mask() != 0;
        Ok(is_set == wanted)
    }

    /// Changes one class as scripts write it: 128 + n sets class n, n clears it, and 0 clears all.
    pub fn change_class(&mut self, id: ObjectId, operand: i32) -> Result<(), Fault> {
        if operand == 0 {
            return self.clear_classes(id);
        }
        let (class, is_set) = Class::parse(operand)?;
        self.set_class(id, class, is_set)
    }

    pub(crate) fn set_class(
        &mut self,
        id: ObjectId,
        class: Class,
        is_set: bool,
    ) -> Result<(), Fault> {
        let status = self.status_mut(id)?;
        if is_set {
            status.classes |= class.mask();
        } else {
            status.classes &= !class.mask();
        }
        Ok(())
    }

    pub(crate) fn clear_classes(&mut self, id: ObjectId) -> Result<(), Fault> {
        self.status_mut(id)?.classes = 0;
        Ok(())
    }

    /// The name that a script has given an object, if one has.
    pub(crate) fn new_name(&self, id: ObjectId) -> Option<&[u8]> {
        self.new_names.get(&id).map(Vec::as_slice)
    }

    pub(crate) fn rename(&mut self, id: ObjectId, name: &[u8]) -> Result<(), Fault> {
        if self.new_names.len() >= NEW_NAMES && !self.new_names.contains_key(&id) {
            return Err(fault!("more than {NEW_NAMES} objects have been renamed"));
        }
        self.new_names.insert(id, name.to_vec());
        Ok(())
    }

    /// On leaving a room, only what someone carries keeps its new name, and those `lasting` objects
    /// that are still in theirs.
    pub(crate) fn forget_names_left_behind(&mut self, lasting: &[u16]) {
        self.new_names.retain(|id, _| {
            let status = self.table.get(usize::from(id.0));
            match status.map(|status| status.owner) {
                None | Some(OWNED_BY_NOBODY) => false,
                Some(OWNED_BY_ROOM) => lasting.contains(&id.0),
                Some(_) => true,
            }
        });
    }
}

fn no_such_object(id: ObjectId, count: usize) -> Fault {
    fault!("there is no object {}: the game has {count}", id.0)
}
