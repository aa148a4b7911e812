//! A file under construction: words, lists, and pointers whose targets come later.

use std::collections::HashMap;

use gmbc16_runner::game::{CodeId, NONE};

pub(super) struct Output {
    pub bytes: Vec<u8>,
    strings: Vec<Vec<u8>>,
    index_of: HashMap<Vec<u8>, usize>,
    /// Where a string is pointed at, and which. The strings themselves come last.
    string_pointers: Vec<(usize, usize)>,
}

impl Output {
    /// Starts with strings whose positions the bytecode already relies on.
    pub fn new<'a>(strings: impl Iterator<Item = &'a [u8]>) -> Self {
        let strings: Vec<_> = strings.map(<[u8]>::to_vec).collect();
        let index_of = strings
            .iter()
            .cloned()
            .zip(0..strings.len())
            .rev()
            .collect();
        Output {
            bytes: Vec::new(),
            strings,
            index_of,
            string_pointers: Vec::new(),
        }
    }

    pub fn here(&self) -> usize {
        self.bytes.len()
    }

    pub fn raw(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub fn int(&mut self, value: i32) {
        self.raw(&value.to_le_bytes());
    }

    pub fn ints(&mut self, values: &[i32]) {
        values.iter().for_each(|&value| self.int(value));
    }

    pub fn shorts(&mut self, values: &[u16]) {
        values
            .iter()
            .for_each(|value| self.raw(&value.to_le_bytes()));
    }

    pub fn count(&mut self, count: usize) {
        self.int(count as i32);
    }

    pub fn float(&mut self, value: f32) {
        self.raw(&value.to_le_bytes());
    }

    pub fn code(&mut self, code: Option<CodeId>) {
        self.int(code.map_or(NONE, CodeId::cast_signed));
    }

    pub fn align(&mut self, multiple: usize) {
        self.bytes.resize(self.here().next_multiple_of(multiple), 0);
    }

    pub fn patch(&mut self, place: usize, word: u32) {
        self.bytes[place..place + 4].copy_from_slice(&word.to_le_bytes());
    }

    /// Leaves room for a pointer, to be filled in by [`Output::point_here`].
    pub fn pointer(&mut self) -> usize {
        self.int(0);
        self.here() - 4
    }

    pub fn point_here(&mut self, pointer: usize) {
        self.patch(pointer, self.here() as u32);
    }

    /// The position of `text` among the strings, where it is added if need be.
    pub fn intern(&mut self, text: &str) -> usize {
        *self.index_of.entry(text.into()).or_insert_with(|| {
            self.strings.push(text.into());
            self.strings.len() - 1
        })
    }

    pub fn string(&mut self, text: &str) {
        let (pointer, index) = (self.pointer(), self.intern(text));
        self.point_at_string(pointer, index);
    }

    pub fn point_at_string(&mut self, pointer: usize, index: usize) {
        self.string_pointers.push((pointer, index));
    }

    /// A count, a pointer for each item, then the items.
    pub fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        let items: Vec<T> = items.into_iter().collect();
        self.count(items.len());
        let pointers: Vec<_> = items.iter().map(|_| self.pointer()).collect();
        for (pointer, item) in pointers.into_iter().zip(items) {
            self.point_here(pointer);
            write(self, item);
        }
    }

    pub fn chunk(&mut self, tag: &str, write: impl FnOnce(&mut Self)) {
        self.raw(tag.as_bytes());
        let length = self.pointer();
        write(self);
        self.patch(length, (self.here() - length - 4) as u32);
    }

    /// The body of the STRG chunk. No string can be added after it.
    pub fn string_table(&mut self) {
        let mut starts = Vec::new();
        let strings = std::mem::take(&mut self.strings);
        self.list(strings, |out, text| {
            out.count(text.len());
            starts.push(out.here() as u32);
            out.raw(&text);
            out.raw(&[0]);
        });
        for (pointer, index) in std::mem::take(&mut self.string_pointers) {
            self.patch(pointer, starts[index]);
        }
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.patch(4, self.here() as u32 - 8);
        self.bytes
    }
}
