//! Reads a `COST` block.
//!
//! A costume has up to 16 *limbs*, each with its own little pictures, the *cels*. An *animation*
//! gives some of the limbs a stretch of one shared list of *commands*, most of which name a cel.
//! Because it leaves the other limbs as they are, a head can talk while the legs walk.
//!
//! ```text
//! last animation · format · colours · commands → · 16 × limb's cels → · animations → …
//! ```

use crate::container::Block;

pub(super) const LIMBS: usize = 16;

/// Offsets count from this far before the costume's first field.
const ORIGIN_TO_FIELDS: usize = 6;
const CEL_HEADER: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Costume<'a> {
    /// From the point that offsets count from.
    bytes: &'a [u8],
    last_animation: u8,
    /// Whether it has its own cels for facing west, instead of the east ones mirrored.
    pub(crate) has_west: bool,
    /// Whether a cel may borrow the pixels of another.
    borrows: bool,
    /// The palette entry of each of its 16 or 32 colours.
    pub(crate) colors: &'a [u8],
    commands: &'a [u8],
    /// Where the offsets of the limbs start. Those of the animations follow.
    limbs: usize,
}

/// What an animation does to one limb.
#[derive(Clone, Copy)]
pub(super) enum Track {
    /// Takes it away.
    Remove,
    /// Plays the commands from `first` to `last`, once or for ever.
    Play { first: u16, last: u16, once: bool },
}

/// One picture of a limb.
pub(super) struct Cel<'a> {
    pub(crate) width: i32,
    pub(crate) height: i32,
    /// Where it lies from the actor's feet.
    pub(crate) offset: (i32, i32),
    /// How far it displaces the limbs that are drawn after it.
    pub(crate) shift: (i32, i32),
    pub(crate) pixels: Pixels<'a>,
}

impl<'a> Costume<'a> {
    /// `prefix` is the number of bytes in the block's body before the first field.
    pub(crate) fn new(block: Block<'a>, prefix: usize) -> Option<Self> {
        let bytes = block
            .bytes()
            .get(crate::container::HEADER + prefix - ORIGIN_TO_FIELDS..)?;
        let (&[last_animation, format], rest) =
            bytes.get(ORIGIN_TO_FIELDS..)?.split_first_chunk()?;
        let (count, borrows) = match format & 0x7F {
            0x58 => (16, false),
            0x59 => (32, false),
            0x60 => (16, true),
            0x61 => (32, true),
            _ => return None,
        };
        let tables = ORIGIN_TO_FIELDS + 2 + count;
        let commands = bytes.get(word(bytes, tables)?.into()..)?;
        let (colors, has_west) = (rest.get(..count)?, format & 0x80 != 0);
        Some(Self {
            bytes,
            last_animation,
            has_west,
            borrows,
            colors,
            commands,
            limbs: tables + 2,
        })
    }

    pub(crate) fn command(&self, index: u16) -> Option<u8> {
        self.commands.get(usize::from(index)).copied()
    }

    /// The limbs that an animation changes. One that the costume lacks changes none.
    pub(crate) fn tracks(&self, animation: u16) -> impl Iterator<Item = (usize, Track)> + use<'a> {
        let entry = self.limbs + 2 * (LIMBS + usize::from(animation));
        let start = word(self.bytes, entry)
            .filter(|&start| start != 0 && animation <= self.last_animation.into());
        let mut data = start
            .and_then(|start| self.bytes.get(start.into()..))
            .unwrap_or_default();
        let limbs = take_word(&mut data).unwrap_or(0);
        (0..LIMBS)
            .filter(move |limb| limbs << limb & 0x8000 != 0)
            .map_while(move |limb| {
                let first = take_word(&mut data)?;
                if first == u16::MAX {
                    return Some((limb, Track::Remove));
                }
                let length = *data.split_off_first()?;
                let last = first.wrapping_add((length & 0x7F).into());
                Some((
                    limb,
                    Track::Play {
                        first,
                        last,
                        once: length & 0x80 != 0,
                    },
                ))
            })
    }

    pub(crate) fn cel(&self, limb: usize, number: u8) -> Option<Cel<'a>> {
        let bytes = self.cel_bytes(limb, number)?;
        let field = |index: usize| word(bytes, 2 * index);
        let signed = |index| field(index).map(|value| i32::from(value as i16));
        let data = match (self.borrows, bytes.get(CEL_HEADER..)?) {
            (false, data) | (true, [0xFF, 0xFF, data @ ..]) => data,
            (true, &[limb, number, ..]) => {
                self.cel_bytes(limb.into(), number)?.get(CEL_HEADER + 2..)?
            }
            (true, _) => return None,
        };
        Some(Cel {
            width: field(0)?.into(),
            height: field(1)?.into(),
            offset: (signed(2)?, signed(3)?),
            shift: (signed(4)?, -signed(5)?),
            pixels: Pixels {
                data,
                length_bits: if self.colors.len() == 32 { 3 } else { 4 },
                color: 0,
                left: 0,
            },
        })
    }

    fn cel_bytes(&self, limb: usize, number: u8) -> Option<&'a [u8]> {
        let table = word(self.bytes, self.limbs + 2 * limb)?;
        let start = word(self.bytes, usize::from(table) + 2 * usize::from(number))?;
        self.bytes.get(start.into()..)
    }
}

/// A cel's pixels, column by column, in runs. A byte holds a colour and a length; a length of zero
/// means that the next byte has it.
pub(super) struct Pixels<'a> {
    data: &'a [u8],
    length_bits: u8,
    color: u8,
    left: usize,
}

impl Pixels<'_> {
    /// Unpacks the next column. Returns `None` when the data has run out.
    pub(crate) fn read(&mut self, mut column: &mut [u8]) -> Option<()> {
        while !column.is_empty() {
            if self.left == 0 {
                let head = *self.data.split_off_first()?;
                self.color = head >> self.length_bits;
                self.left = match head & ((1 << self.length_bits) - 1) {
                    0 => usize::from(self.data.split_off_first()?.wrapping_sub(1)) + 1,
                    length => length.into(),
                };
            }
            let length = self.left.min(column.len());
            column.split_off_mut(..length)?.fill(self.color);
            self.left -= length;
        }
        Some(())
    }
}

fn word(bytes: &[u8], offset: usize) -> Option<u16> {
    take_word(&mut bytes.get(offset..)?)
}

fn take_word(data: &mut &[u8]) -> Option<u16> {
    data.split_off(..2)?
        .first_chunk()
        .map(|bytes| u16::from_le_bytes(*bytes))
}
