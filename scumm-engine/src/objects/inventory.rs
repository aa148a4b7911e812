//! Picking objects up, handing them on and losing them.

use vm_core::{Fault, fault};

use super::{Class, OWNED_BY_ROOM, ObjectId, Objects};
use crate::Engine;
use crate::variables::system;

impl Objects {
    /// What `owner` carries, oldest first.
    pub fn carried_by(&self, owner: i32) -> impl Iterator<Item = ObjectId> + '_ {
        self.carried().filter(move |&id| {
            self.owner(id)
                .is_ok_and(|held_by| i32::from(held_by) == owner)
        })
    }

    /// What anyone carries, oldest first.
    pub(crate) fn carried(&self) -> impl Iterator<Item = ObjectId> + '_ {
        self.inventory.iter().map(|&(id, _)| id)
    }

    /// The `nth` thing that `owner` carries, counting from 1.
    pub fn nth_carried(&self, owner: i32, nth: i32) -> ObjectId {
        let index = usize::try_from(nth).ok().and_then(|nth| nth.checked_sub(1));
        index
            .and_then(|index| self.carried_by(owner).nth(index))
            .unwrap_or(ObjectId::NONE)
    }
}

impl Engine {
    /// Gives the ego an object of `room` (0 is the current one), then runs the inventory script.
    pub fn pick_up(&mut self, id: ObjectId, room: u8) -> Result<(), Fault> {
        let transfer =
            self.traits().pickup_can_transfer && self.objects.carried().any(|held| held == id);
        if !transfer {
            self.add_to_inventory(id, room)?;
            self.objects.entry_mut(id)?.classes |= Class::UNTOUCHABLE.mask();
            // State 1 is the picture of the place without the object.
            self.objects.set_state(id, 1)?;
            self.mark_object_dirty(id);
            self.clear_draw_queue();
        }
        self.objects.entry_mut(id)?.owner = self.vars[system::EGO] as u8;
        self.run_inventory_script(if self.traits().inventory_script_gets_object {
            id.number()
        } else {
            1
        })
    }

    fn add_to_inventory(&mut self, id: ObjectId, room: u8) -> Result<(), Fault> {
        let room = if room == 0 {
            self.room.resource
        } else {
            self.room.resolve(room)
        };
        let origin = match self.room.object(id) {
            Some(object) if object.floating => object.origin,
            _ => self.data.find_object(room, id)?,
        };
        let most = self.data.sizes.inventory;
        if self.objects.inventory.len() >= most {
            return Err(fault!("the inventory is full: it holds {most} objects"));
        }
        self.objects.inventory.push((id, origin));
        Ok(())
    }

    /// Hands an object to `owner`, or with 0 takes it out of the game; then runs the inventory script.
    pub fn set_owner(&mut self, id: ObjectId, owner: i32) -> Result<(), Fault> {
        let owner = u8::try_from(owner).map_err(|_| fault!("owner {owner} does not fit a byte"))?;
        if owner == 0 {
            self.stop_object_script(id)?;
            if self.objects.owner(id)? == OWNED_BY_ROOM {
                self.room.free_floating(id..=id);
            } else if let Some(index) = self
                .objects
                .inventory
                .iter()
                .position(|&(held, _)| held == id)
            {
                self.objects.inventory.remove(index);
            }
        }
        self.objects.entry_mut(id)?.owner = owner;
        self.run_inventory_script(if self.traits().inventory_script_gets_object {
            id.number()
        } else {
            0
        })
    }

    pub(crate) fn run_inventory_script(&mut self, argument: i32) -> Result<(), Fault> {
        self.run_hook(system::INVENTORY_SCRIPT, &[argument])
    }
}
