//! A buffer: bytes, which a game reads and writes as numbers and strings of stated types.

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::limits;
use crate::value::{Heap, Value};

/// What a buffer does about a write past its end. Any other kind refuses it.
pub(crate) mod buffer_kind {
    pub const GROW: i32 = 1;
    pub const WRAP: i32 = 2;
}

/// The types of data, numbered as GML's constants `buffer_u8` and so on. All are little-endian.
pub(crate) mod data_type {
    pub const U8: i32 = 1;
    pub const S8: i32 = 2;
    pub const U16: i32 = 3;
    pub const S16: i32 = 4;
    pub const U32: i32 = 5;
    pub const S32: i32 = 6;
    pub const F32: i32 = 8;
    pub const F64: i32 = 9;
    pub const BOOL: i32 = 10;
    /// A string with a zero byte at its end.
    pub const STRING: i32 = 11;
    pub const U64: i32 = 12;
    /// A string without one.
    pub const TEXT: i32 = 13;

    /// The bytes that one value takes. It is 0 for strings, and for what is no type.
    pub fn size(data_type: i32) -> usize {
        match data_type {
            U8 | S8 | BOOL => 1,
            U16 | S16 => 2,
            U32 | S32 | F32 => 4,
            F64 | U64 => 8,
            _ => 0,
        }
    }
}

const LARGEST_ALIGNMENT: usize = 1024;

/// Bytes, and a place among them at which reading and writing go on.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Buffer {
    pub bytes: Vec<u8>,
    /// See [`buffer_kind`].
    pub kind: i32,
    /// Each value that is read or written in turn starts at a multiple of this.
    pub alignment: usize,
    pub position: usize,
}

/// A value that has been found in a buffer.
pub(crate) struct Found {
    pub value: Value,
    /// How many bytes it takes there.
    pub length: usize,
}

impl Buffer {
    pub fn new(bytes: Vec<u8>, kind: i32, alignment: usize) -> Buffer {
        Buffer {
            bytes,
            kind,
            alignment: alignment.min(LARGEST_ALIGNMENT),
            position: 0,
        }
    }

    /// Cuts the buffer short, or adds zeros.
    pub fn resize(&mut self, heap: &mut Heap, length: usize) -> Result<()> {
        if length > limits::STRING_BYTES {
            let limit = limits::STRING_BYTES;
            fail!("a buffer would be longer than the limit of {limit} bytes");
        }
        heap.charge(length);

        self.position = self.position.min(length);
        self.bytes.resize(length, 0);
        Ok(())
    }

    /// Whether the buffer is too short to reach `end`, and of the kind that grows.
    pub fn would_grow_to(&self, end: usize) -> bool {
        self.kind == buffer_kind::GROW && end > self.bytes.len()
    }

    /// Where the next value starts, if it takes `length` bytes.
    pub fn next_start(&self, length: usize) -> usize {
        let alignment = self.alignment.clamp(1, LARGEST_ALIGNMENT);
        let start = self
            .position
            .min(self.bytes.len())
            .next_multiple_of(alignment);

        let wraps = self.kind == buffer_kind::WRAP && start + length > self.bytes.len();
        if wraps { 0 } else { start }
    }

    /// Up to `length` bytes from an offset on.
    pub fn slice(&self, offset: usize, length: usize) -> &[u8] {
        let rest = self.bytes.get(offset..).unwrap_or_default();
        &rest[..length.min(rest.len())]
    }

    /// Writes all of the bytes if they fit, or else none. Returns whether they did.
    pub fn poke(&mut self, offset: usize, bytes: &[u8]) -> bool {
        let end = offset.saturating_add(bytes.len());
        let Some(place) = self.bytes.get_mut(offset..end) else {
            return false;
        };
        place.copy_from_slice(bytes);
        true
    }

    /// The value at an offset, unless the buffer ends too soon.
    pub fn peek(&self, heap: &mut Heap, offset: usize, data_type: i32) -> Result<Option<Found>> {
        use data_type::*;

        let length = size(data_type);
        let rest = self.slice(offset, usize::MAX);
        if rest.is_empty() || rest.len() < length {
            return Ok(None);
        }

        if let STRING | TEXT = data_type {
            let end = rest
                .iter()
                .position(|&byte| byte == 0)
                .unwrap_or(rest.len());
            let value = heap.new_text(&String::from_utf8_lossy(&rest[..end]))?;
            return Ok(Some(Found {
                value,
                length: end + 1,
            }));
        }

        let mut padded = [0; 8];
        padded[..length].copy_from_slice(&rest[..length]);
        let bits = u64::from_le_bytes(padded);
        let value = match data_type {
            F32 => f32::from_bits(bits as u32).into(),
            F64 => f64::from_bits(bits).into(),
            S8 => i32::from(bits as i8).into(),
            S16 => i32::from(bits as i16).into(),
            S32 => (bits as i32).into(),
            U8 | U16 | U32 | U64 | BOOL => heap.new_integer(bits.cast_signed()),
            _ => fail!("the type {data_type} is not supported"),
        };
        Ok(Some(Found { value, length }))
    }
}
