//! Arrays. Every array has rows, and one with a single index is row 0.
//!
//! The functions that store do so in place, whoever owns the array. `a[@ i] = x` compiles to them.

use super::parameters::{Index, OneOrMore};
use super::{Builtin, function};
use crate::error::{Result, fail};
use crate::runner::Runner;
use crate::value::{Array, Heap, ROW_STRIDE, Value};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("array_length_1d", array_length_1d),
        function("array_length_2d", array_length_2d),
        function("array_height_2d", array_height_2d),
        function("array_create", array_create),
        function("@@NewGMLArray@@", array_literal),
        function("array_get", array_get),
        function("array_get_2D", array_get_2d),
        function("array_set array_set_pre", array_set),
        function("array_set_2D array_set_2D_pre", array_set_2d),
        function("array_set_post", array_set_post),
        function("array_set_2D_post", array_set_2d_post),
        function("array_copy", array_copy),
        function("array_equals", array_equals),
    ]
}

/// The one index that stands for a row and a column.
fn flat_index(row: f64, column: f64) -> Result<usize> {
    for part in [row, column] {
        if !(0.0..ROW_STRIDE as f64).contains(&part) {
            let last = ROW_STRIDE - 1;
            fail!("the array index {part} is not between 0 and {last}");
        }
    }
    Ok(row as usize * ROW_STRIDE + column as usize)
}

fn as_array(heap: &Heap, value: Value) -> Result<&Array> {
    let Some(array) = heap.array(value) else {
        fail!("an array is needed, but this is {}", value.described())
    };
    Ok(array)
}

/// The length of the first row, or 0 for what is no array.
fn array_length_1d(heap: &Heap, array: Value) -> usize {
    heap.array(array).map_or(0, |array| array.first.len())
}

/// The length of one row, or 0 if there is no such row.
fn array_length_2d(heap: &Heap, array: Value, Index(row): Index) -> usize {
    heap.array(array).map_or(0, |array| array.row(row).len())
}

/// The number of rows, or 0 for what is no array.
fn array_height_2d(heap: &Heap, array: Value) -> usize {
    heap.array(array).map_or(0, |array| array.rows().count())
}

/// Makes an array of some length, filled with a value or with 0.
fn array_create(length: f64, fill: Option<Value>) -> Result<Vec<Value>> {
    if length >= 1.0 {
        let last = flat_index(0.0, length - 1.0)?;
        Ok(vec![fill.unwrap_or(Value::ZERO); last + 1])
    } else {
        Ok(Vec::new())
    }
}

/// Makes an array of the arguments. `[1, 2, 3]` compiles to this.
fn array_literal(items: Option<OneOrMore<Value>>) -> Vec<Value> {
    match items {
        Some(items) => items.to_vec(),
        None => Vec::new(),
    }
}

/// An element of the first row, which must be there.
fn array_get(heap: &Heap, array: Value, index: f64) -> Result<Value> {
    array_get_2d(heap, array, 0.0, index)
}

/// An element of any row, which must be there.
fn array_get_2d(heap: &Heap, array: Value, row: f64, column: f64) -> Result<Value> {
    let index = flat_index(row, column)?;
    let Some(element) = as_array(heap, array)?.get(index) else {
        fail!("the index {index} is out of range")
    };
    Ok(element)
}

/// Stores in the first row, which grows as needed, and gives the new value.
fn array_set(heap: &mut Heap, array: Value, index: f64, value: Value) -> Result<Value> {
    array_set_2d(heap, array, 0.0, index, value)
}

/// Stores in any row, which grows as needed, and gives the new value.
fn array_set_2d(
    heap: &mut Heap,
    array: Value,
    row: f64,
    column: f64,
    value: Value,
) -> Result<Value> {
    let index = flat_index(row, column)?;
    as_array(heap, array)?;

    heap.store(array, index, value);
    Ok(value)
}

/// Stores in the first row and gives the old value, as `a[@ i]++` must.
fn array_set_post(heap: &mut Heap, array: Value, index: f64, value: Value) -> Result<Value> {
    array_set_2d_post(heap, array, 0.0, index, value)
}

/// Stores in any row and gives the old value.
fn array_set_2d_post(
    heap: &mut Heap,
    array: Value,
    row: f64,
    column: f64,
    value: Value,
) -> Result<Value> {
    let old = array_get_2d(heap, array, row, column)?;
    array_set_2d(heap, array, row, column, value)?;
    Ok(old)
}

/// Copies `count` elements, or as many as there are, from one array to another or to itself.
fn array_copy(
    heap: &mut Heap,
    destination: Value,
    destination_index: f64,
    source: Value,
    source_index: usize,
    count: usize,
) -> Result<()> {
    let row = &as_array(heap, source)?.first;
    let items: Vec<_> = row.iter().skip(source_index).take(count).copied().collect();

    for (offset, item) in items.into_iter().enumerate() {
        array_set(heap, destination, destination_index + offset as f64, item)?;
    }
    Ok(())
}

/// Whether two arrays have the same shape and equal elements.
fn array_equals(runner: &Runner, left: Value, right: Value) -> bool {
    let (Some(left), Some(right)) = (runner.heap.array(left), runner.heap.array(right)) else {
        return false;
    };

    let same_shape = left.rows().map(Vec::len).eq(right.rows().map(Vec::len));
    let mut pairs = left.rows().flatten().zip(right.rows().flatten());
    same_shape && pairs.all(|(&left, &right)| runner.equal(left, right))
}
