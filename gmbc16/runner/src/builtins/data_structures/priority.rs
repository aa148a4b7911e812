//! `ds_priority`: values that come out by their priorities. Among equals, the oldest comes first.

use std::cmp::Ordering;

use crate::builtins::{Builtin, function};
use crate::collections::{
    Handle, PriorityEntry, PriorityQueue, PriorityQueues, charge_for, make_room, sort_order,
};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::{Heap, Value};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("ds_priority_create", ds_priority_create),
        function("ds_priority_destroy", ds_priority_destroy),
        function("ds_priority_clear", ds_priority_clear),
        function("ds_priority_copy", ds_priority_copy),
        function("ds_priority_size", ds_priority_size),
        function("ds_priority_empty", ds_priority_empty),
        function("ds_priority_add", ds_priority_add),
        function("ds_priority_change_priority", ds_priority_change_priority),
        function("ds_priority_find_priority", ds_priority_find_priority),
        function("ds_priority_delete_value", ds_priority_delete_value),
        function("ds_priority_find_min", ds_priority_find_min),
        function("ds_priority_find_max", ds_priority_find_max),
        function("ds_priority_delete_min", ds_priority_delete_min),
        function("ds_priority_delete_max", ds_priority_delete_max),
    ]
}

/// Where in a queue a value first occurs.
fn position_of(runner: &Runner, id: Handle, wanted: Value) -> Result<Option<usize>> {
    let queue = runner.collections.priority_queues.get(id)?;
    Ok(queue
        .iter()
        .position(|entry| runner.equal(entry.value, wanted)))
}

/// Where the lowest priority is, for `Ordering::Less`, or the highest, for `Ordering::Greater`.
fn position_of_extreme(queue: &PriorityQueue, heap: &Heap, wanted: Ordering) -> Option<usize> {
    if queue.is_empty() {
        return None;
    }

    let mut best = 0;
    for (position, entry) in queue.iter().enumerate() {
        if sort_order(heap, entry.priority, queue[best].priority) == wanted {
            best = position;
        }
    }
    Some(best)
}

/// Makes an empty priority queue, and gives its number.
fn ds_priority_create(queues: &mut PriorityQueues, heap: &mut Heap) -> usize {
    queues.add(heap, PriorityQueue::new())
}

/// Destroys a priority queue.
fn ds_priority_destroy(queues: &mut PriorityQueues, id: Handle) {
    queues.remove(id);
}

/// Takes every value out of a priority queue.
fn ds_priority_clear(queues: &mut PriorityQueues, id: Handle) -> Result<()> {
    queues.get_mut(id)?.clear();
    Ok(())
}

/// Makes a priority queue hold just what another holds.
fn ds_priority_copy(
    queues: &mut PriorityQueues,
    heap: &mut Heap,
    id: Handle,
    source: Handle,
) -> Result<()> {
    let copy = queues.get(source)?.clone();
    charge_for(heap, copy.len());
    *queues.get_mut(id)? = copy;
    Ok(())
}

/// How many values a priority queue has.
fn ds_priority_size(queues: &PriorityQueues, id: Handle) -> Result<usize> {
    Ok(queues.get(id)?.len())
}

/// Whether a priority queue has no values.
fn ds_priority_empty(queues: &PriorityQueues, id: Handle) -> Result<bool> {
    Ok(queues.get(id)?.is_empty())
}

/// Adds a value with a priority.
fn ds_priority_add(
    queues: &mut PriorityQueues,
    heap: &mut Heap,
    id: Handle,
    value: Value,
    priority: Value,
) -> Result<()> {
    let queue = queues.get_mut(id)?;
    make_room(heap, queue.len(), 1)?;
    queue.push(PriorityEntry { value, priority });
    Ok(())
}

/// Gives another priority to a value that is in the queue.
fn ds_priority_change_priority(
    runner: &mut Runner,
    id: Handle,
    value: Value,
    priority: Value,
) -> Result<()> {
    if let Some(position) = position_of(runner, id, value)? {
        let queue = runner.collections.priority_queues.get_mut(id)?;
        queue[position].priority = priority;
    }
    Ok(())
}

/// A value's priority, or `undefined` if it is not in the queue.
fn ds_priority_find_priority(runner: &Runner, id: Handle, value: Value) -> Result<Option<Value>> {
    let queue = runner.collections.priority_queues.get(id)?;
    let position = position_of(runner, id, value)?;
    Ok(position.map(|position| queue[position].priority))
}

/// Takes a value out of the queue, whatever its priority.
fn ds_priority_delete_value(runner: &mut Runner, id: Handle, value: Value) -> Result<()> {
    if let Some(position) = position_of(runner, id, value)? {
        let queue = runner.collections.priority_queues.get_mut(id)?;
        queue.remove(position);
    }
    Ok(())
}

/// The value with the lowest priority, which stays in the queue. An empty one gives `undefined`.
fn ds_priority_find_min(
    queues: &mut PriorityQueues,
    heap: &mut Heap,
    id: Handle,
) -> Result<Option<Value>> {
    let queue = queues.get(id)?;
    let position = position_of_extreme(queue, heap, Ordering::Less);
    Ok(position.map(|position| queue[position].value))
}

/// The value with the highest priority, which stays in the queue.
fn ds_priority_find_max(
    queues: &mut PriorityQueues,
    heap: &mut Heap,
    id: Handle,
) -> Result<Option<Value>> {
    let queue = queues.get(id)?;
    let position = position_of_extreme(queue, heap, Ordering::Greater);
    Ok(position.map(|position| queue[position].value))
}

/// Takes out the value with the lowest priority, and gives it.
fn ds_priority_delete_min(
    queues: &mut PriorityQueues,
    heap: &mut Heap,
    id: Handle,
) -> Result<Option<Value>> {
    let queue = queues.get_mut(id)?;
    let position = position_of_extreme(queue, heap, Ordering::Less);
    Ok(position.map(|position| queue.remove(position).value))
}

/// Takes out the value with the highest priority, and gives it.
fn ds_priority_delete_max(
    queues: &mut PriorityQueues,
    heap: &mut Heap,
    id: Handle,
) -> Result<Option<Value>> {
    let queue = queues.get_mut(id)?;
    let position = position_of_extreme(queue, heap, Ordering::Greater);
    Ok(position.map(|position| queue.remove(position).value))
}
