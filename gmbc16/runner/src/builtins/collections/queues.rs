//! `ds_stack`, `ds_queue` and `ds_priority`.

use std::cmp::Ordering;
use std::collections::VecDeque;

use super::super::{Args, Builtin, command, done, function, give};
use super::{Numbered, grow, sort_order};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::{Heap, Value};

/// A stack or a queue. Both grow at the back.
pub(super) type Line = VecDeque<Value>;

pub(super) static TABLE: &[Builtin] = &[
    function("ds_stack_create", 0, |vm, _| {
        give(vm.collections.stacks.add(&mut vm.heap, Line::new()))
    }),
    command("ds_stack_destroy", 1, |vm, a| {
        done(vm.collections.stacks.remove(a.handle(0)))
    }),
    command("ds_stack_clear", 1, |vm, a| {
        done(vm.collections.stacks.first(a)?.clear())
    }),
    command("ds_stack_copy", 2, |vm, a| {
        copy(&mut vm.collections.stacks, &mut vm.heap, a)
    }),
    function("ds_stack_size", 1, |vm, a| {
        give(vm.collections.stacks.first(a)?.len())
    }),
    function("ds_stack_empty", 1, |vm, a| {
        give(vm.collections.stacks.first(a)?.is_empty())
    }),
    command("ds_stack_push", 2, |vm, a| {
        append(vm.collections.stacks.first(a)?, &mut vm.heap, a)
    }),
    function("ds_stack_pop", 1, |vm, a| {
        or_undefined(vm.collections.stacks.first(a)?.pop_back())
    }),
    function("ds_stack_top", 1, |vm, a| {
        or_undefined(vm.collections.stacks.first(a)?.back().copied())
    }),
    function("ds_queue_create", 0, |vm, _| {
        give(vm.collections.queues.add(&mut vm.heap, Line::new()))
    }),
    command("ds_queue_destroy", 1, |vm, a| {
        done(vm.collections.queues.remove(a.handle(0)))
    }),
    command("ds_queue_clear", 1, |vm, a| {
        done(vm.collections.queues.first(a)?.clear())
    }),
    command("ds_queue_copy", 2, |vm, a| {
        copy(&mut vm.collections.queues, &mut vm.heap, a)
    }),
    function("ds_queue_size", 1, |vm, a| {
        give(vm.collections.queues.first(a)?.len())
    }),
    function("ds_queue_empty", 1, |vm, a| {
        give(vm.collections.queues.first(a)?.is_empty())
    }),
    command("ds_queue_enqueue", 2, |vm, a| {
        append(vm.collections.queues.first(a)?, &mut vm.heap, a)
    }),
    function("ds_queue_dequeue", 1, |vm, a| {
        or_undefined(vm.collections.queues.first(a)?.pop_front())
    }),
    function("ds_queue_head", 1, |vm, a| {
        or_undefined(vm.collections.queues.first(a)?.front().copied())
    }),
    function("ds_queue_tail", 1, |vm, a| {
        or_undefined(vm.collections.queues.first(a)?.back().copied())
    }),
    function("ds_priority_create", 0, |vm, _| {
        give(vm.collections.priorities.add(&mut vm.heap, Vec::new()))
    }),
    command("ds_priority_destroy", 1, |vm, a| {
        done(vm.collections.priorities.remove(a.handle(0)))
    }),
    command("ds_priority_clear", 1, |vm, a| {
        done(entries(vm, a)?.clear())
    }),
    command("ds_priority_copy", 2, |vm, a| {
        copy(&mut vm.collections.priorities, &mut vm.heap, a)
    }),
    function("ds_priority_size", 1, |vm, a| give(entries(vm, a)?.len())),
    function("ds_priority_empty", 1, |vm, a| {
        give(entries(vm, a)?.is_empty())
    }),
    command("ds_priority_add", 3, |vm, a| {
        let entries = vm.collections.priorities.first(a)?;
        grow(&mut vm.heap, entries.len() + 1, 1)?;
        done(entries.push([a.value(1), a.value(2)]))
    }),
    command("ds_priority_change_priority", 3, |vm, a| {
        let (found, entries) = (find(vm, a), entries(vm, a)?);
        done(found.map(|index| entries[index][1] = a.value(2)))
    }),
    function("ds_priority_find_priority", 2, |vm, a| {
        let (found, entries) = (find(vm, a), entries(vm, a)?);
        or_undefined(found.map(|index| entries[index][1]))
    }),
    command("ds_priority_delete_value", 2, |vm, a| {
        let (found, entries) = (find(vm, a), entries(vm, a)?);
        done(found.map(|index| entries.remove(index)))
    }),
    function("ds_priority_find_min", 1, |vm, a| {
        extreme(vm, a, Ordering::Less, false)
    }),
    function("ds_priority_find_max", 1, |vm, a| {
        extreme(vm, a, Ordering::Greater, false)
    }),
    function("ds_priority_delete_min", 1, |vm, a| {
        extreme(vm, a, Ordering::Less, true)
    }),
    function("ds_priority_delete_max", 1, |vm, a| {
        extreme(vm, a, Ordering::Greater, true)
    }),
];

fn or_undefined(value: Option<Value>) -> Result<Value> {
    give(value.unwrap_or(Value::UNDEFINED))
}

fn copy<T: Clone>(all: &mut Numbered<T>, heap: &mut Heap, a: &Args) -> Result<()>
where
    for<'a> &'a T: IntoIterator,
{
    let copy = all.nth(a, 1)?.clone();
    grow(heap, 0, (&copy).into_iter().count())?;
    done(*all.first(a)? = copy)
}

fn append(line: &mut Line, heap: &mut Heap, a: &Args) -> Result<()> {
    let values = a.values_from(1);
    grow(heap, line.len() + values.len(), values.len())?;
    done(line.extend(values))
}

fn entries<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Vec<[Value; 2]>> {
    vm.collections.priorities.first(a)
}

fn find(vm: &Runner, a: &Args) -> Option<usize> {
    vm.position_of(
        a.value(1),
        vm.collections
            .priorities
            .get(a.handle(0))?
            .iter()
            .map(|entry| entry[0]),
    )
}

/// The value whose priority lies furthest in one direction. Of equals, the oldest.
fn extreme(vm: &mut Runner, a: &Args, direction: Ordering, delete: bool) -> Result<Value> {
    let entries = vm.collections.priorities.first(a)?;
    let beats = |new: usize, best: usize| {
        sort_order(&vm.heap, entries[new][1], entries[best][1]) == direction
    };
    let best = (0..entries.len()).reduce(|best, new| if beats(new, best) { new } else { best });
    or_undefined(best.map(|index| {
        if delete {
            entries.remove(index)[0]
        } else {
            entries[index][0]
        }
    }))
}
