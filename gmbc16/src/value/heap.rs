//! Where strings and arrays live, and the collector that frees them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{ARRAY, EXACT_INTEGERS, Kind, LONG, TEXT, Value};
use crate::error::{Result, fail};
use crate::limits;

/// `a[row, column]` reaches the machine as the one index `row * ROW_STRIDE + column`.
pub(crate) const ROW_STRIDE: usize = 32_000;
/// Collections are at least this many bytes apart.
const LEAST_DEBT: usize = 1 << 18;

/// The variable that first wrote to an array. Stores through any other variable copy it first.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Owner {
    /// The array came from a function, and no variable has written to it yet.
    #[default]
    Nobody,
    Global(u32),
    Field {
        instance: i32,
        name: u32,
    },
    /// Calls reuse their slots, so each has a serial number.
    Local {
        call: u32,
        slot: u32,
    },
}

/// Every array has two dimensions, and its rows may differ in length.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Array {
    pub owner: Owner,
    /// Row 0 is the only row of most arrays, so it is one step nearer.
    pub first: Vec<Value>,
    pub rest: Vec<Vec<Value>>,
}

impl Array {
    pub fn of(first: Vec<Value>) -> Array {
        Array {
            first,
            ..Array::default()
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &Vec<Value>> {
        std::iter::once(&self.first).chain(&self.rest)
    }

    pub fn row(&self, row: usize) -> &[Value] {
        row.checked_sub(1)
            .map_or(Some(&self.first), |row| self.rest.get(row))
            .map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Value> {
        if index < ROW_STRIDE {
            self.first.get(index)
        } else {
            self.row(index / ROW_STRIDE).get(index % ROW_STRIDE)
        }
        .copied()
    }

    #[inline]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut Value> {
        if index < ROW_STRIDE {
            self.first.get_mut(index)
        } else {
            self.rest
                .get_mut(index / ROW_STRIDE - 1)?
                .get_mut(index % ROW_STRIDE)
        }
    }

    /// Stores, growing the array with zeros. Returns the bytes that it grew by.
    fn set(&mut self, index: usize, value: Value) -> usize {
        let (row, column) = (index / ROW_STRIDE, index % ROW_STRIDE);
        let new_rows = row.saturating_sub(self.rest.len());
        self.rest.resize(self.rest.len() + new_rows, Vec::new());
        let cells = if row == 0 {
            &mut self.first
        } else {
            &mut self.rest[row - 1]
        };
        let new_cells = (column + 1).saturating_sub(cells.len());
        cells.resize(cells.len() + new_cells, Value::ZERO);
        cells[column] = value;
        new_rows * size_of::<Vec<Value>>() + new_cells * size_of::<Value>()
    }

    fn bytes(&self) -> usize {
        size_of::<Array>()
            + self
                .rows()
                .map(|row| size_of_val(row) + size_of_val(&row[..]))
                .sum::<usize>()
    }
}

/// Objects of one kind, by handle. Freed handles are used again.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
struct Pool<T> {
    items: Vec<T>,
    free: Vec<u32>,
}

impl<T: Default> Pool<T> {
    fn add(&mut self, item: T) -> u32 {
        let handle = self
            .free
            .pop()
            .filter(|&handle| (handle as usize) < self.items.len());
        let handle = handle.unwrap_or_else(|| {
            self.items.push(T::default());
            self.items.len() as u32 - 1
        });
        self.items[handle as usize] = item;
        handle
    }

    /// Frees what is not marked, and returns the size of the rest.
    fn sweep(&mut self, marked: &[bool], bytes: impl Fn(&T) -> usize) -> usize {
        self.items.truncate(
            marked
                .iter()
                .rposition(|&live| live)
                .map_or(0, |last| last + 1),
        );
        self.free = (0..self.items.len() as u32)
            .rev()
            .filter(|&handle| !marked[handle as usize])
            .collect();
        self.free
            .iter()
            .for_each(|&handle| self.items[handle as usize] = T::default());
        self.items.iter().map(bytes).sum()
    }
}

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Heap {
    /// The game's string table, which is no part of a save.
    #[serde(skip)]
    pub literals: Rc<[Rc<str>]>,
    texts: Pool<Rc<str>>,
    arrays: Pool<Array>,
    longs: Pool<i64>,
    /// Bytes in use after the last collection, and bytes allocated since.
    live: usize,
    debt: usize,
}

impl Heap {
    /// Notes memory that the program has taken, here or in a data structure.
    pub fn charge(&mut self, bytes: usize) {
        self.debt = self.debt.saturating_add(bytes);
    }

    pub fn new_text(&mut self, text: &str) -> Result<Value> {
        Heap::check_text_length(text.len())?;
        // One built-in can make many strings, and no collection comes between them.
        if self.debt > limits::MEMORY_BYTES {
            return Err(out_of_memory());
        }
        self.charge(text_bytes(text));
        Ok(Value::tagged(TEXT, self.texts.add(text.into())))
    }

    /// To be asked before building a string whose length the program chose.
    pub fn check_text_length(bytes: usize) -> Result<()> {
        if bytes > limits::STRING_BYTES {
            fail!(
                "a string would be longer than the limit of {} bytes",
                limits::STRING_BYTES
            );
        }
        Ok(())
    }

    pub fn new_array(&mut self, array: Array) -> Value {
        self.charge(array.bytes());
        Value::tagged(ARRAY, self.arrays.add(array))
    }

    #[inline]
    pub fn new_integer(&mut self, integer: i64) -> Value {
        if (-EXACT_INTEGERS..=EXACT_INTEGERS).contains(&integer) {
            return (integer as f64).into();
        }
        self.charge(size_of::<i64>());
        Value::tagged(LONG, self.longs.add(integer))
    }

    pub fn text(&self, value: Value) -> Option<&Rc<str>> {
        match value.kind() {
            Kind::Literal(index) => self.literals.get(index as usize),
            Kind::Text(handle) => self.texts.items.get(handle as usize),
            _ => None,
        }
    }

    #[inline]
    pub fn real(&self, value: Value) -> Option<f64> {
        match value.kind() {
            Kind::Real(number) => Some(number),
            _ => self.integer(value).map(|integer| integer as f64),
        }
    }

    /// A number without its fraction.
    #[inline]
    pub fn integer(&self, value: Value) -> Option<i64> {
        match value.kind() {
            Kind::Real(number) => Some(number as i64),
            Kind::Long(handle) => self.longs.items.get(handle as usize).copied(),
            _ => None,
        }
    }

    #[inline]
    pub fn array(&self, value: Value) -> Option<&Array> {
        self.arrays.items.get(value.as_array()? as usize)
    }

    #[inline]
    pub fn array_mut(&mut self, value: Value) -> Option<&mut Array> {
        self.arrays.items.get_mut(value.as_array()? as usize)
    }

    /// Stores into the array itself, whoever owns it, as `a[@ i] = x` does.
    pub fn store(&mut self, array: Value, index: usize, value: Value) {
        let grown = self
            .array_mut(array)
            .map_or(0, |array| array.set(index, value));
        self.charge(grown);
    }

    // ANCHOR: copy_on_write
    /// The array that the variable `owner`, which holds `held`, may write to: its own, a copy of
    /// somebody else's, or a new one if it holds no array.
    ///
    /// The native runner skips the copy when nobody else holds the array. No program can tell.
    pub fn owned_by(&mut self, owner: Owner, held: Value) -> Value {
        match self.array(held) {
            Some(array) if array.owner == owner => held,
            Some(array) => self.new_array(Array {
                owner,
                ..array.clone()
            }),
            None => self.new_array(Array {
                owner,
                ..Array::default()
            }),
        }
    }
    // ANCHOR_END: copy_on_write

    #[inline]
    pub fn wants_collection(&self) -> bool {
        self.debt > LEAST_DEBT && self.debt > self.live.min(limits::MEMORY_BYTES / 4)
    }

    /// Frees all that `roots` do not lead to. `elsewhere` is the memory held outside the heap.
    pub fn collect(&mut self, roots: impl Iterator<Item = Value>, elsewhere: usize) -> Result<()> {
        let mut texts = vec![false; self.texts.items.len()];
        let mut arrays = vec![false; self.arrays.items.len()];
        let mut longs = vec![false; self.longs.items.len()];
        let mut mark = |value: Value, unscanned: &mut Vec<usize>| {
            let (marks, handle) = match value.kind() {
                Kind::Text(handle) => (&mut texts, handle as usize),
                Kind::Array(handle) => (&mut arrays, handle as usize),
                Kind::Long(handle) => (&mut longs, handle as usize),
                _ => return,
            };
            let is_new = marks
                .get_mut(handle)
                .is_some_and(|mark| !std::mem::replace(mark, true));
            if is_new && value.as_array().is_some() {
                unscanned.push(handle);
            }
        };
        let mut unscanned = Vec::new();
        roots.for_each(|value| mark(value, &mut unscanned));
        while let Some(handle) = unscanned.pop() {
            self.arrays.items[handle]
                .rows()
                .flatten()
                .for_each(|&value| mark(value, &mut unscanned));
        }
        self.debt = 0;
        self.live = elsewhere
            + self.texts.sweep(&texts, |text| text_bytes(text))
            + self.arrays.sweep(&arrays, Array::bytes)
            + self.longs.sweep(&longs, size_of_val);
        if self.live > limits::MEMORY_BYTES {
            return Err(out_of_memory());
        }
        Ok(())
    }
}

fn out_of_memory() -> vm_core::Fault {
    vm_core::fault!(
        "the game holds more than the limit of {} MiB of data",
        limits::MEMORY_BYTES >> 20
    )
}

/// A string's characters, its two counts and the pointer to them.
fn text_bytes(text: &str) -> usize {
    text.len() + 32
}
