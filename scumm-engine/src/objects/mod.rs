//! Objects: the table of every object's owner, state and classes, and how one is found.

mod inventory;
mod place;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::Engine;
use crate::limits;
use crate::resources::ObjectData;
pub use place::RoomObject;

/// The owner of an object that lies in its room.
pub(crate) const OWNED_BY_ROOM: u8 = 15;

/// An object's number. The lowest numbers are the actors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ObjectId(pub u16);

impl ObjectId {
    /// No object.
    pub(crate) const NONE: ObjectId = ObjectId(0);

    /// The number that scripts use.
    pub fn number(self) -> i32 {
        self.0.into()
    }
}

impl From<i32> for ObjectId {
    /// A number out of range becomes one that no game has.
    fn from(number: i32) -> Self {
        ObjectId(number.try_into().unwrap_or(u16::MAX))
    }
}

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
        match operand & 0x7F {
            class @ 1..=32 => Ok((Class(class as u8), operand & 0x80 != 0)),
            class => Err(fault!("there is no class {class}: they run from 1 to 32")),
        }
    }

    fn mask(self) -> u32 {
        1 << (self.0 - 1)
    }
}

/// What the game remembers of an object wherever it is.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) owner: u8,
    pub(crate) state: u8,
    pub(crate) classes: u32,
}

/// Where an object's code and name are stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Origin {
    /// The room whose data holds it.
    pub(crate) room: u8,
    /// Its place among that room's objects.
    pub(crate) index: u16,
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
    table: Vec<Entry>,
    /// What has been picked up, by anyone, oldest first.
    inventory: Vec<(ObjectId, Origin)>,
    new_names: BTreeMap<ObjectId, Vec<u8>>,
}

impl Objects {
    pub(crate) fn new(table: Vec<Entry>) -> Self {
        Objects {
            table,
            inventory: Vec::new(),
            new_names: BTreeMap::new(),
        }
    }

    fn entry(&self, id: ObjectId) -> Result<&Entry, Fault> {
        self.table
            .get(usize::from(id.0))
            .ok_or_else(|| no_such_object(id, self.table.len()))
    }

    fn entry_mut(&mut self, id: ObjectId) -> Result<&mut Entry, Fault> {
        let count = self.table.len();
        self.table
            .get_mut(usize::from(id.0))
            .ok_or_else(|| no_such_object(id, count))
    }

    /// The actor who carries an object, 15 for its room, or 0 once it is gone.
    pub fn owner(&self, id: ObjectId) -> Result<u8, Fault> {
        Ok(self.entry(id)?.owner)
    }

    /// Which of its images an object shows, or 0 for none.
    pub fn state(&self, id: ObjectId) -> Result<u8, Fault> {
        Ok(self.entry(id)?.state)
    }

    /// Changes an object's state without redrawing it.
    pub fn set_state(&mut self, id: ObjectId, state: i32) -> Result<(), Fault> {
        self.entry_mut(id)?.state = state
            .try_into()
            .map_err(|_| fault!("state {state} does not fit a byte"))?;
        Ok(())
    }

    /// Whether an object is of a class.
    pub(crate) fn is(&self, id: ObjectId, class: Class) -> bool {
        self.table
            .get(usize::from(id.0))
            .is_some_and(|entry| entry.classes & class.mask() != 0)
    }

    /// Tests one class as scripts write it: 128 + n asks "is of class n", and n alone "is not".
    pub fn passes_class_test(&self, id: ObjectId, operand: i32) -> Result<bool, Fault> {
        let (class, wanted) = Class::parse(operand)?;
        Ok((self.entry(id)?.classes & class.mask() != 0) == wanted)
    }

    /// Changes one class as scripts write it: 128 + n sets class n, n clears it, and 0 clears all.
    pub fn change_class(&mut self, id: ObjectId, operand: i32) -> Result<(), Fault> {
        if operand == 0 {
            return self.clear_classes(id);
        }
        let (class, set) = Class::parse(operand)?;
        let entry = self.entry_mut(id)?;
        entry.classes = if set {
            entry.classes | class.mask()
        } else {
            entry.classes & !class.mask()
        };
        Ok(())
    }

    pub(crate) fn clear_classes(&mut self, id: ObjectId) -> Result<(), Fault> {
        self.entry_mut(id)?.classes = 0;
        Ok(())
    }

    /// On leaving a room, only what someone carries keeps its new name.
    pub(crate) fn forget_names_left_behind(&mut self) {
        let carried = |entry: &Entry| !matches!(entry.owner, 0 | OWNED_BY_ROOM);
        self.new_names
            .retain(|id, _| self.table.get(usize::from(id.0)).is_some_and(carried));
    }
}

fn no_such_object(id: ObjectId, count: usize) -> Fault {
    fault!("there is no object {}: the game has {count}", id.0)
}

impl Engine {
    /// Where an object is, if scripts can reach it.
    pub fn whereabouts(&self, id: ObjectId) -> Option<Whereabouts> {
        self.locate(id).map(|(whereabouts, _)| whereabouts)
    }

    /// Where an object is, and what the game's files say of it.
    pub(crate) fn locate(&self, id: ObjectId) -> Option<(Whereabouts, &ObjectData)> {
        let (whereabouts, origin) =
            if self.objects.table.get(usize::from(id.0))?.owner == OWNED_BY_ROOM {
                let object = self.room.object(id)?;
                (
                    if object.floating {
                        Whereabouts::Floating
                    } else {
                        Whereabouts::Room
                    },
                    object.origin,
                )
            } else {
                (
                    Whereabouts::Inventory,
                    self.objects
                        .inventory
                        .iter()
                        .find(|(held, _)| *held == id)?
                        .1,
                )
            };
        Some((whereabouts, self.data.object(origin)?))
    }

    /// The name of an actor or an object, as a message.
    pub(crate) fn name_of(&self, number: i32) -> Option<&[u8]> {
        if let Some(actor) = self.actors.id(number) {
            return Some(&self.actors[actor].name);
        }
        let id = ObjectId::from(number);
        self.objects
            .new_names
            .get(&id)
            .or_else(|| Some(&self.locate(id)?.1.name))
            .map(Vec::as_slice)
    }

    /// Renames an object, then runs the inventory script.
    pub fn rename_object(&mut self, id: ObjectId, name: &[u8]) -> Result<(), Fault> {
        if self.actors.id(id.number()).is_some() {
            return Err(fault!("actor {} cannot be renamed as an object", id.0));
        }
        let names = &mut self.objects.new_names;
        if names.len() >= limits::NEW_NAMES && !names.contains_key(&id) {
            return Err(fault!(
                "more than {} objects have been renamed",
                limits::NEW_NAMES
            ));
        }
        names.insert(id, name.to_vec());
        self.run_inventory_script(0)
    }

    /// Where an object's code for `verb` begins in its block, or 0 if it has none.
    pub fn verb_entry_point(&self, id: ObjectId, verb: i32) -> i32 {
        let entry = self
            .locate(id)
            .and_then(|(_, data)| Some(data.code_offset + data.entry_point(verb)?));
        entry.map_or(0, |offset| offset as i32)
    }
}
