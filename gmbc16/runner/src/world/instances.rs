//! All the instances of the room, which can be found by age, by id and by object.

use std::collections::BTreeMap;
use std::mem;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::grid::Grid;
use super::{Instance, Slot, Status};
use crate::error::{Result, fail};
use crate::game::{Game, NONE, Properties, asset, scope};
use crate::geometry::Vector;
use crate::limits;
use crate::value::VariableMap;

/// The instances of an object and of its descendants.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
struct Family {
    /// Oldest first. Destroyed members stay until the step ends.
    members: Vec<Slot>,
    /// How many of them are active.
    active: usize,
}

impl Family {
    fn add(&mut self, slot: Slot, is_active: bool) {
        self.members.push(slot);
        self.active += usize::from(is_active);
    }

    fn remove(&mut self, slot: Slot, is_active: bool) {
        self.members.retain(|&member| member != slot);
        self.active = self.active.saturating_sub(is_active.into());
    }
}

/// The instances of the room. Indexing it by a [`Slot`] gives one of them.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Instances {
    slots: Vec<Instance>,
    /// The slots that can be used again.
    free: Vec<Slot>,
    by_id: BTreeMap<i32, Slot>,
    everyone: Family,
    /// By object.
    families: Vec<Family>,
    /// Whether any instance has been destroyed since the last sweep.
    needs_sweep: bool,
    /// A cache of where everything is. Saves and clones start without it.
    #[serde(skip)]
    pub(super) grid: Grid,
}

impl Index<Slot> for Instances {
    type Output = Instance;

    #[inline]
    fn index(&self, slot: Slot) -> &Instance {
        &self.slots[self.checked(slot).index()]
    }
}

/// Any change might move the instance, so the collision grid will look at it again.
impl IndexMut<Slot> for Instances {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut Instance {
        self.grid.touch(self.checked(slot));
        self.in_place(slot)
    }
}

impl Instances {
    pub(super) fn new(game: &Game) -> Instances {
        let nobody = Instance {
            status: Status::Destroyed,
            is_being_destroyed: true,
            ..Instance::new(scope::NOONE, NONE, Properties::default(), Vector::default())
        };
        Instances {
            slots: vec![nobody],
            free: Vec::new(),
            by_id: BTreeMap::new(),
            everyone: Family::default(),
            families: vec![Family::default(); game.objects.len()],
            needs_sweep: false,
            grid: Grid::default(),
        }
    }

    /// Whether a save's instances can be used with this game.
    pub(crate) fn fit(&self, game: &Game) -> bool {
        let is_usable = |&slot: &Slot| self.checked(slot) != Slot::NOBODY;
        !self.slots.is_empty()
            && self.families.len() == game.objects.len()
            && self.free.iter().all(is_usable)
    }

    /// A slot from a damaged save leads to nobody.
    #[inline]
    fn checked(&self, slot: Slot) -> Slot {
        if slot.index() < self.slots.len() {
            slot
        } else {
            Slot::NOBODY
        }
    }

    /// An instance, for a change that leaves its collision box where it is.
    #[inline]
    pub fn in_place(&mut self, slot: Slot) -> &mut Instance {
        let index = self.checked(slot).index();
        &mut self.slots[index]
    }

    /// Every active instance, for a change that moves none of them.
    pub(crate) fn all_in_place(&mut self) -> impl Iterator<Item = &mut Instance> {
        self.slots
            .iter_mut()
            .filter(|instance| instance.is_active())
    }

    pub(super) fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn in_every_slot(&self) -> impl Iterator<Item = &Instance> {
        self.slots.iter()
    }

    /// Adds an instance, as the youngest of the room and of its object.
    pub(crate) fn add(&mut self, game: &Game, instance: Instance) -> Result<Slot> {
        let Instance { id, object, .. } = instance;
        let is_active = instance.is_active();

        let slot = self.free.pop().unwrap_or(Slot(self.slots.len() as u32));
        if let Some(vacant) = self.slots.get_mut(slot.index()) {
            *vacant = instance;
        } else if slot.index() > limits::INSTANCES {
            fail!(
                "there are more than the limit of {} instances",
                limits::INSTANCES
            );
        } else {
            self.slots.push(instance);
        }

        self.everyone.add(slot, is_active);
        for ancestor in game.lineage(object) {
            self.families[ancestor as usize].add(slot, is_active);
        }
        self.by_id.insert(id, slot);
        self.grid.touch(slot);
        Ok(slot)
    }

