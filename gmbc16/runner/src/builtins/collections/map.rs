//! `ds_map`. The native runner's order of keys is that of its hash table; here they are sorted.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::super::{Args, Builtin, command, done, function, give};
use super::{Item, Mark, grow};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::{Heap, Value};

pub(super) type Map = BTreeMap<Key, Item>;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Key {
    /// A double's bits, arranged so that they sort as the numbers do.
    Number(i64),
    Text(Rc<str>),
}

/// Negative doubles sort backwards as integers. Doing this twice undoes it.
fn flip_negative(bits: i64) -> i64 {
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

impl Key {
    pub fn new(heap: &Heap, value: Value) -> Key {
        match heap.real(value) {
            Some(number) => Key::Number(flip_negative((number + 0.0).to_bits().cast_signed())),
            None => Key::Text(heap.display(value)),
        }
    }

    pub fn value(&self, heap: &mut Heap) -> Result<Value> {
        match self {
            Key::Number(bits) => give(f64::from_bits(flip_negative(*bits).cast_unsigned())),
            Key::Text(text) => heap.new_text(text),
        }
    }

    /// The memory of an entry with this key.
    pub fn bytes(&self) -> usize {
        2 * size_of::<(Key, Item)>()
            + if let Key::Text(text) = self {
                text.len()
            } else {
                0
            }
    }
}

pub(super) static TABLE: &[Builtin] = &[
    function("ds_map_create", 0, |vm, _| {
        give(vm.collections.maps.add(&mut vm.heap, Map::new()))
    }),
    command("ds_map_destroy", 1, |vm, a| {
        done(vm.collections.destroy((a.value(0), Mark::Map)))
    }),
    command("ds_map_clear", 1, |vm, a| {
        done(vm.collections.maps.first(a)?.clear())
    }),
    function("ds_map_size", 1, |vm, a| {
        give(vm.collections.maps.first(a)?.len())
    }),
    function("ds_map_empty", 1, |vm, a| {
        give(vm.collections.maps.first(a)?.is_empty())
    }),
    command("ds_map_copy", 2, |vm, a| {
        let copy = vm.collections.maps.nth(a, 1)?.clone();
        vm.heap.charge(copy.keys().map(Key::bytes).sum());
        done(*vm.collections.maps.first(a)? = copy)
    }),
    function("ds_map_add", 3, |vm, a| add(vm, a, Mark::Plain)),
    function("ds_map_add_list", 3, |vm, a| add(vm, a, Mark::List)),
    function("ds_map_add_map", 3, |vm, a| add(vm, a, Mark::Map)),
    function("ds_map_set ds_map_set_pre ds_map_replace", 3, |vm, a| {
        set(vm, a, Mark::Plain).map(|_| a.value(2))
    }),
    function("ds_map_set_post", 3, |vm, a| set(vm, a, Mark::Plain)),
    function("ds_map_replace_list", 3, |vm, a| set(vm, a, Mark::List)),
    function("ds_map_replace_map", 3, |vm, a| set(vm, a, Mark::Map)),
    command("ds_map_delete", 2, |vm, a| {
        done(
            vm.collections
                .maps
                .first(a)?
                .remove(&Key::new(&vm.heap, a.value(1))),
        )
    }),
    function("ds_map_exists", 2, |vm, a| give(found(vm, a)?.is_some())),
    function("ds_map_find_value", 2, |vm, a| {
        give(found(vm, a)?.unwrap_or(Value::UNDEFINED))
    }),
    function("ds_map_find_first", 1, |vm, a| {
        key(vm, a, |map, _| map.keys().next())
    }),
    function("ds_map_find_last", 1, |vm, a| {
        key(vm, a, |map, _| map.keys().next_back())
    }),
    function("ds_map_find_next", 2, |vm, a| {
        key(vm, a, |map, key| {
            Some(map.range((Excluded(key), Unbounded)).next()?.0)
        })
    }),
    function("ds_map_find_previous", 2, |vm, a| {
        key(vm, a, |map, key| Some(map.range(..key).next_back()?.0))
    }),
];

fn found(vm: &mut Runner, a: &Args) -> Result<Option<Value>> {
    Ok(vm
        .collections
        .maps
        .first(a)?
        .get(&Key::new(&vm.heap, a.value(1)))
        .map(|item| item.0))
}

/// Leaves a key that is there already as it is.
fn add(vm: &mut Runner, a: &Args, mark: Mark) -> Result<Value> {
    let is_new = found(vm, a)?.is_none();
    if is_new {
        set(vm, a, mark)?;
    }
    give(is_new)
}

/// Returns the old value.
fn set(vm: &mut Runner, a: &Args, mark: Mark) -> Result<Value> {
    let (map, key) = (
        vm.collections.maps.first(a)?,
        Key::new(&vm.heap, a.value(1)),
    );
    grow(&mut vm.heap, map.len(), 0)?;
    vm.heap.charge(key.bytes());
    give(
        map.insert(key, (a.value(2), mark))
            .map_or(Value::UNDEFINED, |old| old.0),
    )
}

fn key(
    vm: &mut Runner,
    a: &Args,
    pick: for<'m> fn(&'m Map, Key) -> Option<&'m Key>,
) -> Result<Value> {
    let picked = pick(
        vm.collections.maps.first(a)?,
        Key::new(&vm.heap, a.value(1)),
    );
    picked.map_or(Ok(Value::UNDEFINED), |key| key.value(&mut vm.heap))
}
