//! Reads the three things that a `data.win` is made of: words, pointers to strings and lists.

use std::cell::Cell;

use super::FormatError;
use crate::limits;
use gmbc16_runner::game::CodeId;

pub(super) type Result<T> = std::result::Result<T, FormatError>;

/// The whole file, since pointers are offsets from its start.
pub(crate) struct File<'a> {
    pub bytes: &'a [u8],
    /// How much may still be read. Many pointers can lead to one large record, so a small file
    /// could otherwise ask for any amount of memory.
    allowance: Cell<usize>,
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        File {
            bytes,
            allowance: Cell::new(bytes.len().saturating_mul(limits::READ_FACTOR) + (1 << 20)),
        }
    }

    pub fn at(&self, offset: usize) -> At<'_> {
        At { file: self, offset }
    }
}

/// A place in the file: usually the start of a record, whose fields are read by their offsets.
#[derive(Clone, Copy)]
pub(crate) struct At<'a> {
    file: &'a File<'a>,
    pub offset: usize,
}

impl<'a> At<'a> {
    pub fn plus(self, bytes: usize) -> At<'a> {
        self.file.at(self.offset.saturating_add(bytes))
    }

    pub fn error(self, cause: impl Into<String>) -> FormatError {
        FormatError::Damaged {
            offset: self.offset,
            cause: cause.into(),
        }
    }

    pub fn bytes(self, length: usize) -> Result<&'a [u8]> {
        let bytes = self
            .file
            .bytes
            .get(self.offset..self.offset.saturating_add(length));
        let bytes = bytes
            .ok_or_else(|| self.error(format!("the file ends within these {length} bytes")))?;
        self.spend(length)?;
        Ok(bytes)
    }

    pub fn spend(self, bytes: usize) -> Result<()> {
        let left = self.file.allowance.get().checked_sub(bytes);
        self.file
            .allowance
            .set(left.ok_or_else(|| self.error("too many pointers lead to the same data"))?);
        Ok(())
    }

    pub fn u16(self, field: usize) -> Result<u16> {
        self.plus(field)
            .bytes(2)
            .map(|b| u16::from_le_bytes([b[0], b[1]]))
    }

    pub fn u32(self, field: usize) -> Result<u32> {
        self.plus(field)
            .bytes(4)
            .map(|b| u32::from_le_bytes([b[0], b[1], b[2], b[3]]))
    }

    pub fn size(self, field: usize) -> Result<usize> {
        self.u32(field).map(|word| word as usize)
    }

    pub fn i32(self, field: usize) -> Result<i32> {
        self.u32(field).map(u32::cast_signed)
    }

    pub fn f32(self, field: usize) -> Result<f32> {
        self.u32(field).map(f32::from_bits)
    }

    pub fn flag(self, field: usize) -> Result<bool> {
        self.u32(field).map(|word| word != 0)
    }

    pub fn ints<const N: usize>(self, field: usize) -> Result<[i32; N]> {
        let mut ints = [0; N];
        for (index, int) in ints.iter_mut().enumerate() {
            *int = self.i32(field + 4 * index)?;
        }
        Ok(ints)
    }

    /// A code id, where -1 means none.
    pub fn code(self, field: usize) -> Result<Option<CodeId>> {
        self.i32(field).map(|id| CodeId::try_from(id).ok())
    }

    pub fn follow(self, field: usize) -> Result<At<'a>> {
        self.size(field).map(|offset| self.file.at(offset))
    }

    /// The bytes of a string, here at its length word.
    pub fn counted(self) -> Result<&'a [u8]> {
        self.plus(4).bytes(self.size(0)?)
    }

    /// A pointer to a string's first character, four bytes past its length.
    pub fn string(self, field: usize) -> Result<String> {
        match self.size(field)?.checked_sub(4) {
            Some(length) => {
                Ok(String::from_utf8_lossy(self.file.at(length).counted()?).into_owned())
            }
            None => Ok(String::new()),
        }
    }

    /// A count, then that many records of one size.
    pub fn rows<T>(self, size: usize, mut read: impl FnMut(At<'a>) -> Result<T>) -> Result<Vec<T>> {
        let count = self.size(0)?;
        if count > self.file.bytes.len().saturating_sub(self.offset) / size {
            return Err(self.error(format!(
                "a list of {count} entries does not fit in the file"
            )));
        }
        (0..count)
            .map(|index| read(self.plus(4 + index * size)))
            .collect()
    }

    /// A count, then that many pointers to records.
    pub fn list<T>(self, mut read: impl FnMut(At<'a>) -> Result<T>) -> Result<Vec<T>> {
        self.rows(4, |pointer| read(pointer.follow(0)?))
    }
}

/// A chunk's tag, the start of its body and the body's length.
#[derive(Clone, Copy)]
pub(crate) struct Chunk<'a> {
    pub tag: &'a [u8],
    pub body: At<'a>,
    pub length: usize,
}

/// The chunks of a file, in order.
pub(crate) struct Chunks<'a>(pub Vec<Chunk<'a>>);

impl<'a> Chunks<'a> {
    /// Steps by each chunk's length, which includes padding where a file has any.
    pub fn read(file: &'a File<'a>) -> Result<Self> {
        if !file.bytes.starts_with(b"FORM") {
            return Err(file.at(0).error("it does not start with FORM"));
        }
        let end = file.at(0).size(4)?.saturating_add(8);
        if end > file.bytes.len() {
            let found = file.bytes.len();
            return Err(file
                .at(4)
                .error(format!("the file is cut short: {found} bytes of {end}")));
        }
        let (mut chunks, mut at) = (Vec::new(), file.at(8));
        while at.offset < end {
            let chunk = Chunk {
                tag: at.bytes(4)?,
                body: at.plus(8),
                length: at.size(4)?,
            };
            if chunk.body.plus(chunk.length).offset > end {
                return Err(at.error(format!(
                    "chunk {} runs past the end",
                    chunk.tag.escape_ascii()
                )));
            }
            if chunks.len() == limits::CHUNKS {
                return Err(at.error(format!("there are more than {} chunks", limits::CHUNKS)));
            }
            chunks.push(chunk);
            at = chunk.body.plus(chunk.length);
        }
        Ok(Chunks(chunks))
    }

    /// The chunk with this tag, unless it is missing or empty.
    pub fn find(&self, tag: &str) -> Option<Chunk<'a>> {
        self.0
            .iter()
            .copied()
            .find(|chunk| chunk.tag == tag.as_bytes() && chunk.length > 0)
    }

    pub fn require(&self, tag: &'static str) -> Result<Chunk<'a>> {
        self.find(tag).ok_or(FormatError::MissingChunk(tag))
    }

    /// The records of a chunk that is one list. A missing chunk has none.
    pub fn list<T>(&self, tag: &str, read: impl FnMut(At<'a>) -> Result<T>) -> Result<Vec<T>> {
        self.find(tag)
            .map_or(Ok(Vec::new()), |chunk| chunk.body.list(read))
    }
}
