//! `ds_queue`: the first value in is the first out.

use crate::builtins::parameters::OneOrMore;
use crate::builtins::{Builtin, function};
use crate::collections::{Handle, Queue, Queues, charge_for, make_room};
use crate::error::Result;
use crate::value::{Heap, Value};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("ds_queue_create", ds_queue_create),
        function("ds_queue_destroy", ds_queue_destroy),
        function("ds_queue_clear", ds_queue_clear),
        function("ds_queue_copy", ds_queue_copy),
        function("ds_queue_size", ds_queue_size),
        function("ds_queue_empty", ds_queue_empty),
        function("ds_queue_enqueue", ds_queue_enqueue),
        function("ds_queue_dequeue", ds_queue_dequeue),
        function("ds_queue_head", ds_queue_head),
        function("ds_queue_tail", ds_queue_tail),
    ]
}

/// Makes an empty queue, and gives its number.
fn ds_queue_create(queues: &mut Queues, heap: &mut Heap) -> usize {
    queues.add(heap, Queue::default())
}

/// Destroys a queue.
fn ds_queue_destroy(queues: &mut Queues, id: Handle) {
    queues.remove(id);
}

/// Takes every value out of a queue.
fn ds_queue_clear(queues: &mut Queues, id: Handle) -> Result<()> {
    queues.get_mut(id)?.values.clear();
    Ok(())
}

/// Makes a queue hold just what another holds.
fn ds_queue_copy(queues: &mut Queues, heap: &mut Heap, id: Handle, source: Handle) -> Result<()> {
    let copy = queues.get(source)?.clone();
    charge_for(heap, copy.values.len());
    *queues.get_mut(id)? = copy;
    Ok(())
}

/// How many values a queue has.
fn ds_queue_size(queues: &Queues, id: Handle) -> Result<usize> {
    Ok(queues.get(id)?.values.len())
}

/// Whether a queue has no values.
fn ds_queue_empty(queues: &Queues, id: Handle) -> Result<bool> {
    Ok(queues.get(id)?.values.is_empty())
}

/// Adds values at the tail of a queue.
fn ds_queue_enqueue(
    queues: &mut Queues,
    heap: &mut Heap,
    id: Handle,
    values: OneOrMore<Value>,
) -> Result<()> {
    let queue = queues.get_mut(id)?;
    make_room(heap, queue.values.len(), values.len())?;
    queue.values.extend(values.iter());
    Ok(())
}

/// Takes the value at the head of a queue. An empty one gives `undefined`.
fn ds_queue_dequeue(queues: &mut Queues, id: Handle) -> Result<Option<Value>> {
    Ok(queues.get_mut(id)?.values.pop_front())
}

/// The value that has waited longest, which stays in the queue.
fn ds_queue_head(queues: &Queues, id: Handle) -> Result<Option<Value>> {
    Ok(queues.get(id)?.values.front().copied())
}

/// The value that was added last, which stays in the queue.
fn ds_queue_tail(queues: &Queues, id: Handle) -> Result<Option<Value>> {
    Ok(queues.get(id)?.values.back().copied())
}
