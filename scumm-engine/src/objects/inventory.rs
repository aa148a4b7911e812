//! The inventory: one list of all that has been picked up. Each object's owner says who has it.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use super::{ObjectId, Objects};
use crate::resources::Origin;

/// An object that someone carries. Its code and name are still those that its room stores.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Carried {
    id: ObjectId,
    origin: Origin,
}

impl Objects {
    /// What `owner` carries, oldest first.
    pub fn carried_by(&self, owner: i32) -> impl Iterator<Item = ObjectId> + '_ {
        self.carried()
            .filter(move |&id| self.owner_if_any(id).map(i32::from) == Some(owner))
    }

    /// What anyone carries, oldest first.
    pub(crate) fn carried(&self) -> impl Iterator<Item = ObjectId> + '_ {
        self.inventory.iter().map(|item| item.id)
    }

    /// The `nth` thing that `owner` carries, counting from 1.
    pub fn nth_carried(&self, owner: i32, nth: i32) -> ObjectId {
        if nth < 1 {
            return ObjectId::NONE;
        }
        let found = self.carried_by(owner).nth(nth as usize - 1);
        found.unwrap_or(ObjectId::NONE)
    }

    /// Where an object that someone carries is stored.
    pub(crate) fn carried_origin(&self, id: ObjectId) -> Option<Origin> {
        let item = self.inventory.iter().find(|item| item.id == id)?;
        Some(item.origin)
    }

    /// Every object that anyone carries, and where it is stored.
    pub(crate) fn carried_origins(&mut self) -> impl Iterator<Item = (ObjectId, &mut Origin)> {
        let items = self.inventory.iter_mut();
        items.map(|item| (item.id, &mut item.origin))
    }

    /// Adds an object to an inventory that holds `capacity` of them.
    pub(crate) fn add_to_inventory(
        &mut self,
        id: ObjectId,
        origin: Origin,
        capacity: usize,
    ) -> Result<(), Fault> {
        if self.inventory.len() >= capacity {
            return Err(fault!("the inventory is full: it holds {capacity} objects"));
        }
        self.inventory.push(Carried { id, origin });
        Ok(())
    }

    pub(crate) fn remove_from_inventory(&mut self, id: ObjectId) {
        if let Some(index) = self.inventory.iter().position(|item| item.id == id) {
            self.inventory.remove(index);
        }
    }
}
