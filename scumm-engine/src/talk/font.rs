//! Reads a `CHAR` block: a font of up to 256 glyphs, each with its own size and offset.

use crate::container::Block;

/// The block's body has a size and a version, then colours, then the font proper.
const COLORS: std::ops::Range<usize> = 6..21;

#[derive(Clone, Copy)]
pub(crate) struct Font<'a> {
    /// The palette entries that the font suggests for its inks 1 to 15.
    pub(crate) colors: &'a [u8],
    /// How far apart its lines are.
    pub(crate) height: i32,
    bits_per_pixel: u8,
    /// The font proper, in which the offsets of glyphs count.
    bytes: &'a [u8],
    offsets: &'a [[u8; 4]],
}

pub(crate) struct Glyph<'a> {
    pub(crate) width: i32,
    pub(crate) height: i32,
    pub(crate) x_offset: i32,
    pub(crate) y_offset: i32,
    bits_per_pixel: u8,
    data: &'a [u8],
}

impl<'a> Font<'a> {
    /// A font with no glyphs.
    pub(crate) const BLANK: Self = Self {
        colors: &[],
        height: 0,
        bits_per_pixel: 1,
        bytes: &[],
        offsets: &[],
    };

    pub(crate) fn new(block: Block<'a>) -> Option<Self> {
        let bytes = block.body().get(COLORS.end..)?;
        let (&[bits_per_pixel, height, low, high], table) = bytes.split_first_chunk()?;
        let offsets = table.as_chunks().0;
        let offsets = &offsets[..offsets.len().min(u16::from_le_bytes([low, high]).into())];
        let font = Self {
            colors: &block.body()[COLORS],
            height: height.into(),
            bits_per_pixel,
            bytes,
            offsets,
        };
        matches!(bits_per_pixel, 1 | 2 | 4 | 8).then_some(font)
    }

    pub(crate) fn glyph(&self, character: u8) -> Option<Glyph<'a>> {
        let offset = u32::from_le_bytes(*self.offsets.get(usize::from(character))?);
        let bytes = self.bytes.get(offset as usize..).filter(|_| offset != 0)?;
        let (&[width, height, x, y], data) = bytes.split_first_chunk()?;
        Some(Glyph {
            width: width.into(),
            height: height.into(),
            x_offset: (x as i8).into(),
            y_offset: (y as i8).into(),
            bits_per_pixel: self.bits_per_pixel,
            data,
        })
    }

    /// Whether a character takes room and draws nothing.
    pub(crate) fn is_blank(&self, character: u8) -> bool {
        self.glyph(character)
            .is_some_and(|glyph| glyph.width > 0 && glyph.inked().next().is_none())
    }

    /// How far a character moves the pen.
    pub(crate) fn advance(&self, character: u8) -> i32 {
        self.glyph(character)
            .map_or(0, |glyph| glyph.width + glyph.x_offset)
    }
}

impl Glyph<'_> {
    /// The column, row and ink of each pixel that has any. Rows follow each other with no padding.
    pub(crate) fn inked(&self) -> impl Iterator<Item = (i32, i32, u8)> {
        let bits = usize::from(self.bits_per_pixel);
        let places = (0..self.height).flat_map(|y| (0..self.width).map(move |x| (x, y)));
        places.enumerate().filter_map(move |(index, (x, y))| {
            let ink = self.data.get(index * bits / 8)? << (index * bits % 8) >> (8 - bits);
            (ink != 0).then_some((x, y, ink))
        })
    }
}
