//! Reads a `COST` block.
//!
//! A costume has up to 16 *limbs*, each with its own little pictures, the *cels*. An *animation*
//! gives some of the limbs a stretch of one shared list of *commands*, most of which name a cel.
//! Because it leaves the other limbs as they are, a head can talk while the legs walk.
//!
//! ```text
//! last animation · format · colours · commands → · 16 × limb's cels → · animations → …
//! ```

use crate::container::{HEADER, Kind};
use crate::geometry::Point;
use crate::resources::Resources;

/// How many limbs a costume can have.
pub(super) const LIMBS: usize = 16;

/// Offsets count from this far before the costume's first field.
const ORIGIN_TO_FIELDS: usize = 6;
/// The bit of the format byte that says the costume has cels of its own for facing west.
const HAS_WEST: u8 = 0x80;
/// In place of a track's first command, this takes the limb away.
const REMOVE: u16 = 0xFFFF;
/// The bit of a track's length that says it plays once.
const ONCE: u8 = 0x80;
/// The bytes of a cel's header: six words.
const CEL_HEADER: usize = 12;
/// Where cels can borrow, two bytes follow that: the limb and the cel to borrow from, or these.
const OWN_PIXELS: [u8; 2] = [0xFF, 0xFF];

/// A costume, read in place from the game's data.
#[derive(Clone, Copy)]
pub(crate) struct Costume<'a> {
    /// From the point that offsets count from.
    bytes: &'a [u8],
    pub(super) last_animation: u8,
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
    pub(crate) offset: Point,
    /// How far it displaces the limbs that are drawn after it.
    pub(crate) shift: Point,
    pub(crate) pixels: Pixels<'a>,
}

impl<'a> Costume<'a> {
    /// One of the game's costumes, unless it is absent or damaged.
    pub(crate) fn find(data: &'a Resources, number: u16) -> Option<Self> {
        let block = data.container.resource(Kind::Costume, number)?;
        let first_field = HEADER + data.release.costume_prefix;
        let bytes = block.bytes().get(first_field - ORIGIN_TO_FIELDS..)?;

        let (&[last_animation, format], rest) =
            bytes.get(ORIGIN_TO_FIELDS..)?.split_first_chunk()?;
        let (color_count, borrows) = match format & !HAS_WEST {
            0x58 => (16, false),
            0x59 => (32, false),
            0x60 => (16, true),
            0x61 => (32, true),
            _ => return None,
        };
        let (colors, mut offsets) = rest.split_at_checked(color_count)?;
        let commands = take_word(&mut offsets)?;

        Some(Self {
            bytes,
            last_animation,
            has_west: format & HAS_WEST != 0,
            borrows,
            colors,
            commands: bytes.get(commands.into()..)?,
            limbs: bytes.len() - offsets.len(),
        })
    }

    pub(super) fn command(&self, index: u16) -> Option<u8> {
        self.commands.get(usize::from(index)).copied()
    }

    /// The limbs that a stored animation changes, and how. One that the costume lacks changes none.
    pub(super) fn tracks(&self, animation: u16) -> impl Iterator<Item = (usize, Track)> + use<'a> {
        let mut data = self.animation_bytes(animation).unwrap_or_default();
        // A bit for each limb that has a track, with limb 0 in the highest.
        let mask = take_word(&mut data).unwrap_or(0);

        let limbs = (0..LIMBS).filter(move |limb| mask & (0x8000 >> limb) != 0);
        limbs.map_while(move |limb| Some((limb, take_track(&mut data)?)))
    }

    fn animation_bytes(&self, animation: u16) -> Option<&'a [u8]> {
        let entry = self.limbs + 2 * (LIMBS + usize::from(animation));
        let start = word(self.bytes, entry)?;
        if start == 0 || animation > u16::from(self.last_animation) {
            return None;
        }
        self.bytes.get(start.into()..)
    }

    /// One of a limb's cels.
    pub(super) fn cel(&self, limb: usize, number: u8) -> Option<Cel<'a>> {
        let (mut header, rest) = self.cel_bytes(limb, number)?.split_at_checked(CEL_HEADER)?;
        let width = take_word(&mut header)?.into();
        let height = take_word(&mut header)?.into();
        let offset = take_point(&mut header)?;
        let shift = take_point(&mut header)?;

        let data = if self.borrows {
            self.own_or_borrowed(rest)?
        } else {
            rest
        };
        Some(Cel {
            width,
            height,
            offset,
            // It is stored with y upwards.
            shift: Point {
                x: shift.x,
                y: -shift.y,
            },
            pixels: Pixels {
                data,
                length_bits: if self.colors.len() == 32 { 3 } else { 4 },
                color: 0,
                left: 0,
            },
        })
    }

    /// The pixels of a cel that may borrow another's, given the bytes after its header.
    fn own_or_borrowed(&self, bytes: &'a [u8]) -> Option<&'a [u8]> {
        match bytes.split_first_chunk()? {
            (&OWN_PIXELS, own) => Some(own),
            (&[limb, number], _) => {
                let lender = self.cel_bytes(limb.into(), number)?;
                lender.get(CEL_HEADER + OWN_PIXELS.len()..)
            }
        }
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
    /// How many of a byte's low bits are the length.
    length_bits: u8,
    /// The colour of the current run, and how many pixels of it are left.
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
                    // A long length of 0 is 256.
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
    let (&bytes, rest) = data.split_first_chunk()?;
    *data = rest;
    Some(u16::from_le_bytes(bytes))
}

fn take_point(data: &mut &[u8]) -> Option<Point> {
    let x = take_word(data)?;
    let y = take_word(data)?;
    Some(Point::new(x.into(), y.into()))
}

fn take_track(data: &mut &[u8]) -> Option<Track> {
    let first = take_word(data)?;
    if first == REMOVE {
        return Some(Track::Remove);
    }
    let length = *data.split_off_first()?;
    Some(Track::Play {
        first,
        last: first.wrapping_add((length & !ONCE).into()),
        once: length & ONCE != 0,
    })
}
