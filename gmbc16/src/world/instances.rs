//! All the instances of the room: by age, by id and by object.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::grid::Grid;
use super::{Fields, Instance, Life};
use crate::error::{Result, fail};
use crate::game::{Game, NONE, Traits, asset, scope};
use crate::limits;

/// Where an instance is kept. Unlike its id, a slot is used again, but never within a step.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Slot(pub u32);

impl Slot {
    /// The instance that a room's creation code runs as. It takes part in nothing.
    pub const NOBODY: Slot = Slot(0);
}

/// The instances of an object and of its descendants.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
struct Family {
    /// Oldest first. Destroyed members stay until the step ends.
    members: Vec<Slot>,
    active: usize,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Instances {
    slots: Vec<Instance>,
    free: Vec<Slot>,
    by_id: BTreeMap<i32, Slot>,
    everyone: Family,
    families: Vec<Family>,
    any_gone: bool,
    /// A cache of where everything is. Saves and clones start without it.
    #[serde(skip)]
    pub(super) grid: Grid,
}

impl Index<Slot> for Instances {
    type Output = Instance;

    #[inline]
    fn index(&self, slot: Slot) -> &Instance {
        &self.slots[self.position(slot)]
    }
}

/// Any change might move the instance, so the collision grid will look at it again.
impl IndexMut<Slot> for Instances {
    fn index_mut(&mut self, slot: Slot) -> &mut Instance {
        self.grid.touch(Slot(self.position(slot) as u32));
        self.in_place(slot)
    }
}

impl Instances {
    pub fn new(game: &Game) -> Instances {
        let mut nobody = Instance::new(scope::NOONE, NONE, Traits::default(), [0.0; 2]);
        (nobody.life, nobody.doomed) = (Life::Gone, true);
        Instances {
            slots: vec![nobody],
            free: Vec::new(),
            by_id: BTreeMap::new(),
            everyone: Family::default(),
            families: vec![Family::default(); game.objects.len()],
            any_gone: false,
            grid: Grid::default(),
        }
    }

    /// Whether a save's instances can be used with this game.
    pub fn fit(&self, game: &Game) -> bool {
        let usable = |slot: &Slot| (1..self.slots.len()).contains(&(slot.0 as usize));
        !self.slots.is_empty()
            && self.families.len() == game.objects.len()
            && self.free.iter().all(usable)
    }

    /// A slot from a damaged save leads to nobody.
    #[inline]
    fn position(&self, slot: Slot) -> usize {
        if (slot.0 as usize) < self.slots.len() {
            slot.0 as usize
        } else {
            0
        }
    }

    /// For a change that leaves the instance's collision box where it is.
    #[inline]
    pub fn in_place(&mut self, slot: Slot) -> &mut Instance {
        let position = self.position(slot);
        &mut self.slots[position]
    }

    /// For a change to every active instance that moves none of them.
    pub fn each_active(&mut self, change: impl FnMut(&mut Instance)) {
        self.slots
            .iter_mut()
            .filter(|instance| instance.is_active())
            .for_each(change);
    }

    pub(super) fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub fn all_fields(&self) -> impl Iterator<Item = &Fields> {
        self.slots.iter().map(|instance| &instance.fields)
    }

    /// Applies `change` to each family that an instance of `object` belongs to.
    fn each_family(&mut self, game: &Game, object: i32, mut change: impl FnMut(&mut Family)) {
        game.lineage(object)
            .for_each(|object| change(&mut self.families[object as usize]));
    }

    pub fn add(&mut self, game: &Game, instance: Instance) -> Result<Slot> {
        let (id, object, active) = (
            instance.id,
            instance.object,
            usize::from(instance.is_active()),
        );
        let slot = self.free.pop().unwrap_or(Slot(self.slots.len() as u32));
        match self.slots.get_mut(slot.0 as usize) {
            Some(vacant) => *vacant = instance,
            None if slot.0 as usize > limits::INSTANCES => {
                fail!(
                    "there are more than the limit of {} instances",
                    limits::INSTANCES
                )
            }
            None => self.slots.push(instance),
        }
        let join = |family: &mut Family| {
            family.members.push(slot);
            family.active += active;
        };
        join(&mut self.everyone);
        self.each_family(game, object, join);
        self.by_id.insert(id, slot);
        self.grid.touch(slot);
        Ok(slot)
    }

    pub fn set_life(&mut self, game: &Game, slot: Slot, life: Life) {
        let Instance {
            life: old, object, ..
        } = self[slot];
        if old == life || old == Life::Gone {
            return;
        }
        self[slot].life = life;
        self.any_gone |= life == Life::Gone;
        let change = isize::from(life == Life::Active) - isize::from(old == Life::Active);
        let count =
            |family: &mut Family| family.active = family.active.saturating_add_signed(change);
        count(&mut self.everyone);
        self.each_family(game, object, count);
    }

    /// Makes an instance one of another object, and the youngest of them.
    pub fn change_object(&mut self, game: &Game, slot: Slot, object: i32) {
        if slot == Slot::NOBODY {
            return;
        }
        let active = usize::from(self[slot].is_active());
        self.each_family(game, self[slot].object, |family| {
            family.members.retain(|&member| member != slot);
            family.active = family.active.saturating_sub(active);
        });
        self.each_family(game, object, |family| {
            family.members.push(slot);
            family.active += active;
        });
        self[slot].object = object;
        self.grid.forget_contacts();
    }

    /// Frees the slots of destroyed instances. No code may be under way.
    pub fn sweep(&mut self) {
        if !std::mem::take(&mut self.any_gone) {
            return;
        }
        let mut families = std::mem::take(&mut self.families);
        for family in &mut families {
            family.members.retain(|&slot| self[slot].life != Life::Gone);
        }
        self.families = families;
        for slot in std::mem::take(&mut self.everyone.members) {
            if self[slot].life == Life::Gone {
                self.by_id.remove(&self[slot].id.clone());
                self.in_place(slot).fields = Fields::default();
                self.free.push(slot);
            } else {
                self.everyone.members.push(slot);
            }
        }
    }

    /// Empties the room, and returns its instances, oldest first.
    pub fn take_all(&mut self, game: &Game) -> Vec<Instance> {
        let old = std::mem::replace(self, Instances::new(game));
        old.everyone
            .members
            .iter()
            .map(|&slot| old[slot].clone())
            .filter(|it| it.life != Life::Gone)
            .collect()
    }

    fn family(&self, target: i32) -> Option<&Family> {
        if target == scope::ALL {
            Some(&self.everyone)
        } else {
            asset(&self.families, target)
        }
    }

    /// The instances that a number stands for, oldest first: everyone, an object's or just one.
    /// Some may be deactivated or destroyed.
    pub fn members(&self, target: i32) -> &[Slot] {
        if target >= scope::FIRST_INSTANCE {
            self.by_id.get(&target).map_or(&[], std::slice::from_ref)
        } else {
            self.family(target).map_or(&[], |family| &family.members)
        }
    }

    pub fn active(&self, target: i32) -> impl DoubleEndedIterator<Item = Slot> {
        self.members(target)
            .iter()
            .copied()
            .filter(|&slot| self[slot].is_active())
    }

    pub fn count(&self, target: i32) -> usize {
        self.family(target)
            .map_or_else(|| self.active(target).count(), |family| family.active)
    }

    /// The active instances of an object, without those of its descendants.
    pub fn of_exactly(&self, object: i32) -> impl Iterator<Item = Slot> {
        self.active(object)
            .filter(move |&slot| self[slot].object == object)
    }
}
