//! The broad phase of collision: a grid of cells, each listing the instances that touch it.
//!
//! Without it, finding every collision among n instances takes n² tests. The grid is only a
//! cache: callers sort what it finds, so a game runs the same whatever state it is in.

use super::{Bounds, Slot};

/// Cells are 32 pixels wide.
const CELL_SHIFT: u32 = 5;
/// An instance that covers more cells than this is tested by every search instead.
const MOST_CELLS: i64 = 256;
/// The room is unbounded, so cells share a table of buckets. Rows are this far apart in it.
const ROW_DISTANCE: i32 = 1021;

#[derive(Debug, Default)]
pub(crate) struct Grid {
    /// Each slot's box when last looked at, if it had one.
    boxes: Vec<Option<Bounds>>,
    is_stale: Vec<bool>,
    stale: Vec<Slot>,
    buckets: Vec<Vec<Slot>>,
    oversized: Vec<Slot>,
    /// The last search for a collision event's partners. It holds until anything moves.
    pub contacts: Option<Contacts>,
}

#[derive(Debug)]
pub(crate) struct Contacts {
    pub of: (Slot, i32),
    pub found: Vec<Slot>,
}

/// A clone starts empty, which keeps the debugger's snapshots small.
impl Clone for Grid {
    fn clone(&self) -> Grid {
        Grid::default()
    }
}

/// The first and the last cell that a box touches.
fn cell_range(bounds: Bounds) -> [[i32; 2]; 2] {
    let last = [0, 1].map(|axis| bounds.far[axis].saturating_sub(1).max(bounds.near[axis]));
    [bounds.near, last].map(|corner| corner.map(|pixel| pixel >> CELL_SHIFT))
}

/// How many cells a search of this area has to visit.
pub(super) fn cell_count(bounds: Bounds) -> i64 {
    let [first, last] = cell_range(bounds);
    i64::from(last[0] - first[0] + 1) * i64::from(last[1] - first[1] + 1)
}

#[inline]
fn each_bucket(bounds: Bounds, bucket_count: usize, mut visit: impl FnMut(usize)) {
    let [first, last] = cell_range(bounds);
    for row in first[1]..last[1] + 1 {
        for column in first[0]..last[0] + 1 {
            visit(
                row.wrapping_mul(ROW_DISTANCE).wrapping_add(column) as usize & (bucket_count - 1),
            );
        }
    }
}

impl Grid {
    /// Notes that an instance may have moved. The work is put off until somebody searches.
    #[inline]
    pub fn touch(&mut self, slot: Slot) {
        if let Some(is_stale @ false) = self.is_stale.get_mut(slot.0 as usize) {
            *is_stale = true;
            self.stale.push(slot);
        }
    }

    pub fn forget_contacts(&mut self) {
        self.contacts = None;
    }

    /// Makes room for this many slots. Those that are new to the grid are stale.
    pub(super) fn reserve(&mut self, slots: usize) {
        if self.buckets.len() < 2 * slots {
            *self = Grid {
                buckets: vec![Vec::new(); (4 * slots).next_power_of_two()],
                ..Grid::default()
            };
        }
        if self.boxes.len() < slots {
            self.stale
                .extend((self.boxes.len()..slots).map(|slot| Slot(slot as u32)));
            self.boxes.resize(slots, None);
            self.is_stale.resize(slots, true);
        }
    }

    pub(super) fn next_stale(&mut self) -> Option<Slot> {
        self.stale
            .pop()
            .inspect(|slot| self.is_stale[slot.0 as usize] = false)
    }

    pub(super) fn update(&mut self, slot: Slot, new: Option<Bounds>) {
        let old = std::mem::replace(&mut self.boxes[slot.0 as usize], new);
        if old != new {
            self.contacts = None;
        }
        if old.map(cell_range) != new.map(cell_range) {
            self.each_list(old, |list| {
                if let Some(index) = list.iter().position(|&listed| listed == slot) {
                    list.swap_remove(index);
                }
            });
            self.each_list(new, |list| list.push(slot));
        }
    }

    fn each_list(&mut self, bounds: Option<Bounds>, mut change: impl FnMut(&mut Vec<Slot>)) {
        match bounds {
            Some(bounds) if cell_count(bounds) > MOST_CELLS => change(&mut self.oversized),
            Some(bounds) => each_bucket(bounds, self.buckets.len(), |index| {
                change(&mut self.buckets[index])
            }),
            None => {}
        }
    }

    #[inline]
    pub(super) fn bounds(&self, slot: Slot) -> Option<Bounds> {
        *self.boxes.get(slot.0 as usize)?
    }

    /// Visits every instance that may touch `area`, some of them more than once.
    #[inline]
    pub(super) fn each_near(&self, area: Bounds, mut visit: impl FnMut(Slot)) {
        each_bucket(area, self.buckets.len(), |index| {
            self.buckets[index].iter().for_each(|&slot| visit(slot))
        });
        self.oversized.iter().for_each(|&slot| visit(slot));
    }
}
