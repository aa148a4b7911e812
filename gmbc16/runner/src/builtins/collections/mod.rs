//! The `ds_*` data structures. A game holds each by a number, and destroys it by hand.

mod grid;
mod list;
mod map;
mod queues;
mod written;

use std::cmp::Ordering;
use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::buffers::Buffer;
use super::planning::Obstacles;
use super::{Args, Builtin, function, give};
use crate::error::{Result, fail};
use crate::limits;
use crate::runner::Runner;
use crate::value::{Heap, Value};

pub(super) static TABLES: [&[Builtin]; 6] = [
    TABLE,
    list::TABLE,
    map::TABLE,
    grid::TABLE,
    queues::TABLE,
    written::TABLE,
];

static TABLE: &[Builtin] = &[function("ds_exists", 2, |vm, a| {
    let all = &mut vm.collections;
    // In the order of the `ds_type_*` constants.
    let found = [
        all.maps.has(a),
        all.lists.has(a),
        all.stacks.has(a),
        all.queues.has(a),
        all.grids.has(a),
        all.priorities.has(a),
    ];
    give(
        found
            .get(a.position(1).wrapping_sub(1))
            .is_some_and(|&found| found),
    )
})];

/// Things of one kind by number. A new one takes the lowest number that is free.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Numbered<T> {
    items: Vec<Option<T>>,
    free: BTreeSet<usize>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Numbered {
            items: Vec::new(),
            free: BTreeSet::new(),
        }
    }
}

impl<T> Numbered<T> {
    pub fn add(&mut self, heap: &mut Heap, item: T) -> Value {
        let id = self
            .free
            .pop_first()
            .filter(|&id| id < self.items.len())
            .unwrap_or(self.items.len());
        self.items
            .resize_with(self.items.len().max(id + 1), || None);
        self.items[id] = Some(item);
        heap.charge(size_of::<T>());
        id.into()
    }

    /// The one that the first argument names.
    pub fn first(&mut self, a: &Args) -> Result<&mut T> {
        self.nth(a, 0)
    }

    pub fn nth(&mut self, a: &Args, index: usize) -> Result<&mut T> {
        match self.items.get_mut(a.handle(index)) {
            Some(Some(item)) => Ok(item),
            _ if a.value(index).is_number() => fail!("number {} does not exist", a[index]),
            _ => fail!(
                "it needs the number of one, but is given {}",
                a.value(index).described()
            ),
        }
    }

    pub fn get(&self, id: usize) -> Option<&T> {
        self.items.get(id)?.as_ref()
    }

    pub fn get_mut(&mut self, id: usize) -> Option<&mut T> {
        self.items.get_mut(id)?.as_mut()
    }

    pub fn has(&self, a: &Args) -> bool {
        self.get(a.handle(0)).is_some()
    }

    pub fn remove(&mut self, id: usize) -> Option<T> {
        self.items
            .get_mut(id)?
            .take()
            .inspect(|_| _ = self.free.insert(id))
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.items.iter().flatten()
    }

    /// The memory of the table itself, and of what its items hold.
    pub fn bytes(&self, held: impl Fn(&T) -> usize) -> usize {
        size_of_val(&self.items[..]) + self.iter().map(held).sum::<usize>()
    }
}

/// What an item of a list or a map is: a plain value, or the number of a structure that belongs to it.
#[derive(Debug, Default, Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Mark {
    #[default]
    Plain,
    List,
    Map,
}

type Item = (Value, Mark);

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Collections {
    lists: Numbered<Vec<Item>>,
    maps: Numbered<map::Map>,
    grids: Numbered<grid::Grid>,
    stacks: Numbered<queues::Line>,
    queues: Numbered<queues::Line>,
    /// Values, each with its priority.
    priorities: Numbered<Vec<[Value; 2]>>,
    pub(super) buffers: Numbered<Buffer>,
    pub(super) obstacles: Numbered<Obstacles>,
}

impl Collections {
    pub fn values(&self) -> impl Iterator<Item = Value> {
        let items = self
            .lists
            .iter()
            .flatten()
            .chain(self.maps.iter().flat_map(|map| map.values()));
        let lines = self.stacks.iter().chain(self.queues.iter()).flatten();
        let others = self
            .grids
            .iter()
            .flat_map(|grid| &grid.cells)
            .chain(lines)
            .chain(self.priorities.iter().flatten().flatten());
        items.map(|&(value, _)| value).chain(others.copied())
    }

    pub fn bytes(&self) -> usize {
        let line = |line: &queues::Line| line.len() * size_of::<Value>();
        self.lists.bytes(|list| size_of_val(&list[..]))
            + self.maps.bytes(|map| map.keys().map(map::Key::bytes).sum())
            + self.grids.bytes(|grid| size_of_val(&grid.cells[..]))
            + self.stacks.bytes(line)
            + self.queues.bytes(line)
            + self.priorities.bytes(|queue| size_of_val(&queue[..]))
            + self.buffers.bytes(|buffer| buffer.bytes.len())
            + self.obstacles.bytes(|grid| grid.blocked.len())
    }

    /// Destroys a list or a map, with those that are marked as its own.
    fn destroy(&mut self, item: Item) {
        let mut doomed = vec![item];
        while let Some((value, mark)) = doomed.pop() {
            let Some(id) = id_of(value) else { continue };
            match mark {
                Mark::List => doomed.extend(self.lists.remove(id).into_iter().flatten()),
                Mark::Map => doomed.extend(
                    self.maps
                        .remove(id)
                        .into_iter()
                        .flat_map(|map| map.into_values()),
                ),
                Mark::Plain => {}
            }
        }
    }
}

fn id_of(value: Value) -> Option<usize> {
    Some(value.or_nan())
        .filter(|&id| id >= 0.0)
        .map(|id| id as usize)
}

/// Asks for a structure to have `length` values, `added` of them new.
fn grow(heap: &mut Heap, length: usize, added: usize) -> Result<()> {
    if length > limits::COLLECTION_VALUES {
        fail!(
            "a data structure would hold more than the limit of {} values",
            limits::COLLECTION_VALUES
        );
    }
    heap.charge(added * size_of::<Item>());
    Ok(())
}

/// The order for sorting: numbers, then strings, then the rest.
fn sort_order(heap: &Heap, a: Value, b: Value) -> Ordering {
    match (heap.real(a), heap.real(b)) {
        (Some(a), Some(b)) => (a + 0.0).total_cmp(&(b + 0.0)),
        (None, None) => (!a.is_string(), heap.text(a)).cmp(&(!b.is_string(), heap.text(b))),
        (a, b) => b.is_some().cmp(&a.is_some()),
    }
}

impl Runner {
    fn position_of(&self, wanted: Value, mut values: impl Iterator<Item = Value>) -> Option<usize> {
        values.position(|value| self.equal(value, wanted))
    }
}
