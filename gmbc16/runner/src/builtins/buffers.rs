//! Buffers, which games use for files of their own design and for network packets.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::parameters::{Index, Text, as_number};
use super::{Builtin, function};
use crate::collections::{Buffer, Buffers, Handle, buffer_kind, data_type};
use crate::error::{Result, fail};
use crate::value::{Heap, Value, is_true};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("buffer_create", buffer_create),
        function("buffer_delete", buffer_delete),
        function("buffer_exists", buffer_exists),
        function("buffer_get_size", buffer_get_size),
        function("buffer_get_type", buffer_get_type),
        function("buffer_get_alignment", buffer_get_alignment),
        function("buffer_resize", buffer_resize),
        function("buffer_sizeof", buffer_sizeof),
        function("buffer_tell", buffer_tell),
        function("buffer_seek", buffer_seek),
        function("buffer_write", buffer_write),
        function("buffer_read", buffer_read),
        function("buffer_poke", buffer_poke),
        function("buffer_peek", buffer_peek),
        function("buffer_fill", buffer_fill),
        function("buffer_copy", buffer_copy),
        function("buffer_base64_encode", buffer_base64_encode),
        function("buffer_base64_decode", buffer_base64_decode),
    ]
}

/// GML's `buffer_seek_*` constants. Any other means the start.
const SEEK_RELATIVE: i32 = 1;
const SEEK_END: i32 = 2;

/// The bytes of a value as one of the [`data_type`]s. An integer that is too large loses its top.
fn encode(heap: &Heap, data_type: i32, value: Value) -> Result<Vec<u8>> {
    use data_type::*;

    let number = as_number(heap, value);
    match data_type {
        F32 => Ok((number as f32).to_le_bytes().into()),
        F64 => Ok(number.to_le_bytes().into()),
        BOOL => Ok(vec![is_true(number).into()]),
        TEXT => Ok(heap.display(value).as_bytes().into()),
        STRING => Ok([heap.display(value).as_bytes(), &[0]].concat()),
        U8 | S8 | U16 | S16 | U32 | S32 | U64 => {
            let integer = heap.integer(value).unwrap_or(0);
            Ok(integer.to_le_bytes()[..size(data_type)].into())
        }
        _ => fail!("the type {data_type} is not supported"),
    }
}

/// Makes a buffer that is full of zeros, and gives its number.
fn buffer_create(
    buffers: &mut Buffers,
    heap: &mut Heap,
    size: usize,
    kind: i32,
    alignment: usize,
) -> Result<usize> {
    let mut buffer = Buffer::new(Vec::new(), kind, alignment);
    buffer.resize(heap, size)?;
    Ok(buffers.add(heap, buffer))
}

/// Destroys a buffer.
fn buffer_delete(buffers: &mut Buffers, id: Handle) {
    buffers.remove(id);
}

/// Whether there is a buffer with this number.
fn buffer_exists(buffers: &Buffers, id: Handle) -> bool {
    buffers.contains(id)
}

/// How many bytes a buffer has.
fn buffer_get_size(buffers: &Buffers, id: Handle) -> Result<usize> {
    Ok(buffers.get(id)?.bytes.len())
}

/// The kind that a buffer was made with.
fn buffer_get_type(buffers: &Buffers, id: Handle) -> Result<i32> {
    Ok(buffers.get(id)?.kind)
}

/// The alignment that a buffer was made with.
fn buffer_get_alignment(buffers: &Buffers, id: Handle) -> Result<usize> {
    Ok(buffers.get(id)?.alignment)
}

/// Cuts a buffer short, or adds zeros to it.
fn buffer_resize(buffers: &mut Buffers, heap: &mut Heap, id: Handle, size: usize) -> Result<()> {
    buffers.get_mut(id)?.resize(heap, size)
}

/// How many bytes a value of a type takes. It is 0 for a string.
fn buffer_sizeof(data_type: i32) -> usize {
    data_type::size(data_type)
}

/// Where the next read or write goes on.
fn buffer_tell(buffers: &Buffers, id: Handle) -> Result<usize> {
    Ok(buffers.get(id)?.position)
}

