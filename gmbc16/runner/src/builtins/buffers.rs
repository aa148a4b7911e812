//! Buffers: bytes, read and written as typed numbers and strings.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};

use super::{Args, Builtin, command, done, function, give, pure};
use crate::error::{Result, fail};
use crate::runner::Runner;
use crate::value::{Heap, Value};

/// The kinds of buffer that do more than refuse a write past their end.
const GROW: i32 = 1;
const WRAP: i32 = 2;

/// The `buffer_*` constants for types of data.
const U8: i32 = 1;
const S8: i32 = 2;
const U16: i32 = 3;
const S16: i32 = 4;
const U32: i32 = 5;
const S32: i32 = 6;
const F32: i32 = 8;
const F64: i32 = 9;
const BOOL: i32 = 10;
const STRING: i32 = 11;
const U64: i32 = 12;
/// A string without the zero at its end.
const TEXT: i32 = 13;

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(super) struct Buffer {
    pub bytes: Vec<u8>,
    kind: i32,
    alignment: usize,
    position: usize,
}

pub(super) static TABLE: &[Builtin] = &[
    function("buffer_create", 3, |vm, a| {
        let mut buffer = Buffer {
            kind: a.int(1),
            alignment: a.size(2).min(1024),
            ..Buffer::default()
        };
        buffer.resize(&mut vm.heap, a.size(0))?;
        give(vm.collections.buffers.add(&mut vm.heap, buffer))
    }),
    command("buffer_delete", 1, |vm, a| {
        done(vm.collections.buffers.remove(a.handle(0)))
    }),
    function("buffer_exists", 1, |vm, a| {
        give(vm.collections.buffers.has(a))
    }),
    function("buffer_get_size", 1, |vm, a| {
        give(buffer(vm, a)?.bytes.len())
    }),
    function("buffer_get_type", 1, |vm, a| give(buffer(vm, a)?.kind)),
    function("buffer_get_alignment", 1, |vm, a| {
        give(buffer(vm, a)?.alignment)
    }),
    command("buffer_resize", 2, |vm, a| {
        vm.collections
            .buffers
            .first(a)?
            .resize(&mut vm.heap, a.size(1))
    }),
    pure("buffer_sizeof", 1, |a| size(a.int(0)) as f64),
    function("buffer_tell", 1, |vm, a| give(buffer(vm, a)?.position)),
    command("buffer_seek", 3, |vm, a| {
        let buffer = buffer(vm, a)?;
        let base = [0, buffer.position, buffer.bytes.len()]
            .get(a.position(1))
            .copied()
            .unwrap_or(0);
        let (wanted, length) = (base as f64 + a[2], buffer.bytes.len());
        let wanted = if buffer.kind == WRAP {
            wanted.rem_euclid(length as f64)
        } else {
            wanted
        };
        done(buffer.position = (wanted as usize).min(length))
    }),
    function("buffer_write", 3, |vm, a| {
        let (bytes, buffer) = (encode(vm, a, 1)?, vm.collections.buffers.first(a)?);
        let start = buffer.aligned(bytes.len());
        if buffer.kind == GROW && start + bytes.len() > buffer.bytes.len() {
            buffer.resize(&mut vm.heap, (start + bytes.len()).next_power_of_two())?;
        }
        let fits = buffer.poke(start, &bytes);
        buffer.position = if fits {
            start + bytes.len()
        } else {
            buffer.position
        };
        give(if fits { 0 } else { -1 })
    }),
    function("buffer_read", 2, |vm, a| {
        let buffer = vm.collections.buffers.first(a)?;
        let start = buffer.aligned(size(a.int(1)));
        let Some((value, length)) = buffer.peek(&mut vm.heap, start, a.int(1))? else {
            fail!("it reads past the end")
        };
        buffer.position = start + length;
        give(value)
    }),
    command("buffer_poke", 4, |vm, a| {
        let bytes = encode(vm, a, 2)?;
        done(buffer(vm, a)?.poke(a.position(1), &bytes))
    }),
    function("buffer_peek", 3, |vm, a| {
        let found = vm
            .collections
            .buffers
            .first(a)?
            .peek(&mut vm.heap, a.position(1), a.int(2))?;
        give(found.map_or(Value::UNDEFINED, |(value, _)| value))
    }),
    command("buffer_fill", 5, |vm, a| {
        let (bytes, buffer) = (encode(vm, a, 2)?, buffer(vm, a)?);
        done(
            buffer
                .bytes
                .iter_mut()
                .skip(a.size(1))
                .take(a.size(4))
                .zip(bytes.iter().cycle())
                .for_each(|(to, from)| *to = *from),
        )
    }),
    command("buffer_copy", 5, |vm, a| {
        let (bytes, to) = (part(vm, a)?, vm.collections.buffers.nth(a, 3)?);
        let end = a.size(4).saturating_add(bytes.len());
        if to.kind == GROW && end > to.bytes.len() {
            to.resize(&mut vm.heap, end)?;
        }
        done(
            to.bytes
                .iter_mut()
                .skip(a.size(4))
                .zip(bytes)
                .for_each(|(to, from)| *to = from),
        )
    }),
    function("buffer_base64_encode", 3, |vm, a| {
        part(vm, a).and_then(|bytes| vm.give_text(STANDARD.encode(bytes)))
    }),
    function("buffer_base64_decode", 1, |vm, a| {
        let bytes = STANDARD.decode(vm.text(a, 0).trim()).unwrap_or_default();
        vm.heap.charge(bytes.len());
        give(vm.collections.buffers.add(
            &mut vm.heap,
            Buffer {
                bytes,
                kind: GROW,
                alignment: 1,
                position: 0,
            },
        ))
    }),
];

