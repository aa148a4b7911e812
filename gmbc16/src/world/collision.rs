//! Who touches whom: the grid narrows the search, and shapes settle it.

use super::grid::{Contacts, cell_count};
use super::{Bounds, Region, Shape, Slot, World};
use crate::game::{Game, scope};

/// The order in which an instance meets its partners: by object, then by id.
pub(crate) type Rank = (i32, i32);

impl World {
    /// An instance with neither a mask nor a sprite has no shape, and never collides.
    pub fn shape_at<'a>(
        &'a self,
        game: &'a Game,
        slot: Slot,
        position: [f32; 2],
    ) -> Option<Shape<'a>> {
        let instance = &self.instances[slot];
        let traits = instance.traits;
        let sprite = self.assets.sprite(
            game,
            if traits.mask >= 0 {
                traits.mask
            } else {
                traits.sprite
            },
        )?;
        Some(Shape::new(sprite, instance, position))
    }

    pub fn shape<'a>(&'a self, game: &'a Game, slot: Slot) -> Option<Shape<'a>> {
        self.shape_at(game, slot, self.instances[slot].position)
    }

    /// An instance's box, or the pixel at its position if it has no shape.
    pub fn bounds(&self, game: &Game, slot: Slot) -> Bounds {
        let point = self.instances[slot].point();
        self.shape(game, slot)
            .map_or(Bounds::spanning(point, point), |shape| shape.bounds)
    }

    pub fn overlap(&self, game: &Game, a: Slot, b: Slot) -> bool {
        self.shape(game, a)
            .zip(self.shape(game, b))
            .is_some_and(|(a, b)| a.overlaps(&b))
    }

    pub fn rank(&self, slot: Slot) -> Rank {
        (self.instances[slot].object, self.instances[slot].id)
    }

    fn refresh_grid(&mut self, game: &Game) {
        let slots = self.instances.slot_count();
        self.instances.grid.reserve(slots);
        while let Some(slot) = self.instances.grid.next_stale() {
            let shape = self.instances[slot]
                .is_active()
                .then(|| self.shape(game, slot))
                .flatten();
            let bounds = shape.map(|shape| shape.bounds);
            self.instances.grid.update(slot, bounds);
        }
    }

    /// Visits the instances of `target` whose boxes meet `area`, in no order and perhaps twice.
    #[inline]
    fn each_within(&self, game: &Game, area: Bounds, target: i32, mut visit: impl FnMut(Slot)) {
        let (grid, members) = (&self.instances.grid, self.instances.members(target));
        let meets = |slot| grid.bounds(slot).is_some_and(|bounds| bounds.meets(area));
        // A short list is quicker to go through than the cells are.
        if members.len() as i64 <= 4 + cell_count(area) {
            members
                .iter()
                .copied()
                .filter(|&slot| meets(slot))
                .for_each(visit);
        } else {
            grid.each_near(area, |slot| {
                if meets(slot)
                    && (target == scope::ALL || game.is_a(self.instances[slot].object, target))
                {
                    visit(slot);
                }
            });
        }
    }

    /// The oldest instance of `target` in `area` that passes `test`.
    fn oldest(
        &self,
        game: &Game,
        area: Bounds,
        target: i32,
        test: impl Fn(Slot) -> bool,
    ) -> Option<Slot> {
        let mut oldest: Option<Slot> = None;
        self.each_within(game, area, target, |slot| {
            if oldest.is_none_or(|old| self.instances[slot].id < self.instances[old].id)
                && test(slot)
            {
                oldest = Some(slot);
            }
        });
        oldest
    }

    /// Whom `me` would touch if it stood at `point`.
    pub fn meeting(&mut self, game: &Game, me: Slot, point: [f64; 2], whom: Whom) -> Option<Slot> {
        self.refresh_grid(game);
        let mine = self.shape_at(game, me, point.map(|coordinate| coordinate as f32))?;
        let (target, solid_only) = match whom {
            Whom::Solid => (scope::ALL, true),
            Whom::Any(target) => (target, false),
        };
        self.oldest(game, mine.bounds, target, |slot| {
            let counts = slot != me && (!solid_only || self.instances[slot].traits.solid);
            counts
                && self
                    .shape(game, slot)
                    .is_some_and(|theirs| mine.overlaps(&theirs))
        })
    }

    /// An instance of `target`, other than `except`, that touches `region`.
    pub fn found_in(
        &mut self,
        game: &Game,
        region: Region,
        target: i32,
        precise: bool,
        except: Slot,
    ) -> Option<Slot> {
        self.refresh_grid(game);
        self.oldest(game, region.bounds(), target, |slot| {
            slot != except
                && self
                    .shape(game, slot)
                    .is_some_and(|shape| region.touches(&shape, precise))
        })
    }

    /// The next instance of `target` after `after` that `me` collides with. Collision events move
    /// things, so this is asked anew after each. Instances with ids above `newest` wait a step.
    pub fn next_partner(
        &mut self,
        game: &Game,
        me: Slot,
        target: i32,
        after: Rank,
        newest: i32,
    ) -> Option<Slot> {
        self.refresh_grid(game);
        let area = self.instances.grid.bounds(me)?;
        let contacts = match self.instances.grid.contacts.take() {
            Some(contacts) if contacts.of == (me, target) => contacts,
            outdated => {
                let mut found = outdated.map(|contacts| contacts.found).unwrap_or_default();
                found.clear();
                self.each_within(game, area, target, |slot| {
                    found.extend((slot != me).then_some(slot))
                });
                found.sort_unstable_by_key(|&slot| self.rank(slot));
                Contacts {
                    of: (me, target),
                    found,
                }
            }
        };
        let untried = &contacts.found[contacts
            .found
            .partition_point(|&slot| self.rank(slot) <= after)..];
        let hits = |&slot: &Slot| self.instances[slot].id <= newest && self.overlap(game, me, slot);
        let partner = untried.iter().copied().find(hits);
        self.instances.grid.contacts = Some(contacts);
        partner
    }

    /// To be called when a sprite itself has changed.
    pub fn reshape_everyone(&mut self) {
        self.instances.grid = Default::default();
    }
}

/// Which instances a search for a free place minds.
#[derive(Clone, Copy)]
pub(crate) enum Whom {
    Solid,
    Any(i32),
}
