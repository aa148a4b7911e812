//! `ds_stack`: the last value in is the first out.

use crate::builtins::parameters::OneOrMore;
use crate::builtins::{Builtin, function};
use crate::collections::{Handle, Stack, Stacks, charge_for, make_room};
use crate::error::Result;
use crate::value::{Heap, Value};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("ds_stack_create", ds_stack_create),
        function("ds_stack_destroy", ds_stack_destroy),
        function("ds_stack_clear", ds_stack_clear),
        function("ds_stack_copy", ds_stack_copy),
        function("ds_stack_size", ds_stack_size),
        function("ds_stack_empty", ds_stack_empty),
        function("ds_stack_push", ds_stack_push),
        function("ds_stack_pop", ds_stack_pop),
        function("ds_stack_top", ds_stack_top),
    ]
}

/// Makes an empty stack, and gives its number.
fn ds_stack_create(stacks: &mut Stacks, heap: &mut Heap) -> usize {
    stacks.add(heap, Stack::default())
}

/// Destroys a stack.
fn ds_stack_destroy(stacks: &mut Stacks, id: Handle) {
    stacks.remove(id);
}

/// Takes every value off a stack.
fn ds_stack_clear(stacks: &mut Stacks, id: Handle) -> Result<()> {
    stacks.get_mut(id)?.values.clear();
    Ok(())
}

/// Makes a stack hold just what another holds.
fn ds_stack_copy(stacks: &mut Stacks, heap: &mut Heap, id: Handle, source: Handle) -> Result<()> {
    let copy = stacks.get(source)?.clone();
    charge_for(heap, copy.values.len());
    *stacks.get_mut(id)? = copy;
    Ok(())
}

/// How many values a stack has.
fn ds_stack_size(stacks: &Stacks, id: Handle) -> Result<usize> {
    Ok(stacks.get(id)?.values.len())
}

/// Whether a stack has no values.
fn ds_stack_empty(stacks: &Stacks, id: Handle) -> Result<bool> {
    Ok(stacks.get(id)?.values.is_empty())
}

/// Puts values on a stack, with the last of them on top.
fn ds_stack_push(
    stacks: &mut Stacks,
    heap: &mut Heap,
    id: Handle,
    values: OneOrMore<Value>,
) -> Result<()> {
    let stack = stacks.get_mut(id)?;
    make_room(heap, stack.values.len(), values.len())?;
    stack.values.extend(values.iter());
    Ok(())
}

/// Takes the top value off a stack. An empty one gives `undefined`.
fn ds_stack_pop(stacks: &mut Stacks, id: Handle) -> Result<Option<Value>> {
    Ok(stacks.get_mut(id)?.values.pop_back())
}

/// The top value, which stays on the stack.
fn ds_stack_top(stacks: &Stacks, id: Handle) -> Result<Option<Value>> {
    Ok(stacks.get(id)?.values.back().copied())
}