    /// Activates, deactivates or destroys an instance. Nothing brings a destroyed one back.
    pub(crate) fn set_status(&mut self, game: &Game, slot: Slot, status: Status) {
        let old = self[slot].status;
        if old == status || old == Status::Destroyed {
            return;
        }
        self[slot].status = status;
        self.needs_sweep |= status == Status::Destroyed;

        let change = isize::from(status == Status::Active) - isize::from(old == Status::Active);
        self.everyone.active = self.everyone.active.saturating_add_signed(change);
        for ancestor in game.lineage(self[slot].object) {
            let family = &mut self.families[ancestor as usize];
            family.active = family.active.saturating_add_signed(change);
        }
    }

    /// Makes an instance one of another object, and the youngest of them.
    pub(crate) fn change_object(&mut self, game: &Game, slot: Slot, object: i32) {
        if slot == Slot::NOBODY {
            return;
        }

        let is_active = self[slot].is_active();
        for ancestor in game.lineage(self[slot].object) {
            self.families[ancestor as usize].remove(slot, is_active);
        }
        for ancestor in game.lineage(object) {
            self.families[ancestor as usize].add(slot, is_active);
        }
        self[slot].object = object;
        self.grid.contacts = None;
    }

    /// Frees the slots of destroyed instances. No code may be under way.
    pub(crate) fn sweep(&mut self) {
        if !mem::take(&mut self.needs_sweep) {
            return;
        }

        let mut families = mem::take(&mut self.families);
        for family in &mut families {
            family
                .members
                .retain(|&slot| self[slot].status != Status::Destroyed);
        }
        self.families = families;

        for slot in mem::take(&mut self.everyone.members) {
            let Instance { id, status, .. } = self[slot];
            if status == Status::Destroyed {
                self.by_id.remove(&id);
                self.in_place(slot).variables = VariableMap::default();
                self.free.push(slot);
            } else {
                self.everyone.members.push(slot);
            }
        }
    }

    /// Empties the room, and returns the instances that are not destroyed, oldest first.
    pub(crate) fn take_all(&mut self, game: &Game) -> Vec<Instance> {
        let old = mem::replace(self, Instances::new(game));
        let mut instances = Vec::new();
        for &slot in &old.everyone.members {
            if old[slot].status != Status::Destroyed {
                instances.push(old[slot].clone());
            }
        }
        instances
    }

    #[inline]
    fn family(&self, target: i32) -> Option<&Family> {
        if target == scope::ALL {
            Some(&self.everyone)
        } else {
            asset(&self.families, target)
        }
    }

    /// The instances that a number stands for, oldest first: everyone, an object's or just one.
    /// Some may be deactivated or destroyed.
    pub(crate) fn members(&self, target: i32) -> &[Slot] {
        if target >= scope::FIRST_INSTANCE {
            self.by_id.get(&target).map_or(&[], std::slice::from_ref)
        } else {
            self.family(target).map_or(&[], |family| &family.members)
        }
    }

    /// The instance with this id, even if it is deactivated or was destroyed during this step.
    pub fn with_id(&self, id: i32) -> Option<Slot> {
        self.by_id.get(&id).copied()
    }

    /// The same, for an instance that was last seen in `slot`. It is still there unless it has been
    /// swept away, or has gone to another room.
    #[inline]
    pub fn find_again(&self, id: i32, slot: Slot) -> Option<Slot> {
        if self[slot].id != id {
            return self.with_id(id);
        }
        let is_swept = self[slot].status == Status::Destroyed
            && slot != Slot::NOBODY
            && self.with_id(id) != Some(slot)
            && self.free.contains(&slot);
        if is_swept {
            self.with_id(id)
        } else {
            Some(slot)
        }
    }

    /// The active instances that a number stands for, oldest first.
    pub fn active(&self, target: i32) -> impl DoubleEndedIterator<Item = Slot> {
        let members = self.members(target).iter().copied();
        members.filter(|&slot| self[slot].is_active())
    }

    /// How many active instances a number stands for.
    pub(crate) fn count(&self, target: i32) -> usize {
        match self.family(target) {
            Some(family) => family.active,
            None => self.active(target).count(),
        }
    }

    /// The active instances of an object, without those of its descendants.
    pub(crate) fn of_exactly(&self, object: i32) -> impl Iterator<Item = Slot> {
        self.active(object)
            .filter(move |&slot| self[slot].object == object)
    }
}