fn buffer<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Buffer> {
    vm.collections.buffers.first(a)
}

/// The bytes that an offset and a size pick. A negative size means all.
fn part(vm: &mut Runner, a: &Args) -> Result<Vec<u8>> {
    Ok(buffer(vm, a)?
        .bytes
        .iter()
        .skip(a.size(1))
        .take(a.position(2))
        .copied()
        .collect())
}

fn size(kind: i32) -> usize {
    match kind {
        U8 | S8 | BOOL => 1,
        U16 | S16 => 2,
        U32 | S32 | F32 => 4,
        F64 | U64 => 8,
        _ => 0,
    }
}

/// The bytes for the type at argument `first` and the value after it.
fn encode(vm: &Runner, a: &Args, first: usize) -> Result<Vec<u8>> {
    let (number, integer) = (
        a[first + 1],
        vm.heap.integer(a.value(first + 1)).unwrap_or(0),
    );
    Ok(match a.int(first) {
        F32 => (number as f32).to_le_bytes().into(),
        F64 => number.to_le_bytes().into(),
        BOOL => vec![a.truth(first + 1).into()],
        kind @ (STRING | TEXT) => vm
            .text(a, first + 1)
            .bytes()
            .chain((kind == STRING).then_some(0))
            .collect(),
        kind if size(kind) > 0 => integer.to_le_bytes()[..size(kind)].into(),
        kind => fail!("the type {kind} is not supported"),
    })
}

impl Buffer {
    fn resize(&mut self, heap: &mut Heap, length: usize) -> Result<()> {
        if length > crate::limits::STRING_BYTES {
            fail!(
                "a buffer would be longer than the limit of {} bytes",
                crate::limits::STRING_BYTES
            );
        }
        heap.charge(length);
        self.position = self.position.min(length);
        done(self.bytes.resize(length, 0))
    }

    /// Where the next `length` bytes start.
    fn aligned(&self, length: usize) -> usize {
        let start = self
            .position
            .min(self.bytes.len())
            .next_multiple_of(self.alignment.clamp(1, 1024));
        if self.kind == WRAP && start + length > self.bytes.len() {
            0
        } else {
            start
        }
    }

    fn poke(&mut self, start: usize, bytes: &[u8]) -> bool {
        self.bytes
            .get_mut(start..start.saturating_add(bytes.len()))
            .map(|place| place.copy_from_slice(bytes))
            .is_some()
    }

    /// A value, and the bytes that it takes.
    fn peek(&self, heap: &mut Heap, start: usize, kind: i32) -> Result<Option<(Value, usize)>> {
        let Some(rest) = self
            .bytes
            .get(start..)
            .filter(|rest| rest.len() >= size(kind).max(1))
        else {
            return Ok(None);
        };
        let bits = rest[..size(kind)]
            .iter()
            .rev()
            .fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let value = match kind {
            STRING | TEXT => {
                let text = rest.split(|&byte| byte == 0).next().unwrap_or_default();
                return Ok(Some((
                    heap.new_text(&String::from_utf8_lossy(text))?,
                    text.len() + 1,
                )));
            }
            F32 => f32::from_bits(bits as u32).into(),
            F64 => f64::from_bits(bits).into(),
            S8 => i32::from(bits as i8).into(),
            S16 => i32::from(bits as i16).into(),
            S32 => (bits as i32).into(),
            U8 | U16 | U32 | U64 | BOOL => heap.new_integer(bits.cast_signed()),
            _ => fail!("the type {kind} is not supported"),
        };
        Ok(Some((value, size(kind))))
    }
}
