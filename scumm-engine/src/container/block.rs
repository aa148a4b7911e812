//! The one shape that every SCUMM v5 and v6 file is made of: a four-letter tag, a big-endian size
//! that counts the header too, and a body that may hold more blocks.

use std::fmt;
use std::ops::Range;

/// A block's tag and size take this many bytes.
pub const HEADER: usize = 8;
/// Every byte of a game's index and data files is XORed with this.
pub(super) const MASK: u8 = 0x69;

/// A block's four-letter name.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Tag(pub [u8; 4]);

impl PartialEq<&[u8; 4]> for Tag {
    fn eq(&self, other: &&[u8; 4]) -> bool {
        self.0 == **other
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.escape_ascii())
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

/// A block, borrowed from an unmasked file.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    tag: Tag,
    position: usize,
    bytes: &'a [u8],
}

impl<'a> Block<'a> {
    /// The block that starts at `position` in `file`, if all of it is there.
    pub(crate) fn at(file: &'a [u8], position: usize) -> Option<Self> {
        Self::opening(file.get(position..)?, position)
    }

    /// The block that `rest` opens with. `rest` begins at `position` in its file.
    fn opening(rest: &'a [u8], position: usize) -> Option<Self> {
        let (tag, size) = read_header(rest)?;
        if size < HEADER {
            return None;
        }
        Some(Self {
            tag,
            position,
            bytes: rest.get(..size)?,
        })
    }

    /// Its tag, which compares with a byte string: `block.tag() == b"ROOM"`.
    pub(crate) fn tag(self) -> Tag {
        self.tag
    }

    /// Where its header starts in the file.
    pub(crate) fn position(self) -> usize {
        self.position
    }

    /// Where it lies in the file, header included.
    pub(crate) fn range(self) -> Range<usize> {
        self.position..self.position + self.bytes.len()
    }

    /// The header and the body. Offsets stored inside a block mostly count from the header.
    pub(crate) fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// What follows the header.
    pub(crate) fn body(self) -> &'a [u8] {
        &self.bytes[HEADER..]
    }

    /// The body, read as a row of blocks.
    pub(crate) fn children(self) -> Blocks<'a> {
        Blocks {
            rest: self.body(),
            position: self.position + HEADER,
        }
    }

    /// The first child with this tag.
    pub(crate) fn child(self, tag: &[u8; 4]) -> Option<Block<'a>> {
        self.children().find(|child| child.tag == tag)
    }

    /// Every child with this tag, in order.
    pub(crate) fn children_tagged(
        self,
        tag: &[u8; 4],
    ) -> impl Iterator<Item = Block<'a>> + use<'a> {
        let tag = Tag(*tag);
        self.children().filter(move |child| child.tag == tag)
    }

    /// The little-endian word at this offset in the body.
    pub(crate) fn word(self, offset: usize) -> Option<u16> {
        let bytes = self.body().get(offset..)?.first_chunk()?;
        Some(u16::from_le_bytes(*bytes))
    }
}

impl fmt::Debug for Block<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:#x?}", self.tag, self.range())
    }
}

/// A row of blocks. It ends at the first one that does not fit.
#[derive(Clone, Debug)]
pub(crate) struct Blocks<'a> {
    rest: &'a [u8],
    position: usize,
}

impl<'a> Blocks<'a> {
    /// The blocks of a whole unmasked file.
    pub(crate) fn of(file: &'a [u8]) -> Self {
        Self {
            rest: file,
            position: 0,
        }
    }

    /// The bytes not yet read: once the row has ended, those that make no block.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// Where [`rest`](Self::rest) starts in the file.
    pub(crate) fn offset(&self) -> usize {
        self.position
    }
}

impl<'a> Iterator for Blocks<'a> {
    type Item = Block<'a>;

    fn next(&mut self) -> Option<Block<'a>> {
        let block = Block::opening(self.rest, self.position)?;
        self.rest = &self.rest[block.bytes.len()..];
        self.position += block.bytes.len();
        Some(block)
    }
}

/// The tag and the size that some bytes open with, whether or not the block is all there.
pub(super) fn read_header(bytes: &[u8]) -> Option<(Tag, usize)> {
    let (&tag, after_tag) = bytes.split_first_chunk()?;
    let size = u32::from_be_bytes(*after_tag.first_chunk()?);
    Some((Tag(tag), size as usize))
}

/// Makes a block: puts a header before `body`.
pub fn block(tag: &[u8; 4], body: &[u8]) -> Vec<u8> {
    let size = (body.len() + HEADER) as u32;
    [tag, &size.to_be_bytes(), body].concat()
}

/// Masks or unmasks a file. Both files of a game have every byte XORed with 0x69.
pub fn mask(mut bytes: Vec<u8>) -> Vec<u8> {
    for byte in &mut bytes {
        *byte ^= MASK;
    }
    bytes
}
