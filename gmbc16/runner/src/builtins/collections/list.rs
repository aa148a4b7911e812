//! `ds_list`.

use super::super::{Args, Builtin, command, done, function, give};
use super::{Item, Mark, grow, sort_order};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::Value;

pub(super) static TABLE: &[Builtin] = &[
    function("ds_list_create", 0, |vm, _| {
        give(vm.collections.lists.add(&mut vm.heap, Vec::new()))
    }),
    command("ds_list_destroy", 1, |vm, a| {
        done(vm.collections.destroy((a.value(0), Mark::List)))
    }),
    command("ds_list_clear", 1, |vm, a| done(list(vm, a)?.clear())),
    function("ds_list_size", 1, |vm, a| give(list(vm, a)?.len())),
    function("ds_list_empty", 1, |vm, a| give(list(vm, a)?.is_empty())),
    command("ds_list_copy", 2, |vm, a| {
        let copy = vm.collections.lists.nth(a, 1)?.clone();
        grow(&mut vm.heap, 0, copy.len())?;
        done(*list(vm, a)? = copy)
    }),
    command("ds_list_add", 2, |vm, a| {
        let values = a.values_from(1);
        done(
            room_for(vm, a, values.len())?.extend(values.iter().map(|&value| (value, Mark::Plain))),
        )
    }),
    command("ds_list_insert", 3, |vm, a| {
        let list = room_for(vm, a, 1)?;
        done(
            (a.position(1) <= list.len())
                .then(|| list.insert(a.position(1), (a.value(2), Mark::Plain))),
        )
    }),
    function("ds_list_set ds_list_set_pre", 3, |vm, a| {
        set(vm, a).map(|_| a.value(2))
    }),
    function("ds_list_set_post", 3, set),
    command("ds_list_replace", 3, |vm, a| {
        done(item(vm, a)?.map(|item| *item = (a.value(2), Mark::Plain)))
    }),
    command("ds_list_delete", 2, |vm, a| {
        let list = list(vm, a)?;
        done((a.position(1) < list.len()).then(|| list.remove(a.position(1))))
    }),
    function("ds_list_find_value", 2, |vm, a| {
        give(item(vm, a)?.map_or(Value::UNDEFINED, |item| item.0))
    }),
    function("ds_list_find_index", 2, |vm, a| {
        list(vm, a)?;
        let values = vm
            .collections
            .lists
            .get(a.handle(0))
            .into_iter()
            .flatten()
            .map(|item| item.0);
        give(
            vm.position_of(a.value(1), values)
                .map_or(-1.0, |position| position as f64),
        )
    }),
    command("ds_list_sort", 2, |vm, a| {
        let order = |x: &Item, y: &Item| sort_order(&vm.heap, x.0, y.0);
        done(
            vm.collections
                .lists
                .first(a)?
                .sort_by(|x, y| if a.truth(1) { order(x, y) } else { order(y, x) }),
        )
    }),
    command("ds_list_shuffle", 1, |vm, a| {
        done(vm.world.random.shuffle(vm.collections.lists.first(a)?))
    }),
    command("ds_list_mark_as_list", 2, |vm, a| {
        done(item(vm, a)?.map(|item| item.1 = Mark::List))
    }),
    command("ds_list_mark_as_map", 2, |vm, a| {
        done(item(vm, a)?.map(|item| item.1 = Mark::Map))
    }),
];

fn list<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Vec<Item>> {
    vm.collections.lists.first(a)
}

fn item<'a>(vm: &'a mut Runner, a: &Args) -> Result<Option<&'a mut Item>> {
    Ok(list(vm, a)?.get_mut(a.position(1)))
}

/// The list, which is about to gain this many values.
fn room_for<'a>(vm: &'a mut Runner, a: &Args, added: usize) -> Result<&'a mut Vec<Item>> {
    let list = vm.collections.lists.first(a)?;
    grow(&mut vm.heap, list.len().saturating_add(added), added)?;
    Ok(list)
}

/// Fills any gap with zeros, and returns the old value.
fn set(vm: &mut Runner, a: &Args) -> Result<Value> {
    if a[1] < 0.0 {
        return give(Value::UNDEFINED);
    }
    let missing = a
        .size(1)
        .saturating_add(1)
        .saturating_sub(list(vm, a)?.len());
    let list = room_for(vm, a, missing)?;
    list.resize(list.len() + missing, (Value::ZERO, Mark::Plain));
    give(std::mem::replace(&mut list[a.size(1)], (a.value(2), Mark::Plain)).0)
}