/// Sets where the next read or write goes on: at an offset from the start, from there, or from the
/// end. It stops at the buffer's ends, unless the buffer wraps.
fn buffer_seek(buffers: &mut Buffers, id: Handle, base: i32, offset: f64) -> Result<()> {
    let buffer = buffers.get_mut(id)?;
    let length = buffer.bytes.len();
    let base = match base {
        SEEK_RELATIVE => buffer.position,
        SEEK_END => length,
        _ => 0,
    };

    let mut wanted = base as f64 + offset;
    if buffer.kind == buffer_kind::WRAP {
        wanted = wanted.rem_euclid(length as f64);
    }
    buffer.position = length.min(wanted as usize);
    Ok(())
}

/// Writes the next value. It gives 0, or -1 if there is no room.
fn buffer_write(
    buffers: &mut Buffers,
    heap: &mut Heap,
    id: Handle,
    data_type: i32,
    value: Value,
) -> Result<i32> {
    let bytes = encode(heap, data_type, value)?;
    let buffer = buffers.get_mut(id)?;

    let start = buffer.next_start(bytes.len());
    let end = start + bytes.len();
    if buffer.would_grow_to(end) {
        buffer.resize(heap, end.next_power_of_two())?;
    }

    if !buffer.poke(start, &bytes) {
        return Ok(-1);
    }
    buffer.position = end;
    Ok(0)
}

/// Reads the next value. It is an error to read past the end.
fn buffer_read(
    buffers: &mut Buffers,
    heap: &mut Heap,
    id: Handle,
    data_type: i32,
) -> Result<Value> {
    let buffer = buffers.get_mut(id)?;
    let start = buffer.next_start(data_type::size(data_type));
    let Some(found) = buffer.peek(heap, start, data_type)? else {
        fail!("it reads past the end")
    };

    buffer.position = start + found.length;
    Ok(found.value)
}

/// Writes a value at an offset, if it fits. The next read or write goes on where it would have.
fn buffer_poke(
    buffers: &mut Buffers,
    heap: &mut Heap,
    id: Handle,
    Index(offset): Index,
    data_type: i32,
    value: Value,
) -> Result<()> {
    let bytes = encode(heap, data_type, value)?;
    buffers.get_mut(id)?.poke(offset, &bytes);
    Ok(())
}

/// The value at an offset, or `undefined` past the end.
fn buffer_peek(
    buffers: &mut Buffers,
    heap: &mut Heap,
    id: Handle,
    Index(offset): Index,
    data_type: i32,
) -> Result<Option<Value>> {
    let found = buffers.get(id)?.peek(heap, offset, data_type)?;
    Ok(found.map(|found| found.value))
}

/// Writes a value again and again, over `size` bytes from an offset on.
fn buffer_fill(
    buffers: &mut Buffers,
    heap: &mut Heap,
    id: Handle,
    offset: usize,
    data_type: i32,
    value: Value,
    size: usize,
) -> Result<()> {
    let pattern = encode(heap, data_type, value)?;
    let buffer = buffers.get_mut(id)?;

    let filled = buffer.bytes.iter_mut().skip(offset).take(size);
    for (place, &byte) in filled.zip(pattern.iter().cycle()) {
        *place = byte;
    }
    Ok(())
}

/// Copies bytes from one buffer to another, as far as they fit. A negative size means all.
fn buffer_copy(
    buffers: &mut Buffers,
    heap: &mut Heap,
    source: Handle,
    source_offset: usize,
    Index(size): Index,
    destination: Handle,
    destination_offset: usize,
) -> Result<()> {
    let bytes = buffers.get(source)?.slice(source_offset, size).to_vec();
    let destination = buffers.get_mut(destination)?;

    let end = destination_offset.saturating_add(bytes.len());
    if destination.would_grow_to(end) {
        destination.resize(heap, end)?;
    }

    let overwritten = destination.bytes.iter_mut().skip(destination_offset);
    for (place, byte) in overwritten.zip(bytes) {
        *place = byte;
    }
    Ok(())
}

/// Some of a buffer's bytes, in Base64. A negative size means all.
fn buffer_base64_encode(
    buffers: &Buffers,
    id: Handle,
    offset: usize,
    Index(size): Index,
) -> Result<String> {
    Ok(STANDARD.encode(buffers.get(id)?.slice(offset, size)))
}

/// Makes a growing buffer from Base64, and gives its number. Any other text makes an empty one.
fn buffer_base64_decode(buffers: &mut Buffers, heap: &mut Heap, encoded: Text) -> usize {
    let bytes = STANDARD.decode(encoded.trim()).unwrap_or_default();
    heap.charge(bytes.len());
    buffers.add(heap, Buffer::new(bytes, buffer_kind::GROW, 1))
}
