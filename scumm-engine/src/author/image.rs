//! PNG files, however an editor saved them, and grids of pixels.

use std::io::Cursor;

use png::{ColorType, Decoder, Transformations};

use super::Result;

/// The longest side of a picture. A v5 object's place is a byte that counts strips.
pub(super) const MAX_SIDE: usize = 255 * STRIP;
/// Pictures are stored in vertical strips of this width.
pub(super) const STRIP: usize = 8;
/// SCUMM has no blending: a pixel with less alpha than this is absent.
const OPAQUE: u8 = 128;

pub(super) type Rgb = [u8; 3];

/// Pixels in rows, from the top left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Grid<T> {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<T>,
}

/// Palette indices, with `None` where a picture is transparent.
pub(super) type Bitmap = Grid<Option<u8>>;

impl<T: Copy> Grid<T> {
    pub(crate) fn at(&self, x: usize, y: usize) -> T {
        self.pixels[y * self.width + x]
    }

    pub(crate) fn map<U>(&self, convert: impl FnMut(T) -> U) -> Grid<U> {
        Grid {
            width: self.width,
            height: self.height,
            pixels: self.pixels.iter().copied().map(convert).collect(),
        }
    }

    pub(crate) fn crop(&self, left: usize, top: usize, width: usize, height: usize) -> Self {
        let pixels =
            (top..top + height).flat_map(|y| (left..left + width).map(move |x| self.at(x, y)));
        Self {
            width,
            height,
            pixels: pixels.collect(),
        }
    }
}

impl Bitmap {
    /// The least rectangle that holds all that is drawn, after its left and top.
    pub(crate) fn trim(&self) -> Option<(usize, usize, Self)> {
        let columns =
            || (0..self.width).filter(|&x| (0..self.height).any(|y| self.at(x, y).is_some()));
        let rows =
            || (0..self.height).filter(|&y| (0..self.width).any(|x| self.at(x, y).is_some()));
        let (left, top) = (columns().next()?, rows().next()?);
        let (right, bottom) = (columns().next_back()?, rows().next_back()?);
        Some((
            left,
            top,
            self.crop(left, top, right + 1 - left, bottom + 1 - top),
        ))
    }
}

/// A pixel that is not transparent.
#[derive(Clone, Copy)]
pub(super) struct Pixel {
    pub(crate) colour: Rgb,
    /// Its index in an indexed file, which tells apart two entries of one colour.
    pub(crate) index: Option<u8>,
}

/// A decoded PNG.
pub(super) struct Image {
    pub(crate) name: String,
    pub(crate) grid: Grid<Option<Pixel>>,
    /// The colours of an indexed file.
    pub(crate) table: Option<Vec<Rgb>>,
}

impl Image {
    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        let broken =
            |error: png::DecodingError| format!("{name} cannot be read as a PNG file: {error}");
        let mut decoder = Decoder::new(Cursor::new(bytes));
        let header = decoder.read_header_info().map_err(broken)?;
        let (width, height) = (header.width as usize, header.height as usize);
        if width.max(height) > MAX_SIDE {
            return Err(format!(
                "{name} is {width}×{height} pixels; the limit is {MAX_SIDE} each way"
            ));
        }
        if header.color_type != ColorType::Indexed {
            decoder.set_transformations(Transformations::normalize_to_color8());
        }
        let mut reader = decoder.read_info().map_err(broken)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut samples).map_err(broken)?;
        let rows = samples[..frame.buffer_size()].chunks(frame.line_size);
        let (width, height) = (frame.width as usize, frame.height as usize);

        let (pixels, table) = if frame.color_type == ColorType::Indexed {
            let table = reader
                .info()
                .palette
                .as_deref()
                .unwrap_or_default()
                .as_chunks()
                .0
                .to_vec();
            let alphas = reader.info().trns.as_deref().unwrap_or_default();
            let indices = rows.flat_map(|row| unpack(row, frame.bit_depth as usize).take(width));
            let pixels = indices
                .map(|index| indexed(index, &table, alphas))
                .collect::<Result<_>>();
            (
                pixels.map_err(|why| format!("{name} is damaged: {why}"))?,
                Some(table),
            )
        } else {
            (
                rows.flat_map(|row| row.chunks(frame.color_type.samples()))
                    .map(direct)
                    .collect(),
                None,
            )
        };
        Ok(Self {
            name: name.into(),
            grid: Grid {
                width,
                height,
                pixels,
            },
            table,
        })
    }

    /// Names the file and the place of a pixel, which counts from the top left in rows.
    pub(crate) fn place(&self, pixel: usize) -> String {
        format!(
            "{}, at pixel ({}, {})",
            self.name,
            pixel % self.grid.width,
            pixel / self.grid.width
        )
    }

    pub(crate) fn check_strips(&self) -> Result<()> {
        let (name, width) = (&self.name, self.grid.width);
        let (less, more) = (width / STRIP * STRIP, width.next_multiple_of(STRIP));
        if less == more {
            return Ok(());
        }
        Err(format!(
            "{name} is {width} pixels wide, which is not a multiple of {STRIP}: \
             the strip from x = {less} is incomplete; widen it to {more}"
        ))
    }

    pub(crate) fn check_size(&self, width: usize, height: usize, of: &str) -> Result<()> {
        let Self { name, grid, .. } = self;
        if (grid.width, grid.height) == (width, height) {
            return Ok(());
        }
        Err(format!(
            "{name} is {}×{} pixels, but {of} is {width}×{height}",
            grid.width, grid.height
        ))
    }

    /// How many columns and rows of cells a sheet has.
    pub(crate) fn count_cells(&self, width: usize, height: usize) -> Result<(usize, usize)> {
        let Self { name, grid, .. } = self;
        if grid.width % width == 0 && grid.height % height == 0 {
            return Ok((grid.width / width, grid.height / height));
        }
        let (across, down) = (grid.width, grid.height);
        Err(format!(
            "{name} is {across}×{down} pixels, which does not divide into cells of {width}×{height}"
        ))
    }

    /// The pixels that a z-plane covers: all that is drawn on a layer, or all that is not black on
    /// a picture without transparency.
    pub(crate) fn mask(&self) -> Grid<bool> {
        let is_layer = self.grid.pixels.iter().any(Option::is_none);
        self.grid
            .map(|pixel| pixel.is_some_and(|pixel| is_layer || pixel.colour != [0; 3]))
    }
}

/// Indices of 1, 2, 4 or 8 bits, the leftmost in the highest bits.
fn unpack(row: &[u8], depth: usize) -> impl Iterator<Item = u8> {
    row.iter().flat_map(move |byte| {
        (0..8)
            .step_by(depth)
            .map(move |used| byte << used >> (8 - depth))
    })
}

fn indexed(index: u8, table: &[Rgb], alphas: &[u8]) -> Result<Option<Pixel>> {
    let &colour = table
        .get(usize::from(index))
        .ok_or_else(|| format!("it has no colour {index}"))?;
    let is_drawn = alphas
        .get(usize::from(index))
        .is_none_or(|&alpha| alpha >= OPAQUE);
    Ok(is_drawn.then_some(Pixel {
        colour,
        index: Some(index),
    }))
}

fn direct(samples: &[u8]) -> Option<Pixel> {
    let colour = match *samples {
        [_, alpha] | [_, _, _, alpha] if alpha < OPAQUE => return None,
        [red, green, blue, ..] => [red, green, blue],
        [grey, ..] => [grey; 3],
        [] => return None,
    };
    Some(Pixel {
        colour,
        index: None,
    })
}
